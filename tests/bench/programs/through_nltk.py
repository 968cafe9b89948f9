"""Lists the trees of sentences with a parser of NLTK's interface: MODULE PARSER GRAMMAR SENTENCES

Prints the seconds, without those in which NLTK reads the grammar, and then the trees in order.
"""

import importlib
import sys
import time
from pathlib import Path

from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

parser_class = getattr(importlib.import_module(sys.argv[1]), sys.argv[2])
path = Path(sys.argv[3])
kind = {".cfg": CFG, ".pcfg": PCFG, ".fcfg": FeatureGrammar}[path.suffix]
grammar = kind.fromstring(path.read_text("latin-1"))
sentences = [line.split() for line in Path(sys.argv[4]).read_text("utf-8").splitlines()]

started = time.perf_counter()
parser = parser_class(grammar, max_time=None)
trees = [tree for words in sentences for tree in parser.parse(words)]
print(time.perf_counter() - started)
print(*sorted(map(repr, trees)), sep="\n")
