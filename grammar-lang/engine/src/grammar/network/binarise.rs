//! Turns rules of any length into the nodes and arcs of the network.

use std::collections::hash_map::Entry;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::lexicon::Lexical;
use super::needs::JudgedChildren;
use super::{Arc, ArcId, Function, Kind, NodeId, Role, Side, Step, Weight};
use crate::grammar::names::Names;
use crate::{Child, Grammar, Rule, RuleId, Symbol, WordId};

#[derive(Default)]
pub(super) struct Parts {
    pub(super) nodes: Vec<Kind>,
    pub(super) arcs: Vec<Arc>,
    pub(super) paths: Vec<(u32, ArcId)>,
    pub(super) functions: Names,
    pub(super) lexical: Vec<(u32, Lexical)>,
    /// The head children of rules that have a judged dependent.
    pub(super) governors: Vec<NodeId>,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    judged: JudgedChildren<'a>,
    parts: Parts,
    words: FxHashMap<(WordId, Option<&'a str>), NodeId>,
    dependents: FxHashMap<Role, NodeId>,
    /// The arc that extends a prefix by a step.
    prefixes: FxHashMap<(Option<NodeId>, Step), ArcId>,
    /// The arc that leads by a step to a suffix or a category.
    suffixes: FxHashMap<(Step, NodeId), ArcId>,
}

pub(super) fn binarise(grammar: &Grammar) -> Parts {
    let mut builder = Builder {
        grammar,
        judged: JudgedChildren::new(grammar),
        parts: Parts {
            nodes: grammar.categories().map(Kind::Category).collect(),
            ..Parts::default()
        },
        words: FxHashMap::default(),
        dependents: FxHashMap::default(),
        prefixes: FxHashMap::default(),
        suffixes: FxHashMap::default(),
    };
    let mut rules: Vec<(RuleId, Vec<Step>)> = Vec::new();
    for id in distinct_rules(grammar) {
        match grammar.rule(id).only_word() {
            Some(word) => builder.add_one_word_rule(id, word),
            None => rules.push((id, builder.steps(id))),
        }
    }
    let shared = shared_prefix_lengths(&rules);
    // A rule whose prefix is shared up to its last child may as well cross over there directly,
    // unless other rules of its category end alike and can share that step.
    let mut endings = FxHashMap::<(Step, NodeId), u32>::default();
    for (id, steps) in &rules {
        if let [_, .., last] = steps[..] {
            *endings
                .entry((last, grammar.rule(*id).category.0))
                .or_default() += 1;
        }
    }
    for ((id, steps), shared) in rules.iter().zip(shared) {
        let category = grammar.rule(*id).category.0;
        let ends_alike = matches!(steps[..], [_, .., last] if endings[&(last, category)] > 1);
        let crosses_in_place = ends_alike && shared + 1 == steps.len();
        builder.add_path(*id, steps, shared, crosses_in_place);
    }
    builder.parts
}

/// Of rules that differ only in probability, the most probable.
fn distinct_rules(grammar: &Grammar) -> Vec<RuleId> {
    let mut kept: Vec<RuleId> = Vec::new();
    let mut places = FxHashMap::with_capacity_and_hasher(grammar.rules().len(), FxBuildHasher);
    for (id, rule) in grammar.rules() {
        match places.entry((
            rule.category,
            &rule.children,
            rule.head,
            rule.function_child,
            grammar.feature_identity(id),
        )) {
            Entry::Vacant(place) => {
                place.insert(kept.len());
                kept.push(id);
            }
            Entry::Occupied(place) => {
                let earlier = &mut kept[*place.get()];
                if rule.probability > grammar.rule(*earlier).probability {
                    *earlier = id;
                }
            }
        }
    }
    kept
}

/// For each rule, the length of its longest proper prefix that is a proper prefix of another.
fn shared_prefix_lengths(rules: &[(RuleId, Vec<Step>)]) -> Vec<usize> {
    let mut trie = FxHashMap::<(usize, Step), usize>::default();
    let mut users = vec![0u32];
    let mut visited = Vec::new();
    let proper = |steps: &[Step]| steps.len().saturating_sub(1);
    for (_, steps) in rules {
        let mut place = 0;
        for &step in &steps[..proper(steps)] {
            place = *trie.entry((place, step)).or_insert(users.len());
            users.resize(users.len().max(place + 1), 0);
            users[place] += 1;
            visited.push(place);
        }
    }
    let mut visited = visited.into_iter();
    let lengths = rules.iter().map(|(_, steps)| {
        let places = visited.by_ref().take(proper(steps));
        places.filter(|&place| users[place] > 1).count()
    });
    lengths.collect()
}

impl<'a> Builder<'a> {
    fn add_one_word_rule(&mut self, id: RuleId, word: WordId) {
        let rule = self.grammar.rule(id);
        let lexical = Lexical {
            node: rule.category.0,
            rule: id,
            child: 0,
            function: self.function_from(rule, 0),
        };
        self.parts.lexical.push((word.0, lexical));
    }

    fn steps(&mut self, id: RuleId) -> Vec<Step> {
        let rule = self.grammar.rule(id);
        let steps: Vec<Step> = (0..rule.children.len())
            .map(|at| self.step(id, at))
            .collect();
        let is_judged = |step: &Step| self.parts.nodes[step.node as usize].is_judged();
        if steps.iter().any(is_judged) {
            self.parts.governors.push(steps[rule.head].node);
        }
        steps
    }

    fn step(&mut self, id: RuleId, at: usize) -> Step {
        let rule = self.grammar.rule(id);
        let child = &rule.children[at];
        let base = match child.symbol {
            Symbol::Category(category) => category.0,
            Symbol::Word(word) => self.word(word, id, at),
        };
        let side = match at.cmp(&rule.head) {
            std::cmp::Ordering::Less => Side::BeforeHead,
            std::cmp::Ordering::Equal => Side::Head,
            std::cmp::Ordering::Greater => Side::AfterHead,
        };
        let node = match side {
            Side::Head => base,
            _ => self.dependent(base, child, rule.function_child == Some(at)),
        };
        Step {
            node,
            side,
            function: self.function_from(rule, at),
        }
    }

    fn function_from(&mut self, rule: &Rule, at: usize) -> Function {
        match rule.function_child {
            Some(marked) if marked == at => Function::HeadWord,
            None if at == rule.head => self.function_of(&rule.children[at]),
            _ => Function::None,
        }
    }

    fn function_of(&mut self, child: &Child) -> Function {
        match &child.function {
            Some(name) => Function::Given(self.parts.functions.intern(name)),
            None => Function::Own,
        }
    }

    fn word(&mut self, word: WordId, rule: RuleId, at: usize) -> NodeId {
        let lemma = self.grammar.rule(rule).children[at].lemma.as_deref();
        *self.words.entry((word, lemma)).or_insert_with(|| {
            let node = self.parts.add_node(Kind::Word(word));
            let lexical = Lexical {
                node,
                rule,
                child: at as u32,
                function: Function::None,
            };
            self.parts.lexical.push((word.0, lexical));
            node
        })
    }

    fn dependent(&mut self, base: NodeId, child: &Child, is_function_child: bool) -> NodeId {
        let role = Role {
            base,
            function: match is_function_child {
                true => Function::None,
                false => self.function_of(child),
            },
            is_judged: self.grammar.preferences.judges_dependencies()
                || (!is_function_child && self.judged.may_judge(child)),
        };
        // Under tables a phrase may be split by head word. A dependent's node joins the parts
        // again, or each would be paired with each head word of its sisters.
        let may_be_split =
            matches!(child.symbol, Symbol::Category(_)) && !self.grammar.tables().is_empty();
        if role.function == Function::Own && !role.is_judged && !may_be_split {
            return base;
        }
        *self.dependents.entry(role).or_insert_with(|| {
            let node = self.parts.add_node(Kind::Dependent(role));
            let step = Step {
                node: base,
                side: Side::Head,
                function: Function::Own,
            };
            self.parts.add_arc(node, None, Some(step));
            node
        })
    }

    fn add_path(&mut self, id: RuleId, steps: &[Step], shared: usize, crosses_in_place: bool) {
        let rule = self.grammar.rule(id);
        let mut path: Vec<ArcId> = Vec::with_capacity(steps.len() + 1);
        let mut left = None;
        for (progress, &step) in (0..).zip(&steps[..shared]) {
            let arc = *self.prefixes.entry((left, step)).or_insert_with(|| {
                let has_head = step.side != Side::BeforeHead;
                let to = self.parts.add_node(Kind::Partial { has_head, progress });
                self.parts.add_arc(to, left, Some(step))
            });
            left = Some(self.parts.arcs[arc as usize].to);
            path.push(arc);
        }
        let crossing_step = steps.get(shared).copied().filter(|_| !crosses_in_place);
        let suffix = &steps[shared + usize::from(crossing_step.is_some())..];
        let mut to = rule.category.0;
        for (remaining, &step) in (0..).zip(suffix.iter().rev()) {
            let arc = *self.suffixes.entry((step, to)).or_insert_with(|| {
                let from = self.parts.add_node(Kind::Partial {
                    has_head: step.side == Side::AfterHead,
                    progress: u32::MAX - remaining,
                });
                self.parts.add_arc(to, Some(from), Some(step))
            });
            to = self.parts.arcs[arc as usize]
                .left
                .expect("a suffix has a start");
            path.push(arc);
        }
        let crossing = self.parts.add_arc(to, left, crossing_step);
        let arc = &mut self.parts.arcs[crossing as usize];
        (arc.rule, arc.weight) = (Some(id), Weight::new(rule.probability));
        path.push(crossing);
        path[shared..].reverse();
        self.parts
            .paths
            .extend(path.into_iter().map(|arc| (id.0, arc)));
    }
}

impl Parts {
    fn add_node(&mut self, kind: Kind) -> NodeId {
        self.nodes.push(kind);
        self.nodes.len() as u32 - 1
    }

    fn add_arc(&mut self, to: NodeId, left: Option<NodeId>, right: Option<Step>) -> ArcId {
        self.arcs.push(Arc {
            to,
            left,
            right,
            rule: None,
            weight: Weight::ONE,
        });
        self.arcs.len() as u32 - 1
    }
}
