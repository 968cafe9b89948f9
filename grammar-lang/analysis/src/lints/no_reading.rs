use std::cmp::Reverse;
use std::ops::Range;

use kakari_engine::{
    Budget, CategoryId, Count, Grammar, Parser, PatternId, RuleId, Stopped, Symbol, Token,
};
use kakari_syntax::{StatementKind, spell};

use super::{Manual, wording};
use crate::fixes::{NewRule, add_rules};
use crate::near::{SpellChecker, did_you_mean};
use crate::{Analysis, Edit, Example, ExampleKind, Finding, Fix, Lint, Outcome, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A sentence after `parse` has no reading.",
    explanation: "\
The finding names the cause. A word may be in no rule: the editor offers to add it to each category
that gives the sentence a reading. A forbidden tree may have removed the last reading. Otherwise it
lists the largest phrases that the rules do make, and the missing rule is one that would join them.

Sentences are split at white space only, so punctuation needs a space before it.",
    example: Some([
        "S -> N V\nN -> 'birds'\nV -> 'sing'\nparse \"birds fly\"\n",
        "S -> N V\nN -> 'birds'\nV -> 'sing' | 'fly'\nparse \"birds fly\"\n",
    ]),
};

/// How many forbidden trees are put back, one at a time, to find the one that removes the last
/// reading.
const MOST_PATTERNS_TRIED: usize = 32;
/// How many categories an unknown word is tried in.
const MOST_CATEGORIES_TRIED: usize = 24;

enum Cause {
    NoRules,
    UnknownWords(Vec<usize>),
    /// These remove readings. If they are all that are needed, the last removes the last one.
    Forbidden {
        patterns: Vec<PatternId>,
        are_all: bool,
    },
    Phrases(Vec<(CategoryId, Range<usize>)>),
}

impl Analysis {
    /// Why a sentence that has no reading has none, as a clause: an unknown word, a forbidden
    /// tree, or else the largest phrases that were found.
    pub fn why_no_reading(&self, tokens: &[Token], parser: &mut Parser, budget: &Budget) -> String {
        match cause(self.grammar(), tokens, parser, budget) {
            Ok(cause) => describe(self, tokens, &cause),
            Err(stopped) => format!("the cause is not known, because {stopped}"),
        }
    }
}

pub(super) fn check(
    analysis: &Analysis,
    example: &Example,
    outcome: &Outcome,
    parser: &mut Parser,
    budget: &Budget,
    with_fixes: bool,
) -> Option<Finding> {
    let needs_reading = match &example.kind {
        ExampleKind::Parse { readings } => !readings.as_ref().is_some_and(Count::is_zero),
        kind => matches!(kind, ExampleKind::Dependencies { .. }),
    };
    if !needs_reading || outcome.best.is_some() || outcome.stopped.is_some() {
        return None;
    }
    let (grammar, damage, tokens) = (analysis.grammar(), &analysis.damage, &example.tokens);
    let finding = |reason: String| {
        let message = format!("this sentence has no reading: {reason}");
        Finding::new(Lint::NoReading, example.place, message)
    };
    let Ok(cause) = cause(grammar, tokens, parser, budget) else {
        return Some(finding(
            "the search for the cause reached its limit".to_owned(),
        ));
    };
    let finding = finding(describe(analysis, tokens, &cause));
    match cause {
        Cause::UnknownWords(words) => {
            words
                .iter()
                .find(|&&word| !damage.may_mention(&tokens[word].form))?;
            let fixes = match words[..] {
                [word] if with_fixes => word_fixes(analysis, example, word, parser, budget),
                _ => Vec::new(),
            };
            Some(
                finding
                    .with_hint(word_hint(grammar, &tokens[words[0]].form))
                    .with_fixes(fixes),
            )
        }
        _ if damage.lacks_rules(grammar) => None,
        Cause::Forbidden { patterns, .. } => {
            let place = |&pattern: &PatternId| analysis.pattern_source(pattern).place();
            let related = patterns
                .iter()
                .rev()
                .map(|at| (place(at), "this removes a reading"));
            Some(
                finding
                    .with_hint("narrow the pattern, or remove it")
                    .with_related(related),
            )
        }
        Cause::Phrases(_) => Some(finding.with_hint("add a rule that joins these phrases")),
        Cause::NoRules => Some(finding.with_hint("write a rule, or `%include` a grammar")),
    }
}

fn cause(
    grammar: &Grammar,
    tokens: &[Token],
    parser: &mut Parser,
    budget: &Budget,
) -> Result<Cause, Stopped> {
    if grammar.rules().len() == 0 {
        return Ok(Cause::NoRules);
    }
    let unknown = grammar.unknown_words(tokens);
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
        let chart = parser.parse(&lenient, tokens, budget)?;
        let matches = chart
            .best()?
            .map(|best| grammar.forbidden_matches(&best.tree));
        match matches.iter().flatten().map(|found| found.pattern).min() {
            Some(pattern) => patterns.push(pattern),
            None if patterns.is_empty() => return Ok(Cause::Phrases(chart.largest_phrases())),
            None => are_all = true,
        }
    }
    patterns.sort_unstable();
    Ok(Cause::Forbidden { patterns, are_all })
}

fn describe(analysis: &Analysis, tokens: &[Token], cause: &Cause) -> String {
    let grammar = analysis.grammar();
    let titles = |patterns: &[PatternId]| {
        wording::list(
            patterns
                .iter()
                .map(|&pattern| analysis.pattern_title(pattern)),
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
                let near = did_you_mean(near_word(grammar, form));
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
        Cause::Phrases(_) if tokens.is_empty() => {
            format!("it has no words, and `{start}` cannot be empty")
        }
        Cause::Phrases(phrases) if phrases.is_empty() => "its words form no phrase".to_owned(),
        Cause::Phrases(phrases) => {
            let phrase = |(category, span): &(CategoryId, Range<usize>)| {
                let words = wording::words(&tokens[span.clone()]);
                format!("[{} {words}]", grammar.category_name(*category))
            };
            let phrases: Vec<String> = phrases.iter().map(phrase).collect();
            format!(
                "no `{start}` covers it, and the largest phrases are {}",
                phrases.join(" ")
            )
        }
    }
}

fn near_word<'a>(grammar: &'a Grammar, form: &str) -> Option<&'a str> {
    SpellChecker::new(grammar.words().map(|word| grammar.word_name(word))).nearest(form)
}

fn word_hint(grammar: &Grammar, form: &str) -> String {
    let is_mark = |character: char| !character.is_alphanumeric();
    let bare = form.trim_matches(is_mark);
    let straight = form.replace(['‘', '’'], "'").replace(['“', '”'], "\"");
    if straight != form && grammar.find_word(&straight).is_some() {
        "the sentence has a curly quote where the grammar has a straight one".to_owned()
    } else if bare != form && grammar.find_word(bare).is_some() {
        format!("words are split at white space only: set `{bare}` apart from its punctuation")
    } else {
        format!(
            "add the word to a category, as in `N -> {}`",
            spell::word(form)
        )
    }
}

/// Each is offered only if it gives the sentence a reading.
fn word_fixes(
    analysis: &Analysis,
    example: &Example,
    position: usize,
    parser: &mut Parser,
    budget: &Budget,
) -> Vec<Fix> {
    let grammar = analysis.grammar();
    let mut has_reading = |token: Token| {
        let mut tokens = example.tokens.clone();
        tokens[position] = token;
        let chart = parser.parse(grammar, &tokens, budget);
        (chart.and_then(|chart| chart.has_reading()) == Ok(true)).then_some(tokens)
    };
    let form = &example.tokens[position].form;
    let mut fixes = Vec::from_iter(near_word(grammar, form).and_then(|near| {
        let Place { file, span } = example.place;
        let statement = analysis.file(file).syntax().statement_at(span.start())?;
        let StatementKind::Parse { sentence, .. } = statement.kind else {
            return None;
        };
        let words = wording::words(&has_reading(Token::new(near))?);
        let edit = Edit::new(Place::new(file, sentence.span), spell::string(&words));
        Some(Fix::offer(
            format!("Change `{form}` to `{near}`"),
            vec![edit],
        ))
    }));
    for category in word_categories(grammar) {
        let name = grammar.category_name(category);
        if has_reading(Token::new(form).with_tag(name)).is_some() {
            let rule = NewRule::of_word(name, form);
            let title = format!("Add the rule `{rule}`");
            fixes.push(Fix::offer(title, add_rules(analysis, &[rule])));
        }
    }
    fixes
}

/// The categories with the most words of their own, which are the open classes.
fn word_categories(grammar: &Grammar) -> Vec<CategoryId> {
    let is_word = |rule: &&RuleId| matches!(&grammar.rule(**rule).children[..], [only] if matches!(only.symbol, Symbol::Word(_)));
    let words = |category| grammar.rules_of(category).iter().filter(is_word).count();
    let mut categories: Vec<_> = grammar.categories().filter(|&at| words(at) > 0).collect();
    categories.sort_by_cached_key(|&category| Reverse(words(category)));
    categories.truncate(MOST_CATEGORIES_TRIED);
    categories
}
