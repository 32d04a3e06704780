//! Language equations: each state's language is a union of its successors', each after a letter.
//!
//! Arden's lemma solves `X = AX | B` as `X = A*B`: the least solution, and the only one unless `A`
//! has the empty word. The unknowns are solved and substituted one by one, those of the initial
//! states last. An equation is a row of the graph, so the cost is that of state elimination.

use std::collections::BTreeMap;

use nerode_automata::{Automaton, LimitError, Limits, StateId};
use nerode_regex::Regex;

use super::graph::{Graph, Junction, Node, states};
use super::order::{Agenda, Turn};
use super::workshop::Workshop;

const STAGE: &str = "solving the language equations";

/// A system of language equations, and the way to its solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArdenSteps {
    /// The equation of each state, in order.
    pub equations: Vec<Equation>,
    /// One for each state, in the order of solving. The initial states come last.
    pub solutions: Vec<ArdenStep>,
    /// The initial states whose solutions still had unknowns, with those substituted.
    pub back_substituted: Vec<Equation>,
    /// The answer: the union of the initial states' languages.
    pub regex: Regex,
}

/// The words that lead from `state` to a final state, as a union. With no part, it is ∅.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equation {
    /// The state.
    pub state: StateId,
    /// The parts that are an expression followed by a state's language, by state.
    pub terms: Vec<(Regex, StateId)>,
    /// The part with no unknown.
    pub constant: Option<Regex>,
}

/// Solving for one state's language, and substituting it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArdenStep {
    /// The state's equation as it stood.
    pub equation: Equation,
    /// The `A` of Arden's lemma, if the state's own language was on the right.
    pub self_loop: Option<Regex>,
    /// The equation without that unknown on the right.
    pub solved: Equation,
    /// The unsolved equations that had the unknown, once it is substituted.
    pub substituted: Vec<Equation>,
}

/// Returns an expression for the language of `automaton`, by solving its language equations.
pub fn arden(automaton: &impl Automaton, limits: &Limits) -> Result<Regex, LimitError> {
    let mut shop = Workshop::new(limits, STAGE);
    let graph = Graph::new(automaton, &mut shop)?.trim(automaton.state_count());
    solve(graph, automaton, &mut shop, None)
}

/// Returns what [`arden()`] does, with the equations and each substitution.
pub fn arden_steps(automaton: &impl Automaton, limits: &Limits) -> Result<ArdenSteps, LimitError> {
    let mut shop = Workshop::new(limits, STAGE);
    let graph = Graph::new(automaton, &mut shop)?;
    let equations = states(automaton).map(|state| equation(&graph, state, &mut shop));
    let (equations, mut solutions) = (equations.collect::<Result<_, _>>()?, Vec::new());
    let regex = solve(graph, automaton, &mut shop, Some(&mut solutions))?;
    let initial = &solutions[solutions.len() - automaton.initial_states().len()..];
    Ok(ArdenSteps {
        equations,
        back_substituted: substitute_back(initial, &mut shop)?,
        solutions,
        regex,
    })
}

fn solve(
    mut graph: Graph,
    automaton: &dyn Automaton,
    shop: &mut Workshop<'_>,
    mut solutions: Option<&mut Vec<ArdenStep>>,
) -> Result<Regex, LimitError> {
    let initial = automaton.initial_states().iter().map(|&s| (s, Turn::Last));
    let mut agenda = Agenda::around(&graph, automaton.state_count(), initial);
    while let Some(state) = agenda.pop() {
        let before = solutions.is_some().then(|| equation(&graph, state, shop));
        let junction = graph.eliminate(state, shop)?;
        agenda.reweigh(&graph, &junction);
        if let (Some(solutions), Some(before)) = (&mut solutions, before) {
            solutions.push(step(before?, &junction, &graph, shop)?);
        }
    }
    Ok(graph.result(shop)?.regex)
}

fn step(
    before: Equation,
    junction: &Junction,
    graph: &Graph,
    shop: &mut Workshop<'_>,
) -> Result<ArdenStep, LimitError> {
    let star = junction
        .self_loop
        .as_ref()
        .map(|label| label.regex.clone().star());
    let solved = junction.leaving.iter().map(|(target, label)| {
        (
            *target,
            Regex::concat(star.iter().chain([&label.regex]).cloned()),
        )
    });
    let users = junction
        .entering
        .iter()
        .filter_map(|(node, _)| node.state());
    Ok(ArdenStep {
        self_loop: junction
            .self_loop
            .as_ref()
            .map(|l| shop.show(&l.regex))
            .transpose()?,
        solved: Equation::new(before.state, solved, shop)?,
        substituted: users
            .map(|state| equation(graph, state, shop))
            .collect::<Result<_, _>>()?,
        equation: before,
    })
}

/// Closes the last `solutions`, each of which has only the unknowns of later ones.
fn substitute_back(
    solutions: &[ArdenStep],
    shop: &mut Workshop<'_>,
) -> Result<Vec<Equation>, LimitError> {
    let mut languages: BTreeMap<StateId, Regex> = BTreeMap::new();
    let mut closed = Vec::new();
    for ArdenStep { solved, .. } in solutions.iter().rev() {
        let term = |(factor, state): &(Regex, StateId)| {
            Regex::concat([factor.clone(), languages[state].clone()])
        };
        let parts = solved.terms.iter().map(term).chain(solved.constant.clone());
        let language = shop.show(&Regex::union(parts))?;
        if !solved.terms.is_empty() {
            closed.push(Equation::new(
                solved.state,
                [(Node::End, language.clone())],
                shop,
            )?);
        }
        languages.insert(solved.state, language);
    }
    Ok(closed)
}

fn equation(
    graph: &Graph,
    state: StateId,
    shop: &mut Workshop<'_>,
) -> Result<Equation, LimitError> {
    let row = graph.arrows_from(Node::State(state));
    Equation::new(
        state,
        row.map(|(target, label)| (target, label.regex.clone())),
        shop,
    )
}

impl Equation {
    fn new(
        state: StateId,
        row: impl IntoIterator<Item = (Node, Regex)>,
        shop: &mut Workshop<'_>,
    ) -> Result<Equation, LimitError> {
        let (mut terms, mut constant) = (Vec::new(), None);
        for (target, label) in row {
            let label = shop.show(&label)?;
            match target.state() {
                Some(target) => terms.push((label, target)),
                None => constant = Some(label),
            }
        }
        Ok(Equation {
            state,
            terms,
            constant,
        })
    }
}
