//! The export format of the NEGRA, TIGER and TüBa-D/Z treebanks, versions 3 and 4.

use std::ops::Range;

use kakari_engine::TreeBuilder;
use rustc_hash::FxHashMap;

use crate::encoding::Line;
use crate::penn::{ROOT, is_punctuation};
use crate::sentence::field;
use crate::{BadRecord, Sentence, nfc};

/// The lowest number of a phrase.
const FIRST_PHRASE: usize = 500;
const NONE: &str = "--";

/// The line of a word or a phrase.
struct Row<'a> {
    line: &'a Line,
    form: &'a str,
    /// `None` for a word.
    number: Option<usize>,
    lemma: Option<&'a str>,
    tag: &'a str,
    morphology: &'a str,
    edge: &'a str,
    parent: usize,
}

/// The words under a node, counted without the punctuation that hangs from the root.
#[derive(Clone, Copy)]
struct Extent {
    first: usize,
    last: usize,
    words: usize,
}

/// Whether a file that starts with this line, after its `%%` comments, is in the format.
pub(crate) fn is_opening(line: &str) -> bool {
    let mut fields = line.split_whitespace();
    matches!(
        (fields.next(), fields.next()),
        (Some("#BOS" | "#BOT"), Some(_)) | (Some("#FORMAT"), Some("3" | "4"))
    )
}

pub(crate) fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with("%%")
}

pub(crate) fn is_start(line: &Line) -> bool {
    keyword(line) == "#BOS"
}

/// The end of a sentence, or of a table of the file's header.
pub(crate) fn is_end(line: &Line) -> bool {
    matches!(keyword(line), "#EOS" | "#EOT")
}

/// Whether it stands outside any sentence or table, and says nothing of them.
pub(crate) fn is_filler(line: &Line) -> bool {
    is_comment(&line.text) || keyword(line) == "#FORMAT"
}

pub(crate) fn read(lines: &[Line]) -> Result<Sentence, BadRecord> {
    let (first, last) = (&lines[0], &lines[lines.len() - 1]);
    match (keyword(first), keyword(last)) {
        ("#BOT", "#EOT") => return Ok(Sentence::default()),
        ("#BOS", "#EOS") => {}
        ("#BOS" | "#BOT", _) => {
            let message = "the record that starts here is not closed: `#EOS` or `#EOT` is missing";
            return Err(BadRecord::on(first, message));
        }
        _ => return Err(BadRecord::on(first, "expected `#BOS` before a sentence")),
    }
    let inner = lines[1..lines.len() - 1].iter();
    let rows = inner.filter(|line| !is_comment(&line.text)).map(Row::read);
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    let mut sentence = Sentence {
        id: first.text.split_whitespace().nth(1).map(str::to_owned),
        ..Sentence::default()
    };
    if rows.is_empty() {
        return Ok(sentence);
    }
    let (tree, spans) = tree(&rows, &children(&rows)?, first.offset..last.end());
    if let Some(tree) = tree.finish() {
        sentence.set_tree(tree, spans);
    }
    let words = rows.iter().filter(|row| row.number.is_none());
    for (morpheme, row) in sentence.morphemes.iter_mut().zip(words) {
        morpheme.lemma = row.lemma.and_then(|lemma| field(lemma, NONE));
        morpheme.inflection = field(row.morphology, NONE);
        morpheme.relation = field(row.edge, NONE);
    }
    Ok(sentence)
}

fn keyword(line: &Line) -> &str {
    line.text.split_whitespace().next().unwrap_or_default()
}

impl<'a> Row<'a> {
    /// Any number of tabs part the columns. Where that fails, any space does.
    fn read(line: &'a Line) -> Result<Self, BadRecord> {
        let at_tabs = line.text.split('\t').map(str::trim);
        Self::of_columns(line, at_tabs.filter(|column| !column.is_empty()))
            .or_else(|| Self::of_columns(line, line.text.split_whitespace()))
            .ok_or_else(|| {
                let columns = "word, lemma or none, tag, morphology, edge and the parent's number";
                BadRecord::on(line, format!("expected the columns {columns}"))
            })
    }

    /// Secondary edges come in pairs, so only version 4, with its lemma, has an even number.
    fn of_columns(line: &'a Line, columns: impl Iterator<Item = &'a str>) -> Option<Self> {
        let columns = Vec::from_iter(columns.take_while(|column| !is_comment(column)));
        let has_lemma = columns.len().is_multiple_of(2);
        let &[tag, morphology, edge, parent, ..] = columns.get(1 + usize::from(has_lemma)..)?
        else {
            return None;
        };
        let number = columns[0].strip_prefix('#').and_then(|it| it.parse().ok());
        Some(Self {
            line,
            form: columns[0],
            number: number.filter(|&number| number >= FIRST_PHRASE),
            lemma: has_lemma.then_some(columns[1]),
            tag,
            morphology,
            edge,
            parent: parent.parse().ok()?,
        })
    }

    /// The treebanks attach no punctuation, which would make nearly every tree cross.
    fn floats(&self) -> bool {
        self.number.is_none()
            && self.parent == 0
            && (self.tag.starts_with('$') || is_punctuation(self.form))
    }

    /// A phrase has its edge as a function tag: `NP-SB`.
    fn label(&self) -> String {
        match (self.number, self.edge) {
            (None, _) | (_, NONE | "-") => nfc(self.tag).into_owned(),
            (Some(_), edge) => nfc(&format!("{}-{edge}", self.tag)).into_owned(),
        }
    }
}

/// For each row and last for the root, its children from left to right, each with its first word.
fn children(rows: &[Row<'_>]) -> Result<Vec<Vec<(usize, usize)>>, BadRecord> {
    let root = rows.len();
    let bad = |index: usize, message: String| Err(BadRecord::on(rows[index].line, message));
    let mut places = FxHashMap::from_iter([(0, root)]);
    for (index, row) in rows.iter().enumerate() {
        if let Some(number) = row.number
            && places.insert(number, index).is_some()
        {
            return bad(index, format!("there is already a phrase #{number}"));
        }
    }
    let mut waiting = vec![0; root + 1];
    for (index, row) in rows.iter().enumerate() {
        match places.get(&row.parent) {
            Some(&parent) => waiting[parent] += 1,
            None => return bad(index, format!("there is no phrase #{}", row.parent)),
        }
    }
    let words =
        Vec::from_iter((0..root).filter(|&it| rows[it].number.is_none() && !rows[it].floats()));
    let mut extents: Vec<Option<Extent>> = vec![None; root + 1];
    for (place, &word) in words.iter().enumerate() {
        extents[word] = Some(Extent {
            first: place,
            last: place,
            words: 1,
        });
    }
    let mut children = vec![Vec::new(); root + 1];
    let mut finished = words.clone();
    while let Some(index) = finished.pop() {
        let Some(own) = extents[index].filter(|_| index != root) else {
            continue;
        };
        if own.last - own.first >= own.words {
            let Row { form, tag, .. } = rows[index];
            let reason = "its branches cross, which no context-free grammar can express";
            return bad(
                index,
                format!("the phrase {form} ({tag}) has a gap: {reason}"),
            );
        }
        let parent = places[&rows[index].parent];
        children[parent].push((words[own.first], index));
        extents[parent] = Some(extents[parent].map_or(own, |others| Extent {
            first: others.first.min(own.first),
            last: others.last.max(own.last),
            words: others.words + own.words,
        }));
        waiting[parent] -= 1;
        finished.extend((waiting[parent] == 0).then_some(parent));
    }
    let is_phrase = |index: &usize| rows[*index].number.is_some();
    if let Some(empty) = (0..root)
        .filter(is_phrase)
        .find(|&it| waiting[it] == 0 && extents[it].is_none())
    {
        return bad(empty, "this phrase has no words".into());
    }
    if let Some(unfinished) = (0..root).find(|&index| waiting[index] > 0) {
        return bad(
            unfinished,
            "this phrase's parents lead back to it in a cycle".into(),
        );
    }
    children.iter_mut().for_each(|list| list.sort_unstable());
    Ok(children)
}

/// Floating punctuation goes to the lowest phrase that has words on both sides of it.
fn tree(
    rows: &[Row<'_>],
    children: &[Vec<(usize, usize)>],
    whole: Range<usize>,
) -> (TreeBuilder, Vec<Range<usize>>) {
    let (mut builder, mut spans) = (TreeBuilder::default(), vec![whole]);
    let mut add = |builder: &mut TreeBuilder, row: &Row<'_>| {
        builder.open(&row.label());
        spans.push(row.line.offset..row.line.end());
        if row.number.is_none() {
            builder.word(&nfc(row.form));
            spans.push(row.line.offset..row.line.end());
            builder.close();
        }
    };
    builder.open(ROOT);
    let mut floating = (0..rows.len()).filter(|&it| rows[it].floats()).peekable();
    let mut open = vec![children[rows.len()].iter()];
    while let Some(rest) = open.last_mut() {
        let Some(&(first_word, child)) = rest.next() else {
            open.pop();
            if !open.is_empty() {
                builder.close();
            }
            continue;
        };
        while let Some(sign) = floating.next_if(|&sign| sign < first_word) {
            add(&mut builder, &rows[sign]);
        }
        add(&mut builder, &rows[child]);
        if rows[child].number.is_some() {
            open.push(children[child].iter());
        }
    }
    floating.for_each(|sign| add(&mut builder, &rows[sign]));
    (builder, spans)
}
