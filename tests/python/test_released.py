"""The promises of each release's module, which tests/released/record_python.py recorded."""

import json
import math
import pickle
import pkgutil
import unittest

from tests.released.record_python import (
    HERE,
    in_copy_of_files,
    new_scope,
    parameters,
    plain,
)

RELEASES = [HERE / "f2eedd9"]

# Wrong results of a release, and the right ones. No rule lists "bats", so its tag is a guess.
CORRECTED = {'owls.parse([("owls", "N"), ("hunted", "V"), ("bats", "N")])': {"guessed": [3]}}


def records(path):
    return list(map(json.loads, path.read_text("utf-8").splitlines()))


def differences(released, now, place=""):
    """Where `now` lacks or changes something of `released`. Added fields are no difference."""
    if isinstance(released, dict) and isinstance(now, dict):
        for name, field in released.items():
            if name in now:
                yield from differences(field, now[name], f"{place}.{name}")
            else:
                yield f"{place}.{name} is gone"
    elif isinstance(released, list) and isinstance(now, list) and len(released) == len(now):
        for at, pair in enumerate(zip(released, now, strict=True)):
            yield from differences(*pair, f"{place}[{at}]")
    elif not is_same(released, now, place):
        yield f"{place} was {released!r}, and is {now!r}"


def is_same(released, now, place):
    if isinstance(released, float) and isinstance(now, float):
        return math.isclose(released, now, rel_tol=1e-6, abs_tol=1e-15)
    gains_hint = released is None and place.endswith(".hint")
    return gains_hint or (type(released), released) == (type(now), now)


def takes_every_call(released, now):
    """Whether the parameters `now` accept all that those of the release did, with its defaults."""

    def split(listed):
        star = next((at for at, it in enumerate(listed) if it.startswith("*")), len(listed))
        return listed[:star], set(listed[star:]) - {"*"}

    (placed, named), (placed_now, _) = split(released), split(now)
    added = set(now) - set(released)
    return (
        placed_now[: len(placed)] == placed
        and named <= set(now)
        and all("=" in it or it.startswith("*") for it in added)
    )


class Released(unittest.TestCase):
    def test_every_name_stays_and_takes_the_same_calls(self):
        for release in RELEASES:
            for record in records(release / "python-names.jsonl"):
                with self.subTest(release=release.name, name=record["name"]):
                    it = pkgutil.resolve_name(record["name"])
                    if "bases" in record:
                        self.assertLessEqual(set(record["bases"]), {b.__name__ for b in it.__mro__})
                    # A program may unpack a named tuple, so that cannot gain a field.
                    if "fields" in record:
                        self.assertEqual(list(it._fields), record["fields"])
                    if "parameters" in record:
                        both = record["parameters"], parameters(it)
                        self.assertTrue(takes_every_call(*both), both)

    def test_a_program_gets_the_same_answers(self):
        for release in RELEASES:
            self.assert_same_answers(release, from_pickles=False)

    def test_pickles_open_whole(self):
        for release in RELEASES:
            self.assert_same_answers(release, from_pickles=True)

    def assert_same_answers(self, release, from_pickles):
        scope = new_scope()
        with in_copy_of_files(release):
            for record in records(release / "python-answers.jsonl"):
                name, expression = record["name"], record["expression"]
                with self.subTest(release=release.name, expression=expression):
                    if name and from_pickles:
                        value = pickle.loads((release / f"pickles/{name}.pickle").read_bytes())
                    else:
                        value = eval(expression, scope)
                    if name:
                        scope[name] = value
                    expected = record["value"]
                    if expression in CORRECTED:
                        expected |= CORRECTED[expression]
                    self.assertEqual(list(differences(expected, plain(value))), [])

    def test_only_additions_and_rounding_pass(self):
        released = {"count": 2, "p": 1e-9, "tree": ["S"]}
        self.assertFalse(list(differences(released, {**released, "p": 1.0000001e-9, "new": 1})))
        for change in [{"count": 2.0}, {"p": 1.1e-9}, {"tree": ["S", "S"]}, {"tree": ["T"]}]:
            self.assertTrue(list(differences(released, {**released, **change})), change)
        self.assertEqual(list(differences({"a": None}, {})), [".a is gone"])

        released = ["a", "*", "b=1"]
        self.assertTrue(takes_every_call(released, ["a", "c=0", "*", "d=0", "b=1"]))
        for now in [["c=0", "a", "*", "b=1"], ["a", "*", "b=2"], ["a"], [*released, "c"]]:
            self.assertFalse(takes_every_call(released, now), now)
