//! Other people's treebanks, of which `cases/` has a small one for each kind.

use crate::support::{Run, Scratch, repository};

pub(crate) fn case(name: &str) -> String {
    let path = repository("tests/treebanks/cases").join(name);
    path.display().to_string()
}

fn parse(corpus: &str, options: &[&str]) -> Run {
    let arguments = ["parse", &case("any.cfg"), "-i", &case(corpus), "-f", "json"];
    Scratch::new().run(&[&arguments, options, &["--tags", "ignore"]].concat())
}

/// The words of each sentence, with `|` between them.
fn words(run: &Run) -> Vec<String> {
    let joined = |answer: &serde_json::Value| {
        let tokens = answer["tokens"].as_array().unwrap().iter();
        Vec::from_iter(tokens.map(|token| token.as_str().unwrap())).join("|")
    };
    run.json_lines().iter().map(joined).collect()
}

fn evaluate(corpus: &str, options: &[&str]) -> Run {
    let scratch = Scratch::new();
    scratch.write("gold", corpus);
    scratch.run(&[&["eval", &case("any.cfg"), "gold"], options].concat())
}

#[test]
fn each_kind_gives_its_words_and_says_what_was_assumed() {
    for (corpus, dialect, expected) in [
        (
            "id-node.psd",
            "corpussearch",
            "owls|hunt|mice hunt|owls mice|sleep",
        ),
        (
            "bracketed-words.mrg",
            "bracketed-words",
            "owls|hunt|field mice mice|sleep",
        ),
        (
            "bare-punctuation.ptb",
            "bare-punctuation",
            "owls|hunt|. mice|,|sleep|.",
        ),
        (
            "word-lemma.tbf",
            "tag-word-lemma",
            "owls|hunted|. mice|slept|.",
        ),
        ("malt.dp", "", "owls|hunt mice|sleep"),
        ("negra.export", "", "owls|hunt"),
        ("plus.conllup", "", "owls|hunt"),
        ("quoted.cabocha", "", "1,000円|を|,|払う"),
    ] {
        let run = parse(corpus, &[]).expect_status(0);
        assert_eq!(words(&run).join(" "), expected, "{corpus}");
        match dialect {
            "" => assert_eq!(run.stderr, ""),
            _ => assert!(
                run.stderr
                    .contains(&format!("assuming --dialect {dialect}: "))
            ),
        }
    }
}

#[test]
fn the_flag_overrides_the_evidence() {
    let run = parse("word-lemma.tbf", &["--dialect", "penn"]);
    assert_eq!(words(&run)[0], "owls|owl|hunted|hunt|.|.");
    assert_eq!(run.stderr, "");
    let run = evaluate("(S (N mice mouse))", &["--dialect", "tag-word-lemma"]);
    assert!(
        run.stderr.contains("1 word; the first: mice\n"),
        "{}",
        run.stderr
    );
    let run = parse("word-lemma.tbf", &["--dialect", "cess"]).expect_status(2);
    assert!(run.stderr.contains("corpussearch"), "{}", run.stderr);
}

#[test]
fn ids_and_lemmas_reach_the_output() {
    for (corpus, piece) in [
        ("id-node.psd", "# sent_id = 2_demo;EN\n"),
        ("word-lemma.tbf", "\tslept\tsleep\t"),
        ("quoted.cabocha", "\t1,000円\t1,000円\t"),
    ] {
        let arguments = [
            "parse",
            &case("any.cfg"),
            "-i",
            &case(corpus),
            "-f",
            "conllu",
        ];
        let run = Scratch::new().run(&arguments);
        assert!(run.stdout.contains(piece), "{}", run.stdout);
    }
}

#[test]
fn an_unclosed_tree_does_not_swallow_the_next() {
    let run = parse("unclosed.ptb", &[]).expect_status(1);
    assert_eq!(words(&run), ["mice|sleep", "owls|hunt"]);
    assert!(run.stderr.contains("unclosed.ptb:2: skipped: the tree"));
    assert!(run.stderr.contains("1 record skipped"));
}

#[test]
fn rules_are_learned_from_each_kind_and_keep_its_gold() {
    for corpus in [
        "id-node.psd",
        "bracketed-words.mrg",
        "bare-punctuation.ptb",
        "word-lemma.tbf",
        "malt.dp",
        "negra.export",
        "plus.conllup",
        "two-roots.conll",
    ] {
        let scratch = Scratch::new();
        let stderr = scratch.learn(&["rules", &case(corpus)]);
        assert!(stderr.contains("; the first: owls hunt"), "{stderr}");
        assert!(!stderr.contains("warning"), "{stderr}");
        let figures = scratch.evaluate(&case(corpus), &[]);
        assert_eq!(figures["gold_kept"], 1.0, "{corpus}");
    }
}

#[test]
fn eval_says_what_it_read() {
    let corpus = "( (CODE <page>))\n( (S (N owls) (V hunt)) (ID a))\n( (S (N owls)) (ID b))\n";
    let stderr = evaluate(corpus, &[]).expect_status(0).stderr;
    for line in [
        "gold: 1 record without words passed over\n",
        "gold: Penn brackets, 2 sentences, 3 words; the first: owls hunt\n",
    ] {
        assert!(stderr.contains(line), "{stderr}");
    }
}

#[test]
fn a_misreading_gets_a_warning() {
    let read = |name: &str| std::fs::read_to_string(case(name)).unwrap();
    let chunks = "owls NNS B-NP\nhunt VBP B-VP\n. . O\n\n".repeat(4);
    for (corpus, warning) in [
        (
            &*read("bracketed-words.mrg"),
            "gold:1: words seem to be read as categories",
        ),
        (
            &read("bracketed-words.mrg"),
            "gold:2: this sentence is empty",
        ),
        (
            &read("id-node.psd"),
            "gold:1: the last word differs in every sentence",
        ),
        (&read("id-node.psd"), "gold:4: `*pro*` is read as a word"),
        (
            "1 owls hunt\n2 owls hunt\n3 mice sleep\n",
            "gold:1: the first word differs",
        ),
        (
            "1\towls\towl\tNNS\t_\t2\n2\thunt\thunt\tVBP\t_\t0\n",
            "gold:1: this looks like a table",
        ),
        (&chunks, "gold:1: this looks like a table"),
    ] {
        let stderr = evaluate(corpus, &["--dialect", "penn"]).stderr;
        assert!(stderr.contains(&format!("warning: {warning}")), "{stderr}");
    }
    let ordinary = "I saw 3 owls .\nWe saw NASA 's owls\n".repeat(10);
    assert!(!evaluate(&ordinary, &[]).stderr.contains("warning"));
}

#[test]
fn a_format_that_is_not_read_is_named() {
    for (corpus, name) in [
        (
            "<?xml version=\"1.0\"?>\n<corpus>\n<s id=\"1\"><graph><terminals>\n",
            "TIGER XML",
        ),
        (
            "<alpino_ds version=\"1.3\">\n<node word=\"uilen\"/>\n",
            "Alpino XML",
        ),
        (
            "#1:1.[0] S(theme:NP(Head:Nab:鳥)|Head:VA4:飛)#。(PERIODCATEGORY)\n",
            "the Sinica",
        ),
        (
            "ID=1 PARSER=GOLD\n(<T S 0 1> (<L N NN NN owls N>) )\n",
            "CCGbank",
        ),
    ] {
        let stderr = evaluate(corpus, &[]).expect_status(2).stderr;
        assert!(
            stderr.contains(&format!("gold:1: this is {name}")),
            "{stderr}"
        );
        evaluate(corpus, &["--input-format", "plain"]).expect_status(0);
    }
    evaluate("<s> owls hunt </s>\n", &[]).expect_status(0);
}
