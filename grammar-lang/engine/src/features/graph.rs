//! Feature structures as flat graphs of numbers, which are quick to copy, hash and compare.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::choice::Choice;
use super::term::{Label, Term, unused_name};
use super::{Endless, Features, MAX_DEPTH, Sequence, Value};
use crate::grammar::names::Names;

pub(super) type FeatureId = u32;
pub(super) const SLASH: FeatureId = 0;
pub(super) const CATEGORY: FeatureId = 1;

/// A node of a graph, or an atom of the [`Vocabulary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Ref(u32);

/// Several structures that may share values. A frozen graph is the same for all structures that
/// differ only in the names of their variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Graph {
    pub(super) roots: Vec<Ref>,
    pub(super) nodes: Vec<Node>,
    /// A structure's arcs are in the order of their features. Other arcs are numbered from 0.
    pub(super) arcs: Vec<(FeatureId, Ref)>,
    pub(super) terms: Vec<Arc<Term>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) first: u32,
    pub(super) len: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Kind {
    Variable(Label<u32>),
    Structure,
    Sequence(Sequence),
    /// One of [`Graph::terms`], whose holes are the node's arcs.
    Formula(u32),
    /// One of the atoms that its arcs lead to, or any other.
    Choice {
        is_negated: bool,
    },
}

/// What the numbers in a grammar's graphs stand for.
pub(super) struct Vocabulary {
    features: Names,
    variables: Names,
    /// The first two are `False` and `True`.
    atoms: Vec<Value>,
    atom_numbers: FxHashMap<Value, u32>,
    /// The order in which the grammar's sets first name their atoms, which is how they print.
    ranks: FxHashMap<Ref, usize>,
}

impl Ref {
    const ATOM: u32 = 1 << 31;

    pub(super) fn to_node(index: usize) -> Self {
        Self(index as u32)
    }

    /// `None` for an atom.
    #[inline]
    pub(super) fn node(self) -> Option<usize> {
        (self.0 < Self::ATOM).then_some(self.0 as usize)
    }

    /// The same value in a graph that has this many more nodes before it.
    #[inline]
    pub(super) fn moved(self, by: u32) -> Self {
        Self(self.0 + if self.0 < Self::ATOM { by } else { 0 })
    }
}

impl Node {
    #[inline]
    pub(super) fn arcs(self) -> Range<usize> {
        self.first as usize..(self.first + self.len) as usize
    }
}

impl Kind {
    /// Whether it is worked out from its parts and then compared, rather than unified.
    pub(super) fn is_computed(self) -> bool {
        !matches!(
            self,
            Self::Variable(_)
                | Self::Choice { .. }
                | Self::Structure
                | Self::Sequence(Sequence::List)
        )
    }
}

impl Graph {
    #[inline]
    pub(super) fn kind(&self, value: Ref) -> Option<Kind> {
        value.node().map(|node| self.nodes[node].kind)
    }

    #[inline]
    pub(super) fn arcs_of(&self, value: Ref) -> &[(FeatureId, Ref)] {
        value
            .node()
            .map_or(&[], |node| &self.arcs[self.nodes[node].arcs()])
    }

    pub(super) fn is_variable(&self, value: Ref) -> bool {
        matches!(self.kind(value), Some(Kind::Variable(_)))
    }

    /// Whether unification may still make it an atom: it is a variable or a set of values.
    pub(super) fn is_undecided(&self, value: Ref) -> bool {
        matches!(
            self.kind(value),
            Some(Kind::Variable(_) | Kind::Choice { .. })
        )
    }

    /// The nodes that `from` leads to, with itself.
    pub(super) fn reach(&self, from: impl IntoIterator<Item = Ref>) -> Vec<Ref> {
        let mut is_reached = vec![false; self.nodes.len()];
        let mut is_new = |value: &Ref| {
            value
                .node()
                .is_some_and(|node| !std::mem::replace(&mut is_reached[node], true))
        };
        let mut reached: Vec<Ref> = from.into_iter().filter(&mut is_new).collect();
        let mut done = 0;
        while let Some(&next) = reached.get(done) {
            reached.extend(
                self.arcs_of(next)
                    .iter()
                    .map(|arc| arc.1)
                    .filter(&mut is_new),
            );
            done += 1;
        }
        reached
    }

    /// A node with no arcs yet.
    #[inline]
    pub(super) fn add(&mut self, kind: Kind) -> Ref {
        self.nodes.push(Node {
            kind,
            first: 0,
            len: 0,
        });
        Ref::to_node(self.nodes.len() - 1)
    }

    /// Gives a node a run of new arcs, and returns where the run starts.
    #[inline]
    pub(super) fn set_arcs(
        &mut self,
        node: Ref,
        arcs: impl IntoIterator<Item = (FeatureId, Ref)>,
    ) -> usize {
        let first = self.arcs.len();
        self.arcs.extend(arcs);
        let node = &mut self.nodes[node.0 as usize];
        (node.first, node.len) = (first as u32, (self.arcs.len() - first) as u32);
        first
    }

    pub(super) fn clear(&mut self) {
        self.roots.clear();
        self.nodes.clear();
        self.arcs.clear();
        self.terms.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        let signs: usize = self.terms.iter().map(|term| term.size()).sum();
        size_of::<Self>()
            + size_of_val(&self.roots[..])
            + size_of_val(&self.nodes[..])
            + size_of_val(&self.arcs[..])
            + signs * size_of::<Term>()
    }

    /// One structure without features.
    pub(super) fn bare() -> Self {
        let mut graph = Self::default();
        let root = graph.add(Kind::Structure);
        graph.roots.push(root);
        graph
    }
}

impl Default for Vocabulary {
    fn default() -> Self {
        let mut features = Names::default();
        features.intern(Features::SLASH);
        features.intern(Features::CATEGORY);
        Self {
            features,
            variables: Names::default(),
            atoms: vec![Value::Boolean(false), Value::Boolean(true)],
            atom_numbers: FxHashMap::default(),
            ranks: FxHashMap::default(),
        }
    }
}

impl Vocabulary {
    pub(super) fn feature_name(&self, feature: FeatureId) -> &str {
        self.features.name(feature)
    }

    pub(super) fn find_feature(&self, name: &str) -> Option<FeatureId> {
        self.features.find(name)
    }

    /// `None` for a node.
    pub(super) fn atom(&self, value: Ref) -> Option<&Value> {
        self.atoms.get(value.0.checked_sub(Ref::ATOM)? as usize)
    }

    /// A graph with a root for each of the structures, which share their variables.
    pub(super) fn import<'a>(&mut self, structures: impl Iterator<Item = &'a Features>) -> Graph {
        let mut importer = Importer {
            vocabulary: self,
            graph: Graph::default(),
            variables: FxHashMap::default(),
            tags: FxHashMap::default(),
        };
        for features in structures {
            importer.tags.clear();
            let root = importer.graph.add(Kind::Structure);
            importer.fill_structure(root, features);
            importer.graph.roots.push(root);
        }
        importer.graph
    }

    /// The first root of a frozen graph, with its features in alphabetical order.
    pub(super) fn export(&self, graph: &Graph) -> Result<Value, Endless> {
        self.export_with(graph, false)
    }

    /// With `tags_sets`, a set of values that several places share gets a tag. Readers do without
    /// it, but what is imported again needs it.
    pub(super) fn export_with(&self, graph: &Graph, tags_sets: bool) -> Result<Value, Endless> {
        let mut uses = vec![0; graph.nodes.len()];
        let targets = graph.arcs.iter().map(|arc| arc.1).chain([graph.roots[0]]);
        targets
            .filter_map(Ref::node)
            .for_each(|node| uses[node] += 1);
        let mut exporter = Exporter {
            vocabulary: self,
            graph,
            uses,
            tags_sets,
            tags: FxHashMap::default(),
            names: FxHashMap::default(),
        };
        exporter.value(graph.roots[0], 0)
    }

    /// The same for a root that is a structure and that nothing refers to.
    pub(super) fn export_features(&self, graph: &Graph) -> Result<Features, Endless> {
        Ok(match self.export(graph)? {
            Value::Structure(features) => features,
            _ => Features::default(),
        })
    }
}

struct Importer<'a, 'v> {
    vocabulary: &'v mut Vocabulary,
    graph: Graph,
    variables: FxHashMap<&'a str, Ref>,
    tags: FxHashMap<u32, Ref>,
}

impl<'a> Importer<'a, '_> {
    fn value(&mut self, value: &'a Value) -> Ref {
        match value {
            Value::Text(_) | Value::Integer(_) | Value::Boolean(_) | Value::None => {
                self.atom(value)
            }
            Value::Variable(name) => *self.variables.entry(name).or_insert_with(|| {
                let label = Label(self.vocabulary.variables.intern(name));
                self.graph.add(Kind::Variable(label))
            }),
            Value::OneOf(atoms) | Value::NoneOf(atoms) => {
                let atoms: Vec<Ref> = atoms.iter().map(|atom| self.atom(atom)).collect();
                for &atom in &atoms {
                    let next = self.vocabulary.ranks.len();
                    self.vocabulary.ranks.entry(atom).or_insert(next);
                }
                let is_negated = matches!(value, Value::NoneOf(_));
                self.graph.add_choice(Choice { is_negated, atoms })
            }
            Value::Reference(tag) => self.tagged(*tag),
            Value::Tagged(tag, inner) => {
                let node = self.tagged(*tag);
                self.fill(node, inner)
            }
            Value::Structure(_) | Value::Sequence(..) | Value::Formula(_) => {
                let node = self.graph.add(Kind::Structure);
                self.fill(node, value)
            }
        }
    }

    fn atom(&mut self, value: &Value) -> Ref {
        if let Value::Boolean(sign) = value {
            return Ref(Ref::ATOM + u32::from(*sign));
        }
        let Vocabulary {
            atoms,
            atom_numbers,
            ..
        } = self.vocabulary;
        let number = atom_numbers.get(value).copied().unwrap_or_else(|| {
            atom_numbers.insert(value.clone(), atoms.len() as u32);
            atoms.push(value.clone());
            atoms.len() as u32 - 1
        });
        Ref(Ref::ATOM + number)
    }

    fn tagged(&mut self, tag: u32) -> Ref {
        let node = self.tags.entry(tag);
        *node.or_insert_with(|| self.graph.add(Kind::Structure))
    }

    fn fill(&mut self, node: Ref, value: &'a Value) -> Ref {
        let mut holes = Vec::new();
        let kind = match value {
            Value::Structure(features) => {
                self.fill_structure(node, features);
                return node;
            }
            Value::Sequence(kind, members) => {
                holes.extend(members);
                Kind::Sequence(*kind)
            }
            Value::Formula(formula) => {
                self.graph.terms.push(Term::of(formula, &mut holes).into());
                Kind::Formula(self.graph.terms.len() as u32 - 1)
            }
            Value::OneOf(_) | Value::NoneOf(_) => {
                let set = self.value(value);
                let Some(last) = set.node() else { return set };
                // References may already lead to `node`, so the new node takes its place.
                self.graph.nodes[node.0 as usize] = self.graph.nodes[last];
                self.graph.nodes.truncate(last);
                return node;
            }
            _ => return self.value(value),
        };
        let members: Vec<Ref> = holes.into_iter().map(|hole| self.value(hole)).collect();
        self.graph.nodes[node.0 as usize].kind = kind;
        self.graph.set_arcs(node, (0..).zip(members));
        node
    }

    fn fill_structure(&mut self, node: Ref, features: &'a Features) {
        let numbered = features
            .0
            .iter()
            .map(|(name, value)| (self.vocabulary.features.intern(name), value));
        let mut numbered: Vec<(FeatureId, &Value)> = numbered.collect();
        numbered.sort_by_key(|&(feature, _)| feature);
        numbered.dedup_by_key(|&mut (feature, _)| feature);
        let first = self
            .graph
            .set_arcs(node, numbered.iter().map(|&(feature, _)| (feature, node)));
        for (place, (_, value)) in (first..).zip(numbered) {
            self.graph.arcs[place].1 = self.value(value);
        }
    }
}

struct Exporter<'a> {
    vocabulary: &'a Vocabulary,
    graph: &'a Graph,
    /// By node, the arcs that lead to it.
    uses: Vec<u32>,
    tags_sets: bool,
    tags: FxHashMap<Ref, u32>,
    names: FxHashMap<Ref, Arc<str>>,
}

impl Exporter<'_> {
    fn value(&mut self, value: Ref, depth: usize) -> Result<Value, Endless> {
        let Some(node) = value.node() else {
            return Ok(self.vocabulary.atom(value).cloned().unwrap_or(Value::None));
        };
        if depth > MAX_DEPTH {
            return Err(Endless::Structure);
        }
        let kind = self.graph.nodes[node].kind;
        if let Kind::Variable(Label(label)) = kind {
            return Ok(Value::Variable(self.variable(value, label)));
        }
        if let Some(&tag) = self.tags.get(&value) {
            return Ok(Value::Reference(tag));
        }
        // Without a tag, a set of values is written out at each of its places, as an atom is.
        let is_choice = matches!(kind, Kind::Choice { .. });
        let is_shared = self.uses[node] > 1 && (self.tags_sets || !is_choice);
        let tag = is_shared.then_some(self.tags.len() as u32 + 1);
        self.tags.extend(tag.map(|tag| (value, tag)));
        let mut arcs = self.graph.arcs_of(value).to_vec();
        if kind == Kind::Structure {
            arcs.sort_by_key(|&(feature, _)| {
                (feature == SLASH, self.vocabulary.feature_name(feature))
            });
        } else if is_choice {
            arcs.sort_by_key(|(_, atom)| self.vocabulary.ranks.get(atom));
        }
        let mut members = Vec::with_capacity(arcs.len());
        for &(_, member) in &arcs {
            members.push(self.value(member, depth + 1)?);
        }
        let whole = self.assemble(kind, &arcs, members);
        Ok(match tag {
            Some(tag) => Value::Tagged(tag, whole.into()),
            None => whole,
        })
    }

    /// Apart from [`Self::value`], to keep that one's stack frame small.
    #[inline(never)]
    fn assemble(&self, kind: Kind, arcs: &[(FeatureId, Ref)], members: Vec<Value>) -> Value {
        match kind {
            Kind::Formula(term) => {
                Value::Formula(self.graph.terms[term as usize].to_formula(&members).into())
            }
            Kind::Sequence(kind) => Value::Sequence(kind, members),
            Kind::Choice { is_negated: false } => Value::OneOf(members),
            Kind::Choice { is_negated: true } => Value::NoneOf(members),
            Kind::Structure | Kind::Variable(_) => {
                let names = arcs
                    .iter()
                    .map(|&(feature, _)| self.vocabulary.feature_name(feature).into());
                Value::Structure(Features(names.zip(members).collect()))
            }
        }
    }

    /// Two variables may have been written alike, in different rules.
    fn variable(&mut self, node: Ref, label: u32) -> Arc<str> {
        if let Some(name) = self.names.get(&node) {
            return name.clone();
        }
        let taken: FxHashSet<&str> = self.names.values().map(|name| &**name).collect();
        let name = unused_name(&self.vocabulary.variables.name(label).into(), &taken);
        self.names.insert(node, name.clone());
        name
    }
}
