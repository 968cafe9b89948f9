from collections.abc import Iterator

from ..corpora import clauses
from ..harness import Bench, Goal, Result, agree


def streaming(bench: Bench) -> Iterator[Result]:
    """The memory that batch parsing takes for ten times the sentences."""
    grammar, megabytes = bench.data("gum/clauses.cfg"), []
    for repeats in [20, 200]:
        text = clauses(bench, "large") * repeats
        batch = bench.write("batch.txt", text)
        run = bench.run("parse", grammar, "--input", batch, "--format", "json", jobs=2, runs=1)
        agree(run.stdout.count("\n"), text.count("\n"), "the number of answers")
        megabytes.append(run.megabytes)
    small, large = megabytes
    detail = f"{large:.1f} MB against {small:.1f} MB"
    yield Result("times the memory", large / small, Goal.at_most(1.2), detail)
