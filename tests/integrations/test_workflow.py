"""The manual's GitHub Actions job. Its shell steps run here as a runner would run them."""

import yaml

from .support import CHECKOUT, SOUND, InScratch, manual_yaml

WORKFLOW = manual_yaml("name:")


class Workflow(InScratch):
    def test_it_follows_githubs_schema(self):
        self.write("grammars.yml", WORKFLOW)
        self.shell("check-jsonschema --builtin-schema vendor.github-workflows grammars.yml")

    def test_so_does_the_release_workflow(self):
        workflow = CHECKOUT / ".github/workflows/release.yml"
        self.shell(f"check-jsonschema --builtin-schema vendor.github-workflows '{workflow}'")

    def test_a_harmless_change_passes(self):
        failed, _, summary = self.pull_request(SOUND, SOUND.replace("'b'", "'b' | 'c'"))
        self.assertEqual((failed, summary), ([], "### No change in 1 sentence\n"))

    def test_a_regression_is_annotated_and_summed_up(self):
        failed, log, summary = self.pull_request(SOUND, SOUND.replace(" | 'b'", ""))
        self.assertEqual(failed, ["kakari check", "git worktree"])
        self.assertIn("::warning file=grammar.kkr,line=3,", log)
        self.assertIn("| **lost** | 1 |", summary)

    def test_an_untidy_grammar_fails(self):
        failed, _, _ = self.pull_request(SOUND, SOUND.replace(" -> ", "->"))
        self.assertEqual(failed, ["kakari fmt"])

    def test_the_first_grammar_passes(self):
        self.assertEqual(self.pull_request(None, SOUND)[0], [])

    def test_mending_a_syntax_error_passes(self):
        self.assertEqual(self.pull_request("S -> 'a\n", SOUND)[0], [])

    def pull_request(self, old, new):
        """The first words of the steps that failed, the log, and the job's summary."""
        self.write("README", "Grammars\n")
        if old is not None:
            self.write("grammar.kkr", old)
        self.commit()
        self.shell("git update-ref refs/remotes/origin/main HEAD; git switch --detach")
        self.write("grammar.kkr", new)
        self.commit()

        summary = self.home / "summary.md"
        summary.touch()
        self.environment |= {
            "RUNNER_TEMP": str(self.home / "temp"),
            "GITHUB_BASE_REF": "main",
            "GITHUB_STEP_SUMMARY": str(summary),
        }
        failed, log = [], ""
        for step in yaml.safe_load(WORKFLOW)["jobs"]["check"]["steps"]:
            # `.ci/python` tries the installation.
            if "run" not in step or step["run"].startswith("pip install"):
                continue
            if not failed or step.get("if") == "${{ !cancelled() }}":
                log += self.shell(step["run"], status=None)
                if self.status != 0:
                    failed.append(" ".join(step["run"].split()[:2]))
        return failed, log, summary.read_text()
