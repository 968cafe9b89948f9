//! A finding in the protocol's terms.

use kakari_analysis::{Finding, Severity};
use tower_lsp_server::ls_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString,
};

use crate::lsp::workspace::LoadedGrammar;

pub(crate) fn diagnostic(grammar: &LoadedGrammar, finding: &Finding) -> Diagnostic {
    let related = finding
        .related
        .iter()
        .map(|related| DiagnosticRelatedInformation {
            location: grammar.location(related.place),
            message: related.message.clone(),
        });
    Diagnostic {
        range: grammar
            .document(finding.place.file)
            .range(finding.place.span),
        severity: Some(match finding.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Info => DiagnosticSeverity::INFORMATION,
        }),
        code: Some(NumberOrString::String(finding.lint.code().to_owned())),
        source: Some("kakari".to_owned()),
        message: match &finding.hint {
            Some(hint) => format!("{}\n{hint}", finding.message),
            None => finding.message.clone(),
        },
        related_information: (grammar.abilities.related_places && related.len() > 0)
            .then(|| related.collect()),
        ..Diagnostic::default()
    }
}
