//! The functional of [`Method::Paper`](crate::Method::Paper): the initial traces, and all that is
//! one step from a hypothesis.
//!
//! It is an NFA made of copies of the hypothesis. One copy appends a letter. For each channel, a
//! *before* copy lacks the unbarred sends on it. For each message received from that channel, an
//! *after* copy is entered by reading a barred send where the hypothesis reads the unbarred one.

use nerode_automata::{Alphabet, LimitError, Nfa, NfaBuilder, StateId, Symbol};
use rustc_hash::FxHashMap;

use super::conjecture::Conjecture;
use super::paper::end_symbol;
use super::product::Control;
use super::state_sets::Edit;
use super::teacher::Teacher;
use crate::invariant::Annotation;
use crate::system::{Channel, Post};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Appending(StateId),
    BeforeFront(Channel, StateId),
    AfterFront(Post, StateId),
    /// Nothing is left but the letter of this control state.
    Ending(Control),
    Done,
}

/// An NFA whose states are made when their places are first mentioned.
struct Copies {
    nfa: NfaBuilder,
    states: FxHashMap<Place, StateId>,
    /// The places whose moves are still to be added.
    pending: Vec<Place>,
}

impl Copies {
    fn state(&mut self, place: Place) -> StateId {
        *self.states.entry(place).or_insert_with(|| {
            self.pending.push(place);
            self.nfa.add_state()
        })
    }

    fn add(&mut self, source: Place, symbol: Option<Symbol>, target: Place) {
        let (source, target) = (self.state(source), self.state(target));
        match symbol {
            Some(symbol) => self.nfa.add_transition(source, symbol, target),
            None => self.nfa.add_empty_move(source, target),
        };
    }
}

impl Teacher<'_> {
    /// Returns the image of `conjecture` under the functional, over the paper's `alphabet`.
    pub(super) fn functional(
        &mut self,
        conjecture: &Conjecture,
        alphabet: &Alphabet,
    ) -> Result<Nfa, LimitError> {
        let mut copies = Copies {
            nfa: Nfa::builder(alphabet.clone()),
            states: FxHashMap::default(),
            pending: Vec::new(),
        };
        let channels = self.product.read_channels.iter().copied();
        let roots = channels.map(|channel| Place::BeforeFront(channel, conjecture.start));
        let initial = self
            .product
            .initial()
            .iter()
            .map(|&state| Place::Ending(state));
        for place in roots
            .chain([Place::Appending(conjecture.start)])
            .chain(initial)
        {
            let state = copies.state(place);
            copies.nfa.set_initial(state);
        }
        while let Some(place) = copies.pending.pop() {
            self.meter
                .check(copies.nfa.state_count(), copies.nfa.memory_usage())?;
            self.add_moves(&mut copies, conjecture, place);
        }
        let done = copies.state(Place::Done);
        copies.nfa.set_final(done);
        Ok(copies
            .nfa
            .build()
            .expect("only added states and known symbols were used"))
    }

    fn add_moves(&mut self, copies: &mut Copies, conjecture: &Conjecture, place: Place) {
        let state = match place {
            Place::Appending(state)
            | Place::BeforeFront(_, state)
            | Place::AfterFront(_, state) => state,
            Place::Ending(end) => {
                return copies.add(place, Some(end_symbol(self.letters, end)), Place::Done);
            }
            Place::Done => return,
        };
        for (symbol, next) in conjecture.live_moves(state) {
            let (symbol, target) = match (place, self.letters.get(symbol).annotation) {
                (Place::BeforeFront(channel, _), Annotation::InFlight(post))
                    if post.channel == channel =>
                {
                    (
                        self.letters.delivered(symbol),
                        Place::AfterFront(post, next),
                    )
                }
                (Place::BeforeFront(channel, _), _) => (symbol, Place::BeforeFront(channel, next)),
                (Place::AfterFront(post, _), _) => (symbol, Place::AfterFront(post, next)),
                _ => (symbol, Place::Appending(next)),
            };
            copies.add(place, Some(symbol), target);
        }
        for &(edit, targets) in &self.facts(conjecture.ends(state)).successors {
            let symbol = match (place, edit) {
                (Place::Appending(_), Edit::Append(symbol)) => Some(symbol),
                (Place::AfterFront(front, _), Edit::Receive(post)) if front == post => None,
                _ => continue,
            };
            for &end in self.membership.sets.members(targets) {
                copies.add(place, symbol, Place::Ending(end));
            }
        }
    }
}
