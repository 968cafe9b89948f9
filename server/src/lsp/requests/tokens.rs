//! Semantic tokens.

use kakari_analysis::ide;
use kakari_syntax::{Span, TokenKind};
use tower_lsp_server::ls_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend,
};

use super::{Answer, Target};

/// Only standard types, so that every theme colours them.
const TYPES: [(SemanticTokenType, &[TokenKind]); 12] = {
    use TokenKind::*;
    [
        (SemanticTokenType::TYPE, &[Category]),
        (SemanticTokenType::STRING, &[Word, Sentence, Path]),
        (SemanticTokenType::ENUM_MEMBER, &[Lemma, Value]),
        (SemanticTokenType::PROPERTY, &[Function, Feature]),
        (SemanticTokenType::NAMESPACE, &[Concept]),
        (SemanticTokenType::FUNCTION, &[PatternName, Constant]),
        (SemanticTokenType::KEYWORD, &[Keyword]),
        (SemanticTokenType::MACRO, &[Directive]),
        (SemanticTokenType::NUMBER, &[Number, Probability]),
        (
            SemanticTokenType::OPERATOR,
            &[Arrow, Bar, HeadMark, FunctionMark, Any, Gap, Repeat, Sign],
        ),
        (SemanticTokenType::COMMENT, &[Comment]),
        (SemanticTokenType::VARIABLE, &[Variable, Argument]),
    ]
};

pub(crate) fn token_legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(name, _)| name).into(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION],
    }
}

pub(crate) fn semantic_tokens(target: &Target, range: &Option<Range>) -> Answer<SemanticTokens> {
    let (document, types) = (target.document(), TYPES.map(|(_, kinds)| kinds));
    let view = range.map_or(Span::new(0, document.text.len()), |range| {
        document.span(range)
    });
    let mut data = Vec::new();
    let mut previous = Position::default();
    let grammar = target.analysis().grammar();
    for (token, is_definition) in ide::named_tokens(Some(grammar), target.syntax(), view) {
        let token_type = types.iter().position(|kinds| kinds.contains(&token.kind));
        let Some(token_type) = token_type.filter(|_| token.span.overlaps(view)) else {
            continue;
        };
        let Range { start, end } = document.range(token.span);
        if start.line != end.line {
            continue;
        }
        let is_declared = is_definition
            && matches!(
                token.kind,
                TokenKind::Category | TokenKind::Concept | TokenKind::PatternName
            );
        data.push(SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character
                - if start.line == previous.line {
                    previous.character
                } else {
                    0
                },
            length: end.character - start.character,
            token_type: token_type as u32,
            token_modifiers_bitset: is_declared.into(),
        });
        previous = start;
    }
    Ok(Some(SemanticTokens {
        result_id: None,
        data,
    }))
}
