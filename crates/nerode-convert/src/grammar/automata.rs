//! From a grammar to an automaton and back: nonterminals are states, and rules are paths.
//!
//! A right-linear nonterminal derives the words that lead from its state to a final one. A
//! left-linear one derives those that lead to its state from an initial one. Both ways take linear
//! time, once classes are split into symbols.

use std::collections::BTreeMap;

use nerode_alphabet::{Label, Symbol};
use nerode_automata::{Automaton, LimitError, Limits, Nfa, NfaBuilder, StateId};

use super::names::Names;
use super::{Grammar, Linearity, Nonterminal, Rule};

impl Grammar {
    /// Returns an automaton for the same language, over [`Grammar::alphabet`].
    ///
    /// Its first states are the nonterminals, in order and under their names. Then come the states
    /// inside long rules, and one for the rules that end in a terminal: `F`, which is final, or for
    /// a left-linear grammar `I`, which is initial. A unit rule becomes an empty move.
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa, LimitError> {
        /// A state's name in the index, and its copy on the way into the automaton.
        const BYTES_PER_NAME: usize = 64;

        let mut meter = limits.meter("turning the grammar into an automaton");
        let mut check = |builder: &NfaBuilder| {
            let states = builder.state_count();
            meter.check(states, builder.memory_usage() + states * BYTES_PER_NAME)
        };
        let alphabet = self.alphabet();
        let mut builder = Nfa::builder(alphabet.clone());
        let mut names = Names::from(&self.names[..]);
        let state = |nonterminal: Nonterminal| StateId::new(nonterminal.0);
        let mirrored = self.linearity == Linearity::Left;
        let mut end = None;

        // A left-linear grammar is built as the right-linear one of its mirror image.
        builder.set_initial(state(self.start()));
        builder.add_states(self.names.len());
        for rule in &self.rules {
            let mut source = state(rule.head);
            let mut terminals = Vec::from_iter(&rule.terminals);
            if mirrored {
                terminals.reverse();
            }
            match rule.nonterminal {
                Some(next) if rule.is_unit() => _ = builder.add_empty_move(source, state(next)),
                None if terminals.is_empty() => _ = builder.set_final(source),
                _ => {}
            }
            for (at, label) in terminals.iter().enumerate() {
                let target = match rule.nonterminal {
                    _ if at + 1 < terminals.len() => {
                        names.add_numbered("X");
                        builder.add_state()
                    }
                    Some(next) => state(next),
                    None => *end.get_or_insert_with(|| {
                        names.add(if mirrored { "I" } else { "F" });
                        builder.add_state()
                    }),
                };
                for symbol in alphabet.symbols_in(label) {
                    builder.add_transition(source, symbol, target);
                }
                check(&builder)?;
                source = target;
            }
        }
        if let Some(end) = end {
            builder.set_final(end);
        }
        check(&builder)?;
        let nfa = builder
            .build()
            .and_then(|nfa| nfa.with_state_names(names.to_vec()));
        let nfa = nfa.expect("every state was added and named");
        Ok(if mirrored { nfa.reverse() } else { nfa })
    }

    /// Returns a grammar for the language of `automaton`, with one nonterminal for each state.
    ///
    /// The start is the initial state, or for a left-linear grammar the final one; unless there is
    /// exactly one, a new start has a unit rule for each. The other states follow in order. If they
    /// have no names, they are called `A`, `B` and so on, or `Q1`, `Q2` if the capitals run out.
    pub fn from_automaton(
        automaton: &impl Automaton,
        linearity: Linearity,
        limits: &Limits,
    ) -> Result<Grammar, LimitError> {
        let mut meter = limits.meter("turning the automaton into a grammar");
        // Each state gets a name, and perhaps a rule for the empty word.
        let mut bytes = automaton
            .state_count()
            .saturating_mul(size_of::<(String, Rule)>());
        meter.check(0, bytes)?;
        let initial = automaton.initial_states().to_vec();
        let finals = Vec::from_iter(automaton.final_states().ones().map(StateId::new));
        let (starts, ends) = match linearity {
            Linearity::Right => (initial, finals),
            Linearity::Left => (finals, initial),
        };
        let start = starts.first().copied().filter(|_| starts.len() == 1);
        let nonterminal = |state: StateId| match start {
            Some(start) if state == start => Nonterminal(0),
            Some(start) if state > start => Nonterminal(state.index()),
            _ => Nonterminal(state.index() + 1),
        };
        let rule = |head, terminal: Option<_>, next: Option<StateId>| Rule {
            head,
            terminals: Vec::from_iter(terminal),
            nonterminal: next.map(nonterminal),
        };

        let mut rules = Vec::new();
        if start.is_none() {
            rules.extend(starts.iter().map(|&s| rule(Nonterminal(0), None, Some(s))));
        }
        for source in automaton.states() {
            for (label, target) in moves(automaton, source) {
                let rule = match linearity {
                    Linearity::Right => rule(nonterminal(source), label, Some(target)),
                    Linearity::Left => rule(nonterminal(target), label, Some(source)),
                };
                bytes += rule.bytes();
                rules.push(rule);
            }
            meter.check(0, bytes)?;
        }
        rules.extend(ends.iter().map(|&end| rule(nonterminal(end), None, None)));
        Ok(Grammar::new(linearity, names(automaton, start), rules))
    }
}

/// The moves from `source`, by label. The characters that lead to one state become one class,
/// unless they are a few single ones, which get a rule each as on paper.
fn moves(automaton: &impl Automaton, source: StateId) -> Vec<(Option<Label>, StateId)> {
    const FEW: usize = 3;
    let alphabet = automaton.alphabet();
    let mut moves = Vec::new();
    let mut by_target: BTreeMap<StateId, Vec<Symbol>> = BTreeMap::new();
    for transition in automaton.transitions_from(source) {
        match transition.symbol {
            Some(symbol) => by_target.entry(transition.target).or_default().push(symbol),
            None => moves.push((None, transition.target)),
        }
    }
    for (target, symbols) in by_target {
        let labels = symbols.iter().map(|&symbol| alphabet.label(symbol));
        let labels = if symbols.len() <= FEW && labels.clone().all(|label| label.len() == 1) {
            labels.cloned().collect()
        } else {
            alphabet.merge_labels(symbols)
        };
        moves.extend(labels.into_iter().map(|label| (Some(label), target)));
    }
    moves.sort_by_key(|(label, _)| label.as_ref().and_then(Label::first));
    moves
}

/// The names of `start`, or of a new start, and then of the other states.
fn names(automaton: &impl Automaton, start: Option<StateId>) -> Vec<String> {
    let states = automaton.states();
    let others = states.filter(|&state| Some(state) != start);
    if automaton.has_state_names() {
        let mut names = Names::default();
        for state in start.into_iter().chain(others) {
            names.add(&automaton.state_name(state));
        }
        let fresh = start.is_none().then(|| names.add("S"));
        let mut names = names.to_vec();
        names.rotate_right(usize::from(fresh.is_some()));
        return names;
    }
    let capitals = ('A'..='Z').filter(|&capital| capital != 'S');
    let start = std::iter::once("S".to_owned());
    if others.clone().count() <= capitals.clone().count() {
        start
            .chain(others.zip(capitals).map(|(_, c)| c.into()))
            .collect()
    } else {
        start
            .chain(others.map(|state| format!("Q{state}")))
            .collect()
    }
}
