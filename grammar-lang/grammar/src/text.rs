//! Parts of a grammar as they are written.

use kakari_engine::{Child, Grammar, Pattern, PatternPart, Symbol};
use kakari_syntax::spell;

/// A forbidden tree as it is written after `forbid`: `(NP (NP NP RelCl) EdP)`.
pub fn pattern_text(grammar: &Grammar, pattern: &Pattern) -> String {
    let mut text = String::new();
    for (place, &part) in pattern.parts().iter().enumerate() {
        if !text.is_empty() && part != PatternPart::Close {
            text.push(' ');
        }
        if let PatternPart::Open(_) = part {
            text.push('(');
        }
        text += &match part {
            PatternPart::Open(any) | PatternPart::Category(any) if grammar.is_any(any) => {
                "_".into()
            }
            PatternPart::Open(category) | PatternPart::Category(category) => {
                spell::pattern_category(grammar.category_name(category))
            }
            PatternPart::Word(word) => spell::word(grammar.word_name(word)),
            PatternPart::Close => ")".into(),
            PatternPart::Any => "_".into(),
            PatternPart::Gap => "...".into(),
        };
        let features = pattern.features().iter().find(|(own, _)| *own == place);
        text.extend(features.map(|(_, features)| features.to_string()));
        if let Some((_, function)) = pattern.functions().iter().find(|(own, _)| *own == place) {
            text.extend([":", &spell::function(function)]);
        }
    }
    text
}

/// A child as it is written in a rule, after any `^` or `@`: `'saw'=see`, `NP:object`.
pub fn child_text(grammar: &Grammar, child: &Child) -> String {
    child_text_with(grammar, child, "")
}

pub(crate) fn child_text_with(grammar: &Grammar, child: &Child, features: &str) -> String {
    let mut text = match child.symbol {
        Symbol::Category(category) => spell::category(grammar.category_name(category)),
        Symbol::Word(word) => spell::word(grammar.word_name(word)),
    }
    .into_owned()
        + features;
    if let Some(lemma) = &child.lemma {
        text.extend(["=", &spell::lemma(lemma)]);
    }
    if let Some(function) = &child.function {
        text.extend([":", &spell::function(function)]);
    }
    text
}
