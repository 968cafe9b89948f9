//! Content words, function words, and what stands in for the rare ones.

use kakari_engine::{Grammar, Symbol, Token, WordKind};
use rustc_hash::FxHashMap;

/// The parts of speech of function words: the paper's particles, auxiliaries, suffixes and
/// endings as JUMAN, IPADIC and UniDic name them, and their Universal Dependencies tags.
pub const FUNCTION_TAGS: [&str; 10] = [
    "助詞",
    "助動詞",
    "判定詞",
    "接尾辞",
    "接尾語",
    "語尾",
    "ADP",
    "AUX",
    "PART",
    "SCONJ",
];

/// The parser takes any word that it does not know for this one.
const UNKNOWN_CONTENT: &str = "<unk>";
const UNKNOWN_FUNCTION: &str = "<unk:function>";

/// The words of a language model, each either a content word or a function word.
///
/// Function words are numbered before content words, and each class starts with its unknown word.
#[derive(Clone, Debug)]
pub struct WordClasses {
    words: Vec<String>,
    numbers: FxHashMap<String, u32>,
    function_words: usize,
    function_tags: Vec<String>,
}

impl WordClasses {
    /// The words of a language model, or `None` for any other grammar.
    pub fn of(grammar: &Grammar) -> Option<Self> {
        let declared = grammar.input().words.map(|kind| kind == WordKind::Classes);
        if !declared.unwrap_or_else(|| is_undeclared_model(grammar)) {
            return None;
        }
        let mut stands_alone = vec![false; grammar.words().len()];
        for (_, rule) in grammar.rules() {
            if let [only] = &rule.children[..]
                && let Symbol::Word(word) = only.symbol
            {
                stands_alone[word.index()] = true;
            }
        }
        let class = |alone: bool| {
            let words = grammar.words();
            let words = words.filter(|word| stands_alone[word.index()] == alone);
            words.map(|word| grammar.word_name(word)).collect()
        };
        let tags = FUNCTION_TAGS.map(String::from);
        Some(Self::new(class(false), class(true), &tags))
    }

    /// The word that the model sees for each tagged word of a sentence.
    ///
    /// A word that it lacks becomes the unknown word of its tag's class. A function word needs
    /// something to follow, so at the start of a sentence it becomes the unknown content word.
    pub fn tokens(&self, words: &[Token]) -> Vec<Token> {
        let words = words.iter().map(|word| (&*word.form, word.tag.as_deref()));
        let numbers = self.encode(words).into_iter();
        numbers.map(|word| Token::new(self.name(word))).collect()
    }

    /// Keeps the words seen at least `least_count` times, commonest first, each in the class
    /// that it has more often.
    #[doc(hidden)]
    pub fn count<'a>(
        words: impl Iterator<Item = (&'a str, Option<&'a str>)>,
        function_tags: &[String],
        least_count: usize,
    ) -> Self {
        let mut counts = FxHashMap::<&str, (usize, usize)>::default();
        for (form, tag) in words {
            let (all, as_function) = counts.entry(form).or_default();
            *all += 1;
            *as_function += usize::from(is_function_tag(tag, function_tags));
        }
        let mut kept = Vec::from_iter(counts);
        kept.retain(|(_, (all, _))| *all >= least_count);
        kept.sort_unstable_by_key(|&(form, (all, _))| (std::cmp::Reverse(all), form));
        let class = |function: bool| {
            let words = kept.iter();
            let words =
                words.filter(|(_, (all, as_function))| (2 * as_function > *all) == function);
            words.map(|(form, _)| *form).collect()
        };
        Self::new(class(true), class(false), function_tags)
    }

    /// The same words as a normal-form grammar has them: any of them may start a sentence.
    #[doc(hidden)]
    pub fn standing_alone(&self) -> Self {
        let words = self.words.iter().map(String::as_str).collect();
        Self::new(Vec::new(), words, &self.function_tags)
    }

    fn new(function: Vec<&str>, content: Vec<&str>, function_tags: &[String]) -> Self {
        let class = |unknown: &str, known: Vec<&str>| {
            let known = known.into_iter();
            let known = known.filter(|word| ![UNKNOWN_CONTENT, UNKNOWN_FUNCTION].contains(word));
            Vec::from_iter([unknown].into_iter().chain(known).map(String::from))
        };
        let mut words = class(UNKNOWN_FUNCTION, function);
        let function_words = words.len();
        words.extend(class(UNKNOWN_CONTENT, content));
        Self {
            numbers: words.iter().cloned().zip(0..).collect(),
            words,
            function_words,
            function_tags: function_tags.to_vec(),
        }
    }

    #[doc(hidden)]
    pub fn encode<'a>(&self, words: impl Iterator<Item = (&'a str, Option<&'a str>)>) -> Vec<u32> {
        let (unknown_function, unknown_content) = (0, self.function_words as u32);
        let mut numbers = Vec::from_iter(words.map(|(form, tag)| match self.numbers.get(form) {
            Some(&number) => number,
            None if is_function_tag(tag, &self.function_tags) => unknown_function,
            None => unknown_content,
        }));
        if let Some(first) = numbers.first_mut() {
            *first = unknown_content.max(*first);
        }
        numbers
    }

    #[doc(hidden)]
    pub fn name(&self, word: u32) -> &str {
        &self.words[word as usize]
    }

    #[doc(hidden)]
    pub fn word_count(&self) -> usize {
        self.words.len()
    }

    #[doc(hidden)]
    pub fn function_words(&self) -> usize {
        self.function_words
    }
}

/// A model in a file of format version 1 has no `%input`. Its categories are `S`, `X1`, `X2` and so on.
fn is_undeclared_model(grammar: &Grammar) -> bool {
    let is_numbered = |name: &str| {
        name.strip_prefix('X')
            .is_some_and(|number| number.parse::<u32>().is_ok())
    };
    let mut names = grammar.categories().map(|id| grammar.category_name(id));
    [UNKNOWN_FUNCTION, UNKNOWN_CONTENT]
        .iter()
        .all(|word| grammar.find_word(word).is_some())
        && names.all(|name| name == "S" || is_numbered(name))
}

/// A tag may go on to finer parts of speech, as in `助詞-格助詞`.
fn is_function_tag(tag: Option<&str>, function_tags: &[String]) -> bool {
    let Some(tag) = tag else { return false };
    function_tags.iter().any(|function| {
        let rest = tag.strip_prefix(function.as_str());
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['-', ',']))
    })
}
