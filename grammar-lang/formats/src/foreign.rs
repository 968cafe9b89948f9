//! The formats of treebanks that are known but not read, so that none is taken for another.

/// How the first line of a file in XML may start. `<s> owls hunt </s>` is a sentence.
const XML_OPENINGS: [&str; 8] = [
    "<?xml",
    "<!DOCTYPE",
    "<alpino",
    "<corpus ",
    "<corpus>",
    "<treebank",
    "<s id=",
    "<sentence ",
];

/// The name of the format of these first lines, comments among them, and what to do about it.
pub(crate) fn recognise(lines: &[String]) -> Option<String> {
    let opening = lines.first()?.trim_start();
    let any_has = |sign: &str| lines.iter().any(|line| line.contains(sign));
    let half_are = |test: fn(&str) -> bool| {
        2 * lines.iter().filter(|line| test(line.trim())).count() >= lines.len()
    };
    let (name, instead) = if XML_OPENINGS.iter().any(|it| opening.starts_with(it)) {
        if any_has("<alpino") {
            ("Alpino XML", "NEGRA export")
        } else if any_has("<terminals") || any_has("<corpus") && any_has("<annotation") {
            ("TIGER XML", "NEGRA export")
        } else {
            ("XML", "Penn brackets or CoNLL-U")
        }
    } else if half_are(is_sinica) {
        ("the Sinica Treebank's format", "Penn brackets")
    } else if lines
        .iter()
        .any(|line| line.starts_with("(<T ") && line.contains("(<L "))
    {
        ("CCGbank's format", "Penn brackets")
    } else if half_are(|line| {
        line.starts_with("{\"") && line.ends_with('}') && line.contains("\":")
    }) {
        ("JSON", "a sentence on each line, Penn brackets or CoNLL-U")
    } else {
        return None;
    };
    Some(format!(
        "this is {name}, which Kakari does not read: convert it to {instead}"
    ))
}

/// `#1:1.[0] S(theme:NP(Head:Nab:梟)|Head:VA4:飛)#。(PERIODCATEGORY)`
fn is_sinica(line: &str) -> bool {
    !line.starts_with('(') && (line.contains("(Head:") || line.contains("|Head:"))
}
