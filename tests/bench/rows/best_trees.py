from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ..harness import Bench, Goal, Result, agree, ratio
from ..peers import with_python_package


def best_trees(bench: Bench) -> Iterator[Result]:
    """The best trees of gum/dev.tags, against disco-dop's exact CKY."""
    grammar, sentences = bench.data("gum/tags.pcfg"), bench.data("gum/dev.tags")
    run = bench.run("parse", grammar, "--input", sentences, "--format", "json")
    scores = [float(line["readings"][0]["syntactic_log_prob"]) for line in run.json_lines()]
    reference = bench.data("gum/dev.logprob").read_text()
    agree(scores, first_numbers(reference), "the log probabilities", tolerance=0.001)

    peer = with_python_package(bench, "discodop", *binarised(bench, grammar), sentences)
    agree(first_numbers(peer.stdout), scores, "disco-dop's log probabilities", tolerance=0.001)
    yield ratio("times as fast", peer.seconds, run.seconds, Goal.at_least(100))


def first_numbers(text: str) -> list[float]:
    return [float(line.split()[0]) for line in text.splitlines()]


def binarised(bench: Bench, grammar: Path) -> tuple[Path, Path]:
    """disco-dop's files of rules and of words, in which rules share their first children.

    They are made before its run is timed, whereas Kakari's run binarises for itself.
    """
    rules: dict[tuple[str, ...], str] = {}
    words: dict[str, list[str]] = defaultdict(list)
    for line in grammar.read_text("utf-8").splitlines():
        if " -> " not in line:
            continue
        category, _, *children, bracketed = line.split()
        probability = bracketed.strip("[]")
        if children[0].startswith("'"):
            words[children[0].strip("'")].append(f"{category} {probability}")
            continue
        while len(children) > 2:
            prefix = "+".join(children[:2])
            rules[prefix, *children[:2]] = "1"
            children[:2] = [prefix]
        rules[category, *children] = probability
    rule_lines = ("\t".join([probability, *rule]) + "\n" for rule, probability in rules.items())
    word_lines = ("\t".join([word, *tags]) + "\n" for word, tags in words.items())
    return bench.write("rules", "".join(rule_lines)), bench.write("lexicon", "".join(word_lines))
