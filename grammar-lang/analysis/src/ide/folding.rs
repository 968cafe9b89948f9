//! The parts of a file that an editor can fold away.

use kakari_syntax::{Span, StatementKind, SyntaxTree};

use super::symbols;

/// Text over several lines that belongs together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// All its text.
    pub span: Span,
    /// Whether it is a run of comment lines.
    pub is_comment: bool,
}

/// The rules of a category, tables, trees with their phrases, and runs of comments, in order.
pub fn folds(syntax: &SyntaxTree) -> Vec<Fold> {
    let statements = symbols(syntax).into_iter().map(|symbol| symbol.span);
    let trees = syntax
        .statements()
        .iter()
        .filter_map(|statement| match &statement.kind {
            StatementKind::Gold(tree) => Some(tree),
            StatementKind::Forbid(forbid) => Some(&forbid.pattern),
            _ => None,
        });
    let phrases = trees.flat_map(|tree| tree.nodes()).map(|node| node.span);
    let code = statements.chain(phrases.filter(|phrase| syntax.starts_line(phrase.start())));

    let comments = syntax
        .comments()
        .iter()
        .filter(|comment| syntax.starts_line(comment.start()));
    let comments: Vec<Span> = comments.copied().collect();
    let runs =
        comments.chunk_by(|&a, &b| syntax.whole_lines(a).end() == syntax.whole_lines(b).start());
    let runs = runs.map(|run| run[0].to(run[run.len() - 1]));

    let all = code
        .map(|span| (span, false))
        .chain(runs.map(|span| (span, true)));
    let mut folds: Vec<_> = all
        .filter(|&(span, _)| syntax.source(span).contains(['\n', '\r']))
        .map(|(span, is_comment)| Fold { span, is_comment })
        .collect();
    folds.sort_by_key(|fold| fold.span);
    folds
}
