//! Hovers on a table's entries and rows, and on the thesaurus's concepts and words.

use kakari_engine::{AttachEstimate, EntryId, Key, Smoothing, TableKind};
use kakari_formats::escape::{markdown_block, markdown_code};
use kakari_formats::number::{counted, decimal};
use kakari_syntax::{Span, StatementKind, spell};

use super::{MOST_LISTED, Section, bullets, in_a_row, place};
use crate::{Analysis, FileId};

pub(super) fn entry(analysis: &Analysis, id: EntryId) -> Section {
    let (grammar, source) = (analysis.grammar(), analysis.entry_source(id));
    let (tables, syntax) = (grammar.tables(), analysis.file(source.file).syntax());
    let entry = tables.entry(id);
    let [head, function, filler] = [source.row.head, source.row.function, source.entry.filler]
        .map(|token| syntax.source(token.span));
    let (table, term) = match entry.kind {
        TableKind::Fuzzy => ("fuzzy".to_owned(), String::new()),
        TableKind::Cooccur => (
            "cooccur".to_owned(),
            format!("P({filler} | {head}, {function})"),
        ),
        TableKind::Attach(category) => {
            let category = spell::category(grammar.category_name(category));
            (
                format!("attach {category}"),
                format!("P({filler}, {function} | {category}, {head})"),
            )
        }
    };
    let value = decimal(entry.value);
    let mut section = vec![markdown_block(&format!(
        "{table} {{ {head} {function}: {filler} {value} }}"
    ))];
    let is_default = (entry.head, entry.function, entry.filler) == (Key::Any, None, Key::Any);
    if let Some(estimate) = tables.estimate(id, MOST_LISTED) {
        section.extend(attach(&estimate, tables.smoothing(), &term, head));
    } else if is_default {
        let purpose = "for a case element that this table judges and has no entry for";
        section.push(format!("The default: **{value}** {purpose}."));
    } else if entry.kind == TableKind::Fuzzy {
        let purpose = "A reading's fuzzy score is the least degree of its case elements";
        section.push(format!("Degree **{value}**. {purpose}."));
    } else {
        let (term, purpose) = (
            markdown_code(&term),
            "a factor of a reading's semantic score",
        );
        section.push(format!("{term} = **{value}**, {purpose}."));
    }
    if let Some(earlier) = tables.overridden_by(id) {
        section.push(format!(
            "It is never used: the entry at {} comes first.",
            place(analysis, analysis.entry_source(earlier).place())
        ));
    }
    section
}

fn attach(estimate: &AttachEstimate<'_>, smoothing: Smoothing, term: &str, head: &str) -> Section {
    let values = [
        format!(
            "Count **{}** of {} for {}",
            decimal(estimate.count),
            decimal(estimate.total),
            markdown_code(head)
        ),
        format!(
            "Maximum likelihood **{}**",
            decimal(estimate.maximum_likelihood)
        ),
        format!(
            "Smoothed **{}**, by `%smooth {smoothing}`",
            decimal(estimate.smoothed)
        ),
    ];
    let loans = estimate
        .borrowers
        .iter()
        .map(|&(word, loan)| format!("{} {}", markdown_code(word), decimal(loan)));
    let (lends, loans) = match (loans.len(), smoothing) {
        (0, Smoothing::None) => ("", String::new()),
        (0, _) => ("It lends to no neighbour in the thesaurus.", String::new()),
        (MOST_LISTED, _) => ("It lends most to these neighbours:", bullets(loans)),
        _ => ("It lends to these neighbours:", bullets(loans)),
    };
    vec![
        markdown_code(term),
        bullets(values.into_iter()),
        lends.to_owned(),
        loans,
    ]
}

/// On a row's head or function: its only entry, or a line for each.
pub(super) fn row(analysis: &Analysis, file: FileId, offset: usize) -> Option<(Span, Section)> {
    let syntax = analysis.file(file).syntax();
    let StatementKind::Table(table) = &syntax.statement_at(offset)?.kind else {
        return None;
    };
    let row = table.rows.iter().find(|row| row.span.touches(offset))?;
    let entries: Vec<_> = row
        .entries
        .iter()
        .filter_map(|entry| analysis.entry_at(file, entry.filler.span.start()))
        .collect();
    if let [only] = entries[..] {
        return Some((row.span, entry(analysis, only)));
    }
    let tables = analysis.grammar().tables();
    let lines = entries.iter().map(|&id| {
        let filler = markdown_code(syntax.source(analysis.entry_source(id).entry.filler.span));
        match (tables.entry(id), tables.estimate(id, 0)) {
            (_, Some(estimate)) => format!(
                "{filler}: count {}, maximum likelihood {}, smoothed **{}**",
                decimal(estimate.count),
                decimal(estimate.maximum_likelihood),
                decimal(estimate.smoothed)
            ),
            (entry, _) if entry.kind == TableKind::Fuzzy => {
                format!("{filler}: degree **{}**", decimal(entry.value))
            }
            (entry, _) => format!("{filler}: probability **{}**", decimal(entry.value)),
        }
    });
    let title = format!(
        "The fillers of {}:",
        markdown_code(syntax.source(row.head.span.to(row.function.span)))
    );
    Some((row.span, vec![title, bullets(lines)]))
}

pub(super) fn concept(analysis: &Analysis, name: &str) -> Section {
    let thesaurus = analysis.grammar().tables().thesaurus();
    let title = format!("Concept {}", markdown_code(&spell::concept(name)));
    if !thesaurus.contains(Key::Concept(name)) {
        return vec![format!("{title} is not in the thesaurus.")];
    }
    let words = thesaurus.words_under(name);
    let covers = format!(
        "{title} covers {}{}",
        counted(words.len(), "word"),
        if words.is_empty() { "" } else { ": " }
    );
    let above =
        ancestors(analysis, Key::Concept(name)).map(|above| format!("It is under {above}."));
    vec![
        format!(
            "{covers}{}.",
            in_a_row(words.into_iter().map(markdown_code))
        ),
        above.unwrap_or_default(),
    ]
}

/// `None` unless the thesaurus has the word.
pub(super) fn word(analysis: &Analysis, word: &str) -> Option<Section> {
    let above = ancestors(analysis, Key::Word(word))?;
    Some(vec![format!(
        "In the thesaurus, {} is under {above}.",
        markdown_code(word)
    )])
}

fn ancestors(analysis: &Analysis, key: Key<'_>) -> Option<String> {
    let ancestors = analysis.grammar().tables().thesaurus().ancestors(key);
    let names = ancestors
        .iter()
        .map(|(concept, _)| markdown_code(&spell::concept(concept)));
    (names.len() > 0).then(|| in_a_row(names))
}
