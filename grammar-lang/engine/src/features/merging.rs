//! Unifies two written structures, outside any sentence.

use super::graph::Vocabulary;
use super::heap::Heap;
use super::{Features, Value};

impl Features {
    /// What both say of one category, or `None` if they clash. A variable is the same in both, and
    /// either may bring the slash.
    #[doc(hidden)]
    pub fn merged(&self, other: &Self) -> Option<Self> {
        if self.is_empty() || other.is_empty() {
            return Some(if self.is_empty() { other } else { self }.clone());
        }
        let is_apart = self.0.iter().all(|(name, _)| other.get(name).is_none());
        // The two may use one number for different tags.
        if is_apart && !(self.has_tag() && other.has_tag()) {
            let mut all = Vec::from_iter(self.0.iter().chain(&*other.0).cloned());
            all.sort_by_key(|(name, _)| **name == *Self::SLASH);
            return Some(Self(all.into()));
        }
        // Unification merges only what lies below its two roots.
        let wrapped = [(self, other), (other, self)].map(|(own, partner)| {
            let mut all = own.0.to_vec();
            if own.get(Self::SLASH).is_none() && partner.get(Self::SLASH).is_some() {
                all.push((Self::SLASH.into(), Value::Variable(Self::SLASH.into())));
            }
            Self([("".into(), Value::Structure(Self(all.into())))].into())
        });
        let (mut vocabulary, mut heap) = (Vocabulary::default(), Heap::default());
        let graph = vocabulary.import(wrapped.iter());
        let moved = heap.load(&graph);
        let roots = [0, 1].map(|side| graph.roots[side].moved(moved));
        heap.unify(roots, 0, &vocabulary).ok()?.then_some(())?;
        let whole = heap.graph.arcs_of(roots[0])[0].1;
        let frozen = heap.frozen(whole, &vocabulary).ok()?;
        match vocabulary.export_with(&frozen, true).ok()? {
            Value::Structure(features) => Some(features),
            _ => None,
        }
    }

    fn has_tag(&self) -> bool {
        fn within(value: &Value) -> bool {
            match value {
                Value::Tagged(..) => true,
                Value::Structure(inner) => inner.has_tag(),
                Value::Sequence(_, members) => members.iter().any(within),
                _ => false,
            }
        }
        self.0.iter().any(|(_, value)| within(value))
    }
}
