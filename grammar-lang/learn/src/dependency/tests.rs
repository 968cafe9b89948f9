//! The pass against brute force, and its vector, scalar and threaded runs against each other.

use pulp::Arch;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Form;
use super::clusters::exchange;
use super::model::{Expansion, Layout, Model, START};
use super::pass::Passes;
use super::prefix::Predictor;
use super::rows::WIDTHS;
use crate::Quiet;

const FORMS: [Form; 2] = [Form::Dependency, Form::ChomskyNormal];
const FUNCTION_WORDS: u32 = 2;
const WORDS: u32 = 5;

fn corpus(seed: u64, lengths: impl IntoIterator<Item = usize>) -> Vec<Vec<u32>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut word = |position| match position {
        0 => random.random_range(FUNCTION_WORDS..WORDS),
        _ => random.random_range(0..WORDS),
    };
    let sentence = |length| (0..length).map(&mut word).collect();
    lengths.into_iter().map(sentence).collect()
}

fn model(form: Form, categories: usize, sentences: &[Vec<u32>], seed: u64) -> Model {
    let layout = Layout::new(form, categories, FUNCTION_WORDS as usize, WORDS as usize);
    Model::random(layout.unwrap(), sentences, seed)
}

fn pass(arch: Arch, model: &Model, sentences: &[Vec<u32>]) -> (f64, Vec<f64>) {
    let mut passes = Passes::new(arch);
    let (log_probability, counts) = passes.inside_outside(model, sentences, &Quiet);
    (log_probability, counts.to_vec())
}

#[track_caller]
fn assert_close(actual: &(f64, Vec<f64>), expected: &(f64, Vec<f64>)) {
    assert!(
        (actual.0 - expected.0).abs() < 1e-8,
        "{actual:?} {expected:?}"
    );
    assert_eq!(actual.1.len(), expected.1.len());
    for (actual, expected) in actual.1.iter().zip(&expected.1) {
        assert!((actual - expected).abs() < 1e-9, "{actual} {expected}");
    }
}

/// Every tree of `words` under `category`, each as the places of its rules in the model.
fn trees(model: &Model, category: usize, words: &[u32]) -> Vec<Vec<usize>> {
    let mut found = Vec::new();
    for row in 0..model.layout.rows() {
        let pairs = |left, right| {
            let mut pairs = Vec::new();
            for split in 1..words.len() {
                let rights = trees(model, right, &words[split..]);
                for left in trees(model, left, &words[..split]) {
                    pairs.extend(rights.iter().map(|right| [&left[..], right].concat()));
                }
            }
            pairs
        };
        let below = match (model.layout.expansion(row), words) {
            (Expansion::Word(word), [only]) if word == *only => vec![vec![]],
            (Expansion::Function(phrase, word), [rest @ .., last]) if word == *last => {
                trees(model, phrase, rest)
            }
            (Expansion::Dependent(dependent), _) => pairs(dependent, category),
            (Expansion::Pair(left, right), _) => pairs(left, right),
            _ => continue,
        };
        let rule = row * model.layout.width + category;
        found.extend(below.into_iter().map(|tree| [tree, vec![rule]].concat()));
    }
    found
}

fn brute_force(model: &Model, sentences: &[Vec<u32>]) -> (f64, Vec<f64>) {
    let rules = model.probabilities.values();
    let (mut log_probability, mut counts) = (0.0, vec![0.0; rules.len()]);
    for sentence in sentences {
        let trees = trees(model, START, sentence);
        let probability = |tree: &Vec<usize>| tree.iter().map(|rule| rules[*rule]).product::<f64>();
        let total: f64 = trees.iter().map(probability).sum();
        log_probability += total.ln();
        for tree in &trees {
            let share = probability(tree) / total;
            tree.iter().for_each(|rule| counts[*rule] += share);
        }
    }
    (log_probability, counts)
}

#[test]
fn a_pass_agrees_with_listing_every_tree() {
    for seed in 0..12 {
        let categories = 1 + seed as usize % 3;
        for (form, longest) in [(Form::Dependency, 6), (Form::ChomskyNormal, 4)] {
            let sentences = corpus(seed, (1..=longest).rev());
            let model = model(form, categories, &sentences, seed);
            let expected = brute_force(&model, &sentences);
            assert_close(&pass(Arch::new(), &model, &sentences), &expected);
        }
    }
}

#[test]
fn vector_and_scalar_passes_agree_at_every_width() {
    let sentences = corpus(1, [9, 1, 12, 5]);
    for form in FORMS {
        for categories in WIDTHS.into_iter().flat_map(|width| [width - 1, width]) {
            let model = model(form, categories, &sentences, 2);
            let scalar = pass(Arch::Scalar, &model, &sentences);
            assert_close(&pass(Arch::new(), &model, &sentences), &scalar);
        }
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bits() {
    let sentences = corpus(3, (0..150).map(|index| 1 + index % 30));
    for form in FORMS {
        let model = model(form, 3, &sentences, 4);
        let run = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            pool.unwrap()
                .install(|| pass(Arch::new(), &model, &sentences))
        };
        assert_eq!(run(1), run(3));
    }
}

#[test]
fn a_sentence_far_below_the_least_number_is_counted_in_full() {
    let sentences = corpus(5, [400]);
    for form in FORMS {
        let model = model(form, 2, &vec![vec![WORDS - 1]; 1000], 6);
        let (log_probability, counts) = pass(Arch::new(), &model, &sentences);
        assert!(log_probability.is_finite() && log_probability < 2.0 * f64::MIN_POSITIVE.ln());
        let rows = counts.chunks(model.layout.width).enumerate();
        let with_word = rows.filter(|(row, _)| {
            let expansion = model.layout.expansion(*row);
            matches!(expansion, Expansion::Word(_) | Expansion::Function(..))
        });
        let words: f64 = with_word.flat_map(|(_, counts)| counts).sum();
        assert!((words - 400.0).abs() < 1e-6, "{words}");
    }
}

#[test]
fn without_smoothing_the_likelihood_never_falls() {
    let sentences = corpus(7, (0..40).map(|index| 1 + index % 9));
    for form in FORMS {
        let mut model = model(form, 4, &sentences, 8);
        let mut history = Vec::new();
        for _ in 0..40 {
            let (log_probability, counts) = pass(Arch::new(), &model, &sentences);
            history.push(log_probability);
            model.re_estimate(&counts, 0.0);
        }
        assert!(history.is_sorted_by(|earlier, later| *earlier <= later + 1e-7));
        assert!(history[39] > history[0] + 10.0, "{history:?}");
    }
}

#[test]
fn predictions_are_distributions_whose_product_is_the_sentences_probability() {
    let sentences = corpus(9, (0..40).map(|index| 1 + index % 9));
    let mut model = model(Form::Dependency, 3, &sentences, 10);
    for _ in 0..5 {
        let (_, counts) = pass(Arch::new(), &model, &sentences);
        model.re_estimate(&counts, 0.0);
    }
    let predictor = Predictor::new(&model);
    for sentence in &sentences {
        let predictions = predictor.predictions(sentence);
        let log: f64 = predictions.iter().map(|it| it.ln()).sum();
        let (expected, _) = pass(Arch::new(), &model, std::slice::from_ref(sentence));
        assert!((log - expected).abs() < 1e-8, "{log} {expected}");

        let next = |word| predictor.predictions(&[sentence, &[word][..]].concat())[sentence.len()];
        let total = predictions[sentence.len()] + (0..WORDS).map(next).sum::<f64>();
        assert!((total - 1.0).abs() < 1e-9, "{total}");
    }
}

#[test]
fn words_with_the_same_neighbours_come_to_share_a_class() {
    // Words 0 to 2 come first, 3 to 5 second and 6 to 8 third.
    let sentences = Vec::from_iter((0..27).map(|it| vec![it % 3, 3 + it / 3 % 3, 6 + it / 9]));
    let mut classes = vec![0, 0, 1, 1, 1, 2, 2, 2, 0];
    exchange(&sentences, &mut classes, |_| 0..3);
    assert_eq!(classes, [0, 0, 0, 1, 1, 1, 2, 2, 2]);
}
