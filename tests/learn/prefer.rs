//! `prefer` tables as people write them, and `kakari learn prefer`.

use crate::support::Scratch;

const RULES: &str = "\
S  -> NP:subject ^VP
VP -> ^V NP:object [0.6] | ^VP PP [0.4]
NP -> N [0.8] | ^NP PP [0.2]
PP -> @P ^NP
V  -> 'ate'=eat | 'saw'=see | 'bought'=buy
N  -> 'we' | 'soup' | 'owls' | 'spoons' | 'maps' | 'Kyoto' | 'bread'
P  -> 'with' | 'of'
";

fn best(scratch: &Scratch, grammar: &str, sentence: &str) -> String {
    scratch
        .run(&["parse", grammar, sentence, "--format", "brackets"])
        .expect_status(0)
        .stdout
}

/// With `of` the phrase belongs to the noun, and with `with` to the verb.
fn gold(count: usize) -> String {
    let nouns = ["soup", "owls", "spoons", "maps", "Kyoto", "bread"];
    let tree = |number: usize| {
        let (verb, object, last) = (
            ["ate", "saw", "bought"][number % 3],
            nouns[number % 5],
            nouns[number / 2 % 6],
        );
        let phrase = |preposition| format!("(PP (P {preposition}) (NP (N {last})))");
        let predicate = match number % 2 {
            0 => format!("(VP (V {verb}) (NP (NP (N {object})) {}))", phrase("of")),
            _ => format!("(VP (VP (V {verb}) (NP (N {object}))) {})", phrase("with")),
        };
        format!("(S (NP (N we)) {predicate})\n")
    };
    (0..count).map(tree).collect()
}

#[test]
fn a_row_decides_and_is_named_with_its_line() {
    let scratch = Scratch::new();
    let tables = "prefer dependent.function head.lemma {\n  of see: 0.1\n  of _:   1.5\n}\n\n\
                  prefer phrase.category word.first {\n  NP maps: 1.2\n}\n";
    scratch.write("g.kkr", format!("{RULES}%rank probability\n{tables}"));
    scratch.run(&["check", "g.kkr"]).expect_status(0);
    scratch.run(&["fmt", "--check", "g.kkr"]).expect_status(0);
    assert!(best(&scratch, "g.kkr", "we saw maps of Kyoto").contains("(NP (NP (N maps)) (PP"));
    assert!(best(&scratch, "g.kkr", "we ate bread of Kyoto").contains("(VP (VP"));
    let text = scratch
        .run(&["parse", "g.kkr", "we saw maps of Kyoto", "--explain"])
        .stdout;
    for piece in [
        "Kyoto → saw: of see: 0.1  g.kkr:10",
        "[NP maps of Kyoto]: NP maps: 1.2",
        "g.kkr:15",
    ] {
        assert!(text.contains(piece), "{piece} is not in\n{text}");
    }
    // Both readings have this row, so it decides nothing.
    assert!(!text.contains("of _"), "{text}");
}

#[test]
fn rows_choose_among_the_readings_that_features_allow() {
    let scratch = Scratch::new();
    let rules = "%rank probability\n\
                 S -> NP[NUM=?n] ^V[NUM=?n]\n\
                 NP[NUM=?n] -> N[NUM=?n] | A ^N[NUM=?n] | N ^N[NUM=?n]\n\
                 N[NUM=sg] -> 'stone'\nN[NUM=pl] -> 'walls'\nA -> 'stone'\n\
                 V[NUM=sg] -> 'falls'\nV[NUM=pl] -> 'fall'\n";
    for (table, wanted) in [
        ("phrase.category {\n  A: 9\n}", "(A stone)"),
        ("phrase.category {\n  A: 0.1\n}", "(N stone)"),
        ("dependent.tag head.word {\n  N walls: 9\n}", "(N stone)"),
    ] {
        scratch.write("g.kkr", format!("{rules}prefer {table}\n"));
        assert!(
            best(&scratch, "g.kkr", "stone walls fall").contains(wanted),
            "{table}"
        );
        scratch
            .run(&["parse", "g.kkr", "stone walls falls"])
            .expect_status(1);
    }
}

#[test]
fn mistakes_in_a_table_are_found() {
    let scratch = Scratch::new();
    for (table, code, message) in [
        (
            "prefer head.lema {\n  eat: 2\n}",
            "syntax-error",
            "no column `head.lema`; did you mean `head.lemma`?",
        ),
        (
            "prefer head.lemma word.first {\n  a b: 2\n}",
            "syntax-error",
            "is about a phrase, but",
        ),
        (
            "prefer distance distance {\n}",
            "syntax-error",
            "has the column `distance` already",
        ),
        (
            "prefer distance {\n  7: 2\n}",
            "syntax-error",
            "`distance` is never `7`",
        ),
        (
            "prefer head.lemma distance {\n  eat: 2\n}",
            "syntax-error",
            "a value for each column",
        ),
        (
            "prefer head.lemma {\n  eat: -2\n}",
            "out-of-range",
            "a factor is 0 or more",
        ),
        (
            "prefer head.lemma {\n  ate: 2\n}",
            "unused-table-entry",
            "by its lemma `eat`",
        ),
        (
            "prefer phrase.category {\n  NPP: 2\n}",
            "unused-table-entry",
            "no category `NPP`",
        ),
        (
            "prefer dependent.function {\n  objekt: 2\n}",
            "unused-table-entry",
            "did you mean `object`?",
        ),
        (
            "prefer head.concept {\n  <act>: 2\n  <none>: 3\n}",
            "unknown-concept",
            "no concept `<act>`",
        ),
    ] {
        let run = scratch
            .write("g.kkr", format!("{RULES}{table}\n"))
            .run(&["check", "g.kkr", "--format", "json"]);
        let findings = run.json();
        let [finding] = &findings.as_array().unwrap()[..] else {
            panic!("{table}: {findings}")
        };
        assert_eq!(finding["code"], code, "{table}");
        assert!(
            finding["message"].as_str().unwrap().contains(message),
            "{finding}"
        );
    }
}

#[test]
fn fifty_gold_trees_teach_a_hand_written_grammar() {
    let scratch = Scratch::new();
    scratch
        .write("g.kkr", RULES)
        .write("gold.ptb", gold(50) + "(S (NP (N they)) (VP (V left)))\n");
    let learn = |options: &[&str]| {
        scratch.run(
            &[
                &["learn", "prefer", "g.kkr", "gold.ptb", "-o", "out.kkr"],
                options,
            ]
            .concat(),
        )
    };
    let said = learn(&[]).expect_status(0).stderr;
    assert!(
        said.contains("gold.ptb:51: skipped") && said.contains("% before, "),
        "{said}"
    );
    let f1 = |grammar| {
        let figures = scratch
            .write("new.ptb", gold(60))
            .run(&["eval", grammar, "new.ptb", "--format", "json"]);
        figures.json()["bracket_f1"].as_f64().unwrap()
    };
    assert!(f1("g.kkr") < 0.95 && f1("out.kkr") == 1.0, "{said}");
    scratch.run(&["check", "out.kkr"]).expect_status(0);
    scratch.run(&["fmt", "--check", "out.kkr"]).expect_status(0);

    let strengths = |table: &str| -> Vec<f64> {
        let factors = table
            .lines()
            .filter_map(|line| line.rsplit_once(": ")?.1.trim().parse::<f64>().ok());
        factors.map(|factor| factor.ln().abs()).collect()
    };
    let text = scratch.read("out.kkr");
    assert!(
        text.split("\nprefer ")
            .skip(1)
            .all(|table| strengths(table).is_sorted_by(|one, next| one + 1e-6 >= *next))
    );
    learn(&["--jobs", "1"]).expect_status(0);
    assert_eq!(scratch.read("out.kkr"), text);
    learn(&["--rows", "3"]).expect_status(0);
    assert!((1..=3).contains(&strengths(&scratch.read("out.kkr")).len()));
    assert_eq!(f1("out.kkr"), 1.0);
}

#[test]
fn a_treebank_grammar_gets_tables_too() {
    let scratch = Scratch::new();
    scratch.write("gold.ptb", gold(60));
    scratch
        .run(&[
            "learn",
            "rules",
            "gold.ptb",
            "--prefer",
            "--siblings",
            "1",
            "-o",
            "g.kkr",
        ])
        .expect_status(0);
    assert!(scratch.read("g.kkr").contains("\nprefer phrase.category"));
    let figures = scratch
        .run(&["eval", "g.kkr", "gold.ptb", "--format", "json"])
        .json();
    assert_eq!(figures["bracket_f1"], 1.0);
    scratch.run(&["check", "g.kkr"]).expect_status(0);
}

#[test]
fn text_without_analyses_teaches_nothing() {
    let scratch = Scratch::new();
    scratch
        .write("g.kkr", RULES)
        .write("text.txt", "we ate soup\nwe saw owls\n");
    let run = scratch.run(&["learn", "prefer", "g.kkr", "text.txt", "-o", "out.kkr"]);
    assert!(
        run.expect_status(2)
            .stderr
            .contains("no sentence of text.txt can be learned from")
    );
    assert!(!scratch.path("out.kkr").exists());
}
