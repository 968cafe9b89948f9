use std::collections::BTreeMap;

use kakari_engine::Key;
use kakari_syntax::Token;

use super::Manual;
use crate::near::{SpellChecker, did_you_mean};
use crate::workspace::table_names::Role;
use crate::{Analysis, FileId, Finding, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A table names a concept that the thesaurus does not have.",
    explanation: "\
No word is below such a concept, so the entry matches nothing. Correct the name, or give the concept
a row in the thesaurus. A word that looks like a concept, such as `<unk>`, goes in quotes.",
    example: Some([
        "thesaurus { <fruit>: pear }\nfuzzy { eat object: <friut> 1 }\n",
        "thesaurus { <fruit>: pear }\nfuzzy { eat object: <fruit> 1 }\n",
    ]),
};

/// How many further uses a finding points at.
const MOST_RELATED: usize = 10;

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    let thesaurus = analysis.grammar().tables().thesaurus();
    let is_unknown =
        |role, name: &str| role == Role::Concept && !thesaurus.contains(Key::Concept(name));
    let mut uses = BTreeMap::<&str, Vec<(FileId, Token)>>::new();
    let tables = Vec::from_iter(analysis.entry_tables());
    for (cell, _, name) in analysis.entry_names().cells(is_unknown) {
        uses.entry(name)
            .or_default()
            .push(cell.among_entries(&tables));
    }
    let tables = Vec::from_iter(analysis.prefer_tables());
    for (cell, _, name) in analysis.prefer_names().cells(is_unknown) {
        uses.entry(name).or_default().push(cell.among_rows(&tables));
    }
    if uses.is_empty() || analysis.damage.lacks_concepts() {
        return Vec::new();
    }
    let checker = SpellChecker::new(thesaurus.concepts());
    let finding = |(name, mut uses): (&str, Vec<(FileId, Token)>)| {
        uses.sort_by_key(|&(file, concept)| (file, concept.span));
        let near = checker.nearest(name);
        let suggestion = did_you_mean(near.map(|near| format!("<{near}>")).as_deref());
        let place = |&(file, concept): &(FileId, Token)| Place::new(file, concept.span);
        let others = uses[1..].iter().take(MOST_RELATED);
        let message = format!("the thesaurus has no concept `<{name}>`{suggestion}");
        Finding::new(Lint::UnknownConcept, place(&uses[0]), message)
            .with_hint(format!("add a row `<{name}>: …` to a `thesaurus {{ }}`"))
            .with_related(others.map(|at| (place(at), "it is also used here")))
            .with_fixes(near.map(|near| analysis.respelling(uses.iter().copied(), near)))
    };
    uses.into_iter().map(finding).collect()
}
