//! The exact share of all readings that has each phrase.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::confidence::tidy;
use super::outside::walk_down;
use super::{Inside, Places};
use crate::forest::{ItemId, Via};
use crate::grammar::network::Kind;
use crate::util::components::Component;
use crate::util::linear::Feedback;
use crate::{CategoryId, Stopped};

/// The share of the readings that have a phrase with some label over some span.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PhraseConfidence {
    /// The number that its categories were given.
    pub label: usize,
    /// In the lattice's own positions.
    pub span: Range<usize>,
    /// From 0 to 1.
    pub confidence: f64,
}

/// What occurs over one span.
#[derive(Default)]
struct Stack<'a> {
    /// Children first.
    components: Vec<Component<'a>>,
    /// The expected number of phrases with each label.
    expected: FxHashMap<usize, f64>,
}

struct Tally<'a> {
    inside: &'a Inside<'a>,
    label_of: &'a dyn Fn(CategoryId) -> Option<usize>,
    occurrences: Vec<f64>,
    /// For each item of the span at hand, its tails over the same span with their probabilities.
    steps: FxHashMap<ItemId, Vec<(ItemId, f64)>>,
    /// By item, the probability that it or a phrase below it over its span has the label at hand.
    has_label: Vec<f64>,
    places: Places,
}

/// Those with a confidence above `least`, in the order of their spans and labels.
pub(crate) fn phrase_confidences(
    inside: &Inside<'_>,
    label_of: &dyn Fn(CategoryId) -> Option<usize>,
    least: f64,
) -> Result<Vec<PhraseConfidence>, Stopped> {
    let mut found = Vec::new();
    if inside.is_zero() {
        return Ok(found);
    }
    let mut tally = Tally::new(inside, label_of)?;
    for (span, mut stack) in tally.stacks() {
        stack.expected.retain(|_, expected| *expected > least);
        if stack.expected.is_empty() {
            continue;
        }
        tally.find_steps(&stack, &span);
        for &label in stack.expected.keys() {
            let confidence = tidy(tally.confidence(&stack, label)?);
            found.extend((confidence > least).then(|| PhraseConfidence {
                label,
                span: inside.context.sentence.in_lattice(span.clone()),
                confidence,
            }));
        }
        inside.context.budget.check(0)?;
    }
    found.sort_by_key(|phrase| (phrase.span.start, phrase.span.end, phrase.label));
    Ok(found)
}

impl Stack<'_> {
    fn items(&self) -> impl Iterator<Item = ItemId> {
        self.components.iter().flat_map(Component::members).copied()
    }
}

impl<'a> Tally<'a> {
    fn new(
        inside: &'a Inside<'a>,
        label_of: &'a dyn Fn(CategoryId) -> Option<usize>,
    ) -> Result<Self, Stopped> {
        let items = inside.forest.items.len();
        let mut occurrences = vec![0.0; items];
        walk_down(inside, false, |item, own| {
            occurrences[item as usize] = own;
            Ok(())
        })?;
        Ok(Self {
            inside,
            label_of,
            occurrences,
            steps: FxHashMap::default(),
            has_label: vec![0.0; items],
            places: Places::new(items),
        })
    }

    fn label(&self, item: ItemId) -> Option<usize> {
        let forest = self.inside.forest;
        match self.inside.context.network.kind(forest.item(item).node) {
            Kind::Category(category) if forest.edges_of(item)[0].via() != Via::Root => {
                (self.label_of)(category)
            }
            _ => None,
        }
    }

    fn stacks(&self) -> FxHashMap<Range<usize>, Stack<'a>> {
        let (forest, mut stacks) = (self.inside.forest, FxHashMap::<_, Stack<'a>>::default());
        for component in forest.components.upward() {
            let items = component.members();
            if items
                .iter()
                .all(|&item| self.occurrences[item as usize] == 0.0)
            {
                continue;
            }
            let stack = stacks.entry(forest.item(items[0]).span()).or_default();
            stack.components.push(component);
            for &item in items {
                if let Some(label) = self.label(item) {
                    *stack.expected.entry(label).or_default() += self.occurrences[item as usize];
                }
            }
        }
        stacks
    }

    fn find_steps(&mut self, stack: &Stack<'_>, span: &Range<usize>) {
        let inside = self.inside;
        let steps_of = |item| {
            let edges = inside.shares(item).filter(|&(_, share)| share > 0.0);
            let tails = edges.flat_map(|(edge, share)| edge.tails().map(move |tail| (tail, share)));
            let steps = tails.filter(|&(tail, _)| inside.forest.item(tail).span() == *span);
            (item, steps.collect())
        };
        self.steps = stack.items().map(steps_of).collect();
    }

    /// Unary rules can repeat a label over a span, so only the lowest phrase that has it counts.
    fn confidence(&mut self, stack: &Stack<'_>, label: usize) -> Result<f64, Stopped> {
        for component in &stack.components {
            let items = component.members();
            let value = |&item: &ItemId| match self.label(item) == Some(label) {
                true => 1.0,
                false => self.has_label_below(item),
            };
            let mut values: SmallVec<[f64; 1]> = items.iter().map(value).collect();
            if let Component::Cycle(_) = component {
                self.go_around(items, label, &mut values)?;
            }
            for (&item, value) in items.iter().zip(values) {
                self.has_label[item as usize] = value;
            }
        }
        let labelled = stack
            .items()
            .filter(|&item| self.label(item) == Some(label));
        let as_lowest = |item| self.occurrences[item as usize] * (1.0 - self.has_label_below(item));
        let confidence = labelled.map(as_lowest).sum();
        for item in stack.items() {
            self.has_label[item as usize] = 0.0;
        }
        Ok(confidence)
    }

    fn has_label_below(&self, item: ItemId) -> f64 {
        let steps = self.steps[&item].iter();
        steps
            .map(|&(tail, share)| share * self.has_label[tail as usize])
            .sum()
    }

    fn go_around(
        &mut self,
        items: &[ItemId],
        label: usize,
        values: &mut [f64],
    ) -> Result<(), Stopped> {
        let budget = self.inside.context.budget;
        let mut feedback = Feedback::new(items.len(), budget)?;
        let others = (0..items.len()).filter(|&row| self.label(items[row]) != Some(label));
        let others: Vec<usize> = others.collect();
        self.places.within(items, |places| {
            for row in others {
                for &(tail, share) in &self.steps[&items[row]] {
                    if let Some(column) = places.of(tail) {
                        feedback.add(row, column, share);
                    }
                }
            }
        });
        feedback.solve(values, budget)
    }
}
