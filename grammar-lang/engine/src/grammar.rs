//! A grammar: rules, forbidden trees, tables and a ranking.

use std::sync::{Arc, OnceLock};

use crate::features::{Program, Written};
use crate::forbid::Forbidden;
use crate::names::Names;
use crate::network::Network;
use crate::spelling::Spellings;
use crate::unknown::with_twin_signs;
use crate::util::groups::Groups;
use crate::{
    CategoryId, Features, Input, Pattern, PatternId, Preferences, Ranking, Rule, RuleId, Tables,
    WordId,
};

/// Collects the parts of a [`Grammar`].
#[derive(Default)]
pub struct GrammarBuilder {
    vocabulary: Vocabulary,
    rules: Vec<Rule>,
    features: Written,
    patterns: Vec<Pattern>,
    start: Option<CategoryId>,
    ranking: Ranking,
    tables: Arc<Tables>,
}

/// An immutable grammar. Clones share everything, and threads may share one.
///
/// It is compiled for the parser when it is first parsed with.
#[derive(Clone)]
pub struct Grammar {
    vocabulary: Arc<Vocabulary>,
    rules: Arc<[Rule]>,
    rules_by_category: Arc<Groups<RuleId>>,
    pub(crate) features: Arc<Written>,
    start: Option<CategoryId>,
    ranking: Ranking,
    tables: Arc<Tables>,
    pub(crate) preferences: Arc<Preferences>,
    pub(crate) forbidden: Arc<Forbidden>,
    input: Input,
    pruning: f64,
    network: Arc<OnceLock<Network>>,
    feature_program: Arc<OnceLock<Arc<Program>>>,
    spellings: Arc<OnceLock<Spellings>>,
}

#[derive(Default)]
struct Vocabulary {
    categories: Names,
    words: Names,
}

impl GrammarBuilder {
    /// The category of this name, which is added if it is new.
    pub fn category(&mut self, name: &str) -> CategoryId {
        CategoryId(self.vocabulary.categories.intern(name))
    }

    /// This word, which is added if it is new.
    pub fn word(&mut self, word: &str) -> WordId {
        WordId(self.vocabulary.words.intern(word))
    }

    /// Adds a rule. A probability outside 0 to 1 becomes the nearer of the two.
    pub fn rule(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule.clamped());
        RuleId(self.rules.len() as u32 - 1)
    }

    /// Gives a rule features: those of its left side, and then those of each child. A word has none.
    pub fn rule_features(&mut self, rule: RuleId, features: Vec<Features>) {
        self.features.set_rule(rule, features);
    }

    /// Sets what a sentence must unify with while `category` is the start.
    pub fn start_features(&mut self, category: CategoryId, features: Features) {
        self.features.set_start(category, features);
    }

    /// Adds a forbidden tree.
    pub fn forbid(&mut self, pattern: Pattern) -> PatternId {
        self.patterns.push(pattern);
        PatternId(self.patterns.len() as u32 - 1)
    }

    /// Sets the category of a sentence. Without it, that is the first rule's.
    pub fn start(&mut self, category: CategoryId) {
        self.start = Some(category);
    }

    /// Sets how readings are ranked.
    pub fn ranking(&mut self, ranking: Ranking) {
        self.ranking = ranking;
    }

    /// Sets the tables that judge case elements.
    pub fn tables(&mut self, tables: Arc<Tables>) {
        self.tables = tables;
    }

    /// The finished grammar.
    pub fn build(self) -> Grammar {
        let by_category = (0..)
            .zip(&self.rules)
            .map(|(id, rule)| (rule.category.0, RuleId(id)));
        Grammar {
            rules_by_category: Arc::new(Groups::new(self.vocabulary.categories.len(), by_category)),
            vocabulary: Arc::new(self.vocabulary),
            start: self.start.or(self.rules.first().map(|rule| rule.category)),
            rules: self.rules.into(),
            features: Arc::new(self.features),
            feature_program: Arc::default(),
            ranking: self.ranking,
            tables: self.tables,
            forbidden: Arc::new(Forbidden::new(self.patterns)),
            input: Input::default(),
            pruning: 0.0,
            preferences: Arc::default(),
            network: Arc::default(),
            spellings: Arc::default(),
        }
    }
}

impl Grammar {
    /// The category of a sentence. A grammar without rules may have none.
    pub fn start(&self) -> Option<CategoryId> {
        self.start
    }

    /// How readings are ranked.
    pub fn ranking(&self) -> Ranking {
        self.ranking
    }

    /// The tables that judge case elements.
    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    /// The `prefer` tables.
    pub fn preferences(&self) -> &Preferences {
        &self.preferences
    }

    /// What its sentences and words are.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// All categories, with or without rules.
    pub fn categories(&self) -> impl ExactSizeIterator<Item = CategoryId> + use<> {
        (0..self.vocabulary.categories.len() as u32).map(CategoryId)
    }

    /// A category's name.
    pub fn category_name(&self, category: CategoryId) -> &str {
        self.vocabulary.categories.name(category.0)
    }

    /// The category of this name.
    pub fn find_category(&self, name: &str) -> Option<CategoryId> {
        self.vocabulary.categories.find(name).map(CategoryId)
    }

    /// All words, of rules and of forbidden trees.
    pub fn words(&self) -> impl ExactSizeIterator<Item = WordId> + use<> {
        (0..self.vocabulary.words.len() as u32).map(WordId)
    }

    /// A word's text.
    pub fn word_name(&self, word: WordId) -> &str {
        self.vocabulary.words.name(word.0)
    }

    /// The word with this text, or else with the other spelling of its Japanese signs: `〜` for `～`.
    pub fn find_word(&self, text: &str) -> Option<WordId> {
        let words = &self.vocabulary.words;
        let respelt = || words.find(&with_twin_signs(text)?);
        words.find(text).or_else(respelt).map(WordId)
    }

    /// All rules, in the order in which they were added.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = (RuleId, &Rule)> {
        let numbered = self.rules.iter().enumerate();
        numbered.map(|(index, rule)| (RuleId(index as u32), rule))
    }

    /// One rule.
    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }

    /// A category's alternatives.
    pub fn rules_of(&self, category: CategoryId) -> &[RuleId] {
        &self.rules_by_category[category.0]
    }

    /// All forbidden trees, in the order in which they were added.
    pub fn forbidden(&self) -> impl ExactSizeIterator<Item = (PatternId, &Pattern)> {
        let numbered = self.forbidden.patterns.iter().enumerate();
        numbered.map(|(index, pattern)| (PatternId(index as u32), pattern))
    }

    /// One forbidden tree.
    pub fn pattern(&self, pattern: PatternId) -> &Pattern {
        &self.forbidden.patterns[pattern.index()]
    }

    /// The grammar with these forbidden trees in place of its own. The rules stay compiled.
    pub fn with_forbidden(&self, patterns: Vec<Pattern>) -> Self {
        let forbidden = Arc::new(Forbidden::new(patterns));
        Self {
            feature_program: match forbidden.conditions() == self.forbidden.conditions() {
                true => self.feature_program.clone(),
                false => Arc::default(),
            },
            forbidden,
            ..self.clone()
        }
    }

    /// The grammar with another ranking.
    pub fn with_ranking(&self, ranking: Ranking) -> Self {
        Self {
            ranking,
            ..self.clone()
        }
    }

    /// The grammar with another category for sentences.
    pub fn with_start(&self, category: CategoryId) -> Self {
        Self {
            start: Some(category),
            feature_program: match self.features.has_start() {
                true => Arc::default(),
                false => self.feature_program.clone(),
            },
            ..self.clone()
        }
    }

    /// The grammar for another kind of sentences.
    pub fn with_input(&self, input: Input) -> Self {
        Self {
            input,
            ..self.clone()
        }
    }

    /// The share of the readings' weight that confidences may leave out. At 0 they are exact.
    pub fn pruning(&self) -> f64 {
        self.pruning
    }

    /// The grammar with another such share, which is held between 0 and 1.
    pub fn with_pruning(&self, share: f64) -> Self {
        Self {
            pruning: if share > 0.0 { share.min(1.0) } else { 0.0 },
            ..self.clone()
        }
    }

    /// The grammar with these `prefer` tables in place of its own.
    pub fn with_preferences(&self, preferences: Arc<Preferences>) -> Self {
        Self {
            preferences,
            ..self.with_tables(self.tables.clone())
        }
    }

    /// The grammar with other tables.
    pub fn with_tables(&self, tables: Arc<Tables>) -> Self {
        Self {
            tables,
            network: Arc::default(),
            feature_program: Arc::default(),
            ..self.clone()
        }
    }

    /// The grammar with one new probability for each rule. Panics if the number differs.
    pub fn with_probabilities(&self, probabilities: &[f64]) -> Self {
        assert_eq!(probabilities.len(), self.rules.len());
        let reweighted = self.rules.iter().zip(probabilities);
        let rules = reweighted.map(|(rule, &probability)| Rule {
            probability,
            ..rule.clone()
        });
        Self {
            rules: rules.map(Rule::clamped).collect(),
            network: Arc::default(),
            feature_program: Arc::default(),
            ..self.clone()
        }
    }

    pub(crate) fn network(&self) -> &Network {
        self.network.get_or_init(|| Network::compile(self))
    }

    pub(crate) fn feature_program(&self) -> &Arc<Program> {
        self.feature_program
            .get_or_init(|| Arc::new(Program::new(self)))
    }

    pub(crate) fn spellings(&self) -> &Spellings {
        self.spellings.get_or_init(|| Spellings::new(self))
    }
}

impl std::fmt::Debug for Grammar {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Grammar")
            .field("rules", &self.rules.len())
            .field("forbidden", &self.forbidden.patterns.len())
            .field("ranking", &self.ranking)
            .finish_non_exhaustive()
    }
}
