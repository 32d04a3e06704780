//! Finding all partial derivatives, breadth first.
//!
//! A suffix is unfolded until every part starts with a letter or is ε. Those parts are its linear
//! form: their rests are its partial derivatives. Each suffix is unfolded once, so a state costs as
//! much as its linear form is large: O(size²) in all at worst, and linear for a chain.

use indexmap::IndexSet;
use nerode_alphabet::Alphabet;
use nerode_automata::{LimitError, Limits, Meter, Nfa, StateId};
use nerode_regex::{Regex, RegexKind};

use super::suffixes::{Suffix, Suffixes};
use crate::ConvertError;
use crate::counts::written_size;
use crate::leaves::Leaves;

pub(super) const STAGE: &str = "taking derivatives";

/// What becomes of a derivative that is a union.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unions {
    /// It is one state.
    Keep,
    /// Each member is a state, so that `a|b` and the set of `a` and `b` are one subset.
    Split,
}

/// The automaton of the partial derivatives.
pub(super) struct Exploration {
    pub(super) nfa: Nfa,
    suffixes: Suffixes,
    /// The suffix of each state.
    states: IndexSet<Suffix>,
}

impl Exploration {
    pub(super) fn run(
        regex: &Regex,
        alphabet: &Alphabet,
        unions: Unions,
        limits: &Limits,
    ) -> Result<Exploration, ConvertError> {
        if regex.has_lookaround() {
            return Err(ConvertError::Lookaround);
        }
        let mut meter = limits.meter(STAGE);
        // The size bounds the suffixes, so a huge count is refused before any is made.
        let size = regex.fold(|node, sizes: &[usize]| written_size(node, sizes.iter().copied()));
        meter.check_expression(size)?;
        let mut leaves = Leaves::of(regex);
        let (alphabet, symbols) = leaves.symbols(alphabet, &mut meter)?;
        let mut builder = Nfa::builder(alphabet);
        let mut explorer = Explorer {
            meter,
            unions,
            suffixes: Suffixes::default(),
            states: IndexSet::new(),
            marks: Vec::new(),
            searches: 0,
        };

        let whole = explorer
            .suffixes
            .prepend(regex, Suffix::EMPTY_WORD, &mut explorer.meter)?;
        if let Some(whole) = whole {
            for state in explorer.states_of(whole)? {
                builder.set_initial(state);
            }
        }
        while let Some(&suffix) = explorer.states.get_index(builder.state_count()) {
            let source = builder.add_state();
            let starts_with_letter = |first: &Regex, _| matches!(first.kind(), RegexKind::Label(_));
            for part in explorer.unfold_until(suffix, starts_with_letter)? {
                let Some((first, rest)) = explorer.suffixes.split(part).cloned() else {
                    builder.set_final(source);
                    continue;
                };
                let symbols = &symbols[leaves.number(&first)];
                if symbols.is_empty() {
                    continue;
                }
                for target in explorer.states_of(rest)? {
                    for &symbol in symbols {
                        builder.add_transition(source, symbol, target);
                    }
                    let bytes =
                        builder.memory_usage() + explorer.suffixes.len() * Suffixes::BYTES_EACH;
                    explorer.meter.check(explorer.states.len(), bytes)?;
                }
            }
        }
        Ok(Exploration {
            nfa: builder.build().expect("every state was added"),
            suffixes: explorer.suffixes,
            states: explorer.states,
        })
    }

    /// The expression of each state.
    pub(super) fn derivatives(&self, limits: &Limits) -> Result<Vec<Regex>, LimitError> {
        let (mut meter, mut bytes) = (limits.meter(STAGE), 0);
        let derivative = |&suffix: &Suffix| {
            let regex = Regex::concat(self.suffixes.factors(suffix).cloned());
            bytes += Suffixes::BYTES_EACH + size_of_val(regex.children());
            meter.check(0, bytes)?;
            meter.check_expression(regex.size())?;
            Ok(regex)
        };
        self.states.iter().map(derivative).collect()
    }
}

struct Explorer<'a> {
    meter: Meter<'a>,
    unions: Unions,
    suffixes: Suffixes,
    states: IndexSet<Suffix>,
    /// What is known of each suffix.
    marks: Vec<Mark>,
    /// Numbers the searches, so that no mark has to be cleared.
    searches: usize,
}

#[derive(Clone, Default)]
struct Mark {
    last_search: usize,
    unfolded: Option<Vec<Suffix>>,
}

impl Explorer<'_> {
    /// The states that stand for `suffix`, which are added if they are new.
    fn states_of(&mut self, suffix: Suffix) -> Result<Vec<StateId>, LimitError> {
        let keep = self.unions == Unions::Keep;
        let members = self.unfold_until(suffix, |first, rest| {
            keep || rest != Suffix::EMPTY_WORD || !matches!(first.kind(), RegexKind::Union(_))
        })?;
        let state = |member| StateId::new(self.states.insert_full(member).0);
        Ok(members.into_iter().map(state).collect())
    }

    /// Distinct suffixes whose union is `suffix`. Each is ε, or its first factor and rest `stop`.
    fn unfold_until(
        &mut self,
        suffix: Suffix,
        stop: impl Fn(&Regex, Suffix) -> bool,
    ) -> Result<Vec<Suffix>, LimitError> {
        self.searches += 1;
        let (mut pending, mut parts) = (vec![suffix], Vec::new());
        while let Some(suffix) = pending.pop() {
            self.meter.tick(1)?;
            self.marks.resize(self.suffixes.len(), Mark::default());
            let mark = &mut self.marks[suffix.index()];
            if std::mem::replace(&mut mark.last_search, self.searches) == self.searches {
                continue;
            }
            if self
                .suffixes
                .split(suffix)
                .is_none_or(|(first, rest)| stop(first, *rest))
            {
                parts.push(suffix);
                continue;
            }
            let ways = match &mut mark.unfolded {
                Some(ways) => ways,
                unknown => unknown.insert(self.suffixes.unfold(suffix, &mut self.meter)?),
            };
            pending.extend(ways.iter().rev());
        }
        Ok(parts)
    }
}
