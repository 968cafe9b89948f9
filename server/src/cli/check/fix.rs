//! `kakari check --fix`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use kakari_analysis::{Analysis, Finding, Fix, automatic_edits};
use rustc_hash::FxHashSet;

use super::report::file_name;
use super::roots::Root;
use crate::cli::grammar_files::Failures;
use crate::cli::{Common, grammar, input, output, terminal};

/// One fix may wait for another, so they are made in rounds. Each round mends something.
const MOST_ROUNDS: usize = 100;

/// What one grammar's fixes do to its files, by their identities. `None` leaves a file as it is.
type Plan = BTreeMap<PathBuf, Option<Rewrite>>;

struct Rewrite {
    path: PathBuf,
    name: String,
    old: String,
    new: String,
}

/// Makes the fixes that need no choice and saves the files. A file that several grammars include
/// changes only if they all agree on how. A grammar that cannot be read is left for the check.
pub(super) fn all(roots: &[Root], common: &Common, failures: &mut Failures) {
    let mut roots = Vec::from_iter(roots);
    roots.retain(|root| failures.note(ensure_writable(&root.path)).is_some());
    let mut disputed = FxHashSet::default();
    let plans = loop {
        let plan = |root: &&Root| plan(root, &disputed, common).ok();
        let plans: Vec<Plan> = roots.iter().filter_map(plan).collect();
        let known = disputed.len();
        for (identity, rewrite) in plans.iter().flat_map(rewrites) {
            let mut views = plans.iter().filter_map(|plan| plan.get(identity));
            let agrees =
                |view: &Option<Rewrite>| view.as_ref().is_some_and(|own| own.new == rewrite.new);
            if !views.all(agrees) && disputed.insert(identity.clone()) {
                terminal::warn(format_args!(
                    "{} is not fixed: the grammars that include it need different fixes",
                    rewrite.name
                ));
            }
        }
        if disputed.len() == known {
            break plans;
        }
    };
    let mut saved = FxHashSet::default();
    for plan in &plans {
        let unsaved = rewrites(plan).filter(|(identity, _)| saved.insert(*identity));
        failures.note(save(unsaved.map(|(_, rewrite)| rewrite), common));
    }
}

fn ensure_writable(root: &Path) -> anyhow::Result<()> {
    let is_stream = root == Path::new("-") || root.exists() && !root.is_file();
    ensure!(
        !is_stream,
        "--fix needs a file to write to, which {} is not",
        input::name(root)
    );
    Ok(())
}

fn rewrites(plan: &Plan) -> impl Iterator<Item = (&PathBuf, &Rewrite)> {
    plan.iter()
        .filter_map(|(identity, rewrite)| Some((identity, rewrite.as_ref()?)))
}

fn plan(root: &Root, disputed: &FxHashSet<PathBuf>, common: &Common) -> anyhow::Result<Plan> {
    let original = grammar::analyse(&root.path, common.encoding)?;
    let is_free = |fix: &Fix| {
        let mut files = fix.edits.iter().map(|edit| original.file(edit.place.file));
        files.all(|file| root.covers(file.identity()) && !disputed.contains(file.identity()))
    };
    let edits_for = |mut findings: Vec<Finding>| {
        for finding in &mut findings {
            finding.fixes.retain(is_free);
        }
        automatic_edits(&findings)
    };
    let mut fixed: Option<Analysis> = None;
    for _ in 0..MOST_ROUNDS {
        let current = fixed.as_ref().unwrap_or(&original);
        let mut edits = edits_for(current.grammar_findings());
        if edits.is_empty() && current.grammar().forbidden().len() > 1 {
            edits = edits_for(current.example_findings(&common.budget(), &kakari_learn::Quiet)?);
        }
        if edits.is_empty() {
            break;
        }
        fixed = Some(current.edited(&edits));
    }
    let versions = original
        .files()
        .zip(fixed.as_ref().unwrap_or(&original).files());
    let plan = versions.map(|((_, old), (_, new))| {
        let rewrite = (old.text() != new.text()).then(|| Rewrite {
            path: old.path().to_owned(),
            name: file_name(old),
            old: old.text().to_owned(),
            new: new.text().to_owned(),
        });
        (old.identity().to_owned(), rewrite)
    });
    Ok(plan.collect())
}

/// All are encoded before any is written, so that a failure leaves no grammar half fixed.
fn save<'a>(rewrites: impl Iterator<Item = &'a Rewrite>, common: &Common) -> anyhow::Result<()> {
    let mut encoded = Vec::new();
    for Rewrite {
        path,
        name,
        old,
        new,
    } in rewrites
    {
        let saved = input::read_text(path, common.encoding)?;
        ensure!(saved.text == *old, "{name} changed while it was checked");
        let bytes = saved.encoding.encode_file(new, common.encoding);
        encoded.push((
            path,
            name,
            bytes.with_context(|| format!("cannot fix {name}"))?,
        ));
    }
    for (path, name, bytes) in encoded {
        output::write_atomically(path, &bytes)?;
        terminal::note(format_args!("fixed {name}"));
    }
    Ok(())
}
