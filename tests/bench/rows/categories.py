import math
from collections.abc import Iterator

from ..corpora import japanese, write_tagged
from ..harness import Bench, Goal, Result, duration

CATEGORIES = [6, 12, 24, 48]

# Normal form with 48 categories is too slow for the whole corpus.
SENTENCES = 300
MOST_WORDS = 30


def categories(bench: Bench) -> Iterator[Result]:
    """The time for a pass of inside-outside, from 6 to 48 categories."""
    corpus = write_tagged(bench, japanese(bench, MOST_WORDS)[:SENTENCES])

    def seconds_for_a_pass(count: int, passes: int, options: list[str]) -> float:
        learn = ["learn", "dependency", corpus, "--categories", count, *options, "-o", "-"]
        learn += ["--held-out", 0, "--passes"]
        return (bench.run(*learn, 1 + passes).seconds - bench.run(*learn, 1).seconds) / passes

    for name, options, passes, power in [
        ("dependency grammar", [], 15, 2),
        ("normal form", ["--normal-form"], 2, 3),
    ]:
        times = [seconds_for_a_pass(count, passes, options) for count in CATEGORIES]
        exponent = math.log(times[-1] / times[0], CATEGORIES[-1] / CATEGORIES[0])
        each = zip(CATEGORIES, map(duration, times), strict=True)
        detail = ", ".join(f"{time} for {count}" for count, time in each)
        yield Result(f"{name}, power of the categories", exponent, Goal.at_most(power), detail)
