"""Records the installed module's names, answers and pickles, for tests/python/test_released.py.

Usage: python3 tests/released/record_python.py RELEASE

That Python must have the release's wheel and NLTK, and record.py must have written files/.
"""

import inspect
import json
import math
import os
import pickle
import re
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import kakari
import kakari.nltk
import nltk

HERE = Path(__file__).resolve().parent
Json = dict[str, Any]

ANY_WORDING = "…"
# The attributes that are prose, or a file's text with its comments.
WORDING = {"message", "hint", "warnings", "text"}
PROTOCOLS = {"__bool__", "__eq__", "__getitem__", "__hash__", "__iter__", "__len__"}
PROTOCOLS |= {"_repr_html_", "_repr_svg_"}


def is_own(class_: type) -> bool:
    return class_.__module__.partition(".")[0] == "kakari"


def parameters(function: Callable[..., object]) -> list[str]:
    """As a `def` has them, such as `limit=None`, with `*` before those that need their names."""
    signature = inspect.signature(function)
    bare = [it.replace(annotation=it.empty) for it in signature.parameters.values()]
    text = str(inspect.Signature(bare))[1:-1]
    return text.split(", ") if text else []


def members(class_: type) -> Iterator[str]:
    for base in filter(is_own, class_.__mro__):
        for name, member in vars(base).items():
            if not name.startswith("_") or (name in PROTOCOLS and member is not None):
                yield name


def names() -> Iterator[Json]:
    """Each public name, with how it is called and what it derives from."""
    for module in (kakari, kakari.nltk):
        for name in module.__all__:
            path, it = f"{module.__name__}.{name}", getattr(module, name)
            if not isinstance(it, type):
                yield {"name": path, **({"parameters": parameters(it)} if callable(it) else {})}
                continue
            bases = [base.__name__ for base in it.__mro__[1:] if base.__name__[0] != "_"]
            record: Json = {"name": path, "bases": bases}
            if issubclass(it, tuple):
                record["fields"] = list(it._fields)  # type: ignore[attr-defined]
            # A program does not make the others itself, or only as it would their base.
            if module is kakari.nltk or name in ("GrammarError", "Tree"):
                record["parameters"] = parameters(it)
            yield record
            for member in sorted(set(members(it))):
                value = getattr(it, member)
                is_method = callable(value) and not member.startswith("__")
                called = {"parameters": parameters(value)} if is_method else {}
                yield {"name": f"{path}.{member}", **called}


def attribute(value: object, name: str) -> object:
    try:
        found = getattr(value, name)
    except kakari.KakariError as error:
        return {"raises": type(error).__name__}
    if name in WORDING and found is not None:
        return ANY_WORDING if isinstance(found, str) else [ANY_WORDING] * len(found)
    return plain(found)


def plain(value: object) -> object:
    """As JSON. An object of Kakari's is its class and all its public attributes."""
    class_ = type(value)
    if isinstance(value, kakari.Tree | nltk.Tree):
        return " ".join(str(value).split())
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    if is_own(class_):
        public = {*members(class_), *getattr(value, "__dict__", ())}
        data = [it for it in public if it[0] != "_" and not callable(getattr(class_, it, None))]
        return {"class": class_.__name__, **{it: attribute(value, it) for it in sorted(data)}}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value]  # type: ignore[attr-defined]


def raised(call: Callable[[], object]) -> Exception:
    try:
        call()
    except Exception as error:
        return error
    raise AssertionError("nothing was raised")


def new_scope() -> Json:
    return {"kakari": kakari, "nltk": nltk, "Path": Path, "raised": raised}


@contextmanager
def in_copy_of_files(release: Path) -> Iterator[Path]:
    before = Path.cwd()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(shutil.copytree(release / "files", Path(scratch, "files")))
        try:
            yield Path.cwd()
        finally:
            os.chdir(before)


def without_paths(pickled: bytes, folder: Path) -> bytes:
    """With `x` for each letter of this folder and those above it. Lengths stay, as they must."""
    for path in [folder, *folder.parents]:
        start = os.fsencode(path) + b"/"
        pickled = pickled.replace(start, re.sub(rb"[^/]", b"x", start))
    return pickled


def answers(release: Path) -> Iterator[Json]:
    scope = new_scope()
    with in_copy_of_files(release) as folder:
        for line in (release / "python.txt").read_text("utf-8").splitlines():
            if not line or line.startswith("#"):
                continue
            name, _, expression = line.rpartition(" = ")
            value = eval(expression, scope)
            if name:
                scope[name] = value
                pickled = without_paths(pickle.dumps(value), folder)
                (release / "pickles" / f"{name}.pickle").write_bytes(pickled)
            yield {"name": name or None, "expression": expression, "value": plain(value)}


def write(path: Path, records: Iterator[Json]) -> None:
    lines = (json.dumps(record, ensure_ascii=False, separators=(",", ":")) for record in records)
    path.write_text("\n".join(lines) + "\n", "utf-8")


def main() -> None:
    release = HERE / sys.argv[1]
    (release / "pickles").mkdir(exist_ok=True)
    write(release / "python-names.jsonl", names())
    write(release / "python-answers.jsonl", answers(release))


if __name__ == "__main__":
    main()
