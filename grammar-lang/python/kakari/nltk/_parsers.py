"""The three parsers."""

# mypy: disable-error-code="import-untyped", disallow-subclassing-any=False

import itertools
import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

import nltk
from nltk.grammar import CFG, PCFG, FeatureGrammar, Production
from nltk.parse.chart import Chart
from nltk.parse.featurechart import FeatureChart
from nltk.tree import ProbabilisticTree, Tree

from .._answer import Answer
from .._errors import LimitError
from .._grammar import Grammar
from ._derivation import fold
from ._labels import Labeller
from ._text import Numbered, ensure_grammar
from ._viterbi import likeliest

# Of more equally likely trees than this, NLTK's Viterbi parser may take another.
MOST_TIES = 256
# Readings this close in their logarithms may be told apart by rounding alone.
TIE = 1e-9
# Most sentences have no more trees, and so need one search.
FIRST_TREES = 16


class _Engine:
    """A grammar of NLTK's in Kakari. Its rules are numbered as `rules` are."""

    def __init__(self, grammar: CFG, rules: list[Production], readings: int, count: bool) -> None:
        self.rules, self.names = rules, Numbered()
        self._grammar = Grammar.fromstring(self.names.grammar(grammar.start(), rules))
        self._readings, self._count = readings, count

    def parse(self, tokens: Sequence[Hashable]) -> Answer:
        words = self.names.words(tokens)
        return self._grammar.parse(words, readings=self._readings, count=self._count)

    def parse_many(
        self, sentences: Iterable[Iterable[Hashable]]
    ) -> Iterator[tuple[list[Hashable], Answer]]:
        given, ahead = itertools.tee(map(list, sentences))
        words = map(self.names.words, ahead)
        answers = self._grammar.parse_many(words, readings=self._readings, count=self._count)
        return ((next(given), answer) for answer in answers)


class ViterbiParser(nltk.ViterbiParser):
    """The likeliest tree under a PCFG. As in NLTK, an empty production is never used."""

    def __init__(self, grammar: PCFG, *arguments: Any, **options: Any) -> None:  # noqa: ANN401
        ensure_grammar(grammar)
        if not all(hasattr(rule, "prob") for rule in grammar.productions()):
            raise TypeError("ViterbiParser needs a PCFG; ChartParser takes any CFG")
        super().__init__(grammar, *arguments, **options)
        # Of one production with several probabilities, only the first of the greatest can win.
        kept: dict[object, Production] = {}
        for rule in grammar.productions():
            key = rule.lhs(), rule.rhs()
            if rule.rhs() and (key not in kept or kept[key].prob() < rule.prob()):
                kept.pop(key, None)
                kept[key] = rule
        self._engine = _Engine(grammar, list(kept.values()), readings=1, count=False)

    def parse(self, tokens: Iterable[Hashable]) -> Iterator[ProbabilisticTree]:
        """Yields that tree, if there is one."""
        return super().parse(tokens) if self._trace else self._best(list(tokens))

    def parse_sents(
        self, sents: Iterable[Iterable[Hashable]]
    ) -> Iterator[Iterator[ProbabilisticTree]]:
        """`parse` for each sentence, on all cores."""
        if self._trace or type(self).parse is not ViterbiParser.parse:
            return map(self.parse, sents)
        return itertools.starmap(self._best, self._engine.parse_many(sents))

    def _best(
        self, tokens: list[Hashable], answer: Answer | None = None
    ) -> Iterator[ProbabilisticTree]:
        self._grammar.check_coverage(tokens)
        answer = self._engine.parse(tokens) if answer is None else answer
        for best in answer.readings(1):
            least = best.log_prob - TIE * (1 - best.log_prob)
            readings = itertools.islice(answer, MOST_TIES) if best.tied else [best]
            tied = itertools.takewhile(lambda it, least=least: it.log_prob >= least, readings)  # type: ignore[misc]
            yield likeliest((reading.rules for reading in tied), self._engine.rules, tokens)


class ChartParser(nltk.ChartParser):
    """All trees under a CFG. They are found as they are asked for, in an order of Kakari's own."""

    _GRAMMAR: type = CFG
    _CHART: type = Chart

    def __init__(self, grammar: CFG, *arguments: Any, **options: Any) -> None:  # noqa: ANN401
        ensure_grammar(grammar, self._GRAMMAR)
        if isinstance(grammar, FeatureGrammar) and self._GRAMMAR is CFG:
            raise TypeError("a FeatureGrammar needs FeatureChartParser")
        super().__init__(grammar, *arguments, **options)
        kept: dict[object, Production] = {}
        for rule in grammar.productions():
            kept.setdefault((rule.lhs(), rule.rhs()), rule)
        self._engine = _Engine(grammar, list(kept.values()), readings=FIRST_TREES, count=True)

    def parse(self, tokens: Iterable[Hashable], tree_class: type = Tree) -> Iterator[Tree]:
        """An iterator over those trees."""
        return self._all(list(tokens), None, tree_class)

    def parse_sents(
        self, sents: Iterable[Iterable[Hashable]], tree_class: type = Tree
    ) -> Iterator[Iterator[Tree]]:
        """`parse` for each sentence, on all cores."""
        if type(self).parse is not ChartParser.parse:
            return map(self.parse, sents)
        return (self._all(*pair, tree_class) for pair in self._engine.parse_many(sents))

    def _all(
        self, tokens: list[Hashable], answer: Answer | None, tree_class: type
    ) -> Iterator[Tree]:
        self._grammar.check_coverage(tokens)
        if not self._trace and self._chart_class is self._CHART:
            try:
                answer = self._engine.parse(tokens) if answer is None else answer
                if answer.count != math.inf:
                    return self._trees(answer, tokens, tree_class)
            except LimitError:
                # A value that Kakari was not told of may be what ends a rule's growth.
                if not self._engine.names.wildcards:
                    raise
        return super().parse(tokens, tree_class)  # type: ignore[no-any-return]

    def _trees(self, answer: Answer, tokens: list[Hashable], tree_class: type) -> Iterator[Tree]:
        rules = self._engine.rules

        def build(number: int, children: list[Tree], *_span: int) -> Tree:
            return tree_class(rules[number].lhs().symbol(), children)

        return (fold(reading.rules, rules, tokens, build) for reading in answer)


class FeatureChartParser(ChartParser, nltk.FeatureChartParser):
    """All trees under a feature grammar, each phrase labelled with its features."""

    _GRAMMAR = FeatureGrammar
    _CHART = FeatureChart

    def _trees(self, answer: Answer, tokens: list[Hashable], tree_class: type) -> Iterator[Tree]:
        labeller = Labeller(self._grammar, self._engine.rules)

        def build(_number: int, children: list[Tree], *_span: int) -> Tree:
            return tree_class(next(upcoming), children)

        for reading in answer:
            if labels := labeller.labels(reading.rules, tokens):
                upcoming = iter(labels)
                yield fold(reading.rules, self._engine.rules, tokens, build)
