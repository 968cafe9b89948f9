use super::Manual;

pub(super) const MANUAL: Manual = Manual {
    summary: "An entry does not fit its paradigm, or a paradigm's name is taken.",
    explanation: "\
An entry gives a word in quotes for each argument that has no default. Its words must have the
endings that the paradigm takes off, no form may be empty, and its features must unify with those
of each rule. An entry that does not fit makes no forms, and the others are not affected.

A paradigm needs a name of its own: not that of another paradigm, nor of a category that rules use.
The shares of its forms in one category may not add up to more than 1, nor leave nothing for a form
that has none.",
    example: Some([
        "S -> N\nparadigm noun(one, many = one - 'y' + 'ies') {\n  N -> one | many\n}\nnoun -> 'fly' | 'mouse'\n",
        "S -> N\nparadigm noun(one, many = one - 'y' + 'ies') {\n  N -> one | many\n}\nnoun -> 'fly' | 'mouse' 'mice'\n",
    ]),
};
