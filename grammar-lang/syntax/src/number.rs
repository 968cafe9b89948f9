//! Reading numbers.

use logos::Logos;

use crate::lexer::is_space;

#[derive(Logos)]
enum Numeral {
    #[regex(r"\d")]
    Digit,
}

/// A finite decimal number. Like NLTK, it takes the digits of any script.
pub(crate) fn read(text: &str) -> Option<f64> {
    let value = if text.is_ascii() {
        text.parse::<f64>()
    } else {
        let ascii: Option<String> = text.chars().map(to_ascii).collect();
        ascii?.parse()
    };
    value.ok().filter(|value| value.is_finite())
}

/// The number in `[0.5]`. Between the brackets a comma can only be a decimal one.
pub(crate) fn read_probability(text: &str) -> Option<f64> {
    let inside = text.strip_prefix('[')?.strip_suffix(']')?;
    let inside = inside.trim_matches(is_space);
    read(inside).or_else(|| read(&inside.replacen([',', '，'], ".", 1)))
}

fn to_ascii(character: char) -> Option<char> {
    match character {
        _ if character.is_ascii() => Some(character),
        '．' => Some('.'),
        '−' => Some('-'),
        _ => {
            // Unicode gives every script's digits consecutive code points, from zero up.
            let run = ('\0'..=character)
                .rev()
                .take_while(|&c| is_digit(c))
                .count();
            char::from_digit(run.checked_sub(1)? as u32 % 10, 10)
        }
    }
}

fn is_digit(character: char) -> bool {
    let mut buffer = [0; 4];
    let mut lexer = Numeral::lexer(character.encode_utf8(&mut buffer));
    matches!(lexer.next(), Some(Ok(Numeral::Digit)))
}
