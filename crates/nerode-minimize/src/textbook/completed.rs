//! The input as the textbook methods want it: accessible and complete, with states numbered densely.

use nerode_automata::{Alphabet, Dfa, FixedBitSet, LimitError, Meter, Side, StateId, Symbol};

use crate::quotient::{quotient, slot};

/// A complete transition table. `S` is what the steps call a state; here a state is its position.
pub(super) struct Completed<S> {
    /// In the order of the input, with the sink last.
    pub(super) states: Vec<S>,
    pub(super) alphabet: Alphabet,
    /// The symbol that each column stands for.
    pub(super) symbols: Vec<Symbol>,
    /// Row after row.
    cells: Vec<u32>,
    finals: FixedBitSet,
    /// The initial state of each automaton that is in the table.
    pub(super) initial: Vec<usize>,
}

impl<S> Completed<S> {
    pub(super) fn len(&self) -> usize {
        self.states.len()
    }

    /// The target of `state` in each column.
    pub(super) fn row(&self, state: usize) -> impl Iterator<Item = usize> {
        let width = self.symbols.len();
        let row = &self.cells[state * width..][..width];
        row.iter().map(|&target| target as usize)
    }

    pub(super) fn is_final(&self, state: usize) -> bool {
        self.finals[state]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.states[..])
    }
}

impl<T> Completed<Option<T>> {
    /// Lays out the accessible states of `parts`, one after the other, and one sink if any needs
    /// it. `name` is given the position of a part and one of its states.
    fn new(
        parts: &[&Dfa],
        alphabet: Alphabet,
        symbols: Vec<Symbol>,
        name: impl Fn(usize, StateId) -> T,
        meter: &mut Meter<'_>,
    ) -> Result<Self, LimitError> {
        let accessible: Vec<FixedBitSet> = parts.iter().map(|dfa| dfa.accessible()).collect();
        let sink: usize = accessible.iter().map(|set| set.count_ones(..)).sum();
        let size = (sink + 1).saturating_mul(symbols.len());
        meter.check(sink, size.saturating_mul(size_of::<u32>()))?;

        let (mut states, mut initial) = (Vec::new(), Vec::new());
        let mut cells = Vec::with_capacity(size);
        let mut finals = FixedBitSet::with_capacity(sink + 1);
        for (part, (dfa, accessible)) in parts.iter().zip(&accessible).enumerate() {
            let mut position = vec![sink; dfa.state_count() + 1];
            for state in accessible.ones().map(StateId::new) {
                position[slot(Some(state))] = states.len();
                finals.set(states.len(), dfa.is_final(state));
                states.push(Some(name(part, state)));
            }
            initial.push(position[slot(dfa.initial_state())]);
            let own = alphabet.projection(dfa.alphabet());
            for state in accessible.ones().map(StateId::new) {
                let next = |symbol: &Symbol| dfa.next(state, own[symbol.index()]?);
                cells.extend(symbols.iter().map(|s| position[slot(next(s))] as u32));
            }
        }
        if initial.contains(&sink) || cells.contains(&(sink as u32)) {
            states.push(None);
            cells.resize(size, sink as u32);
        }
        Ok(Completed {
            states,
            alphabet,
            symbols,
            cells,
            finals,
            initial,
        })
    }
}

impl Completed<Option<(Side, StateId)>> {
    /// Two automata in one table, over the letters of both.
    pub(super) fn pair(left: &Dfa, right: &Dfa, meter: &mut Meter<'_>) -> Result<Self, LimitError> {
        let alphabet = left.alphabet().align(right.alphabet());
        let symbols = alphabet.symbols().collect();
        let name = |part: usize, state| ([Side::Left, Side::Right][part], state);
        Completed::new(&[left, right], alphabet, symbols, name, meter)
    }
}

impl Completed<Option<StateId>> {
    pub(super) fn of(dfa: &Dfa, meter: &mut Meter<'_>) -> Result<Self, LimitError> {
        let symbols = dfa.table().columns().first_symbols().to_vec();
        let alphabet = dfa.alphabet().clone();
        Completed::new(&[dfa], alphabet, symbols, |_, state| state, meter)
    }

    /// The canonical DFA for `dfa`, given that `class_of` puts exactly the equivalent states of
    /// this table together. Classes are numbered below the number of states.
    pub(super) fn merge(&self, dfa: &Dfa, class_of: &[u32]) -> Dfa {
        // A complete input can have dead states and no sink. They are the one class that rejects
        // and cannot be left.
        let is_dead = |&state: &usize| {
            !self.is_final(state) && self.row(state).all(|t| class_of[t] == class_of[state])
        };
        let unused = self.len() as u32;
        let dead = (0..self.len()).find(is_dead);
        let mut of_slot = vec![dead.map_or(unused, |dead| class_of[dead]); dfa.state_count() + 1];
        for (&state, &class) in self.states.iter().zip(class_of) {
            of_slot[slot(state)] = class;
        }
        quotient(dfa, &of_slot, self.len() + 1)
    }
}

/// The states of `dfa` that no word leads to.
pub(super) fn unreachable(dfa: &Dfa) -> Vec<StateId> {
    dfa.accessible().zeroes().map(StateId::new).collect()
}

/// For each state of `minimal`, the accessible states of `dfa` that were merged into it.
pub(super) fn members(dfa: &Dfa, minimal: &Dfa) -> Vec<Vec<StateId>> {
    let mut members = vec![Vec::new(); minimal.state_count()];
    let mut seen = FixedBitSet::with_capacity(dfa.state_count());
    let mut pending = Vec::from_iter(dfa.initial_state().zip(minimal.initial_state()));
    while let Some((state, image)) = pending.pop() {
        if !seen.put(state.index()) {
            members[image.index()].push(state);
            let symbols = dfa.table().columns().first_symbols().iter();
            pending.extend(symbols.filter_map(|&s| dfa.next(state, s).zip(minimal.next(image, s))));
        }
    }
    members.iter_mut().for_each(|states| states.sort_unstable());
    members
}
