//! An explanation in two columns of plain text.

use std::ops::Range;

use kakari_engine::{
    EntryId, Evidence, JudgedPart, Node, PreferredRow, RuleId, TableKind, Verdict,
};
use kakari_formats::number::{decimal, probability};
use kakari_formats::{display_width, draw};

use super::{Explanation, JudgedElement, Side};
use crate::LoadedGrammar;

const COLUMN_WIDTH: usize = 44;
const PHRASES_SHOWN: usize = 6;
const ROWS_SHOWN: usize = 6;
const LENDERS_SHOWN: usize = 3;

impl Explanation {
    /// The summary, then the [table](Self::to_table), for a terminal or a fenced block.
    pub fn to_text(&self, grammar: &LoadedGrammar) -> String {
        format!(
            "{}\n\n{}",
            self.summary(),
            self.to_table(grammar, COLUMN_WIDTH)
        )
    }

    /// The two readings side by side. Each score is followed by the entries or rules that the
    /// other reading does not share. Their places move to the next line if they would make a
    /// column wider than `width`.
    pub fn to_table(&self, grammar: &LoadedGrammar, width: usize) -> String {
        let mut rows = Vec::new();
        let mut add = |title: &str, columns: [Vec<String>; 2]| {
            for line in 0..columns[0].len().max(columns[1].len()) {
                let [left, right] = columns.each_ref().map(|cells| cells.get(line).cloned());
                let title = if line == 0 { title } else { "" };
                rows.push(vec![
                    title.to_owned(),
                    left.unwrap_or_default(),
                    right.unwrap_or_default(),
                ]);
            }
        };
        let sides = self.sides.each_ref();
        let titles = match self.verdict {
            Verdict::Tie => ["one reading", "the other"],
            _ => ["the winner", "the other"],
        };
        add("", titles.map(|title| vec![title.to_owned()]));
        if self.words != self.other_words {
            add(
                "words",
                [&self.words, &self.other_words].map(|words| vec![words.join(" ")]),
            );
        }
        add("heads", [0, 1].map(|side| self.attachment_lines(side)));
        add("functions", [0, 1].map(|side| self.function_lines(side)));
        add(
            "phrases",
            [0, 1].map(|side| self.phrase_lines(side, grammar)),
        );
        let title = |name: &str, verdicts: &[Verdict]| {
            let decides = verdicts.contains(&self.verdict) || self.verdict == Verdict::WeightedSum;
            format!("{name}{}", if decides { " ◄" } else { "" })
        };
        add(
            &title("fuzzy", &[Verdict::Fuzzy]),
            sides.map(|side| {
                let grounds = evidence_lines(side, grammar, width, |kind| kind == TableKind::Fuzzy);
                [vec![decimal(side.scores.fuzzy)], grounds].concat()
            }),
        );
        add(
            &title("semantic", &[Verdict::Semantic, Verdict::Product]),
            [0, 1].map(|side| {
                let grounds =
                    evidence_lines(sides[side], grammar, width, |kind| kind != TableKind::Fuzzy);
                [
                    vec![probability(sides[side].scores.semantic)],
                    self.row_lines(side, grammar, width),
                    grounds,
                ]
                .concat()
            }),
        );
        add(
            &title("syntactic", &[Verdict::Syntactic, Verdict::Product]),
            sides.map(|side| {
                [
                    vec![probability(side.scores.syntactic)],
                    rule_lines(side, grammar, width),
                ]
                .concat()
            }),
        );
        draw::table(&rows)
    }

    /// The `prefer` rows with the greatest effect on the outcome, each as a clause with its place.
    pub fn deciding_rows(&self, grammar: &LoadedGrammar) -> impl Iterator<Item = String> {
        let rows = [0, 1].map(|side| self.sides[side].rows.iter().map(move |used| (side, used)));
        let mut rows: Vec<_> = rows.into_iter().flatten().collect();
        let effect = |used: &PreferredRow| {
            grammar
                .compiled()
                .preferences()
                .row(used.row)
                .factor
                .ln()
                .abs()
        };
        rows.sort_by(|(_, one), (_, other)| effect(other).total_cmp(&effect(one)));
        rows.into_iter().map(move |(side, used)| {
            let (row, place) = (
                grammar.row_text(used.row),
                grammar.describe(grammar.row_place(used.row)),
            );
            format!(
                "{row} ({place}) for {} in reading {}",
                self.part(side, &used.part, grammar),
                side + 1
            )
        })
    }

    fn row_lines(&self, side: usize, grammar: &LoadedGrammar, width: usize) -> Vec<String> {
        let rows = &self.sides[side].rows;
        let lines = rows.iter().take(ROWS_SHOWN).flat_map(|used| {
            let text = format!(
                "  {}: {}",
                self.part(side, &used.part, grammar),
                grammar.row_text(used.row)
            );
            with_place(width, text, &grammar.describe(grammar.row_place(used.row)))
        });
        let rest = rows
            .get(ROWS_SHOWN..)
            .filter(|rest| !rest.is_empty())
            .map(|rest| {
                let log: f64 = rest
                    .iter()
                    .map(|used| grammar.compiled().preferences().row(used.row).factor.ln())
                    .sum();
                format!(
                    "  and {} more rows, together {}",
                    rest.len(),
                    probability(log)
                )
            });
        lines.chain(rest).collect()
    }

    fn part(&self, side: usize, part: &JudgedPart, grammar: &LoadedGrammar) -> String {
        let words = [&self.words, &self.other_words][side];
        match part {
            JudgedPart::Dependency { dependent, head } => {
                format!("{} → {}", words[*dependent], words[*head])
            }
            JudgedPart::Phrase { category, span } => {
                let name = grammar.compiled().category_name(*category);
                let label = match grammar.shown_label(name) {
                    Some(label) => label.to_owned(),
                    None => self.part_of_phrase(side, span, grammar),
                };
                bracketed(&label, &words[span.clone()])
            }
            _ => String::new(),
        }
    }

    /// A hidden step is named after the drawn phrase that it is in.
    fn part_of_phrase(&self, side: usize, span: &Range<usize>, grammar: &LoadedGrammar) -> String {
        let mut nodes = self.trees[side].nodes();
        let is_step =
            |node: &Node<'_>| !node.is_word() && grammar.shown_label(node.label()).is_none();
        let node = nodes.find(|node| node.span() == *span && is_step(node));
        let label = node.map(|node| grammar.phrase_label(node));
        format!("part of {}:", label.unwrap_or("a phrase"))
    }

    fn function_lines(&self, side: usize) -> Vec<String> {
        let lines = self.functions.iter().map(|(word, functions)| {
            let function = functions[side].as_deref().unwrap_or("none");
            format!("{}: {function}", self.word(*word))
        });
        lines.collect()
    }

    fn attachment_lines(&self, side: usize) -> Vec<String> {
        let lines = self.attachments.iter().map(|difference| {
            let head = difference.heads[side].map_or("root".into(), |head| self.word(head));
            format!("{} → {head}", self.word(difference.dependent))
        });
        lines.collect()
    }

    /// With its position, if the sentence has it twice.
    fn word(&self, position: usize) -> String {
        let word = &self.words[position];
        match self.words.iter().filter(|other| *other == word).count() {
            1 => word.clone(),
            _ => format!("{word} ({})", position + 1),
        }
    }

    fn phrase_lines(&self, side: usize, grammar: &LoadedGrammar) -> Vec<String> {
        let shown = |side: usize| {
            let phrases = self.sides[side].phrases.iter();
            let labelled = phrases
                .filter_map(|it| Some((grammar.shown_label(&it.category)?, it.span.clone())));
            labelled.collect::<Vec<_>>()
        };
        // Phrases that differ only in their context look the same.
        let (mut phrases, others) = (shown(side), shown(1 - side));
        phrases.retain(|phrase| self.words != self.other_words || !others.contains(phrase));
        let line = |(category, span): &(&str, Range<usize>)| {
            bracketed(
                category,
                &[&self.words, &self.other_words][side][span.clone()],
            )
        };
        let mut lines: Vec<String> = phrases.iter().take(PHRASES_SHOWN).map(line).collect();
        if phrases.len() > PHRASES_SHOWN {
            lines.push(format!("and {} more", phrases.len() - PHRASES_SHOWN));
        }
        lines
    }
}

/// A long phrase is shown by its ends.
fn bracketed(category: &str, words: &[String]) -> String {
    let words = match words {
        [first, second, _, _, _, .., next_to_last, last] => {
            format!("{first} {second} … {next_to_last} {last}")
        }
        words => words.join(" "),
    };
    format!("[{}]", format!("{category} {words}").trim_end())
}

fn rule_lines(side: &Side, grammar: &LoadedGrammar, width: usize) -> Vec<String> {
    let compiled = grammar.compiled();
    let place = |rule| grammar.rule_source(rule).place();
    let mut texts = Vec::new();
    // The steps of one alternative make one line.
    let mut choices: Vec<(RuleId, f64)> = Vec::new();
    for used in &side.rules {
        let (id, rule) = (used.rule, compiled.rule(used.rule));
        if compiled.is_generated(rule.category) {
            let factor = rule.probability.powf(used.times as f64);
            match choices.iter_mut().find(|other| place(other.0) == place(id)) {
                Some((_, product)) => *product *= factor,
                None => choices.push((id, factor)),
            }
            continue;
        }
        let times = match used.times {
            0 | 1 => String::new(),
            times => format!(" × {times}"),
        };
        let share = decimal(rule.probability);
        texts.push((id, format!("  {} [{share}]{times}", grammar.rule_text(id))));
    }
    texts.extend(choices.into_iter().map(|(id, product)| {
        let (rule, share) = (grammar.rule_text(id), decimal(product));
        (id, format!("  its choices in {rule}: {share}"))
    }));
    let line = |(id, text)| with_place(width, text, &grammar.describe(place(id)));
    texts.into_iter().flat_map(line).collect()
}

fn evidence_lines(
    side: &Side,
    grammar: &LoadedGrammar,
    width: usize,
    is_wanted: fn(TableKind) -> bool,
) -> Vec<String> {
    let mut lines = Vec::new();
    for judged in &side.case_elements {
        for evidence in judged
            .evidence
            .iter()
            .filter(|evidence| is_wanted(evidence.kind))
        {
            lines.extend(grounds(judged, evidence, grammar, width));
        }
    }
    lines
}

/// The element and its number, then the entries that give that number unless one says just that.
fn grounds(
    judged: &JudgedElement,
    evidence: &Evidence,
    grammar: &LoadedGrammar,
    width: usize,
) -> Vec<String> {
    let element = &judged.element;
    let value = decimal(evidence.value);
    let verdict = format!(
        "{} {}: {} {value}",
        element.head, element.function, element.filler
    );
    let place = |entry: EntryId| grammar.describe(grammar.entry_source(entry).place());
    let is_smoothed = !evidence.lenders.is_empty() || evidence.backed_off > 0.0;
    let own = evidence
        .entry
        .map(|entry| (entry_text(entry, grammar), place(entry)));
    let mut lines = vec![format!("  {verdict}")];
    match own {
        Some((text, place)) if text == verdict && !is_smoothed => {
            return with_place(width, format!("  {verdict}"), &place);
        }
        Some((text, place)) => lines.extend(with_place(width, format!("    from {text}"), &place)),
        None if is_smoothed => {}
        None => lines[0] += &format!("  (no entry in {})", table_name(evidence.kind, grammar)),
    }
    for loan in evidence.lenders.iter().take(LENDERS_SHOWN) {
        let text = format!(
            "    {} lent by {}",
            decimal(loan.probability),
            entry_text(loan.entry, grammar)
        );
        lines.extend(with_place(width, text, &place(loan.entry)));
    }
    if evidence.lenders.len() > LENDERS_SHOWN {
        lines.push(format!(
            "    and {} more lenders",
            evidence.lenders.len() - LENDERS_SHOWN
        ));
    }
    if evidence.backed_off > 0.0 {
        lines.push(format!(
            "    {} by backing off to all heads",
            decimal(evidence.backed_off)
        ));
    }
    lines
}

fn entry_text(entry: EntryId, grammar: &LoadedGrammar) -> String {
    let source = grammar.entry_source(entry);
    let syntax = grammar.file(source.file).syntax();
    let [head, function, filler] = [source.row.head, source.row.function, source.entry.filler]
        .map(|token| syntax.source(token.span));
    format!(
        "{head} {function}: {filler} {}",
        decimal(source.entry.number.value)
    )
}

fn table_name(kind: TableKind, grammar: &LoadedGrammar) -> String {
    match kind {
        TableKind::Fuzzy => "fuzzy".into(),
        TableKind::Cooccur => "cooccur".into(),
        TableKind::Attach(category) => {
            format!("attach {}", grammar.compiled().category_name(category))
        }
    }
}

fn with_place(width: usize, text: String, place: &str) -> Vec<String> {
    if display_width(&text) + 2 + display_width(place) <= width {
        vec![format!("{text}  {place}")]
    } else {
        vec![text, format!("      {place}")]
    }
}
