//! Everything at once: hidden categories, patterns, features, lattices, `prefer` rows, decisions and
//! gold trees.

use std::sync::Arc;

use kakari_engine::{
    Budget, Candidate, CategoryId, Count, Features, GoldTree, Grammar, GrammarBuilder, Lattice,
    Parser, Pattern, PatternPart, Ranking, Token, Value,
};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use crate::decisions::{Placed, decisions};
use crate::enumerate::{Listed, trees, winners};
use crate::features::{self, Fate};
use crate::random::{RANKINGS, Shape, case};
use crate::shown::Seen;
use crate::{Blame, assert_near, is_same, lattices, preferences};

/// Names for the random grammars' categories. The last has a step for its start.
const NAMES: [[&str; 4]; 4] = [
    ["S", "S</left>", "A^S", "A^B"],
    ["S", "S</left>", "A", "A</right>"],
    ["S", "S^A", "S</left>", "B"],
    ["S</left>", "A", "A^S", "S"],
];

/// A tree of one cut that unifies.
struct Derivation {
    cut: Vec<usize>,
    listed: Listed,
    own: Seen,
    is_forbidden: bool,
}

fn has_u() -> Features {
    Features(Arc::from([("F".into(), Value::Text("u".into()))]))
}

/// Half the time with features.
fn renamed(seed: u64) -> Grammar {
    let source = match seed % 2 {
        0 => case(seed, Shape::Free).0,
        _ => features::random_case(seed).grammar,
    };
    let grammar = with_names(&source, NAMES[seed as usize / 2 % 4]);
    let categories = Vec::from_iter(source.categories());
    grammar.with_tables(crate::random::tables(seed, &categories))
}

/// The rules alone, and the label `_`.
pub(crate) fn with_names(source: &Grammar, names: [&str; 4]) -> Grammar {
    let mut builder = GrammarBuilder::default();
    let categories = names[..source.categories().len()].iter();
    categories.for_each(|name| _ = builder.category(name));
    (source.words()).for_each(|id| _ = builder.word(source.word_name(id)));
    for (id, rule) in source.rules() {
        builder.rule(rule.clone());
        builder.rule_features(id, source.rule_features(id).to_vec());
    }
    builder.any_category();
    builder.build()
}

/// A piece of a tree, with some of its parts left open.
fn pattern_of(grammar: &Grammar, top: &Seen, random: &mut ChaCha8Rng) -> Pattern {
    struct Pieces<'a> {
        grammar: &'a Grammar,
        any: CategoryId,
        parts: Vec<PatternPart>,
        functions: Vec<(usize, String)>,
        features: Vec<(usize, Features)>,
    }
    fn add(pieces: &mut Pieces<'_>, node: &Seen, depth: usize, random: &mut ChaCha8Rng) {
        let (grammar, at) = (pieces.grammar, pieces.parts.len());
        let function = node.function.clone().filter(|_| random.random_bool(0.7));
        pieces.functions.extend(function.map(|it| (at, it)));
        if node.is_u && random.random_bool(0.7) {
            pieces.features.push((at, has_u()));
        }
        let category = grammar
            .find_category(&node.label)
            .filter(|_| random.random_bool(0.75));
        let category = category.unwrap_or(pieces.any);
        match random.random_range(0..4) {
            0 if at > 0 => return pieces.parts.push(PatternPart::Any),
            _ if node.is_word => {
                return (pieces.parts)
                    .push(PatternPart::Word(grammar.find_word(&node.label).unwrap()));
            }
            turn if at > 0 && (turn == 1 || depth == 0) => {
                return pieces.parts.push(PatternPart::Category(category));
            }
            _ => pieces.parts.push(PatternPart::Open(category)),
        }
        for child in &node.children {
            match random.random_bool(0.25) {
                true => pieces.parts.push(PatternPart::Gap),
                false => add(pieces, child, depth.saturating_sub(1), random),
            }
        }
        pieces.parts.push(PatternPart::Close);
    }
    let mut pieces = Pieces {
        grammar,
        any: grammar.categories().find(|&it| grammar.is_any(it)).unwrap(),
        parts: Vec::new(),
        functions: Vec::new(),
        features: Vec::new(),
    };
    add(&mut pieces, top, 2, random);
    let pattern = Pattern::new(pieces.parts).unwrap();
    (pattern.with_functions(pieces.functions)).with_features(pieces.features)
}

/// `None` if there are too many, or infinitely many.
fn derivations(
    plain: &Grammar,
    candidates: &[Candidate],
    rows: &[preferences::Row],
) -> Option<Vec<Derivation>> {
    let mut all = Vec::new();
    for cut in lattices::cuts(candidates, 0) {
        let words = Vec::from_iter(cut.iter().map(|&at| candidates[at].token.form.clone()));
        let listed = trees(plain, &words, 1).filter(|it| it.len() < 200)?;
        (trees(plain, &words, 2)?.len() == listed.len()).then_some(())?;
        for mut listed in listed {
            let (fate, is_u) = features::fate_and_u(plain, &[], &listed);
            let factors = cut.iter().map(|&at| candidates[at].factor);
            listed.scores.syntactic += factors.map(f64::ln).sum::<f64>();
            let factors = preferences::factors(plain, &listed, rows, false);
            listed.scores.semantic += factors.into_iter().map(f64::ln).sum::<f64>();
            all.extend((fate == Fate::Stands).then(|| Derivation {
                cut: cut.clone(),
                own: Seen::own(plain, &listed, &is_u),
                is_forbidden: false,
                listed,
            }));
        }
    }
    Some(all)
}

/// The patterns are pieces of the sentence's own trees. Demands that they often remove some but not all.
fn for_cases(
    seeds: u64,
    lattice_of: impl Fn(u64) -> Lattice,
    mut check: impl FnMut(&Grammar, &Lattice, &[Derivation], &mut ChaCha8Rng),
) {
    let (mut parser, mut narrowed) = (Parser::default(), 0);
    for seed in 0..seeds {
        let plain = renamed(seed);
        let (scored, rows) = preferences::with_rows_on_own_words(&plain, seed);
        for number in 6 * seed..6 * seed + 6 {
            let (lattice, mut random) = (lattice_of(number), ChaCha8Rng::seed_from_u64(number));
            let all = derivations(&plain, lattice.candidates(), &rows);
            let Some(mut all) = all.filter(|all| !all.is_empty()) else {
                continue;
            };
            let pattern = |_| {
                let own = &all.choose(&mut random).unwrap().own;
                let tree = if random.random_bool(0.8) {
                    own.shown()
                } else {
                    own.clone()
                };
                let mut phrases = tree.preorder();
                phrases.retain(|node| !node.is_word);
                phrases.sort_by_key(|node| node.children.len());
                let top = phrases[phrases.len() / 2..].choose(&mut random).unwrap();
                pattern_of(&plain, top, &mut random)
            };
            let patterns = Vec::from_iter((0..=number % 2).map(pattern));
            let _blame = Blame(seed, format!("{lattice:?} {patterns:?}"));
            for it in &mut all {
                it.is_forbidden = patterns
                    .iter()
                    .any(|own| it.own.is_forbidden_by(&plain, own));
            }
            let grammar = scored.with_forbidden(patterns);
            // A cycle that no whole tree has may still make features grow.
            let small = Budget::default().with_bytes(4 << 20);
            let count = parser
                .parse_lattice(&grammar, &lattice, &small)
                .and_then(|it| it.count());
            if grammar.has_features() && count.is_err() {
                continue;
            }
            narrowed += u64::from(all.iter().any(|it| it.is_forbidden != all[0].is_forbidden));
            check(&grammar, &lattice, &all, &mut random);
        }
    }
    assert!(
        narrowed > seeds / 4,
        "patterns narrowed only {narrowed} sentences"
    );
}

#[test]
fn counts_rankings_and_confidences() {
    let (mut parser, mut contested) = (Parser::default(), 0);
    for_cases(1000, lattices::lattice, |grammar, lattice, all, random| {
        let mut left = Vec::from_iter(all.iter().filter(|it| !it.is_forbidden));
        let placed = |it: &'_ Derivation| {
            let span = |&at: &usize| (at, lattice.candidates()[at].span.clone());
            Vec::from_iter(it.cut.iter().map(span))
        };
        let claims = Vec::from_iter(left.iter().map(|it| Placed {
            tree: &it.listed.tree,
            heads: &it.listed.heads,
            words: placed(it),
        }));
        let decided = decisions(
            grammar,
            &claims[..claims.len() * random.random_range(0..2)],
            random,
        );
        let mut agreement = claims.iter().map(|it| it.agrees(grammar, &decided));
        let agreeing = Vec::from_iter(left.iter().copied().filter(|_| agreement.next().unwrap()));
        left = agreeing;
        contested += u64::from(left.iter().any(|it| it.cut != left[0].cut));

        for ranking in [RANKINGS[0], Ranking::Probability] {
            let grammar = grammar.with_ranking(ranking);
            let chart = parser.parse_lattice(&grammar, lattice, &Budget::default());
            let chart = chart.unwrap().decided(&decided);
            assert_eq!(chart.has_reading().unwrap(), !left.is_empty());
            let mut rest = left.clone();
            for reading in chart.readings().take(6).map(Result::unwrap) {
                let is_it = |it: &&Derivation| {
                    is_same(&reading, &it.listed) && reading.candidates().eq(it.cut.iter().copied())
                };
                let rivals = Vec::from_iter(rest.iter().map(|it| &it.listed));
                let own = rest.remove(rest.iter().position(is_it).expect("a new reading"));
                assert!(
                    (winners(ranking, &rivals).iter()).any(|&it| std::ptr::eq(it, &own.listed))
                );
                assert_near(reading.scores.semantic, own.listed.scores.semantic, 1e-9);
                let shown = own.own.shown();
                assert_eq!(grammar.shown(&reading.tree).tree, shown.tree());
                let functions = shown.preorder().into_iter().map(|it| it.function.clone());
                assert_eq!(grammar.shown_functions(&reading), Vec::from_iter(functions));
                assert_eq!(grammar.forbidden_matches_in(&reading), []);
            }
            assert_eq!(rest.len(), left.len().saturating_sub(6));
            assert_eq!(chart.count().unwrap(), Count::from(left.len() as u64));

            let weight = |it: &&Derivation| it.listed.scores.log_probability().exp();
            let total: f64 = left.iter().map(weight).sum();
            assert_near(chart.log_probability().unwrap(), total.abs().ln(), 1e-9);
            let Some(best) = chart.best().unwrap().filter(|_| total > 0.0) else {
                continue;
            };
            let (confidence, words) = (
                chart.confidence().unwrap(),
                Vec::from_iter(best.candidates()),
            );
            for (word, head) in best.heads().into_iter().enumerate() {
                let has_it = |it: &&&Derivation| {
                    let own = it.cut.iter().position(|&at| at == words[word]);
                    own.is_some_and(|own| {
                        it.listed.heads[own].map(|at| it.cut[at]) == head.map(|at| words[at])
                    })
                };
                let share: f64 = left.iter().filter(has_it).map(weight).sum();
                assert_near(confidence.of(word, head), share / total, 1e-9);
            }
        }
    });
    assert!(contested > 50, "only {contested} lattices were contested");
}

#[test]
fn a_gold_tree_stands_for_all_that_shows_as_it() {
    let row = |seed: u64| {
        let mut random = ChaCha8Rng::seed_from_u64(!seed);
        let word = |_| Token::new(*["a", "b", "c"].choose(&mut random).unwrap());
        Lattice::of_tokens((0..2 + seed % 3).map(word))
    };
    let (mut parser, mut several, mut unmet) = (Parser::default(), 0, 0);
    for_cases(500, row, |grammar, lattice, all, random| {
        let tokens = Vec::from_iter(lattice.candidates().iter().map(|it| it.token.clone()));
        let (ranking, budget) = (grammar.ranking(), Budget::default());
        for _ in 0..3 {
            let shown = all.choose(random).unwrap().own.shown();
            let mut functions = Vec::new();
            for (node, seen) in shown.preorder().into_iter().enumerate() {
                let function = seen.function.clone().filter(|_| random.random_bool(0.5));
                let wrong = random.random_bool(0.02).then(|| "f".to_owned());
                functions.extend(wrong.or(function).map(|it| (node, it)));
            }
            let is_described = |it: &Derivation| {
                let own = it.own.shown();
                let has = |(node, it): &(usize, String)| {
                    own.preorder()[*node].function.as_ref() == Some(it)
                };
                own.tree() == shown.tree() && functions.iter().all(has)
            };
            let mut described = Vec::from_iter(all.iter().filter(|it| is_described(it)));
            let gold = GoldTree::new(shown.tree()).with_functions(functions.clone());
            let Ok(derived) = grammar.derive_gold(&gold, &tokens, &budget).unwrap() else {
                unmet += 1;
                assert!(described.is_empty() && grammar.derive(gold.tree()).is_ok());
                continue;
            };
            several += u64::from(described.iter().any(|it| it.listed.tree != derived.tree));
            let is_blocked = described.iter().all(|it| it.is_forbidden);
            described.retain(|it| it.is_forbidden == is_blocked);
            let listed = Vec::from_iter(described.iter().map(|it| &it.listed));
            let own = winners(ranking, &listed)
                .into_iter()
                .find(|it| is_same(&derived, it));
            let own = own.expect("the best derivation, and an allowed one if there is any");
            assert!(gold.describes(grammar, &derived));
            assert_eq!(
                !grammar.forbidden_matches_in(&derived).is_empty(),
                is_blocked
            );
            if functions.is_empty() {
                assert_eq!(
                    !grammar.forbidden_matches(gold.tree()).is_empty(),
                    is_blocked
                );
            }

            let chart = parser.parse(grammar, &tokens, &budget).unwrap();
            let rank = chart.rank_of_gold(&gold, &derived, usize::MAX).unwrap();
            assert_eq!(rank.is_none(), is_blocked);
            let Some(rank) = rank else { continue };
            let rivals = all
                .iter()
                .filter(|it| !it.is_forbidden && !is_described(it));
            let duels = Vec::from_iter(rivals.map(|it| winners(ranking, &[own, &it.listed])));
            let lost = duels.iter().filter(|best| !std::ptr::eq(best[0], own));
            assert_eq!(rank.place, 1 + lost.count());
            assert_eq!(rank.tied, duels.iter().any(|best| best.len() == 2));
        }

        // Features from below hold in any context, so they leave one derivation at least.
        let own = all.choose(random).unwrap();
        let shown = own.own.shown();
        let marked = shown
            .preorder()
            .into_iter()
            .enumerate()
            .filter(|(_, it)| it.is_u);
        let gold = GoldTree::new(shown.tree())
            .with_features(marked.map(|(node, _)| (node, has_u())).collect());
        let derived = grammar
            .derive_gold(&gold, &tokens, &budget)
            .unwrap()
            .unwrap();
        assert!(gold.describes(grammar, &derived));
        assert!(own.is_forbidden || grammar.forbidden_matches_in(&derived).is_empty());
    });
    assert!(several > 50 && unmet > 20, "{several} and {unmet}");
}
