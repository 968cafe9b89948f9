//! Feature grammars: categories with feature structures, which rules unify.
//!
//! A grammar is never expanded ahead of time. A sentence is parsed bottom-up over the categories
//! that its words give rise to, and the result is an ordinary [`Forest`](crate::forest::Forest).

mod bottom_up;
mod choice;
mod clash;
mod constraining;
mod expansion;
mod freeze;
mod graph;
mod heap;
mod merging;
mod notation;
mod program;
mod proofs;
mod replay;
mod signature;
mod steps;
mod subsume;
mod template;
mod term;
mod twins;
mod unusable;
mod value;

use std::sync::{Arc, OnceLock};

pub(crate) use bottom_up::{Parsed, parse};
pub(crate) use clash::nearest;
pub use clash::{Clash, ClashSide, NearReading};
pub use expansion::{Expansion, Goal, Moment};
use graph::{Graph, Vocabulary};
pub(crate) use program::FeatureProgram;
use rustc_hash::FxHashMap;
pub(crate) use steps::Steps;
pub use unusable::Unusable;
pub use value::{Binder, Connective, Features, Formula, Sequence, Value};

use crate::{CategoryId, Grammar, Rule, RuleId, Stopped};

/// How deep a structure or a formula may be. It bounds every recursion in this module.
const MAX_DEPTH: usize = 1200;

/// What has passed its limit.
#[derive(Clone, Copy, Debug)]
enum Endless {
    Structure,
    Formula,
}

/// The features of a grammar's rules, as they were given.
#[derive(Default)]
pub(crate) struct Written {
    /// By rule, as far as any has features.
    rules: Vec<Vec<Features>>,
    start: Option<(CategoryId, Features)>,
    graphs: OnceLock<Graphs>,
}

struct Graphs {
    vocabulary: Vocabulary,
    /// By rule, with a root for the left side and one for each child.
    rules: Vec<Arc<Graph>>,
    start: Graph,
    bare: Graph,
    /// By rule, the same number for the same features.
    identities: Vec<u32>,
}

impl Endless {
    fn in_rule(self, rule: RuleId) -> Stopped {
        match self {
            Self::Structure => Stopped::Grows(rule),
            Self::Formula => Stopped::NeverReduces(rule),
        }
    }
}

impl Written {
    pub(crate) fn set_rule(&mut self, rule: RuleId, features: Vec<Features>) {
        if features.iter().any(|own| !own.is_empty()) {
            self.rules
                .resize(self.rules.len().max(rule.index() + 1), Vec::new());
            self.rules[rule.index()] = features;
        }
    }

    pub(crate) fn set_start(&mut self, category: CategoryId, features: Features) {
        self.start = (!features.is_empty()).then_some((category, features));
    }

    pub(crate) fn has_start(&self) -> bool {
        self.start.is_some()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rules.is_empty() && self.start.is_none()
    }
}

impl Grammar {
    /// Whether any rule, or the start category, has features.
    pub fn has_features(&self) -> bool {
        !self.features.is_empty()
    }

    /// The features of a rule's left side and then of each child, or none at all.
    pub fn rule_features(&self, rule: RuleId) -> &[Features] {
        self.features
            .rules
            .get(rule.index())
            .map_or(&[], Vec::as_slice)
    }

    /// What a whole sentence must unify with.
    pub fn start_features(&self) -> Option<&Features> {
        let (category, features) = self.features.start.as_ref()?;
        (self.start() == Some(*category)).then_some(features)
    }

    /// The same number for rules whose features differ at most in their order and in the names of
    /// their variables.
    pub fn feature_identity(&self, rule: RuleId) -> u32 {
        match self.has_features() {
            true => self.graphs().identities[rule.index()],
            false => 0,
        }
    }

    /// Whether some rule may give a category this feature.
    pub(crate) fn has_feature(&self, name: &str) -> bool {
        self.graphs().vocabulary.find_feature(name).is_some()
    }

    fn graphs(&self) -> &Graphs {
        self.features.graphs.get_or_init(|| {
            let (mut vocabulary, none) = (Vocabulary::default(), Features::default());
            // The entries of a lexicon mostly share their features.
            let (mut imported, mut firsts) = (FxHashMap::default(), FxHashMap::default());
            let import = |(id, rule): (RuleId, &Rule)| {
                let written = self
                    .rule_features(id)
                    .iter()
                    .chain(std::iter::repeat(&none));
                let written = written.take(1 + rule.children.len());
                let address = |own: &Features| (!own.is_empty()).then(|| own.0.as_ptr());
                let known = imported.entry(written.clone().map(address).collect::<Vec<_>>());
                let known = known.or_insert_with(|| {
                    let graph = Arc::new(vocabulary.import(written));
                    (graph.clone(), *firsts.entry(graph).or_insert(id.0))
                });
                known.clone()
            };
            let (rules, identities) = self.rules().map(import).unzip();
            let start = self.features.start.as_ref().map_or(&none, |start| &start.1);
            Graphs {
                identities,
                start: vocabulary.import([start].into_iter()),
                bare: Graph::bare(),
                vocabulary,
                rules,
            }
        })
    }

    fn start_graph(&self) -> &Graph {
        match self.start_features() {
            Some(_) => &self.graphs().start,
            None => &self.graphs().bare,
        }
    }
}
