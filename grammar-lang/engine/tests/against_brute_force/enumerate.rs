//! Lists and scores every reading by the language's definitions, sharing no code with the chart.

use std::collections::HashMap;
use std::rc::Rc;

use kakari_engine::{
    CategoryId, Grammar, PatternPart, Ranking, RuleId, Scores, Symbol, Tree, TreeBuilder,
};

const MOST_TREES: usize = 4000;

pub(crate) enum Derived {
    Word(usize),
    Phrase(RuleId, Vec<Rc<Derived>>),
}

pub(crate) struct Listed {
    pub(crate) tree: Tree,
    pub(crate) rules: Vec<Option<RuleId>>,
    pub(crate) heads: Vec<Option<usize>>,
    /// The same without those of the words beside an empty head, which no table judges.
    pub(crate) judged_heads: Vec<Option<usize>>,
    pub(crate) functions: Vec<Option<String>>,
    pub(crate) scores: Scores,
    pub(crate) is_forbidden: bool,
}

/// All trees in which no category stands more than `repeats` times over one span on a path.
/// `None` if there are too many.
pub(crate) fn trees(grammar: &Grammar, words: &[String], repeats: usize) -> Option<Vec<Listed>> {
    let mut lister = Lister {
        grammar,
        words,
        repeats,
        known: HashMap::new(),
        steps: 0,
    };
    let all = lister.phrases(grammar.start()?, 0, words.len(), &[])?;
    Some(
        all.iter()
            .map(|derived| score(grammar, words, derived))
            .collect(),
    )
}

type Phrases = Rc<Vec<Rc<Derived>>>;

struct Lister<'a> {
    grammar: &'a Grammar,
    words: &'a [String],
    repeats: usize,
    known: HashMap<(CategoryId, usize, usize, Vec<CategoryId>), Phrases>,
    steps: usize,
}

impl Lister<'_> {
    fn phrases(
        &mut self,
        category: CategoryId,
        start: usize,
        end: usize,
        above: &[CategoryId],
    ) -> Option<Phrases> {
        if above.iter().filter(|&&other| other == category).count() == self.repeats {
            return Some(Rc::default());
        }
        let key = (category, start, end, above.to_vec());
        if let Some(known) = self.known.get(&key) {
            return Some(known.clone());
        }
        let mut above = [above, &[category]].concat();
        above.sort();
        let mut found = Vec::new();
        for &id in self.grammar.rules_of(category) {
            let mut partial: Vec<(usize, Vec<Rc<Derived>>)> = vec![(start, Vec::new())];
            for child in &self.grammar.rule(id).children {
                let mut longer = Vec::new();
                for (from, children) in partial {
                    for to in from..=end {
                        let above = if (from, to) == (start, end) {
                            &above[..]
                        } else {
                            &[]
                        };
                        for next in self.children(child.symbol, from, to, above)?.iter() {
                            longer.push((to, [&children[..], std::slice::from_ref(next)].concat()));
                            self.steps += 1;
                        }
                        if self.steps > 10 * MOST_TREES {
                            return None;
                        }
                    }
                }
                partial = longer;
            }
            let whole = partial.into_iter().filter(|(reached, _)| *reached == end);
            found.extend(whole.map(|(_, children)| Rc::new(Derived::Phrase(id, children))));
        }
        let found = (found.len() <= MOST_TREES).then(|| Rc::new(found))?;
        self.known.insert(key, found.clone());
        Some(found)
    }

    fn children(
        &mut self,
        symbol: Symbol,
        start: usize,
        end: usize,
        above: &[CategoryId],
    ) -> Option<Phrases> {
        match symbol {
            Symbol::Category(category) => self.phrases(category, start, end, above),
            Symbol::Word(word)
                if end == start + 1 && self.words[start] == self.grammar.word_name(word) =>
            {
                Some(Rc::new(vec![Rc::new(Derived::Word(start))]))
            }
            Symbol::Word(_) => Some(Rc::default()),
        }
    }
}

struct Scorer<'a> {
    grammar: &'a Grammar,
    words: &'a [String],
    tree: TreeBuilder,
    rules: Vec<Option<RuleId>>,
    heads: Vec<Option<usize>>,
    judged_heads: Vec<Option<usize>>,
    /// The words beside empty heads that wait for a phrase with a head word, with their functions.
    orphans: Vec<(usize, Option<String>)>,
    functions: Vec<Option<String>>,
    scores: Scores,
    is_forbidden: bool,
}

/// A head word's position and lemma, and a function.
type Heading = (Option<(usize, String)>, Option<String>);

fn score(grammar: &Grammar, words: &[String], derived: &Derived) -> Listed {
    let mut scorer = Scorer {
        grammar,
        words,
        tree: TreeBuilder::default(),
        rules: Vec::new(),
        heads: vec![None; words.len()],
        judged_heads: vec![None; words.len()],
        orphans: Vec::new(),
        functions: vec![None; words.len()],
        scores: Scores {
            fuzzy: 1.0,
            semantic: 0.0,
            syntactic: 0.0,
        },
        is_forbidden: false,
    };
    scorer.visit(derived, None);
    let Scorer {
        tree,
        rules,
        heads,
        judged_heads,
        functions,
        scores,
        is_forbidden,
        ..
    } = scorer;
    Listed {
        tree: tree.finish().unwrap(),
        rules,
        heads,
        judged_heads,
        functions,
        scores,
        is_forbidden,
    }
}

impl Scorer<'_> {
    fn visit(&mut self, derived: &Derived, lemma: Option<&str>) -> Heading {
        let (id, children) = match derived {
            Derived::Word(at) => {
                self.tree.word(&self.words[*at]);
                self.rules.push(None);
                return (
                    Some((*at, lemma.unwrap_or(&self.words[*at]).to_owned())),
                    None,
                );
            }
            Derived::Phrase(id, children) => (*id, children),
        };
        let rule = self.grammar.rule(id);
        self.is_forbidden |= self
            .grammar
            .forbidden()
            .any(|(_, pattern)| self.fits(pattern.parts(), derived));
        self.scores.syntactic += rule.probability.ln();
        self.rules.push(Some(id));
        self.tree.open(self.grammar.category_name(rule.category));
        let (mut below, earlier_orphans) = (Vec::<Heading>::new(), self.orphans.len());
        for (child, marks) in children.iter().zip(&rule.children) {
            let (word, own) = self.visit(child, marks.lemma.as_deref());
            below.push((word, marks.function.as_deref().map(str::to_owned).or(own)));
        }
        self.tree.close();
        let (head, inherited) = below.get(rule.head).cloned().unwrap_or_default();
        for (at, (filler, function)) in below.iter().enumerate().filter(|(at, _)| *at != rule.head)
        {
            let Some(filler) = filler else { continue };
            let function = function
                .as_ref()
                .filter(|_| rule.function_child != Some(at));
            let Some(head) = &head else {
                self.orphans.push((filler.0, function.cloned()));
                continue;
            };
            (self.heads[filler.0], self.judged_heads[filler.0]) = (Some(head.0), Some(head.0));
            if let Some(function) = function {
                let category = match rule.children[at].symbol {
                    Symbol::Category(category) => Some(category),
                    Symbol::Word(_) => None,
                };
                let judgement = self
                    .grammar
                    .tables()
                    .judge(category, &head.1, function, &filler.1);
                self.scores.fuzzy = self.scores.fuzzy.min(judgement.fuzzy);
                self.scores.semantic += judgement.semantic.ln();
                self.functions[filler.0] = Some(function.clone());
            }
        }
        if let Some((head, _)) = head {
            for (orphan, function) in self.orphans.split_off(earlier_orphans) {
                (self.heads[orphan], self.functions[orphan]) = (Some(head), function);
            }
        }
        match rule.function_child {
            Some(at) => (head, below[at].0.clone().map(|(_, lemma)| lemma)),
            None => (head, inherited),
        }
    }

    /// Whether the parts, which are one child of a pattern, match the node.
    fn fits(&self, parts: &[PatternPart], node: &Derived) -> bool {
        match (parts[0], node) {
            (PatternPart::Any, _) => true,
            (PatternPart::Word(word), Derived::Word(at)) => {
                self.grammar.word_name(word) == self.words[*at]
            }
            (PatternPart::Category(category), Derived::Phrase(rule, _)) => {
                self.grammar.rule(*rule).category == category
            }
            (PatternPart::Open(category), Derived::Phrase(rule, children)) => {
                self.grammar.rule(*rule).category == category
                    && self.all_fit(&parts[1..parts.len() - 1], children)
            }
            _ => false,
        }
    }

    fn all_fit(&self, parts: &[PatternPart], nodes: &[Rc<Derived>]) -> bool {
        match parts.first() {
            None => nodes.is_empty(),
            Some(PatternPart::Gap) => {
                (0..=nodes.len()).any(|skipped| self.all_fit(&parts[1..], &nodes[skipped..]))
            }
            Some(_) => {
                let mut depth = 0;
                let last = parts.iter().position(|part| {
                    depth += i32::from(matches!(part, PatternPart::Open(_)))
                        - i32::from(*part == PatternPart::Close);
                    depth == 0
                });
                let (first, rest) = parts.split_at(last.unwrap() + 1);
                !nodes.is_empty() && self.fits(first, &nodes[0]) && self.all_fit(rest, &nodes[1..])
            }
        }
    }
}

/// The readings that the ranking allows as the best of these: more than one if they tie.
pub(crate) fn winners<'a>(ranking: Ranking, readings: &[&'a Listed]) -> Vec<&'a Listed> {
    let mut running = readings.to_vec();
    let mut keep = |window: f64, score: &dyn Fn(&Scores) -> f64| {
        let best = running
            .iter()
            .map(|reading| score(&reading.scores))
            .fold(f64::NEG_INFINITY, f64::max);
        running.retain(|reading| score(&reading.scores) >= best - window - 1e-9);
    };
    match ranking {
        Ranking::Preference { tolerance } => {
            keep(tolerance, &|scores| scores.fuzzy);
            keep(-(1.0 - tolerance).ln(), &|scores| scores.semantic);
            keep(0.0, &|scores| scores.syntactic);
        }
        Ranking::Probability => {
            keep(0.0, &|scores| scores.semantic + scores.syntactic);
            keep(0.0, &|scores| scores.syntactic);
        }
        Ranking::Weighted {
            fuzzy,
            semantic,
            syntactic,
        } => keep(0.0, &|scores| {
            (fuzzy * scores.fuzzy
                + semantic * scores.semantic.exp()
                + syntactic * scores.syntactic.exp())
            .ln()
        }),
    }
    running
}
