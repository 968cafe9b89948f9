//! `kakari explain`, and the manual's page of lints, which is made of the same texts.

use std::fmt::Write;

use anyhow::bail;
use kakari_analysis::Lint;

use super::{Outcome, output};

const PAGE_HEAD: &str = "\
# Lints

<!-- Made by `kakari explain --markdown` from the texts in grammar-lang/analysis/src/lints. -->

`kakari check` and the editor report the same findings. `kakari explain LINT` prints one section of
this page, and [ci.md](ci.md#lint-levels) says how to change a lint's level or allow it in one place.

| Lint | Level | Meaning |
|---|---|---|
";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A lint, such as undefined-category [default: list them all]
    lint: Option<String>,
    /// Print the manual's page of all lints
    #[arg(long, conflicts_with = "lint")]
    markdown: bool,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    output::print(match &args.lint {
        Some(code) => explanation(find(code)?),
        None if args.markdown => page()?,
        None => list()?,
    })?;
    Ok(Outcome::Clean)
}

fn find(code: &str) -> anyhow::Result<Lint> {
    match (Lint::from_code(code), Lint::nearest(code)) {
        (Some(lint), _) => Ok(lint),
        (None, Some(near)) => bail!("there is no lint `{code}`; did you mean `{near}`?"),
        (None, None) => bail!("there is no lint `{code}`; `kakari explain` lists them"),
    }
}

fn list() -> anyhow::Result<String> {
    let mut text = String::new();
    for lint in Lint::ALL {
        let level = lint.severity().to_string();
        writeln!(text, "{lint:22} {level:8} {}", lint.summary())?;
    }
    Ok(text)
}

fn explanation(lint: Lint) -> String {
    let indented = |grammar: &str, _| {
        grammar
            .lines()
            .flat_map(|line| ["    ", line, "\n"])
            .collect()
    };
    format!("{lint} ({})\n\n{}", lint.severity(), body(lint, indented))
}

fn page() -> anyhow::Result<String> {
    let mut text = PAGE_HEAD.to_owned();
    for lint in Lint::ALL {
        writeln!(
            text,
            "| [`{lint}`](#{lint}) | {} | {} |",
            lint.severity(),
            lint.summary()
        )?;
    }
    for &lint in Lint::ALL {
        let fenced = |grammar: &str, is_wrong: bool| {
            let mark = if is_wrong && lint == Lint::SyntaxError {
                " invalid"
            } else {
                ""
            };
            format!("```kkr{mark}\n{grammar}```\n")
        };
        write!(text, "\n## {lint}\n\n{}", body(lint, fenced))?;
    }
    Ok(text)
}

/// `block` sets off a grammar, and is told whether it is the wrong one.
fn body(lint: Lint, block: impl Fn(&str, bool) -> String) -> String {
    let manual = lint.manual();
    let example = manual.example.map(|[wrong, mended]| {
        format!(
            "\nFor example:\n\n{}\nMended:\n\n{}",
            block(wrong, true),
            block(mended, false)
        )
    });
    format!(
        "{}\n\n{}\n{}",
        manual.summary,
        manual.explanation,
        example.unwrap_or_default()
    )
}
