//! Hovers on a sentence and on a gold tree: the best reading, drawn, and why it wins.

use std::cmp::Reverse;

use kakari_engine::{Budget, Count, Parser, Reading, Stopped};
use kakari_formats::escape::{markdown_block, markdown_code};
use kakari_formats::number::decimal;
use kakari_formats::{Link, display_width, draw, penn};
use kakari_grammar::feature_matrix;

use super::{Section, bullets, paradigm, place};
use crate::explanation::Explanation;
use crate::ide::wording::{bound, percent, quickly_counted, scores, standing};
use crate::lints::wording::rival;
use crate::preview::doubts::doubtful_attachments;
use crate::{Analysis, Example, ExampleKind, Gold, GoldStatus};

/// Hovers wrap what is wider, and a wrapped drawing is nonsense.
const COLUMNS: usize = 88;
/// Two such columns and their titles fit.
const TABLE_COLUMN: usize = 36;
const MOST_LINES: usize = 25;
const MOST_DOUBTS: usize = 4;
/// What the other parts must leave for the tree.
const TREE_LINES: usize = 3;
const FENCE_LINES: usize = 2;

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
    let (mut section, mut best) = (Section::new(), Vec::new());
    if let Err(stopped) = sentence(analysis, example, budget, &mut section, &mut best) {
        let cause = markdown_code(&analysis.describe_stop(stopped));
        add(&mut section, format!("The search stopped here: {cause}."));
    }
    let entry = paradigm::of_word(analysis, example, best.first(), offset);
    add(&mut section, entry.unwrap_or_default());
    if let Some(first) = best.first() {
        drawings(analysis, first, best.get(1), &mut section);
    }
    section
}

/// The lines that are left after a blank one, counting those that wrapping makes.
fn room(section: &Section) -> usize {
    MOST_LINES.saturating_sub(section.iter().map(|paragraph| height(paragraph) + 1).sum())
}

fn height(paragraph: &str) -> usize {
    let lines = paragraph.lines();
    lines
        .map(|line| display_width(line).div_ceil(COLUMNS).max(1))
        .sum()
}

/// Adds a paragraph if it has text and there is room for it.
fn add(section: &mut Section, paragraph: String) {
    if (1..=room(section)).contains(&height(&paragraph)) {
        section.push(paragraph);
    }
}

/// Adds what can be said before the search stops, and leaves the two best readings in `best`.
fn sentence(
    analysis: &Analysis,
    example: &Example,
    budget: &Budget,
    section: &mut Section,
    best: &mut Vec<Reading>,
) -> Result<(), Stopped> {
    let mut parser = Parser::default();
    let chart = example.chart(analysis.grammar(), &mut parser, budget)?;
    for reading in chart.readings().take(2) {
        best.push(reading?);
    }
    let count = chart.quick_count()?;
    let mut headline = format!("The sentence has **{}**.", quickly_counted(count.as_ref()));
    if let [first, second] = &best[..] {
        headline += &format!(
            " {}",
            Explanation::new(analysis.grammar(), first, second).summary()
        );
    }
    section.push(headline);
    let Some(first) = best.first() else {
        // Where a reading is wanted, the finding that editors show beside the hover has the cause.
        let expects_none = match &example.kind {
            ExampleKind::Parse { readings } => readings.as_ref().is_some_and(Count::is_zero),
            kind => matches!(kind, ExampleKind::Reject),
        };
        if expects_none {
            let cause = analysis.no_reading(&example.words(), &mut Parser::default(), budget);
            let cause = cause.to_string();
            add(
                section,
                markdown_block(&draw::clipped(&cause, COLUMNS * MOST_LINES / 2)),
            );
        }
        return Ok(());
    };
    analysis.grammar().features(first)?;
    let tie = if first.tied { " (tied)" } else { "" };
    section.extend(scores(&first.scores).map(|scores| format!("**Reading 1**{tie}: {scores}")));
    if best.len() == 1 {
        add(section, judged_case_elements(first));
        return Ok(());
    }
    let confidence = chart.confidence()?;
    let doubts = doubtful_attachments(first, &Link::all_of(first, Some(&confidence)));
    let within = match confidence.error_bound() {
        0.0 => String::new(),
        error => format!(" (to within {})", bound(error)),
    };
    let mut items =
        Vec::from_iter(doubts.iter().take(MOST_DOUBTS).map(|(label, confidence)| {
            format!("{} {}", markdown_code(label), percent(*confidence))
        }));
    items.extend(
        (doubts.len() > MOST_DOUBTS).then(|| format!("and {} more", doubts.len() - MOST_DOUBTS)),
    );
    add(
        section,
        match &items[..] {
            [] if within.is_empty() => String::new(),
            [] => format!("No attachment is doubtful{within}."),
            [only] => format!("**Doubtful**{within}: {only}"),
            _ => format!("**Doubtful**{within}:\n{}", bullets(items.into_iter())),
        },
    );
    Ok(())
}

/// One block with a reading's tree and, as far as they fit, its features and why it beats the other.
fn drawings(
    analysis: &Analysis,
    reading: &Reading,
    other: Option<&Reading>,
    section: &mut Section,
) {
    let mut room = room(section).saturating_sub(FENCE_LINES);
    let features = analysis.grammar().features(reading).unwrap_or_default();
    let table = other.map(|other| {
        Explanation::new(analysis.grammar(), reading, other).to_table(analysis, TABLE_COLUMN)
    });
    let mut parts = Vec::new();
    for part in table
        .into_iter()
        .chain(features.first().map(feature_matrix))
    {
        let lines = part.lines().count();
        if lines > 0 && height(&part) == lines && lines + TREE_LINES < room {
            room -= lines + 1;
            parts.push(part);
        }
    }
    let (tree, _) = draw::tree_fitted(&analysis.shown(&reading.tree).tree, COLUMNS, room);
    parts.insert(
        0,
        String::from_iter(tree.lines().map(|line| draw::clipped(line, COLUMNS) + "\n")),
    );
    add(section, markdown_block(&parts.join("\n")));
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
    if let Some(derivation) = gold.derive(grammar, &example.tokens, budget) {
        section.extend(scores(&derivation.scores));
        // Of a phrase's rules, the uppermost is that of its own category.
        let rules = gold
            .nodes_of(grammar, &derivation)
            .into_iter()
            .zip(&derivation.rules);
        let around_cursor = rules.filter(|&(node, rule)| {
            rule.is_some() && example.node_place(node).span.touches(offset)
        });
        let innermost = around_cursor.min_by_key(|&(node, _)| Reverse(node));
        let built = innermost.and_then(|(_, &rule)| rule).map(|rule| {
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
        });
        add(&mut section, built.unwrap_or_default());
    }
    let phrase = |node: usize| {
        markdown_code(&draw::clipped(
            &penn::write_node(gold.tree.node(node)),
            COLUMNS / 2,
        ))
    };
    match (&outcome.gold, outcome.winner_over_gold()) {
        (Some(GoldStatus::Blocked(matches)), _) => add(
            &mut section,
            bullets(matches.iter().map(|matched| {
                format!(
                    "{} matches {}",
                    markdown_code(&analysis.pattern_title(matched.pattern)),
                    phrase(matched.node)
                )
            })),
        ),
        (Some(GoldStatus::Underivable(nodes)), _) => {
            let lacking = match grammar.derive_tokens(&gold.tree, &example.tokens) {
                Ok(_) => "gives the stated function or features to",
                Err(_) => "builds the top of",
            };
            add(
                &mut section,
                bullets(
                    nodes
                        .iter()
                        .map(|&node| format!("No rule {lacking} {}", phrase(node))),
                ),
            );
        }
        (Some(GoldStatus::Ranked { reading, .. }), Some(best)) => {
            let summary = Explanation::new(grammar, best, reading).summary();
            if analysis.shown(&best.tree).tree == analysis.shown(&reading.tree).tree {
                // A drawing would not tell the two apart.
                let rival = markdown_code(&rival(analysis, best, gold, reading));
                add(&mut section, format!("It loses to {rival}. {summary}"));
            } else {
                add(
                    &mut section,
                    format!("This reading wins over it. {summary}"),
                );
                drawings(analysis, best, Some(reading), &mut section);
            }
        }
        _ => {}
    }
    section
}
