from collections.abc import Iterator
from pathlib import Path

from ..harness import Bench, Goal, Result, agree, ratio

GRAMMAR = Path(__file__).parents[3] / "docs/examples/japanese.kkr"
CHARACTERS = 200
CLAUSES = [
    "太郎 は 花子 が 書い た 本 を 読ん で 、",
    "子供 が 庭 で 遊ん で いる から 、",
    "私 は 新しい パソコン を 買っ て 、",
    "東京 に 住ん で いる 兄 が 牧場 に 行っ た が 、",
]


def unspaced(bench: Bench) -> Iterator[Result]:
    """A sentence of 200 characters under the Japanese starter grammar, with and without spaces."""
    words = ["雨", "が", "降っ", "た", "。"]
    while len("".join(words)) < CHARACTERS:
        words = CLAUSES[len(words) % len(CLAUSES)].split() + words
    for name, options, copies in [("best reading", [], 20), ("confidence", ["--confidence"], 5)]:
        spaced, joined = (
            bench.run(
                *["parse", GRAMMAR, "--format", "json", *options, "--input"],
                bench.write("long.txt", (space.join(words) + "\n") * copies),
            )
            for space in [" ", ""]
        )
        for run in [spaced, joined]:
            agree(run.json_lines()[0].get("error"), None, "the error")
        yield ratio(f"{name}, times the time", joined.seconds, spaced.seconds, Goal.at_most(5))
