use kakari_formats::number;
use kakari_syntax::StatementKind;

use super::Manual;
use crate::{Analysis, Edit, Example, ExampleKind, Finding, Fix, Lint, Outcome, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A sentence has another number of readings than its `readings` says.",
    explanation: "\
A change has made the grammar more or less ambiguous. `kakari parse --nbest` and the hover list
the readings. If the new number is right, write it; `readings infinite` is for a cycle of rules.",
    example: Some([
        "S -> S S | 'ha'\nparse \"ha ha ha\" readings 1\n",
        "S -> S S | 'ha'\nparse \"ha ha ha\" readings 2\n",
    ]),
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    let ExampleKind::Parse {
        readings: Some(expected),
    } = &example.kind
    else {
        return None;
    };
    let count = outcome.count.as_ref()?;
    let damage = &analysis.damage;
    let may_follow_from_mistake = if count < expected {
        damage.lacks_rules(analysis.grammar())
    } else {
        damage.lacks_patterns()
    };
    if count == expected || may_follow_from_mistake {
        return None;
    }
    let Place { file, span } = example.place;
    let statement = analysis.file(file).syntax().statement_at(span.start())?;
    let StatementKind::Parse { readings, .. } = statement.kind else {
        return None;
    };
    let has = number::readings(count);
    let edit = Edit::new(Place::new(file, readings?.span), count.to_string());
    let message = format!("this sentence has {has}, not {expected}");
    let finding = Finding::new(Lint::WrongReadingCount, example.place, message)
        .with_hint("`kakari parse --nbest` lists them")
        .with_fixes([Fix::offer(format!("Expect {has}"), vec![edit])]);
    Some(finding)
}
