//! The forests and sums that a chart's answers are read from, as its plan says.

use super::Chart;
use crate::Stopped;
use crate::features::Parsed;
use crate::forest::{self, Beam, Context, Detail, Extract, Packed, Pipeline};
use crate::plan::Source;
use crate::queries::sums::Inside;
use crate::viterbi::Totals;

impl Chart<'_> {
    pub(crate) fn context(&self) -> Context<'_> {
        Context::new(self.grammar, &self.sentence, &self.budget)
    }

    pub(crate) fn pipeline(&self) -> Pipeline<'_> {
        Pipeline {
            context: self.context(),
            stages: self.plan.stages,
            memory: &self.parser.memory,
            tree: None,
        }
    }

    /// The trees of the bare rules that agree with the decisions, around the best of them.
    pub(crate) fn extract(&self, beam: Beam) -> Result<Option<Extract>, Stopped> {
        let from_table = |beam| {
            let cells = &mut self.parser.cells.borrow_mut();
            forest::extract(self.context(), &self.parser.table, cells, beam)
        };
        match self.sentence.decisions.is_empty() {
            true => from_table(beam),
            false => (self.known.decided).extract(self.context(), beam, from_table),
        }
    }

    /// The readings in the first beam from `beam` on that has any, and that beam.
    pub(super) fn first_readings(
        &self,
        mut beam: Beam,
        detail: Detail,
    ) -> Result<(Packed, Beam), Stopped> {
        while beam != Beam::ALL {
            let Some(extract) = self.extract(beam)? else {
                return Ok((None, beam));
            };
            match (self.pipeline().run(extract.forest, detail)?, extract.wider) {
                (None, Some(wider)) => beam = wider,
                (forest, _) => return Ok((forest, beam)),
            }
        }
        Ok((self.build_whole_forest(detail)?, beam))
    }

    pub(crate) fn whole_forest(&self, detail: Detail) -> Result<Packed, Stopped> {
        let detail = match self.plan.stages.scores_anything() {
            true => detail,
            false => Detail::Trees,
        };
        let kept = &self.known.whole_forests[detail as usize];
        if let Some(forest) = kept.get() {
            return Ok(forest.clone());
        }
        let forest = self.build_whole_forest(detail)?;
        Ok(kept.get_or_init(|| forest).clone())
    }

    fn build_whole_forest(&self, detail: Detail) -> Result<Packed, Stopped> {
        match self.plan.source {
            _ if !self.has_bare_tree() => Ok(None),
            Source::Unification => {
                (self.pipeline()).run_unified(self.unified()?.forest.clone(), detail)
            }
            Source::Table => match self.extract(Beam::ALL)? {
                Some(all) => self.pipeline().run(all.forest, detail),
                None => Ok(None),
            },
        }
    }

    /// Whether the rules make a tree of the whole sentence, whatever its features.
    pub(super) fn has_bare_tree(&self) -> bool {
        let (table, program) = (&self.parser.table, &self.grammar.network().program);
        let root = self
            .grammar
            .start()
            .map(|start| table.rows(program, start.0));
        root.is_some_and(|root| root.score(0, self.sentence.len()) > f32::NEG_INFINITY)
    }

    pub(super) fn unified(&self) -> Result<&Parsed, Stopped> {
        if let Some(parsed) = self.known.unified.get() {
            return Ok(parsed);
        }
        let parsed = self.pipeline().unify(None)?;
        Ok(self.known.unified.get_or_init(|| parsed))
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
        match self.whole_forest(self.plan.sum_detail)? {
            Some(forest) => work(Inside::new(&forest, self.context())?),
            None => Ok(no_reading),
        }
    }
}
