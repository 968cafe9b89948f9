"""Parsing, against the command and against known numbers."""

import copy
import itertools
import math
import pickle

import kakari
from kakari import Grammar

from .support import CATALAN, EXAMPLES, TELESCOPE, InScratch


def catalan(words):
    return math.comb(2 * words - 2, words - 1) // words


class Answers(InScratch):
    def test_they_are_the_commands(self):
        cases = {
            "english.kkr": "She didn't eat the zorbs with a spoon.",
            "telescope.kkr": TELESCOPE,
            "owls.fcfg": "every owl catches some mice",
        }
        for name, sentence in cases.items():
            flags = ["--count", "--confidence", "--explain", "--nbest", "5"]
            expected = self.command_json("parse", EXAMPLES / name, sentence, *flags)
            grammar = Grammar.load(EXAMPLES / name)
            at_once = grammar.parse(sentence, readings=5, count=True, confidence=True)
            answers = [grammar.parse(sentence), grammar.parse(sentence, readings=0), at_once]
            for answer in [*answers, *pickle.loads(pickle.dumps(answers))]:
                with self.subTest(name):
                    self.assert_is(answer, expected)

    def assert_is(self, answer, expected):
        self.assertEqual(answer.tokens, expected["tokens"])
        self.assertEqual(answer.count, int(expected["count"]))
        self.assertAlmostEqual(answer.log_prob, expected["log_prob"])
        for own, other in zip(answer.readings(5), expected["readings"], strict=True):
            self.assertEqual(str(own.tree), other["tree"])
            self.assertEqual(own.features, other.get("features", {}))
            for name in ["fuzzy", "semantic_log_prob", "syntactic_log_prob", "tied"]:
                self.assertAlmostEqual(getattr(own, name), other[name])
        for own, other in zip(answer.dependencies, expected["dependencies"], strict=True):
            self.assertEqual(own[:3], (other["dependent"], other["head"], other["function"]))
            self.assertAlmostEqual(own.confidence, other["confidence"])
        if expected["explanation"]:
            self.assertEqual(answer.explain(), expected["explanation"]["text"])

    def test_typed_text_has_places_and_words_are_never_cut_again(self):
        grammar = Grammar.load(EXAMPLES / "english.kkr")
        text = "Zoë didn't sleep."
        answer = grammar.parse(text)
        self.assertEqual([text[slice(*span)] for span in answer.spans], answer.tokens)
        self.assertEqual((answer.tokens[1:3], answer.guessed), (["did", "n't"], [1]))
        self.assertEqual(grammar.parse(iter(answer.tokens)).best.tree, answer.best.tree)
        self.assertEqual(grammar.parse(text.split()).tokens, text.split())

    def test_the_words_of_the_second_try_are_named(self):
        grammar = Grammar.fromstring("%input text\nS -> N V\nN -> '<unk>'\nV -> 'fish' | '<unk>'")
        self.assertEqual(grammar.parse("fish fish").second_try, [1])
        self.assertEqual(grammar.parse("owls fish").second_try, [])

    def test_a_word_may_have_a_space_or_a_tag(self):
        grammar = Grammar.fromstring("S -> N | V\nN -> 'New York' | 'fly'\nV -> 'fly'")
        self.assertEqual(grammar.parse(["New York"]).best.tree.leaves(), ["New York"])
        self.assertEqual(grammar.parse(["fly"]).count, 2)
        self.assertEqual([str(it.tree) for it in grammar.parse([("fly", "V")])], ["(S (V fly))"])

    def test_counts_are_exact_integers_or_infinite(self):
        self.assertEqual(Grammar.fromstring(CATALAN).parse(["a"] * 60).count, catalan(60))
        self.assertEqual(Grammar.fromstring("S -> S | 'a'").parse("a").count, math.inf)

    def test_readings_come_lazily_in_order_and_once(self):
        grammar = Grammar.fromstring(CATALAN)
        trees = [reading.tree for reading in grammar.parse(["a"] * 8)]
        self.assertEqual((len(trees), len(set(trees))), (catalan(8), catalan(8)))
        self.assertEqual(len(list(itertools.islice(grammar.parse(["a"] * 40), 30))), 30)
        endless = Grammar.fromstring("S -> S [0.5] | 'a' [0.5]").parse("a").readings()
        for depth, reading in zip(range(1, 30), endless, strict=False):
            self.assertAlmostEqual(reading.prob, 0.5**depth)
        self.assertEqual(len(grammar.parse("a a a").readings(10**30)), 2)

    def test_partial_parses_and_estimates(self):
        grammar = Grammar.load(EXAMPLES / "telescope.kkr")
        answer = grammar.parse(TELESCOPE, confidence=True)
        self.assertEqual([it.word for it in answer.partial(0.99) if it.head is None], ["telescope"])
        self.assertEqual(answer.dependencies[-1].head_word, "saw")
        doubtful = answer.best.dependencies[-1]
        self.assertEqual(doubtful.head_word, "girl")
        self.assertAlmostEqual(doubtful.confidence, 1 - answer.dependencies[-1].confidence)
        self.assertEqual(answer.error_bound, 0)
        self.assertAlmostEqual(
            grammar.parse(TELESCOPE, estimate=1).error_bound, doubtful.confidence
        )

    def test_a_tree_is_a_sequence_of_its_children(self):
        tree = Grammar.fromstring("S -> A '(' E\nA -> 'a'\nE ->").parse("a (").best.tree
        self.assertEqual(str(tree), "(S (A a) -LRB- (E))")
        self.assertEqual((len(tree), tree[0][0], tree[-2], list(tree[2])), (3, "a", "(", []))
        self.assertEqual([phrase.label() for phrase in tree.subtrees()], ["S", "A", "E"])
        self.assertEqual(repr(tree.to_nltk()), "Tree('S', [Tree('A', ['a']), '(', Tree('E', [])])")
        self.assertEqual(copy.deepcopy(tree), tree)
        for nodes in [[], [("a", None)], [("S", 2), ("a", None)], [("S", 0), ("S", 0)]]:
            self.assertRaises(ValueError, kakari.Tree, nodes)


class BadInput(InScratch):
    def test_a_grammars_errors_have_their_places(self):
        self.write("words.kkr", "N -> 'owl' [7]\n")
        path = self.write("grammar.kkr", '%include "words.kkr"\nS -> \'a\n')
        with self.assertRaisesRegex(kakari.GrammarError, r"grammar.kkr:2:6: .*never closed") as got:
            Grammar.load(path)
        findings = pickle.loads(pickle.dumps(got.exception)).findings
        self.assertEqual([it.code for it in findings], ["syntax-error", "out-of-range"])
        self.assertEqual(findings[1].file, str(self.folder / "words.kkr"))

    def test_a_file_that_is_no_grammar(self):
        self.assertRaises(FileNotFoundError, Grammar.load, self.folder / "missing.kkr")
        self.assertRaisesRegex(kakari.GrammarError, "a folder", Grammar.load, self.folder)
        path = self.write("ミカン.kkr", "S -> 'ミカンを食べる'", "shift_jis")
        self.assertEqual(Grammar.load(path, encoding="shift_jis").parse("ミカンを食べる").count, 1)
        self.assertRaisesRegex(kakari.GrammarError, "ミカン", Grammar.load, path, encoding="utf-8")
        self.assertRaises(LookupError, Grammar.load, path, encoding="klingon")

    def test_no_reading_is_an_answer_until_the_best_is_wanted(self):
        answer = Grammar.load(EXAMPLES / "telescope.kkr").parse("I saw a gril", fallback=True)
        self.assertEqual((bool(answer), answer.count, list(answer)), (False, 0, []))
        self.assertEqual((answer.dependencies, answer.log_prob), ([], -math.inf))
        self.assertEqual(answer.fallback.tree.label(), "FALLBACK")
        self.assertIn("`girl`", answer.explain())
        with self.assertRaisesRegex(kakari.NoReadingError, "`gril`"):
            _ = answer.best

    def test_what_is_no_sentence(self):
        grammar = Grammar.fromstring(CATALAN)
        for sentence in [None, b"a", math.nan, {"a"}, ["a", 3], [("a", "S", "x")]]:
            self.assertRaises(TypeError, grammar.parse, sentence)
        self.assertRaisesRegex(kakari.InputError, "surrogate", grammar.parse, "a \udc80")
        self.assertRaisesRegex(ValueError, "readings", grammar.parse, "a", readings=-1)
        self.assertRaisesRegex(ValueError, "prose", grammar.parse, "a", input_format="prose")
        for sentence in ["", [], [""], "\0"]:
            self.assertEqual(grammar.parse(sentence).count, 0)

    def test_a_limit_raises_and_the_grammar_goes_on(self):
        grammar = Grammar.fromstring(CATALAN)
        self.assertRaisesRegex(kakari.LimitError, "1001 words", grammar.parse, ["a"] * 1001)
        self.assertRaisesRegex(kakari.LimitError, "1 MB", grammar.parse, ["a"] * 300, megabytes=1)
        answer = grammar.parse(["a"] * 15, megabytes=1)
        self.assertRaises(kakari.LimitError, list, answer)
        self.assertRaises(kakari.LimitError, answer.readings, 10**6)
        self.assertEqual(answer.count, catalan(15))
