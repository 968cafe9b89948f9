//! Patterns as trees, for the lints that reason about what they can match.

use kakari_engine::{Pattern, PatternPart, Symbol};

/// A pattern's nodes in preorder, each with the number of the first node after its subtree.
pub(super) struct PatternTree(Vec<(PatternPart, usize)>);

impl PatternTree {
    pub(super) fn new(pattern: &Pattern) -> Self {
        let mut nodes: Vec<(PatternPart, usize)> = Vec::with_capacity(pattern.parts().len());
        let mut open = Vec::new();
        for &part in pattern.parts() {
            if part != PatternPart::Close {
                open.extend(matches!(part, PatternPart::Open(_)).then_some(nodes.len()));
                nodes.push((part, nodes.len() + 1));
            } else if let Some(phrase) = open.pop() {
                nodes[phrase].1 = nodes.len();
            }
        }
        Self(nodes)
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = PatternPart> {
        self.0.iter().map(|&(part, _)| part)
    }

    pub(super) fn part(&self, node: usize) -> PatternPart {
        self.0[node].0
    }

    pub(super) fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let within = move |child: usize| (child < self.0[node].1).then_some(child);
        std::iter::successors(within(node + 1), move |&child| within(self.0[child].1))
    }
}

/// The category or word that a part asks for. A wildcard asks for none.
pub(super) fn symbol(part: PatternPart) -> Option<Symbol> {
    match part {
        PatternPart::Open(category) | PatternPart::Category(category) => {
            Some(Symbol::Category(category))
        }
        PatternPart::Word(word) => Some(Symbol::Word(word)),
        _ => None,
    }
}

/// Whether each wanted child fits one of `children` in order, with gaps taking up the rest.
pub(super) fn fits_children<W, C>(
    wanted: &[W],
    children: &[C],
    is_gap: impl Fn(&W) -> bool,
    fits: impl Fn(&W, &C) -> bool,
) -> bool {
    let (mut next_wanted, mut next_child) = (0, 0);
    // Only the last gap ever has to grow.
    let mut last_gap = None;
    while next_child < children.len() {
        match wanted.get(next_wanted) {
            Some(part) if is_gap(part) => {
                next_wanted += 1;
                last_gap = Some((next_wanted, next_child));
            }
            Some(part) if fits(part, &children[next_child]) => {
                (next_wanted, next_child) = (next_wanted + 1, next_child + 1);
            }
            _ => {
                let Some((after_gap, gap_end)) = &mut last_gap else {
                    return false;
                };
                *gap_end += 1;
                (next_wanted, next_child) = (*after_gap, *gap_end);
            }
        }
    }
    wanted[next_wanted..].iter().all(is_gap)
}
