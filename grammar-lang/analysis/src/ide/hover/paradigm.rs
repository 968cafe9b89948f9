//! Hovers on a paradigm, on an entry, and on a word that an entry makes.

use kakari_engine::{Reading, RuleId, Symbol};
use kakari_formats::draw;
use kakari_formats::escape::{markdown_block, markdown_code};
use kakari_formats::number::{counted, decimal};
use kakari_syntax::{StatementKind, spell};

use super::{Section, bullets, place};
use crate::ide::gold_use::GoldUse;
use crate::ide::names::forms_of;
use crate::{Analysis, Example};

const MOST_FORMS: usize = 60;

/// The table of forms of the entry that makes this rule.
pub(super) fn entry(analysis: &Analysis, rule: RuleId) -> Section {
    let (grammar, source) = (analysis.grammar(), analysis.rule_source(rule));
    let rules = analysis.rules_in(source.file, source.alternative.span);
    let row = |&rule: &RuleId| vec![words(analysis, rule), left_side(analysis, rule)];
    let mut table = draw::table(&Vec::from_iter(rules.iter().take(MOST_FORMS).map(row)));
    if rules.len() > MOST_FORMS {
        table += &format!("and {} more", rules.len() - MOST_FORMS);
    }
    let category = grammar.rule(rules[0]).category;
    let own = rules.iter().map(|&rule| grammar.rule(rule));
    let probability: f64 = own
        .filter(|it| it.category == category)
        .map(|it| it.probability)
        .sum();
    let mut section = vec![
        format!(
            "Entry {} has {}.",
            markdown_code(&entry_text(analysis, rule)),
            counted(rules.len(), "form")
        ),
        markdown_block(&table),
        format!(
            "Probability **{}**{}, shared by its forms of {}.",
            decimal(probability),
            source.alternative.probability.map_or(" (implied)", |_| ""),
            markdown_code(&spell::category(grammar.category_name(category))),
        ),
    ];
    let gold_use = GoldUse::of(analysis);
    if gold_use.gold_trees > 0 {
        let all = counted(gold_use.gold_trees, "gold tree");
        section.push(format!("Used in {} of {all}.", gold_use.trees(&rules)));
    }
    section
}

pub(super) fn paradigm(analysis: &Analysis, name: &str) -> Option<Section> {
    let source = analysis.paradigm(name)?;
    let entries = analysis
        .statements()
        .map(|(file, statement)| match &statement.kind {
            StatementKind::Rule(rule)
                if analysis.file(file).syntax().value(rule.category) == name =>
            {
                rule.alternatives.len()
            }
            _ => 0,
        });
    let entries = match entries.sum::<usize>() {
        1 => "1 entry".to_owned(),
        count => format!("{count} entries"),
    };
    let text = analysis
        .file(source.file)
        .syntax()
        .source(source.statement.span);
    Some(vec![
        format!(
            "Paradigm {} has {entries}.",
            markdown_code(&spell::category(name))
        ),
        markdown_block(&Vec::from_iter(text.lines().take(MOST_FORMS)).join("\n")),
    ])
}

/// The entry behind the word of a sentence that a cursor touches: the one that `best` uses or,
/// without a reading, all that have the word.
pub(super) fn of_word(
    analysis: &Analysis,
    example: &Example,
    best: Option<&Reading>,
    offset: usize,
) -> Option<String> {
    let syntax = analysis.file(example.place.file).syntax();
    let (StatementKind::Parse { sentence, .. } | StatementKind::Reject(sentence)) =
        syntax.statement_at(offset)?.kind
    else {
        return None;
    };
    let written = syntax.source(sentence.span);
    let before = written.get(..offset.checked_sub(sentence.span.start())?)?;
    // Typed text may be spaced otherwise than its words, so only the other characters are counted.
    let visible = |text: &str| text.chars().filter(|it| !it.is_whitespace()).count();
    let mut left = visible(before.trim_start_matches('\\')).checked_sub(1)?;
    let is_at_end = !written[before.len()..].starts_with(char::is_alphanumeric);
    left = left.saturating_sub(usize::from(is_at_end));
    let tokens = example.words().tokens(best);
    let position = tokens.iter().position(|token| {
        let rest = left.checked_sub(visible(&token.form));
        left = rest.unwrap_or(0);
        rest.is_none()
    })?;
    let rules = match best {
        Some(reading) => {
            let word = reading
                .tree
                .nodes()
                .filter(|it| it.is_word())
                .nth(position)?;
            let rule = reading.rules[word.parent()?.index()]?;
            let is_guessed = reading.guessed_words().any(|guessed| guessed == position);
            Vec::from_iter(
                analysis
                    .rule_source(rule)
                    .form
                    .filter(|_| !is_guessed)
                    .map(|_| rule),
            )
        }
        None => forms_of(analysis, &tokens[position].form),
    };
    let lines = rules.iter().map(|&rule| {
        format!(
            "{} is {} of the entry {} at {}",
            markdown_code(&words(analysis, rule)),
            markdown_code(&left_side(analysis, rule)),
            markdown_code(&entry_text(analysis, rule)),
            place(analysis, analysis.rule_source(rule).place()),
        )
    });
    Some(bullets(lines))
}

/// `noun[GEN=m] -> 'Mann' 'Männer'`
fn entry_text(analysis: &Analysis, rule: RuleId) -> String {
    let source = analysis.rule_source(rule);
    let syntax = analysis.file(source.file).syntax();
    let name = source.rule.category.span;
    let left = source
        .statement
        .features
        .map_or(name, |features| name.to(features.span));
    let words = source.alternative.children.iter();
    let words = Vec::from_iter(words.map(|word| syntax.source(word.span)));
    format!("{} -> {}", syntax.source(left), words.join(" "))
}

fn left_side(analysis: &Analysis, rule: RuleId) -> String {
    let grammar = analysis.grammar();
    let features = grammar.rule_features(rule).first().map(ToString::to_string);
    let category = grammar.category_name(grammar.rule(rule).category);
    format!(
        "{}{}",
        spell::category(category),
        features.unwrap_or_default()
    )
}

fn words(analysis: &Analysis, rule: RuleId) -> String {
    let grammar = analysis.grammar();
    let words = grammar
        .rule(rule)
        .children
        .iter()
        .filter_map(|child| match child.symbol {
            Symbol::Word(word) => Some(grammar.word_name(word)),
            Symbol::Category(_) => None,
        });
    Vec::from_iter(words).join(" ")
}
