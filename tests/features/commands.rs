use crate::counts;
use crate::notation::OWLS;
use crate::support::Scratch;

#[test]
fn generate_draws_only_sentences_whose_features_unify() {
    let scratch = Scratch::new();
    let run =
        scratch
            .write("g.fcfg", OWLS)
            .run(&["generate", "g.fcfg", "-n", "20", "--max-words", "5"]);
    let sentences: Vec<&str> = run.stdout.lines().collect();
    assert_eq!(sentences.len(), 20, "{}", run.stderr);
    assert!(
        counts("g.fcfg", OWLS, &sentences)
            .iter()
            .all(|count| count != "0")
    );
    assert!(
        sentences
            .iter()
            .any(|sentence| sentence.starts_with("what") && sentence.ends_with("catch"))
    );
}

#[test]
fn the_search_for_ambiguity_tells_words_apart_by_their_features() {
    let grammar = "S -> N[+A] | N[+B]\nN[+A, -B] -> 'one'\nN[+A, +B] -> 'both'";
    let run = Scratch::new()
        .write("g.kkr", grammar)
        .run(&["generate", "g.kkr", "--ambiguous"]);
    assert!(run.expect_status(1).stdout.starts_with("both\n"));
}

#[test]
fn diff_sees_another_meaning_but_not_another_name_for_a_variable() {
    let grammar = |term: &str| format!("S[SEM=<{term}>] -> 'a'\nparse 'a'\n");
    let scratch = Scratch::new();
    scratch
        .write("old.kkr", grammar("all x.f(x)"))
        .write("same.kkr", grammar("all y.f(y)"));
    scratch.write("new.kkr", grammar("exists x.f(x)"));
    let changes = |new| {
        scratch
            .run(&["diff", "old.kkr", new, "--format", "json"])
            .json()["changes"]
            .clone()
    };
    assert_eq!(changes("same.kkr"), serde_json::json!([]));
    assert_eq!(changes("new.kkr")[0]["changes"][0], "other features");
    assert_eq!(
        changes("new.kkr")[0]["new"]["features"]["SEM"],
        "exists x.f(x)"
    );
    scratch.write(
        "stated.kkr",
        grammar("exists x.f(x)") + "parse 'a' [SEM=<all z.f(z)>]",
    );
    assert_eq!(changes("stated.kkr")[0]["changes"][0], "example broken");
}

#[test]
fn learned_weights_keep_features_and_slashes_under_any_name() {
    let scratch = Scratch::new();
    scratch.write("g.fcfg", OWLS).write(
        "text",
        "owls hunt\nwhat owls catch\nmice hunt\nowls hunts\n",
    );
    scratch.run(&["learn", "weights", "g.fcfg", "text", "-o", "learned.kkr"]);
    let learned = scratch.read("learned.kkr");
    assert!(
        learned.contains("N[NUM=pl] -> 'owls' [0.666667] | 'mice' [0.333333]"),
        "{learned}"
    );
    assert_eq!(
        counts("learned.kkr", &learned, &["what owls catch", "owls catch"]),
        ["1", "0"]
    );
}

#[test]
fn fmt_finds_fcfg_files_and_keeps_what_they_say() {
    let scratch = Scratch::new();
    scratch
        .write("g.fcfg", OWLS.replace(", ", " ,"))
        .run(&["fmt"])
        .expect_status(0);
    let formatted = scratch.read("g.fcfg");
    assert!(
        formatted.contains("\nVP[NUM=?n]/?x   -> V[NUM=?n, +OBJ] NP/?x\n"),
        "{formatted}"
    );
    scratch.run(&["check"]).expect_status(0);
}
