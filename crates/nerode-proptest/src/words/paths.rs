//! Paths through an automaton: the shortest ones to and from each state, and random ones.
//!
//! A walk that only chooses its next move seldom gets far, and never to the end of `[a-z]{1,64}`,
//! where the mistakes are. So a walk first goes straight to a random state, and wanders from there.

use std::collections::VecDeque;

use nerode_alphabet::{Symbol, Word};
use nerode_automata::{Edge, Nfa, StateId};

use crate::dice::Dice;

#[derive(Debug)]
pub(super) struct Paths {
    /// Trim, and without empty moves.
    nfa: Nfa,
    reversed: Nfa,
    /// For each state, the fewest letters that lead to it, and from it to a final state.
    from_start: Vec<usize>,
    to_end: Vec<usize>,
    /// The states that have each value of `from_start`.
    levels: Vec<Vec<StateId>>,
}

impl Paths {
    pub(super) fn new(nfa: Nfa) -> Paths {
        let reversed = nfa.reverse();
        let (from_start, to_end) = (distances(&nfa), distances(&reversed));
        let mut levels = vec![Vec::new(); from_start.iter().max().map_or(0, |max| max + 1)];
        for state in nfa.states() {
            levels[from_start[state.index()]].push(state);
        }
        Paths {
            nfa,
            reversed,
            from_start,
            to_end,
            levels,
        }
    }

    pub(super) fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The length that lets an accepted word pass through any one state.
    pub(super) fn span(&self) -> usize {
        self.nfa
            .states()
            .map(|s| self.through(s))
            .max()
            .unwrap_or(0)
    }

    pub(super) fn length_to(&self, state: StateId) -> usize {
        self.from_start[state.index()]
    }

    pub(super) fn length_from(&self, state: StateId) -> usize {
        self.to_end[state.index()]
    }

    fn through(&self, state: StateId) -> usize {
        self.length_to(state) + self.length_from(state)
    }

    /// A shortest word that leads to `state`.
    pub(super) fn word_to(&self, state: StateId) -> Word {
        let symbols = descend(&self.reversed, &self.from_start, state, |_| 0);
        self.nfa.alphabet().decode(symbols.into_iter().rev())
    }

    /// A shortest word that is accepted from `state`.
    pub(super) fn word_from(&self, state: StateId) -> Word {
        let symbols = descend(&self.nfa, &self.to_end, state, |_| 0);
        self.nfa.alphabet().decode(symbols)
    }

    /// The states of an accepting run on `word`, which is accepted.
    pub(super) fn run(&self, word: &Word) -> Vec<StateId> {
        let mut symbols = self.nfa.alphabet().encode(word).unwrap_or_default();
        let mut run: Vec<StateId> = Vec::new();
        for states in self.nfa.run(word).into_iter().rev() {
            let onward = run.last().and_then(|&next| Some((symbols.pop()?, next)));
            let goes_on = |&state: &StateId| match onward {
                Some((symbol, next)) => self.nfa.successors(state, symbol).any(|s| s == next),
                None => self.nfa.is_final(state),
            };
            run.extend(states.into_iter().find(goes_on));
        }
        run.reverse();
        run
    }

    /// The symbols of a random accepted word of at most `max_length` letters, if there is one.
    pub(super) fn wander(&self, max_length: usize, dice: &mut Dice<'_>) -> Option<Vec<Symbol>> {
        let mut state = self.waypoint(max_length, dice)?;
        let mut symbols = descend(&self.reversed, &self.from_start, state, |last| {
            dice.up_to(last)
        });
        symbols.reverse();

        let shortest = self.through(state);
        let spare = dice.up_to(max_length - shortest);
        let length = shortest
            + if dice.one_in(2) {
                spare
            } else {
                dice.up_to(spare.min(4))
            };
        loop {
            let fits = |edge: &&Edge| symbols.len() + self.length_from(edge.target) < length;
            let edges = self.nfa.edges(state).iter().filter(fits);
            // Doubled letters are a common blind spot, and rare in a fair walk.
            let again = symbols.last().filter(|_| dice.one_in(4));
            let repeated = dice.pick(edges.clone().filter(|edge| Some(&edge.symbol) == again));
            let Some(edge) = repeated.or_else(|| dice.pick(edges)) else {
                // There is always room to reach a final state, so this is one.
                return Some(symbols);
            };
            symbols.push(edge.symbol);
            state = edge.target;
        }
    }

    /// A state on some accepted word of at most `max_length` letters. A third are initial, and a
    /// third are among the deepest.
    fn waypoint(&self, max_length: usize, dice: &mut Dice<'_>) -> Option<StateId> {
        let deepest = self.levels.len().checked_sub(1)?.min(max_length);
        let depth = match dice.up_to(2) {
            0 => 0,
            1 => dice.up_to(deepest),
            _ => deepest.saturating_sub(dice.up_to(2)),
        };
        let fits = |state: &&StateId| self.through(**state) <= max_length;
        let mut levels = self.levels[..=depth].iter().rev();
        levels.find_map(|level| dice.pick(level.iter().filter(fits)).copied())
    }
}

/// The fewest letters that lead to each state, all of which are accessible.
fn distances(nfa: &Nfa) -> Vec<usize> {
    let mut distance = vec![usize::MAX; nfa.state_count()];
    let mut queue = VecDeque::from_iter(nfa.initial_states().iter().map(|&state| (state, 0)));
    while let Some((state, letters)) = queue.pop_front() {
        if letters < distance[state.index()] {
            distance[state.index()] = letters;
            queue.extend(
                nfa.edges(state)
                    .iter()
                    .map(|edge| (edge.target, letters + 1)),
            );
        }
    }
    distance
}

/// The symbols of a path from `state` on which `height` falls to 0. `choose` is given the position
/// of the last of the moves that lead down, and returns the position of one.
fn descend(
    nfa: &Nfa,
    height: &[usize],
    mut state: StateId,
    mut choose: impl FnMut(usize) -> usize,
) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for below in (0..height[state.index()]).rev() {
        let edges = nfa.edges(state).iter();
        let down: Vec<&Edge> = edges
            .filter(|e| height[e.target.index()] == below)
            .collect();
        let edge = down[choose(down.len() - 1)];
        symbols.push(edge.symbol);
        state = edge.target;
    }
    symbols
}
