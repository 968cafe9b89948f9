//! Learns where bunsetsu end from the characters around each gap, by logistic regression.
//!
//! Each gap is decided by itself, as in pointwise word segmentation.

use kakari_engine::{Clue, ClueKind, Key};
use kakari_formats::Sentence;
use kakari_grammar::bunsetsu::letters;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rustc_hash::FxHashMap;

use crate::Progress;
use crate::ftrl::{Ftrl, factor};
use crate::writer::{GrammarText, Row, TableKind};

const PASSES: usize = 6;
const RATE: f32 = 1.0;
/// For each pass over a corpus of [`REFERENCE_GAPS`] or more. A smaller one is penalised less, so
/// that a handful of sentences still teaches something.
const PENALTY: f32 = 0.4;
const REFERENCE_GAPS: f32 = 100_000.0;
/// A clue with a smaller weight is left out.
const LEAST_WEIGHT: f32 = 0.05;

const LEGEND: &str = "\
Factors on the odds that a bunsetsu ends at a gap in unspaced text. `text -1: を 50` multiplies them
by 50 if を stands one before the gap, and 0 is the character after it. A `script` row looks at kinds
of character: 漢 kanji, あ hiragana, ア katakana, A letters, 0 digits and ・ signs. A `shape` row does
so too, but hiragana and signs stand for themselves.";

/// The gaps of a corpus. Number 0 is the clue that holds everywhere.
#[derive(Default)]
struct Gaps {
    numbers: FxHashMap<Clue, u32>,
    /// Equally many for each gap.
    clues: Vec<u32>,
    is_boundary: Vec<bool>,
}

pub(super) fn learn(treebank: &[Sentence], progress: &dyn Progress, text: &mut GrammarText) {
    let mut gaps = Gaps::default();
    treebank.iter().for_each(|sentence| gaps.add(sentence));
    if gaps.is_boundary.is_empty() {
        return;
    }
    let weights = train(&gaps, progress);
    let weighted = gaps
        .numbers
        .iter()
        .map(|(clue, &number)| (clue, weights[number as usize]));
    let mut kept: Vec<_> = weighted
        .filter(|(_, weight)| weight.abs() >= LEAST_WEIGHT)
        .collect();
    let row_of = |clue: &Clue| (clue.kind(), clue.span().start);
    kept.sort_by(|(one, its), (other, others)| {
        let by_strength = others.abs().total_cmp(&its.abs());
        row_of(one)
            .cmp(&row_of(other))
            .then(by_strength)
            .then(one.cmp(other))
    });
    let spelt: Vec<_> = kept
        .iter()
        .map(|(clue, weight)| {
            (
                clue.kind(),
                clue.span().start.to_string(),
                clue.text(),
                factor(*weight),
            )
        })
        .collect();
    let rows = spelt
        .chunk_by(|one, next| (one.0, &one.1) == (next.0, &next.1))
        .map(|row| Row {
            head: ClueKind::ALL
                .iter()
                .find(|(kind, _)| *kind == row[0].0)
                .map_or(Key::Any, |(_, name)| Key::Word(name)),
            function: Some(&row[0].1),
            fillers: row
                .iter()
                .map(|(.., text, factor)| (Key::Word(text), *factor))
                .collect(),
        });
    let everywhere = Row {
        head: Key::Any,
        function: None,
        fillers: vec![(Key::Any, factor(weights[0]))],
    };
    text.comment(LEGEND);
    text.table(TableKind::Boundaries, [everywhere].into_iter().chain(rows));
}

impl Gaps {
    fn add(&mut self, sentence: &Sentence) {
        let (mut text, mut starts) = (Vec::new(), Vec::new());
        for bunsetsu in &sentence.bunsetsu {
            starts.push(text.len());
            text.extend(letters(&sentence.text(bunsetsu.morphemes.clone())));
        }
        for gap in 1..text.len() {
            self.clues.push(0);
            for clue in Clue::around(&text, gap).filter(is_learned) {
                let next = self.numbers.len() as u32 + 1;
                self.clues.push(*self.numbers.entry(clue).or_insert(next));
            }
            self.is_boundary.push(starts.binary_search(&gap).is_ok());
        }
    }
}

/// Other shapes did not help on held-out sentences.
fn is_learned(clue: &Clue) -> bool {
    let span = clue.span();
    clue.kind() != ClueKind::Shape || (span.len() > 1 && span.start >= -3 && span.end <= 3)
}

fn train(gaps: &Gaps, progress: &dyn Progress) -> Vec<f32> {
    let count = gaps.is_boundary.len();
    let width = gaps.clues.len() / count;
    let mut model = Ftrl::new(gaps.numbers.len() + 1, RATE);
    let mut order: Vec<usize> = (0..count).collect();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(0);
    progress.begin("Learning where bunsetsu end", PASSES);
    for _ in 0..PASSES {
        order.shuffle(&mut random);
        model.begin_pass(PENALTY * (count as f32 / REFERENCE_GAPS).sqrt().min(1.0));
        for &gap in &order {
            let clues = &gaps.clues[gap * width..][..width];
            let probability = (1.0 + (-model.sum(clues)).exp()).recip();
            model.add_gradient(clues, probability - f32::from(gaps.is_boundary[gap]));
            model.step();
        }
        progress.advance(1);
    }
    model.weights()
}
