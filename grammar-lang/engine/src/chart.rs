//! Parsing a sentence, and the questions that its chart answers.

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use pulp::Arch;

use crate::features::{self, Parsed, Steps};
use crate::forbid::Automaton;
use crate::forest::{self, Beam, Cells, Context, Cut, Forest, Threshold};
use crate::pruning::{Pruned, prune};
use crate::readings::Readings;
use crate::sentence::{Sentence, Try};
use crate::sums::{self, Columns, Inside};
use crate::viterbi::{self, ABSENT, Totals, Viterbi};
use crate::{
    Budget, CategoryId, Confidence, Count, Grammar, Lattice, MAX_WORDS, NearReading, PackedChart,
    PartChart, Reading, RuleId, Stopped, Token, Verdict,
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
    gain: OnceCell<f64>,
    pruned: OnceCell<Option<Pruned>>,
    /// Without judgements, and with them.
    whole_forests: [OnceCell<Option<Rc<Forest>>>; 2],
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
    /// And each part that a `prefer` table could judge, whether or not a row matches.
    Parts,
}

impl Default for Parser {
    /// With the best vector instructions that the processor has.
    fn default() -> Self {
        Self {
            table: Viterbi::default(),
            scratch: viterbi::Scratch::default(),
            cells: RefCell::default(),
            totals: RefCell::default(),
            automaton: RefCell::default(),
            steps: RefCell::default(),
            instructions: Arch::new(),
        }
    }
}

impl Parser {
    /// A parser that keeps to the instructions that every processor has. Its results are the same.
    pub fn portable() -> Self {
        Self {
            instructions: Arch::Scalar,
            ..Self::default()
        }
    }

    /// Fills the chart of a sentence. An unknown word is no error: the chart has no reading.
    pub fn parse<'a>(
        &'a mut self,
        grammar: &'a Grammar,
        tokens: &[Token],
        budget: &Budget,
    ) -> Result<Chart<'a>, Stopped> {
        if tokens.len() > MAX_WORDS {
            return Err(Stopped::TooLong(tokens.len()));
        }
        self.chart(grammar, budget, |attempt| {
            Sentence::of_tokens(grammar, tokens, attempt)
        })
    }

    /// Fills one chart for all the cuts of a sentence. [`MAX_WORDS`] limits the number of places
    /// at which a word may end.
    pub fn parse_lattice<'a>(
        &'a mut self,
        grammar: &'a Grammar,
        lattice: &Lattice,
        budget: &Budget,
    ) -> Result<Chart<'a>, Stopped> {
        self.chart(grammar, budget, |attempt| {
            Sentence::of_lattice(grammar, lattice, attempt)
        })
    }

    fn chart<'a>(
        &'a mut self,
        grammar: &'a Grammar,
        budget: &Budget,
        read: impl Fn(Try) -> Sentence,
    ) -> Result<Chart<'a>, Stopped> {
        let (mut sentence, mut unified) = (read(Try::First), None);
        if !sentence.has_reserve {
            self.fill(grammar, &sentence, budget)?;
        } else if !self.attempt(grammar, &sentence, budget, &mut unified)? {
            let (second, mut own) = (read(Try::Second), None);
            if second.len() <= MAX_WORDS && self.attempt(grammar, &second, budget, &mut own)? {
                (sentence, unified) = (second, own);
            } else {
                // What is left of a failure should show the words as they are listed.
                self.fill(grammar, &sentence, budget)?;
            }
        }
        Ok(Chart {
            parser: self,
            grammar,
            sentence,
            budget: budget.clone(),
            unified: unified.map_or_else(OnceCell::new, OnceCell::from),
            gain: OnceCell::new(),
            pruned: OnceCell::new(),
            whole_forests: Default::default(),
        })
    }

    /// Fills the table, and tells whether the rules with their features make a tree of the whole
    /// sentence. What the features allow is left in `unified`.
    pub(crate) fn attempt(
        &mut self,
        grammar: &Grammar,
        sentence: &Sentence,
        budget: &Budget,
        unified: &mut Option<Parsed>,
    ) -> Result<bool, Stopped> {
        let has_tree = self.fill(grammar, sentence, budget)?;
        if !has_tree || !grammar.has_features() {
            return Ok(has_tree);
        }
        let context = Context {
            grammar,
            network: grammar.network(),
            sentence,
            budget,
        };
        let parsed = features::parse(context, Steps::reuse(self.steps.get_mut(), grammar), None)?;
        Ok(unified.insert(parsed).forest.is_some())
    }

    /// Fills the table, and tells whether the bare rules make a tree of the whole sentence.
    fn fill(
        &mut self,
        grammar: &Grammar,
        sentence: &Sentence,
        budget: &Budget,
    ) -> Result<bool, Stopped> {
        if sentence.len() > MAX_WORDS {
            return Err(Stopped::TooLong(sentence.len()));
        }
        let program = &grammar.network().program;
        let factors = sentence.phrase_factors(grammar, budget)?;
        self.table.fill(
            &mut self.scratch,
            program,
            sentence,
            factors.map(|factors| (factors, grammar.network().labels())),
            budget,
            self.instructions,
        )?;
        Ok(self.has_tree(grammar, sentence))
    }

    /// Whatever its features.
    fn has_tree(&self, grammar: &Grammar, sentence: &Sentence) -> bool {
        let program = &grammar.network().program;
        let score = |start: CategoryId| self.table.rows(program, start.0).score(0, sentence.len());
        grammar.start().is_some_and(|start| score(start) > ABSENT)
    }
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

    fn confidence_in(&self, columns: Columns) -> Result<Confidence, Stopped> {
        if self.pruned.get().is_none() {
            _ = self.pruned.set(prune(self)?);
        }
        if let Some(Some(Pruned { forest, lost })) = self.pruned.get() {
            let inside = Inside::new(forest, self.context())?;
            return Ok(Confidence::new(inside, &columns)?.within(*lost));
        }
        self.with_inside(Confidence::without_readings(), |inside| {
            Confidence::new(inside, &columns)
        })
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

    pub(crate) fn context(&self) -> Context<'_> {
        Context {
            grammar: self.grammar,
            network: self.grammar.network(),
            sentence: &self.sentence,
            budget: &self.budget,
        }
    }

    pub(crate) fn cut(&self, beam: Beam) -> Result<Option<Cut>, Stopped> {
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
            true => self.judge(self.unify(Some(&cut.forest))?.forest, detail, None),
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
        let refined = forest::refine(forest, self.context(), automaton, applies_tables, threshold)?;
        Ok(refined.map(Rc::new))
    }

    pub(crate) fn whole_forest(&self, detail: Detail) -> Result<Option<Rc<Forest>>, Stopped> {
        let is_judged = detail != Detail::Trees && self.grammar.network().has_judgements();
        let kept = &self.whole_forests[usize::from(is_judged)];
        if let Some(forest) = kept.get() {
            return Ok(forest.clone());
        }
        let plain = match self.grammar.has_features() {
            false => self.cut(Beam::ALL)?.map(|cut| Rc::new(cut.forest)),
            true if self.parser.has_tree(self.grammar, &self.sentence) => {
                self.unified()?.forest.clone()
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

    fn unified(&self) -> Result<&Parsed, Stopped> {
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
        if self.gain.get().is_none() && !self.sentence.senses.is_empty() {
            _ = self.gain.set(
                self.sentence
                    .facts(self.grammar)
                    .greatest_gain(&self.budget)?,
            );
        }
        Ok(self.gain.get().copied().unwrap_or(0.0))
    }

    /// Whether the whole forest costs less than widening a beam a few times.
    pub(crate) fn is_small(&self) -> bool {
        // For a short sentence the first beam or two are enough.
        let words = self.sentence.len();
        // But not where factors on dependencies keep a beam from proving much.
        let suits_first_beam = words <= 10 && self.sentence.senses.is_empty();
        !suits_first_beam && self.splits() <= 1_000_000
    }

    /// Roughly the number of ways to divide the table's cells, which the whole forest grows with.
    pub(crate) fn splits(&self) -> usize {
        self.parser.table.cell_count() * self.sentence.len()
    }

    fn applies_tables(&self, detail: Detail) -> bool {
        detail != Detail::Trees && self.grammar.network().is_lexicalised
    }

    /// The logarithm of the sum over all trees of the bare rules, unless that needs the forest.
    pub(crate) fn log_total_of_rules(&self) -> Result<Option<f64>, Stopped> {
        self.with_totals_of_rules(
            #[inline(always)]
            |totals| Ok(Some(totals.log_probability())),
        )
    }

    /// Whether the grammar is its rules alone.
    fn is_plain(&self) -> bool {
        !self.grammar.network().has_judgements()
            && self.grammar.forbidden.patterns.is_empty()
            && !self.grammar.has_features()
    }

    /// `None` if the sums need the forest.
    fn with_totals_of_rules<T>(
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

    fn with_inside<T>(
        &self,
        no_reading: T,
        work: impl FnOnce(Inside<'_>) -> Result<T, Stopped>,
    ) -> Result<T, Stopped> {
        match self.whole_forest(Detail::Scores)? {
            Some(forest) => work(Inside::new(&forest, self.context())?),
            None => Ok(no_reading),
        }
    }

    /// Spares a treebank grammar, which is full of unary cycles, from building its whole forest.
    fn best_tree_can_cycle(&self) -> Result<bool, Stopped> {
        let program = &self.grammar.network().program;
        if !self.grammar.forbidden.patterns.is_empty()
            || self.grammar.has_features()
            || program.cycles.is_empty()
        {
            return Ok(false);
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
