//! Rules that can come out the same once their variables have values, as `NP[NUM=?n] -> N[NUM=?n]`
//! and `NP[NUM=pl] -> N[NUM=pl]` do. Where they do, they make one reading, as in NLTK.

use std::hash::BuildHasher;
use std::mem;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::constraining::Constraining;
use super::graph::{FeatureId, Graph, Kind, Ref};
use crate::grammar::network::NodeId;
use crate::{Grammar, RuleId};

/// Below this, as in a cycle, two values are taken to differ.
const DEEPEST_COMPARED: usize = 20;

/// A rule's graph, with a number for the first place at which each node stands.
struct Written<'a> {
    graph: &'a Graph,
    places: Vec<u64>,
}

/// One value in a rule's [`outline`].
struct Outlined {
    /// The number of its parts, and a hash of all but those. `None` agrees with any value: it is a
    /// variable, a set of values, or a shared value that has been outlined already.
    mark: Option<(usize, u64)>,
    /// Where its parts end.
    end: usize,
}

/// A rule's number in its group, and a position in its outline.
type Cursor = (usize, usize);

/// For each rule that has any, the twins that it gives way to: more probable ones, or earlier ones.
/// The features in which twins differ are kept, since only the chart can compare them.
pub(super) fn find<'a>(
    grammar: &Grammar,
    rules: impl Iterator<Item = (RuleId, &'a [NodeId], &'a Graph)>,
    constraining: &mut Constraining,
) -> FxHashMap<RuleId, Vec<RuleId>> {
    let mut groups = FxHashMap::<_, Vec<_>>::default();
    for (id, categories, graph) in rules {
        let rule = grammar.rule(id);
        let names = |&root: &Ref| {
            graph
                .arcs_of(root)
                .iter()
                .map(|arc| arc.0)
                .chain([FeatureId::MAX])
        };
        let names: Vec<FeatureId> = graph.roots.iter().flat_map(names).collect();
        let key = (
            categories,
            &rule.children,
            rule.head,
            rule.function_child,
            names,
        );
        groups.entry(key).or_default().push((id, graph));
    }
    let mut twins = FxHashMap::<RuleId, Vec<RuleId>>::default();
    for ((categories, ..), mut group) in groups.into_iter().filter(|(_, group)| group.len() > 1) {
        let probability = |id: RuleId| grammar.rule(id).probability;
        group.sort_by(|one, other| probability(other.0).total_cmp(&probability(one.0)));
        let written: Vec<Written<'_>> =
            group.iter().map(|(_, graph)| Written::new(graph)).collect();
        for [earlier, later] in candidates(&written) {
            let (own, other) = (&written[later], &written[earlier]);
            let values = || {
                let roots = categories
                    .iter()
                    .zip(own.graph.roots.iter().zip(&other.graph.roots));
                roots.flat_map(|(&category, (&one, &two))| {
                    let arcs = own.graph.arcs_of(one).iter().zip(other.graph.arcs_of(two));
                    arcs.map(move |(one, two)| ((category, one.0), [one.1, two.1]))
                })
            };
            if values().all(|(_, pair)| own.compare(other, pair, true, 0)) {
                twins
                    .entry(group[later].0)
                    .or_default()
                    .push(group[earlier].0);
                let differing = values().filter(|(_, pair)| !own.compare(other, *pair, false, 0));
                differing.for_each(|(slot, _)| constraining.keep(slot));
            }
        }
    }
    twins
}

/// The pairs of rules whose outlines differ only where one has a variable, in order.
///
/// Comparing all pairs would take the square of a lexicon that is written as rules. So the rules are
/// divided by one value after another, as in a discrimination tree.
fn candidates(rules: &[Written<'_>]) -> Vec<[usize; 2]> {
    let outlines = Vec::from_iter(rules.iter().map(|rule| outline(rule.graph)));
    let mark = |&(rule, at): &Cursor| outlines[rule][at].mark;
    let enter =
        |cursors: &[Cursor]| Vec::from_iter(cursors.iter().map(|&(rule, at)| (rule, at + 1)));
    let skip = |cursors: &[Cursor]| {
        Vec::from_iter((cursors.iter()).map(|&(rule, at)| (rule, outlines[rule][at].end)))
    };
    let all = Vec::from_iter((0..rules.len()).map(|rule| (rule, 0)));
    // In each, any rule on the left agrees so far with any on the right.
    let mut to_do = vec![[all.clone(), all]];
    let mut pairs = Vec::new();
    while let Some([mut left, mut right]) = to_do.pop() {
        let (Some(&(first, at)), false) = (left.first(), right.is_empty()) else {
            continue;
        };
        if at == outlines[first].len() || left.len().min(right.len()) == 1 {
            for &(earlier, _) in &left {
                let later = right.iter().filter(|later| earlier < later.0);
                pairs.extend(later.map(|later| [earlier, later.0]));
            }
            continue;
        }
        let [(left_free, left_fixed), (right_free, right_fixed)] =
            [&mut left, &mut right].map(|side| {
                side.sort_unstable_by_key(mark);
                side.split_at(side.partition_point(|it| mark(it).is_none()))
            });
        to_do.push([
            skip(left_free),
            [skip(right_free), skip(right_fixed)].concat(),
        ]);
        to_do.push([skip(left_fixed), skip(right_free)]);
        for alike in left_fixed.chunk_by(|one, other| mark(one) == mark(other)) {
            let own = mark(&alike[0]);
            let start = right_fixed.partition_point(|it| mark(it) < own);
            let end = right_fixed.partition_point(|it| mark(it) <= own);
            to_do.push([enter(alike), enter(&right_fixed[start..end])]);
        }
    }
    pairs.sort_unstable();
    pairs
}

/// The values of a rule's features in preorder.
fn outline(graph: &Graph) -> Vec<Outlined> {
    fn add(graph: &Graph, value: Ref, depth: usize, is_met: &mut [bool], all: &mut Vec<Outlined>) {
        let (at, arcs) = (all.len(), graph.arcs_of(value));
        let is_met_again = (value.node()).is_some_and(|node| mem::replace(&mut is_met[node], true));
        let names = Vec::from_iter(arcs.iter().map(|arc| arc.0));
        let mark = match graph.kind(value) {
            None => Some(FxBuildHasher.hash_one(value)),
            Some(Kind::Variable(_) | Kind::Choice { .. }) => None,
            _ if is_met_again || depth >= DEEPEST_COMPARED => None,
            Some(Kind::Formula(term)) => {
                Some(FxBuildHasher.hash_one((&graph.terms[term as usize], names)))
            }
            Some(kind) => Some(FxBuildHasher.hash_one((kind, names))),
        };
        all.push(Outlined {
            mark: mark.map(|hash| (arcs.len(), hash)),
            end: 0,
        });
        for arc in arcs.iter().filter(|_| mark.is_some()) {
            add(graph, arc.1, depth + 1, is_met, all);
        }
        all[at].end = all.len();
    }
    let (mut is_met, mut all) = (vec![false; graph.nodes.len()], Vec::new());
    for arc in graph.roots.iter().flat_map(|&root| graph.arcs_of(root)) {
        add(graph, arc.1, 0, &mut is_met, &mut all);
    }
    all
}

impl<'a> Written<'a> {
    fn new(graph: &'a Graph) -> Self {
        let mut places = vec![None; graph.nodes.len()];
        // The left side comes last, since the children give it its values.
        let mut to_do: Vec<(u64, Ref)> = (0..).zip(graph.roots.iter().copied()).collect();
        while let Some((place, value)) = to_do.pop() {
            if let Some(own @ None) = value.node().map(|node| &mut places[node]) {
                *own = Some(place);
                let arcs = graph.arcs_of(value).iter();
                to_do.extend(
                    arcs.map(|&(feature, part)| (FxBuildHasher.hash_one((place, feature)), part)),
                );
            }
        }
        Self {
            graph,
            places: places.into_iter().map(Option::unwrap_or_default).collect(),
        }
    }

    /// Whether two values are written alike, or with `may_bind`, whether they can become equal.
    /// Formulas, tuples and sets that have variables count only as they are written.
    fn compare(&self, other: &Self, [one, two]: [Ref; 2], may_bind: bool, depth: usize) -> bool {
        let is_fixed = |graph: &Graph, value| {
            !graph.kind(value).is_some_and(Kind::is_computed)
                || !graph
                    .reach([value])
                    .iter()
                    .any(|&part| graph.is_variable(part))
        };
        let is_free = self.graph.is_undecided(one) || other.graph.is_undecided(two);
        if may_bind && is_free {
            if let Some((one, two)) = self.graph.choice(one).zip(other.graph.choice(two)) {
                return one.overlaps(&two);
            }
            return is_fixed(self.graph, one) && is_fixed(other.graph, two);
        }
        let (Some(left), Some(right)) = (one.node(), two.node()) else {
            return one == two;
        };
        let kind = self.graph.nodes[left].kind;
        let is_same_kind = match (kind, other.graph.nodes[right].kind) {
            (Kind::Formula(one), Kind::Formula(two)) => {
                self.graph.terms[one as usize] == other.graph.terms[two as usize]
            }
            (one, two) => one == two,
        };
        let may_bind = may_bind && !kind.is_computed();
        let (ones, twos) = (self.graph.arcs_of(one), other.graph.arcs_of(two));
        let is_placed_alike = self.places[left] == other.places[right];
        let compare_parts = |(one, two): (&(FeatureId, Ref), &(FeatureId, Ref))| {
            one.0 == two.0 && self.compare(other, [one.1, two.1], may_bind, depth + 1)
        };
        is_same_kind
            && (may_bind || is_placed_alike)
            && ones.len() == twos.len()
            && depth < DEEPEST_COMPARED
            && ones.iter().zip(twos).all(compare_parts)
    }
}
