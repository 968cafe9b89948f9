//! A corpus's dependencies, in terms of the tokens that a grammar reads.

use std::ops::Range;

use kakari_formats::{Attachment, Sentence};

use crate::Tokenizer;

/// The dependencies that a corpus gives as such: the tokens of each dependent and of its head.
pub fn gold_dependencies(
    sentence: &Sentence,
    tokenizer: &Tokenizer,
) -> Vec<(Range<usize>, Range<usize>)> {
    let units = gold_units(sentence, tokenizer.reads_bunsetsu(sentence)).unwrap_or_default();
    let link = |(unit, head): &(Range<usize>, Option<usize>)| {
        Some((unit.clone(), units.get((*head)?)?.0.clone()))
    };
    units.iter().filter_map(link).collect()
}

/// The tokens of each word, bunsetsu or part of a quadruple, with the unit that it depends on.
pub fn gold_units(
    sentence: &Sentence,
    reads_bunsetsu: bool,
) -> Option<Vec<(Range<usize>, Option<usize>)>> {
    let one_token = |(token, head)| (token..token + 1, head);
    let bunsetsu = sentence.bunsetsu.iter();
    Some(if let Some(site) = sentence.attachment {
        let head = usize::from(site == Attachment::Noun);
        vec![(0..1, None), (1..2, None), (2..4, Some(head))]
    } else if reads_bunsetsu {
        bunsetsu
            .map(|it| it.head)
            .enumerate()
            .map(one_token)
            .collect()
    } else if let Some(heads) = &sentence.heads {
        heads.iter().copied().enumerate().map(one_token).collect()
    } else if sentence.bunsetsu.is_empty() {
        return None;
    } else {
        bunsetsu.map(|it| (it.morphemes.clone(), it.head)).collect()
    })
}
