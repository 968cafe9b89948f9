"""The other parsers, where they are installed."""

import dataclasses
import functools
import importlib.util
import os
import shutil
import sys
from pathlib import Path

from .harness import PROGRAMS, Bench, Missing, Run


def with_python_package(bench: Bench, package: str, *arguments: object) -> Run:
    """Runs the program in programs/ that uses this package."""
    if importlib.util.find_spec(package) is None:
        raise Missing(f"Python cannot import {package}")
    return bench.measure([sys.executable, PROGRAMS / f"with_{package}.py", *arguments])


def io(bench: Bench, *arguments: object) -> Run:
    """Runs Mark Johnson's inside-outside program."""
    program = shutil.which("io")
    if program is None:
        raise Missing("Mark Johnson's `io` is not on PATH")
    return bench.measure([program, *arguments])


def berkeley(bench: Bench, program: str, *arguments: object) -> Run:
    """Runs one of the Berkeley parser's programs, once."""
    jar = os.environ.get("BERKELEY_PARSER")
    if jar is None or shutil.which("java") is None:
        raise Missing("it needs java, and the Berkeley parser's jar in BERKELEY_PARSER")
    command = ["java", "-Xmx6g", "-cp", jar, f"edu.berkeley.nlp.PCFGLA.{program}"]
    return bench.measure([*command, *arguments], runs=1)


def released(
    bench: Bench, variable: str = "KAKARI_RELEASED", release: str = "the first release"
) -> Bench:
    """The same bench with the executable of a release."""
    executable = os.environ.get(variable)
    if executable is None:
        raise Missing(f"{variable} does not name the executable of {release}")
    return dataclasses.replace(bench, kakari=Path(executable))


@functools.cache
def nltk_load(bench: Bench) -> float:
    """The seconds that a process takes to load CommandTalk with NLTK."""
    return with_python_package(bench, "nltk", bench.data("nltk/commandtalk.cfg")).seconds
