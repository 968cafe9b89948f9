use crate::support::Scratch;

const GRAMMAR: &str = "\
S -> NP VP
NP -> N | NP PP
VP -> V NP | VP PP
PP -> P NP
N -> 'we' | 'fish' | 'rice' | 'forks'
V -> 'eat'
P -> 'with' | 'on'
";

const ON_VERB: &str =
    "(S (NP (N we)) (VP (VP (V eat) (NP (N fish))) (PP (P with) (NP (N forks)))))\n";
const ON_NOUN: &str = "(S (NP (N we)) (VP (V eat) (NP (NP (N fish)) (PP (P on) (NP (N rice))))))\n";

/// A clause with so many prepositional phrases, all on the verb.
fn all_on_verb(phrases: usize) -> String {
    let (open, phrase) = ("(VP ".repeat(phrases), " (PP (P with) (NP (N forks))))");
    let phrases = phrase.repeat(phrases);
    format!("(S (NP (N we)) {open}(VP (V eat) (NP (N fish))){phrases})\n")
}

fn with_gold(trees: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("base.kkr", GRAMMAR).write("gold.ptb", trees);
    scratch
}

fn patterns(scratch: &Scratch, grammar: &str) -> Vec<String> {
    let text = scratch.read(grammar);
    let patterns = text.lines().filter_map(|line| line.strip_prefix("forbid "));
    patterns.map(String::from).collect()
}

/// The mean number of readings, and the share of the gold trees kept.
fn evaluate(scratch: &Scratch, grammar: &str, gold: &str) -> (f64, f64) {
    let report = scratch
        .ok(&format!("eval {grammar} {gold} --format json"))
        .json();
    let number = |field: &str| report[field].as_f64().unwrap();
    (number("mean_readings"), number("gold_kept"))
}

#[test]
fn adjacent_wrong_local_trees_make_one_pattern() {
    let scratch = with_gold(ON_VERB);
    scratch.ok("learn forbid base.kkr gold.ptb -o out.kkr");
    assert_eq!(patterns(&scratch, "out.kkr"), ["(VP V (NP NP PP))"]);
    scratch.assert_clean("out.kkr");
    assert_eq!(evaluate(&scratch, "out.kkr", "gold.ptb"), (1.0, 1.0));
}

#[test]
fn mistakes_with_a_right_local_tree_between_them_stay_apart() {
    let scratch = Scratch::new();
    let grammar = "S -> A | B\nA -> M\nB -> M\nM -> 'm' X\nX -> Y | 'x'\nY -> 'x'\n";
    scratch.write("base.kkr", grammar);
    scratch.write("gold.ptb", "(S (A (M m (X (Y x)))))");
    scratch.ok("learn forbid base.kkr gold.ptb -o out.kkr");
    assert_eq!(patterns(&scratch, "out.kkr"), ["(X 'x')", "(S (B M))"]);
}

#[test]
fn a_pattern_that_contradicts_a_gold_tree_is_set_aside_and_reported() {
    let scratch = with_gold(&[ON_VERB, ON_NOUN].concat());
    let run = scratch.ok("learn forbid base.kkr gold.ptb -o out.kkr");
    run.assert_says("gold.ptb:2: set aside, as it contradicts this gold tree: (VP V (NP NP PP))")
        .assert_says("forbidden trees: 0; set aside: 2");
    let text = scratch.read("out.kkr");
    assert!(text.contains("# (VP (VP V NP) PP) is right in gold.ptb:1"));
    assert_eq!(evaluate(&scratch, "out.kkr", "gold.ptb"), (2.0, 1.0));
}

#[test]
fn the_grammars_own_gold_trees_are_kept_too() {
    let scratch = with_gold(ON_VERB);
    scratch.write("base.kkr", format!("{GRAMMAR}gold {ON_NOUN}"));
    for options in ["", "--generalise"] {
        scratch.ok(&format!(
            "learn forbid base.kkr gold.ptb {options} -o out.kkr"
        ));
        scratch.write("noun.ptb", ON_NOUN);
        assert_eq!(evaluate(&scratch, "out.kkr", "noun.ptb").1, 1.0);
    }
}

#[test]
fn trees_that_cannot_be_learned_from_are_reported_by_line() {
    let unusable = [
        "(S (NP (N we)) (VP (V eat)))\n",
        "(NP (N we))\n",
        &all_on_verb(3),
    ];
    let scratch = with_gold(&(unusable.concat() + ON_VERB));
    scratch
        .ok("learn forbid base.kkr gold.ptb --max-readings 13 -o out.kkr")
        .assert_says("gold.ptb:1: skipped: the grammar has no rule for (VP V)")
        .assert_says("gold.ptb:2: skipped: its root is NP")
        .assert_says("gold.ptb:3: skipped: its number of readings is 14, and the budget is 13")
        .assert_says("3 records skipped");
    assert_eq!(patterns(&scratch, "out.kkr").len(), 1);
}

#[test]
fn generalising_needs_no_list_of_the_readings() {
    // The long sentence has about 10^16 readings.
    let scratch = with_gold(&(all_on_verb(30) + ON_VERB));
    let specific = scratch.ok("learn forbid base.kkr gold.ptb -o out.kkr");
    specific.assert_says("gold.ptb:1: skipped");

    let run = scratch.ok("learn forbid base.kkr gold.ptb --generalise -o out.kkr");
    assert!(!run.stderr.contains("skipped"), "{}", run.stderr);
    let mut learned = patterns(&scratch, "out.kkr");
    learned.sort();
    assert!(
        learned.len() <= 4 && !learned.concat().contains('\''),
        "{learned:?}"
    );
    scratch.assert_clean("out.kkr");
    scratch.write("new.ptb", all_on_verb(7));
    assert_eq!(evaluate(&scratch, "out.kkr", "new.ptb"), (1.0, 1.0));
}

#[test]
fn generalised_patterns_are_in_order_of_what_each_removes_alone() {
    let scratch = with_gold(&(all_on_verb(4) + &all_on_verb(2)));
    let grammar = format!("{GRAMMAR}S -> S PP\n");
    scratch.write("base.kkr", &grammar);
    scratch.ok("learn forbid base.kkr gold.ptb --generalise -o out.kkr");
    let total = |grammar| 2.0 * evaluate(&scratch, grammar, "gold.ptb").0;
    let mut removals = Vec::new();
    for pattern in patterns(&scratch, "out.kkr") {
        scratch.write("one.kkr", format!("{grammar}forbid {pattern}"));
        removals.push(total("base.kkr") - total("one.kkr"));
    }
    assert!(removals.len() > 1 && removals.is_sorted_by(|a, b| a >= b));
    for removed in removals {
        let comment = format!("# Readings removed: {removed}.");
        assert!(scratch.read("out.kkr").contains(&comment), "{comment}");
    }
    scratch.ok("learn forbid base.kkr gold.ptb --generalise --max-patterns 1 -o out.kkr");
    assert_eq!(patterns(&scratch, "out.kkr").len(), 1);
}

#[test]
fn generalising_cuts_a_cycle_of_rules() {
    let scratch = with_gold(ON_VERB);
    scratch.write("base.kkr", format!("{GRAMMAR}NP -> Name\nName -> NP\n"));
    let specific = scratch.ends_with(2, "learn forbid base.kkr gold.ptb -o out.kkr");
    specific.assert_says("its number of readings is infinite");
    scratch.ok("learn forbid base.kkr gold.ptb --generalise -o out.kkr");
    assert_eq!(evaluate(&scratch, "out.kkr", "gold.ptb"), (1.0, 1.0));
}

#[test]
fn the_output_finds_its_grammar_from_another_folder_and_never_replaces_it() {
    let scratch = with_gold(ON_VERB);
    let (rules, words) = GRAMMAR.split_at(GRAMMAR.find("N -> 'we'").unwrap());
    scratch.write("src/words.kkr", words).write("out/.keep", "");
    scratch.write("src/main.kkr", format!("%include \"words.kkr\"\n{rules}"));
    scratch.ok("learn forbid src/main.kkr gold.ptb -o out/a.kkr");
    assert!(scratch.read("out/a.kkr").contains("\"../src/main.kkr\""));
    assert_eq!(evaluate(&scratch, "out/a.kkr", "gold.ptb"), (1.0, 1.0));

    for output in ["src/main.kkr", "out/../src/words.kkr"] {
        let run = scratch.ends_with(
            2,
            &format!("learn forbid src/main.kkr gold.ptb -o {output}"),
        );
        run.assert_says("is part of the grammar");
    }
    assert_eq!(scratch.read("src/words.kkr"), words);
}

#[test]
fn cross_validation_finds_the_tree_that_the_others_would_block() {
    // Without the last tree, `(NP NP PP)` looks wrong everywhere.
    let scratch = with_gold(&(ON_VERB.repeat(9) + ON_NOUN));
    let learn = |options| {
        scratch.ok(&format!(
            "learn forbid base.kkr gold.ptb --generalise {options} -o out.kkr"
        ))
    };
    learn("").assert_says("expected to keep 90.0% of new gold trees (95% interval 59.6% to 98.2%");
    assert!(scratch.read("out.kkr").contains("expected to keep 90.0%"));
    learn("--keep 0.95").assert_says("expected to keep 100.0%");
    scratch.ends_with(
        2,
        "learn forbid base.kkr gold.ptb --generalise --keep 95 -o out.kkr",
    );
}

#[test]
fn contradicted_patterns_are_offered_as_rows_and_applied_when_asked() {
    let scratch = with_gold(&(ON_NOUN.repeat(8) + ON_VERB));
    scratch.write("noun.ptb", ON_NOUN);
    let exact = || scratch.ok("eval out.kkr noun.ptb --format json").json()["exact"].clone();
    for options in ["", "--generalise"] {
        let learn = format!("learn forbid base.kkr gold.ptb {options} -o out.kkr");
        scratch.ok(&learn).assert_says("--prefer applies them");
        assert!(
            scratch
                .read("out.kkr")
                .contains("\n# prefer phrase.category")
        );
        assert_eq!(exact(), 0.0);
        scratch.ok(&format!("{learn} --prefer"));
        scratch.assert_clean("out.kkr");
        assert_eq!(exact(), 1.0);
        assert_eq!(evaluate(&scratch, "out.kkr", "gold.ptb"), (2.0, 1.0));
    }
}

#[test]
fn the_plot_shows_patterns_and_readings_as_sentences_are_added() {
    let scratch = with_gold(&ON_VERB.repeat(3));
    scratch.ok("learn forbid base.kkr gold.ptb --plot growth.svg -o out.kkr");
    // From 0, 1 and 2 sentences: no pattern and then one; two readings and then one.
    let plot = scratch.read("growth.svg");
    for points in ["70,314 243,44 415,44", "70,44 243,179 415,179"] {
        assert!(plot.contains(&format!(r#"points="{points}""#)), "{plot}");
    }
    for taken in ["out.kkr", "gold.ptb", "./base.kkr"] {
        let line = format!("learn forbid base.kkr gold.ptb --plot {taken} -o out.kkr");
        scratch
            .ends_with(2, &line)
            .assert_says("name another file for the plot");
    }
}

fn with_clauses() -> Scratch {
    let scratch = Scratch::new();
    for name in [".cfg", "-train.ptb", "-dev.ptb"] {
        scratch.copy_data(&format!("gum/clauses{name}"));
    }
    scratch
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn the_papers_method_on_english_clauses() {
    let scratch = with_clauses();
    let learn =
        |jobs| format!("learn forbid clauses.cfg clauses-train.ptb -j {jobs} -o {jobs}.kkr");
    (scratch.ok(&learn(1))).assert_says("forbidden trees: 44639; set aside: 63");
    scratch.ok(&learn(3));
    assert!(scratch.read("1.kkr") == scratch.read("3.kkr"));
    assert_eq!(evaluate(&scratch, "1.kkr", "clauses-train.ptb").1, 1.0);
    let (readings, kept) = evaluate(&scratch, "1.kkr", "clauses-dev.ptb");
    assert!(readings <= 5.8 && kept >= 0.99, "{readings} {kept}");
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn generalising_on_english_clauses() {
    let scratch = with_clauses();
    for jobs in [1, 3] {
        let options = format!("--generalise -j {jobs} -o {jobs}.kkr");
        scratch.ok(&format!(
            "learn forbid clauses.cfg clauses-train.ptb {options}"
        ));
    }
    assert_eq!(scratch.read("1.kkr"), scratch.read("3.kkr"));
    scratch.ok("check 1.kkr");
    assert!(patterns(&scratch, "1.kkr").len() <= 300);
    assert_eq!(evaluate(&scratch, "1.kkr", "clauses-train.ptb").1, 1.0);
    let (readings, kept) = evaluate(&scratch, "1.kkr", "clauses-dev.ptb");
    assert!(readings <= 2.2 && kept >= 0.98, "{readings} {kept}");

    let run = scratch
        .ok("learn forbid clauses.cfg clauses-train.ptb --generalise --keep 0.98 -o few.kkr");
    run.assert_says("expected to keep 98.");
    assert!((10..100).contains(&patterns(&scratch, "few.kkr").len()));
}
