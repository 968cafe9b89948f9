//! Statements of one line: directives, sentences and `gold from`.

use chumsky::prelude::*;

use super::{Reader, TokenParser, features, messages, number, token, token_where};
use crate::scanner::directive_name;
use crate::{Parameter, Setting, Side, StatementKind, Token, TokenKind};

pub(super) fn directive(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    let text = reader.text;
    let name = token(TokenKind::Directive);
    match directive_name(tokens[0].source(text)) {
        "start" => {
            let start = name.ignore_then(token(TokenKind::Category).labelled("a category"));
            reader.run(
                start.then_ignore(features()).map(StatementKind::Start),
                tokens,
                "%start S",
            )
        }
        "head" => {
            let left = keyword(text, "left").to(Side::Left);
            let side = left.or(keyword(text, "right").to(Side::Right));
            let head = name.ignore_then(side.labelled("`left` or `right`"));
            reader.run(head.map(StatementKind::Head), tokens, "%head right")
        }
        "slash" => {
            let role = keyword(text, "feature").or(keyword(text, "name"));
            let slash = name.then(role.labelled("`feature` or `name`"));
            reader.run(slash.to(StatementKind::Slash), tokens, "%slash feature")
        }
        "include" => {
            let include = name.ignore_then(path()).map(StatementKind::Include);
            reader.run(include, tokens, "%include \"lexicon.kkr\"")
        }
        "input" => {
            let kind = token(TokenKind::Keyword).labelled("`text` or a kind of words");
            let input = name.ignore_then(kind.repeated().at_least(1).collect());
            reader.run(input.map(StatementKind::Input), tokens, "%input text")
        }
        "guess" => {
            let words = (keyword(text, "unlisted").to(true)).or(keyword(text, "any").to(false));
            let guess = name.ignore_then(words.labelled("`unlisted` or `any`"));
            let guess = guess.map(|only_unlisted| StatementKind::Guess { only_unlisted });
            reader.run(guess, tokens, "%guess unlisted")
        }
        "capitals" => {
            let rigour = (keyword(text, "exact").to(true)).or(keyword(text, "loose").to(false));
            let capitals = name.ignore_then(rigour.labelled("`exact` or `loose`"));
            let capitals = capitals.map(|are_exact| StatementKind::Capitals { are_exact });
            reader.run(capitals, tokens, "%capitals exact")
        }
        "rank" => {
            let rank = setting(text, "a ranking").map(StatementKind::Rank);
            reader.run(rank, tokens, "%rank preference tolerance=0.1")
        }
        "confidence" => {
            let sums = setting(text, "`exact` or `pruned`").map(StatementKind::Confidence);
            reader.run(sums, tokens, "%confidence pruned within=0.001")
        }
        "smooth" => {
            let smooth = setting(text, "an estimator").map(StatementKind::Smooth);
            reader.run(smooth, tokens, "%smooth kernel keep=0.9 decay=2")
        }
        _ => reader.fail(messages::unknown_directive(text, tokens[0])),
    }
}

pub(super) fn sentence(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    let text = reader.text;
    let sentence = token(TokenKind::Keyword)
        .ignore_then(token(TokenKind::Sentence).labelled("a sentence in quotes"));
    if tokens[0].source(text) == "reject" {
        let reject = sentence.map(StatementKind::Reject);
        return reader.run(reject, tokens, "reject \"saw I her\"");
    }
    let count = token_where(|token| {
        let source = token.source(text);
        source == "infinite" || source.bytes().all(|byte| byte.is_ascii_digit())
    });
    let readings = keyword(text, "readings").ignore_then(count.labelled("a whole number"));
    let parse = (sentence.then(readings.or_not()).then_ignore(features()))
        .map(|(sentence, readings)| StatementKind::Parse { sentence, readings });
    reader.run(parse, tokens, "parse \"I saw her\" readings 1")
}

pub(super) fn gold_from(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    let keywords = token(TokenKind::Keyword).repeated().exactly(2);
    let gold = keywords.ignore_then(path()).map(StatementKind::GoldFrom);
    reader.run(gold, tokens, "gold from \"trees.ptb\"")
}

fn setting<'t>(text: &'t str, what: &'static str) -> impl TokenParser<'t, Setting> {
    let name = token(TokenKind::Keyword).then_ignore(token(TokenKind::Equals).labelled("`=`"));
    let parameter = (name.or_not())
        .then(number(text, TokenKind::Number).labelled("a number"))
        .map(|(name, number)| Parameter { name, number });
    token(TokenKind::Directive)
        .ignore_then(token(TokenKind::Keyword).labelled(what))
        .then(parameter.repeated().collect())
        .map(|(name, parameters)| Setting { name, parameters })
}

fn keyword<'t>(text: &'t str, keyword: &'static str) -> impl TokenParser<'t, Token> {
    token_where(move |token| token.source(text) == keyword)
}

fn path<'t>() -> impl TokenParser<'t, Token> {
    token(TokenKind::Path).labelled("a file name in quotes")
}
