//! Feature grammars: every tree of the bare rules is listed, and then unified by itself.

use std::collections::BTreeMap;
use std::sync::Arc;

use kakari_engine::{
    Budget, CategoryId, Count, Features, Grammar, GrammarBuilder, Node, Parser, Pattern,
    PatternPart, Rule, RuleId, Symbol, Token, Value,
};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use crate::enumerate::{Listed, trees};
use crate::random::{RANKINGS, Shape, case};
use crate::{Blame, Example, check_best_readings, check_sums, parse};

/// Features that grow without end soon reach it.
const SMALL_BUDGET: usize = 2 << 20;

/// A phrase of the first kind may have no child of the second.
type Ban = [(CategoryId, Option<&'static str>); 2];

pub(crate) struct Case {
    pub(crate) grammar: Grammar,
    bans: Vec<Ban>,
    sentences: Vec<Vec<String>>,
}

fn random_features(
    random: &mut ChaCha8Rng,
    depth: usize,
    is_open: bool,
    has_sets: bool,
) -> Features {
    let mut features = Vec::new();
    for (name, share) in [("F", 0.5), ("G", 0.35), (Features::SLASH, 0.03)] {
        if !random.random_bool(share) {
            continue;
        }
        let variable = |names: &[&str], random: &mut ChaCha8Rng| {
            Value::Variable((*names.choose(random).unwrap()).into())
        };
        let value = match random.random_range(0..10) {
            _ if name == Features::SLASH => Value::Structure(Features::default()),
            // Variables that seldom meet leave a feature nothing to decide.
            _ if name == "G" && is_open && random.random_bool(0.8) => {
                variable(&["?p", "?q", "?r", "?s", "?t", "?u"], random)
            }
            0..4 => variable(&["?x", "?x", "?y"], random),
            4..6 if depth > 0 => {
                Value::Structure(random_features(random, depth - 1, is_open, has_sets))
            }
            6..9 if has_sets => {
                let mut names = ["u", "v", "w"];
                names.shuffle(random);
                let atoms = |count| {
                    names[..count]
                        .iter()
                        .map(|&it| Value::Text(it.into()))
                        .collect()
                };
                match random.random_range(0..6) {
                    0 | 1 => Value::NoneOf(atoms(1)),
                    2 => Value::NoneOf(atoms(2)),
                    3 => Value::OneOf(atoms(3)),
                    _ => Value::OneOf(atoms(2)),
                }
            }
            _ => Value::Text((*["u", "u", "u", "v", "w"].choose(random).unwrap()).into()),
        };
        features.push((name.into(), value));
    }
    Features(features.into())
}

/// The same features, with some values changed, so that two rules may come out the same.
fn varied(features: &Features, random: &mut ChaCha8Rng) -> Features {
    let vary = |(name, value): &(Arc<str>, Value)| match value {
        Value::Variable(_) | Value::OneOf(_) | Value::NoneOf(_) if random.random_bool(0.6) => {
            (name.clone(), Value::Text("u".into()))
        }
        _ => (name.clone(), value.clone()),
    };
    Features(features.0.iter().map(vary).collect())
}

pub(crate) fn random_case(seed: u64) -> Case {
    let (bare, sentences) = case(seed, Shape::Free);
    let mut random = ChaCha8Rng::seed_from_u64(!seed);
    let mut builder = GrammarBuilder::default();
    let categories: Vec<CategoryId> = bare
        .categories()
        .map(|id| builder.category(bare.category_name(id)))
        .collect();
    bare.words()
        .for_each(|id| _ = builder.word(bare.word_name(id)));
    let (share, is_open) = (
        *[0.3, 1.0].choose(&mut random).unwrap(),
        random.random_bool(0.5),
    );
    let has_sets = seed % 2 == 1;
    for (_, rule) in bare.rules() {
        let has_features = random.random_bool(share);
        let symbols = [Symbol::Category(rule.category)]
            .into_iter()
            .chain(rule.children.iter().map(|child| child.symbol));
        let mut features: Vec<Features> = symbols
            .map(|symbol| match symbol {
                Symbol::Category(_) if has_features => {
                    random_features(&mut random, 1, is_open, has_sets)
                }
                _ => Features::default(),
            })
            .collect();
        let mut probability = rule.probability;
        for _ in 0..*[1, 1, 1, 2].choose(&mut random).unwrap() {
            let id = builder.rule(Rule {
                probability,
                ..rule.clone()
            });
            builder.rule_features(id, features.clone());
            features = features
                .iter()
                .map(|own| varied(own, &mut random))
                .collect();
            probability = *[probability, 0.25].choose(&mut random).unwrap();
        }
    }
    if random.random_bool(0.2) {
        builder.start_features(
            categories[0],
            random_features(&mut random, 0, false, has_sets),
        );
    }
    bare.forbidden()
        .for_each(|(_, pattern)| _ = builder.forbid(pattern.clone()));
    let bans = (0..random.random_range(0..8)).map(|_| {
        let with_feature = random.random_range(0..2);
        [0, 1].map(|place| {
            (
                *categories.choose(&mut random).unwrap(),
                (place == with_feature).then(|| *["F", "G"].choose(&mut random).unwrap()),
            )
        })
    });
    Case {
        bans: bans.collect(),
        grammar: builder
            .build()
            .with_tables(crate::random::tables(seed, &categories)),
        sentences,
    }
}

fn with_bans(case: &Case) -> Grammar {
    let pattern = |ban: &Ban| {
        use PatternPart::{Category, Close, Gap, Open};
        let stated = |feature: Option<&str>| {
            Features(Arc::from_iter(
                feature.map(|name| (name.into(), Value::Text("u".into()))),
            ))
        };
        let pattern = Pattern::new(vec![Open(ban[0].0), Gap, Category(ban[1].0), Gap, Close]);
        pattern
            .unwrap()
            .with_features(vec![(0, stated(ban[0].1)), (2, stated(ban[1].1))])
    };
    let bare = case.grammar.forbidden().map(|(_, pattern)| pattern.clone());
    case.grammar
        .with_forbidden(bare.chain(case.bans.iter().map(pattern)).collect())
}

/// The last stands for all that no grammar names.
const ATOMS: [&str; 4] = ["u", "v", "w", "other"];

fn bits(atoms: &[Value]) -> u8 {
    let is_named = |bit: &usize| atoms.contains(&Value::Text(ATOMS[*bit].into()));
    (0..ATOMS.len()).filter(is_named).map(|bit| 1 << bit).sum()
}

#[derive(Clone)]
enum Cell {
    Unknown,
    Same(usize),
    /// A bit for each of [`ATOMS`] that it may be.
    Atoms(u8),
    Structure(BTreeMap<Arc<str>, usize>),
}

/// The textbook's destructive unification.
#[derive(Clone, Default)]
struct Cells(Vec<Cell>);

type Variables = BTreeMap<Arc<str>, usize>;

impl Cells {
    fn add(&mut self, cell: Cell) -> usize {
        self.0.push(cell);
        self.0.len() - 1
    }

    fn structure(&mut self, features: &Features, variables: &mut Variables) -> usize {
        self.with_sets(features, variables, &mut 0)
    }

    /// Each set of values is a variable that is named after its place.
    fn with_sets(
        &mut self,
        features: &Features,
        variables: &mut Variables,
        places: &mut usize,
    ) -> usize {
        let mut arcs = BTreeMap::new();
        for (name, value) in features.0.iter() {
            let cell = match value {
                Value::Text(_) => self.add(Cell::Atoms(bits(std::slice::from_ref(value)))),
                Value::OneOf(atoms) | Value::NoneOf(atoms) => {
                    let flipped = if matches!(value, Value::NoneOf(_)) {
                        0b1111
                    } else {
                        0
                    };
                    *places += 1;
                    *variables
                        .entry(places.to_string().into())
                        .or_insert_with(|| self.add(Cell::Atoms(bits(atoms) ^ flipped)))
                }
                Value::Structure(inner) => self.with_sets(inner, variables, places),
                Value::Variable(name) => *variables
                    .entry(name.clone())
                    .or_insert_with(|| self.add(Cell::Unknown)),
                _ => unreachable!(),
            };
            arcs.insert(name.clone(), cell);
        }
        self.add(Cell::Structure(arcs))
    }

    fn find(&self, cell: usize) -> usize {
        match self.0[cell] {
            Cell::Same(other) => self.find(other),
            _ => cell,
        }
    }

    fn unify(&mut self, one: usize, other: usize) -> bool {
        let (one, other) = (self.find(one), self.find(other));
        match (self.0[one].clone(), self.0[other].clone()) {
            _ if one == other => {}
            (Cell::Unknown, _) => self.0[one] = Cell::Same(other),
            (_, Cell::Unknown) => self.0[other] = Cell::Same(one),
            (Cell::Atoms(a), Cell::Atoms(b)) => {
                self.0[one] = Cell::Same(other);
                self.0[other] = Cell::Atoms(a & b);
                return a & b != 0;
            }
            (Cell::Structure(a), Cell::Structure(b)) => {
                self.0[one] = Cell::Same(other);
                self.0[other] = Cell::Structure(a.clone().into_iter().chain(b.clone()).collect());
                return a.contains_key(Features::SLASH) == b.contains_key(Features::SLASH)
                    && a.iter()
                        .all(|(name, &own)| b.get(name).is_none_or(|&cell| self.unify(own, cell)));
            }
            _ => return false,
        }
        true
    }

    /// Equal for equal graphs.
    fn print(&self, cell: usize, seen: &mut Vec<usize>) -> String {
        let cell = self.find(cell);
        if let Some(place) = seen.iter().position(|&known| known == cell) {
            return format!("#{place}");
        }
        match &self.0[cell] {
            Cell::Atoms(bit @ (1 | 2 | 4)) => ATOMS[bit.ilog2() as usize].to_owned(),
            Cell::Atoms(bits) => {
                seen.push(cell);
                format!("{bits:b}")
            }
            Cell::Structure(arcs) => {
                seen.push(cell);
                let arcs: Vec<String> = arcs
                    .iter()
                    .map(|(name, &own)| format!("{name}={}", self.print(own, seen)))
                    .collect();
                format!("[{}]", arcs.join(","))
            }
            _ => {
                seen.push(cell);
                "?".to_owned()
            }
        }
    }

    /// The left side, and the whole rule as its variables make it.
    fn apply(
        &mut self,
        grammar: &Grammar,
        rule: RuleId,
        children: &[usize],
    ) -> Option<(usize, String)> {
        let mut written = grammar.rule_features(rule).to_vec();
        written.resize(1 + children.len(), Features::default());
        let (mut variables, places) = (Variables::new(), &mut 0);
        for (features, &child) in written[1..].iter().zip(children) {
            let wanted = self.with_sets(features, &mut variables, places);
            self.unify(wanted, child).then_some(())?;
        }
        *places = 0;
        written.rotate_left(1);
        let mut fresh: Vec<usize> = written
            .iter()
            .map(|features| self.with_sets(features, &mut variables, places))
            .collect();
        fresh.rotate_right(1);
        let seen = &mut Vec::new();
        Some((
            fresh[0],
            fresh.iter().map(|&cell| self.print(cell, seen)).collect(),
        ))
    }

    fn is_u(&self, cell: usize, feature: &str) -> bool {
        matches!(&self.0[self.find(cell)], Cell::Structure(arcs)
            if arcs.get(feature).is_some_and(|&own| self.print(own, &mut Vec::new()) == "u"))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fate {
    Clashes,
    /// A rule that is preferred comes out the same somewhere.
    Repeats,
    Banned,
    Stands,
}

fn fate(case: &Case, listed: &Listed) -> Fate {
    fate_and_u(&case.grammar, &case.bans, listed).0
}

/// Also tells, by node, whether it has `F=u` from below.
pub(crate) fn fate_and_u(grammar: &Grammar, bans: &[Ban], listed: &Listed) -> (Fate, Vec<bool>) {
    let (mut cells, mut fate) = (Cells::default(), Fate::Stands);
    let mut is_u = vec![false; listed.rules.len()];
    let mut made = vec![0; listed.rules.len()];
    let mut matched = vec![Vec::new(); listed.rules.len()];
    for node in listed.tree.nodes().rev() {
        let Some(id) = listed.rules[node.index()] else {
            made[node.index()] = cells.structure(&Features::default(), &mut Variables::new());
            continue;
        };
        let children: Vec<usize> = node.children().map(|child| made[child.index()]).collect();
        let (rule, before) = (grammar.rule(id), cells.clone());
        let Some((left, instance)) = cells.apply(grammar, id, &children) else {
            return (Fate::Clashes, is_u);
        };
        let is_preferred = |(other, own): &(RuleId, &Rule)| {
            (own.probability, id) > (rule.probability, *other)
                && Rule {
                    probability: rule.probability,
                    ..(*own).clone()
                } == *rule
        };
        let comes_out_the_same = |(other, _)| {
            before
                .clone()
                .apply(grammar, other, &children)
                .is_some_and(|own| own.1 == instance)
        };
        if grammar.rules().filter(is_preferred).any(comes_out_the_same) {
            fate = Fate::Repeats;
        }
        made[node.index()] = left;
        is_u[node.index()] = cells.is_u(left, "F");
        let sides = bans.iter().flatten().copied();
        matched[node.index()] = sides
            .filter(|&(category, feature)| {
                category == rule.category && feature.is_none_or(|name| cells.is_u(left, name))
            })
            .collect();
        let is = |node: Node<'_>, side| matched[node.index()].contains(side);
        if fate == Fate::Stands
            && bans
                .iter()
                .any(|ban| is(node, &ban[0]) && node.children().any(|child| is(child, &ban[1])))
        {
            fate = Fate::Banned;
        }
    }
    let start = grammar.start_features().cloned().unwrap_or_default();
    let start = cells.structure(&start, &mut Variables::new());
    let unifies = cells.unify(start, made[0]);
    (if unifies { fate } else { Fate::Clashes }, is_u)
}

/// Runs `check` with the fate of each tree, and demands that every fate has mattered often.
pub(crate) fn for_examples(seeds: u64, mut check: impl FnMut(&Example<'_>, &[Fate], &mut Parser)) {
    let (mut parser, mut seen) = (Parser::default(), [0; 4]);
    for seed in 0..seeds {
        let case = random_case(seed);
        let grammar = with_bans(&case);
        for words in &case.sentences {
            let _blame = Blame(seed, words.join(" "));
            let Some((once, trees)) =
                trees(&case.grammar, words, 1).zip(trees(&case.grammar, words, 2))
            else {
                continue;
            };
            let tokens: Vec<Token> = words.iter().map(Token::new).collect();
            // A cycle that no whole tree has may still make features grow.
            let budget = Budget::default().with_bytes(SMALL_BUDGET);
            if trees.len() > once.len()
                || trees.len() > 600
                || parser
                    .parse(&grammar, &tokens, &budget)
                    .unwrap()
                    .count()
                    .is_err()
            {
                continue;
            }
            let fates: Vec<Fate> = trees.iter().map(|listed| fate(&case, listed)).collect();
            let stands =
                |(listed, fate): &(&Listed, &Fate)| **fate == Fate::Stands && !listed.is_forbidden;
            let example = Example {
                grammar: &grammar,
                tokens: &tokens,
                readings: trees
                    .iter()
                    .zip(&fates)
                    .filter(stands)
                    .map(|(listed, _)| listed)
                    .collect(),
                is_cyclic: false,
                trees: &trees,
            };
            for fate in [Fate::Clashes, Fate::Repeats, Fate::Banned, Fate::Stands] {
                seen[fate as usize] +=
                    u64::from(example.readings.len() > 1 && fates.contains(&fate));
            }
            check(&example, &fates, &mut parser);
        }
    }
    assert!(
        seen.iter().all(|&count| count > seeds / 25),
        "too few examples of some kind: {seen:?}"
    );
}

#[test]
fn counts_rankings_and_sums() {
    for_examples(400, |example, _, parser| {
        let chart = parse(parser, example.grammar, example.tokens);
        assert_eq!(
            chart.count().unwrap(),
            Count::from(example.readings.len() as u64)
        );
        assert_eq!(chart.has_reading().unwrap(), !example.readings.is_empty());
        check_sums(example, &chart, 1e-9);
        for ranking in [RANKINGS[0], RANKINGS[2], RANKINGS[4], RANKINGS[5]] {
            check_best_readings(example, parser, ranking, 8);
        }
    });
}

#[test]
fn a_tree_is_derived_if_some_way_to_make_it_unifies() {
    for_examples(200, |example, fates, _| {
        for listed in example.trees.iter().take(6) {
            let ways = || {
                example
                    .trees
                    .iter()
                    .zip(fates)
                    .filter(|(other, _)| other.tree == listed.tree)
            };
            let unifies = ways().any(|(_, &fate)| fate != Fate::Clashes);
            assert_eq!(example.grammar.derive(&listed.tree).is_ok(), unifies);
            let near = example
                .grammar
                .near_derivation(&listed.tree, example.tokens);
            assert_eq!(near.is_some(), !unifies);
            if unifies {
                let is_reading = example
                    .readings
                    .iter()
                    .any(|reading| reading.tree == listed.tree);
                assert_eq!(
                    example.grammar.forbidden_matches(&listed.tree).is_empty(),
                    is_reading
                );
            }
        }
    });
}

#[test]
fn a_clash_is_named_if_features_leave_no_tree() {
    let (mut named, mut due) = (0, 0);
    for_examples(200, |example, fates, parser| {
        let budget = Budget::default().with_bytes(SMALL_BUDGET);
        let near = parser
            .parse(example.grammar, example.tokens, &budget)
            .unwrap()
            .near_reading()
            .unwrap();
        let all_clash = !fates.is_empty() && fates.iter().all(|&fate| fate == Fate::Clashes);
        due += u32::from(all_clash);
        if let Some(near) = near {
            named += 1;
            assert!(
                all_clash
                    && example
                        .trees
                        .iter()
                        .any(|listed| listed.rules == near.reading.rules)
            );
            assert!(
                near.clashes
                    .iter()
                    .all(|clash| clash.wanted.value != clash.found.value)
            );
        }
    });
    // Forgiving a clash can open a cycle in which features grow, and then none is named.
    assert!(named > 20 && named * 10 >= due * 9, "{named} of {due}");
}
