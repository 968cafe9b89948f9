"""Loads a grammar with NLTK and prints its number of rules: GRAMMAR
With sentences, prints the number of parses of each instead: GRAMMAR SENTENCES
"""

import functools
import math
import sys
from pathlib import Path

from nltk import CFG
from nltk.grammar import FeatureGrammar
from nltk.parse.chart import ChartParser, EdgeI, LeftCornerChartParser
from nltk.parse.featurechart import FeatureChartParser


def count_parses(parser: ChartParser, words: list[str]) -> int:
    """Counts on the chart, so that NLTK is not charged for building the trees."""
    try:
        chart = parser.chart_parse(words)
    except ValueError:  # an unknown word
        return 0

    @functools.cache
    def count(edge: EdgeI) -> int:
        return sum(math.prod(map(count, each)) for each in chart.child_pointer_lists(edge))

    start = parser.grammar().start()
    roots = chart.select(start=0, end=len(words), lhs=start, is_complete=True)
    return sum(map(count, roots))


path = Path(sys.argv[1])
has_features = path.suffix == ".fcfg"
grammar = (FeatureGrammar if has_features else CFG).fromstring(path.read_text("latin-1"))
if len(sys.argv) == 2:
    print(len(grammar.productions()))
else:
    # NLTK gives up after five seconds unless it is told not to.
    parser = (
        FeatureChartParser(grammar, max_time=None)
        if has_features
        else LeftCornerChartParser(grammar)
    )
    for sentence in Path(sys.argv[2]).read_text("utf-8").splitlines():
        print(count_parses(parser, sentence.split()))
