import re
from collections.abc import Iterator

from ..harness import Bench, Goal, Result, agree, ratio
from ..peers import with_python_package


def count_parses(bench: Bench) -> Iterator[Result]:
    """Loading ATIS and counting its sentences' parses, against NLTK's left-corner parser."""
    grammar = bench.data("nltk/atis.cfg")
    listing = bench.data("nltk/atis_sentences.txt").read_text("latin-1")
    cases = re.findall(r"^(\d+) : (.*)$", listing, re.MULTILINE)
    expected = [count for count, _ in cases]
    sentences = bench.write("atis.txt", "".join(f"{sentence}\n" for _, sentence in cases))

    run = bench.run("parse", grammar, "--input", sentences, "--count", "--format", "json")
    agree([line["count"] for line in run.json_lines()], expected, "the counts")
    peer = with_python_package(bench, "nltk", grammar, sentences)
    agree(peer.stdout.split(), expected, "NLTK's counts")
    yield ratio("times as fast", peer.seconds, run.seconds, Goal.at_least(150))
