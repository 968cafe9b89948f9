//! The estimates as a `cooccur` table, or as `prefer` tables of ratios.

use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::{Attribute, Column, Grammar, Key, Place, Ranking, Symbol, Tables, Thesaurus};
use kakari_formats::number::{counted, decimal};

use super::{Base, Estimator, Learned};
use crate::ftrl::factor;
use crate::writer::{GrammarText, Row, TableKind};

/// A row whose factor has a smaller logarithm is left out.
const LEAST_LOG: f64 = 0.05;

impl Learned {
    /// A grammar that includes `grammar`, at this path, and adds the tables.
    pub fn text(&self, grammar: &Grammar, include: &str) -> String {
        let elements = counted(self.elements(), "case element");
        let mut text = GrammarText::default();
        text.comment(&match self.threshold.map(decimal) {
            Some(least) => format!("Learned from {elements} with a confidence of {least} or more."),
            None => format!("Learned from {elements} of gold analyses."),
        });
        text.extend(grammar, include);
        text.blank_line();

        let thesaurus = grammar.tables().thesaurus();
        let children = grammar.rules().flat_map(|(_, rule)| &rule.children);
        let lemmas = children.filter_map(|child| match child.symbol {
            Symbol::Word(word) => Some(child.lemma.as_deref().unwrap_or(grammar.word_name(word))),
            Symbol::Category(_) => None,
        });
        let estimator = |base| Estimator::new(&self.counts, thesaurus, lemmas, base);
        match grammar.ranking() {
            Ranking::Probability => write_ratios(
                &estimator(Base::Frequency),
                thesaurus,
                self.weight,
                &mut text,
            ),
            _ => write_probabilities(&estimator(Base::Even), grammar.tables(), &mut text),
        }
        text.finish()
    }
}

/// Li's formula 20. A concept or `_` has the probability of each word that only it matches.
fn write_probabilities(estimator: &Estimator<'_>, own: &Tables, text: &mut GrammarText) {
    let even = (estimator.words() as f64).recip();
    let mut functions = BTreeSet::new();
    let mut rows = Vec::new();
    for ([head, function], mut fillers) in estimator.ratios() {
        fillers.iter_mut().for_each(|(_, ratio)| *ratio *= even);
        fillers.sort_by(|one, other| other.1.total_cmp(&one.1));
        functions.insert(function);
        rows.push(Row {
            head: Key::Word(head),
            function: Some(function),
            fillers,
        });
    }
    rows.extend(functions.into_iter().map(|function| Row {
        head: Key::Any,
        function: Some(function),
        fillers: vec![(Key::Any, even)],
    }));
    // The grammar's own entry for the same three would win anyway.
    let own = own.entries().map(|(_, entry)| entry);
    let own = own.filter(|entry| entry.kind == kakari_engine::TableKind::Cooccur);
    let own = BTreeSet::from_iter(own.map(|entry| (entry.head, entry.function, entry.filler)));
    for row in &mut rows {
        (row.fillers).retain(|&(filler, _)| !own.contains(&(row.head, row.function, filler)));
    }
    text.comment("P(filler | head, function), smoothed over the thesaurus.");
    text.table(TableKind::Cooccur, rows);
}

/// Every row that matches counts, so each has what the more general ones leave to do.
fn write_ratios(
    estimator: &Estimator<'_>,
    thesaurus: &Thesaurus,
    weight: f64,
    text: &mut GrammarText,
) {
    let mut tables = BTreeMap::<Option<Attribute>, Vec<(Vec<String>, f64)>>::new();
    for ([head, function], ratios) in estimator.ratios() {
        let with_general = |(key, ratio)| {
            let above = thesaurus.ancestors(key).into_iter();
            let above = above.map(|(concept, _)| Key::Concept(concept));
            let top = (key != Key::Any).then_some(Key::Any);
            (Vec::from_iter(above.chain(top)), key, ratio)
        };
        let mut ratios = Vec::from_iter(ratios.into_iter().map(with_general));
        ratios.sort_by_key(|(general, ..)| general.len());
        let mut written = BTreeMap::<Key<'_>, f64>::new();
        for (general, key, ratio) in ratios {
            let given: f64 = general.iter().filter_map(|key| written.get(key)).sum();
            let log = weight * f64::ln(ratio) - given;
            if log.abs() < LEAST_LOG {
                continue;
            }
            let factor = factor(log as f32);
            written.insert(key, factor.ln());
            let (fact, filler) = match key {
                Key::Word(word) => Some((Attribute::Lemma, word.to_owned())),
                Key::Concept(concept) => Some((Attribute::Concept, format!("<{concept}>"))),
                Key::Any => None,
            }
            .unzip();
            let values = [head, function].map(String::from).into_iter().chain(filler);
            tables
                .entry(fact)
                .or_default()
                .push((values.collect(), factor));
        }
    }
    text.comment("The rows that match a case element multiply to");
    text.comment(&match weight == 1.0 {
        true => "P(filler | head, function) / P(filler).".to_owned(),
        false => format!("P(filler | head, function) / P(filler), to the power {weight}."),
    });
    for (fact, rows) in &tables {
        let mut columns = vec![
            Column::Word(Place::Head, Attribute::Lemma),
            Column::Function,
        ];
        columns.extend(fact.map(|fact| Column::Word(Place::Dependent, fact)));
        let rows = rows.iter();
        let rows =
            rows.map(|(values, factor)| (values.iter().map(|it| &it[..]).collect(), *factor));
        text.prefer(&columns, rows);
        text.blank_line();
    }
}
