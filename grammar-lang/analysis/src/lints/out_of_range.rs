use super::Manual;

pub(super) const MANUAL: Manual = Manual {
    summary: "A number lies outside the range that its place allows.",
    explanation: "\
Probabilities, degrees and the tolerance of `%rank preference` are from 0 to 1. Counts and the
weights of `%rank weighted` are not negative. For a parameter of `%smooth`, the message gives the
range.",
    example: Some([
        "S -> 'yes' [60] | 'no' [0.4]\n",
        "S -> 'yes' [0.6] | 'no' [0.4]\n",
    ]),
};
