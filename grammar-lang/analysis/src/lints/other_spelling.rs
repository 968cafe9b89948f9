//! A file in another spelling gets one finding, in place of one or more for each line.

use kakari_syntax::Span;

use crate::{Analysis, Edit, Finding, Fix, Lint, Place};

/// The finding is a `syntax-error` if the file has one. Otherwise the file loads, with its bare
/// words as categories, so it is an `undefined-category`.
pub(super) fn merge(analysis: &Analysis, findings: &mut Vec<Finding>) {
    for (file, source) in analysis.files() {
        let has = |lint| (findings.iter()).any(|at| at.place.file == file && at.lint == lint);
        let lints = [Lint::SyntaxError, Lint::UndefinedCategory];
        let Some(lint) = lints.into_iter().find(|&lint| has(lint)) else {
            continue;
        };
        let Some(conversion) = analysis.conversion(file) else {
            continue;
        };
        let whole = Place::new(file, Span::new(0, source.text().len()));
        let text = conversion.text.replace('\n', source.syntax().line_end());
        let fix = Fix::offer("Convert to Kakari's spelling", vec![Edit::new(whole, text)]);
        let finding = Finding {
            lint,
            severity: lint.severity(),
            ..Finding::of_fault(&analysis.other_spelling(file, &conversion))
        };
        findings.retain(|finding| finding.place.file != file);
        findings.push(finding.with_fixes([fix]));
    }
}

/// For the lints that come after [`merge`].
pub(super) fn drop_findings_within(analysis: &Analysis, findings: &mut Vec<Finding>) {
    for (file, source) in analysis.files() {
        if !source.syntax().errors().is_empty()
            && findings.iter().any(|finding| finding.place.file == file)
            && analysis.conversion(file).is_some()
        {
            findings.retain(|finding| finding.place.file != file);
        }
    }
}
