//! The context that a learned grammar adds to a treebank's labels.

/// The treebank's label for a category, or `None` for a part of a phrase. The names that NLTK's
/// binarisation makes, `NP|<JJ-NN>` and `NP^<S>`, are understood too.
pub fn treebank_label(category: &str) -> Option<&str> {
    let mut openings = category.match_indices('<').map(|(at, _)| &category[..at]);
    let is_part = category.ends_with('>')
        && openings.any(|before| !before.is_empty() && !before.ends_with('^'));
    let label = category.split('^').next().filter(|label| !label.is_empty());
    (!is_part).then(|| label.unwrap_or(category))
}
