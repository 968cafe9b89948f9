import os
from collections.abc import Iterator

from ..harness import Bench, Goal, Missing, Result, agree, ratio


def cores(bench: Bench) -> Iterator[Result]:
    """Batch parsing and learning on two cores, against one."""
    if (os.cpu_count() or 1) < 2:
        raise Missing("this machine has one core")
    sentences = bench.write("batch.txt", bench.data("gum/dev.tags").read_text() * 5)
    corpus = bench.data("wikipedia-ja/train-2000.knp")
    commands = {
        "parsing": ["parse", bench.data("gum/tags.pcfg"), "--input", sentences, "--format", "json"],
        "learning": ["learn", "dependency", corpus, "--categories", 12, "-o", "-"],
    }
    for work, command in commands.items():
        one, two = bench.run(*command, jobs=1), bench.run(*command, jobs=2)
        agree(two.stdout.splitlines(), one.stdout.splitlines(), f"the lines that {work} writes")
        yield ratio(f"{work}, times as fast", one.seconds, two.seconds, Goal.at_least(1.8))
