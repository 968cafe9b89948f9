use std::collections::BTreeMap;

use kakari_engine::{Column, Key};
use kakari_syntax::{StatementKind, Token, TokenKind};

use super::Manual;
use crate::near::{SpellChecker, did_you_mean};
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
    let mut uses = BTreeMap::<String, Vec<(FileId, Token)>>::new();
    for (file, statement) in analysis.statements() {
        let keys: Box<dyn Iterator<Item = Token>> = match &statement.kind {
            StatementKind::Table(table) => Box::new(table.rows.iter().flat_map(|row| {
                std::iter::once(row.head).chain(row.entries.iter().map(|entry| entry.filler))
            })),
            StatementKind::Prefer(table) => {
                let is_named =
                    |cell: &Token| analysis.file(file).syntax().source(cell.span) != Column::NONE;
                Box::new(
                    table
                        .rows
                        .iter()
                        .flat_map(|row| &row.cells)
                        .copied()
                        .filter(is_named),
                )
            }
            _ => continue,
        };
        for concept in keys.filter(|key| key.kind == TokenKind::Concept) {
            let name = analysis.file(file).syntax().value(concept);
            if !thesaurus.contains(Key::Concept(&name)) {
                uses.entry(name.into_owned())
                    .or_default()
                    .push((file, concept));
            }
        }
    }
    if uses.is_empty() || analysis.damage.lacks_concepts() {
        return Vec::new();
    }
    let checker = SpellChecker::new(thesaurus.concepts());
    let finding = |(name, uses): (String, Vec<(FileId, Token)>)| {
        let near = checker.nearest(&name);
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
