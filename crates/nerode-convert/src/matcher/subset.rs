//! One step of the subset construction on a graph with guards.
//!
//! The closure of a subset is taken only when the next letter is known. Lookaround of one letter,
//! which is what anchors are made of, is then decided by that letter and the one before. Any other
//! lookaround that the closure meets becomes a question for the scan to answer.

use nerode_alphabet::Symbol;
use nerode_automata::FixedBitSet;

use super::text::{Text, Truth};
use crate::program::{Graph, LookId, Move, Node, Program, Side};

/// What a scan reads.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) program: &'a Program,
    pub(super) graph: &'a Graph,
    pub(super) text: &'a Text,
}

/// Where paths may start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    /// Only where the scan does.
    Anchored,
    /// At every place.
    Anywhere,
}

/// What a scan knows after a letter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Subset {
    /// The nodes that the letter led to, in order.
    pub(super) nodes: Vec<Node>,
    /// The lookarounds of one letter that it makes true, in order.
    neighbors: Vec<LookId>,
    /// Whether the exit was reached at the place before it.
    pub(super) accepted: bool,
    /// The step from here, if one is under way and waits for an answer.
    pub(super) question: Option<Question>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Question {
    pub(super) look: LookId,
    letter: Symbol,
    /// The answers so far in this step, in order of the lookarounds.
    earlier: Vec<(LookId, bool)>,
}

impl Subset {
    pub(super) fn bytes(&self) -> usize {
        let answers = self
            .question
            .as_ref()
            .map_or(0, |asked| size_of_val(&asked.earlier[..]));
        let nodes = self.nodes.capacity() * size_of::<Node>();
        size_of::<Subset>() + nodes + size_of_val(&self.neighbors[..]) + answers
    }
}

/// Takes the steps of one kind of scan, always over the same graph.
#[derive(Clone, Debug)]
pub(super) struct Stepper {
    start: Start,
    /// The side of each place that has been read already.
    pub(super) from: Side,
    /// The lookarounds that the graph tests, in order, once they have been listed.
    looks: Option<Vec<LookId>>,
    /// The nodes of the closure under way; otherwise empty.
    seen: FixedBitSet,
}

impl Stepper {
    pub(super) fn new(start: Start, from: Side) -> Stepper {
        let seen = FixedBitSet::new();
        Stepper {
            start,
            from,
            looks: None,
            seen,
        }
    }

    /// Returns the subset of a scan that starts just after `letter`.
    pub(super) fn initial(&mut self, input: Input<'_>, letter: Symbol) -> Subset {
        self.after(input, letter, vec![Node::ENTRY], false)
    }

    /// Returns the subset after `letter`, or the first question on the way there.
    pub(super) fn read(&mut self, input: Input<'_>, subset: &Subset, letter: Symbol) -> Subset {
        self.step(input, subset, letter, Vec::new())
    }

    /// Goes on with the step that `subset` is in the middle of.
    pub(super) fn answer(&mut self, input: Input<'_>, subset: &Subset, holds: bool) -> Subset {
        let mut asked = subset.question.clone().expect("it is a question");
        let at = asked
            .earlier
            .partition_point(|answer| answer.0 < asked.look);
        asked.earlier.insert(at, (asked.look, holds));
        self.step(input, subset, asked.letter, asked.earlier)
    }

    fn step(
        &mut self,
        input: Input<'_>,
        subset: &Subset,
        letter: Symbol,
        answers: Vec<(LookId, bool)>,
    ) -> Subset {
        let from = self.from;
        let truth = |look: LookId| match &input.text.truths[look.index()] {
            Truth::Neighbor(side, _) if *side == from => {
                Some(subset.neighbors.binary_search(&look).is_ok())
            }
            Truth::Neighbor(_, symbols) => Some(symbols.contains(letter.index())),
            Truth::Marked(_) => {
                let found = answers.binary_search_by_key(&look, |answer| answer.0);
                found.ok().map(|at| answers[at].1)
            }
        };
        self.seen.grow(input.graph.node_count());
        let mut closure = subset.nodes.clone();
        closure
            .iter()
            .for_each(|node| self.seen.insert(node.index()));
        let (mut reached, mut done, mut unknown) = (Vec::new(), 0, None);
        while unknown.is_none() && done < closure.len() {
            for &(step, target) in input.graph.edges(closure[done]) {
                let is_open = match step {
                    Move::Empty => true,
                    Move::Read(class) => {
                        reached.extend(input.program.contains(class, letter).then_some(target));
                        false
                    }
                    Move::Guard(look, wanted) => {
                        let holds = truth(look);
                        unknown = unknown.or(holds.is_none().then_some(look));
                        holds == Some(wanted)
                    }
                };
                if is_open && !self.seen.put(target.index()) {
                    closure.push(target);
                }
            }
            done += 1;
        }
        let accepted = self.seen.contains(Node::EXIT.index());
        closure
            .iter()
            .for_each(|node| self.seen.remove(node.index()));

        if let Some(look) = unknown {
            let question = Some(Question {
                look,
                letter,
                earlier: answers,
            });
            return Subset {
                question,
                ..subset.clone()
            };
        }
        reached.extend((self.start == Start::Anywhere).then_some(Node::ENTRY));
        reached.sort_unstable();
        reached.dedup();
        self.after(input, letter, reached, accepted)
    }

    fn after(
        &mut self,
        input: Input<'_>,
        letter: Symbol,
        nodes: Vec<Node>,
        accepted: bool,
    ) -> Subset {
        let looks = self.looks.get_or_insert_with(|| tested_in(input.graph));
        let neighbors = looks
            .iter()
            .filter(|look| match &input.text.truths[look.index()] {
                Truth::Neighbor(side, symbols) => {
                    *side == self.from && symbols.contains(letter.index())
                }
                Truth::Marked(_) => false,
            });
        Subset {
            nodes,
            neighbors: neighbors.copied().collect(),
            accepted,
            question: None,
        }
    }
}

fn tested_in(graph: &Graph) -> Vec<LookId> {
    let guards = graph.links().filter_map(|(_, step, _)| match step {
        Move::Guard(look, _) => Some(look),
        _ => None,
    });
    let mut looks: Vec<LookId> = guards.collect();
    looks.sort_unstable();
    looks.dedup();
    looks
}
