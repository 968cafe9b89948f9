//! Every public item of the release, used as a program could. Written by record_api.py.
#![allow(warnings, clippy::all)]
use std::panic::{RefUnwindSafe, UnwindSafe};
use kakari_syntax as syntax;
use kakari_engine as engine;
use kakari_formats as formats;
use kakari_grammar as grammar;
use kakari_learn as learn;
use kakari_analysis as analysis;
fn f6(a: &syntax::Child) { if let syntax::Child { span: _span, symbol: _symbol, features: _features, is_head: _is_head, is_function: _is_function, lemma: _lemma, function: _function, .. } = a { let _: &syntax::Span = _span; let _: &syntax::Token = _symbol; let _: &Option<syntax::Token> = _features; let _: &bool = _is_head; let _: &bool = _is_function; let _: &Option<syntax::Token> = _lemma; let _: &Option<syntax::Token> = _function; } }
fn f7(a: &syntax::Prefer) { if let syntax::Prefer { columns: _columns, rows: _rows, .. } = a { let _: &Vec<syntax::Token> = _columns; let _: &Vec<syntax::PreferRow> = _rows; } }
fn f8(a: syntax::Prefer) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f9(a: &syntax::PreferRow) { if let syntax::PreferRow { span: _span, cells: _cells, factor: _factor, .. } = a { let _: &syntax::Span = _span; let _: &Vec<syntax::Token> = _cells; let _: &syntax::Number = _factor; } }
fn f10(a: syntax::PreferRow) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f11(a: &syntax::Statement) { if let syntax::Statement { span: _span, kind: _kind, features: _features, .. } = a { let _: &syntax::Span = _span; let _: &syntax::StatementKind = _kind; let _: &Option<syntax::Token> = _features; } }
fn f12() -> syntax::StatementKind { syntax::StatementKind::Slash }
fn f13(_0: Vec<syntax::Token>) -> syntax::StatementKind { syntax::StatementKind::Input(_0) }
fn f14(_0: syntax::Setting) -> syntax::StatementKind { syntax::StatementKind::Confidence(_0) }
fn f15(_0: Vec<syntax::Row>) -> syntax::StatementKind { syntax::StatementKind::Boundaries(_0) }
fn f16(_0: syntax::Prefer) -> syntax::StatementKind { syntax::StatementKind::Prefer(_0) }
const _: &str = syntax::SyntaxError::DRT_BOX;
fn f18<'this>(a: &'this syntax::SyntaxTree, b: syntax::Token) -> Option<syntax::features::Structure<'this>> { syntax::SyntaxTree::features(a, b) }
fn f19<'this>(a: &'this syntax::SyntaxTree, b: syntax::Token) -> Vec<syntax::features::Mention<'this>> { syntax::SyntaxTree::mentions(a, b) }
fn f20(a: impl AsRef<std::path::Path>, b: impl Into<std::sync::Arc<str>>) -> syntax::SyntaxTree { syntax::SyntaxTree::parse_as(a, b) }
fn f21(a: &syntax::SyntaxTree, b: impl Into<std::sync::Arc<str>>) -> syntax::SyntaxTree { syntax::SyntaxTree::parse_alike(a, b) }
fn f22(a: &syntax::SyntaxTree) -> bool { syntax::SyntaxTree::is_fcfg(a) }
fn f23(a: &syntax::SyntaxTree) -> bool { syntax::SyntaxTree::has_slash_features(a) }
fn f24() -> syntax::TokenKind { syntax::TokenKind::Features }
fn f25() -> syntax::TokenKind { syntax::TokenKind::Feature }
fn f26() -> syntax::TokenKind { syntax::TokenKind::Value }
fn f27() -> syntax::TokenKind { syntax::TokenKind::Variable }
fn f28() -> syntax::TokenKind { syntax::TokenKind::Constant }
fn f29(a: &syntax::convert::Conversion) { if let syntax::convert::Conversion { text: _text, spelling: _spelling, first_rule: _first_rule, notes: _notes, unread: _unread, .. } = a { let _: &String = _text; let _: &String = _spelling; let _: &syntax::Span = _first_rule; let _: &Vec<String> = _notes; let _: &Vec<syntax::convert::UnreadLine> = _unread; } }
fn f30(a: syntax::convert::Conversion) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: &[&str] = syntax::convert::START_NAMES;
fn f32(a: &syntax::convert::UnreadLine) { if let syntax::convert::UnreadLine { file: _file, line: _line, reason: _reason, .. } = a { let _: &usize = _file; let _: &usize = _line; let _: &&'static str = _reason; } }
fn f33(a: syntax::convert::UnreadLine) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f34(a: &[&str]) -> Result<syntax::convert::Conversion, syntax::convert::UnreadLine> { syntax::convert::convert(a) }
fn f35(a: &str) -> bool { syntax::convert::means_empty(a) }
fn f36(a: &syntax::SyntaxTree) -> Option<syntax::convert::Conversion> { syntax::convert::other_spelling(a) }
fn f37<'a>(a: &syntax::features::Feature<'a>) { if let syntax::features::Feature { name: _name, value: _value, .. } = a { let _: &syntax::Token = _name; let _: &syntax::features::Value<'a> = _value; } }
fn f38<'a>(a: syntax::features::Feature<'a>) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f39(_0: syntax::Token) -> syntax::features::Formula { syntax::features::Formula::Name(_0) }
fn f40(_0: Box<[syntax::features::Formula; 2]>) -> syntax::features::Formula { syntax::features::Formula::Apply(_0) }
fn f41(_0: Box<syntax::features::Formula>) -> syntax::features::Formula { syntax::features::Formula::Not(_0) }
fn f42(_0: &'static str, _1: Box<[syntax::features::Formula; 2]>) -> syntax::features::Formula { syntax::features::Formula::Join(_0, _1) }
fn f43(_0: &'static str, _1: syntax::Token, _2: Box<syntax::features::Formula>) -> syntax::features::Formula { syntax::features::Formula::Bind(_0, _1, _2) }
fn f44(a: syntax::features::Formula) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f45<'a>(a: &syntax::features::Members<'a>) { if let syntax::features::Members { values: _values, are_joined: _are_joined, .. } = a { let _: &Vec<syntax::features::Value<'a>> = _values; let _: &bool = _are_joined; } }
fn f46<'a>(a: syntax::features::Members<'a>) -> impl Clone + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f47<'a>(a: &syntax::features::Mention<'a>) { if let syntax::features::Mention { token: _token, text: _text, within: _within, .. } = a { let _: &syntax::Token = _token; let _: &std::borrow::Cow<'a, str> = _text; let _: &Option<syntax::Token> = _within; } }
fn f48<'a>(a: syntax::features::Mention<'a>) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f49<'a>(a: &syntax::features::Structure<'a>) { if let syntax::features::Structure { category: _category, features: _features, slash: _slash, .. } = a { let _: &Option<syntax::Token> = _category; let _: &Vec<syntax::features::Feature<'a>> = _features; let _: &Option<Box<syntax::features::Value<'a>>> = _slash; } }
fn f50<'a>(a: syntax::features::Structure<'a>) -> impl Clone + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f51<'a>(_0: syntax::Token, _1: std::borrow::Cow<'a, str>) -> syntax::features::Value<'a> { syntax::features::Value::Text(_0, _1) }
fn f52<'a>(_0: syntax::Token, _1: i64) -> syntax::features::Value<'a> { syntax::features::Value::Integer(_0, _1) }
fn f53<'a>(_0: bool) -> syntax::features::Value<'a> { syntax::features::Value::Boolean(_0) }
fn f54<'a>() -> syntax::features::Value<'a> { syntax::features::Value::None }
fn f55<'a>(_0: syntax::Token) -> syntax::features::Value<'a> { syntax::features::Value::Variable(_0) }
fn f56<'a>(_0: Box<syntax::features::Structure<'a>>) -> syntax::features::Value<'a> { syntax::features::Value::Structure(_0) }
fn f57<'a>(_0: Vec<syntax::features::Value<'a>>) -> syntax::features::Value<'a> { syntax::features::Value::List(_0) }
fn f58<'a>(_0: syntax::features::Members<'a>) -> syntax::features::Value<'a> { syntax::features::Value::Tuple(_0) }
fn f59<'a>(_0: syntax::features::Members<'a>) -> syntax::features::Value<'a> { syntax::features::Value::Set(_0) }
fn f60<'a>(_0: Box<syntax::features::Formula>) -> syntax::features::Value<'a> { syntax::features::Value::Formula(_0) }
fn f61<'a>(_0: u32, _1: Box<syntax::features::Value<'a>>) -> syntax::features::Value<'a> { syntax::features::Value::Tagged(_0, _1) }
fn f62<'a>(_0: u32) -> syntax::features::Value<'a> { syntax::features::Value::Reference(_0) }
fn f63<'a>(a: syntax::features::Value<'a>) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f64(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::feature_value(a) }
fn f65(a: &str) -> bool { syntax::spell::is_feature(a) }
fn f66() -> engine::Attribute { engine::Attribute::Word }
fn f67() -> engine::Attribute { engine::Attribute::Lemma }
fn f68() -> engine::Attribute { engine::Attribute::Tag }
fn f69() -> engine::Attribute { engine::Attribute::Subtag }
fn f70() -> engine::Attribute { engine::Attribute::Opening }
fn f71() -> engine::Attribute { engine::Attribute::Ending }
fn f72() -> engine::Attribute { engine::Attribute::Particles }
fn f73() -> engine::Attribute { engine::Attribute::Punctuation }
fn f74() -> engine::Attribute { engine::Attribute::Bracket }
fn f75() -> engine::Attribute { engine::Attribute::Shape }
fn f76() -> engine::Attribute { engine::Attribute::Prefix }
fn f77() -> engine::Attribute { engine::Attribute::Suffix1 }
fn f78() -> engine::Attribute { engine::Attribute::Suffix2 }
fn f79() -> engine::Attribute { engine::Attribute::Suffix3 }
fn f80() -> engine::Attribute { engine::Attribute::LemmaEnd }
fn f81() -> engine::Attribute { engine::Attribute::Concept }
fn f82(a: engine::Attribute) -> &'static str { engine::Attribute::name(a) }
fn f83(a: engine::Attribute) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f84() -> engine::Binder { engine::Binder::Lambda }
fn f85() -> engine::Binder { engine::Binder::Exists }
fn f86() -> engine::Binder { engine::Binder::All }
fn f87() -> engine::Binder { engine::Binder::Iota }
fn f88(a: engine::Binder) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f89(a: &mut engine::Boundaries, b: Option<engine::Clue>, c: f64) { engine::Boundaries::add(a, b, c) }
fn f90(a: &engine::Boundaries) -> bool { engine::Boundaries::is_empty(a) }
fn f91(a: &engine::Boundaries, b: &[char], c: usize) -> bool { engine::Boundaries::is_at(a, b, c) }
fn f92(a: &engine::Boundaries, b: &[char], c: usize) -> f64 { engine::Boundaries::log_odds(a, b, c) }
fn f93(a: engine::Boundaries) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f94(a: &engine::Candidate) { if let engine::Candidate { token: _token, span: _span, factor: _factor, is_reserve: _is_reserve, .. } = a { let _: &engine::Token = _token; let _: &std::ops::Range<usize> = _span; let _: &f64 = _factor; let _: &bool = _is_reserve; } }
fn f95(a: engine::Token, b: std::ops::Range<usize>) -> engine::Candidate { engine::Candidate::new(a, b) }
fn f96(a: engine::Candidate) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f97<'this>(a: engine::Chart<'this>, b: &[engine::Decision]) -> engine::Chart<'this> { engine::Chart::decided(a, b) }
fn f98(a: &engine::Chart<'_>, b: &engine::Reading) -> Result<engine::Confidence, engine::Stopped> { engine::Chart::confidence_for(a, b) }
fn f99(a: &engine::Chart<'_>, b: impl Fn(engine::CategoryId) -> Option<usize>, c: f64) -> Result<Vec<engine::PhraseConfidence>, engine::Stopped> { engine::Chart::phrase_confidence(a, b, c) }
fn f100(a: &engine::Chart<'_>) -> Result<Option<engine::NearReading>, engine::Stopped> { engine::Chart::near_reading(a) }
fn f101(a: engine::Chart<'_>, b: f64) -> Result<Option<engine::PartChart>, engine::Stopped> { engine::Chart::into_parts(a, b) }
fn f102(_word: usize, _head: Option<usize>) -> engine::Claim { engine::Claim::Dependency { word: _word, head: _head } }
fn f103(_categories: Vec<engine::CategoryId>, _span: std::ops::Range<usize>) -> engine::Claim { engine::Claim::Phrase { categories: _categories, span: _span } }
fn f104(a: engine::Claim) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f105(a: &engine::Clash) { if let engine::Clash { rule: _rule, child: _child, wanted: _wanted, found: _found, .. } = a { let _: &Option<engine::RuleId> = _rule; let _: &usize = _child; let _: &engine::ClashSide = _wanted; let _: &engine::ClashSide = _found; } }
fn f106(a: engine::Clash) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f107(a: &engine::ClashSide) { if let engine::ClashSide { path: _path, value: _value, node: _node, .. } = a { let _: &Vec<std::sync::Arc<str>> = _path; let _: &Option<engine::Value> = _value; let _: &Option<usize> = _node; } }
fn f108(a: engine::ClashSide) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: usize = engine::Clue::REACH;
fn f110(a: engine::ClueKind, b: isize, c: &str) -> Option<engine::Clue> { engine::Clue::new(a, b, c) }
fn f111(a: &[char], b: usize) -> impl Iterator<Item = engine::Clue> { engine::Clue::around(a, b) }
fn f112(a: &engine::Clue) -> engine::ClueKind { engine::Clue::kind(a) }
fn f113(a: &engine::Clue) -> std::ops::Range<isize> { engine::Clue::span(a) }
fn f114(a: &engine::Clue) -> String { engine::Clue::text(a) }
fn f115(a: engine::Clue) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f116() -> engine::ClueKind { engine::ClueKind::Script }
fn f117() -> engine::ClueKind { engine::ClueKind::Shape }
fn f118() -> engine::ClueKind { engine::ClueKind::Text }
const _: [(engine::ClueKind, &str); 3] = engine::ClueKind::ALL;
fn f120(a: engine::ClueKind) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f121(_0: engine::Place, _1: engine::Attribute) -> engine::Column { engine::Column::Word(_0, _1) }
fn f122() -> engine::Column { engine::Column::Function }
fn f123() -> engine::Column { engine::Column::Direction }
fn f124() -> engine::Column { engine::Column::Distance }
fn f125() -> engine::Column { engine::Column::Category }
fn f126() -> engine::Column { engine::Column::Length }
const _: &str = engine::Column::NONE;
fn f128() -> impl Iterator<Item = engine::Column> { engine::Column::all() }
fn f129(a: engine::Column) -> bool { engine::Column::is_of_phrase(a) }
fn f130(a: engine::Column) -> Option<Vec<&'static str>> { engine::Column::values(a) }
fn f131(a: engine::Column) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::str::FromStr<Err = engine::UnknownColumn> { a }
fn f132(a: &engine::Confidence) -> f64 { engine::Confidence::error_bound(a) }
fn f133() -> engine::Connective { engine::Connective::And }
fn f134() -> engine::Connective { engine::Connective::Or }
fn f135() -> engine::Connective { engine::Connective::Implies }
fn f136() -> engine::Connective { engine::Connective::Iff }
fn f137() -> engine::Connective { engine::Connective::Equals }
fn f138(a: engine::Connective) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f139(a: &engine::Decision) { if let engine::Decision { claim: _claim, is_accepted: _is_accepted, .. } = a { let _: &engine::Claim = _claim; let _: &bool = _is_accepted; } }
fn f140(a: engine::Claim, b: bool) -> engine::Decision { engine::Decision::new(a, b) }
fn f141(a: engine::Decision) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f142<'a>(a: &'a engine::Grammar) -> (engine::Expansion<'a>, engine::Goal) { engine::Expansion::new(a) }
fn f143<'a>(a: &engine::Expansion<'a>, b: engine::Goal, c: engine::CategoryId) -> impl Fn(engine::RuleId) -> bool { engine::Expansion::may_apply(a, b, c) }
fn f144<'a>(a: &mut engine::Expansion<'a>, b: engine::Goal, c: engine::RuleId) -> Option<Vec<engine::Goal>> { engine::Expansion::apply(a, b, c) }
fn f145<'a>(a: &engine::Expansion<'a>) -> engine::Moment { engine::Expansion::moment(a) }
fn f146<'a>(a: &mut engine::Expansion<'a>, b: engine::Moment) { engine::Expansion::go_back(a, b) }
fn f147<'a>(a: engine::Expansion<'a>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { a }
fn f148(_0: std::sync::Arc<[(std::sync::Arc<str>, engine::Value)]>) -> engine::Features { engine::Features(_0) }
fn f149(a: &engine::Features, b: &engine::Features) -> bool { engine::Features::subsumes(a, b) }
const _: &str = engine::Features::CATEGORY;
const _: &str = engine::Features::SLASH;
fn f152<'this>(a: &'this engine::Features, b: &str) -> Option<&'this engine::Value> { engine::Features::get(a, b) }
fn f153(a: &engine::Features) -> bool { engine::Features::is_empty(a) }
fn f154<'a>(a: &'a engine::Features, b: &'a engine::Value) -> &'a engine::Value { engine::Features::resolve(a, b) }
fn f155<'this>(a: &'this engine::Features, b: &[std::sync::Arc<str>]) -> Option<&'this engine::Value> { engine::Features::at(a, b) }
fn f156(a: engine::Features) -> impl Clone + Default + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::hash::Hash { a }
fn f157(_0: std::sync::Arc<str>) -> engine::Formula { engine::Formula::Name(_0) }
fn f158(_0: engine::Value) -> engine::Formula { engine::Formula::Value(_0) }
fn f159(_0: Box<[engine::Formula; 2]>) -> engine::Formula { engine::Formula::Apply(_0) }
fn f160(_0: Box<engine::Formula>) -> engine::Formula { engine::Formula::Not(_0) }
fn f161(_0: engine::Connective, _1: Box<[engine::Formula; 2]>) -> engine::Formula { engine::Formula::Join(_0, _1) }
fn f162(_0: engine::Binder, _1: std::sync::Arc<str>, _2: Box<engine::Formula>) -> engine::Formula { engine::Formula::Bind(_0, _1, _2) }
fn f163(a: engine::Formula) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::hash::Hash { a }
fn f164(a: engine::Goal) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f165(a: &engine::Grammar, b: &engine::Tree, c: &[engine::Token]) -> Option<engine::NearReading> { engine::Grammar::near_derivation(a, b, c) }
fn f166(a: &engine::Grammar, b: &engine::Reading) -> Result<Vec<engine::Features>, engine::Stopped> { engine::Grammar::features(a, b) }
fn f167(a: &engine::Grammar) -> Vec<engine::Unusable> { engine::Grammar::unusable_rules(a) }
fn f168(a: &engine::Grammar) -> bool { engine::Grammar::has_features(a) }
fn f169<'this>(a: &'this engine::Grammar, b: engine::RuleId) -> &'this [engine::Features] { engine::Grammar::rule_features(a, b) }
fn f170<'this>(a: &'this engine::Grammar) -> Option<&'this engine::Features> { engine::Grammar::start_features(a) }
fn f171(a: &engine::Grammar, b: engine::RuleId) -> u32 { engine::Grammar::feature_identity(a, b) }
fn f172(a: &engine::Grammar, b: &engine::Reading) -> Vec<engine::PatternMatch> { engine::Grammar::forbidden_matches_in(a, b) }
fn f173<'this>(a: &'this engine::Grammar) -> &'this engine::Preferences { engine::Grammar::preferences(a) }
fn f174<'this>(a: &'this engine::Grammar) -> &'this engine::Input { engine::Grammar::input(a) }
fn f175(a: &engine::Grammar, b: engine::Input) -> engine::Grammar { engine::Grammar::with_input(a, b) }
fn f176(a: &engine::Grammar) -> f64 { engine::Grammar::pruning(a) }
fn f177(a: &engine::Grammar, b: f64) -> engine::Grammar { engine::Grammar::with_pruning(a, b) }
fn f178(a: &engine::Grammar, b: std::sync::Arc<engine::Preferences>) -> engine::Grammar { engine::Grammar::with_preferences(a, b) }
fn f179(a: &engine::Grammar, b: &[engine::Token]) -> Vec<usize> { engine::Grammar::guessed_words(a, b) }
fn f180<'a>(a: &'a engine::Grammar, b: &'a str) -> impl Iterator<Item = usize> + 'a { engine::Grammar::words_starting(a, b) }
fn f181(a: &engine::Grammar, b: &str) -> bool { engine::Grammar::lists(a, b) }
fn f182(a: &engine::Grammar, b: &str) -> bool { engine::Grammar::can_guess(a, b) }
fn f183(a: &mut engine::GrammarBuilder, b: engine::RuleId, c: Vec<engine::Features>) { engine::GrammarBuilder::rule_features(a, b, c) }
fn f184(a: &mut engine::GrammarBuilder, b: engine::CategoryId, c: engine::Features) { engine::GrammarBuilder::start_features(a, b, c) }
fn f185(a: &engine::Input) { if let engine::Input { is_text: _is_text, words: _words, boundaries: _boundaries, .. } = a { let _: &bool = _is_text; let _: &Option<engine::WordKind> = _words; let _: &std::sync::Arc<engine::Boundaries> = _boundaries; } }
fn f186(a: engine::Input) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f187(_dependent: usize, _head: usize) -> engine::JudgedPart { engine::JudgedPart::Dependency { dependent: _dependent, head: _head } }
fn f188(_category: engine::CategoryId, _span: std::ops::Range<usize>) -> engine::JudgedPart { engine::JudgedPart::Phrase { category: _category, span: _span } }
fn f189(a: engine::JudgedPart) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f190(a: Vec<engine::Candidate>) -> engine::Lattice { engine::Lattice::new(a) }
fn f191(a: impl IntoIterator<Item = engine::Token>) -> engine::Lattice { engine::Lattice::of_tokens(a) }
fn f192<'this>(a: &'this engine::Lattice) -> &'this [engine::Candidate] { engine::Lattice::candidates(a) }
fn f193(a: engine::Lattice) -> impl Clone + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: usize = engine::MAX_COLUMNS;
fn f195(a: engine::Moment) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { a }
fn f196(a: &engine::NearReading) { if let engine::NearReading { reading: _reading, clashes: _clashes, .. } = a { let _: &engine::Reading = _reading; let _: &Vec<engine::Clash> = _clashes; } }
fn f197(a: engine::NearReading) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f198<'a>(a: engine::Node<'a>) -> Vec<(String, Option<usize>)> { engine::Node::to_preorder(a) }
fn f199<'a>(a: &'a mut engine::Parser, b: &'a engine::Grammar, c: &engine::Lattice, d: &engine::Budget) -> Result<engine::Chart<'a>, engine::Stopped> { engine::Parser::parse_lattice(a, b, c, d) }
fn f200(a: &engine::PartChart) -> impl ExactSizeIterator<Item = engine::JudgedPart> { engine::PartChart::parts(a) }
fn f201(a: &engine::PartChart, b: std::ops::Range<usize>, c: impl Fn(usize) -> bool, d: impl FnMut(&str) -> Option<u32>, e: impl FnMut(usize, usize, &engine::RowKey)) { engine::PartChart::rows(a, b, c, d, e) }
fn f202(a: &mut engine::PartChart, b: &[f64], c: &engine::Budget) -> Result<(f64, Vec<f64>), engine::Stopped> { engine::PartChart::expect(a, b, c) }
fn f203(a: engine::PartChart) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { a }
fn f204(a: engine::Pattern, b: Vec<(usize, engine::Features)>) -> engine::Pattern { engine::Pattern::with_features(a, b) }
fn f205<'this>(a: &'this engine::Pattern) -> &'this [(usize, engine::Features)] { engine::Pattern::features(a) }
fn f206(a: &engine::PhraseConfidence) { if let engine::PhraseConfidence { label: _label, span: _span, confidence: _confidence, .. } = a { let _: &usize = _label; let _: &std::ops::Range<usize> = _span; let _: &f64 = _confidence; } }
fn f207(a: engine::PhraseConfidence) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f208() -> engine::Place { engine::Place::Dependent }
fn f209() -> engine::Place { engine::Place::Head }
fn f210() -> engine::Place { engine::Place::BeforeDependent }
fn f211() -> engine::Place { engine::Place::AfterDependent }
fn f212() -> engine::Place { engine::Place::BeforeHead }
fn f213() -> engine::Place { engine::Place::AfterHead }
fn f214() -> engine::Place { engine::Place::Between }
fn f215() -> engine::Place { engine::Place::LikeDependent }
fn f216() -> engine::Place { engine::Place::LikeHead }
fn f217() -> engine::Place { engine::Place::Agree }
fn f218() -> engine::Place { engine::Place::First }
fn f219() -> engine::Place { engine::Place::Last }
fn f220() -> engine::Place { engine::Place::Before }
fn f221() -> engine::Place { engine::Place::After }
fn f222(a: engine::Place) -> &'static str { engine::Place::name(a) }
fn f223(a: engine::Place) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f224<'a>(a: &engine::PreferRow<'a>) { if let engine::PreferRow { cells: _cells, factor: _factor, .. } = a { let _: &Vec<(engine::Column, Option<&'a str>)> = _cells; let _: &f64 = _factor; } }
fn f225<'a>(a: engine::PreferRow<'a>) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f226(a: &mut engine::Preferences, b: &[engine::Column]) -> Option<usize> { engine::Preferences::add_table(a, b) }
fn f227(a: &mut engine::Preferences, b: usize, c: &[Option<&str>], d: f64) -> engine::RowId { engine::Preferences::add_row(a, b, c, d) }
fn f228<'this>(a: &'this engine::Preferences) -> &'this [Vec<engine::Column>] { engine::Preferences::tables(a) }
fn f229(a: &engine::Preferences) -> impl ExactSizeIterator<Item = engine::RowId> { engine::Preferences::rows(a) }
fn f230<'this>(a: &'this engine::Preferences, b: engine::RowId) -> engine::PreferRow<'this> { engine::Preferences::row(a, b) }
fn f231(a: engine::Preferences) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f232(a: &engine::PreferredRow) { if let engine::PreferredRow { row: _row, part: _part, .. } = a { let _: &engine::RowId = _row; let _: &engine::JudgedPart = _part; } }
fn f233(a: engine::PreferredRow) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f234(a: &engine::Reading, b: &engine::Grammar) -> Vec<engine::PreferredRow> { engine::Reading::preferred_rows(a, b) }
fn f235(a: &engine::Reading) -> impl ExactSizeIterator<Item = usize> { engine::Reading::candidates(a) }
fn f236(a: &engine::Reading) -> impl Iterator<Item = usize> { engine::Reading::guessed_words(a) }
fn f237(a: engine::RowId) -> usize { engine::RowId::index(a) }
fn f238(a: engine::RowId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f239(a: engine::RowKey) -> [u32; 6] { a }
fn f240() -> engine::Script { engine::Script::Han }
fn f241() -> engine::Script { engine::Script::Hiragana }
fn f242() -> engine::Script { engine::Script::Katakana }
fn f243() -> engine::Script { engine::Script::Thai }
fn f244() -> engine::Script { engine::Script::Letter }
fn f245() -> engine::Script { engine::Script::Digit }
fn f246() -> engine::Script { engine::Script::Sign }
fn f247(a: char) -> engine::Script { engine::Script::of(a) }
fn f248(a: engine::Script) -> bool { engine::Script::is_unspaced(a) }
fn f249(a: engine::Script) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f250() -> engine::Sequence { engine::Sequence::List }
fn f251() -> engine::Sequence { engine::Sequence::Tuple }
fn f252() -> engine::Sequence { engine::Sequence::Concatenation }
fn f253() -> engine::Sequence { engine::Sequence::Set }
fn f254() -> engine::Sequence { engine::Sequence::Union }
fn f255(a: engine::Sequence) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f256(_0: engine::RuleId) -> engine::Stopped { engine::Stopped::Grows(_0) }
fn f257(_0: engine::RuleId) -> engine::Stopped { engine::Stopped::NeverReduces(_0) }
fn f258(a: engine::Stopped) -> Option<engine::RuleId> { engine::Stopped::rule(a) }
fn f259(a: &engine::Tables, b: impl Fn(engine::CategoryId) -> engine::CategoryId, c: engine::Smoothing) -> engine::Tables { engine::Tables::adapted(a, b, c) }
fn f260(a: &engine::Token) { if let engine::Token { form: _form, tag: _tag, lemma: _lemma, facts: _facts, .. } = a { let _: &String = _form; let _: &Option<String> = _tag; let _: &Option<String> = _lemma; let _: &std::sync::Arc<[(engine::Attribute, String)]> = _facts; } }
fn f261(a: &[(String, Option<usize>)]) -> Option<engine::Tree> { engine::Tree::from_preorder(a) }
fn f262(a: engine::UnknownColumn) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f263(a: &engine::Unusable) { if let engine::Unusable { rule: _rule, child: _child, .. } = a { let _: &engine::RuleId = _rule; let _: &Option<usize> = _child; } }
fn f264(a: engine::Unusable) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f265(_0: std::sync::Arc<str>) -> engine::Value { engine::Value::Text(_0) }
fn f266(_0: i64) -> engine::Value { engine::Value::Integer(_0) }
fn f267(_0: bool) -> engine::Value { engine::Value::Boolean(_0) }
fn f268() -> engine::Value { engine::Value::None }
fn f269(_0: std::sync::Arc<str>) -> engine::Value { engine::Value::Variable(_0) }
fn f270(_0: engine::Features) -> engine::Value { engine::Value::Structure(_0) }
fn f271(_0: engine::Sequence, _1: Vec<engine::Value>) -> engine::Value { engine::Value::Sequence(_0, _1) }
fn f272(_0: Box<engine::Formula>) -> engine::Value { engine::Value::Formula(_0) }
fn f273(_0: u32, _1: Box<engine::Value>) -> engine::Value { engine::Value::Tagged(_0, _1) }
fn f274(_0: u32) -> engine::Value { engine::Value::Reference(_0) }
fn f275(a: engine::Value) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::hash::Hash { a }
fn f276() -> engine::WordKind { engine::WordKind::Words }
fn f277() -> engine::WordKind { engine::WordKind::Tags }
fn f278() -> engine::WordKind { engine::WordKind::Bunsetsu }
fn f279() -> engine::WordKind { engine::WordKind::Classes }
fn f280() -> engine::WordKind { engine::WordKind::Quadruples }
fn f281(a: engine::WordKind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f282(a: &str) -> std::borrow::Cow<'_, str> { engine::row_label(a) }
fn f283(a: &str) -> Option<&str> { engine::treebank_label(a) }
fn f284(a: std::ops::Range<usize>) -> formats::Bunsetsu { formats::Bunsetsu::new(a) }
fn f285() -> formats::Format { formats::Format::Text }
fn f286() -> formats::Format { formats::Format::Mecab }
fn f287() -> formats::Format { formats::Format::ConlluPlus }
fn f288() -> formats::Format { formats::Format::Malt }
fn f289() -> formats::Format { formats::Format::Negra }
fn f290<'a>(a: &mut formats::Reader<'a>, b: formats::penn::Dialect) { formats::Reader::set_dialect(a, b) }
fn f291<'a>(a: &mut formats::Reader<'a>) -> formats::penn::Dialect { formats::Reader::dialect(a) }
fn f292<'this, 'a>(a: &'this formats::Reader<'a>) -> Option<&'this formats::BadRecord> { formats::Reader::refusal(a) }
fn f293<'a>(a: &formats::Reader<'a>) -> usize { formats::Reader::records_without_words(a) }
fn f294(a: &formats::Sentence) { if let formats::Sentence { line: _line, span: _span, id: _id, morphemes: _morphemes, tree: _tree, node_spans: _node_spans, heads: _heads, bunsetsu: _bunsetsu, attachment: _attachment, written: _written, .. } = a { let _: &usize = _line; let _: &std::ops::Range<usize> = _span; let _: &Option<String> = _id; let _: &Vec<formats::Morpheme> = _morphemes; let _: &Option<engine::Tree> = _tree; let _: &Vec<std::ops::Range<usize>> = _node_spans; let _: &Option<Vec<Option<usize>>> = _heads; let _: &Vec<formats::Bunsetsu> = _bunsetsu; let _: &Option<formats::Attachment> = _attachment; let _: &Option<String> = _written; } }
fn f295(a: &formats::Sentence) -> Option<String> { formats::Sentence::running_text(a) }
fn f296(a: &formats::Suspicion) { if let formats::Suspicion { line: _line, message: _message, .. } = a { let _: &usize = _line; let _: &String = _message; } }
fn f297(a: formats::Suspicion) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f298(a: &mut formats::Sentence, b: &engine::Tree, c: bool) { formats::conllu::add_tags(a, b, c) }
fn f299(a: &[&str], b: usize) -> String { formats::draw::abridged(a, b) }
fn f300(a: &str, b: usize) -> std::borrow::Cow<'_, str> { formats::draw::clipped(a, b) }
fn f301(a: &engine::Tree, b: usize, c: usize) -> (String, Vec<std::ops::Range<usize>>) { formats::draw::tree_fitted(a, b, c) }
fn f302(a: f64) -> bool { formats::number::has_exponent(a) }
fn f303(a: f64) -> String { formats::number::ratio(a) }
fn f304(a: formats::penn::Dialect) -> impl Iterator<Item = &'static str> { formats::penn::Dialect::assumptions(a) }
fn f305(a: formats::penn::Dialect) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::str::FromStr<Err = formats::penn::UnknownDialect> { a }
fn f306(a: formats::penn::UnknownDialect) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f307(a: &[formats::Sentence]) -> Vec<formats::Suspicion> { formats::suspicions(a) }
fn f308(a: engine::Node<'_>) -> bool { formats::svg::can_fold(a) }
fn f309(a: &engine::Tree, b: &[formats::Link], c: &[usize]) -> String { formats::svg::folded_reading(a, b, c) }
fn f310(a: &engine::Tree, b: &[formats::Link], c: (usize, usize)) -> Vec<usize> { formats::svg::folds_to_fit(a, b, c) }
fn f311(a: &[formats::svg::Chart]) -> String { formats::svg::plot_counts(a) }
fn f312(a: &grammar::Answer) { if let grammar::Answer { sentence: _sentence, tokens: _tokens, spans: _spans, guessed: _guessed, count: _count, readings: _readings, features: _features, shares: _shares, explanation: _explanation, misreadings: _misreadings, failure: _failure, fallback: _fallback, .. } = a { let _: &formats::Sentence = _sentence; let _: &Vec<engine::Token> = _tokens; let _: &Vec<std::ops::Range<usize>> = _spans; let _: &Vec<usize> = _guessed; let _: &Option<engine::Count> = _count; let _: &Vec<engine::Reading> = _readings; let _: &Vec<engine::Features> = _features; let _: &Option<grammar::Shares> = _shares; let _: &Option<grammar::explanation::Explanation> = _explanation; let _: &Vec<String> = _misreadings; let _: &Option<grammar::Failure> = _failure; let _: &Option<grammar::Fallback> = _fallback; } }
fn f313(a: &grammar::Answer, b: &grammar::LoadedGrammar, c: bool) -> String { grammar::Answer::to_json(a, b, c) }
fn f314(a: formats::BadRecord, b: &grammar::Question) -> grammar::Answer { grammar::Answer::unreadable(a, b) }
fn f315<'this>(a: &'this grammar::Answer) -> Result<&'this engine::Reading, grammar::Failure> { grammar::Answer::best(a) }
fn f316<'this>(a: &'this grammar::Answer) -> Vec<&'this str> { grammar::Answer::words(a) }
fn f317(a: &grammar::Answer, b: usize) -> Vec<formats::Link> { grammar::Answer::links(a, b) }
fn f318(a: &grammar::Answer, b: Option<usize>) -> formats::Sentence { grammar::Answer::record(a, b) }
fn f319(a: grammar::Answer) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f320() -> grammar::Cause { grammar::Cause::NoRules }
fn f321(_0: Vec<usize>) -> grammar::Cause { grammar::Cause::UnknownWords(_0) }
fn f322(_patterns: Vec<engine::PatternId>, _are_all: bool) -> grammar::Cause { grammar::Cause::Forbidden { patterns: _patterns, are_all: _are_all } }
fn f323(_0: Box<engine::NearReading>) -> grammar::Cause { grammar::Cause::Clash(_0) }
fn f324(_0: Vec<(engine::CategoryId, Vec<engine::Token>)>) -> grammar::Cause { grammar::Cause::Phrases(_0) }
fn f325(_0: engine::Stopped) -> grammar::Cause { grammar::Cause::Stopped(_0) }
fn f326(a: grammar::Cause) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f327(_encoding: Option<formats::Encoding>) -> grammar::Disk { grammar::Disk { encoding: _encoding } }
fn f328(a: &grammar::Disk, b: &std::path::Path) -> Result<formats::Decoded, grammar::ReadError> { grammar::Disk::decode(a, b) }
fn f329(a: grammar::Disk) -> impl Clone + Copy + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + grammar::FileSource + std::fmt::Debug { a }
fn f330<'a>(a: &grammar::EntrySource<'a>) { if let grammar::EntrySource { file: _file, table: _table, row: _row, entry: _entry, .. } = a { let _: &grammar::FileId = _file; let _: &&'a syntax::Table = _table; let _: &&'a syntax::Row = _row; let _: &&'a syntax::Entry = _entry; } }
fn f331(a: &grammar::EntrySource<'_>) -> grammar::Place { grammar::EntrySource::place(a) }
fn f332<'a>(a: grammar::EntrySource<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: [&str; 10] = grammar::FUNCTION_TAGS;
fn f334(_0: String) -> grammar::Failure { grammar::Failure::Unreadable(_0) }
fn f335(_0: Box<grammar::NoReading>) -> grammar::Failure { grammar::Failure::NoReading(_0) }
fn f336(_0: String) -> grammar::Failure { grammar::Failure::Unfinished(_0) }
fn f337(a: grammar::Failure) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f338(a: &grammar::Fallback) { if let grammar::Fallback { tree: _tree, links: _links, .. } = a { let _: &engine::Tree = _tree; let _: &Vec<formats::Link> = _links; } }
fn f339(a: grammar::Fallback) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f340(a: &grammar::Fault) { if let grammar::Fault { kind: _kind, place: _place, message: _message, hint: _hint, related: _related, .. } = a { let _: &grammar::FaultKind = _kind; let _: &grammar::Place = _place; let _: &String = _message; let _: &Option<String> = _hint; let _: &Vec<(grammar::Place, &'static str)> = _related; } }
fn f341(a: grammar::Fault) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f342() -> grammar::FaultKind { grammar::FaultKind::SyntaxError }
fn f343() -> grammar::FaultKind { grammar::FaultKind::MissingFile }
fn f344() -> grammar::FaultKind { grammar::FaultKind::IncludeCycle }
fn f345() -> grammar::FaultKind { grammar::FaultKind::OutOfRange }
fn f346() -> grammar::FaultKind { grammar::FaultKind::ThesaurusCycle }
fn f347(a: grammar::FaultKind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f348(a: grammar::FileId) -> usize { grammar::FileId::index(a) }
fn f349(a: grammar::FileId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f350() { struct Own; impl grammar::FileSource for Own { fn read(self: &Self, path: &std::path::Path) -> Result<std::sync::Arc<str>, grammar::ReadError> { loop {} } } }
fn f351() { struct Own; impl grammar::FileSource for Own { fn read(self: &Self, path: &std::path::Path) -> Result<std::sync::Arc<str>, grammar::ReadError> { loop {} } fn identity(self: &Self, path: &std::path::Path) -> std::path::PathBuf { loop {} } } }
fn f352(a: &((dyn grammar::FileSource + 'static)), b: &std::path::Path) -> Result<std::sync::Arc<str>, grammar::ReadError> { grammar::FileSource::read(a, b) }
fn f353(a: &((dyn grammar::FileSource + 'static)), b: &std::path::Path) -> std::path::PathBuf { grammar::FileSource::identity(a, b) }
fn f354(a: grammar::Disk) -> impl grammar::FileSource { a }
fn f355(a: grammar::Overlay) -> impl grammar::FileSource { a }
fn f356(a: grammar::LoadedGrammar) -> impl grammar::FileSource { a }
fn f357(a: &grammar::Answer, b: &grammar::LoadedGrammar) -> grammar::Harvest { grammar::Harvest::of(a, b) }
fn f358(a: &mut grammar::Harvest, b: grammar::Harvest) { grammar::Harvest::add(a, b) }
fn f359<'this>(a: &'this grammar::Harvest) -> impl Iterator<Item = ([&'this str; 3], u64)> { grammar::Harvest::elements(a) }
fn f360(a: &grammar::Harvest, b: f64) -> String { grammar::Harvest::to_tables(a, b) }
fn f361(a: grammar::Harvest) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f362(a: &grammar::LoadError) { if let grammar::LoadError { place: _place, cause: _cause, .. } = a { let _: &String = _place; let _: &String = _cause; } }
fn f363(a: grammar::LoadError) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f364(a: &grammar::LoadedGrammar, b: &grammar::Words) -> Vec<String> { grammar::LoadedGrammar::misreadings(a, b) }
fn f365(a: &grammar::LoadedGrammar, b: &str) -> grammar::Answer { grammar::LoadedGrammar::parse(a, b) }
fn f366(a: &grammar::LoadedGrammar, b: &str, c: Option<formats::Format>) -> Result<formats::Sentence, formats::BadRecord> { grammar::LoadedGrammar::sentence(a, b, c) }
fn f367(a: &grammar::LoadedGrammar, b: formats::Sentence, c: &grammar::Question, d: &mut engine::Parser) -> grammar::Answer { grammar::LoadedGrammar::answer(a, b, c, d) }
fn f368(a: &grammar::LoadedGrammar, b: &grammar::Words, c: &mut engine::Parser, d: &engine::Budget) -> grammar::NoReading { grammar::LoadedGrammar::no_reading(a, b, c, d) }
fn f369(a: &grammar::LoadedGrammar, b: bool) -> grammar::LoadedGrammar { grammar::LoadedGrammar::with_context_shown(a, b) }
fn f370(a: &grammar::LoadedGrammar, b: &engine::Tree) -> grammar::Stripped { grammar::LoadedGrammar::shown(a, b) }
fn f371<'a>(a: &grammar::LoadedGrammar, b: &'a str) -> Option<&'a str> { grammar::LoadedGrammar::shown_label(a, b) }
fn f372(a: &grammar::LoadedGrammar, b: &engine::NearReading) -> String { grammar::LoadedGrammar::describe_clashes(a, b) }
fn f373(a: &grammar::LoadedGrammar, b: &engine::ClashSide) -> String { grammar::LoadedGrammar::describe_clash_side(a, b) }
fn f374(a: &grammar::LoadedGrammar, b: engine::Stopped) -> String { grammar::LoadedGrammar::describe_stop(a, b) }
fn f375(a: &grammar::LoadedGrammar, b: grammar::FileId) -> Option<syntax::convert::Conversion> { grammar::LoadedGrammar::conversion(a, b) }
fn f376(a: &grammar::LoadedGrammar, b: grammar::FileId, c: &syntax::convert::Conversion) -> grammar::Fault { grammar::LoadedGrammar::other_spelling(a, b, c) }
fn f377(a: &grammar::LoadedGrammar) -> Option<engine::CategoryId> { grammar::LoadedGrammar::likelier_start(a) }
fn f378<'this>(a: &'this grammar::LoadedGrammar, b: engine::RuleId) -> grammar::RuleSource<'this> { grammar::LoadedGrammar::rule_source(a, b) }
fn f379<'this>(a: &'this grammar::LoadedGrammar, b: engine::EntryId) -> grammar::EntrySource<'this> { grammar::LoadedGrammar::entry_source(a, b) }
fn f380<'this>(a: &'this grammar::LoadedGrammar, b: engine::PatternId) -> grammar::PatternSource<'this> { grammar::LoadedGrammar::pattern_source(a, b) }
fn f381(a: &grammar::LoadedGrammar, b: engine::RowId) -> grammar::Place { grammar::LoadedGrammar::row_place(a, b) }
fn f382(a: &grammar::LoadedGrammar, b: grammar::FileId, c: usize) -> Option<engine::RowId> { grammar::LoadedGrammar::row_at(a, b, c) }
fn f383(a: &grammar::LoadedGrammar, b: engine::RowId) -> String { grammar::LoadedGrammar::row_text(a, b) }
fn f384(a: &grammar::LoadedGrammar, b: grammar::FileId, c: syntax::Span) -> Vec<engine::RuleId> { grammar::LoadedGrammar::rules_in(a, b, c) }
fn f385(a: &grammar::LoadedGrammar, b: grammar::FileId, c: usize) -> Option<engine::RuleId> { grammar::LoadedGrammar::rule_at(a, b, c) }
fn f386(a: &grammar::LoadedGrammar, b: grammar::FileId, c: usize) -> Option<engine::EntryId> { grammar::LoadedGrammar::entry_at(a, b, c) }
fn f387(a: &grammar::LoadedGrammar, b: grammar::FileId, c: usize) -> Option<engine::PatternId> { grammar::LoadedGrammar::pattern_at(a, b, c) }
fn f388(a: &grammar::LoadedGrammar, b: engine::CategoryId) -> Option<grammar::Place> { grammar::LoadedGrammar::definition(a, b) }
fn f389(a: &grammar::LoadedGrammar, b: engine::RuleId) -> String { grammar::LoadedGrammar::rule_text(a, b) }
fn f390(a: &grammar::LoadedGrammar, b: engine::PatternId) -> String { grammar::LoadedGrammar::pattern_title(a, b) }
fn f391(a: &grammar::LoadedGrammar, b: engine::RuleId) -> bool { grammar::LoadedGrammar::has_guessed_head(a, b) }
fn f392(a: impl AsRef<std::path::Path>) -> Result<grammar::LoadedGrammar, grammar::LoadError> { grammar::LoadedGrammar::open(a) }
fn f393(a: &std::path::Path, b: &dyn grammar::FileSource) -> Result<grammar::LoadedGrammar, grammar::ReadError> { grammar::LoadedGrammar::load(a, b) }
fn f394(a: &grammar::LoadedGrammar, b: &dyn grammar::FileSource) -> Result<grammar::LoadedGrammar, grammar::ReadError> { grammar::LoadedGrammar::reload(a, b) }
fn f395(a: &grammar::LoadedGrammar, b: &grammar::LoadedGrammar) -> bool { grammar::LoadedGrammar::keeps_entries_of(a, b) }
fn f396(a: &grammar::LoadedGrammar, b: &grammar::LoadedGrammar) -> bool { grammar::LoadedGrammar::keeps_rows_of(a, b) }
fn f397(a: &str) -> grammar::LoadedGrammar { grammar::LoadedGrammar::of_text(a) }
fn f398(a: &grammar::LoadedGrammar) -> grammar::LoadedGrammar { grammar::LoadedGrammar::with_exact_confidence(a) }
fn f399(a: &grammar::LoadedGrammar, b: bool) -> grammar::LoadedGrammar { grammar::LoadedGrammar::with_typed_text(a, b) }
fn f400<'this>(a: &'this grammar::LoadedGrammar) -> &'this engine::Grammar { grammar::LoadedGrammar::compiled(a) }
fn f401<'this>(a: &'this grammar::LoadedGrammar) -> grammar::Tokenizer<'this> { grammar::LoadedGrammar::tokenizer(a) }
fn f402<'this>(a: &'this grammar::LoadedGrammar) -> &'this [grammar::Fault] { grammar::LoadedGrammar::faults(a) }
fn f403<'this>(a: &'this grammar::LoadedGrammar) -> &'this [grammar::Fault] { grammar::LoadedGrammar::side_faults(a) }
fn f404(a: &grammar::LoadedGrammar) -> grammar::FileId { grammar::LoadedGrammar::root(a) }
fn f405<'this>(a: &'this grammar::LoadedGrammar) -> impl Iterator<Item = (grammar::FileId, &'this grammar::SourceFile)> { grammar::LoadedGrammar::files(a) }
fn f406<'this>(a: &'this grammar::LoadedGrammar, b: grammar::FileId) -> &'this grammar::SourceFile { grammar::LoadedGrammar::file(a, b) }
fn f407(a: &grammar::LoadedGrammar, b: &std::path::Path) -> Option<grammar::FileId> { grammar::LoadedGrammar::find_file(a, b) }
fn f408<'this>(a: &'this grammar::LoadedGrammar) -> &'this [std::path::PathBuf] { grammar::LoadedGrammar::watched_paths(a) }
fn f409<'this>(a: &'this grammar::LoadedGrammar) -> impl Iterator<Item = (grammar::FileId, &'this syntax::Statement)> { grammar::LoadedGrammar::statements(a) }
fn f410(a: &grammar::LoadedGrammar, b: grammar::FileId, c: syntax::Token) -> std::path::PathBuf { grammar::LoadedGrammar::linked_file(a, b, c) }
fn f411(a: &grammar::LoadedGrammar, b: grammar::Place) -> String { grammar::LoadedGrammar::describe(a, b) }
fn f412(a: &grammar::LoadedGrammar, b: grammar::FileId, c: syntax::Token) -> Option<grammar::FileId> { grammar::LoadedGrammar::find_treebank(a, b, c) }
fn f413(a: &grammar::LoadedGrammar) -> Option<grammar::FileId> { grammar::LoadedGrammar::settings_file(a) }
fn f414(a: grammar::LoadedGrammar) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + grammar::FileSource + std::fmt::Debug { a }
fn f415(a: &grammar::NoReading) { if let grammar::NoReading { cause: _cause, untyped: _untyped, .. } = a { let _: &grammar::Cause = _cause; let _: &Option<grammar::Untyped> = _untyped; } }
fn f416(a: grammar::NoReading) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display { a }
fn f417(a: grammar::Disk) -> grammar::Overlay { grammar::Overlay::new(a) }
fn f418(a: &mut grammar::Overlay, b: impl AsRef<std::path::Path>, c: impl Into<std::sync::Arc<str>>) { grammar::Overlay::set(a, b, c) }
fn f419(a: &mut grammar::Overlay, b: impl AsRef<std::path::Path>) { grammar::Overlay::remove(a, b) }
fn f420(a: grammar::Overlay) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + grammar::FileSource + std::fmt::Debug { a }
fn f421<'a>(a: &grammar::PatternSource<'a>) { if let grammar::PatternSource { file: _file, statement: _statement, forbid: _forbid, .. } = a { let _: &grammar::FileId = _file; let _: &&'a syntax::Statement = _statement; let _: &&'a syntax::Forbid = _forbid; } }
fn f422(a: &grammar::PatternSource<'_>) -> grammar::Place { grammar::PatternSource::place(a) }
fn f423<'a>(a: grammar::PatternSource<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f424(_file: grammar::FileId, _span: syntax::Span) -> grammar::Place { grammar::Place { file: _file, span: _span } }
fn f425(a: grammar::FileId, b: syntax::Span) -> grammar::Place { grammar::Place::new(a, b) }
fn f426(a: grammar::Place) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f427(_line: usize, _column: usize) -> grammar::Position { grammar::Position { line: _line, column: _column } }
fn f428(a: grammar::Position) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f429() { struct Own; impl grammar::Progress for Own { fn begin(self: &Self, stage: &str, steps: usize) -> () { loop {} } fn advance(self: &Self, steps: usize) -> () { loop {} } } }
fn f430(a: &((dyn grammar::Progress + 'static)), b: &str, c: usize) { grammar::Progress::begin(a, b, c) }
fn f431(a: &((dyn grammar::Progress + 'static)), b: usize) { grammar::Progress::advance(a, b) }
fn f432(a: grammar::Quiet) -> impl grammar::Progress { a }
fn f433(a: &grammar::Question) { if let grammar::Question { readings: _readings, count: _count, confidence: _confidence, estimate: _estimate, threshold: _threshold, explain: _explain, fallback: _fallback, tags: _tags, budget: _budget, .. } = a { let _: &usize = _readings; let _: &bool = _count; let _: &bool = _confidence; let _: &Option<std::num::NonZeroUsize> = _estimate; let _: &Option<f64> = _threshold; let _: &bool = _explain; let _: &bool = _fallback; let _: &grammar::Tags = _tags; let _: &engine::Budget = _budget; } }
fn f434(a: grammar::Question) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f435() -> grammar::Quiet { grammar::Quiet }
fn f436(a: grammar::Quiet) -> impl Clone + Copy + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + grammar::Progress + std::fmt::Debug { a }
fn f437() -> grammar::ReadError { grammar::ReadError::Missing }
fn f438(_0: String) -> grammar::ReadError { grammar::ReadError::Unreadable(_0) }
fn f439(a: grammar::ReadError) -> impl Clone + Eq + From<std::io::Error> + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f440<'a>(a: &grammar::RuleSource<'a>) { if let grammar::RuleSource { file: _file, statement: _statement, rule: _rule, alternative: _alternative, .. } = a { let _: &grammar::FileId = _file; let _: &&'a syntax::Statement = _statement; let _: &&'a syntax::Rule = _rule; let _: &&'a syntax::Alternative = _alternative; } }
fn f441(a: &grammar::RuleSource<'_>) -> grammar::Place { grammar::RuleSource::place(a) }
fn f442(a: &grammar::RuleSource<'_>) -> grammar::Place { grammar::RuleSource::statement_place(a) }
fn f443<'a>(a: grammar::RuleSource<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f444(a: &grammar::Shares) { if let grammar::Shares { log_probability: _log_probability, links: _links, .. } = a { let _: &f64 = _log_probability; let _: &Vec<formats::Link> = _links; } }
fn f445<'this>(a: &'this grammar::Shares) -> Option<&'this engine::Estimate> { grammar::Shares::estimate(a) }
fn f446(a: &grammar::Shares) -> Option<f64> { grammar::Shares::error_bound(a) }
fn f447(a: &grammar::Shares, b: usize, c: Option<usize>) -> f64 { grammar::Shares::of(a, b, c) }
fn f448(a: grammar::Shares) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f449<'this>(a: &'this grammar::SourceFile) -> &'this std::path::Path { grammar::SourceFile::path(a) }
fn f450<'this>(a: &'this grammar::SourceFile) -> &'this std::path::Path { grammar::SourceFile::identity(a) }
fn f451<'this>(a: &'this grammar::SourceFile) -> &'this str { grammar::SourceFile::text(a) }
fn f452<'this>(a: &'this grammar::SourceFile) -> &'this syntax::SyntaxTree { grammar::SourceFile::syntax(a) }
fn f453(a: &grammar::SourceFile) -> Option<grammar::Place> { grammar::SourceFile::named_by(a) }
fn f454(a: &grammar::SourceFile) -> bool { grammar::SourceFile::is_grammar(a) }
fn f455(a: &grammar::SourceFile) -> bool { grammar::SourceFile::is_treebank(a) }
fn f456(a: &grammar::SourceFile, b: usize) -> grammar::Position { grammar::SourceFile::position(a, b) }
fn f457(a: &grammar::SourceFile, b: usize) -> Option<syntax::Span> { grammar::SourceFile::line(a, b) }
fn f458(a: grammar::SourceFile) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f459(a: &grammar::Stripped) { if let grammar::Stripped { tree: _tree, nodes: _nodes, .. } = a { let _: &engine::Tree = _tree; let _: &Vec<usize> = _nodes; } }
fn f460(a: grammar::Stripped) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f461() -> grammar::Tags { grammar::Tags::Given }
fn f462() -> grammar::Tags { grammar::Tags::Hidden }
fn f463(a: grammar::Tags) { let (grammar::Tags::Given { .. } | grammar::Tags::Hidden { .. }) = a; }
fn f464(a: grammar::Tags) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f465<'a>(a: &'a engine::Grammar) -> grammar::Tokenizer<'a> { grammar::Tokenizer::new(a) }
fn f466<'a>(a: &grammar::Tokenizer<'a>) -> engine::WordKind { grammar::Tokenizer::word_kind(a) }
fn f467<'a>(a: &grammar::Tokenizer<'a>, b: &formats::Sentence, c: grammar::Tags) -> grammar::Words { grammar::Tokenizer::words(a, b, c) }
fn f468<'a>(a: &grammar::Tokenizer<'a>, b: &formats::Sentence, c: grammar::Tags) -> Vec<engine::Token> { grammar::Tokenizer::tokens(a, b, c) }
fn f469<'a>(a: &grammar::Tokenizer<'a>, b: &formats::Sentence) -> bool { grammar::Tokenizer::reads_bunsetsu(a, b) }
fn f470<'a>(a: &grammar::Tokenizer<'a>, b: &formats::Sentence) -> bool { grammar::Tokenizer::has_tags_for_words(a, b) }
fn f471<'a>(a: grammar::Tokenizer<'a>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f472(a: &grammar::Untyped) { if let grammar::Untyped { unknown: _unknown, has_reading: _has_reading, .. } = a { let _: &Vec<String> = _unknown; let _: &bool = _has_reading; } }
fn f473(a: grammar::Untyped) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display { a }
fn f474(a: &engine::Grammar) -> Option<grammar::WordClasses> { grammar::WordClasses::of(a) }
fn f475(a: &grammar::WordClasses, b: &[engine::Token]) -> Vec<engine::Token> { grammar::WordClasses::tokens(a, b) }
fn f476(a: grammar::WordClasses) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f477<'a>(a: &grammar::Words, b: &'a engine::Grammar, c: &'a mut engine::Parser, d: &engine::Budget) -> Result<engine::Chart<'a>, engine::Stopped> { grammar::Words::chart(a, b, c, d) }
fn f478<'this>(a: &'this grammar::Words) -> &'this [engine::Token] { grammar::Words::plainest(a) }
fn f479(a: &grammar::Words, b: Option<&engine::Reading>) -> Vec<engine::Token> { grammar::Words::tokens(a, b) }
fn f480(a: &grammar::Words, b: Option<&engine::Reading>) -> Vec<std::ops::Range<usize>> { grammar::Words::spans(a, b) }
fn f481<'this>(a: &'this grammar::Words) -> std::borrow::Cow<'this, engine::Lattice> { grammar::Words::lattice(a) }
fn f482<'this>(a: &'this grammar::Words) -> Option<&'this str> { grammar::Words::typed(a) }
fn f483(a: &grammar::Words, b: std::ops::Range<usize>) -> Vec<engine::Token> { grammar::Words::within(a, b) }
fn f484(a: grammar::Words) -> impl Clone + Default + From<Vec<engine::Token>> + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f485(a: &engine::Grammar, b: &engine::Child) -> String { grammar::child_text(a, b) }
fn f486(a: &grammar::explanation::Difference) { if let grammar::explanation::Difference { dependent: _dependent, heads: _heads, .. } = a { let _: &usize = _dependent; let _: &[Option<usize>; 2] = _heads; } }
fn f487(a: grammar::explanation::Difference) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f488(a: &grammar::explanation::Explanation) { if let grammar::explanation::Explanation { verdict: _verdict, sides: _sides, attachments: _attachments, words: _words, .. } = a { let _: &engine::Verdict = _verdict; let _: &[grammar::explanation::Side; 2] = _sides; let _: &Vec<grammar::explanation::Difference> = _attachments; let _: &Vec<String> = _words; } }
fn f489(a: &grammar::explanation::Explanation, b: &grammar::LoadedGrammar) -> String { grammar::explanation::Explanation::to_text(a, b) }
fn f490(a: &grammar::explanation::Explanation, b: &grammar::LoadedGrammar, c: usize) -> String { grammar::explanation::Explanation::to_table(a, b, c) }
fn f491(a: &grammar::explanation::Explanation, b: &grammar::LoadedGrammar) -> impl Iterator<Item = String> { grammar::explanation::Explanation::deciding_rows(a, b) }
fn f492(a: &engine::Grammar, b: &engine::Reading, c: &engine::Reading) -> grammar::explanation::Explanation { grammar::explanation::Explanation::new(a, b, c) }
fn f493(a: &grammar::explanation::Explanation) -> String { grammar::explanation::Explanation::summary(a) }
fn f494(a: grammar::explanation::Explanation) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f495(a: &grammar::explanation::JudgedElement) { if let grammar::explanation::JudgedElement { element: _element, evidence: _evidence, .. } = a { let _: &engine::CaseElement = _element; let _: &Vec<engine::Evidence> = _evidence; } }
fn f496(a: grammar::explanation::JudgedElement) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f497(a: &grammar::explanation::Phrase) { if let grammar::explanation::Phrase { node: _node, category: _category, span: _span, .. } = a { let _: &usize = _node; let _: &String = _category; let _: &std::ops::Range<usize> = _span; } }
fn f498(a: grammar::explanation::Phrase) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f499(a: &grammar::explanation::RuleUse) { if let grammar::explanation::RuleUse { rule: _rule, times: _times, .. } = a { let _: &engine::RuleId = _rule; let _: &usize = _times; } }
fn f500(a: grammar::explanation::RuleUse) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f501(a: &grammar::explanation::Side) { if let grammar::explanation::Side { scores: _scores, phrases: _phrases, rules: _rules, case_elements: _case_elements, rows: _rows, .. } = a { let _: &engine::Scores = _scores; let _: &Vec<grammar::explanation::Phrase> = _phrases; let _: &Vec<grammar::explanation::RuleUse> = _rules; let _: &Vec<grammar::explanation::JudgedElement> = _case_elements; let _: &Vec<engine::PreferredRow> = _rows; } }
fn f502(a: grammar::explanation::Side) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f503(a: &engine::Features) -> String { grammar::feature_matrix(a) }
fn f504(a: &formats::Sentence, b: &grammar::Tokenizer<'_>) -> Vec<(std::ops::Range<usize>, std::ops::Range<usize>)> { grammar::gold_dependencies(a, b) }
fn f505(a: &engine::Grammar, b: &engine::Pattern) -> String { grammar::pattern_text(a, b) }
fn f506(a: &engine::Tree) -> String { grammar::brackets(a) }
fn f507() { use grammar::engine::{AttachEstimate, Attribute, Binder, Boundaries, Budget, Candidate, CaseElement, CategoryId, Chart, Child, Claim, Clash, ClashSide, Clue, ClueKind, Column, Confidence, ConfidentHead, Connective, Count, Decision, Dependency, Entry, EntryId, Estimate, Evidence, Expansion, Features, Formula, Goal, Grammar, GrammarBuilder, Input, JudgedPart, Judgement, Key, Lattice, Loan, MAX_COLUMNS, MAX_WORDS, Moment, NearReading, Node, PackedChart, PackedPhrase, Parser, Part, PartChart, Pattern, PatternId, PatternMatch, PatternPart, PhraseConfidence, Place, PreferRow, Preferences, PreferredRow, Rank, Ranking, Reading, RowId, RowKey, Rule, RuleId, Scores, Script, Sequence, Smoothing, SmoothingError, Stopped, Symbol, TableKind, Tables, TablesBuilder, Thesaurus, Token, Tree, TreeBuilder, Underivable, UnknownColumn, Unusable, Value, Verdict, Way, WordId, WordKind, estimate_confidence, row_label, treebank_label, unknown_word_classes}; }
fn f508() { use grammar::formats::{Attachment, BadRecord, Bunsetsu, DecodeError, Decoded, Doubt, EncodeError, Encoding, Format, Link, MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_RECORD_BYTES, Morpheme, Reader, Sentence, Suspicion, UnknownEncoding, UnknownFormat, conllu, csv, decode, display_width, draw, escape, knp, nfc, number, penn, read_text, suspicions, svg, wordnet}; }
fn f509(a: &learn::attach::Comparison) { if let learn::attach::Comparison { parameters: _parameters, baseline_parameters: _baseline_parameters, subsets: _subsets, .. } = a { let _: &usize = _parameters; let _: &usize = _baseline_parameters; let _: &Vec<learn::attach::Subset> = _subsets; } }
fn f510(a: learn::attach::Comparison) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f511() -> learn::attach::Estimator { learn::attach::Estimator::Factors }
fn f512(a: &learn::attach::Subset) { if let learn::attach::Subset { least_frequency: _least_frequency, attachments: _attachments, where_baseline_is_right: _where_baseline_is_right, .. } = a { let _: &Option<usize> = _least_frequency; let _: &learn::eval::Attachments = _attachments; let _: &learn::eval::Attachments = _where_baseline_is_right; } }
fn f513(a: learn::attach::Subset) -> impl Clone + Copy + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f514(a: &engine::Grammar, b: &[formats::Sentence], c: &[formats::Sentence], d: &formats::wordnet::WordNet, e: &dyn grammar::Progress) -> Option<learn::attach::Comparison> { learn::attach::compare(a, b, c, d, e) }
fn f515(a: &[formats::Sentence], b: &formats::wordnet::WordNet, c: learn::attach::Estimator, d: &dyn grammar::Progress) -> Option<String> { learn::attach::learn(a, b, c, d) }
fn f516(a: &learn::cooccur::Learned) { if let learn::cooccur::Learned { skipped: _skipped, .. } = a { let _: &Vec<(usize, String)> = _skipped; } }
fn f517(a: &learn::cooccur::Learned, b: &engine::Grammar, c: &str) -> String { learn::cooccur::Learned::text(a, b, c) }
fn f518(a: &learn::cooccur::Learned) -> u64 { learn::cooccur::Learned::elements(a) }
fn f519(a: &learn::cooccur::Learned) -> usize { learn::cooccur::Learned::different_elements(a) }
fn f520(a: learn::cooccur::Learned) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f521(a: &learn::cooccur::Settings) { if let learn::cooccur::Settings { threshold: _threshold, weight: _weight, budget: _budget, .. } = a { let _: &Option<f64> = _threshold; let _: &Option<f64> = _weight; let _: &engine::Budget = _budget; } }
fn f522(a: learn::cooccur::Settings) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f523(a: &grammar::LoadedGrammar, b: &[formats::Sentence], c: &learn::cooccur::Settings, d: &dyn grammar::Progress) -> learn::cooccur::Learned { learn::cooccur::learn(a, b, c, d) }
fn f524(a: &learn::dependency::Settings) { if let learn::dependency::Settings { form: _form, categories: _categories, seed: _seed, passes: _passes, smoothing: _smoothing, held_out: _held_out, least_count: _least_count, function_tags: _function_tags, tied: _tied, .. } = a { let _: &learn::dependency::Form = _form; let _: &usize = _categories; let _: &u64 = _seed; let _: &usize = _passes; let _: &f64 = _smoothing; let _: &f64 = _held_out; let _: &usize = _least_count; let _: &Vec<String> = _function_tags; let _: &bool = _tied; } }
fn f525(a: &[formats::Sentence], b: &learn::dependency::Settings, c: &dyn grammar::Progress) -> Result<learn::dependency::Learned, learn::dependency::Error> { learn::dependency::learn(a, b, c) }
fn f526(a: &learn::eval::Attachments) -> f64 { learn::eval::Attachments::decided_accuracy(a) }
fn f527(a: &learn::eval::Attachments) -> Option<f64> { learn::eval::Attachments::uas(a) }
fn f528(a: &learn::eval::Curves) { if let learn::eval::Curves { name: _name, attachments: _attachments, coverage_accuracy: _coverage_accuracy, calibration: _calibration, .. } = a { let _: &String = _name; let _: &usize = _attachments; let _: &Vec<learn::eval::CoveragePoint> = _coverage_accuracy; let _: &Vec<learn::eval::CalibrationBin> = _calibration; } }
fn f529<'this>(a: &'this learn::eval::Curves, b: f64) -> Option<&'this learn::eval::CoveragePoint> { learn::eval::Curves::at(a, b) }
fn f530(a: learn::eval::Curves) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f531(a: &learn::eval::Evaluation) { if let learn::eval::Evaluation { sentences: _sentences, parsed: _parsed, with_unknown_words: _with_unknown_words, stopped: _stopped, left_out: _left_out, mean_readings: _mean_readings, gold_kept: _gold_kept, exact: _exact, brackets: _brackets, attachments: _attachments, coverage_accuracy: _coverage_accuracy, calibration: _calibration, perplexity: _perplexity, by_function: _by_function, mistakes: _mistakes, error_bound: _error_bound, mean_error_bound: _mean_error_bound, .. } = a { let _: &usize = _sentences; let _: &usize = _parsed; let _: &usize = _with_unknown_words; let _: &Vec<(usize, engine::Stopped)> = _stopped; let _: &Vec<learn::eval::Measure> = _left_out; let _: &Option<f64> = _mean_readings; let _: &Option<f64> = _gold_kept; let _: &Option<f64> = _exact; let _: &Option<learn::eval::Brackets> = _brackets; let _: &Option<learn::eval::Attachments> = _attachments; let _: &Vec<learn::eval::CoveragePoint> = _coverage_accuracy; let _: &Vec<learn::eval::CalibrationBin> = _calibration; let _: &Option<learn::eval::Perplexity> = _perplexity; let _: &Vec<learn::eval::Curves> = _by_function; let _: &Vec<learn::eval::Mistake> = _mistakes; let _: &Option<f64> = _error_bound; let _: &Option<f64> = _mean_error_bound; } }
fn f532(a: &learn::eval::Evaluation, b: &str) -> learn::eval::Curves { learn::eval::Evaluation::curves(a, b) }
fn f533(a: &learn::eval::Mistake) { if let learn::eval::Mistake { line: _line, dependent: _dependent, head: _head, gold: _gold, confidence: _confidence, .. } = a { let _: &usize = _line; let _: &(usize, String) = _dependent; let _: &Option<(usize, String)> = _head; let _: &(usize, String) = _gold; let _: &f64 = _confidence; } }
fn f534(a: learn::eval::Mistake) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f535(a: &learn::eval::Settings) { if let learn::eval::Settings { tags: _tags, required: _required, only_required: _only_required, budget: _budget, estimate: _estimate, longest: _longest, skipped_last: _skipped_last, by_function: _by_function, mistakes_from: _mistakes_from, .. } = a { let _: &grammar::Tags = _tags; let _: &Vec<learn::eval::Measure> = _required; let _: &bool = _only_required; let _: &engine::Budget = _budget; let _: &Option<std::num::NonZeroUsize> = _estimate; let _: &Option<usize> = _longest; let _: &usize = _skipped_last; let _: &bool = _by_function; let _: &Option<f64> = _mistakes_from; } }
fn f536(a: &learn::eval::TextEvaluation) { if let learn::eval::TextEvaluation { sentences: _sentences, parsed: _parsed, stopped: _stopped, unaligned: _unaligned, has_bunsetsu: _has_bunsetsu, units: _units, brackets: _brackets, dependencies: _dependencies, .. } = a { let _: &usize = _sentences; let _: &usize = _parsed; let _: &Vec<(usize, engine::Stopped)> = _stopped; let _: &Vec<usize> = _unaligned; let _: &bool = _has_bunsetsu; let _: &learn::eval::Brackets = _units; let _: &Option<learn::eval::Brackets> = _brackets; let _: &Option<learn::eval::Brackets> = _dependencies; } }
fn f537(a: learn::eval::TextEvaluation) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f538(a: &engine::Grammar, b: &[formats::Sentence], c: &learn::eval::Settings, d: &dyn grammar::Progress) -> learn::eval::Evaluation { learn::eval::evaluate(a, b, c, d) }
fn f539(a: &engine::Grammar, b: &[formats::Sentence], c: &[String], d: &engine::Budget, e: &dyn grammar::Progress) -> learn::eval::TextEvaluation { learn::eval::evaluate_text(a, b, c, d, e) }
fn f540(a: &learn::forbid::Expected) { if let learn::forbid::Expected { kept: _kept, interval: _interval, trees: _trees, .. } = a { let _: &f64 = _kept; let _: &(f64, f64) = _interval; let _: &usize = _trees; } }
fn f541(a: learn::forbid::Expected) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display { a }
fn f542(a: &learn::forbid::Learned) { if let learn::forbid::Learned { forbidden: _forbidden, set_aside: _set_aside, skipped: _skipped, expected: _expected, applies_rows: _applies_rows, .. } = a { let _: &Vec<(engine::Pattern, learn::forbid::Reason)> = _forbidden; let _: &Vec<(engine::Pattern, usize)> = _set_aside; let _: &Vec<(usize, learn::forbid::Skip)> = _skipped; let _: &Option<learn::forbid::Expected> = _expected; let _: &bool = _applies_rows; } }
fn f543(a: &mut learn::forbid::Learned, b: &engine::Grammar, c: learn::forbid::Gold<'_>, d: &learn::forbid::Settings, e: &dyn grammar::Progress) -> usize { learn::forbid::Learned::soften(a, b, c, d, e) }
fn f544(a: &learn::forbid::Settings) { if let learn::forbid::Settings { most_readings: _most_readings, most_patterns: _most_patterns, least_sentences: _least_sentences, least_kept: _least_kept, folds: _folds, budget: _budget, .. } = a { let _: &u64 = _most_readings; let _: &usize = _most_patterns; let _: &Option<usize> = _least_sentences; let _: &Option<f64> = _least_kept; let _: &usize = _folds; let _: &engine::Budget = _budget; } }
fn f545(a: &learn::forbid::Stage) { if let learn::forbid::Stage { sentences: _sentences, patterns: _patterns, readings: _readings, .. } = a { let _: &usize = _sentences; let _: &usize = _patterns; let _: &f64 = _readings; } }
fn f546(a: learn::forbid::Stage) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f547(a: &engine::Grammar, b: learn::forbid::Gold<'_>, c: &learn::forbid::Settings, d: &dyn grammar::Progress) -> learn::forbid::Learned { learn::forbid::from_wrong_readings(a, b, c, d) }
fn f548(a: &engine::Grammar, b: learn::forbid::Gold<'_>, c: &learn::forbid::Settings, d: &dyn grammar::Progress) -> learn::forbid::Learned { learn::forbid::generalised(a, b, c, d) }
fn f549(a: impl Fn(&engine::Grammar, learn::forbid::Gold<'_>, &learn::forbid::Settings, &dyn grammar::Progress) -> learn::forbid::Learned, b: &engine::Grammar, c: learn::forbid::Gold<'_>, d: &learn::forbid::Settings, e: &dyn grammar::Progress) -> Vec<learn::forbid::Stage> { learn::forbid::growth(a, b, c, d, e) }
fn f550(a: &learn::partial::Comparison) { if let learn::partial::Comparison { parameters: _parameters, all: _all, as_in_paper: _as_in_paper, .. } = a { let _: &usize = _parameters; let _: &learn::eval::Curves = _all; let _: &learn::eval::Curves = _as_in_paper; } }
fn f551(a: learn::partial::Comparison) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f552(a: &learn::partial::Settings) { if let learn::partial::Settings { estimate: _estimate, budget: _budget, .. } = a { let _: &std::num::NonZeroUsize = _estimate; let _: &engine::Budget = _budget; } }
fn f553(a: learn::partial::Settings) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f554(a: &[formats::Sentence], b: &[formats::Sentence], c: &engine::Grammar, d: &learn::partial::Settings, e: &dyn grammar::Progress) -> Option<Vec<learn::partial::Comparison>> { learn::partial::compare(a, b, c, d, e) }
fn f555(a: &learn::prefer::Accuracy) { if let learn::prefer::Accuracy { is_of_brackets: _is_of_brackets, sentences: _sentences, before: _before, after: _after, rows: _rows, .. } = a { let _: &bool = _is_of_brackets; let _: &usize = _sentences; let _: &f64 = _before; let _: &f64 = _after; let _: &usize = _rows; } }
fn f556(a: learn::prefer::Accuracy) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f557(a: &learn::prefer::Learned) { if let learn::prefer::Learned { accuracy: _accuracy, skipped: _skipped, changes_ranking: _changes_ranking, .. } = a { let _: &Option<learn::prefer::Accuracy> = _accuracy; let _: &Vec<usize> = _skipped; let _: &bool = _changes_ranking; } }
fn f558(a: &learn::prefer::Learned, b: &str) -> String { learn::prefer::Learned::text(a, b) }
fn f559(a: learn::prefer::Learned) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f560(a: &learn::prefer::Settings) { if let learn::prefer::Settings { most_rows: _most_rows, budget: _budget, .. } = a { let _: &Option<usize> = _most_rows; let _: &engine::Budget = _budget; } }
fn f561(a: learn::prefer::Settings) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f562(a: &engine::Grammar, b: &[formats::Sentence], c: &learn::prefer::Settings, d: &dyn grammar::Progress) -> learn::prefer::Learned { learn::prefer::learn(a, b, c, d) }
fn f563(a: &learn::rules::Learned) { if let learn::rules::Learned { text: _text, skipped: _skipped, accuracy: _accuracy, .. } = a { let _: &Option<String> = _text; let _: &Vec<(usize, learn::rules::Unusable)> = _skipped; let _: &Option<learn::prefer::Accuracy> = _accuracy; } }
fn f564(a: &learn::rules::Settings) { if let learn::rules::Settings { context: _context, prepositions: _prepositions, prefer: _prefer, most_rows: _most_rows, .. } = a { let _: &learn::rules::Context = _context; let _: &usize = _prepositions; let _: &bool = _prefer; let _: &Option<usize> = _most_rows; } }
fn f565(a: &[formats::Sentence], b: learn::rules::Settings, c: &dyn grammar::Progress) -> learn::rules::Learned { learn::rules::learn(a, b, c) }
fn f566(a: &engine::Grammar, b: &[Vec<engine::Token>], c: &learn::weights::Settings, d: &dyn grammar::Progress) -> learn::weights::Learned { learn::weights::learn(a, b, c, d) }
fn f567(a: &dyn learn::Progress) -> &dyn grammar::Progress { a }
fn f568(a: learn::Quiet) -> grammar::Quiet { a }
fn f569(a: learn::dependency::WordClasses) -> grammar::WordClasses { a }
fn f570(a: &formats::Sentence, b: &grammar::Tokenizer<'_>) -> Vec<(std::ops::Range<usize>, std::ops::Range<usize>)> { learn::eval::gold_dependencies(a, b) }
fn f571(a: learn::tokens::Tags) -> grammar::Tags { a }
fn f572<'a>(a: learn::tokens::Tokenizer<'a>) -> grammar::Tokenizer<'a> { a }
fn f573(a: &analysis::Analysis, b: &engine::Budget, c: &dyn grammar::Progress) -> Result<Vec<analysis::Finding>, engine::Stopped> { analysis::Analysis::example_findings(a, b, c) }
fn f574(a: &analysis::Analysis, b: grammar::FileId, c: usize) -> Option<usize> { analysis::Analysis::example_at(a, b, c) }
fn f575(a: &analysis::Analysis, b: grammar::Place) -> analysis::Edit { analysis::Analysis::remove_statement(a, b) }
fn f576(a: &analysis::Analysis, b: grammar::Place, c: &str) -> analysis::Edit { analysis::Analysis::insert_after(a, b, c) }
fn f577(a: &analysis::Analysis) -> Vec<analysis::Finding> { analysis::Analysis::editor_findings(a) }
fn f578(a: &analysis::Analysis, b: &dyn Fn(&std::path::Path) -> String) -> String { analysis::Analysis::as_one_file(a, b) }
fn f579(a: &analysis::Analysis) -> grammar::FileId { analysis::Analysis::root(a) }
fn f580<'this>(a: &'this analysis::Analysis) -> impl Iterator<Item = (grammar::FileId, &'this grammar::SourceFile)> { analysis::Analysis::files(a) }
fn f581<'this>(a: &'this analysis::Analysis, b: grammar::FileId) -> &'this grammar::SourceFile { analysis::Analysis::file(a, b) }
fn f582(a: &analysis::Analysis, b: &std::path::Path) -> Option<grammar::FileId> { analysis::Analysis::find_file(a, b) }
fn f583<'this>(a: &'this analysis::Analysis) -> impl Iterator<Item = (grammar::FileId, &'this syntax::Statement)> { analysis::Analysis::statements(a) }
fn f584(a: &analysis::Analysis, b: grammar::FileId, c: syntax::Token) -> std::path::PathBuf { analysis::Analysis::linked_file(a, b, c) }
fn f585(a: &analysis::Analysis, b: grammar::Place) -> String { analysis::Analysis::describe(a, b) }
fn f586<'this>(a: &'this analysis::Analysis, b: engine::RuleId) -> grammar::RuleSource<'this> { analysis::Analysis::rule_source(a, b) }
fn f587<'this>(a: &'this analysis::Analysis, b: engine::EntryId) -> grammar::EntrySource<'this> { analysis::Analysis::entry_source(a, b) }
fn f588<'this>(a: &'this analysis::Analysis, b: engine::PatternId) -> grammar::PatternSource<'this> { analysis::Analysis::pattern_source(a, b) }
fn f589(a: &analysis::Analysis, b: grammar::FileId, c: syntax::Span) -> Vec<engine::RuleId> { analysis::Analysis::rules_in(a, b, c) }
fn f590(a: &analysis::Analysis, b: grammar::FileId, c: usize) -> Option<engine::RuleId> { analysis::Analysis::rule_at(a, b, c) }
fn f591(a: &analysis::Analysis, b: grammar::FileId, c: usize) -> Option<engine::EntryId> { analysis::Analysis::entry_at(a, b, c) }
fn f592(a: &analysis::Analysis, b: grammar::FileId, c: usize) -> Option<engine::PatternId> { analysis::Analysis::pattern_at(a, b, c) }
fn f593(a: &analysis::Analysis, b: engine::CategoryId) -> Option<grammar::Place> { analysis::Analysis::definition(a, b) }
fn f594(a: &std::path::Path, b: &dyn grammar::FileSource) -> Result<analysis::Analysis, grammar::ReadError> { analysis::Analysis::load(a, b) }
fn f595(a: &analysis::Analysis, b: &dyn grammar::FileSource) -> Result<analysis::Analysis, grammar::ReadError> { analysis::Analysis::reload(a, b) }
fn f596(a: analysis::Analysis) -> impl From<grammar::LoadedGrammar> + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::ops::Deref<Target = grammar::LoadedGrammar> { a }
fn f597(_place: grammar::Place, _text: String) -> analysis::Edit { analysis::Edit { place: _place, text: _text } }
fn f598(a: grammar::Place, b: impl Into<String>) -> analysis::Edit { analysis::Edit::new(a, b) }
fn f599(a: &analysis::Example) { if let analysis::Example { place: _place, tokens: _tokens, kind: _kind, features: _features, .. } = a { let _: &grammar::Place = _place; let _: &Vec<engine::Token> = _tokens; let _: &analysis::ExampleKind = _kind; let _: &Option<engine::Features> = _features; } }
fn f600(a: &analysis::Finding) { if let analysis::Finding { lint: _lint, severity: _severity, place: _place, message: _message, hint: _hint, related: _related, fixes: _fixes, .. } = a { let _: &analysis::Lint = _lint; let _: &analysis::Severity = _severity; let _: &grammar::Place = _place; let _: &String = _message; let _: &Option<String> = _hint; let _: &Vec<analysis::Related> = _related; let _: &Vec<analysis::Fix> = _fixes; } }
fn f601(a: &analysis::Gold) { if let analysis::Gold { tree: _tree, nodes: _nodes, from: _from, .. } = a { let _: &engine::Tree = _tree; let _: &Vec<syntax::Span> = _nodes; let _: &Option<grammar::Place> = _from; } }
fn f602() -> analysis::Lint { analysis::Lint::WrongFeatures }
fn f603() -> analysis::Lint { analysis::Lint::GuessedPunctuation }
fn f604() -> analysis::Lint { analysis::Lint::MisspeltFeature }
fn f605() -> analysis::Lint { analysis::Lint::LoneVariable }
fn f606() -> analysis::Lint { analysis::Lint::UnusableRule }
fn f607() -> analysis::Lint { analysis::Lint::DisabledRule }
fn f608(a: &analysis::Outcome) { if let analysis::Outcome { count: _count, best: _best, features: _features, gold: _gold, stopped: _stopped, .. } = a { let _: &Option<engine::Count> = _count; let _: &Option<engine::Reading> = _best; let _: &Option<engine::Features> = _features; let _: &Option<analysis::GoldStatus> = _gold; let _: &Option<engine::Stopped> = _stopped; } }
fn f609(a: &analysis::Related) { if let analysis::Related { place: _place, message: _message, .. } = a { let _: &grammar::Place = _place; let _: &String = _message; } }
fn f610(a: &analysis::Reweighted) { if let analysis::Reweighted { text: _text, copied: _copied, .. } = a { let _: &String = _text; let _: &Vec<grammar::FileId> = _copied; } }
fn f611() -> analysis::actions::ActionKind { analysis::actions::ActionKind::PreferOverWrongReading }
fn f612() -> analysis::actions::ActionKind { analysis::actions::ActionKind::PreferOverTiedReading }
fn f613(a: &analysis::Analysis, b: grammar::FileId, c: std::ops::Range<usize>, d: &engine::Budget) -> Result<Vec<analysis::actions::Action>, engine::Stopped> { analysis::actions::at(a, b, c, d) }
fn f614() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::OtherFeatures }
fn f615<'a>(a: &analysis::diff::Comparison<'a>, b: String, c: &formats::Sentence, d: grammar::Tags) -> analysis::diff::Case { analysis::diff::Comparison::case(a, b, c, d) }
fn f616(a: &analysis::diff::Parsed) { if let analysis::diff::Parsed { count: _count, best: _best, dependencies: _dependencies, features: _features, is_tied: _is_tied, .. } = a { let _: &engine::Count = _count; let _: &Option<engine::Tree> = _best; let _: &Vec<engine::Dependency> = _dependencies; let _: &Option<engine::Features> = _features; let _: &bool = _is_tied; } }
fn f617() -> analysis::ide::FeaturePart { analysis::ide::FeaturePart::Feature }
fn f618(_0: String) -> analysis::ide::FeaturePart { analysis::ide::FeaturePart::Value(_0) }
fn f619(_0: grammar::Place) -> analysis::ide::FeaturePart { analysis::ide::FeaturePart::Variable(_0) }
fn f620() -> analysis::ide::FeaturePart { analysis::ide::FeaturePart::Constant }
fn f621(a: analysis::ide::FeaturePart) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f622(a: &analysis::ide::LensContent) { if let analysis::ide::LensContent { title: _title, places: _places, .. } = a { let _: &String = _title; let _: &Vec<grammar::Place> = _places; } }
fn f623(a: &analysis::ide::Name) { if let analysis::ide::Name { kind: _kind, text: _text, part: _part, .. } = a { let _: &analysis::ide::NameKind = _kind; let _: &String = _text; let _: &Option<analysis::ide::FeaturePart> = _part; } }
fn f624(a: &analysis::ide::Occurrence) { if let analysis::ide::Occurrence { place: _place, is_definition: _is_definition, .. } = a { let _: &grammar::Place = _place; let _: &bool = _is_definition; } }
fn f625(_0: String) -> analysis::ide::RenameError { analysis::ide::RenameError::Unspellable(_0) }
fn f626(a: &analysis::Analysis, b: grammar::FileId, c: &engine::Budget) -> Vec<analysis::ide::CodeLens> { analysis::ide::code_lenses(a, b, c) }
fn f627(a: &analysis::Analysis, b: grammar::FileId, c: usize, d: &[&std::path::Path]) -> Option<analysis::ide::Completions> { analysis::ide::completions(a, b, c, d) }
fn f628(a: &analysis::Analysis, b: grammar::FileId, c: usize) -> Vec<grammar::Place> { analysis::ide::definitions(a, b, c) }
fn f629(a: &analysis::Analysis, b: grammar::Place, c: Option<&analysis::CheckedExamples>, d: &engine::Budget) -> Vec<analysis::ide::InlayHint> { analysis::ide::gold_hints(a, b, c, d) }
fn f630(a: &analysis::Analysis, b: grammar::FileId, c: usize, d: &engine::Budget) -> Option<analysis::ide::Hover> { analysis::ide::hover(a, b, c, d) }
fn f631(a: &syntax::SyntaxTree, b: usize, c: char) -> Vec<(syntax::Span, String)> { analysis::ide::indentation_edits(a, b, c) }
fn f632(a: &analysis::Analysis, b: grammar::FileId) -> Vec<(syntax::Span, grammar::FileId)> { analysis::ide::links(a, b) }
fn f633(a: &analysis::Analysis, b: grammar::FileId, c: usize) -> Option<(analysis::ide::Name, syntax::Span)> { analysis::ide::name_at(a, b, c) }
fn f634(a: &analysis::Analysis, b: grammar::FileId, c: &analysis::ide::Name) -> Vec<analysis::ide::Occurrence> { analysis::ide::occurrences_in(a, b, c) }
fn f635(a: &analysis::Analysis, b: grammar::FileId, c: usize, d: &engine::Budget) -> Option<analysis::ide::LensContent> { analysis::ide::pattern_lens(a, b, c, d) }
fn f636(a: &analysis::Analysis, b: grammar::Place) -> Vec<analysis::ide::InlayHint> { analysis::ide::probability_hints(a, b) }
fn f637(a: &analysis::Analysis, b: grammar::Place, c: &engine::Budget) -> Vec<analysis::ide::InlayHint> { analysis::ide::reading_hints(a, b, c) }
fn f638(a: &analysis::Analysis, b: grammar::FileId, c: usize) -> Result<(analysis::ide::Name, syntax::Span), analysis::ide::RenameError> { analysis::ide::renamable_at(a, b, c) }
fn f639(a: &analysis::preview::Choice) { if let analysis::preview::Choice { claim: _claim, label: _label, head: _head, confidence: _confidence, is_in_best: _is_in_best, .. } = a { let _: &analysis::preview::Claim = _claim; let _: &String = _label; let _: &Option<usize> = _head; let _: &f64 = _confidence; let _: &bool = _is_in_best; } }
fn f640(a: &analysis::preview::Choice) -> String { analysis::preview::Choice::percent(a) }
fn f641(a: analysis::preview::Choice) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f642(_word: std::ops::Range<usize>, _head: Option<std::ops::Range<usize>>) -> analysis::preview::Claim { analysis::preview::Claim::Dependency { word: _word, head: _head } }
fn f643(_category: String, _span: std::ops::Range<usize>) -> analysis::preview::Claim { analysis::preview::Claim::Phrase { category: _category, span: _span } }
fn f644(a: analysis::preview::Claim) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + serde::Serialize + std::fmt::Debug { a }
fn f645<'de>(a: analysis::preview::Claim) -> impl serde::Deserialize<'de> { a }
fn f646(a: &analysis::preview::Decided) { if let analysis::preview::Decided { index: _index, label: _label, accepted: _accepted, .. } = a { let _: &usize = _index; let _: &String = _label; let _: &bool = _accepted; } }
fn f647(a: analysis::preview::Decided) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f648(a: &analysis::preview::Decision) { if let analysis::preview::Decision { sentence: _sentence, claim: _claim, accepted: _accepted, .. } = a { let _: &String = _sentence; let _: &analysis::preview::Claim = _claim; let _: &bool = _accepted; } }
fn f649(a: &str, b: analysis::preview::Claim, c: bool) -> analysis::preview::Decision { analysis::preview::Decision::new(a, b, c) }
fn f650(a: analysis::preview::Decision) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + serde::Serialize + std::fmt::Debug { a }
fn f651<'de>(a: analysis::preview::Decision) -> impl serde::Deserialize<'de> { a }
fn f652(a: &analysis::preview::Doubt) { if let analysis::preview::Doubt { dependent: _dependent, words: _words, choices: _choices, dissent: _dissent, .. } = a { let _: &Option<String> = _dependent; let _: &std::ops::Range<usize> = _words; let _: &Vec<analysis::preview::Choice> = _choices; let _: &f64 = _dissent; } }
fn f653(a: &analysis::preview::Doubt) -> bool { analysis::preview::Doubt::is_serious(a) }
fn f654(a: &analysis::preview::Doubt, b: &analysis::preview::Choice) -> String { analysis::preview::Doubt::label(a, b) }
fn f655(a: analysis::preview::Doubt) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f656(a: &analysis::preview::Link) { if let analysis::preview::Link { line: _line, start: _start, end: _end, location: _location, features: _features, .. } = a { let _: &usize = _line; let _: &usize = _start; let _: &usize = _end; let _: &grammar::Place = _location; let _: &Option<String> = _features; } }
fn f657(a: &analysis::preview::Preview) { if let analysis::preview::Preview { kind: _kind, location: _location, words: _words, sentence: _sentence, is_complete: _is_complete, count: _count, headline: _headline, decision: _decision, note: _note, readings: _readings, titles: _titles, near: _near, decided: _decided, doubts: _doubts, error_bound: _error_bound, pruning: _pruning, text: _text, links: _links, spots: _spots, .. } = a { let _: &analysis::preview::Kind = _kind; let _: &grammar::Place = _location; let _: &Vec<String> = _words; let _: &String = _sentence; let _: &bool = _is_complete; let _: &Option<String> = _count; let _: &String = _headline; let _: &Option<String> = _decision; let _: &Option<String> = _note; let _: &Vec<analysis::preview::ShownReading> = _readings; let _: &Vec<&'static str> = _titles; let _: &Option<analysis::preview::ShownReading> = _near; let _: &Vec<analysis::preview::Decided> = _decided; let _: &Vec<analysis::preview::Doubt> = _doubts; let _: &f64 = _error_bound; let _: &Option<String> = _pruning; let _: &String = _text; let _: &Vec<analysis::preview::Link> = _links; let _: &Vec<analysis::preview::Spot> = _spots; } }
fn f658(a: &analysis::preview::Request) { if let analysis::preview::Request { options: _options, is_quick: _is_quick, decisions: _decisions, drawn: _drawn, .. } = a { let _: &analysis::preview::Options = _options; let _: &bool = _is_quick; let _: &Vec<analysis::preview::Decision> = _decisions; let _: &usize = _drawn; } }
fn f659(a: analysis::preview::Request) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f660(a: &analysis::preview::ShownNode) { if let analysis::preview::ShownNode { label: _label, rule: _rule, location: _location, features: _features, claim: _claim, clashes: _clashes, .. } = a { let _: &String = _label; let _: &Option<String> = _rule; let _: &Option<grammar::Place> = _location; let _: &Option<String> = _features; let _: &Option<analysis::preview::Claim> = _claim; let _: &bool = _clashes; } }
fn f661(a: &analysis::preview::ShownReading) { if let analysis::preview::ShownReading { rank: _rank, gold: _gold, tied: _tied, label: _label, fuzzy: _fuzzy, semantic: _semantic, syntactic: _syntactic, cells: _cells, decided_by: _decided_by, brackets: _brackets, logical_form: _logical_form, tree: _tree, links: _links, svg: _svg, nodes: _nodes, keep: _keep, .. } = a { let _: &Option<usize> = _rank; let _: &bool = _gold; let _: &bool = _tied; let _: &String = _label; let _: &String = _fuzzy; let _: &String = _semantic; let _: &String = _syntactic; let _: &Vec<String> = _cells; let _: &Vec<&'static str> = _decided_by; let _: &String = _brackets; let _: &Option<String> = _logical_form; let _: &engine::Tree = _tree; let _: &Vec<formats::Link> = _links; let _: &String = _svg; let _: &Vec<analysis::preview::ShownNode> = _nodes; let _: &Option<analysis::Edit> = _keep; } }
fn f662(a: &analysis::preview::Spot) { if let analysis::preview::Spot { line: _line, bytes: _bytes, subject: _subject, .. } = a { let _: &usize = _line; let _: &std::ops::Range<usize> = _bytes; let _: &analysis::preview::Subject = _subject; } }
fn f663(a: analysis::preview::Spot) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f664(_0: analysis::preview::Claim) -> analysis::preview::Subject { analysis::preview::Subject::Choice(_0) }
fn f665(_0: analysis::preview::Claim) -> analysis::preview::Subject { analysis::preview::Subject::Drawn(_0) }
fn f666(_0: usize) -> analysis::preview::Subject { analysis::preview::Subject::Decision(_0) }
fn f667(_0: usize) -> analysis::preview::Subject { analysis::preview::Subject::Reading(_0) }
fn f668(a: analysis::preview::Subject) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f669(a: &analysis::Analysis, b: grammar::FileId, c: usize, d: &analysis::preview::Request, e: &engine::Budget) -> Result<Option<analysis::preview::Preview>, engine::Stopped> { analysis::preview::answer(a, b, c, d, e) }
fn f670(a: &analysis::Analysis, b: grammar::FileId, c: usize, d: &analysis::preview::Options, e: &engine::Budget) -> Result<Option<analysis::preview::Preview>, engine::Stopped> { analysis::preview::at(a, b, c, d, e) }
fn f671(a: analysis::Disk) -> grammar::Disk { a }
fn f672<'a>(a: analysis::EntrySource<'a>) -> grammar::EntrySource<'a> { a }
fn f673(a: analysis::FileId) -> grammar::FileId { a }
fn f674(a: &dyn analysis::FileSource) -> &dyn grammar::FileSource { a }
fn f675(a: analysis::Overlay) -> grammar::Overlay { a }
fn f676<'a>(a: analysis::PatternSource<'a>) -> grammar::PatternSource<'a> { a }
fn f677(a: analysis::Place) -> grammar::Place { a }
fn f678(a: analysis::Position) -> grammar::Position { a }
fn f679(a: analysis::ReadError) -> grammar::ReadError { a }
fn f680<'a>(a: analysis::RuleSource<'a>) -> grammar::RuleSource<'a> { a }
fn f681(a: analysis::SourceFile) -> grammar::SourceFile { a }
fn f682() { use analysis::explanation::{Difference, Explanation, JudgedElement, Phrase, RuleUse, Side}; }
