import json
from collections.abc import Iterator

from ..harness import Bench, Goal, Result, agree, ratio
from ..peers import nltk_load

UNDEFINED_CATEGORIES = 24


def check(bench: Bench) -> Iterator[Result]:
    """Checking CommandTalk, against NLTK merely loading it."""
    run = bench.run("check", bench.data("nltk/commandtalk.cfg"), "--format", "json")
    findings = json.loads(run.stdout)
    undefined = {each["message"] for each in findings if each["code"] == "undefined-category"}
    agree(len(undefined), UNDEFINED_CATEGORIES, "the number of undefined categories")
    yield Result("megabytes", run.megabytes, Goal.at_most(150))
    yield ratio("times as fast", nltk_load(bench), run.seconds, Goal.at_least(10))
