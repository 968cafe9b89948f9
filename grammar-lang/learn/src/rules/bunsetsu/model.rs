//! A log-linear model of one bunsetsu depending on another, in the shape of a grammar's rules.
//!
//! A head takes its dependents from the nearest to the farthest. The weight of each is a product
//! of three factors, and each factor is one kind of rule: the head's *step* from state to state,
//! the *ending* of the dependent, and its *content*.

use std::hash::Hash;

use kakari_grammar::bunsetsu::{Class, Content, Ending};
use rustc_hash::FxHashMap;

use super::classes::{Classes, Group, Member};

/// What a head remembers of the dependents that it has so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Bare,
    Adnominal,
    One,
    Several,
    Comma,
    Topic,
}

impl State {
    pub(super) const ALL: [Self; 6] = [
        Self::Bare,
        Self::Adnominal,
        Self::One,
        Self::Several,
        Self::Comma,
        Self::Topic,
    ];

    pub(super) fn after(self, dependent: Group) -> Self {
        match (self, dependent) {
            (_, Group::Topic) => Self::Topic,
            (_, Group::Comma) => Self::Comma,
            (Self::Topic | Self::Comma, _) => self,
            (Self::Bare, Group::Adnominal) => Self::Adnominal,
            (Self::Bare, Group::Plain) => Self::One,
            _ => Self::Several,
        }
    }
}

impl Group {
    pub(super) const ALL: [Self; 4] = [Self::Topic, Self::Comma, Self::Adnominal, Self::Plain];
}

/// Distinct values in the order in which they first came, and the number of each value given.
pub(super) struct Numbering<T> {
    pub(super) distinct: Vec<T>,
    pub(super) numbers: Vec<usize>,
}

impl<T: Copy + Eq + Hash> FromIterator<T> for Numbering<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let (mut distinct, mut known) = (Vec::new(), FxHashMap::default());
        let number = |value| {
            *known.entry(value).or_insert_with(|| {
                distinct.push(value);
                distinct.len() - 1
            })
        };
        Self {
            numbers: values.into_iter().map(number).collect(),
            distinct,
        }
    }
}

/// One thing that a feature looks at.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Trait<'a> {
    Nothing,
    Name(&'a str),
    Class(&'a Class),
    Content(&'a Content),
    Ending(&'a Ending),
    Group(Group),
    State(State),
    Holds(bool),
}

/// A feature is its template's number with what it sees of the dependent, the head and the state.
type Traits<'a> = [Trait<'a>; 3];

/// For each cell of a factor, the numbers of its features.
struct Factor<const FEATURES: usize>(Vec<[u32; FEATURES]>);

pub(super) struct Model<'a> {
    pub(super) members: &'a [Member],
    /// By class: its ending, the class that it is as a head, and that one's content.
    pub(super) endings: Numbering<(&'a Ending, Group)>,
    pub(super) heads: Numbering<&'a Class>,
    pub(super) head_contents: Numbering<&'a Content>,
    pub(super) weights: Vec<f64>,
    step: Factor<5>,
    ending: Factor<14>,
    content: Factor<4>,
}

impl<'a> Model<'a> {
    pub(super) fn new(classes: &'a Classes) -> Self {
        let members = &classes.members[..];
        let endings: Numbering<_> = members
            .iter()
            .map(|it| (&it.class.ending, it.group))
            .collect();
        let heads: Numbering<_> = members.iter().map(|it| &it.as_head).collect();
        let head_contents: Numbering<_> = members.iter().map(|it| &it.as_head.content).collect();

        let steps = members.iter().flat_map(|head| {
            let from = move |state| Group::ALL.map(|group| step_features(head, state, group));
            State::ALL.into_iter().flat_map(from)
        });
        let ending_cells = heads.distinct.iter().flat_map(|&head| {
            endings.distinct.iter().flat_map(move |&(ending, _)| {
                [false, true].map(|is_adjacent| ending_features(head, ending, is_adjacent))
            })
        });
        let contents = head_contents.distinct.iter().flat_map(|&head| {
            members
                .iter()
                .map(move |dependent| content_features(head, &dependent.class))
        });
        let mut weights = Vec::new();
        Self {
            step: Factor::new(steps, &mut weights),
            ending: Factor::new(ending_cells, &mut weights),
            content: Factor::new(contents, &mut weights),
            members,
            endings,
            heads,
            head_contents,
            weights,
        }
    }

    /// The features of a dependency between two classes, when the head is in `state`.
    pub(super) fn features(&self, dependent: usize, head: usize, state: State) -> [&[u32]; 3] {
        let (ending, as_head) = (self.endings.numbers[dependent], self.heads.numbers[head]);
        [
            self.step(head, state, self.members[dependent].group),
            self.ending(as_head, ending, state == State::Bare),
            self.content(self.head_contents.numbers[head], dependent),
        ]
    }

    pub(super) fn step(&self, head: usize, state: State, group: Group) -> &[u32] {
        &self.step.0[(head * State::ALL.len() + state as usize) * Group::ALL.len() + group as usize]
    }

    pub(super) fn ending(&self, as_head: usize, ending: usize, is_adjacent: bool) -> &[u32] {
        &self.ending.0
            [(as_head * self.endings.distinct.len() + ending) * 2 + usize::from(is_adjacent)]
    }

    pub(super) fn content(&self, head_content: usize, dependent: usize) -> &[u32] {
        &self.content.0[head_content * self.members.len() + dependent]
    }

    /// The logarithm of the factor that these features make.
    pub(super) fn score(&self, features: &[u32]) -> f64 {
        features
            .iter()
            .map(|&feature| self.weights[feature as usize])
            .sum()
    }
}

impl<const FEATURES: usize> Factor<FEATURES> {
    /// Gives each new feature a weight of 0.
    fn new<'a>(
        cells: impl Iterator<Item = [Traits<'a>; FEATURES]>,
        weights: &mut Vec<f64>,
    ) -> Self {
        let mut numbers = FxHashMap::default();
        let numbered = cells.map(|features| {
            std::array::from_fn(|template| {
                *numbers
                    .entry((template, features[template]))
                    .or_insert_with(|| {
                        weights.push(0.0);
                        weights.len() as u32 - 1
                    })
            })
        });
        Self(numbered.collect())
    }
}

fn step_features(head: &Member, state: State, dependent: Group) -> [Traits<'_>; 5] {
    [
        Trait::Class(&head.class),
        Trait::Content(&head.class.content),
        Trait::Name(head.class.content.kind),
        Trait::Name(head.class.ending.punctuation),
        Trait::Nothing,
    ]
    .map(|head| [Trait::Group(dependent), head, Trait::State(state)])
}

fn ending_features<'a>(
    head: &'a Class,
    dependent: &'a Ending,
    is_adjacent: bool,
) -> [Traits<'a>; 14] {
    let (place, anywhere) = (Trait::Holds(is_adjacent), Trait::Nothing);
    let (ending, function) = (Trait::Ending(dependent), Trait::Name(&dependent.function));
    let punctuation = Trait::Name(dependent.punctuation);
    let (content, kind) = (
        Trait::Content(&head.content),
        Trait::Name(head.content.kind),
    );
    let head_punctuation = Trait::Name(head.ending.punctuation);
    [
        [ending, Trait::Class(head), place],
        [ending, content, place],
        [ending, kind, place],
        [ending, head_punctuation, place],
        [ending, Trait::Nothing, place],
        [ending, content, anywhere],
        [ending, Trait::Ending(&head.ending), anywhere],
        [ending, kind, head_punctuation],
        [function, content, place],
        [function, Trait::Name(&head.ending.function), place],
        [punctuation, Trait::Class(head), place],
        [punctuation, head_punctuation, place],
        [punctuation, Trait::Holds(*dependent == head.ending), place],
        [
            Trait::Name(dependent.bracket),
            Trait::Name(head.ending.bracket),
            place,
        ],
    ]
}

/// These are what tells conjuncts, which resemble each other, from other pairs.
fn content_features<'a>(head: &'a Content, dependent: &'a Class) -> [Traits<'a>; 4] {
    let (class, content) = (Trait::Class(dependent), Trait::Content(&dependent.content));
    [
        [class, Trait::Content(head), Trait::Nothing],
        [class, Trait::Name(head.kind), Trait::Nothing],
        [
            content,
            Trait::Content(head),
            Trait::Name(dependent.ending.punctuation),
        ],
        [
            Trait::Ending(&dependent.ending),
            Trait::Holds(dependent.content == *head),
            Trait::Nothing,
        ],
    ]
}
