//! Sets of control states as small ids, which are the outputs that the learner sees.

use std::collections::BTreeMap;
use std::rc::Rc;

use nerode_automata::Symbol;

use super::letters::Letters;
use super::product::{Control, Product};
use crate::store::{Slices, id};
use crate::system::{Action, Post};

id! {
    /// A set of control states. Equal sets have equal ids.
    StateSet
}

impl StateSet {
    pub(super) const EMPTY: StateSet = StateSet::new(0);
}

/// What a step does to a body.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Edit {
    Append(Symbol),
    /// Bar the first unbarred send on the channel, which must be of this message.
    Receive(Post),
}

impl Edit {
    pub(super) fn of(letters: &Letters, source: Control, action: Action, target: Control) -> Edit {
        match action {
            Action::Receive(post) => Edit::Receive(post),
            _ => Edit::Append(
                letters
                    .of(source, action, target)
                    .expect("each transition has a letter"),
            ),
        }
    }
}

/// What the teacher asks about a set in every round, worked out once.
pub(super) struct Facts {
    /// For each edit, in order, the targets of the transitions that leave the set and make it.
    pub(super) successors: Vec<(Edit, StateSet)>,
    /// Each bad set, by index, that has control states in this set, and one of those.
    pub(super) bad: Vec<(usize, Control)>,
}

pub(super) struct StateSets {
    sets: Slices<Control>,
    facts: Vec<Option<Rc<Facts>>>,
    fact_bytes: usize,
}

impl StateSets {
    pub(super) fn new() -> StateSets {
        let mut sets = Slices::new();
        sets.intern(&[]);
        StateSets {
            sets,
            facts: Vec::new(),
            fact_bytes: 0,
        }
    }

    /// Returns the set of `states`, which are sorted and distinct.
    pub(super) fn intern(&mut self, states: &[Control]) -> StateSet {
        debug_assert!(states.is_sorted_by(|a, b| a < b));
        StateSet::new(self.sets.intern(states))
    }

    pub(super) fn members(&self, set: StateSet) -> &[Control] {
        self.sets.get(set.index())
    }

    pub(super) fn contains(&self, set: StateSet, state: Control) -> bool {
        self.members(set).binary_search(&state).is_ok()
    }

    /// Returns a member of `set` that is not in `other`.
    pub(super) fn first_outside(&self, set: StateSet, other: StateSet) -> Option<Control> {
        if set == other {
            return None;
        }
        let mut others = self.members(other).iter();
        let mut members = self.members(set).iter().copied();
        members.find(|state| others.find(|&other| other >= state) != Some(state))
    }

    pub(super) fn facts(
        &mut self,
        set: StateSet,
        product: &Product<'_>,
        letters: &Letters,
    ) -> Rc<Facts> {
        if let Some(Some(facts)) = self.facts.get(set.index()) {
            return facts.clone();
        }
        let facts = Rc::new(Facts {
            successors: self.successors(set, product, letters),
            bad: self.bad(set, product),
        });
        self.fact_bytes +=
            size_of::<Facts>() + size_of_val(&facts.successors[..]) + size_of_val(&facts.bad[..]);
        self.facts.resize(self.sets.len(), None);
        self.facts[set.index()].insert(facts).clone()
    }

    pub(super) fn bytes(&self) -> usize {
        self.sets.bytes() + size_of_val(&self.facts[..]) + self.fact_bytes
    }

    fn successors(
        &mut self,
        set: StateSet,
        product: &Product<'_>,
        letters: &Letters,
    ) -> Vec<(Edit, StateSet)> {
        let mut targets: BTreeMap<Edit, Vec<Control>> = BTreeMap::new();
        for &source in self.members(set) {
            product.for_each_move(source, |step, target| {
                let edit = Edit::of(letters, source, step.edge.action, target);
                targets.entry(edit).or_default().push(target);
            });
        }
        let intern = |(edit, mut states): (Edit, Vec<Control>)| {
            states.sort_unstable();
            states.dedup();
            (edit, self.intern(&states))
        };
        targets.into_iter().map(intern).collect()
    }

    fn bad(&self, set: StateSet, product: &Product<'_>) -> Vec<(usize, Control)> {
        let mut found = Vec::new();
        for (index, bad) in product.system.bad_sets().iter().enumerate() {
            let is_bad =
                |state: &&Control| bad.holds_states(|machine| product.local(**state, machine));
            found.extend(
                self.members(set)
                    .iter()
                    .find(is_bad)
                    .map(|&state| (index, state)),
            );
        }
        found
    }
}
