//! Where the engine's mechanisms meet: rows with cuts and with cycles, and patterns with guesses.

use crate::{parse, with_grammar};

const HOT_DOGS: &str = "%input text
%rank probability
S -> V N [0.6] | V Adj N [0.4]
V -> 'see'
Adj -> 'hot'
N -> 'dogs' | 'hot dogs'
";
const THREE_WORDS: &str = "(S (V see) (Adj hot) (N dogs))";

fn best(grammar: &str, sentence: &str) -> String {
    let run = parse(grammar, &[sentence, "--format", "brackets"]);
    run.expect_status(0).stdout.trim_end().to_owned()
}

#[test]
fn a_row_sees_the_words_of_its_own_reading() {
    assert_ne!(best(HOT_DOGS, "see hot dogs"), THREE_WORDS);
    for table in [
        "phrase.category first.word { Adj hot: 100 }",
        "phrase.category last.word { S dogs: 100 }",
        "phrase.category after.word { V hot: 100 }",
        "phrase.category before.word { N hot: 100 }",
        "phrase.category phrase.length { S 3: 100 }",
        "dependent.word head.after.word { dogs hot: 100 }",
        "dependent.word between.word { dogs hot: 100 }",
        "dependent.word distance { dogs 2: 100 }",
    ] {
        let grammar = format!("{HOT_DOGS}prefer {table}\ngold {THREE_WORDS}\n");
        assert_eq!(best(&grammar, "see hot dogs"), THREE_WORDS, "{table}");
        with_grammar(&grammar)
            .run(&["check", "g.kkr"])
            .expect_status(0);
    }
}

#[test]
fn a_row_does_not_raise_another_cut_of_the_same_letters() {
    let grammar = "%input text
%rank probability
文 -> 名詞 'に' '行く'
名詞 -> '東京' [0.3] | '都' [0.3] | '東' [0.1] | '京都' [0.1] | 名詞 名詞 [0.2]
prefer phrase.category first.word last.word { 名詞 京都 京都: 1000 }
";
    let tree = best(grammar, "東京都に行く");
    assert_eq!(tree, "(文 (名詞 (名詞 東) (名詞 京都)) に 行く)");
}

#[test]
fn only_a_cycle_that_unifies_goes_without_its_factor() {
    let grammar = |back: &str| {
        format!(
            "%rank probability
R -> S [0.4] | Q [0.6]
S[FIN=?f] -> VP[FIN=?f]
Q -> VP
VP[+FIN] -> 'go' [0.9]
{back} [0.1]
prefer phrase.category {{ S: 100 }}
gold (R (S (VP go)))
"
        )
    };
    let broken = grammar("VP[-FIN] -> S[-FIN]");
    assert_eq!(best(&broken, "go"), "(R (S (VP go)))");
    let findings = with_grammar(&broken).run(&["check", "g.kkr"]);
    assert!(!findings.stdout.contains("gold-"), "{}", findings.stdout);
    assert_eq!(
        best(&grammar("VP[+FIN] -> S[+FIN]"), "go"),
        "(R (Q (VP go)))"
    );
}

#[test]
fn a_pattern_brings_the_second_try_as_a_clash_does() {
    let words = "N -> 'owl' | '<unk>'\nV -> 'building' | 'falls' | '<unk>'\n";
    let guessed = "(S (N building) (V falls))";
    let forbidding =
        format!("%input text\nS -> V V | N V\n{words}forbid (S V V)\ngold {guessed}\n");
    let clashing = format!(
        "%input text\nS -> V[+X] V | N V\n{}",
        words.replace("V ->", "V[-X] ->")
    );
    assert_eq!(best(&forbidding, "building falls"), guessed);
    assert_eq!(best(&clashing, "building falls"), guessed);
    let findings = with_grammar(&forbidding).run(&["check", "g.kkr"]);
    assert!(!findings.stdout.contains("gold-"), "{}", findings.stdout);
}

#[test]
fn a_gold_tree_of_the_second_try_is_not_blocked_by_what_caused_it() {
    let grammar = "%input text
S -> A^x V | A^y V
A^x -> 'building' | '<unk>'
A^y -> '<unk>'
V -> 'falls'
forbid (S A^x V)
gold (S (A building) (V falls))
";
    assert_eq!(
        best(grammar, "building falls"),
        "(S (A^y building) (V falls))"
    );
    let arguments = ["check", "g.kkr", "--format", "short"];
    let findings = with_grammar(grammar).run(&arguments).stdout;
    assert!(!findings.contains("gold"), "{findings}");
    assert!(findings.contains("second-try"), "{findings}");
}

#[test]
fn a_file_that_names_hidden_categories_keeps_its_matches() {
    let parses = |grammar: &str, sentence| parse(grammar, &[sentence]).status == 0;
    let bars = "N^2 -> N^1\nN^1 -> N\nN -> N 's' | 'owl' | N\nforbid (N N)\n";
    assert!(parses(bars, "owl"));

    let steps = "VP -> Adv ^VP<V/left>\nVP<V/left> -> ^V NP\nVP -> V NP\nV -> 'eat'\nNP -> 'it'\nAdv -> 'now'\n";
    let drawn = format!("{steps}forbid (VP ... NP)\n");
    assert!(!parses(&drawn, "now eat it"));
    let beside_hidden = format!("{drawn}forbid (VP<V/left> NP NP)\n");
    assert!(parses(&beside_hidden, "now eat it") && !parses(&beside_hidden, "eat it"));
    // This has the form of no rule, so it never matched the parser's own tree.
    assert!(!parses(
        &format!("{beside_hidden}forbid (VP Adv V NP)\n"),
        "now eat it"
    ));
}

#[test]
fn stated_features_are_not_sought_among_all_derivations() {
    let (nouns, asked) = ("(N[C=b] x) ".repeat(20), "N[C=b] ".repeat(20));
    let rules = format!("S -> {asked}\nN[D=a] -> 'x'\nN[D=b] -> 'x'\n");
    let check = |gold: &str| {
        let scratch = with_grammar(&format!("{rules}gold (S {gold})\n"));
        scratch.run(&["check", "g.kkr"]).stdout
    };
    assert!(!check(&nouns).contains("gold-not-derivable"));
    for wrong in ["C=a", "CC=b"] {
        let findings = check(&nouns.replacen("C=b", wrong, 1));
        assert!(findings.contains("gold-not-derivable"), "{findings}");
    }
}
