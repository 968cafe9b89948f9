use kakari_syntax::spell;

use super::{Manual, wording};
use crate::fixes::name_start;
use crate::graph::reachable;
use crate::near::{SpellChecker, did_you_mean};
use crate::{Analysis, Finding, Lint};

pub(super) const MANUAL: Manual = Manual {
    summary: "No chain of rules leads from the start category to a category.",
    explanation: "\
The category is in no reading. Use it in a rule, or remove it.

Without `%start`, the start is the first rule's category. Where that is only a part of another, as
when the lexicon stands above the rules, one finding names the `%start` that was probably meant.",
    example: Some([
        "Noun -> 'birds'\nS -> Noun 'sing'\n",
        "%start S\nNoun -> 'birds'\nS -> Noun 'sing'\n",
    ]),
};

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    let (grammar, damage) = (analysis.grammar(), &analysis.damage);
    let is_defined = |category| !grammar.rules_of(category).is_empty();
    let Some(start) = grammar.start().filter(|&start| is_defined(start)) else {
        return Vec::new();
    };
    let doubtful = grammar
        .categories()
        .filter(|&at| damage.may_mention(grammar.category_name(at)));
    let mut is_reached = reachable(grammar, doubtful.chain([start]));
    let start = grammar.category_name(start);
    let likelier = (is_reached.contains(&false)).then(|| analysis.likelier_start());
    let wrong_start = likelier.flatten().filter(|at| !is_reached[at.index()]).and_then(|likelier| {
        for (is_reached, is_below) in is_reached.iter_mut().zip(reachable(grammar, [likelier])) {
            *is_reached |= is_below;
        }
        let finding = wording::on_category(analysis, Lint::UnreachableCategory, likelier, |name| {
            format!(
                "`{name}` cannot be reached from the start category `{start}`, which is that of \
                 the first rule; did you mean `%start {}`?",
                spell::category(name)
            )
        });
        let finding = finding?.with_hint("name the start at the top of the file");
        Some(finding.with_fixes([name_start(analysis, likelier)]))
    });
    let paradigms = SpellChecker::new(analysis.paradigm_names());
    let finding = |category| {
        let finding = wording::on_category(analysis, Lint::UnreachableCategory, category, |name| {
            // A category as short as `NP` is near too many names.
            let meant = did_you_mean(paradigms.nearest(name).filter(|_| name.len() > 3));
            format!("`{name}` cannot be reached from the start category `{start}`{meant}")
        });
        Some(finding?.with_hint("use it in a rule, remove it, or name another `%start`"))
    };
    let unreached = grammar.categories().filter(|at| !is_reached[at.index()]);
    unreached.filter_map(finding).chain(wrong_start).collect()
}
