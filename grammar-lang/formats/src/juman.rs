//! The line of one word in KNP's format, as JUMAN and the Kyoto Text Corpus write it.

use std::borrow::Cow;

use smallvec::SmallVec;

use crate::encoding::{into_nfc, nfc};
use crate::sentence::field;
use crate::{Morpheme, codes, escape, knp};

/// The feature at the end of a word's line that has [`codes`].
const ESCAPED: &str = "<escaped>";

/// A line from which the reader gets the word back: the one that it was read from if that will do,
/// or else a new one, with codes if need be. `read` lends its buffers to the reader.
pub(crate) fn word_line(morpheme: &Morpheme, read: &mut Morpheme) -> String {
    let spell = |text: &str| text.replace(' ', "\\␣");
    if let Some(rest) = &morpheme.annotation {
        let as_read = match morpheme.form.contains(' ') {
            true => [&spell(&morpheme.form), &rest[..]].join(" "),
            false => [&morpheme.form, &rest[..]].join(" "),
        };
        if is_safe(&as_read) && read_juman(&as_read, read) && read == morpheme {
            return as_read;
        }
    }
    let plain = new_line(morpheme, spell);
    let lemma = morpheme.lemma.as_ref().unwrap_or(&morpheme.form);
    if is_safe(&plain)
        && read_juman(&plain, read)
        && read.form == morpheme.form
        && read.lemma.as_ref() == Some(lemma)
    {
        return plain;
    }
    let coded = new_line(morpheme, |text| codes::encode(text).into_owned());
    format!("{coded} {ESCAPED}")
}

/// Whether a word's line is safe to print and is not taken for a marker.
fn is_safe(line: &str) -> bool {
    !line.contains(escape::is_unprintable) && !knp::is_marker(line)
}

/// With 0 for JUMAN's numbers.
fn new_line(morpheme: &Morpheme, spell: fn(&str) -> String) -> String {
    let form = spell(&morpheme.form);
    let lemma = morpheme.lemma.as_deref().map_or(form.clone(), spell);
    let [tag, fine_tag, inflection] = [&morpheme.tag, &morpheme.fine_tag, &morpheme.inflection]
        .map(|name| spell(name.as_deref().unwrap_or("*")));
    format!("{form} {form} {lemma} {tag} 0 {fine_tag} 0 * 0 {inflection} 0 NIL")
}

/// JUMAN's line: form, reading and lemma, then four names that each have a number after them.
pub(crate) fn juman_word(line: &str) -> Option<Morpheme> {
    let mut word = Morpheme::default();
    read_juman(line, &mut word).then_some(word)
}

/// Tells whether it is such a line. The writer reads each of its lines back, so this reuses the
/// strings of `into`.
fn read_juman(line: &str, into: &mut Morpheme) -> bool {
    let mut read = |fields: &[&str], may_be_space| {
        JumanWord::new(fields, may_be_space)
            .map(|word| word.store(into))
            .is_some()
    };
    read(&fields(line), line.starts_with("   ")) || read(&fields_at_any_space(line), false)
}

/// A full-width space before a word is indentation, unless the word's reading has it too.
fn fields(line: &str) -> SmallVec<[&str; 16]> {
    let mut fields = SmallVec::<[&str; 16]>::from_iter(line.split_ascii_whitespace());
    if let [form, reading, ..] = &mut fields[..]
        && !reading.starts_with(char::is_whitespace)
    {
        *form = unindented(form);
    }
    fields
}

/// A full-width space is a word, unless the line only makes sense with it as a separator.
fn fields_at_any_space(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// White space alone is a word.
pub(crate) fn unindented(form: &str) -> &str {
    Some(form.trim_start())
        .filter(|rest| !rest.is_empty())
        .unwrap_or(form)
}

/// The fields of JUMAN's line.
struct JumanWord<'a> {
    fields: &'a [&'a str],
    /// A word with spaces in it takes as many fields in each of its three spellings.
    parts: usize,
}

impl<'a> JumanWord<'a> {
    fn new(fields: &'a [&'a str], may_be_space: bool) -> Option<Self> {
        let is_grammar = |names: &[&str]| names.iter().skip(1).step_by(2).all(|it| is_number(it));
        let parts = (usize::from(!may_be_space)..=fields.len() / 3)
            .find(|parts| fields.get(3 * parts..3 * parts + 8).is_some_and(is_grammar))?;
        Some(Self { fields, parts })
    }

    /// The form, the reading or the lemma.
    fn spelling(&self, index: usize) -> Cow<'a, str> {
        let [_, fine_tag, _] = self.names();
        match &self.fields[index * self.parts..][..self.parts] {
            [only] => unescape(only, fine_tag),
            several => unescape(&several.join(" "), fine_tag).into_owned().into(),
        }
    }

    /// The part of speech, its subdivision and the inflection.
    fn names(&self) -> [&'a str; 3] {
        [0, 2, 6].map(|place| self.fields[3 * self.parts + place])
    }

    fn store(&self, word: &mut Morpheme) {
        let set = |field: &mut Option<String>, value: &str, none: &str| match value {
            _ if value == none || value.is_empty() => *field = None,
            _ => (*nfc(value)).clone_into(field.get_or_insert_default()),
        };
        (*nfc(&self.spelling(0))).clone_into(&mut word.form);
        set(&mut word.lemma, &self.spelling(2), "");
        let named = [&mut word.tag, &mut word.fine_tag, &mut word.inflection];
        for (field, name) in named.into_iter().zip(self.names()) {
            set(field, name, "*");
        }
        word.annotation = Some(into_nfc(self.fields[self.parts..].join(" ")));
        if self.fields.last() == Some(&ESCAPED) {
            *word = std::mem::take(word).decoded();
        }
    }
}

/// The line of the Kyoto Text Corpus, which has no numbers and `*` for a lemma equal to the form.
pub(crate) fn kyoto_word(line: &str) -> Option<Morpheme> {
    kyoto_fields(&fields(line)).or_else(|| kyoto_fields(&fields_at_any_space(line)))
}

fn kyoto_fields(fields: &[&str]) -> Option<Morpheme> {
    let [form, _, lemma, tag, fine_tag, _, inflection] = fields[..] else {
        return None;
    };
    let is_word = !tag.is_ascii() && !is_number(fine_tag) && fields[1..].contains(&"*");
    is_word.then(|| Morpheme {
        lemma: field(lemma, "*").or(field(form, "")),
        tag: field(tag, "*"),
        fine_tag: field(fine_tag, "*"),
        inflection: field(inflection, "*"),
        ..Morpheme::new(&unescape(form, fine_tag))
    })
}

/// A space is `\␣` in Juman++ and `\ ` in JUMAN, and some tools leave it bare.
pub(crate) fn unescape<'a>(spelling: &'a str, fine_tag: &str) -> Cow<'a, str> {
    match spelling {
        "" => " ".into(),
        "\\" if fine_tag == "空白" => " ".into(),
        _ if spelling.contains('\\') => spelling.replace("\\␣", " ").into(),
        _ => spelling.into(),
    }
}

pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
