"""The checkout's files, the public corpora, and fresh processes."""

import json
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
EXAMPLES = CHECKOUT / "docs/examples"
DATA = Path(os.environ.get("KAKARI_DATA", ""))
needs_data = unittest.skipUnless(os.environ.get("KAKARI_DATA"), "KAKARI_DATA is not set")

CATALAN = "S -> S S [0.4] | 'a' [0.6]"
TELESCOPE = "I saw a girl with a telescope"
# Only a failing test waits this long.
PATIENCE = 120


class InScratch(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(suffix=" 文法")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def enter_folder(self):
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(self.folder)

    def write(self, name, text, encoding="utf-8"):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding)
        return path

    def run_program(self, *words, status=0, **options):
        ended = subprocess.run(
            list(map(str, words)),
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            check=False,
            **options,
        )
        self.assertEqual(ended.returncode, status, ended.stdout + ended.stderr)
        return ended

    def command_json(self, *words, status=0):
        command = [sys.executable, "-m", "kakari", *words, "--format", "json"]
        return json.loads(self.run_program(*command, status=status).stdout)

    def run_script(self, script):
        """What it prints, in an interpreter of its own."""
        path = self.write("script.py", textwrap.dedent(script))
        return self.run_program(sys.executable, path).stdout
