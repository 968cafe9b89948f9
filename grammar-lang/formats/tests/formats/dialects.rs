use kakari_engine::{Child, GrammarBuilder, Rule, Symbol};
use kakari_formats::{Reader, penn};

use crate::records;

fn dialect(text: &str) -> String {
    Reader::new(text, None).dialect().to_string()
}

#[test]
fn ordinary_trees_are_in_no_dialect() {
    for text in [
        "(S (NP (NNP New York)) (VP (V sleeps)))",
        "(S (NP the owl) (VP hunts mice))",
        "(S (NP big birds) (VP sing songs))",
        "(S (NP (Det) (N owls)) (VP (V hunt) (NP (GAP))))",
        "(s (np (gap )) (vp (gap )) (v go))",
        "(S (LS (a)) (NN owl(s)) (NFP (*)) (SYM :-())",
        "(S (NP (-NONE- *T*-1)) (JJ well-known) (NN well-wisher))",
        "(Assignment (Keyword let) (ID x))",
        "( (S (CODE print) (NN it)))",
    ] {
        assert_eq!(dialect(text), "penn", "{text}");
    }
}

#[test]
fn each_dialect_gives_its_tree() {
    for (text, name, tree) in [
        (
            "/*\n(a note\n*/\n( (METADATA (AUTHOR me)) (IP (CODE <p>) (NP;{A} (NUM 0)) (CP (C 0) (NP *T*-1)) (PU *)) (ID a))",
            "corpussearch",
            "(ROOT (IP (NP (NUM 0)) (PU *)))",
        ),
        ("(IP (NP *pro*) (V go))", "corpussearch", "(IP (V go))"),
        (
            "( (IP (N Suður-Afríku-suður-afríka) (V er-vera) (, ---) (, <dash/>) (. .-.)) (ID a))",
            "corpussearch,word-lemma",
            "(ROOT (IP (N Suður-Afríku) (V er) (, -) (, -) (. .)))",
        ),
        (
            "7\t(S (NP-SBJ (*-1)) (SBAR (0) (CD (0))) (NN (owl)) (NNP (New York)) (VB (is)))",
            "bracketed-words",
            "(S (SBAR (CD 0)) (NN owl) (NNP New-U+0020-York) (VB is))",
        ),
        (
            "(S (sn *0*) (v cazan cazar) (n ratones ratón) (Fp . .))",
            "tag-word-lemma",
            "(S (v cazan) (n ratones) (Fp .))",
        ),
        (
            "(S (n a)(«)(X (.))(()(n b)()))",
            "bare-punctuation",
            "(S (n a) (« «) (X (. .)) (-U+0028- -LRB-) (n b) (-U+0029- -RRB-))",
        ),
    ] {
        assert_eq!(dialect(text), name, "{text}");
        let sentence = Reader::new(text, None).next().unwrap().unwrap();
        assert_eq!(penn::write(&sentence.tree.unwrap()), tree);
    }
}

#[test]
fn the_dialect_holds_for_the_whole_file() {
    let text = "(S (NP *pro*) (V go))\n( (S (C 0) (V go)) (ID b))\n(S (C 0) (V go))";
    assert_eq!(records(text), ["go"; 3]);
}

#[test]
fn lemmas_and_names_outlast_relabelling() {
    let text = "s1\t(S (N-SBJ owls owl) (V hunted hunt))";
    let mut sentence = Reader::new(text, None).next().unwrap().unwrap();
    sentence.relabel(penn::category);
    assert_eq!(sentence.id.as_deref(), Some("s1"));
    let owls = &sentence.morphemes[0];
    assert_eq!(
        [&owls.tag, &owls.lemma].map(|it| it.as_deref()),
        [Some("N"), Some("owl")]
    );
}

#[test]
fn what_a_grammar_has_a_use_for_is_no_evidence() {
    let mut builder = GrammarBuilder::default();
    let (noun, stop) = (builder.category("NP"), builder.category("."));
    let silent = Child::new(Symbol::Word(builder.word("*pro*")));
    builder.rule(Rule::new(noun, vec![silent], 1.0));
    builder.rule(Rule::new(stop, Vec::new(), 1.0));
    let text = "(S (NP *pro*) (V go) (.))";
    assert_eq!(dialect(text), "corpussearch,bare-punctuation");
    let mut reader = Reader::new(text, None);
    reader.adapt_to(&builder.build());
    assert_eq!(reader.dialect().to_string(), "penn");
}

#[test]
fn every_tree_is_read_or_reported() {
    let unclosed = "1: the tree that starts here is not closed: it lacks 1 `)`";
    for (text, expected) in [
        ("(S (A a)\n\n (S (B b))\n\n(S c)", &[unclosed, "b", "c"][..]),
        ("(S (A a)\n# two :-) !\n(S (B b))", &[unclosed, "b"]),
        ("1\t(S (A a)\n2\t(S (B b))\n3\t(S c)", &[unclosed, "b", "c"]),
        ("(S (A a)\n\n (B b))\n(S c)", &["a|b", "c"]),
        ("(S (A a)\n# a remark\n   (B b))", &["a|b"]),
        ("(S (A a) (#\n#) (B b))", &["a|#|b"]),
        (
            "(S a) (S b))",
            &[
                "1: this `)` closes nothing",
                "1: this tree runs together with the fault on line 1",
            ],
        ),
        (
            "(S a)\n/*\n(S b)",
            &["a", "2: the comment that starts here is not closed"],
        ),
    ] {
        assert_eq!(records(text), expected, "{text}");
    }
}
