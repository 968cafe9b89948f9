"""Prints each sentence's best tree and its log probability: GRAMMAR SENTENCES batch|threads N"""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import kakari

grammar = kakari.Grammar.load(sys.argv[1])
threads = int(sys.argv[4])
with Path(sys.argv[2]).open(encoding="utf-8") as lines, ThreadPoolExecutor(threads) as pool:
    is_batch = sys.argv[3] == "batch"
    for answer in (
        grammar.parse_many(lines, jobs=threads) if is_batch else pool.map(grammar.parse, lines)
    ):
        best = answer.best
        sys.stdout.write(f"{best.syntactic_log_prob} {best.tree}\n")
