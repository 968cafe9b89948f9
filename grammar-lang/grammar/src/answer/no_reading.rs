//! Why a sentence has no reading.

use std::fmt;

use kakari_engine::{Budget, CategoryId, Grammar, NearReading, Parser, PatternId, Stopped, Token};
use kakari_syntax::spell;

use super::{Answer, Untyped, deciding};
use crate::near::{did_you_mean, near_word};
use crate::{LoadedGrammar, Words, wording};

/// How many forbidden trees are put back, one at a time, to find the one that removes the last
/// reading.
const MOST_PATTERNS_TRIED: usize = 32;

/// Why a sentence has no reading. It displays as a clause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NoReading {
    /// What the grammar lacks or forbids.
    pub cause: Cause,
    /// What `%input text` would mend, for a grammar without it.
    pub untyped: Option<Untyped>,
    clause: String,
}

/// What keeps a sentence from having a reading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Cause {
    /// The grammar is empty.
    NoRules,
    /// No rule has these words, by their positions in the [plainest](Words::plainest) cut.
    UnknownWords(Vec<usize>),
    /// Forbidden trees remove its readings.
    Forbidden {
        /// If they are all that are needed, the last removes the last reading.
        patterns: Vec<PatternId>,
        /// Whether they are.
        are_all: bool,
    },
    /// The rules make this tree, but its features clash.
    Clash(Box<NearReading>),
    /// No rule joins these, the largest phrases.
    Phrases(Vec<(CategoryId, Vec<Token>)>),
    /// It has readings, but none agrees with these of the question's decisions, by their positions.
    Decisions(Vec<usize>),
    /// The search for the cause was stopped.
    Stopped(Stopped),
}

impl fmt::Display for NoReading {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.clause)
    }
}

impl LoadedGrammar {
    /// Why a sentence that has no reading has none.
    pub fn no_reading(&self, words: &Words, parser: &mut Parser, budget: &Budget) -> NoReading {
        let cause = cause(self.compiled(), words, parser, budget).unwrap_or_else(Cause::Stopped);
        let may_be_misread = matches!(cause, Cause::UnknownWords(_) | Cause::Phrases(_));
        let untyped = may_be_misread
            .then(|| self.untyped(words, parser, budget))
            .flatten();
        let clause = describe(self, words.plainest(), &cause, untyped.is_none());
        let further = [
            guesses(self.compiled(), words, &cause),
            untyped.as_ref().map(Untyped::to_string),
            misreading(self, &cause),
        ];
        let mut no_reading = NoReading {
            cause,
            untyped,
            clause,
        };
        further
            .into_iter()
            .for_each(|clause| no_reading.add(clause));
        no_reading
    }
}

impl NoReading {
    pub(super) fn of_conflict(conflict: Vec<usize>, answer: &Answer) -> Self {
        let (decisions, tokens) = (&answer.question.decisions, &answer.tokens);
        Self {
            clause: deciding::describe_conflict(&conflict, decisions, tokens),
            cause: Cause::Decisions(conflict),
            untyped: None,
        }
    }

    pub(super) fn add(&mut self, clause: Option<String>) {
        let joint = if self.clause.ends_with('?') {
            " Also, "
        } else {
            "; "
        };
        self.clause
            .extend(clause.map(|clause| format!("{joint}{clause}")));
    }
}

fn cause(
    grammar: &Grammar,
    words: &Words,
    parser: &mut Parser,
    budget: &Budget,
) -> Result<Cause, Stopped> {
    if grammar.rules().len() == 0 {
        return Ok(Cause::NoRules);
    }
    let unknown = grammar.unknown_words(words.plainest());
    if !unknown.is_empty() {
        return Ok(Cause::UnknownWords(unknown));
    }
    // Each reading that is left is charged to the first pattern that matches it. When none is
    // left, the latest of those patterns is the one that took the last reading.
    let mut patterns: Vec<PatternId> = Vec::new();
    let mut are_all = false;
    while !are_all && patterns.len() < MOST_PATTERNS_TRIED {
        let kept = patterns
            .iter()
            .map(|&pattern| grammar.pattern(pattern).clone());
        let lenient = grammar.with_forbidden(kept.collect());
        let chart = words.chart(&lenient, parser, budget)?;
        let matches = chart
            .best()?
            .map(|best| grammar.forbidden_matches_in(&best));
        match matches.iter().flatten().map(|found| found.pattern).min() {
            Some(pattern) => patterns.push(pattern),
            None if patterns.is_empty() => {
                // With more clashes than words, the tree is an accident of the bare rules.
                let is_near =
                    |near: &NearReading| near.clashes.len() <= words.plainest().len().max(3);
                if let Some(near) = chart.near_reading()?.filter(is_near) {
                    return Ok(Cause::Clash(near.into()));
                }
                let phrases = chart.largest_phrases().into_iter();
                let phrases = phrases.map(|(category, span)| (category, words.within(span)));
                return Ok(Cause::Phrases(phrases.collect()));
            }
            None => are_all = true,
        }
    }
    patterns.sort_unstable();
    Ok(Cause::Forbidden { patterns, are_all })
}

/// Where the cause is likely in how the whole grammar was read.
fn misreading(loaded: &LoadedGrammar, cause: &Cause) -> Option<String> {
    let grammar = loaded.compiled();
    match cause {
        Cause::UnknownWords(_) if grammar.words().next().is_none() => {
            let spelling = loaded.conversion(loaded.root())?.spelling;
            Some(format!("this is {spelling}, which needs `kakari convert`"))
        }
        Cause::Phrases(_) => {
            let likelier = spell::category(grammar.category_name(loaded.likelier_start()?));
            Some(format!(
                "the start is the first rule's category: add `%start {likelier}`"
            ))
        }
        _ => None,
    }
}

/// Names the words that classes of unknown words stood in for.
fn guesses(grammar: &Grammar, words: &Words, cause: &Cause) -> Option<String> {
    let tokens = match cause {
        Cause::Phrases(phrases) if words.has_cuts() => phrases
            .iter()
            .flat_map(|(_, tokens)| tokens)
            .cloned()
            .collect(),
        Cause::Clash(near) => words.tokens(Some(&near.reading)),
        _ => words.plainest().to_vec(),
    };
    let mut forms: Vec<&str> = Vec::new();
    for form in grammar
        .guessed_words(&tokens)
        .into_iter()
        .map(|word| &tokens[word].form[..])
    {
        forms.extend((!forms.contains(&form)).then_some(form));
    }
    let listed = forms
        .iter()
        .map(|form| format!("`{form}`"))
        .collect::<Vec<_>>();
    Some(match listed.split_last()? {
        (only, []) => format!("{only} is not listed, and was guessed"),
        (last, others) => format!(
            "{} and {last} are not listed, and were guessed",
            others.join(", ")
        ),
    })
}

/// `suggests` tells whether an unknown word may be a misspelt one.
fn describe(loaded: &LoadedGrammar, tokens: &[Token], cause: &Cause, suggests: bool) -> String {
    let grammar = loaded.compiled();
    let titles = |patterns: &[PatternId]| {
        wording::list(
            patterns
                .iter()
                .map(|&pattern| loaded.pattern_title(pattern)),
        )
    };
    let start = grammar
        .start()
        .map_or("", |start| grammar.category_name(start));
    match cause {
        Cause::NoRules => "the grammar has no rules".to_owned(),
        Cause::UnknownWords(words) => match words[..] {
            [word] => {
                let form = &tokens[word].form;
                let near = did_you_mean(near_word(grammar, form).filter(|_| suggests));
                format!("unknown word `{form}` (word {}){near}", word + 1)
            }
            _ => {
                let forms = words.iter().map(|&word| &tokens[word].form);
                format!("unknown words {}", wording::list(forms))
            }
        },
        Cause::Forbidden { patterns, are_all } => match patterns.split_at(patterns.len() - 1) {
            _ if !are_all => format!(
                "forbidden trees remove them all, among them {}",
                titles(patterns)
            ),
            ([], only) => format!("forbidden tree {} removes every reading", titles(only)),
            (others, last) => format!(
                "forbidden tree {} removes the last one, after {}",
                titles(last),
                titles(others)
            ),
        },
        Cause::Clash(near) => loaded.describe_clashes(near),
        Cause::Phrases(_) if tokens.is_empty() => {
            format!("it has no words, and `{start}` cannot be empty")
        }
        Cause::Phrases(phrases) if phrases.is_empty() => "its words form no phrase".to_owned(),
        Cause::Phrases(phrases) => {
            let phrase = |(category, tokens): &(CategoryId, Vec<Token>)| {
                let name = grammar.category_name(*category);
                // A part of a phrase goes by the name of the whole.
                let whole = || name.split(['<', '|', '^']).next().unwrap_or(name);
                format!(
                    "[{} {}]",
                    loaded.shown_label(name).unwrap_or_else(whole),
                    wording::words(tokens)
                )
            };
            let phrases: Vec<String> = phrases.iter().map(phrase).collect();
            format!(
                "no `{start}` covers it, and the largest phrases are {}",
                phrases.join(" ")
            )
        }
        Cause::Decisions(_) => "the decisions remove every reading".to_owned(),
        Cause::Stopped(stopped) => format!(
            "the cause is not known, because {}",
            loaded.describe_stop(*stopped)
        ),
    }
}
