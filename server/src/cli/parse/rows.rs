//! The confident case elements of a corpus, counted in tables that a grammar can include.

use std::collections::BTreeMap;

use kakari_engine::Grammar;
use kakari_formats::Link;
use kakari_formats::number::decimal;
use kakari_syntax::spell;

use super::answer::Answer;

pub(super) const DEFAULT_THRESHOLD: f64 = 0.9;

/// A case element. Its fields are in the order of the rows.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Element {
    /// `None` for a bare word, which no `attach` table judges.
    category: Option<String>,
    head: String,
    function: String,
    filler: String,
}

#[derive(Default)]
pub(super) struct Tally(BTreeMap<Element, u64>);

pub(super) fn confident_elements(answer: &Answer, grammar: &Grammar) -> Vec<Element> {
    let Some(shares) = &answer.shares else {
        return Vec::new();
    };
    let element = |(word, link): (usize, &Link)| {
        Some(Element {
            head: shares.links[link.head.filter(|_| !link.open)?]
                .lemma
                .clone()?,
            function: link.function.clone()?,
            filler: link.lemma.clone()?,
            category: shares.categories[word]
                .map(|category| grammar.category_name(category).to_owned()),
        })
    };
    shares
        .links
        .iter()
        .enumerate()
        .filter_map(element)
        .collect()
}

impl Tally {
    pub(super) fn add(&mut self, elements: Vec<Element>) {
        for element in elements {
            *self.0.entry(element).or_default() += 1;
        }
    }

    pub(super) fn to_tables(&self, threshold: f64) -> String {
        let mut text = format!(
            "# Case elements with a confidence of {} or more.\n",
            decimal(threshold)
        );
        let counts: Vec<(&Element, &u64)> = self.0.iter().collect();
        for table in counts.chunk_by(|(one, _), (other, _)| one.category == other.category) {
            let rows = table.iter().map(|(element, count)| {
                let [head, function, filler] = [&element.head, &element.function, &element.filler]
                    .map(|word| spell::table_word(word));
                format!("  {head} {function}: {filler} {count}\n")
            });
            text += &match &table[0].0.category {
                Some(category) => format!(
                    "\nattach {} {{\n{}}}\n",
                    spell::category(category),
                    rows.collect::<String>()
                ),
                None => {
                    let rows: String = rows.map(|row| format!("#{row}")).collect();
                    format!("\n# Bare words, which no `attach` table judges:\n{rows}")
                }
            };
        }
        text
    }
}
