//! Reads the files that commands are given, with errors that name the file.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Mutex;

use anyhow::{Context, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use kakari_engine::Grammar;
use kakari_formats::penn::Dialect;
use kakari_formats::{
    DecodeError, Decoded, Doubt, Encoding, Format, MAX_FILE_BYTES, Morpheme, Reader, Sentence,
    Suspicion, escape,
};

use super::{Common, allocator, resources, terminal};

/// How many skipped records are named before the rest are only counted.
const SKIPPED_SHOWN: usize = 20;
/// How many words of a corpus's first sentence are shown.
const WORDS_SHOWN: usize = 12;

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct CorpusOptions {
    /// The format of the sentences or corpus [default: recognised from the content]
    #[arg(long = "input-format", id = "input_format", value_name = "FORMAT")]
    #[arg(value_parser = PossibleValuesParser::new(Format::all().map(Format::name))
        .try_map(|name| name.parse::<Format>()))]
    pub(crate) format: Option<Format>,
    /// How a treebank departs from Penn brackets: penn, or any of corpussearch, word-lemma,
    /// tag-word-lemma, bracketed-words, bare-punctuation [default: decided from its first trees]
    #[arg(long, value_name = "NAME,…")]
    pub(crate) dialect: Option<Dialect>,
}

/// The good records of a corpus.
pub(crate) struct Corpus {
    pub(crate) format: Format,
    pub(crate) sentences: Vec<Sentence>,
    pub(crate) skipped: usize,
}

/// Reports and counts the records of a file that cannot be used.
pub(crate) struct Skipped {
    file: String,
    count: usize,
}

/// The whole text of a file, or of standard input for `-`.
pub(crate) fn read_text(path: &Path, encoding: Option<Encoding>) -> anyhow::Result<Decoded> {
    allocator::blame(&name(path));
    let decoded = refuse_too_large(path)
        .and_then(|()| kakari_formats::read_text(open(path)?, encoding))
        .with_context(|| cannot_read(path))?;
    warn_of(path, decoded.doubt(encoding).as_ref());
    Ok(decoded)
}

/// The sentences of a file of any size, one at a time. A grammar helps to read it.
pub(crate) fn stream_corpus(
    path: &Path,
    options: CorpusOptions,
    grammar: Option<&Grammar>,
    common: &Common,
) -> anyhow::Result<Reader<'static>> {
    let reader =
        open(path).and_then(|file| Reader::streaming(file, common.encoding, options.format));
    let mut reader = reader.with_context(|| cannot_read(path))?;
    if let Some(dialect) = options.dialect {
        reader.set_dialect(dialect);
    }
    if let Some(grammar) = grammar {
        reader.adapt_to(grammar);
    }
    if let Some(refusal) = reader.refusal() {
        bail!("{}:{}: {refusal}", name(path), refusal.line);
    }
    let dialect = reader.dialect();
    if options.dialect.is_none() && dialect != Dialect::default() {
        terminal::note(format_args!(
            "{}: assuming --dialect {dialect}: {}",
            name(path),
            Vec::from_iter(dialect.assumptions()).join("; ")
        ));
    }
    Ok(reader)
}

/// All the sentences of a file. Bad records are reported and skipped, but one must be good.
pub(crate) fn read_corpus(
    path: &Path,
    options: CorpusOptions,
    grammar: Option<&Grammar>,
    common: &Common,
) -> anyhow::Result<Corpus> {
    allocator::blame(&name(path));
    refuse_too_large(path).with_context(|| cannot_read(path))?;
    read_all(path, stream_corpus(path, options, grammar, common)?)
}

/// [`read_corpus`] for a file that is already open.
pub(crate) fn read_all(path: &Path, mut reader: Reader<'_>) -> anyhow::Result<Corpus> {
    let format = reader.format();
    let mut skipped = Skipped::new(path);
    let mut sentences = Vec::new();
    let (mut held, room) = (0, resources::corpus_bytes());
    for record in &mut reader {
        match record {
            Ok(sentence) if held > room => bail!(
                "{}:{}: the corpus so far fills the limit of {} MB of memory: give a part of it",
                name(path),
                sentence.line,
                room >> 20
            ),
            Ok(sentence) => {
                held += bytes_held(&sentence);
                sentences.push(sentence);
            }
            Err(bad) => skipped.report(bad.line, bad.message),
        }
    }
    finish(path, reader)?;
    let skipped = skipped.finish();
    match (sentences.len(), skipped) {
        (0, 0) => bail!("{} has no sentences", name(path)),
        (0, _) => bail!("no record of {} can be read as {format}", name(path)),
        _ => {
            tell_what_was_read(path, format, &sentences);
            Ok(Corpus {
                format,
                sentences,
                skipped,
            })
        }
    }
}

/// Shows enough for a misreading to be seen, and warns of its signs.
fn tell_what_was_read(path: &Path, format: Format, sentences: &[Sentence]) {
    let words = sentences.iter().map(|it| it.morphemes.len()).sum();
    let mut first = Vec::from_iter(sentences[0].words());
    if first.len() > WORDS_SHOWN {
        first.splice(WORDS_SHOWN - 1..first.len() - 1, ["…"]);
    }
    terminal::note(format_args!(
        "{}: {format}, {}, {}; the first: {}",
        name(path),
        counted(sentences.len(), "sentence"),
        counted(words, "word"),
        escape::terminal(&first.join(" "))
    ));
    for suspicion in kakari_formats::suspicions(sentences) {
        let Suspicion { line, message, .. } = suspicion;
        terminal::warn(format_args!("{}:{line}: {message}", name(path)));
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Fails if the file could not be read to its end.
pub(crate) fn finish(path: &Path, reader: Reader<'_>) -> anyhow::Result<()> {
    warn_of(path, reader.doubt());
    if let count @ 1.. = reader.records_without_words() {
        let records = counted(count, "record");
        terminal::note(format_args!(
            "{}: {records} without words passed over",
            name(path)
        ));
    }
    reader.finish().with_context(|| cannot_read(path))
}

/// Warns once, however often the file is read.
pub(crate) fn warn_of(path: &Path, doubt: Option<&Doubt>) {
    static WARNED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if let Some(Doubt { line, message, .. }) = doubt
        && WARNED
            .lock()
            .is_ok_and(|mut warned| warned.insert(name(path)))
    {
        terminal::warn(format_args!("{}:{line}: {message}", name(path)));
    }
}

/// What messages call a file.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") {
        "<stdin>".into()
    } else {
        path.display().to_string()
    }
}

/// In bytes; 0 for a stream, and for what cannot be read.
pub(crate) fn size(path: &Path) -> usize {
    let bytes = path.metadata().map_or(0, |file| file.len());
    bytes.try_into().unwrap_or(usize::MAX)
}

pub(crate) fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", name(path))
}

/// Roughly, with the allocator's own overhead and the spare room of arrays.
fn bytes_held(sentence: &Sentence) -> usize {
    2 * size_of::<Sentence>()
        + sentence.morphemes.capacity() * (size_of::<Morpheme>() + 64)
        + sentence.node_spans.len() * 128
        + 2 * sentence.span.len()
}

fn open(path: &Path) -> Result<Box<dyn Read + Send>, DecodeError> {
    if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else if path.is_dir() {
        Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder, not a file").into())
    } else {
        Ok(Box::new(File::open(path)?))
    }
}

fn refuse_too_large(path: &Path) -> Result<(), DecodeError> {
    match size(path) {
        ..=MAX_FILE_BYTES => Ok(()),
        _ => Err(DecodeError::TooLarge),
    }
}

impl Skipped {
    pub(crate) fn new(path: &Path) -> Self {
        Self {
            file: name(path),
            count: 0,
        }
    }

    pub(crate) fn report(&mut self, line: usize, reason: impl Display) {
        self.count += 1;
        if self.count <= SKIPPED_SHOWN {
            terminal::warn(format_args!("{}:{line}: skipped: {reason}", self.file));
        }
    }

    /// Says how many there were, and returns that.
    pub(crate) fn finish(self) -> usize {
        let Self { file, count } = self;
        match count {
            0 => {}
            1 => terminal::note(format_args!("{file}: 1 record skipped")),
            2..=SKIPPED_SHOWN => terminal::note(format_args!("{file}: {count} records skipped")),
            _ => terminal::note(format_args!(
                "{file}: {count} records skipped, of which the first {SKIPPED_SHOWN} are named above"
            )),
        }
        count
    }
}
