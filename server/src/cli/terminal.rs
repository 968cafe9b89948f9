//! Messages and progress on standard error.

use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};
use kakari_formats::escape;

const COLUMNS_OF_A_FILE: usize = 200;

/// All bars are drawn through this, so that a message can be written between two drawings.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

pub(crate) fn error(message: impl Display) {
    say("error", "1;31", message);
}

pub(crate) fn warn(message: impl Display) {
    say("warning", "1;33", message);
}

/// A message that is neither a warning nor an error.
pub(crate) fn note(message: impl Display) {
    write_line("", message);
}

/// A bar, or a counter if the total is unknown. It shows only on a terminal, and until it is dropped.
pub(crate) fn progress(activity: &str, total: Option<usize>) -> ProgressBar {
    if !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let (bar, template) = match total {
        Some(total) => (
            ProgressBar::new(total as u64),
            "{msg} {bar:30} {pos}/{len}, {eta} left",
        ),
        None => (ProgressBar::no_length(), "{msg} {pos}, {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let bar = bar.with_style(style).with_finish(ProgressFinish::AndClear);
    BARS.add(bar)
        .with_message(escape::terminal(activity).into_owned())
}

pub(crate) fn use_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|kind| kind != "dumb")
}

/// How wide a drawing may be: as `COLUMNS` says, or as the terminal is.
pub(crate) fn columns() -> usize {
    static COLUMNS: LazyLock<usize> = LazyLock::new(|| {
        let asked = env::var("COLUMNS")
            .ok()
            .and_then(|columns| columns.parse().ok());
        let of_terminal = || Some(console::Term::stdout().size_checked()?.1.into());
        asked.or_else(of_terminal).unwrap_or(COLUMNS_OF_A_FILE)
    });
    *COLUMNS
}

/// A user's text as a line that neither a terminal nor GitHub Actions takes for a command.
pub(crate) fn log_line(text: &str) -> String {
    let guard = if text.trim_start().starts_with("::") {
        "\\"
    } else {
        ""
    };
    format!("{guard}{}", escape::terminal(text))
}

fn say(severity: &str, colour: &str, message: impl Display) {
    if use_colour(&io::stderr()) {
        write_line(&format!("\x1b[{colour}m{severity}\x1b[0m: "), message);
    } else {
        write_line(&format!("{severity}: "), message);
    }
}

fn write_line(prefix: &str, message: impl Display) {
    let message = message.to_string();
    let lines: Vec<_> = message.split('\n').map(log_line).collect();
    let text = format!("{prefix}{}\n", lines.join("\n"));
    // There is nowhere left to report that standard error is closed.
    BARS.suspend(|| _ = io::stderr().write_all(text.as_bytes()));
}
