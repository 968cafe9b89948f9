//! The grammar that the three models share. As in the paper, its words are classes of bunsetsu:
//! what one is, how it ends, and whether it has a comma.
//!
//! Each class has a category `A`, with the rules `A -> 'a'`, `S -> A`, and `A -> B ^A` for every `B`.

use std::collections::BTreeMap;

use kakari_engine::{Attribute, Child, Grammar, GrammarBuilder, Rule, RuleId, Symbol, WordId};
use kakari_formats::Sentence;
use kakari_grammar::bunsetsu::Description;

use super::automaton::Action;

/// So many of the commonest classes keep their endings. With those that lose them there are about
/// as many as the paper's 59.
const COMMONEST: usize = 42;
/// The count of a rule that no tree has.
const UNSEEN_COUNT: f64 = 0.01;
const CASE_PARTICLES: [&str; 9] = ["が", "を", "に", "で", "と", "へ", "から", "より", "まで"];

pub(super) struct Bunsetsu {
    pub(super) lemma: String,
    /// Its case particle, if it is a noun with one.
    pub(super) case: Option<String>,
    pub(super) is_verb: bool,
    /// Its class with its ending, and without.
    names: [String; 2],
}

pub(super) struct Classes {
    /// All rules are equally probable.
    pub(super) grammar: Grammar,
    /// The commonest first.
    classes: Vec<Class>,
}

struct Class {
    word: WordId,
    alone: RuleId,
    as_sentence: RuleId,
    /// By the class of the dependent.
    as_head: Vec<RuleId>,
}

impl Bunsetsu {
    pub(super) fn all_of(sentence: &Sentence) -> Vec<Self> {
        let descriptions = Description::all_of(sentence);
        let describe = |(place, description): (usize, &Description)| {
            let (facts, ending) = (description.facts(), description.function());
            let fact = |wanted| facts.iter().find(|(fact, _)| *fact == wanted);
            let fact = |wanted| fact(wanted).map_or("", |(_, value)| value.trim_end_matches('?'));
            let kind = fact(Attribute::Tag);
            let (ending, mark) = match fact(Attribute::Punctuation) {
                _ if place + 1 == descriptions.len() => ("文末", "。"),
                "読点" => (ending, "、"),
                _ => (ending, ""),
            };
            Self {
                lemma: description.lemma().to_owned(),
                case: (kind == "名詞" && CASE_PARTICLES.contains(&ending)).then(|| ending.into()),
                is_verb: kind == "動詞",
                names: [format!("{kind}/{ending}{mark}"), format!("{kind}{mark}")],
            }
        };
        descriptions.iter().enumerate().map(describe).collect()
    }
}

impl Classes {
    /// There must be a bunsetsu.
    pub(super) fn new<'a>(bunsetsu: impl Iterator<Item = &'a Bunsetsu> + Clone) -> Self {
        let mut names = commonest_first(bunsetsu.clone().map(|it| &it.names[0][..]));
        names.truncate(COMMONEST);
        let others = bunsetsu.filter(|it| !names.contains(&&it.names[0][..]));
        let others = commonest_first(others.map(|it| &it.names[1][..]));
        names.extend(others);

        let mut builder = GrammarBuilder::default();
        let start = builder.category("S");
        builder.start(start);
        let categories = Vec::from_iter(names.iter().map(|name| builder.category(name)));
        let phrase = |category| Child::new(Symbol::Category(category));
        let class = |(name, &own): (&&str, &_)| {
            let word = builder.word(name);
            let mut rule = |category, children: Vec<Child>| {
                let head = children.len() - 1;
                builder.rule(Rule {
                    head,
                    ..Rule::new(category, children, 1.0)
                })
            };
            Class {
                word,
                alone: rule(own, vec![Child::new(Symbol::Word(word))]),
                as_sentence: rule(start, vec![phrase(own)]),
                as_head: (categories.iter())
                    .map(|&dependent| rule(own, vec![phrase(dependent), phrase(own)]))
                    .collect(),
            }
        };
        let classes = names.iter().zip(&categories).map(class).collect();
        Self {
            grammar: builder.build(),
            classes,
        }
    }

    /// The word of each bunsetsu. One of a kind that training lacked is taken for the commonest.
    pub(super) fn words(&self, sentence: &[Bunsetsu]) -> Vec<WordId> {
        let word = |it: &Bunsetsu| it.names.iter().find_map(|it| self.grammar.find_word(it));
        let words = sentence.iter().map(word);
        words.map(|it| it.unwrap_or(self.classes[0].word)).collect()
    }

    /// The actions that build the tree with these heads. `None` if the grammar has none.
    pub(super) fn tree(&self, words: &[WordId], heads: &[Option<usize>]) -> Option<Vec<Action>> {
        let (mut actions, mut waiting) = (Vec::new(), Vec::<usize>::new());
        for (place, word) in words.iter().enumerate() {
            let class = &self.classes[word.index()];
            actions.extend([Action::Shift(class.word), Action::Reduce(class.alone)]);
            while let Some(dependent) = waiting.pop_if(|it| heads[*it] == Some(place)) {
                actions.push(Action::Reduce(class.as_head[words[dependent].index()]));
            }
            waiting.push(place);
        }
        let [root] = waiting[..] else { return None };
        actions.push(Action::Reduce(
            self.classes[words[root].index()].as_sentence,
        ));
        heads[root].is_none().then_some(actions)
    }

    /// The PCFG of some trees, and the number of rules that they have.
    pub(super) fn pcfg<'a>(&self, trees: impl Iterator<Item = &'a [Action]>) -> (Grammar, usize) {
        let mut counts = vec![0.0; self.grammar.rules().len()];
        for action in trees.flatten() {
            if let Action::Reduce(rule) = action {
                counts[rule.index()] += 1.0;
            }
        }
        let count = |rule: RuleId| f64::max(counts[rule.index()], UNSEEN_COUNT);
        let probabilities = self.grammar.rules().map(|(id, rule)| {
            let alternatives = self.grammar.rules_of(rule.category).iter();
            count(id) / alternatives.map(|&it| count(it)).sum::<f64>()
        });
        let grammar = (self.grammar).with_probabilities(&Vec::from_iter(probabilities));
        (grammar, counts.iter().filter(|&&count| count > 0.0).count())
    }
}

fn commonest_first<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut counts = BTreeMap::<&str, usize>::new();
    names.for_each(|name| *counts.entry(name).or_default() += 1);
    let mut names = Vec::from_iter(counts.keys().copied());
    names.sort_by_key(|name| std::cmp::Reverse(counts[name]));
    names
}
