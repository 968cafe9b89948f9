//! How the children of an alternative may be left out, repeated and ordered.

/// How deep the brackets of an alternative may nest.
pub(crate) const MAX_DEPTH: usize = 50;

/// A regular expression over the children of an [`Alternative`](crate::Alternative).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expression {
    /// By its place among the children as they are written.
    Child(usize),
    /// `X Y`
    Sequence(Vec<Expression>),
    /// `(X | Y)`
    Choice(Vec<Expression>),
    /// `{X, Y}`
    AnyOrder(Vec<Expression>),
    /// `X?`, `X*` or `X+`
    Repeated(Box<Expression>, Repeat),
}

/// How often something may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repeat {
    /// After `?` and `*`.
    pub may_lack: bool,
    /// After `*` and `+`.
    pub may_recur: bool,
}

impl Expression {
    /// What it is made of.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Child(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) | Self::AnyOrder(parts) => parts,
            Self::Repeated(part, _) => std::slice::from_ref(part),
        }
    }

    /// Visits the places of its children, from left to right.
    pub fn visit_children(&self, visit: &mut impl FnMut(usize)) {
        match self {
            Self::Child(place) => visit(*place),
            _ => (self.parts().iter()).for_each(|part| part.visit_children(visit)),
        }
    }

    /// The fewest and the most children of some kind that a match can have. 2 stands for more.
    pub fn occurrences(&self, is_counted: &impl Fn(usize) -> bool) -> [usize; 2] {
        let parts = self.parts().iter().map(|part| part.occurrences(is_counted));
        let [fewest, most] = match self {
            Self::Child(place) => Some([usize::from(is_counted(*place)); 2]),
            Self::Choice(_) => parts.reduce(|one, two| [one[0].min(two[0]), one[1].max(two[1])]),
            _ => parts.reduce(|one, two| [one[0] + two[0], one[1] + two[1]]),
        }
        .unwrap_or_default();
        match self {
            Self::Repeated(_, repeat) => [
                if repeat.may_lack { 0 } else { fewest },
                (most << usize::from(repeat.may_recur)).min(2),
            ],
            _ => [fewest.min(2), most.min(2)],
        }
    }
}
