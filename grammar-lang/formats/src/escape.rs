//! Keeps users' words as text, wherever they are written.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

/// For the text and attribute values of XML, SVG and HTML.
pub fn xml(text: &str) -> Cow<'_, str> {
    replace(text, |character| match character {
        '&' => Some("&amp;".into()),
        '<' => Some("&lt;".into()),
        '>' => Some("&gt;".into()),
        '"' => Some("&quot;".into()),
        '\'' => Some("&#39;".into()),
        '\n' => Some("&#10;".into()),
        other => visible(other),
    })
}

/// For a line or a table cell of Markdown.
pub fn markdown(text: &str) -> Cow<'_, str> {
    replace(text, |character| match character {
        // Not every renderer takes a backslash before these.
        '<' => Some("&lt;".into()),
        '>' => Some("&gt;".into()),
        '&' => Some("&amp;".into()),
        _ if "\\`*_[]()#|~!$@:+-=".contains(character) => Some(format!("\\{character}")),
        other => visible(other),
    })
}

/// A span of code in Markdown that the text cannot close.
pub fn markdown_code(text: &str) -> String {
    let fence = "`".repeat(longest_backticks(text) + 1);
    let padding = if text.contains('`') || text.is_empty() {
        " "
    } else {
        ""
    };
    format!("{fence}{padding}{}{padding}{fence}", terminal(text))
}

/// A fenced block of Markdown that the text cannot close. It ends with a line end.
pub fn markdown_block(text: &str) -> String {
    let fence = "`".repeat(longest_backticks(text).max(2) + 1);
    let lines: Vec<_> = text.lines().map(terminal).collect();
    format!("{fence}text\n{}\n{fence}\n", lines.join("\n"))
}

/// For one line of a terminal: what could move the cursor or turn the text around is spelt out.
pub fn terminal(text: &str) -> Cow<'_, str> {
    replace(text, visible)
}

/// For serialised JSON, which leaves most of what [`terminal`] spells out as it is.
pub fn json(text: &str) -> Cow<'_, str> {
    replace(text, |character| {
        (character > '~' && is_unprintable(character))
            .then(|| format!("\\u{:04x}", u32::from(character)))
    })
}

/// The columns that a text takes in a terminal, where Japanese characters take two.
pub fn display_width(text: &str) -> usize {
    text.width()
}

pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

fn visible(character: char) -> Option<String> {
    is_unprintable(character).then(|| character.escape_default().to_string())
}

fn longest_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

pub(crate) fn replace(text: &str, replacement: impl Fn(char) -> Option<String>) -> Cow<'_, str> {
    if text
        .chars()
        .all(|character| replacement(character).is_none())
    {
        return Cow::Borrowed(text);
    }
    let mut replaced = String::new();
    for character in text.chars() {
        match replacement(character) {
            Some(spelling) => replaced.push_str(&spelling),
            None => replaced.push(character),
        }
    }
    Cow::Owned(replaced)
}
