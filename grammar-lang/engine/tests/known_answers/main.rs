//! Cases whose answers are known in closed form or from the papers, and the engine's limits.

use kakari_engine::{
    Budget, Child, Count, Grammar, GrammarBuilder, MAX_WORDS, Parser, Pattern, PatternPart, Rule,
    Stopped, Symbol, Token, estimate_confidence,
};
use num_bigint::BigUint;

/// Each rule is `A B C` for A -> B C, with categories capitalised, and its probability.
fn grammar(rules: &[(&str, f64)]) -> Grammar {
    let mut builder = GrammarBuilder::default();
    for &(text, probability) in rules {
        let mut names = text.split(' ');
        let category = builder.category(names.next().unwrap());
        let symbols = names.map(|name| match name.starts_with(char::is_uppercase) {
            true => Symbol::Category(builder.category(name)),
            false => Symbol::Word(builder.word(name)),
        });
        let children = symbols.map(Child::new).collect();
        builder.rule(Rule::new(category, children, probability));
    }
    builder.build()
}

fn repeated(words: usize) -> Vec<Token> {
    vec![Token::new("a"); words]
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-6, "{found} is not {expected}");
}

#[test]
fn a_hundred_words_have_a_catalan_number_of_readings_and_do_not_underflow() {
    let grammar = grammar(&[("S S S", 1e-30), ("S a", 1e-20)]);
    let mut parser = Parser::default();
    let chart = parser
        .parse(&grammar, &repeated(100), &Budget::default())
        .unwrap();
    let catalan = (0..99u32).fold(BigUint::from(1u32), |last, n| last * (4 * n + 2) / (n + 2));
    let count = chart.count().unwrap();
    assert_eq!(count, Count::Finite(catalan));
    let each = 99.0 * 1e-30f64.ln() + 100.0 * 1e-20f64.ln();
    assert_near(chart.best().unwrap().unwrap().scores.syntactic, each);
    assert_near(chart.log_probability().unwrap(), each + count.to_f64().ln());
    assert_eq!(chart.confidence().unwrap().of(1, Some(0)), 1.0);
    let uses = chart.expected_rule_counts().unwrap();
    assert_near(uses[0].1, 99.0);
    assert_near(uses[1].1, 100.0);
}

#[test]
fn probabilities_far_apart_in_one_sentence_are_all_kept() {
    // Only the improbable way to read the a's can be followed by b.
    let rules = [
        ("S B b", 0.5),
        ("S A c", 0.5),
        ("A A a", 0.9),
        ("A a", 0.1),
        ("B B a", 1e-200),
        ("B a", 1e-200),
    ];
    let tokens = [repeated(30), Token::split("b")].concat();
    let (grammar, mut parser) = (grammar(&rules), Parser::default());
    let chart = parser.parse(&grammar, &tokens, &Budget::default()).unwrap();
    assert_near(
        chart.log_probability().unwrap(),
        0.5f64.ln() + 30.0 * 1e-200f64.ln(),
    );
    assert_near(
        chart
            .expected_rule_counts()
            .unwrap()
            .iter()
            .map(|(_, uses)| uses)
            .sum(),
        31.0,
    );
}

#[test]
fn a_unary_cycle_is_summed_and_its_readings_never_end() {
    let grammar = grammar(&[("S A", 0.999), ("S a", 0.001), ("A S", 1.0)]);
    let mut parser = Parser::default();
    let chart = parser
        .parse(&grammar, &repeated(1), &Budget::default())
        .unwrap();
    assert_eq!(chart.count().unwrap(), Count::Infinite);
    assert_near(chart.log_probability().unwrap(), 0.0);
    assert_near(chart.expected_rule_counts().unwrap()[0].1, 999.0);
    for (turns, reading) in chart.readings().take(20).enumerate() {
        assert_near(
            reading.unwrap().scores.syntactic,
            (0.001 * 0.999f64.powi(turns as i32)).ln(),
        );
    }
}

#[test]
fn a_forbidden_tree_can_make_a_cycle_finite() {
    let grammar = grammar(&[("S S", 0.5), ("S a", 0.5)]);
    let start = grammar.start().unwrap();
    let (open, close) = (PatternPart::Open(start), PatternPart::Close);
    let twice = Pattern::new(vec![open, open, PatternPart::Category(start), close, close]).unwrap();
    let (grammar, mut parser) = (grammar.with_forbidden(vec![twice]), Parser::default());
    let chart = parser
        .parse(&grammar, &repeated(1), &Budget::default())
        .unwrap();
    assert_eq!(chart.count().unwrap(), 2.into());
    assert_near(chart.log_probability().unwrap(), 0.75f64.ln());
}

#[test]
fn cycles_through_empty_phrases_are_summed() {
    // The empty string has e = 0.3 e² + 0.2, and one word has x = 0.5 + 2 × 0.3 e x.
    let grammar = grammar(&[("S S S", 0.3), ("S", 0.2), ("S a", 0.5)]);
    let empty = (1.0 - (1.0f64 - 4.0 * 0.3 * 0.2).sqrt()) / 0.6;
    let mut parser = Parser::default();
    for (words, expected) in [(0, empty), (1, 0.5 / (1.0 - 0.6 * empty))] {
        let chart = parser
            .parse(&grammar, &repeated(words), &Budget::default())
            .unwrap();
        assert_eq!(chart.count().unwrap(), Count::Infinite);
        assert_near(chart.log_probability().unwrap(), expected.ln());
        assert_near(chart.confidence().unwrap().log_probability(), expected.ln());
        assert_eq!(chart.readings().take(30).map(Result::unwrap).count(), 30);
    }
}

#[test]
fn an_empty_phrase_on_the_edge_of_diverging_still_has_its_sum() {
    let grammar = grammar(&[("S E a", 1.0), ("E E E", 0.5), ("E", 0.5)]);
    let mut parser = Parser::default();
    let chart = parser
        .parse(&grammar, &repeated(1), &Budget::default())
        .unwrap();
    assert_near(chart.log_probability().unwrap(), 0.0);
    assert_near(chart.confidence().unwrap().of(0, None), 1.0);
}

#[test]
fn a_sum_that_diverges_is_reported() {
    for rules in [
        &[("S S", 1.0), ("S a", 0.5)][..],
        &[("S E a", 1.0), ("E E E", 0.9), ("E", 0.9)],
    ] {
        let (grammar, mut parser) = (grammar(rules), Parser::default());
        let chart = parser
            .parse(&grammar, &repeated(1), &Budget::default())
            .unwrap();
        assert_eq!(chart.log_probability(), Err(Stopped::Diverges));
        assert!(chart.best().unwrap().is_some());
    }
}

#[test]
fn a_repeated_rule_counts_once_with_its_greatest_probability() {
    let grammar = grammar(&[("S A A", 0.2), ("S A A", 0.8), ("A a", 0.7), ("A a", 0.3)]);
    let mut parser = Parser::default();
    let chart = parser
        .parse(&grammar, &repeated(2), &Budget::default())
        .unwrap();
    assert_eq!(chart.count().unwrap(), 1.into());
    assert_near(chart.log_probability().unwrap(), (0.8f64 * 0.7 * 0.7).ln());
}

#[test]
fn a_very_deep_tree_needs_no_stack() {
    let texts: Vec<String> = (0..50_000)
        .map(|level| format!("C{level} C{}", level + 1))
        .collect();
    let rules: Vec<(&str, f64)> = texts
        .iter()
        .map(|text| (&text[..], 0.99))
        .chain([("C50000 a", 1.0)])
        .collect();
    let (grammar, mut parser) = (grammar(&rules), Parser::default());
    let chart = parser
        .parse(&grammar, &repeated(1), &Budget::default())
        .unwrap();
    let best = chart.best().unwrap().unwrap();
    assert_eq!(best.tree.nodes().len(), 50_002);
    assert_eq!(grammar.derive(&best.tree).unwrap().scores, best.scores);
    assert_near(
        chart.confidence().unwrap().log_probability(),
        best.scores.syntactic,
    );
}

#[test]
fn a_search_past_its_limits_says_so_and_the_parser_goes_on() {
    let (grammar, mut parser) = (grammar(&[("S S S", 0.5), ("S a", 0.5)]), Parser::default());
    let too_long = parser.parse(&grammar, &repeated(MAX_WORDS + 1), &Budget::default());
    assert_eq!(too_long.err(), Some(Stopped::TooLong(MAX_WORDS + 1)));
    let small = Budget::default().with_bytes(200_000);
    assert_eq!(
        parser.parse(&grammar, &repeated(900), &small).err(),
        Some(Stopped::OverBudget(200_000))
    );
    let chart = parser.parse(&grammar, &repeated(80), &small).unwrap();
    // The 79th Catalan number needs no forest, and a confidence does.
    let catalan = "289450081175264899454283846029490767264392230";
    assert_eq!(chart.count().unwrap().to_string(), catalan);
    assert_eq!(chart.confidence().err(), Some(Stopped::OverBudget(200_000)));
    let cancelled = Budget::default();
    let chart = parser.parse(&grammar, &repeated(5), &cancelled).unwrap();
    cancelled.cancel();
    assert_eq!(chart.best(), Err(Stopped::Cancelled));
    let chart = parser
        .parse(&grammar, &repeated(5), &Budget::default())
        .unwrap();
    assert_eq!(chart.count().unwrap(), 14.into());
}

#[test]
fn tags_and_unknown_word_classes_stand_in_for_words() {
    let rules = [
        ("S N^S V", 1.0),
        ("N^S dogs", 0.6),
        ("N^S <unk:capital>", 0.4),
        ("V bark", 0.5),
        ("V dogs", 0.5),
    ];
    let (grammar, mut parser) = (grammar(&rules), Parser::default());
    let mut probability = |tokens: &[Token]| {
        let best = parser
            .parse(&grammar, tokens, &Budget::default())
            .unwrap()
            .best()
            .unwrap()?;
        assert!(best.tree.words().eq(tokens.iter().map(|token| &token.form)));
        Some((best.scores.syntactic.exp() * 100.0).round())
    };
    let tagged = |form, tag| Token::new(form).with_tag(tag);
    assert_eq!(probability(&Token::split("Rex bark")), Some(20.0));
    assert_eq!(probability(&Token::split("dogs howl")), None);
    assert_eq!(
        probability(&[tagged("dogs", "N"), tagged("howl", "V")]),
        Some(60.0)
    );
    assert_eq!(
        probability(&[tagged("dogs", "V"), tagged("bark", "V")]),
        None
    );
    assert_eq!(
        probability(&[tagged("hounds", "dogs"), tagged("bark", "VERB")]),
        Some(30.0)
    );
    assert_eq!(grammar.unknown_words(&Token::split("Rex howls bark")), [1]);
}

#[test]
fn the_largest_phrases_skip_what_no_rule_covers() {
    let grammar = grammar(&[
        ("S NP v", 1.0),
        ("NP d N", 0.5),
        ("NP N", 0.5),
        ("N n", 1.0),
    ]);
    let mut parser = Parser::default();
    let chart = parser
        .parse(&grammar, &Token::split("d n x n v n"), &Budget::default())
        .unwrap();
    let phrases = chart.largest_phrases().into_iter();
    let phrases: Vec<_> = phrases
        .map(|(category, span)| (grammar.category_name(category), span))
        .collect();
    assert_eq!(phrases, [("NP", 0..2), ("S", 3..5), ("NP", 5..6)]);
}

#[test]
fn table_2_of_the_partial_parsing_paper_follows_from_its_table_1() {
    let table_1: [([usize; 7], f64); 10] = [
        ([8, 8, 4, 5, 8, 7, 8], 5.11e-31),
        ([5, 3, 4, 5, 8, 7, 8], 1.32e-31),
        ([5, 4, 4, 5, 8, 7, 8], 1.01e-31),
        ([5, 5, 4, 5, 8, 7, 8], 7.36e-32),
        ([2, 8, 4, 5, 8, 7, 8], 7.35e-32),
        ([8, 8, 4, 5, 6, 7, 8], 9.76e-33),
        ([8, 8, 4, 5, 7, 7, 8], 8.95e-33),
        ([2, 3, 4, 5, 8, 7, 8], 4.71e-33),
        ([2, 4, 4, 5, 8, 7, 8], 3.61e-33),
        ([2, 5, 4, 5, 8, 7, 8], 3.48e-33),
    ];
    let readings = table_1
        .map(|(heads, probability)| (heads.map(|head| Some(head - 1)).to_vec(), probability.ln()));
    let estimate = estimate_confidence(&readings, None);
    let table_2 = [
        (8, 0.57),
        (8, 0.65),
        (4, 1.0),
        (5, 1.0),
        (8, 0.98),
        (7, 1.0),
        (8, 1.0),
    ];
    for (word, (head, printed)) in table_2.into_iter().enumerate() {
        let (found, confidence) = estimate.most_confident(word);
        assert_eq!(found, Some(head - 1));
        // The paper prints two decimals, and 0.575 as .57.
        assert!(
            (confidence - printed).abs() < 0.006,
            "{confidence} is not {printed}"
        );
    }
}

#[test]
fn the_n_best_estimate_brackets_the_exact_confidence() {
    let grammar = grammar(&[
        ("S S S", 0.3),
        ("S S a S", 0.1),
        ("S a S", 0.2),
        ("S a", 0.4),
    ]);
    let mut parser = Parser::default();
    let chart = parser
        .parse(&grammar, &repeated(6), &Budget::default())
        .unwrap();
    let exact = chart.confidence().unwrap();
    let all = chart.readings().map(Result::unwrap);
    let all: Vec<_> = all
        .map(|reading| (reading.heads(), reading.scores.log_probability()))
        .collect();
    for n in [1, 10, 100, all.len()] {
        let estimate = estimate_confidence(&all[..n], Some(exact.log_probability()));
        assert_eq!(estimate.error_bound() < 1e-9, n == all.len());
        for (word, head) in (0..6).flat_map(|word| (0..6).map(move |head| (word, Some(head)))) {
            let (least, most) = estimate.bounds(word, head);
            assert!((least - 1e-9..=most + 1e-9).contains(&exact.of(word, head)));
            assert!(
                (estimate.of(word, head) - exact.of(word, head)).abs()
                    <= estimate.error_bound() + 1e-9
            );
        }
    }
}
