"""Runs Kakari beside its peers, checks that their answers agree, and prints each ratio."""

import argparse
import os
import platform
import sys
import tempfile
from pathlib import Path

from .harness import Bench, Disagreement, Failure, Missing
from .rows import ROWS


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m tests.bench",
        description=__doc__,
        epilog="rows:\n" + "\n".join(f"  {name:18}{row.__doc__}" for name, row in ROWS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("kakari", type=Path, help="a release build of the executable")
    parser.add_argument("rows", nargs="*", metavar="ROW", help="the rows to run [default: all]")
    parser.add_argument(
        "--data",
        type=Path,
        default=os.environ.get("KAKARI_DATA"),
        help="the folder of public corpora [default: KAKARI_DATA]",
    )
    parser.add_argument(
        "--runs", type=int, default=5, help="how often a quick command is run; the best counts"
    )
    options = parser.parse_intermixed_args()
    if unknown := [name for name in options.rows if name not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; the rows are {', '.join(ROWS)}")
    if not options.kakari.is_file():
        parser.error(f"there is no executable at {options.kakari}")
    if options.data is None or not options.data.is_dir():
        parser.error("name the folder of public corpora with --data or KAKARI_DATA")
    return options


def processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def main() -> int:
    """A goal that is missed is only shown. The status is 1 if answers differ or a run fails."""
    options = arguments()
    print(f"{processor()}, {os.cpu_count()} cores, {platform.system()}")
    status = 0
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.kakari.resolve(), options.data.resolve(), Path(scratch), options.runs)
        for name in options.rows or ROWS:
            print(f"\n{name}: {ROWS[name].__doc__}", flush=True)
            try:
                for result in ROWS[name](bench):
                    print(f"  {result}", flush=True)
            except Missing as missing:
                print(f"  skipped: {missing}")
            except (Disagreement, Failure) as error:
                print(f"  FAILED: {error}")
                status = 1
    return status


sys.exit(main())
