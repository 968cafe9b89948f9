//! What the broken statements might have said. Lints ask, so that one mistake is one finding.

use kakari_engine::Grammar;
use kakari_grammar::{FaultKind, LoadedGrammar};
use kakari_syntax::{Statement, StatementKind, SyntaxTree, Token, TokenKind};
use rustc_hash::FxHashSet;

#[derive(Debug, Default)]
pub(crate) struct Damage {
    /// A whole file could not be read, so anything may be missing.
    lacks_file: bool,
    /// The categories that may have more rules.
    categories: FxHashSet<String>,
    /// The names in broken rules and directives.
    mentions: FxHashSet<String>,
    lacks_start: bool,
    lacks_patterns: bool,
    lacks_scores: bool,
    lacks_concepts: bool,
}

impl Damage {
    pub(super) fn of(loaded: &LoadedGrammar) -> Self {
        let mut damage = Self {
            lacks_file: (loaded.faults().iter()).any(|fault| fault.kind == FaultKind::MissingFile),
            ..Self::default()
        };
        for (id, file) in loaded.files() {
            let is_broken_part = id != loaded.root() && !file.syntax().errors().is_empty();
            damage.lacks_file |= is_broken_part && loaded.conversion(id).is_some();
            let mut last = None;
            for error in file.syntax().errors() {
                let statement = file.syntax().statement_at(error.span.start());
                if let Some(statement) = statement.filter(|at| Some(at.span) != last) {
                    last = Some(statement.span);
                    damage.add(file.syntax(), statement);
                    damage.add_paradigm(loaded, file.syntax(), statement);
                }
            }
        }
        let mut last = None;
        for fault in (loaded.faults().iter()).filter(|it| it.kind == FaultKind::BadParadigm) {
            let syntax = loaded.file(fault.place.file).syntax();
            if let Some(statement) = syntax.statement_at(fault.place.span.start())
                && last.replace(std::ptr::from_ref(statement)) != Some(statement)
            {
                damage.add_paradigm(loaded, syntax, statement);
            }
        }
        damage.lacks_start |= !damage.categories.is_empty() && has_broken_first_rule(loaded);
        damage
    }

    fn add(&mut self, syntax: &SyntaxTree, statement: &Statement) {
        self.lacks_concepts |= match statement.kind {
            StatementKind::Broken => syntax.source(statement.span).contains(">:"),
            ref kind => matches!(kind, StatementKind::Thesaurus(_)),
        };
        if let StatementKind::Table(_)
        | StatementKind::Boundaries(_)
        | StatementKind::Prefer(_)
        | StatementKind::Thesaurus(_) = statement.kind
        {
            self.lacks_scores = true;
            return;
        }
        let tokens = syntax.tokens_in(statement.span);
        let Some(&first) = tokens.first() else { return };
        let has = |kind| tokens.iter().any(|token| token.kind == kind);
        let name = syntax.value(first);
        match (first.kind, name.trim_start_matches(['%', ' '])) {
            (TokenKind::Keyword, "gold" | "parse" | "reject") => return,
            (TokenKind::Keyword, "paradigm") => {
                self.lacks_file |= statement.kind == StatementKind::Broken
            }
            (TokenKind::Keyword, "forbid") => self.lacks_patterns = true,
            (TokenKind::Keyword, _) => self.lacks_scores = true,
            (TokenKind::Directive, "include") => self.lacks_file = true,
            (TokenKind::Directive, "rank" | "smooth" | "head") => self.lacks_scores = true,
            (TokenKind::Directive, _) => self.lacks_start = true,
            _ => {
                self.lacks_patterns |= has(TokenKind::Open) && !has(TokenKind::Arrow);
                self.lacks_scores |= has(TokenKind::OpenBrace);
                let category = tokens.iter().find(|at| at.kind == TokenKind::Category);
                self.categories
                    .extend(category.map(|&at| syntax.value(at).into_owned()));
            }
        }
        if first.kind != TokenKind::Keyword {
            tokens.iter().for_each(|&token| self.mention(syntax, token));
        }
    }

    /// A mistake in a paradigm, or in one of its entries, takes words from its categories.
    fn add_paradigm(&mut self, loaded: &LoadedGrammar, syntax: &SyntaxTree, statement: &Statement) {
        match &statement.kind {
            StatementKind::Paradigm(_) => {
                let tokens = syntax.tokens_in(statement.span);
                for &token in &tokens {
                    self.mention(syntax, token);
                }
                let categories = tokens.iter().filter(|it| it.kind == TokenKind::Category);
                (self.categories).extend(categories.map(|&it| syntax.value(it).into_owned()));
            }
            StatementKind::Rule(rule) => {
                let Some(source) = loaded.paradigm(&syntax.value(rule.category)) else {
                    return;
                };
                let (own, rules) = (loaded.file(source.file).syntax(), &source.paradigm.rules);
                (self.categories)
                    .extend(rules.iter().map(|it| own.value(it.category).into_owned()));
            }
            _ => {}
        }
    }

    /// An unclosed quote makes one token of several names, so each token is also split.
    fn mention(&mut self, syntax: &SyntaxTree, token: Token) {
        let value = syntax.value(token);
        let pieces = value.split(|c: char| c.is_whitespace() || "'\"`‘’“”|[]:=@".contains(c));
        let pieces = pieces.map(|piece| piece.trim_start_matches('^').to_owned());
        self.mentions.extend(pieces);
        self.mentions.insert(value.into_owned());
    }

    /// Whether a category may have rules that could not be read.
    pub(crate) fn may_define(&self, category: &str) -> bool {
        self.lacks_file || (!self.categories.is_empty() && self.categories.contains(category))
    }

    /// Whether a category, word or function may stand in a rule that could not be read.
    pub(crate) fn may_mention(&self, name: &str) -> bool {
        self.lacks_file || (!self.mentions.is_empty() && self.mentions.contains(name))
    }

    /// Whether the mended grammar may have more trees.
    pub(crate) fn lacks_rules(&self, grammar: &Grammar) -> bool {
        let is_used = |name: &String| grammar.find_category(name).is_some();
        self.lacks_start() || self.categories.iter().any(is_used)
    }

    /// Whether the mended grammar may start from another category.
    pub(crate) fn lacks_start(&self) -> bool {
        self.lacks_file || self.lacks_start
    }

    /// Whether the mended grammar may forbid more trees.
    pub(crate) fn lacks_patterns(&self) -> bool {
        self.lacks_file || self.lacks_patterns
    }

    /// Whether the mended thesaurus may have more concepts.
    pub(crate) fn lacks_concepts(&self) -> bool {
        self.lacks_file || self.lacks_concepts
    }

    /// Whether the mended grammar may rank the readings of a sentence otherwise.
    pub(crate) fn may_change_ranks(&self, grammar: &Grammar) -> bool {
        self.lacks_scores || self.lacks_patterns || self.lacks_rules(grammar)
    }
}

/// Whether the start category is left to the first rule, and that may be a broken statement.
fn has_broken_first_rule(loaded: &LoadedGrammar) -> bool {
    let mut kinds = loaded.statements().map(|(_, statement)| &statement.kind);
    let first = kinds.find(|kind| matches!(kind, StatementKind::Rule(_) | StatementKind::Broken));
    let is_start = |statement: &Statement| matches!(statement.kind, StatementKind::Start(_));
    first == Some(&StatementKind::Broken) && !loaded.statements().any(|(.., at)| is_start(at))
}
