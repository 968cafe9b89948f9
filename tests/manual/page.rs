//! Follows one page as a reader would.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::markdown::{self, Block};
use crate::support::{EXECUTABLE, Scratch, data, repository};
use crate::transcript::{self, Exchange};

/// What on the page is not true, each with its line.
pub(crate) fn problems(page: &str) -> Vec<String> {
    let scratch = Scratch::new();
    for folder in ["docs/examples", "tests/grammars"] {
        if page.contains(folder) {
            copy_folder(folder, &scratch);
        }
    }
    let mut problems = Vec::new();
    for block in markdown::split(page).0 {
        let found = follow(&block, &scratch).into_iter();
        problems.extend(found.map(|problem| format!("{}: {problem}", block.line)));
    }
    problems
}

fn copy_folder(folder: &str, scratch: &Scratch) {
    for entry in std::fs::read_dir(repository(folder)).unwrap() {
        let entry = entry.unwrap();
        let name = format!("{folder}/{}", entry.file_name().display());
        if entry.path().is_dir() {
            copy_folder(&name, scratch);
        } else {
            scratch.write(&name, std::fs::read(entry.path()).unwrap());
        }
    }
}

fn follow(block: &Block<'_>, scratch: &Scratch) -> Vec<String> {
    if let Some(name) = block.value("file") {
        scratch.write(name, &block.text);
    }
    if let Some(name) = block.value("append") {
        scratch.write(name, scratch.read(name) + &block.text);
    }
    let is_set = |variable| std::env::var_os(variable).is_some_and(|value| !value.is_empty());
    let can_run = match (block.has("slow"), block.has("data")) {
        (true, _) => is_set("KAKARI_SLOW") && is_set("KAKARI_DATA"),
        (_, true) => is_set("KAKARI_DATA"),
        _ => true,
    };
    let exchanges = transcript::exchanges(&block.text).into_iter();
    match block.language() {
        "kkr" => grammar_problem(block).into_iter().collect(),
        "console" if can_run => exchanges.filter_map(|one| run(&one, scratch)).collect(),
        "console" => exchanges
            .flat_map(|exchange| unknown_arguments(&exchange.command, scratch))
            .collect(),
        "sh" => unknown_arguments(&block.text, scratch),
        _ => Vec::new(),
    }
}

fn grammar_problem(block: &Block<'_>) -> Option<String> {
    let scratch = Scratch::new();
    scratch.write("block.kkr", &block.text);
    let findings = scratch
        .run(&["check", "block.kkr", "--format", "json"])
        .json();
    let mut findings = findings.as_array().unwrap().iter();
    if block.has("invalid") {
        let has_error = findings.any(|finding| finding["severity"] == "error");
        (!has_error).then(|| "the grammar is marked invalid but has no error".to_owned())
    } else {
        let error = findings.find(|finding| finding["code"] == "syntax-error");
        error.map(|error| format!("the grammar has a syntax error: {error}"))
    }
}

fn run(Exchange { command, shown }: &Exchange<'_>, scratch: &Scratch) -> Option<String> {
    let folder = Path::new(EXECUTABLE).parent().unwrap().to_owned();
    let search_path = std::env::var_os("PATH").unwrap_or_default();
    let search_path = std::iter::once(folder).chain(std::env::split_paths(&search_path));
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("exec 2>&1\n{}", without_cargo(command))])
        .current_dir(scratch.path(""))
        .env("PATH", std::env::join_paths(search_path).unwrap())
        .env("NO_COLOR", "1")
        .env_remove("COLUMNS")
        .stdin(Stdio::null());
    if std::env::var_os("KAKARI_DATA").is_some() {
        shell.env("KAKARI_DATA", data("").trim_end_matches('/'));
    }
    let output = shell.output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    let holds = match output.status.code() {
        Some(0 | 1) if shown.is_empty() => true,
        Some(0..=2) => !shown.is_empty() && transcript::is_shown(shown, &printed),
        _ => false,
    };
    (!holds).then(|| {
        format!(
            "`{command}` ends with {} and prints\n{printed}",
            output.status
        )
    })
}

/// The test has already built what `cargo run` would.
fn without_cargo(command: &str) -> String {
    let through_cargo = command.strip_prefix("cargo run ");
    match through_cargo.and_then(|rest| rest.split_once("-- ")) {
        Some((_, arguments)) => format!("kakari {arguments}"),
        None => command.to_owned(),
    }
}

/// The subcommands and options in a script that `kakari --help` does not know.
fn unknown_arguments(script: &str, scratch: &Scratch) -> Vec<String> {
    let script = script.replace("\\\n", " ");
    let commands = script.split(['\n', '|', ';', '&']).map(str::trim);
    let mut unknown = Vec::new();
    for command in commands.map(without_cargo) {
        let Some(arguments) = command.strip_prefix("kakari ") else {
            continue;
        };
        let arguments = arguments.split_whitespace();
        let words: Vec<&str> = arguments.take_while(|&word| word != "#").collect();
        let mut help = scratch.run(&["--help"]);
        for depth in 1..=words.len() {
            if help.stdout.contains("Commands:") && !words[depth - 1].starts_with('-') {
                help = scratch.run(&[&words[..depth], &["--help"]].concat());
            }
        }
        let options = words
            .iter()
            .filter(|word| word.len() > 1 && word.starts_with('-'));
        let mut options = options.filter_map(|option| option.split('=').next());
        let is_known = |option| {
            help.stdout
                .split([' ', ',', '\n', '['])
                .any(|word| word == option)
        };
        if help.status != 0 {
            unknown.push(format!("`{command}` has no such subcommand"));
        } else if let Some(option) = options.find(|&option| !is_known(option)) {
            unknown.push(format!("`{command}` has no option {option}"));
        }
    }
    unknown
}
