//! `kakari convert`

use std::path::{Path, PathBuf};

use anyhow::{anyhow, ensure};
use kakari_analysis::{Disk, FileSource};
use kakari_syntax::convert::{UnreadLine, convert};

use super::{Common, Outcome, input, output, terminal};

const UNREAD_LINES_SHOWN: usize = 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The grammar; or its parts, such as rules and a lexicon
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The grammar to write, or - for standard output
    #[arg(long, short, value_name = "OUT.kkr", default_value = "-")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    let identity = |path| Disk::default().identity(path);
    let mut texts = Vec::new();
    for file in &args.files {
        ensure!(
            args.output == Path::new("-") || identity(file) != identity(&args.output),
            "{} is the file to convert; write to another",
            file.display()
        );
        // Its name tells how a slash is read, so a copy could mean something else.
        ensure!(
            !(file.extension()).is_some_and(|it| it.eq_ignore_ascii_case("fcfg")),
            "{} needs no conversion: Kakari reads feature grammars as they are",
            file.display()
        );
        texts.push(input::read_text(file, common.encoding)?.text);
    }
    let placed = |unread: &UnreadLine| {
        let name = input::name(&args.files[unread.file]);
        format!("{name}:{}: {}", unread.line, unread.reason)
    };
    let conversion = convert(&Vec::from_iter(texts.iter().map(String::as_str)))
        .map_err(|unread| anyhow!("{}; nothing was converted", placed(&unread)))?;
    output::write_atomically(&args.output, conversion.text.as_bytes())?;

    let name = input::name(&args.files[0]);
    terminal::note(format_args!("read {name} as {}", conversion.spelling));
    conversion.notes.iter().for_each(terminal::note);
    for unread in conversion.unread.iter().take(UNREAD_LINES_SHOWN) {
        terminal::warn(format_args!("{}; it is now a comment", placed(unread)));
    }
    if let Some(more @ 1..) = conversion.unread.len().checked_sub(UNREAD_LINES_SHOWN) {
        terminal::warn(format_args!("and {more} more, marked `# not converted`"));
    }
    Ok(Outcome::findings_if(!conversion.unread.is_empty()))
}
