//! Parsing a sentence, and the questions that its chart answers.

mod decided;
mod forests;
mod parser;

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use pulp::Arch;

use crate::features::{self, Parsed, Steps};
use crate::forbid::Automaton;
use crate::forest::{Beam, Cells, Forest};
use crate::pruning::{Pruned, prune};
use crate::readings::Readings;
use crate::sentence::Sentence;
use crate::sums::{self, Columns, Inside};
use crate::viterbi::{self, Viterbi};
use crate::{
    Budget, CategoryId, Confidence, Count, Grammar, NearReading, PackedChart, PartChart,
    PhraseConfidence, Reading, RuleId, Stopped, Verdict,
};

/// The buffers that parsing needs. Keep one for each thread; it serves any grammar.
pub struct Parser {
    table: Viterbi,
    scratch: viterbi::Scratch,
    cells: RefCell<Cells>,
    totals: RefCell<viterbi::Buffers>,
    automaton: RefCell<Option<Automaton>>,
    steps: RefCell<Option<Steps>>,
    instructions: Arch,
}

/// All readings of one sentence, packed. Each answer is exact and is computed when asked for.
pub struct Chart<'a> {
    parser: &'a Parser,
    grammar: &'a Grammar,
    sentence: Sentence,
    budget: Budget,
    /// What the features allow, before forbidden trees and tables.
    unified: OnceCell<Parsed>,
    decided: decided::Decided,
    pruned: OnceCell<Option<Pruned>>,
    /// By [`Detail`].
    whole_forests: [OnceCell<Option<Rc<Forest>>>; 3],
}

/// Where a tree stands among the readings of its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rank {
    /// One more than the number of readings that outrank it.
    pub place: usize,
    /// Whether a reading with another tree ties with it.
    pub tied: bool,
}

/// What a forest must tell apart.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// Which trees are readings.
    Trees,
    /// And what the tables make of them.
    Scores,
    /// The same, with head words that no table tells apart as one. Readings that tie would come
    /// from it in another order, so it serves only for sums.
    Sums,
    /// And each part that a `prefer` table could judge, whether or not a row matches.
    Parts,
}

impl Chart<'_> {
    /// The reading that the grammar's ranking puts first.
    pub fn best(&self) -> Result<Option<Reading>, Stopped> {
        self.readings().next().transpose()
    }

    /// The readings in the grammar's ranking, found as they are asked for. With a cycle of
    /// rules there is no last one. Nothing follows an error.
    pub fn readings(&self) -> impl Iterator<Item = Result<Reading, Stopped>> {
        Readings::new(self)
    }

    /// Whether the sentence has any reading.
    pub fn has_reading(&self) -> Result<bool, Stopped> {
        if !self.suits_beam() {
            return Ok(self.whole_forest(Detail::Trees)?.is_some());
        }
        let mut next = Some(Beam::NARROWEST);
        while let Some(cut) = next.map(|beam| self.cut(beam)).transpose()?.flatten() {
            next = cut.wider;
            if self.refine(cut, Detail::Trees)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The number of readings.
    pub fn count(&self) -> Result<Count, Stopped> {
        if self.best_tree_can_cycle()? {
            return Ok(Count::Infinite);
        }
        let forest = self.whole_forest(Detail::Trees)?;
        forest.map_or(Ok(0.into()), |forest| Count::of(&forest, self.context()))
    }

    /// The natural logarithm of the sum of semantic × syntactic over all readings.
    pub fn log_probability(&self) -> Result<f64, Stopped> {
        if self.is_plain()
            && let Some(log) = self.log_total_of_rules()?
        {
            return Ok(log);
        }
        self.with_inside(f64::NEG_INFINITY, |inside| Ok(inside.log_total()))
    }

    /// Each dependency's share of semantic × syntactic probability, or of syntactic probability
    /// alone where the product is 0 for every reading. With several cuts, it is given for the
    /// words of the best reading. It is exact unless the grammar allows [pruning](Grammar::pruning).
    pub fn confidence(&self) -> Result<Confidence, Stopped> {
        if self.sentence.has_one_cut() {
            return self.confidence_in(Columns::of_cut(&self.sentence, |_| true));
        }
        let best = self.best()?;
        best.map_or(Ok(Confidence::without_readings()), |best| {
            self.confidence_for(&best)
        })
    }

    /// [`Chart::confidence`] for the words of one of this chart's readings. A reading of another
    /// cut has a dependency if it has both its words.
    pub fn confidence_for(&self, reading: &Reading) -> Result<Confidence, Stopped> {
        let is_own = |candidate| reading.candidates().any(|own| own == candidate);
        self.confidence_in(Columns::of_cut(&self.sentence, is_own))
    }

    /// The share of each phrase that has more than `least`, as for [`Chart::confidence`].
    /// `label_of` gives one number to the categories that count as one, and none to those left out.
    pub fn phrase_confidence(
        &self,
        label_of: impl Fn(CategoryId) -> Option<usize>,
        least: f64,
    ) -> Result<Vec<PhraseConfidence>, Stopped> {
        self.with_pruned_inside(Vec::new(), |inside, _| {
            sums::phrase_confidences(&inside.or_syntactic()?, &label_of, least)
        })
    }

    fn confidence_in(&self, columns: Columns) -> Result<Confidence, Stopped> {
        self.with_pruned_inside(Confidence::without_readings(), |inside, lost| {
            Ok(Confidence::new(inside, &columns)?.within(lost))
        })
    }

    /// `work` is also given the greatest share that was left out.
    fn with_pruned_inside<T>(
        &self,
        no_reading: T,
        work: impl FnOnce(Inside<'_>, f64) -> Result<T, Stopped>,
    ) -> Result<T, Stopped> {
        if self.pruned.get().is_none() {
            _ = self.pruned.set(prune(self)?);
        }
        match self.pruned.get() {
            Some(Some(Pruned {
                forest,
                inside,
                lost,
            })) => work(Inside::of_values(forest, self.context(), inside), *lost),
            _ => self.with_inside(no_reading, |inside| work(inside, 0.0)),
        }
    }

    /// How often each rule is used, averaged over the readings as for [`Chart::confidence`].
    /// The rules come in order, without those that are not used.
    pub fn expected_rule_counts(&self) -> Result<Vec<(RuleId, f64)>, Stopped> {
        if self.is_plain()
            && let Some(counts) = self.with_totals_of_rules(
                #[inline(always)]
                |totals| totals.expected_rule_counts(),
            )?
        {
            return Ok(counts);
        }
        self.with_inside(Vec::new(), |inside| {
            sums::expected_rule_counts(&inside.or_syntactic()?)
        })
    }

    /// Where a tree from [`Grammar::derive`] stands. `None` if it is no reading of this
    /// sentence, or if `limit` readings or more outrank it.
    pub fn rank_of(&self, gold: &Reading, limit: usize) -> Result<Option<Rank>, Stopped> {
        /// Word senses can give one tree very many tied readings.
        const MOST_TIES_COMPARED: usize = 100;

        if self.grammar.find_category(gold.tree.root().label()) != self.grammar.start()
            || !self.sentence.has_cut(gold.tree.words())
            || !self.grammar.forbidden_matches(&gold.tree).is_empty()
        {
            return Ok(None);
        }
        let mut readings = self.readings();
        for place in 1..=limit {
            let Some(reading) = readings.next().transpose()? else {
                break;
            };
            if reading.tree != gold.tree && reading.verdict_over(&gold.scores) != Verdict::Tie {
                continue;
            }
            let mut tied = reading.tree != gold.tree;
            for rival in readings.take(if reading.tied && !tied {
                MOST_TIES_COMPARED
            } else {
                0
            }) {
                let rival = rival?;
                let is_tie = reading.verdict_over(&rival.scores) == Verdict::Tie;
                tied = is_tie && rival.tree != gold.tree;
                if tied || !is_tie {
                    break;
                }
            }
            return Ok(Some(Rank { place, tied }));
        }
        Ok(None)
    }

    /// The fewest phrases that cover as many of the words as the rules can, from left to right.
    /// Forbidden trees are left aside. The spans of a lattice's phrases are in its own positions.
    pub fn largest_phrases(&self) -> Vec<(CategoryId, Range<usize>)> {
        let words = self.sentence.len();
        let phrases = match self.grammar.has_features().then(|| self.unified()) {
            Some(Ok(parsed)) if parsed.forest.is_none() => parsed.cover(words),
            _ => self.parser.table.cover(self.grammar.network(), words),
        };
        let placed = |(category, span)| (category, self.sentence.in_lattice(span));
        phrases.into_iter().map(placed).collect()
    }

    /// Where only features keep the sentence from having a tree: the one in which the fewest clash.
    pub fn near_reading(&self) -> Result<Option<NearReading>, Stopped> {
        if !self.grammar.has_features()
            || !self.parser.has_tree(self.grammar, &self.sentence)
            || self.unified()?.forest.is_some()
        {
            return Ok(None);
        }
        features::nearest(self.context(), |context, steps| {
            Ok(features::parse(context, steps, None)?.forest)
        })
    }

    /// The chart in the user's own rules. A long rule is listed once for each way to divide
    /// its span, so this is for short sentences.
    pub fn packed(&self) -> Result<PackedChart, Stopped> {
        let forest = self.whole_forest(Detail::Trees)?;
        forest.map_or(Ok(PackedChart::default()), |forest| {
            PackedChart::of(&forest, self.context())
        })
    }

    /// The readings whose rules and phrases score within `beam` nats of the best, and some more, for
    /// learning `prefer` tables. `None` if there is none, or the grammar has no such table. The
    /// sentence must have one cut.
    pub fn into_parts(self, beam: f64) -> Result<Option<PartChart>, Stopped> {
        let mut next = Some(if self.suits_beam() {
            Beam(beam)
        } else {
            Beam::ALL
        })
        .filter(|_| !self.grammar.preferences.is_empty());
        while let Some(cut) = next.map(|beam| self.cut(beam)).transpose()?.flatten() {
            next = cut.wider;
            if let Some(forest) = self.refine(cut, Detail::Parts)? {
                return Ok(Some(PartChart::new(
                    self.grammar,
                    self.sentence,
                    Rc::unwrap_or_clone(forest),
                )));
            }
        }
        Ok(None)
    }
}
