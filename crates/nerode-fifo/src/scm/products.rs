//! From one language of words `w0 # w1 # ...` to a union of products, one language a channel.
//!
//! In the minimal DFA, a product is a choice of the state that follows each `#`. Its language for
//! a channel is what leads from one chosen state, with no `#`, to a `#` into the next. There can be
//! exponentially many choices in the number of channels, so they are metered.

use std::collections::hash_map::{Entry, HashMap};
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use nerode_automata::{Alphabet, Dfa, LimitError, Limits, Meter, Nfa, StateId, Symbol};
use nerode_minimize::minimize_nfa;

use super::ScmErrorKind;
use super::expression::SEPARATOR;
use crate::Bad;

/// Splits the expressions of one model, and holds them all to one memory limit.
pub(super) struct Products<'a> {
    channels: usize,
    messages: usize,
    /// What the sets so far take.
    bytes: usize,
    limits: &'a Limits,
    meter: Meter<'a>,
}

/// The language of one channel in a product, and the index of the choice for the channel before.
struct Choice {
    previous: usize,
    language: Arc<Dfa>,
    exit: Exit,
}

/// How the part of a word for one channel ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Exit {
    /// With a `#` into this state.
    Separator(StateId),
    /// With the word.
    End,
}

impl<'a> Products<'a> {
    pub(super) fn new(channels: usize, messages: usize, limits: &'a Limits) -> Products<'a> {
        let meter = limits.meter("splitting the expression by channel");
        Products {
            channels,
            messages,
            bytes: 0,
            limits,
            meter,
        }
    }

    /// Returns copies of `bad` with demands on every channel, which together demand `nfa`.
    pub(super) fn split(&mut self, nfa: &Nfa, bad: &Bad) -> Result<Vec<Bad>, ScmErrorKind> {
        let dfa = minimize_nfa(nfa, self.limits).map_err(ScmErrorKind::Limit)?;
        let wrong_count = ScmErrorKind::Separators(self.channels);
        let condition_bytes = 128 + self.messages * size_of::<Option<Symbol>>();
        let set_bytes = bad
            .state_bytes()
            .saturating_add(self.channels.saturating_mul(condition_bytes));

        let mut segments = HashMap::new();
        let mut layers: Vec<Vec<Choice>> = Vec::new();
        let mut exits = Vec::from_iter(dfa.initial_state().map(Exit::Separator));
        for _ in 0..self.channels {
            let mut layer = Vec::new();
            for (previous, exit) in exits.into_iter().enumerate() {
                let Exit::Separator(start) = exit else {
                    return Err(wrong_count);
                };
                if let Entry::Vacant(entry) = segments.entry(start) {
                    entry.insert(
                        self.segments_from(&dfa, start)
                            .map_err(ScmErrorKind::Limit)?,
                    );
                }
                let choices = segments[&start].iter().cloned();
                layer.extend(choices.map(|(exit, language)| Choice {
                    previous,
                    language,
                    exit,
                }));
                self.reserve(layer.len().saturating_mul(set_bytes))
                    .map_err(ScmErrorKind::Limit)?;
            }
            exits = layer.iter().map(|choice| choice.exit).collect();
            layers.push(layer);
        }
        if exits.iter().any(|&exit| exit != Exit::End) {
            return Err(wrong_count);
        }
        self.bytes += exits.len() * set_bytes;

        let product = |mut index: usize| {
            layers
                .iter()
                .enumerate()
                .rev()
                .fold(bad.clone(), |bad, (channel, layer)| {
                    let choice = &layer[index];
                    index = choice.previous;
                    bad.shared_contents(&channel.to_string(), choice.language.clone())
                })
        };
        Ok((0..exits.len()).map(product).collect())
    }

    /// Each exit that `start` leads to without a `#`, with the words that lead there.
    fn segments_from(
        &mut self,
        dfa: &Dfa,
        start: StateId,
    ) -> Result<Vec<(Exit, Arc<Dfa>)>, LimitError> {
        let (alphabet, separator) = (dfa.alphabet(), dfa.alphabet().symbol(SEPARATOR));
        let messages: Vec<Symbol> = alphabet
            .symbols()
            .filter(|&s| Some(s) != separator)
            .collect();
        let mut states = IndexSet::from([start]);
        let mut exits: IndexMap<Exit, Vec<StateId>> = IndexMap::new();
        let mut visited = 0;
        while let Some(&state) = states.get_index(visited) {
            states.extend(
                messages
                    .iter()
                    .filter_map(|&message| dfa.next(state, message)),
            );
            let crossing = separator.and_then(|separator| dfa.next(state, separator));
            let end = dfa.is_final(state).then_some(Exit::End);
            for exit in crossing.map(Exit::Separator).into_iter().chain(end) {
                exits.entry(exit).or_default().push(StateId::new(visited));
            }
            visited += 1;
        }

        let each = (states.len() + 64) * (messages.len() + 1) * size_of::<StateId>();
        self.bytes = self.reserve(each.saturating_mul(exits.len()))?;
        let letters: Alphabet = messages
            .iter()
            .map(|&message| alphabet.letter(message))
            .collect();
        let next = |state: StateId, symbol: Symbol| {
            let target = dfa.next(states[state.index()], messages[symbol.index()])?;
            states.get_index_of(&target).map(StateId::new)
        };
        let segment = |(exit, finals): (Exit, Vec<StateId>)| {
            self.meter.tick(each)?;
            let is_final = |state| finals.binary_search(&state).is_ok();
            let language = Dfa::from_fn(letters.clone(), states.len(), next, is_final);
            Ok((exit, Arc::new(language.expect("every target was visited"))))
        };
        exits.into_iter().map(segment).collect()
    }

    /// Checks that there is room for `bytes` more, and returns the new total.
    fn reserve(&mut self, bytes: usize) -> Result<usize, LimitError> {
        let total = self.bytes.saturating_add(bytes);
        self.meter.check(0, total).map(|()| total)
    }
}
