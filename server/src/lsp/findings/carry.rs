//! Moves findings from one version of a grammar to the next, until new ones are ready.

use std::collections::BTreeMap;

use kakari_analysis::{Finding, Place, ide::TextChange};

use crate::lsp::workspace::LoadedGrammar;

/// The findings whose text is still there, at their new places and without their fixes.
pub(super) fn moved(
    findings: &[Finding],
    old: &LoadedGrammar,
    new: &LoadedGrammar,
) -> Vec<Finding> {
    let mut changes = BTreeMap::new();
    let mut follow = |place: &mut Place| {
        let change = changes.entry(place.file).or_insert_with(|| {
            let before = old.document(place.file);
            let file = new.find_file(&before.path)?;
            Some((
                file,
                TextChange::between(&before.text, &new.document(file).text),
            ))
        });
        let (file, change) = change.as_ref()?;
        *place = Place {
            file: *file,
            span: change.follow(place.span)?,
        };
        Some(())
    };
    let moved = findings.iter().cloned().filter_map(|mut finding| {
        follow(&mut finding.place)?;
        finding
            .related
            .retain_mut(|related| follow(&mut related.place).is_some());
        finding.fixes.clear();
        Some(finding)
    });
    moved.collect()
}
