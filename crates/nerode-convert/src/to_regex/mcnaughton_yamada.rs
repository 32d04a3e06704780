//! McNaughton and Yamada's method: `R(k)[i][j]` holds the words that lead from state `i` to state
//! `j` with only the first `k` states in between, and
//! `R(k+1)[i][j] = R(k)[i][j] | R(k)[i][k] R(k)[k][k]* R(k)[k][j]`.
//!
//! The matrix is kept as a graph, without its empty entries and the ε on its diagonal. Unless steps
//! are recorded, row `k` is dropped after round `k` if the state is not initial, and column `k` if
//! it is not final, since the answer no longer needs them. At worst O(states³) simplifications.

use nerode_automata::{Automaton, LimitError, Limits, StateId};
use nerode_regex::{Regex, RegexKind};

use super::graph::{Graph, Node, states};
use super::workshop::Workshop;

const STAGE: &str = "the McNaughton-Yamada construction";

/// The matrices of McNaughton and Yamada's method.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct McNaughtonYamadaSteps {
    /// `matrices[k][i][j]` has the words from state `i` to state `j` with only the first `k` states
    /// in between. There is one more matrix than there are states.
    pub matrices: Vec<Vec<Vec<Regex>>>,
    /// Each initial state with each final one: the entries of the last matrix that form the answer.
    pub terms: Vec<(StateId, StateId)>,
    /// The answer.
    pub regex: Regex,
}

/// Returns an expression for the language of `automaton`, by allowing one more state inside paths
/// in each round.
pub fn mcnaughton_yamada(automaton: &impl Automaton, limits: &Limits) -> Result<Regex, LimitError> {
    let mut shop = Workshop::new(limits, STAGE);
    let graph = Graph::new(automaton, &mut shop)?.trim(automaton.state_count());
    rounds(graph.without_ends(), automaton, &mut shop, None)
}

/// Returns what [`mcnaughton_yamada()`] does, with every matrix.
pub fn mcnaughton_yamada_steps(
    automaton: &impl Automaton,
    limits: &Limits,
) -> Result<McNaughtonYamadaSteps, LimitError> {
    let mut shop = Workshop::new(limits, STAGE);
    let entries = (automaton.state_count() + 1).saturating_pow(3);
    shop.record(entries.saturating_mul(size_of::<Regex>()))?;
    let graph = Graph::new(automaton, &mut shop)?.without_ends();
    let mut matrices = vec![matrix(&graph, automaton, &mut shop)?];
    let regex = rounds(graph, automaton, &mut shop, Some(&mut matrices))?;
    let finals = || automaton.final_states().ones().map(StateId::new);
    let initial = automaton.initial_states().iter();
    Ok(McNaughtonYamadaSteps {
        matrices,
        terms: initial
            .flat_map(|&i| finals().map(move |j| (i, j)))
            .collect(),
        regex,
    })
}

fn rounds(
    mut graph: Graph,
    automaton: &dyn Automaton,
    shop: &mut Workshop<'_>,
    mut matrices: Option<&mut Vec<Vec<Vec<Regex>>>>,
) -> Result<Regex, LimitError> {
    let initial = automaton.initial_states();
    let empty_word = shop.simplify(&Regex::empty_word())?;
    for state in states(automaton) {
        // Paths that start or end at the state pass through it too, by way of its ε.
        let mut junction = graph.detach(state);
        let stay = (Node::State(state), empty_word.clone());
        if matrices.is_some() || initial.binary_search(&state).is_ok() {
            junction.entering.push(stay.clone());
        }
        if matrices.is_some() || automaton.is_final(state) {
            junction.leaving.push(stay);
        }
        graph.bypass(&mut junction, shop)?;
        if let Some(matrices) = &mut matrices {
            matrices.push(matrix(&graph, automaton, shop)?);
        }
    }
    let rows = initial
        .iter()
        .flat_map(|&i| graph.arrows_from(Node::State(i)));
    let terms = rows.filter(|(j, _)| j.state().is_some_and(|j| automaton.is_final(j)));
    let answer = Regex::union(terms.map(|(_, label)| label.regex.clone()));
    Ok(shop.simplify(&answer)?.regex)
}

fn matrix(
    graph: &Graph,
    automaton: &dyn Automaton,
    shop: &mut Workshop<'_>,
) -> Result<Vec<Vec<Regex>>, LimitError> {
    let count = automaton.state_count();
    let mut matrix = vec![vec![Regex::empty_set(); count]; count];
    for (source, target, label) in graph.arrows() {
        if let (Some(i), Some(j)) = (source.state(), target.state()) {
            matrix[i.index()][j.index()] = shop.show(&label.regex)?;
        }
    }
    for (i, row) in matrix.iter_mut().enumerate() {
        row[i] = with_empty_word(&row[i]);
    }
    Ok(matrix)
}

/// `ε | entry`, as it is written on paper.
fn with_empty_word(entry: &Regex) -> Regex {
    let members = match entry.kind() {
        _ if entry.is_nullable() => return entry.clone(),
        RegexKind::EmptySet => &[],
        RegexKind::Union(members) => &members[..],
        _ => std::slice::from_ref(entry),
    };
    Regex::union(
        [Regex::empty_word()]
            .into_iter()
            .chain(members.iter().cloned()),
    )
}
