import json
import re
from collections.abc import Iterator

from ..corpora import clauses
from ..harness import Bench, Goal, Result, Run, agree, ratio


def growth(bench: Bench) -> Iterator[Result]:
    """Ten times the rules, table entries, gold trees or sentences."""
    for work in [rules, table_entries, gold_trees, sentences]:
        small, large = work(bench, 1), work(bench, 10)
        name = f"{work.__name__.replace('_', ' ')}, times the time"
        yield ratio(name, large.seconds, small.seconds, Goal.at_most(12))


def rules(bench: Bench, size: int) -> Run:
    """Copies of ATIS under other names, all of which parse each sentence."""
    atis = bench.data("nltk/atis.cfg").read_text("latin-1")
    start = re.findall(r"^%start (\S+)", atis, re.MULTILINE)[0]
    body = re.sub(r"^[#%].*\n", "", atis, flags=re.MULTILINE)
    text = "".join(f"ALL -> {start}_{copy}\n" for copy in range(size))
    for copy in range(size):
        text += re.sub(r"(?<!\S)\w\S*", rf"\g<0>_{copy}", body) + "\n"
    listing = bench.data("nltk/atis_sentences.txt").read_text("latin-1")
    cases = re.findall(r"^(\d+) : (.*)$", listing, re.MULTILINE)
    words = bench.write("atis.txt", "".join(f"{sentence}\n" for _, sentence in cases))
    grammar = bench.write("copies.cfg", text)
    run = bench.run("parse", grammar, "--input", words, "--count", "--format", "json")
    expected = [str(size * int(count)) for count, _ in cases]
    agree([line["count"] for line in run.json_lines()], expected, "the counts")
    return run


def table_entries(bench: Bench, size: int) -> Run:
    """100,000 counts for each unit of size."""
    fillers = ", ".join(f"n{filler} 1" for filler in range(100))
    rows = "".join(f"  v{head} with: {fillers}\n" for head in range(1000 * size))
    text = f"S -> ^'v7' PP\nPP -> @'with' ^'n3'\nattach PP {{\n{rows}}}\n"
    run = bench.run("parse", bench.write("table.kkr", text), "v7 with n3", "--format", "json")
    score = run.json_lines()[0]["readings"][0]["semantic_log_prob"]
    agree(score, -4.60517, "the log of 1 in 100", tolerance=0.001)
    return run


def gold_trees(bench: Bench, size: int) -> Run:
    trees = bench.data("gum/clauses-large.ptb").read_text("utf-8").splitlines()
    text = bench.data("gum/clauses.cfg").read_text("utf-8")
    text += "".join(f"gold {tree}\n" for tree in trees) * size
    run = bench.run("check", bench.write("gold.kkr", text), "--format", "json")
    underivable = sum(each["code"] == "gold-not-derivable" for each in json.loads(run.stdout))
    agree(underivable, 0, "the number of gold trees that cannot be derived")
    return run


def sentences(bench: Bench, size: int) -> Run:
    text = clauses(bench, "large") * 5 * size
    batch = bench.write("batch.txt", text)
    run = bench.run("parse", bench.data("gum/clauses.cfg"), "--input", batch, "--format", "json")
    agree(run.stdout.count("\n"), text.count("\n"), "the number of answers")
    return run
