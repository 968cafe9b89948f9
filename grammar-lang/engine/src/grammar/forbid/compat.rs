//! The patterns without a hidden category that stay on the parser's own tree.
//!
//! Up to format version 2 every pattern was matched there, and a file that names hidden categories
//! keeps the matches that it had.

use rustc_hash::FxHashSet;

use super::{Pattern, PatternPart};
use crate::grammar::labels::breaks_cycle;
use crate::{CategoryId, Child, Grammar, Symbol};

/// `files` has the file that each pattern is written in.
pub(crate) fn keep_released_matches(grammar: &Grammar, patterns: &mut [Pattern], files: &[usize]) {
    if !grammar.hides_categories() {
        return;
    }
    let naming = patterns
        .iter()
        .zip(files)
        .filter(|(it, _)| it.names_hidden(grammar));
    let naming: FxHashSet<usize> = naming.map(|(_, &file)| file).collect();
    for (pattern, file) in patterns.iter_mut().zip(files) {
        let labels = || (0..pattern.parts().len()).filter_map(|at| pattern.category_at(at));
        pattern.keeps_own_tree = (naming.contains(file)
            || labels().any(|it| has_namesakes(grammar, it)))
            && pattern.functions().is_empty()
            && labels().all(|label| !grammar.rules_of(label).is_empty())
            && fits_rules(grammar, pattern.parts());
    }
}

/// Whether a grammar has both `N` and, say, `N^1`. What `learn rules` splits off to break a cycle
/// is newer, and does not count.
fn has_namesakes(grammar: &Grammar, label: CategoryId) -> bool {
    grammar.categories_labelled(label).iter().any(|&category| {
        let mut contexts = grammar.category_name(category).split('^').skip(1);
        contexts.any(|context| !breaks_cycle(context))
    })
}

/// Whether each bracket has the form of some rule. A pattern that fails this never matched.
fn fits_rules(grammar: &Grammar, parts: &[PatternPart]) -> bool {
    let mut open: Vec<(CategoryId, Vec<PatternPart>)> = Vec::new();
    parts.iter().all(|&part| {
        if part == PatternPart::Close {
            return open.pop().is_some_and(|(category, wanted)| {
                let mut rules = grammar.rules_of(category).iter();
                rules.any(|&rule| fits(&wanted, &grammar.rule(rule).children))
            });
        }
        if let Some((_, sisters)) = open.last_mut() {
            sisters.push(part);
        }
        if let PatternPart::Open(category) = part {
            open.push((category, Vec::new()));
        }
        true
    })
}

fn fits(wanted: &[PatternPart], children: &[Child]) -> bool {
    // By number of children, whether the parts so far can take just those.
    let mut takes = Vec::from_iter((0..=children.len()).map(|taken| taken == 0));
    for &part in wanted {
        let is_like = |child: &Child| match (part, child.symbol) {
            (PatternPart::Open(it) | PatternPart::Category(it), own) => own == Symbol::Category(it),
            // A class of unknown words may stand in for the word.
            (PatternPart::Word(_), own) => matches!(own, Symbol::Word(_)),
            _ => true,
        };
        if part == PatternPart::Gap {
            (1..takes.len()).for_each(|taken| takes[taken] |= takes[taken - 1]);
        } else {
            (1..takes.len())
                .rev()
                .for_each(|at| takes[at] = takes[at - 1] && is_like(&children[at - 1]));
            takes[0] = false;
        }
    }
    takes[children.len()]
}
