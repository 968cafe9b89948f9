use kakari_engine::{Budget, Parser, Token};
use kakari_formats::penn;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Action, ActionKind, at};
use crate::{Analysis, Lint, Severity, apply_edits};

const ATTACHMENT: &str = "\
S -> NP ^VP
VP -> ^V NP [0.5] | ^VP PP [0.3] | V [0.2]
NP -> N [0.8] | ^NP PP [0.2]
PP -> @P ^NP
V -> 'eat' | 'sleep'
N -> 'we' | 'ice' | 'nuts' | 'spoons'
P -> 'with' | 'of'
";
const ON_NOUN: &str =
    "gold (S (NP (N we)) (VP (V eat) (NP (NP (N ice)) (PP (P of) (NP (N nuts))))))";
const ON_VERB: &str =
    "gold (S (NP (N we)) (VP (VP (V eat) (NP (N ice))) (PP (P with) (NP (N spoons)))))";

/// The actions at `$0`, each with the text that it gives. Every one must end its finding.
fn outcomes(marked: &str) -> Vec<(Action, String)> {
    let (text, cursor) = (marked.replace("$0", ""), marked.find("$0").unwrap());
    let analysis = Analysis::of_text(&text);
    let actions = at(
        &analysis,
        analysis.root(),
        cursor..cursor,
        &Budget::default(),
    )
    .unwrap();
    let apply = |action: Action| {
        let fixed = apply_edits(&text, &action.edits);
        assert!(Analysis::of_text(&fixed).errors().is_empty(), "{fixed}");
        if let Some(lint) = action.kind.resolves() {
            let count = |text| lints(text).iter().filter(|&&found| found == lint).count();
            assert!(count(&fixed) < count(&text), "{text}\nbecame\n{fixed}");
        }
        (action, fixed)
    };
    actions.into_iter().map(apply).collect()
}

fn findings(text: &str) -> Vec<crate::Finding> {
    let analysis = Analysis::of_text(text);
    let examples = analysis.check_examples(&Budget::default()).unwrap();
    [analysis.grammar_findings(), examples.findings].concat()
}

fn lints(text: &str) -> Vec<Lint> {
    findings(text).iter().map(|finding| finding.lint).collect()
}

/// The first action leaves no finding at all; gives its title and the text's `forbid` lines.
fn best(marked: &str) -> (String, Vec<String>) {
    let (action, fixed) = outcomes(marked).swap_remove(0);
    assert_eq!(lints(&fixed), [], "{fixed}");
    title_and_patterns(action, &fixed)
}

/// The same for the broadest way to forbid, which leaves a finding just if it says so.
fn broadest(marked: &str) -> (String, Vec<String>) {
    let mut all = outcomes(marked).into_iter();
    let (action, fixed) = all
        .rfind(|(action, _)| action.title.starts_with("Forbid"))
        .unwrap();
    let mut left = lints(&fixed);
    left.dedup();
    let announced = action
        .title
        .contains("disables")
        .then_some(Lint::DisabledRule);
    assert_eq!(left, announced.as_slice(), "{fixed}");
    title_and_patterns(action, &fixed)
}

fn title_and_patterns(action: Action, fixed: &str) -> (String, Vec<String>) {
    let patterns = fixed.lines().filter(|line| line.starts_with("forbid"));
    (action.title, patterns.map(str::to_owned).collect())
}

fn titles(marked: &str) -> Vec<String> {
    let outcomes = outcomes(marked).into_iter();
    outcomes.map(|(action, _)| action.title).collect()
}

#[test]
fn sound_statements_have_no_actions() {
    let text = format!("{ATTACHMENT}{ON_VERB}\nforbid (NP (NP NP PP) PP)\nreject \"we\"\n");
    for (offset, _) in text.char_indices() {
        let marked = format!("{}$0{}", &text[..offset], &text[offset..]);
        assert_eq!(titles(&marked), [""; 0], "{marked}");
    }
}

#[test]
fn readings_to_keep_are_titled_by_their_attachments() {
    let text = format!("{ATTACHMENT}parse \"we $0eat ice with spoons\" # why\n");
    let expected = [
        "Keep reading 1 as gold: with spoons → eat",
        "Keep reading 2 as gold: with spoons → ice",
    ];
    assert_eq!(titles(&text), expected);
    let kept = &outcomes(&text)[0].1;
    assert!(kept.ends_with(&format!("# why\n{ON_VERB}\n")), "{kept}");
    assert_eq!(lints(kept), []);
    assert_eq!(titles(&kept.replace("parse", "$0parse")), expected[1..]);
}

#[test]
fn a_kept_tree_loads_again_whatever_its_words_and_line_ends() {
    let words = "( # 猫 's -LRB- ) ".repeat(5);
    let text = format!(
        "`a b` -> `,` `a b` [0.5] | [0.5]\r\n`,` -> '(' | ')' | '#' | '猫' | \"'s\" | '-LRB-'\r\n\
         $0parse \"{words}\""
    );
    let (action, kept) = outcomes(&text).swap_remove(0);
    assert_eq!(action.title, "Keep this reading as gold");
    assert_eq!(lints(&kept), []);
    assert_eq!(kept.matches('\n').count(), kept.matches("\r\n").count());
    assert_eq!(titles(&kept.replace("parse", "$0parse")), [""; 0]);
}

#[test]
fn patterns_come_from_narrow_to_broad_and_say_what_else_they_remove() {
    let expected = [
        "Forbid the wrong reading: (VP (VP (V 'eat') (NP (N 'ice'))) (PP (P 'of') (NP (N 'nuts')))); \
         \"ice eat ice of nuts\" loses a reading but keeps another",
        "Forbid the wrong reading: (VP (VP V NP) PP); \
         \"we eat ice with nuts\" loses a reading but keeps another",
        "Forbid the wrong reading: (VP VP PP); \
         disables the rule `VP -> ^VP PP`, and \"we eat with ice\" loses its last reading",
        "Prefer the gold reading: the row `of ice nuts: 2`; no sentence loses a reading",
    ];
    assert_eq!(titles(&format!("{ATTACHMENT}$0{ON_NOUN}")), expected);
}

#[test]
fn a_pattern_that_makes_a_short_sentence_ungrammatical_names_it() {
    let text = "NP -> Adj ^NP [0.2] | PP ^NP [0.3] | N [0.5]\nPP -> ^NP @'の'\n\
                Adj -> '黒い'\nN -> '猫' | '目'\n\
                $0gold (NP (Adj 黒い) (NP (PP (NP (N 猫)) の) (NP (N 目))))";
    let expected = [
        "Forbid the tied reading: (NP (PP (NP (Adj '黒い') (NP (N '猫'))) 'の') (NP (N '目'))); \
         \"黒い 黒い 猫 の 目\" loses a reading but keeps another",
        "Forbid the tied reading: (NP (PP (NP Adj NP) 'の') NP); \
         \"黒い 目 の 猫\" loses a reading but keeps another",
        "Forbid the tied reading: (NP Adj (NP N)); \"黒い 猫\" loses its last reading",
        "Prefer the gold reading: the row `目 黒い: 2`; no sentence loses a reading",
    ];
    assert_eq!(titles(text), expected);
}

#[test]
fn a_lost_reading_is_noticed_among_infinitely_many() {
    let text = format!("{ATTACHMENT}N -> N [0.01]\n$0{ON_NOUN}");
    let title = &titles(&text)[1];
    assert!(
        title.ends_with("loses a reading but keeps another"),
        "{title}"
    );
}

#[test]
fn the_pattern_grows_until_it_spares_every_gold_tree() {
    let (_, patterns) = broadest(&format!("{ATTACHMENT}{ON_VERB}\n$0{ON_NOUN}"));
    assert_eq!(patterns, ["forbid (VP VP (PP (P 'of') NP))"]);
}

#[test]
fn the_pattern_spares_parse_lines_too() {
    let needs_the_rule = "parse \"we sleep with nuts\"";
    let (_, patterns) = broadest(&format!("{ATTACHMENT}{needs_the_rule}\n$0{ON_NOUN}"));
    assert_eq!(patterns, ["forbid (VP V (NP N))"]);
    let needs_both = "parse \"we eat ice with nuts\" readings 2";
    let (_, patterns) = broadest(&format!("{ATTACHMENT}{needs_both}\n$0{ON_NOUN}"));
    assert_eq!(patterns, ["forbid (VP VP (PP (P 'of') NP))"]);
}

#[test]
fn a_count_that_cannot_stay_is_lowered() {
    let text = format!("{ATTACHMENT}parse \"we eat ice of nuts\" readings 2\n$0{ON_NOUN}");
    assert!(best(&text).0.contains(", and lower a count of readings;"));
    assert!(outcomes(&text)[0].1.contains("nuts\" readings 1\n"));
}

#[test]
fn every_reading_that_outranks_the_gold_tree_goes() {
    let text = "S -> A [0.5] | B [0.3] | C [0.2]\nA -> 'x'\nB -> 'x'\nC -> 'x'\n$0gold (S (C x))";
    let (title, patterns) = broadest(text);
    assert_eq!(
        title,
        "Forbid the wrong readings: (S A) and 1 more; disables the rule `S -> A` and 1 more"
    );
    assert_eq!(patterns, ["forbid (S A)", "forbid (S B)"]);
}

#[test]
fn a_tie_can_be_forbidden_or_broken_too() {
    let text = "S -> A | B\nA -> 'x'\nB -> 'x' | 'y' [0]\n$0gold (S (A x))";
    let expected = [
        "Forbid the tied reading: (S (B 'x')); disables the rule `B -> 'x'`",
        "Forbid the tied reading: (S B); \
         disables the rule `S -> B`, and \"y\" loses its last reading",
        "Prefer the gold reading: the row `A x x: 2`; no sentence loses a reading",
    ];
    assert_eq!(titles(text), expected);
}

#[test]
fn a_prefer_row_joins_the_table_with_its_columns_and_is_as_strong_as_the_ranking_needs() {
    let table =
        "prefer dependent.function head.lemma dependent.lemma {\n  of eat nuts: 20  # why\n";
    let text = format!("%rank probability\n{ATTACHMENT}{table}}}\n$0{ON_NOUN}");
    let (action, fixed) = outcomes(&text).pop().unwrap();
    assert_eq!(action.kind, ActionKind::PreferOverWrongReading);
    assert!(
        fixed.contains(&format!("{table}  of ice nuts: 50\n}}\n")),
        "{fixed}"
    );
}

#[test]
fn no_row_is_offered_where_the_fuzzy_score_decides() {
    let text = format!("{ATTACHMENT}fuzzy {{ eat of: nuts 1 }}\n$0{ON_NOUN}");
    let titles = titles(&text);
    assert!(!titles.is_empty() && titles.iter().all(|title| title.starts_with("Forbid")));
}

#[test]
fn a_reading_that_is_gold_itself_is_not_forbidden() {
    let rival = ON_VERB.replace("with", "of").replace("spoons", "nuts");
    assert_eq!(
        titles(&format!("{ATTACHMENT}{rival}\n$0{ON_NOUN}")),
        [""; 0]
    );
}

#[test]
fn a_narrowed_pattern_still_removes_the_wrong_readings() {
    for pattern in ["(VP VP PP)", "(VP ... PP)", "(VP _ (PP ...))"] {
        let text = format!("{ATTACHMENT}$0forbid late {pattern}\n{ON_VERB}\n{ON_NOUN}");
        let (_, patterns) = best(&text);
        assert_eq!(patterns.len(), 1);
        assert!(patterns[0].starts_with("forbid late (VP "));
        assert!(patterns[0].contains("(P 'of')"), "{patterns:?}");
    }
}

#[test]
fn it_takes_as_many_patterns_as_the_wrong_readings_need() {
    let text = "S -> W W\nW -> 'a' | 'b'\n$0forbid pair (S W W)\ngold (S (W a) (W a))\n\
                reject \"a b\"\nreject \"b a\"";
    let expected = ["forbid pair (S (W 'b') W)", "forbid pair-2 (S W (W 'b'))"];
    assert_eq!(best(text).1, expected);
}

#[test]
fn without_wrong_readings_the_likeliest_part_of_the_pattern_stays() {
    let text = "S -> A A [0.9] | A [0.1]\nA -> 'x' [0.2] | 'y' [0.7] | 'z' [0.1]\n\
                $0forbid (S A A)\ngold (S (A x) (A y))";
    assert_eq!(best(text).1, ["forbid (S (A 'y') A)"]);
}

#[test]
fn a_pattern_can_be_narrowed_by_its_context() {
    let text = "S -> A 'left' | 'right' A\nA -> 'x' | 'y'\n$0forbid (A 'x')\ngold (S (A x) left)";
    assert_eq!(best(text).1, ["forbid (S 'right' (A 'x'))"]);
}

#[test]
fn a_pattern_that_matches_nothing_but_gold_can_only_be_removed() {
    let outcomes = outcomes("S -> 'x'\n$0forbid (S 'x')\ngold (S x)\n");
    let [(action, text)] = &outcomes[..] else {
        panic!("{outcomes:?}");
    };
    assert_eq!(action.kind, ActionKind::RemovePattern);
    assert_eq!(text, "S -> 'x'\ngold (S x)\n");
}

/// A small ambiguous grammar, and gold trees for different sentences, picked whatever their rank.
fn random_grammar(random: &mut ChaCha8Rng) -> (String, Vec<String>) {
    let categories = ["S", "A", "B"];
    let mut rules = String::new();
    for category in categories {
        let mut alternatives = vec!["'x'".to_owned(), "'y'".to_owned()];
        for _ in 0..2 {
            let [left, right] = [(); 2].map(|()| categories.choose(random).unwrap());
            alternatives.push(format!("{left} {right}"));
        }
        alternatives.dedup();
        for alternative in alternatives {
            let probability = f64::from(random.random_range(5..25)) / 100.0;
            rules += &format!("{category} -> {alternative} [{probability}]\n");
        }
    }
    let analysis = Analysis::of_text(&rules);
    let mut parser = Parser::default();
    let golds = (2..=4).filter_map(|length| {
        let words = (0..length).map(|_| Token::new(*["x", "y"].choose(random).unwrap()));
        let words: Vec<Token> = words.collect();
        let chart = parser.parse(analysis.grammar(), &words, &Budget::default());
        let readings: Vec<_> = chart.unwrap().readings().take(6).flatten().collect();
        Some(format!(
            "gold {}\n",
            penn::write(&readings.choose(random)?.tree)
        ))
    });
    (rules.clone(), golds.collect())
}

#[test]
fn on_random_grammars_each_action_ends_its_finding_and_blocks_no_gold_tree() {
    let (mut kinds, mut lost) = (Vec::new(), 0);
    for seed in 0..60 {
        let (rules, golds) = random_grammar(&mut ChaCha8Rng::seed_from_u64(seed));
        let marked_golds = (0..golds.len())
            .map(|at| format!("{rules}{}$0{}", golds[..at].concat(), golds[at..].concat()));
        let marked_patterns = ["(S A _)", "(S ... B)", "(A 'x')", "(B _ (S ...))"]
            .map(|pattern| format!("{rules}$0forbid {pattern}\n{}", golds.concat()));
        for marked in marked_golds.chain(marked_patterns) {
            for (action, fixed) in outcomes(&marked) {
                let is_harm = |finding: &crate::Finding| {
                    matches!(
                        finding.lint,
                        Lint::ForbiddenBlocksGold | Lint::UnmatchableForbidden
                    ) || finding.severity == Severity::Error
                };
                assert!(!findings(&fixed).iter().any(is_harm), "{fixed}");
                if let Some(quoted) = action.title.strip_suffix("\" loses its last reading") {
                    let reject = format!("reject \"{}\"\n", quoted.rsplit('"').next().unwrap());
                    let is_accepted = |text: &str| {
                        lints(&format!("{text}{reject}")).contains(&Lint::AcceptedReject)
                    };
                    assert!(
                        is_accepted(&marked.replace("$0", "")) && !is_accepted(&fixed),
                        "{fixed}{reject}"
                    );
                    lost += 1;
                }
                kinds.push(action.kind);
            }
        }
    }
    let count = |kind| kinds.iter().filter(|&&found| found == kind).count();
    assert!(count(ActionKind::ForbidWrongReading) > 50);
    assert!(count(ActionKind::NarrowPattern) > 50);
    assert!(count(ActionKind::PreferOverWrongReading) > 20 && lost > 20);
}

#[test]
fn on_random_grammars_no_reading_uses_a_rule_that_is_said_to_be_disabled() {
    let mut disabled = 0;
    for seed in 0..60 {
        let (rules, _) = random_grammar(&mut ChaCha8Rng::seed_from_u64(seed));
        for pattern in [
            "(S A _)",
            "(S ... B)",
            "(A (B _) ...)",
            "(S _ (A 'x'))",
            "(S (B ...) ...)",
            "(A ... (B 'y') ...)",
        ] {
            let analysis = Analysis::of_text(&format!("{rules}forbid {pattern}\n"));
            let grammar = analysis.grammar();
            let (_, pattern) = grammar.forbidden().next().unwrap();
            let rules = crate::lints::disabled_rule::Uses::of(grammar).disabled_by(pattern);
            disabled += rules.len();
            let mut parser = Parser::default();
            for sentence in ["x", "y", "x x", "x y", "y x", "y y", "x y x", "y x y y"] {
                let chart = parser.parse(grammar, &Token::split(sentence), &Budget::default());
                let used = chart.unwrap().expected_rule_counts().unwrap();
                assert!(
                    used.iter().all(|(rule, _)| !rules.contains(rule)),
                    "seed {seed}: {pattern:?}"
                );
            }
        }
    }
    assert!(disabled > 50, "{disabled}");
}

const SAME_TREE: &str = "\
S -> N[CASE=nom]:subject ^V N[CASE=acc]:object [0.7] | N[CASE=acc]:object ^V N[CASE=nom]:subject [0.3]
N -> 'Anna' | 'Peter'
N[CASE=acc] -> 'ihn'
V -> 'sieht'
";

fn kept_trees(grammar: &str, sentence: &str) -> Vec<String> {
    let kept = outcomes(&format!("{grammar}$0parse \"{sentence}\"\n")).into_iter();
    kept.map(|(_, text)| text.lines().last().unwrap().to_owned())
        .collect()
}

#[test]
fn a_kept_tree_has_only_the_marks_that_tell_it_from_another_reading() {
    assert_eq!(
        kept_trees(SAME_TREE, "ihn sieht Anna"),
        ["gold (S (N ihn) (V sieht) (N Anna))"]
    );
    assert_eq!(
        kept_trees(SAME_TREE, "Anna sieht Peter"),
        [
            "gold (S (N:subject Anna) (V sieht) (N Peter))",
            "gold (S (N:object Anna) (V sieht) (N Peter))"
        ]
    );
    assert_eq!(
        kept_trees(
            "S -> N 'ran'\nN[NUM=sg] -> 'sheep' [0.6]\nN[NUM=pl] -> 'sheep'\n",
            "sheep ran"
        ),
        [
            "gold (S (N[NUM=sg] sheep) ran)",
            "gold (S (N[NUM=pl] sheep) ran)"
        ]
    );
}

#[test]
fn a_reading_with_the_same_tree_is_forbidden_by_its_functions() {
    let (_, patterns) = best(&format!(
        "{SAME_TREE}$0gold (S (N:object Anna) (V sieht) (N Peter))\n"
    ));
    assert_eq!(
        patterns,
        ["forbid (S (N:subject 'Anna') (V 'sieht') (N:object 'Peter'))"]
    );
}

#[test]
fn actions_on_hidden_categories_are_in_the_shown_labels() {
    let learned = "\
S -> NP^S ^VP^S
NP^S -> N
NP^VP -> N [0.8] | ^NP^VP PP^NP [0.2]
VP^S -> ^V NP^VP [0.5] | ^VP<V/right/PP> PP^VP [0.5]
VP<V/right/PP> -> ^V NP^VP
PP^VP -> @P ^NP^S
PP^NP -> @P ^NP^S
V -> 'eat'
N -> 'we' | 'ice' | 'nuts'
P -> 'with' | 'of'
";
    for (statements, actions) in [
        ("$0parse \"we eat ice of nuts\"".to_owned(), 2),
        (format!("$0{ON_NOUN}"), 3),
        (format!("$0forbid (_ NP PP)\n{ON_NOUN}"), 2),
    ] {
        let found = outcomes(&format!("{learned}{statements}\n"));
        assert!(found.len() >= actions, "{found:#?}");
        for (action, text) in found {
            let new = action.title + &text[learned.len()..];
            assert!(!new.contains(['^', '<']), "{new}");
        }
    }
}
