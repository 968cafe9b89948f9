//! Seeded texts: sound ones in a careless layout, and wreckage.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// `~` is optional space, ` ` is needed space, and `¶` is a place where the line may break.
const STATEMENTS: [&str; 23] = [
    "paradigm noun~(¶one~,¶past-form~=~one~-~'y'~+~'ies'~)¶{¶N[A=b]~->~one¶|~'more' ^~one~[0.5]\n~V~->~past-form¶+~'s'¶}",
    "VP[~N~=~?n~,~+T~,~S=<\\x.(?v(x)~->~a)>~]/NP[-W]~->~^V[A=(1)[B='x,y'],~C->(1)]:f~[0.5]¶|~X[]/?x",
    "S[F=(?a~+~{b}),~\\\n~G=[a,~b]~]~->~S/NP",
    "%slash feature",
    "forbid¶(NP[+P]¶N[A=b]~)",
    "parse 'a' readings 1 [S=<f(a)>~]",
    "S~->~NP:subject ^~VP~[0.5]¶|~@~^'a'~=~b~:~c¶|¶|~‘d’ `,`",
    "名詞句~→~'犬'¶|~名詞句 \\\n~助詞",
    "A->B~-> ``~\\\n~|~C",
    "Long_name~->~'two \\\n lines'",
    "% start S",
    "%rank preference tolerance~=~0.1",
    "%include \"a b\"",
    "fuzzy¶{¶see with~:¶telescope 0.9~,¶<tool> 1\n~_ _~:~_ 0.2¶}",
    "attach PP~{\n~食べる を~:~',' 3\n\n~gold of~:~parse 1~,\n~}",
    "prefer head.word distance~{¶gold 1~:~2\n~_ 21+~:~0.5\n~}",
    "thesaurus~{¶<a>~:~<b>~,¶c\n~<long one>~:¶}",
    "forbid name¶(~NP¶(A ...~'x'~)¶_~)",
    "gold¶(~(S (A #)¶(B b~)¶(C)~)~)",
    "gold (S\n~a\n~(`` \\\"a b\"))",
    "gold from 'x'",
    "parse \"a  b\" readings 2",
    "reject “a”",
];

const WRECKAGE: [&str; 45] = [
    "/",
    "?",
    "+",
    "A[",
    "%slash feature\n",
    "(",
    ")",
    "{",
    "}",
    "'",
    "\"",
    "`",
    "\\",
    "\\\n",
    "\n",
    "\n",
    "\n\n",
    "\r",
    "\r\n",
    " ",
    "  ",
    "|",
    "->",
    "#",
    ":",
    ",",
    "=",
    "^",
    "@",
    "[",
    "]",
    "<",
    ">",
    "%",
    "_",
    "...",
    "1",
    "a",
    "é",
    "犬",
    "‘",
    "’",
    "gold ",
    "fuzzy ",
    "parse ",
];

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, end: usize) -> usize {
        self.0.random_range(0..end)
    }

    pub(crate) fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    pub(crate) fn grammar(&mut self) -> String {
        let mut text = String::new();
        for _ in 0..self.below(9) {
            text += self.pick(&["", "", "  ", "\t", "# note\n", "\n\n  # note \n"]);
            for character in self.pick(&STATEMENTS).chars() {
                match character {
                    '~' => text += self.pick(&["", " ", "\t", "\u{3000}"]),
                    ' ' => text += self.pick(&[" ", " ", "   "]),
                    '¶' => text += self.pick(&[" ", " ", "\n ", "\n\n\n     "]),
                    _ => text.push(character),
                }
            }
            text += self.pick(&["\n", "\n", " # 注\n", "  \n\n", "\n\n\n"]);
        }
        text.replace('\n', self.pick(&["\n", "\n", "\r\n", "\r"]))
    }

    pub(crate) fn wreckage(&mut self, most_pieces: usize) -> String {
        (0..self.below(most_pieces + 1))
            .map(|_| self.pick(&WRECKAGE))
            .collect()
    }

    /// The text with a few bytes replaced.
    pub(crate) fn edit(&mut self, text: &str) -> String {
        let start = text.floor_char_boundary(self.below(text.len() + 1));
        let end = text.floor_char_boundary(start + self.below(4) * self.below(4));
        [&text[..start], &self.wreckage(2), &text[end..]].concat()
    }
}
