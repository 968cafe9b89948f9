//! Patterns as trees, for the lints that reason about what they can match.

use kakari_engine::{Grammar, Pattern, PatternPart, Symbol};

/// A pattern's nodes in preorder.
pub(super) struct PatternTree<'a>(Vec<PatternNode<'a>>);

struct PatternNode<'a> {
    part: PatternPart,
    function: Option<&'a str>,
    /// The number of the first node after its subtree.
    after: usize,
}

impl<'a> PatternTree<'a> {
    pub(super) fn new(pattern: &'a Pattern) -> Self {
        let mut nodes: Vec<PatternNode> = Vec::with_capacity(pattern.parts().len());
        let mut open = Vec::new();
        for (place, &part) in pattern.parts().iter().enumerate() {
            if part != PatternPart::Close {
                open.extend(matches!(part, PatternPart::Open(_)).then_some(nodes.len()));
                let function = pattern.functions().iter().find(|(at, _)| *at == place);
                nodes.push(PatternNode {
                    part,
                    function: function.map(|(_, name)| &**name),
                    after: nodes.len() + 1,
                });
            } else if let Some(phrase) = open.pop() {
                nodes[phrase].after = nodes.len();
            }
        }
        Self(nodes)
    }

    pub(super) fn nodes(&self) -> std::ops::Range<usize> {
        0..self.0.len()
    }

    pub(super) fn function(&self, node: usize) -> Option<&'a str> {
        self.0[node].function
    }

    pub(super) fn part(&self, node: usize) -> PatternPart {
        self.0[node].part
    }

    pub(super) fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let within = move |child: usize| (child < self.0[node].after).then_some(child);
        std::iter::successors(within(node + 1), move |&child| within(self.0[child].after))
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

/// Whether a part asks for no more than this category or word.
pub(super) fn admits(grammar: &Grammar, part: PatternPart, found: Option<Symbol>) -> bool {
    match symbol(part) {
        Some(Symbol::Category(any)) if grammar.is_any(any) => {
            matches!(found, Some(Symbol::Category(_)))
        }
        wanted => wanted.is_none() || wanted == found,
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
