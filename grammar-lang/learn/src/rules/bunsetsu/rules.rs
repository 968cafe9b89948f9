//! Writes the model as a probabilistic grammar that gives each reading of a sentence the same
//! share as the model does.
//!
//! A weighted grammar becomes a probabilistic one when each rule is multiplied by the total
//! weights of its children and divided by that of its category. A factor for each word changes no
//! share, so the total of a whole bunsetsu is free: it is set in proportion to its frequency.

use kakari_engine::{CategoryId, Child, Grammar, GrammarBuilder, Rule, Symbol};
use kakari_grammar::bunsetsu::Class;

use super::classes::Group;
use super::model::{Model, State};
use super::training::Example;
use crate::rules::{add_normalised, weighted};

pub(super) const START: &str = "文";

/// The most that all next steps of a head may weigh. Below 1, its totals are finite.
const GREATEST_STEP: f64 = 0.8;
/// Enough for [`GREATEST_STEP`] to that power to vanish in rounding.
const ROUNDS: usize = 200;

/// A category, and the sum of the weights of all that it derives.
#[derive(Clone, Copy)]
struct Total {
    category: CategoryId,
    weight: f64,
}

/// The next dependent of a head, by whether it is adjacent and by its group.
type Slots = [[Option<Total>; Group::ALL.len()]; 2];

#[derive(Default)]
struct Draft {
    builder: GrammarBuilder,
    rules: Vec<Rule>,
}

pub(super) fn grammar(model: &Model<'_>, examples: &[Example]) -> Grammar {
    let mut counts = vec![1.0; model.members.len()];
    examples
        .iter()
        .flat_map(|it| &it.classes)
        .for_each(|&class| counts[class] += 1.0);

    let mut draft = Draft::default();
    let start = draft.builder.category(START);
    let wholes: Vec<_> = (model.members.iter().zip(counts))
        .map(|(member, weight)| {
            let category = draft.builder.category(&member.class.to_string());
            State::ALL
                .iter()
                .for_each(|&state| _ = draft.stage(&member.class, state));
            Total { category, weight }
        })
        .collect();
    let roots = (model.members.iter().zip(&wholes)).filter(|(member, _)| member.class.is_last());
    draft.choice(START, roots.map(|(_, &whole)| (whole, 1.0)));
    draft.builder.start(start);

    let slots = draft.slots(model, &wholes);
    let steps = |head: usize, state: State| {
        let slots = slots[model.heads.numbers[head]][usize::from(state == State::Bare)];
        Group::ALL.into_iter().filter_map(move |group| {
            let slot = slots[group as usize]?;
            let weight = slot.weight * model.score(model.step(head, state, group)).exp();
            Some(Step {
                from: state,
                to: state.after(group),
                slot: slot.category,
                weight,
            })
        })
    };
    let heads = 0..model.members.len();
    // No step returns to the bare state, so those from it may weigh anything.
    let repeatable = heads
        .clone()
        .flat_map(|head| State::ALL[1..].iter().map(move |&state| (head, state)));
    let heaviest = repeatable
        .map(|(head, state)| steps(head, state).map(|step| step.weight).sum())
        .fold(0.0, f64::max);
    for head in heads {
        let steps = State::ALL.into_iter().flat_map(|state| steps(head, state));
        let scaled = steps.map(|step| Step {
            weight: step.weight * GREATEST_STEP / heaviest,
            ..step
        });
        draft.head(&model.members[head].class, &scaled.collect::<Vec<_>>());
    }
    add_normalised(&mut draft.builder, draft.rules);
    draft.builder.build()
}

/// A head takes one more dependent.
struct Step {
    from: State,
    to: State,
    slot: CategoryId,
    weight: f64,
}

impl Draft {
    /// The rules that choose a dependent's ending and then its content, for each kind of head.
    fn slots(&mut self, model: &Model<'_>, wholes: &[Total]) -> Vec<Slots> {
        let mut by_ending = vec![Vec::new(); model.endings.distinct.len()];
        for (class, member) in model.members.iter().enumerate() {
            by_ending[model.endings.numbers[class]]
                .extend((!member.class.is_last()).then_some(class));
        }
        let mut picks = Vec::new();
        for (number, content) in model.head_contents.distinct.iter().enumerate() {
            let endings = model.endings.distinct.iter().zip(&by_ending);
            let by_content = endings.map(|((ending, _), classes)| {
                let factor = |class| model.score(model.content(number, class)).exp();
                match classes[..] {
                    [class] => Some(Total {
                        weight: wholes[class].weight * factor(class),
                        ..wholes[class]
                    }),
                    _ => self.choice(
                        &format!("{ending}^{content}"),
                        classes.iter().map(|&class| (wholes[class], factor(class))),
                    ),
                }
            });
            picks.push(by_content.collect::<Vec<_>>());
        }

        let heads = model.heads.distinct.iter().enumerate();
        let slots = heads.map(|(number, head)| {
            let picks = model.head_contents.distinct.iter().zip(&picks);
            let picks = picks
                .filter(|(content, _)| ***content == head.content)
                .flat_map(|(_, picks)| picks);
            [(false, "far"), (true, "next")].map(|(is_adjacent, place)| {
                Group::ALL.map(|group| {
                    let in_group = picks
                        .clone()
                        .enumerate()
                        .filter(|&(ending, _)| model.endings.distinct[ending].1 == group);
                    let choices = in_group.filter_map(|(ending, &pick)| {
                        Some((
                            pick?,
                            model.score(model.ending(number, ending, is_adjacent)).exp(),
                        ))
                    });
                    let group = format!("{group:?}").to_lowercase();
                    self.choice(&format!("To/{head}/{place}/{group}"), choices)
                })
            })
        });
        slots.collect()
    }

    /// The rules of one class: its word, its steps, and its stopping in any state.
    fn head(&mut self, class: &Class, steps: &[Step]) {
        let mut totals = [0.0; State::ALL.len()];
        for _ in 0..ROUNDS {
            let mut next = State::ALL.map(|state| f64::from(u8::from(state == State::Bare)));
            for step in steps {
                next[step.to as usize] += step.weight * totals[step.from as usize];
            }
            totals = next;
        }
        let stages = State::ALL.map(|state| Total {
            category: self.stage(class, state),
            weight: totals[state as usize],
        });
        let mut word = Child::new(Symbol::Word(self.builder.word(&class.word())));
        word.function = (!class.is_last()).then(|| class.ending.function.as_str().into());
        self.rules.push(Rule::new(
            stages[State::Bare as usize].category,
            vec![word],
            1.0,
        ));
        for step in steps.iter().filter(|step| totals[step.from as usize] > 0.0) {
            let (from, to) = (stages[step.from as usize], stages[step.to as usize]);
            let children = vec![phrase(step.slot), phrase(from.category)];
            self.rules.push(weighted(
                to.category,
                children,
                1,
                step.weight * from.weight,
            ));
        }
        let reached = stages.into_iter().filter(|stage| stage.weight > 0.0);
        self.choice(&class.to_string(), reached.map(|stage| (stage, 1.0)));
    }

    fn stage(&mut self, class: &Class, state: State) -> CategoryId {
        let state = format!("{state:?}").to_lowercase();
        self.builder.category(&format!("{class}<{state}>"))
    }

    /// A category that is one of the `choices`, each with a factor. `None` if there are none.
    fn choice(&mut self, name: &str, choices: impl Iterator<Item = (Total, f64)>) -> Option<Total> {
        let mut total = None;
        for (child, factor) in choices {
            let total = total.get_or_insert_with(|| Total {
                category: self.builder.category(name),
                weight: 0.0,
            });
            total.weight += factor * child.weight;
            self.rules.push(Rule::new(
                total.category,
                vec![phrase(child.category)],
                factor * child.weight,
            ));
        }
        total
    }
}

fn phrase(category: CategoryId) -> Child {
    Child::new(Symbol::Category(category))
}
