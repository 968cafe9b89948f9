import re
from collections.abc import Iterator

from ..corpora import japanese, write_tagged
from ..harness import Bench, Goal, Result, agree, ratio
from ..peers import io

# `io` underflows on longer sentences.
MOST_WORDS = 30

# The fewest that `io` will make.
PASSES = 2


def inside_outside(bench: Bench) -> Iterator[Result]:
    """Inside-outside with 12 categories on train-2000.knp, against Mark Johnson's io."""
    sentences = japanese(bench, MOST_WORDS)
    learn = ["learn", "dependency", write_tagged(bench, sentences), "--categories", 12, "-o", "-"]
    learn += ["--smoothing", 0, "--held-out", 0, "--verbose", "--passes"]
    run = bench.run(*learn, PASSES)

    grammar = bench.write("start.lt", for_io(bench.run(*learn, 0, runs=1).stdout))
    plain = bench.write("plain.txt", "".join(" ".join(words) + "\n" for words in sentences))
    peer = io(bench, "-d", 1000, "-p", 0, "-n", PASSES - 1, "-g", grammar, plain)
    own = [float(number) for number in re.findall(r"log likelihood ([-\d.]+)", run.stderr)]
    passes = [line.split("\t") for line in peer.stderr.splitlines() if line[:1].isdigit()]
    # It prints six digits.
    agree([-float(fields[3]) for fields in passes], own, "io's log likelihoods", tolerance=1.0)
    name = f"times as fast, for {PASSES} passes with reading and writing"
    yield ratio(name, peer.seconds, run.seconds, Goal.at_least(300))


def for_io(grammar: str) -> str:
    """It takes a word only as the whole of a rule, so each function word gets a category."""
    rules, category = [], ""
    for name, children, share in re.findall(r"^(\w*) +(?:->|\|) (.*) \[(.*)]$", grammar, re.M):
        category = name or category
        plain = re.sub("['^]", "", children)
        rules.append(f"{share} {category} --> {plain}\n")
    function_words = sorted(set(re.findall(r"@'(.*)' \[", grammar)))
    rules += [f"1 @{word} --> {word}\n" for word in function_words]
    return "".join(rules)
