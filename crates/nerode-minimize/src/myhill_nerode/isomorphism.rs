//! Isomorphism of DFAs: whether they differ only in what their states are called.
//!
//! An isomorphism must pair the states that the same word leads to, so one breadth-first search of
//! both automata builds the only candidate, or meets a word that rules it out. O(kn).

use std::collections::VecDeque;

use nerode_automata::{Dfa, FixedBitSet, StateId, Symbol, Verdict};

use super::search_tree::SearchTree;

/// An isomorphism check, with the states that it paired.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IsomorphismSteps {
    /// A state of the left automaton with its partner in the right one, in the order found. If the
    /// answer is yes, this is the isomorphism.
    pub pairs: Vec<(StateId, StateId)>,
    /// The answer.
    pub verdict: Verdict,
}

/// Decides whether the accessible parts of two DFAs are the same but for the names and the order
/// of their states. Unreachable states, and letters that no move reads, play no part.
///
/// The witness is a shortest word that leads to states which cannot be partners: one is missing,
/// only one is final, or an earlier word gave one of them another partner.
pub fn isomorphism(left: &Dfa, right: &Dfa) -> Verdict {
    isomorphism_steps(left, right).verdict
}

/// Returns what [`isomorphism`] does, with the states that it paired.
pub fn isomorphism_steps(left: &Dfa, right: &Dfa) -> IsomorphismSteps {
    let alphabet = left.alphabet().align(right.alphabet());
    let [ours, theirs] = [left, right].map(|dfa| alphabet.projection(dfa.alphabet()));
    let next = |dfa: &Dfa, state, symbol: Option<Symbol>| dfa.next(state, symbol?);

    let mut partner = vec![None; left.state_count()];
    let mut taken = FixedBitSet::with_capacity(right.state_count());
    let (mut pairs, mut tree) = (Vec::new(), SearchTree::default());
    let mut queue = VecDeque::from([(left.initial_state(), right.initial_state(), None)]);
    while let Some((p, q, branch)) = queue.pop_front() {
        let is_free = |p: StateId, q: StateId| partner[p.index()].is_none() && !taken[q.index()];
        match (p, q) {
            (None, None) => {}
            (Some(p), Some(q)) if partner[p.index()] == Some(q) => {}
            (Some(p), Some(q)) if is_free(p, q) && left.is_final(p) == right.is_final(q) => {
                let moves = alphabet.symbols().map(|symbol| {
                    let p = next(left, p, ours[symbol.index()]);
                    let q = next(right, q, theirs[symbol.index()]);
                    (p, q, Some((pairs.len(), symbol)))
                });
                queue.extend(moves.filter(|(p, q, _)| p.or(*q).is_some()));
                partner[p.index()] = Some(q);
                taken.insert(q.index());
                pairs.push((p, q));
                tree.push(branch);
            }
            _ => {
                let verdict = Verdict::Fails(alphabet.decode(tree.path(branch)));
                return IsomorphismSteps { pairs, verdict };
            }
        }
    }
    let verdict = Verdict::Holds;
    IsomorphismSteps { pairs, verdict }
}
