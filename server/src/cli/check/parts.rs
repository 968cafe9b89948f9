//! A file that is named alone, but is a part of other grammars, is checked within them, as in the
//! editor.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use kakari_analysis::{Analysis, Disk, FileSource};
use kakari_engine::Grammar;
use rustc_hash::FxHashSet;

use super::roots::{self, Links, Root};
use crate::cli::grammar_files::{NEARBY_FOLDERS, possible_includers};
use crate::cli::terminal;

/// Puts the outermost grammars that include it in the place of each `named` root that is a part.
pub(super) fn in_context(roots: Vec<Root>, named: &[PathBuf], disk: Disk) -> Vec<Root> {
    let is_named = |root: &&Root| named.contains(&root.path) && root.path.is_file();
    let named = Vec::from_iter(roots.iter().filter(is_named).map(|root| root.path.clone()));
    if named.is_empty() {
        return roots;
    }
    let mut links = Links::new(disk);
    let around = Vec::from_iter(
        (files_around(&named, disk).into_iter()).map(|file| (links.parts_of(&file), file)),
    );
    if around.is_empty() {
        return roots;
    }
    let mut placed: Vec<Root> = Vec::new();
    for root in roots {
        let identity = disk.identity(&root.path);
        let mut own = FxHashSet::from_iter(links.parts_of(&root.path));
        let includers = around.iter().filter(|(parts, file)| {
            // In a cycle, neither is the outer one.
            parts.contains(&identity) && !own.contains(&disk.identity(file))
        });
        let includers = Vec::from_iter(includers.map(|(_, file)| file.clone()));
        if includers.is_empty() || !named.contains(&root.path) {
            placed.push(root);
            continue;
        }
        let outermost = roots::among(includers, disk);
        if is_whole(&root.path, &outermost, disk) {
            terminal::note(format_args!(
                "{} is checked alone; the editor shows it as a part of {}",
                root.path.display(),
                outermost[0].path.display()
            ));
            placed.push(root);
            continue;
        }
        own.insert(identity);
        for mut outer in outermost {
            match placed.iter_mut().find(|known| known.path == outer.path) {
                Some(known) => known.only.iter_mut().for_each(|it| it.extend(own.clone())),
                None => {
                    outer.only = Some(own.clone());
                    placed.push(outer);
                }
            }
        }
    }
    placed
}

/// By their paths from the current folder.
fn files_around(named: &[PathBuf], disk: Disk) -> Vec<PathBuf> {
    let here = Path::new(".").canonicalize().unwrap_or_default();
    let mut nearby = BTreeSet::new();
    for path in named.iter().map(|path| disk.identity(path)) {
        nearby.extend(
            path.ancestors()
                .skip(1)
                .take(NEARBY_FOLDERS)
                .map(Path::to_owned),
        );
    }
    let files = possible_includers(std::slice::from_ref(&here), &nearby).into_iter();
    // A file that is named alone is not its own includer.
    let alone = (named.len() == 1).then(|| disk.identity(&named[0]));
    let files = files.filter(|file| Some(file) != alone.as_ref());
    Vec::from_iter(files.map(|file| pathdiff::diff_paths(&file, &here).unwrap_or(file)))
}

/// Whether the file is a grammar of its own, which the others only extend.
fn is_whole(path: &Path, includers: &[Root], disk: Disk) -> bool {
    let start = |grammar: &Grammar| Some(grammar.category_name(grammar.start()?).to_owned());
    let Ok(alone) = Analysis::load(path, &disk) else {
        return true;
    };
    let own = alone.grammar();
    let mut outer = (includers.iter()).filter_map(|root| Analysis::load(&root.path, &disk).ok());
    outer.all(|outer| {
        let outer = outer.grammar();
        let is_defined_outside = |category| {
            let outside = outer.find_category(own.category_name(category));
            own.rules_of(category).is_empty()
                && outside.is_some_and(|it| !outer.rules_of(it).is_empty())
        };
        start(outer) == start(own) && !own.categories().any(is_defined_outside)
    })
}
