"""The tree that NLTK's Viterbi parser takes among equally likely ones."""

# mypy: disable-error-code="import-untyped"

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence

from nltk.grammar import Nonterminal, Production
from nltk.tree import ProbabilisticTree

from ._derivation import fold

# A category over a span.
Phrase = tuple[Nonterminal, int, int]
# A production's number, and its phrases from left to right.
Way = tuple[int, tuple[Phrase, ...]]


def likeliest(
    readings: Iterable[Sequence[int]], rules: Sequence[Production], tokens: Sequence[Hashable]
) -> ProbabilisticTree:
    """Multiplies as NLTK does, so that the probabilities are its own to the last bit.

    Of two ways to make a phrase NLTK keeps the first, unless rounding favours the second. It tries
    them by production and then by the places of the cuts, in rounds until nothing changes.
    """
    ways: defaultdict[tuple[int, int], set[Way]] = defaultdict(set)

    def note(number: int, children: list[Phrase | Hashable], start: int, end: int) -> Phrase:
        pairs = zip(rules[number].rhs(), children, strict=True)
        phrases = tuple(child for symbol, child in pairs if isinstance(symbol, Nonterminal))
        ways[start, end].add((number, phrases))  # type: ignore[arg-type]
        return rules[number].lhs(), start, end

    for numbers in readings:
        root = fold(numbers, rules, tokens, note)

    best: dict[Phrase, ProbabilisticTree] = {}
    for start, end in sorted(ways, key=lambda span: span[1] - span[0]):
        ordered = sorted(ways[start, end], key=lambda way: (way[0], [it[1:] for it in way[1]]))
        has_changed = True
        while has_changed:
            has_changed = False
            ready = [
                (rules[number], [best[phrase] for phrase in phrases], phrases)
                for number, phrases in ordered
                if all(phrase in best for phrase in phrases)
            ]
            for rule, subtrees, phrases in ready:
                probability = rule.prob()
                for subtree in subtrees:
                    probability *= subtree.prob()
                known = best.get((rule.lhs(), start, end))
                if known is None or known.prob() < probability:
                    children = _children(rule, zip(subtrees, phrases, strict=True), tokens, start)
                    tree = ProbabilisticTree(rule.lhs().symbol(), children, prob=probability)
                    best[rule.lhs(), start, end], has_changed = tree, True
    return best[root]


def _children(
    rule: Production,
    subtrees: Iterable[tuple[ProbabilisticTree, Phrase]],
    tokens: Sequence[Hashable],
    position: int,
) -> list[object]:
    children, upcoming = [], iter(subtrees)
    for symbol in rule.rhs():
        if isinstance(symbol, Nonterminal):
            child, (_, _, position) = next(upcoming)
        else:
            child, position = tokens[position], position + 1
        children.append(child)
    return children
