//! Reads a corpus of any format, one sentence at a time.

use std::io::{self, Read};

use kakari_engine::Grammar;

use crate::encoding::{Line, Lines};
use crate::{BadRecord, DecodeError, Doubt, Encoding, Format, Sentence, conllu, knp, penn, text};

/// The most text that one sentence of a corpus may take, annotations included.
pub const MAX_RECORD_BYTES: usize = 4 << 20;

/// The sentences of a corpus. A bad record is one error, and reading goes on after it.
pub struct Reader<'a> {
    lines: Lines<'a>,
    format: Format,
    is_format_named: bool,
    trees: penn::Trees,
}

impl<'a> Reader<'a> {
    /// Reads decoded text. Without a format, it is recognised from the first lines.
    pub fn new(text: &'a str, format: Option<Format>) -> Self {
        Self::of_lines(Lines::of_text(text), format)
    }

    /// Decodes and reads a stream in flat memory, giving each sentence as soon as it is complete.
    pub fn streaming(
        source: impl Read + Send + 'a,
        encoding: Option<Encoding>,
        format: Option<Format>,
    ) -> Result<Self, DecodeError> {
        Ok(Self::of_lines(Lines::of_stream(source, encoding)?, format))
    }

    /// The format that was recognised or asked for.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Recognises the format again, before the first sentence is read. Lines that hold nothing
    /// but the grammar's words are plain text, whatever else they look like: `D N V D N` is a
    /// sentence of a grammar over tags, and no quadruple.
    pub fn recognise_for(&mut self, grammar: &Grammar) {
        self.format = Format::of_lines(&mut self.lines, |word| grammar.find_word(word).is_some());
    }

    /// Prepares to read a grammar's sentences: [`Self::recognise_for`] unless a format was asked
    /// for, and the phrases `-NONE-` that the grammar has rules for are kept.
    pub fn adapt_to(&mut self, grammar: &Grammar) {
        if !self.is_format_named {
            self.recognise_for(grammar);
        }
        self.trees.traces = penn::Traces::besides_those_of(grammar);
    }

    /// A warning, if the encoding of what has been read so far may be the wrong one.
    pub fn doubt(&self) -> Option<&Doubt> {
        self.lines.doubt.as_ref()
    }

    /// Ends the reading, with the error that cut the stream short if there was one.
    pub fn finish(mut self) -> io::Result<()> {
        self.lines.take_failure().map_or(Ok(()), Err)
    }

    fn of_lines(mut lines: Lines<'a>, format: Option<Format>) -> Self {
        Self {
            format: format.unwrap_or_else(|| Format::of_lines(&mut lines, |_| false)),
            is_format_named: format.is_some(),
            lines,
            trees: penn::Trees::default(),
        }
    }

    /// The lines of the next record that are not blank, through the one that `is_last` accepts.
    fn record(&mut self, is_last: fn(&Line) -> bool) -> Option<Result<Vec<Line>, BadRecord>> {
        let mut record = vec![self.lines.find(|line| !line.is_blank())?];
        let mut is_complete = is_last(&record[0]);
        let (mut is_too_long, mut has_words) = (false, false);
        while !is_complete && let Some(line) = self.lines.peek(0) {
            has_words |= !record[record.len() - 1].text.trim_start().starts_with('#');
            if has_words && self.format == Format::Knp && knp::id(line).is_some() {
                let message = "the sentence that starts here has no `EOS` before the next";
                return Some(Err(BadRecord::on(&record[0], message)));
            }
            is_complete = is_last(line);
            is_too_long |= line.end() - record[0].offset > MAX_RECORD_BYTES;
            record.extend(
                self.lines
                    .next()
                    .filter(|line| !is_too_long && !line.is_blank()),
            );
        }
        let fault = |line: &Line| Some(BadRecord::on(line, line.fault.as_ref()?));
        Some(match record.iter().find_map(fault) {
            Some(bad) => Err(bad),
            None if is_too_long => Err(too_long(&record[0])),
            None => Ok(record),
        })
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Sentence, BadRecord>;

    fn next(&mut self) -> Option<Self::Item> {
        type ReadRecord = fn(&[Line]) -> Result<Sentence, BadRecord>;
        let (is_last, read): (fn(&Line) -> bool, ReadRecord) = match self.format {
            Format::Penn => return self.trees.next(&mut self.lines),
            Format::Knp => (knp::is_end, knp::read_knp),
            Format::Cabocha | Format::Mecab => (knp::is_end, knp::read_cabocha),
            Format::Conllu => (Line::is_blank, conllu::read),
            Format::Quadruples => (|_| true, |lines| text::read_quadruple(&lines[0])),
            Format::Tagged => (|_| true, |lines| Ok(text::read_tagged(&lines[0].text))),
            Format::Plain | Format::Text => {
                (|_| true, |lines| Ok(Sentence::from_words(&lines[0].text)))
            }
        };
        loop {
            let sentence = self.record(is_last)?.and_then(|lines| {
                Ok(Sentence {
                    line: lines[0].number,
                    span: lines[0].offset..lines[lines.len() - 1].end(),
                    ..read(&lines)?
                })
            });
            // Comments alone, or a lone `EOS`, are no sentence.
            if !matches!(&sentence, Ok(sentence) if sentence.morphemes.is_empty()) {
                return Some(sentence);
            }
        }
    }
}

pub(crate) fn too_long(first: &Line) -> BadRecord {
    let limit = MAX_RECORD_BYTES >> 20;
    let message =
        format!("the record that starts here does not end within the limit of {limit} MB");
    BadRecord::on(first, message)
}
