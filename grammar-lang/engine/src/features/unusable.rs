//! Rules that features keep from ever applying.

use super::heap::Heap;
use super::signature::{Signature, clashes};
use crate::{Grammar, RuleId, Symbol};

/// A category of a rule that unifies with nothing that it would have to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unusable {
    /// The rule.
    pub rule: RuleId,
    /// The child that no rule's left side fits. `None` if the left side fits no rule's child, nor
    /// the start category.
    pub child: Option<usize>,
}

/// One place at which a rule names a category: 0 is the left side.
#[derive(Clone, Copy)]
struct Use {
    rule: RuleId,
    place: usize,
    signature: Signature,
}

impl Grammar {
    /// The rules that no reading can have, because of the features of one of their categories.
    /// A category that has no rules, or that no rule uses, is left aside.
    pub fn unusable_rules(&self) -> Vec<Unusable> {
        if !self.has_features() {
            return Vec::new();
        }
        let (graphs, signatures) = (self.graphs(), &self.feature_program().signatures);
        let mut uses: Vec<[Vec<Use>; 2]> = vec![Default::default(); self.categories().len()];
        for (id, rule) in self.rules() {
            let graph = &graphs.rules[id.index()];
            let symbols = std::iter::once(Symbol::Category(rule.category)).chain(rule.symbols());
            for (place, (symbol, &root)) in symbols.zip(&graph.roots).enumerate() {
                if let Symbol::Category(category) = symbol {
                    uses[category.index()][usize::from(place > 0)].push(Use {
                        rule: id,
                        place,
                        signature: signatures.of(category.0, graph, root, |value| value),
                    });
                }
            }
        }
        let mut heap = Heap::default();
        let load = |heap: &mut Heap, own: &Use| {
            let graph = &graphs.rules[own.rule.index()];
            graph.roots[own.place].moved(heap.load(graph))
        };
        let mut unusable = Vec::new();
        for (category, [lefts, children]) in self.categories().zip(&uses) {
            let is_start = self.start() == Some(category);
            for (own_side, other_side) in [(lefts, children), (children, lefts)] {
                for own in own_side {
                    let may_be_root = is_start && own.place == 0;
                    heap.clear();
                    let (root, before) = (load(&mut heap, own), heap.mark());
                    let mut others = other_side
                        .iter()
                        .filter(|other| clashes(own.signature.excludes, other.signature.has) == 0);
                    let fits = others.any(|other| {
                        heap.undo(before);
                        let other = load(&mut heap, other);
                        heap.unify_parts([root, other])
                    }) || may_be_root && {
                        heap.undo(before);
                        let start = heap.load_root(self.start_graph());
                        heap.unify_parts([root, start])
                    };
                    if !fits && (may_be_root || !other_side.is_empty()) {
                        unusable.push(Unusable {
                            rule: own.rule,
                            child: own.place.checked_sub(1),
                        });
                    }
                }
            }
        }
        unusable.sort_by_key(|own| (own.rule, own.child));
        unusable
    }
}
