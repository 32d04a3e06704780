//! What a picture shows, before anything has a place: states, and one arrow for each pair of them.

use std::collections::BTreeMap;

use nerode_alphabet::{Alphabet, Symbol};
use nerode_automata::{Automaton, StateId};

use super::{Picture, PictureError};
use crate::escape::visible;
use crate::letters;

/// A list of letters goes on in a new line once it is this long.
const LINE_LENGTH: usize = 24;
/// The most characters in a state's name or an arrow's label.
const MAX_TEXT: usize = 1000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Diagram {
    pub(crate) nodes: Vec<Node>,
    pub(crate) arrows: Vec<Arrow>,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) name: String,
    pub(crate) initial: bool,
    pub(crate) accepting: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Arrow {
    pub(crate) source: usize,
    pub(crate) target: usize,
    pub(crate) lines: Vec<String>,
}

impl Diagram {
    pub(crate) fn of_automaton(automaton: &impl Automaton) -> Result<Diagram, PictureError> {
        let mut diagram = Diagram::with_nodes(automaton.state_count(), |state| Node {
            name: automaton.state_name(state).into_owned(),
            initial: automaton.initial_states().contains(&state),
            accepting: automaton.is_final(state),
        })?;
        let states = automaton.states();
        let moves = states.flat_map(|state| automaton.transitions_from(state));
        let moves = moves.map(|step| (step.source, step.symbol, step.target));
        diagram.add_moves(automaton.alphabet(), moves);
        diagram.checked()
    }

    pub(crate) fn with_nodes(
        states: usize,
        node: impl Fn(StateId) -> Node,
    ) -> Result<Diagram, PictureError> {
        if states > Picture::MAX_STATES {
            return Err(PictureError::TooManyStates(states));
        }
        Ok(Diagram {
            nodes: (0..states).map(StateId::new).map(node).collect(),
            arrows: Vec::new(),
        })
    }

    /// Adds one arrow for each pair of states that `moves` join.
    pub(super) fn add_moves(
        &mut self,
        alphabet: &Alphabet,
        moves: impl Iterator<Item = (StateId, Option<Symbol>, StateId)>,
    ) {
        let mut arrows = BTreeMap::<_, Vec<_>>::new();
        for (source, symbol, target) in moves {
            arrows.entry((source, target)).or_default().push(symbol);
        }
        for ((source, target), symbols) in arrows {
            self.add_arrow(
                source.index(),
                target.index(),
                label_lines(alphabet, &symbols),
            );
        }
    }

    pub(crate) fn add_arrow(&mut self, source: usize, target: usize, lines: Vec<String>) {
        self.arrows.push(Arrow {
            source,
            target,
            lines: lines.iter().map(|line| visible(line)).collect(),
        });
    }

    /// Returns the finished diagram, unless there is too much in it.
    pub(crate) fn checked(self) -> Result<Diagram, PictureError> {
        if self.arrows.len() > Picture::MAX_ARROWS {
            return Err(PictureError::TooManyArrows(self.arrows.len()));
        }
        let length = |text: &String| text.chars().count();
        let names = self.nodes.iter().map(|node| length(&node.name));
        let labels = (self.arrows.iter()).map(|arrow| arrow.lines.iter().map(length).sum());
        if names.chain(labels).any(|length| length > MAX_TEXT) {
            return Err(PictureError::Crowded);
        }
        Ok(self)
    }
}

/// Lists `symbols`, of which `None` is an empty move, in lines of a readable length.
pub(super) fn label_lines(alphabet: &Alphabet, symbols: &[Option<Symbol>]) -> Vec<String> {
    let empty = symbols.contains(&None).then(|| "ε".to_owned());
    let labels = alphabet.merge_labels(symbols.iter().flatten().copied());
    let mut lines: Vec<String> = Vec::new();
    for item in empty
        .into_iter()
        .chain(labels.iter().flat_map(letters::items))
    {
        match lines.last_mut() {
            Some(line) if line.chars().count() + item.chars().count() < LINE_LENGTH => {
                line.extend([", ", &item]);
            }
            Some(line) => {
                line.push(',');
                lines.push(item);
            }
            None => lines.push(item),
        }
    }
    lines
}
