//! Each test is a small source with its findings marked under it:
//!
//! ```text
//! S -> Nown
//!      ^^^^ undefined-category: did you mean `Noun`?
//! ```
//!
//! A line `--- name` starts another file. Every fix that is offered is tried as well.

mod empty_heads;
mod examples;
mod features;
mod guesses;
mod paradigms;
mod patterns;
mod reloading;
mod rules;
mod settings;
mod shown;
mod spellings;
mod tables;
mod typing;
mod workspace;

use std::path::Path;

use kakari_analysis::{Analysis, Finding, Lint, Overlay, Severity, automatic_edits};
use kakari_engine::Budget;
use kakari_grammar::Quiet;

struct Mark<'a> {
    file: &'a str,
    line: usize,
    column: usize,
    width: usize,
    code: &'a str,
    message: &'a str,
}

fn load_marked(source: &str) -> (Analysis, Vec<Mark<'_>>) {
    let mut files = vec![("grammar.kkr", String::new())];
    let mut marks = Vec::new();
    for line in source
        .strip_prefix('\n')
        .unwrap_or(source)
        .split_inclusive('\n')
    {
        let (file, text) = files.last_mut().unwrap();
        if let Some(name) = line.strip_prefix("--- ") {
            files.push((name.trim(), String::new()));
        } else if line.trim_start().starts_with('^') {
            let (carets, label) = line.trim().split_once(' ').unwrap();
            let (code, message) = label.split_once(": ").unwrap_or((label, ""));
            marks.push(Mark {
                file,
                line: text.lines().count(),
                column: line.find('^').unwrap() + 1,
                width: carets.len(),
                code,
                message,
            });
        } else {
            text.push_str(line);
        }
    }
    let mut overlay = Overlay::default();
    for (name, text) in files {
        overlay.set(name, text);
    }
    (
        Analysis::load(Path::new("grammar.kkr"), &overlay).unwrap(),
        marks,
    )
}

fn load(source: &str) -> Analysis {
    load_marked(source).0
}

fn findings(analysis: &Analysis) -> Vec<Finding> {
    let mut findings = analysis.grammar_findings();
    let budget = Budget::default();
    let of_examples = analysis.example_findings(&budget, &Quiet).unwrap();
    assert_eq!(
        of_examples,
        analysis.check_examples(&budget).unwrap().findings
    );
    findings.extend(of_examples);
    findings.sort_by_key(|finding| (finding.place, finding.lint));
    findings
}

/// The source has the marked findings and no others. One caret marks only where a finding starts.
#[track_caller]
fn check(source: &str) -> Vec<Finding> {
    let (analysis, marks) = load_marked(source);
    let found = findings(&analysis);
    let describe = |at: &Finding| {
        format!(
            "{} {}: {}",
            analysis.describe(at.place),
            at.lint,
            at.message
        )
    };
    let listing = Vec::from_iter(found.iter().map(describe)).join("\n");
    assert_eq!(found.len(), marks.len(), "{source}\nfound:\n{listing}");
    for (finding, mark) in found.iter().zip(marks) {
        let file = analysis.file(finding.place.file);
        let start = file.position(finding.place.span.start());
        let width = file.text()[finding.place.span.range()].chars().count();
        assert_eq!(
            (file.path(), start.line, start.column, finding.lint.code()),
            (Path::new(mark.file), mark.line, mark.column, mark.code),
            "{listing}"
        );
        assert!(
            mark.width == 1 || mark.width == width,
            "{width} wide: {}",
            describe(finding)
        );
        assert!(
            finding.message.contains(mark.message),
            "{}",
            describe(finding)
        );
        assert_fixes_work(&analysis, finding, &found);
    }
    found
}

#[track_caller]
fn assert_fixes_work(analysis: &Analysis, finding: &Finding, before: &[Finding]) {
    let count =
        |all: &[Finding], test: &dyn Fn(&Finding) -> bool| all.iter().filter(|at| test(at)).count();
    let is_same =
        |other: &Finding| (other.lint, &other.message) == (finding.lint, &finding.message);
    let is_error = |other: &Finding| other.severity == Severity::Error;
    for fix in &finding.fixes {
        let fixed = analysis.edited(&fix.edits);
        let (after, text) = (findings(&fixed), root_text(&fixed));
        assert!(
            count(&after, &is_same) < count(before, &is_same),
            "{}:\n{text}",
            fix.title
        );
        assert!(
            count(&after, &is_error) <= count(before, &is_error),
            "{}:\n{text}",
            fix.title
        );
    }
}

fn root_text(analysis: &Analysis) -> String {
    analysis.file(analysis.root()).text().to_owned()
}

/// The root's text after the fix with this title.
#[track_caller]
fn fixed(source: &str, title: &str) -> String {
    let analysis = load(source);
    let fixes: Vec<_> = findings(&analysis)
        .into_iter()
        .flat_map(|at| at.fixes)
        .collect();
    let fix = fixes.iter().find(|fix| fix.title == title);
    root_text(&analysis.edited(&fix.unwrap_or_else(|| panic!("only {fixes:#?}")).edits))
}

/// The root's text after all rounds of the fixes that need no choice.
fn fixed_automatically(source: &str) -> String {
    let mut analysis = load(source);
    for _ in 0..20 {
        let edits = automatic_edits(&findings(&analysis));
        if edits.is_empty() {
            return root_text(&analysis);
        }
        analysis = analysis.edited(&edits);
    }
    panic!("the fixes of {source} do not converge")
}

#[test]
fn each_manual_example_shows_its_lint_and_its_cure() {
    for &lint in Lint::ALL {
        assert_eq!(Lint::from_code(lint.code()), Some(lint));
        let Some([wrong, mended]) = lint.manual().example else {
            continue;
        };
        let analysis = Analysis::of_text(wrong);
        let found = findings(&analysis);
        let own = found.iter().find(|finding| finding.lint == lint);
        assert_fixes_work(
            &analysis,
            own.unwrap_or_else(|| panic!("{lint}: {found:#?}")),
            &found,
        );
        assert_eq!(findings(&Analysis::of_text(mended)), [], "{lint}");
    }
}
