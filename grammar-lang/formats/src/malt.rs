//! Malt-TAB: a word, its tag, its head's number and perhaps its relation on each line.

use crate::conllu::checked_heads;
use crate::encoding::Line;
use crate::sentence::field;
use crate::{BadRecord, Morpheme, Sentence};

struct Row<'a> {
    form: &'a str,
    tag: &'a str,
    head: usize,
    relation: Option<&'a str>,
}

/// Without tabs, `I have 2` could be a row, so then there must be a root and nothing but rows.
pub(crate) fn is_table(sample: &[String]) -> bool {
    let rows = Vec::from_iter(sample.iter().filter_map(|line| Some((line, row(line)?))));
    let tabbed = rows.iter().filter(|(line, _)| line.contains('\t')).count();
    let has_tags = rows.iter().all(|(_, row)| {
        !row.tag.starts_with(char::is_lowercase) && row.tag.parse::<f64>().is_err()
    });
    let has_root = rows.iter().any(|(_, row)| row.head == 0);
    tabbed > 0 && 2 * tabbed >= sample.len()
        || rows.len() == sample.len() && rows.len() > 1 && has_root && has_tags
}

pub(crate) fn read(lines: &[Line]) -> Result<Sentence, BadRecord> {
    let mut sentence = Sentence::default();
    let mut heads = Vec::new();
    for line in lines {
        match row(&line.text) {
            Some(row) => {
                heads.push((line, Some(row.head)));
                sentence.morphemes.push(Morpheme {
                    tag: field(row.tag, "_"),
                    relation: row.relation.and_then(|relation| field(relation, "_")),
                    ..Morpheme::new(row.form)
                });
            }
            None if heads.is_empty() && line.text.trim_start().starts_with('#') => {}
            None => {
                let columns = "a word, its tag, its head's number and perhaps a relation";
                return Err(BadRecord::on(line, format!("expected {columns}")));
            }
        }
    }
    sentence.heads = checked_heads(&heads)?;
    Ok(sentence)
}

fn row(line: &str) -> Option<Row<'_>> {
    let columns: Vec<&str> = match line.trim().contains('\t') {
        true => line.trim().split('\t').map(str::trim).collect(),
        false => line.split_whitespace().collect(),
    };
    let ([form, tag, head] | [form, tag, head, _]) = columns[..] else {
        return None;
    };
    let relation = columns.get(3).copied();
    let has_names = !tag.contains(' ') && relation.is_none_or(|name| !name.contains(' '));
    let head = head.parse().ok().filter(|_| has_names)?;
    Some(Row {
        form,
        tag,
        head,
        relation,
    })
}
