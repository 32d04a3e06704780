//! Filling the table of pairs of states: mark the pairs that some word separates.
//!
//! Round 0 marks a final state against one that is not. Round i + 1 marks the pairs that a symbol
//! leads to a pair of round i, so a pair's round is the length of its shortest separating word.
//! Working backwards from each marked pair meets every pair once for each symbol: O(kn²).

use nerode_automata::{LimitError, Meter, Symbol, Word};

use super::completed::Completed;

/// A filled table of pairs of states. `S` is what a state is called.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairTable<S> {
    /// The states that were compared, in order.
    pub states: Vec<S>,
    /// The pairs that some word separates: by the length of that word, which is the round in which
    /// they were marked, and then in order.
    pub marks: Vec<Mark<S>>,
    /// The pairs of equivalent states, in order.
    pub unmarked: Vec<(S, S)>,
}

/// Why two states are not equivalent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark<S> {
    /// The states, the earlier one first.
    pub pair: (S, S),
    /// A shortest word that is accepted from exactly one of them.
    pub word: Word,
    /// The states that the word's first letter leads to from each, which were marked one round
    /// before. `None` if the word is empty.
    pub cause: Option<(S, S)>,
}

type Pair = (usize, usize);

/// The round in which each pair of states was marked.
pub(super) struct Rounds<'a, S> {
    table: &'a Completed<S>,
    /// The lower triangle, row after row.
    cells: Vec<u32>,
}

const UNMARKED: u32 = u32::MAX;

impl<'a, S: Copy> Rounds<'a, S> {
    pub(super) fn fill(table: &'a Completed<S>, meter: &mut Meter<'_>) -> Result<Self, LimitError> {
        // At worst every pair waits in the same round.
        let count = table.len().saturating_mul(table.len() - 1) / 2;
        let for_pairs = count.saturating_mul(size_of::<u32>() + size_of::<(u32, u32)>());
        let for_sources = table.len() * table.symbols.len() * size_of::<Vec<u32>>();
        let bytes = for_pairs.saturating_add(for_sources + 2 * table.bytes());
        meter.check(table.len(), bytes)?;

        let sources = sources(table);
        let mut cells = vec![UNMARKED; count];
        let mut latest = Vec::new();
        for (p, q) in pairs(table.len()) {
            meter.tick(1)?;
            if table.is_final(p) != table.is_final(q) {
                cells[cell((p, q))] = 0;
                latest.push((p as u32, q as u32));
            }
        }
        let mut round = 0;
        while !latest.is_empty() {
            round += 1;
            for (p, q) in std::mem::take(&mut latest) {
                for (into_p, into_q) in sources[p as usize].iter().zip(&sources[q as usize]) {
                    meter.tick(1 + into_p.len() * into_q.len())?;
                    // No state has two moves in a column, so these two are never the same.
                    for (&p, &q) in into_p
                        .iter()
                        .flat_map(|p| into_q.iter().map(move |q| (p, q)))
                    {
                        let mark = &mut cells[cell((p as usize, q as usize))];
                        if *mark == UNMARKED {
                            *mark = round;
                            latest.push((p, q));
                        }
                    }
                }
            }
        }
        Ok(Rounds { table, cells })
    }

    /// The round in which `pair` was marked, unless its states are equivalent.
    pub(super) fn of(&self, pair: Pair) -> Option<u32> {
        let round = (pair.0 != pair.1).then(|| self.cells[cell(pair)]);
        round.filter(|&round| round != UNMARKED)
    }

    /// The moves that spell the first shortest word to separate `pair`, each with the pair that it
    /// enters.
    pub(super) fn descent(&self, pair: Pair) -> impl Iterator<Item = (Symbol, Pair)> {
        let step = |pair: Pair| {
            let earlier = self.of(pair)?.checked_sub(1)?;
            let targets = self.table.row(pair.0).zip(self.table.row(pair.1));
            let mut moves = self.table.symbols.iter().copied().zip(targets);
            moves.find(|&(_, target)| self.of(target) == Some(earlier))
        };
        std::iter::successors(step(pair), move |&(_, pair)| step(pair))
    }

    /// The first shortest word that separates `pair`, which is marked.
    pub(super) fn word(&self, pair: Pair) -> Word {
        let symbols = self.descent(pair).map(|(symbol, _)| symbol);
        self.table.alphabet.decode(symbols)
    }

    pub(super) fn record(&self, meter: &mut Meter<'_>) -> Result<PairTable<S>, LimitError> {
        let states = self.table.states.clone();
        let named = |(p, q): Pair| (states[p], states[q]);
        let (mut marks, mut unmarked) = (Vec::new(), Vec::new());
        let mut bytes = size_of_val(&self.cells[..]);
        for pair in pairs(states.len()) {
            if self.of(pair).is_some() {
                let word = self.word(pair);
                bytes += size_of::<Mark<S>>() + size_of_val(word.letters());
                meter.tick(word.len())?;
                marks.push(Mark {
                    pair: named(pair),
                    word,
                    cause: self.descent(pair).next().map(|(_, cause)| named(cause)),
                });
            } else {
                bytes += size_of::<(S, S)>();
                unmarked.push(named(pair));
            }
            meter.check(states.len(), bytes)?;
        }
        marks.sort_by_key(|mark| mark.word.len());
        Ok(PairTable {
            states,
            marks,
            unmarked,
        })
    }
}

/// Every pair of different states out of `count`, in order.
fn pairs(count: usize) -> impl Iterator<Item = Pair> {
    (0..count).flat_map(move |p| (p + 1..count).map(move |q| (p, q)))
}

/// Where a pair of different states is in the lower triangle.
fn cell((p, q): Pair) -> usize {
    let (low, high) = (p.min(q), p.max(q));
    high * (high - 1) / 2 + low
}

/// For each state and then each column, the states whose move in that column enters it.
fn sources<S>(table: &Completed<S>) -> Vec<Vec<Vec<u32>>> {
    let mut sources = vec![vec![Vec::new(); table.symbols.len()]; table.len()];
    for source in 0..table.len() {
        for (column, target) in table.row(source).enumerate() {
            sources[target][column].push(source as u32);
        }
    }
    sources
}
