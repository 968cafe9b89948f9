//! Forbid the wrong reading, by patterns of three breadths.

use kakari_engine::{Budget, Count, Grammar, Parser, Pattern, Reading, Stopped, Tree, Verdict};
use kakari_formats::draw;
use kakari_grammar::pattern_text;
use kakari_syntax::StatementKind;

use super::difference::difference;
use super::pieces::Pieces;
use super::search::{Goal, Search, is_inseparable};
use super::side_effects::SideEffects;
use super::{Action, ActionKind, View, prefer, unless_cancelled};
use crate::examples::is_sentence;
use crate::{Analysis, Edit, Example, ExampleKind, Gold, Place};

/// A gold tree that needs more patterns than this wants other probabilities instead.
const MOST_PATTERNS: usize = 30;
/// How many of a sentence's readings are looked at in one go.
const MOST_READINGS: usize = 100;
/// How often a pattern is sought anew because it would break a `parse` line.
const MOST_RETRIES: usize = 20;
/// A longer pattern is cut in a title, to leave room for what it removes.
const MOST_COLUMNS_SHOWN: usize = 80;

/// How much a pattern says, from most to least.
#[derive(Clone, Copy)]
enum Breadth {
    /// The wrong structure with its words.
    Words,
    /// The wrong structure.
    Structure,
    /// As little as spares the examples.
    Smallest,
}

/// Up to three ways to forbid the gold tree's rivals, narrowest first, and one to outweigh them.
pub(super) fn actions(
    analysis: &Analysis,
    example: &Example,
    gold: &Gold,
    budget: &Budget,
) -> Result<Vec<Action>, Stopped> {
    let grammar = analysis.grammar();
    let is_reading =
        |it: &Reading| is_sentence(grammar, it) && grammar.forbidden_matches_in(it).is_empty();
    let Some(reading) = gold
        .derive(grammar, &example.tokens, budget)
        .filter(is_reading)
    else {
        return Ok(Vec::new());
    };
    let view = View::of(grammar.has_hidden_nodes(&gold.tree));
    let mut contest = Contest {
        analysis,
        example,
        gold,
        derivation: &reading,
        view,
        spared: view.gold_trees(analysis),
        counts_ties: false,
        budget,
    };
    let mut rivals = contest.rivals(grammar)?;
    if rivals.is_empty() {
        contest.counts_ties = true;
        rivals = contest.rivals(grammar)?;
    }
    if rivals.is_empty() {
        return Ok(Vec::new());
    }
    let lines = parse_lines_that_hold(analysis, budget)?;
    let (kind, adjective) = match contest.counts_ties {
        false => (ActionKind::ForbidWrongReading, "wrong"),
        true => (ActionKind::ForbidTiedReading, "tied"),
    };
    let plural = if rivals.len() == 1 { "" } else { "s" };
    let (side_effects, place) = (
        SideEffects::new(analysis),
        gold.from.unwrap_or(example.place),
    );
    let (mut actions, mut offered) = (Vec::new(), Vec::new());
    for breadth in [Breadth::Words, Breadth::Structure, Breadth::Smallest] {
        let found = contest.patterns(&lines, breadth)?;
        let Some(patterns) = found.filter(|patterns| !offered.contains(patterns)) else {
            continue;
        };
        let texts = Vec::from_iter(patterns.iter().map(|new| pattern_text(grammar, new)));
        let stricter = with_added(grammar, &patterns);
        let mut title = format!(
            "Forbid the {adjective} reading{plural}: {}",
            draw::clipped(&texts[0], MOST_COLUMNS_SHOWN)
        );
        if texts.len() > 1 {
            title += &format!(" and {} more", texts.len() - 1);
        }
        let mut edits = recounts(analysis, &lines, &stricter, budget)?;
        match edits.len() {
            0 => {}
            1 => title += ", and lower a count of readings",
            counts => title += &format!(", and lower {counts} counts of readings"),
        }
        title += &format!(
            "; {}",
            side_effects.describe(&patterns, &stricter, example, budget)?
        );
        let statements = Vec::from_iter(texts.iter().map(|text| format!("forbid {text}")));
        edits.push(analysis.insert_after(place, &statements.join("\n")));
        actions.push(Action { kind, title, edits });
        offered.push(patterns);
    }
    let preferring = prefer::action(analysis, example, gold, contest.counts_ties, budget);
    actions.extend(unless_cancelled(preferring)?);
    Ok(actions)
}

/// A gold tree against the other readings of its words.
struct Contest<'a> {
    analysis: &'a Analysis,
    example: &'a Example,
    gold: &'a Gold,
    derivation: &'a Reading,
    view: View,
    /// All the gold trees.
    spared: Vec<Tree>,
    counts_ties: bool,
    budget: &'a Budget,
}

impl Contest<'_> {
    /// The best of the trees that stand in the gold tree's way.
    fn rivals(&self, grammar: &Grammar) -> Result<Vec<Reading>, Stopped> {
        let mut parser = Parser::default();
        let chart = self.example.chart(grammar, &mut parser, self.budget)?;
        let mut rivals = Vec::new();
        for reading in chart.readings().take(MOST_READINGS) {
            let reading = reading?;
            let is_gold = self.gold.describes(grammar, &reading);
            let is_level = reading.verdict_over(&self.derivation.scores) == Verdict::Tie;
            // Ties are sought only when nothing outranks the gold tree, so they come first.
            let is_past = match self.counts_ties {
                true => !is_level,
                false => is_level || is_gold,
            };
            if is_past {
                break;
            }
            if !is_gold {
                rivals.push(reading);
            }
        }
        Ok(rivals)
    }

    /// Patterns that leave the gold tree without a rival, none of them needless.
    fn patterns(
        &self,
        lines: &[&Example],
        breadth: Breadth,
    ) -> Result<Option<Vec<Pattern>>, Stopped> {
        let own = self.analysis.grammar();
        let mut patterns = Vec::new();
        loop {
            let grammar = with_added(own, &patterns);
            let rivals = self.rivals(&grammar)?;
            if rivals.is_empty() {
                break;
            }
            match self.pattern_against(&rivals, &grammar, lines, breadth)? {
                Some(pattern) if patterns.len() < MOST_PATTERNS => patterns.push(pattern),
                _ => return Ok(None),
            }
        }
        // A later pattern may do the work of an earlier one too.
        for index in (0..patterns.len().saturating_sub(1)).rev() {
            let pattern = patterns.remove(index);
            if !self.rivals(&with_added(own, &patterns))?.is_empty() {
                patterns.insert(index, pattern);
            }
        }
        Ok(Some(patterns))
    }

    /// The smallest pattern of this breadth that removes the best rival and spares the gold trees, and the
    /// readings that `lines` need, as far as it can.
    fn pattern_against(
        &self,
        rivals: &[Reading],
        grammar: &Grammar,
        lines: &[&Example],
        breadth: Breadth,
    ) -> Result<Option<Pattern>, Stopped> {
        let trees = Vec::from_iter(rivals.iter().map(|it| self.view.tree(grammar, &it.tree)));
        let wrong = Vec::from_iter(&trees);
        let differing =
            |with_words| difference(grammar, self.view, &rivals[0], self.derivation, with_words);
        if *wrong[0] == self.gold.tree {
            // The search knows only shapes, and here the functions differ.
            let pattern = differing(matches!(breadth, Breadth::Words));
            return Ok(pattern.filter(|pattern| self.spares_gold(pattern)));
        }
        if self
            .spared
            .iter()
            .any(|gold| is_inseparable(wrong[0], gold))
        {
            return Ok(None);
        }
        let pieces = Pieces::new(grammar, self.view, [wrong[0]], 0);
        let starts = match breadth {
            Breadth::Words => Vec::from_iter(differing(true)),
            Breadth::Structure => Vec::from_iter(differing(false)),
            Breadth::Smallest => pieces.patterns().collect(),
        };
        let (mut needed, mut best) = (Vec::new(), None);
        for _ in 0..MOST_RETRIES {
            let search = Search {
                grammar,
                pieces: &pieces,
                goal: Goal::Smallest,
                wrong: &wrong,
                spared: &self.spared.iter().chain(&needed).collect::<Vec<_>>(),
                budget: self.budget,
            };
            let Some(found) = search.run(starts.iter().cloned())? else {
                break;
            };
            let pattern = best.insert(found.pattern);
            let known = needed.len();
            for line in lines {
                let lost = unless_cancelled(self.needed_by(line, pattern, wrong[0], grammar))?;
                needed.extend(lost);
            }
            if needed.len() == known {
                break;
            }
        }
        Ok(best)
    }

    fn spares_gold(&self, pattern: &Pattern) -> bool {
        let matcher = self
            .analysis
            .grammar()
            .with_forbidden(vec![pattern.clone()]);
        let mut derivations = self.analysis.gold_derivations().iter().flatten();
        derivations.all(|gold| matcher.forbidden_matches_in(gold).is_empty())
    }

    /// The readings that a `parse` line cannot do without and the pattern would remove.
    fn needed_by(
        &self,
        line: &Example,
        pattern: &Pattern,
        wrong: &Tree,
        grammar: &Grammar,
    ) -> Result<Vec<Tree>, Stopped> {
        let mut parser = Parser::default();
        let wanted = match line.kind {
            // Its count must change anyway, since the wrong reading is one of its own.
            ExampleKind::Parse { readings: Some(_) }
                if !line.tokens.iter().map(|it| &it.form).eq(self
                    .example
                    .tokens
                    .iter()
                    .map(|it| &it.form)) =>
            {
                MOST_READINGS
            }
            _ => {
                let stricter = with_added(grammar, std::slice::from_ref(pattern));
                let chart = line.chart(&stricter, &mut parser, self.budget)?;
                usize::from(!chart.has_reading()?)
            }
        };
        let matcher = grammar.with_forbidden(vec![pattern.clone()]);
        let chart = line.chart(grammar, &mut parser, self.budget)?;
        let mut needed = Vec::new();
        for reading in chart.readings().take(wanted) {
            let tree = self.view.tree(grammar, &reading?.tree);
            if !matcher.forbidden_matches(&tree).is_empty() && !is_inseparable(wrong, &tree) {
                needed.push(tree);
            }
        }
        Ok(needed)
    }
}

fn with_added(grammar: &Grammar, added: &[Pattern]) -> Grammar {
    let own = grammar.forbidden().map(|(_, pattern)| pattern);
    grammar.with_forbidden(own.chain(added).cloned().collect())
}

fn count(grammar: &Grammar, line: &Example, budget: &Budget) -> Result<Option<Count>, Stopped> {
    let mut parser = Parser::default();
    let chart = line.chart(grammar, &mut parser, budget);
    unless_cancelled(chart.and_then(|chart| chart.count()).map(Some))
}

fn parse_lines_that_hold<'a>(
    analysis: &'a Analysis,
    budget: &Budget,
) -> Result<Vec<&'a Example>, Stopped> {
    let mut lines = Vec::new();
    for example in analysis.examples() {
        let ExampleKind::Parse { readings } = &example.kind else {
            continue;
        };
        let mut parser = Parser::default();
        let holds = match readings {
            Some(stated) => {
                !stated.is_zero()
                    && count(analysis.grammar(), example, budget)?.as_ref() == Some(stated)
            }
            None => {
                let chart = example.chart(analysis.grammar(), &mut parser, budget);
                unless_cancelled(chart.and_then(|chart| chart.has_reading()))?
            }
        };
        if holds {
            lines.push(example);
        }
    }
    Ok(lines)
}

/// Brings up to date each `readings N` that no pattern could leave true.
fn recounts(
    analysis: &Analysis,
    lines: &[&Example],
    stricter: &Grammar,
    budget: &Budget,
) -> Result<Vec<Edit>, Stopped> {
    let mut edits = Vec::new();
    for line in lines {
        let Place { file, span } = line.place;
        let statement = analysis.file(file).syntax().statement_at(span.start());
        if let ExampleKind::Parse {
            readings: Some(stated),
        } = &line.kind
            && let Some(StatementKind::Parse {
                readings: Some(number),
                ..
            }) = statement.map(|statement| &statement.kind)
            && let Some(count) = count(stricter, line, budget)?
            && count != *stated
            && !count.is_zero()
        {
            edits.push(Edit::new(Place::new(file, number.span), count.to_string()));
        }
    }
    Ok(edits)
}
