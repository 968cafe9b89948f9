//! The functions and features that tell a reading from others with the same tree.

use std::cell::LazyCell;

use kakari_engine::{Features, Reading, Tree, Value};
use kakari_grammar::Roles;
use kakari_syntax::spell;

use super::gold::Marks;
use crate::Analysis;

/// A reading's shown tree, with the marks that tell it from those `rivals` that show alike.
pub(crate) fn marked<'a>(
    analysis: &Analysis,
    reading: &Reading,
    rivals: impl IntoIterator<Item = &'a Reading>,
) -> (Tree, Marks) {
    let (grammar, shown) = (analysis.grammar(), analysis.shown(&reading.tree));
    let own = LazyCell::new(|| Roles::of(grammar, reading, &shown.nodes));
    let mut marks = Marks::default();
    for rival in rivals.into_iter().filter(|&rival| rival != reading) {
        let other = analysis.shown(&rival.tree);
        if other.tree == shown.tree {
            marks.tell_apart(&own, &Roles::of(grammar, rival, &other.nodes), &shown.tree);
        }
    }
    drop(own);
    (shown.tree, marks)
}

impl Marks {
    fn hold_in(&self, roles: &Roles) -> bool {
        let has_function =
            |(node, it): &(usize, String)| roles.functions[*node].as_ref() == Some(it);
        let has_features = |(node, it): &(usize, Features)| it.subsumes(&roles.features[*node]);
        self.functions.iter().all(has_function) && self.features.iter().all(has_features)
    }

    /// Adds one mark that `own` has and `rival` lacks, unless one tells them apart already or none
    /// can. A function reads best, and then a plain value.
    fn tell_apart(&mut self, own: &Roles, rival: &Roles, tree: &Tree) {
        if !self.hold_in(rival) {
            return;
        }
        let phrases = tree.nodes().filter(|node| !node.is_word());
        let phrases = Vec::from_iter(phrases.map(|node| node.index()));
        let function = phrases.iter().find_map(|&node| {
            let function = own.functions[node].as_ref()?;
            (rival.functions[node].as_ref() != Some(function)).then(|| (node, function.clone()))
        });
        if let Some(function) = function {
            return self.functions.push(function);
        }
        let features = (phrases.iter())
            .flat_map(|&node| own.features[node].0.iter().map(move |it| (node, it)));
        let telling = features.filter(|&(node, feature)| {
            spell::is_feature(&feature.0)
                && ![Features::CATEGORY, Features::SLASH].contains(&&*feature.0)
                && !Features([feature.clone()].into()).subsumes(&rival.features[node])
        });
        let is_plain = |it: &Value| !it.atoms().is_empty();
        let Some((node, feature)) = telling.min_by_key(|(_, (_, value))| !is_plain(value)) else {
            return;
        };
        let earlier = self.features.extract_if(.., |(at, _)| *at == node).next();
        let mut stated = earlier.map(|(_, it)| it.0.to_vec()).unwrap_or_default();
        stated.retain(|(name, _)| *name != feature.0);
        stated.push(feature.clone());
        self.features.push((node, Features(stated.into())));
    }

    /// What follows the category in a node's label: `[CASE=acc]:object`.
    pub(crate) fn text(&self, node: usize) -> String {
        let features = self.features.iter().filter(|(at, _)| *at == node);
        let functions = self.functions.iter().filter(|(at, _)| *at == node);
        let features = features.map(|(_, features)| features.to_string());
        let functions = functions.map(|(_, name)| format!(":{}", spell::function(name)));
        features.chain(functions).collect()
    }
}
