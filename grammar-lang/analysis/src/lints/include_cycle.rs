use super::Manual;
use crate::{FileId, Finding, Lint, Place, SourceFile};

pub(super) const MANUAL: Manual = Manual {
    summary: "A file includes itself, directly or through others.",
    explanation: "\
Remove one `%include` of the cycle, or move what the files share into another that they all
include. Including one file along two paths is no cycle: it is read once.",
    example: Some(["S -> 'yes'\n%include \"grammar.kkr\"\n", "S -> 'yes'\n"]),
};

/// For an `%include` of a file that has been read before.
pub(crate) fn check(files: &[SourceFile], statement: Place, included: FileId) -> Option<Finding> {
    let mut cycle = vec![statement];
    while cycle[cycle.len() - 1].file != included {
        cycle.push(files[cycle[cycle.len() - 1].file.index()].named_by?);
    }
    let name = |file: FileId| files[file.index()].path().display().to_string();
    let mut names: Vec<String> = cycle.iter().rev().map(|place| name(place.file)).collect();
    names.push(name(included));
    let message = format!("the includes form a cycle: {}", names.join(" → "));
    let others = cycle[1..].iter().rev();
    let finding = Finding::new(Lint::IncludeCycle, statement, message)
        .with_hint("remove one `%include` of the cycle")
        .with_related(others.map(|&place| (place, "this `%include` is part of the cycle")));
    Some(finding)
}
