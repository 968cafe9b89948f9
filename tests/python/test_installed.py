"""The new environment that `.ci/python` installs Kakari in, with nothing else on PATH."""

import doctest
import json
import os
import re
import shutil
import signal
import subprocess
import unittest

from .support import CHECKOUT, EXAMPLES, PATIENCE, InScratch

ENVIRONMENT = os.environ.get("KAKARI_ENVIRONMENT")
WHEEL = os.environ.get("KAKARI_WHEEL")


def blocks(page, language):
    text = (CHECKOUT / page).read_text("utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def message(method, parameters=None, **fields):
    body = json.dumps({"jsonrpc": "2.0", "method": method, **fields} | (parameters or {})).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def messages(stream):
    while header := stream.readline():
        stream.readline()
        yield json.loads(stream.read(int(header.split()[1])))


@unittest.skipUnless(ENVIRONMENT, "KAKARI_ENVIRONMENT is not set")
class Installed(InScratch):
    def setUp(self):
        super().setUp()
        shutil.copytree(EXAMPLES, self.folder / "docs/examples")
        self.environment = {"PATH": f"{ENVIRONMENT}/bin", "LANG": "C.UTF-8"}

    def run_alone(self, *words, status=0):
        return self.run_program(*words, status=status, env=self.environment)

    def start(self, *arguments):
        pipe, command = subprocess.PIPE, ["kakari", *arguments]
        process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, cwd=self.folder, env=self.environment
        )
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def test_the_readmes_examples(self):
        command = blocks("README.md", "console")[0].splitlines()[0].removeprefix("$ ")
        self.assertIn("score decides", self.run_alone("/bin/sh", "-c", command).stdout)
        self.write("example.txt", blocks("README.md", "pycon")[0])
        self.assertIn(
            "Test passed", self.run_alone("python", "-m", "doctest", "-v", "example.txt").stdout
        )

    def test_check_has_the_commands_statuses(self):
        self.run_alone("kakari", "check", "docs/examples/telescope.kkr")
        self.write("文法.kkr", "S -> NP\n")
        self.assertIn(
            "undefined-category", self.run_alone("kakari", "check", "文法.kkr", status=1).stdout
        )
        self.assertIn(
            "Usage: kakari check", self.run_alone("kakari", "check", "-x", status=2).stderr
        )

    def test_the_language_server(self):
        server = self.start("lsp")
        replies = messages(server.stdout)

        def send(*arguments, **fields):
            server.stdin.write(message(*arguments, **fields))
            server.stdin.flush()

        send("initialize", {"params": {"capabilities": {}}}, id=1)
        self.assertIn("capabilities", next(replies)["result"])
        send("initialized", {"params": {}})
        uri = (self.folder / "toy.kkr").as_uri()
        document = {"uri": uri, "languageId": "kakari", "version": 1, "text": "S -> NP\n"}
        send("textDocument/didOpen", {"params": {"textDocument": document}})
        published = next(it for it in replies if "diagnostics" in it.get("params", {}))
        self.assertEqual(published["params"]["diagnostics"][0]["code"], "undefined-category")
        send("shutdown", id=2)
        next(reply for reply in replies if reply.get("id") == 2)
        send("exit")
        self.assertEqual(server.wait(PATIENCE), 0)

    def test_ctrl_c_ends_the_command(self):
        command = self.start("parse", "docs/examples/telescope.kkr", "--format", "brackets")
        command.stdin.write(b"I saw a girl\n")
        command.stdin.flush()
        self.assertIn(b"(N girl)", command.stdout.readline())
        command.send_signal(signal.SIGINT)
        self.assertEqual(command.wait(PATIENCE), -signal.SIGINT)

    def test_the_command_survives_a_grammar_too_large_for_memory(self):
        self.write("large/a.kkr", "".join(f"S -> A{it} B{it} C{it}\n" for it in range(600_000)))
        self.write("large/b.kkr", "S -> NP\n")
        ended = self.run_alone("/bin/sh", "-c", "ulimit -v 400000; kakari check large", status=2)
        self.assertIn("a.kkr is too large for the limit", ended.stderr)
        self.assertIn("undefined-category", ended.stdout)

    def test_nltk_is_optional(self):
        ended = self.run_alone("python", "-c", "import kakari; kakari.nltk", status=1)
        self.assertIn("ImportError: kakari.nltk needs NLTK", ended.stderr)

    @unittest.skipUnless(WHEEL, "KAKARI_WHEEL is not set")
    def test_pre_commit_installs_the_wheel(self):
        *_, hooks, lines = blocks("docs/ci.md", "yaml")
        lines = lines.strip().replace("WHEEL", WHEEL).replace("\n", "\n" + 8 * " ")
        self.write("project/.pre-commit-config.yaml", hooks.replace("language: system", lines))
        self.write("project/toy.kkr", "S->NP\n")
        script = f"cd project; git init; git add .; {shutil.which('pre-commit')} run --all-files"
        # pip keeps its settings, since pre-commit has it fetch setuptools.
        own = {"PATH": "/usr/bin:/bin", "PYTHONPATH": "", "PRE_COMMIT_HOME": str(self.folder)}
        self.environment = os.environ | own
        self.assertIn("undefined-category", self.run_alone("sh", "-c", script, status=1).stdout)
        self.assertEqual((self.folder / "project/toy.kkr").read_text(), "S -> NP\n")


class Manual(InScratch):
    def test_its_sessions_show_what_happens(self):
        shutil.copytree(EXAMPLES, self.folder / "docs/examples")
        self.enter_folder()
        for page in ["docs/python.md", "docs/from-nltk.md"]:
            test = doctest.DocTestParser().get_doctest(
                "".join(blocks(page, "pycon")), {}, page, page, 0
            )
            failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
            self.assertEqual((failed, tried > 0), (0, True))
