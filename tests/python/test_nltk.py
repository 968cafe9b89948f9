"""The three parsers against NLTK's own."""

import json
import pickle
import random
import unittest
from collections import Counter
from unittest import mock

import kakari
import nltk
from nltk.grammar import FeatureGrammar, Nonterminal, ProbabilisticProduction, Production
from nltk.parse.generate import generate

from .support import DATA, EXAMPLES, needs_data

WORDS = ["a", "b", "<unk>"]


def random_rules(rng, symbol, may_be_empty=True):
    """Pairs of a left side and a right side. `symbol` dresses a category's name."""
    names = "SABC"[: rng.randint(2, 4)]

    def child():
        return symbol(rng.choice(names)) if rng.random() < 0.7 else repr(rng.choice(WORDS))

    lengths = [1, 2, 2, 2, 2, 3] + [0] * (may_be_empty and rng.random() < 0.3)
    rules = []
    for name in names:
        sides = [[child() for _ in range(rng.choice(lengths))] for _ in range(rng.randint(1, 3))]
        sides += [[repr(word)] for word in rng.sample(WORDS, 2)]
        rules += [(name, f"{symbol(name)} -> {' '.join(side)}") for side in sides]
    return rules


def random_sentences(rng, grammar, longest):
    words = sorted({it for rule in grammar.productions() for it in rule.rhs() if it in WORDS})
    return [rng.choices(words, k=length) for length in range(longest + 1)]


def shape(tree):
    """Tells apart all that `==` does, and the classes of nodes and labels."""
    if not isinstance(tree, nltk.Tree):
        return tree
    probability = tree.prob() if hasattr(tree, "prob") else None
    return type(tree), type(tree.label()), tree.label(), probability, *map(shape, tree)


class Compared(unittest.TestCase):
    def assert_same(self, name, grammar, sentences):
        """Returns how many trees Kakari found itself: endless ones it leaves to NLTK."""
        theirs = getattr(nltk, name)(grammar, max_time=None)
        ours, total = getattr(kakari.nltk, name)(grammar), 0
        for words, batched in zip(sentences, ours.parse_sents(sentences), strict=True):
            with mock.patch.object(ours, "chart_parse", create=True) as left_to_nltk:
                ours.parse(words)
            expected, found = list(theirs.parse(words)), list(ours.parse(words))
            with self.subTest(words=words, grammar=str(grammar)[:2000]):
                self.assertEqual(list(batched), found)
                self.assertEqual(len(found), len(expected))
                if name == "FeatureChartParser":
                    # Formulas that differ in their bound variables are equal, but hash differently.
                    self.assertEqual([tree for tree in expected if tree not in found], [])
                    self.assertEqual([tree for tree in found if tree not in expected], [])
                else:
                    self.assertEqual(Counter(map(shape, found)), Counter(map(shape, expected)))
            total += 0 if left_to_nltk.called else len(expected)
        return total


class RandomGrammars(Compared):
    def test_viterbi(self):
        trees = 0
        for seed in range(120):
            rng = random.Random(seed)
            # Small weights make many ties.
            rules = [(*rule, rng.choice([0, 1, 1, 1, 2, 3])) for rule in random_rules(rng, str)]
            totals = Counter(name for name, _, weight in rules for _ in range(weight))
            if all(totals[name] for name, _, _ in rules):
                lines = [f"{rule} [{weight / totals[name]:.12f}]" for name, rule, weight in rules]
                grammar = nltk.PCFG.fromstring(lines)
                trees += self.assert_same(
                    "ViterbiParser", grammar, random_sentences(rng, grammar, 5)
                )
        self.assertGreater(trees, 300)

    def test_chart(self):
        trees = 0
        for seed in range(120):
            rng = random.Random(seed)
            rules = random_rules(rng, str)
            grammar = nltk.CFG.fromstring([rule for _, rule in rules])
            longest = 2 if any(rule.endswith("-> ") for _, rule in rules) else 4
            trees += self.assert_same(
                "ChartParser", grammar, random_sentences(rng, grammar, longest)
            )
        self.assertGreater(trees, 1000)

    def test_features(self):
        values = [
            "x",
            "y",
            "?v",
            "?w",
            "?v2",
            "True",
            "1",
            "[H=?u]",
            "[H=x]",
            "(x, y)",
            "<owl(?z)>",
        ]
        trees = 0
        for seed in range(250):
            rng = random.Random(seed)

            def symbol(name, rng=rng):
                features = [f"{it}={rng.choice(values)}" for it in "FG" if rng.random() < 0.45]
                gap = rng.choice(["/A", "/?g"]) if rng.random() < 0.08 else ""
                return f"{name}[{', '.join(features)}]{gap}"

            rules = random_rules(rng, symbol, may_be_empty=False)
            grammar = FeatureGrammar.fromstring(["%start S", *(rule for _, rule in rules)])
            sentences = random_sentences(rng, grammar, 3) + random_sentences(rng, grammar, 2)
            trees += self.assert_same("FeatureChartParser", grammar, sentences)
        self.assertGreater(trees, 500)


class Interface(Compared):
    def test_any_value_may_be_a_name(self):
        start, pair = Nonterminal(("S", 1)), Nonterminal("NP|<,-'>")
        composed, decomposed = "\u00e9", "e\u0301"
        rules = [
            ProbabilisticProduction(start, [pair, 7], prob=1.005),
            ProbabilisticProduction(pair, [composed, "a\n'\"b"], prob=1e-30),
            ProbabilisticProduction(pair, [decomposed, ""], prob=1.0),
        ]
        sentences = [[composed, "a\n'\"b", 7], [decomposed, "", 7], [composed, "", 7]]
        for name in ["ViterbiParser", "ChartParser"]:
            self.assertEqual(self.assert_same(name, nltk.PCFG(start, rules), sentences), 2)

    def test_formulas_shared_structures_and_boxes(self):
        owls = FeatureGrammar.fromstring((EXAMPLES / "owls.fcfg").read_text())
        sentences = ["every owl catches some mice", "what do some owls catch", "every owls hunt"]
        self.assertEqual(
            self.assert_same("FeatureChartParser", owls, [*map(str.split, sentences)]), 2
        )

        rules = r"""
            S[SEM=?s] -> A[P=[N=x], Q=[N=?n], SEM=?s] B[N=?n, L=[a, ?b], SEM=<([x],[owl(x)])>]
            A[P=(1)[], Q->(1), SEM=<\P.(([y],[]) + P(y))>] -> 'a'
            B[N=x, L=[a, b], SEM=<([x],[owl(x)])>] -> 'b'
            B[N=y] -> 'b' | 'c'
            B[SEM=<([x],[cat(x)])>] -> 'b' | 'c'
        """
        boxes = FeatureGrammar.fromstring(rules, logic_parser=nltk.sem.drt.DrtParser())
        self.assertEqual(self.assert_same("FeatureChartParser", boxes, [["a", "b"], ["a", "c"]]), 1)

    def test_open_variables_get_nltks_names(self):
        rules = """
            S -> A 'b'
            S[F=?x] -> A[F=?x]
            A[F=<sees(?z2, x)>] -> 'a'
        """
        grammar = FeatureGrammar.fromstring(rules)
        self.assertEqual(self.assert_same("FeatureChartParser", grammar, [["a"]]), 1)

    def test_a_formula_may_end_a_rules_growth(self):
        rules = (
            "%start S[F=[G=a]]\nS[F=[G=?x], K=<new>] -> S[F=?x, K=<old>]\nS[F=a, K=<old>] -> 'a'"
        )
        grammar = FeatureGrammar.fromstring(rules)
        expected = nltk.FeatureChartParser(grammar).parse_all(["a"])
        self.assertEqual(kakari.nltk.FeatureChartParser(grammar).parse_all(["a"]), expected)
        self.assertEqual(len(expected), 1)

    def test_it_is_a_parser_of_nltks(self):
        grammar = nltk.PCFG.fromstring("S -> S S [0.4] | 'a' [0.6]")
        for name in ["ViterbiParser", "ChartParser"]:
            parser = pickle.loads(pickle.dumps(getattr(kakari.nltk, name)(grammar)))
            self.assertIsInstance(parser, getattr(nltk, name))
            self.assertEqual(parser.grammar().productions(), grammar.productions())
            # NLTK itself would give up.
            self.assertEqual(parser.parse_one(["a"] * 60).leaves(), ["a"] * 60)
            self.assertRaisesRegex(ValueError, "does not cover.*'b'", parser.parse_all, ["a", "b"])
        self.assertRaises(TypeError, kakari.nltk.ViterbiParser, nltk.CFG.fromstring("S -> 'a'"))
        self.assertRaises(TypeError, kakari.nltk.FeatureChartParser, grammar)

    def test_from_nltk_keeps_the_names(self):
        tree = nltk.Tree.fromstring(
            "(S (NP (PRP$ its) (`` ``) (NN owl) ('' '')) (VP (V/x is)) (. .))"
        )
        tree.chomsky_normal_form(horzMarkov=2, vertMarkov=1)
        grammar = nltk.induce_pcfg(Nonterminal("S"), tree.productions())
        best = kakari.Grammar.from_nltk(grammar).parse(tree.leaves()).best
        self.assertEqual((best.tree.to_nltk(), best.prob), (tree, 1))
        self.assertEqual([grammar.productions()[it].lhs() for it in best.rules][0].symbol(), "S")

        owls = FeatureGrammar.fromstring((EXAMPLES / "owls.fcfg").read_text())
        sentence, loaded = "what do some owls catch", kakari.Grammar.load(EXAMPLES / "owls.fcfg")
        best = kakari.Grammar.from_nltk(owls).parse(sentence).best
        self.assertEqual(best.features, loaded.parse(sentence).best.features)
        numbers = nltk.CFG(Nonterminal("S"), [Production(Nonterminal("S"), [7])])
        self.assertRaisesRegex(kakari.GrammarError, "7", kakari.Grammar.from_nltk, numbers)


@needs_data
class PublicGrammars(Compared):
    def test_feature_grammars(self):
        for path in sorted((DATA / "features").glob("*.jsonl")):
            grammar = FeatureGrammar.fromstring(path.with_suffix(".fcfg").read_text("utf-8"))
            cases = [json.loads(line) for line in path.read_text("utf-8").splitlines()]
            sentences = [case["sentence"].split() for case in cases]
            counts = [case["count"] for case in cases]
            with self.subTest(path.name):
                trees = self.assert_same("FeatureChartParser", grammar, sentences)
                self.assertEqual(trees, sum(counts))
                answers = kakari.Grammar.from_nltk(grammar).parse_many(sentences)
                self.assertEqual([answer.count for answer in answers], counts)

    def test_atis_and_commandtalk(self):
        for name in ["atis", "commandtalk"]:
            grammar = nltk.CFG.fromstring((DATA / f"nltk/{name}.cfg").read_text("latin-1"))
            lines = (DATA / f"nltk/{name}_sentences.txt").read_text("latin-1").splitlines()
            cases = [line.split(" : ") for line in lines if line[:1].isdigit()]
            cases = [(int(count), text.split()) for count, text in cases if 0 < int(count) < 100]
            trees = kakari.nltk.ChartParser(grammar).parse_sents(words for _, words in cases)
            self.assertEqual([len(list(each)) for each in trees], [count for count, _ in cases])
            shortest = sorted((words for _, words in cases if len(words) > 4), key=len)[:3]
            self.assertGreater(self.assert_same("ChartParser", grammar, shortest), 2)

    def test_small_pcfgs(self):
        for name in ["basque1", "spanish1"]:
            grammar = nltk.PCFG.fromstring((DATA / f"nltk/{name}.pcfg").read_text("utf-8"))
            sentences = list(generate(grammar, depth=5, n=20))
            self.assertGreater(self.assert_same("ViterbiParser", grammar, sentences), 5)

    def test_a_grammar_induced_from_binarised_trees(self):
        records = (DATA / "gum/train.ptb").read_text("utf-8").split("\n\n")[:100]
        trees = [nltk.Tree.fromstring(record) for record in records]
        for tree in trees:
            tree.collapse_unary()
            tree.chomsky_normal_form(horzMarkov=2)
        rules = [rule for tree in trees for rule in tree.productions()]
        grammar = nltk.induce_pcfg(Nonterminal(trees[0].label()), rules)
        sentences = [tree.leaves() for tree in trees if 4 < len(tree.leaves()) < 12][:6]
        self.assertEqual(self.assert_same("ViterbiParser", grammar, sentences), 6)
        own, parser = kakari.Grammar.from_nltk(grammar), kakari.nltk.ViterbiParser(grammar)
        for words in sentences:
            self.assertAlmostEqual(own.parse(words).best.prob / parser.parse_one(words).prob(), 1)
