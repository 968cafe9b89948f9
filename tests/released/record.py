"""Records what an executable stores and answers, for main.rs to hold later ones to.

Usage: python3 tests/released/record.py KAKARI RELEASE
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import IO, Any

HERE = Path(__file__).resolve().parent
Json = dict[str, Any]

# The fields that are prose or pictures. They must stay, and stay strings.
WORDING = {"message", "hint", "error", "summary", "headline", "decision", "note", "text", "svg"}
WORDING |= {"label", "tooltip", "title", "warnings", "pruning", "newText"}
# What an editor only hands back. It must stay, and keep its type.
OPAQUE = {"claim", "figure", "sentence"}
SAMPLE_VALUES = {"--encoding": "utf-8", "--scale": "1:5"}
SAMPLE_VALUES["--dialect"] = "corpussearch,word-lemma,bare-punctuation"
PREVIEW = "kakari/preview"
GRAMMAR = "written/editor.kkr"
WHOLE = {"start": {"line": 0, "character": 0}, "end": {"line": 999, "character": 0}}
HINTS = ("readings", "goldRanks", "probabilities")


def without_wording(value: object, key: str = "") -> object:
    if isinstance(value, dict) and key in ("links", "spots"):
        # Where it stands in the drawing.
        value = {**value, "line": "#", "start": "#", "end": "#"}
    if isinstance(value, dict):
        return {name: without_wording(field, name) for name, field in value.items()}
    if isinstance(value, list):
        return [without_wording(item, key) for item in value]
    return "…" if isinstance(value, str) and key in WORDING else value


def without_opaque(value: object, key: str = "") -> object:
    if key in OPAQUE and value is not None:
        return "…" if isinstance(value, str) else {}
    if isinstance(value, dict):
        return {name: without_opaque(field, name) for name, field in value.items()}
    return list(map(without_opaque, value)) if isinstance(value, list) else value


def filled(params: object, preview: object) -> object:
    """With each `{"$preview": POINTER}` replaced by that part of the preview."""
    if isinstance(params, dict) and "$preview" in params:
        part: Any = preview
        for step in params["$preview"].split("/")[1:]:
            part = part[int(step) if isinstance(part, list) else step]
        return part
    if isinstance(params, dict):
        return {name: filled(field, preview) for name, field in params.items()}
    return [filled(item, preview) for item in params] if isinstance(params, list) else params


def json_values(text: str) -> Iterator[object]:
    while text := text.lstrip():
        value, end = json.JSONDecoder().raw_decode(text)
        yield without_wording(value)
        text = text[end:]


def answer(kakari: str, files: Path, line: str) -> Json:
    command, _, target = line.partition(" > ")
    kind, *arguments = shlex.split(command)
    with tempfile.TemporaryDirectory() as scratch:
        folder = files if kind == "stored" else shutil.copytree(files, Path(scratch, "files"))
        run = subprocess.run([kakari, *arguments], cwd=folder, capture_output=True, text=True)
    if kind != "status" and run.returncode > 1:
        sys.exit(f"{line}\n{run.stderr}")
    if target:
        (files / target).write_text(run.stdout)
    kept = {kind: run.stdout} if kind in ("text", "rows") else {}
    values = {"json": list(json_values(run.stdout))} if kind == "json" else {}
    return {"arguments": arguments, "status": run.returncode, **kept, **values}


def flags(kakari: str, command: list[str]) -> Iterator[Json]:
    """Each spelling of each flag, with each value that the help lists."""
    usage = subprocess.check_output([kakari, *command, "-h"], text=True)
    uses: list[str] = []
    for short, long, value, rest in re.findall(
        r"^ +(?:(-\w), )?(--[\w-]+)( <.*?>)?(.*)", usage, re.M
    ):
        listed = re.search(r"\[possible values: (.*?)\]", rest)
        values = listed[1].split(", ") if listed else [SAMPLE_VALUES.get(long, "1")]
        for name in filter(None, [short, long, *re.findall(r"\[alias: (.*?)\]", rest)]):
            uses += [f"{name} {each}" for each in values] if value else [name]
            uses += [f"{name} 1"] if rest.startswith(" [<") else []
    yield {"command": command, "flags": uses}
    commands = usage.partition("Commands:\n")[2].partition("\n\n")[0]
    for name in re.findall(r"^  (?!help)(\w+)", commands, re.M):
        yield from flags(kakari, [*command, name])


def send(stream: IO[bytes], message: Json) -> None:
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    stream.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    stream.flush()


def result(stream: IO[bytes], files: Path) -> object:
    while True:
        length = int(stream.readline().split(b":")[1])
        stream.readline()
        message = json.loads(stream.read(length).decode().replace(files.as_uri() + "/", ""))
        if "method" not in message:
            return message["result"]


def request(
    kakari: str,
    files: Path,
    settings: Json,
    file: str,
    method: str,
    params: Json,
    preview: Json | None = None,
) -> Json:
    """`preview` has the parameters of a preview to ask for first, whose parts `params` name."""
    document = {"uri": (files / file).as_uri()}
    opened = {**document, "languageId": "ini", "version": 1, "text": (files / file).read_text()}
    start = {"rootUri": files.as_uri(), "capabilities": {}, "initializationOptions": settings}
    with subprocess.Popen([kakari, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        assert server.stdin and server.stdout
        send(server.stdin, {"id": 1, "method": "initialize", "params": start})
        result(server.stdout, files)
        send(server.stdin, {"method": "initialized", "params": {}})
        send(server.stdin, {"method": "textDocument/didOpen", "params": {"textDocument": opened}})
        given = {"textDocument": document, **params}
        shown = None
        if preview:
            first = {"textDocument": document, **preview}
            send(server.stdin, {"id": 2, "method": PREVIEW, "params": first})
            shown = result(server.stdout, files)
        send(server.stdin, {"id": 3, "method": method, "params": filled(given, shown)})
        found = without_opaque(without_wording(result(server.stdout, files)))
    asked = {"settings": settings, "file": file, "method": method, "params": params}
    return {**asked, **({"preview": preview} if preview else {}), "result": found}


def at(file: Path, start: str) -> Json:
    """A preview of the first line that starts so."""
    lines = file.read_text().splitlines()
    line = next(number for number, text in enumerate(lines) if text.startswith(start))
    return {"position": {"line": line, "character": 1}, "readings": 1, "columns": 60}


def first_requests(kakari: str, files: Path) -> Iterator[Json]:
    for start in ('parse "owls', "reject", "gold (", "%start"):
        yield request(kakari, files, {}, GRAMMAR, PREVIEW, at(files / GRAMMAR, start))
    for hint in HINTS:
        settings = {"inlayHints": {name: name == hint for name in HINTS}}
        yield request(kakari, files, settings, GRAMMAR, "textDocument/inlayHint", {"range": WHOLE})
    for shown in (True, False):
        yield request(
            kakari, files, {"kakari": {"codeLens": shown}}, GRAMMAR, "textDocument/codeLens", {}
        )
    for file in ("written/small.cfg", "written/setup.cfg"):
        yield request(
            kakari, files, {}, file, "kakari/isGrammar", {"text": (files / file).read_text()}
        )
        for cfg in ("detect", "always", "never"):
            yield request(kakari, files, {"cfg": cfg}, file, "textDocument/foldingRange", {})


def second_requests(kakari: str, files: Path) -> Iterator[Json]:
    for file, start in [
        ("written/features.kkr", 'parse "every'),
        ("written/features.kkr", 'reject "every'),
        ("written/text.kkr", "parse"),
        ("written/conflict.kkr", "gold"),
    ]:
        yield request(kakari, files, {}, file, PREVIEW, at(files / file, start))

    file = "written/prefer.kkr"
    ask = partial(request, kakari, files, {}, file)
    example = at(files / file, "parse")
    yield ask(PREVIEW, {**example, "quick": True})
    yield ask(PREVIEW, {**example, "readings": 2, "drawn": 1})
    for claims in [
        {"/doubts/0/choices/1/claim": True},
        {"/doubts/0/choices/0/claim": False, "/readings/0/nodes/4/claim": True},
        {"/readings/0/nodes/0/claim": False},
    ]:
        decisions = [
            {"sentence": {"$preview": "/sentence"}, "claim": {"$preview": claim}, "accepted": holds}
            for claim, holds in claims.items()
        ]
        yield ask(PREVIEW, {**example, "decisions": decisions}, example)
    figure = {"figure": {"$preview": "/readings/0/figure"}}
    yield ask("kakari/draw", {**figure, "folded": [4]}, example)
    yield ask("kakari/draw", {**figure, "width": 9999, "height": 9999}, example)

    # Neither has `gold from`, whose hint is there only once the examples are checked.
    for file in ("written/prefer.kkr", "written/hidden-prefer.kkr"):
        yield request(kakari, files, {}, file, "textDocument/inlayHint", {"range": WHOLE})
        yield request(kakari, files, {}, file, "textDocument/codeLens", {})


REQUESTS = {"8c519f9": first_requests, "f2eedd9": second_requests}


def write(path: Path, records: Iterator[Json]) -> None:
    lines = (json.dumps(record, ensure_ascii=False, separators=(",", ":")) for record in records)
    path.write_text("\n".join(lines) + "\n")


def main() -> None:
    kakari, folder = str(Path(sys.argv[1]).resolve()), HERE / sys.argv[2]
    files, lines = folder / "files", (folder / "commands.txt").read_text().splitlines()
    answers = (answer(kakari, files, line) for line in lines if line[:1].isalpha())
    write(folder / "answers.jsonl", answers)
    write(folder / "flags.jsonl", flags(kakari, []))
    write(folder / "requests.jsonl", REQUESTS[folder.name](kakari, files))


if __name__ == "__main__":
    main()
