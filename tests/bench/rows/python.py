import os
import sys
from collections.abc import Iterator
from importlib.util import find_spec

from ..harness import PROGRAMS, Bench, Goal, Missing, Result, Run, agree, ratio
from ..peers import with_python_package


def python(bench: Bench) -> Iterator[Result]:
    """A batch from the Python module against the command, and two threads against one."""
    if (os.cpu_count() or 1) < 2:
        raise Missing("this machine has one core")
    grammar = bench.data("gum/tags.pcfg")
    sentences = bench.write("batch.txt", bench.data("gum/dev.tags").read_text() * 10)
    command = bench.run("parse", grammar, "--input", sentences, "--format", "json", jobs=2)
    expected = [line["readings"][0]["tree"] for line in command.json_lines()]

    def module(way: str, threads: int) -> Run:
        run = with_python_package(bench, "kakari", grammar, sentences, way, threads)
        agree([line.partition(" ")[2] for line in run.stdout.splitlines()], expected, "the trees")
        return run

    batch = module("batch", 2).seconds
    yield ratio("a batch, times the command's time", batch, command.seconds, Goal.at_most(1.2))
    goal = Goal.at_least(1.7)
    yield ratio("a batch on two threads, times as fast", module("batch", 1).seconds, batch, goal)
    one, two = module("threads", 1).seconds, module("threads", 2).seconds
    yield ratio("two threads of Python's, times as fast", one, two, goal)


def in_place_of_nltk(bench: Bench) -> Iterator[Result]:
    """The parsers of kakari.nltk against NLTK's own, each listing all its trees."""
    if not (find_spec("kakari") and find_spec("nltk")):
        raise Missing("Python cannot import both kakari and nltk")
    tags = bench.data("gum/dev.tags").read_text().splitlines()
    cases = {
        "ViterbiParser": ("gum/tags.pcfg", [it for it in tags if len(it.split()) == 10][:5]),
        "ChartParser": ("nltk/atis.cfg", parsable(bench, "nltk/atis_sentences.txt")[::10]),
        "FeatureChartParser": (
            "features/alvey.fcfg",
            parsable(bench, "features/alvey_sentences.txt")[::60],
        ),
    }
    for parser, (grammar, lines) in cases.items():
        arguments = parser, bench.data(grammar), bench.write("sentences.txt", "\n".join(lines))
        theirs, ours = (
            bench.measure(
                [sys.executable, PROGRAMS / "through_nltk.py", module, *arguments]
            ).stdout.splitlines()
            for module in ["nltk", "kakari.nltk"]
        )
        agree(ours[1:], theirs[1:], f"the trees of {parser}")
        name = f"{parser} on {len(lines)} sentences with {len(ours) - 1} trees, times as fast"
        yield ratio(name, float(theirs[0]), float(ours[0]), Goal.at_least(5))


def parsable(bench: Bench, name: str) -> list[str]:
    """The sentences of lines `COUNT: SENTENCE` whose count is not 0."""
    lines = (line.partition(":") for line in bench.data(name).read_text("latin-1").splitlines())
    return [text for count, _, text in lines if count.strip().isdigit() and int(count) > 0]
