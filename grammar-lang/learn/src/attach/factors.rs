//! `prefer` tables in place of the paper's counts.

use std::sync::Arc;

use kakari_engine::{Grammar, Ranking, TablesBuilder, WordKind};
use kakari_formats::Sentence;

use super::words::Hierarchy;
use crate::Progress;
use crate::prefer::{self, Fold};
use crate::writer::GrammarText;

/// Each table has the preposition too. After the verb stands its object, so the tables that look
/// beside the head see all four words.
const TABLES: [&str; 12] = [
    "head.tag",
    "head.tag head.lemma",
    "head.tag dependent.lemma",
    "head.lemma dependent.lemma",
    "head.lemma head.after.lemma",
    "head.lemma head.after.lemma dependent.lemma",
    "head.concept",
    "head.tag dependent.concept",
    "head.lemma dependent.concept",
    "head.concept dependent.lemma",
    "head.concept dependent.concept",
    "head.lemma head.after.concept",
];
/// What a head does whatever the preposition.
const HEAD_ALONE: &str = "head.tag head.lemma";

pub(super) fn write(
    rules: &Grammar,
    hierarchy: &Hierarchy,
    sentences: &[Sentence],
    progress: &dyn Progress,
    text: &mut GrammarText,
) {
    let mut tables = TablesBuilder::default();
    for (concept, children) in hierarchy.rows() {
        for child in children {
            tables.thesaurus_link(concept, child);
        }
    }
    let mut input = rules.input().clone();
    input.words = Some(WordKind::Quadruples);
    let grammar = (rules.with_tables(Arc::new(tables.build())))
        .with_input(input)
        .with_ranking(Ranking::Probability);
    let headings = TABLES.map(|columns| format!("dependent.function {columns}"));
    let templates = headings.iter().map(String::as_str).chain([HEAD_ALONE]);
    let templates = Vec::from_iter(templates.map(|heading| {
        let names = heading.split(' ');
        Vec::from_iter(names.map(|name| name.parse().expect("a column")))
    }));
    let quadruples = Vec::from_iter(sentences.iter().filter(|it| it.attachment.is_some()));
    let folds = Fold::all(&quadruples, |_| grammar.clone());
    prefer::train(&folds, &templates, &prefer::Settings::default(), progress).write(text);
}
