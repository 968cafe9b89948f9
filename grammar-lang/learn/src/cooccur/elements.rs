//! The case elements of one sentence, each as its head, function and filler.

use std::sync::Arc;

use kakari_engine::{
    Attribute, CaseElement, Column, Grammar, MAX_WORDS, Parser, Place, Preferences, Ranking,
};
use kakari_formats::Sentence;
use kakari_grammar::{Harvest, LoadedGrammar, Question, Tags};

use super::Settings;
use crate::eval::GoldHeads;

/// A token carries the number of its own unit in one of these facts, and that of its gold head in
/// the other.
const OWN_NUMBER: Attribute = Attribute::Opening;
const HEAD_NUMBER: Attribute = Attribute::Subtag;
/// The factor for a gold dependency, which outweighs the rules' probabilities.
const GOLD_FACTOR: f64 = 1e9;

type Elements = Result<Vec<[String; 3]>, String>;

pub(super) struct Source<'a> {
    grammar: &'a LoadedGrammar,
    settings: &'a Settings,
    /// The same rules, under which the best reading is the one with the most gold dependencies.
    guided: Grammar,
}

impl<'a> Source<'a> {
    pub(super) fn new(grammar: &'a LoadedGrammar, settings: &'a Settings) -> Self {
        let mut preferences = Preferences::default();
        let columns = [
            Column::Word(Place::Dependent, HEAD_NUMBER),
            Column::Word(Place::Head, OWN_NUMBER),
        ];
        let table = preferences.add_table(&columns);
        let table = table.expect("both columns are about dependencies");
        for number in (0..MAX_WORDS).map(|number| number.to_string()) {
            preferences.add_row(table, &[Some(&number), Some(&number)], GOLD_FACTOR);
        }
        let guided = (grammar.compiled().with_tables(Arc::default()))
            .with_preferences(Arc::new(preferences))
            .with_ranking(Ranking::Probability);
        Self {
            grammar,
            settings,
            guided,
        }
    }

    pub(super) fn elements(&self, sentence: &Sentence, parser: &mut Parser) -> Elements {
        // As in `parse`, the tags of a tree are part of its analysis.
        let tags = match sentence.tree {
            Some(_) => Tags::Hidden,
            None => Tags::Given,
        };
        match self.settings.threshold {
            Some(_) => self.confident(sentence.clone(), tags, parser),
            None => self.gold(sentence.clone(), parser),
        }
    }

    fn confident(&self, sentence: Sentence, tags: Tags, parser: &mut Parser) -> Elements {
        let mut question = Question::default();
        (question.readings, question.threshold) = (0, self.settings.threshold);
        (question.tags, question.budget) = (tags, self.settings.budget.clone());
        let answer = self.grammar.answer(sentence, &question, parser);
        if let Some(failure) = &answer.failure {
            return Err(failure.to_string());
        }
        let harvest = Harvest::of(&answer, self.grammar);
        let each =
            |(element, count): ([&str; 3], u64)| vec![element.map(String::from); count as usize];
        Ok(harvest.elements().flat_map(each).collect())
    }

    /// Functions and lemmas are the grammar's, so it must find the gold analysis among its readings.
    /// Where it lacks that, the nearest reading gives the elements that the two share.
    fn gold(&self, mut sentence: Sentence, parser: &mut Parser) -> Elements {
        let (grammar, tokenizer) = (self.grammar.compiled(), self.grammar.tokenizer());
        sentence.fit_to(grammar);
        let mut tokens = tokenizer.tokens(&sentence, Tags::Given);
        let words = |it: CaseElement| [it.head, it.function, it.filler];
        let heads = match &sentence.tree {
            Some(tree) => match grammar.derive_tokens(tree, &tokens) {
                Ok(reading) => return Ok(reading.case_elements.into_iter().map(words).collect()),
                Err(_) => Some(GoldHeads::of_tree(tree, |_| None)),
            },
            None => GoldHeads::of_corpus(&sentence, tokenizer.reads_bunsetsu(&sentence)),
        };
        let links = Vec::from_iter(heads.iter().flat_map(GoldHeads::links));
        if links.is_empty() && tokens.len() > 1 {
            return Err("the sentence has no gold tree and no gold heads".to_owned());
        }
        let mut facts = vec![Vec::new(); tokens.len()];
        for [dependent, head] in &links {
            for (unit, fact) in [(dependent, HEAD_NUMBER), (head, OWN_NUMBER)] {
                for facts in facts.get_mut(unit.clone()).unwrap_or_default() {
                    facts.push((fact, head.start.to_string()));
                }
            }
        }
        for (token, facts) in tokens.iter_mut().zip(facts) {
            token.facts = facts.into();
        }
        let chart = parser.parse(&self.guided, &tokens, &self.settings.budget);
        let best = chart.and_then(|chart| chart.best());
        let best = best.map_err(|stopped| stopped.to_string())?;
        let is_gold = |it: &CaseElement| {
            links.iter().any(|[dependent, head]| {
                dependent.contains(&it.filler_position) && head.contains(&it.head_position)
            })
        };
        let elements = best.ok_or("the sentence has no reading")?.case_elements;
        Ok(elements.into_iter().filter(is_gold).map(words).collect())
    }
}
