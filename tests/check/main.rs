//! `kakari check`, `fmt` and `explain`, through the real executable.

mod convert;
mod corpora;
mod explain;
mod files;
mod findings;
mod fmt;
mod formats;
mod shown;
#[path = "../support/mod.rs"]
mod support;

use support::{Scratch, repository};

/// A scratch folder with `conflict.kkr`, which has one warning.
fn with_conflict() -> Scratch {
    let scratch = Scratch::new();
    let conflict = std::fs::read(repository("tests/grammars/conflict.kkr")).unwrap();
    scratch.write("conflict.kkr", conflict);
    scratch
}

/// `file:line code` for each finding of `kakari check`.
#[track_caller]
fn listed(scratch: &Scratch, arguments: &[&str], status: i32) -> Vec<String> {
    let run = scratch.run(&[&["check", "--format", "json"], arguments].concat());
    let findings = run.expect_status(status).json();
    let line = |finding: &serde_json::Value| {
        let text = |field: &str| finding[field].as_str().unwrap().replace('\\', "/");
        format!("{}:{} {}", text("file"), finding["line"], text("code"))
    };
    findings.as_array().unwrap().iter().map(line).collect()
}

fn encoded(text: &str, encoding: &str) -> Vec<u8> {
    let encoding: kakari_formats::Encoding = encoding.parse().unwrap();
    encoding.encode(text).unwrap()
}
