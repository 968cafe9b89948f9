use super::Manual;

pub(super) const MANUAL: Manual = Manual {
    summary: "A file that `%include` or `gold from` names cannot be read.",
    explanation: "\
A path is relative to the folder of the file that it is written in, not to the folder where
`kakari` runs. The message says whether the file is absent, or is there but is a folder, binary,
too large or in an encoding that cannot be told. `--encoding` names the encoding.",
    example: Some([
        "S -> Greeting\n%include \"greetings.kkr\"\n",
        "S -> Greeting\nGreeting -> 'hello'\n",
    ]),
};
