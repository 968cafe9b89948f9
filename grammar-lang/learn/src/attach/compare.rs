//! A grammar beside Tomiura and Hitaka's baseline, on the cases of their Tables 3 and 4.

use std::collections::BTreeMap;

use kakari_engine::Grammar;
use kakari_formats::Sentence;
use kakari_formats::wordnet::WordNet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::counts::side;
use super::words::Quadruple;
use crate::Progress;
use crate::eval::{self, Attachments};

/// The values of F in Table 4, after 0 for Table 3.
const FREQUENCIES: [usize; 10] = [0, 1, 2, 3, 4, 6, 8, 10, 15, 20];

/// What a grammar does on new quadruples. The baseline gives each preposition its commoner site.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The numbers in the grammar's tables.
    pub parameters: usize,
    /// The prepositions that the baseline knows.
    pub baseline_parameters: usize,
    /// All cases, and then those of each frequency that has any.
    pub subsets: Vec<Subset>,
}

/// Some of the new quadruples.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Subset {
    /// If set, both heads took a phrase in training, and one of them took this preposition at
    /// least so often.
    pub least_frequency: Option<usize>,
    /// Under the grammar.
    pub attachments: Attachments,
    /// The same for the cases that the baseline gets right.
    pub where_baseline_is_right: Attachments,
}

/// Measures a grammar that was learned from `training` on `corpus`. `None` if that has no quadruple.
pub fn compare(
    grammar: &Grammar,
    training: &[Sentence],
    corpus: &[Sentence],
    wordnet: &WordNet,
    progress: &dyn Progress,
) -> Option<Comparison> {
    let training = Vec::from_iter(training.iter().filter_map(|it| Quadruple::new(it, wordnet)));
    let (mut overall, mut sites) = ([0; 2], FxHashMap::<&str, [usize; 2]>::default());
    let (mut heads, mut frequencies) = (FxHashSet::default(), FxHashMap::<_, usize>::default());
    for quadruple in &training {
        let (side, preposition) = (side(quadruple.site), &quadruple.function[..]);
        let head = (side, &quadruple.heads[side][..]);
        overall[side] += 1;
        sites.entry(preposition).or_default()[side] += 1;
        heads.insert(head);
        *frequencies.entry((head, preposition)).or_default() += 1;
    }

    // The cases that no subset tells apart are measured together.
    let mut groups = BTreeMap::<(Option<usize>, bool), Vec<Sentence>>::new();
    for sentence in corpus {
        let Some(quadruple) = Quadruple::new(sentence, wordnet) else {
            continue;
        };
        let preposition = &quadruple.function[..];
        let own = [0, 1].map(|side| (side, &quadruple.heads[side][..]));
        let [verb, noun] = own.map(|head| frequencies.get(&(head, preposition)).copied());
        let frequency = verb.max(noun).unwrap_or(0);
        let step = FREQUENCIES.into_iter().rfind(|&least| least <= frequency);
        let step = step.filter(|_| own.iter().all(|head| heads.contains(head)));
        let [verbs, nouns] = sites.get(preposition).unwrap_or(&overall);
        let is_right = usize::from(nouns > verbs) == side(quadruple.site);
        groups
            .entry((step, is_right))
            .or_default()
            .push(sentence.clone());
    }
    let settings = eval::Settings {
        only_required: true,
        ..eval::Settings::default()
    };
    let measured = groups.into_iter().filter_map(|(key, sentences)| {
        Some((
            key,
            eval::evaluate(grammar, &sentences, &settings, progress).attachments?,
        ))
    });
    let measured = Vec::from_iter(measured);
    let subset = |least_frequency: Option<usize>| {
        let own = measured
            .iter()
            .filter(|((step, _), _)| *step >= least_frequency);
        let sum = |sum: Attachments, (_, more): &(_, Attachments)| sum.plus(*more);
        Subset {
            least_frequency,
            attachments: own.clone().fold(Attachments::default(), sum),
            where_baseline_is_right: (own.filter(|((_, is_right), _)| *is_right))
                .fold(Attachments::default(), sum),
        }
    };
    let subsets = [None].into_iter().chain(FREQUENCIES.map(Some)).map(subset);
    (!measured.is_empty()).then(|| Comparison {
        parameters: eval::table_numbers(grammar),
        baseline_parameters: sites.len(),
        subsets: subsets.filter(|it| it.attachments.total > 0).collect(),
    })
}
