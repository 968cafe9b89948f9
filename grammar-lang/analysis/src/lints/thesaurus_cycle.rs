use super::Manual;

pub(super) const MANUAL: Manual = Manual {
    summary: "A concept of the thesaurus is below itself.",
    explanation: "\
A concept may have several parents, but following parents must come to an end: otherwise a word has
no nearest concept. Remove the link that points upward.",
    example: Some([
        "thesaurus {\n  <food>:  <fruit>\n  <fruit>: pear, <food>\n}\n",
        "thesaurus {\n  <food>:  <fruit>\n  <fruit>: pear\n}\n",
    ]),
};
