//! Word classes for a model to start from, by the exchange algorithm (Kneser and Ney, 1993): each
//! word in turn moves to the class under which a bigram model of the classes is likeliest.

use std::ops::Range;

const SWEEPS: usize = 8;

/// The bigrams of classes.
struct Bigrams {
    classes: usize,
    pairs: Vec<usize>,
    singles: Vec<usize>,
    /// n ln n, by n.
    entropies: Vec<f64>,
}

/// How often one word has each class after it and before it, and itself after it.
struct Neighbours {
    after: Vec<(usize, usize)>,
    before: Vec<(usize, usize)>,
    itself: usize,
    uses: usize,
}

/// Improves `classes`, which has one for each word. A word stays within those that `allowed` gives it.
pub(super) fn exchange(
    sentences: &[Vec<u32>],
    classes: &mut Vec<usize>,
    allowed: impl Fn(usize) -> Range<usize>,
) {
    let words = classes.len();
    let count = (0..words).map(|word| allowed(word).end).max().unwrap_or(0);
    // The edge of a sentence is a word with a class of its own.
    classes.push(count);
    let (mut after, mut before) = (vec![Vec::new(); words + 1], vec![Vec::new(); words + 1]);
    let tokens: usize = sentences.iter().map(|sentence| sentence.len() + 1).sum();
    let mut bigrams = Bigrams {
        classes: count + 1,
        pairs: vec![0; (count + 1) * (count + 1)],
        singles: vec![0; count + 1],
        entropies: (0..=tokens)
            .map(|n| n as f64 * (n.max(1) as f64).ln())
            .collect(),
    };
    for sentence in sentences {
        let mut previous = words;
        for word in sentence.iter().map(|&word| word as usize).chain([words]) {
            after[previous].push(word);
            before[word].push(previous);
            bigrams.pairs[classes[previous] * (count + 1) + classes[word]] += 1;
            bigrams.singles[classes[word]] += 1;
            previous = word;
        }
    }
    for _ in 0..SWEEPS {
        for word in (0..words).filter(|&word| after[word].len() > 1) {
            let by_class = |others: &[usize]| {
                let mut counts = vec![0; count + 1];
                let others = others.iter().filter(|&&other| other != word);
                others.for_each(|&other| counts[classes[other]] += 1);
                Vec::from_iter(counts.into_iter().enumerate().filter(|&(_, uses)| uses > 0))
            };
            let own = Neighbours {
                after: by_class(&after[word]),
                before: by_class(&before[word]),
                itself: after[word].iter().filter(|&&other| other == word).count(),
                uses: after[word].len(),
            };
            bigrams.change(classes[word], &own, |count, by| *count -= by);
            let gains = allowed(word).map(|class| (class, bigrams.gain(class, &own)));
            let best = gains.reduce(|best, next| if next.1 > best.1 { next } else { best });
            classes[word] = best.map_or(classes[word], |(class, _)| class);
            bigrams.change(classes[word], &own, |count, by| *count += by);
        }
    }
    classes.pop();
}

impl Bigrams {
    fn change(&mut self, class: usize, word: &Neighbours, change: impl Fn(&mut usize, usize)) {
        for (pair, uses) in self.cells(class, word) {
            change(&mut self.pairs[pair], uses);
        }
        change(&mut self.singles[class], word.uses);
    }

    /// What the log likelihood gains if a word joins a class, but for a constant.
    fn gain(&self, class: usize, word: &Neighbours) -> f64 {
        let growth = |count: usize, by: usize| self.entropies[count + by] - self.entropies[count];
        let pairs = self
            .cells(class, word)
            .map(|(pair, uses)| growth(self.pairs[pair], uses));
        pairs.sum::<f64>() - 2.0 * growth(self.singles[class], word.uses)
    }

    /// The pairs of classes that a word adds to as a member of `class`, each once, and by how much.
    fn cells<'a>(
        &self,
        class: usize,
        word: &'a Neighbours,
    ) -> impl Iterator<Item = (usize, usize)> + use<'a> {
        let (width, both) = (self.classes, word.after.iter().chain(&word.before));
        let within: usize = both.filter(|it| it.0 == class).map(|it| it.1).sum();
        let after = word
            .after
            .iter()
            .map(move |&(next, uses)| (class * width + next, uses));
        let before = word
            .before
            .iter()
            .map(move |&(last, uses)| (last * width + class, uses));
        let diagonal = class * width + class;
        let others = after
            .chain(before)
            .filter(move |&(pair, _)| pair != diagonal);
        others.chain([(diagonal, within + word.itself)])
    }
}
