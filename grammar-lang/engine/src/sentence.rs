//! A sentence as the parser sees it: what each token can be in a grammar.

use crate::names::Names;
use crate::network::{Function, Kind, Lexical, NodeId, Weight};
use crate::{CategoryId, Grammar, RuleId, Token, WordId, unknown_word_classes};

/// A lemma's number within one sentence.
pub(crate) type Lemma = u32;

pub(crate) struct Sentence {
    pub(crate) tokens: Vec<Token>,
    pub(crate) leaves: Vec<Leaf>,
    /// Where each position's leaves start, and where the last ones end.
    starts: Vec<u32>,
    pub(crate) lemmas: Names,
}

/// One thing that a token can be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leaf {
    pub(crate) node: NodeId,
    pub(crate) position: u32,
    /// The grammar's word. A tag taken as given may have none.
    pub(crate) word: Option<WordId>,
    /// The one-word rule, if the node is a category and the tag is not taken as given.
    pub(crate) rule: Option<RuleId>,
    pub(crate) weight: Weight,
    pub(crate) lemma: Lemma,
    pub(crate) function: Function,
}

impl Grammar {
    /// The positions of the tokens that no rule has a word for.
    pub fn unknown_words(&self, tokens: &[Token]) -> Vec<usize> {
        let sentence = Sentence::new(self, tokens);
        let is_unknown = |&position: &usize| sentence.leaves_at(position).next().is_none();
        (0..tokens.len()).filter(is_unknown).collect()
    }

    /// The word that an untagged form is read as.
    pub(crate) fn word_for(&self, form: &str) -> Option<WordId> {
        self.own_word(form).or_else(|| self.classes_of(form).next())
    }

    fn own_word(&self, form: &str) -> Option<WordId> {
        self.usable_word(form)
            .or_else(|| self.usable_word(&penn_twin(form)?))
    }

    /// A word that only a forbidden tree mentions is not one.
    fn usable_word(&self, text: &str) -> Option<WordId> {
        let is_used = |&word: &WordId| !self.network().lexicon.entries(word).is_empty();
        self.find_word(text).filter(is_used)
    }

    fn classes_of(&self, form: &str) -> impl Iterator<Item = WordId> {
        let classes = unknown_word_classes(form).into_iter();
        classes.filter_map(|class| self.usable_word(&class))
    }
}

impl Sentence {
    pub(crate) fn new(grammar: &Grammar, tokens: &[Token]) -> Self {
        let mut sentence = Self {
            tokens: tokens.to_vec(),
            leaves: Vec::new(),
            starts: vec![0],
            lemmas: Names::default(),
        };
        for token in tokens {
            sentence.add_token(grammar, token);
            sentence.starts.push(sentence.leaves.len() as u32);
        }
        sentence
    }

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    /// With their numbers in [`Self::leaves`].
    pub(crate) fn leaves_at(&self, position: usize) -> impl Iterator<Item = (u32, &Leaf)> {
        let numbers = self.starts[position]..self.starts[position + 1];
        numbers.map(|number| (number, &self.leaves[number as usize]))
    }

    fn add_token(&mut self, grammar: &Grammar, token: &Token) {
        let network = grammar.network();
        let tag = token.tag.as_deref();
        let categories = tag.map_or(&[][..], |tag| network.lexicon.categories_tagged(tag));
        if categories.is_empty() {
            let stand_in = tag.and_then(|tag| grammar.usable_word(tag));
            if let Some(word) = stand_in.or_else(|| grammar.word_for(&token.form)) {
                self.add_entries(grammar, token, word, |_| true);
            }
            return;
        }
        let form = grammar.own_word(&token.form);
        let is_tagged = |entry: &Lexical| categories.binary_search(&CategoryId(entry.node)).is_ok();
        let mut words = form
            .into_iter()
            .chain(std::iter::once_with(|| grammar.classes_of(&token.form)).flatten());
        if !words.any(|word| self.add_entries(grammar, token, word, is_tagged)) {
            let lemma = self
                .lemmas
                .intern(token.lemma.as_ref().unwrap_or(&token.form));
            let position = self.starts.len() as u32 - 1;
            self.leaves.extend(categories.iter().map(|category| Leaf {
                node: category.0,
                position,
                word: form,
                rule: None,
                weight: Weight::ONE,
                lemma,
                function: Function::None,
            }));
        }
        // A word among sisters has no category of its own for the tag to constrain.
        let has_sisters = |entry: &Lexical| matches!(network.kind(entry.node), Kind::Word(_));
        if let Some(word) = form {
            self.add_entries(grammar, token, word, has_sisters);
        }
    }

    /// Returns whether there were any.
    fn add_entries(
        &mut self,
        grammar: &Grammar,
        token: &Token,
        word: WordId,
        is_wanted: impl Fn(&Lexical) -> bool,
    ) -> bool {
        let network = grammar.network();
        let before = self.leaves.len();
        let text = grammar.word_name(word);
        let own_lemma = match text == token.form || grammar.own_word(&token.form) == Some(word) {
            true => text,
            false => token.lemma.as_ref().unwrap_or(&token.form),
        };
        for entry in network
            .lexicon
            .entries(word)
            .iter()
            .filter(|entry| is_wanted(entry))
        {
            let rule = grammar.rule(entry.rule);
            let lemma = rule.children[entry.child as usize].lemma.as_deref();
            let is_whole_rule = rule.children.len() == 1;
            self.leaves.push(Leaf {
                node: entry.node,
                position: self.starts.len() as u32 - 1,
                word: Some(word),
                rule: is_whole_rule.then_some(entry.rule),
                weight: Weight::new(if is_whole_rule { rule.probability } else { 1.0 }),
                lemma: self.lemmas.intern(lemma.unwrap_or(own_lemma)),
                function: entry.function,
            });
        }
        self.leaves.len() > before
    }
}

/// Treebanks write `(` as `-LRB-`. Grammars and sentences of either habit should meet.
fn penn_twin(form: &str) -> Option<String> {
    if form.contains(['(', ')']) {
        return Some(form.replace('(', "-LRB-").replace(')', "-RRB-"));
    }
    (form.contains("RB-")).then(|| form.replace("-LRB-", "(").replace("-RRB-", ")"))
}
