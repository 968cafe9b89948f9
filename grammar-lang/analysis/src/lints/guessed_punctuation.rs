use super::Manual;
use crate::fixes::read_typed_text;
use crate::{Analysis, Example, ExampleKind, Finding, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "A sentence has a reading only because a word was guessed with its punctuation.",
    explanation: "\
Without `%input text` a sentence is split at white space, so `rules,` is one word. A class of unknown
words then takes it for a noun or an adjective, and the reading means nothing. Add the directive, or
put a space before the sign. An unspaced sentence that is read as one bunsetsu is reported too.",
    example: Some([
        "S -> 'birds' V | 'birds' V '.'\nV -> '<unk>'\nparse \"birds sing.\"\n",
        "%input text\n\nS -> 'birds' V | 'birds' V '.'\nV -> '<unk>'\nparse \"birds sing.\"\n",
    ]),
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    if !matches!(example.kind, ExampleKind::Parse { .. }) || outcome.best.is_none() {
        return None;
    }
    let warning = analysis.misreadings(&example.words()).into_iter().next()?;
    let (message, hint) = warning.rsplit_once(": ")?;
    let finding = Finding::new(Lint::GuessedPunctuation, example.place, message).with_hint(hint);
    let helps = hint.contains("%input text");
    Some(finding.with_fixes(helps.then(|| read_typed_text(analysis))))
}
