//! What every lookaround is worth at one place of a word that is read from left to right.
//!
//! Each node of each lookaround is a variable: "a path from the entry reaches this node here". For
//! a lookahead that is a claim about the letters still to come. For a lookbehind it follows from
//! the *past*, the nodes that the last letter led to, each under a condition on the lookaheads
//! inside it. A past and the next letter make a *moment*. It gives each variable its value as a
//! condition on the variables of the next place, and it gives the next past.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexSet;
use nerode_alphabet::Symbol;
use nerode_automata::LimitError;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::condition::{Condition, Conditions};
use crate::program::{Graph, LookId, Move, Node, Program, Side};

/// What the lookbehinds remember of the letters so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Past(u32);

impl Past {
    /// The past at the start of a word.
    pub(super) const NONE: Past = Past(0);
}

/// A past, and the letter that comes next or `None` at the end of the word.
pub(super) type When = (Past, Option<Symbol>);

struct Moment {
    values: Vec<Condition>,
    substituted: FxHashMap<Condition, Condition>,
    next: Past,
}

/// The moments of one program, each worked out when it is first needed.
pub(super) struct Moments<'a> {
    program: &'a Program,
    pub(super) conditions: Conditions<'a>,
    /// The first variable of each lookaround, and then the number of variables.
    offsets: Vec<usize>,
    /// The variables of each past that are not false, in order.
    pasts: IndexSet<Box<[(usize, Condition)]>, FxBuildHasher>,
    known: FxHashMap<When, Moment>,
}

impl<'a> Moments<'a> {
    pub(super) fn new(program: &'a Program, conditions: Conditions<'a>) -> Moments<'a> {
        let mut offsets = vec![0];
        for look in &program.looks {
            offsets.push(offsets[offsets.len() - 1] + look.graph.node_count());
        }
        Moments {
            program,
            conditions,
            offsets,
            pasts: IndexSet::from_iter([Box::default()]),
            known: FxHashMap::default(),
        }
    }

    /// Returns the condition that `look` holds at a place with this past.
    pub(super) fn holds(&mut self, look: LookId, past: Past) -> Result<Condition, LimitError> {
        let holds = self.conditions.variable(self.exit_of(look));
        match self.program.looks[look.index()].sight.ahead {
            true => Ok(holds),
            false => Ok(self.advance(holds, (past, None))?.0),
        }
    }

    /// Returns what is left of `condition` after one moment, and the next past. After the end of
    /// the word, what is left is a constant.
    pub(super) fn advance(
        &mut self,
        condition: Condition,
        when: When,
    ) -> Result<(Condition, Past), LimitError> {
        if !self.known.contains_key(&when) {
            let moment = self.work_out(when)?;
            self.known.insert(when, moment);
        }
        let moment = self.known.get_mut(&when).expect("it was just added");
        let left =
            self.conditions
                .substitute(condition, &moment.values, &mut moment.substituted)?;
        Ok((left, moment.next))
    }

    fn work_out(&mut self, (past, letter): When) -> Result<Moment, LimitError> {
        let program = self.program;
        let mut values = vec![Condition::FALSE; self.offsets[program.looks.len()]];
        let mut carried = values.clone();
        let mut substituted = FxHashMap::default();
        let mut remembered = self.pasts[past.0 as usize].clone().into_iter().peekable();
        self.conditions.held += size_of_val(&values[..]) + 2 * size_of::<(When, Moment)>();
        self.conditions.count_values(values.len())?;

        for (index, look) in program.looks.iter().enumerate() {
            let (offset, end) = (self.offsets[index], self.offsets[index + 1]);
            let reads = look
                .graph
                .links()
                .filter(|&(_, step, _)| match (step, letter) {
                    (Move::Read(class), Some(letter)) => program.contains(class, letter),
                    _ => false,
                });
            values[offset + Node::ENTRY.index()] = Condition::TRUE;
            while let Some((variable, under)) = remembered.next_if(|entry| entry.0 < end) {
                values[variable] = self
                    .conditions
                    .substitute(under, &values, &mut substituted)?;
            }
            // A lookahead reads this letter on its way here, and a lookbehind on its way on.
            if look.side == Side::Ahead {
                for (source, _, target) in reads.clone() {
                    let later = match source {
                        Node::ENTRY => Condition::TRUE,
                        _ => self.conditions.variable(offset + source.index()),
                    };
                    self.include(&mut values[offset + target.index()], later)?;
                }
            }
            self.spread(&look.graph, offset, &mut values)?;
            if look.side == Side::Behind {
                for (source, _, target) in reads {
                    self.include(
                        &mut carried[offset + target.index()],
                        values[offset + source.index()],
                    )?;
                }
            }
        }

        let carried = carried.into_iter().enumerate();
        let carried: Box<[_]> = carried
            .filter(|entry| entry.1 != Condition::FALSE)
            .collect();
        let bytes = size_of_val(&carried[..]) + 2 * size_of_val(&carried);
        let (next, is_new) = self.pasts.insert_full(carried);
        self.conditions.held += if is_new { bytes } else { 0 };
        Ok(Moment {
            values,
            substituted,
            next: Past(next as u32),
        })
    }

    /// Carries the values of one graph's nodes along its empty moves and guards, to a fixed point.
    /// The lowest node goes first, so where there is no cycle each goes once.
    fn spread(
        &mut self,
        graph: &Graph,
        offset: usize,
        values: &mut [Condition],
    ) -> Result<(), LimitError> {
        let nodes = (0..graph.node_count()).map(Node::new);
        let has_work = |node: Node| {
            values[offset + node.index()] != Condition::FALSE
                && (graph.edges(node).iter()).any(|edge| !matches!(edge.0, Move::Read(_)))
        };
        let mut is_pending = Vec::from_iter(nodes.clone().map(has_work));
        let waiting = nodes.filter(|node| is_pending[node.index()]);
        let mut pending = BinaryHeap::from_iter(waiting.map(Reverse));
        while let Some(Reverse(node)) = pending.pop() {
            is_pending[node.index()] = false;
            let value = values[offset + node.index()];
            for &(step, target) in graph.edges(node) {
                let arriving = match step {
                    Move::Read(_) => continue,
                    Move::Empty => value,
                    Move::Guard(look, wanted) => {
                        self.conditions
                            .and(value, values[self.exit_of(look)], wanted)?
                    }
                };
                if self.include(&mut values[offset + target.index()], arriving)?
                    && !std::mem::replace(&mut is_pending[target.index()], true)
                {
                    pending.push(Reverse(target));
                }
            }
            self.conditions.check()?;
        }
        Ok(())
    }

    /// Widens `value` by `more`, and returns whether that changed it.
    fn include(&mut self, value: &mut Condition, more: Condition) -> Result<bool, LimitError> {
        let wider = self.conditions.or(more, *value)?;
        Ok(std::mem::replace(value, wider) != wider)
    }

    fn exit_of(&self, look: LookId) -> usize {
        self.offsets[look.index()] + Node::EXIT.index()
    }
}
