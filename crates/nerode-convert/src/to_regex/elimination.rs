//! State elimination (Brzozowski and McCluskey): remove the states one by one, and label the arrows
//! that bypass each with the words that went through it.
//!
//! The words from the new start to the new end never change, so the last arrow is the answer. At
//! worst O(states³) simplifications; the order decides how long the answer is.

use nerode_automata::{Automaton, LimitError, Limits, StateId};
use nerode_regex::Regex;

use super::graph::{Graph, Junction, Node};
use super::order::{Agenda, Turn};
use super::workshop::{Priced, Workshop};

pub(super) const STAGE: &str = "state elimination";

/// A state elimination, with the graph after each removal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EliminationSteps {
    /// The graph at the beginning, by source and target.
    pub arrows: Vec<Arrow>,
    /// One for each state, in the order of removal.
    pub removals: Vec<Removal>,
    /// The answer.
    pub regex: Regex,
}

/// An arrow of a generalised automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arrow {
    /// The node that it leaves.
    pub source: Node,
    /// The node that it enters.
    pub target: Node,
    /// The words that it reads.
    pub label: Regex,
}

/// The removal of one state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Removal {
    /// The state.
    pub state: StateId,
    /// The label of its arrow to itself.
    pub self_loop: Option<Regex>,
    /// One for each path through it, by source and target.
    pub bypasses: Vec<Bypass>,
    /// The graph afterwards, by source and target.
    pub arrows: Vec<Arrow>,
}

/// An arrow that takes over a path through a removed state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bypass {
    /// The node before the state.
    pub source: Node,
    /// The node after it.
    pub target: Node,
    /// The label that led from the source straight to the target.
    pub direct: Option<Regex>,
    /// The label from the source to the state.
    pub entering: Regex,
    /// The label from the state to the target.
    pub leaving: Regex,
    /// The new label: `direct | entering self_loop* leaving`, simplified.
    pub label: Regex,
}

/// Returns an expression for the language of `automaton`, by removing at each step the state that
/// lengthens the labels least.
pub fn elimination(automaton: &impl Automaton, limits: &Limits) -> Result<Regex, LimitError> {
    elimination_in_order(automaton, &[], limits)
}

/// Returns what [`elimination()`] does, but removes the states of `order` first. A state that is
/// listed twice goes the first time.
///
/// # Panics
///
/// If a state of `order` is not of `automaton`.
pub fn elimination_in_order(
    automaton: &impl Automaton,
    order: &[StateId],
    limits: &Limits,
) -> Result<Regex, LimitError> {
    let mut shop = Workshop::new(limits, STAGE);
    let graph = Graph::new(automaton, &mut shop)?.trim(automaton.state_count());
    eliminate_all(graph, automaton.state_count(), order, &mut shop, None)
}

/// Returns what [`elimination_in_order`] does, with each removal.
///
/// # Panics
///
/// If a state of `order` is not of `automaton`.
pub fn elimination_steps(
    automaton: &impl Automaton,
    order: &[StateId],
    limits: &Limits,
) -> Result<EliminationSteps, LimitError> {
    let mut shop = Workshop::new(limits, STAGE);
    let graph = Graph::new(automaton, &mut shop)?;
    let (arrows, mut removals) = (snapshot(&graph, &mut shop)?, Vec::new());
    let count = automaton.state_count();
    let regex = eliminate_all(graph, count, order, &mut shop, Some(&mut removals))?;
    Ok(EliminationSteps {
        arrows,
        removals,
        regex,
    })
}

fn eliminate_all(
    mut graph: Graph,
    count: usize,
    order: &[StateId],
    shop: &mut Workshop<'_>,
    mut removals: Option<&mut Vec<Removal>>,
) -> Result<Regex, LimitError> {
    let unknown = order.iter().find(|state| state.index() >= count);
    assert_eq!(
        unknown, None,
        "the order has a state that the automaton lacks"
    );
    let given = order
        .iter()
        .enumerate()
        .map(|(at, &s)| (s, Turn::Given(at)));
    let mut agenda = Agenda::around(&graph, count, given);
    while let Some(state) = agenda.pop() {
        let before = removals.is_some().then(|| graph.clone());
        let junction = graph.eliminate(state, shop)?;
        agenda.reweigh(&graph, &junction);
        if let (Some(removals), Some(before)) = (&mut removals, before) {
            removals.push(Removal {
                state,
                self_loop: junction
                    .self_loop
                    .as_ref()
                    .map(|l| shop.show(&l.regex))
                    .transpose()?,
                bypasses: bypasses(&before, &junction, &graph, shop)?,
                arrows: snapshot(&graph, shop)?,
            });
        }
    }
    Ok(graph.result(shop)?.regex)
}

fn bypasses(
    before: &Graph,
    junction: &Junction,
    after: &Graph,
    shop: &mut Workshop<'_>,
) -> Result<Vec<Bypass>, LimitError> {
    let mut bypasses = Vec::new();
    for &(source, ref entering) in &junction.entering {
        for &(target, ref leaving) in &junction.leaving {
            let label = after
                .label(source, target)
                .expect("every path has its arrow");
            bypasses.push(Bypass {
                source,
                target,
                direct: before
                    .label(source, target)
                    .map(|l| shop.show(&l.regex))
                    .transpose()?,
                entering: shop.show(&entering.regex)?,
                leaving: shop.show(&leaving.regex)?,
                label: shop.show(&label.regex)?,
            });
        }
    }
    Ok(bypasses)
}

fn snapshot(graph: &Graph, shop: &mut Workshop<'_>) -> Result<Vec<Arrow>, LimitError> {
    let arrow = |(source, target, label): (_, _, &Priced)| {
        Ok(Arrow {
            source,
            target,
            label: shop.show(&label.regex)?,
        })
    };
    graph.arrows().map(arrow).collect()
}
