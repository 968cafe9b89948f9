"""The hooks under the real pre-commit, on real commits."""

import shutil

from .support import CHECKOUT, SOUND, InScratch, manual_yaml


class Hooks(InScratch):
    def test_the_repository_defines_them(self):
        hooks = self.home / "kakari"
        hooks.mkdir()
        shutil.copy(CHECKOUT / ".pre-commit-hooks.yaml", hooks)
        self.shell("cd ../kakari; git init; git add --all; git commit -m hooks; git tag v1")
        ids = "[{id: kakari-check}, {id: kakari-fmt}]"
        self.assert_guards_commits(f"repos: [{{repo: '{hooks}', rev: v1, hooks: {ids}}}]")

    def test_the_manual_writes_them_out(self):
        self.assert_guards_commits(manual_yaml("repos:"))

    def assert_guards_commits(self, configuration):
        self.write(".pre-commit-config.yaml", configuration)
        self.write("grammar.kkr", 'S -> Word\n%include "parts/words.kkr"\nparse "b"\n')
        self.write("parts/words.kkr", "Word->'a'|'b'\n")
        self.write("nltk.cfg", "S->'a'\n")
        self.write("setup.cfg", "[metadata]\nname = grammars\n")
        self.shell("pre-commit install")
        self.assertIn("files were modified by this hook", self.commit(status=1))
        self.assertEqual((self.folder / "parts/words.kkr").read_text(), "Word -> 'a' | 'b'\n")
        self.assertEqual((self.folder / "nltk.cfg").read_text(), "S -> 'a'\n")
        self.commit()

        self.write("parts/words.kkr", "Word -> 'a'\n")
        self.assertIn("warning[no-reading]", self.commit(status=1))
        self.write("grammar.kkr", SOUND)
        self.commit()
