//! The parser, the spellings and the formatter, through the crate's public functions.

mod editing;
mod features;
mod formatting;
mod marks;
mod random;
mod reading;
mod recovery;
mod spelling;

use kakari_syntax::{Alternative, Child, StatementKind, SyntaxTree, Token, TokenKind};

/// What a file says, free of its layout and quoting: a line for each statement.
fn outline(file: &SyntaxTree) -> Vec<String> {
    let name = |token: &Token| match token.kind {
        TokenKind::Word => format!("{:?}", file.value(*token)),
        TokenKind::Concept => format!("<{}>", file.value(*token)),
        TokenKind::Any => "ANY".to_owned(),
        TokenKind::Gap => "GAP".to_owned(),
        TokenKind::Features => file.value(*token).replace(char::is_whitespace, ""),
        _ => file.value(*token).into_owned(),
    };
    let child = |child: &Child| {
        let mark = |is_set, mark| if is_set { mark } else { "" };
        let after =
            |mark, token: Option<Token>| token.map(|token| format!("{mark}{}", name(&token)));
        let marks = [mark(child.is_head, "^"), mark(child.is_function, "@")].concat();
        let names = [after('=', child.lemma), after(':', child.function)];
        marks + &name(&child.symbol) + &names.into_iter().flatten().collect::<String>()
    };
    let alternative = |alternative: &Alternative| {
        let probability = alternative
            .probability
            .map(|number| format!("[{}]", number.value));
        join(
            alternative.children.iter().map(child).chain(probability),
            " ",
        )
    };
    let line = |kind: &StatementKind| match kind {
        StatementKind::Rule(rule) => {
            let alternatives = join(rule.alternatives.iter().map(alternative), " | ");
            format!("{} -> {alternatives}", name(&rule.category))
        }
        StatementKind::Start(category) => format!("start {}", name(category)),
        StatementKind::Head(side) => format!("head {side:?}"),
        StatementKind::Include(path) => format!("include {}", name(path)),
        StatementKind::Rank(setting) | StatementKind::Smooth(setting) => {
            let parameters = setting.parameters.iter().map(|parameter| {
                let label = parameter.name.as_ref().map(name).unwrap_or_default();
                format!("{label}={}", parameter.number.value)
            });
            format!("{}({})", name(&setting.name), join(parameters, " "))
        }
        StatementKind::Table(table) => {
            let rows = table.rows.iter().map(|row| {
                let entries = row.entries.iter();
                let entries = entries.map(|at| format!("{} {}", name(&at.filler), at.number.value));
                format!(
                    "{} {}: {}",
                    name(&row.head),
                    name(&row.function),
                    join(entries, ", ")
                )
            });
            format!("table {}", join(rows, "; "))
        }
        StatementKind::Thesaurus(rows) => {
            let rows = rows.iter().map(|row| {
                format!(
                    "{}: {}",
                    name(&row.concept),
                    join(row.children.iter().map(name), ", ")
                )
            });
            format!("thesaurus {}", join(rows, "; "))
        }
        StatementKind::Forbid(forbid) => {
            let tokens = forbid.name.iter().chain(forbid.pattern.tokens());
            format!("forbid {}", join(tokens.map(name), " "))
        }
        StatementKind::Gold(tree) => format!("gold {}", join(tree.tokens().iter().map(name), " ")),
        StatementKind::GoldFrom(path) => format!("gold from {}", name(path)),
        StatementKind::Parse { sentence, readings } => {
            format!(
                "parse {}",
                join([sentence].into_iter().chain(readings).map(name), "/")
            )
        }
        StatementKind::Reject(sentence) => format!("reject {}", name(sentence)),
        _ => "broken".to_owned(),
    };
    file.statements()
        .iter()
        .map(|statement| line(&statement.kind))
        .collect()
}

fn join(pieces: impl Iterator<Item = String>, separator: &str) -> String {
    pieces.collect::<Vec<_>>().join(separator)
}

#[track_caller]
fn assert_reads(text: &str, expected: &[&str]) {
    let file = SyntaxTree::parse(text);
    assert_eq!(file.errors(), [], "{text}");
    assert_eq!(outline(&file), expected, "{text}");
}
