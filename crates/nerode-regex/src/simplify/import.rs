//! From an expression to a term, leaves first and without recursion.
//!
//! A nest of concatenations, or of unions, is handed to its constructor in one piece, so a long
//! chain costs linear time. A node that several others share is opened only the first time.

use std::mem::discriminant;

use rustc_hash::{FxHashMap, FxHashSet};

use super::power::Count;
use super::term::{MAX_SPLICED, Term};
use super::{Budget, Id, Simplifier};
use crate::{Regex, RegexKind};

enum Task<'a> {
    Visit(&'a Regex),
    /// Combines this many finished operands.
    Build(&'a Regex, usize),
}

impl Simplifier {
    pub(super) fn import(&mut self, regex: &Regex) -> Id {
        if let Some(&id) = self.results.get(&regex.address()) {
            return id;
        }
        let mut built = FxHashMap::default();
        let mut opened = FxHashSet::default();
        let (mut tasks, mut finished) = (vec![Task::Visit(regex)], Vec::new());
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(node) => {
                    let address = node.address();
                    if let Some(&id) = self.results.get(&address).or(built.get(&address)) {
                        finished.push(id);
                    } else {
                        let operands = self.operands(node, &mut opened);
                        tasks.push(Task::Build(node, operands.len()));
                        tasks.extend(operands.into_iter().map(Task::Visit));
                    }
                }
                Task::Build(node, count) => {
                    let operands = finished.split_off(finished.len() - count);
                    let id = self.build(node, operands);
                    built.insert(node.address(), id);
                    finished.push(id);
                }
            }
        }
        finished[0]
    }

    /// The operands of `node` and of the like nodes nested in it, last first.
    fn operands<'a>(&self, node: &'a Regex, opened: &mut FxHashSet<usize>) -> Vec<&'a Regex> {
        match node.kind() {
            RegexKind::Concat(_) | RegexKind::Union(_) => {}
            RegexKind::Look(_) => return Vec::new(),
            _ => return node.children().iter().collect(),
        }
        let (mut pending, mut operands) = (Vec::from_iter(node.children()), Vec::new());
        while let Some(child) = pending.pop() {
            if discriminant(child.kind()) == discriminant(node.kind())
                && !self.results.contains_key(&child.address())
                && opened.insert(child.address())
            {
                pending.extend(child.children());
            } else {
                operands.push(child);
            }
        }
        operands
    }

    fn build(&mut self, node: &Regex, operands: Vec<Id>) -> Id {
        let terms = &mut self.terms;
        let elements = |&id: &Id| terms.get(id).operands().len().clamp(1, MAX_SPLICED);
        terms.budget = Budget::for_node(operands.iter().map(elements).sum());
        match *node.kind() {
            RegexKind::EmptySet => Id::EMPTY_SET,
            RegexKind::EmptyWord => Id::EMPTY_WORD,
            RegexKind::Label(ref label) => terms.intern(Term::Label(label.clone())),
            RegexKind::Look(_) => terms.intern(Term::Look(node.clone())),
            RegexKind::Concat(_) => terms.concat(&operands),
            RegexKind::Union(_) => terms.union(&operands),
            RegexKind::Optional(_) => terms.union(&[operands[0], Id::EMPTY_WORD]),
            RegexKind::Star(_) => terms.repeat(operands[0], Count::STAR),
            RegexKind::Plus(_) => terms.repeat(operands[0], Count::PLUS),
            RegexKind::Repeat { min, max, .. } => terms.repeat(operands[0], Count::new(min, max)),
        }
    }
}
