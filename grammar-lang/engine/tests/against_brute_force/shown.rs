//! Trees as they are shown, and patterns on them, by the manual's definitions.

use kakari_engine::{Grammar, Node, Pattern, PatternPart, Tree, TreeBuilder};

use crate::enumerate::Listed;

/// A node with all that a pattern or a gold tree can say of it.
#[derive(Clone, PartialEq)]
pub(crate) struct Seen {
    pub(crate) label: String,
    pub(crate) is_word: bool,
    pub(crate) function: Option<String>,
    /// Whether it has `F=u` from below.
    pub(crate) is_u: bool,
    is_head: bool,
    pub(crate) children: Vec<Seen>,
}

/// The lemma of a head word, and a phrase's own function.
type Heading = (Option<String>, Option<String>);

pub(crate) fn is_step(name: &str) -> bool {
    name.ends_with('>')
}

pub(crate) fn label(name: &str) -> &str {
    name.split('^').next().unwrap()
}

impl Seen {
    /// The parser's own tree. `is_u` is by node.
    pub(crate) fn own(grammar: &Grammar, listed: &Listed, is_u: &[bool]) -> Self {
        Self::of(grammar, listed, is_u, listed.tree.root(), None).0
    }

    fn of(
        grammar: &Grammar,
        listed: &Listed,
        is_u: &[bool],
        node: Node<'_>,
        lemma: Option<&str>,
    ) -> (Self, Heading) {
        let mut seen = Self {
            label: node.label().to_owned(),
            is_word: node.is_word(),
            function: None,
            is_u: is_u[node.index()],
            is_head: false,
            children: Vec::new(),
        };
        let Some(rule) = listed.rules[node.index()].map(|rule| grammar.rule(rule)) else {
            return (seen, (Some(lemma.unwrap_or(node.label()).to_owned()), None));
        };
        let (mut word, mut inherited, mut marked) = (None, None, None);
        for (at, (child, marks)) in node.children().zip(&rule.children).enumerate() {
            let (mut child, (own_word, own)) =
                Self::of(grammar, listed, is_u, child, marks.lemma.as_deref());
            let given = marks.function.as_deref().map(str::to_owned);
            child.is_head = at == rule.head;
            if rule.function_child == Some(at) {
                marked = own_word.clone();
            } else if !child.is_head {
                child.function = given.clone().or(own.clone());
            } else if rule.function_child.is_none() {
                child.function = given.clone();
            }
            if child.is_head {
                (word, inherited) = (own_word, given.or(own));
            }
            seen.children.push(child);
        }
        let function = if rule.function_child.is_some() {
            marked
        } else {
            inherited
        };
        (seen, (word, function))
    }

    /// Without context, and with each step's children in its place.
    pub(crate) fn shown(&self) -> Self {
        let mut children = Vec::new();
        for child in self.children.iter().map(Self::shown) {
            if child.is_word || !is_step(&child.label) {
                children.push(child);
                continue;
            }
            for mut inner in child.children {
                if inner.is_head && (!child.is_head || child.function.is_some()) {
                    inner.function = child.function.clone();
                }
                inner.is_head &= child.is_head;
                children.push(inner);
            }
        }
        Self {
            label: label(&self.label).to_owned(),
            children,
            ..self.clone()
        }
    }

    pub(crate) fn preorder(&self) -> Vec<&Self> {
        let below = self.children.iter().flat_map(Self::preorder);
        [self].into_iter().chain(below).collect()
    }

    pub(crate) fn tree(&self) -> Tree {
        fn add(seen: &Seen, builder: &mut TreeBuilder) {
            if seen.is_word {
                return builder.word(&seen.label);
            }
            builder.open(&seen.label);
            seen.children.iter().for_each(|child| add(child, builder));
            builder.close();
        }
        let mut builder = TreeBuilder::default();
        add(self, &mut builder);
        builder.finish().unwrap()
    }

    /// Whether a pattern matches anywhere in the parser's own tree, or in that as it is shown.
    pub(crate) fn is_forbidden_by(&self, grammar: &Grammar, pattern: &Pattern) -> bool {
        let names_hidden = pattern.parts().iter().any(|part| {
            matches!(*part, PatternPart::Open(it) | PatternPart::Category(it)
                if grammar.category_name(it).contains(['^', '<']))
        });
        let tree = if names_hidden {
            self.clone()
        } else {
            self.shown()
        };
        let nodes = tree.preorder();
        nodes.iter().any(|node| node.fits(grammar, pattern, 0))
    }

    /// Whether the child of the pattern that starts at this part matches.
    fn fits(&self, grammar: &Grammar, pattern: &Pattern, at: usize) -> bool {
        let is_named = |category| {
            !self.is_word
                && (grammar.is_any(category) || grammar.category_name(category) == self.label)
        };
        let mut functions = pattern.functions().iter().filter(|(own, _)| *own == at);
        functions.all(|(_, function)| self.function.as_ref() == Some(function))
            && (self.is_u || pattern.features().iter().all(|(own, _)| *own != at))
            && match pattern.parts()[at] {
                PatternPart::Any => true,
                PatternPart::Word(word) => self.is_word && grammar.word_name(word) == self.label,
                PatternPart::Category(category) => is_named(category),
                PatternPart::Open(category) => {
                    is_named(category) && all_fit(&self.children, grammar, pattern, at + 1)
                }
                PatternPart::Close | PatternPart::Gap => unreachable!(),
            }
    }
}

fn all_fit(nodes: &[Seen], grammar: &Grammar, pattern: &Pattern, at: usize) -> bool {
    let parts = pattern.parts();
    match parts[at] {
        PatternPart::Close => nodes.is_empty(),
        PatternPart::Gap => {
            (0..=nodes.len()).any(|gap| all_fit(&nodes[gap..], grammar, pattern, at + 1))
        }
        _ => {
            let mut depth = 0;
            let length = parts[at..].iter().position(|part| {
                depth += i32::from(matches!(part, PatternPart::Open(_)))
                    - i32::from(*part == PatternPart::Close);
                depth == 0
            });
            nodes.split_first().is_some_and(|(first, rest)| {
                first.fits(grammar, pattern, at)
                    && all_fit(rest, grammar, pattern, at + length.unwrap() + 1)
            })
        }
    }
}
