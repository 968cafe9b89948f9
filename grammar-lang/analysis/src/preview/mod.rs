//! The sentence under the cursor with its readings ranked and drawn, for a pane beside the grammar.

pub(crate) mod contrast;
mod note;
#[cfg(test)]
mod tests;
mod text;

use kakari_engine::{
    Budget, Confidence, Count, Features, Parser, Reading, Stopped, Value, Verdict,
};
use kakari_formats::number::{decimal, probability};
use kakari_formats::{Link as Dependency, penn, svg};
use kakari_grammar::feature_matrix;
use kakari_syntax::StatementKind;

use crate::explanation::Explanation;
use crate::{Analysis, Example, ExampleKind, FileId, Place};

/// How much a preview shows.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The most readings to list; at most [`MOST_READINGS`] are.
    pub readings: usize,
    /// The width of [`Preview::text`].
    pub columns: usize,
}

/// The most readings that a preview lists.
pub const MOST_READINGS: usize = 100;

const DECIDING_ROWS: usize = 3;

/// One example's readings, ready to show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preview {
    /// The kind of statement.
    pub kind: Kind,
    /// The statement.
    pub location: Place,
    /// The words of its best reading.
    pub words: Vec<String>,
    /// The number of readings, or `infinite`; `None` if the search was cut short.
    pub count: Option<String>,
    /// Such as `2 readings`.
    pub headline: String,
    /// Which score decided between the best two readings.
    pub decision: Option<String>,
    /// What is amiss: no reading, a gold tree that is none, or a search cut short.
    pub note: Option<String>,
    /// Best first. A gold tree that is not among the best comes last, without a rank.
    pub readings: Vec<ShownReading>,
    /// All of this as plain text.
    pub text: String,
    /// The nodes in [`Preview::text`] that lead to a rule.
    pub links: Vec<Link>,
}

/// The statements that have a preview.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `parse "…"`
    Parse,
    /// `reject "…"`
    Reject,
    /// `gold (…)`
    Gold,
}

/// One reading in a [`Preview`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShownReading {
    /// From 1.
    pub rank: Option<usize>,
    /// Whether its tree is a gold tree.
    pub gold: bool,
    /// Whether it ties with another reading.
    pub tied: bool,
    /// How it differs from the others, such as `with a telescope → saw`; may be empty.
    pub label: String,
    /// Its fuzzy score.
    pub fuzzy: String,
    /// Its semantic score.
    pub semantic: String,
    /// Its syntactic score.
    pub syntactic: String,
    /// The names of the scores that put it after the best reading, or the best before the second.
    pub decided_by: Vec<&'static str>,
    /// Its tree in Penn brackets, with the grammar's own labels.
    pub brackets: String,
    /// The logical form of its root: the value of `SEM`, or else the first that there is.
    pub logical_form: Option<String>,
    /// Its tree and confidence arcs.
    pub svg: String,
    /// By the `data-node` numbers of the drawing.
    pub nodes: Vec<ShownNode>,
}

/// A phrase or a word of a [`ShownReading`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShownNode {
    /// The category or the word.
    pub label: String,
    /// The rule that made it; for a word, the rule that has it.
    pub rule: Option<String>,
    /// Where that rule is written.
    pub location: Option<Place>,
    /// Its feature matrix in plain text, if it has features.
    pub features: Option<String>,
}

/// A node's label in [`Preview::text`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// From 0.
    pub line: usize,
    /// Its first byte in that line.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
    /// Where its rule is written.
    pub location: Place,
    /// Its [feature matrix](ShownNode::features).
    pub features: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            readings: 10,
            columns: 100,
        }
    }
}

impl Kind {
    /// The statement's keyword.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Parse => "parse",
            Self::Reject => "reject",
            Self::Gold => "gold",
        }
    }
}

/// The preview of the example at this offset, or elsewhere on its line. It fails only when it is
/// cancelled: what a search found before it ran out of budget is shown, with a note.
pub fn at(
    analysis: &Analysis,
    file: FileId,
    offset: usize,
    options: &Options,
    budget: &Budget,
) -> Result<Option<Preview>, Stopped> {
    let Some(number) = example_at(analysis, file, offset) else {
        return Ok(None);
    };
    let example = &analysis.examples()[number];
    let wanted = options.readings.clamp(1, MOST_READINGS);
    let mut found = Found::default();
    found.stopped = found.search(analysis, example, wanted, budget).err();
    if found.stopped == Some(Stopped::Cancelled) {
        return Err(Stopped::Cancelled);
    }
    let note = note::of(analysis, number, &found, budget);
    let decision = match &found.readings[..] {
        [best, second, ..] => Some(decision(analysis, best, second)),
        _ => None,
    };

    let mut readings = found.readings;
    let best_over_second = readings
        .get(1)
        .map(|second| readings[0].verdict_over(&second.scores));
    readings.truncate(wanted);
    let ranked = readings.len();
    if let Some(gold) = example.gold()
        && readings.iter().all(|reading| reading.tree != gold.tree)
    {
        let derived = analysis
            .grammar()
            .derive_tokens(&gold.tree, &example.tokens);
        readings.extend(derived.ok());
    }
    let labels = contrast::labels(analysis, &readings).into_iter();
    let links: Vec<_> = readings
        .iter()
        .map(|reading| {
            let confidence = found
                .confidences
                .iter()
                .find(|(cut, _)| reading.candidates().eq(cut.iter().copied()));
            Dependency::all_of(reading, confidence.map(|(_, confidence)| confidence))
        })
        .collect();
    let shown = (readings.iter().zip(labels).enumerate()).map(|(index, (reading, label))| {
        let rank = (index < ranked).then_some(index + 1);
        let verdict = match rank {
            Some(1) => best_over_second,
            Some(_) => Some(readings[0].verdict_over(&reading.scores)),
            None => None,
        };
        ShownReading {
            rank,
            label,
            decided_by: verdict.map(scores_behind).unwrap_or_default(),
            ..show(analysis, reading, &links[index])
        }
    });

    let mut preview = Preview {
        kind: match example.kind {
            ExampleKind::Gold(_) | ExampleKind::Dependencies { .. } => Kind::Gold,
            ExampleKind::Parse { .. } => Kind::Parse,
            ExampleKind::Reject => Kind::Reject,
        },
        location: example.place,
        words: (example.words().tokens(readings.first()).into_iter())
            .map(|token| token.form)
            .collect(),
        count: found.count.as_ref().map(Count::to_string),
        headline: headline(found.count.as_ref(), ranked),
        decision,
        note,
        readings: shown.collect(),
        text: String::new(),
        links: Vec::new(),
    };
    let trees = readings
        .iter()
        .map(|reading| analysis.shown(&reading.tree).tree);
    let drawings: Vec<_> = trees.zip(links).collect();
    (preview.text, preview.links) = text::write(&preview, &drawings, options.columns);
    Ok(Some(preview))
}

fn decision(analysis: &Analysis, best: &Reading, second: &Reading) -> String {
    let explanation = Explanation::new(analysis.grammar(), best, second);
    let rows: Vec<String> = explanation
        .deciding_rows(analysis)
        .take(DECIDING_ROWS)
        .collect();
    match rows.is_empty() {
        true => explanation.summary(),
        false => format!(
            "{} The rows with most effect: {}.",
            explanation.summary(),
            rows.join("; ")
        ),
    }
}

fn example_at(analysis: &Analysis, file: FileId, offset: usize) -> Option<usize> {
    let source = analysis.file(file);
    let offset = if source.is_treebank() {
        offset
    } else {
        // The examples are built when first asked for, which a cursor among the rules need not cause.
        let syntax = source.syntax();
        let statements = syntax.statements();
        let begun = statements.partition_point(|statement| statement.span.start() <= offset);
        let statement = statements[..begun].last()?;
        let since = syntax.text().get(statement.span.end()..offset);
        let is_example = matches!(
            statement.kind,
            StatementKind::Parse { .. } | StatementKind::Reject(_) | StatementKind::Gold(_)
        );
        let is_on_its_line = !since.is_some_and(|text| text.contains(['\n', '\r']));
        (is_example && is_on_its_line).then_some(statement.span.start())?
    };
    analysis.example_at(file, offset)
}

/// What the chart answered before it stopped, if it did.
#[derive(Default)]
struct Found {
    readings: Vec<Reading>,
    count: Option<Count>,
    /// One for each cut that the readings have, by its candidates.
    confidences: Vec<(Vec<usize>, Confidence)>,
    stopped: Option<Stopped>,
}

impl Found {
    fn search(
        &mut self,
        analysis: &Analysis,
        example: &Example,
        wanted: usize,
        budget: &Budget,
    ) -> Result<(), Stopped> {
        let mut parser = Parser::default();
        let chart = example.chart(analysis.grammar(), &mut parser, budget)?;
        // The second is needed to say what decided for the first.
        for reading in chart.readings().take(wanted.max(2)) {
            self.readings.push(reading?);
        }
        self.count = Some(chart.count()?);
        for reading in self.readings.iter().take(wanted) {
            // A formula that never stops reducing gets its note.
            analysis.grammar().features(reading)?;
            let cut: Vec<usize> = reading.candidates().collect();
            if self.confidences.iter().all(|(known, _)| *known != cut) {
                self.confidences.push((cut, chart.confidence_for(reading)?));
            }
        }
        Ok(())
    }
}

fn headline(count: Option<&Count>, listed: usize) -> String {
    let Some(count) = count else {
        return "Readings not counted".to_owned();
    };
    let all = match (count, count.to_u64()) {
        (Count::Infinite, _) => "Infinitely many readings".to_owned(),
        (_, Some(0)) => "No reading".to_owned(),
        (_, Some(1)) => "1 reading".to_owned(),
        _ => format!("{count} readings"),
    };
    match count.to_u64() == Some(listed as u64) {
        true => all,
        false => format!("{all}, the best {listed} listed"),
    }
}

fn scores_behind(verdict: Verdict) -> Vec<&'static str> {
    match verdict {
        Verdict::Fuzzy => vec!["fuzzy"],
        Verdict::Semantic => vec!["semantic"],
        Verdict::Syntactic => vec!["syntactic"],
        Verdict::Product => vec!["semantic", "syntactic"],
        Verdict::WeightedSum => vec!["fuzzy", "semantic", "syntactic"],
        Verdict::Tie => Vec::new(),
    }
}

/// What can be said of a reading without looking at the others.
fn show(analysis: &Analysis, reading: &Reading, links: &[Dependency]) -> ShownReading {
    let shown = analysis.shown(&reading.tree);
    let features = analysis.grammar().features(reading).unwrap_or_default();
    let nodes = shown
        .tree
        .nodes()
        .zip(&shown.nodes)
        .map(|(drawn, &number)| {
            let node = reading.tree.node(number);
            let phrase = node.parent().filter(|_| node.is_word()).unwrap_or(node);
            let rule = reading.rules[phrase.index()];
            ShownNode {
                label: drawn.label().to_owned(),
                rule: rule.map(|rule| analysis.rule_text(rule)),
                location: rule.map(|rule| analysis.rule_source(rule).place()),
                features: features
                    .get(phrase.index())
                    .map(feature_matrix)
                    .filter(|matrix| !matrix.is_empty()),
            }
        });
    let mut golds = analysis.examples().iter().filter_map(Example::gold);
    ShownReading {
        rank: None,
        gold: golds.any(|gold| gold.tree == reading.tree),
        tied: reading.tied,
        label: String::new(),
        fuzzy: decimal(reading.scores.fuzzy),
        semantic: probability(reading.scores.semantic),
        syntactic: probability(reading.scores.syntactic),
        decided_by: Vec::new(),
        brackets: penn::write(&reading.tree),
        logical_form: features.first().and_then(logical_form),
        svg: svg::reading(&shown.tree, links),
        nodes: nodes.collect(),
    }
}

fn logical_form(features: &Features) -> Option<String> {
    let meaning = features
        .0
        .iter()
        .filter(|(name, _)| name.eq_ignore_ascii_case("sem"));
    meaning
        .chain(features.0.iter())
        .find_map(|(_, value)| match value {
            Value::Formula(formula) => Some(formula.to_string()),
            Value::Structure(inner) => inner.0.iter().find_map(|(_, value)| match value {
                Value::Formula(formula) => Some(formula.to_string()),
                _ => None,
            }),
            _ => None,
        })
}
