//! The outline of a file.

use kakari_formats::number::counted;
use kakari_syntax::{
    Brackets, Span, Statement, StatementKind, SyntaxTree, TableKind, Token, TokenKind,
};

/// A table with more rows than this is listed without them.
const MOST_ROWS: usize = 1000;

/// An entry of a file's outline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Symbol {
    /// Never blank.
    pub name: String,
    /// What to show beside the name.
    pub detail: String,
    /// What it is.
    pub kind: SymbolKind,
    /// All its text.
    pub span: Span,
    /// The part of `span` to put the cursor on.
    pub name_span: Span,
    /// The rows of a table or the concepts of a thesaurus.
    pub children: Vec<Symbol>,
}

/// What a [`Symbol`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    /// The rules of one category that stand together.
    Category,
    /// A table, a thesaurus or a paradigm.
    Table,
    /// A row of a table, or a rule of a paradigm.
    Row,
    /// A row of a thesaurus.
    Concept,
    /// A forbidden tree.
    Forbidden,
    /// A gold tree or a sentence.
    Example,
    /// An included file or a treebank.
    File,
}

/// The outline, in the order of the text.
pub fn symbols(syntax: &SyntaxTree) -> Vec<Symbol> {
    let same_category = |a: &Statement, b: &Statement| match (&a.kind, &b.kind) {
        (StatementKind::Rule(a), StatementKind::Rule(b)) => {
            syntax.value(a.category) == syntax.value(b.category)
        }
        _ => false,
    };
    syntax
        .statements()
        .chunk_by(same_category)
        .filter_map(|run| symbol(syntax, run))
        .collect()
}

/// Whether the letters of `query` stand in `name` in their order, in either case.
pub fn matches_query(name: &str, query: &str) -> bool {
    let mut letters = name.chars().flat_map(char::to_lowercase);
    query
        .chars()
        .flat_map(char::to_lowercase)
        .all(|wanted| letters.any(|letter| letter == wanted))
}

fn symbol(syntax: &SyntaxTree, run: &[Statement]) -> Option<Symbol> {
    let span = run.first()?.span.to(run.last()?.span);
    let named = |kind, name: Token, detail: &str| Symbol {
        name_span: name.span,
        ..Symbol::new(kind, &syntax.value(name), detail, span)
    };
    let block = |name: &str, detail: String, children| Symbol {
        children,
        ..Symbol::new(SymbolKind::Table, name, &detail, span)
    };
    Some(match &run[0].kind {
        StatementKind::Rule(rule) => {
            let alternatives = run.iter().map(|statement| match &statement.kind {
                StatementKind::Rule(rule) => rule.alternatives.len(),
                _ => 0,
            });
            named(
                SymbolKind::Category,
                rule.category,
                &counted(alternatives.sum::<usize>(), "alternative"),
            )
        }
        StatementKind::Table(table) => {
            let name = match table.kind {
                TableKind::Fuzzy => "fuzzy".to_owned(),
                TableKind::Cooccur => "cooccur".to_owned(),
                TableKind::Attach(category) => format!("attach {}", syntax.value(category)),
            };
            let listed = if table.rows.len() <= MOST_ROWS {
                &table.rows[..]
            } else {
                &[]
            };
            let rows = listed.iter().map(|row| {
                let name = format!(
                    "{} {}",
                    syntax.source(row.head.span),
                    syntax.source(row.function.span)
                );
                Symbol::new(SymbolKind::Row, &name, "", row.span)
            });
            block(&name, counted(table.rows.len(), "row"), rows.collect())
        }
        StatementKind::Prefer(table) => {
            let columns = table
                .columns
                .iter()
                .map(|column| syntax.source(column.span));
            let name = Vec::from_iter(["prefer"].into_iter().chain(columns)).join(" ");
            block(&name, counted(table.rows.len(), "row"), Vec::new())
        }
        StatementKind::Paradigm(paradigm) => {
            let rules = paradigm.rules.iter().map(|rule| {
                let left = rule
                    .category
                    .span
                    .to(rule.features.unwrap_or(rule.category).span);
                Symbol::new(SymbolKind::Row, syntax.source(left), "", rule.span)
            });
            Symbol {
                children: rules.collect(),
                ..named(SymbolKind::Table, paradigm.name, "paradigm")
            }
        }
        StatementKind::Boundaries(rows) => {
            block("boundaries", counted(rows.len(), "row"), Vec::new())
        }
        StatementKind::Thesaurus(rows) => {
            let concepts = rows.iter().map(|row| Symbol {
                name_span: row.concept.span,
                ..Symbol::new(
                    SymbolKind::Concept,
                    syntax.source(row.concept.span),
                    "",
                    row.span,
                )
            });
            block("thesaurus", counted(rows.len(), "row"), concepts.collect())
        }
        StatementKind::Forbid(forbid) => match forbid.name {
            Some(name) => named(SymbolKind::Forbidden, name, "forbid"),
            None => Symbol::new(
                SymbolKind::Forbidden,
                syntax.source(forbid.pattern.span()),
                "forbid",
                span,
            ),
        },
        StatementKind::Gold(tree) => {
            Symbol::new(SymbolKind::Example, &words(syntax, tree), "gold", span)
        }
        StatementKind::Parse { sentence, .. } => named(SymbolKind::Example, *sentence, "parse"),
        StatementKind::Reject(sentence) => named(SymbolKind::Example, *sentence, "reject"),
        StatementKind::Include(path) => named(SymbolKind::File, *path, "%include"),
        StatementKind::GoldFrom(path) => named(SymbolKind::File, *path, "gold from"),
        _ => return None,
    })
}

fn words(syntax: &SyntaxTree, tree: &Brackets) -> String {
    let words = tree
        .tokens()
        .iter()
        .filter(|token| token.kind == TokenKind::Word);
    words
        .map(|&word| syntax.value(word))
        .collect::<Vec<_>>()
        .join(" ")
}

impl Symbol {
    fn new(kind: SymbolKind, name: &str, detail: &str, span: Span) -> Self {
        let on_one_line = name.split_whitespace().collect::<Vec<_>>().join(" ");
        Self {
            name: if on_one_line.is_empty() {
                format!("{name:?}")
            } else {
                on_one_line
            },
            detail: detail.to_owned(),
            kind,
            span,
            name_span: Span::empty(span.start()),
            children: Vec::new(),
        }
    }
}
