"""Runs a command and prints its status, seconds and peak megabytes: STDOUT STDERR COMMAND…

A child's peak memory is never reported below its parent's, so the parent must be this small.
"""

import os
import sys
import time

stdout, stderr, *command = sys.argv[1:]
flags = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
redirections = [
    (os.POSIX_SPAWN_DUP2, os.open(path, flags, 0o600), stream)
    for stream, path in enumerate([stdout, stderr], start=1)
]
start = time.perf_counter()
_, status, usage = os.wait4(
    os.posix_spawnp(command[0], command, os.environ, file_actions=redirections), 0
)
seconds = time.perf_counter() - start
unit = 1 if sys.platform == "darwin" else 1024
print(os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss * unit / 1e6)
