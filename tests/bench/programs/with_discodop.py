"""Prints the log probability and the best tree of each sentence: RULES LEXICON SENTENCES"""

import sys
from pathlib import Path

from discodop import pcfg
from discodop.containers import Grammar
from discodop.kbest import lazykbest

rules, lexicon, sentences = sys.argv[1:]
grammar = Grammar(rules, lexicon, start="ROOT")
for sentence in Path(sentences).read_text("utf-8").splitlines():
    chart, _ = pcfg.parse(sentence.split(), grammar)
    [(tree, cost)] = lazykbest(chart, 1)
    print(-cost, tree)
