//! What the tables mean, computed from lists by the definitions, with no index and no cache.

use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::{Key, Smoothing, TableKind, Tables, TablesBuilder};

type Name = Key<'static>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) kind: TableKind,
    pub(crate) head: Name,
    pub(crate) function: Option<&'static str>,
    pub(crate) filler: Name,
    pub(crate) value: f64,
}

#[derive(Debug)]
pub(crate) struct Naive {
    /// A concept and its child.
    pub(crate) links: BTreeSet<(&'static str, Name)>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) smoothing: Smoothing,
}

impl Entry {
    fn is_default(&self) -> bool {
        (self.head, self.function, self.filler) == (Key::Any, None, Key::Any)
    }
}

impl Naive {
    pub(crate) fn tables(&self) -> Tables {
        let mut builder = TablesBuilder::default();
        for &(concept, child) in &self.links {
            builder.thesaurus_link(concept, child);
        }
        for it in &self.entries {
            builder.entry(it.kind, it.head, it.function, it.filler, it.value);
        }
        builder.smoothing(self.smoothing);
        builder.build()
    }

    /// The steps to each node that can be reached, upward only or in either direction.
    pub(crate) fn steps_from(&self, start: Name, either_way: bool) -> BTreeMap<Name, usize> {
        let mut steps = BTreeMap::from([(start, 0)]);
        for round in 0..self.links.len() {
            for &(concept, child) in &self.links {
                let edges = [
                    (child, Key::Concept(concept)),
                    (Key::Concept(concept), child),
                ];
                for (from, to) in &edges[..=usize::from(either_way)] {
                    if steps.get(from) == Some(&round) {
                        steps.entry(*to).or_insert(round + 1);
                    }
                }
            }
        }
        steps
    }

    /// The number of `fuzzy` or `cooccur`, or of `attach` under maximum likelihood.
    pub(crate) fn unsmoothed(
        &self,
        kind: TableKind,
        head: Name,
        function: &str,
        filler: Name,
    ) -> f64 {
        let table = || self.entries.iter().filter(|it| it.kind == kind);
        let entries = || table().filter(|it| !it.is_default());
        let [heads, fillers] = [head, filler].map(|word| self.steps_from(word, false));
        let rank = |key, steps: &BTreeMap<Name, usize>| {
            steps
                .get(&key)
                .copied()
                .or((key == Key::Any).then_some(usize::MAX))
        };
        let matches = entries().filter(|it| it.function.is_none_or(|own| own == function));
        let ranked = matches.filter_map(|it| {
            Some((
                (
                    rank(it.head, &heads)?,
                    it.function.is_none(),
                    rank(it.filler, &fillers)?,
                ),
                it,
            ))
        });
        let best = ranked.min_by_key(|&(rank, _)| rank).map(|(_, entry)| entry);
        let default = table().find(|it| it.is_default()).map(|it| it.value);
        let is_judged = entries().any(|it| it.function == Some(function))
            || (default.is_some() && entries().all(|it| it.function.is_none()));
        match (kind, best) {
            (TableKind::Attach(_), Some(best)) => {
                let of_head = || entries().filter(|it| it.head == best.head);
                let same =
                    of_head().filter(|it| (it.function, it.filler) == (best.function, best.filler));
                same.map(|it| it.value).sum::<f64>() / of_head().map(|it| it.value).sum::<f64>()
            }
            (_, Some(best)) => best.value,
            (TableKind::Attach(_), None) if table().next().is_some() => default.unwrap_or(0.0),
            (TableKind::Fuzzy, None) if is_judged => default.unwrap_or(0.5),
            (TableKind::Cooccur, None) if is_judged => default.unwrap_or(0.0),
            _ => 1.0,
        }
    }

    /// Definition 1 of the paper, for a table that has only words.
    pub(crate) fn smoothed(&self, head: Name, function: &str, filler: Name) -> f64 {
        let of_head = || self.entries.iter().filter(|it| it.head == head);
        let lenders = of_head().filter(|it| it.function == Some(function));
        let count: f64 = lenders
            .map(|it| it.value * self.share(it.filler, filler))
            .sum();
        count
            / of_head()
                .map(|it| it.value)
                .sum::<f64>()
                .max(f64::MIN_POSITIVE)
    }

    /// The words of the thesaurus and the fillers outside it.
    pub(crate) fn vocabulary(&self) -> BTreeSet<Name> {
        let children = self.links.iter().map(|&(_, child)| child);
        let all = children.chain(self.entries.iter().map(|it| it.filler));
        all.filter(|key| matches!(key, Key::Word(_))).collect()
    }

    fn share(&self, from: Name, to: Name) -> f64 {
        let same = f64::from(u8::from(from == to));
        match self.smoothing {
            Smoothing::Kernel { keep, decay } => {
                let mut others = self.steps_from(from, true);
                others.retain(|key, _| *key != from && matches!(key, Key::Word(_)));
                let weight = |&steps: &usize| decay.powi(-(steps as i32));
                let total: f64 = others.values().map(weight).sum();
                match others.get(&to) {
                    Some(steps) => (1.0 - keep) * weight(steps) / total,
                    None if others.is_empty() => same,
                    None => keep * same,
                }
            }
            Smoothing::Interpolate([word, parent, grandparent, any]) => {
                let vocabulary = self.vocabulary();
                let by_class = |level| -> f64 {
                    let is_in =
                        |word, class| self.classes(word, level).iter().any(|it| it.0 == class);
                    let size = |class| {
                        vocabulary
                            .iter()
                            .filter(|&&word| is_in(word, class))
                            .count()
                    };
                    let shared = self
                        .classes(from, level)
                        .into_iter()
                        .filter(|it| is_in(to, it.0));
                    shared
                        .map(|(class, share)| share / size(class) as f64)
                        .sum()
                };
                word * same
                    + parent * by_class(1)
                    + grandparent * by_class(2)
                    + any / vocabulary.len() as f64
            }
            _ => same,
        }
    }

    /// The end and the length of each upward path of `level` steps, or fewer if it can go no
    /// farther, with its probability if parents are chosen evenly.
    fn classes(&self, node: Name, level: usize) -> Vec<((Name, usize), f64)> {
        let parents: Vec<_> = self.links.iter().filter(|link| link.1 == node).collect();
        if level == 0 || parents.is_empty() {
            return vec![((node, 0), 1.0)];
        }
        let higher = parents
            .iter()
            .flat_map(|link| self.classes(Key::Concept(link.0), level - 1));
        higher
            .map(|((top, steps), share)| ((top, steps + 1), share / parents.len() as f64))
            .collect()
    }
}
