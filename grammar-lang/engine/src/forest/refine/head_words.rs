//! How far the tables can tell a sentence's words apart, and so how far a chart is split by them.

use crate::forest::Context;
use crate::grammar::network::Needs;
use crate::input::Lemma;

/// A lemma of the sentence plus 1, or [`NO_HEAD`].
pub(super) type Head = u32;

/// The head word of a phrase whose head child is empty.
pub(super) const NO_HEAD: Head = 0;

pub(crate) struct HeadWords<'a> {
    /// By lemma, the one that stands for it as a head word, and as a function.
    heads: Vec<Lemma>,
    pub(super) functions: Vec<Lemma>,
    /// By node.
    pub(super) needs: &'a [Needs],
    /// If not, any word may stand in for a filler.
    pub(super) tracks_fillers: bool,
}

impl<'a> HeadWords<'a> {
    /// `is_coarse` also joins head words and fillers, where functions are joined in any case.
    pub(crate) fn new(context: Context<'a>, is_coarse: bool) -> Self {
        let (tables, preferences) = (context.grammar.tables(), &context.grammar.preferences);
        let lemmas = &context.sentence.lemmas;
        let (mut unnamed_head, mut unnamed_function) = (None, None);
        let joins_heads = is_coarse && !preferences.judges_dependencies();
        let as_head = |lemma| match joins_heads && !tables.names_word(lemmas.name(lemma)) {
            true => *unnamed_head.get_or_insert(lemma),
            false => lemma,
        };
        let names_any = preferences.names_functions();
        let as_function = |lemma| match names_any || tables.names_function(lemmas.name(lemma)) {
            true => lemmas.find(lemmas.name(lemma)).unwrap_or(lemma),
            false => *unnamed_function.get_or_insert(lemma),
        };
        let fewer = context
            .network
            .needs_without_fillers
            .as_ref()
            .filter(|_| is_coarse);
        let all = 0..lemmas.len() as Lemma;
        Self {
            heads: all.clone().map(as_head).collect(),
            functions: all.map(as_function).collect(),
            needs: fewer.unwrap_or(&context.network.needs),
            tracks_fillers: fewer.is_none(),
        }
    }

    pub(super) fn of(&self, lemma: Lemma) -> Head {
        self.heads[lemma as usize] + 1
    }
}
