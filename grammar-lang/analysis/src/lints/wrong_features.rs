use kakari_engine::Features;

use super::Manual;
use crate::examples::READINGS_SEARCHED;
use crate::{Analysis, Edit, Example, Finding, Fix, Lint, Outcome, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "No reading of a sentence has the features that its `parse` states.",
    explanation: "\
The root of some reading must have each stated feature with that value, and may have others.
Logical forms are compared after reduction, whatever their bound variables are called. The finding
shows what the best reading has, and the editor offers to state that instead.",
    example: Some([
        "S[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]\nN[SEM=<kim>] -> 'Kim'\nV[SEM=<\\x.walk(x)>] -> 'sings'\nparse \"Kim sings\" [SEM=<sing(kim)>]\n",
        "S[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]\nN[SEM=<kim>] -> 'Kim'\nV[SEM=<\\x.sing(x)>] -> 'sings'\nparse \"Kim sings\" [SEM=<sing(kim)>]\n",
    ]),
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    let (stated, best) = (example.features.as_ref()?, outcome.features.as_ref()?);
    if !outcome.lacks_stated_features || analysis.damage.lacks_rules(analysis.grammar()) {
        return None;
    }
    let Place { file, span } = example.place;
    let place = Place::new(
        file,
        analysis
            .file(file)
            .syntax()
            .statement_at(span.start())?
            .features?
            .span,
    );
    let named = stated
        .0
        .iter()
        .filter_map(|(name, _)| Some((name.clone(), best.get(name)?.clone())));
    let named = Features(named.collect());
    let has = match stated.0.iter().find(|(name, _)| best.get(name).is_none()) {
        Some((name, _)) => format!("has no `{name}`"),
        None => format!("has `{named}`"),
    };
    let message = match outcome.count.as_ref().and_then(|count| count.to_u64()) {
        Some(1) => format!("the reading of this sentence {has}"),
        Some(count) if count <= READINGS_SEARCHED as u64 => {
            format!("no reading has these features; the best {has}")
        }
        _ => format!(
            "none of the best {READINGS_SEARCHED} readings has these features; the best {has}"
        ),
    };
    // A shared structure may have its tag in a feature that is not stated.
    let text = named.to_string();
    let fix = (named.0.len() == stated.0.len() && !text.contains("->(")).then(|| {
        Fix::offer(
            "State the features of the best reading",
            vec![Edit::new(place, text)],
        )
    });
    let hint = "mend the rule that gives the value, or else the example";
    Some(
        Finding::new(Lint::WrongFeatures, place, message)
            .with_hint(hint)
            .with_fixes(fix),
    )
}
