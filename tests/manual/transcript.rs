//! The commands of a `console` block, and whether they print what it shows.

pub(crate) struct Exchange<'a> {
    pub(crate) command: String,
    pub(crate) shown: Vec<&'a str>,
}

pub(crate) fn exchanges(block: &str) -> Vec<Exchange<'_>> {
    let mut exchanges: Vec<Exchange<'_>> = Vec::new();
    for line in block.lines() {
        match (line.strip_prefix("$ "), exchanges.last_mut()) {
            (_, Some(last)) if last.command.ends_with('\\') => last.command += &format!("\n{line}"),
            (Some(command), _) => exchanges.push(Exchange {
                command: command.to_owned(),
                shown: Vec::new(),
            }),
            (None, Some(last)) => last.shown.push(line.trim_end()),
            (None, None) => {}
        }
    }
    for exchange in &mut exchanges {
        while exchange.shown.pop_if(|line| line.is_empty()).is_some() {}
    }
    exchanges
}

/// A shown line of just `…` or `...` stands for any lines, and `…` within one for any text.
pub(crate) fn is_shown(shown: &[&str], printed: &str) -> bool {
    let printed: Vec<&str> = printed.trim_end().lines().map(str::trim_end).collect();
    let is_same_line = |shown: &&str, printed: &&str| {
        let [shown, printed] = [shown, printed].map(|line| line.chars().collect::<Vec<_>>());
        fits(&shown, &printed, &|&character| character == '…', &char::eq)
    };
    let is_gap = |line: &&str| matches!(line.trim(), "…" | "...");
    fits(shown, &printed, &is_gap, &is_same_line)
}

fn fits<T>(
    shown: &[T],
    printed: &[T],
    is_gap: &dyn Fn(&T) -> bool,
    is_same: &dyn Fn(&T, &T) -> bool,
) -> bool {
    let fixed = shown.iter().position(is_gap).unwrap_or(shown.len());
    let mut pairs = shown[..fixed].iter().zip(printed);
    if printed.len() < fixed || !pairs.all(|(one, other)| is_same(one, other)) {
        return false;
    }
    match shown.get(fixed + 1..) {
        None => printed.len() == fixed,
        Some(rest) => (fixed..=printed.len()).any(|at| fits(rest, &printed[at..], is_gap, is_same)),
    }
}

#[test]
fn only_an_ellipsis_stands_for_other_text() {
    assert!(is_shown(&["a", "…", "d … f"], "a\nb\nc\nd e f  \n\n"));
    assert!(!is_shown(&["a"], "a\nb"));
    assert!(!is_shown(&["a", "…", "d"], "a\nd\ne"));
    assert!(!is_shown(&["a…c"], "ab\nc"));
}
