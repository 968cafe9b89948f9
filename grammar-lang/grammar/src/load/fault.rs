//! What keeps a grammar from being the one that was meant.

use kakari_formats::number::decimal;
use kakari_syntax::spell;

use crate::{FileId, Place, ReadError, SourceFile};

/// One mistake in a grammar's files, where it is, and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// Its kind.
    pub kind: FaultKind,
    /// Where it is.
    pub place: Place,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// Other places that take part, each with its part.
    pub related: Vec<(Place, &'static str)>,
}

/// A kind of [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// Something is not written as the language wants it.
    SyntaxError,
    /// A file that is named cannot be read.
    MissingFile,
    /// A file includes itself.
    IncludeCycle,
    /// A number lies outside the range of its place.
    OutOfRange,
    /// A concept is below itself.
    ThesaurusCycle,
    /// An entry does not fit its paradigm, or a paradigm's name is taken.
    BadParadigm,
}

impl Fault {
    pub(super) fn new(kind: FaultKind, place: Place, message: impl Into<String>) -> Self {
        Self {
            kind,
            place,
            message: message.into(),
            hint: None,
            related: Vec::new(),
        }
    }

    pub(super) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub(super) fn with_related(
        mut self,
        places: impl IntoIterator<Item = (Place, &'static str)>,
    ) -> Self {
        self.related.extend(places);
        self
    }
}

/// For an `%include` of a file that has been read before.
pub(super) fn include_cycle(
    files: &[SourceFile],
    statement: Place,
    included: FileId,
) -> Option<Fault> {
    let mut cycle = vec![statement];
    while cycle[cycle.len() - 1].file != included {
        cycle.push(files[cycle[cycle.len() - 1].file.index()].named_by()?);
    }
    let name = |file: FileId| files[file.index()].path().display().to_string();
    let mut names: Vec<String> = cycle.iter().rev().map(|place| name(place.file)).collect();
    names.push(name(included));
    let message = format!("the includes form a cycle: {}", names.join(" → "));
    let others = cycle[1..].iter().rev();
    let fault = Fault::new(FaultKind::IncludeCycle, statement, message)
        .with_hint("remove one `%include` of the cycle")
        .with_related(others.map(|&place| (place, "this `%include` is part of the cycle")));
    Some(fault)
}

pub(super) fn missing_file(place: Place, name: &str, error: &ReadError) -> Fault {
    let fault = Fault::new(
        FaultKind::MissingFile,
        place,
        format!("cannot read `{name}`: {error}"),
    );
    match error {
        ReadError::Missing => fault.with_hint("the path is relative to the folder of this file"),
        _ => fault,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    Probability,
    Degree,
    Tolerance,
    Count,
    Weight,
    Factor,
}

pub(super) fn out_of_range(place: Place, value: f64, quantity: Quantity) -> Option<Fault> {
    let (name, greatest) = match quantity {
        Quantity::Probability => ("probability", 1.0),
        Quantity::Degree => ("degree", 1.0),
        Quantity::Tolerance => ("tolerance", 1.0),
        Quantity::Count => ("count", f64::INFINITY),
        Quantity::Factor => ("factor", f64::INFINITY),
        Quantity::Weight => ("weight", f64::INFINITY),
    };
    if (0.0..=greatest).contains(&value) {
        return None;
    }
    let range = if greatest == 1.0 {
        "from 0 to 1"
    } else {
        "0 or more"
    };
    let message = format!(
        "a {name} is {range}, but this one is {}",
        spell::number(value)
    );
    let hint = if (2.0..=100.0).contains(&value) {
        format!("for {value}%, write {}", decimal(value / 100.0))
    } else {
        format!("write a number that is {range}")
    };
    Some(Fault::new(FaultKind::OutOfRange, place, message).with_hint(hint))
}
