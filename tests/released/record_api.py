"""Writes a release's api.rs, which uses every public item of its libraries as a program could.

Usage: python3 tests/released/record_api.py CHECKOUT RELEASE

What is `#[doc(hidden)]` is left out, as the whole crate `kakari` is, and so is what the api.rs of
an earlier release has already.

The compiler judges, since tools that compare declarations take an item that has moved to another
crate, and is exported from its old place, for a break.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

HERE = Path(__file__).resolve().parent
# Oldest first.
RELEASES = ("8c519f9", "f2eedd9")
# Each after those that it imports.
CRATES = ("syntax", "engine", "formats", "grammar", "learn", "analysis")
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}
# rustdoc gives the module that defines an item, which in `std` may be private.
PRELUDE = {
    *("AsRef", "Box", "Clone", "Copy", "Default", "DoubleEndedIterator", "Drop", "Eq", "Extend"),
    *("ExactSizeIterator", "Fn", "FnMut", "FnOnce", "From", "FromIterator", "Into", "IntoIterator"),
    *("Iterator", "Option", "Ord", "PartialEq", "PartialOrd", "Send", "Sized", "String", "Sync"),
    *("Unpin", "Vec"),
}
HEADER = """//! Every public item of the release, used as a program could. Written by record_api.py.
#![allow(warnings, clippy::all)]
use std::panic::{RefUnwindSafe, UnwindSafe};
"""


def tagged(value: Json | str) -> tuple[str, Any]:
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def listed(items: Iterable[str], brackets: str = "") -> str:
    text = ", ".join(items)
    return f"{brackets[0]}{text}{brackets[1]}" if text and brackets else text


class Crate:
    def __init__(self, name: str, docs: Json, public: dict[str, str]) -> None:
        self.index: Json = docs["index"]
        self.paths: Json = docs["paths"]
        exports = sorted(self.exports(self.item(docs["root"]), name), key=lambda each: each[0])
        self.items = [(path, item) for path, item in exports if "use" not in item["inner"]]
        # What another crate defines, by its path here.
        self.reexports = {
            path: self.definition(item["inner"]["use"]["id"])
            for path, item in exports
            if "use" in item["inner"]
        }
        self.public = public
        public.update({self.definition(item["id"]): path for path, item in self.items})
        self.self_type = ""
        self.elided = "'_"

    def item(self, number: int) -> Json:
        found: Json = self.index[str(number)]
        return found

    def definition(self, number: int) -> str:
        return "::".join(self.paths[str(number)]["path"])

    def exports(self, module: Json, path: str) -> Iterator[tuple[str, Json]]:
        for item in map(self.item, module["inner"]["module"]["items"]):
            use = item["inner"].get("use")
            target = self.index.get(str(use["id"]), item) if use else item
            inside = path if use and use["is_glob"] else f"{path}::{(use or item)['name']}"
            if "module" in target["inner"]:
                yield from self.exports(target, inside)
            else:
                yield inside, target

    def name(self, number: int) -> str:
        definition = self.definition(number)
        crate, module, *_, name = [*definition.split("::"), definition.rpartition("::")[2]]
        crate = crate.replace("serde_core", "serde")
        if crate not in ("std", "core", "alloc"):
            return self.public[definition] if crate.startswith("kakari") else f"{crate}::{name}"
        if name in PRELUDE or module in ("result", "panic"):
            return name
        return f"std::{module}::{name}"

    def path(self, path: Json, more: Iterable[str] = ()) -> str:
        kind, args = tagged(path["args"] or {"angle_bracketed": {"args": [], "constraints": []}})
        if kind == "parenthesized":
            elided, self.elided = self.elided, "'_"
            inputs = listed(map(self.type, args["inputs"]))
            output = f" -> {self.type(args['output'])}" if args["output"] else ""
            self.elided = elided
            return f"{self.name(path['id'])}({inputs}){output}"
        given = [self.type(arg.get("type", arg)) for arg in args["args"]]
        for each in args["constraints"]:
            given.append(f"{each['name']} = {self.type(each['binding']['equality']['type'])}")
        return self.name(path["id"]) + listed([*given, *more], "<>")

    def bounds(self, bounds: list[Json]) -> str:
        def bound(kind: str, it: Json) -> str:
            if kind == "outlives":
                return self.type({"lifetime": it})
            return ("?" if it["modifier"] == "maybe" else "") + self.path(it["trait"])

        return " + ".join(bound(*tagged(each)) for each in bounds if "use" not in each)

    def type(self, type_: Json) -> str:
        match tagged(type_):
            case "resolved_path", path:
                return self.path(path)
            case ("generic", "Self"):
                return self.self_type
            case ("lifetime", "'_" | None):
                return self.elided
            case "generic" | "primitive" | "lifetime", name:
                return str(name)
            case "tuple", parts:
                return f"({listed(map(self.type, parts))}{',' * (len(parts) == 1)})"
            case "slice", element:
                return f"[{self.type(element)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "borrowed_ref", it:
                lifetime = f"{self.type({'lifetime': it['lifetime']})} ".removeprefix("'_ ")
                target = self.type(it["type"])
                target = f"({target})" if " + " in target else target
                return f"&{lifetime}{'mut ' * it['is_mutable']}{target}"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", it:
                traits = [self.path(each["trait"]) for each in it["traits"]]
                return "dyn " + " + ".join(filter(None, [*traits, it["lifetime"]]))
        raise NotImplementedError(type_)

    def generics(self, *all_generics: Json, lifetimes: Iterable[str] = ()) -> tuple[str, str]:
        """The parameters in angle brackets, and the `where` clause."""
        names, clauses = list(lifetimes), []
        for generics in all_generics:
            for parameter in generics["params"]:
                it = tagged(parameter["kind"])[1]
                if it.get("is_synthetic") or parameter["name"] == "'_":
                    continue
                bounds = self.bounds(it.get("bounds", [])) or " + ".join(it.get("outlives", []))
                names.append(parameter["name"] + (bounds and f": {bounds}"))
            for it in (each["bound_predicate"] for each in generics["where_predicates"]):
                clauses.append(f"{self.type(it['type'])}: {self.bounds(it['bounds'])}")
        names.sort(key=lambda name: not name.startswith("'"))
        return listed(names, "<>"), " where " * bool(clauses) + listed(clauses)

    def call(self, path: str, function: Json, *outer: Json) -> str:
        """A function of the same signature that calls this one."""
        inputs, output = function["sig"]["inputs"], function["sig"]["output"]
        borrows_self = any(name == "self" and "borrowed_ref" in it for name, it in inputs)
        types = [self.type(it) for _, it in inputs]
        self.elided = "'this" if borrows_self and not types[0].startswith("&'") else "'_"
        result = f" -> {self.type(output)}" if output else ""
        lifetimes = ["'this"] * ("'this" in result)
        self.elided = "'_"
        if lifetimes:
            types[0] = types[0].replace("&", "&'this ", 1)
        elif output == {"generic": "Self"} and "'_" in result and len(types) > 1:
            # Elision cannot tell that the result borrows what `self` did.
            types[0], result = (it.replace("'_", "'this") for it in (types[0], result))
            lifetimes = ["'this"]
        parameters, clause = self.generics(*outer, function["generics"], lifetimes=lifetimes)
        names = "abcdefghijklmnop"[: len(types)]
        typed = listed(map("{}: {}".format, names, types))
        const = "const " * function["header"]["is_const"]
        return f"{const}fn @{parameters}({typed}){result}{clause} {{ {path}({listed(names)}) }}"

    def fields(self, kind: Json | str) -> tuple[list[tuple[str, str]], bool]:
        """The public fields with their types, and whether they are all the fields."""
        it = tagged(kind)[1] or []
        numbers = it["fields"] if isinstance(it, dict) else it
        hidden = it["has_stripped_fields"] if isinstance(it, dict) else None in it
        fields = [self.item(number) for number in numbers if number is not None]
        return [(f["name"], self.type(f["inner"]["struct_field"])) for f in fields], not hidden

    def shape(self, path: str, item: Json, kind: Json | str, head: str) -> Iterator[str]:
        """Takes a struct or a variant apart, and builds it again where a program can."""
        fields, complete = self.fields(kind)
        names = listed(f"{name}: _{name}" for name, _ in fields)
        typed = "".join(f"let _: &{type_} = _{name}; " for name, type_ in fields)
        if complete and "non_exhaustive" not in item["attrs"]:
            given = listed(f"_{name}: {type_}" for name, type_ in fields)
            built = {"tuple": f"({listed(f'_{name}' for name, _ in fields)})", "unit": ""}
            form = built.get("unit" if kind == "plain" else tagged(kind)[0], f" {{ {names} }}")
            yield f"fn @{head}({given}) -> {self.self_type} {{ {path}{form} }}"
        elif fields or "variant" in item["inner"]:
            pattern = f"{path} {{ {names}{', ' * bool(fields)}.. }}"
            yield f"fn @{head}(a: &{self.self_type}) {{ if let {pattern} = a {{ {typed}}} }}"

    def implementations(self, path: str, numbers: list[int]) -> Iterator[str]:
        traits: dict[tuple[str, str, str], list[str]] = {}
        for it in (self.item(number)["inner"]["impl"] for number in numbers):
            if it["blanket_impl"] or it["is_negative"]:
                continue
            members = [self.item(number) for number in it["items"]]
            if not it["trait"]:
                self.self_type = self.type(it["for"])
                for member in members:
                    yield from self.uses(f"{path}::{member['name']}", member, it["generics"])
            elif self.paths[str(it["trait"]["id"])]["path"][-1] not in UNSTABLE_TRAITS:
                self.self_type = self.type(it["for"])
                types = [m for m in members if "assoc_type" in m["inner"]]
                more = [
                    f"{m['name']} = {self.type(m['inner']['assoc_type']['type'])}" for m in types
                ]
                key = (*self.generics(it["generics"]), self.self_type)
                traits.setdefault(key, []).append(self.path(it["trait"], more))
        for (parameters, clause, type_), names in traits.items():
            bounds = " + ".join(sorted(names))
            yield f"fn @{parameters}(a: {type_}) -> impl {bounds}{clause} {{ a }}"

    def implementable(self, path: str, trait: Json) -> Iterator[str]:
        """Implements the required methods alone and then all, and calls each on an object."""
        methods = [self.item(number) for number in trait["items"]]
        for with_provided in (False, True):
            self.self_type, bodies = "Self", ""
            for method in methods:
                function = method["inner"]["function"]
                if with_provided or not function["has_body"]:
                    inputs, output = function["sig"]["inputs"], function["sig"]["output"]
                    typed = listed(f"{name}: {self.type(it)}" for name, it in inputs)
                    result = self.type(output or {"tuple": []})
                    bodies += f"fn {method['name']}({typed}) -> {result} {{ loop {{}} }} "
            yield f"fn @() {{ struct Own; impl {path} for Own {{ {bodies}}} }}"
        self.self_type = f"(dyn {path} + 'static)"
        for method in methods:
            yield self.call(f"{path}::{method['name']}", method["inner"]["function"])
        for number in trait["implementations"]:
            yield from self.implementations(path, [number])

    def uses(self, path: str, item: Json, *outer: Json) -> Iterator[str]:
        match tagged(item["inner"]):
            case "function", it:
                yield self.call(path, it, *outer)
            case "constant" | "assoc_const", it:
                yield f"const _: {self.type(it['type'])} = {path};"
            case "type_alias", it:
                head = self.generics(it["generics"])[0]
                yield f"fn @{head}(a: {path}{head}) -> {self.type(it['type'])} {{ a }}"
            case "trait", it:
                yield from self.implementable(path, it)
            case ("struct" | "enum") as kind, it:
                head = self.generics(it["generics"])[0]
                self.self_type = path + listed((p["name"] for p in it["generics"]["params"]), "<>")
                if kind == "struct":
                    yield from self.shape(path, item, it["kind"], head)
                else:
                    yield from self.variants(path, item, head)
                yield from self.implementations(path, it["impls"])
            case _:
                raise NotImplementedError(path)

    def uses_as(self, path: str, definition: str) -> Iterator[str]:
        """Shows that `path` in another crate is this crate's item or module."""
        if definition not in self.public:
            module = definition.removeprefix("kakari_") + "::"
            names = [own.removeprefix(module) for own, _ in self.items if own.startswith(module)]
            inside = sorted({name.partition("::")[0] for name in names})
            yield f"fn @() {{ use {path}::{listed(inside, '{}')}; }}"
            return
        own = self.public[definition]
        item = dict(self.items)[own]
        match tagged(item["inner"]):
            case "struct" | "enum", it:
                head = self.generics(it["generics"])[0]
                given = listed((p["name"] for p in it["generics"]["params"]), "<>")
                yield f"fn @{head}(a: {path}{given}) -> {own}{given} {{ a }}"
            case "trait", _:
                yield f"fn @(a: &dyn {path}) -> &dyn {own} {{ a }}"
            case _:
                yield from self.uses(path, item)

    def variants(self, path: str, item: Json, head: str) -> Iterator[str]:
        arms = []
        for variant in map(self.item, item["inner"]["enum"]["variants"]):
            name = f"{path}::{variant['name']}"
            yield from self.shape(name, variant, variant["inner"]["variant"]["kind"], head)
            arms.append(f"{name} {{ .. }}")
        if "non_exhaustive" not in item["attrs"]:
            yield f"fn @{head}(a: {self.self_type}) {{ let ({' | '.join(arms)}) = a; }}"


def recorded(release: str) -> set[str]:
    text = (HERE / release / "api.rs").read_text()
    return set(re.sub(r"fn f\d+", "fn @", text).splitlines())


def main() -> None:
    checkout, release = Path(sys.argv[1]).resolve(), sys.argv[2]
    names = [name for name in CRATES if (checkout / "grammar-lang" / name).is_dir()]
    packages = [f"--package=kakari-{name}" for name in names]
    subprocess.run(
        ["cargo", "doc", "--lib", "--no-deps", "--locked", "--target-dir=target", *packages],
        cwd=checkout,
        env={
            **os.environ,
            "RUSTC_BOOTSTRAP": "1",
            "RUSTDOCFLAGS": "-Z unstable-options --output-format json",
        },
        check=True,
    )
    public: dict[str, str] = {}
    crates: dict[str, Crate] = {}
    uses: list[str] = []
    for name in names:
        docs = json.loads((checkout / f"target/doc/kakari_{name}.json").read_text())
        crate = crates[f"kakari_{name}"] = Crate(name, docs, public)
        uses += [use for path, item in crate.items for use in crate.uses(path, item)]
        for path, definition in crate.reexports.items():
            uses += crates[definition.partition("::")[0]].uses_as(path, definition)
    earlier = set().union(*map(recorded, RELEASES[: RELEASES.index(release)]))
    lines = [f"use kakari_{name} as {name};" for name in names]
    lines += [use for use in dict.fromkeys(uses) if use not in earlier]
    numbered = (line.replace("fn @", f"fn f{n}") for n, line in enumerate(lines))
    (HERE / release / "api.rs").write_text(HEADER + "\n".join(numbered) + "\n")


if __name__ == "__main__":
    main()
