use kakari_engine::{Child, GrammarBuilder, Rule, Symbol, TreeBuilder};
use kakari_formats::{Format, Reader, Sentence, draw, penn, svg};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::records;

fn first(text: &str) -> Sentence {
    Reader::new(text, None).next().unwrap().unwrap()
}

fn written(sentence: &Sentence) -> String {
    penn::write(sentence.tree.as_ref().unwrap())
}

#[test]
fn traces_go_and_an_unlabelled_root_is_named() {
    let text = "( (S (NP-SBJ-1 (-NONE- *))\r\n   (VP (V go) (E))) (. !) )";
    let sentence = first(text);
    assert_eq!(written(&sentence), "(ROOT (S (VP (V go) (E))) (. !))");
    let spans: Vec<&str> = sentence
        .node_spans
        .iter()
        .map(|span| &text[span.clone()])
        .collect();
    assert_eq!(
        spans[2..],
        ["(VP (V go) (E))", "(V go)", "go", "(E)", "(. !)", "!"]
    );
    assert_eq!(sentence.morphemes[0].tag.as_deref(), Some("V"));
}

#[test]
fn labels_split_into_category_and_function_tags() {
    let categories = ["PP-LOC-CLR-2", "NP=2", "-LRB-", "PRP$", "-"].map(penn::category);
    assert_eq!(categories, ["PP", "NP", "-LRB-", "PRP$", "-"]);
    assert!(penn::function_tags("PP-LOC-CLR-2").eq(["LOC", "CLR"]));
    assert_eq!(penn::function_tags("-LRB-").count(), 0);
}

#[test]
fn words_may_hold_brackets_and_spaces() {
    for (text, words) in [
        ("(S (-LRB- -LRB-) (NN owl-LRB-s-RRB-))", "(|owl(s)"),
        ("(S (PU () (NN a) (PU )))", "(|a|)"),
        ("(S (PU ))\n   (NN a))", ")|a"),
        ("(S (NN owl(s)) (LS (a)) (NN f(x)y))", "owl(s)|(a)|f(x)y"),
        ("(S (: :) (SYM :-)) (LS 1)))", ":|:-)|1)"),
        ("(S (NN f(x, y)) (SYM :-() (NN b))", "f(x, y)|:-(|b"),
        ("(S (NP a(NN b)) (NP c(, ,)))", "a|b|c|,"),
        (r"(S (A \) (B b))", r"\|b"),
        (r"(S (A \() (B \)))", "(|)"),
        ("(S (CD 1\u{a0}1/2) (SP \u{3000}))", "1\u{a0}1/2|\u{3000}"),
        ("(S\u{3000}(N\u{a0}か\u{3099})\t(V\u{3000}b))", "が|b"),
    ] {
        assert_eq!(records(text), [words], "{text}");
    }
}

#[test]
fn any_layout_is_read() {
    for text in [
        "(S (A a) (B b)) (S (C c))",
        "# trees\n(S\n(A a)\n(B b)\n)\n(S\n(C c))\n",
        "(\n  (S (A a)\n\n    (B b))\n)\n\n(\n  (S (C c)))",
        "( S ( A a ) ( B b ) )\n( S ( C c ) )",
    ] {
        assert_eq!(records(text), ["a|b", "c"], "{text}");
    }
}

#[test]
fn a_bad_tree_costs_only_itself() {
    let unclosed = "2: the tree that starts here is not closed: it lacks 1 `)`";
    assert_eq!(
        records("(S a)\n(S (A b)\n(S c)\n(S d)"),
        ["a", unclosed, "c", "d"]
    );
    assert_eq!(
        records("(S a)\n(S\n  (A b)\n(S\n  (A c))"),
        ["a", unclosed, "c"]
    );
    assert_eq!(
        records("(S (A a))\n   (B b))\n(S c)"),
        ["2: this `)` closes nothing", "c"]
    );
    assert_eq!(
        records("(S ((A a)))\n(S c)"),
        ["1: this `(` has no category after it", "c"]
    );
    assert_eq!(
        records("(S a)\nstray\n(S c)"),
        ["a", "2: `stray` stands outside the brackets of a tree", "c"]
    );
}

#[test]
fn a_tree_is_fitted_to_a_grammar() {
    let mut builder = GrammarBuilder::default();
    let start = builder.category("S");
    builder.category("NP-SBJ");
    let city = Child::new(Symbol::Word(builder.word("New York")));
    builder.rule(Rule::new(start, vec![city], 1.0));
    let text = "(ROOT (S-TPC (NP-SBJ-1 New York) (VP-2 never sleeps)))";
    let mut sentence = first(text);
    sentence.fit_to(&builder.build());
    assert_eq!(
        written(&sentence),
        "(S (NP-SBJ New-U+0020-York) (VP never sleeps))"
    );
    assert_eq!(&text[sentence.node_spans[2].clone()], "New York");
    assert_eq!(sentence.morphemes.len(), 3);
}

#[test]
fn whatever_is_written_reads_again_as_the_same_tree() {
    let parts = [
        "(", ")", " ", "\u{3000}", "\n", "-", "-LRB", "-U+0020-", "\\", "a", "A", "語", ":", "#",
    ];
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..3000 {
        let mut builder = TreeBuilder::default();
        builder.open("S");
        let mut depth = 0;
        for _ in 0..random.random_range(0..12) {
            let length = random.random_range(1..4);
            let text: String = (0..length)
                .map(|_| *parts.choose(&mut random).unwrap())
                .collect();
            match random.random_range(0..3) {
                0 if depth > 0 => {
                    builder.close();
                    depth -= 1;
                }
                // Penn brackets have one spelling for the words `(` and `-LRB-`.
                1 if !text.contains("-LRB-") => builder.word(&text),
                _ => {
                    builder.open(&text);
                    depth += 1;
                }
            }
        }
        let tree = builder.finish().unwrap();
        let text = penn::write(&tree);
        assert_eq!(penn::read_tree(&text), Ok(tree), "{text}");
    }
}

#[test]
fn no_depth_overflows_the_stack() {
    let text = format!("{}a{}", "(A ".repeat(100_000), ")".repeat(100_000));
    assert_eq!(Format::recognise(&text), Format::Penn);
    let mut sentence = first(&text);
    sentence.relabel(penn::category);
    assert_eq!(written(&sentence), text);
    let tree = sentence.tree.unwrap();
    assert_eq!(draw::tree(&tree).matches('A').count(), 100_000);
    assert_eq!(
        svg::reading(&tree, &[]).matches("data-node").count(),
        100_001
    );
}

#[test]
fn the_longest_sentence_needs_no_indentation() {
    let text = format!("(S\n{})\n(S b)\n", "(A a)\n".repeat(1000));
    assert_eq!(records(&text), [["a"; 1000].join("|"), "b".into()]);
}
