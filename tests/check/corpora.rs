use crate::listed;
use crate::support::{Scratch, data};

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn public_grammars_load_as_they_are() {
    let scratch = Scratch::new();
    for grammar in [
        "nltk/atis.cfg",
        "nltk/basque1.pcfg",
        "nltk/spanish1.pcfg",
        "gum/tags.pcfg",
    ] {
        scratch.run(&["check", &data(grammar)]).expect_status(0);
    }
    let findings = listed(&scratch, &[&data("nltk/commandtalk.cfg")], 1);
    let count = |code| findings.iter().filter(|line| line.ends_with(code)).count();
    assert_eq!(count("undefined-category"), 24);
    assert_eq!(count("unreachable-category"), findings.len() - 24);
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn a_treebank_is_derived_by_the_grammar_that_was_read_off_it() {
    let scratch = Scratch::new();
    let (rules, trees) = (data("gum/clauses.cfg"), data("gum/clauses-dev.ptb"));
    scratch.write("g.kkr", format!("%include '{rules}'\ngold from '{trees}'"));
    let findings = listed(&scratch, &["g.kkr"], 1);
    assert!(
        findings
            .iter()
            .any(|line| line.contains(".ptb:") && line.ends_with("gold-outranked"))
    );
    assert!(
        !findings
            .iter()
            .any(|line| line.ends_with("gold-not-derivable")),
        "{findings:#?}"
    );
}
