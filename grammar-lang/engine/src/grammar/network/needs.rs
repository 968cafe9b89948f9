//! Where head words and functions must be tracked, so that a chart is split nowhere else.

use super::binarise::Parts;
use super::{ArcId, Function, Kind, NodeId, Side};
use crate::util::groups::Groups;
use crate::{Child, Grammar, Symbol};

/// What a table may later ask about a node's phrases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Needs {
    pub(crate) head: bool,
    pub(crate) function: bool,
}

/// Which dependents a table may judge.
pub(super) struct JudgedChildren<'a> {
    grammar: &'a Grammar,
    may_have_function: Vec<bool>,
    may_have_judged_function: Vec<bool>,
}

impl<'a> JudgedChildren<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let tables = grammar.tables();
        // A function child's head word can be anything: a token may bring its own lemma.
        let judges_words = tables.judges_some_function();
        Self {
            grammar,
            may_have_function: categories_with_function(grammar, true, |_| true),
            may_have_judged_function: categories_with_function(grammar, judges_words, |function| {
                tables.judges_function(function)
            }),
        }
    }

    pub(super) fn may_judge(&self, dependent: &Child) -> bool {
        let tables = self.grammar.tables();
        let category = match dependent.symbol {
            Symbol::Category(category) => Some(category),
            Symbol::Word(_) => None,
        };
        let is_attached = category.is_some_and(|category| tables.judges_category(category));
        match (&dependent.function, category) {
            (Some(function), _) => is_attached || tables.judges_function(function),
            (None, Some(category)) if is_attached => self.may_have_function[category.index()],
            (None, Some(category)) => self.may_have_judged_function[category.index()],
            (None, None) => false,
        }
    }
}

/// The categories whose phrases may have a function that counts.
fn categories_with_function(
    grammar: &Grammar,
    words_count: bool,
    counts: impl Fn(&str) -> bool,
) -> Vec<bool> {
    let mut found = vec![false; grammar.categories().len()];
    if grammar.tables().is_empty() {
        return found;
    }
    let (mut pending, mut inheritances) = (Vec::new(), Vec::new());
    for (_, rule) in grammar.rules() {
        let Some(head) = rule.children.get(rule.head) else {
            continue;
        };
        match (rule.function_child, &head.function, head.symbol) {
            (Some(_), ..) if words_count => pending.push(rule.category.0),
            (None, Some(function), _) if counts(function) => pending.push(rule.category.0),
            (None, None, Symbol::Category(head)) => inheritances.push((head.0, rule.category.0)),
            _ => {}
        }
    }
    let heirs = Groups::new(found.len(), inheritances);
    while let Some(category) = pending.pop() {
        if !std::mem::replace(&mut found[category as usize], true) {
            pending.extend(&heirs[category]);
        }
    }
    found
}

/// Works back from each judged dependent and its head to all that they are made of.
pub(super) fn find(parts: &Parts, arcs_into: &Groups<ArcId>, with_fillers: bool) -> Vec<Needs> {
    let ask = |head, function| Needs { head, function };
    let mut pending: Vec<(NodeId, Needs)> = Vec::new();
    pending.extend(parts.governors.iter().map(|&node| (node, ask(true, false))));
    for kind in &parts.nodes {
        match kind {
            Kind::Dependent(role) if role.is_judged => {
                pending.push((role.base, ask(with_fillers, role.function == Function::Own)));
            }
            _ => {}
        }
    }
    for arc in &parts.arcs {
        let is_judged = |node: NodeId| parts.nodes[node as usize].is_judged();
        if arc.right.is_some_and(|step| is_judged(step.node)) {
            pending.extend(arc.left.map(|left| (left, ask(true, false))));
        }
    }
    let mut needs = vec![Needs::default(); parts.nodes.len()];
    while let Some((node, asked)) = pending.pop() {
        let old = needs[node as usize];
        let new = ask(old.head || asked.head, old.function || asked.function);
        if new == old {
            continue;
        }
        needs[node as usize] = new;
        for arc in arcs_into[node].iter().map(|&arc| &parts.arcs[arc as usize]) {
            let (is_head, source) = arc.right.map_or((false, Function::None), |step| {
                (step.side == Side::Head, step.function)
            });
            let gives = |function| new.function && source == function;
            let from_left = ask(new.head && !is_head, gives(Function::None));
            let needs_head = (new.head && is_head) || gives(Function::HeadWord);
            let from_right = ask(needs_head, gives(Function::Own));
            pending.extend(arc.left.map(|left| (left, from_left)));
            pending.extend(arc.right.map(|step| (step.node, from_right)));
        }
    }
    needs
}
