from collections.abc import Iterator

from ..corpora import clauses, words_of_trees
from ..harness import Bench, Goal, Result, ratio
from ..peers import released


def last_release(bench: Bench) -> Iterator[Result]:
    """The other rows' commands against the last release, both with the grammars that it learns."""
    old = released(bench, "KAKARI_LAST_RELEASE", "the last release")
    for name, arguments in jobs(old).items():
        # In turns, so that a slow spell of the machine falls on both.
        turns = [[it.run(*arguments).seconds for it in (bench, old)] for _ in range(bench.runs)]
        own, theirs = (min(times) for times in zip(*turns, strict=True))
        yield ratio(f"{name}, times the time", own, theirs, Goal.at_most(1.05))


def jobs(old: Bench) -> dict[str, list[object]]:
    def learned(name: str, *arguments: object) -> object:
        old.run("learn", *arguments, "-o", old.scratch / name, jobs=2, runs=1)
        return old.scratch / name

    def sentences_of(name: str) -> object:
        lines = old.data(name).read_text("latin-1").splitlines()
        text = "".join(line.partition(":")[2] + "\n" for line in lines if line[:1].isdigit())
        return old.write(name.replace("/", "-"), text)

    def parse(grammar: object, sentences: object, *options: str) -> list[object]:
        return ["parse", grammar, "--input", sentences, "--format", "json", *options]

    data = old.data
    train, dev, knp = data("gum/train.ptb"), data("gum/dev.ptb"), data("wikipedia-ja/train.knp")
    prefer = learned("old-prefer.kkr", "rules", train, "--prefer")
    context = learned("old-context.kkr", "rules", train, "--context")
    sources = data("gum/clauses.cfg"), data("gum/clauses-large.ptb")
    patterns = learned("old-patterns.kkr", "forbid", *sources)
    some = old.write("some.txt", "".join(words_of_trees(dev).splitlines(keepends=True)[::4]))
    atis, alvey = sentences_of("nltk/atis_sentences.txt"), "features/alvey_sentences.txt"
    return {
        "best-trees": parse(data("gum/tags.pcfg"), data("gum/dev.tags")),
        "english": parse(prefer, dev),
        "english from typed text": parse(prefer, data("gum/dev.txt")),
        "bunsetsu": parse(learned("old-bunsetsu.kkr", "rules", knp), knp),
        "confidence": parse(context, some, "--confidence"),
        "count-parses": parse(data("nltk/atis.cfg"), atis, "--count"),
        "features": parse(data("features/alvey.fcfg"), sentences_of(alvey), "--count"),
        "check": ["check", data("nltk/commandtalk.cfg")],
        "forbidden-trees": parse(
            patterns, old.write("c.txt", clauses(old, "large") * 5), "--count"
        ),
    }
