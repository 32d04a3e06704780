//! State ids, and the names that people give to states.

use std::borrow::Cow;
use std::fmt;
use std::num::NonZeroU32;
use std::sync::Arc;

/// A dense index into an automaton's states.
///
/// It is stored as the index plus one, so that `Option<StateId>` takes four bytes and a table of
/// missing moves is zeroed memory.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(NonZeroU32);

impl StateId {
    /// The number of distinct ids, and so the most states that an automaton can have.
    pub const LIMIT: usize = u32::MAX as usize - 1;

    /// Returns the state at `index`.
    ///
    /// # Panics
    ///
    /// If `index` is [`StateId::LIMIT`] or more.
    #[inline]
    pub const fn new(index: usize) -> StateId {
        assert!(index < StateId::LIMIT, "state index out of range");
        StateId(NonZeroU32::MIN.saturating_add(index as u32))
    }

    /// Returns the position of this state in its automaton.
    #[inline]
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    /// Numbers a state from 1, with 0 for "no state". This is the stored form, so it is free.
    #[inline]
    pub(crate) fn pack(state: Option<StateId>) -> u32 {
        state.map_or(0, |state| state.0.get())
    }

    /// The inverse of [`StateId::pack`].
    #[inline]
    pub(crate) fn unpack(packed: u32) -> Option<StateId> {
        NonZeroU32::new(packed).map(StateId)
    }
}

impl fmt::Display for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.index(), f)
    }
}

impl fmt::Debug for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "StateId({self})")
    }
}

/// A name for every state, or for none: then a state is called by its index.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct StateNames(Option<Arc<[String]>>);

impl StateNames {
    /// Names that only repeat the indices are dropped, so that they do not affect equality.
    pub(crate) fn new(names: Vec<String>) -> StateNames {
        let numbered = (names.iter().enumerate()).all(|(index, name)| *name == index.to_string());
        StateNames((!numbered).then(|| names.into()))
    }

    /// Calls each of `count` states by its index, but for those in `given`.
    pub(crate) fn from_sparse(count: usize, given: Vec<(StateId, String)>) -> StateNames {
        if given.is_empty() {
            return StateNames::default();
        }
        let mut given = given.into_iter().peekable();
        let name = |index: usize| match given.next_if(|(state, _)| state.index() == index) {
            Some((_, name)) => name,
            None => index.to_string(),
        };
        StateNames::new((0..count).map(name).collect())
    }

    pub(crate) fn is_named(&self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn get(&self, state: StateId) -> Cow<'_, str> {
        match &self.0 {
            Some(names) => Cow::Borrowed(&names[state.index()]),
            None => Cow::Owned(state.to_string()),
        }
    }

    /// The names of `kept`, for an automaton with only those states.
    pub(crate) fn select(&self, kept: impl Iterator<Item = StateId>) -> StateNames {
        match self.0 {
            Some(_) => StateNames::new(kept.map(|state| self.get(state).into_owned()).collect()),
            None => StateNames::default(),
        }
    }

    /// These names and one more, which is `wanted` with as many primes as make it new.
    pub(crate) fn with_fresh(&self, wanted: &str) -> StateNames {
        let Some(names) = &self.0 else {
            return StateNames::default();
        };
        let mut fresh = wanted.to_owned();
        while names.contains(&fresh) {
            fresh.push('\'');
        }
        StateNames::new(names.iter().cloned().chain([fresh]).collect())
    }
}
