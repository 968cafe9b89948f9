"""The labels of a feature grammar's trees, as NLTK's own unification leaves them.

Kakari finds the derivations, and only their steps are unified here, each once. So the labels hold
NLTK's own objects, with its names for the variables that stay open.
"""

# mypy: disable-error-code="import-untyped"

from collections.abc import Hashable, Iterator, Sequence

from nltk.featstruct import TYPE, FeatList, FeatStruct, find_variables, unify
from nltk.grammar import FeatStructNonterminal, FeatureGrammar, Nonterminal, Production
from nltk.parse.featurechart import FeatureTreeEdge
from nltk.sem.logic import Variable

from ._derivation import fold

UNUSED_NUMBER = 10**9

# The names that some variables get in each production so far, and those in the productions to come.
Renamings = tuple[dict[int, FeatList], Iterator[tuple[Production, FeatList]]]


class Labeller:
    """For the readings of one sentence. Edges and trees are known by their numbers."""

    def __init__(self, grammar: FeatureGrammar, rules: Sequence[Production]) -> None:
        self._grammar, self._rules = grammar, rules
        self._edges: list[FeatureTreeEdge] = []
        self._edge_numbers: dict[FeatureTreeEdge, int] = {}
        self._steps: dict[tuple[int, ...], int | None] = {}
        self._trees: dict[tuple[int, ...], int] = {}
        self._variables: dict[int, set[Variable]] = {}
        self._renamings: dict[Hashable, Renamings] = {}
        self._roots: set[int] = set()

    def labels(
        self, numbers: Sequence[int], tokens: Sequence[Hashable]
    ) -> list[FeatStructNonterminal] | None:
        """In postorder. None if NLTK has no such tree, or if it is one that was labelled before."""
        edges: list[int | None] = []

        def build(number: int, children: list[Hashable], *_span: int) -> tuple[int, int] | None:
            pairs = zip(self._rules[number].rhs(), children, strict=True)
            below = [child for symbol, child in pairs if isinstance(symbol, Nonterminal)]
            phrases = [child for child in below if isinstance(child, tuple)]
            if len(phrases) < len(below):
                return None
            step = (number, *(edge for edge, _ in phrases))
            if step not in self._steps:
                self._steps[step] = self._apply(self._rules[number], step[1:])
            if (edge := self._steps[step]) is None:
                return None
            edges.append(edge)
            tree = (edge, *(tree for _, tree in phrases))
            return edge, self._trees.setdefault(tree, len(self._trees))

        root = fold(numbers, self._rules, tokens, build)
        if root is None or root[1] in self._roots:
            return None
        self._roots.add(root[1])
        if unify(self._edges[root[0]].lhs(), self._grammar.start()) is None:
            return None
        return [self._edges[edge].lhs() for edge in edges if edge is not None]

    def _apply(self, rule: Production, children: Sequence[int]) -> int | None:
        edge, upcoming = FeatureTreeEdge.from_production(rule, 0), iter(children)
        for position, symbol in enumerate(rule.rhs()):
            bindings = edge.bindings()
            if isinstance(symbol, Nonterminal):
                found = self._edges[next(upcoming)].lhs()
                if position == 0:
                    found = self._as_first_child(found, rule)
                elif found.variables():
                    found = found.rename_variables(used_vars=edge.variables())
                if unify(symbol, found, bindings, rename_vars=False) is None:
                    return None
            edge = edge.move_dot_forward(0, bindings)
        if self._edge_numbers.setdefault(edge, len(self._edges)) == len(self._edges):
            self._edges.append(edge)
        return self._edge_numbers[edge]

    def _as_first_child(
        self, found: FeatStructNonterminal, rule: Production
    ) -> FeatStructNonterminal:
        """NLTK renames its variables for each production that starts with its category, in turn."""
        met: dict[Variable, Variable] = {}
        found.rename_variables(new_vars=met)
        if not met:
            return found
        key = (found[TYPE], *met)
        if key not in self._renamings:
            self._renamings[key] = {}, self._renamed(found, FeatList(list(met)))
        known, upcoming = self._renamings[key]
        while id(rule) not in known:
            other, names = next(upcoming)
            known[id(other)] = names
        # In two steps, since a formula would follow a renaming round a cycle for ever.
        unused = [Variable(f"{variable.name}{UNUSED_NUMBER}") for variable in met]
        found = found.rename_variables(new_vars=dict(zip(met, unused, strict=True)))
        return found.rename_variables(new_vars=dict(zip(unused, known[id(rule)], strict=True)))

    def _renamed(
        self, found: FeatStructNonterminal, names: FeatList
    ) -> Iterator[tuple[Production, FeatList]]:
        for rule in self._grammar.productions(rhs=found):
            if isinstance(rule.rhs()[0], Nonterminal):
                if id(rule) not in self._variables:
                    symbols = (rule.lhs(), *rule.rhs())
                    self._variables[id(rule)] = find_variables(symbols, fs_class=FeatStruct)
                names = names.rename_variables(used_vars=self._variables[id(rule)])
                yield rule, names
