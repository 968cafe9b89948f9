//! Turns statements into the engine's grammar.

use std::sync::Arc;

use kakari_engine::{
    Boundaries, CategoryId, Child, Features, Grammar, GrammarBuilder, Input, Pattern, PatternId,
    PatternPart, Rule, RuleId, Symbol, Value,
};
use kakari_syntax::{self as syntax, Side, StatementKind, SyntaxTree, Token, TokenKind};
use rustc_hash::FxHashMap;

use super::directives::{input, pruning, ranking, smoothing};
use super::fault::{Quantity, out_of_range};
use super::kept::{Kept, Written};
use super::origins::{Origin, Origins};
use super::paradigms::{Entries, Inflector, Paradigms};
use super::read::Files;
use super::regular::{Generated, Regular};
use super::{boundaries, prefer, tables};
use crate::features::{KnownFeatures, Lowerer};
use crate::{Fault, FileId, Place};

/// What is left of 1 after decimal probabilities is often not exactly 0.
const ROUNDING: f64 = 1e-12;

/// Where the parts of a grammar are written.
pub(super) struct Lowered {
    pub(super) rules: Origins<RuleId>,
    /// For each generated rule, the places of its children in its alternative.
    pub(super) written_places: FxHashMap<RuleId, Vec<Option<usize>>>,
    pub(super) entries: Kept<tables::Entries>,
    pub(super) patterns: Origins<PatternId>,
    pub(super) paradigms: Paradigms,
    pub(super) rows: Kept<prefer::Rows>,
    boundaries: Kept<Arc<Boundaries>>,
    pub(super) rules_before_head_directive: usize,
    features: KnownFeatures,
}

struct Lowering<'a> {
    errors: &'a mut Vec<Fault>,
    grammar: GrammarBuilder,
    /// With whether the probability is written. The others are known only at the end.
    rules: Vec<(Rule, bool, Origin)>,
    /// Those of the rules that have any, by their numbers.
    features: Vec<(usize, Vec<Features>)>,
    generated: Generated,
    lowerer: Lowerer<'a>,
    patterns: Origins<PatternId>,
    head: Side,
}

/// The statement that is being lowered.
#[derive(Clone, Copy)]
struct At<'a> {
    file: FileId,
    index: usize,
    syntax: &'a SyntaxTree,
}

/// The value of a directive: the last in the file that is nearest to the root.
struct Chosen<T>(Option<(usize, T)>);

pub(super) fn lower(
    files: &Files,
    earlier: Option<&Lowered>,
    errors: &mut Vec<Fault>,
) -> (Grammar, Lowered) {
    let mut lowering = Lowering {
        errors,
        grammar: GrammarBuilder::default(),
        rules: Vec::new(),
        features: Vec::new(),
        generated: Generated::default(),
        lowerer: Lowerer::new(earlier.map(|earlier| &earlier.features)),
        patterns: Origins::new(files.all.len()),
        head: Side::Left,
    };
    let mut inflector = Inflector::new(files, &mut lowering.lowerer, lowering.errors);
    let (mut start, mut rank, mut smooth) = (Chosen(None), Chosen(None), Chosen(None));
    let (mut pruned, mut declared) = (Chosen(None), Chosen(None));
    let (mut guess, mut capitals) = (Chosen(None), Chosen(None));
    let (mut entries, mut attached) = (Vec::new(), Vec::new());
    let (mut rows, mut gaps) = (Vec::new(), Vec::new());
    let (mut first_head_directive, mut first_own_category) = (None, None);
    for (file, index, statement) in files.statements() {
        let syntax = files.syntax(file);
        let at = At {
            file,
            index,
            syntax,
        };
        let written = || Written {
            file,
            index,
            syntax: syntax.clone(),
        };
        match &statement.kind {
            StatementKind::Rule(rule) => {
                if let Some(paradigm) = inflector.paradigm_of(syntax, rule) {
                    lowering.entries(at, rule, &mut inflector, paradigm);
                    continue;
                }
                let is_first = lowering.rules.is_empty();
                let category = lowering.rule(at, rule, statement.features);
                if is_first && file == super::ROOT && syntax.is_fcfg() {
                    let left = lowering.lowerer.features(syntax, statement.features);
                    lowering.grammar.start_features(category, as_start(&left));
                }
                if file == super::ROOT {
                    first_own_category.get_or_insert(category);
                }
            }
            StatementKind::Head(side) => {
                lowering.head = *side;
                first_head_directive.get_or_insert(lowering.rules.len());
            }
            StatementKind::Start(name) => {
                let features = lowering.lowerer.features(syntax, statement.features);
                start.offer(files.depth(file), (lowering.category(at, *name), features));
            }
            StatementKind::Rank(setting) => match ranking(file, syntax, setting) {
                Ok(ranking) => rank.offer(files.depth(file), ranking),
                Err(error) => lowering.errors.push(*error),
            },
            StatementKind::Smooth(setting) => match smoothing(file, syntax, setting) {
                Ok(smoothing) => smooth.offer(files.depth(file), smoothing),
                Err(error) => lowering.errors.push(*error),
            },
            StatementKind::Confidence(setting) => match pruning(file, syntax, setting) {
                Ok(share) => pruned.offer(files.depth(file), share),
                Err(error) => lowering.errors.push(*error),
            },
            StatementKind::Input(names) => match input(file, syntax, names) {
                Ok(input) => declared.offer(files.depth(file), input),
                Err(error) => lowering.errors.push(*error),
            },
            StatementKind::Guess { only_unlisted, .. } => {
                guess.offer(files.depth(file), *only_unlisted)
            }
            StatementKind::Capitals { are_exact, .. } => {
                capitals.offer(files.depth(file), *are_exact)
            }
            StatementKind::Boundaries(_) => gaps.push(written()),
            StatementKind::Prefer(_) => rows.push(written()),
            StatementKind::Table(table) => {
                if let syntax::TableKind::Attach(category) = table.kind {
                    attached.push(lowering.category(at, category));
                }
                entries.push(written());
            }
            StatementKind::Thesaurus(_) => entries.push(written()),
            StatementKind::Forbid(forbid) => lowering.pattern(at, forbid.pattern.tokens()),
            _ => {}
        }
    }
    inflector.share(&mut lowering.rules);
    let mut rules = lowering.add_rules(files.all.len());
    let written_places =
        std::mem::take(&mut lowering.generated).finish(&mut lowering.grammar, &mut rules);
    let smoothing = smooth.value().unwrap_or_default();
    let entries = tables::lower(entries, attached, smoothing, earlier.map(|it| &it.entries));
    let rows = Kept::new(rows, earlier.map(|it| &it.rows), prefer::build);
    let boundaries = Kept::new(gaps, earlier.map(|it| &it.boundaries), boundaries::build);
    let faults = entries.faults().chain(rows.faults());
    lowering.errors.extend(faults.chain(boundaries.faults()));
    lowering.grammar.tables(entries.built.tables.clone());
    lowering.grammar.ranking(rank.value().unwrap_or_default());
    let mut input: Input = declared.value().unwrap_or_default();
    input.boundaries = boundaries.built.clone();
    input.guesses_only_unlisted = guess.value().unwrap_or(false);
    input.has_exact_capitals = capitals.value().unwrap_or(false);
    lowering.grammar.input(input);
    let start = start.value().map(|(category, features)| {
        lowering.grammar.start_features(category, features);
        category
    });
    let grammar = lowering
        .grammar
        .build()
        .with_pruning(pruned.value().unwrap_or(0.0))
        .with_preferences(rows.built.preferences.clone());
    let start = start.or_else(|| own_start(&grammar, first_own_category?));
    let lowered = Lowered {
        rules,
        written_places,
        entries,
        boundaries,
        patterns: lowering.patterns,
        paradigms: inflector.finish(),
        features: lowering.lowerer.finish(),
        rows,
        rules_before_head_directive: first_head_directive.unwrap_or(usize::MAX),
    };
    (
        start.map_or_else(|| grammar.clone(), |start| grammar.with_start(start)),
        lowered,
    )
}

/// Without `%start` the first rule decides, but a lexicon that is included at the top of a file
/// does not take the place of that file's own first rule.
fn own_start(grammar: &Grammar, own: CategoryId) -> Option<CategoryId> {
    let first = grammar.start().filter(|&first| first != own)?;
    let (mut reached, mut pending) = (vec![false; grammar.categories().len()], vec![first]);
    while let Some(category) = pending.pop() {
        if !std::mem::replace(&mut reached[category.index()], true) {
            let rules = grammar.rules_of(category).iter();
            let children = rules.flat_map(|&rule| &grammar.rule(rule).children);
            pending.extend(children.filter_map(|child| match child.symbol {
                Symbol::Category(below) => Some(below),
                Symbol::Word(_) => None,
            }));
        }
    }
    (!reached[own.index()]).then_some(own)
}

/// Without `%start`, NLTK's sentences must unify with the first rule's left side, features and all.
/// None would ever equal a formula or a tuple that waits for the rule's variables.
fn as_start(left: &Features) -> Features {
    let settled = left.0.iter().filter(|(_, value)| !awaits_variables(value));
    Features(settled.cloned().collect())
}

fn awaits_variables(value: &Value) -> bool {
    match value {
        Value::Structure(inner) => inner.0.iter().any(|(_, value)| awaits_variables(value)),
        Value::Formula(_) | Value::Sequence(..) => value.to_string().contains(['?', '@']),
        _ => false,
    }
}

impl<T> Chosen<T> {
    fn offer(&mut self, depth: usize, value: T) {
        if self.0.as_ref().is_none_or(|(chosen, _)| depth <= *chosen) {
            self.0 = Some((depth, value));
        }
    }

    fn value(self) -> Option<T> {
        self.0.map(|(_, value)| value)
    }
}

impl Lowering<'_> {
    fn rule(&mut self, at: At, rule: &syntax::Rule, features: Option<Token>) -> CategoryId {
        let category = self.category(at, rule.category);
        let (name, left) = (rule.category, self.lowerer.features(at.syntax, features));
        for (part, alternative) in rule.alternatives.iter().enumerate() {
            let written = &alternative.children;
            let children = written.iter().map(|child| self.child(at, child)).collect();
            if features.is_some()
                || alternative.expression.is_some()
                || written.iter().any(|child| child.features.is_some())
            {
                let right = written
                    .iter()
                    .map(|child| self.lowerer.features(at.syntax, child.features));
                self.features.push((
                    self.rules.len(),
                    [left.clone()].into_iter().chain(right).collect(),
                ));
            }
            let probability = alternative.probability;
            let value = probability.map_or(0.0, |number| {
                self.checked(at, number, Quantity::Probability)
            });
            let mut rule = Rule::new(category, children, value);
            let unmarked = match self.head {
                Side::Left => 0,
                Side::Right => written.len().saturating_sub(1),
            };
            rule.head = (written.iter().position(|child| child.is_head)).unwrap_or(unmarked);
            rule.function_child = written.iter().position(|child| child.is_function);
            let origin = Origin::new(at.file, [at.index, part]);
            if let (Some(expression), Some((_, lowered))) =
                (&alternative.expression, self.features.last_mut())
            {
                let (children, right) = (rule.children.clone(), lowered[1..].to_vec());
                let regular = Regular {
                    syntax: at.syntax,
                    alternative,
                    expression,
                    owner: &at.syntax.value(name),
                    left: features,
                    children: &children,
                    features: &right,
                    unmarked: self.head,
                };
                let outcome = self.generated.compile(
                    regular,
                    (&mut rule, lowered),
                    (at.file, origin),
                    &mut self.grammar,
                );
                self.errors.extend(outcome.err().map(|fault| *fault));
            }
            self.rules.push((rule, probability.is_some(), origin));
        }
        category
    }

    fn entries(&mut self, at: At, rule: &syntax::Rule, inflector: &mut Inflector, paradigm: usize) {
        let entries = Entries {
            file: at.file,
            syntax: at.syntax,
            rule,
            features: at.syntax.statements()[at.index].features,
            head: self.head,
            rules_before: self.rules.len(),
            grammar: &mut self.grammar,
            lowerer: &mut self.lowerer,
            errors: self.errors,
        };
        inflector.inflect(paradigm, entries, |made| {
            if !made.features.is_empty() {
                let mut features = vec![Features::default(); 1 + made.rule.children.len()];
                features[0] = made.features;
                self.features.push((self.rules.len(), features));
            }
            let mut origin = Origin::new(at.file, [at.index, made.entry]);
            origin.form = Some(made.form);
            self.rules.push((made.rule, false, origin));
        });
    }

    fn child(&mut self, at: At, written: &syntax::Child) -> Child {
        let mut child = Child::new(match written.symbol.kind {
            TokenKind::Word => Symbol::Word(self.grammar.word(&at.syntax.value(written.symbol))),
            _ => Symbol::Category(self.category(at, written.symbol)),
        });
        child.lemma = written.lemma.map(|name| at.syntax.value(name).into());
        child.function = written.function.map(|name| at.syntax.value(name).into());
        child
    }

    /// A category's alternatives without a probability share what the others leave.
    fn add_rules(&mut self, files: usize) -> Origins<RuleId> {
        let categories = self
            .rules
            .iter()
            .map(|(rule, ..)| rule.category.index() + 1);
        let mut shares = vec![(1.0, 0.0); categories.max().unwrap_or(0)];
        for (rule, is_written, _) in &self.rules {
            let (left, sharers) = &mut shares[rule.category.index()];
            *left -= rule.probability;
            *sharers += f64::from(!is_written);
        }
        let mut origins = Origins::new(files);
        let mut features = std::mem::take(&mut self.features).into_iter().peekable();
        for (mut rule, is_written, origin) in std::mem::take(&mut self.rules) {
            let (left, sharers) = shares[rule.category.index()];
            if !is_written && left > ROUNDING {
                rule.probability = left / sharers;
            }
            let id = self.grammar.rule(rule);
            if let Some((_, own)) = features.next_if(|(number, _)| *number == id.index()) {
                self.grammar.rule_features(id, own);
            }
            origins.push(id, origin);
        }
        origins
    }

    fn pattern(&mut self, at: At, tokens: &[Token]) {
        let opened = tokens.iter().filter(|token| token.kind == TokenKind::Open);
        let mut parts = Vec::with_capacity(tokens.len() - opened.count());
        let (mut features, mut functions) = (Vec::new(), Vec::new());
        for (place, &token) in tokens.iter().enumerate().skip(1) {
            let is_label = tokens[place - 1].kind == TokenKind::Open;
            let has_features = || tokens[place + 1].kind == TokenKind::Features;
            parts.push(match token.kind {
                TokenKind::Category if is_label => PatternPart::Open(self.category(at, token)),
                TokenKind::Category => PatternPart::Category(self.category(at, token)),
                TokenKind::Word => PatternPart::Word(self.grammar.word(&at.syntax.value(token))),
                TokenKind::Any if is_label => PatternPart::Open(self.grammar.any_category()),
                TokenKind::Any if has_features() => {
                    PatternPart::Category(self.grammar.any_category())
                }
                TokenKind::Any => PatternPart::Any,
                TokenKind::Gap => PatternPart::Gap,
                TokenKind::Close => PatternPart::Close,
                TokenKind::Features => {
                    features.push((
                        parts.len() - 1,
                        self.lowerer.features(at.syntax, Some(token)),
                    ));
                    continue;
                }
                TokenKind::Function => {
                    functions.push((parts.len() - 1, at.syntax.value(token).into_owned()));
                    continue;
                }
                _ => continue,
            });
        }
        if let Some(pattern) = Pattern::new(parts) {
            let origin = Origin::new(at.file, [at.index, 0]);
            let pattern = pattern.with_features(features).with_functions(functions);
            self.patterns
                .push(self.grammar.forbid_in(pattern, at.file.index()), origin);
        }
    }

    fn category(&mut self, at: At, name: Token) -> CategoryId {
        self.grammar.category(&at.syntax.value(name))
    }

    fn checked(&mut self, at: At, number: syntax::Number, quantity: Quantity) -> f64 {
        let place = Place::new(at.file, number.span);
        self.errors
            .extend(out_of_range(place, number.value, quantity));
        number.value
    }
}
