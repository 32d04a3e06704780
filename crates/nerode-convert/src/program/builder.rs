//! From an expression to its graph, from the top down.
//!
//! A task is to join two nodes by the words of a subexpression. It adds no edge into its source and
//! none out of its target, so tasks can share those nodes and run in any order. The cost is linear
//! in the expression with its counts written out.

use nerode_automata::{LimitError, Meter};
use nerode_regex::{Regex, RegexKind};

use super::survey::{Survey, condition};
use super::{ClassId, Graph, Link, LookId, Move, Node};
use crate::leaves::Leaves;

/// Joining the first node to the second by the words of an expression.
pub(super) type Task<'a> = (Node, &'a Regex, Node);

/// One graph under construction.
pub(super) struct Builder<'a> {
    survey: &'a Survey,
    leaves: &'a mut Leaves,
    nodes: usize,
    links: Vec<Link>,
    tasks: Vec<Task<'a>>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(survey: &'a Survey, leaves: &'a mut Leaves) -> Builder<'a> {
        Builder {
            survey,
            leaves,
            nodes: 2,
            links: Vec::new(),
            tasks: Vec::new(),
        }
    }

    /// Returns the graph of `regex`, or that of any one letter.
    pub(super) fn build(
        mut self,
        regex: Option<&'a Regex>,
        meter: &mut Meter<'_>,
    ) -> Result<Graph, LimitError> {
        match regex {
            Some(regex) => self.tasks.push((Node::ENTRY, regex, Node::EXIT)),
            None => self
                .links
                .push((Node::ENTRY, Move::Read(ClassId::ANY), Node::EXIT)),
        }
        while let Some(task) = self.tasks.pop() {
            self.join(task);
            meter.check(0, self.links.len() * Graph::BYTES_PER_LINK)?;
        }
        Ok(Graph::new(self.nodes, self.links.iter().copied()))
    }

    fn join(&mut self, (from, regex, to): Task<'a>) {
        match regex.kind() {
            RegexKind::EmptySet => {}
            RegexKind::EmptyWord => self.skip(from, to),
            RegexKind::Label(_) => {
                let class = ClassId::new(self.leaves.number(regex) + 1);
                self.links.push((from, Move::Read(class), to));
            }
            RegexKind::Concat(parts) => {
                let (last, others) = parts.split_last().expect("there are two parts or more");
                let at = others.iter().fold(from, |at, part| self.step(at, part));
                self.tasks.push((at, last, to));
            }
            RegexKind::Union(parts) => self.tasks.extend(parts.iter().map(|part| (from, part, to))),
            RegexKind::Star(inner) => self.repeat((from, inner, to), 0, None),
            RegexKind::Plus(inner) => self.repeat((from, inner, to), 1, None),
            RegexKind::Optional(inner) => self.repeat((from, inner, to), 0, Some(1)),
            RegexKind::Repeat { inner, min, max } => self.repeat((from, inner, to), *min, *max),
            RegexKind::Look(look) => match condition(look) {
                Ok((condition, wanted)) => {
                    let index = self.survey.looks.get_index_of(&condition);
                    let look = LookId(index.expect("it was surveyed") as u32);
                    self.links.push((from, Move::Guard(look, wanted), to));
                }
                Err(anchor) => self
                    .tasks
                    .push((from, &self.survey.definitions[&anchor].0, to)),
            },
        }
    }

    /// Chains the copies. Each optional one has its own way out, so no chain of empty moves forms.
    fn repeat(&mut self, (from, mut inner, to): Task<'a>, mut min: u32, mut max: Option<u32>) {
        while max != Some(0) {
            (inner, min, max) = match inner.kind() {
                RegexKind::Optional(operand) => (operand, 0, max),
                RegexKind::Star(operand) => (operand, 0, None),
                RegexKind::Plus(operand) => (operand, min, None),
                _ => break,
            };
        }
        let mut at = from;
        for done in 0..max.unwrap_or(min).saturating_sub(1) {
            if done >= min {
                self.skip(at, to);
            }
            at = self.step(at, inner);
        }
        match max {
            Some(0) => self.skip(at, to),
            Some(max) => {
                if min < max {
                    self.skip(at, to);
                }
                self.tasks.push((at, inner, to));
            }
            None => {
                let start = self.node();
                let end = if min == 0 { start } else { self.node() };
                self.tasks.push((start, inner, end));
                for (source, target) in [(at, start), (end, start), (end, to)] {
                    self.skip(source, target);
                }
            }
        }
    }

    /// Returns a new node that the words of `regex` lead to from `from`.
    fn step(&mut self, from: Node, regex: &'a Regex) -> Node {
        let to = self.node();
        self.tasks.push((from, regex, to));
        to
    }

    fn skip(&mut self, from: Node, to: Node) {
        if from != to {
            self.links.push((from, Move::Empty, to));
        }
    }

    fn node(&mut self) -> Node {
        self.nodes += 1;
        Node::new(self.nodes - 1)
    }
}
