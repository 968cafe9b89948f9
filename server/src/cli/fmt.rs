//! `kakari fmt`

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use kakari_analysis::{Analysis, Disk};
use kakari_formats::{Decoded, escape};
use kakari_syntax::SyntaxTree;

use super::grammar_files::{self, Failures};
use super::{Common, Outcome, input, output, trial};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Grammar files, or folders of them; `-` formats standard input to standard output [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing, list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
    /// Pass over the named files that are no grammars, as in a folder: for hooks
    #[arg(long)]
    only_grammars: bool,
}

pub(crate) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    let disk = Disk {
        encoding: common.encoding,
    };
    let mut failures = Failures::default();
    let mut would_change = false;
    let mut files = grammar_files::find(&args.paths, disk, &mut failures);
    files.retain(|path| !args.only_grammars || grammar_files::is_grammar(path, disk));
    for path in &files {
        if files.len() > 1 {
            let bytes = input::size(path);
            let fits = trial::ensure_fits(&["fmt", "--check"], path, bytes, common);
            if failures.note(fits).is_none() {
                continue;
            }
        }
        let differs = failures.note(format_file(path, args.check, common));
        if args.check && differs == Some(true) {
            would_change = true;
            let name = input::name(path);
            output::print_findings(format_args!(
                "{} is not formatted\n",
                escape::terminal(&name)
            ))?;
        }
    }
    failures.finish()?;
    Ok(Outcome::findings_if(would_change))
}

/// Whether the formatted text differs.
fn format_file(path: &Path, only_check: bool, common: &Common) -> anyhow::Result<bool> {
    let Decoded { text, encoding } = input::read_text(path, common.encoding)?;
    let file = SyntaxTree::parse_as(path, text);
    let name = input::name(path);
    if let Some(error) = file.errors().first() {
        let analysis = Analysis::of_text(file.text());
        let at = analysis.file(analysis.root()).position(error.span.start());
        let (line, column, message) = (at.line, at.column, &error.message);
        bail!("{name}:{line}:{column}: {message}; a file with a syntax error is left as it is");
    }
    let formatted = kakari_syntax::format(&file);
    let differs = formatted != file.text();
    if !only_check && (differs || path == Path::new("-")) {
        let bytes = encoding
            .encode_file(&formatted, common.encoding)
            .with_context(|| format!("cannot write {name}"))?;
        output::write_atomically(path, &bytes)?;
    }
    Ok(differs)
}
