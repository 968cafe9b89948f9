//! Writes a file so that it is never left half written.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces a file in one step, keeping its permissions and the links to it. `-` is standard output.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
    let written = match fs::metadata(path) {
        _ if path == Path::new("-") => io::stdout().write_all(bytes),
        // A device or a pipe must not be replaced.
        Ok(existing) if !existing.is_file() => fs::write(path, bytes),
        existing => link_target(path).and_then(|target| replace(&target, bytes, existing.ok())),
    };
    written.with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, bytes: &[u8], existing: Option<fs::Metadata>) -> io::Result<()> {
    if existing
        .as_ref()
        .is_some_and(|file| file.permissions().readonly())
    {
        return Err(io::Error::other("the file is read-only"));
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    // Opened as any new file is, so that it gets the usual permissions.
    let mut temporary = tempfile::Builder::new()
        .prefix(".kakari-")
        .suffix(".tmp")
        .make_in(folder.unwrap_or(Path::new(".")), |path| {
            fs::File::create_new(path)
        })?;
    if let Some(existing) = existing {
        temporary
            .as_file()
            .set_permissions(existing.permissions())?;
    }
    temporary.as_file_mut().write_all(bytes)?;
    // A full disk may show only now.
    temporary.as_file().sync_all()?;
    temporary.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            return Ok(path);
        };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}
