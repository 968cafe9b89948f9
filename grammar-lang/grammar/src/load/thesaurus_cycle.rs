//! Finds the links that make a concept its own ancestor.

use kakari_syntax::{StatementKind, TokenKind};
use rustc_hash::FxHashMap;

use crate::{Fault, FaultKind, LoadedGrammar, Place};

/// How many concepts of a cycle the message names.
const MOST_NAMED: usize = 12;

pub(super) fn check(grammar: &LoadedGrammar) -> Vec<Fault> {
    if !grammar.lowered.entries.built.has_cycle {
        return Vec::new();
    }
    let cycles = grammar.compiled().tables().thesaurus().cycles();
    let mut next_in_cycle = FxHashMap::default();
    for (index, cycle) in cycles.iter().enumerate() {
        let links = cycle.iter().zip(cycle.iter().cycle().skip(1));
        next_in_cycle.extend(links.map(|(&parent, &child)| (parent, (child, index))));
    }
    let mut links = vec![Vec::new(); cycles.len()];
    for (file, statement) in grammar.statements() {
        let StatementKind::Thesaurus(rows) = &statement.kind else {
            continue;
        };
        let syntax = grammar.file(file).syntax();
        for row in rows {
            let Some(&(next, index)) = next_in_cycle.get(&*syntax.value(row.concept)) else {
                continue;
            };
            let mut concepts = row
                .children
                .iter()
                .filter(|at| at.kind == TokenKind::Concept);
            let link = concepts.find(|&&child| syntax.value(child) == next);
            links[index].extend(link.map(|link| (Place::new(file, link.span), next)));
        }
    }
    let faults = cycles.iter().zip(&links);
    faults
        .filter_map(|(cycle, links)| fault(cycle, links))
        .collect()
}

/// The link that is written last is the one that closes the cycle.
fn fault(cycle: &[&str], links: &[(Place, &str)]) -> Option<Fault> {
    let (&(place, concept), others) = links.split_last()?;
    let from_concept = cycle.iter().cycle().skip_while(|&&name| name != concept);
    let named = from_concept.take(cycle.len().min(MOST_NAMED));
    let path: String = named.map(|name| format!("<{name}> → ")).collect();
    let ellipsis = if cycle.len() > MOST_NAMED {
        "… → "
    } else {
        ""
    };
    let message = format!("`<{concept}>` is below itself: {path}{ellipsis}<{concept}>");
    let others = others.iter().take(MOST_NAMED);
    let fault = Fault::new(FaultKind::ThesaurusCycle, place, message)
        .with_hint("remove one link of the cycle")
        .with_related(others.map(|&(place, _)| (place, "this link is part of the cycle")));
    Some(fault)
}
