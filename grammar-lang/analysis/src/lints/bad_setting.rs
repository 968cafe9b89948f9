use super::Manual;
use crate::near::did_you_mean;
use crate::{Finding, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "`kakari.toml` or a `# kakari:` comment says something that has no effect.",
    explanation: "\
`kakari.toml` has one table, `[lints]`, in which each key is a lint and each value is `\"allow\"`,
`\"info\"`, `\"warning\"` or `\"error\"`. A comment has the form `# kakari: allow(lint, lint)`.
`syntax-error` cannot be given another level.",
    example: Some([
        "S -> 'yes'\nOld -> 'aye'  # kakari: allow(unreachable-catgory)\n",
        "S -> 'yes'\nOld -> 'aye'  # kakari: allow(unreachable-category)\n",
    ]),
};

/// The lint with this code, if settings may change its level.
pub(crate) fn adjustable_lint(place: Place, code: &str) -> Result<Lint, Box<Finding>> {
    let (message, hint) = match Lint::from_code(code) {
        Some(Lint::SyntaxError) => (
            "`syntax-error` is always an error".to_owned(),
            "mend the mistake instead",
        ),
        Some(lint) => return Ok(lint),
        None => {
            let near = did_you_mean(Lint::nearest(code).map(Lint::code));
            (
                format!("there is no lint `{code}`{near}"),
                "`kakari explain` lists the lints",
            )
        }
    };
    Err(Box::new(
        Finding::new(Lint::BadSetting, place, message).with_hint(hint),
    ))
}

pub(crate) fn malformed(place: Place, reason: &str) -> Finding {
    let message = format!(
        "these settings cannot be read: {}",
        reason.trim().replace('\n', "; ")
    );
    Finding::new(Lint::BadSetting, place, message)
        .with_hint("write `[lints]`, and below it lines like `unary-cycle = \"allow\"`")
}

pub(crate) fn unknown_level(place: Place, level: &str) -> Finding {
    Finding::new(
        Lint::BadSetting,
        place,
        format!("there is no level `{level}`"),
    )
    .with_hint("write \"allow\", \"info\", \"warning\" or \"error\"")
}

pub(crate) fn unknown_comment(place: Place) -> Finding {
    Finding::new(
        Lint::BadSetting,
        place,
        "this `kakari:` comment allows no lint",
    )
    .with_hint("write it like `# kakari: allow(unary-cycle)`")
}
