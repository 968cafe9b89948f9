//! Every public item of the release, used as a program could. Written by record_api.py.
#![allow(warnings, clippy::all)]
use std::panic::{RefUnwindSafe, UnwindSafe};
use kakari_syntax as syntax;
use kakari_engine as engine;
use kakari_formats as formats;
use kakari_learn as learn;
use kakari_analysis as analysis;
fn f5(a: &syntax::Alternative) { if let syntax::Alternative { span: _span, children: _children, probability: _probability, .. } = a { let _: &syntax::Span = _span; let _: &Vec<syntax::Child> = _children; let _: &Option<syntax::Number> = _probability; } }
fn f6(a: syntax::Alternative) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f7(a: &syntax::BracketNode) { if let syntax::BracketNode { label: _label, span: _span, is_phrase: _is_phrase, .. } = a { let _: &syntax::Token = _label; let _: &syntax::Span = _span; let _: &bool = _is_phrase; } }
fn f8(a: syntax::BracketNode) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f9(a: &syntax::Brackets) -> syntax::Span { syntax::Brackets::span(a) }
fn f10<'this>(a: &'this syntax::Brackets) -> &'this [syntax::Token] { syntax::Brackets::tokens(a) }
fn f11(a: &syntax::Brackets) -> Vec<syntax::BracketNode> { syntax::Brackets::nodes(a) }
fn f12(a: syntax::Brackets) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f13(a: &syntax::Child) { if let syntax::Child { span: _span, symbol: _symbol, is_head: _is_head, is_function: _is_function, lemma: _lemma, function: _function, .. } = a { let _: &syntax::Span = _span; let _: &syntax::Token = _symbol; let _: &bool = _is_head; let _: &bool = _is_function; let _: &Option<syntax::Token> = _lemma; let _: &Option<syntax::Token> = _function; } }
fn f14(a: syntax::Child) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f15(a: &syntax::Entry) { if let syntax::Entry { filler: _filler, number: _number, .. } = a { let _: &syntax::Token = _filler; let _: &syntax::Number = _number; } }
fn f16(a: &syntax::Entry) -> syntax::Span { syntax::Entry::span(a) }
fn f17(a: syntax::Entry) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f18(a: &syntax::Forbid) { if let syntax::Forbid { name: _name, pattern: _pattern, .. } = a { let _: &Option<syntax::Token> = _name; let _: &syntax::Brackets = _pattern; } }
fn f19(a: syntax::Forbid) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: usize = syntax::MAX_NESTING;
fn f21(a: &syntax::Number) { if let syntax::Number { span: _span, value: _value, .. } = a { let _: &syntax::Span = _span; let _: &f64 = _value; } }
fn f22(a: syntax::Number) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f23(a: &syntax::Parameter) { if let syntax::Parameter { name: _name, number: _number, .. } = a { let _: &Option<syntax::Token> = _name; let _: &syntax::Number = _number; } }
fn f24(a: syntax::Parameter) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f25(a: &syntax::Row) { if let syntax::Row { span: _span, head: _head, function: _function, entries: _entries, .. } = a { let _: &syntax::Span = _span; let _: &syntax::Token = _head; let _: &syntax::Token = _function; let _: &Vec<syntax::Entry> = _entries; } }
fn f26(a: syntax::Row) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f27(a: &syntax::Rule) { if let syntax::Rule { category: _category, alternatives: _alternatives, is_damaged: _is_damaged, .. } = a { let _: &syntax::Token = _category; let _: &Vec<syntax::Alternative> = _alternatives; let _: &bool = _is_damaged; } }
fn f28(a: syntax::Rule) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f29(a: &syntax::Setting) { if let syntax::Setting { name: _name, parameters: _parameters, .. } = a { let _: &syntax::Token = _name; let _: &Vec<syntax::Parameter> = _parameters; } }
fn f30(a: syntax::Setting) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f31() -> syntax::Side { syntax::Side::Left }
fn f32() -> syntax::Side { syntax::Side::Right }
fn f33(a: syntax::Side) { let (syntax::Side::Left { .. } | syntax::Side::Right { .. }) = a; }
fn f34(a: syntax::Side) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f35(a: usize, b: usize) -> syntax::Span { syntax::Span::new(a, b) }
fn f36(a: usize) -> syntax::Span { syntax::Span::empty(a) }
fn f37(a: syntax::Span) -> usize { syntax::Span::start(a) }
fn f38(a: syntax::Span) -> usize { syntax::Span::end(a) }
fn f39(a: syntax::Span) -> std::ops::Range<usize> { syntax::Span::range(a) }
fn f40(a: syntax::Span) -> usize { syntax::Span::len(a) }
fn f41(a: syntax::Span) -> bool { syntax::Span::is_empty(a) }
fn f42(a: syntax::Span, b: syntax::Span) -> syntax::Span { syntax::Span::to(a, b) }
fn f43(a: syntax::Span, b: usize) -> bool { syntax::Span::touches(a, b) }
fn f44(a: syntax::Span, b: syntax::Span) -> bool { syntax::Span::covers(a, b) }
fn f45(a: syntax::Span, b: syntax::Span) -> bool { syntax::Span::overlaps(a, b) }
fn f46(a: syntax::Span) -> impl Clone + Copy + Default + Eq + From<std::ops::Range<usize>> + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f47(a: &syntax::Statement) { if let syntax::Statement { span: _span, kind: _kind, .. } = a { let _: &syntax::Span = _span; let _: &syntax::StatementKind = _kind; } }
fn f48(a: syntax::Statement) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f49(_0: syntax::Rule) -> syntax::StatementKind { syntax::StatementKind::Rule(_0) }
fn f50(_0: syntax::Token) -> syntax::StatementKind { syntax::StatementKind::Start(_0) }
fn f51(_0: syntax::Side) -> syntax::StatementKind { syntax::StatementKind::Head(_0) }
fn f52(_0: syntax::Token) -> syntax::StatementKind { syntax::StatementKind::Include(_0) }
fn f53(_0: syntax::Setting) -> syntax::StatementKind { syntax::StatementKind::Rank(_0) }
fn f54(_0: syntax::Setting) -> syntax::StatementKind { syntax::StatementKind::Smooth(_0) }
fn f55(_0: syntax::Table) -> syntax::StatementKind { syntax::StatementKind::Table(_0) }
fn f56(_0: Vec<syntax::ThesaurusRow>) -> syntax::StatementKind { syntax::StatementKind::Thesaurus(_0) }
fn f57(_0: syntax::Forbid) -> syntax::StatementKind { syntax::StatementKind::Forbid(_0) }
fn f58(_0: syntax::Brackets) -> syntax::StatementKind { syntax::StatementKind::Gold(_0) }
fn f59(_0: syntax::Token) -> syntax::StatementKind { syntax::StatementKind::GoldFrom(_0) }
fn f60(_sentence: syntax::Token, _readings: Option<syntax::Token>) -> syntax::StatementKind { syntax::StatementKind::Parse { sentence: _sentence, readings: _readings } }
fn f61(_0: syntax::Token) -> syntax::StatementKind { syntax::StatementKind::Reject(_0) }
fn f62() -> syntax::StatementKind { syntax::StatementKind::Broken }
fn f63(a: syntax::StatementKind) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f64(a: &syntax::SyntaxError) { if let syntax::SyntaxError { span: _span, message: _message, hint: _hint, .. } = a { let _: &syntax::Span = _span; let _: &String = _message; let _: &Option<String> = _hint; } }
fn f65(a: syntax::SyntaxError) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f66(a: impl Into<std::sync::Arc<str>>) -> syntax::SyntaxTree { syntax::SyntaxTree::parse(a) }
fn f67(a: &syntax::SyntaxTree, b: impl Into<std::sync::Arc<str>>) -> syntax::SyntaxTree { syntax::SyntaxTree::reparse(a, b) }
fn f68<'this>(a: &'this syntax::SyntaxTree) -> &'this str { syntax::SyntaxTree::text(a) }
fn f69<'this>(a: &'this syntax::SyntaxTree, b: syntax::Span) -> &'this str { syntax::SyntaxTree::source(a, b) }
fn f70<'this>(a: &'this syntax::SyntaxTree, b: syntax::Token) -> std::borrow::Cow<'this, str> { syntax::SyntaxTree::value(a, b) }
fn f71<'this>(a: &'this syntax::SyntaxTree) -> &'this [syntax::Statement] { syntax::SyntaxTree::statements(a) }
fn f72<'this>(a: &'this syntax::SyntaxTree, b: usize) -> Option<&'this syntax::Statement> { syntax::SyntaxTree::statement_at(a, b) }
fn f73<'this>(a: &'this syntax::SyntaxTree) -> &'this [syntax::SyntaxError] { syntax::SyntaxTree::errors(a) }
fn f74<'this>(a: &'this syntax::SyntaxTree, b: syntax::Span) -> &'this [syntax::SyntaxError] { syntax::SyntaxTree::errors_in(a, b) }
fn f75<'this>(a: &'this syntax::SyntaxTree) -> &'this [syntax::Span] { syntax::SyntaxTree::comments(a) }
fn f76(a: &syntax::SyntaxTree) -> Vec<syntax::Token> { syntax::SyntaxTree::tokens(a) }
fn f77(a: &syntax::SyntaxTree, b: syntax::Span) -> Vec<syntax::Token> { syntax::SyntaxTree::tokens_in(a, b) }
fn f78(a: &syntax::SyntaxTree, b: usize) -> Option<syntax::Token> { syntax::SyntaxTree::token_at(a, b) }
fn f79(a: &syntax::SyntaxTree) -> &'static str { syntax::SyntaxTree::line_end(a) }
fn f80(a: &syntax::SyntaxTree, b: syntax::Span) -> syntax::Span { syntax::SyntaxTree::whole_lines(a, b) }
fn f81(a: &syntax::SyntaxTree, b: usize) -> bool { syntax::SyntaxTree::starts_line(a, b) }
fn f82(a: &syntax::SyntaxTree) -> bool { syntax::SyntaxTree::is_grammar(a) }
fn f83(a: syntax::SyntaxTree) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f84(a: &syntax::Table) { if let syntax::Table { kind: _kind, rows: _rows, .. } = a { let _: &syntax::TableKind = _kind; let _: &Vec<syntax::Row> = _rows; } }
fn f85(a: syntax::Table) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f86() -> syntax::TableKind { syntax::TableKind::Fuzzy }
fn f87() -> syntax::TableKind { syntax::TableKind::Cooccur }
fn f88(_0: syntax::Token) -> syntax::TableKind { syntax::TableKind::Attach(_0) }
fn f89(a: syntax::TableKind) { let (syntax::TableKind::Fuzzy { .. } | syntax::TableKind::Cooccur { .. } | syntax::TableKind::Attach { .. }) = a; }
fn f90(a: syntax::TableKind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f91(a: &syntax::ThesaurusRow) { if let syntax::ThesaurusRow { span: _span, concept: _concept, children: _children, .. } = a { let _: &syntax::Span = _span; let _: &syntax::Token = _concept; let _: &Vec<syntax::Token> = _children; } }
fn f92(a: syntax::ThesaurusRow) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f93(a: &syntax::Token) { if let syntax::Token { kind: _kind, span: _span, .. } = a { let _: &syntax::TokenKind = _kind; let _: &syntax::Span = _span; } }
fn f94(a: syntax::Token) -> bool { syntax::Token::is_quoted(a) }
fn f95(a: syntax::Token) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f96() -> syntax::TokenKind { syntax::TokenKind::Category }
fn f97() -> syntax::TokenKind { syntax::TokenKind::Word }
fn f98() -> syntax::TokenKind { syntax::TokenKind::Lemma }
fn f99() -> syntax::TokenKind { syntax::TokenKind::Function }
fn f100() -> syntax::TokenKind { syntax::TokenKind::Concept }
fn f101() -> syntax::TokenKind { syntax::TokenKind::PatternName }
fn f102() -> syntax::TokenKind { syntax::TokenKind::Path }
fn f103() -> syntax::TokenKind { syntax::TokenKind::Sentence }
fn f104() -> syntax::TokenKind { syntax::TokenKind::Keyword }
fn f105() -> syntax::TokenKind { syntax::TokenKind::Directive }
fn f106() -> syntax::TokenKind { syntax::TokenKind::Number }
fn f107() -> syntax::TokenKind { syntax::TokenKind::Probability }
fn f108() -> syntax::TokenKind { syntax::TokenKind::Arrow }
fn f109() -> syntax::TokenKind { syntax::TokenKind::Bar }
fn f110() -> syntax::TokenKind { syntax::TokenKind::HeadMark }
fn f111() -> syntax::TokenKind { syntax::TokenKind::FunctionMark }
fn f112() -> syntax::TokenKind { syntax::TokenKind::Colon }
fn f113() -> syntax::TokenKind { syntax::TokenKind::Equals }
fn f114() -> syntax::TokenKind { syntax::TokenKind::Comma }
fn f115() -> syntax::TokenKind { syntax::TokenKind::Any }
fn f116() -> syntax::TokenKind { syntax::TokenKind::Gap }
fn f117() -> syntax::TokenKind { syntax::TokenKind::Open }
fn f118() -> syntax::TokenKind { syntax::TokenKind::Close }
fn f119() -> syntax::TokenKind { syntax::TokenKind::OpenBrace }
fn f120() -> syntax::TokenKind { syntax::TokenKind::CloseBrace }
fn f121() -> syntax::TokenKind { syntax::TokenKind::Continuation }
fn f122() -> syntax::TokenKind { syntax::TokenKind::Comment }
fn f123() -> syntax::TokenKind { syntax::TokenKind::Newline }
fn f124() -> syntax::TokenKind { syntax::TokenKind::Invalid }
fn f125(a: syntax::TokenKind) -> bool { syntax::TokenKind::is_name(a) }
fn f126(a: syntax::TokenKind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f127(a: &[u8], b: &[u8]) -> (usize, usize) { syntax::common_ends(a, b) }
fn f128(a: &syntax::SyntaxTree) -> String { syntax::format(a) }
fn f129(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::category(a) }
fn f130(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::concept(a) }
fn f131(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::function(a) }
fn f132(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::gold_category(a) }
fn f133(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::gold_word(a) }
fn f134(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::lemma(a) }
fn f135(a: f64) -> String { syntax::spell::number(a) }
fn f136(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::pattern_category(a) }
fn f137(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::pattern_name(a) }
fn f138(a: &syntax::SyntaxTree, b: syntax::Token, c: &str) -> String { syntax::spell::respell(a, b, c) }
fn f139(a: f64) -> String { syntax::spell::rounded(a) }
fn f140(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::string(a) }
fn f141(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::table_word(a) }
fn f142(a: &str) -> std::borrow::Cow<'_, str> { syntax::spell::word(a) }
fn f143<'a>(a: &engine::AttachEstimate<'a>) { if let engine::AttachEstimate { count: _count, total: _total, maximum_likelihood: _maximum_likelihood, smoothed: _smoothed, borrowers: _borrowers, .. } = a { let _: &f64 = _count; let _: &f64 = _total; let _: &f64 = _maximum_likelihood; let _: &f64 = _smoothed; let _: &Vec<(&'a str, f64)> = _borrowers; } }
fn f144<'a>(a: engine::AttachEstimate<'a>) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f145(a: &engine::Budget, b: usize) -> engine::Budget { engine::Budget::with_bytes(a, b) }
fn f146(a: &engine::Budget) -> usize { engine::Budget::bytes(a) }
fn f147(a: &engine::Budget) { engine::Budget::cancel(a) }
fn f148(a: &engine::Budget) -> bool { engine::Budget::is_cancelled(a) }
fn f149(a: engine::Budget) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f150(a: &engine::CaseElement) { if let engine::CaseElement { head: _head, function: _function, filler: _filler, category: _category, head_position: _head_position, filler_position: _filler_position, node: _node, fuzzy: _fuzzy, semantic: _semantic, .. } = a { let _: &String = _head; let _: &String = _function; let _: &String = _filler; let _: &Option<engine::CategoryId> = _category; let _: &usize = _head_position; let _: &usize = _filler_position; let _: &usize = _node; let _: &f64 = _fuzzy; let _: &f64 = _semantic; } }
fn f151(a: engine::CaseElement) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f152(a: engine::CategoryId) -> usize { engine::CategoryId::index(a) }
fn f153(a: engine::CategoryId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f154(a: &engine::Chart<'_>) -> Result<Option<engine::Reading>, engine::Stopped> { engine::Chart::best(a) }
fn f155(a: &engine::Chart<'_>) -> impl Iterator<Item = Result<engine::Reading, engine::Stopped>> { engine::Chart::readings(a) }
fn f156(a: &engine::Chart<'_>) -> Result<bool, engine::Stopped> { engine::Chart::has_reading(a) }
fn f157(a: &engine::Chart<'_>) -> Result<engine::Count, engine::Stopped> { engine::Chart::count(a) }
fn f158(a: &engine::Chart<'_>) -> Result<f64, engine::Stopped> { engine::Chart::log_probability(a) }
fn f159(a: &engine::Chart<'_>) -> Result<engine::Confidence, engine::Stopped> { engine::Chart::confidence(a) }
fn f160(a: &engine::Chart<'_>) -> Result<Vec<(engine::RuleId, f64)>, engine::Stopped> { engine::Chart::expected_rule_counts(a) }
fn f161(a: &engine::Chart<'_>, b: &engine::Reading, c: usize) -> Result<Option<engine::Rank>, engine::Stopped> { engine::Chart::rank_of(a, b, c) }
fn f162(a: &engine::Chart<'_>) -> Vec<(engine::CategoryId, std::ops::Range<usize>)> { engine::Chart::largest_phrases(a) }
fn f163(a: &engine::Chart<'_>) -> Result<engine::PackedChart, engine::Stopped> { engine::Chart::packed(a) }
fn f164<'a>(a: engine::Chart<'a>) -> impl Unpin { a }
fn f165(_symbol: engine::Symbol, _lemma: Option<Box<str>>, _function: Option<Box<str>>) -> engine::Child { engine::Child { symbol: _symbol, lemma: _lemma, function: _function } }
fn f166(a: engine::Symbol) -> engine::Child { engine::Child::new(a) }
fn f167(a: engine::Child) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f168(a: &engine::Confidence) -> f64 { engine::Confidence::log_probability(a) }
fn f169(a: &engine::Confidence, b: usize, c: Option<usize>) -> f64 { engine::Confidence::of(a, b, c) }
fn f170<'this>(a: &'this engine::Confidence) -> &'this [engine::ConfidentHead] { engine::Confidence::words(a) }
fn f171(a: engine::Confidence) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f172(a: &engine::ConfidentHead) { if let engine::ConfidentHead { head: _head, confidence: _confidence, function: _function, lemma: _lemma, category: _category, .. } = a { let _: &Option<usize> = _head; let _: &f64 = _confidence; let _: &Option<String> = _function; let _: &String = _lemma; let _: &Option<engine::CategoryId> = _category; } }
fn f173(a: engine::ConfidentHead) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f174(_0: num_bigint::BigUint) -> engine::Count { engine::Count::Finite(_0) }
fn f175() -> engine::Count { engine::Count::Infinite }
fn f176(a: engine::Count) { let (engine::Count::Finite { .. } | engine::Count::Infinite { .. }) = a; }
fn f177(a: &engine::Count) -> bool { engine::Count::is_zero(a) }
fn f178(a: &engine::Count) -> Option<u64> { engine::Count::to_u64(a) }
fn f179(a: &engine::Count) -> f64 { engine::Count::to_f64(a) }
fn f180(a: engine::Count) -> impl Clone + Eq + From<u64> + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display { a }
fn f181(a: &engine::Dependency) { if let engine::Dependency { head: _head, function: _function, lemma: _lemma, .. } = a { let _: &Option<usize> = _head; let _: &Option<String> = _function; let _: &String = _lemma; } }
fn f182(a: engine::Dependency) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f183<'a>(a: &engine::Entry<'a>) { if let engine::Entry { kind: _kind, head: _head, function: _function, filler: _filler, value: _value, .. } = a { let _: &engine::TableKind = _kind; let _: &engine::Key<'a> = _head; let _: &Option<&'a str> = _function; let _: &engine::Key<'a> = _filler; let _: &f64 = _value; } }
fn f184<'a>(a: engine::Entry<'a>) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f185(a: engine::EntryId) -> usize { engine::EntryId::index(a) }
fn f186(a: engine::EntryId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f187(a: &engine::Estimate, b: usize, c: Option<usize>) -> f64 { engine::Estimate::of(a, b, c) }
fn f188(a: &engine::Estimate, b: usize) -> (Option<usize>, f64) { engine::Estimate::most_confident(a, b) }
fn f189(a: &engine::Estimate, b: usize, c: Option<usize>) -> (f64, f64) { engine::Estimate::bounds(a, b, c) }
fn f190(a: &engine::Estimate) -> f64 { engine::Estimate::error_bound(a) }
fn f191(a: engine::Estimate) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f192(a: &engine::Evidence) { if let engine::Evidence { kind: _kind, value: _value, entry: _entry, lenders: _lenders, backed_off: _backed_off, .. } = a { let _: &engine::TableKind = _kind; let _: &f64 = _value; let _: &Option<engine::EntryId> = _entry; let _: &Vec<engine::Loan> = _lenders; let _: &f64 = _backed_off; } }
fn f193(a: engine::Evidence) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f194(a: &engine::Grammar, b: &engine::Tree) -> Result<engine::Reading, engine::Underivable> { engine::Grammar::derive(a, b) }
fn f195(a: &engine::Grammar, b: &engine::Tree, c: &[engine::Token]) -> Result<engine::Reading, engine::Underivable> { engine::Grammar::derive_tokens(a, b, c) }
fn f196(a: &engine::Grammar, b: &engine::Tree) -> Vec<engine::PatternMatch> { engine::Grammar::forbidden_matches(a, b) }
fn f197(a: &engine::Grammar) -> Option<engine::CategoryId> { engine::Grammar::start(a) }
fn f198(a: &engine::Grammar) -> engine::Ranking { engine::Grammar::ranking(a) }
fn f199<'this>(a: &'this engine::Grammar) -> &'this engine::Tables { engine::Grammar::tables(a) }
fn f200(a: &engine::Grammar) -> impl ExactSizeIterator<Item = engine::CategoryId> { engine::Grammar::categories(a) }
fn f201<'this>(a: &'this engine::Grammar, b: engine::CategoryId) -> &'this str { engine::Grammar::category_name(a, b) }
fn f202(a: &engine::Grammar, b: &str) -> Option<engine::CategoryId> { engine::Grammar::find_category(a, b) }
fn f203(a: &engine::Grammar) -> impl ExactSizeIterator<Item = engine::WordId> { engine::Grammar::words(a) }
fn f204<'this>(a: &'this engine::Grammar, b: engine::WordId) -> &'this str { engine::Grammar::word_name(a, b) }
fn f205(a: &engine::Grammar, b: &str) -> Option<engine::WordId> { engine::Grammar::find_word(a, b) }
fn f206<'this>(a: &'this engine::Grammar) -> impl ExactSizeIterator<Item = (engine::RuleId, &'this engine::Rule)> { engine::Grammar::rules(a) }
fn f207<'this>(a: &'this engine::Grammar, b: engine::RuleId) -> &'this engine::Rule { engine::Grammar::rule(a, b) }
fn f208<'this>(a: &'this engine::Grammar, b: engine::CategoryId) -> &'this [engine::RuleId] { engine::Grammar::rules_of(a, b) }
fn f209<'this>(a: &'this engine::Grammar) -> impl ExactSizeIterator<Item = (engine::PatternId, &'this engine::Pattern)> { engine::Grammar::forbidden(a) }
fn f210<'this>(a: &'this engine::Grammar, b: engine::PatternId) -> &'this engine::Pattern { engine::Grammar::pattern(a, b) }
fn f211(a: &engine::Grammar, b: Vec<engine::Pattern>) -> engine::Grammar { engine::Grammar::with_forbidden(a, b) }
fn f212(a: &engine::Grammar, b: engine::Ranking) -> engine::Grammar { engine::Grammar::with_ranking(a, b) }
fn f213(a: &engine::Grammar, b: engine::CategoryId) -> engine::Grammar { engine::Grammar::with_start(a, b) }
fn f214(a: &engine::Grammar, b: std::sync::Arc<engine::Tables>) -> engine::Grammar { engine::Grammar::with_tables(a, b) }
fn f215(a: &engine::Grammar, b: &[f64]) -> engine::Grammar { engine::Grammar::with_probabilities(a, b) }
fn f216(a: &engine::Grammar, b: &[engine::Token]) -> Vec<usize> { engine::Grammar::unknown_words(a, b) }
fn f217(a: engine::Grammar) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f218(a: &mut engine::GrammarBuilder, b: &str) -> engine::CategoryId { engine::GrammarBuilder::category(a, b) }
fn f219(a: &mut engine::GrammarBuilder, b: &str) -> engine::WordId { engine::GrammarBuilder::word(a, b) }
fn f220(a: &mut engine::GrammarBuilder, b: engine::Rule) -> engine::RuleId { engine::GrammarBuilder::rule(a, b) }
fn f221(a: &mut engine::GrammarBuilder, b: engine::Pattern) -> engine::PatternId { engine::GrammarBuilder::forbid(a, b) }
fn f222(a: &mut engine::GrammarBuilder, b: engine::CategoryId) { engine::GrammarBuilder::start(a, b) }
fn f223(a: &mut engine::GrammarBuilder, b: engine::Ranking) { engine::GrammarBuilder::ranking(a, b) }
fn f224(a: &mut engine::GrammarBuilder, b: std::sync::Arc<engine::Tables>) { engine::GrammarBuilder::tables(a, b) }
fn f225(a: engine::GrammarBuilder) -> engine::Grammar { engine::GrammarBuilder::build(a) }
fn f226(a: engine::GrammarBuilder) -> impl Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { a }
fn f227(a: &engine::Judgement) { if let engine::Judgement { fuzzy: _fuzzy, semantic: _semantic, .. } = a { let _: &f64 = _fuzzy; let _: &f64 = _semantic; } }
fn f228(a: engine::Judgement) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f229<'a>(_0: &'a str) -> engine::Key<'a> { engine::Key::Word(_0) }
fn f230<'a>(_0: &'a str) -> engine::Key<'a> { engine::Key::Concept(_0) }
fn f231<'a>() -> engine::Key<'a> { engine::Key::Any }
fn f232<'a>(a: engine::Key<'a>) { let (engine::Key::Word { .. } | engine::Key::Concept { .. } | engine::Key::Any { .. }) = a; }
fn f233<'a>(a: engine::Key<'a>) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f234(a: &engine::Loan) { if let engine::Loan { entry: _entry, probability: _probability, .. } = a { let _: &engine::EntryId = _entry; let _: &f64 = _probability; } }
fn f235(a: engine::Loan) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: usize = engine::MAX_WORDS;
fn f237<'a>(a: engine::Node<'a>) -> usize { engine::Node::index(a) }
fn f238<'a>(a: engine::Node<'a>) -> &'a str { engine::Node::label(a) }
fn f239<'a>(a: engine::Node<'a>) -> bool { engine::Node::is_word(a) }
fn f240<'a>(a: engine::Node<'a>) -> std::ops::Range<usize> { engine::Node::span(a) }
fn f241<'a>(a: engine::Node<'a>) -> Option<engine::Node<'a>> { engine::Node::parent(a) }
fn f242<'a>(a: engine::Node<'a>) -> impl Iterator<Item = engine::Node<'a>> + Clone { engine::Node::children(a) }
fn f243<'a>(a: engine::Node<'a>) -> impl DoubleEndedIterator<Item = engine::Node<'a>> + ExactSizeIterator { engine::Node::descendants(a) }
fn f244<'a>(a: engine::Node<'a>) -> impl Iterator<Item = &'a str> { engine::Node::words(a) }
fn f245<'a>(a: engine::Node<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f246(a: &engine::PackedChart) { if let engine::PackedChart { phrases: _phrases, roots: _roots, .. } = a { let _: &Vec<engine::PackedPhrase> = _phrases; let _: &Vec<usize> = _roots; } }
fn f247(a: engine::PackedChart) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f248(a: &engine::PackedPhrase) { if let engine::PackedPhrase { category: _category, span: _span, ways: _ways, .. } = a { let _: &engine::CategoryId = _category; let _: &std::ops::Range<usize> = _span; let _: &Vec<engine::Way> = _ways; } }
fn f249(a: engine::PackedPhrase) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f250() -> engine::Parser { engine::Parser::portable() }
fn f251<'a>(a: &'a mut engine::Parser, b: &'a engine::Grammar, c: &[engine::Token], d: &engine::Budget) -> Result<engine::Chart<'a>, engine::Stopped> { engine::Parser::parse(a, b, c, d) }
fn f252(a: engine::Parser) -> impl Default + Send + Unpin + UnwindSafe { a }
fn f253(_0: usize) -> engine::Part { engine::Part::Phrase(_0) }
fn f254(_0: usize) -> engine::Part { engine::Part::Word(_0) }
fn f255(a: engine::Part) { let (engine::Part::Phrase { .. } | engine::Part::Word { .. }) = a; }
fn f256(a: engine::Part) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f257(a: Vec<engine::PatternPart>) -> Option<engine::Pattern> { engine::Pattern::new(a) }
fn f258<'this>(a: &'this engine::Pattern) -> &'this [engine::PatternPart] { engine::Pattern::parts(a) }
fn f259(a: &engine::Pattern, b: &engine::Grammar, c: engine::Node<'_>) -> bool { engine::Pattern::matches_at(a, b, c) }
fn f260(a: engine::Pattern) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f261(a: engine::PatternId) -> usize { engine::PatternId::index(a) }
fn f262(a: engine::PatternId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f263(_pattern: engine::PatternId, _node: usize) -> engine::PatternMatch { engine::PatternMatch { pattern: _pattern, node: _node } }
fn f264(a: engine::PatternMatch) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f265(_0: engine::CategoryId) -> engine::PatternPart { engine::PatternPart::Open(_0) }
fn f266() -> engine::PatternPart { engine::PatternPart::Close }
fn f267(_0: engine::CategoryId) -> engine::PatternPart { engine::PatternPart::Category(_0) }
fn f268(_0: engine::WordId) -> engine::PatternPart { engine::PatternPart::Word(_0) }
fn f269() -> engine::PatternPart { engine::PatternPart::Any }
fn f270() -> engine::PatternPart { engine::PatternPart::Gap }
fn f271(a: engine::PatternPart) { let (engine::PatternPart::Open { .. } | engine::PatternPart::Close { .. } | engine::PatternPart::Category { .. } | engine::PatternPart::Word { .. } | engine::PatternPart::Any { .. } | engine::PatternPart::Gap { .. }) = a; }
fn f272(a: engine::PatternPart) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f273(a: &engine::Rank) { if let engine::Rank { place: _place, tied: _tied, .. } = a { let _: &usize = _place; let _: &bool = _tied; } }
fn f274(a: engine::Rank) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f275(_tolerance: f64) -> engine::Ranking { engine::Ranking::Preference { tolerance: _tolerance } }
fn f276() -> engine::Ranking { engine::Ranking::Probability }
fn f277(_fuzzy: f64, _semantic: f64, _syntactic: f64) -> engine::Ranking { engine::Ranking::Weighted { fuzzy: _fuzzy, semantic: _semantic, syntactic: _syntactic } }
fn f278(a: engine::Ranking) { let (engine::Ranking::Preference { .. } | engine::Ranking::Probability { .. } | engine::Ranking::Weighted { .. }) = a; }
fn f279(a: engine::Ranking) -> impl Clone + Copy + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f280(a: &engine::Reading) { if let engine::Reading { tree: _tree, scores: _scores, rules: _rules, dependencies: _dependencies, case_elements: _case_elements, tied: _tied, .. } = a { let _: &engine::Tree = _tree; let _: &engine::Scores = _scores; let _: &Vec<Option<engine::RuleId>> = _rules; let _: &Vec<engine::Dependency> = _dependencies; let _: &Vec<engine::CaseElement> = _case_elements; let _: &bool = _tied; } }
fn f281(a: &engine::Reading, b: &engine::Scores) -> engine::Verdict { engine::Reading::verdict_over(a, b) }
fn f282(a: &engine::Reading) -> Vec<Option<usize>> { engine::Reading::heads(a) }
fn f283(a: engine::Reading) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f284(_category: engine::CategoryId, _children: Vec<engine::Child>, _head: usize, _function_child: Option<usize>, _probability: f64) -> engine::Rule { engine::Rule { category: _category, children: _children, head: _head, function_child: _function_child, probability: _probability } }
fn f285(a: engine::CategoryId, b: Vec<engine::Child>, c: f64) -> engine::Rule { engine::Rule::new(a, b, c) }
fn f286(a: engine::Rule) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f287(a: engine::RuleId) -> usize { engine::RuleId::index(a) }
fn f288(a: engine::RuleId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f289(_fuzzy: f64, _semantic: f64, _syntactic: f64) -> engine::Scores { engine::Scores { fuzzy: _fuzzy, semantic: _semantic, syntactic: _syntactic } }
fn f290(a: &engine::Scores) -> f64 { engine::Scores::log_probability(a) }
fn f291(a: engine::Scores) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f292() -> engine::Smoothing { engine::Smoothing::None }
fn f293(_keep: f64, _decay: f64) -> engine::Smoothing { engine::Smoothing::Kernel { keep: _keep, decay: _decay } }
fn f294(_0: [f64; 4]) -> engine::Smoothing { engine::Smoothing::Interpolate(_0) }
fn f295(_keep: f64, _decay: f64, _functions: f64, _fillers: f64) -> engine::Smoothing { engine::Smoothing::Backoff { keep: _keep, decay: _decay, functions: _functions, fillers: _fillers } }
const _: [(&str, &[&str]); 4] = engine::Smoothing::ESTIMATORS;
fn f297(a: &str, b: &[(Option<&str>, f64)]) -> Result<engine::Smoothing, engine::SmoothingError> { engine::Smoothing::new(a, b) }
fn f298(a: engine::Smoothing) -> impl Clone + Copy + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display { a }
fn f299(a: &engine::SmoothingError) -> Option<usize> { engine::SmoothingError::parameter(a) }
fn f300(a: &engine::SmoothingError) -> bool { engine::SmoothingError::is_out_of_range(a) }
fn f301(a: engine::SmoothingError) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f302() -> engine::Stopped { engine::Stopped::Cancelled }
fn f303(_0: usize) -> engine::Stopped { engine::Stopped::TooLong(_0) }
fn f304(_0: usize) -> engine::Stopped { engine::Stopped::OverBudget(_0) }
fn f305() -> engine::Stopped { engine::Stopped::Diverges }
fn f306(a: engine::Stopped) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f307(_0: engine::CategoryId) -> engine::Symbol { engine::Symbol::Category(_0) }
fn f308(_0: engine::WordId) -> engine::Symbol { engine::Symbol::Word(_0) }
fn f309(a: engine::Symbol) { let (engine::Symbol::Category { .. } | engine::Symbol::Word { .. }) = a; }
fn f310(a: engine::Symbol) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f311() -> engine::TableKind { engine::TableKind::Fuzzy }
fn f312() -> engine::TableKind { engine::TableKind::Cooccur }
fn f313(_0: engine::CategoryId) -> engine::TableKind { engine::TableKind::Attach(_0) }
fn f314(a: engine::TableKind) { let (engine::TableKind::Fuzzy { .. } | engine::TableKind::Cooccur { .. } | engine::TableKind::Attach { .. }) = a; }
fn f315(a: engine::TableKind) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f316(a: &engine::Tables, b: Option<engine::CategoryId>, c: &str, d: &str, e: &str) -> Vec<engine::Evidence> { engine::Tables::explain(a, b, c, d, e) }
fn f317<'this>(a: &'this engine::Tables, b: engine::EntryId, c: usize) -> Option<engine::AttachEstimate<'this>> { engine::Tables::estimate(a, b, c) }
fn f318(a: &engine::Tables) -> bool { engine::Tables::is_empty(a) }
fn f319(a: &engine::Tables, b: Option<engine::CategoryId>, c: &str, d: &str, e: &str) -> engine::Judgement { engine::Tables::judge(a, b, c, d, e) }
fn f320(a: &engine::Tables) -> engine::Smoothing { engine::Tables::smoothing(a) }
fn f321<'this>(a: &'this engine::Tables) -> &'this engine::Thesaurus { engine::Tables::thesaurus(a) }
fn f322<'this>(a: &'this engine::Tables) -> impl ExactSizeIterator<Item = (engine::EntryId, engine::Entry<'this>)> { engine::Tables::entries(a) }
fn f323<'this>(a: &'this engine::Tables, b: engine::EntryId) -> engine::Entry<'this> { engine::Tables::entry(a, b) }
fn f324(a: &engine::Tables, b: engine::EntryId) -> Option<engine::EntryId> { engine::Tables::overridden_by(a, b) }
fn f325(a: engine::Tables) -> impl Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f326(a: &mut engine::TablesBuilder, b: engine::TableKind, c: engine::Key<'_>, d: Option<&str>, e: engine::Key<'_>, f: f64) -> engine::EntryId { engine::TablesBuilder::entry(a, b, c, d, e, f) }
fn f327(a: &mut engine::TablesBuilder, b: &str) { engine::TablesBuilder::concept(a, b) }
fn f328(a: &mut engine::TablesBuilder, b: &str, c: engine::Key<'_>) { engine::TablesBuilder::thesaurus_link(a, b, c) }
fn f329(a: &mut engine::TablesBuilder, b: engine::Smoothing) { engine::TablesBuilder::smoothing(a, b) }
fn f330(a: engine::TablesBuilder) -> engine::Tables { engine::TablesBuilder::build(a) }
fn f331(a: engine::TablesBuilder) -> impl Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f332(a: &engine::Thesaurus, b: engine::Key<'_>) -> bool { engine::Thesaurus::contains(a, b) }
fn f333<'this>(a: &'this engine::Thesaurus) -> impl Iterator<Item = &'this str> { engine::Thesaurus::concepts(a) }
fn f334<'this>(a: &'this engine::Thesaurus, b: engine::Key<'_>) -> Vec<&'this str> { engine::Thesaurus::parents(a, b) }
fn f335<'this>(a: &'this engine::Thesaurus, b: &str) -> Vec<engine::Key<'this>> { engine::Thesaurus::children(a, b) }
fn f336<'this>(a: &'this engine::Thesaurus, b: engine::Key<'_>) -> Vec<(&'this str, usize)> { engine::Thesaurus::ancestors(a, b) }
fn f337<'this>(a: &'this engine::Thesaurus, b: &str) -> Vec<&'this str> { engine::Thesaurus::words_under(a, b) }
fn f338(a: &engine::Thesaurus, b: engine::Key<'_>, c: engine::Key<'_>) -> Option<usize> { engine::Thesaurus::distance(a, b, c) }
fn f339<'this>(a: &'this engine::Thesaurus) -> Vec<Vec<&'this str>> { engine::Thesaurus::cycles(a) }
fn f340(a: engine::Thesaurus) -> impl Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f341(a: &engine::Token) { if let engine::Token { form: _form, tag: _tag, lemma: _lemma, .. } = a { let _: &String = _form; let _: &Option<String> = _tag; let _: &Option<String> = _lemma; } }
fn f342(a: impl Into<String>) -> engine::Token { engine::Token::new(a) }
fn f343(a: &str) -> Vec<engine::Token> { engine::Token::split(a) }
fn f344(a: engine::Token, b: impl Into<String>) -> engine::Token { engine::Token::with_tag(a, b) }
fn f345(a: engine::Token, b: impl Into<String>) -> engine::Token { engine::Token::with_lemma(a, b) }
fn f346(a: engine::Token) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f347<'this>(a: &'this engine::Tree) -> engine::Node<'this> { engine::Tree::root(a) }
fn f348<'this>(a: &'this engine::Tree, b: usize) -> engine::Node<'this> { engine::Tree::node(a, b) }
fn f349<'this>(a: &'this engine::Tree) -> impl DoubleEndedIterator<Item = engine::Node<'this>> + ExactSizeIterator { engine::Tree::nodes(a) }
fn f350<'this>(a: &'this engine::Tree) -> impl Iterator<Item = &'this str> { engine::Tree::words(a) }
fn f351(a: engine::Tree) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f352(a: &mut engine::TreeBuilder, b: &str) { engine::TreeBuilder::open(a, b) }
fn f353(a: &mut engine::TreeBuilder, b: &str) { engine::TreeBuilder::word(a, b) }
fn f354(a: &mut engine::TreeBuilder) { engine::TreeBuilder::close(a) }
fn f355(a: engine::TreeBuilder) -> Option<engine::Tree> { engine::TreeBuilder::finish(a) }
fn f356(a: engine::TreeBuilder) -> impl Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f357(a: &engine::Underivable) { if let engine::Underivable { nodes: _nodes, .. } = a { let _: &Vec<usize> = _nodes; } }
fn f358(a: engine::Underivable) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f359() -> engine::Verdict { engine::Verdict::Fuzzy }
fn f360() -> engine::Verdict { engine::Verdict::Semantic }
fn f361() -> engine::Verdict { engine::Verdict::Syntactic }
fn f362() -> engine::Verdict { engine::Verdict::Product }
fn f363() -> engine::Verdict { engine::Verdict::WeightedSum }
fn f364() -> engine::Verdict { engine::Verdict::Tie }
fn f365(a: engine::Verdict) { let (engine::Verdict::Fuzzy { .. } | engine::Verdict::Semantic { .. } | engine::Verdict::Syntactic { .. } | engine::Verdict::Product { .. } | engine::Verdict::WeightedSum { .. } | engine::Verdict::Tie { .. }) = a; }
fn f366(a: engine::Verdict) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f367(a: &engine::Way) { if let engine::Way { rule: _rule, children: _children, .. } = a { let _: &Option<engine::RuleId> = _rule; let _: &Vec<engine::Part> = _children; } }
fn f368(a: engine::Way) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f369(a: engine::WordId) -> usize { engine::WordId::index(a) }
fn f370(a: engine::WordId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f371(a: &[(Vec<Option<usize>>, f64)], b: Option<f64>) -> engine::Estimate { engine::estimate_confidence(a, b) }
fn f372(a: &str) -> Vec<String> { engine::unknown_word_classes(a) }
fn f373() -> formats::Attachment { formats::Attachment::Verb }
fn f374() -> formats::Attachment { formats::Attachment::Noun }
fn f375(a: formats::Attachment) { let (formats::Attachment::Verb { .. } | formats::Attachment::Noun { .. }) = a; }
fn f376(a: formats::Attachment) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f377(a: &formats::BadRecord) { if let formats::BadRecord { line: _line, span: _span, message: _message, .. } = a { let _: &usize = _line; let _: &std::ops::Range<usize> = _span; let _: &String = _message; } }
fn f378(a: formats::BadRecord) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f379(a: &formats::Bunsetsu) { if let formats::Bunsetsu { morphemes: _morphemes, head: _head, kind: _kind, .. } = a { let _: &std::ops::Range<usize> = _morphemes; let _: &Option<usize> = _head; let _: &char = _kind; } }
fn f380(a: formats::Bunsetsu) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f381(_0: std::io::Error) -> formats::DecodeError { formats::DecodeError::Io(_0) }
fn f382() -> formats::DecodeError { formats::DecodeError::TooLarge }
fn f383() -> formats::DecodeError { formats::DecodeError::Binary }
fn f384(_0: usize) -> formats::DecodeError { formats::DecodeError::BinaryLine(_0) }
fn f385(_0: &'static str) -> formats::DecodeError { formats::DecodeError::Unsupported(_0) }
fn f386(_line: usize, _encoding: formats::Encoding) -> formats::DecodeError { formats::DecodeError::Malformed { line: _line, encoding: _encoding } }
fn f387(a: formats::DecodeError) -> impl From<std::io::Error> + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f388(_text: String, _encoding: formats::Encoding) -> formats::Decoded { formats::Decoded { text: _text, encoding: _encoding } }
fn f389(a: &formats::Decoded, b: Option<formats::Encoding>) -> Option<formats::Doubt> { formats::Decoded::doubt(a, b) }
fn f390(a: formats::Decoded) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f391(a: &formats::Doubt) { if let formats::Doubt { line: _line, message: _message, .. } = a { let _: &usize = _line; let _: &String = _message; } }
fn f392(a: formats::Doubt) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f393(a: formats::EncodeError) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f394(a: formats::Encoding, b: &str, c: Option<formats::Encoding>) -> Result<Vec<u8>, formats::EncodeError> { formats::Encoding::encode_file(a, b, c) }
fn f395(a: formats::Encoding, b: &str) -> Result<Vec<u8>, formats::EncodeError> { formats::Encoding::encode(a, b) }
fn f396(a: formats::Encoding) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::str::FromStr<Err = formats::UnknownEncoding> { a }
fn f397() -> formats::Format { formats::Format::Penn }
fn f398() -> formats::Format { formats::Format::Knp }
fn f399() -> formats::Format { formats::Format::Cabocha }
fn f400() -> formats::Format { formats::Format::Conllu }
fn f401() -> formats::Format { formats::Format::Quadruples }
fn f402() -> formats::Format { formats::Format::Tagged }
fn f403() -> formats::Format { formats::Format::Plain }
fn f404() -> impl Iterator<Item = formats::Format> { formats::Format::all() }
fn f405(a: &str) -> formats::Format { formats::Format::recognise(a) }
fn f406(a: formats::Format) -> &'static str { formats::Format::name(a) }
fn f407(a: formats::Format) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::str::FromStr<Err = formats::UnknownFormat> { a }
fn f408(_head: Option<usize>, _function: Option<String>, _lemma: Option<String>, _confidence: Option<f64>, _open: bool) -> formats::Link { formats::Link { head: _head, function: _function, lemma: _lemma, confidence: _confidence, open: _open } }
fn f409(a: &engine::Reading, b: Option<&engine::Confidence>) -> Vec<formats::Link> { formats::Link::all_of(a, b) }
fn f410(a: &formats::Link) -> bool { formats::Link::is_doubtful(a) }
fn f411(a: formats::Link) -> impl Clone + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: usize = formats::MAX_FILE_BYTES;
const _: usize = formats::MAX_LINE_BYTES;
const _: usize = formats::MAX_RECORD_BYTES;
fn f415(a: &formats::Morpheme) { if let formats::Morpheme { form: _form, lemma: _lemma, tag: _tag, fine_tag: _fine_tag, inflection: _inflection, relation: _relation, annotation: _annotation, .. } = a { let _: &String = _form; let _: &Option<String> = _lemma; let _: &Option<String> = _tag; let _: &Option<String> = _fine_tag; let _: &Option<String> = _inflection; let _: &Option<String> = _relation; let _: &Option<String> = _annotation; } }
fn f416(a: &str) -> formats::Morpheme { formats::Morpheme::new(a) }
fn f417(a: formats::Morpheme) -> impl Clone + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f418<'a>(a: &'a str, b: Option<formats::Format>) -> formats::Reader<'a> { formats::Reader::new(a, b) }
fn f419<'a>(a: impl std::io::Read + Send + 'a, b: Option<formats::Encoding>, c: Option<formats::Format>) -> Result<formats::Reader<'a>, formats::DecodeError> { formats::Reader::streaming(a, b, c) }
fn f420<'a>(a: &formats::Reader<'a>) -> formats::Format { formats::Reader::format(a) }
fn f421<'a>(a: &mut formats::Reader<'a>, b: &engine::Grammar) { formats::Reader::recognise_for(a, b) }
fn f422<'a>(a: &mut formats::Reader<'a>, b: &engine::Grammar) { formats::Reader::adapt_to(a, b) }
fn f423<'this, 'a>(a: &'this formats::Reader<'a>) -> Option<&'this formats::Doubt> { formats::Reader::doubt(a) }
fn f424<'a>(a: formats::Reader<'a>) -> std::io::Result<()> { formats::Reader::finish(a) }
fn f425<'a>(a: formats::Reader<'a>) -> impl Send + Unpin { a }
fn f426(a: formats::Reader<'_>) -> impl Iterator<Item = Result<formats::Sentence, formats::BadRecord>> { a }
fn f427(a: &formats::Sentence) { if let formats::Sentence { line: _line, span: _span, id: _id, morphemes: _morphemes, tree: _tree, node_spans: _node_spans, heads: _heads, bunsetsu: _bunsetsu, attachment: _attachment, .. } = a { let _: &usize = _line; let _: &std::ops::Range<usize> = _span; let _: &Option<String> = _id; let _: &Vec<formats::Morpheme> = _morphemes; let _: &Option<engine::Tree> = _tree; let _: &Vec<std::ops::Range<usize>> = _node_spans; let _: &Option<Vec<Option<usize>>> = _heads; let _: &Vec<formats::Bunsetsu> = _bunsetsu; let _: &Option<formats::Attachment> = _attachment; } }
fn f428(a: &mut formats::Sentence, b: impl Fn(&str) -> &str) { formats::Sentence::relabel(a, b) }
fn f429(a: &mut formats::Sentence, b: &engine::Grammar) { formats::Sentence::fit_to(a, b) }
fn f430(a: &str) -> formats::Sentence { formats::Sentence::from_words(a) }
fn f431(a: engine::Tree) -> formats::Sentence { formats::Sentence::from_tree(a) }
fn f432<'this>(a: &'this formats::Sentence) -> impl ExactSizeIterator<Item = &'this str> + Clone { formats::Sentence::words(a) }
fn f433(a: &formats::Sentence, b: std::ops::Range<usize>) -> String { formats::Sentence::text(a, b) }
fn f434(a: formats::Sentence) -> impl Clone + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f435(a: formats::UnknownEncoding) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f436(a: formats::UnknownFormat) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f437(a: &formats::Sentence, b: &[formats::Link]) -> String { formats::conllu::write(a, b) }
fn f438(a: &formats::csv::Row) { if let formats::csv::Row { line: _line, cells: _cells, separator: _separator, .. } = a { let _: &usize = _line; let _: &Vec<String> = _cells; let _: &char = _separator; } }
fn f439(a: formats::csv::Row) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f440(a: &str) -> Option<f64> { formats::csv::number(a) }
fn f441(a: &str) -> Vec<formats::csv::Row> { formats::csv::read_rows(a) }
fn f442(a: &[u8], b: Option<formats::Encoding>) -> Result<formats::Decoded, formats::DecodeError> { formats::decode(a, b) }
fn f443(a: &str) -> usize { formats::display_width(a) }
const _: f64 = formats::draw::DOUBTFUL;
fn f445(a: &[&str], b: &[formats::Link]) -> String { formats::draw::arcs(a, b) }
fn f446(a: &[Vec<String>]) -> String { formats::draw::table(a) }
fn f447(a: &engine::Tree) -> String { formats::draw::tree(a) }
fn f448(a: &engine::Tree, b: usize) -> (String, Vec<std::ops::Range<usize>>) { formats::draw::tree_with_labels(a, b) }
fn f449(a: &engine::Tree, b: usize) -> String { formats::draw::tree_within(a, b) }
fn f450(a: &str) -> usize { formats::escape::display_width(a) }
fn f451(a: &str) -> std::borrow::Cow<'_, str> { formats::escape::json(a) }
fn f452(a: &str) -> std::borrow::Cow<'_, str> { formats::escape::markdown(a) }
fn f453(a: &str) -> String { formats::escape::markdown_block(a) }
fn f454(a: &str) -> String { formats::escape::markdown_code(a) }
fn f455(a: &str) -> std::borrow::Cow<'_, str> { formats::escape::terminal(a) }
fn f456(a: &str) -> std::borrow::Cow<'_, str> { formats::escape::xml(a) }
fn f457(a: &formats::Sentence, b: &[formats::Link]) -> String { formats::knp::write(a, b) }
fn f458(a: &str) -> std::borrow::Cow<'_, str> { formats::nfc(a) }
fn f459(a: impl std::fmt::Display, b: &str) -> String { formats::number::counted(a, b) }
fn f460(a: f64) -> String { formats::number::decimal(a) }
fn f461(a: f64) -> String { formats::number::probability(a) }
fn f462(a: &engine::Count) -> String { formats::number::readings(a) }
fn f463(a: &str) -> &str { formats::penn::category(a) }
fn f464(a: &str) -> impl Iterator<Item = &str> { formats::penn::function_tags(a) }
fn f465(a: &str) -> Result<engine::Tree, formats::BadRecord> { formats::penn::read_tree(a) }
fn f466(a: &str) -> std::borrow::Cow<'_, str> { formats::penn::unescape_label(a) }
fn f467(a: &str) -> std::borrow::Cow<'_, str> { formats::penn::unescape_word(a) }
fn f468(a: &engine::Tree) -> String { formats::penn::write(a) }
fn f469(a: engine::Node<'_>) -> String { formats::penn::write_node(a) }
fn f470(a: impl std::io::Read, b: Option<formats::Encoding>) -> Result<formats::Decoded, formats::DecodeError> { formats::read_text(a, b) }
fn f471(_title: String, _x_label: String, _y_label: String, _curves: Vec<formats::svg::Curve>, _diagonal: bool) -> formats::svg::Chart { formats::svg::Chart { title: _title, x_label: _x_label, y_label: _y_label, curves: _curves, diagonal: _diagonal } }
fn f472(a: formats::svg::Chart) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f473(_name: String, _points: Vec<(f64, f64)>) -> formats::svg::Curve { formats::svg::Curve { name: _name, points: _points } }
fn f474(a: formats::svg::Curve) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f475(_caption: String, _tree: engine::Tree, _links: Vec<formats::Link>) -> formats::svg::Figure { formats::svg::Figure { caption: _caption, tree: _tree, links: _links } }
fn f476(a: formats::svg::Figure) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f477(a: &[formats::svg::Chart]) -> String { formats::svg::plot(a) }
fn f478(a: &engine::Tree, b: &[formats::Link]) -> String { formats::svg::reading(a, b) }
fn f479(a: &[formats::svg::Figure]) -> String { formats::svg::readings(a) }
fn f480(_0: &'static str, _1: std::io::Error) -> formats::wordnet::Error { formats::wordnet::Error::Unreadable(_0, _1) }
fn f481(_0: &'static str) -> formats::wordnet::Error { formats::wordnet::Error::Empty(_0) }
fn f482(a: formats::wordnet::Error) -> impl Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f483() -> formats::wordnet::PartOfSpeech { formats::wordnet::PartOfSpeech::Noun }
fn f484() -> formats::wordnet::PartOfSpeech { formats::wordnet::PartOfSpeech::Verb }
fn f485(a: formats::wordnet::PartOfSpeech) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f486(a: formats::wordnet::SynsetId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f487(a: impl FnMut(&str) -> std::io::Result<String>) -> Result<formats::wordnet::WordNet, formats::wordnet::Error> { formats::wordnet::WordNet::read(a) }
fn f488(a: &formats::wordnet::WordNet, b: &str, c: formats::wordnet::PartOfSpeech) -> Option<String> { formats::wordnet::WordNet::lemma(a, b, c) }
fn f489<'this>(a: &'this formats::wordnet::WordNet, b: &str, c: formats::wordnet::PartOfSpeech) -> &'this [formats::wordnet::SynsetId] { formats::wordnet::WordNet::senses(a, b, c) }
fn f490<'this>(a: &'this formats::wordnet::WordNet, b: formats::wordnet::SynsetId) -> &'this [formats::wordnet::SynsetId] { formats::wordnet::WordNet::hypernyms(a, b) }
fn f491(a: &formats::wordnet::WordNet, b: formats::wordnet::SynsetId) -> String { formats::wordnet::WordNet::name(a, b) }
fn f492<'this>(a: &'this formats::wordnet::WordNet) -> &'this [(&'static str, formats::BadRecord)] { formats::wordnet::WordNet::skipped(a) }
fn f493(a: formats::wordnet::WordNet) -> impl Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f494() { struct Own; impl learn::Progress for Own { fn begin(self: &Self, stage: &str, steps: usize) -> () { loop {} } fn advance(self: &Self, steps: usize) -> () { loop {} } } }
fn f495(a: &((dyn learn::Progress + 'static)), b: &str, c: usize) { learn::Progress::begin(a, b, c) }
fn f496(a: &((dyn learn::Progress + 'static)), b: usize) { learn::Progress::advance(a, b) }
fn f497(a: learn::Quiet) -> impl learn::Progress { a }
fn f498() -> learn::Quiet { learn::Quiet }
fn f499(a: learn::Quiet) -> impl Clone + Copy + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + learn::Progress + std::fmt::Debug { a }
fn f500() -> learn::attach::Estimator { learn::attach::Estimator::None }
fn f501() -> learn::attach::Estimator { learn::attach::Estimator::Kernel }
fn f502() -> learn::attach::Estimator { learn::attach::Estimator::Interpolate }
fn f503() -> learn::attach::Estimator { learn::attach::Estimator::Backoff }
fn f504(a: learn::attach::Estimator) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f505(a: &[formats::Sentence], b: &formats::wordnet::WordNet, c: learn::attach::Estimator, d: &dyn learn::Progress) -> Option<String> { learn::attach::learn(a, b, c, d) }
fn f506(a: &engine::Grammar, b: &engine::Child) -> String { learn::child_text(a, b) }
fn f507(a: &learn::dependency::Comparison) { if let learn::dependency::Comparison { model: _model, parameters: _parameters, perplexity: _perplexity, .. } = a { let _: &String = _model; let _: &usize = _parameters; let _: &f64 = _perplexity; } }
fn f508(a: learn::dependency::Comparison) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f509(_0: usize) -> learn::dependency::Error { learn::dependency::Error::Categories(_0) }
fn f510(_0: f64) -> learn::dependency::Error { learn::dependency::Error::Smoothing(_0) }
fn f511(_0: f64) -> learn::dependency::Error { learn::dependency::Error::HeldOut(_0) }
fn f512() -> learn::dependency::Error { learn::dependency::Error::Empty }
fn f513(a: learn::dependency::Error) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
const _: [&str; 10] = learn::dependency::FUNCTION_TAGS;
fn f515() -> learn::dependency::Form { learn::dependency::Form::Dependency }
fn f516() -> learn::dependency::Form { learn::dependency::Form::ChomskyNormal }
fn f517(a: learn::dependency::Form) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f518(a: &learn::dependency::Learned) -> String { learn::dependency::Learned::text(a) }
fn f519<'this>(a: &'this learn::dependency::Learned) -> &'this [learn::dependency::Pass] { learn::dependency::Learned::passes(a) }
fn f520(a: &learn::dependency::Learned) -> usize { learn::dependency::Learned::function_words(a) }
fn f521(a: &learn::dependency::Learned, b: &[formats::Sentence]) -> Vec<learn::dependency::Comparison> { learn::dependency::Learned::compare(a, b) }
fn f522(a: learn::dependency::Learned) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: usize = learn::dependency::MAX_CATEGORIES;
fn f524(a: &learn::dependency::Pass) { if let learn::dependency::Pass { log_probability: _log_probability, perplexity: _perplexity, held_out_perplexity: _held_out_perplexity, .. } = a { let _: &f64 = _log_probability; let _: &f64 = _perplexity; let _: &Option<f64> = _held_out_perplexity; } }
fn f525(a: learn::dependency::Pass) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f526(a: &learn::dependency::Settings) { if let learn::dependency::Settings { form: _form, categories: _categories, seed: _seed, passes: _passes, smoothing: _smoothing, held_out: _held_out, least_count: _least_count, function_tags: _function_tags, .. } = a { let _: &learn::dependency::Form = _form; let _: &usize = _categories; let _: &u64 = _seed; let _: &usize = _passes; let _: &f64 = _smoothing; let _: &f64 = _held_out; let _: &usize = _least_count; let _: &Vec<String> = _function_tags; } }
fn f527(a: learn::dependency::Settings) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f528(a: &engine::Grammar) -> Option<learn::dependency::WordClasses> { learn::dependency::WordClasses::of(a) }
fn f529(a: &learn::dependency::WordClasses, b: &[engine::Token]) -> Vec<engine::Token> { learn::dependency::WordClasses::tokens(a, b) }
fn f530(a: learn::dependency::WordClasses) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f531(a: &[formats::Sentence], b: &learn::dependency::Settings, c: &dyn learn::Progress) -> Result<learn::dependency::Learned, learn::dependency::Error> { learn::dependency::learn(a, b, c) }
fn f532(a: &learn::eval::Attachments) { if let learn::eval::Attachments { total: _total, right: _right, undecided: _undecided, .. } = a { let _: &usize = _total; let _: &usize = _right; let _: &usize = _undecided; } }
fn f533(a: &learn::eval::Attachments) -> f64 { learn::eval::Attachments::accuracy(a) }
fn f534(a: &learn::eval::Attachments) -> f64 { learn::eval::Attachments::undecided_share(a) }
fn f535(a: &learn::eval::Attachments) -> f64 { learn::eval::Attachments::wrong_share(a) }
fn f536(a: learn::eval::Attachments) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f537(a: &learn::eval::Brackets) { if let learn::eval::Brackets { matched: _matched, gold: _gold, found: _found, .. } = a { let _: &usize = _matched; let _: &usize = _gold; let _: &usize = _found; } }
fn f538(a: &learn::eval::Brackets) -> f64 { learn::eval::Brackets::precision(a) }
fn f539(a: &learn::eval::Brackets) -> f64 { learn::eval::Brackets::recall(a) }
fn f540(a: &learn::eval::Brackets) -> f64 { learn::eval::Brackets::f1(a) }
fn f541(a: learn::eval::Brackets) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f542(a: &learn::eval::CalibrationBin) { if let learn::eval::CalibrationBin { from: _from, to: _to, count: _count, confidence: _confidence, accuracy: _accuracy, .. } = a { let _: &f64 = _from; let _: &f64 = _to; let _: &usize = _count; let _: &f64 = _confidence; let _: &f64 = _accuracy; } }
fn f543(a: learn::eval::CalibrationBin) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f544(a: &learn::eval::CoveragePoint) { if let learn::eval::CoveragePoint { threshold: _threshold, coverage: _coverage, accuracy: _accuracy, .. } = a { let _: &f64 = _threshold; let _: &f64 = _coverage; let _: &f64 = _accuracy; } }
fn f545(a: learn::eval::CoveragePoint) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f546(a: &learn::eval::Evaluation) { if let learn::eval::Evaluation { sentences: _sentences, parsed: _parsed, with_unknown_words: _with_unknown_words, stopped: _stopped, left_out: _left_out, mean_readings: _mean_readings, gold_kept: _gold_kept, exact: _exact, brackets: _brackets, attachments: _attachments, coverage_accuracy: _coverage_accuracy, calibration: _calibration, perplexity: _perplexity, .. } = a { let _: &usize = _sentences; let _: &usize = _parsed; let _: &usize = _with_unknown_words; let _: &Vec<(usize, engine::Stopped)> = _stopped; let _: &Vec<learn::eval::Measure> = _left_out; let _: &Option<f64> = _mean_readings; let _: &Option<f64> = _gold_kept; let _: &Option<f64> = _exact; let _: &Option<learn::eval::Brackets> = _brackets; let _: &Option<learn::eval::Attachments> = _attachments; let _: &Vec<learn::eval::CoveragePoint> = _coverage_accuracy; let _: &Vec<learn::eval::CalibrationBin> = _calibration; let _: &Option<learn::eval::Perplexity> = _perplexity; } }
fn f547(a: learn::eval::Evaluation) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f548() -> learn::eval::Measure { learn::eval::Measure::Readings }
fn f549() -> learn::eval::Measure { learn::eval::Measure::Perplexity }
fn f550() -> learn::eval::Measure { learn::eval::Measure::Confidence }
fn f551(a: learn::eval::Measure) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f552(a: &learn::eval::Perplexity) { if let learn::eval::Perplexity { log_probability: _log_probability, events: _events, without_probability: _without_probability, .. } = a { let _: &f64 = _log_probability; let _: &usize = _events; let _: &usize = _without_probability; } }
fn f553(a: &learn::eval::Perplexity) -> Option<f64> { learn::eval::Perplexity::value(a) }
fn f554(a: learn::eval::Perplexity) -> impl Clone + Copy + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f555(a: &learn::eval::Settings) { if let learn::eval::Settings { tags: _tags, required: _required, only_required: _only_required, budget: _budget, .. } = a { let _: &learn::tokens::Tags = _tags; let _: &Vec<learn::eval::Measure> = _required; let _: &bool = _only_required; let _: &engine::Budget = _budget; } }
fn f556(a: learn::eval::Settings) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f557(a: &engine::Grammar, b: &[formats::Sentence], c: &learn::eval::Settings, d: &dyn learn::Progress) -> learn::eval::Evaluation { learn::eval::evaluate(a, b, c, d) }
fn f558(a: &formats::Sentence, b: &learn::tokens::Tokenizer<'_>) -> Vec<(std::ops::Range<usize>, std::ops::Range<usize>)> { learn::eval::gold_dependencies(a, b) }
fn f559<'a>(a: &'a [engine::Tree], b: usize) -> learn::forbid::Gold<'a> { learn::forbid::Gold::new(a, b) }
fn f560<'a>(a: learn::forbid::Gold<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f561(a: &learn::forbid::Learned) { if let learn::forbid::Learned { forbidden: _forbidden, set_aside: _set_aside, skipped: _skipped, .. } = a { let _: &Vec<(engine::Pattern, learn::forbid::Reason)> = _forbidden; let _: &Vec<(engine::Pattern, usize)> = _set_aside; let _: &Vec<(usize, learn::forbid::Skip)> = _skipped; } }
fn f562(a: &learn::forbid::Learned, b: &engine::Grammar, c: &str, d: &dyn Fn(usize) -> String) -> String { learn::forbid::Learned::text(a, b, c, d) }
fn f563(a: learn::forbid::Learned) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f564(_0: usize) -> learn::forbid::Reason { learn::forbid::Reason::WrongReadingOf(_0) }
fn f565(_readings: f64, _sentences: usize) -> learn::forbid::Reason { learn::forbid::Reason::Removes { readings: _readings, sentences: _sentences } }
fn f566(a: learn::forbid::Reason) -> impl Clone + Copy + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f567(a: &learn::forbid::Settings) { if let learn::forbid::Settings { most_readings: _most_readings, most_patterns: _most_patterns, least_sentences: _least_sentences, budget: _budget, .. } = a { let _: &u64 = _most_readings; let _: &usize = _most_patterns; let _: &Option<usize> = _least_sentences; let _: &engine::Budget = _budget; } }
fn f568(a: learn::forbid::Settings) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f569(_0: String) -> learn::forbid::Skip { learn::forbid::Skip::Underivable(_0) }
fn f570(_0: String) -> learn::forbid::Skip { learn::forbid::Skip::WrongRoot(_0) }
fn f571() -> learn::forbid::Skip { learn::forbid::Skip::Blocked }
fn f572(_0: engine::Count, _1: u64) -> learn::forbid::Skip { learn::forbid::Skip::TooAmbiguous(_0, _1) }
fn f573() -> learn::forbid::Skip { learn::forbid::Skip::TooLarge }
fn f574(_0: engine::Stopped) -> learn::forbid::Skip { learn::forbid::Skip::Stopped(_0) }
fn f575(a: learn::forbid::Skip) -> impl Clone + From<engine::Stopped> + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f576(a: &engine::Grammar, b: learn::forbid::Gold<'_>, c: &learn::forbid::Settings, d: &dyn learn::Progress) -> learn::forbid::Learned { learn::forbid::from_wrong_readings(a, b, c, d) }
fn f577(a: &engine::Grammar, b: learn::forbid::Gold<'_>, c: &learn::forbid::Settings, d: &dyn learn::Progress) -> learn::forbid::Learned { learn::forbid::generalised(a, b, c, d) }
fn f578(a: &learn::fuzzy::Learned) { if let learn::fuzzy::Learned { degrees: _degrees, scale: _scale, columns: _columns, guessed_header: _guessed_header, skipped: _skipped, .. } = a { let _: &Vec<([String; 3], f64)> = _degrees; let _: &Option<(f64, f64)> = _scale; let _: &Vec<usize> = _columns; let _: &Option<usize> = _guessed_header; let _: &Vec<(usize, learn::fuzzy::Skip)> = _skipped; } }
fn f579(a: &learn::fuzzy::Learned) -> String { learn::fuzzy::Learned::text(a) }
fn f580(a: learn::fuzzy::Learned) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f581(a: &learn::fuzzy::Settings) { if let learn::fuzzy::Settings { scale: _scale, are_ratios: _are_ratios, .. } = a { let _: &Option<(f64, f64)> = _scale; let _: &bool = _are_ratios; } }
fn f582(a: learn::fuzzy::Settings) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f583(_0: &'static str) -> learn::fuzzy::Skip { learn::fuzzy::Skip::Lacks(_0) }
fn f584() -> learn::fuzzy::Skip { learn::fuzzy::Skip::TooWide }
fn f585(_0: String) -> learn::fuzzy::Skip { learn::fuzzy::Skip::Split(_0) }
fn f586() -> learn::fuzzy::Skip { learn::fuzzy::Skip::OpenQuote }
fn f587(_0: String, _1: f64, _2: f64) -> learn::fuzzy::Skip { learn::fuzzy::Skip::Rating(_0, _1, _2) }
fn f588(_0: String) -> learn::fuzzy::Skip { learn::fuzzy::Skip::Ratio(_0) }
fn f589(_0: String) -> learn::fuzzy::Skip { learn::fuzzy::Skip::Prior(_0) }
fn f590() -> learn::fuzzy::Skip { learn::fuzzy::Skip::Mixed }
fn f591(a: learn::fuzzy::Skip) -> impl Clone + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f592(a: &str, b: &learn::fuzzy::Settings) -> learn::fuzzy::Learned { learn::fuzzy::learn(a, b) }
fn f593(a: &engine::Grammar, b: &engine::Pattern) -> String { learn::pattern_text(a, b) }
fn f594(a: &learn::rules::Context) { if let learn::rules::Context { parent: _parent, siblings: _siblings, refined: _refined, .. } = a { let _: &bool = _parent; let _: &Option<usize> = _siblings; let _: &bool = _refined; } }
fn f595(a: learn::rules::Context) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f596(a: &learn::rules::Learned) { if let learn::rules::Learned { text: _text, skipped: _skipped, .. } = a { let _: &Option<String> = _text; let _: &Vec<(usize, learn::rules::Unusable)> = _skipped; } }
fn f597(a: learn::rules::Learned) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f598(a: &learn::rules::Settings) { if let learn::rules::Settings { context: _context, prepositions: _prepositions, .. } = a { let _: &learn::rules::Context = _context; let _: &usize = _prepositions; } }
fn f599(a: learn::rules::Settings) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f600() -> learn::rules::Unusable { learn::rules::Unusable::NoStructure }
fn f601() -> learn::rules::Unusable { learn::rules::Unusable::Crossing }
fn f602() -> learn::rules::Unusable { learn::rules::Unusable::Backward }
fn f603() -> learn::rules::Unusable { learn::rules::Unusable::SeveralRoots }
fn f604(_0: usize) -> learn::rules::Unusable { learn::rules::Unusable::TooLong(_0) }
fn f605(a: learn::rules::Unusable) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f606(a: &[formats::Sentence]) -> bool { learn::rules::is_bunsetsu_treebank(a) }
fn f607(a: &[formats::Sentence], b: learn::rules::Settings, c: &dyn learn::Progress) -> learn::rules::Learned { learn::rules::learn(a, b, c) }
fn f608() -> learn::tokens::Tags { learn::tokens::Tags::Given }
fn f609() -> learn::tokens::Tags { learn::tokens::Tags::Hidden }
fn f610(a: learn::tokens::Tags) { let (learn::tokens::Tags::Given { .. } | learn::tokens::Tags::Hidden { .. }) = a; }
fn f611(a: learn::tokens::Tags) -> impl Clone + Copy + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f612<'a>(a: &'a engine::Grammar) -> learn::tokens::Tokenizer<'a> { learn::tokens::Tokenizer::new(a) }
fn f613<'a>(a: &learn::tokens::Tokenizer<'a>, b: &formats::Sentence, c: learn::tokens::Tags) -> Vec<engine::Token> { learn::tokens::Tokenizer::tokens(a, b, c) }
fn f614<'a>(a: &learn::tokens::Tokenizer<'a>, b: &formats::Sentence) -> bool { learn::tokens::Tokenizer::reads_bunsetsu(a, b) }
fn f615<'a>(a: learn::tokens::Tokenizer<'a>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f616(a: &learn::weights::Learned) { if let learn::weights::Learned { probabilities: _probabilities, log_likelihoods: _log_likelihoods, skipped: _skipped, .. } = a { let _: &Vec<f64> = _probabilities; let _: &Vec<f64> = _log_likelihoods; let _: &Vec<(usize, learn::weights::Skip)> = _skipped; } }
fn f617(a: learn::weights::Learned) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f618(a: &learn::weights::Settings) { if let learn::weights::Settings { passes: _passes, smoothing: _smoothing, budget: _budget, .. } = a { let _: &usize = _passes; let _: &f64 = _smoothing; let _: &engine::Budget = _budget; } }
fn f619(a: learn::weights::Settings) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f620(_0: String) -> learn::weights::Skip { learn::weights::Skip::UnknownWord(_0) }
fn f621() -> learn::weights::Skip { learn::weights::Skip::NoReading }
fn f622() -> learn::weights::Skip { learn::weights::Skip::Impossible }
fn f623(_0: engine::Stopped) -> learn::weights::Skip { learn::weights::Skip::Stopped(_0) }
fn f624(a: learn::weights::Skip) -> impl Clone + From<engine::Stopped> + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f625(a: &engine::Grammar, b: &[Vec<engine::Token>], c: &learn::weights::Settings, d: &dyn learn::Progress) -> learn::weights::Learned { learn::weights::learn(a, b, c, d) }
fn f626(a: &analysis::Analysis, b: &engine::Budget) -> Result<analysis::CheckedExamples, engine::Stopped> { analysis::Analysis::check_examples(a, b) }
fn f627(a: &analysis::Analysis, b: &engine::Budget, c: &dyn learn::Progress) -> Result<Vec<analysis::Finding>, engine::Stopped> { analysis::Analysis::example_findings(a, b, c) }
fn f628(a: &analysis::Analysis, b: &analysis::Example, c: &mut engine::Parser, d: &engine::Budget) -> analysis::Outcome { analysis::Analysis::outcome(a, b, c, d) }
fn f629<'this>(a: &'this analysis::Analysis) -> &'this [analysis::Example] { analysis::Analysis::examples(a) }
fn f630(a: &analysis::Analysis, b: analysis::FileId, c: usize) -> Option<usize> { analysis::Analysis::example_at(a, b, c) }
fn f631<'this>(a: &'this analysis::Analysis) -> &'this [Option<engine::Reading>] { analysis::Analysis::gold_derivations(a) }
fn f632(a: &analysis::Analysis, b: engine::CategoryId) -> Vec<analysis::Fix> { analysis::Analysis::probability_fixes(a, b) }
fn f633(a: &analysis::Analysis, b: analysis::Place) -> analysis::Edit { analysis::Analysis::remove_statement(a, b) }
fn f634(a: &analysis::Analysis, b: analysis::Place, c: &str) -> analysis::Edit { analysis::Analysis::insert_after(a, b, c) }
fn f635(a: &analysis::Analysis, b: &[engine::Token], c: &mut engine::Parser, d: &engine::Budget) -> String { analysis::Analysis::why_no_reading(a, b, c, d) }
fn f636(a: &analysis::Analysis) -> Vec<analysis::Finding> { analysis::Analysis::grammar_findings(a) }
fn f637(a: &analysis::Analysis, b: &[f64], c: &dyn Fn(&std::path::Path) -> String) -> analysis::Reweighted { analysis::Analysis::reweighted(a, b, c) }
fn f638<'this>(a: &'this analysis::Analysis, b: engine::RuleId) -> analysis::RuleSource<'this> { analysis::Analysis::rule_source(a, b) }
fn f639<'this>(a: &'this analysis::Analysis, b: engine::EntryId) -> analysis::EntrySource<'this> { analysis::Analysis::entry_source(a, b) }
fn f640<'this>(a: &'this analysis::Analysis, b: engine::PatternId) -> analysis::PatternSource<'this> { analysis::Analysis::pattern_source(a, b) }
fn f641(a: &analysis::Analysis, b: analysis::FileId, c: syntax::Span) -> Vec<engine::RuleId> { analysis::Analysis::rules_in(a, b, c) }
fn f642(a: &analysis::Analysis, b: analysis::FileId, c: usize) -> Option<engine::RuleId> { analysis::Analysis::rule_at(a, b, c) }
fn f643(a: &analysis::Analysis, b: analysis::FileId, c: usize) -> Option<engine::EntryId> { analysis::Analysis::entry_at(a, b, c) }
fn f644(a: &analysis::Analysis, b: analysis::FileId, c: usize) -> Option<engine::PatternId> { analysis::Analysis::pattern_at(a, b, c) }
fn f645(a: &analysis::Analysis, b: engine::CategoryId) -> Option<analysis::Place> { analysis::Analysis::definition(a, b) }
fn f646(a: &analysis::Analysis, b: engine::RuleId) -> String { analysis::Analysis::rule_text(a, b) }
fn f647(a: &analysis::Analysis, b: engine::PatternId) -> String { analysis::Analysis::pattern_title(a, b) }
fn f648(a: &std::path::Path, b: &dyn analysis::FileSource) -> Result<analysis::Analysis, analysis::ReadError> { analysis::Analysis::load(a, b) }
fn f649(a: &analysis::Analysis, b: &dyn analysis::FileSource) -> Result<analysis::Analysis, analysis::ReadError> { analysis::Analysis::reload(a, b) }
fn f650(a: &analysis::Analysis, b: &[analysis::Edit]) -> analysis::Analysis { analysis::Analysis::edited(a, b) }
fn f651(a: &str) -> analysis::Analysis { analysis::Analysis::of_text(a) }
fn f652<'this>(a: &'this analysis::Analysis) -> &'this engine::Grammar { analysis::Analysis::grammar(a) }
fn f653<'this>(a: &'this analysis::Analysis) -> &'this [analysis::Finding] { analysis::Analysis::errors(a) }
fn f654(a: &analysis::Analysis) -> analysis::FileId { analysis::Analysis::root(a) }
fn f655<'this>(a: &'this analysis::Analysis) -> impl Iterator<Item = (analysis::FileId, &'this analysis::SourceFile)> { analysis::Analysis::files(a) }
fn f656<'this>(a: &'this analysis::Analysis, b: analysis::FileId) -> &'this analysis::SourceFile { analysis::Analysis::file(a, b) }
fn f657(a: &analysis::Analysis, b: &std::path::Path) -> Option<analysis::FileId> { analysis::Analysis::find_file(a, b) }
fn f658<'this>(a: &'this analysis::Analysis) -> &'this [std::path::PathBuf] { analysis::Analysis::watched_paths(a) }
fn f659<'this>(a: &'this analysis::Analysis) -> impl Iterator<Item = (analysis::FileId, &'this syntax::Statement)> { analysis::Analysis::statements(a) }
fn f660(a: &analysis::Analysis, b: analysis::FileId, c: syntax::Token) -> std::path::PathBuf { analysis::Analysis::linked_file(a, b, c) }
fn f661(a: &analysis::Analysis, b: analysis::Place) -> String { analysis::Analysis::describe(a, b) }
fn f662(a: analysis::Analysis) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f663(a: &analysis::CheckedExamples) { if let analysis::CheckedExamples { findings: _findings, outcomes: _outcomes, .. } = a { let _: &Vec<analysis::Finding> = _findings; let _: &Vec<analysis::Outcome> = _outcomes; } }
fn f664(a: analysis::CheckedExamples) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f665(_encoding: Option<formats::Encoding>) -> analysis::Disk { analysis::Disk { encoding: _encoding } }
fn f666(a: &analysis::Disk, b: &std::path::Path) -> Result<formats::Decoded, analysis::ReadError> { analysis::Disk::decode(a, b) }
fn f667(a: analysis::Disk) -> impl Clone + Copy + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + analysis::FileSource + std::fmt::Debug { a }
fn f668(_place: analysis::Place, _text: String) -> analysis::Edit { analysis::Edit { place: _place, text: _text } }
fn f669(a: analysis::Place, b: impl Into<String>) -> analysis::Edit { analysis::Edit::new(a, b) }
fn f670(a: analysis::Edit) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f671<'a>(a: &analysis::EntrySource<'a>) { if let analysis::EntrySource { file: _file, table: _table, row: _row, entry: _entry, .. } = a { let _: &analysis::FileId = _file; let _: &&'a syntax::Table = _table; let _: &&'a syntax::Row = _row; let _: &&'a syntax::Entry = _entry; } }
fn f672(a: &analysis::EntrySource<'_>) -> analysis::Place { analysis::EntrySource::place(a) }
fn f673<'a>(a: analysis::EntrySource<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f674(a: &analysis::Example) { if let analysis::Example { place: _place, tokens: _tokens, kind: _kind, .. } = a { let _: &analysis::Place = _place; let _: &Vec<engine::Token> = _tokens; let _: &analysis::ExampleKind = _kind; } }
fn f675<'this>(a: &'this analysis::Example) -> Option<&'this analysis::Gold> { analysis::Example::gold(a) }
fn f676(a: analysis::Example) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f677(_0: analysis::Gold) -> analysis::ExampleKind { analysis::ExampleKind::Gold(_0) }
fn f678(_heads: Vec<(std::ops::Range<usize>, std::ops::Range<usize>)>) -> analysis::ExampleKind { analysis::ExampleKind::Dependencies { heads: _heads } }
fn f679(_readings: Option<engine::Count>) -> analysis::ExampleKind { analysis::ExampleKind::Parse { readings: _readings } }
fn f680() -> analysis::ExampleKind { analysis::ExampleKind::Reject }
fn f681(a: analysis::ExampleKind) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f682(a: analysis::FileId) -> usize { analysis::FileId::index(a) }
fn f683(a: analysis::FileId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f684() { struct Own; impl analysis::FileSource for Own { fn read(self: &Self, path: &std::path::Path) -> Result<std::sync::Arc<str>, analysis::ReadError> { loop {} } } }
fn f685() { struct Own; impl analysis::FileSource for Own { fn read(self: &Self, path: &std::path::Path) -> Result<std::sync::Arc<str>, analysis::ReadError> { loop {} } fn identity(self: &Self, path: &std::path::Path) -> std::path::PathBuf { loop {} } } }
fn f686(a: &((dyn analysis::FileSource + 'static)), b: &std::path::Path) -> Result<std::sync::Arc<str>, analysis::ReadError> { analysis::FileSource::read(a, b) }
fn f687(a: &((dyn analysis::FileSource + 'static)), b: &std::path::Path) -> std::path::PathBuf { analysis::FileSource::identity(a, b) }
fn f688(a: analysis::Disk) -> impl analysis::FileSource { a }
fn f689(a: analysis::Overlay) -> impl analysis::FileSource { a }
fn f690(a: &analysis::Finding) { if let analysis::Finding { lint: _lint, severity: _severity, place: _place, message: _message, hint: _hint, related: _related, fixes: _fixes, .. } = a { let _: &analysis::Lint = _lint; let _: &analysis::Severity = _severity; let _: &analysis::Place = _place; let _: &String = _message; let _: &Option<String> = _hint; let _: &Vec<analysis::Related> = _related; let _: &Vec<analysis::Fix> = _fixes; } }
fn f691(a: analysis::Finding) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f692(a: &analysis::Fix) { if let analysis::Fix { title: _title, edits: _edits, needs_choice: _needs_choice, .. } = a { let _: &String = _title; let _: &Vec<analysis::Edit> = _edits; let _: &bool = _needs_choice; } }
fn f693(a: analysis::Fix) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f694(a: &analysis::Gold) { if let analysis::Gold { tree: _tree, nodes: _nodes, from: _from, .. } = a { let _: &engine::Tree = _tree; let _: &Vec<syntax::Span> = _nodes; let _: &Option<analysis::Place> = _from; } }
fn f695(a: analysis::Gold) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f696(_reading: Box<engine::Reading>, _rank: Option<engine::Rank>) -> analysis::GoldStatus { analysis::GoldStatus::Ranked { reading: _reading, rank: _rank } }
fn f697(_0: Vec<engine::PatternMatch>) -> analysis::GoldStatus { analysis::GoldStatus::Blocked(_0) }
fn f698(_0: Vec<usize>) -> analysis::GoldStatus { analysis::GoldStatus::Underivable(_0) }
fn f699() -> analysis::GoldStatus { analysis::GoldStatus::WrongRoot }
fn f700(_reading: Option<Box<engine::Reading>>, _is_exhaustive: bool) -> analysis::GoldStatus { analysis::GoldStatus::Attached { reading: _reading, is_exhaustive: _is_exhaustive } }
fn f701(a: analysis::GoldStatus) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f702() -> analysis::Lint { analysis::Lint::SyntaxError }
fn f703() -> analysis::Lint { analysis::Lint::MissingFile }
fn f704() -> analysis::Lint { analysis::Lint::IncludeCycle }
fn f705() -> analysis::Lint { analysis::Lint::OutOfRange }
fn f706() -> analysis::Lint { analysis::Lint::ThesaurusCycle }
fn f707() -> analysis::Lint { analysis::Lint::ForbiddenBlocksGold }
fn f708() -> analysis::Lint { analysis::Lint::GoldNotDerivable }
fn f709() -> analysis::Lint { analysis::Lint::GoldOutranked }
fn f710() -> analysis::Lint { analysis::Lint::NoReading }
fn f711() -> analysis::Lint { analysis::Lint::WrongReadingCount }
fn f712() -> analysis::Lint { analysis::Lint::AcceptedReject }
fn f713() -> analysis::Lint { analysis::Lint::SearchCutShort }
fn f714() -> analysis::Lint { analysis::Lint::EmptyTreebank }
fn f715() -> analysis::Lint { analysis::Lint::UndefinedCategory }
fn f716() -> analysis::Lint { analysis::Lint::UnproductiveCategory }
fn f717() -> analysis::Lint { analysis::Lint::DuplicateRule }
fn f718() -> analysis::Lint { analysis::Lint::ProbabilitySum }
fn f719() -> analysis::Lint { analysis::Lint::MissingHead }
fn f720() -> analysis::Lint { analysis::Lint::UnknownConcept }
fn f721() -> analysis::Lint { analysis::Lint::UnmatchableForbidden }
fn f722() -> analysis::Lint { analysis::Lint::BadSetting }
fn f723() -> analysis::Lint { analysis::Lint::UnreachableCategory }
fn f724() -> analysis::Lint { analysis::Lint::UnmatchableWord }
fn f725() -> analysis::Lint { analysis::Lint::UnaryCycle }
fn f726() -> analysis::Lint { analysis::Lint::ProbabilityLeak }
fn f727() -> analysis::Lint { analysis::Lint::RedundantForbidden }
fn f728() -> analysis::Lint { analysis::Lint::UnusedTableEntry }
fn f729() -> analysis::Lint { analysis::Lint::GoldTied }
const _: &[analysis::Lint] = analysis::Lint::ALL;
fn f731(a: analysis::Lint) -> &'static str { analysis::Lint::code(a) }
fn f732(a: analysis::Lint) -> analysis::Severity { analysis::Lint::severity(a) }
fn f733(a: analysis::Lint) -> analysis::Manual { analysis::Lint::manual(a) }
fn f734(a: &str) -> Option<analysis::Lint> { analysis::Lint::from_code(a) }
fn f735(a: &str) -> Option<analysis::Lint> { analysis::Lint::nearest(a) }
fn f736(a: analysis::Lint) -> &'static str { analysis::Lint::summary(a) }
fn f737(a: analysis::Lint) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::hash::Hash { a }
fn f738(a: &analysis::Manual) { if let analysis::Manual { summary: _summary, explanation: _explanation, example: _example, .. } = a { let _: &&'static str = _summary; let _: &&'static str = _explanation; let _: &Option<[&'static str; 2]> = _example; } }
fn f739(a: analysis::Manual) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f740(a: &analysis::Outcome) { if let analysis::Outcome { count: _count, best: _best, gold: _gold, stopped: _stopped, .. } = a { let _: &Option<engine::Count> = _count; let _: &Option<engine::Reading> = _best; let _: &Option<analysis::GoldStatus> = _gold; let _: &Option<engine::Stopped> = _stopped; } }
fn f741(a: analysis::Outcome) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f742(a: analysis::Disk) -> analysis::Overlay { analysis::Overlay::new(a) }
fn f743(a: &mut analysis::Overlay, b: impl AsRef<std::path::Path>, c: impl Into<std::sync::Arc<str>>) { analysis::Overlay::set(a, b, c) }
fn f744(a: &mut analysis::Overlay, b: impl AsRef<std::path::Path>) { analysis::Overlay::remove(a, b) }
fn f745(a: analysis::Overlay) -> impl Clone + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + analysis::FileSource + std::fmt::Debug { a }
fn f746<'a>(a: &analysis::PatternSource<'a>) { if let analysis::PatternSource { file: _file, statement: _statement, forbid: _forbid, .. } = a { let _: &analysis::FileId = _file; let _: &&'a syntax::Statement = _statement; let _: &&'a syntax::Forbid = _forbid; } }
fn f747(a: &analysis::PatternSource<'_>) -> analysis::Place { analysis::PatternSource::place(a) }
fn f748<'a>(a: analysis::PatternSource<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f749(_file: analysis::FileId, _span: syntax::Span) -> analysis::Place { analysis::Place { file: _file, span: _span } }
fn f750(a: analysis::FileId, b: syntax::Span) -> analysis::Place { analysis::Place::new(a, b) }
fn f751(a: analysis::Place) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f752(_line: usize, _column: usize) -> analysis::Position { analysis::Position { line: _line, column: _column } }
fn f753(a: analysis::Position) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::hash::Hash { a }
fn f754() -> analysis::ReadError { analysis::ReadError::Missing }
fn f755(_0: String) -> analysis::ReadError { analysis::ReadError::Unreadable(_0) }
fn f756(a: analysis::ReadError) -> impl Clone + Eq + From<std::io::Error> + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f757(a: &analysis::Related) { if let analysis::Related { place: _place, message: _message, .. } = a { let _: &analysis::Place = _place; let _: &String = _message; } }
fn f758(a: analysis::Related) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f759(a: &analysis::Reweighted) { if let analysis::Reweighted { text: _text, copied: _copied, .. } = a { let _: &String = _text; let _: &Vec<analysis::FileId> = _copied; } }
fn f760(a: analysis::Reweighted) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f761<'a>(a: &analysis::RuleSource<'a>) { if let analysis::RuleSource { file: _file, statement: _statement, rule: _rule, alternative: _alternative, .. } = a { let _: &analysis::FileId = _file; let _: &&'a syntax::Statement = _statement; let _: &&'a syntax::Rule = _rule; let _: &&'a syntax::Alternative = _alternative; } }
fn f762(a: &analysis::RuleSource<'_>) -> analysis::Place { analysis::RuleSource::place(a) }
fn f763<'a>(a: analysis::RuleSource<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f764() -> analysis::Severity { analysis::Severity::Info }
fn f765() -> analysis::Severity { analysis::Severity::Warning }
fn f766() -> analysis::Severity { analysis::Severity::Error }
fn f767(a: analysis::Severity) { let (analysis::Severity::Info { .. } | analysis::Severity::Warning { .. } | analysis::Severity::Error { .. }) = a; }
fn f768(a: analysis::Severity) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug + std::fmt::Display + std::hash::Hash { a }
fn f769<'this>(a: &'this analysis::SourceFile) -> &'this std::path::Path { analysis::SourceFile::path(a) }
fn f770<'this>(a: &'this analysis::SourceFile) -> &'this std::path::Path { analysis::SourceFile::identity(a) }
fn f771<'this>(a: &'this analysis::SourceFile) -> &'this str { analysis::SourceFile::text(a) }
fn f772<'this>(a: &'this analysis::SourceFile) -> &'this syntax::SyntaxTree { analysis::SourceFile::syntax(a) }
fn f773(a: &analysis::SourceFile) -> bool { analysis::SourceFile::is_grammar(a) }
fn f774(a: &analysis::SourceFile) -> bool { analysis::SourceFile::is_treebank(a) }
fn f775(a: &analysis::SourceFile, b: usize) -> analysis::Position { analysis::SourceFile::position(a, b) }
fn f776(a: &analysis::SourceFile, b: usize) -> Option<syntax::Span> { analysis::SourceFile::line(a, b) }
fn f777(a: analysis::SourceFile) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f778(a: &analysis::actions::Action) { if let analysis::actions::Action { kind: _kind, title: _title, edits: _edits, .. } = a { let _: &analysis::actions::ActionKind = _kind; let _: &String = _title; let _: &Vec<analysis::Edit> = _edits; } }
fn f779(a: analysis::actions::Action) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f780() -> analysis::actions::ActionKind { analysis::actions::ActionKind::KeepAsGold }
fn f781() -> analysis::actions::ActionKind { analysis::actions::ActionKind::ForbidWrongReading }
fn f782() -> analysis::actions::ActionKind { analysis::actions::ActionKind::ForbidTiedReading }
fn f783() -> analysis::actions::ActionKind { analysis::actions::ActionKind::NarrowPattern }
fn f784() -> analysis::actions::ActionKind { analysis::actions::ActionKind::RemovePattern }
fn f785(a: analysis::actions::ActionKind) -> Option<analysis::Lint> { analysis::actions::ActionKind::resolves(a) }
fn f786(a: analysis::actions::ActionKind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f787(a: &analysis::Analysis, b: analysis::FileId, c: std::ops::Range<usize>, d: &engine::Budget) -> Result<Vec<analysis::actions::Action>, engine::Stopped> { analysis::actions::at(a, b, c, d) }
fn f788<'a>(a: &str, b: impl IntoIterator<Item = &'a analysis::Edit>) -> String { analysis::apply_edits(a, b) }
fn f789(a: &[analysis::Finding]) -> Vec<analysis::Edit> { analysis::automatic_edits(a) }
fn f790(a: analysis::diff::Case) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f791(a: &analysis::diff::Change) { if let analysis::diff::Change { place: _place, sentence: _sentence, kinds: _kinds, old: _old, new: _new, is_about_heads: _is_about_heads, .. } = a { let _: &String = _place; let _: &String = _sentence; let _: &Vec<analysis::diff::ChangeKind> = _kinds; let _: &Result<analysis::diff::Parsed, engine::Stopped> = _old; let _: &Result<analysis::diff::Parsed, engine::Stopped> = _new; let _: &bool = _is_about_heads; } }
fn f792(a: &analysis::diff::Change) -> bool { analysis::diff::Change::is_regression(a) }
fn f793(a: analysis::diff::Change) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f794() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::GoldBroken }
fn f795() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::ExampleBroken }
fn f796() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::Lost }
fn f797() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::CutShort }
fn f798() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::GoldFixed }
fn f799() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::ExampleFixed }
fn f800() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::Gained }
fn f801() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::OtherBest }
fn f802() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::MoreAmbiguous }
fn f803() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::LessAmbiguous }
fn f804() -> analysis::diff::ChangeKind { analysis::diff::ChangeKind::NotCompared }
fn f805(a: analysis::diff::ChangeKind) -> bool { analysis::diff::ChangeKind::is_regression(a) }
fn f806(a: analysis::diff::ChangeKind) -> &'static str { analysis::diff::ChangeKind::name(a) }
fn f807(a: analysis::diff::ChangeKind) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f808(_0: Box<analysis::diff::Change>) -> analysis::diff::Compared { analysis::diff::Compared::Changed(_0) }
fn f809() -> analysis::diff::Compared { analysis::diff::Compared::Holds }
fn f810() -> analysis::diff::Compared { analysis::diff::Compared::Fails }
fn f811(a: analysis::diff::Compared) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f812<'a>(a: &'a analysis::Analysis, b: &'a analysis::Analysis) -> analysis::diff::Comparison<'a> { analysis::diff::Comparison::new(a, b) }
fn f813<'a>(a: &analysis::diff::Comparison<'a>) -> Vec<analysis::diff::Case> { analysis::diff::Comparison::examples(a) }
fn f814<'a>(a: &analysis::diff::Comparison<'a>) -> (usize, usize) { analysis::diff::Comparison::examples_added_and_removed(a) }
fn f815<'a>(a: &analysis::diff::Comparison<'a>, b: String, c: &formats::Sentence, d: learn::tokens::Tags) -> analysis::diff::Case { analysis::diff::Comparison::case(a, b, c, d) }
fn f816<'a>(a: &analysis::diff::Comparison<'a>, b: &analysis::diff::Case, c: &mut engine::Parser, d: &engine::Budget) -> Option<analysis::diff::Change> { analysis::diff::Comparison::change(a, b, c, d) }
fn f817<'a>(a: &analysis::diff::Comparison<'a>, b: &analysis::diff::Case, c: &mut engine::Parser, d: &engine::Budget) -> analysis::diff::Compared { analysis::diff::Comparison::compare(a, b, c, d) }
fn f818<'a>(a: analysis::diff::Comparison<'a>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { a }
fn f819(a: &analysis::diff::Parsed) { if let analysis::diff::Parsed { count: _count, best: _best, dependencies: _dependencies, is_tied: _is_tied, .. } = a { let _: &engine::Count = _count; let _: &Option<engine::Tree> = _best; let _: &Vec<engine::Dependency> = _dependencies; let _: &bool = _is_tied; } }
fn f820(a: analysis::diff::Parsed) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f821(a: &analysis::explanation::Difference) { if let analysis::explanation::Difference { dependent: _dependent, heads: _heads, .. } = a { let _: &usize = _dependent; let _: &[Option<usize>; 2] = _heads; } }
fn f822(a: analysis::explanation::Difference) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f823(a: &analysis::explanation::Explanation) { if let analysis::explanation::Explanation { verdict: _verdict, sides: _sides, attachments: _attachments, words: _words, .. } = a { let _: &engine::Verdict = _verdict; let _: &[analysis::explanation::Side; 2] = _sides; let _: &Vec<analysis::explanation::Difference> = _attachments; let _: &Vec<String> = _words; } }
fn f824(a: &analysis::explanation::Explanation, b: &analysis::Analysis) -> String { analysis::explanation::Explanation::to_text(a, b) }
fn f825(a: &engine::Grammar, b: &engine::Reading, c: &engine::Reading) -> analysis::explanation::Explanation { analysis::explanation::Explanation::new(a, b, c) }
fn f826(a: &analysis::explanation::Explanation) -> String { analysis::explanation::Explanation::summary(a) }
fn f827(a: analysis::explanation::Explanation) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f828(a: &analysis::explanation::JudgedElement) { if let analysis::explanation::JudgedElement { element: _element, evidence: _evidence, .. } = a { let _: &engine::CaseElement = _element; let _: &Vec<engine::Evidence> = _evidence; } }
fn f829(a: analysis::explanation::JudgedElement) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f830(a: &analysis::explanation::Phrase) { if let analysis::explanation::Phrase { node: _node, category: _category, span: _span, .. } = a { let _: &usize = _node; let _: &String = _category; let _: &std::ops::Range<usize> = _span; } }
fn f831(a: analysis::explanation::Phrase) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f832(a: &analysis::explanation::RuleUse) { if let analysis::explanation::RuleUse { rule: _rule, times: _times, .. } = a { let _: &engine::RuleId = _rule; let _: &usize = _times; } }
fn f833(a: analysis::explanation::RuleUse) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f834(a: &analysis::explanation::Side) { if let analysis::explanation::Side { scores: _scores, phrases: _phrases, rules: _rules, case_elements: _case_elements, .. } = a { let _: &engine::Scores = _scores; let _: &Vec<analysis::explanation::Phrase> = _phrases; let _: &Vec<analysis::explanation::RuleUse> = _rules; let _: &Vec<analysis::explanation::JudgedElement> = _case_elements; } }
fn f835(a: analysis::explanation::Side) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f836(_0: Box<[engine::Reading; 2]>) -> analysis::generate::Ambiguity { analysis::generate::Ambiguity::Found(_0) }
fn f837(_words: usize, _sentences: usize) -> analysis::generate::Ambiguity { analysis::generate::Ambiguity::NotFound { words: _words, sentences: _sentences } }
fn f838(a: analysis::generate::Ambiguity) { let (analysis::generate::Ambiguity::Found { .. } | analysis::generate::Ambiguity::NotFound { .. }) = a; }
fn f839(a: analysis::generate::Ambiguity) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f840() -> analysis::generate::NoSentence { analysis::generate::NoSentence::Unproductive }
fn f841(_0: usize) -> analysis::generate::NoSentence { analysis::generate::NoSentence::TooLong(_0) }
fn f842(a: analysis::generate::NoSentence) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f843<'a>(a: &'a engine::Grammar, b: analysis::generate::Sampling) -> Result<analysis::generate::Sampler<'a>, analysis::generate::NoSentence> { analysis::generate::Sampler::new(a, b) }
fn f844<'a>(a: analysis::generate::Sampler<'a>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { a }
fn f845(a: analysis::generate::Sampler<'_>) -> impl Iterator<Item = engine::Tree> { a }
fn f846(_seed: u64, _max_words: usize, _uniform: bool) -> analysis::generate::Sampling { analysis::generate::Sampling { seed: _seed, max_words: _max_words, uniform: _uniform } }
fn f847(a: analysis::generate::Sampling) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f848(a: &engine::Grammar, b: usize, c: &engine::Budget, d: impl Fn(usize)) -> Result<analysis::generate::Ambiguity, engine::Stopped> { analysis::generate::find_ambiguity(a, b, c, d) }
fn f849(a: &analysis::ide::CodeLens) { if let analysis::ide::CodeLens { offset: _offset, content: _content, .. } = a { let _: &usize = _offset; let _: &Option<analysis::ide::LensContent> = _content; } }
fn f850(a: analysis::ide::CodeLens) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f851(a: &analysis::ide::Completion) { if let analysis::ide::Completion { label: _label, text: _text, kind: _kind, detail: _detail, .. } = a { let _: &String = _label; let _: &String = _text; let _: &analysis::ide::CompletionKind = _kind; let _: &Option<String> = _detail; } }
fn f852(a: analysis::ide::Completion) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f853() -> analysis::ide::CompletionKind { analysis::ide::CompletionKind::Category }
fn f854() -> analysis::ide::CompletionKind { analysis::ide::CompletionKind::Word }
fn f855() -> analysis::ide::CompletionKind { analysis::ide::CompletionKind::Function }
fn f856() -> analysis::ide::CompletionKind { analysis::ide::CompletionKind::Concept }
fn f857() -> analysis::ide::CompletionKind { analysis::ide::CompletionKind::Keyword }
fn f858() -> analysis::ide::CompletionKind { analysis::ide::CompletionKind::File }
fn f859(a: analysis::ide::CompletionKind) { let (analysis::ide::CompletionKind::Category { .. } | analysis::ide::CompletionKind::Word { .. } | analysis::ide::CompletionKind::Function { .. } | analysis::ide::CompletionKind::Concept { .. } | analysis::ide::CompletionKind::Keyword { .. } | analysis::ide::CompletionKind::File { .. }) = a; }
fn f860(a: analysis::ide::CompletionKind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f861(a: &analysis::ide::Completions) { if let analysis::ide::Completions { span: _span, items: _items, is_incomplete: _is_incomplete, .. } = a { let _: &syntax::Span = _span; let _: &Vec<analysis::ide::Completion> = _items; let _: &bool = _is_incomplete; } }
fn f862(a: analysis::ide::Completions) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f863(a: &analysis::ide::Fold) { if let analysis::ide::Fold { span: _span, is_comment: _is_comment, .. } = a { let _: &syntax::Span = _span; let _: &bool = _is_comment; } }
fn f864(a: analysis::ide::Fold) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f865(a: &analysis::ide::Hover) { if let analysis::ide::Hover { span: _span, markdown: _markdown, .. } = a { let _: &syntax::Span = _span; let _: &String = _markdown; } }
fn f866(a: analysis::ide::Hover) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f867(a: &analysis::ide::InlayHint) { if let analysis::ide::InlayHint { offset: _offset, label: _label, tooltip: _tooltip, .. } = a { let _: &usize = _offset; let _: &String = _label; let _: &Option<String> = _tooltip; } }
fn f868(a: analysis::ide::InlayHint) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f869(a: &analysis::ide::LensContent) { if let analysis::ide::LensContent { title: _title, places: _places, .. } = a { let _: &String = _title; let _: &Vec<analysis::Place> = _places; } }
fn f870(a: analysis::ide::LensContent) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f871(a: &analysis::ide::Name) { if let analysis::ide::Name { kind: _kind, text: _text, .. } = a { let _: &analysis::ide::NameKind = _kind; let _: &String = _text; } }
fn f872(a: analysis::ide::Name) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f873() -> analysis::ide::NameKind { analysis::ide::NameKind::Category }
fn f874() -> analysis::ide::NameKind { analysis::ide::NameKind::Concept }
fn f875() -> analysis::ide::NameKind { analysis::ide::NameKind::Word }
fn f876(a: analysis::ide::NameKind) { let (analysis::ide::NameKind::Category { .. } | analysis::ide::NameKind::Concept { .. } | analysis::ide::NameKind::Word { .. }) = a; }
fn f877(a: analysis::ide::NameKind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f878(a: &analysis::ide::Occurrence) { if let analysis::ide::Occurrence { place: _place, is_definition: _is_definition, .. } = a { let _: &analysis::Place = _place; let _: &bool = _is_definition; } }
fn f879(a: analysis::ide::Occurrence) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f880(a: analysis::ide::Name, b: &str) -> Result<analysis::ide::Rename, analysis::ide::RenameError> { analysis::ide::Rename::new(a, b) }
fn f881(a: &analysis::ide::Rename, b: &analysis::Analysis) -> Result<Vec<analysis::Edit>, analysis::ide::RenameError> { analysis::ide::Rename::edits(a, b) }
fn f882(a: analysis::ide::Rename) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f883() -> analysis::ide::RenameError { analysis::ide::RenameError::NotRenamable }
fn f884() -> analysis::ide::RenameError { analysis::ide::RenameError::Empty }
fn f885(_name: String, _place: String) -> analysis::ide::RenameError { analysis::ide::RenameError::Taken { name: _name, place: _place } }
fn f886(a: analysis::ide::RenameError) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error + std::fmt::Debug + std::fmt::Display { a }
fn f887(a: &analysis::ide::Symbol) { if let analysis::ide::Symbol { name: _name, detail: _detail, kind: _kind, span: _span, name_span: _name_span, children: _children, .. } = a { let _: &String = _name; let _: &String = _detail; let _: &analysis::ide::SymbolKind = _kind; let _: &syntax::Span = _span; let _: &syntax::Span = _name_span; let _: &Vec<analysis::ide::Symbol> = _children; } }
fn f888(a: analysis::ide::Symbol) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f889() -> analysis::ide::SymbolKind { analysis::ide::SymbolKind::Category }
fn f890() -> analysis::ide::SymbolKind { analysis::ide::SymbolKind::Table }
fn f891() -> analysis::ide::SymbolKind { analysis::ide::SymbolKind::Row }
fn f892() -> analysis::ide::SymbolKind { analysis::ide::SymbolKind::Concept }
fn f893() -> analysis::ide::SymbolKind { analysis::ide::SymbolKind::Forbidden }
fn f894() -> analysis::ide::SymbolKind { analysis::ide::SymbolKind::Example }
fn f895() -> analysis::ide::SymbolKind { analysis::ide::SymbolKind::File }
fn f896(a: analysis::ide::SymbolKind) { let (analysis::ide::SymbolKind::Category { .. } | analysis::ide::SymbolKind::Table { .. } | analysis::ide::SymbolKind::Row { .. } | analysis::ide::SymbolKind::Concept { .. } | analysis::ide::SymbolKind::Forbidden { .. } | analysis::ide::SymbolKind::Example { .. } | analysis::ide::SymbolKind::File { .. }) = a; }
fn f897(a: analysis::ide::SymbolKind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f898<'a>(a: &'a str, b: &'a str) -> analysis::ide::TextChange<'a> { analysis::ide::TextChange::between(a, b) }
fn f899<'a>(a: &analysis::ide::TextChange<'a>) -> (syntax::Span, &'a str) { analysis::ide::TextChange::replacement(a) }
fn f900<'a>(a: &analysis::ide::TextChange<'a>, b: syntax::Span) -> Option<syntax::Span> { analysis::ide::TextChange::follow(a, b) }
fn f901<'a>(a: analysis::ide::TextChange<'a>) -> impl Clone + Copy + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f902(a: &analysis::Analysis, b: analysis::FileId, c: &engine::Budget) -> Vec<analysis::ide::CodeLens> { analysis::ide::code_lenses(a, b, c) }
fn f903(a: &analysis::Analysis, b: analysis::FileId, c: usize, d: &[&std::path::Path]) -> Option<analysis::ide::Completions> { analysis::ide::completions(a, b, c, d) }
fn f904(a: &analysis::Analysis, b: analysis::FileId, c: usize) -> Vec<analysis::Place> { analysis::ide::definitions(a, b, c) }
fn f905(a: &syntax::SyntaxTree) -> Vec<analysis::ide::Fold> { analysis::ide::folds(a) }
fn f906(a: &syntax::SyntaxTree) -> Vec<(syntax::Span, String)> { analysis::ide::formatting_edits(a) }
fn f907(a: &analysis::Analysis, b: analysis::Place, c: Option<&analysis::CheckedExamples>, d: &engine::Budget) -> Vec<analysis::ide::InlayHint> { analysis::ide::gold_hints(a, b, c, d) }
fn f908(a: &analysis::Analysis, b: analysis::FileId, c: usize, d: &engine::Budget) -> Option<analysis::ide::Hover> { analysis::ide::hover(a, b, c, d) }
fn f909(a: &std::path::Path, b: &str) -> Vec<std::path::PathBuf> { analysis::ide::linked_files(a, b) }
fn f910(a: &analysis::Analysis, b: analysis::FileId) -> Vec<(syntax::Span, analysis::FileId)> { analysis::ide::links(a, b) }
fn f911(a: &str, b: &str) -> bool { analysis::ide::matches_query(a, b) }
fn f912(a: &analysis::Analysis, b: analysis::FileId, c: usize) -> Option<(analysis::ide::Name, syntax::Span)> { analysis::ide::name_at(a, b, c) }
fn f913(a: &analysis::Analysis, b: &analysis::ide::Name) -> Vec<analysis::ide::Occurrence> { analysis::ide::occurrences(a, b) }
fn f914(a: &analysis::Analysis, b: analysis::FileId, c: &analysis::ide::Name) -> Vec<analysis::ide::Occurrence> { analysis::ide::occurrences_in(a, b, c) }
fn f915(a: &analysis::Analysis, b: analysis::FileId, c: usize, d: &engine::Budget) -> Option<analysis::ide::LensContent> { analysis::ide::pattern_lens(a, b, c, d) }
fn f916(a: &analysis::Analysis, b: analysis::Place) -> Vec<analysis::ide::InlayHint> { analysis::ide::probability_hints(a, b) }
fn f917(a: &analysis::Analysis, b: analysis::Place, c: &engine::Budget) -> Vec<analysis::ide::InlayHint> { analysis::ide::reading_hints(a, b, c) }
fn f918(a: &analysis::Analysis, b: analysis::FileId, c: usize) -> Result<(analysis::ide::Name, syntax::Span), analysis::ide::RenameError> { analysis::ide::renamable_at(a, b, c) }
fn f919(a: &syntax::SyntaxTree) -> Vec<analysis::ide::Symbol> { analysis::ide::symbols(a) }
fn f920(a: &syntax::SyntaxTree, b: syntax::Span) -> Vec<(syntax::Token, bool)> { analysis::ide::tokens_with_definitions(a, b) }
fn f921() -> analysis::preview::Kind { analysis::preview::Kind::Parse }
fn f922() -> analysis::preview::Kind { analysis::preview::Kind::Reject }
fn f923() -> analysis::preview::Kind { analysis::preview::Kind::Gold }
fn f924(a: analysis::preview::Kind) -> &'static str { analysis::preview::Kind::as_str(a) }
fn f925(a: analysis::preview::Kind) -> impl Clone + Copy + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f926(a: &analysis::preview::Link) { if let analysis::preview::Link { line: _line, start: _start, end: _end, location: _location, .. } = a { let _: &usize = _line; let _: &usize = _start; let _: &usize = _end; let _: &analysis::Place = _location; } }
fn f927(a: analysis::preview::Link) -> impl Clone + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
const _: usize = analysis::preview::MOST_READINGS;
fn f929(_readings: usize, _columns: usize) -> analysis::preview::Options { analysis::preview::Options { readings: _readings, columns: _columns } }
fn f930(a: analysis::preview::Options) -> impl Clone + Copy + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f931(a: &analysis::preview::Preview) { if let analysis::preview::Preview { kind: _kind, location: _location, words: _words, count: _count, headline: _headline, decision: _decision, note: _note, readings: _readings, text: _text, links: _links, .. } = a { let _: &analysis::preview::Kind = _kind; let _: &analysis::Place = _location; let _: &Vec<String> = _words; let _: &Option<String> = _count; let _: &String = _headline; let _: &Option<String> = _decision; let _: &Option<String> = _note; let _: &Vec<analysis::preview::ShownReading> = _readings; let _: &String = _text; let _: &Vec<analysis::preview::Link> = _links; } }
fn f932(a: analysis::preview::Preview) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f933(a: &analysis::preview::ShownNode) { if let analysis::preview::ShownNode { label: _label, rule: _rule, location: _location, .. } = a { let _: &String = _label; let _: &Option<String> = _rule; let _: &Option<analysis::Place> = _location; } }
fn f934(a: analysis::preview::ShownNode) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f935(a: &analysis::preview::ShownReading) { if let analysis::preview::ShownReading { rank: _rank, gold: _gold, tied: _tied, label: _label, fuzzy: _fuzzy, semantic: _semantic, syntactic: _syntactic, decided_by: _decided_by, brackets: _brackets, svg: _svg, nodes: _nodes, .. } = a { let _: &Option<usize> = _rank; let _: &bool = _gold; let _: &bool = _tied; let _: &String = _label; let _: &String = _fuzzy; let _: &String = _semantic; let _: &String = _syntactic; let _: &Vec<&'static str> = _decided_by; let _: &String = _brackets; let _: &String = _svg; let _: &Vec<analysis::preview::ShownNode> = _nodes; } }
fn f936(a: analysis::preview::ShownReading) -> impl Clone + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::fmt::Debug { a }
fn f937(a: &analysis::Analysis, b: analysis::FileId, c: usize, d: &analysis::preview::Options, e: &engine::Budget) -> Result<Option<analysis::preview::Preview>, engine::Stopped> { analysis::preview::at(a, b, c, d, e) }
