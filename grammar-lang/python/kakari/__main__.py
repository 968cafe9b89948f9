"""The `kakari` command, which `python -m kakari` runs too."""

import signal
import sys

from . import _native
from ._commands import launcher


def main() -> None:
    # Python's handler would wait for the command to return.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.main(launcher(), ["kakari", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
