//! What a reading says of its nodes besides their labels: their functions and features.

use kakari_engine::{Features, Grammar, Node, Reading, ShownTree, Tree, Value};
use kakari_syntax::spell;
use rustc_hash::FxHashMap;

use crate::LoadedGrammar;

/// The function and the features of some nodes of a reading.
#[derive(Clone, Debug)]
pub struct Roles {
    /// Those of dependents, and those that a rule gives to its head.
    pub functions: Vec<Option<String>>,
    /// With what the rules above give them. A feature whose value is still open is left out.
    pub features: Vec<Features>,
}

/// A shown tree with all or some of the roles of its nodes.
#[derive(Clone, Debug)]
pub struct MarkedTree {
    /// With bare labels.
    pub shown: ShownTree,
    /// By its nodes.
    pub roles: Roles,
}

impl Roles {
    /// Those of these `nodes` of its own tree, in their order.
    pub fn of(grammar: &Grammar, reading: &Reading, nodes: &[usize]) -> Self {
        Self::in_view(grammar, reading, nodes, true)
    }

    fn in_view(grammar: &Grammar, reading: &Reading, nodes: &[usize], hides_steps: bool) -> Self {
        let functions = reading.functions(grammar, hides_steps);
        let features = grammar.features_in_context(reading).unwrap_or_default();
        let features_of = |&node: &usize| features.get(node).map(decided).unwrap_or_default();
        Self {
            functions: Vec::from_iter(nodes.iter().map(|&node| functions[node].map(str::to_owned))),
            features: nodes.iter().map(features_of).collect(),
        }
    }

    fn none(nodes: usize) -> Self {
        Self {
            functions: vec![None; nodes],
            features: vec![Features::default(); nodes],
        }
    }

    /// Whether `other` has all of these, and perhaps more.
    pub fn subsume(&self, other: &Self) -> bool {
        let mut functions = self.functions.iter().zip(&other.functions);
        let mut features = self.features.iter().zip(&other.features);
        functions.all(|(own, other)| own.is_none() || own == other)
            && features.all(|(own, other)| own.subsumes(other))
    }
}

impl LoadedGrammar {
    /// The shown trees of a sentence's readings. Unless it `shows_all`, they have only the functions
    /// and features in which readings with the same tree differ.
    #[doc(hidden)]
    pub fn marked_trees(&self, readings: &[Reading], shows_all: bool) -> Vec<MarkedTree> {
        let shown = Vec::from_iter(readings.iter().map(|reading| self.shown(&reading.tree)));
        let mut alike = FxHashMap::<&Tree, Vec<usize>>::default();
        for (index, own) in shown.iter().enumerate() {
            alike.entry(&own.tree).or_default().push(index);
        }
        let mut roles = Vec::from_iter(shown.iter().map(|own| Roles::none(own.nodes.len())));
        let hides_steps = self.shows_context != Some(true);
        for group in alike.into_values().filter(|it| shows_all || it.len() > 1) {
            let all = Vec::from_iter(group.iter().map(|&index| {
                Roles::in_view(
                    self.compiled(),
                    &readings[index],
                    &shown[index].nodes,
                    hides_steps,
                )
            }));
            let kept = if shows_all { all } else { differences(&all) };
            (group.into_iter().zip(kept)).for_each(|(index, own)| roles[index] = own);
        }
        let marked = |(shown, roles)| MarkedTree { shown, roles };
        shown.into_iter().zip(roles).map(marked).collect()
    }
}

impl MarkedTree {
    /// Whether any node has a function or a feature.
    pub fn has_marks(&self) -> bool {
        self.roles.functions.iter().any(Option::is_some)
            || self.roles.features.iter().any(|own| !own.is_empty())
    }

    /// The tree to draw, with labels such as `VP[NUM=sg]/NP:object`. Arcs show the function of a
    /// word, so only a tree without them `marks_words`.
    pub fn drawn(&self, marks_words: bool) -> Tree {
        let tree = &self.shown.tree;
        let mut nodes = tree.root().to_preorder();
        for ((label, _), node) in nodes.iter_mut().zip(tree.nodes()) {
            if marks_words || !node.is_word() {
                let marks = self.marks(node);
                *label += marks.strip_prefix("[]").unwrap_or(&marks);
            }
        }
        Tree::from_preorder(&nodes).unwrap_or_else(|| tree.clone())
    }

    /// On one line, as it may follow `gold`. There a word has no marks, and the brackets before a
    /// slash make it one in any file.
    pub fn brackets(&self) -> String {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for node in self.shown.tree.nodes() {
            text.extend((node.index() > 0).then_some(' '));
            if node.is_word() {
                text += &spell::gold_word(node.label());
            } else {
                text.extend(["(", &spell::gold_category(node.label()), &self.marks(node)]);
                ends.push(node.index() + node.descendants().len() - 1);
            }
            while ends.pop_if(|end| *end == node.index()).is_some() {
                text.push(')');
            }
        }
        text
    }

    fn marks(&self, node: Node<'_>) -> String {
        let features = &self.roles.features[node.index()];
        let function = self.roles.functions[node.index()].as_deref();
        let mut text = match features.is_empty() {
            true => String::new(),
            false => written(features),
        };
        text.extend(function.map(|name| format!(":{}", spell::function(name))));
        text
    }
}

/// Features as they follow a category, with `/NP` for NLTK's `/NP[]`.
pub fn written(features: &Features) -> String {
    let mut text = features.to_string();
    let gap = text
        .strip_suffix("[]")
        .filter(|it| !it.ends_with(['/', ')']));
    if let (Some(gap), Some(_)) = (gap, features.get(Features::SLASH)) {
        text.truncate(gap.len());
    }
    text
}

fn decided(features: &Features) -> Features {
    fn within(value: &Value) -> Value {
        match value {
            Value::Structure(inner) => Value::Structure(decided(inner)),
            Value::Tagged(tag, inner) => Value::Tagged(*tag, within(inner).into()),
            _ => value.clone(),
        }
    }
    let is_open = |name: &str, value: &Value| {
        matches!(value, Value::Variable(_)) && name != Features::CATEGORY
    };
    let kept = features
        .0
        .iter()
        .filter(|(name, value)| !is_open(name, value));
    Features(
        kept.map(|(name, value)| (name.clone(), within(value)))
            .collect(),
    )
}

/// What is not the same in all. A structure or a formula is long and is mostly handed up the tree, so
/// it is kept only where it is the first, from the words up, to tell two readings apart.
fn differences(all: &[Roles]) -> Vec<Roles> {
    let nodes = all[0].functions.len();
    let mut kept = vec![Roles::none(nodes); all.len()];
    // The same number for readings that nothing has told apart yet.
    let mut kinds = vec![0; all.len()];
    for node in (0..nodes).rev() {
        let functions = Vec::from_iter(all.iter().map(|own| own.functions[node].clone()));
        if functions.iter().any(|own| *own != functions[0]) {
            divide(&mut kinds, &functions);
            (kept.iter_mut().zip(functions)).for_each(|(own, it)| own.functions[node] = it);
        }
        let features = all.iter().flat_map(|own| own.features[node].0.iter());
        let mut names = Vec::from_iter(features.map(|(name, _)| name));
        names.sort_unstable();
        names.dedup();
        names.retain(|name| {
            let values = || all.iter().map(|own| own.features[node].get(name));
            let texts = Vec::from_iter(values().map(|value| value.map(Value::to_string)));
            let is_short = values().flatten().all(|value| !value.atoms().is_empty());
            divide(&mut kinds, &texts) || is_short && texts.iter().any(|own| *own != texts[0])
        });
        for (own, whole) in kept.iter_mut().zip(all) {
            let features = whole.features[node].0.iter();
            let differing = features.filter(|(name, _)| names.contains(&name));
            own.features[node] = Features(differing.cloned().collect());
        }
    }
    kept
}

/// Gives other numbers to those with other texts, and tells whether there were any.
fn divide(kinds: &mut [usize], texts: &[Option<String>]) -> bool {
    let (before, mut numbers) = (kinds.iter().max().copied(), FxHashMap::default());
    for (kind, text) in kinds.iter_mut().zip(texts) {
        let next = numbers.len();
        *kind = *numbers.entry((*kind, text)).or_insert(next);
    }
    kinds.iter().max().copied() > before
}
