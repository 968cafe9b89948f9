"""MeCab's real output, and our CoNLL-U in the hands of UD's validator and scorer."""

import json
import os
import unittest

from .support import CHECKOUT, InScratch

CASES = CHECKOUT / "tests/treebanks/cases"
DATA = os.environ.get("KAKARI_DATA")
# Every word hangs from the one before it, by a relation that UD has.
CHAIN = "S -> W | ^W S:nmod\nW -> '<unk>'\n"
AWKWARD = 'Zoé  "va"\tau marché.\na\u202bb \\ c\x1b\n_\n# text = x\ne\u0301 | 雨\u3000降る\n'


class UniversalDependencies(InScratch):
    def setUp(self):
        super().setUp()
        self.shell(f"cp '{CASES}'/* .")
        self.write("chain.kkr", CHAIN)

    def parse(self, arguments, status=0):
        self.shell(f"kakari parse {arguments} --format conllu > parsed.conllu", status)

    def validate(self, level, name="parsed.conllu", status=0):
        self.shell(f"udvalidate --lang ud --level {level} '{name}'", status)

    def scores(self, gold):
        """The numbers of right words and of all, by measure."""
        rows = (
            row.split("|")
            for row in self.shell(f"udeval --counts '{gold}' parsed.conllu").splitlines()[2:]
        )
        return {row[0].strip(): (int(row[1]), int(row[2])) for row in rows}

    def test_valid_input_stays_valid_at_level_2(self):
        for corpus in ["french.conllu", "french-unknown.conllu"]:
            self.validate(2, corpus)
            for grammar in ["french.kkr --fallback", "chain.kkr --confidence --count"]:
                self.parse(f"{grammar} --input {corpus}")
                self.validate(2)
                words = self.scores(corpus)["Words"]
                self.assertEqual(words, (6, 6))

    def test_several_readings_of_a_document_are_valid(self):
        record = (CASES / "french.conllu").read_text()
        self.write("document.conllu", "# newdoc id = d\n# parallel_id = owls/1\n" + record)
        self.write("any-tree.kkr", "S -> S:nmod ^S | '<unk>'\n")
        self.parse("any-tree.kkr --input document.conllu --nbest 3 --explain")
        self.validate(2)

    def test_without_a_fallback_the_heads_are_open(self):
        self.parse("french.kkr --input french-unknown.conllu", status=1)
        self.validate(1)
        self.validate(2, status=1)

    def test_any_input_gives_level_1(self):
        self.write("awkward.txt", AWKWARD)
        self.write("spaced.kkr", "%input text\nS -> W | W:`a b` ^S\n`W` -> '<unk>' | '.' | '\"'\n")
        self.parse("space.kkr --input space.knp")
        self.validate(1)
        self.parse("chain.kkr ''", status=1)
        self.validate(1)
        suffixes = {".cfg", ".kkr"}
        corpora = [
            "awkward.txt",
            *(case.name for case in CASES.iterdir() if case.suffix not in suffixes),
        ]
        for grammar in ["spaced.kkr", "french.kkr --fallback"]:
            parse = f"kakari parse {grammar} -i $corpus -f conllu || [ $? = 1 ]"
            self.shell(f"for corpus in {' '.join(corpora)}; do {parse}; done > parsed.conllu")
            self.validate(1)

    def assert_eval_agrees(self, grammar, gold):
        self.parse(f"{grammar} --input '{gold}'")
        right, words = self.scores(gold)["UAS"]
        self.assertTrue(0 < right < words)
        self.shell(f"kakari eval {grammar} '{gold}' --gold-tags --sums none -f json > eval.json")
        figures = json.loads((self.folder / "eval.json").read_text())
        self.assertAlmostEqual(figures["uas"], right / words)

    def test_the_scorer_and_eval_agree_on_attachment(self):
        self.write("ties.kkr", "S -> W ^W T\nT -> T ^T | ^T T | W\nW -> '<unk>'\n")
        self.write("verb-first.kkr", "S -> W ^W T\nT -> W | W ^T\nW -> '<unk>'\n")
        self.shell("sed 's/\\t2\\tpunct/\\t1\\tpunct/' french.conllu > misattached.conllu")
        for grammar in ["ties.kkr", "verb-first.kkr"]:
            self.assert_eval_agrees(grammar, "french.conllu")
        self.assert_eval_agrees("french.kkr", "misattached.conllu")

    @unittest.skipUnless(DATA, "needs KAKARI_DATA")
    def test_a_real_treebank_comes_back_valid(self):
        gold = f"{DATA}/ud-japanese/dev.conllu"
        self.parse(f"chain.kkr --input '{gold}'")
        self.validate(2)
        scores = self.scores(gold)
        for measure in ["Words", "UPOS", "XPOS", "UFeats", "Lemmas"]:
            self.assertEqual(*scores[measure])
        self.assert_eval_agrees("chain.kkr", gold)


class MeCab(InScratch):
    def test_its_output_is_parsed_from_a_pipe(self):
        self.write("g.kkr", "S -> 名詞 助詞 動詞 特殊\n")
        text = "梟が鳴いた。\\n\\n猫が寝る。\\n"
        mecab = "mecab --dicdir /var/lib/mecab/dic/juman-utf8"
        trees = self.shell(f"printf '{text}' | {mecab} | kakari parse g.kkr -f brackets")
        self.assertEqual(
            trees.splitlines(),
            [
                "(S (名詞 梟) (助詞 が) (動詞 鳴いた) (特殊 。))",
                "(S (名詞 猫) (助詞 が) (動詞 寝る) (特殊 。))",
            ],
        )
