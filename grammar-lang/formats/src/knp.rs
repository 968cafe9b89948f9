//! Bunsetsu dependencies in the formats of KNP and CaboCha.
//!
//! A word may be `*`, `+`, `#`, `@` or `EOS`, so a line is known by its whole shape and never by
//! its first character.

use crate::encoding::Line;
use crate::juman::{is_number, juman_word, kyoto_word, word_line};
use crate::sentence::{Source, field};
use crate::{BadRecord, Bunsetsu, Link, Morpheme, Sentence, escape, mecab};

/// A sentence in KNP's format, with the dependencies of its bunsetsu, or of its words as a
/// bunsetsu each. An open head is `-1` with the feature `<open>`.
pub fn write(sentence: &Sentence, links: &[Link]) -> String {
    let id = sentence
        .id
        .clone()
        .unwrap_or_else(|| sentence.line.to_string());
    let mut text = format!(
        "# S-ID:{}\n",
        escape::terminal(&id).replace(char::is_whitespace, "_")
    );
    let (units, mut read_back) = (sentence.units(links), Morpheme::default());
    for (unit, words) in units.iter().enumerate() {
        let link = links.get(unit);
        let head = link.and_then(|link| link.drawn_head(unit, units.len()));
        let head = head.map_or("-1".into(), |head| head.to_string());
        let mut features = String::new();
        if link.is_none_or(|link| link.open) {
            features += "<open>";
        }
        if let Some(share) = link.and_then(|link| link.confidence) {
            features += &format!("<confidence:{share:.4}>");
        }
        text += format!("* {head}D {features}").trim_end();
        text += &format!("\n+ {head}D\n");
        for morpheme in &sentence.morphemes[words.clone()] {
            text += &word_line(morpheme, &mut read_back);
            text.push('\n');
        }
    }
    text + "EOS\n"
}

pub(crate) fn is_end(line: &Line) -> bool {
    line.text.trim() == "EOS"
}

/// Whether it is a comment or one of KNP's warnings, unless it reads as a word.
pub(crate) fn is_comment(line: &Line) -> bool {
    let text = line.text.trim_start();
    text.starts_with('#') || text.starts_with(";;")
}

/// What KNP says in place of an analysis.
fn failure(line: &Line) -> Option<&str> {
    let error = line.text.split_once("ERROR:").map(|(_, reason)| reason);
    error.or_else(|| line.text.trim_start().strip_prefix(";;"))
}

/// The name in a comment `# S-ID:name`. Without the plain space, that may be the start of a word.
pub(crate) fn id(line: &Line) -> Option<&str> {
    let text = line.text.trim();
    let rest = text.strip_prefix('#')?.trim().strip_prefix("S-ID:")?;
    let readers = [juman_word, kyoto_word, mecab::word];
    let is_word = !text.starts_with("# ") && readers.iter().any(|read| read(text).is_some());
    rest.split(char::is_whitespace).next().filter(|_| !is_word)
}

pub(crate) fn is_knp_line(line: &str) -> bool {
    line.trim() == "EOS" || Marker::read(line).is_some() || juman_word(line).is_some()
}

pub(crate) fn is_marker(line: &str) -> bool {
    Marker::read(line).is_some()
}

pub(crate) fn is_cabocha_line(line: &str) -> bool {
    let has_head_and_function = line.split_whitespace().nth(3).is_some_and(|field| {
        let numbers = field.split_once('/');
        numbers.is_some_and(|(head, function)| is_number(head) && is_number(function))
    });
    has_head_and_function && Marker::read(line).is_some() || mecab::word(line).is_some()
}

pub(crate) fn read_knp(lines: &[Line]) -> Result<Sentence, BadRecord> {
    let shape = "form, reading, lemma, part of speech and inflection, separated by spaces";
    read(
        lines,
        |line| juman_word(line).or_else(|| kyoto_word(line)),
        shape,
    )
}

pub(crate) fn read_cabocha(lines: &[Line]) -> Result<Sentence, BadRecord> {
    read(
        lines,
        mecab::word,
        "form, a tab, and features separated by commas",
    )
}

fn read(
    lines: &[Line],
    read_word: fn(&str) -> Option<Morpheme>,
    word_shape: &str,
) -> Result<Sentence, BadRecord> {
    let mut sentence = Sentence {
        source: Source::Unspaced,
        ..Sentence::default()
    };
    let mut markers: Vec<(&Line, Marker, usize)> = Vec::new();
    for line in lines.iter().filter(|line| !is_end(line)) {
        let (text, words) = (line.text.as_str(), sentence.morphemes.len());
        if let Some(id) = id(line) {
            sentence.id = field(id, "");
        } else if let Some(marker) = Marker::read(text) {
            if marker.is_bunsetsu {
                markers.push((line, marker, words));
            }
        } else if let Some(morpheme) = read_word(text) {
            sentence.morphemes.push(morpheme);
        } else if !is_comment(line) && !text.trim_start().starts_with('@') {
            let message =
                format!("expected a bunsetsu such as `* 2D`, `EOS`, or a word: {word_shape}");
            return Err(BadRecord::on(line, message));
        }
    }
    if sentence.morphemes.is_empty()
        && let Some((line, reason)) = lines.iter().rev().find_map(|it| Some((it, failure(it)?)))
    {
        let message = format!("KNP could not analyse this sentence: {}", reason.trim());
        return Err(BadRecord::on(line, message));
    }
    sentence.bunsetsu = bunsetsu(&markers, sentence.morphemes.len())?;
    // Without its `EOS`, a sentence is whole only if its last bunsetsu is the root.
    let last = &lines[lines.len() - 1];
    if !is_end(last)
        && sentence
            .bunsetsu
            .last()
            .is_some_and(|last| last.head.is_some())
    {
        return Err(BadRecord::on(
            last,
            "the file ends inside a sentence: `EOS` is missing",
        ));
    }
    Ok(sentence)
}

/// From each marker with its line and the number of words before it.
fn bunsetsu(markers: &[(&Line, Marker, usize)], words: usize) -> Result<Vec<Bunsetsu>, BadRecord> {
    let one = |(index, &(line, marker, start)): (usize, &(&Line, Marker, usize))| {
        let end = markers.get(index + 1).map_or(words, |&(.., start)| start);
        let message = match (marker.number, marker.head) {
            _ if index == 0 && start > 0 => "there are words before the first bunsetsu".into(),
            _ if start == end => "this bunsetsu has no words".into(),
            (Some(number), _) if number != index => {
                format!("expected bunsetsu number {index}, not {number}")
            }
            (_, Some(head)) if head >= markers.len() => {
                format!(
                    "the head is bunsetsu {head}, but the last is {}",
                    markers.len() - 1
                )
            }
            (_, Some(head)) if head == index => "this bunsetsu is its own head".into(),
            (_, head) => {
                return Ok(Bunsetsu {
                    morphemes: start..end,
                    head,
                    kind: marker.kind,
                });
            }
        };
        Err(BadRecord::on(line, message))
    };
    markers.iter().enumerate().map(one).collect()
}

/// The line before a bunsetsu (`* 2D`, `* 0 2D`) or before a basic phrase (`+ 2D`).
#[derive(Clone, Copy)]
struct Marker {
    is_bunsetsu: bool,
    number: Option<usize>,
    head: Option<usize>,
    kind: char,
}

impl Marker {
    fn read(line: &str) -> Option<Self> {
        let line = Some(line.trim_start()).filter(|line| line.starts_with(['*', '+']))?;
        let mut fields = line.split_whitespace().peekable();
        let sign = fields.next().filter(|sign| matches!(*sign, "*" | "+"))?;
        let number = fields.next_if(|field| is_number(field));
        let link = fields.next()?;
        let head = link.trim_end_matches(|c: char| c.is_ascii_uppercase());
        Some(Self {
            is_bunsetsu: sign == "*",
            number: number.and_then(|number| number.parse().ok()),
            kind: link[head.len()..].chars().next()?,
            head: if head == "-1" {
                None
            } else {
                Some(head.parse().ok()?)
            },
        })
    }
}
