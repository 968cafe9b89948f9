"""A scratch git repository, and the manual's YAML."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
SOUND = "S -> 'a' | 'b'\n\nparse \"b\"\n"


def manual_yaml(first_line):
    page = (CHECKOUT / "docs/ci.md").read_text()
    blocks = re.findall(r"^```yaml\n(.*?)^```", page, re.DOTALL | re.MULTILINE)
    (block,) = (block for block in blocks if block.startswith(first_line))
    return block


class InScratch(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder = self.home / "project"
        self.folder.mkdir()
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.home), "LANG": "C.UTF-8"}
        self.shell("git config --global user.name test && git config --global user.email test@test")
        self.shell("git init --quiet --initial-branch main")

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def shell(self, script, status=0):
        """What the script prints. `status=None` takes any, and keeps it in `self.status`."""
        ended = subprocess.run(
            ["bash", "-e", "-c", script],
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=120,
            check=False,
        )
        self.status = ended.returncode
        if status is not None:
            self.assertEqual(ended.returncode, status, ended.stdout)
        return ended.stdout

    def commit(self, status=0):
        return self.shell("git add --all && git commit --message change", status)
