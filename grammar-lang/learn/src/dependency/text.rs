//! A trained model as the text of a grammar.

use kakari_syntax::spell;
use rayon::prelude::*;

use super::model::{Expansion, START};
use super::{Form, Learned};
use crate::writer::GrammarText;

impl Learned {
    /// The grammar, with each category's most probable rules first.
    pub fn text(&self) -> String {
        let layout = &self.model.layout;
        let name = |category| match category {
            START => "S".to_owned(),
            _ => format!("X{category}"),
        };
        let names: Vec<String> = (0..layout.categories).map(name).collect();
        let words: Vec<_> = (0..self.words.word_count() as u32)
            .map(|word| spell::word(self.words.name(word)))
            .collect();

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
        let categories = (0..layout.categories).into_par_iter().map(write_category);
        for category in categories.collect::<Vec<_>>() {
            text.blank_line();
            text.append(category);
        }
        text.finish()
    }

    fn description(&self) -> String {
        let layout = &self.model.layout;
        let shapes = match layout.form {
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
            layout.form.name(),
            layout.categories,
            self.sentences.len(),
            self.passes.len(),
            self.seed,
        )
    }
}
