//! From a packed chart in the grammar's own rules to the choices among its shapes.
//!
//! A hidden step is a stretch of its phrase's children. From the bottom up, its ways are grouped by
//! the labels in that stretch, which gives the phrase's shape. From there down, each group is told
//! the shape that it is part of, which gives the placements. No group is ever unpacked.

use std::collections::BTreeMap;
use std::ops::Range;

use kakari_engine::{PackedChart, Part, PatternPart, RuleId, Way};
use rustc_hash::FxHashMap;

use super::{Choices, Edge, Node, Placement};
use crate::forbid::shapes::{ShapeId, Shapes};

/// The labels of some children, or `None` if no shape that is tried has them.
type Stretch = Option<Vec<PatternPart>>;

/// A parent's shape and a position among its children, or `None` if that shape is not tried.
type Place = Option<(ShapeId, usize)>;

/// A child of a rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Piece {
    Word,
    /// An index into [`Builder::phrases`].
    Phrase(usize),
    /// An index into [`Builder::groups`].
    Group(usize),
}

/// The ways of one step that make the same stretch.
struct Group {
    stretch: Stretch,
    ways: Vec<Vec<Piece>>,
}

/// What has been made of a phrase of the chart.
#[derive(Clone)]
enum Made {
    Phrase(usize),
    Groups(Range<usize>),
}

struct Builder<'a> {
    shapes: &'a Shapes<'a>,
    choices: Choices,
    placements: FxHashMap<Placement, u32>,
    /// By phrase of the chart.
    made: Vec<Made>,
    /// For each, a node for each of its shapes.
    phrases: Vec<Vec<(Option<ShapeId>, u32)>>,
    groups: Vec<Group>,
    /// The node that chooses among a piece's ways.
    placed: FxHashMap<(Piece, Place), u32>,
    grouped_bytes: usize,
}

impl Choices {
    /// A cycle is followed once round, which shows every placement on it. `None` if hidden
    /// steps make it take more than `most_bytes`.
    pub(in crate::forbid) fn of(
        chart: &PackedChart,
        shapes: &Shapes<'_>,
        most_bytes: usize,
    ) -> Option<Self> {
        let has_cycle = chart.phrases.iter().enumerate().any(|(index, phrase)| {
            let mut children = phrase.ways.iter().flat_map(|way| &way.children);
            children.any(|child| matches!(child, Part::Phrase(child) if *child >= index))
        });
        let mut builder = Builder {
            shapes,
            choices: Self::default(),
            placements: FxHashMap::default(),
            made: vec![Made::Groups(0..0); chart.phrases.len()],
            phrases: Vec::new(),
            groups: Vec::new(),
            placed: FxHashMap::default(),
            grouped_bytes: 0,
        };
        // A child that comes later in the chart is taken as the round before left it.
        for _ in 0..=usize::from(has_cycle) {
            for (index, phrase) in chart.phrases.iter().enumerate() {
                builder.made[index] = match shapes.labels.of(phrase.category) {
                    Some(_) => builder.add_phrase(&phrase.ways),
                    None => builder.add_step(&phrase.ways),
                };
                let bytes = builder.choices.bytes() + builder.grouped_bytes;
                if !builder.groups.is_empty() && bytes > most_bytes {
                    return None;
                }
            }
        }
        let mut roots = Vec::new();
        for &root in &chart.roots {
            match builder.made[root].clone() {
                Made::Phrase(at) => roots.extend(builder.phrases[at].iter().map(|(_, node)| node)),
                Made::Groups(all) => roots.extend(all.map(|it| builder.add_group(it, None))),
            }
        }
        builder.add(false, roots.into_iter().map(Edge::plain));
        Some(builder.choices)
    }
}

impl Builder<'_> {
    fn add_phrase(&mut self, ways: &[Way]) -> Made {
        let mut nodes = Vec::new();
        for (rule, way) in ways.iter().filter_map(|way| Some((way.rule?, way))) {
            for (children, pieces) in self.spellings(rule, way) {
                let shape = children.and_then(|children| self.shapes.find(rule, children));
                nodes.push((shape, self.add_way(&pieces, shape.map(|it| (it, 0)))));
            }
        }
        nodes.sort_unstable();
        let by_shape = nodes.chunk_by(|a, b| a.0 == b.0).map(|nodes| {
            let edges = nodes.iter().map(|(_, node)| Edge::plain(*node));
            (nodes[0].0, self.add(false, edges))
        });
        let by_shape = by_shape.collect();
        self.phrases.push(by_shape);
        Made::Phrase(self.phrases.len() - 1)
    }

    fn add_step(&mut self, ways: &[Way]) -> Made {
        let mut groups = BTreeMap::<Stretch, Vec<Vec<Piece>>>::new();
        for (rule, way) in ways.iter().filter_map(|way| Some((way.rule?, way))) {
            for (stretch, pieces) in self.spellings(rule, way) {
                self.grouped_bytes += size_of_val(&pieces) + size_of_val(&*pieces);
                let stretch = stretch.filter(|it| self.shapes.has_stretch(it));
                groups.entry(stretch).or_default().push(pieces);
            }
        }
        let first = self.groups.len();
        let groups = groups.into_iter();
        (self.groups).extend(groups.map(|(stretch, ways)| Group { stretch, ways }));
        Made::Groups(first..self.groups.len())
    }

    /// A way once for each choice of groups for its steps, with the children that it then shows.
    fn spellings(&self, rule: RuleId, way: &Way) -> Vec<(Stretch, Vec<Piece>)> {
        let labels = self.shapes.labels;
        let mut spellings = vec![(Some(Vec::new()), Vec::new())];
        for (part, child) in way.children.iter().zip(&labels.grammar.rule(rule).children) {
            let piece = match *part {
                Part::Word(_) => Piece::Word,
                Part::Phrase(index) => match self.made[index].clone() {
                    Made::Phrase(at) => Piece::Phrase(at),
                    Made::Groups(groups) => {
                        spellings = self.followed_by(&spellings, groups);
                        continue;
                    }
                },
            };
            for (stretch, pieces) in &mut spellings {
                stretch
                    .iter_mut()
                    .for_each(|it| it.extend(labels.bare(child.symbol)));
                pieces.push(piece);
            }
        }
        spellings
    }

    fn followed_by(
        &self,
        spellings: &[(Stretch, Vec<Piece>)],
        groups: Range<usize>,
    ) -> Vec<(Stretch, Vec<Piece>)> {
        let joined = |(stretch, pieces): &(Stretch, Vec<Piece>), group: usize| {
            let both = stretch
                .as_deref()
                .zip(self.groups[group].stretch.as_deref());
            let pieces = [&pieces[..], &[Piece::Group(group)]].concat();
            (both.map(|(first, second)| [first, second].concat()), pieces)
        };
        let each = |spelling| groups.clone().map(move |group| joined(spelling, group));
        spellings.iter().flat_map(each).collect()
    }

    /// The product of these children, the first of which has this place.
    fn add_way(&mut self, pieces: &[Piece], mut place: Place) -> u32 {
        let mut factors = Vec::new();
        for &piece in pieces {
            let node = match (self.placed.get(&(piece, place)), piece) {
                (Some(&node), _) => Some(node),
                (None, Piece::Word) => None,
                (None, Piece::Phrase(phrase)) => Some(self.add_choice(phrase, place)),
                (None, Piece::Group(group)) => Some(self.add_group(group, place)),
            };
            self.placed.extend(node.map(|node| ((piece, place), node)));
            factors.extend(node.map(Edge::plain));
            let children = match piece {
                Piece::Group(group) => self.groups[group].stretch.as_ref().map_or(0, Vec::len),
                _ => 1,
            };
            place = place.map(|(shape, position)| (shape, position + children));
        }
        self.add(true, factors.into_iter())
    }

    fn add_group(&mut self, group: usize, place: Place) -> u32 {
        // A group's pieces are all older than it, so none of them asks for its ways.
        let ways = std::mem::take(&mut self.groups[group].ways);
        let nodes = Vec::from_iter(ways.iter().map(|way| self.add_way(way, place)));
        self.groups[group].ways = ways;
        self.add(false, nodes.into_iter().map(Edge::plain))
    }

    /// The choice among the shapes of a phrase in this place.
    fn add_choice(&mut self, phrase: usize, place: Place) -> u32 {
        let mut edges = Vec::new();
        for &(shape, node) in &self.phrases[phrase] {
            let placement = place.zip(shape).map(|((parent, position), child)| {
                let placement = Placement {
                    parent,
                    position,
                    child,
                };
                let listed = &mut self.choices.placements;
                *self.placements.entry(placement).or_insert_with(|| {
                    listed.push(placement);
                    listed.len() as u32 - 1
                })
            });
            edges.push(Edge { node, placement });
        }
        self.add(false, edges.into_iter())
    }

    fn add(&mut self, is_product: bool, edges: impl Iterator<Item = Edge>) -> u32 {
        let Choices {
            nodes, edges: all, ..
        } = &mut self.choices;
        let first = all.len() as u32;
        all.extend(edges);
        let edges = first..all.len() as u32;
        nodes.push(Node { is_product, edges });
        nodes.len() as u32 - 1
    }
}

impl Edge {
    fn plain(node: u32) -> Self {
        Self {
            node,
            placement: None,
        }
    }
}
