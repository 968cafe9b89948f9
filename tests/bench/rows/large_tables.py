import statistics
import time
from collections.abc import Iterator

from ..editor import editing
from ..harness import Bench, Goal, Result, agree, ratio

WORDS = 1000
ENTRIES_IN_A_ROW = 10
RULES = """\
S -> NP:subject ^VP
VP -> ^V NP:object [0.7] | ^VP PP [0.3]
NP -> N [0.8] | ^NP PP [0.2]
PP -> @P ^NP
P -> 'with'
parse "n1 v1 n2 with n3"
"""
# It gives every later category another number, and is undefined.
TYPED = "Typo "
LOADS = 3
SECONDS_BEFORE_KEY = 0.15


def large_tables(bench: Bench) -> Iterator[Result]:
    """Typing above and below a million entries (medians), against opening their file."""
    lexicon = "".join(f"V -> 'v{word}'\nN -> 'n{word}'\n" for word in range(WORDS))
    grammar = RULES + lexicon
    for kind, table in [("attach", attach_table()), ("prefer", prefer_table())]:
        bench.write(f"{kind}.kkr", table)
        layouts = [("the same", table), ("an included", f'%include "{kind}.kkr"\n')]
        for where, tables in layouts:
            load, keystroke = load_and_type(bench, grammar + tables)
            yield ratio(f"`{kind}` in {where} file", keystroke, load, Goal.at_most(0.1))


def load_and_type(bench: Bench, text: str) -> tuple[float, float]:
    """The quickest load, and the median keystroke in the slower of the two places."""
    loads = []
    for _ in range(LOADS - 1):
        with editing(bench.kakari, bench.scratch / "large.kkr", text) as editor:
            loads.append(editor.seconds_to_open)
    with editing(bench.kakari, bench.scratch / "large.kkr", text) as editor:
        loads.append(editor.seconds_to_open)
        medians = []
        for line, column, typed in [(0, 5, TYPED), (text.count("\n"), 0, "S -> Last")]:
            seconds = []
            for offset, character in enumerate(typed):
                time.sleep(SECONDS_BEFORE_KEY)
                waited, findings = editor.keystroke(line, column + offset, 0, character)
                seconds.append(waited)
            name = typed.split()[-1]
            is_found = any(f"`{name}`" in finding["message"] for finding in findings)
            agree(is_found, True, "whether the typed category is found undefined")
            medians.append(statistics.median(seconds))
    return min(loads), max(medians)


def attach_table() -> str:
    rows = []
    for head in range(WORDS):
        entries = [f"n{filler} {1 + (head + filler) % 9}" for filler in range(WORDS)]
        for start in range(0, WORDS, ENTRIES_IN_A_ROW):
            rows.append(f"  v{head} with: {', '.join(entries[start : start + ENTRIES_IN_A_ROW])}\n")
    return f"attach PP {{\n{''.join(rows)}}}\n"


def prefer_table() -> str:
    pairs = ((head, dependent) for head in range(WORDS) for dependent in range(WORDS))
    rows = (f"  v{head} n{other}: 1.{(head + other) % 9 + 1}\n" for head, other in pairs)
    return f"prefer head.lemma dependent.lemma {{\n{''.join(rows)}}}\n"
