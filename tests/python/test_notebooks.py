"""What a notebook shows."""

import os
import unittest
from unittest import mock
from xml.etree import ElementTree

import nbformat
from kakari import Grammar
from nbclient import NotebookClient
from traitlets.config import Config

from .support import CATALAN, EXAMPLES, PATIENCE, InScratch

SVG = "{http://www.w3.org/2000/svg}"


class Example(InScratch):
    def test_it_runs_in_jupyter(self):
        notebook = nbformat.read(EXAMPLES / "notebook.ipynb", as_version=4)
        resources = {"metadata": {"path": str(EXAMPLES)}}
        with mock.patch.dict(os.environ, IPYTHONDIR=str(self.folder)):
            sockets = {"KernelManager": {"transport": "ipc", "ip": str(self.folder / "kernel")}}
            options = {"timeout": PATIENCE, "resources": resources, "config": Config(sockets)}
            NotebookClient(notebook, **options).execute()
        cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
        answer, explanation, reading, meaning, counts = (cell.outputs[-1].data for cell in cells)
        self.assertEqual(answer["text/html"].count("<svg"), 2)
        self.assertRegex(explanation["text/plain"], "^The fuzzy score decides.*\n")
        self.assertEqual(reading["text/html"].count("<svg"), 1)
        self.assertIn("all x.(owl(x) -&gt; exists", meaning["text/html"])
        self.assertRegex(counts["text/plain"], r"^\[14, 1767263190, \d{45}\]$")


class Html(unittest.TestCase):
    def test_words_names_and_features_stay_text(self):
        word = '<script>alert(1)</script>&"$x$'
        grammar = Grammar.fromstring(f"`<img>`[F='<b>'] -> '{word}' 'a':'<i>'")
        answer, failed = grammar.parse([word, "a"]), grammar.parse([word, "<hr>"], fallback=True)
        shown = [answer, answer.best, failed, failed.fallback]
        for markup in [*(it._repr_html_() for it in shown), answer.best.tree._repr_svg_()]:
            page = ElementTree.fromstring(markup)
            tags = {element.tag.removeprefix(SVG) for element in page.iter()}
            self.assertFalse(tags & {"script", "img", "b", "i", "hr"}, markup)
            self.assertIn(word, [text.text for text in page.iter(f"{SVG}text")])

    def test_an_answer_shows_its_best_readings_and_what_is_missing(self):
        grammar = Grammar.fromstring(CATALAN)
        page = grammar.parse("a a a a a")._repr_html_()
        self.assertEqual(page.count("<svg"), 5)
        self.assertIn("14 readings, of which the best 5", page)
        self.assertIn("no reading: ", grammar.parse("b")._repr_html_())
        self.assertIn("cut short: ", next(grammar.parse_many([["a"] * 1001]))._repr_html_())
