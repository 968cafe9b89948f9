"""Parsers that stand in for NLTK's: they take its grammars and give its trees.

Each is a subclass of NLTK's parser of the same name. What only NLTK's own algorithm defines is left
to it: traces, `chart_parse`, and which trees are listed when a cycle of rules makes them endless.
"""

# mypy: disable-error-code="import-untyped"

try:
    import nltk as _nltk  # noqa: F401
except ImportError as _error:
    raise ImportError("kakari.nltk needs NLTK: pip install nltk", name="nltk") from _error

from ._parsers import ChartParser, FeatureChartParser, ViterbiParser

__all__ = ["ChartParser", "FeatureChartParser", "ViterbiParser"]
