use kakari_syntax::SyntaxTree;

use crate::random::Random;

#[test]
fn reparsing_gives_what_parsing_gives() {
    let mut random = Random::new(1);
    for _ in 0..1500 {
        let mut file = SyntaxTree::parse(random.grammar());
        for _ in 0..20 {
            let text = random.edit(file.text());
            let edited = file.reparse(&*text);
            assert!(
                edited == SyntaxTree::parse(&*text),
                "{:?}\nto\n{text:?}",
                file.text()
            );
            file = edited;
        }
    }
}

#[test]
fn large_tables_are_right_in_every_version_that_lives_on() {
    let mut random = Random::new(3);
    let table = format!(
        "\nfuzzy {{\n{}}}\n",
        "  head function: filler 1\n".repeat(200)
    );
    for _ in 0..40 {
        let mut around = [(); 3].map(|()| random.grammar());
        let mut versions = vec![SyntaxTree::parse(around.join(&table))];
        for round in 0..15 {
            around[round % 3] = random.edit(&around[round % 3]);
            versions.push(versions[versions.len() - 1].reparse(around.join(&table)));
            versions.drain(..versions.len().saturating_sub(1 + round % 2));
            for version in &versions {
                assert!(*version == SyntaxTree::parse(version.text()), "{around:?}");
            }
        }
    }
}

#[test]
fn a_quote_that_is_closed_lines_later_is_read_again() {
    let open = "S -> 'a \\\nA -> B # \\\nB -> C # \\\nC -> D";
    let closed = format!("{open}'");
    assert_eq!(
        SyntaxTree::parse(open).reparse(&*closed),
        SyntaxTree::parse(&*closed)
    );
}

#[test]
fn any_text_is_cut_into_tokens_with_nothing_lost() {
    let mut random = Random::new(2);
    for round in 0..20_000 {
        let grammar = random.grammar();
        let text = if round % 2 == 0 {
            random.wreckage(30)
        } else {
            random.edit(&grammar)
        };
        let file = SyntaxTree::parse(&*text);
        let mut end = 0;
        for token in file.tokens() {
            let gap = text.get(end..token.span.start());
            assert!(
                gap.is_some_and(|gap| gap.trim().is_empty()),
                "{text:?}: {token:?}"
            );
            file.value(token);
            end = token.span.end();
        }
        assert_eq!(text[end..].trim(), "", "{text:?}");
        for error in file.errors() {
            assert!(
                file.statement_at(error.span.start()).is_some(),
                "{text:?}: {error:?}"
            );
        }
    }
}
