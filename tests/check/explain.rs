use kakari_analysis::Lint;

use crate::support::{Scratch, repository};

#[test]
fn the_page_of_lints_is_current() {
    let page = std::fs::read_to_string(repository("docs/lints.md")).unwrap();
    let made = Scratch::new()
        .run(&["explain", "--markdown"])
        .expect_status(0);
    assert!(
        page.lines().eq(made.stdout.lines()),
        "run `kakari explain --markdown > docs/lints.md`"
    );
}

#[test]
fn every_lint_is_listed_and_explained() {
    let scratch = Scratch::new();
    let list = scratch.run(&["explain"]).expect_status(0).stdout;
    for lint in Lint::ALL {
        assert!(list.contains(lint.code()));
        let text = scratch
            .run(&["explain", lint.code()])
            .expect_status(0)
            .stdout;
        assert!(text.starts_with(lint.code()) && text.contains(lint.manual().explanation));
    }
}

#[test]
fn a_misspelt_lint_gets_a_suggestion() {
    let run = Scratch::new()
        .run(&["explain", "gold-tide"])
        .expect_status(2);
    assert!(
        run.stderr.contains("did you mean `gold-tied`?"),
        "{}",
        run.stderr
    );
}
