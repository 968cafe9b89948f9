//! Reads a record, keeping what a parser has no use for so that it can be written again.

use super::columns::{Columns, split};
use super::{ESCAPED, HEAD, ID, Kept, NO_WORDS, has_item, key_and_value};
use crate::encoding::Line;
use crate::sentence::{Source, field};
use crate::{BadRecord, Bunsetsu, Morpheme, Sentence, nfc};

pub(crate) fn is_row(line: &str) -> bool {
    let is_head = |head: &str| head == "_" || head.parse::<usize>().is_ok();
    split(line, 10).is_ok_and(|row| {
        // Ten words that start with a number are a sentence, unless they have the format's blanks.
        let is_table = line.contains('\t') || row.contains(&"_");
        row[ID].starts_with(|c: char| c.is_ascii_digit()) && is_head(row[HEAD]) && is_table
    })
}

/// A declaration of `columns` holds for the records after it too.
pub(crate) fn read(lines: &[Line], columns: &mut Columns) -> Result<Sentence, BadRecord> {
    let (mut sentence, mut kept) = (Sentence::default(), Kept::default());
    let mut heads: Vec<(&Line, Option<usize>)> = Vec::new();
    for line in lines {
        let text = line.text.trim_start();
        if text.starts_with('#') && !columns.is_row_of_hash(text) {
            match Columns::declared_by(text) {
                Some(declared) => *columns = declared,
                // It tells of an earlier parse.
                None if key_and_value(text).0 == "fallback" => {}
                None => kept.comments.push(nfc(text).into_owned()),
            }
            continue;
        }
        let bad = |message: String| BadRecord::on(line, message);
        let row = columns.row(&line.text, heads.len()).map_err(bad)?;
        let row = row.each_ref().map(|value| &**value);
        let [
            id,
            form,
            lemma,
            tag,
            fine_tag,
            features,
            head,
            relation,
            enhanced,
            misc,
        ] = row;
        if is_multiword_or_empty(id) {
            let row = row.map(|value| field(value, "").unwrap_or("_".into()));
            kept.other_rows.push((heads.len(), row));
            continue;
        }
        if form == "_" && misc == NO_WORDS {
            continue;
        }
        let expected = heads.len() + 1;
        if id.parse() != Ok(expected) {
            return Err(bad(format!("expected word number {expected}, not `{id}`")));
        }
        if form.is_empty() {
            return Err(bad("the word is empty".into()));
        }
        let head = (head != "_")
            .then(|| head.parse().map_err(|_| head))
            .transpose();
        let head = head.map_err(|head| bad(format!("the head `{head}` is not a word's number")))?;
        if let Some(enhanced) = field(enhanced, "_") {
            kept.enhanced.resize(heads.len(), None);
            kept.enhanced.push(Some(enhanced));
        }
        heads.push((line, head));
        // Japanese tags stand in XPOS as 品詞-細分類.
        let (tag, fine_tag) = match tag == "_" && !fine_tag.is_ascii() {
            true => fine_tag.split_once('-').unwrap_or((fine_tag, "_")),
            false => (tag, fine_tag),
        };
        let morpheme = Morpheme {
            lemma: field(lemma, "_"),
            tag: field(tag, "_"),
            fine_tag: field(fine_tag, "_"),
            inflection: field(features, "_"),
            relation: field(relation, "_"),
            annotation: field(misc, "_"),
            ..Morpheme::new(form)
        };
        sentence.morphemes.push(match has_item(misc, ESCAPED) {
            true => morpheme.decoded(),
            false => morpheme,
        });
    }
    sentence.id = kept.value_of("sent_id").and_then(|id| field(id, ""));
    sentence.heads = checked_heads(&heads)?;
    sentence.bunsetsu = bunsetsu(&sentence);
    sentence.source = Source::Conllu(Box::new(kept));
    Ok(sentence)
}

/// `3-4` spells two words as one and `3.1` is an ellipsis: the basic tree has neither.
fn is_multiword_or_empty(id: &str) -> bool {
    let is_number = |text: &str| text.parse::<usize>().is_ok();
    id.split_once(['-', '.'])
        .is_some_and(|(left, right)| is_number(left) && is_number(right))
}

/// The heads counted from 0, if every word has one.
pub(crate) fn checked_heads(
    rows: &[(&Line, Option<usize>)],
) -> Result<Option<Vec<Option<usize>>>, BadRecord> {
    let mut heads = Vec::new();
    for &(line, head) in rows {
        match head {
            Some(head) if head > rows.len() => {
                let message = format!("the head is word {head}, but the last is {}", rows.len());
                return Err(BadRecord::on(line, message));
            }
            head => heads.push(head.and_then(|head| head.checked_sub(1))),
        }
    }
    let mut first_reached_from = vec![None; heads.len()];
    for start in 0..heads.len() {
        for word in std::iter::successors(Some(start), |&word| heads[word]) {
            match first_reached_from[word] {
                None => first_reached_from[word] = Some(start),
                Some(earlier) if earlier < start => break,
                Some(_) => {
                    let message = "this word's heads lead back to it in a cycle";
                    return Err(BadRecord::on(rows[word].0, message));
                }
            }
        }
    }
    Ok(rows.iter().all(|(_, head)| head.is_some()).then_some(heads))
}

fn bunsetsu(sentence: &Sentence) -> Vec<Bunsetsu> {
    let has = |word: usize, label: &str| {
        let misc = sentence.morphemes[word].annotation.as_deref();
        misc.is_some_and(|misc| has_item(misc, label))
    };
    let words = sentence.morphemes.len();
    let mut starts: Vec<usize> = (0..words)
        .filter(|&word| has(word, "BunsetuBILabel=B"))
        .collect();
    match starts.first_mut() {
        Some(first) => *first = 0,
        None => return Vec::new(),
    }
    let ends = starts.iter().skip(1).chain([&words]);
    let one = |(&start, &end): (&usize, &usize)| {
        let morphemes = start..end;
        // Punctuation may hang elsewhere, so the bunsetsu's own head word is asked first.
        let head = sentence.heads.as_ref().and_then(|heads| {
            let leaves = |word: &usize| heads[*word].is_none_or(|head| !morphemes.contains(&head));
            let standing = |&word: &usize| {
                let is_punctuation = sentence.morphemes[word].tag.as_deref() == Some("PUNCT");
                let is_head = has(word, "BunsetuPositionType=SEM_HEAD");
                (heads[word].is_none(), is_head, !is_punctuation)
            };
            heads[morphemes.clone().filter(leaves).max_by_key(standing)?]
        });
        Bunsetsu {
            morphemes,
            head: head.map(|head| starts.partition_point(|&start| start <= head) - 1),
            kind: 'D',
        }
    };
    starts.iter().zip(ends).map(one).collect()
}
