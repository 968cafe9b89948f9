//! The forests and sums that a chart's answers are read from.

use std::rc::Rc;

use super::{Chart, Detail};
use crate::Stopped;
use crate::features::{self, Parsed, Steps};
use crate::forbid::Automaton;
use crate::forest::{self, Beam, Context, Cut, Forest, HeadWords, Threshold};
use crate::sums::Inside;
use crate::viterbi::Totals;

impl Chart<'_> {
    pub(crate) fn context(&self) -> Context<'_> {
        Context {
            grammar: self.grammar,
            network: self.grammar.network(),
            sentence: &self.sentence,
            budget: &self.budget,
        }
    }

    /// The trees of the bare rules that agree with the decisions, around the best of them.
    pub(crate) fn cut(&self, beam: Beam) -> Result<Option<Cut>, Stopped> {
        match self.decided.is_empty() {
            true => self.cut_table(beam),
            false => self.cut_decided(beam),
        }
    }

    pub(super) fn cut_table(&self, beam: Beam) -> Result<Option<Cut>, Stopped> {
        forest::cut(
            self.context(),
            &self.parser.table,
            &mut self.parser.cells.borrow_mut(),
            beam,
        )
    }

    /// Applies the features, the forbidden trees, and for [`Detail::Scores`] the tables.
    pub(crate) fn refine(&self, cut: Cut, detail: Detail) -> Result<Option<Rc<Forest>>, Stopped> {
        match self.grammar.has_features() {
            true => {
                let unified = self.unify(Some(&cut.forest))?.forest;
                self.judge(self.sifted(unified)?, detail, None)
            }
            false => self.judge(Some(cut.forest.into()), detail, cut.threshold),
        }
    }

    fn judge(
        &self,
        plain: Option<Rc<Forest>>,
        detail: Detail,
        threshold: Option<Threshold>,
    ) -> Result<Option<Rc<Forest>>, Stopped> {
        match self.split(plain, detail, threshold)? {
            Some(forest)
                if detail != Detail::Trees && self.grammar.preferences.judges_phrases() =>
            {
                let judged = forest::judge_phrases(
                    Rc::unwrap_or_clone(forest),
                    self.context(),
                    detail == Detail::Parts,
                );
                Ok(Some(Rc::new(judged?)))
            }
            forest => Ok(forest),
        }
    }

    /// Splits items as far as the forbidden trees and the tables on dependents need.
    fn split(
        &self,
        plain: Option<Rc<Forest>>,
        detail: Detail,
        threshold: Option<Threshold>,
    ) -> Result<Option<Rc<Forest>>, Stopped> {
        let forbidden = &self.grammar.forbidden;
        let applies_tables = self.applies_tables(detail);
        let Some(forest) = plain
            .as_ref()
            .filter(|_| applies_tables || !forbidden.patterns.is_empty())
        else {
            return Ok(plain);
        };
        let mut kept = self.parser.automaton.borrow_mut();
        let automaton =
            (!forbidden.patterns.is_empty()).then(|| Automaton::reuse(&mut kept, forbidden));
        let threshold = threshold.filter(|_| applies_tables);
        let heads = applies_tables.then(|| HeadWords::new(self.context(), detail == Detail::Sums));
        let refined = forest::refine(forest, self.context(), automaton, heads, threshold)?;
        Ok(refined.map(Rc::new))
    }

    pub(crate) fn whole_forest(&self, detail: Detail) -> Result<Option<Rc<Forest>>, Stopped> {
        let detail = match self.grammar.network().has_judgements() {
            true => detail,
            false => Detail::Trees,
        };
        let kept = &self.whole_forests[detail as usize];
        if let Some(forest) = kept.get() {
            return Ok(forest.clone());
        }
        let plain = match self.grammar.has_features() {
            false => self.cut(Beam::ALL)?.map(|cut| Rc::new(cut.forest)),
            true if self.parser.has_tree(self.grammar, &self.sentence) => {
                self.sifted(self.unified()?.forest.clone())?
            }
            true => None,
        };
        let forest = self.judge(plain, detail, None)?;
        Ok(kept.get_or_init(|| forest).clone())
    }

    /// Whether the best trees of the bare rules tell where to look for the best readings.
    pub(crate) fn suits_beam(&self) -> bool {
        !self.grammar.has_features() || self.grammar.feature_program().suits_beam
    }

    pub(super) fn unified(&self) -> Result<&Parsed, Stopped> {
        if let Some(parsed) = self.unified.get() {
            return Ok(parsed);
        }
        let parsed = self.unify(None)?;
        Ok(self.unified.get_or_init(|| parsed))
    }

    fn unify(&self, guide: Option<&Forest>) -> Result<Parsed, Stopped> {
        let mut kept = self.parser.steps.borrow_mut();
        features::parse(self.context(), Steps::reuse(&mut kept, self.grammar), guide)
    }

    /// The logarithm of the most by which factors on dependencies can raise a reading.
    pub(crate) fn greatest_gain(&self) -> Result<f64, Stopped> {
        let factors = self
            .sentence
            .dependency_factors(self.grammar, &self.budget)?;
        Ok(factors.map_or(0.0, |factors| factors.gain))
    }

    /// Whether the whole forest costs less than widening a beam a few times.
    pub(crate) fn is_small(&self) -> bool {
        // For a short sentence the first beam or two are enough.
        let words = self.sentence.len();
        // Factors on dependencies keep a beam from proving much, unless the table has them.
        let suits_first_beam = match self.sentence.senses.is_empty() {
            true => words <= 10,
            false => self.grammar.network().is_head_final,
        };
        !suits_first_beam && self.splits() <= 1_000_000
    }

    /// Whether the whole forest is too small for any saving to matter.
    pub(crate) fn is_quick(&self) -> bool {
        self.splits() <= 50_000
    }

    /// Roughly the number of ways to divide the table's cells, which the whole forest grows with.
    fn splits(&self) -> usize {
        self.parser.table.cell_count() * self.sentence.len()
    }

    fn applies_tables(&self, detail: Detail) -> bool {
        detail != Detail::Trees && self.grammar.network().is_lexicalised
    }

    /// The logarithm of the sum over a forest that has no judgements yet, with the factors on its
    /// phrases, as in [`Self::log_total_of_rules`].
    pub(crate) fn log_total_within(&self, bare: &Forest) -> Result<f64, Stopped> {
        let context = self.context();
        if !self.grammar.preferences.judges_phrases() {
            return Ok(Inside::new(bare, context)?.log_total());
        }
        let judged = forest::judge_phrases(bare.clone(), context, false)?;
        Ok(Inside::new(&judged, context)?.log_total())
    }

    /// The logarithm of the sum over all trees of the bare rules, with the factors on their phrases,
    /// unless that needs the forest.
    pub(crate) fn log_total_of_rules(&self) -> Result<Option<f64>, Stopped> {
        let log = self.with_totals_of_rules(
            #[inline(always)]
            |totals| Ok(Some(totals.log_probability())),
        );
        self.parser.totals.borrow_mut().release_if_large();
        log
    }

    /// Whether the grammar is its rules alone, and nothing is decided.
    pub(super) fn is_plain(&self) -> bool {
        !self.grammar.network().has_judgements()
            && self.grammar.forbidden.patterns.is_empty()
            && !self.grammar.has_features()
            && self.decided.is_empty()
    }

    /// `None` if the sums need the forest.
    pub(super) fn with_totals_of_rules<T>(
        &self,
        work: impl FnOnce(Totals<'_>) -> Result<Option<T>, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let buffers = &mut *self.parser.totals.borrow_mut();
        self.parser.instructions.dispatch(
            #[inline(always)]
            || match Totals::new(self.context(), &self.parser.table, buffers)? {
                Some(totals) => work(totals),
                None => Ok(None),
            },
        )
    }

    pub(super) fn with_inside<T>(
        &self,
        no_reading: T,
        work: impl FnOnce(Inside<'_>) -> Result<T, Stopped>,
    ) -> Result<T, Stopped> {
        // A small forest may as well be the one that the readings come from.
        let is_shared = self.is_quick() || !self.grammar.network().is_lexicalised;
        match self.whole_forest(if is_shared {
            Detail::Scores
        } else {
            Detail::Sums
        })? {
            Some(forest) => work(Inside::new(&forest, self.context())?),
            None => Ok(no_reading),
        }
    }

    /// Spares a treebank grammar, which is full of unary cycles, from building its whole forest.
    pub(super) fn best_tree_can_cycle(&self) -> Result<bool, Stopped> {
        let program = &self.grammar.network().program;
        if !self.grammar.forbidden.patterns.is_empty()
            || self.grammar.has_features()
            || program.cycles.is_empty()
        {
            return Ok(false);
        }
        if !self.decided.is_empty() {
            return self.decided_can_cycle();
        }
        let items = self
            .cut(Beam::NARROWEST)?
            .map(|cut| cut.forest.items)
            .unwrap_or_default();
        Ok(items.iter().any(|item| {
            program
                .cycle_of(program.ranks[item.node as usize])
                .is_some()
        }))
    }
}
