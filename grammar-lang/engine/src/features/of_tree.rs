//! The forest of all the ways in which one given tree unifies.

use rustc_hash::FxHashMap;

use super::proofs::{ClaimId, Proofs, Way};
use super::steps::{Made, Steps};
use crate::forest::{Context, Forest};
use crate::network::Kind;
use crate::{Child, Node, RuleId, Stopped, Symbol, Tree};

struct Builder<'a> {
    context: Context<'a>,
    steps: &'a mut Steps,
    proofs: Proofs,
    /// By node of the tree, its claims.
    phrases: Vec<Vec<ClaimId>>,
    /// By node of the tree, what it has made, and its clashes.
    known: FxHashMap<(usize, Made, u8), ClaimId>,
}

/// The inner error lists the lowest nodes that no rule makes of their children.
pub(crate) fn of_tree(
    tree: &Tree,
    context: Context<'_>,
    steps: &mut Steps,
) -> Result<Result<Forest, Vec<usize>>, Stopped> {
    let mut builder = Builder {
        context,
        steps,
        proofs: Proofs::default(),
        phrases: vec![Vec::new(); tree.nodes().len()],
        known: FxHashMap::default(),
    };
    let mut underivable = Vec::new();
    for node in tree.nodes().rev() {
        builder.add_leaves(node)?;
        let is_made =
            |child: Node<'_>| child.is_word() || !builder.phrases[child.index()].is_empty();
        if !node.is_word() && node.children().all(is_made) {
            builder.add_phrases(node)?;
            underivable.extend(
                builder.phrases[node.index()]
                    .is_empty()
                    .then_some(node.index()),
            );
        }
    }
    let mut roots = std::mem::take(&mut builder.phrases[0]);
    if context.grammar.find_category(tree.root().label()) == context.grammar.start()
        && !roots.is_empty()
    {
        roots.retain(|&root| builder.may_be_sentence(root));
        underivable.extend(roots.is_empty().then_some(0));
    }
    underivable.reverse();
    match roots.is_empty() {
        true => Ok(Err(underivable)),
        false => builder
            .proofs
            .forest(&roots, builder.steps, context)
            .map(Ok),
    }
}

impl Builder<'_> {
    /// What a word is among sisters, and what a phrase of one word is.
    fn add_leaves(&mut self, node: Node<'_>) -> Result<(), Stopped> {
        let Context {
            grammar,
            network,
            sentence,
            ..
        } = self.context;
        let mut children = node.children();
        let has_one_word = children.next().is_some_and(Node::is_word) && children.next().is_none();
        if !node.is_word() && !has_one_word {
            return Ok(());
        }
        for (number, leaf) in sentence.leaves_at(node.span().start) {
            let is_own = match network.kind(leaf.node) {
                Kind::Category(category) => {
                    !node.is_word() && grammar.category_name(category) == node.label()
                }
                _ => node.is_word(),
            };
            if is_own {
                let made = self.steps.leaf(grammar, leaf)?;
                self.add(node, made, node.span().end, 0, Way::Leaf(number));
            }
        }
        Ok(())
    }

    fn add_phrases(&mut self, node: Node<'_>) -> Result<(), Stopped> {
        let Context {
            grammar, network, ..
        } = self.context;
        let children: Vec<Node<'_>> = node.children().collect();
        let rules = grammar
            .find_category(node.label())
            .map_or(&[][..], |category| grammar.rules_of(category));
        for &rule in rules
            .iter()
            .filter(|rule| !network.paths[rule.0].is_empty())
        {
            let wanted = &grammar.rule(rule).children;
            let fits = |(wanted, child): (&Child, &Node<'_>)| match wanted.symbol {
                Symbol::Category(category) => {
                    !child.is_word() && grammar.category_name(category) == child.label()
                }
                Symbol::Word(_) => child.is_word(),
            };
            if wanted.len() == children.len() && wanted.iter().zip(&children).all(fits) {
                self.apply(rule, node, &children)?;
            }
        }
        Ok(())
    }

    fn apply(
        &mut self,
        rule: RuleId,
        node: Node<'_>,
        children: &[Node<'_>],
    ) -> Result<(), Stopped> {
        let grammar = self.context.grammar;
        let mut states = match self.steps.begin(grammar, rule)? {
            Made::State(state) => vec![(None, state, 0)],
            made => return Ok(_ = self.add(node, made, node.span().end, 0, Way::Empty(rule))),
        };
        for (number, child) in (0..).zip(children) {
            for (earlier, state, so_far) in std::mem::take(&mut states) {
                for id in self.phrases[child.index()].clone() {
                    let claim = self.proofs.claims[id as usize];
                    if let Made::Phrase(phrase) = claim.made
                        && self.steps.node(phrase) == self.steps.need(state).next.node
                        && let Some(step) = self.steps.take(grammar, state, phrase)?
                    {
                        let clashes = so_far + claim.clashes + step.clashes;
                        let way = Way::Child {
                            rule,
                            number,
                            earlier,
                            child: id,
                        };
                        let new = self.add(node, step.made, child.span().end, clashes, way);
                        if let (Some(new), Made::State(state)) = (new, step.made) {
                            states.push((Some(new), state, clashes));
                        }
                    }
                }
                self.context
                    .budget
                    .check(self.proofs.bytes() + self.steps.bytes())?;
            }
        }
        Ok(())
    }

    /// Returns the claim if it is new.
    fn add(
        &mut self,
        node: Node<'_>,
        made: Made,
        end: usize,
        clashes: u8,
        way: Way,
    ) -> Option<ClaimId> {
        if usize::from(clashes) > self.steps.forgiven {
            return None;
        }
        let mut new = None;
        let claim = *self
            .known
            .entry((node.index(), made, clashes))
            .or_insert_with(|| {
                *new.insert(
                    self.proofs
                        .claim(made, node.span().start as u16, end as u16, clashes),
                )
            });
        self.proofs.add_way(claim, way);
        if let Made::Phrase(_) = made {
            self.phrases[node.index()].extend(new);
        }
        new
    }

    fn may_be_sentence(&mut self, root: ClaimId) -> bool {
        let claim = self.proofs.claims[root as usize];
        matches!(claim.made, Made::Phrase(phrase)
            if (self.steps.clashes_with_start(self.context.grammar, phrase))
                .is_some_and(|own| own + usize::from(claim.clashes) <= self.steps.forgiven))
    }
}
