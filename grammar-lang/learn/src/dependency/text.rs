//! A trained model as the text of a grammar.

use kakari_syntax::spell;
use rayon::prelude::*;

use super::model::{Expansion, START};
use super::tied_rules::{self, Alternatives};
use super::{Form, Learned};
use crate::writer::GrammarText;

impl Learned {
    /// The grammar, with each category's most probable rules first.
    pub fn text(&self) -> String {
        let layout = &self.model.layout;
        let (names, words) = (self.category_names(), self.spelled_words());

        let write_category = |category: usize| {
            let probability = |row| self.model.probability(category, row);
            // Positive numbers are in the order of their bits, and sort fastest as one number.
            let mut rows: Vec<u64> = (0..layout.rows())
                .map(|row| u64::from(!(probability(row) as f32).to_bits()) << 32 | row as u64)
                .collect();
            rows.sort_unstable();
            let alternatives = rows.into_iter().map(|key| {
                let row = key as u32 as usize;
                let pieces: [&str; 3] = match layout.expansion(row) {
                    Expansion::Dependent(left) => [&names[left], " ^", &names[category]],
                    Expansion::Pair(left, right) => [&names[left], " ^", &names[right]],
                    Expansion::Function(phrase, word) => {
                        [&names[phrase], " @", &words[word as usize]]
                    }
                    Expansion::Word(word) => [&words[word as usize], "", ""],
                };
                (pieces, probability(row))
            });
            let mut text = GrammarText::default();
            text.rule(&names[category], alternatives);
            text
        };

        let mut text = GrammarText::default();
        text.comment(&self.description());
        text.start(&names[START]);
        text.directive("%input classes");
        if let Some(categories) = self.tied_rules() {
            for (category, rules) in categories {
                text.blank_line();
                text.rule(
                    &category,
                    rules.into_iter().map(|(it, share)| ([it], share)),
                );
            }
            return text.finish();
        }
        let categories = (0..layout.categories).into_par_iter().map(write_category);
        for category in categories.collect::<Vec<_>>() {
            text.blank_line();
            text.append(category);
        }
        text.finish()
    }

    /// The number of rules in the text.
    pub(super) fn parameters(&self) -> usize {
        match self.tied_rules() {
            Some(categories) => categories.iter().map(|(_, rules)| rules.len()).sum(),
            None => self.model.layout.rows() * self.model.layout.categories,
        }
    }

    pub(super) fn name(&self) -> &'static str {
        match self.model.layout.form {
            Form::Dependency if self.model.tied.is_some() => "tied dependency grammar",
            Form::Dependency => "dependency grammar",
            Form::ChomskyNormal => "normal-form grammar",
        }
    }

    fn tied_rules(&self) -> Option<Vec<Alternatives>> {
        let tied = self.model.tied.as_ref()?;
        Some(tied_rules::rules(
            tied,
            &self.category_names(),
            &self.spelled_words(),
        ))
    }

    fn category_names(&self) -> Vec<String> {
        let name = |category| match category {
            START => "S".to_owned(),
            _ => format!("X{category}"),
        };
        (0..self.model.layout.categories).map(name).collect()
    }

    fn spelled_words(&self) -> Vec<String> {
        let words = 0..self.words.word_count() as u32;
        words
            .map(|word| spell::word(self.words.name(word)).to_string())
            .collect()
    }

    fn description(&self) -> String {
        let layout = &self.model.layout;
        let shapes = match layout.form {
            _ if self.model.tied.is_some() => tied_rules::LEGEND,
            Form::Dependency => {
                "A -> B ^A makes B depend on A, A -> 'word' is a content word, and\n\
                 A -> B @'word' puts a function word after B."
            }
            Form::ChomskyNormal => "Each rule is A -> B ^C or A -> 'word'.",
        };
        format!(
            "A {} with {} categories, learned from {} sentences in {} passes with seed {}.\n\
             {shapes}\n\
             '<unk>' and '<unk:function>' stand for the content and function words that it lacks.",
            self.name(),
            layout.categories,
            self.sentences.len(),
            self.passes.len(),
            self.seed,
        )
    }
}
