//! What `kakari diff` prints.

use std::collections::BTreeMap;

use kakari_analysis::diff::{Change, ChangeKind, Compared, Parsed};
use kakari_engine::{Dependency, Stopped};
use kakari_formats::{escape, number, penn};
use kakari_grammar::features_to_json;
use serde_json::{Value, json};

use crate::cli::terminal;

/// A comment on a pull request holds 65,536 characters.
const MARKDOWN_BYTES: usize = 60_000;

#[derive(Default)]
pub(super) struct Report {
    pub(super) changes: Vec<Change>,
    pub(super) examples_added: usize,
    pub(super) examples_removed: usize,
    pub(super) skipped: usize,
    sentences: usize,
    failing: usize,
}

impl Report {
    pub(super) fn add(&mut self, compared: Compared) {
        self.sentences += 1;
        match compared {
            Compared::Changed(change) => self.changes.push(*change),
            Compared::Fails => self.failing += 1,
            _ => {}
        }
    }

    pub(super) fn regressions(&self) -> usize {
        self.changes
            .iter()
            .filter(|change| change.is_regression())
            .count()
    }

    fn counts(&self) -> BTreeMap<ChangeKind, usize> {
        let mut counts = BTreeMap::new();
        for &kind in self.changes.iter().flat_map(|change| &change.kinds) {
            *counts.entry(kind).or_default() += 1;
        }
        counts
    }

    fn headline(&self) -> String {
        let unknown = self.counts().remove(&ChangeKind::NotCompared).unwrap_or(0);
        let sentences = number::counted(self.sentences - unknown, "sentence");
        match (self.changes.len() - unknown, self.regressions()) {
            _ if self.sentences == 0 => {
                "Nothing to compare: add examples to the grammar, or give --input".into()
            }
            (0, _) => format!("No change in {sentences}"),
            (changed, 0) => format!("{changed} of {sentences} changed, with no regression"),
            (changed, regressions) => {
                format!(
                    "{changed} of {sentences} changed, with {}",
                    number::counted(regressions, "regression")
                )
            }
        }
    }

    /// What a reviewer should know besides the changes, as a line.
    fn remarks(&self) -> Option<String> {
        let remarks = [
            (self.examples_added, "example", "added"),
            (self.examples_removed, "example", "removed"),
            (self.failing, "sentence", "failing in both versions"),
            (self.skipped, "record", "skipped"),
        ];
        let made = remarks.into_iter().filter(|&(count, ..)| count > 0);
        let made = Vec::from_iter(
            made.map(|(count, noun, state)| format!("{} {state}", number::counted(count, noun))),
        );
        (!made.is_empty()).then(|| made.join(", ") + ".\n")
    }

    pub(super) fn to_text(&self) -> String {
        let mut text = String::new();
        for change in &self.changes {
            let heading = format!("{}: {}", change.place, title(change));
            text += &format!(
                "{}\n  {}\n",
                terminal::log_line(&heading),
                terminal::log_line(&change.sentence)
            );
            text.extend(details(change).iter().map(|line| format!("  {line}\n")));
            text.push('\n');
        }
        let counts = self
            .counts()
            .into_iter()
            .map(|(kind, count)| format!("{count:>7} {}\n", kind.name()));
        format!(
            "{text}{}.\n{}",
            self.headline(),
            String::from_iter(counts.chain(self.remarks()))
        )
    }

    pub(super) fn to_markdown(&self) -> String {
        let mut text = format!("### {}\n", self.headline());
        text.extend(self.remarks().map(|remarks| format!("\n{remarks}")));
        if !self.changes.is_empty() {
            text += "\n| Change | Sentences |\n|---|--:|\n";
        }
        for (kind, count) in self.counts() {
            let stress = if kind.is_regression() { "**" } else { "" };
            text += &format!("| {stress}{}{stress} | {count} |\n", kind.name());
        }
        for (shown, change) in self.changes.iter().enumerate() {
            let section = format!(
                "\n**{}** at {}: {}\n\n{}",
                title(change),
                escape::markdown(&change.place),
                escape::markdown(&change.sentence),
                escape::markdown_block(&details(change).join("\n"))
            );
            if text.len() + section.len() > MARKDOWN_BYTES {
                let left = self.changes.len() - shown;
                return format!(
                    "{text}\n{left} more are left out; `--format text` lists them all.\n"
                );
            }
            text += &section;
        }
        text
    }

    pub(super) fn to_json(&self) -> Value {
        let version = |parsed: &Result<Parsed, Stopped>| match parsed {
            Ok(parsed) => {
                let heads = parsed
                    .dependencies
                    .iter()
                    .map(|word| word.head.map_or(0, |head| head + 1));
                let mut version = json!({
                    "count": parsed.is_counted.then(|| parsed.count.to_string()),
                    "tree": parsed.best.as_ref().map(penn::write),
                    "shown_tree": parsed.shown.as_ref().map(penn::write),
                    "heads": Vec::from_iter(heads),
                    "tied": parsed.is_tied,
                });
                if let Some(features) = &parsed.features {
                    version["features"] = features_to_json(features);
                }
                version
            }
            Err(stopped) => json!({"count": null, "tree": null, "error": stopped.to_string()}),
        };
        let changes = self.changes.iter().map(|change| {
            json!({
                "place": change.place,
                "sentence": change.sentence,
                "changes": change.kinds.iter().map(|kind| kind.name()).collect::<Vec<_>>(),
                "regression": change.is_regression(),
                "old": version(&change.old),
                "new": version(&change.new),
            })
        });
        json!({
            "sentences": self.sentences,
            "regressions": self.regressions(),
            "changes": changes.collect::<Value>(),
            "examples_added": self.examples_added,
            "examples_removed": self.examples_removed,
            "failing_in_both": self.failing,
            "skipped": self.skipped,
        })
    }
}

fn title(change: &Change) -> String {
    let names: Vec<&str> = change.kinds.iter().map(|kind| kind.name()).collect();
    names.join(", ")
}

/// A line for each version, with its best tree unless both have the same. Then what moved.
fn details(change: &Change) -> Vec<String> {
    let both = change.old.as_ref().ok().zip(change.new.as_ref().ok());
    let shows_trees =
        !change.is_about_heads && both.is_none_or(|(old, new)| old.shown != new.shown);
    let version = |(name, parsed): (&str, &Result<Parsed, Stopped>)| match parsed {
        Ok(parsed) => {
            let tie = if parsed.is_tied {
                ", the best tied"
            } else {
                ""
            };
            let tree = parsed.shown.as_ref().filter(|_| shows_trees);
            let tree = tree.map(|tree| format!("  {}", penn::write(tree)));
            let features = parsed
                .features
                .as_ref()
                .filter(|_| change.kinds.contains(&ChangeKind::OtherFeatures));
            let features =
                features.map(|features| escape::terminal(&format!("  {features}")).into_owned());
            format!(
                "{name}: {}{tie}{}",
                match parsed.is_counted {
                    true => number::readings(&parsed.count),
                    false => number::MANY_READINGS.to_owned(),
                },
                tree.or(features).unwrap_or_default()
            )
        }
        Err(stopped) => format!("{name}: {stopped}"),
    };
    let mut lines = Vec::from([("old", &change.old), ("new", &change.new)].map(version));
    if let Some((old, new)) = both
        && change.kinds.contains(&ChangeKind::OtherBest)
    {
        lines.extend(
            moves(old, new)
                .iter()
                .map(|line| escape::terminal(line).into_owned()),
        );
    }
    lines
}

/// A line for each word that has another head, function or sense.
fn moves(old: &Parsed, new: &Parsed) -> Vec<String> {
    let words = Vec::from_iter(new.best.iter().flat_map(|tree| tree.words()));
    // A word that stands twice is told by its position.
    let name = |position: usize| match words.get(position) {
        Some(word) if words.iter().filter(|&other| other == word).count() == 1 => {
            format!("`{word}`")
        }
        Some(word) => format!("`{word}` (word {})", position + 1),
        None => format!("word {}", position + 1),
    };
    let head = |word: &Dependency| word.head.map_or("nothing".to_owned(), name);
    let mut lines = Vec::new();
    for (position, (old, new)) in old.dependencies.iter().zip(&new.dependencies).enumerate() {
        if old.head == new.head && old.function != new.function {
            let [old, new] = [old, new].map(|word| match &word.function {
                Some(function) => format!("the function `{function}`"),
                None => "no function".to_owned(),
            });
            lines.push(format!("{} had {old}, and now has {new}", name(position)));
        }
        if old.head != new.head {
            lines.push(format!(
                "{} now depends on {}, not on {}",
                name(position),
                head(new),
                head(old)
            ));
        }
        if old.lemma != new.lemma {
            lines.push(format!(
                "{} now means `{}`, not `{}`",
                name(position),
                new.lemma,
                old.lemma
            ));
        }
    }
    lines
}
