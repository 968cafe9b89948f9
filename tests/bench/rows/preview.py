import json
from collections.abc import Iterator

from ..editor import Editor, Json, editing
from ..harness import Bench, Goal, Result, agree, ratio

WORDS = 40
COPIES = 20


def preview(bench: Bench) -> Iterator[Result]:
    """The preview of each sentence of 40 words in gum/dev.txt, under a learned grammar."""
    grammar = bench.scratch / "learned.kkr"
    bench.run("learn", "rules", bench.data("gum/train.ptb"), "--context", "-o", grammar, runs=1)
    lines = bench.data("gum/dev.txt").read_text("utf-8").splitlines()
    sentences = [line for line in lines if len(line.split()) == WORDS]
    examples = (f"parse \\{json.dumps(line, ensure_ascii=False)}\n" for line in sentences)
    text = '%include "learned.kkr"\n' + "".join(examples)

    parses = [best_tree(bench, sentence) for sentence in sentences]
    firsts, wholes = [], []
    with editing(bench.kakari, bench.scratch / "examples.kkr", text) as editor:
        for line, (parse, tree) in enumerate(parses, start=1):
            first, quick = fastest(bench, editor, line, is_quick=True)
            rest, whole = fastest(bench, editor, line, is_quick=False)
            for shown in [quick, whole]:
                agree(shown["readings"][0]["brackets"], tree, "the best tree")
            agree([whole["note"], bool(whole["doubts"])], [None, True], "the note and the doubts")
            firsts.append((first, parse))
            # An editor sends the second request when the first is answered.
            wholes.append((first + rest, parse))
    for name, pairs, bound in [("first", firsts, 3), ("whole", wholes, 20)]:
        worst = max(pairs, key=lambda pair: pair[0] / pair[1])
        title = f"{name} preview, times the best-tree parse (worst of {len(pairs)})"
        yield ratio(title, *worst, Goal.at_most(bound))


def best_tree(bench: Bench, sentence: str) -> tuple[float, str]:
    """The seconds that one more copy of the sentence costs `kakari parse`, and its tree."""
    one, many = (
        bench.run(
            *["parse", bench.scratch / "learned.kkr", "--format", "brackets", "--input"],
            bench.write("copies.txt", f"{sentence}\n" * copies),
        )
        for copies in [1, 1 + COPIES]
    )
    return (many.seconds - one.seconds) / COPIES, one.stdout.strip()


def fastest(bench: Bench, editor: Editor, line: int, is_quick: bool) -> tuple[float, Json]:
    """The server keeps no chart between requests, so each one parses anew."""
    return min((editor.preview(line, is_quick) for _ in range(bench.runs)), key=lambda run: run[0])
