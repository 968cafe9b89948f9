use super::Manual;

pub(super) const MANUAL: Manual = Manual {
    summary: "A file includes itself, directly or through others.",
    explanation: "\
Remove one `%include` of the cycle, or move what the files share into another that they all
include. Including one file along two paths is no cycle: it is read once.",
    example: Some(["S -> 'yes'\n%include \"grammar.kkr\"\n", "S -> 'yes'\n"]),
};
