//! One sentence as training sees it: its packed readings, and how often the best of them have each part.

use kakari_engine::{Budget, Grammar, JudgedPart, Parser, PartChart, Tree};
use kakari_formats::Sentence;
use kakari_grammar::{Tags, Tokenizer, gold_units};
use rustc_hash::FxHashMap;

use super::rows::Matches;
use crate::ftrl::Ftrl;

/// The logarithm of the factor by which each right part raises a reading, and each wrong one lowers
/// it, where the gold counts are taken. It outweighs any probability, so the counts are those of the
/// gold reading or, if the chart lacks that, of the nearest ones. Decisions would leave nothing of
/// such a chart, and its sentence is one that the tables have most to learn from.
const CERTAINTY: f64 = 25.0;
/// A part with a greater count is in play.
const LIKELY: f64 = 0.1;
/// In training a reading gains this many nats for each part that is wrong or missing, so that the
/// gold reading must win by more where the mistake is greater (softmax-margin, Gimpel and Smith).
const MARGIN: f32 = 0.5;
/// Bunsetsu gain nothing from more, and their confidences would come out too high.
const MARGIN_OF_BUNSETSU: f32 = 0.25;
/// A smaller gradient is not worth the time.
const NEGLIGIBLE: f32 = 1e-3;

pub(super) struct Case {
    pub(super) chart: PartChart,
    /// By part, its count in the gold reading.
    gold: Vec<f32>,
    /// By part, what a reading gains by it in training.
    margins: Vec<f32>,
    /// By part, whether the gold reading has it or the grammar favours it.
    pub(super) is_likely: Vec<bool>,
    pub(super) matches: Matches,
}

impl Case {
    /// `None` if the sentence has no gold analysis, or no reading within the budget.
    pub(super) fn new(
        grammar: &Grammar,
        tokenizer: &Tokenizer<'_>,
        sentence: &Sentence,
        beam: f64,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Option<Self> {
        let mut sentence = sentence.clone();
        sentence.fit_to(grammar);
        let tokens = tokenizer.tokens(&sentence, Tags::Hidden);
        let mut chart = parser
            .parse(grammar, &tokens, budget)
            .ok()?
            .into_parts(beam)
            .ok()??;
        let gold = match &sentence.tree {
            Some(tree) => counts_in_tree(&mut chart, grammar, tree, budget)?,
            None => {
                let merits = merits(&chart, &sentence, tokenizer.reads_bunsetsu(&sentence))?;
                chart.expect(&merits, budget).ok()?.1
            }
        };
        let (_, expected) = chart.expect(&vec![0.0; gold.len()], budget).ok()?;
        let counts = gold.iter().zip(expected);
        let is_of_bunsetsu = tokenizer.reads_bunsetsu(&sentence);
        let margin = |(part, gold): (JudgedPart, &f64)| {
            let margin = match part {
                _ if !is_of_bunsetsu => MARGIN,
                JudgedPart::Dependency { .. } => MARGIN_OF_BUNSETSU,
                _ => 0.0,
            };
            margin * (1.0 - 2.0 * *gold as f32)
        };
        Some(Self {
            margins: chart.parts().zip(&gold).map(margin).collect(),
            is_likely: counts
                .map(|(gold, expected)| gold.max(expected) > LIKELY)
                .collect(),
            chart,
            gold: gold.into_iter().map(|count| count as f32).collect(),
            matches: Matches::default(),
        })
    }

    /// The logarithm of the gold reading's share, but for a constant, and each part's expected count.
    pub(super) fn expect(&mut self, model: &Ftrl, budget: &Budget) -> Option<(f64, Vec<f64>)> {
        let added = self
            .matches
            .each()
            .zip(&self.margins)
            .map(|(rows, margin)| f64::from(model.sum(rows) + margin));
        let added: Vec<f64> = added.collect();
        let (log_total, expected) = self.chart.expect(&added, budget).ok()?;
        let log_gold: f64 = added
            .iter()
            .zip(&self.gold)
            .map(|(log, &count)| log * f64::from(count))
            .sum();
        log_total
            .is_finite()
            .then_some((log_gold - log_total, expected))
    }

    pub(super) fn teach(&mut self, model: &mut Ftrl, budget: &Budget) {
        let Some((_, expected)) = self.expect(model, budget) else {
            return;
        };
        for ((rows, expected), gold) in self.matches.each().zip(expected).zip(&self.gold) {
            let gradient = expected as f32 - gold;
            if gradient.abs() > NEGLIGIBLE {
                model.add_gradient(rows, gradient);
            }
        }
        model.step();
    }
}

/// Above 0 for a part that the corpus has, below for one that contradicts it, and else 0.
fn merit(is_right: Option<bool>) -> f64 {
    match is_right {
        Some(true) => CERTAINTY,
        Some(false) => -CERTAINTY,
        None => 0.0,
    }
}

/// By part, its count in the readings that are nearest to a tree.
fn counts_in_tree(
    chart: &mut PartChart,
    grammar: &Grammar,
    tree: &Tree,
    budget: &Budget,
) -> Option<Vec<f64>> {
    let mut brackets = FxHashMap::<_, f64>::default();
    let shown = grammar.shown(tree).tree;
    for node in shown.nodes().filter(|node| !node.is_word()) {
        *brackets.entry((node.label(), node.span())).or_default() += 1.0;
    }
    // No gold tree speaks of the steps of a binarised rule, which have no label.
    let bracket = |part| match part {
        JudgedPart::Phrase { category, span } => {
            Some((grammar.category_name(grammar.label(category)?), span))
        }
        _ => None,
    };
    let parts: Vec<_> = chart.parts().map(bracket).collect();
    let is_right = |part: &Option<_>| Some(brackets.contains_key(part.as_ref()?));
    let mut merits: Vec<f64> = parts.iter().map(is_right).map(merit).collect();
    // `NP^S` over `NP^NP` would earn twice for one bracket, so such parts lose their merit.
    loop {
        let (_, counts) = chart.expect(&merits, budget).ok()?;
        let mut spare = brackets.clone();
        for (part, count) in parts.iter().zip(&counts) {
            if let Some(spare) = part.as_ref().and_then(|part| spare.get_mut(part)) {
                *spare -= count;
            }
        }
        let mut has_doubles = false;
        for ((part, &count), merit) in parts.iter().zip(&counts).zip(&mut merits) {
            let is_double = |part| spare.get(part).is_some_and(|&spare| spare < -LIKELY);
            if *merit > 0.0 && count > LIKELY && part.as_ref().is_some_and(is_double) {
                (*merit, has_doubles) = (0.0, true);
            }
        }
        if !has_doubles {
            return Some(counts);
        }
    }
}

/// By part, for a sentence that has dependencies.
fn merits(chart: &PartChart, sentence: &Sentence, reads_bunsetsu: bool) -> Option<Vec<f64>> {
    let units = gold_units(sentence, reads_bunsetsu)?;
    let unit_of = |word: usize| units.partition_point(|(words, _)| words.end <= word);
    let is_right = |part| match part {
        JudgedPart::Dependency { dependent, head } if unit_of(dependent) != unit_of(head) => {
            // A quadruple asks about one unit alone.
            let gold = units.get(unit_of(dependent))?.1;
            (gold.is_some() || sentence.attachment.is_none()).then(|| gold == Some(unit_of(head)))
        }
        _ => None,
    };
    Some(chart.parts().map(is_right).map(merit).collect())
}
