"""Just enough of an editor to time `kakari lsp`."""

import json
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

Json = dict[str, Any]


class Editor:
    """One open file, edited a character at a time."""

    def __init__(self, server: subprocess.Popen[bytes], path: Path, text: str) -> None:
        assert server.stdin and server.stdout
        self._input: IO[bytes] = server.stdin
        self._output: IO[bytes] = server.stdout
        self._pid = server.pid
        self._uri = path.as_uri()
        self._version = 0
        self._last_id = 0
        self._request("initialize", {"capabilities": {}, "rootUri": path.parent.as_uri()})
        self._send({"method": "initialized", "params": {}})
        document = {"uri": self._uri, "languageId": "kakari", "version": 0, "text": text}
        self._send({"method": "textDocument/didOpen", "params": {"textDocument": document}})
        sent = time.perf_counter()
        self.seconds_to_open = self._findings()[0] - sent

    def keystroke(
        self, line: int, column: int, deleted: int, typed: str
    ) -> tuple[float, list[Json]]:
        """The seconds until the first findings for the new text, and those findings."""
        self._version += 1
        start = {"line": line, "character": column}
        end = {"line": line, "character": column + deleted}
        params = {
            "textDocument": {"uri": self._uri, "version": self._version},
            "contentChanges": [{"range": {"start": start, "end": end}, "text": typed}],
        }
        sent = time.perf_counter()
        self._send({"method": "textDocument/didChange", "params": params})
        arrived, findings = self._findings()
        return arrived - sent, findings

    def hover(self, line: int, column: int) -> tuple[float, str]:
        """The seconds until the hover, and its text."""
        params = {
            "textDocument": {"uri": self._uri},
            "position": {"line": line, "character": column},
        }
        sent = time.perf_counter()
        arrived, reply = self._request("textDocument/hover", params)
        return arrived - sent, str(reply["result"]["contents"]["value"])

    def preview(self, line: int, is_quick: bool) -> tuple[float, Json]:
        """The seconds until the preview of the example on this line, and that preview."""
        params = {
            "textDocument": {"uri": self._uri},
            "position": {"line": line, "character": 0},
            "quick": is_quick,
        }
        sent = time.perf_counter()
        arrived, reply = self._request("kakari/preview", params)
        return arrived - sent, reply["result"]

    def megabytes(self) -> float:
        """The server's resident memory, as Linux reports it."""
        status = Path(f"/proc/{self._pid}/status").read_text()
        return int(status.split("VmRSS:")[1].split()[0]) / 1024

    def _findings(self) -> tuple[float, list[Json]]:
        arrived, message = self._receive(
            lambda message: message.get("params", {}).get("version") == self._version
        )
        return arrived, message["params"]["diagnostics"]

    def _request(self, method: str, params: Json) -> tuple[float, Json]:
        self._last_id += 1
        self._send({"id": self._last_id, "method": method, "params": params})
        return self._receive(lambda message: message.get("id") == self._last_id)

    def _send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._input.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._input.flush()

    def _receive(self, is_wanted: Callable[[Json], bool]) -> tuple[float, Json]:
        """The next such message and when its last byte came: decoding it is not timed."""
        while True:
            length = int(self._output.readline().removeprefix(b"Content-Length:"))
            self._output.readline()
            body = self._output.read(length)
            arrived = time.perf_counter()
            message: Json = json.loads(body)
            if is_wanted(message):
                return arrived, message


@contextmanager
def editing(kakari: Path, path: Path, text: str) -> Iterator[Editor]:
    """A server of its own with `text` open as `path`."""
    with subprocess.Popen([kakari, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        yield Editor(server, path, text)
