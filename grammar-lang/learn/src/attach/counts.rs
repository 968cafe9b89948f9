//! How often each head took each preposition with each noun.

use std::collections::BTreeMap;

use kakari_engine::Key;
use kakari_formats::Attachment;
use rustc_hash::FxHashMap;

use super::SITES;
use super::rules::phrase_category;
use super::words::{Quadruple, UNKNOWN};
use crate::writer::{GrammarText, Row, TableKind};

/// The function under which a head's chances to take a phrase are counted when it does not. They
/// only add to its total, and so stand for the paper's q(v) and r(n) with a value for each head.
pub(super) const NO_PHRASE: &str = "no-PP";
/// Exactly one of two heads takes the phrase, so their odds decide and not their probabilities.
/// The more a refusal counts, the nearer the table's shares are to a multiple of the odds.
pub(super) const NO_PHRASE_COUNT: f64 = 3.0;

type Table<'a> = BTreeMap<(&'a str, &'a str), BTreeMap<Key<'a>, f64>>;

pub(super) struct Counts<'a> {
    /// By site.
    tables: [Table<'a>; 2],
    /// By site: how often each lemma occurs in a place where that site's heads do.
    frequencies: [FxHashMap<&'a str, u32>; 2],
}

impl<'a> Counts<'a> {
    pub(super) fn new(
        quadruples: impl Iterator<Item = &'a Quadruple<'a>> + Clone,
        counts_refusals: bool,
    ) -> Self {
        let mut frequencies = [FxHashMap::<_, u32>::default(), FxHashMap::default()];
        for Quadruple {
            heads: [verb, noun],
            filler,
            ..
        } in quadruples.clone()
        {
            for (side, lemma) in [(0, verb), (1, noun), (1, filler)] {
                *frequencies[side].entry(lemma.as_str()).or_default() += 1;
            }
        }
        let mut tables = [Table::new(), Table::new()];
        for quadruple in quadruples {
            for (side, site) in SITES.into_iter().enumerate() {
                let (function, filler, count) = match quadruple.site == site {
                    true => (&quadruple.function[..], Key::Word(&quadruple.filler), 1.0),
                    false if counts_refusals => (NO_PHRASE, Key::Any, NO_PHRASE_COUNT),
                    false => continue,
                };
                let head = quadruple.heads[side].as_str();
                let as_unknown = (frequencies[side][head] == 1).then_some(UNKNOWN);
                for head in as_unknown.into_iter().chain([head]) {
                    *tables[side]
                        .entry((head, function))
                        .or_default()
                        .entry(filler)
                        .or_default() += count;
                }
            }
        }
        Self {
            tables,
            frequencies,
        }
    }

    /// The head, function and fillers of each row of a site's table, the commonest filler first.
    pub(super) fn rows(
        &self,
        site: Attachment,
    ) -> impl Iterator<Item = (&str, &str, Vec<(Key<'_>, f64)>)> {
        self.tables[side(site)]
            .iter()
            .map(|(&(head, function), fillers)| {
                let mut fillers: Vec<_> =
                    fillers.iter().map(|(&key, &count)| (key, count)).collect();
                fillers.sort_by(|a, b| b.1.total_cmp(&a.1));
                (head, function, fillers)
            })
    }

    pub(super) fn write(&self, text: &mut GrammarText) {
        for site in SITES {
            let rows = self.rows(site).map(|(head, function, fillers)| Row {
                head: Key::Word(head),
                function: Some(function),
                fillers,
            });
            text.table(TableKind::Attach(phrase_category(site)), rows);
            text.blank_line();
        }
    }

    /// What a grammar with these counts knows a verb's or noun's lemma as.
    pub(super) fn known_as<'b>(&self, site: Attachment, lemma: &'b str) -> &'b str {
        match self.frequencies[side(site)].contains_key(lemma) {
            true => lemma,
            false => UNKNOWN,
        }
    }
}

pub(super) fn side(site: Attachment) -> usize {
    usize::from(site == Attachment::Noun)
}
