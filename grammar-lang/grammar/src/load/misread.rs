//! Two ways in which a grammar from elsewhere is not read as it was meant: it is in another
//! spelling, or its lexicon stands above its rules.

use kakari_engine::{CategoryId, Symbol};
use kakari_syntax::StatementKind;
use kakari_syntax::convert::{self, Conversion, START_NAMES};

use super::{Fault, FaultKind};
use crate::{FileId, LoadedGrammar, Place};

impl LoadedGrammar {
    /// The file in Kakari's spelling, if it is evidently written in another.
    pub fn conversion(&self, file: FileId) -> Option<Conversion> {
        let syntax = self.file(file).syntax();
        // What has no rule in one file of several may have one in the others.
        let is_alone = self.files().filter(|(_, it)| it.is_grammar()).count() == 1;
        let is_unreadable = 2 * syntax.errors().len() >= syntax.statements().len();
        (is_alone || is_unreadable || self.compiled().words().next().is_none())
            .then(|| convert::other_spelling(syntax))?
    }

    /// What to say of a file that has a [`conversion`](Self::conversion), in place of its mistakes.
    pub fn other_spelling(&self, file: FileId, conversion: &Conversion) -> Fault {
        let path = self.file(file).path();
        let message = format!(
            "this is {}; `kakari convert` turns it into a Kakari grammar",
            conversion.spelling
        );
        let output = match path.extension() {
            Some(extension) if extension == "kkr" => path.with_extension("converted.kkr"),
            _ => path.with_extension("kkr"),
        };
        let hint = format!(
            "run `kakari convert {} -o {}`",
            path.display(),
            output.display()
        );
        let place = Place::new(file, conversion.first_rule);
        Fault::new(FaultKind::SyntaxError, place, message).with_hint(hint)
    }

    pub(super) fn merge_faults_of_other_spellings(&self, faults: &mut Vec<Fault>) {
        for (file, _) in self.files() {
            if faults.iter().any(|fault| fault.place.file == file)
                && let Some(conversion) = self.conversion(file)
            {
                faults.retain(|fault| fault.place.file != file);
                faults.push(self.other_spelling(file, &conversion));
            }
        }
    }

    /// Without `%start`, a category that the first rule's is only a part of.
    pub fn likelier_start(&self) -> Option<CategoryId> {
        let grammar = self.compiled();
        let start = grammar.start()?;
        let mut statements = self.statements();
        if START_NAMES.contains(&grammar.category_name(start))
            || statements.any(|(_, at)| matches!(at.kind, StatementKind::Start(_)))
        {
            return None;
        }
        let mut parents = vec![Vec::new(); grammar.categories().len()];
        for (_, rule) in grammar.rules() {
            for child in &rule.children {
                match child.symbol {
                    Symbol::Category(below) if below != rule.category => {
                        parents[below.index()].push(rule.category);
                    }
                    _ => {}
                }
            }
        }
        let above = |category: CategoryId| {
            let (mut is_above, mut pending) = (vec![false; parents.len()], vec![category]);
            while let Some(next) = pending.pop() {
                if !std::mem::replace(&mut is_above[next.index()], true) {
                    pending.extend(&parents[next.index()]);
                }
            }
            is_above
        };
        let is_above = above(start);
        let named = START_NAMES
            .iter()
            .filter_map(|name| grammar.find_category(name));
        let tops = grammar
            .categories()
            .filter(|at| parents[at.index()].is_empty());
        let likeliest = named.chain(tops).find(|at| is_above[at.index()])?;
        (!above(likeliest)[start.index()]).then_some(likeliest)
    }
}
