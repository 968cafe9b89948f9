//! Where a category, concept, word or function is defined and used.

use kakari_engine::{CategoryId, Grammar, RuleId, Symbol};
use kakari_formats::{nfc, penn};
use kakari_syntax::features::Mention;
use kakari_syntax::{Span, Statement, StatementKind, SyntaxTree, Token, TokenKind};

use super::links;
use crate::examples::label_parts;
use crate::graph::categories_behind;
use crate::{Analysis, Example, FileId, Place, feature_uses};

/// Something that has the same meaning wherever it stands in a grammar's files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// What it names.
    pub kind: NameKind,
    /// Without quotes or angle brackets.
    pub text: String,
    /// For a [`NameKind::Word`] that stands within features, what it is there.
    pub part: Option<FeaturePart>,
}

/// What a [`Name`] within features names. It is defined on the left sides of rules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FeaturePart {
    /// A feature.
    Feature,
    /// A value of this feature, and of those that it shares variables with.
    Value(String),
    /// A variable of this statement.
    Variable(Place),
    /// A constant of the logical forms.
    Constant,
    /// No part of features, but as local as a variable: an argument of this paradigm.
    Argument(Place),
}

/// What a [`Name`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// Defined by the rules that have it before the arrow.
    Category,
    /// Defined by its rows in the thesaurus.
    Concept,
    /// A word, a lemma or a function: a word can be all three. Defined by the rules that have it.
    Word,
}

/// One place where a name stands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// With its quotes or angle brackets.
    pub place: Place,
    /// Whether the name is defined here.
    pub is_definition: bool,
    /// `None` in a treebank or a sentence.
    pub(super) token: Option<Token>,
}

/// The name that a cursor touches, and its span.
pub fn name_at(analysis: &Analysis, file: FileId, offset: usize) -> Option<(Name, Span)> {
    let name = |kind, text: &str| Name {
        kind,
        text: text.to_owned(),
        part: None,
    };
    let source = analysis.file(file);
    if source.is_treebank() {
        let mut labels = treebank_labels(analysis, file);
        let (kind, label, span) = labels.find(|(.., span)| span.touches(offset))?;
        return Some((name(kind, label), span));
    }
    let syntax = source.syntax();
    let parts = parts_of(Some(analysis.grammar()), syntax, syntax.token_at(offset)?);
    let token = parts
        .into_iter()
        .flatten()
        .find(|part| part.span.touches(offset))?;
    if token.kind == TokenKind::Sentence {
        let span = sentence_words(syntax, token).find(|span| span.touches(offset))?;
        return Some((name(NameKind::Word, &nfc(syntax.source(span))), span));
    }
    // Between a category and its features, the cursor is on the category.
    if token.kind == TokenKind::Features {
        let statement = Place::new(file, syntax.statement_at(offset)?.span);
        let mut mentions = syntax.mentions(token).into_iter();
        let mention = mentions.find(|mention| mention.token.span.touches(offset))?;
        return Some((mentioned(syntax, &mention, statement)?, mention.token.span));
    }
    if token.kind == TokenKind::Argument {
        let paradigm = Place::new(file, syntax.statement_at(offset)?.span);
        let mut argument = name(NameKind::Word, &syntax.value(token));
        argument.part = Some(FeaturePart::Argument(paradigm));
        return Some((argument, token.span));
    }
    Some((name(kind_of(token)?, &syntax.value(token)), token.span))
}

/// Where the name at a cursor is defined, or the start of the file that a path names.
pub fn definitions(analysis: &Analysis, file: FileId, offset: usize) -> Vec<Place> {
    let Some((name, _)) = name_at(analysis, file, offset) else {
        let linked = links(analysis, file)
            .into_iter()
            .filter(|(span, _)| span.touches(offset));
        return linked
            .map(|(_, file)| Place {
                file,
                span: Span::empty(0),
            })
            .collect();
    };
    let definitions = occurrences(analysis, &name)
        .into_iter()
        .filter(|found| found.is_definition);
    let hidden = hidden_behind(analysis.grammar(), &name).into_iter();
    let hidden = hidden.filter_map(|category| analysis.definition(category));
    let mut places = Vec::from_iter(definitions.map(|found| found.place).chain(hidden));
    if name.kind == NameKind::Word && name.part.is_none() {
        for rule in forms_of(analysis, &name.text) {
            let entry = analysis.rule_source(rule).place();
            let is_within = |it: &Place| it.file == entry.file && entry.span.covers(it.span);
            places.extend((!places.iter().any(is_within)).then_some(entry));
        }
    }
    places
}

/// The rules of entries that have this word.
pub(super) fn forms_of(analysis: &Analysis, word: &str) -> Vec<RuleId> {
    let word = analysis.grammar().find_word(word).map(Symbol::Word);
    let rules = analysis.grammar().rules();
    let having = rules.filter(|(_, rule)| rule.children.iter().any(|it| Some(it.symbol) == word));
    let forms = having.filter(|&(rule, _)| analysis.rule_source(rule).form.is_some());
    forms.map(|(rule, _)| rule).collect()
}

/// The hidden categories that show under this name.
pub(super) fn hidden_behind(grammar: &Grammar, name: &Name) -> Vec<CategoryId> {
    let label = grammar
        .find_category(&name.text)
        .filter(|_| name.kind == NameKind::Category);
    let behind = label
        .into_iter()
        .flat_map(|label| categories_behind(grammar, label));
    behind.filter(|&category| Some(category) != label).collect()
}

/// Every place of a name, in all the grammar's files.
pub fn occurrences(analysis: &Analysis, name: &Name) -> Vec<Occurrence> {
    analysis
        .files()
        .flat_map(|(file, _)| occurrences_in(analysis, file, name))
        .collect()
}

/// Every place of a name in one file, also in statements with a mistake.
pub fn occurrences_in(analysis: &Analysis, file: FileId, name: &Name) -> Vec<Occurrence> {
    let mut found = Vec::new();
    let mut add = |span, token, is_definition| {
        found.push(Occurrence {
            place: Place { file, span },
            is_definition,
            token,
        });
    };
    for (kind, label, span) in treebank_labels(analysis, file) {
        if kind == name.kind && name.part.is_none() && label == name.text {
            add(span, None, false);
        }
    }
    let syntax = analysis.file(file).syntax();
    // Plain ASCII spells a name in one way only, so most statements need not be read again.
    let may_have_name = |statement: &&Statement| {
        let source = syntax.source(statement.span);
        source.contains(&name.text) || !source.is_ascii() || source.contains('\\')
    };
    let linked = match &name.part {
        Some(FeaturePart::Value(feature)) => feature_uses::linked(analysis.grammar(), feature),
        _ => Default::default(),
    };
    let is_name = |own: Name| match &own.part {
        Some(FeaturePart::Value(feature)) => own.text == name.text && linked.contains(&**feature),
        _ => own == *name,
    };
    let is_paradigm = name.kind == NameKind::Category && analysis.paradigm(&name.text).is_some();
    for statement in syntax.statements().iter().filter(may_have_name) {
        for (token, is_definition) in
            whole_tokens_with_definitions(Some(analysis.grammar()), syntax, statement.span)
        {
            if token.kind == TokenKind::Features {
                for mention in syntax
                    .mentions(token)
                    .iter()
                    .filter(|mention| mention.text == name.text)
                {
                    if mentioned(syntax, mention, Place::new(file, statement.span))
                        .is_some_and(is_name)
                    {
                        add(
                            mention.token.span,
                            Some(mention.token),
                            is_definition && name.part.is_some(),
                        );
                    }
                }
            } else if token.kind == TokenKind::Argument {
                let own = FeaturePart::Argument(Place::new(file, statement.span));
                if name.part == Some(own) && syntax.value(token) == name.text {
                    add(token.span, Some(token), is_definition);
                }
            } else if name.part.is_some() {
                continue;
            } else if kind_of(token) == Some(name.kind) && syntax.value(token) == name.text {
                let is_entry = is_paradigm && matches!(statement.kind, StatementKind::Rule(_));
                add(token.span, Some(token), is_definition && !is_entry);
            } else if token.kind == TokenKind::Sentence && name.kind == NameKind::Word {
                let words = sentence_words(syntax, token);
                words
                    .filter(|&span| nfc(syntax.source(span)) == name.text)
                    .for_each(|span| add(span, None, false));
            }
        }
    }
    found
}

/// The tokens of the statements and comments that `span` touches, and whether each defines a name.
/// Features come as the names in them. With a grammar, the labels of gold trees are taken apart.
#[doc(hidden)]
pub fn named_tokens(
    grammar: Option<&Grammar>,
    syntax: &SyntaxTree,
    span: Span,
) -> Vec<(Token, bool)> {
    let mut tokens = Vec::new();
    for (token, is_definition) in whole_tokens_with_definitions(grammar, syntax, span) {
        match token.kind {
            TokenKind::Features => tokens.extend(
                syntax
                    .mentions(token)
                    .iter()
                    .map(|mention| (mention.token, false)),
            ),
            _ => tokens.push((token, is_definition)),
        }
    }
    tokens
}

/// The features in a statement, with those in the labels of a gold tree.
pub(crate) fn features_tokens(
    grammar: &Grammar,
    syntax: &SyntaxTree,
    statement: Span,
) -> Vec<Token> {
    let tokens = syntax.tokens_in(statement).into_iter();
    let parts = tokens
        .flat_map(|token| parts_of(Some(grammar), syntax, token))
        .flatten();
    parts
        .filter(|it| it.kind == TokenKind::Features && statement.touches(it.span.start()))
        .collect()
}

/// The token, or the category, features and function of a gold tree's label.
fn parts_of(grammar: Option<&Grammar>, syntax: &SyntaxTree, token: Token) -> [Option<Token>; 3] {
    let is_in_gold = || {
        let statement = syntax.statement_at(token.span.start());
        statement.is_some_and(|it| matches!(it.kind, StatementKind::Gold(_)))
    };
    match grammar.filter(|_| token.kind == TokenKind::Category && is_in_gold()) {
        Some(grammar) => {
            let label = label_parts(grammar, syntax, token);
            [Some(label.category), label.features, label.function]
        }
        None => [Some(token), None, None],
    }
}

fn whole_tokens_with_definitions(
    grammar: Option<&Grammar>,
    syntax: &SyntaxTree,
    span: Span,
) -> Vec<(Token, bool)> {
    let tokens = syntax.tokens_in(span).into_iter();
    let tokens = Vec::from_iter(
        tokens
            .flat_map(|token| parts_of(grammar, syntax, token))
            .flatten(),
    );
    let is_definition = |index: usize, token: Token| {
        let next = || {
            tokens[index + 1..]
                .iter()
                .map(|next| next.kind)
                .find(|&kind| kind != TokenKind::Features)
        };
        let statement = || {
            syntax
                .statement_at(token.span.start())
                .map(|statement| &statement.kind)
        };
        match token.kind {
            TokenKind::Category | TokenKind::Argument
                if let Some(StatementKind::Paradigm(it)) = statement()
                    && (it.name == token || it.arguments.iter().any(|own| own.name == token)) =>
            {
                true
            }
            TokenKind::Category | TokenKind::Features => next() == Some(TokenKind::Arrow),
            TokenKind::Concept => {
                next() == Some(TokenKind::Colon)
                    && matches!(statement(), Some(StatementKind::Thesaurus(_)))
            }
            TokenKind::Word | TokenKind::Lemma | TokenKind::Function => {
                matches!(statement(), Some(StatementKind::Rule(_)))
            }
            TokenKind::PatternName => true,
            _ => false,
        }
    };
    tokens
        .iter()
        .enumerate()
        .map(|(index, &token)| (token, is_definition(index, token)))
        .collect()
}

/// `None` for a variable of the logic, whose name means nothing outside its formula.
fn mentioned(syntax: &SyntaxTree, mention: &Mention<'_>, statement: Place) -> Option<Name> {
    let is_logical_variable = || {
        mention
            .text
            .trim_end_matches(|sign: char| sign.is_ascii_digit())
            .len()
            <= 1
    };
    let part = match mention.token.kind {
        TokenKind::Feature => Some(FeaturePart::Feature),
        TokenKind::Value => Some(FeaturePart::Value(
            syntax.value(mention.within?).into_owned(),
        )),
        TokenKind::Variable => Some(FeaturePart::Variable(statement)),
        TokenKind::Constant if is_logical_variable() => return None,
        TokenKind::Constant => Some(FeaturePart::Constant),
        _ => None,
    };
    Some(Name {
        kind: kind_of(mention.token).unwrap_or(NameKind::Word),
        text: mention.text.to_string(),
        part,
    })
}

fn kind_of(token: Token) -> Option<NameKind> {
    match token.kind {
        TokenKind::Category => Some(NameKind::Category),
        TokenKind::Concept => Some(NameKind::Concept),
        TokenKind::Word | TokenKind::Lemma | TokenKind::Function => Some(NameKind::Word),
        _ => None,
    }
}

/// The spans of the words between a sentence's quotes.
fn sentence_words(syntax: &SyntaxTree, sentence: Token) -> impl Iterator<Item = Span> {
    let mut inside = syntax
        .source(sentence.span)
        .trim_start_matches('\\')
        .chars();
    inside.next();
    inside.next_back();
    let text = syntax.text();
    inside.as_str().split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        Span::new(start, start + word.len())
    })
}

/// The words and categories in a treebank's gold trees. A category's span leaves out function tags.
fn treebank_labels(
    analysis: &Analysis,
    file: FileId,
) -> impl Iterator<Item = (NameKind, &str, Span)> {
    let source = analysis.file(file);
    let examples = if source.is_treebank() {
        analysis.examples()
    } else {
        &[]
    };
    let trees = examples
        .iter()
        .filter(move |example| example.place.file == file)
        .filter_map(Example::gold);
    let nodes = trees.flat_map(|gold| gold.tree.nodes().zip(&gold.nodes));
    nodes.filter_map(move |(node, &span)| {
        if node.is_word() {
            return Some((NameKind::Word, node.label(), span));
        }
        let from_label = source.text()[span.range()].strip_prefix('(')?.trim_start();
        let label = from_label
            .split(|next: char| next.is_whitespace() || "()".contains(next))
            .next()?;
        let is_name = |written: &&str| nfc(&penn::unescape_label(written)) == node.label();
        let written = [label, penn::category(label)].into_iter().find(is_name)?;
        let start = span.end() - from_label.len();
        Some((
            NameKind::Category,
            node.label(),
            Span::new(start, start + written.len()),
        ))
    })
}
