use kakari_engine::{Grammar, PatternId, PatternPart, Symbol, WordKind};
use kakari_syntax::{Span, Token, spell};

use super::fitting::Fitting;
use super::patterns::{PatternTree, symbol};
use super::{Manual, undefined_category, wording};
use crate::functions::Functions;
use crate::graph::{is_only_label, rules_behind};
use crate::near::{SpellChecker, did_you_mean};
use crate::{Analysis, Finding, Fix, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A forbidden tree can match no tree that the rules make.",
    explanation: "\
Some phrase of the pattern, with its children, fits no rule, so the pattern forbids nothing. The
rules may have changed under it. `(A x y)` asks for exactly those children: write `...` where there
may be others. A bare name is a category, so a word needs its quotes. Only a dependent has a
function, and some rule must give it.",
    example: Some([
        "NP -> NP 'and' NP | 'tea'\nforbid (NP (NP NP NP) 'and' NP)\n",
        "NP -> NP 'and' NP | 'tea'\nforbid (NP (NP NP ... NP) 'and' NP)\n",
    ]),
};

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    let grammar = analysis.grammar();
    // A file of patterns alone is made to be included.
    if grammar.rules().len() == 0 {
        return Vec::new();
    }
    let checker = std::cell::LazyCell::new(|| undefined_category::defined_labels(grammar));
    let mut fitting = Fitting::new(analysis);
    let check = |(id, pattern)| {
        let tree = PatternTree::new(pattern);
        let is_unknown = |&node: &usize| {
            tree.function(node).is_some()
                && has_unknown_function(analysis, &tree, node, fitting.functions())
        };
        if let Some(node) = tree.nodes().find(is_unknown) {
            return unknown_function(
                analysis,
                id,
                node,
                tree.function(node)?,
                fitting.functions(),
            );
        }
        let phrase = fitting.first_misfit(&tree, !pattern.names_hidden(grammar))?;
        let mut finding = stray_hidden(analysis, id, &tree)
            .unwrap_or_else(|| misfit(analysis, id, &tree, phrase, &checker));
        if pattern.names_hidden(grammar)
            && let Some(Symbol::Category(label)) = symbol(tree.part(phrase))
            && let Some((reason, hint)) =
                wording::beyond_regular_rule(grammar, grammar.category_name(label))
        {
            let message = format!("this forbidden tree matches nothing: {reason}");
            finding = Finding::new(finding.lint, finding.place, message).with_hint(hint);
        }
        Some(finding)
    };
    grammar.forbidden().filter_map(check).collect()
}

fn has_unknown_function(
    analysis: &Analysis,
    tree: &PatternTree,
    node: usize,
    known: &Functions,
) -> bool {
    let (grammar, function) = (analysis.grammar(), tree.function(node).unwrap_or_default());
    // Where `@` can mark an unknown word, `PP:betwixt` may be meant, but hardly `_:nsubj`.
    let may_be_guessed = || {
        let is_named =
            matches!(symbol(tree.part(node)), Some(Symbol::Category(it)) if !grammar.is_any(it));
        grammar.find_word(function).is_some() || is_named && known.nearest(function).is_none()
    };
    // The lemmas of bunsetsu come from their sentences.
    let is_excused = analysis.damage.lacks_rules(grammar)
        || analysis.tokenizer().word_kind() == WordKind::Bunsetsu;
    !(known.has(function) || is_excused || known.is_open && may_be_guessed())
}

fn unknown_function(
    analysis: &Analysis,
    pattern: PatternId,
    node: usize,
    function: &str,
    known: &Functions,
) -> Option<Finding> {
    let written = analysis.pattern_source(pattern).forbid.pattern.nodes()[node].function?;
    let near = known.nearest(function);
    let reason = format!(
        "no rule gives the function `{function}`{}",
        did_you_mean(near)
    );
    let finding = finding(
        analysis,
        pattern,
        written.span,
        &reason,
        near.map(|near| (written, near)),
    );
    Some(finding.with_hint("give it to a child, as in `NP:object`, or mark its word with `@`"))
}

/// The finding for a hidden category among labels that only a shown tree can have.
fn stray_hidden(analysis: &Analysis, pattern: PatternId, tree: &PatternTree) -> Option<Finding> {
    let grammar = analysis.grammar();
    let categories = || {
        tree.nodes()
            .filter_map(|node| match symbol(tree.part(node))? {
                Symbol::Category(it) if !grammar.is_any(it) => Some((node, it)),
                _ => None,
            })
    };
    let (node, hidden) = categories().find(|&(_, it)| grammar.is_hidden(it))?;
    categories().find(|&(_, it)| is_only_label(grammar, it))?;
    let (reason, hint) = wording::stray_hidden(grammar, grammar.category_name(hidden));
    let span = analysis.pattern_source(pattern).forbid.pattern.nodes()[node]
        .label
        .span;
    Some(finding(analysis, pattern, span, &reason, None).with_hint(hint))
}

fn misfit(
    analysis: &Analysis,
    pattern: PatternId,
    tree: &PatternTree,
    phrase: usize,
    checker: &SpellChecker,
) -> Finding {
    let grammar = analysis.grammar();
    let nodes = analysis.pattern_source(pattern).forbid.pattern.nodes();
    let undefined = std::iter::once(phrase)
        .chain(tree.children(phrase))
        .find_map(|node| {
            let (PatternPart::Open(category) | PatternPart::Category(category)) = tree.part(node)
            else {
                return None;
            };
            let is_undefined =
                !grammar.is_any(category) && rules_behind(grammar, category).next().is_none();
            is_undefined.then(|| (node, grammar.category_name(category)))
        });
    let near = undefined.and_then(|(_, name)| checker.nearest(name));
    let (node, reason, hint) = match undefined {
        Some((node, name)) => (
            node,
            format!("no rule defines `{name}`{}", did_you_mean(near)),
            format!(
                "correct the name, or write {} if it is a word",
                spell::word(name)
            ),
        ),
        None => {
            let spelled = |node| spelling(grammar, tree.part(node));
            let function = |node| {
                tree.function(node)
                    .map(|it| format!(":{}", spell::function(it)))
            };
            let children: String = tree
                .children(phrase)
                .map(|at| format!(" {}{}", spelled(at), function(at).unwrap_or_default()))
                .collect();
            (
                phrase,
                format!("no rule has the form `{} ->{children}`", spelled(phrase)),
                "a phrase lists all its children; `...` stands for any run of them".to_owned(),
            )
        }
    };
    let respelling = near.map(|near| (nodes[node].label, near));
    finding(analysis, pattern, nodes[node].span, &reason, respelling).with_hint(hint)
}

fn finding(
    analysis: &Analysis,
    pattern: PatternId,
    span: Span,
    reason: &str,
    respelling: Option<(Token, &str)>,
) -> Finding {
    let (source, title) = (
        analysis.pattern_source(pattern),
        analysis.pattern_title(pattern),
    );
    let message = format!("forbidden tree `{title}` can never match: {reason}");
    let removal = Fix::offer(
        "Remove the forbidden tree",
        vec![analysis.remove_statement(source.place())],
    );
    Finding::new(
        Lint::UnmatchableForbidden,
        Place::new(source.file, span),
        message,
    )
    .with_fixes(respelling.map(|(name, near)| analysis.respelling([(source.file, name)], near)))
    .with_fixes([removal])
}

fn spelling(grammar: &Grammar, part: PatternPart) -> String {
    match part {
        PatternPart::Open(any) | PatternPart::Category(any) if grammar.is_any(any) => {
            "_".to_owned()
        }
        PatternPart::Open(category) | PatternPart::Category(category) => {
            spell::pattern_category(grammar.category_name(category)).into_owned()
        }
        PatternPart::Word(word) => spell::word(grammar.word_name(word)).into_owned(),
        PatternPart::Gap => "...".to_owned(),
        PatternPart::Any | PatternPart::Close => "_".to_owned(),
    }
}
