import itertools
import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..editor import Editor, editing
from ..harness import Bench, Goal, Result, agree, ratio
from ..peers import nltk_load

# A category that the grammar lacks, so that each keystroke changes the findings.
TYPED = " TYPO_"
RULES_EDITED = 20
# Some keys come before the check of the gold trees has started, and some in the middle of it.
SECONDS_BEFORE_KEYS = [0.05, 0.2, 0.05, 0.25, 0.1, 0.3]
GOLD_TREES = 1000
EDITS = 10_000


@dataclass
class Timings:
    findings: list[float] = field(default_factory=list)
    hovers: list[float] = field(default_factory=list)


def keystroke(bench: Bench) -> Iterator[Result]:
    """Typing in CommandTalk's rules, without and with 1,000 gold trees (95th percentiles)."""
    grammar = bench.data("nltk/commandtalk.cfg")
    text = grammar.read_text("latin-1")
    sentences = bench.run("generate", grammar, "--count", GOLD_TREES, runs=1).stdout
    best = bench.run(
        "parse", grammar, "--input", bench.write("s.txt", sentences), "--format", "json", runs=1
    )
    gold = [f"gold {line['readings'][0]['tree']}\n" for line in best.json_lines()]
    agree(len(gold), GOLD_TREES, "the number of gold trees")

    plain, with_gold = Timings(), Timings()
    with (
        editing(bench.kakari, bench.scratch / "plain.cfg", text) as plain_editor,
        editing(bench.kakari, bench.scratch / "gold.cfg", text + "".join(gold)) as gold_editor,
    ):
        # The two take turns, so that a change in the machine's speed falls on both.
        for line, column in rule_ends(text):
            time.sleep(2)
            type_in_rule(plain_editor, line, column, plain)
            type_in_rule(gold_editor, line, column, with_gold)

    first, first_with_gold = percentile_95(plain.findings), percentile_95(with_gold.findings)
    yield ratio("with gold trees, times the wait", first_with_gold, first, Goal.at_most(1.5))
    hover = percentile_95(with_gold.hovers)
    yield Result("seconds to a hover while gold trees are checked", hover, Goal.at_most(0.5))
    yield ratio("times as fast as NLTK's load", nltk_load(bench), first, Goal.at_least(30))


def server_memory(bench: Bench) -> Iterator[Result]:
    """The server's memory over 10,000 edits of ATIS with its sentences, each edit analysed."""
    text = bench.data("nltk/atis.cfg").read_text("latin-1")
    listing = bench.data("nltk/atis_sentences.txt").read_text("latin-1").splitlines()
    examples = [f'parse "{line.split(" : ")[1]}"\n' for line in listing if line[:1].isdigit()]
    megabytes = []
    with editing(bench.kakari, bench.scratch / "atis.cfg", text + "".join(examples)) as editor:
        for number, (line, column) in zip(range(EDITS // 2), itertools.cycle(rule_ends(text))):
            typed = f"{TYPED}{number}"
            editor.keystroke(line, column, 0, typed)
            editor.hover(line, column)
            editor.keystroke(line, column, len(typed), "")
            megabytes.append(editor.megabytes())
    tenth = len(megabytes) // 10
    early, late = max(megabytes[tenth : 2 * tenth]), max(megabytes[-tenth:])
    detail = f"{late:.0f} MB against {early:.0f} MB"
    yield Result(
        "the last 1,000 edits against the second 1,000", late / early, Goal.at_most(1.1), detail
    )


def rule_ends(text: str) -> list[tuple[int, int]]:
    """The line and last column of rules spread evenly through the file."""
    lines = enumerate(text.split("\n"))
    ends = [
        (number, len(line.rstrip())) for number, line in lines if " -> " in line and "#" not in line
    ]
    return ends[:: len(ends) // RULES_EDITED][:RULES_EDITED]


def type_in_rule(editor: Editor, line: int, column: int, timings: Timings) -> None:
    """Types a category at the end of a rule, hovers on it, and deletes it."""
    for typed, character in enumerate(TYPED):
        time.sleep(SECONDS_BEFORE_KEYS[typed])
        seconds, findings = editor.keystroke(line, column + typed, 0, character)
        timings.findings.append(seconds)
    is_found = any(TYPED.strip() in finding["message"] for finding in findings)
    agree(is_found, True, "whether the typed category is found undefined")

    seconds, hover = editor.hover(line, column)
    timings.hovers.append(seconds)
    agree(TYPED in hover, True, "whether the hover shows the edited rule")
    timings.findings.append(editor.keystroke(line, column, len(TYPED), "")[0])


def percentile_95(seconds: list[float]) -> float:
    return statistics.quantiles(seconds, n=20, method="inclusive")[-1]
