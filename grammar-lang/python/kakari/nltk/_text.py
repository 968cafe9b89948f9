"""NLTK's grammars in Kakari's language. What NLTK prints cannot always be read back."""

# mypy: disable-error-code="import-untyped"

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence

from nltk.featstruct import (
    SLASH,
    TYPE,
    FeatDict,
    FeatList,
    FeatStruct,
    FeatureValueConcat,
    FeatureValueUnion,
)
from nltk.grammar import CFG, Nonterminal, Production
from nltk.sem.logic import Expression, Variable

from .._errors import GrammarError
from .._native import spell_category, spell_word


def ensure_grammar(grammar: object, kind: type = CFG) -> None:
    if not isinstance(grammar, kind):
        raise TypeError(f"expected NLTK's {kind.__name__}, not {type(grammar).__name__}")


class _Writer(ABC):
    """The layout of rules and features. A subclass spells the names and the values."""

    def __init__(self) -> None:
        # Of the structures that stand at several places in one category: 0 until it is written.
        self._tags: dict[int, int] = {}

    def grammar(self, start: Nonterminal, rules: Sequence[Production]) -> str:
        """With a line for each rule, so that a line's number is the rule's."""
        lines = []
        for number, rule in enumerate(rules):
            parts = [self._symbol(rule.lhs(), self._marks(number)), "->"]
            parts.extend(map(self._symbol, rule.rhs()))
            if hasattr(rule, "prob"):
                # NLTK lets a sum be a little over 1, and so a lone rule too.
                parts.append(f"[{min(float(rule.prob()), 1.0)!r}]")
            lines.append(" ".join(parts))
        lines.append(f"%start {self._symbol(start)}")
        if isinstance(start, FeatDict):
            lines.append("%slash feature")
        return "\n".join(lines) + "\n"

    @abstractmethod
    def _category(self, name: Hashable, has_features: bool) -> str: ...

    @abstractmethod
    def _word(self, word: Hashable) -> str: ...

    @abstractmethod
    def _feature(self, name: Hashable) -> str: ...

    @abstractmethod
    def _atom(self, value: object) -> str:
        """Any value that is no structure."""

    def _marks(self, _rule_number: int) -> list[str]:
        return []

    def _symbol(self, symbol: Hashable, marks: Iterable[str] = ()) -> str:
        if not isinstance(symbol, Nonterminal):
            return self._word(symbol)
        if not isinstance(symbol, FeatDict):
            return self._category(symbol.symbol(), False)
        uses = Counter(id(part) for whole in symbol.walk() for part in _parts(whole))
        if id(symbol) in uses:
            raise GrammarError(f"the category {symbol!r} holds itself, which Kakari cannot write")
        self._tags = {part: 0 for part, count in uses.items() if count > 1}
        return self._category(symbol.get(TYPE), True) + self._features(symbol, marks)

    def _features(self, structure: FeatDict, marks: Iterable[str] = ()) -> str:
        written = list(marks)
        for name, value in structure.items():
            if name not in (TYPE, SLASH):
                text = self._value(value)
                written.append(self._feature(name) + ("" if text.startswith("->") else "=") + text)
        slash = structure.get(SLASH, False)
        return f"[{', '.join(written)}]" + ("" if slash is False else f"/{self._value(slash)}")

    def _value(self, value: object) -> str:
        if not isinstance(value, FeatStruct):
            return self._atom(value)
        if tag := self._tags.get(id(value)):
            return f"->({tag})"
        prefix = ""
        if id(value) in self._tags:
            self._tags[id(value)] = 1 + max(self._tags.values())
            prefix = f"({self._tags[id(value)]})"
        if isinstance(value, FeatList):
            return f"{prefix}[{', '.join(map(self._value, value))}]"
        if isinstance(value.get(TYPE), Variable):
            prefix += self._atom(value[TYPE])
        elif TYPE in value:
            prefix += self._category(value[TYPE], True)
        return prefix + self._features(value)


class Named(_Writer):
    """Writes the grammar's own names."""

    def _category(self, name: Hashable, has_features: bool) -> str:
        spelt = spell_category(_string(name))
        return f"`{name}`" if has_features and spelt == name and "/" in spelt else spelt

    def _word(self, word: Hashable) -> str:
        return spell_word(_string(word))

    def _feature(self, name: Hashable) -> str:
        return _string(name)

    def _atom(self, value: object) -> str:
        if isinstance(value, Variable):
            return str(value)
        if isinstance(value, Expression):
            return f"<{value}>"
        if not isinstance(value, tuple | frozenset):
            return repr(value)
        members = list(map(self._value, value))
        joint = " + " if isinstance(value, FeatureValueConcat | FeatureValueUnion) else ", "
        if isinstance(value, tuple):
            return f"({joint.join(members)})"
        return "{" + (joint.join(sorted(members)) or "/") + "}"


class Numbered(_Writer):
    """Writes each name as a number.

    So any hashable value can be one, names are equal just when they are in Python, and no word
    means anything to Kakari, as `<unk>` would.
    """

    def __init__(self) -> None:
        super().__init__()
        self._names: dict[Hashable, str] = {}
        self.wildcards = 0

    def words(self, tokens: Sequence[Hashable]) -> list[str]:
        return [self._names.get(token, "unknown") for token in tokens]

    def _feature(self, name: Hashable) -> str:
        return self._names.setdefault(name, f"x{len(self._names)}")

    def _category(self, name: Hashable, has_features: bool) -> str:
        return self._feature(name)

    def _word(self, word: Hashable) -> str:
        return f"'{self._feature(word)}'"

    def _atom(self, value: object) -> str:
        if isinstance(value, Variable):
            return "?" + self._feature(value)
        if value is None or isinstance(value, str | int | float):
            return self._feature(value)
        # A formula, a set or a user's own object may be anything here. NLTK unifies each tree
        # again, and so drops those that this lets through.
        self.wildcards += 1
        return f"?any{self.wildcards}"

    def _marks(self, rule_number: int) -> list[str]:
        """Keeps Kakari from making one reading of rules that come out the same: NLTK decides."""
        return [f"rule={rule_number}"]


def _parts(structure: FeatStruct) -> list[FeatStruct]:
    values = structure.values() if isinstance(structure, FeatDict) else structure
    return [value for value in values if isinstance(value, FeatStruct)]


def _string(name: Hashable) -> str:
    if not isinstance(name, str):
        raise GrammarError(
            f"the name {name!r} is no string, which only kakari.nltk's parsers allow"
        )
    return name
