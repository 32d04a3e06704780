//! The letters of the bodies that the learner sees.

use indexmap::IndexSet;
use nerode_automata::{Alphabet, LimitError, Limits, Symbol};
use rustc_hash::FxBuildHasher;

use super::product::{Control, Product};
use crate::System;
use crate::invariant::Annotation;
use crate::system::Action;

/// What a letter, its name and its place in the alphabet take, at most.
const BYTES_PER_LETTER: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Letter {
    pub(super) annotation: Annotation,
    /// The source and target of the one transition that it stands for, or `None` if it stands for
    /// every transition with its action.
    ends: Option<(Control, Control)>,
}

impl Letter {
    #[inline]
    pub(super) fn stands_for(self, source: Control, action: Action, target: Control) -> bool {
        self.annotation.stands_for(action) && self.ends.is_none_or(|ends| ends == (source, target))
    }
}

/// The letters, each at the index of its symbol.
pub(super) struct Letters {
    letters: IndexSet<Letter, FxBuildHasher>,
}

impl Letters {
    /// One letter for each action, and a barred copy of each send.
    pub(super) fn by_action(system: &System) -> Letters {
        let letters = Annotation::all(system)
            .into_iter()
            .map(|annotation| Letter {
                annotation,
                ends: None,
            });
        Letters {
            letters: letters.collect(),
        }
    }

    /// One letter for each transition of the product that is not a receive, and a barred copy of
    /// each send. `limits` must also leave room for a letter for each control state.
    pub(super) fn by_transition(
        product: &Product<'_>,
        limits: &Limits,
    ) -> Result<Letters, LimitError> {
        let mut meter = limits.meter("naming the transitions of the product");
        let mut letters = IndexSet::default();
        for source in product.states() {
            meter.check(
                0,
                (product.states().len() + letters.len()).saturating_mul(BYTES_PER_LETTER),
            )?;
            product.for_each_move(source, |step, target| {
                if let Some(annotation) = Annotation::of(step.edge.action) {
                    let (both, ends) =
                        ([annotation, annotation.delivered()], Some((source, target)));
                    letters.extend(both.map(|annotation| Letter { annotation, ends }));
                }
            });
        }
        Ok(Letters { letters })
    }

    pub(super) fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.letters.len()).map(Symbol::new)
    }

    pub(super) fn len(&self) -> usize {
        self.letters.len()
    }

    #[inline]
    pub(super) fn get(&self, symbol: Symbol) -> Letter {
        self.letters[symbol.index()]
    }

    /// The letter that a transition appends to a body. A receive appends none.
    pub(super) fn of(&self, source: Control, action: Action, target: Control) -> Option<Symbol> {
        let annotation = Annotation::of(action)?;
        let find = |ends| self.letters.get_index_of(&Letter { annotation, ends });
        find(None)
            .or_else(|| find(Some((source, target))))
            .map(Symbol::new)
    }

    /// The barred copy of a send.
    pub(super) fn delivered(&self, symbol: Symbol) -> Symbol {
        let letter = self.get(symbol);
        let barred = Letter {
            annotation: letter.annotation.delivered(),
            ..letter
        };
        Symbol::new(
            self.letters
                .get_index_of(&barred)
                .expect("each send has a barred copy"),
        )
    }
}

/// An alphabet of `len` letters whose names mean nothing: the learner needs only their number.
pub(super) fn anonymous_alphabet(len: usize) -> Alphabet {
    Alphabet::from_tokens((0..len).map(|index| format!("#{index}")))
}
