//! Loads the grammar that a command is given.

use std::path::Path;

use anyhow::{Context, bail};
use kakari_analysis::{Analysis, Disk, Overlay};
use kakari_formats::Encoding;

use super::check::Report;
use super::{input, terminal};

/// How many of a grammar's errors are shown by a command that only wants to use it.
const ERRORS_SHOWN: usize = 20;

/// A grammar that can be used. If it has errors, they are shown and this fails.
pub(crate) fn load(path: &Path, encoding: Option<Encoding>) -> anyhow::Result<Analysis> {
    let analysis = analyse(path, encoding)?;
    for error in analysis.errors().iter().take(ERRORS_SHOWN) {
        terminal::note(Report::new(&analysis, error).short());
    }
    let name = input::name(path);
    match analysis.errors().len() {
        0 => Ok(analysis),
        1 => bail!("{name} has an error; `kakari check` says more about it"),
        many => bail!("{name} has {many} errors; `kakari check` says more about them"),
    }
}

/// The grammar as it is. Unlike an included file, the root may be a pipe or standard input.
pub(crate) fn analyse(path: &Path, encoding: Option<Encoding>) -> anyhow::Result<Analysis> {
    let text = input::read_text(path, encoding)?.text;
    let root = if path == Path::new("-") {
        Path::new("<stdin>")
    } else {
        path
    };
    let mut source = Overlay::new(Disk { encoding });
    source.set(root, text);
    Analysis::load(root, &source).with_context(|| input::cannot_read(path))
}
