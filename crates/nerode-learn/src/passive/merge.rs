//! The automaton that passive learners merge states in.
//!
//! A merge redirects the one move into a blue state, and folds that state's subtree into whatever
//! lies after the red one. Every change is logged, so that a trial is undone in the time it took.

use std::collections::BTreeSet;

use nerode_automata::machine::Moore;
use nerode_automata::{Alphabet, Dfa, LimitError, Meter, StateId, Symbol, Word};

use super::SampleError;

/// A blue state, and the move that enters it. Blue states are ordered shortlex by their words in
/// the prefix tree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Blue {
    state: usize,
    parent: usize,
    symbol: Symbol,
}

#[derive(Default)]
struct State {
    label: Option<bool>,
    /// The state's number in the result, if it is red.
    red: Option<StateId>,
    /// Sorted by symbol.
    moves: Vec<(Symbol, usize)>,
}

impl State {
    fn position(&self, symbol: Symbol) -> Result<usize, usize> {
        self.moves.binary_search_by_key(&symbol, |step| step.0)
    }
}

enum Change {
    Labeled(usize),
    /// A state, and the position in its list of a move that was added.
    Moved(usize, usize),
}

pub(super) struct Merger<'a> {
    alphabet: Alphabet,
    /// Numbered breadth first.
    states: Vec<State>,
    reds: Vec<usize>,
    blues: BTreeSet<Blue>,
    log: Vec<Change>,
    /// Scratch space: states to fold into, each with the subtree to fold.
    pending: Vec<(usize, usize)>,
    meter: Meter<'a>,
}

const BYTES_PER_STATE: usize = size_of::<State>() + 2 * size_of::<(Symbol, usize)>();

impl<'a> Merger<'a> {
    /// The prefix tree of `samples`, with a red root.
    pub(super) fn new(samples: &[(Word, bool)], mut meter: Meter<'a>) -> Result<Self, SampleError> {
        let letters = samples.iter().flat_map(|sample| sample.0.letters());
        let distinct: rustc_hash::FxHashSet<_> = letters.collect();
        let alphabet: Alphabet = distinct.into_iter().cloned().collect();

        // Each state stands for the samples that start with its word, which has `depth` letters.
        let mut states = Vec::new();
        let mut queue = std::collections::VecDeque::from([(0, Vec::from_iter(0..samples.len()))]);
        while let Some((depth, mut members)) = queue.pop_front() {
            let next = |&at: &usize| alphabet.symbol_of_letter(samples[at].0.letters().get(depth)?);
            members.sort_by_cached_key(next);
            let mut state = State::default();
            for group in members.chunk_by(|a, b| next(a) == next(b)) {
                if let Some(symbol) = next(&group[0]) {
                    state.moves.reserve_exact(1);
                    state.moves.push((symbol, states.len() + queue.len() + 1));
                    queue.push_back((depth + 1, group.to_vec()));
                } else {
                    state.label = Some(common_label(samples, group)?);
                }
            }
            states.push(state);
            meter.tick(members.len())?;
            meter.check(states.len(), states.len() * BYTES_PER_STATE)?;
        }
        let mut merger = Merger {
            alphabet,
            states,
            reds: Vec::new(),
            blues: BTreeSet::new(),
            log: Vec::new(),
            pending: Vec::new(),
            meter,
        };
        merger.make_red(0);
        Ok(merger)
    }

    pub(super) fn red_count(&self) -> usize {
        self.reds.len()
    }

    pub(super) fn least_blue(&self) -> Option<Blue> {
        self.blues.first().copied()
    }

    pub(super) fn blues(&self) -> Vec<Blue> {
        self.blues.iter().copied().collect()
    }

    pub(super) fn promote(&mut self, blue: Blue) {
        self.blues.remove(&blue);
        self.make_red(blue.state);
    }

    /// The labels that match if `blue` is merged into red state number `red`, unless two clash.
    pub(super) fn evidence(&mut self, red: usize, blue: Blue) -> Result<Option<usize>, LimitError> {
        let evidence = self.fold(red, blue)?;
        while let Some(change) = self.log.pop() {
            match change {
                Change::Labeled(state) => self.states[state].label = None,
                Change::Moved(state, at) => drop(self.states[state].moves.remove(at)),
            }
        }
        self.redirect(blue, blue.state);
        Ok(evidence)
    }

    /// Makes a merge for which there is [`Merger::evidence`].
    pub(super) fn merge(&mut self, red: usize, blue: Blue) -> Result<(), LimitError> {
        self.fold(red, blue)?;
        self.blues.remove(&blue);
        while let Some(change) = self.log.pop() {
            if let Change::Moved(state, _) = change
                && self.states[state].red.is_some()
            {
                self.add_blues(state);
            }
        }
        Ok(())
    }

    /// The trim minimal DFA of the red states, when there is no blue one. A state without a label
    /// rejects.
    pub(super) fn into_dfa(mut self) -> Result<Dfa, LimitError> {
        // Minimising holds the table a few times over.
        let cells = self.reds.len().saturating_mul(self.alphabet.len());
        self.meter.check(
            self.reds.len(),
            cells.saturating_mul(8 * size_of::<StateId>()),
        )?;
        let state = |red: StateId| &self.states[self.reds[red.index()]];
        let next = |red, symbol| {
            let (_, target) = state(red).moves[state(red).position(symbol).ok()?];
            self.states[target].red
        };
        let is_final = |red| state(red).label == Some(true);
        let dfa = Dfa::from_fn(self.alphabet.clone(), self.reds.len(), next, is_final);
        let dfa = dfa.expect("red states move only to red states");
        Ok(Moore::from_dfa(&dfa).minimize().to_dfa().trim())
    }

    fn make_red(&mut self, state: usize) {
        self.states[state].red = Some(StateId::new(self.reds.len()));
        self.reds.push(state);
        self.add_blues(state);
    }

    fn add_blues(&mut self, parent: usize) {
        for &(symbol, state) in &self.states[parent].moves {
            if self.states[state].red.is_none() {
                self.blues.insert(Blue {
                    state,
                    parent,
                    symbol,
                });
            }
        }
    }

    fn redirect(&mut self, blue: Blue, target: usize) {
        let parent = &mut self.states[blue.parent];
        let at = parent
            .position(blue.symbol)
            .expect("a blue state has a move into it");
        parent.moves[at].1 = target;
    }

    /// Merges as far as the first clash of labels. Returns the matches if there is none.
    fn fold(&mut self, red: usize, blue: Blue) -> Result<Option<usize>, LimitError> {
        self.redirect(blue, self.reds[red]);
        self.pending.clear();
        self.pending.push((self.reds[red], blue.state));
        let mut matches = 0;
        while let Some((kept, folded)) = self.pending.pop() {
            self.meter.tick(1)?;
            match (self.states[kept].label, self.states[folded].label) {
                (_, None) => {}
                (Some(ours), Some(theirs)) if ours == theirs => matches += 1,
                (Some(_), Some(_)) => return Ok(None),
                (None, label) => {
                    self.states[kept].label = label;
                    self.log.push(Change::Labeled(kept));
                }
            }
            for at in 0..self.states[folded].moves.len() {
                let (symbol, child) = self.states[folded].moves[at];
                let state = &mut self.states[kept];
                match state.position(symbol) {
                    Ok(at) => self.pending.push((state.moves[at].1, child)),
                    Err(at) => {
                        state.moves.insert(at, (symbol, child));
                        self.log.push(Change::Moved(kept, at));
                    }
                }
            }
        }
        Ok(Some(matches))
    }
}

/// The label of the samples at the positions `group`, which have the same word.
fn common_label(samples: &[(Word, bool)], group: &[usize]) -> Result<bool, SampleError> {
    let labeled = |label| group.iter().copied().find(|&at| samples[at].1 == label);
    match (labeled(true), labeled(false)) {
        (Some(accepted), Some(rejected)) => Err(SampleError::Contradiction {
            word: samples[accepted].0.clone(),
            accepted,
            rejected,
        }),
        (accepted, _) => Ok(accepted.is_some()),
    }
}
