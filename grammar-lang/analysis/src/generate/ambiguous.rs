//! The search for the shortest sentence with two readings.
//!
//! Ambiguity is undecidable, so this lists the language by length and asks the parser. Words that
//! the grammar cannot tell apart are tried once.

use std::collections::BTreeSet;
use std::rc::Rc;

use kakari_engine::{
    Budget, CategoryId, Grammar, Parser, PatternPart, Reading, Rule, Stopped, Symbol, Token, WordId,
};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::shortest::Shortest;

/// The words that may be written while phrases are listed, which bounds time and memory.
const MAX_WORK: usize = 12_000_000;

/// How a search for an ambiguous sentence ended.
#[derive(Clone, Debug)]
pub enum Ambiguity {
    /// The two best readings of a sentence. No shorter sentence has two.
    Found(Box<[Reading; 2]>),
    /// No sentence of up to `words` words has two readings.
    NotFound {
        /// The greatest length that was searched in full.
        words: usize,
        /// How many sentences were parsed.
        sentences: usize,
    },
}

/// Tries all sentences from the shortest up, until `max_words` or until they are too many.
/// `on_length` is told each length as its turn comes.
pub fn find_ambiguity(
    grammar: &Grammar,
    max_words: usize,
    budget: &Budget,
    on_length: impl Fn(usize),
) -> Result<Ambiguity, Stopped> {
    let mut language = Language::new(grammar);
    let (mut words, mut sentences) = (0, 0);
    for length in 0..=max_words {
        on_length(length);
        let start = grammar.start().map(Symbol::Category);
        let Some(candidates) = start.and_then(|start| language.phrases(start, length)) else {
            break;
        };
        let two_readings = |parser: &mut Parser, sentence: &Words| {
            let tokens: Vec<Token> = sentence
                .iter()
                .map(|&word| Token::new(grammar.word_name(word)))
                .collect();
            let chart = parser.parse(grammar, &tokens, budget)?;
            if chart.count()?.to_u64().is_some_and(|count| count < 2) {
                return Ok(None);
            }
            let best: Vec<Reading> = chart.readings().take(2).collect::<Result<_, _>>()?;
            Ok(Box::try_from(best).ok())
        };
        let outcomes = candidates
            .par_iter()
            .map_init(Parser::default, two_readings);
        if let Some(found) = outcomes.find_map_first(Result::transpose) {
            return found.map(Ambiguity::Found);
        }
        (words, sentences) = (length, sentences + candidates.len());
    }
    Ok(Ambiguity::NotFound { words, sentences })
}

type Words = Vec<WordId>;

/// The words of each category's phrases by length, listed when they are first needed.
struct Language<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    /// By word, whether it stands for its kind.
    is_tried: Vec<bool>,
    listed: FxHashMap<(CategoryId, usize), Rc<[Words]>>,
    work: usize,
}

impl<'a> Language<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            shortest: Shortest::new(grammar),
            is_tried: representatives(grammar),
            listed: FxHashMap::default(),
            work: 0,
        }
    }

    /// `None` once the work is used up. It calls itself only for fewer words.
    fn phrases(&mut self, symbol: Symbol, length: usize) -> Option<Rc<[Words]>> {
        let category = match symbol {
            _ if self.shortest.of(symbol).is_none_or(|least| length < least) => {
                return Some(Rc::new([]));
            }
            Symbol::Word(word) if length == 1 && self.is_tried[word.index()] => {
                return Some(Rc::new([vec![word]]));
            }
            Symbol::Word(_) => return Some(Rc::new([])),
            Symbol::Category(_) if length == 0 => return Some(Rc::new([Vec::new()])),
            Symbol::Category(category) => category,
        };
        if let Some(listed) = self.listed.get(&(category, length)) {
            return Some(listed.clone());
        }
        let mut found = BTreeSet::new();
        let (mut reached, mut to_do) = (FxHashSet::from_iter([category]), vec![category]);
        while let Some(category) = to_do.pop() {
            for &id in self.grammar.rules_of(category) {
                let rule = self.grammar.rule(id);
                self.spend(rule.children.len())?;
                let Some(least) = self.shortest.of_rule(rule).filter(|&least| least <= length)
                else {
                    continue;
                };
                found.extend(self.divided(rule, least, length)?);
                // A child whose sisters can all be empty may have all the words itself.
                for child in &rule.children {
                    if let Symbol::Category(only) = child.symbol
                        && self.shortest.of(child.symbol) == Some(least)
                        && reached.insert(only)
                    {
                        to_do.push(only);
                    }
                }
            }
        }
        let found: Rc<[Words]> = found.into_iter().collect();
        self.listed.insert((category, length), found.clone());
        Some(found)
    }

    /// The phrases of a rule in which no child phrase has all the words.
    fn divided(&mut self, rule: &Rule, least: usize, length: usize) -> Option<BTreeSet<Words>> {
        let mut beginnings = BTreeSet::from([Words::new()]);
        let mut still_needed = least;
        for (index, child) in rule.children.iter().enumerate() {
            still_needed -= self.shortest.of(child.symbol)?;
            let is_phrase = matches!(child.symbol, Symbol::Category(_));
            let mut longer = BTreeSet::new();
            for beginning in &beginnings {
                let room = length - beginning.len() - still_needed;
                let fewest = if index + 1 == rule.children.len() {
                    room
                } else {
                    0
                };
                for own in (fewest..=room).filter(|&own| !is_phrase || own < length) {
                    self.spend(1)?;
                    for phrase in self.phrases(child.symbol, own)?.iter() {
                        self.spend(1 + beginning.len() + own)?;
                        longer.insert([&beginning[..], phrase].concat());
                    }
                }
            }
            beginnings = longer;
        }
        beginnings.retain(|words| words.len() == length);
        Some(beginnings)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work += work;
        (self.work <= MAX_WORK).then_some(())
    }
}

/// By word: whether it is the first with its categories and features, or has a part of its own in a longer
/// rule or a forbidden tree.
fn representatives(grammar: &Grammar) -> Vec<bool> {
    let mut is_tried = vec![false; grammar.words().len()];
    let mut categories: Vec<Vec<(CategoryId, u32)>> = vec![Vec::new(); is_tried.len()];
    let mut senses = FxHashSet::default();
    for (id, rule) in grammar.rules() {
        let category = (rule.category, grammar.feature_identity(id));
        for child in &rule.children {
            let Symbol::Word(word) = child.symbol else {
                continue;
            };
            if rule.children.len() > 1 {
                is_tried[word.index()] = true;
            } else if senses.insert((category, child, rule.function_child)) {
                categories[word.index()].push(category);
            }
        }
    }
    for part in grammar.forbidden().flat_map(|(_, pattern)| pattern.parts()) {
        if let PatternPart::Word(word) = part {
            is_tried[word.index()] = true;
        }
    }
    let mut kinds = FxHashSet::default();
    for (is_tried, mut categories) in is_tried.iter_mut().zip(categories) {
        categories.sort_unstable();
        *is_tried = *is_tried || kinds.insert(categories);
    }
    is_tried
}
