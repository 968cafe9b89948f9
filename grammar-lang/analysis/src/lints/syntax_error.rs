use kakari_formats::BadRecord;

use super::Manual;
use crate::{FileId, Finding, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "Something is not written as the language wants it.",
    explanation: "\
The mistake costs one alternative, one table row or one statement, and the rest of the file is
still read and checked. Findings that might only follow from the mistake wait until it is mended.

A grammar in another spelling, such as a weighted `.gr` file, gets one finding for the whole file.
`kakari convert` converts it, and so does the editor's fix.

A record of a `gold from` file that cannot be read is reported the same way, in that file.",
    example: Some(["S -> 'yes' | 'no\n", "S -> 'yes' | 'no'\n"]),
};

pub(crate) fn in_treebank(file: FileId, record: &BadRecord, from: Place) -> Finding {
    let place = Place::new(file, record.span.clone().into());
    Finding::new(Lint::SyntaxError, place, &record.message)
        .with_hint("this record is skipped")
        .with_related([(from, "the treebank is named here")])
}
