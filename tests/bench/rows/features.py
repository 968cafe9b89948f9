import functools
import re
import time
from collections.abc import Iterator

from ..editor import editing
from ..harness import Bench, Goal, Result, agree, duration, ratio
from ..peers import with_python_package
from .editing import TYPED, percentile_95, rule_ends

# NLTK needs most of an hour for all 229 sentences.
ONE_IN = 15


def features(bench: Bench) -> Iterator[Result]:
    """Loading the Alvey grammar and counting parses, against NLTK's feature chart parser."""
    grammar = bench.data("features/alvey.fcfg")
    listing = bench.data("features/alvey_sentences.txt").read_text("latin-1")
    cases = re.findall(r"^\d+: (.*)$", listing, re.MULTILINE)
    sample = cases[ONE_IN - 1 :: ONE_IN]
    count = functools.partial(bench.run, "parse", grammar, "--count", "--format", "json", "--input")

    whole = count(bench.write("all.txt", "".join(f"{sentence}\n" for sentence in cases)))
    detail = f"{len(cases)} sentences in {duration(whole.seconds)}"
    yield Result("megabytes", whole.megabytes, Goal.at_most(500), detail)

    sentences = bench.write("sample.txt", "".join(f"{sentence}\n" for sentence in sample))
    run = count(sentences)
    peer = with_python_package(bench, "nltk", grammar, sentences)
    agree([line["count"] for line in run.json_lines()], peer.stdout.split(), "the counts")
    name = f"times as fast on {len(sample)} of them"
    yield ratio(name, peer.seconds, run.seconds, Goal.at_least(500))


def features_keystroke(bench: Bench) -> Iterator[Result]:
    """Typing in the rules of the Alvey grammar (95th percentile)."""
    grammar = bench.data("features/alvey.fcfg")
    text = grammar.read_text("latin-1")
    seconds = []
    with editing(bench.kakari, bench.scratch / "alvey.fcfg", text) as editor:
        for line, column in rule_ends(text):
            for typed, character in enumerate(TYPED):
                time.sleep(0.1)
                waited, findings = editor.keystroke(line, column + typed, 0, character)
                seconds.append(waited)
            is_found = any(TYPED.strip() in finding["message"] for finding in findings)
            agree(is_found, True, "whether the typed category is found undefined")
            seconds.append(editor.keystroke(line, column, len(TYPED), "")[0])
    load = with_python_package(bench, "nltk", grammar).seconds
    yield ratio("times as fast as NLTK's load", load, percentile_95(seconds), Goal.at_least(50))
