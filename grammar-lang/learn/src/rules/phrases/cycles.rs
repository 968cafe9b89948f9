//! Renames a few categories so that a treebank's rules have no unary cycle.
//!
//! With `S -> VP` and `VP -> S`, a sentence has endlessly many readings. So the rarer rule becomes
//! `VP -> S^inner`, and `S^inner` has only the rules that the treebank uses in that place. It shows
//! as `S`, like any category with a context.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::treebank_label;

use super::context::{LocalTree, Part};

/// One use of a rule counts for at most so many versions of its category, so that a very long
/// chain of unary rules does not take quadratic time.
const MOST_VERSIONS: usize = 8;

/// A child's category, or `None` for a word, and whether it covers any word.
type Child = (Option<String>, bool);

/// How often each category has each list of children.
type Uses = BTreeMap<(String, Vec<Child>), u32>;

/// The cycles of a treebank's rules, and where to break them.
#[derive(Default)]
pub(super) struct Cycles {
    /// The categories whose empty phrases get a name of their own.
    split: BTreeSet<String>,
    /// By parent and child, the links on cycles: `true` for those that are broken. A *link* leads
    /// from a phrase to a child that has all its words.
    links: BTreeMap<String, BTreeMap<String, bool>>,
}

/// The children of each category.
#[derive(Default)]
pub(super) struct Graph<'a>(BTreeMap<&'a str, BTreeSet<&'a str>>);

impl Cycles {
    pub(super) fn among<'a>(local_trees: impl Iterator<Item = LocalTree<'a>>) -> Self {
        let mut uses = Uses::new();
        for local in local_trees {
            let children = local.children.into_iter().map(|child| match child.part {
                Part::Category(name) => (Some(name), child.words > 0),
                Part::Word(_) => (None, true),
            });
            *uses
                .entry((local.category, children.collect()))
                .or_default() += 1;
        }
        let mut cycles = Self {
            split: categories_to_split(&uses),
            links: BTreeMap::new(),
        };
        let mut counts = BTreeMap::<_, u32>::new();
        for ((category, children), count) in &uses {
            for (child, has_words) in links(children, |(_, has_words)| !has_words) {
                let link = [category, child].map(|name| cycles.name(name, has_words, 0));
                *counts.entry(link).or_default() += count;
            }
        }
        let all = Graph::of(counts.keys().map(|[parent, child]| (parent, child)));
        let mut on_cycles = Vec::from_iter(counts.keys());
        on_cycles.retain(|[parent, child]| all.is_closed_by(parent, child));
        // The commonest links come first, so a cycle is closed, and broken, by its rarest.
        on_cycles.sort_by_key(|&link| Reverse(counts[link]));
        let mut kept = Graph::default();
        for [parent, child] in on_cycles {
            let is_broken = kept.is_closed_by(parent, child);
            if !is_broken {
                kept.add(parent, child);
            }
            let children = cycles.links.entry(parent.clone()).or_default();
            children.insert(child.clone(), is_broken);
        }
        cycles
    }

    /// What the new names mean, for the top of the grammar's file.
    pub(super) fn legend(&self) -> impl Iterator<Item = &'static str> {
        let inner = "S^inner is an S inside a chain of unary rules, which would else be a cycle.";
        let empty = "NP^empty is an NP without words.";
        let inner = (!self.links.is_empty()).then_some(inner);
        let empty = (!self.split.is_empty()).then_some(empty);
        inner.into_iter().chain(empty)
    }

    /// The rules to count for one tree's derivation.
    ///
    /// A phrase's *depth* is the number of broken links above it on its cycle. It counts at lesser
    /// depths too, so the category of depth 0 keeps all the counts that it would have without this.
    pub(super) fn broken<'a>(&self, derivation: Vec<LocalTree<'a>>) -> Vec<LocalTree<'a>> {
        if self.links.is_empty() && self.split.is_empty() {
            return derivation;
        }
        let (mut renamed, mut depths) = (Vec::new(), Vec::<Vec<usize>>::new());
        for local in &derivation {
            let words = local.words();
            let inherited = local.parent.and_then(|parent| {
                let added = self.added_depth(&derivation[parent], &local.category, words)?;
                Some(depths[parent].iter().map(|depth| depth + added).collect())
            });
            let mut own: Vec<usize> = inherited.unwrap_or_default();
            if !own.contains(&0) && own.len() < MOST_VERSIONS {
                own.push(0);
            }
            renamed.extend(own.iter().map(|&depth| self.at_depth(local, depth)));
            depths.push(own);
        }
        renamed
    }

    fn at_depth<'a>(&self, local: &LocalTree<'a>, depth: usize) -> LocalTree<'a> {
        let mut renamed = local.clone();
        renamed.category = self.name(&local.category, local.words() > 0, depth);
        for child in &mut renamed.children {
            if let Part::Category(name) = &mut child.part {
                let added = self.added_depth(local, name, child.words);
                *name = self.name(name, child.words > 0, added.map_or(0, |it| depth + it));
            }
        }
        renamed
    }

    /// `None` unless a child over so many words hangs from `parent` by a link on a cycle.
    fn added_depth(&self, parent: &LocalTree<'_>, child: &str, words: usize) -> Option<usize> {
        if words != parent.words() {
            return None;
        }
        let [parent, child] = [&parent.category, child].map(|name| self.name(name, words > 0, 0));
        Some(usize::from(*self.links.get(&parent)?.get(&child)?))
    }

    fn name(&self, category: &str, has_words: bool, depth: usize) -> String {
        let is_split = !has_words && self.split.contains(category);
        let empty = if is_split { "^empty" } else { "" };
        let inner = match depth {
            0 => String::new(),
            1 => "^inner".to_owned(),
            _ => format!("^inner{depth}"),
        };
        // The name of a step must go on ending in `>`.
        let is_step = treebank_label(category).is_none();
        let (name, end) = category.split_at(category.len() - usize::from(is_step));
        [name, empty, &inner, end].concat()
    }
}

/// `NP -> DT NP` is a cycle if `DT` can be empty, though no tree uses it so. Where there is such a
/// cycle, empty phrases are told from the others, which leaves only the links that trees have.
fn categories_to_split(uses: &Uses) -> BTreeSet<String> {
    let mut nullable = BTreeSet::new();
    let is_among = |set: &BTreeSet<&String>, (name, _): &Child| {
        name.as_ref().is_some_and(|name| set.contains(name))
    };
    loop {
        let known = nullable.len();
        for (category, children) in uses.keys() {
            if children.iter().all(|child| is_among(&nullable, child)) {
                nullable.insert(category);
            }
        }
        if nullable.len() == known {
            break;
        }
    }
    let (mut possible, mut unseen) = (Vec::new(), Vec::new());
    let (mut with_words, mut without) = (BTreeSet::new(), BTreeSet::new());
    for (category, children) in uses.keys() {
        let full = children.iter().filter(|(_, has_words)| *has_words).count();
        for (child, has_words) in links(children, |child| is_among(&nullable, child)) {
            possible.push((category, child));
            unseen.extend((full > usize::from(has_words)).then_some((category, child)));
        }
        match full {
            0 => without.insert(category),
            _ => with_words.insert(category),
        };
    }
    let graph = Graph::of(possible.into_iter());
    let is_needed = (unseen.iter()).any(|(parent, child)| graph.is_closed_by(parent, child));
    let both = with_words.intersection(&without).filter(|_| is_needed);
    both.map(|&category| category.clone()).collect()
}

/// The categories among the children whose siblings all vanish, and whether each covers a word.
fn links(
    children: &[Child],
    vanishes: impl Fn(&Child) -> bool,
) -> impl Iterator<Item = (&String, bool)> {
    let staying = children.iter().filter(|child| !vanishes(child)).count();
    let alone = (children.iter()).filter(move |child| staying == usize::from(!vanishes(child)));
    alone.filter_map(|(name, has_words)| Some((name.as_ref()?, *has_words)))
}

impl<'a> Graph<'a> {
    fn of(links: impl Iterator<Item = (&'a String, &'a String)>) -> Self {
        let mut graph = Self::default();
        links.for_each(|(parent, child)| graph.add(parent, child));
        graph
    }

    pub(super) fn add(&mut self, parent: &'a str, child: &'a str) {
        self.0.entry(parent).or_default().insert(child);
    }

    /// The category itself, and all below it.
    pub(super) fn reached_from(&self, top: &'a str) -> BTreeSet<&'a str> {
        let (mut seen, mut pending) = (BTreeSet::from([top]), vec![top]);
        while let Some(category) = pending.pop() {
            let children = self.0.get(category).into_iter().flatten();
            pending.extend(children.filter(|child| seen.insert(child)));
        }
        seen
    }

    /// Whether a link from `parent` to `child` closes a cycle.
    fn is_closed_by(&self, parent: &str, child: &'a str) -> bool {
        self.reached_from(child).contains(parent)
    }
}
