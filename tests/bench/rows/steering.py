from collections.abc import Iterator

from ..harness import Bench, Disagreement, Goal, Result, ratio

# In the labels that trees are drawn with. Most match some of the best trees.
PATTERNS = """\
forbid (NP NP (PP (IN 'on') (NP (NNP 'Monday'))))
forbid two-subjects (_ ... _:subject ... _:subject ...)
forbid (NP NP (PP (IN 'at') (NP CD)))
forbid (NP (NP PRP) PP ...)
forbid (NP (NP (NP ...) PP) PP)
forbid (VP ... NP NP NP ...)
forbid (VP ... (PP (IN 'of') ...) ...)
forbid (S ... VP ... VP ...)
forbid (NP DT ... DT ...)
forbid (PP IN (PP IN PP))
"""


def steering(bench: Bench) -> Iterator[Result]:
    """The best trees of gum/dev.ptb under `learn rules --prefer`, with ten patterns and without."""
    plain = bench.scratch / "steered.kkr"
    bench.run("learn", "rules", bench.data("gum/train.ptb"), "--prefer", "-o", plain, runs=1)
    steered = bench.write("patterns.kkr", f'%include "{plain.name}"\n{PATTERNS}')
    options = ["--input", bench.data("gum/dev.ptb"), "--format", "brackets", "--strip-context"]
    free, bound = (bench.run("parse", grammar, *options) for grammar in (plain, steered))
    pairs = zip(free.stdout.splitlines(), bound.stdout.splitlines(), strict=True)
    changed = sum(before != after for before, after in pairs)
    if changed == 0:
        raise Disagreement("the patterns change no best tree")
    name = f"times the time, with {changed} best trees changed"
    yield ratio(name, bound.seconds, free.seconds, Goal.at_most(1.5))
