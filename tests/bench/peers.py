"""The other parsers, where they are installed."""

import functools
import importlib.util
import shutil
import sys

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


@functools.cache
def nltk_load(bench: Bench) -> float:
    """The seconds that a process takes to load CommandTalk with NLTK."""
    return with_python_package(bench, "nltk", bench.data("nltk/commandtalk.cfg")).seconds
