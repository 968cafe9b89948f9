import random
from collections.abc import Iterator

from ..harness import Bench, Disagreement, Goal, Result, ratio

WORDS = """\
S   -> NP:subject ^VP
PP  -> @P ^NP
Det -> 'the'
Adj -> 'old'
N   -> 'owl' | 'barn'
V   -> 'saw'
P   -> 'in'
Adv -> 'then'
"""
REGULAR = """\
NP -> Det? Adj* ^N PP*
VP -> ^V (NP:object)? (PP | Adv)*
"""
RECURSIVE = """\
NP  -> Det ^Nom | Nom
Nom -> Adj ^Nom | Bar
Bar -> ^Bar PP | N
VP  -> ^VP PP | ^VP Adv | ^V NP:object | V
"""


def regular(bench: Bench) -> Iterator[Result]:
    """The best readings of 2,000 sentences with 15 prepositional phrases each."""
    draw = random.Random(1)

    def noun_phrase() -> str:
        return "the " * draw.randrange(2) + "old " * draw.randrange(3) + "owl"

    def sentence() -> str:
        return f"{noun_phrase()} saw " + " in ".join(noun_phrase() for _ in range(16)) + " then\n"

    sentences = bench.write("owls.txt", "".join(sentence() for _ in range(2000)))
    rules = {"regular.kkr": REGULAR, "recursive.kkr": RECURSIVE}
    grammars = [bench.write(name, WORDS + text) for name, text in rules.items()]
    options = ["--input", sentences, "--format", "brackets"]
    flat, nested = (bench.run("parse", grammar, *options) for grammar in grammars)
    if any(run.stdout.count("(S ") != 2000 for run in (flat, nested)):
        raise Disagreement("a sentence has no reading")
    yield ratio("times the time of recursion", flat.seconds, nested.seconds, Goal.at_most(1.2))
