//! What a bunsetsu's words say about its dependencies, in terms that hold for the parts of speech
//! of JUMAN, IPADIC and UniDic alike.

use std::borrow::Cow;

use kakari_engine::{Attribute, Script};
use kakari_formats::{Morpheme, Sentence};

pub(super) const NOUN: &str = "名詞";
const VERB: &str = "動詞";
const ADJECTIVE: &str = "形容詞";
/// A noun with the copula.
const PREDICATE_NOUN: &str = "名詞述語";
pub(super) const OTHER: &str = "他";
const COMMA: &str = "読点";

/// The kind of bunsetsu that a content word makes, by the start of its part of speech.
const KINDS: [(&str, &str); 9] = [
    ("動詞", VERB),
    ("形容詞", ADJECTIVE),
    ("形状詞", ADJECTIVE),
    ("副詞", "副詞"),
    ("連体詞", "連体詞"),
    ("指示詞-連体詞", "連体詞"),
    ("指示詞-副詞", "副詞"),
    ("接続詞", "接続詞"),
    ("感動詞", OTHER),
];
/// The sorts of noun, by a piece of the part of speech.
const SORTS: [(&str, &str); 12] = [
    ("数", "数"),
    ("固有", "固有"),
    ("人名", "固有"),
    ("地名", "固有"),
    ("組織", "固有"),
    ("特殊接尾辞", "固有"),
    ("サ変", "サ変"),
    ("副詞", "副詞的"),
    ("形式", "形式"),
    ("非自立", "形式"),
    ("時相", "時相"),
    ("指示詞", "指示"),
];
/// The inflections that matter, by a piece of their names.
const INFLECTIONS: [(&str, &str); 6] = [
    ("テ形", "テ形"),
    ("連用", "連用形"),
    ("条件", "条件形"),
    ("仮定", "条件形"),
    ("連体", "連体形"),
    ("体言接続", "連体形"),
];
const PLAIN_FORM: &str = "基本形";
/// What ends a bunsetsu that comes without its words, longest first.
const PARTICLES: [&str; 16] = [
    "から", "まで", "より", "には", "では", "とは", "は", "が", "を", "に", "で", "と", "の", "も",
    "へ", "や",
];

/// One bunsetsu.
#[derive(Clone, Debug, Default)]
pub struct Description {
    pub(super) text: String,
    /// Of its last content word.
    pub(super) lemma: String,
    pub(super) kind: &'static str,
    pub(super) sort: &'static str,
    /// The one or two particles at its end.
    pub(super) particles: Vec<String>,
    /// The inflection of its last word, unless that is a particle or does not inflect.
    pub(super) inflection: &'static str,
    pub(super) punctuation: &'static str,
    /// Whether it opens or closes more brackets than it does the reverse.
    pub(super) bracket: &'static str,
    pub(super) is_last: bool,
    /// The part of speech of its last content word, with its subdivisions; empty if it is guessed.
    pub(super) content_tag: String,
    /// That of its first word.
    opening_tag: String,
    /// All the words after the last content word, but signs.
    pub(super) function_words: String,
}

impl Description {
    /// The sentence's bunsetsu. Where it marks none, each of its words is taken for one.
    pub fn all_of(sentence: &Sentence) -> Vec<Self> {
        let mut all: Vec<_> = if sentence.bunsetsu.is_empty() {
            sentence.morphemes.chunks(1).map(Self::new).collect()
        } else {
            let spans = sentence
                .bunsetsu
                .iter()
                .map(|bunsetsu| bunsetsu.morphemes.clone());
            spans
                .map(|span| Self::new(&sentence.morphemes[span]))
                .collect()
        };
        if let Some(last) = all.last_mut() {
            last.is_last = true;
        }
        all
    }

    /// That of its last content word.
    pub fn lemma(&self) -> &str {
        &self.lemma
    }

    /// Its last particle, else its inflection, else its kind.
    pub fn function(&self) -> &str {
        let inflection = Some(self.inflection).filter(|it| !it.is_empty());
        self.particles
            .last()
            .map(String::as_str)
            .or(inflection)
            .unwrap_or(self.kind)
    }

    /// What `prefer` tables see. A part of speech that is guessed from the spelling ends in `?`,
    /// so that rows can trust it less.
    pub fn facts(&self) -> Vec<(Attribute, String)> {
        let mut facts = Vec::with_capacity(6);
        facts.extend([
            (Attribute::Ending, self.function().to_owned()),
            (Attribute::Punctuation, self.punctuation.to_owned()),
        ]);
        if self.content_tag.is_empty() {
            let letters = self.text.trim_matches(|it| Script::of(it) == Script::Sign);
            let stem = letters.trim_end_matches(|it| Script::of(it) == Script::Hiragana);
            let last = stem.chars().last().map(String::from).unwrap_or_default();
            let kind = if stem.contains(char::is_numeric) {
                "数"
            } else {
                &last
            };
            facts.extend([
                (Attribute::Tag, format!("{}?", self.kind)),
                (Attribute::Subtag, format!("{kind}?")),
                (Attribute::Particles, letters[stem.len()..].to_owned()),
            ]);
        } else {
            facts.extend([
                (Attribute::Tag, self.kind.to_owned()),
                (Attribute::Subtag, self.content_tag.clone()),
                (Attribute::Opening, self.opening_tag.clone()),
                (Attribute::Particles, self.function_words.clone()),
            ]);
        }
        facts
    }

    fn new(morphemes: &[Morpheme]) -> Self {
        let text: String = morphemes.iter().map(|word| word.form.as_str()).collect();
        let count = |brackets: &str| text.chars().filter(|&it| brackets.contains(it)).count();
        let description = Self {
            punctuation: match text.trim_end().chars().last() {
                Some('、' | '，' | ',') => COMMA,
                Some('。' | '．') => "句点",
                Some('・') => "中点",
                _ => "",
            },
            bracket: match count("「『（(〈《【［[“").cmp(&count("」』）)〉》】］]”"))
            {
                std::cmp::Ordering::Greater => "括弧始",
                std::cmp::Ordering::Less => "括弧終",
                std::cmp::Ordering::Equal => "",
            },
            text,
            ..Self::default()
        };
        let words = morphemes.iter().map(Word::new);
        let words: Vec<_> = words.filter(|word| !word.is_symbol()).collect();
        if words.iter().all(|word| word.tag.is_ascii()) {
            description.guessed()
        } else {
            description.analysed(&words)
        }
    }

    fn analysed(mut self, words: &[Word<'_>]) -> Self {
        let is_content =
            |place: usize| !words[place].is_function(place.checked_sub(1).map(|it| &words[it]));
        let place = (0..words.len())
            .rfind(|&place| is_content(place))
            .unwrap_or(0);
        let (content, after) = (&words[place], &words[place + 1..]);
        let is_light = place > 0 && matches!(content.lemma, "する" | "為る");
        self.lemma = words[place - usize::from(is_light)].lemma.to_owned();

        self.content_tag = content.tag.to_string();
        self.opening_tag = words[0].tag.to_string();
        self.function_words = after.iter().map(|word| word.form).collect();

        let kind = KINDS.iter().find(|(tag, _)| content.tag.starts_with(tag));
        self.kind = match kind {
            Some((_, kind)) => kind,
            None if after.iter().any(Word::is_copula) => PREDICATE_NOUN,
            None if after.iter().any(|word| word.tag.starts_with("接尾辞")) => ADJECTIVE,
            None => NOUN,
        };
        if self.kind == NOUN {
            self.sort = look_up(&SORTS, &content.tag).unwrap_or("");
        }

        let particles = words
            .iter()
            .rev()
            .take_while(|word| word.is_particle())
            .take(2);
        self.particles = particles.map(|word| word.form.to_owned()).collect();
        self.particles.reverse();
        if self.particles.is_empty() {
            self.inflection = words[words.len() - 1].inflection();
        }
        self
    }

    /// From the spelling alone, for a bunsetsu that a user typed.
    fn guessed(mut self) -> Self {
        let text = self.text.trim_matches(|it: char| !it.is_alphanumeric());
        let split = |particle: &&'static str| {
            let stem = text
                .strip_suffix(particle)
                .filter(|stem| !stem.is_empty())?;
            Some((stem, *particle))
        };
        let (stem, particle) = PARTICLES.iter().find_map(split).unwrap_or((text, ""));
        (self.kind, self.inflection) = match stem.chars().last() {
            _ if ["この", "その", "あの", "どの"].contains(&text) => ("連体詞", ""),
            Some('ん') if particle == "で" => (VERB, "テ形"),
            _ if !particle.is_empty() => (NOUN, ""),
            Some('て') => (VERB, "テ形"),
            Some('ば') => (VERB, "条件形"),
            Some('い') => (ADJECTIVE, PLAIN_FORM),
            Some('な') => (ADJECTIVE, "連体形"),
            Some(last) if "きしちみりえけせべめれ".contains(last) => (VERB, "連用形"),
            Some(last) if "うくぐすつぬぶむるただ".contains(last) => (VERB, PLAIN_FORM),
            _ => (NOUN, ""),
        };
        let has_particle = self.kind == NOUN && !particle.is_empty();
        self.particles
            .extend(has_particle.then(|| particle.to_owned()));
        self.lemma = if has_particle { stem } else { text }.to_owned();
        if self.lemma.is_empty() {
            self.lemma.clone_from(&self.text);
        }
        self
    }
}

/// By their parts of speech alone. Nouns in a row are one compound.
pub(super) fn starts_bunsetsu(previous: &Morpheme, word: &Morpheme) -> bool {
    let (previous, word) = (Word::new(previous), Word::new(word));
    let opens = |word: &Word<'_>| {
        word.has_tag(&["接頭"]) || word.tag.contains("括弧始") || word.tag.contains("括弧開")
    };
    let is_nominal = |word: &Word<'_>| word.has_tag(&[NOUN, "接尾辞-名詞", "未定義語"]);
    let is_light = matches!(word.lemma, "する" | "為る" | "できる" | "出来る");
    let follows =
        word.is_symbol() || word.is_function(Some(&previous)) || word.has_tag(&["接尾辞"]);
    let compounds = is_nominal(&previous) && (is_nominal(&word) || is_light);
    !opens(&previous) && (opens(&word) || !(follows || compounds))
}

struct Word<'a> {
    form: &'a str,
    lemma: &'a str,
    /// The Japanese part of speech with its subdivisions: `助詞-格助詞`.
    tag: Cow<'a, str>,
    inflection: Option<&'a str>,
}

impl<'a> Word<'a> {
    fn new(morpheme: &'a Morpheme) -> Self {
        // CoNLL-U has a universal tag first, in ASCII, and no name for the inflection.
        let tags = [&morpheme.tag, &morpheme.fine_tag].map(|tag| tag.as_deref());
        let tag = match tags.map(|tag| tag.filter(|tag| !tag.is_ascii())) {
            [Some(tag), Some(fine)] => [tag, fine].join("-").into(),
            [tag, fine] => tag.or(fine).unwrap_or_default().into(),
        };
        Self {
            form: &morpheme.form,
            lemma: morpheme.lemma.as_ref().unwrap_or(&morpheme.form),
            tag,
            inflection: morpheme
                .inflection
                .as_deref()
                .filter(|name| !name.is_ascii()),
        }
    }

    fn is_symbol(&self) -> bool {
        self.has_tag(&["特殊", "記号", "補助記号", "空白"])
    }

    fn is_particle(&self) -> bool {
        self.has_tag(&["助詞"])
    }

    fn is_copula(&self) -> bool {
        self.has_tag(&["判定詞"])
            || (self.has_tag(&["助動詞"]) && matches!(self.lemma, "だ" | "です"))
    }

    fn is_function(&self, previous: Option<&Self>) -> bool {
        let is_auxiliary = self.tag.contains("詞-非自立")
            && !self.has_tag(&[NOUN])
            && previous.is_some_and(|word| word.has_tag(&["助詞-接続助詞", "助動詞", VERB]));
        self.has_tag(&["助詞", "助動詞", "判定詞", "形状詞-助動詞語幹"])
            || (self.has_tag(&["接尾辞"]) && !self.has_tag(&["接尾辞-名詞"]))
            || (self.form == "の" && previous.is_some())
            || is_auxiliary
    }

    fn inflection(&self) -> &'static str {
        if let Some(name) = self.inflection {
            return look_up(&INFLECTIONS, name).unwrap_or(PLAIN_FORM);
        }
        let inflects = self.has_tag(&[VERB, ADJECTIVE, "助動詞", "接尾辞-動詞", "接尾辞-形容詞"]);
        let is_adjective = self.tag.contains(ADJECTIVE) || matches!(self.lemma, "ない" | "たい");
        match self.form.chars().last() {
            _ if !inflects => "",
            Some('な') => "連体形",
            Some('で') => "テ形",
            Some('ら') => "条件形",
            Some('い') if is_adjective => PLAIN_FORM,
            Some(last) if !is_adjective && "うくぐすつぬぶむるただん".contains(last) => {
                PLAIN_FORM
            }
            _ => "連用形",
        }
    }

    fn has_tag(&self, starts: &[&str]) -> bool {
        starts.iter().any(|start| self.tag.starts_with(start))
    }
}

fn look_up(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    let (_, value) = table.iter().find(|(piece, _)| name.contains(piece))?;
    Some(value)
}
