//! `--accept` and `--reject`.

use serde_json::{Value, json};

use crate::{ON_GIRL, ON_SAW, SENTENCE, TELESCOPE, assert_has, assert_near, parse, with_grammar};

/// The status and the answer, with the flags between spaces.
fn answer(grammar: &str, sentence: &str, flags: &str) -> (i32, Value) {
    let mut arguments = vec![sentence, "--format", "json"];
    arguments.extend(flags.split_whitespace());
    let run = parse(grammar, &arguments);
    (run.status, run.json())
}

fn trees(grammar: &str, sentence: &str, flags: &str) -> Vec<String> {
    let (_, answer) = answer(grammar, sentence, &format!("--nbest 9 --count {flags}"));
    let readings = answer["readings"].as_array().unwrap();
    assert_eq!(answer["count"], readings.len().to_string(), "{answer}");
    Vec::from_iter((readings.iter()).map(|it| it["tree"].as_str().unwrap().to_owned()))
}

#[test]
fn accepting_and_rejecting_a_claim_divide_the_readings() {
    for (claim, with, without) in [
        ("7^2", &[ON_SAW][..], &[ON_GIRL][..]),
        ("3-7", &[ON_GIRL], &[ON_SAW]),
        ("_:2-4", &[ON_SAW], &[ON_GIRL]),
        ("NP:3-7", &[ON_GIRL], &[ON_SAW]),
        ("PP:3-7", &[], &[ON_GIRL, ON_SAW]),
        ("2^0", &[ON_GIRL, ON_SAW], &[]),
        ("V:2-2", &[ON_GIRL, ON_SAW], &[]),
    ] {
        let left = |flag| trees(TELESCOPE, SENTENCE, &format!("{flag} {claim}"));
        assert_eq!(left("--accept"), with, "{claim}");
        assert_eq!(left("--reject"), without, "{claim}");
    }
}

#[test]
fn sums_estimates_and_explanations_are_of_the_readings_left() {
    let (sentence, decided) = (format!("{SENTENCE} with a girl"), "--reject 10^2");
    let grammar = TELESCOPE.split("\nfuzzy").next().unwrap();
    let (_, all) = answer(grammar, &sentence, &format!("{decided} --nbest 9"));
    let readings = all["readings"].as_array().unwrap();
    assert_eq!(readings.len(), 3);
    let probability = |it: &Value| it["syntactic_log_prob"].as_f64().unwrap().exp();
    let total: f64 = readings.iter().map(probability).sum();
    let on_saw = |it: &&Value| it["tree"].as_str().unwrap().contains("(VP (VP");
    let share = readings.iter().filter(on_saw).map(probability).sum::<f64>() / total;
    for flag in ["--confidence", "--estimate 9", "--confidence --nbest 0"] {
        let (_, answer) = answer(grammar, &sentence, &format!("{decided} {flag}"));
        assert_near(&answer["log_prob"], total.ln());
        let telescope = &answer["dependencies"][6];
        assert_near(&telescope["confidence"], share.max(1.0 - share));
    }
    let (_, one) = answer(TELESCOPE, SENTENCE, "--accept 7^2 --explain");
    assert_eq!(one["explanation"], Value::Null);
}

#[test]
fn a_label_may_hold_any_sign_and_be_copied_from_any_output() {
    for label in ["NP-SBJ-1", "-LRB-", ":", "A:3-4", "2", "_"] {
        let grammar = format!("S -> `{label}` | B\n`{label}` -> 'a'\nB -> 'a'");
        let left = trees(&grammar, "a", &format!("--reject {label}:1-1"));
        assert_eq!(left, ["(S (B a))"], "{label}");
    }
    let grammar = "S -> NP^S 'c' | S<A/left/B> 'c'\nNP^S -> 'a' 'b'\nS<A/left/B> -> 'a' 'b'";
    for claim in ["NP:1-2", "NP^S:1-2", "1-2"] {
        for shown in ["", "--keep-context"] {
            let left = trees(grammar, "a b c", &format!("--accept {claim} {shown}"));
            assert_eq!(left, ["(S (NP^S a b) c)"], "{claim} {shown}");
        }
    }
}

#[test]
fn numbers_count_the_words_that_are_printed_without_decisions() {
    // The best reading does not have the fewest words.
    let grammar = "%input text\nS -> ^'see' Adj N [0.9] | ^'see' N [0.1]
Adj -> 'hot'\nN -> 'dogs' | 'hot dogs'";
    let left = |flags| trees(grammar, "see hot dogs", flags);
    assert_eq!(left("--accept N:3-3"), ["(S see (Adj hot) (N dogs))"]);
    assert_eq!(left("--accept N:2-3"), ["(S see (N hot-U+0020-dogs))"]);
    assert_eq!(left("--reject 3^1"), left("--accept N:2-3"));
    let (_, none) = answer(grammar, "see hot dogs", "--accept 3^2");
    assert_eq!(none["tokens"], json!(["see", "hot", "dogs"]));
    assert_has(none["error"].as_str().unwrap(), &["`3^2` (dogs → hot)"]);
}

#[test]
fn a_claim_that_fits_no_sentence_stops_the_command() {
    for (claim, cause) in [
        ("7-3", "did you mean 3-7?"),
        ("0-3", "count from 1"),
        ("0", "count from 1"),
        ("0^3", "count from 1"),
        ("3^3", "itself"),
        ("NP:3", "NP:3-3"),
        ("NP:7^2", "no label"),
        (":3-7", "before the colon"),
        ("Np:3-7", "did you mean `NP`?"),
        ("", "write 3-7"),
        ("+3-7", "write 3-7"),
        ("1-99999999999999999999", "write 3-7"),
    ] {
        let run = parse(TELESCOPE, &[SENTENCE, "--reject", claim]).expect_status(2);
        assert_has(&run.stderr, &[cause]);
    }
}

#[test]
fn a_batch_goes_on_past_a_sentence_that_is_too_short() {
    let arguments = ["parse", "g.kkr", "--reject=7^4", "--fallback", "-fbrackets"];
    let input = format!("I saw a girl\n{SENTENCE}\n");
    let run = (with_grammar(TELESCOPE).run_with_input(&arguments, input)).expect_status(1);
    assert_eq!(run.stdout, format!("\n{ON_SAW}\n"));
    assert_has(
        &run.stderr,
        &[":1: the claim `7^4` names word 7", "4 words"],
    );
}

#[test]
fn a_claim_past_the_last_word_is_reported_without_a_reading_too() {
    for nouns in ["'dogs'", "'dogs' | 'hot dogs'"] {
        let grammar = format!("%input text\nS -> 'see' Adj N\nAdj -> 'hot'\nN -> {nouns}");
        for flags in ["", "--fallback"] {
            let ask = |claim| {
                answer(
                    &grammar,
                    "hot dogs see",
                    &format!("--accept {claim} {flags}"),
                )
            };
            let (status, past) = ask("1-9");
            assert_eq!((status, &past["fallback"]), (1, &Value::Null));
            assert_has(past["error"].as_str().unwrap(), &["names word 9"]);
            assert_has(ask("1-2").1["error"].as_str().unwrap(), &["no reading"]);
        }
    }
}

#[test]
fn the_decisions_that_leave_no_reading_are_named() {
    let error = |sentence, flags: &str| {
        let (status, answer) = answer(TELESCOPE, sentence, flags);
        assert_eq!(status, 1);
        answer["error"].as_str().unwrap().to_owned()
    };
    let decided = "--accept 1^2 --accept 7^2 --accept 3-4 --reject VP:2-4 --reject 1-2";
    for rest in ["", "--nbest 0", "--nbest 0 --count", "--estimate 3"] {
        assert_eq!(
            error(SENTENCE, &format!("{decided} {rest}")),
            "no reading: the decisions to accept `7^2` (telescope → saw) and to reject `VP:2-4` \
             (saw a girl) together remove every reading"
        );
    }
    assert_has(
        &error(SENTENCE, "--accept 2-3 --accept 7^2"),
        &["the decision to accept `2-3`"],
    );
    assert_has(&error("I saw a gril", "--accept 2-3"), &["unknown word"]);
}

#[test]
fn a_fallback_has_no_phrase_that_was_rejected() {
    let (status, answer) = answer(TELESCOPE, "I saw a girl", "--reject NP:3-4 --fallback");
    assert_eq!(status, 0);
    assert_eq!(
        answer["fallback"]["tree"],
        "(FALLBACK (NP I) (V saw) (Det a) (N girl))"
    );
}
