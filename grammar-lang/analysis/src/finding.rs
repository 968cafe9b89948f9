//! Findings, and the edits that mend them.

use std::collections::BTreeSet;
use std::fmt;

use kakari_grammar::{Fault, FaultKind};
use kakari_syntax::Span;

use crate::{Lint, Place};

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Worth knowing, and often intended.
    Info,
    /// The grammar loads, but probably does not say what was meant.
    Warning,
    /// The grammar cannot be used as it is.
    Error,
}

/// One thing that is wrong, where it is, and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub lint: Lint,
    /// The lint's own, unless `kakari.toml` sets another.
    pub severity: Severity,
    /// Where it is.
    pub place: Place,
    /// What is wrong, in the grammar's own names.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// Other places that take part.
    pub related: Vec<Related>,
    /// Ways to mend it, best first.
    pub fixes: Vec<Fix>,
}

/// Another place that takes part in a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// Where it is.
    pub place: Place,
    /// Its part.
    pub message: String,
}

/// Edits that are made together.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, as a menu shows it.
    pub title: String,
    /// They do not overlap.
    pub edits: Vec<Edit>,
    /// Whether only the grammar's writer can tell that it is right.
    pub needs_choice: bool,
}

/// Puts a text in the place of another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What goes.
    pub place: Place,
    /// What comes.
    pub text: String,
}

/// The text of one file after its edits. An edit that overlaps an earlier one is left out.
pub fn apply_edits<'a>(text: &str, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    let mut edits: Vec<&Edit> = edits.into_iter().collect();
    edits.sort_by_key(|edit| edit.place.span);
    let mut edited = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        if let Some(between) = text.get(copied..edit.place.span.start()) {
            edited.extend([between, &edit.text]);
            copied = edit.place.span.end();
        }
    }
    edited + &text[copied..]
}

/// The edits of all fixes that need no choice. A fix that overlaps an earlier one is left out;
/// it is offered again once the others are made.
pub fn automatic_edits(findings: &[Finding]) -> Vec<Edit> {
    let mut taken = BTreeSet::<Place>::new();
    let mut edits = Vec::new();
    for finding in findings {
        let collides = |edit: &Edit| {
            let Place { file, span } = edit.place;
            let mut earlier = taken.range(..Place::new(file, Span::empty(span.end())));
            let last = earlier.next_back();
            last.is_some_and(|last| last.file == file && last.span.overlaps(span))
        };
        let fix = finding.fixes.iter().find(|fix| !fix.needs_choice);
        if let Some(fix) = fix.filter(|fix| !fix.edits.iter().any(collides)) {
            taken.extend(fix.edits.iter().map(|edit| edit.place));
            edits.extend_from_slice(&fix.edits);
        }
    }
    edits
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

impl Finding {
    pub(crate) fn of_fault(fault: &Fault) -> Self {
        let lint = match fault.kind {
            FaultKind::MissingFile => Lint::MissingFile,
            FaultKind::IncludeCycle => Lint::IncludeCycle,
            FaultKind::OutOfRange => Lint::OutOfRange,
            FaultKind::ThesaurusCycle => Lint::ThesaurusCycle,
            FaultKind::BadParadigm => Lint::BadParadigm,
            _ => Lint::SyntaxError,
        };
        let finding = Self {
            hint: fault.hint.clone(),
            ..Self::new(lint, fault.place, &fault.message)
        };
        finding.with_related(fault.related.iter().copied())
    }

    pub(crate) fn new(lint: Lint, place: Place, message: impl Into<String>) -> Self {
        Self {
            lint,
            severity: lint.severity(),
            place,
            message: message.into(),
            hint: None,
            related: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub(crate) fn with_related<M: Into<String>>(
        mut self,
        places: impl IntoIterator<Item = (Place, M)>,
    ) -> Self {
        let related = places.into_iter().map(|(place, message)| Related {
            place,
            message: message.into(),
        });
        self.related.extend(related);
        self
    }

    pub(crate) fn with_fixes(mut self, fixes: impl IntoIterator<Item = Fix>) -> Self {
        self.fixes.extend(fixes);
        self
    }
}

impl Fix {
    /// A fix that the writer must choose.
    pub(crate) fn offer(title: impl Into<String>, edits: Vec<Edit>) -> Self {
        Self {
            title: title.into(),
            edits,
            needs_choice: true,
        }
    }

    pub(crate) fn automatic_if(mut self, is_certain: bool) -> Self {
        self.needs_choice = !is_certain;
        self
    }
}

impl Edit {
    /// Puts `text` in this place.
    pub fn new(place: Place, text: impl Into<String>) -> Self {
        Self {
            place,
            text: text.into(),
        }
    }
}
