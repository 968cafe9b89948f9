use crate::support::Scratch;

const PHRASES: &str = "\
%head left
S -> NP ^VP
NP -> N [0.5] | NP PP [0.5]
VP -> V NP [0.4] | VP PP [0.3] | V [0.3]
PP -> @P ^NP
N -> 'we' | 'fish' | 'forks'
V -> 'eat'
P -> 'with'
";

const SENTENCES: &str = "\
we eat fish with forks
we eat with forks
we eat
fish eat fish with fish with forks
";

fn learn(grammar: &str, sentences: &str, options: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("in.kkr", grammar).write("text", sentences);
    scratch.ok(&format!("learn weights in.kkr text {options} -o out.kkr"));
    scratch.read("out.kkr")
}

fn log_likelihood(scratch: &Scratch, grammar: &str) -> f64 {
    let run = scratch.ok(&format!(
        "parse {grammar} --input text --confidence --format json"
    ));
    let sentences = run.json_lines();
    let each = sentences.iter().map(|line| line["log_prob"].as_f64());
    each.map(Option::unwrap).sum()
}

#[test]
fn only_the_numbers_change() {
    let grammar = "\
# A comment [0.9]
S  ->  A   B          # sure
A -> 'a' [0.5]   # first
   | '[0.5]' [.5]
B -> 'b' | | 'c'
Unused -> 'u' [0.20] | 'v' [0.80]
parse \"a b\"";
    let expected = "\
# A comment [0.9]
S  ->  A   B          # sure
A -> 'a' [0.75]   # first
   | '[0.5]' [0.25]
B -> 'b' [0.5] | [0.25] | 'c' [0.25]
Unused -> 'u' [0.20] | 'v' [0.80]
parse \"a b\"";
    assert_eq!(learn(grammar, "a b\na b\na\n[0.5] c\n", ""), expected);
}

#[test]
fn the_likelihood_never_falls_and_is_that_of_the_written_grammar() {
    let tables = "cooccur {\n  eat with: forks 0.6, fish 0.1\n  _ with: _ 0.2\n}\n";
    for extra in [
        "",
        tables,
        "forbid (NP (NP NP PP) PP)\n",
        "NP -> M [0.1]\nM -> NP\n",
    ] {
        let scratch = Scratch::new();
        scratch.write("in.kkr", [PHRASES, extra].concat());
        scratch.write("text", SENTENCES);
        let run = scratch.ok("learn weights in.kkr text --verbose -o out.kkr");
        let passes = run.log_likelihoods();
        let last = passes[passes.len() - 1];
        assert!(passes.is_sorted() && last > passes[0] + 1.0, "{passes:?}");
        assert!((log_likelihood(&scratch, "out.kkr") - last).abs() < 0.01);
        scratch.ok("check out.kkr");
    }
}

#[test]
fn one_pass_shares_a_sentence_among_its_readings() {
    let grammar = "S -> A [0.2] | B [0.6] | 'y' [0.2]\nA -> 'x'\nB -> 'x'\n";
    let learned = learn(grammar, "x\ny\n", "--passes 1");
    assert!(learned.starts_with("S -> A [0.125] | B [0.375] | 'y' [0.5]\n"));
    assert_eq!(learn(grammar, "x\ny\n", "--passes 0"), grammar);
}

#[test]
fn smoothing_keeps_a_rule_that_no_sentence_uses() {
    let learned = |options| learn("S -> 'a' | 'b'\n", "a\na\n", options);
    assert_eq!(learned(""), "S -> 'a' [1] | 'b' [0]\n");
    assert_eq!(learned("--smoothing 1"), "S -> 'a' [0.75] | 'b' [0.25]\n");
}

#[test]
fn the_encoding_and_line_ends_are_kept() {
    let latin = |text: &str| text.chars().map(|letter| letter as u8).collect();
    let utf16 = |text: &str| {
        let units = [0xFEFF].into_iter().chain(text.encode_utf16());
        units.flat_map(u16::to_le_bytes).collect()
    };
    let encodings: [fn(&str) -> Vec<u8>; 2] = [latin, utf16];
    for encode in encodings {
        let scratch = Scratch::new();
        scratch.write("in.cfg", encode("# Déjà vu\r\nS -> 'café' | 'thé'\r\n"));
        scratch.write("text", "café\ncafé\ncafé\nthé\n");
        scratch.ok("learn weights in.cfg text -o in.cfg");
        let expected = encode("# Déjà vu\r\nS -> 'café' [0.75] | 'thé' [0.25]\r\n");
        assert_eq!(std::fs::read(scratch.path("in.cfg")).unwrap(), expected);
    }
}

#[test]
fn an_included_file_is_copied_in_if_its_numbers_change_and_else_still_found() {
    let scratch = Scratch::new();
    let words = "%rank probability\nN -> 'a' | 'b' # nouns\n%include \"verbs.kkr\"\n";
    let main = "%include \"parts/words.kkr\"\n%rank preference\nS -> N V\ngold from \"gold.ptb\"\n";
    scratch
        .write("src/main.kkr", main)
        .write("src/parts/words.kkr", words)
        .write("src/parts/verbs.kkr", "V -> 'v'\n")
        .write("src/gold.ptb", "(S (N a) (V v))")
        .write("text", "a v\na v\na v\nb v\n");
    let run = scratch.ok("learn weights src/main.kkr text -o out.kkr");
    run.assert_says("words.kkr has new numbers");
    let expected = "\
%start S
# %include \"parts/words.kkr\":
# %rank probability is overridden
N -> 'a' [0.75] | 'b' [0.25] # nouns
%include \"src/parts/verbs.kkr\"
# End of %include \"parts/words.kkr\"
%rank preference
S -> N V
gold from \"src/gold.ptb\"
";
    assert_eq!(scratch.read("out.kkr"), expected);
    assert_eq!(scratch.read("src/parts/words.kkr"), words);
    scratch.ok("check out.kkr");
}

#[test]
fn sentences_that_cannot_be_used_are_reported_by_line() {
    let scratch = Scratch::new();
    scratch.write("in.kkr", "S -> 'a' 'b' [1] | 'c' [0]\n");
    scratch.write("text", "a b\n\na z\nb a\nc\n");
    scratch
        .ok("learn weights in.kkr text -o out.kkr")
        .assert_says("text:3: skipped: the grammar does not have the word `z`")
        .assert_says("text:4: skipped: it has no reading")
        .assert_says("text:5: skipped: each of its readings has a rule of probability 0");

    scratch.write("text", "b a\n");
    let run = scratch.ends_with(2, "learn weights in.kkr text -o none.kkr");
    run.assert_says("no sentence of text can be learned from");
    assert!(!scratch.path("none.kkr").exists());
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let learned = |jobs| learn(PHRASES, &SENTENCES.repeat(30), jobs);
    assert_eq!(learned("--jobs 1"), learned("--jobs 3"));
}
