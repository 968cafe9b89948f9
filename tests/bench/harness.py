"""Timed runs, goals, and the comparison of answers."""

import json
import math
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

PROGRAMS = Path(__file__).parent / "programs"

# A command is not run again once its runs have taken this long.
ENOUGH_SECONDS = 4.0


class Missing(Exception):
    """A peer or a corpus is not there, so the rest of the row is skipped."""


class Disagreement(Exception):
    """Two answers that must be the same are not."""


class Failure(Exception):
    """A command could not run."""


@dataclass(frozen=True)
class Run:
    """A whole process: its wall time, its peak resident memory and what it wrote."""

    seconds: float
    megabytes: float
    stdout: str
    stderr: str

    def json_lines(self) -> list[Any]:
        return [json.loads(line) for line in self.stdout.splitlines()]


@dataclass(frozen=True)
class Goal:
    bound: float
    is_upper: bool

    @classmethod
    def at_least(cls, bound: float) -> Self:
        return cls(bound, is_upper=False)

    @classmethod
    def at_most(cls, bound: float) -> Self:
        return cls(bound, is_upper=True)

    def is_met_by(self, value: float) -> bool:
        return value <= self.bound if self.is_upper else value >= self.bound

    def __str__(self) -> str:
        return f"at {'most' if self.is_upper else 'least'} {self.bound:g}"


@dataclass(frozen=True)
class Result:
    name: str
    value: float
    goal: Goal
    detail: str = ""

    def __str__(self) -> str:
        verdict = "met" if self.goal.is_met_by(self.value) else "MISSED"
        value = f"{self.value:.0f}" if self.value >= 100 else f"{self.value:.3g}"
        detail = f"; {self.detail}" if self.detail else ""
        return f"{self.name}: {value} ({self.goal}: {verdict}){detail}"


@dataclass(frozen=True)
class Bench:
    kakari: Path
    corpora: Path
    scratch: Path
    runs: int

    def data(self, name: str) -> Path:
        path = self.corpora / name
        if not path.exists():
            raise Missing(f"there is no {path}")
        return path

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text, encoding="utf-8")
        return path

    def run(self, *arguments: object, jobs: int = 1, runs: int | None = None) -> Run:
        """The fastest of several runs of Kakari. Findings are no failure."""
        return self.measure([self.kakari, *arguments, "--jobs", jobs], runs, statuses=(0, 1))

    def measure(
        self, command: Sequence[object], runs: int | None = None, statuses: Sequence[int] = (0,)
    ) -> Run:
        """The fastest of several runs of any command."""
        done = [self._once(command, statuses)]
        while len(done) < (runs or self.runs) and sum(run.seconds for run in done) < ENOUGH_SECONDS:
            done.append(self._once(command, statuses))
        return min(done, key=lambda run: run.seconds)

    def _once(self, command: Sequence[object], statuses: Sequence[int]) -> Run:
        words = [str(word) for word in command]
        outputs = [self.scratch / "stdout", self.scratch / "stderr"]
        launcher = [sys.executable, "-I", "-S", str(PROGRAMS / "launch.py"), *map(str, outputs)]
        report = subprocess.run(launcher + words, stdout=subprocess.PIPE, check=True, text=True)
        status, seconds, megabytes = map(float, report.stdout.split())
        stdout, stderr = (path.read_text("utf-8", errors="replace") for path in outputs)
        if status not in statuses:
            raise Failure(f"{' '.join(words)} ended with status {status:.0f}\n{stderr[-2000:]}")
        return Run(seconds, megabytes, stdout, stderr)


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"


def ratio(name: str, above: float, below: float, goal: Goal) -> Result:
    """One time over another."""
    return Result(name, above / below, goal, f"{duration(above)} against {duration(below)}")


def agree(actual: object, expected: object, what: str, tolerance: float = 0.0) -> None:
    """Raises at the first difference. Lists are compared item by item."""
    if isinstance(actual, list) and isinstance(expected, list):
        agree(len(actual), len(expected), f"the number of {what}")
        for number, pair in enumerate(zip(actual, expected, strict=True), start=1):
            agree(*pair, f"number {number} of {what}", tolerance)
        return
    if isinstance(actual, float) and isinstance(expected, float):
        is_same = math.isclose(actual, expected, abs_tol=tolerance)
    else:
        is_same = actual == expected
    if not is_same:
        raise Disagreement(f"{what} is {actual!r:.200}, not {expected!r:.200}")
