//! Tarjan's strongly connected components, without recursion.

use std::ops::Range;

/// Vertices in an order that puts each after all that it leads to, cycles apart.
#[derive(Clone, Debug, Default)]
pub(crate) struct Components {
    pub(crate) order: Vec<u32>,
    /// The runs of `order` whose vertices lead to one another, in ascending order.
    pub(crate) cycles: Vec<Range<usize>>,
}

pub(crate) enum Component<'a> {
    Single(&'a u32),
    Cycle(&'a [u32]),
}

impl<'a> Component<'a> {
    pub(crate) fn members(&self) -> &'a [u32] {
        match *self {
            Self::Single(vertex) => std::slice::from_ref(vertex),
            Self::Cycle(vertices) => vertices,
        }
    }
}

const UNSEEN: u32 = 0;
const FINISHED: u32 = u32::MAX;

struct Visit<I> {
    vertex: u32,
    successors: I,
    /// The height of the stack of unfinished vertices once this one was on it.
    height: u32,
    loops: bool,
}

impl Components {
    /// Of the vertices that `roots` lead to.
    pub(crate) fn find<I: Iterator<Item = u32>>(
        vertices: usize,
        roots: impl IntoIterator<Item = u32>,
        successors: impl Fn(u32) -> I,
    ) -> Self {
        let mut found = Self::default();
        let mut lowest = vec![UNSEEN; vertices];
        let mut unfinished: Vec<u32> = Vec::new();
        let mut path: Vec<Visit<I>> = Vec::new();
        for root in roots {
            let mut entering = (lowest[root as usize] == UNSEEN).then_some(root);
            loop {
                if let Some(vertex) = entering.take() {
                    unfinished.push(vertex);
                    lowest[vertex as usize] = unfinished.len() as u32;
                    path.push(Visit {
                        vertex,
                        successors: successors(vertex),
                        height: unfinished.len() as u32,
                        loops: false,
                    });
                }
                let Some(visit) = path.last_mut() else { break };
                let mut low = lowest[visit.vertex as usize];
                for next in visit.successors.by_ref() {
                    match lowest[next as usize] {
                        FINISHED => {}
                        UNSEEN => {
                            entering = Some(next);
                            break;
                        }
                        other => {
                            visit.loops = true;
                            low = low.min(other);
                        }
                    }
                }
                lowest[visit.vertex as usize] = low;
                if entering.is_some() {
                    continue;
                }
                if low == visit.height {
                    let start = found.order.len();
                    for vertex in unfinished.drain(low as usize - 1..).rev() {
                        lowest[vertex as usize] = FINISHED;
                        found.order.push(vertex);
                    }
                    if visit.loops || found.order.len() > start + 1 {
                        found.cycles.push(start..found.order.len());
                    }
                }
                path.pop();
                if let Some(parent) = path.last() {
                    let parent = &mut lowest[parent.vertex as usize];
                    *parent = low.min(*parent);
                }
            }
        }
        found
    }

    /// Each component after all that it leads to.
    pub(crate) fn upward(&self) -> impl Iterator<Item = Component<'_>> {
        let mut cycles = self.cycles.iter().peekable();
        let mut place = 0;
        std::iter::from_fn(move || {
            if let Some(cycle) = cycles.next_if(|cycle| cycle.start == place) {
                place = cycle.end;
                return Some(Component::Cycle(&self.order[cycle.clone()]));
            }
            place += 1;
            self.order.get(place - 1).map(Component::Single)
        })
    }

    /// Each component before all that it leads to.
    pub(crate) fn downward(&self) -> impl Iterator<Item = Component<'_>> {
        let mut cycles = self.cycles.iter().rev().peekable();
        let mut place = self.order.len();
        std::iter::from_fn(move || {
            if let Some(cycle) = cycles.next_if(|cycle| cycle.end == place) {
                place = cycle.start;
                return Some(Component::Cycle(&self.order[cycle.clone()]));
            }
            place = place.checked_sub(1)?;
            Some(Component::Single(&self.order[place]))
        })
    }
}
