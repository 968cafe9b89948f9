//! Where a given tree stands among a sentence's readings.

use crate::{Chart, GoldTree, Reading, Stopped, Verdict};

/// Word senses can give one tree very many tied readings.
const MOST_TIES_COMPARED: usize = 100;

/// Where a tree stands among the readings of its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rank {
    /// One more than the number of readings that outrank it.
    pub place: usize,
    /// Whether a reading with another tree ties with it.
    pub tied: bool,
}

impl Chart<'_> {
    /// Where a tree from [`Grammar::derive`](crate::Grammar::derive) stands. `None` if it is no
    /// reading of this sentence, or if `limit` readings or more outrank it.
    pub fn rank_of(&self, gold: &Reading, limit: usize) -> Result<Option<Rank>, Stopped> {
        self.rank_of_gold(&GoldTree::new(gold.tree.clone()), gold, limit)
    }

    /// The same for a gold tree with its best derivation. Only a reading that it does not describe
    /// can tie with it.
    #[doc(hidden)]
    pub fn rank_of_gold(
        &self,
        gold: &GoldTree,
        derived: &Reading,
        limit: usize,
    ) -> Result<Option<Rank>, Stopped> {
        let (grammar, sentence) = (self.context().grammar, self.context().sentence);
        if grammar.find_category(derived.tree.root().label()) != grammar.start()
            || !sentence.has_cut(derived.tree.words())
            || !grammar.forbidden_matches_in(derived).is_empty()
        {
            return Ok(None);
        }
        let gold = gold.as_derived(grammar, derived);
        let mut readings = self.readings();
        for place in 1..=limit {
            let Some(reading) = readings.next().transpose()? else {
                break;
            };
            if !gold.describes(grammar, &reading) {
                match reading.verdict_over(&derived.scores) {
                    Verdict::Tie => return Ok(Some(Rank { place, tied: true })),
                    _ => continue,
                }
            }
            let mut tied = false;
            for rival in readings.take(if reading.tied { MOST_TIES_COMPARED } else { 0 }) {
                let rival = rival?;
                let is_tie = reading.verdict_over(&rival.scores) == Verdict::Tie;
                tied = is_tie && !gold.describes(grammar, &rival);
                if tied || !is_tie {
                    break;
                }
            }
            return Ok(Some(Rank { place, tied }));
        }
        Ok(None)
    }
}
