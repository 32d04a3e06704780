//! From a term to an expression, leaves first and without recursion. Each term is built once, so
//! the expression shares what the terms share.

use std::iter::repeat_n;

use super::power::Count;
use super::term::{Term, copies};
use super::{Id, Simplifier};
use crate::{Regex, RegexKind};

impl Simplifier {
    pub(super) fn export(&mut self, root: Id) -> Regex {
        /// A node, its counts of references and what the allocator adds.
        const NODE_BYTES: usize = size_of::<RegexKind>() + 64;
        let mut pending = vec![root];
        while let Some(&id) = pending.last() {
            if self.regexes.contains_key(&id) {
                pending.pop();
                continue;
            }
            let waiting = pending.len();
            let operands = self.terms.get(id).operands().iter();
            pending.extend(operands.filter(|operand| !self.regexes.contains_key(operand)));
            if pending.len() == waiting {
                let regex = self.assemble(id);
                self.regex_bytes += NODE_BYTES + size_of_val(regex.children());
                self.results.insert(regex.address(), id);
                self.regexes.insert(id, regex);
            }
        }
        self.regexes[&root].clone()
    }

    /// The expression of a term whose operands have theirs.
    fn assemble(&self, id: Id) -> Regex {
        match self.terms.get(id) {
            Term::Label(label) => Regex::label(label.clone()),
            Term::Look(look) => look.clone(),
            Term::Concat(factors) => {
                Regex::concat(factors.iter().flat_map(|id| self.spliced(id)).cloned())
            }
            Term::Union(members) => {
                let mut members = Vec::from_iter(members.iter().map(|id| self.regexes[id].clone()));
                members.sort_unstable();
                Regex::union(members)
            }
            &Term::Repeat(base, count) if self.terms.is_written_out(base, count) => {
                let word = &self.regexes[&base];
                let last = match count.slack() {
                    Some(0) => None,
                    Some(_) => Some(word.clone().optional()),
                    None if count.min == 0 => Some(word.clone().star()),
                    None => Some(word.clone().plus()),
                };
                let whole = copies(count) - usize::from(last.is_some());
                let letters = repeat_n(factors(word), whole).flatten().cloned();
                Regex::concat(letters.chain(last))
            }
            &Term::Repeat(base, count) => {
                let operand = self.regexes[&base].clone();
                match count {
                    Count::OPTIONAL => operand.optional(),
                    Count::STAR => operand.star(),
                    Count::PLUS => operand.plus(),
                    Count { min, max } => operand.repeat(min, max),
                }
            }
        }
    }

    /// What a factor adds to its concatenation: several nodes, if it is a count written out.
    fn spliced(&self, id: &Id) -> &[Regex] {
        let regex = &self.regexes[id];
        match self.terms.get(*id) {
            Term::Repeat(..) => factors(regex),
            _ => std::slice::from_ref(regex),
        }
    }
}

fn factors(regex: &Regex) -> &[Regex] {
    match regex.kind() {
        RegexKind::Concat(factors) => factors,
        _ => std::slice::from_ref(regex),
    }
}
