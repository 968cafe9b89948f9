//! Hovers on a sentence and on a gold tree: the readings, drawn, and why one wins.

use kakari_engine::{Budget, Parser, Reading, Stopped};
use kakari_formats::escape::{markdown_block, markdown_code};
use kakari_formats::number::decimal;
use kakari_formats::{Link, draw, penn};
use kakari_grammar::feature_matrix;

use super::{Section, bullets, place};
use crate::explanation::Explanation;
use crate::ide::wording::{readings, scores, standing};
use crate::{Analysis, Example, Gold, GoldStatus};

const DRAWN_READINGS: usize = 3;
/// Wider trees are drawn as outlines, because hovers wrap their lines.
const COLUMNS: usize = 80;

pub(super) fn example(
    analysis: &Analysis,
    index: usize,
    offset: usize,
    budget: &Budget,
) -> Section {
    let example = &analysis.examples()[index];
    if let Some(gold) = example.gold() {
        return gold_tree(analysis, example, gold, offset, budget);
    }
    let mut section = Section::new();
    if let Err(stopped) = sentence(analysis, example, budget, &mut section) {
        section.push(format!(
            "The search stopped here: {}.",
            analysis.describe_stop(stopped)
        ));
    }
    section
}

/// Adds what can be said before the search stops.
fn sentence(
    analysis: &Analysis,
    example: &Example,
    budget: &Budget,
    section: &mut Section,
) -> Result<(), Stopped> {
    let mut parser = Parser::default();
    let chart = example.chart(analysis.grammar(), &mut parser, budget)?;
    let count = chart.count()?;
    section.push(format!("The sentence has **{}**.", readings(&count)));
    if count.is_zero() {
        section.push(markdown_block(
            &analysis
                .no_reading(&example.words(), &mut Parser::default(), budget)
                .to_string(),
        ));
        return Ok(());
    }
    let best: Vec<_> = chart
        .readings()
        .take(DRAWN_READINGS)
        .collect::<Result<_, _>>()?;
    if let [first, second, ..] = &best[..] {
        section.push(comparison(analysis, first, second));
    }
    for (rank, reading) in (1..).zip(&best) {
        section.push(format!(
            "**Reading {rank}**{}: {}",
            if reading.tied { " (tied)" } else { "" },
            scores(&reading.scores)
        ));
        section.push(drawing(analysis, reading));
        let matrix = feature_matrix(&analysis.grammar().features(reading)?[0]);
        section.extend((!matrix.is_empty()).then(|| markdown_block(&matrix)));
    }
    if let [only] = &best[..] {
        section.push(judged_case_elements(only));
    }
    if let [first, _, ..] = &best[..] {
        let confidence = chart.confidence()?;
        let links = Link::all_of(first, Some(&confidence));
        let within = match confidence.error_bound() {
            0.0 => String::new(),
            bound => format!(" to within {}", decimal(bound)),
        };
        let words: Vec<_> = first.tree.words().collect();
        section.push(format!(
            "**Dependencies** of reading 1, with their confidence{within}; `?` marks a doubtful one."
        ));
        section.push(markdown_block(&draw::arcs(&words, &links)));
    }
    Ok(())
}

/// What is behind the fuzzy and semantic scores of a reading that has no rival to explain it by.
fn judged_case_elements(reading: &Reading) -> String {
    let elements = reading.case_elements.iter();
    let judged = elements.filter(|element| element.fuzzy < 1.0 || element.semantic < 1.0);
    let lines = judged.map(|element| {
        let row = format!("{} {}: {}", element.head, element.function, element.filler);
        let (fuzzy, semantic) = (decimal(element.fuzzy), decimal(element.semantic));
        format!(
            "{} fuzzy {fuzzy} · semantic {semantic}",
            markdown_code(&row)
        )
    });
    bullets(lines.collect::<Vec<_>>().into_iter())
}

fn gold_tree(
    analysis: &Analysis,
    example: &Example,
    gold: &Gold,
    offset: usize,
    budget: &Budget,
) -> Section {
    let grammar = analysis.grammar();
    let outcome = analysis.outcome(example, &mut Parser::default(), budget);
    let mut section = vec![format!("Gold tree, **{}**", standing(&outcome))];
    if let Ok(derivation) = grammar.derive_tokens(&gold.tree, &example.tokens) {
        section.push(scores(&derivation.scores));
        let mut around_cursor = gold
            .nodes
            .iter()
            .zip(&derivation.rules)
            .rev()
            .filter(|(span, _)| span.touches(offset));
        section.extend(around_cursor.find_map(|(_, &rule)| rule).map(|rule| {
            let text = format!(
                "{} [{}]",
                analysis.rule_text(rule),
                decimal(grammar.rule(rule).probability)
            );
            format!(
                "This phrase is built by {} at {}.",
                markdown_code(&text),
                place(analysis, analysis.rule_source(rule).place())
            )
        }));
    }
    let phrase = |node: usize| markdown_code(&penn::write_node(gold.tree.node(node)));
    match (&outcome.gold, outcome.winner_over_gold()) {
        (Some(GoldStatus::Blocked(matches)), _) => {
            section.push(bullets(matches.iter().map(|matched| {
                format!(
                    "{} matches {}",
                    markdown_code(&analysis.pattern_title(matched.pattern)),
                    phrase(matched.node)
                )
            })))
        }
        (Some(GoldStatus::Underivable(nodes)), _) => {
            section.push(bullets(
                nodes
                    .iter()
                    .map(|&node| format!("No rule builds the top of {}", phrase(node))),
            ));
        }
        (Some(GoldStatus::Ranked { reading, .. }), Some(best)) => {
            section.push("The best reading (1) against the gold tree (2):".to_owned());
            section.extend([comparison(analysis, best, reading), drawing(analysis, best)]);
        }
        _ => {}
    }
    section
}

fn comparison(analysis: &Analysis, winner: &Reading, other: &Reading) -> String {
    let explanation = Explanation::new(analysis.grammar(), winner, other);
    markdown_block(&explanation.to_text(analysis))
}

fn drawing(analysis: &Analysis, reading: &Reading) -> String {
    markdown_block(&draw::tree_within(
        &analysis.shown(&reading.tree).tree,
        COLUMNS,
    ))
}
