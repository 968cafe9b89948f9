//! What `%rank`, `%smooth`, `%confidence` and `%input` mean.

use kakari_engine::{Input, Ranking, Smoothing, WordKind};
use kakari_syntax::{Parameter, Setting, Span, SyntaxTree, Token};

use super::fault::{Quantity, out_of_range};
use crate::{Fault, FaultKind, FileId, Place};

/// The name of each ranking, and the names of its parameters in order.
pub const RANKINGS: [(&str, &[&str]); 3] = [
    ("preference", &["tolerance"]),
    ("probability", &[]),
    ("weighted", &["fuzzy", "semantic", "syntactic"]),
];

/// What `%input` may name: `text`, and each kind of words.
pub const INPUTS: [(&str, Option<WordKind>); 6] = [
    ("text", None),
    ("words", Some(WordKind::Words)),
    ("tags", Some(WordKind::Tags)),
    ("bunsetsu", Some(WordKind::Bunsetsu)),
    ("classes", Some(WordKind::Classes)),
    ("quadruples", Some(WordKind::Quadruples)),
];

pub(super) fn input(
    file: FileId,
    syntax: &SyntaxTree,
    names: &[Token],
) -> Result<Input, Box<Fault>> {
    let mut input = Input::default();
    for &token in names {
        let name = syntax.value(token);
        let fail = |message: String| {
            let fault = Fault::new(
                FaultKind::SyntaxError,
                Place::new(file, token.span),
                message,
            );
            Err(Box::new(fault.with_hint(
                "write `text`, one of `words`, `tags`, `bunsetsu`, `classes` and `quadruples`, or both",
            )))
        };
        match INPUTS.iter().find(|(known, _)| *known == name) {
            None => return fail(format!("there is no input `{name}`")),
            Some((_, None)) => input.is_text = true,
            Some(_) if input.words.is_some() => {
                return fail(format!("`{name}` is a second kind of words"));
            }
            Some(&(_, kind)) => input.words = kind,
        }
    }
    Ok(input)
}

pub(super) fn ranking(
    file: FileId,
    syntax: &SyntaxTree,
    setting: &Setting,
) -> Result<Ranking, Box<Fault>> {
    let name = syntax.value(setting.name);
    let fail = |lint, span, message: String| {
        let fault = Fault::new(lint, Place::new(file, span), message);
        Err(Box::new(fault.with_hint(
            "write `%rank preference tolerance=0.1`, `%rank probability` or `%rank weighted 1 2 3`",
        )))
    };
    let Some((_, names)) = RANKINGS.iter().find(|(known, _)| *known == name) else {
        let message = format!("there is no ranking `{name}`");
        return fail(FaultKind::SyntaxError, setting.name.span, message);
    };
    let mut given = [None; 3];
    for (position, parameter) in setting.parameters.iter().enumerate() {
        let slot = match parameter.name {
            Some(label) => names.iter().position(|name| *name == syntax.value(label)),
            None => (position < names.len()).then_some(position),
        };
        let Some(slot) = slot.filter(|&slot| given[slot].is_none()) else {
            let span = parameter_span(parameter);
            let message = format!("`{name}` has no place for `{}`", syntax.source(span));
            return fail(FaultKind::SyntaxError, span, message);
        };
        let quantity = match &*name {
            "preference" => Quantity::Tolerance,
            _ => Quantity::Weight,
        };
        let (place, value) = (
            Place::new(file, parameter.number.span),
            parameter.number.value,
        );
        if let Some(error) = out_of_range(place, value, quantity) {
            return Err(Box::new(error));
        }
        given[slot] = Some(value);
    }
    match (&*name, given) {
        ("preference", [tolerance, ..]) => Ok(Ranking::Preference {
            tolerance: tolerance.unwrap_or(0.0),
        }),
        ("probability", _) => Ok(Ranking::Probability),
        (_, [Some(0.0), Some(0.0), Some(0.0)]) => {
            let message = "all three weights are 0, so every reading ties".to_owned();
            fail(FaultKind::OutOfRange, setting_span(setting), message)
        }
        (_, [Some(fuzzy), Some(semantic), Some(syntactic)]) => Ok(Ranking::Weighted {
            fuzzy,
            semantic,
            syntactic,
        }),
        _ => {
            let message = "`weighted` needs three weights: fuzzy, semantic and syntactic";
            fail(
                FaultKind::SyntaxError,
                setting_span(setting),
                message.to_owned(),
            )
        }
    }
}

pub(super) fn smoothing(
    file: FileId,
    syntax: &SyntaxTree,
    setting: &Setting,
) -> Result<Smoothing, Box<Fault>> {
    let parameter = |parameter: &Parameter| {
        let name = parameter.name.map(|name| syntax.source(name.span));
        (name, parameter.number.value)
    };
    let parameters: Vec<_> = setting.parameters.iter().map(parameter).collect();
    Smoothing::new(&syntax.value(setting.name), &parameters).map_err(|error| {
        let at_fault = error.parameter().map(|index| &setting.parameters[index]);
        let span = at_fault.map_or(setting_span(setting), parameter_span);
        let lint = if error.is_out_of_range() {
            FaultKind::OutOfRange
        } else {
            FaultKind::SyntaxError
        };
        Box::new(Fault::new(lint, Place::new(file, span), error.to_string()))
    })
}

/// The share of the readings' weight that `%confidence` lets the sums leave out.
pub(super) fn pruning(
    file: FileId,
    syntax: &SyntaxTree,
    setting: &Setting,
) -> Result<f64, Box<Fault>> {
    const USUAL: f64 = 0.001;
    let is_within = |it: &Parameter| it.name.is_none_or(|name| syntax.value(name) == "within");
    let (kind, message) = match (&*syntax.value(setting.name), &setting.parameters[..]) {
        ("exact", []) => return Ok(0.0),
        ("pruned", []) => return Ok(USUAL),
        ("pruned", [within]) if is_within(within) => match within.number.value {
            share if (0.0..1.0).contains(&share) => return Ok(share),
            share => (
                FaultKind::OutOfRange,
                format!("`within` is at least 0 and less than 1, but this is {share}"),
            ),
        },
        _ => (
            FaultKind::SyntaxError,
            format!(
                "confidence cannot be `{}`",
                syntax.source(setting_span(setting))
            ),
        ),
    };
    let fault = Fault::new(kind, Place::new(file, setting_span(setting)), message);
    Err(Box::new(fault.with_hint(
        "write `%confidence exact` or `%confidence pruned within=0.001`",
    )))
}

fn parameter_span(parameter: &Parameter) -> Span {
    let number = parameter.number.span;
    parameter.name.map_or(number, |name| name.span.to(number))
}

fn setting_span(setting: &Setting) -> Span {
    let last = setting.parameters.last();
    last.map_or(setting.name.span, |last| {
        setting.name.span.to(last.number.span)
    })
}
