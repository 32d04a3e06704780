//! The longest word of a finite language: the longest path between the strongly connected
//! components of the useful states. A letter read inside one makes the language infinite.
//!
//! O(states + transitions).

use nerode_alphabet::{Symbol, Word};
use petgraph::algo::kosaraju_scc;

use crate::reach::Arcs;
use crate::{Dfa, Nfa, StateId};

macro_rules! implement_longest_word {
    ($type:ident) => {
        impl $type {
            /// Returns a longest accepted word, or `None` if the language is empty or infinite.
            pub fn longest_word(&self) -> Option<Word> {
                let useful = self.trim();
                longest_word(&useful, &kosaraju_scc(&useful))
            }
        }
    };
}

implement_longest_word!(Nfa);
implement_longest_word!(Dfa);

/// The longest way on from a component.
#[derive(Clone, Copy, Default)]
struct Way {
    letters: usize,
    /// Its first arc, and the component that this enters.
    first: Option<(Option<Symbol>, usize)>,
}

/// Each of `components` comes after those that it leads to.
fn longest_word(useful: &impl Arcs, components: &[Vec<StateId>]) -> Option<Word> {
    let mut component_of = vec![0; useful.state_count()];
    let mut ways = vec![Way::default(); components.len()];
    for (component, states) in components.iter().enumerate() {
        for state in states {
            component_of[state.index()] = component;
        }
        for (symbol, target) in states.iter().flat_map(|&state| useful.arcs(state)) {
            let next = component_of[target.index()];
            if next == component && symbol.is_some() {
                return None;
            }
            let letters = ways[next].letters + usize::from(symbol.is_some());
            if letters > ways[component].letters {
                let first = Some((symbol, next));
                ways[component] = Way { letters, first };
            }
        }
    }
    let starts = useful.initial_states().iter();
    let from_starts = starts.map(|state| ways[component_of[state.index()]]);
    let longest = from_starts.max_by_key(|way| way.letters)?;
    let arcs = std::iter::successors(longest.first, |&(_, next)| ways[next].first);
    Some(useful.alphabet().decode(arcs.filter_map(|arc| arc.0)))
}
