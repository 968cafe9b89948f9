//! Tells when a grammar that splits sentences at spaces was given one as people type them.

use std::fmt;

use kakari_engine::{Budget, Parser, Script, Token, WordKind};
use kakari_formats::Sentence;

use crate::{LoadedGrammar, Tags, Words, wording};

/// Few bunsetsu have more characters.
const LONG_BUNSETSU: usize = 12;

/// What `%input text` would do for a sentence. It displays as a clause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Untyped {
    /// The words that the grammar would still lack.
    pub unknown: Vec<String>,
    /// Whether the sentence would have a reading.
    pub has_reading: bool,
    causes: Vec<&'static str>,
}

impl fmt::Display for Untyped {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let causes = wording::join(self.causes.iter().map(|&cause| cause.to_owned()));
        write!(
            formatter,
            "words are taken as they stand between spaces, so the sentence's {causes} "
        )?;
        let verb = if self.causes.len() > 1 { "are" } else { "is" };
        write!(
            formatter,
            "{verb} in the way: add `%input text` to the grammar"
        )?;
        match &self.unknown[..] {
            [] => Ok(()),
            unknown => write!(
                formatter,
                ", which then lacks {}{}",
                if unknown.len() <= 2 { "only " } else { "" },
                wording::list(unknown)
            ),
        }
    }
}

impl LoadedGrammar {
    /// A warning for each guessed word that `%input text` would cut, for a grammar without it.
    pub fn misreadings(&self, words: &Words) -> Vec<String> {
        let (grammar, tokens) = (self.compiled(), words.plainest());
        if grammar.input().is_text || words.typed().is_none() {
            return Vec::new();
        }
        if self.tokenizer().word_kind() == WordKind::Bunsetsu {
            let is_whole_sentence = |only: &Token| only.form.chars().count() > LONG_BUNSETSU;
            let remedy = match grammar.input().boundaries.is_empty() {
                true => "learn the grammar again, so that it finds where they end",
                false => "add `%input text` to the grammar",
            };
            let only = tokens
                .first()
                .filter(|only| tokens.len() == 1 && is_whole_sentence(only));
            let warning = |only: &Token| {
                format!(
                    "`{}` is read as one bunsetsu: put spaces between bunsetsu, or {remedy}",
                    only.form
                )
            };
            return Vec::from_iter(only.map(warning));
        }
        let ends_in_sign = |token: &Token| {
            token
                .form
                .ends_with(|last| Script::of(last) == Script::Sign)
                && token.form.contains(char::is_alphanumeric)
                && grammar.find_word(&token.form).is_none()
        };
        let Some(cut) = tokens
            .iter()
            .any(ends_in_sign)
            .then(|| self.as_text(words))
            .flatten()
        else {
            return Vec::new();
        };
        let (own_spans, cut_spans) = (words.spans(None), cut.1.spans(None));
        let is_cut =
            |&word: &usize| ends_in_sign(&tokens[word]) && !cut_spans.contains(&own_spans[word]);
        let warning = |word: usize| {
            format!(
                "`{}` ends in punctuation, and was guessed as one word: add `%input text` to the grammar, or put a space before the sign",
                tokens[word].form
            )
        };
        grammar
            .guessed_words(tokens)
            .into_iter()
            .filter(is_cut)
            .map(warning)
            .collect()
    }

    /// `None` if case, punctuation and spacing are not in the way.
    pub(super) fn untyped(
        &self,
        words: &Words,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Option<Untyped> {
        let (as_text, cut) = self.as_text(words)?;
        let (grammar, typed) = (self.compiled(), as_text.compiled());
        let (own_spans, tokens) = (words.spans(None), cut.plainest());
        let mut causes = Vec::new();
        for (token, span) in tokens.iter().zip(cut.spans(None)) {
            let (form, is_new) = (&token.form, !own_spans.contains(&span));
            let is_respelt =
                !grammar.lists(form) && typed.words_starting(form).any(|end| end == form.len());
            let has_sign = form.contains(|it: char| Script::of(it) == Script::Sign && it != ' ');
            let is_unspaced = form.contains(|it: char| Script::of(it).is_unspaced() || it == ' ');
            let is_recased = form.contains(char::is_uppercase) || (form.is_ascii() && !has_sign);
            causes.extend((is_respelt && is_recased).then_some("case"));
            causes.extend(
                ((is_new && has_sign) || (is_respelt && !is_recased)).then_some("punctuation"),
            );
            causes.extend((is_new && is_unspaced).then_some("spacing"));
        }
        causes.sort_unstable();
        causes.dedup();
        if causes.is_empty() {
            return None;
        }
        let unknown = typed.unknown_words(tokens).into_iter();
        Some(Untyped {
            unknown: unknown.map(|word| tokens[word].form.clone()).collect(),
            has_reading: cut
                .chart(typed, parser, budget)
                .and_then(|chart| chart.has_reading())
                == Ok(true),
            causes,
        })
    }

    /// The grammar with `%input text`, and what it makes of a typed sentence.
    fn as_text(&self, words: &Words) -> Option<(Self, Words)> {
        let typed = words.typed().filter(|_| !self.compiled().input().is_text)?;
        let grammar = self.with_typed_text(true);
        let cut = grammar
            .tokenizer()
            .words(&Sentence::from_words(typed), Tags::Hidden);
        Some((grammar, cut))
    }
}
