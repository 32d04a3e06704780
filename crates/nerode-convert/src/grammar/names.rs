//! Naming new nonterminals and states without taking a name that is in use.

use indexmap::IndexSet;

/// Distinct names, in order.
#[derive(Default)]
pub(super) struct Names {
    taken: IndexSet<String>,
    /// How many numbered names have been tried, so that none is tried twice.
    tried: usize,
}

impl Names {
    /// Adds `wanted`, with a prime or a number after it if it is taken. Returns its position.
    pub(super) fn add(&mut self, wanted: &str) -> usize {
        let mut name = wanted.to_owned();
        if self.taken.contains(&name) {
            name.push('\'');
        }
        while self.taken.contains(&name) {
            name = self.numbered(wanted);
        }
        self.taken.insert_full(name).0
    }

    /// Adds a name made of `stem` and a number. Returns its position.
    pub(super) fn add_numbered(&mut self, stem: &str) -> usize {
        loop {
            let name = self.numbered(stem);
            if let (position, true) = self.taken.insert_full(name) {
                return position;
            }
        }
    }

    fn numbered(&mut self, stem: &str) -> String {
        self.tried += 1;
        format!("{stem}{}", self.tried)
    }

    pub(super) fn to_vec(&self) -> Vec<String> {
        self.taken.iter().cloned().collect()
    }
}

/// The names must be distinct.
impl From<&[String]> for Names {
    fn from(names: &[String]) -> Names {
        Names {
            taken: names.iter().cloned().collect(),
            tried: 0,
        }
    }
}
