//! Finds the head child of a phrase by the labels of the Penn Treebank, in the manner of
//! Magerman and Collins, but with the object as the head of a prepositional phrase.

/// The end of a phrase from which its head is sought.
#[derive(Clone, Copy)]
enum End {
    Left,
    Right,
}

const NOUNS: &str = "NN NNS NNP NNPS NX NML POS PRP JJR N";
const VERBS: &str = "TO MD VBD VBZ VBP VB VBN VBG V";
const PUNCTUATION: &str = ", : . `` '' -LRB- -RRB- HYPH";
const MARKERS: &str = "IN TO VBG VBN RP P";

/// The searches to try in turn. Each takes the first child that has any of its labels.
fn searches(category: &str) -> &'static [(End, &'static str)] {
    use End::{Left, Right};
    match category {
        "NP" | "NX" | "NML" | "NAC" => &[
            (Right, NOUNS),
            (Left, "NP"),
            (Right, "$ ADJP"),
            (Right, "CD"),
            (Right, "JJ JJS RB QP DT FW"),
        ],
        "WHNP" => &[
            (Right, NOUNS),
            (Left, "WHNP NP"),
            (Left, "WDT WP WP$ WHADJP"),
        ],
        "VP" => &[(Left, VERBS), (Left, "VP"), (Left, "ADJP JJ NN NNS NP")],
        "S" => &[
            (Left, "VP"),
            (Left, "S SBAR SBARQ SQ SINV"),
            (Right, "ADJP UCP PP NP"),
        ],
        "SINV" | "SQ" => &[(Left, VERBS), (Left, "VP"), (Left, "SQ SINV S")],
        "SBAR" | "SBARQ" => &[(Left, "S SQ SINV"), (Left, "SBAR SBARQ FRAG")],
        "PP" | "WHPP" => &[
            (Left, "NP WHNP"),
            (Left, "PP"),
            (Left, "S SBAR ADJP ADVP VP"),
        ],
        "ADJP" | "WHADJP" => &[
            (Right, "JJ JJR JJS"),
            (Left, "ADJP"),
            (Right, "VBN VBG NN NNS QP CD"),
        ],
        "ADVP" | "WHADVP" => &[
            (Right, "RB RBR RBS WRB"),
            (Left, "ADVP"),
            (Right, "JJ JJR IN"),
        ],
        "QP" => &[(Left, "$"), (Right, "CD"), (Right, NOUNS)],
        _ => &[],
    }
}

/// The place of the head among the children, of which there is at least one.
pub(crate) fn head_child(category: &str, children: &[&str]) -> usize {
    let search = |&(from, labels): &(End, &str)| match from {
        End::Left => children.iter().position(|child| is_among(child, labels)),
        End::Right => children.iter().rposition(|child| is_among(child, labels)),
    };
    let first = |test: &dyn Fn(&str) -> bool| children.iter().position(|child| test(child));
    // Other treebanks often name a phrase after its head: `NP` has an `N`.
    let namesake = category
        .strip_suffix('P')
        .filter(|name| !name.is_empty() && category != "PP");
    (searches(category).iter().find_map(search))
        .or_else(|| first(&|child| child == category))
        .or_else(|| first(&|child| Some(child) == namesake))
        .or_else(|| first(&|child| !is_among(child, PUNCTUATION)))
        .unwrap_or(0)
}

/// The place of the preposition or complementiser that gives a phrase its function.
pub(super) fn function_child(category: &str, children: &[&str], head: usize) -> Option<usize> {
    let has_marker = matches!(category, "PP" | "WHPP" | "SBAR");
    let before_head = children[..head]
        .iter()
        .rposition(|child| is_among(child, MARKERS));
    before_head.filter(|_| has_marker)
}

/// The function that a child has by its tags or its position.
pub(super) fn function(
    category: &str,
    children: &[&str],
    head: usize,
    place: usize,
    tags: &[&str],
) -> Option<&'static str> {
    let is_noun_phrase = children[place] == "NP";
    let is_adjunct = tags.iter().any(|tag| is_among(tag, "TMP ADV LOC EXT VOC"));
    let is_argument = is_noun_phrase && !is_adjunct;
    match tags.iter().copied().find(|tag| is_among(tag, "SBJ PRD")) {
        _ if place == head || children[place] == "PP" => None,
        Some("SBJ") => Some("subject"),
        Some(_) => Some("predicate"),
        None if category == "VP" && is_argument && place > head => Some("object"),
        None if category == "S" && is_argument && place + 1 == head => Some("subject"),
        None => None,
    }
}

fn is_among(label: &str, labels: &str) -> bool {
    labels.split(' ').any(|known| known == label)
}
