//! Loads the grammar that a command is given.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, bail};
use kakari_analysis::report::Report;
use kakari_analysis::{Analysis, Disk, FileSource, ReadError};
use kakari_formats::Encoding;

use super::{input, terminal};

/// How many of a grammar's errors are shown by a command that only wants to use it.
const ERRORS_SHOWN: usize = 20;

/// The disk, with a root that has been read already, and a warning for each doubtful encoding.
struct Source<'a> {
    disk: Disk,
    root: &'a Path,
    text: Arc<str>,
}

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
    let text = input::read_text(path, encoding)?.text.into();
    let root = if path == Path::new("-") {
        Path::new("<stdin>")
    } else {
        path
    };
    let source = Source {
        disk: Disk { encoding },
        root,
        text,
    };
    Analysis::load(root, &source).with_context(|| input::cannot_read(path))
}

impl FileSource for Source<'_> {
    fn read(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        if path == self.root {
            return Ok(self.text.clone());
        }
        let decoded = self.disk.decode(path)?;
        input::warn_of(path, decoded.doubt(self.disk.encoding).as_ref());
        Ok(decoded.text.into())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.disk.identity(path)
    }
}
