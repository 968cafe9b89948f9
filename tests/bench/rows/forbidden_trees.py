from collections.abc import Iterator
from pathlib import Path

from ..corpora import clauses
from ..harness import Bench, Goal, Result, Run, agree, ratio

PATTERNS = 146_739
FEW = 1000

# Loading takes far longer than parsing the clauses once, and its spread would hide that.
REPEATS = 20


def forbidden_trees(bench: Bench) -> Iterator[Result]:
    """Parsing under all the patterns learned from clauses-large.ptb, against 1,000 of them."""
    many = bench.scratch / "many.kkr"
    sources = bench.data("gum/clauses.cfg"), bench.data("gum/clauses-large.ptb")
    bench.run("learn", "forbid", *sources, "-o", many, runs=1)
    lines = many.read_text("utf-8").splitlines(keepends=True)
    patterns = [line for line in lines if line.startswith("forbid")]
    agree(len(patterns), PATTERNS, "the number of patterns")
    directives = [line for line in lines if line.startswith("%")]
    few = bench.write("few.kkr", "".join(directives + patterns[:: PATTERNS // FEW][:FEW]))

    sentences = clauses(bench, "large")
    first = bench.write("first.txt", sentences.partition("\n")[0])
    every = bench.write("every.txt", sentences * REPEATS)

    def parse(grammar: Path, text: Path) -> Run:
        return bench.run("parse", grammar, "--input", text, "--count", "--format", "json")

    def seconds_after_loading(grammar: Path) -> float:
        run = parse(grammar, every)
        lost = sum(line["count"] == "0" for line in run.json_lines())
        agree(lost, 0, "the number of clauses without a reading")
        return run.seconds - parse(grammar, first).seconds

    times = seconds_after_loading(many), seconds_after_loading(few)
    name = f"times the time after loading, with each clause {REPEATS} times"
    yield ratio(name, *times, Goal.at_most(3))
