//! Sets of values, `nom|acc` and `~gen`. A set is a variable that only some atoms can bind, so
//! unification narrows it, and all the places that share it see that.

use super::Value;
use super::graph::{FeatureId, Graph, Kind, Ref};

/// These atoms, or all others. One atom by itself is a choice too.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Choice<T> {
    pub(super) is_negated: bool,
    pub(super) atoms: Vec<T>,
}

impl<T: Clone + PartialEq> Choice<T> {
    pub(super) fn one(atom: T) -> Self {
        Self {
            is_negated: false,
            atoms: vec![atom],
        }
    }

    pub(super) fn admits(&self, atom: &T) -> bool {
        self.atoms.contains(atom) != self.is_negated
    }

    /// No grammar names every atom, so two negated sets always share some.
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        match (self.is_negated, other.is_negated) {
            (true, true) => true,
            (true, false) => other.overlaps(self),
            (false, _) => self.atoms.iter().any(|atom| other.admits(atom)),
        }
    }

    pub(super) fn includes(&self, other: &Self) -> bool {
        match other.is_negated {
            true => self.is_negated && !self.atoms.iter().any(|atom| other.admits(atom)),
            false => other.atoms.iter().all(|atom| self.admits(atom)),
        }
    }

    /// `None` if it is empty.
    pub(super) fn intersection(mut self, mut other: Self) -> Option<Self> {
        match (self.is_negated, other.is_negated) {
            (true, true) => {
                other.atoms.retain(|atom| self.admits(atom));
                self.atoms.extend(other.atoms);
            }
            (true, false) => return other.intersection(self),
            (false, _) => self.atoms.retain(|atom| other.admits(atom)),
        }
        (self.is_negated || !self.atoms.is_empty()).then_some(self)
    }
}

impl Graph {
    /// `None` unless the value is an atom or a set of them.
    pub(super) fn choice(&self, value: Ref) -> Option<Choice<Ref>> {
        match self.kind(value) {
            None => Some(Choice::one(value)),
            Some(Kind::Choice { is_negated }) => Some(Choice {
                is_negated,
                atoms: self.arcs_of(value).iter().map(|arc| arc.1).collect(),
            }),
            Some(_) => None,
        }
    }

    /// A new node, or the only atom. Equal sets get equal arcs.
    pub(super) fn add_choice(&mut self, choice: Choice<Ref>) -> Ref {
        let (is_negated, mut atoms) = (choice.is_negated, choice.atoms);
        atoms.sort_unstable();
        atoms.dedup();
        if let (&[only], false) = (&atoms[..], is_negated) {
            return only;
        }
        let node = self.add(Kind::Choice { is_negated });
        self.set_arcs(node, (0..FeatureId::MAX).zip(atoms));
        node
    }
}

impl Value {
    /// The atoms that it names: itself, the members of `nom|acc` or `~gen`, or none.
    #[doc(hidden)]
    pub fn atoms(&self) -> &[Self] {
        match self {
            Self::Text(_) | Self::Integer(_) | Self::Boolean(_) | Self::None => {
                std::slice::from_ref(self)
            }
            Self::OneOf(atoms) | Self::NoneOf(atoms) => atoms,
            _ => &[],
        }
    }

    /// What two atoms or sets of atoms both allow. `None` if nothing, or if either is something else.
    #[doc(hidden)]
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        let both = self.choice()?.intersection(other.choice()?)?;
        let atoms = both.atoms.iter().copied().cloned();
        Some(match (&both.atoms[..], both.is_negated) {
            (&[only], false) => only.clone(),
            (_, false) => Self::OneOf(atoms.collect()),
            (_, true) => Self::NoneOf(atoms.collect()),
        })
    }

    /// `None` unless it is an atom or a set of them.
    pub(super) fn choice(&self) -> Option<Choice<&Self>> {
        (!self.atoms().is_empty()).then(|| Choice {
            is_negated: matches!(self, Self::NoneOf(_)),
            atoms: self.atoms().iter().collect(),
        })
    }
}
