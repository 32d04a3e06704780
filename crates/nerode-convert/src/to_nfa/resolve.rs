//! Removing guards, by carrying what they need in the nodes.
//!
//! A node of the new graph is a node of the old, the past that lookbehinds remember, and the
//! condition that the guards passed so far put on the rest of the word. A guard adds to the
//! condition, a letter [advances](super::moment) both, and the exit counts where the condition
//! holds of the empty rest. Far from any guard the past is forgotten and the condition is true, so
//! anchors cost little. In general the result can be exponential, and has to be.

use std::collections::VecDeque;

use indexmap::IndexSet;
use nerode_alphabet::Symbol;
use nerode_automata::{LimitError, Meter};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::condition::{Condition, Conditions};
use super::moment::{Moments, Past};
use crate::program::{ClassId, Graph, Link, Move, Node, Program};

type Place = (Node, Past, Condition);

/// Returns a program for the same language with no guard.
pub(super) fn resolve(mut program: Program, meter: Meter<'_>) -> Result<Program, LimitError> {
    let (main, classes) = Resolver::new(&program, meter).run()?;
    program.main = main;
    program.classes.extend(classes);
    program.looks.clear();
    Ok(program)
}

struct Resolver<'a> {
    program: &'a Program,
    moments: Moments<'a>,
    /// Whether each old node is so far from any lookbehind that the past cannot matter to it.
    forgets: Vec<bool>,
    /// Whether a condition can depend on the past, since some lookaround sees both ways.
    sees_both_ways: bool,
    /// For each symbol, the first one that no lookaround tells from it.
    twins: Vec<Symbol>,
    /// The parts of each class that has been split, each with the twin of its symbols.
    parts: FxHashMap<ClassId, Vec<(Symbol, ClassId)>>,
    new_classes: Vec<Vec<Symbol>>,
    /// The new nodes after the entry and the exit. They double as the queue.
    places: IndexSet<Place, FxBuildHasher>,
    links: Vec<Link>,
}

impl<'a> Resolver<'a> {
    fn new(program: &'a Program, meter: Meter<'a>) -> Resolver<'a> {
        let mut conditions = Conditions::new(meter);
        conditions.held = program.bytes();
        let mut sights = program.looks.iter().map(|look| look.sight);
        Resolver {
            program,
            moments: Moments::new(program, conditions),
            forgets: forgetful_nodes(program),
            sees_both_ways: sights.any(|sight| sight.ahead && sight.behind > 0),
            twins: twins(program),
            parts: FxHashMap::default(),
            new_classes: Vec::new(),
            places: IndexSet::with_capacity_and_hasher(program.main.node_count(), FxBuildHasher),
            links: Vec::new(),
        }
    }

    fn run(mut self) -> Result<(Graph, Vec<Vec<Symbol>>), LimitError> {
        self.link(
            Node::ENTRY,
            Move::Empty,
            (Node::ENTRY, Past::NONE, Condition::TRUE),
        )?;
        let mut done = 0;
        while let Some(&(node, past, condition)) = self.places.get_index(done) {
            let source = Node::new(done + 2);
            if node == Node::EXIT
                && self.moments.advance(condition, (past, None))?.0 == Condition::TRUE
            {
                self.links.push((source, Move::Empty, Node::EXIT));
            }
            for &(step, target) in self.program.main.edges(node) {
                match step {
                    Move::Empty => self.link(source, step, (target, past, condition))?,
                    Move::Guard(look, wanted) => {
                        let holds = self.moments.holds(look, past)?;
                        let condition = self.moments.conditions.and(condition, holds, wanted)?;
                        self.link(source, Move::Empty, (target, past, condition))?;
                    }
                    Move::Read(_)
                        if condition == Condition::TRUE && self.forgets[target.index()] =>
                    {
                        self.link(source, step, (target, past, condition))?;
                    }
                    Move::Read(class) => {
                        for (twin, part) in self.split(class) {
                            let (condition, past) =
                                self.moments.advance(condition, (past, Some(twin)))?;
                            self.link(source, Move::Read(part), (target, past, condition))?;
                        }
                    }
                }
            }
            done += 1;
        }
        let graph = Graph::new(self.places.len() + 2, self.links.iter().copied());
        Ok((graph, self.new_classes))
    }

    /// Adds an edge to `place`, unless its condition cannot be met.
    fn link(&mut self, source: Node, step: Move, place: Place) -> Result<(), LimitError> {
        const BYTES_PER_PLACE: usize = 2 * size_of::<Place>() + 4 * size_of::<usize>();
        let (node, mut past, condition) = place;
        if condition == Condition::FALSE {
            return Ok(());
        }
        if self.forgets[node.index()] && (condition.is_constant() || !self.sees_both_ways) {
            past = Past::NONE;
        }
        let (index, is_new) = self.places.insert_full((node, past, condition));
        self.links.push((source, step, Node::new(index + 2)));
        let conditions = &mut self.moments.conditions;
        conditions.states = self.places.len();
        conditions.held += Graph::BYTES_PER_LINK + usize::from(is_new) * BYTES_PER_PLACE;
        conditions.check()
    }

    /// Splits `class` into parts whose symbols are all alike to the lookarounds.
    fn split(&mut self, class: ClassId) -> Vec<(Symbol, ClassId)> {
        let parts = self.parts.entry(class).or_insert_with(|| {
            let twin = |symbol: &Symbol| self.twins[symbol.index()];
            let mut symbols = self.program.classes[class.index()].clone();
            symbols.sort_by_key(twin);
            let parts = symbols.chunk_by(|a, b| twin(a) == twin(b)).map(|part| {
                let id = ClassId::new(self.program.classes.len() + self.new_classes.len());
                self.new_classes.push(part.to_vec());
                (twin(&part[0]), id)
            });
            parts.collect()
        });
        parts.clone()
    }
}

/// For each symbol, the first that is in the same classes of the lookarounds.
fn twins(program: &Program) -> Vec<Symbol> {
    let mut blocks = vec![0; program.alphabet.len()];
    let (mut is_used, mut count) = (vec![false; program.classes.len()], 1);
    for (_, step, _) in program.looks.iter().flat_map(|look| look.graph.links()) {
        if let Move::Read(class) = step
            && !std::mem::replace(&mut is_used[class.index()], true)
        {
            let mut inside = FxHashMap::default();
            for symbol in &program.classes[class.index()] {
                let (block, fresh) = (&mut blocks[symbol.index()], count + inside.len());
                *block = *inside.entry(*block).or_insert(fresh);
            }
            count += inside.len();
        }
    }
    let mut firsts = FxHashMap::default();
    let symbols = program.alphabet.symbols().zip(blocks);
    symbols
        .map(|(symbol, block)| *firsts.entry(block).or_insert(symbol))
        .collect()
}

/// Whether, from each node, every guard is at least as many letters away as any can look back.
fn forgetful_nodes(program: &Program) -> Vec<bool> {
    let looks_back =
        |step| matches!(step, Move::Guard(look, _) if program.looks[look.index()].sight.behind > 0);
    let farthest = program
        .looks
        .iter()
        .map(|look| look.sight.behind)
        .max()
        .unwrap_or(0);
    let reversed = program.main.reverse();
    let guarded = reversed.links().filter(|link| looks_back(link.1));

    // A search backwards from those guards, nearest first, in which only a letter counts.
    let mut pending: VecDeque<(Node, usize)> = guarded.map(|link| (link.2, 0)).collect();
    let mut forgets = vec![true; reversed.node_count()];
    while let Some((node, letters)) = pending.pop_front() {
        if letters < farthest && std::mem::take(&mut forgets[node.index()]) {
            for &(step, earlier) in reversed.edges(node) {
                match step {
                    Move::Read(_) => pending.push_back((earlier, letters + 1)),
                    _ => pending.push_front((earlier, letters)),
                }
            }
        }
    }
    forgets.swap(Node::ENTRY.index(), Node::EXIT.index());
    forgets
}
