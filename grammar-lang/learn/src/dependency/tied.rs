//! A dependency grammar with far fewer parameters than rules of the paper's three shapes.
//!
//! A function word chooses the phrase before it and the phrase that it makes independently, so it
//! has 2N numbers in place of N². And of each list of N numbers only the well attested stay: the
//! rest is shared with the words of the same part of speech.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::clusters;
use super::model::{Expansion, Layout};

// These were chosen on held-out training sentences.
/// What is taken from each expected count, and shared out as is typical.
const DISCOUNT: f64 = 0.4;
/// As so many words does the average of all words weigh in the average of one part of speech.
const GROUP_PRIOR: f64 = 3.0;
/// Added to the average of all words, evenly, so that no category dies out.
const EVEN_SHARE: f64 = 0.05;
/// The share of the first classes that are of function words.
const FUNCTION_CLASSES: f64 = 0.4;
/// How much of a word starts in the category of its class. The rest is spread over all.
const OWN_CLASS: f64 = 1.0 / 3.0;

/// For each of some words, a distribution over the categories.
#[derive(Debug)]
pub(super) struct Shares {
    /// By word, how often it is used.
    pub(super) uses: Vec<f64>,
    /// By word and category, the part that is its own. Most are 0.
    pub(super) own: Vec<Vec<f64>>,
    /// By word, the part that goes as is typical of its group.
    pub(super) rest: Vec<f64>,
    /// By word.
    pub(super) groups: Vec<usize>,
    /// By group and category.
    pub(super) typical: Vec<Vec<f64>>,
}

#[derive(Debug)]
pub(super) struct Tied {
    /// The category that each content word is.
    pub(super) content: Shares,
    /// The category that each function word makes.
    pub(super) made: Shares,
    /// The category that it follows.
    pub(super) followed: Shares,
    /// The category of each category's dependents. All are of one group.
    pub(super) dependents: Shares,
}

impl Tied {
    /// Each class of words starts with a category of its own. `groups` has each word's part of
    /// speech, numbered from 0 among function words and again among content words.
    pub(super) fn first(
        layout: Layout,
        sentences: &[Vec<u32>],
        groups: &[usize],
        seed: u64,
    ) -> Self {
        let (categories, functions) = (layout.categories, layout.function_words);
        let of_functions = ((categories as f64 * FUNCTION_CLASSES) as usize).clamp(1, functions);
        let of_content = categories.saturating_sub(1 + of_functions).max(1);
        let allowed = |word| match word < functions {
            true => of_content..of_content + of_functions,
            false => 0..of_content,
        };
        let by_group =
            |(word, group): (usize, &usize)| allowed(word).start + group % allowed(word).len();
        let mut classes = Vec::from_iter(groups.iter().enumerate().map(by_group));
        clusters::exchange(sentences, &mut classes, allowed);

        let mut uses = vec![0.0; groups.len()];
        for &word in sentences.iter().flatten() {
            uses[word as usize] += 1.0;
        }
        let joins = uses[functions..].iter().sum::<f64>() - sentences.len() as f64;
        let even = |total: f64| vec![total / categories as f64; categories];
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut counts = Vec::from_iter(uses.iter().zip(classes).map(|(uses, class)| {
            let mut counts = even(uses * (1.0 - OWN_CLASS));
            counts
                .iter_mut()
                .for_each(|it| *it *= random.random_range(0.9..1.1));
            // The category of a sentence has no class.
            counts[(class + 1) % categories] += uses * OWN_CLASS;
            counts
        }));
        let content = counts.split_off(functions);
        let followed = uses[..functions].iter().map(|&uses| even(uses)).collect();
        let dependents = vec![even(joins / categories as f64); categories];
        let (function_groups, content_groups) = groups.split_at(functions);
        let shares = |counts, groups: &[usize]| Shares::new(counts, groups, 0.0, 0.0);
        Self {
            content: shares(content, content_groups),
            made: shares(counts, function_groups),
            followed: shares(followed, function_groups),
            dependents: shares(dependents, &vec![0; categories]),
        }
    }

    /// From the expected counts of the untied rules.
    pub(super) fn re_estimate(&mut self, layout: Layout, counts: &[f64], smoothing: f64) {
        let zeros = |shares: &Shares| vec![vec![0.0; layout.categories]; shares.uses.len()];
        let [mut content, mut made, mut followed, mut dependents] =
            [&self.content, &self.made, &self.followed, &self.dependents].map(zeros);
        for (row, counts) in counts.chunks(layout.width).enumerate() {
            let counts = &counts[..layout.categories];
            match layout.expansion(row) {
                Expansion::Word(word) => {
                    content[word as usize - layout.function_words].copy_from_slice(counts);
                }
                Expansion::Function(phrase, word) => {
                    let sums = made[word as usize].iter_mut();
                    sums.zip(counts).for_each(|(sum, count)| *sum += count);
                    followed[word as usize][phrase] = counts.iter().sum();
                }
                Expansion::Dependent(dependent) | Expansion::Pair(dependent, _) => {
                    let heads = dependents.iter_mut().zip(counts);
                    heads.for_each(|(head, count)| head[dependent] = *count);
                }
            }
        }
        for (shares, counts, prior) in [
            (&mut self.content, content, smoothing / 2.0),
            (&mut self.made, made, smoothing),
            (&mut self.followed, followed, smoothing),
            (&mut self.dependents, dependents, 0.0),
        ] {
            *shares = Shares::new(counts, &shares.groups, prior, DISCOUNT);
        }
    }

    /// The probabilities of one row of untied rules, but for a factor for each category.
    pub(super) fn fill(&self, layout: Layout, row: usize, weights: &mut [f64]) {
        let expansion = layout.expansion(row);
        for (category, weight) in weights[..layout.categories].iter_mut().enumerate() {
            *weight = match expansion {
                Expansion::Word(word) => self
                    .content
                    .count(word as usize - layout.function_words, category),
                Expansion::Function(phrase, word) => {
                    let word = word as usize;
                    self.made.count(word, category) * self.followed.share(word, phrase)
                }
                Expansion::Dependent(dependent) | Expansion::Pair(dependent, _) => {
                    self.dependents.count(category, dependent)
                }
            };
        }
    }
}

impl Shares {
    /// Each word is treated as having `prior` more uses, which went as is typical.
    fn new(mut counts: Vec<Vec<f64>>, groups: &[usize], prior: f64, discount: f64) -> Self {
        let categories = counts[0].len();
        let uses = Vec::from_iter(counts.iter().map(|counts| counts.iter().sum::<f64>()));
        let mut overall = vec![EVEN_SHARE * counts.len() as f64 / categories as f64; categories];
        let mut typical = vec![vec![0.0; categories]; groups.iter().max().map_or(0, |it| it + 1)];
        for ((counts, uses), &group) in counts.iter().zip(&uses).zip(groups) {
            for (category, count) in counts.iter().enumerate() {
                typical[group][category] += count / uses.max(1.0);
                overall[category] += count / uses.max(1.0);
            }
        }
        let all: f64 = overall.iter().sum();
        for typical in &mut typical {
            let words: f64 = typical.iter().sum();
            for (share, overall) in typical.iter_mut().zip(&overall) {
                *share = (*share + GROUP_PRIOR * overall / all) / (words + GROUP_PRIOR);
            }
        }
        let rest = counts.iter_mut().zip(&uses).map(|(counts, uses)| {
            let total = (uses + prior).max(f64::MIN_POSITIVE);
            counts
                .iter_mut()
                .for_each(|it| *it = (*it - discount).max(0.0) / total);
            (1.0 - counts.iter().sum::<f64>()).max(0.0)
        });
        Self {
            rest: rest.collect(),
            uses: uses.into_iter().map(|uses| uses.max(1.0)).collect(),
            own: counts,
            groups: groups.to_vec(),
            typical,
        }
    }

    fn share(&self, word: usize, category: usize) -> f64 {
        self.own[word][category] + self.rest[word] * self.typical[self.groups[word]][category]
    }

    fn count(&self, word: usize, category: usize) -> f64 {
        self.uses[word] * self.share(word, category)
    }
}
