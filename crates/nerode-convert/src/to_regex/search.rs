//! Looking for a short expression: several automata, and for each, several orders of elimination.
//!
//! States go greedily until few are left. The order of the last few matters most, and is found by a
//! beam search: of the graphs with the same number of states left, only the cheapest few go on.
//! A large automaton gains little by it and costs much, so it gets one greedy elimination.

use std::collections::BTreeMap;

use nerode_automata::{Automaton, Limit, LimitError, Limits, StateId};
use nerode_regex::Regex;

use super::elimination::STAGE;
use super::graph::{Graph, states};
use super::guessing::guessing_nfa;
use super::order::{Agenda, Turn};
use super::workshop::{Priced, Workshop};

/// The states whose order is searched.
const SEARCHED_STATES: usize = 16;
/// The graphs that are kept for each number of states.
const BEAM_WIDTH: usize = 16;
/// The removals that are tried for each number of states.
const TRIALS: usize = 3 * BEAM_WIDTH;

/// An automaton of more states than this is large.
const LARGE: usize = 4096;

/// An automaton from which [`shortest`] may take its answer.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    automaton: &'a dyn Automaton,
    reversed: bool,
}

impl<'a> Candidate<'a> {
    /// Returns the candidate for an automaton that accepts the language.
    pub fn new(automaton: &'a impl Automaton) -> Candidate<'a> {
        Candidate {
            automaton,
            reversed: false,
        }
    }

    /// Returns the candidate for an automaton that accepts each word written backwards. The
    /// minimal DFA of that language can be exponentially smaller.
    pub fn reversed(automaton: &'a impl Automaton) -> Candidate<'a> {
        Candidate {
            automaton,
            reversed: true,
        }
    }
}

impl std::fmt::Debug for Candidate<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Candidate")
            .field("states", &self.automaton.state_count())
            .field("reversed", &self.reversed)
            .finish()
    }
}

/// Returns the shortest expression that a bounded search finds among `candidates`, which must all
/// stand for one language. With no candidate, that is ∅.
///
/// A small DFA is also tried as an NFA with fewer arrows, which turns the DFA of `.*foo.*` back
/// into that. The smallest automaton goes first. Once there is an answer, an automaton is given up
/// as soon as it is clearly worse, and one that is far larger, or has thousands of states, is not
/// tried. Nor is one that branches too often for the limit on expressions, so trim large ones first.
///
/// # Errors
///
/// If every candidate passes a limit on size, or at once if time is up or the work is cancelled.
pub fn shortest(candidates: &[Candidate<'_>], limits: &Limits) -> Result<Regex, LimitError> {
    let (mut meter, mut guessing) = (limits.meter(STAGE), Vec::new());
    for candidate in candidates {
        let nfa = guessing_nfa(candidate.automaton, &mut meter)?;
        guessing.extend(nfa.map(|nfa| (nfa, candidate.reversed)));
    }
    let mut candidates = candidates.to_vec();
    for &(ref automaton, reversed) in &guessing {
        candidates.push(Candidate {
            automaton,
            reversed,
        });
    }
    candidates.sort_by_key(|candidate| candidate.automaton.state_count());
    let (mut best, mut refusal): (Option<Priced>, _) = (None, None);
    let mut limits = limits.clone();
    for candidate in &candidates {
        let smallest = candidates[0].automaton.state_count();
        let states = candidate.automaton.state_count();
        if best.is_some() && (states > LARGE || states / 8 > smallest.max(128)) {
            break;
        }
        match unless_too_large(convert(candidate, &limits))? {
            Ok(found) if best.as_ref().is_none_or(|best| found.cost < best.cost) => {
                let worth_trying = found.regex.size().saturating_mul(4).max(256);
                let size = limits.max_expression_size().min(worth_trying);
                limits = limits.with_max_expression_size(size);
                best = Some(found);
            }
            Ok(_) => {}
            Err(error) => refusal = refusal.or(Some(error)),
        }
    }
    match (best, refusal) {
        (None, Some(error)) => Err(error),
        (best, _) => Ok(Regex::union(best.map(|best| best.regex))),
    }
}

/// Parts the errors that end all work from those that end one attempt.
fn unless_too_large<T>(result: Result<T, LimitError>) -> Result<Result<T, LimitError>, LimitError> {
    match result {
        Err(error) if matches!(error.limit(), Limit::Time(_) | Limit::Cancelled) => Err(error),
        result => Ok(result),
    }
}

fn convert(candidate: &Candidate<'_>, limits: &Limits) -> Result<Priced, LimitError> {
    let is_large = candidate.automaton.state_count() > LARGE;
    if is_large {
        check_branching(candidate.automaton, limits)?;
    }
    let shop = &mut Workshop::new(limits, STAGE);
    let mut graph = Graph::new(candidate.automaton, shop)?.trim(candidate.automaton.state_count());
    if candidate.reversed {
        graph = graph.reverse();
    }
    let mut agenda = Agenda::new(&graph, graph.states().map(|state| (state, Turn::ByWeight)));
    let is_obvious =
        |agenda: &Agenda| agenda.len() > SEARCHED_STATES || agenda.next_weight() == Some(0);
    eliminate_while(is_obvious, &mut graph, &mut agenda, shop)?;

    let searched = if is_large {
        None
    } else {
        beam_search(graph.clone(), shop)?
    };
    let greedy = eliminate_while(|_| true, &mut graph, &mut agenda, shop);
    match (
        unless_too_large(greedy.and_then(|()| graph.result(shop)))?,
        searched,
    ) {
        (Ok(greedy), Some(searched)) if greedy.cost <= searched.cost => Ok(greedy),
        (_, Some(searched)) => Ok(searched),
        (greedy, None) => greedy,
    }
}

/// Refuses an automaton that branches so often that only counts could fold it into the limit.
fn check_branching(automaton: &dyn Automaton, limits: &Limits) -> Result<(), LimitError> {
    /// An arrow more is a label more, in a concatenation, in a union.
    const NODES_PER_BRANCH: usize = 3;
    const ALWAYS_ALLOWED: usize = 1 << 16;
    let (mut arrows, mut targets) = (0, Vec::new());
    for state in states(automaton) {
        targets.clear();
        targets.extend(automaton.transitions_from(state).map(|step| step.target));
        targets.sort_unstable();
        targets.dedup();
        arrows += targets.len();
    }
    let branches = arrows.saturating_sub(automaton.state_count() + ALWAYS_ALLOWED);
    let nodes = branches.saturating_mul(NODES_PER_BRANCH);
    limits.meter(STAGE).check_expression(nodes)
}

fn eliminate_while(
    go_on: impl Fn(&Agenda) -> bool,
    graph: &mut Graph,
    agenda: &mut Agenda,
    shop: &mut Workshop<'_>,
) -> Result<(), LimitError> {
    while go_on(agenda)
        && let Some(state) = agenda.pop()
    {
        let junction = graph.eliminate(state, shop)?;
        agenda.reweigh(graph, &junction);
    }
    Ok(())
}

/// The best answer that the search finds, unless every order that it tries is too large.
fn beam_search(graph: Graph, shop: &mut Workshop<'_>) -> Result<Option<Priced>, LimitError> {
    let mut beam = vec![graph];
    while beam.iter().any(|graph| graph.states().next().is_some()) {
        let mut trials: Vec<(&Graph, StateId)> = Vec::new();
        for graph in &beam {
            trials.extend(graph.states().map(|state| (graph, state)));
        }
        trials
            .sort_by_cached_key(|&(graph, state)| graph.cost().saturating_add(graph.weight(state)));

        // Graphs with the same states have the same languages on their arrows, so one is enough.
        let mut next: BTreeMap<Vec<StateId>, Graph> = BTreeMap::new();
        for (graph, state) in trials.into_iter().take(TRIALS) {
            let mut graph = graph.clone();
            if unless_too_large(graph.eliminate(state, shop))?.is_ok() {
                let states = Vec::from_iter(graph.states());
                if next
                    .get(&states)
                    .is_none_or(|rival| graph.cost() < rival.cost())
                {
                    next.insert(states, graph);
                }
            }
        }
        beam = next.into_values().collect();
        beam.sort_by_key(Graph::cost);
        beam.truncate(BEAM_WIDTH);
    }
    let result = beam
        .first()
        .map(|graph| unless_too_large(graph.result(shop)));
    Ok(result.transpose()?.and_then(Result::ok))
}
