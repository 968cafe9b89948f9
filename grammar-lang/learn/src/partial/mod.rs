//! The three models of the partial-parsing paper (§3.1), over one bunsetsu grammar.
//!
//! The engine lists a sentence's likeliest readings under the PCFG. Each model ranks those again,
//! and its confidences are estimated from its own best (formula 8).

mod automaton;
mod classes;
mod pglr;

use std::num::NonZeroUsize;

use kakari_engine::{Budget, Grammar, Parser, Stopped, Token, WordId, estimate_confidence};
use kakari_formats::Sentence;
use rayon::prelude::*;

use self::classes::{Bunsetsu, Classes};
use self::pglr::Pglr;
use crate::Progress;
use crate::cooccur::{Base, Counts, Estimator};
use crate::eval::{self, Curves, GoldHeads, Guess, Measure};

/// The paper counts sentences of up to so many bunsetsu, without so many at the end.
const PAPERS_LONGEST: usize = 10;
const PAPERS_SKIPPED: usize = 2;
/// The least number of the PCFG's readings that are ranked again.
const CANDIDATES: usize = 500;
/// So many sentences' candidates are held at a time.
const BATCH: usize = 256;
/// Chosen on held-out training sentences.
const PGLR_SMOOTHING: f64 = 4.0;

/// How to compare.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The number of best readings from which the paper's models estimate confidence.
    pub estimate: NonZeroUsize,
    /// What one sentence may take.
    pub budget: Budget,
}

/// What one model does on a corpus. The curves have its name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The rules, actions, case elements or rows that it learned a number for.
    pub parameters: usize,
    /// Over all attachments.
    pub all: Curves,
    /// As the paper counts: in sentences of up to ten bunsetsu, without the last two.
    pub as_in_paper: Curves,
}

/// A reading as each bunsetsu's head, with its log probability.
type Candidate = (Vec<Option<usize>>, f64);

impl Default for Settings {
    fn default() -> Self {
        Self {
            estimate: NonZeroUsize::new(50).expect("50 is not 0"),
            budget: Budget::default(),
        }
    }
}

/// Learns PCFG, PGLR and L-PGLR from `treebank`, and measures them on `corpus` between the next
/// bunsetsu as a baseline and the grammar `own`. A sentence that is cut short counts as wrong.
/// `None` if either has no bunsetsu dependencies.
pub fn compare(
    treebank: &[Sentence],
    corpus: &[Sentence],
    own: &Grammar,
    settings: &Settings,
    progress: &dyn Progress,
) -> Option<Vec<Comparison>> {
    let has_heads = |it: &&Sentence| it.bunsetsu.iter().any(|bunsetsu| bunsetsu.head.is_some());
    corpus.iter().find(has_heads)?;
    treebank.iter().find(has_heads)?;
    let with_bunsetsu = |it: &&Sentence| !it.bunsetsu.is_empty();
    let corpus = Vec::from_iter(corpus.iter().filter(with_bunsetsu).cloned());
    let treebank = Vec::from_iter(treebank.iter().filter(with_bunsetsu));

    let described: Vec<_> = treebank.par_iter().map(|it| Bunsetsu::all_of(it)).collect();
    let classes = Classes::new(described.iter().flatten());
    let mut pglr = Pglr::new(&classes.grammar, PGLR_SMOOTHING);
    let (mut trees, mut counts) = (Vec::new(), Counts::default());
    for (sentence, bunsetsu) in treebank.iter().zip(&described) {
        let heads = Vec::from_iter(sentence.bunsetsu.iter().map(|it| it.head));
        if let Some(tree) = classes.tree(&classes.words(bunsetsu), &heads) {
            pglr.train(&tree);
            trees.push(tree);
            case_elements(bunsetsu, &heads).for_each(|it| counts.add(it.map(String::from)));
        }
    }
    let (pcfg, rules) = classes.pcfg(trees.iter().map(Vec::as_slice));
    let thesaurus = pcfg.tables().thesaurus();
    let lexical = Estimator::new(&counts, thesaurus, [].into_iter(), Base::Frequency);

    let as_in_paper = eval::Settings {
        longest: Some(PAPERS_LONGEST),
        skipped_last: PAPERS_SKIPPED,
        ..eval::Settings::default()
    };
    let countings = [eval::Settings::default(), as_in_paper];
    let models = [
        ("next bunsetsu", 0),
        ("PCFG", rules),
        ("PGLR", pglr.parameters()),
        ("L-PGLR", pglr.parameters() + counts.len()),
    ];
    let mut guesses = models.map(|_| [Vec::<Guess>::new(), Vec::new()]);
    progress.begin("Ranking readings under the paper's models", corpus.len());
    for batch in corpus.chunks(BATCH) {
        let list = |parser: &mut Parser, sentence: &Sentence| {
            let bunsetsu = Bunsetsu::all_of(sentence);
            let words = classes.words(&bunsetsu);
            let listed = candidates(&pcfg, &words, settings, parser).unwrap_or_default();
            progress.advance(1);
            (bunsetsu, words, listed)
        };
        let listed: Vec<_> = batch.par_iter().map_init(Parser::default, list).collect();
        for (sentence, (bunsetsu, words, by_pcfg)) in batch.iter().zip(listed) {
            let next = (1..=words.len()).map(|head| (head < words.len()).then_some(head));
            let by_pglr = by_pcfg.iter().filter_map(|(heads, _)| {
                let tree = classes.tree(&words, heads)?;
                Some((heads.clone(), pglr.log_probability(&tree)))
            });
            let by_pglr = Vec::from_iter(by_pglr);
            let with_words = by_pglr.iter().map(|(heads, log)| {
                let elements = case_elements(&bunsetsu, heads);
                let logs = elements.map(|[verb, case, noun]| lexical.ratio(verb, case, noun).ln());
                (heads.clone(), log + logs.sum::<f64>())
            });
            let with_words = Vec::from_iter(with_words);
            let ranked = [vec![(next.collect(), 0.0)], by_pcfg, by_pglr, with_words];
            for (mut readings, guesses) in ranked.into_iter().zip(&mut guesses) {
                readings.sort_by(|one, other| other.1.total_cmp(&one.1));
                readings.truncate(settings.estimate.get());
                let estimate = estimate_confidence(&readings, None);
                for (counting, guesses) in countings.iter().zip(guesses) {
                    let gold = GoldHeads::of_corpus(sentence, true)?;
                    let gold = gold.without_last(counting.skipped_last);
                    if counting.counts(sentence) {
                        guesses.extend(gold.guesses(|word, head| estimate.of(word, head)));
                    }
                }
            }
        }
    }

    let comparison = |parameters, [all, as_in_paper]: [Curves; 2]| Comparison {
        parameters,
        all,
        as_in_paper,
    };
    let of_own = countings.map(|mut counting| {
        (counting.required, counting.only_required) = (vec![Measure::Confidence], true);
        counting.budget = settings.budget.clone();
        eval::evaluate(own, &corpus, &counting, progress).curves("prefer tables")
    });
    let of_models = models.into_iter().zip(guesses);
    let of_models = of_models.map(|((name, parameters), guesses)| {
        comparison(parameters, guesses.map(|it| Curves::new(name, &it)))
    });
    let own = comparison(eval::table_numbers(own), of_own);
    Some(of_models.chain([own]).collect())
}

fn candidates(
    pcfg: &Grammar,
    words: &[WordId],
    settings: &Settings,
    parser: &mut Parser,
) -> Result<Vec<Candidate>, Stopped> {
    let tokens = Vec::from_iter(words.iter().map(|&word| Token::new(pcfg.word_name(word))));
    let chart = parser.parse(pcfg, &tokens, &settings.budget)?;
    let readings = chart
        .readings()
        .take(settings.estimate.get().max(CANDIDATES));
    let candidates = readings.map(|it| it.map(|it| (it.heads(), it.scores.syntactic)));
    candidates.collect()
}

/// Each noun that depends on a verb by a case particle, as verb, particle and noun.
fn case_elements<'a>(
    sentence: &'a [Bunsetsu],
    heads: &[Option<usize>],
) -> impl Iterator<Item = [&'a str; 3]> {
    sentence.iter().zip(heads).filter_map(|(noun, head)| {
        let verb = Some(&sentence[(*head)?]).filter(|head| head.is_verb)?;
        Some([&verb.lemma[..], noun.case.as_deref()?, &noun.lemma[..]])
    })
}
