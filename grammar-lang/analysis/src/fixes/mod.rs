//! The edits that fixes are made of. They keep comments, and the file's own line ends.

mod inflected;
mod placing;
mod probabilities;
mod rules;
mod words;

use kakari_engine::CategoryId;
use kakari_grammar::INPUTS;
use kakari_syntax::{Span, StatementKind, SyntaxTree, Token, spell};

pub(crate) use placing::placed_rules;
pub(crate) use probabilities::{alternatives, set_probabilities, set_probability, written_sum};
pub(crate) use rules::{NewRule, add_rules, remove_rule};
pub(crate) use words::word_fixes;

use crate::{Analysis, Edit, FileId, Fix, Place};

/// Adds `text` to the root's `%input`, or else puts one before its first statement.
pub(crate) fn read_typed_text(analysis: &Analysis) -> Fix {
    let (root, title) = (
        analysis.root(),
        "Read sentences as they are typed: `%input text`",
    );
    let syntax = analysis.file(root).syntax();
    let own = syntax
        .statements()
        .iter()
        .rev()
        .find_map(|statement| match &statement.kind {
            StatementKind::Input(names) => names.first(),
            _ => None,
        });
    let (offset, text) = match own {
        Some(name) => (name.span.start(), "text ".to_owned()),
        None => {
            // The directive replaces that of an included file whole.
            let declared = analysis.grammar().input().words;
            let kind = INPUTS
                .iter()
                .find(|(_, kind)| kind.is_some() && *kind == declared);
            let kind = kind.map_or(String::new(), |(name, _)| format!(" {name}"));
            at_top(syntax, &format!("%input text{kind}"))
        }
    };
    Fix::offer(
        title,
        vec![Edit::new(Place::new(root, Span::empty(offset)), text)],
    )
}

/// Adds a `%start` to the root.
pub(crate) fn name_start(analysis: &Analysis, start: CategoryId) -> Fix {
    let name = spell::category(analysis.grammar().category_name(start));
    let (root, directive) = (analysis.root(), format!("%start {name}"));
    let (offset, text) = at_top(analysis.file(root).syntax(), &directive);
    let edit = Edit::new(Place::new(root, Span::empty(offset)), text);
    Fix::offer(format!("Add `{directive}`"), vec![edit])
}

/// Where a directive goes above the first statement, and its text there.
fn at_top(syntax: &SyntaxTree, directive: &str) -> (usize, String) {
    let first = syntax.statements().first();
    let is_apart = first.is_some_and(|first| !syntax.source(first.span).starts_with('%'));
    let line_ends = syntax.line_end().repeat(1 + usize::from(is_apart));
    let offset = first.map_or(0, |first| above_own_comments(syntax, first.span));
    (offset, format!("{directive}{line_ends}"))
}

/// Where a statement's lines start, or those of a `# kakari:` comment right above it.
fn above_own_comments(syntax: &SyntaxTree, statement: Span) -> usize {
    let comments = syntax
        .comments()
        .iter()
        .take_while(|comment| comment.end() <= statement.start());
    let mut settings = comments.filter(|&&comment| syntax.source(comment).contains("kakari:"));
    syntax
        .whole_lines(settings.next().copied().unwrap_or(statement))
        .start()
}

impl Analysis {
    /// Removes a statement with its lines. A comment after it stays.
    pub fn remove_statement(&self, statement: Place) -> Edit {
        let syntax = self.file(statement.file).syntax();
        let lines = syntax.whole_lines(statement.span);
        let after = syntax.source(Span::new(statement.span.end(), lines.end()));
        let span = match after.find('#') {
            Some(comment) => Span::new(statement.span.start(), statement.span.end() + comment),
            None => lines,
        };
        Edit::new(Place::new(statement.file, span), "")
    }

    /// Whether a change to this statement could let a broken one before it, such as a table that is
    /// not closed, run on into what follows.
    pub(crate) fn ends_a_mistake(&self, statement: Place) -> bool {
        let syntax = self.file(statement.file).syntax();
        let statements = syntax.statements();
        let before = &statements[..statements.partition_point(|at| at.span < statement.span)];
        before
            .last()
            .is_some_and(|previous| !syntax.errors_in(previous.span).is_empty())
    }

    /// Inserts lines after the line on which a statement ends. `\n` separates them.
    pub fn insert_after(&self, statement: Place, lines: &str) -> Edit {
        let syntax = self.file(statement.file).syntax();
        let line_end = syntax.line_end();
        let above = syntax.whole_lines(statement.span);
        let lines = lines.replace('\n', line_end);
        let last_line = syntax.source(above);
        // A blank line keeps a backslash from joining the new lines to the statement.
        let gap = if last_line.trim_end().ends_with('\\') {
            line_end
        } else {
            ""
        };
        let text = if last_line.ends_with(['\n', '\r']) {
            format!("{gap}{lines}{line_end}")
        } else if above.is_empty() {
            lines
        } else {
            format!("{line_end}{gap}{lines}")
        };
        Edit::new(Place::new(statement.file, Span::empty(above.end())), text)
    }

    /// Puts another name in the place of each of these.
    pub(crate) fn respelling(
        &self,
        tokens: impl IntoIterator<Item = (FileId, Token)>,
        name: &str,
    ) -> Fix {
        let edit = |(file, token): (FileId, Token)| {
            let text = spell::respell(self.file(file).syntax(), token, name);
            Edit::new(Place::new(file, token.span), text)
        };
        Fix::offer(
            format!("Change to `{name}`"),
            tokens.into_iter().map(edit).collect(),
        )
    }
}
