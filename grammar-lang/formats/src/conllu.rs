//! CoNLL-U, the format of Universal Dependencies.

use crate::encoding::Line;
use crate::sentence::{Spacing, field};
use crate::{BadRecord, Bunsetsu, Link, Morpheme, Sentence, codes, escape};

const COLUMNS: usize = 10;

/// In the last column of a row that has [`codes`].
const ESCAPED: &str = "Escaped=Yes";

/// A sentence with the dependencies of its words or of its bunsetsu, and the blank line after it.
///
/// The words of a bunsetsu depend on its head word. A head that is open, or has no link, is `_`.
pub fn write(sentence: &Sentence, links: &[Link]) -> String {
    let mut text = String::new();
    if let Some(id) = &sentence.id {
        text += &format!("# sent_id = {}\n", escape::terminal(id));
    }
    let words: Vec<&str> = sentence.words().collect();
    text += &format!("# text = {}\n", escape::terminal(&words.join(" ")));
    let units = sentence.units(links);
    let head_word = |unit: usize| {
        let lemma = links.get(unit).and_then(|link| link.lemma.as_ref());
        let is_head = |&word: &usize| {
            let morpheme = &sentence.morphemes[word];
            lemma == Some(morpheme.lemma.as_ref().unwrap_or(&morpheme.form))
        };
        units[unit]
            .clone()
            .find(is_head)
            .unwrap_or(units[unit].start)
    };
    for (unit, words) in units.iter().enumerate() {
        for word in words.clone() {
            let morpheme = &sentence.morphemes[word];
            let link = links.get(unit).filter(|_| word == head_word(unit));
            let (head, relation) = match link {
                None if word != head_word(unit) => (Some(head_word(unit) + 1), Some("dep")),
                Some(link) if !link.open => match link.drawn_head(unit, units.len()) {
                    Some(head) => (
                        Some(head_word(head) + 1),
                        link.function.as_deref().or(Some("dep")),
                    ),
                    None => (Some(0), Some("root")),
                },
                _ => (None, None),
            };
            let lemma = morpheme
                .lemma
                .as_deref()
                .or(link.and_then(|link| link.lemma.as_deref()));
            let features = morpheme
                .inflection
                .as_deref()
                .filter(|features| features.contains('='));
            let columns: [Option<&str>; COLUMNS] = [
                Some(&(word + 1).to_string()),
                Some(&morpheme.form),
                lemma,
                morpheme.tag.as_deref(),
                morpheme.fine_tag.as_deref(),
                features,
                Some(&head.map_or("_".into(), |head| head.to_string())),
                relation,
                None,
                Some(&misc(sentence, word, link)),
            ];
            text += &row(columns);
            text.push('\n');
        }
    }
    text + "\n"
}

fn row(values: [Option<&str>; COLUMNS]) -> String {
    let columns = values.map(|value| value.filter(|value| !value.is_empty()).unwrap_or("_"));
    let fits = |column: &&str| trim(column) == *column && !column.contains(escape::is_unprintable);
    if columns.iter().all(fits) {
        return columns.join("\t");
    }
    let [columns @ .., misc] = columns.map(codes::encode);
    match &*misc {
        "_" => format!("{}\t{ESCAPED}", columns.join("\t")),
        _ => format!("{}\t{misc}|{ESCAPED}", columns.join("\t")),
    }
}

/// The last column: the corpus's own notes, the bunsetsu label and the confidence.
fn misc(sentence: &Sentence, word: usize, link: Option<&Link>) -> String {
    let own = sentence.morphemes[word]
        .annotation
        .iter()
        .flat_map(|misc| misc.split('|'));
    let is_kept = |item: &&str| {
        let key = item.split_once('=').map_or("", |(key, _)| key);
        key.chars().all(char::is_alphanumeric)
            && !matches!(key, "" | "BunsetuBILabel" | "Confidence")
            && *item != ESCAPED
    };
    let mut items: Vec<String> = own.filter(is_kept).map(str::to_owned).collect();
    if !sentence.bunsetsu.is_empty() {
        let start = sentence
            .bunsetsu
            .binary_search_by_key(&word, |unit| unit.morphemes.start);
        items.insert(
            0,
            format!("BunsetuBILabel={}", if start.is_ok() { 'B' } else { 'I' }),
        );
    }
    let confidence = link.and_then(|link| link.confidence);
    items.extend(confidence.map(|share| format!("Confidence={share:.4}")));
    items.join("|")
}

pub(crate) fn is_row(line: &str) -> bool {
    let is_head = |head: &str| head == "_" || head.parse::<usize>().is_ok();
    columns(line).is_ok_and(|row| {
        // Ten words that start with a number are a sentence, unless they have the format's blanks.
        let is_table = line.contains('\t') || row.contains(&"_");
        row[0].starts_with(|c: char| c.is_ascii_digit()) && is_head(row[6]) && is_table
    })
}

pub(crate) fn read(lines: &[Line]) -> Result<Sentence, BadRecord> {
    let mut sentence = Sentence::default();
    let mut heads: Vec<(&Line, Option<usize>)> = Vec::new();
    let (mut stated, mut joined, mut joined_until) = (None, String::new(), 0);
    for line in lines {
        if let Some(comment) = line.text.trim_start().strip_prefix('#') {
            match comment
                .split_once('=')
                .map(|(key, value)| (key.trim(), value.trim()))
            {
                Some(("sent_id", id)) => sentence.id = field(id, ""),
                Some(("text", text)) => stated = field(text, ""),
                _ => {}
            }
            continue;
        }
        let bad = |message: String| BadRecord::on(line, message);
        let [
            id,
            form,
            lemma,
            tag,
            fine_tag,
            features,
            head,
            relation,
            _,
            misc,
        ] = columns(&line.text).map_err(bad)?;
        if let Ok(last) = id.rsplit('-').next().unwrap_or(id).parse()
            && last > joined_until
        {
            joined_until = last;
            joined += form;
            if !misc.split('|').any(|item| item == "SpaceAfter=No") {
                joined.push(' ');
            }
        }
        if is_multiword_or_empty(id) {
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
        heads.push((line, head));
        let morpheme = Morpheme {
            lemma: field(lemma, "_"),
            tag: field(tag, "_"),
            fine_tag: field(fine_tag, "_"),
            inflection: field(features, "_"),
            relation: field(relation, "_"),
            annotation: field(misc, "_"),
            ..Morpheme::new(form)
        };
        let has_codes = misc.split('|').any(|item| item == ESCAPED);
        let morpheme = if has_codes {
            morpheme.decoded()
        } else {
            morpheme
        };
        sentence.morphemes.push(morpheme);
    }
    sentence.spacing = Spacing::Stated(stated.unwrap_or_else(|| joined.trim_end().into()));
    sentence.heads = checked_heads(&heads)?;
    sentence.bunsetsu = bunsetsu(&sentence);
    Ok(sentence)
}

/// Splits at tabs or, where an editor has turned them into spaces, at those.
fn columns(line: &str) -> Result<[&str; COLUMNS], String> {
    let at_tabs: Vec<&str> = line.trim().split('\t').map(trim).collect();
    let found = at_tabs.len();
    at_tabs.try_into().or_else(|_| {
        let at_spaces: Vec<&str> = line.split_whitespace().collect();
        let message = format!("expected {COLUMNS} columns separated by tabs, found {found}");
        at_spaces.try_into().map_err(|_| message)
    })
}

/// A full-width space is a word in Japanese corpora.
fn trim(column: &str) -> &str {
    Some(column.trim())
        .filter(|text| !text.is_empty())
        .unwrap_or(column)
}

/// `3-4` spells two words as one and `3.1` is an ellipsis: the basic tree has neither.
fn is_multiword_or_empty(id: &str) -> bool {
    let is_number = |text: &str| text.parse::<usize>().is_ok();
    id.split_once(['-', '.'])
        .is_some_and(|(left, right)| is_number(left) && is_number(right))
}

/// The heads counted from 0, if every word has one.
fn checked_heads(rows: &[(&Line, Option<usize>)]) -> Result<Option<Vec<Option<usize>>>, BadRecord> {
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
        misc.is_some_and(|misc| misc.split('|').any(|item| item == label))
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
