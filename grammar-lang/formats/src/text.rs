//! The formats that have one record on each line: tagged text and quadruples.

use kakari_engine::Grammar;

use crate::encoding::Line;
use crate::{Attachment, BadRecord, Morpheme, Sentence, nfc};

pub(crate) fn is_tagged(line: &str) -> bool {
    let is_tagged_with = |separator| {
        let mut words = line.split_whitespace().peekable();
        words.peek().is_some() && words.all(|word| split_tag(word, separator).is_some())
    };
    is_tagged_with('/') || is_tagged_with('_')
}

/// Whether it is no typed `and/or`, address or unspaced sentence with a slash in it. Three tagged
/// words are no chance; the tags of fewer must be the grammar's.
pub(crate) fn is_evidently_tagged(line: &str, grammar: &Grammar) -> bool {
    if !is_tagged(line) {
        return false;
    }
    let words = read_tagged(line).morphemes;
    let is_known = |tag: &str| {
        let is_like_tag = words.len() > 1 && !tag.contains(char::is_lowercase);
        grammar.find_category(tag).is_some()
            || is_like_tag && (tag.is_ascii() || grammar.find_word(tag).is_some())
    };
    words.len() >= 3
        || words
            .iter()
            .all(|word| word.tag.as_deref().is_some_and(is_known))
}

/// Reads `word/TAG` or `word_TAG`. A word without a tag stays a plain word.
pub(crate) fn read_tagged(line: &str) -> Sentence {
    let count = |separator| {
        let words = line.split_whitespace();
        words.filter_map(|word| split_tag(word, separator)).count()
    };
    let separator = if count('_') > count('/') { '_' } else { '/' };
    let morpheme = |word| match split_tag(word, separator) {
        Some((form, tag)) => Morpheme {
            tag: Some(nfc(tag).into_owned()),
            ..Morpheme::new(form)
        },
        None => Morpheme::new(word),
    };
    Sentence {
        morphemes: line.split_whitespace().map(morpheme).collect(),
        ..Sentence::default()
    }
}

/// `1/2` and `new_york` are words.
fn split_tag(word: &str, separator: char) -> Option<(&str, &str)> {
    let (form, tag) = word.rsplit_once(separator)?;
    let is_word =
        tag.chars().all(char::is_numeric) || separator == '_' && tag.contains(char::is_lowercase);
    (!form.is_empty() && !is_word).then_some((form, tag))
}

pub(crate) fn is_quadruple(line: &str) -> bool {
    quadruple(line).is_ok()
}

pub(crate) fn read_quadruple(line: &Line) -> Result<Sentence, BadRecord> {
    quadruple(&line.text).map_err(|message| BadRecord::on(line, message))
}

fn quadruple(line: &str) -> Result<Sentence, String> {
    let fields: Vec<&str> = line.split_whitespace().collect();
    let is_number = |field: &str| field.chars().all(char::is_numeric);
    let (id, words, attachment) = match &fields[..] {
        [id, words @ .., last] if words.len() == 4 && is_number(id) => (Some(*id), words, *last),
        [first, .., last] if fields.len() == 5 && !is_number(first) => (None, &fields[..4], *last),
        _ => {
            let expected = "a verb, a noun, a preposition, a noun and V or N";
            return Err(format!(
                "expected {expected}, with or without a number before them"
            ));
        }
    };
    let attachment = match attachment {
        "V" => Attachment::Verb,
        "N" => Attachment::Noun,
        other => return Err(format!("the attachment must be V or N, not `{other}`")),
    };
    Ok(Sentence {
        id: id.map(str::to_owned),
        morphemes: words.iter().map(|word| Morpheme::new(word)).collect(),
        attachment: Some(attachment),
        ..Sentence::default()
    })
}
