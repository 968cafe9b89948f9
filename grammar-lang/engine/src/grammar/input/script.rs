//! The kinds of character that tell where words may end.

/// A writing system, or a kind of character that all of them share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Script {
    /// Chinese characters.
    Han,
    /// Hiragana.
    Hiragana,
    /// Katakana, with the sign of a long vowel.
    Katakana,
    /// Thai, and the scripts near it that put no space between words: Lao, Khmer and Myanmar.
    Thai,
    /// A letter of a script that puts spaces between words.
    Letter,
    /// A digit of any script.
    Digit,
    /// Punctuation, a symbol or a space.
    Sign,
}

impl Script {
    /// The script of a character.
    pub fn of(character: char) -> Self {
        match character {
            '々' | '〆' | '〇' | 'ヶ' => Self::Han,
            '\u{3400}'..='\u{4dbf}' | '\u{4e00}'..='\u{9fff}' => Self::Han,
            '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}' => Self::Han,
            'ぁ'..='ゖ' | 'ゝ'..='ゟ' => Self::Hiragana,
            'ァ'..='ヺ' | 'ー'..='ヿ' | 'ㇰ'..='ㇿ' | 'ｦ'..='ﾟ' => Self::Katakana,
            _ if character.is_numeric() => Self::Digit,
            _ if !character.is_alphabetic() => Self::Sign,
            '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' => Self::Thai,
            _ => Self::Letter,
        }
    }

    /// A character that stands for it in tables.
    pub(crate) fn sign(self) -> char {
        match self {
            Self::Han => '漢',
            Self::Hiragana => 'あ',
            Self::Katakana => 'ア',
            Self::Thai => 'ก',
            Self::Letter => 'A',
            Self::Digit => '0',
            Self::Sign => '・',
        }
    }

    /// Whether its words follow one another without spaces.
    pub fn is_unspaced(self) -> bool {
        matches!(
            self,
            Self::Han | Self::Hiragana | Self::Katakana | Self::Thai
        )
    }
}
