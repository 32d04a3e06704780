//! Inclusion, equivalence and universality of NFAs.
//!
//! An inclusion holds exactly when it holds between the reversals, and one of the two searches is
//! often hundreds of times cheaper than the other. So they race. Turns go by counted work and not
//! by the clock, which makes the winner, and so the witness, the same in every run.

use std::cell::OnceCell;

use super::antichain::Search;
use super::shortcut::Shortcut;
use crate::subset::merge_symbols;
use crate::{Columns, Difference, LimitError, Limits, Meter, Nfa, Side, Symbol, Verdict};

impl Nfa {
    /// Decides whether `other` accepts every word that this automaton does. The witness is a
    /// shortest word that it misses. No whole DFA is needed.
    pub fn inclusion(&self, other: &Nfa, limits: &Limits) -> Result<Verdict, LimitError> {
        let found = shortest_difference(self, other, &[Side::Left], limits)?;
        Ok(Verdict::from_witness(
            found.map(|difference| difference.word),
        ))
    }

    /// Decides whether both accept the same words. The witness is a shortest word that only one
    /// accepts. No whole DFA is needed.
    pub fn equivalence(
        &self,
        other: &Nfa,
        limits: &Limits,
    ) -> Result<Verdict<Difference>, LimitError> {
        shortest_difference(self, other, &[Side::Left, Side::Right], limits)
            .map(Verdict::from_witness)
    }

    /// Decides whether every word over the alphabet is accepted. The witness is a shortest word
    /// that is not.
    pub fn universality(&self, limits: &Limits) -> Result<Verdict, LimitError> {
        let mut everything = Nfa::builder(self.alphabet.clone());
        let state = everything.add_state();
        everything.set_initial(state).set_final(state);
        for symbol in self.alphabet.symbols() {
            everything.add_transition(state, symbol, state);
        }
        everything.finish().inclusion(self, limits)
    }
}

/// A shortest word that one of `sides` accepts and the other operand does not.
fn shortest_difference(
    left: &Nfa,
    right: &Nfa,
    sides: &[Side],
    limits: &Limits,
) -> Result<Option<Difference>, LimitError> {
    let (left, right) = left.align(right, limits)?;
    let columns = merge_symbols(&[&left, &right]);
    let operands = Operands {
        forward: [&left, &right],
        backward: OnceCell::new(),
        columns,
    };
    let mut meter = limits.meter("the inclusion check");
    let mut races = Vec::new();
    for &side in sides {
        races.push(Race {
            side,
            forward: operands.search(side, Direction::Forward, &mut meter)?,
            backward: None,
        });
    }

    let mut shortcut = Shortcut::new(operands.forward, sides);
    let mut best: Option<(Vec<Symbol>, Side)> = None;
    loop {
        races.retain(|race| {
            let is_shorter = |length| best.as_ref().is_none_or(|(word, _)| length < word.len());
            match race.witness() {
                Some(word) if is_shorter(word.len()) => best = Some((word, race.side)),
                Some(_) => {}
                None => {
                    return !race
                        .searches()
                        .any(|search| search.is_over() || !is_shorter(search.depth() + 1));
                }
            }
            false
        });
        let searches = races.iter().flat_map(Race::searches);
        let (nodes, bytes) =
            searches.fold((0, 0), |sum, s| (sum.0 + s.node_count(), sum.1 + s.bytes()));
        let work = races.iter().map(Race::work).sum();
        let Some(race) = races.iter_mut().min_by_key(|race| race.work()) else {
            return Ok(best.map(|(word, accepted_by)| Difference {
                word: left.alphabet.decode(word),
                accepted_by,
            }));
        };
        meter.check(nodes, bytes + left.bytes() + right.bytes())?;
        meter.tick(Race::TURN / 8)?;
        if let Some(verdict) = shortcut.attempt(work, limits)? {
            return Ok(verdict.into_witness());
        }
        race.take_turn(&operands, limits, &mut meter)?;
    }
}

#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Backward,
}

/// The left and the right automaton, over one alphabet.
struct Operands<'a> {
    forward: [&'a Nfa; 2],
    /// Their reversals, made when first needed, with the moves of one symbol for each column.
    backward: OnceCell<[Nfa; 2]>,
    columns: Columns,
}

impl Operands<'_> {
    fn search(
        &self,
        side: Side,
        direction: Direction,
        meter: &mut Meter<'_>,
    ) -> Result<Search<'_>, LimitError> {
        let leads = |symbol| self.columns.is_first(symbol);
        let [left, right] = match direction {
            Direction::Forward => self.forward,
            Direction::Backward => self
                .backward
                .get_or_init(|| self.forward.map(|nfa| nfa.reverse_on(leads)))
                .each_ref(),
        };
        match side {
            Side::Left => Search::new(left, right, &self.columns, meter),
            Side::Right => Search::new(right, left, &self.columns, meter),
        }
    }
}

/// The two searches for a word that only `side` accepts.
struct Race<'a> {
    side: Side,
    forward: Search<'a>,
    /// Started once the forward search looks far costlier than starting it.
    backward: Option<Search<'a>>,
}

impl<'a> Race<'a> {
    /// The work of one turn.
    const TURN: usize = 1 << 11;

    fn searches(&self) -> impl Iterator<Item = &Search<'a>> {
        [&self.forward].into_iter().chain(&self.backward)
    }

    fn work(&self) -> usize {
        self.searches().map(Search::work).sum()
    }

    fn witness(&self) -> Option<Vec<Symbol>> {
        let backward = || {
            Some(
                self.backward
                    .as_ref()?
                    .witness()?
                    .into_iter()
                    .rev()
                    .collect(),
            )
        };
        self.forward.witness().or_else(backward)
    }

    fn take_turn(
        &mut self,
        operands: &'a Operands<'_>,
        limits: &Limits,
        meter: &mut Meter<'_>,
    ) -> Result<(), LimitError> {
        // A long queue marks a search that is blowing up. Its weight is capped, so that neither
        // search gets less than an eighth of the other's work.
        let cost =
            |search: &Search<'_>| search.work() + (4 * search.backlog()).min(7 * search.work());
        let transitions: usize = operands
            .forward
            .iter()
            .map(|nfa| nfa.transition_count())
            .sum();
        match &mut self.backward {
            Some(backward) if cost(backward) < cost(&self.forward) => {
                backward.advance(Race::TURN, limits)?
            }
            None if cost(&self.forward) > 16 * (Race::TURN + transitions) => {
                self.backward = Some(operands.search(self.side, Direction::Backward, meter)?);
            }
            _ => self.forward.advance(Race::TURN, limits)?,
        }
        Ok(())
    }
}
