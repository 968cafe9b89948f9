"""The public corpora, in the forms that several rows need."""

import re
from collections import Counter
from pathlib import Path

from .harness import Bench

FUNCTION_TAGS = {"助詞", "助動詞", "判定詞", "接尾辞"}


def clauses(bench: Bench, treebank: str) -> str:
    """The words of the trees in gum/clauses-TREEBANK.ptb, one sentence a line."""
    return words_of_trees(bench.data(f"gum/clauses-{treebank}.ptb"))


def words_of_trees(treebank: Path) -> str:
    trees = re.split(r"\n(?=\()", treebank.read_text("utf-8"))
    return "".join(" ".join(re.findall(r"([^ ()]+)\)", tree)) + "\n" for tree in trees)


def japanese(bench: Bench, most_words: int) -> list[list[str]]:
    """The sentences of train-2000.knp that start with a content word.

    Each word is a letter for its class and a number: `c7` or `f12`, and 0 if it is seen once.
    """
    sentences: list[list[tuple[str, str]]] = [[]]
    for line in bench.data("wikipedia-ja/train-2000.knp").read_text("utf-8").splitlines():
        fields = line.split(" ")
        if line == "EOS":
            sentences.append([])
        elif len(fields) > 10 and fields[4].isdigit():
            sentences[-1].append(("f" if fields[3] in FUNCTION_TAGS else "c", fields[0]))
    kept = [words for words in sentences if 0 < len(words) <= most_words and words[0][0] == "c"]
    counts = Counter(word for words in kept for word in words)
    numbers = {word: number for number, word in enumerate(counts, start=1) if counts[word] > 1}
    return [[f"{word[0]}{numbers.get(word, 0)}" for word in words] for words in kept]


def write_tagged(bench: Bench, sentences: list[list[str]]) -> Path:
    """The sentences from `japanese`, as Kakari reads them."""
    tags = {"c": "NOUN", "f": "ADP"}
    lines = (" ".join(f"{word}/{tags[word[0]]}" for word in words) + "\n" for words in sentences)
    return bench.write("tagged.txt", "".join(lines))
