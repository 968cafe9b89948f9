//! A sentence as the parser sees it: what each token can be in a grammar.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::names::Names;
use crate::network::{Function, Kind, Lexical, NodeId, Weight};
use crate::prefer::{DependencyFactors, Facts, PhraseFactors, Sense};
use crate::spelling::Choice;
use crate::util::groups::Groups;
use crate::{Budget, CategoryId, Grammar, Lattice, RuleId, Stopped, Token, WordId};

/// A lemma's number within one sentence.
pub(crate) type Lemma = u32;

/// The words of a lattice that are on some cut, between positions numbered without gaps.
pub(crate) struct Sentence {
    /// In the order of their spans.
    pub(crate) words: Vec<Word>,
    pub(crate) leaves: Vec<Leaf>,
    /// Where each position's leaves start, and where the last ones end.
    starts: Vec<u32>,
    by_end: Groups<u32>,
    /// The lattice's own number for each position.
    pub(crate) positions: Vec<usize>,
    pub(crate) lemmas: Names,
    /// Where `prefer` tables judge dependencies, each lemma's number is that of one of these.
    pub(crate) senses: Vec<Sense>,
    facts: OnceLock<Arc<Facts>>,
    phrase_factors: OnceLock<PhraseFactors>,
    dependency_factors: OnceLock<DependencyFactors>,
    /// Whether a second try would have more leaves.
    pub(crate) has_reserve: bool,
}

pub(crate) struct Word {
    pub(crate) token: Token,
    pub(crate) span: Range<usize>,
    /// Its number in the lattice.
    pub(crate) candidate: usize,
    factor: f64,
}

/// One thing that a token can be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leaf {
    pub(crate) node: NodeId,
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// A number in [`Sentence::words`].
    pub(crate) token: u32,
    /// The grammar's word. A tag taken as given may have none.
    pub(crate) word: Option<WordId>,
    /// Whether a class of unknown words stands in for the token.
    pub(crate) is_guess: bool,
    /// The one-word rule, if the node is a category and the tag is not taken as given.
    pub(crate) rule: Option<RuleId>,
    pub(crate) weight: Weight,
    pub(crate) lemma: Lemma,
    pub(crate) function: Function,
}

/// Whether the words and guesses that are held in reserve take part.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Try {
    First,
    Second,
}

impl Grammar {
    /// The positions of the tokens that no rule has a word for.
    pub fn unknown_words(&self, tokens: &[Token]) -> Vec<usize> {
        let sentence = Sentence::of_tokens(self, tokens, Try::First);
        let is_unknown = |&position: &usize| sentence.leaves_at(position).next().is_none();
        (0..tokens.len()).filter(is_unknown).collect()
    }

    /// The positions of the tokens that a class of unknown words stands in for.
    pub fn guessed_words(&self, tokens: &[Token]) -> Vec<usize> {
        let sentence = Sentence::of_tokens(self, tokens, Try::First);
        let is_guessed = |&at: &usize| sentence.leaves_at(at).any(|(_, leaf)| leaf.is_guess);
        (0..tokens.len()).filter(is_guessed).collect()
    }
}

impl Sentence {
    pub(crate) fn of_tokens(grammar: &Grammar, tokens: &[Token], attempt: Try) -> Self {
        let word = |(at, token): (usize, &Token)| Word {
            token: token.clone(),
            span: at..at + 1,
            candidate: at,
            factor: 1.0,
        };
        let words = tokens.iter().enumerate().map(word).collect();
        Self::new(grammar, words, (0..=tokens.len()).collect(), attempt)
    }

    pub(crate) fn of_lattice(grammar: &Grammar, lattice: &Lattice, attempt: Try) -> Self {
        let (candidates, numbers) = (
            lattice.candidates(),
            lattice.on_cuts(attempt == Try::Second),
        );
        let starts = numbers.iter().map(|&number| candidates[number].span.start);
        let mut positions: Vec<usize> = [0]
            .into_iter()
            .chain(starts)
            .chain([lattice.end()])
            .collect();
        positions.dedup();
        let renumbered = |position| positions.partition_point(|&at| at < position);
        let words = numbers.into_iter().map(|number| {
            let candidate = &candidates[number];
            Word {
                token: candidate.token.clone(),
                span: renumbered(candidate.span.start)..renumbered(candidate.span.end),
                candidate: number,
                factor: candidate.factor.clamp(0.0, 1.0),
            }
        });
        let mut sentence = Self::new(grammar, words.collect(), positions, attempt);
        sentence.has_reserve |= candidates.iter().any(|candidate| candidate.is_reserve);
        sentence
    }

    fn new(grammar: &Grammar, words: Vec<Word>, positions: Vec<usize>, attempt: Try) -> Self {
        let mut maker = LeafMaker {
            grammar,
            attempt,
            leaves: Vec::new(),
            lemmas: Names::default(),
            has_reserve: false,
        };
        let mut starts_sentence = vec![false; positions.len()];
        starts_sentence[0] = true;
        for (number, word) in (0..).zip(&words) {
            maker.add_word(number, word, starts_sentence[word.span.start]);
            starts_sentence[word.span.end] |=
                grammar.input().is_text && may_precede_sentence(&word.token.form);
        }
        let senses = match grammar.preferences.judges_dependencies() {
            true => maker.tell_senses_apart(),
            false => Vec::new(),
        };
        let leaves = maker.leaves;
        let first_at = |position| leaves.partition_point(|leaf| leaf.start < position) as u32;
        let ends = (0..).zip(&leaves).map(|(number, leaf)| (leaf.end, number));
        Self {
            starts: (0..positions.len() as u32).map(first_at).collect(),
            by_end: Groups::new(positions.len(), ends),
            words,
            leaves,
            positions,
            lemmas: maker.lemmas,
            senses,
            facts: OnceLock::new(),
            phrase_factors: OnceLock::new(),
            dependency_factors: OnceLock::new(),
            has_reserve: maker.has_reserve,
        }
    }

    /// The last position: with one cut, the number of words.
    pub(crate) fn len(&self) -> usize {
        self.positions.len() - 1
    }

    pub(crate) fn has_one_cut(&self) -> bool {
        self.words.len() <= self.len()
    }

    /// Whether these forms are one of its cuts.
    pub(crate) fn has_cut<'a>(&self, forms: impl Iterator<Item = &'a str>) -> bool {
        let reached = forms.fold(vec![0], |reached: Vec<usize>, form| {
            let follows =
                |word: &&Word| reached.contains(&word.span.start) && word.token.form == form;
            self.words
                .iter()
                .filter(follows)
                .map(|word| word.span.end)
                .collect()
        });
        reached.contains(&self.len())
    }

    /// A span in the lattice's own numbers.
    pub(crate) fn in_lattice(&self, span: Range<usize>) -> Range<usize> {
        self.positions[span.start]..self.positions[span.end]
    }

    /// The reverse of [`Self::in_lattice`], for a span that has words.
    pub(crate) fn of_lattice_span(&self, span: &Range<usize>) -> Option<Range<usize>> {
        let own = |position| self.positions.binary_search(position).ok();
        Some(own(&span.start)?..own(&span.end)?).filter(|span| !span.is_empty())
    }

    /// Those that start here, with their numbers in [`Self::leaves`].
    pub(crate) fn leaves_at(&self, position: usize) -> impl Iterator<Item = (u32, &Leaf)> {
        let numbers = self.starts[position]..self.starts[position + 1];
        numbers.map(|number| (number, &self.leaves[number as usize]))
    }

    pub(crate) fn leaves_ending(&self, position: usize) -> impl Iterator<Item = &Leaf> {
        let numbers = self.by_end[position as u32].iter();
        numbers.map(|&number| &self.leaves[number as usize])
    }

    /// The numbers of the words of the cut with the best factors, and then the fewest words.
    pub(crate) fn reference_cut(&self) -> Vec<usize> {
        let mut best: Vec<Option<((f64, isize), usize)>> = vec![None; self.positions.len()];
        for (number, word) in self.words.iter().enumerate() {
            let (log, words) = best[word.span.start].map_or((0.0, 0), |(merit, _)| merit);
            let merit = (log + word.factor.ln(), words - 1);
            if best[word.span.end].is_none_or(|(known, _)| merit > known) {
                best[word.span.end] = Some((merit, number));
            }
        }
        let last_before = |position: usize| Some(best[position]?.1);
        let cut = std::iter::successors(last_before(self.len()), |&number| {
            last_before(self.words[number].span.start)
        });
        let mut cut: Vec<usize> = cut.collect();
        cut.reverse();
        cut
    }

    pub(crate) fn facts(&self, grammar: &Grammar) -> &Arc<Facts> {
        self.facts
            .get_or_init(|| Arc::new(Facts::new(grammar, self)))
    }

    /// `None` if no table judges phrases.
    pub(crate) fn phrase_factors(
        &self,
        grammar: &Grammar,
        budget: &Budget,
    ) -> Result<Option<&PhraseFactors>, Stopped> {
        if self.phrase_factors.get().is_none()
            && grammar.preferences.judges_phrases()
            && !self.words.is_empty()
        {
            _ = self.phrase_factors.set(PhraseFactors::new(
                self.facts(grammar),
                self.len(),
                budget,
            )?);
        }
        Ok(self.phrase_factors.get())
    }

    /// `None` if no table judges dependencies.
    pub(crate) fn dependency_factors(
        &self,
        grammar: &Grammar,
        budget: &Budget,
    ) -> Result<Option<&DependencyFactors>, Stopped> {
        if self.dependency_factors.get().is_none() && !self.senses.is_empty() {
            _ = self.dependency_factors.set(DependencyFactors::new(
                self.facts(grammar),
                self.len(),
                grammar.network().is_head_final,
                budget,
            )?);
        }
        Ok(self.dependency_factors.get())
    }

    /// The same, if the Viterbi table can add them in.
    pub(crate) fn join_factors(
        &self,
        grammar: &Grammar,
        budget: &Budget,
    ) -> Result<Option<&DependencyFactors>, Stopped> {
        match grammar.network().is_head_final {
            true => self.dependency_factors(grammar, budget),
            false => Ok(None),
        }
    }

    /// The logarithm of the factor of a dependency, if it has been worked out with all the others.
    pub(crate) fn known_factor(&self, dependent: Lemma, head: Lemma) -> Option<f64> {
        self.dependency_factors.get()?.log(dependent, head)
    }

    pub(crate) fn forget_factors(&mut self) {
        self.phrase_factors.take();
        self.dependency_factors.take();
    }

    /// What the words of a reading multiply its syntactic score by, as a logarithm.
    pub(crate) fn log_factor(&self, leaf: &Leaf) -> f64 {
        self.words[leaf.token as usize].factor.ln()
    }
}

struct LeafMaker<'a> {
    grammar: &'a Grammar,
    attempt: Try,
    leaves: Vec<Leaf>,
    lemmas: Names,
    has_reserve: bool,
}

impl LeafMaker<'_> {
    /// Numbers the lemmas again, one for each word, so that a chart's heads have their places.
    fn tell_senses_apart(&mut self) -> Vec<Sense> {
        let (labels, has_tags) = (
            self.grammar.network().labels(),
            self.grammar.preferences.names_own_tags(),
        );
        let (old, mut senses, mut numbers) = (
            std::mem::take(&mut self.lemmas),
            Vec::new(),
            FxHashMap::default(),
        );
        for leaf in &mut self.leaves {
            let tag = labels
                .alike
                .get(leaf.node as usize)
                .copied()
                .filter(|_| has_tags);
            leaf.lemma = *numbers
                .entry((leaf.token, leaf.lemma, tag))
                .or_insert_with(|| {
                    senses.push(Sense {
                        word: leaf.token,
                        tag,
                    });
                    self.lemmas.push(old.name(leaf.lemma))
                });
        }
        senses
    }

    fn add_word(&mut self, number: u32, word: &Word, starts_sentence: bool) {
        let (grammar, token) = (self.grammar, &word.token);
        let tag = token.tag.as_deref();
        let categories = tag.map_or(&[][..], |tag| {
            grammar.network().lexicon.categories_tagged(tag)
        });
        if !categories.is_empty() {
            return self.add_tagged(number, word, categories, starts_sentence);
        }
        if let Some(stand_in) = tag.and_then(|tag| grammar.usable_word(tag)) {
            self.add_entries(number, word, Choice::listed(stand_in), true, |_| true);
            return;
        }
        let mut choices = grammar.choices(&token.form, starts_sentence);
        self.has_reserve |= !choices.reserve.is_empty();
        if self.attempt == Try::Second {
            choices.usual.extend(choices.reserve);
        }
        let first = self.leaves.len();
        for choice in choices.usual {
            let taken: Vec<NodeId> = self.leaves[first..].iter().map(|leaf| leaf.node).collect();
            self.add_entries(number, word, choice, false, |entry| {
                !taken.contains(&entry.node)
            });
        }
    }

    fn add_tagged(
        &mut self,
        number: u32,
        word: &Word,
        categories: &[CategoryId],
        starts_sentence: bool,
    ) {
        let (grammar, token) = (self.grammar, &word.token);
        let mut listed = grammar.choices(&token.form, starts_sentence).usual;
        listed.retain(|choice| !choice.is_guess);
        let is_tagged = |entry: &Lexical| categories.binary_search(&CategoryId(entry.node)).is_ok();
        let guesses = std::iter::once_with(|| grammar.classes_of(&token.form).map(Choice::guess));
        let mut choices = listed.iter().copied().chain(guesses.flatten());
        if !choices.any(|choice| self.add_entries(number, word, choice, false, is_tagged)) {
            let lemma = self
                .lemmas
                .intern(token.lemma.as_ref().unwrap_or(&token.form));
            self.leaves.extend(categories.iter().map(|category| Leaf {
                word: listed.first().map(|choice| choice.word),
                ..Leaf::bare(category.0, number, word, lemma)
            }));
        }
        // A word among sisters has no category of its own for the tag to constrain.
        let has_sisters =
            |entry: &Lexical| matches!(grammar.network().kind(entry.node), Kind::Word(_));
        for choice in listed {
            self.add_entries(number, word, choice, false, has_sisters);
        }
    }

    /// Adds a leaf for each wanted entry of the lexicon, and tells whether there was one.
    fn add_entries(
        &mut self,
        number: u32,
        word: &Word,
        choice: Choice,
        is_tag: bool,
        is_wanted: impl Fn(&Lexical) -> bool,
    ) -> bool {
        let (grammar, token) = (self.grammar, &word.token);
        let before = self.leaves.len();
        let stands_in = match is_tag {
            true => grammar.own_word(&token.form) != Some(choice.word),
            false => choice.is_guess && choice.seen_as == choice.word,
        };
        let own_lemma = match stands_in {
            true => token.lemma.as_ref().unwrap_or(&token.form),
            false => grammar.word_name(choice.seen_as),
        };
        let entries = grammar.network().lexicon.entries(choice.word).iter();
        for entry in entries.filter(|entry| is_wanted(entry)) {
            let rule = grammar.rule(entry.rule);
            let lemma = rule.children[entry.child as usize].lemma.as_deref();
            let lemma = self.lemmas.intern(lemma.unwrap_or(own_lemma));
            let is_whole_rule = rule.children.len() == 1;
            let probability = if is_whole_rule { rule.probability } else { 1.0 };
            self.leaves.push(Leaf {
                word: Some(choice.seen_as),
                is_guess: choice.is_guess,
                rule: is_whole_rule.then_some(entry.rule),
                weight: Weight::new(probability * word.factor),
                function: entry.function,
                ..Leaf::bare(entry.node, number, word, lemma)
            });
        }
        self.leaves.len() > before
    }
}

impl Leaf {
    /// A leaf that no rule makes.
    #[inline]
    fn bare(node: NodeId, number: u32, word: &Word, lemma: Lemma) -> Self {
        Self {
            node,
            start: word.span.start as u32,
            end: word.span.end as u32,
            token: number,
            word: None,
            is_guess: false,
            rule: None,
            weight: if word.factor == 1.0 {
                Weight::ONE
            } else {
                Weight::new(word.factor)
            },
            lemma,
            function: Function::None,
        }
    }
}

/// A stop, a colon, an opening quote and the like.
fn may_precede_sentence(form: &str) -> bool {
    !form.contains(|sign: char| sign.is_alphanumeric() || ",-–/&)".contains(sign))
}
