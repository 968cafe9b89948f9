"""A reading as the productions that make it."""

# mypy: disable-error-code="import-untyped"

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TypeVar

from nltk.grammar import Nonterminal, Production

Node = TypeVar("Node")


def fold(
    numbers: Sequence[int],
    rules: Sequence[Production],
    tokens: Sequence[Hashable],
    build: Callable[[int, list[Node | Hashable], int, int], Node],
) -> Node:
    """Calls `build(rule number, children, start, end)` for each phrase, from the bottom up.

    `numbers` are in preorder. There is no recursion, since a tree may be a thousand deep.
    """
    upcoming, position = iter(numbers), 0
    root = next(upcoming)
    stack: list[tuple[int, Iterator[Hashable], list[Node | Hashable], int]]
    stack = [(root, iter(rules[root].rhs()), [], 0)]
    while True:
        number, symbols, children, start = stack[-1]
        for symbol in symbols:
            if isinstance(symbol, Nonterminal):
                below = next(upcoming)
                stack.append((below, iter(rules[below].rhs()), [], position))
                break
            children.append(tokens[position])
            position += 1
        else:
            stack.pop()
            node = build(number, children, start, position)
            if not stack:
                return node
            stack[-1][2].append(node)
