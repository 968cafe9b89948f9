//! Runs the README and each page of the manual from top to bottom, in a scratch folder. That
//! starts empty, but for `docs/examples` and `tests/grammars` if the page mentions them.
//! A code block's info string says what to do:
//!
//! | Info string | The block |
//! |---|---|
//! | `kkr` | has no syntax error; with `invalid`, it has an error |
//! | any, with `file=NAME` or `append=NAME` | is written to that file |
//! | `console` | has `$ command` lines, each followed by what it prints; `…` stands for any text |
//! | `console data` | is the same, but runs only with `KAKARI_DATA` |
//! | `console slow` | is the same, but runs only with `KAKARI_SLOW` too |
//! | `sh`, or `console` that does not run | uses only subcommands and options that exist |

mod examples;
mod german;
mod markdown;
mod page;
mod starters;
#[path = "../support/mod.rs"]
mod support;
mod transcript;

use std::path::PathBuf;

use support::repository;

fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(repository("docs")).unwrap();
    let mut pages: Vec<PathBuf> = docs.map(|entry| entry.unwrap().path()).collect();
    pages.push(repository("README.md"));
    pages.retain(|path| path.exists() && path.extension().is_some_and(|end| end == "md"));
    pages.sort();
    pages
}

#[test]
fn every_page_shows_what_really_happens() {
    let pages = pages();
    assert!(pages.iter().any(|page| page.ends_with("tutorial.md")));
    let problems: Vec<String> = std::thread::scope(|scope| {
        let check = |path: &PathBuf| {
            let name = path.file_name().unwrap().to_string_lossy();
            let problems = page::problems(&std::fs::read_to_string(path).unwrap());
            let located = problems.iter().map(|problem| format!("{name}:{problem}"));
            located.collect::<Vec<_>>()
        };
        let spawn = |path| scope.spawn(move || check(path));
        let runs: Vec<_> = pages.iter().map(spawn).collect();
        (runs.into_iter())
            .flat_map(|run| run.join().unwrap())
            .collect()
    });
    assert!(problems.is_empty(), "\n{}", problems.join("\n\n"));
}

#[test]
fn every_link_leads_to_a_file() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        for file in markdown::linked_files(&text) {
            if !page.parent().unwrap().join(file).exists() {
                broken.push(format!("{} links to {file}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "\n{}", broken.join("\n"));
}

#[test]
fn a_page_that_is_wrong_fails() {
    let wrong_pages = [
        "```kkr\nS -> 'unclosed\n```",
        "```kkr invalid\nS -> 'a'\n```",
        "```console\n$ echo one\ntwo\n```",
        "```console\n$ kakari check missing.kkr\n```",
        "```sh\nkakari chek\n```",
        "```console slow\n$ cat a | kakari learn rules a --no-such-option\n```",
    ];
    for text in wrong_pages {
        assert_eq!(page::problems(text).len(), 1, "{text}");
    }
}
