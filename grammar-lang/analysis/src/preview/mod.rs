//! The sentence under the cursor with its readings ranked and drawn, for a pane beside the grammar.

mod claims;
pub(crate) mod contrast;
pub(crate) mod doubts;
pub(crate) mod gold;
mod note;
mod page;
mod ranking;
mod reading;
mod search;
#[cfg(test)]
mod tests;
mod text;

use std::ops::Range;

use kakari_engine::{Budget, Confidence, Count, Reading, Stopped};
use kakari_formats::Link as Dependency;
use kakari_grammar::Answer;
use kakari_syntax::StatementKind;

use self::claims::Claims;
pub use self::claims::{Claim, Decision};
pub use self::doubts::{Choice, Doubt};
pub use self::reading::{ShownNode, ShownReading};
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

/// All that an editor can ask of a preview.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// How much it shows.
    pub options: Options,
    /// Only the best reading, which takes a fraction of the time. The rest can be asked for next.
    pub is_quick: bool,
    /// Those about other sentences are left aside.
    pub decisions: Vec<Decision>,
    /// Which of the readings [`Preview::text`] draws first, from 0.
    pub drawn: usize,
    /// Whether drawn nodes have all their features and functions, or only those in which readings
    /// with the same tree differ.
    pub shows_features: bool,
}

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
    /// What decisions know the sentence by.
    pub sentence: String,
    /// Whether there is no more to ask for, as there is after most [quick](Request::is_quick) ones.
    pub is_complete: bool,
    /// The number of readings, or `infinite`; `None` if they were not counted.
    pub count: Option<String>,
    /// Such as `2 readings`.
    pub headline: String,
    /// Which score decided between the best two readings.
    pub decision: Option<String>,
    /// What is amiss: no reading, a gold tree that is none, a search cut short, or a second try.
    pub note: Option<String>,
    /// Best first. A gold tree that is not among the best comes last, without a rank.
    pub readings: Vec<ShownReading>,
    /// The names of the numbers to show for each reading.
    pub titles: Vec<&'static str>,
    /// The tree that would be a reading but for its features, if there is no reading.
    pub near: Option<ShownReading>,
    /// The decisions that all of this holds under, oldest first.
    pub decided: Vec<Decided>,
    /// What is offered for the next decision, the most doubtful first.
    pub doubts: Vec<Doubt>,
    /// The most by which a confidence is off; 0 unless readings were pruned.
    pub error_bound: f64,
    /// A sentence that says so, if it is not 0.
    pub pruning: Option<String>,
    /// All of this as plain text, in 150 lines at most.
    pub text: String,
    /// The nodes in [`Preview::text`] that lead to a rule.
    pub links: Vec<Link>,
    /// What else in it stands for something.
    pub spots: Vec<Spot>,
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

/// A decision that applies to the sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decided {
    /// Its place among [`Request::decisions`].
    pub index: usize,
    /// Such as `telescope → saw`.
    pub label: String,
    /// Whether the readings must make its claim.
    pub accepted: bool,
}

/// A piece of [`Preview::text`] that the user can act on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spot {
    /// From 0.
    pub line: usize,
    /// Its bytes in that line.
    pub bytes: Range<usize>,
    /// What it stands for.
    pub subject: Subject,
}

/// What a [`Spot`] stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// One of the [`Preview::doubts`]' choices.
    Choice(Claim),
    /// A phrase or a dependency in a drawing.
    Drawn(Claim),
    /// One of [`Request::decisions`].
    Decision(usize),
    /// One of [`Preview::readings`].
    Reading(usize),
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
    let request = Request {
        options: *options,
        ..Request::default()
    };
    answer(analysis, file, offset, &request, budget)
}

/// [`at`], with decisions or in two steps.
pub fn answer(
    analysis: &Analysis,
    file: FileId,
    offset: usize,
    request: &Request,
    budget: &Budget,
) -> Result<Option<Preview>, Stopped> {
    let Some(number) = example_at(analysis, file, offset) else {
        return Ok(None);
    };
    let example = &analysis.examples()[number];
    let words = example.words();
    let claims = Claims::new(&words);
    let sentence = claims.sentence();
    let own = || (request.decisions.iter().enumerate()).filter(|(_, it)| it.sentence == sentence);
    let decisions = Vec::from_iter(
        own().map(|(_, it)| kakari_grammar::Decision::in_lattice(it.claim.clone(), it.accepted)),
    );
    let decided = Vec::from_iter(own().map(|(index, decision)| Decided {
        index,
        label: claims.describe(&decision.claim),
        accepted: decision.accepted,
    }));

    let wanted = (!request.is_quick).then(|| request.options.readings.clamp(1, MOST_READINGS));
    let found = search::ask(analysis, &words, decisions, wanted, budget);
    if budget.is_cancelled() {
        return Err(Stopped::Cancelled);
    }
    let is_complete = !request.is_quick || found.readings.is_empty();
    let (note, near) = match is_complete {
        true => note::of(analysis, number, &found, !decided.is_empty(), budget),
        false => (None, None),
    };
    let best = found.readings.first();
    let confidence = best.and_then(|best| found.confidence_for(best));
    let error_bound = confidence.map_or(0.0, Confidence::error_bound);
    let ranked = found.readings.len().min(wanted.unwrap_or(1));
    let (titles, readings) = listed(
        analysis,
        example,
        &claims,
        &found,
        ranked,
        budget,
        request.shows_features,
    );
    if budget.is_cancelled() {
        return Err(Stopped::Cancelled);
    }

    let mut preview = Preview {
        kind: match example.kind {
            ExampleKind::Gold(_) | ExampleKind::Dependencies { .. } => Kind::Gold,
            ExampleKind::Parse { .. } => Kind::Parse,
            ExampleKind::Reject => Kind::Reject,
        },
        location: example.place,
        words: Vec::from_iter(words.tokens(best).into_iter().map(|token| token.form)),
        sentence,
        is_complete,
        count: found.count.as_ref().map(Count::to_string),
        headline: ranking::headline(&found, ranked, !decided.is_empty()),
        decision: (best.zip(found.readings.get(1)))
            .map(|(best, second)| ranking::decision(analysis, best, second)),
        note: note::with_second_try(note, &found),
        readings,
        titles,
        near: near.map(|near| reading::show_near(analysis, &claims, &near, request.shows_features)),
        decided,
        doubts: match (best, confidence, &found.phrases) {
            (Some(best), Some(confidence), Some(phrases)) => {
                doubts::doubts(analysis, &claims, best, confidence, phrases)
            }
            _ => Vec::new(),
        },
        error_bound,
        pruning: note::pruning(error_bound),
        text: String::new(),
        links: Vec::new(),
        spots: Vec::new(),
    };
    let page = text::write(&preview, request.drawn, request.options.columns);
    (preview.text, preview.links, preview.spots) = (page.text, page.links, page.spots);
    Ok(Some(preview))
}

/// The `ranked` best readings and the example's gold tree, with the titles of their numbers.
fn listed(
    analysis: &Analysis,
    example: &Example,
    claims: &Claims<'_>,
    found: &Answer,
    ranked: usize,
    budget: &Budget,
    shows_features: bool,
) -> (Vec<&'static str>, Vec<ShownReading>) {
    let mut readings: Vec<Reading> = found.readings[..ranked].to_vec();
    if let Some(gold) = example.gold()
        && !readings
            .iter()
            .any(|reading| gold.describes(analysis.grammar(), reading))
    {
        readings.extend(gold.derive(analysis.grammar(), &example.tokens, budget));
    }
    let confidence = found
        .readings
        .first()
        .and_then(|best| found.confidence_for(best));
    let columns = ranking::columns(&readings, confidence.map(Confidence::log_probability));
    let can_keep = matches!(example.kind, ExampleKind::Parse { .. })
        && !analysis.file(example.place.file).is_treebank();
    let marked = analysis.marked_trees(&readings, shows_features);
    let labelled = readings.iter().zip(contrast::labels(analysis, &readings));
    let shown = labelled.enumerate().map(|(index, (reading, label))| {
        // The best reading is held against the second, and the others against the best.
        let rival = found.readings.get(index.max(1)).filter(|_| index < ranked);
        let verdict = rival.map(|rival| found.readings[0].verdict_over(&rival.scores));
        let links = Dependency::all_of(reading, found.confidence_for(reading));
        let shown = reading::show(analysis, claims, reading, &marked[index], links);
        ShownReading {
            rank: (index < ranked).then_some(index + 1),
            label,
            cells: columns
                .iter()
                .map(|(_, cells)| cells[index].clone())
                .collect(),
            decided_by: verdict.map(ranking::scores_behind).unwrap_or_default(),
            keep: (can_keep && !shown.gold)
                .then(|| gold::edit(analysis, example, reading, &found.readings, budget)),
            ..shown
        }
    });
    let shown = shown.collect();
    (columns.iter().map(|&(title, _)| title).collect(), shown)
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
