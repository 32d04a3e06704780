//! The states of a file by name, numbered in the order in which they are first met.
//!
//! Programs that write large automata call their states `17` or `q17`. Finding such a name by its
//! number takes one read of an array, where a hash table takes three reads far apart.

use std::borrow::Cow;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use nerode_automata::StateId;

/// The array is no longer than this for each name, so that a large number costs nothing.
const SLOTS_PER_NAME: usize = 8;

#[derive(Default)]
pub(crate) struct NameIndex<'a> {
    names: IndexSet<Cow<'a, str>, DefaultHashBuilder>,
    /// What stands before the number in the first name that ends in one.
    prefix: Option<String>,
    /// Some of the states whose name is that prefix and a number, by the number.
    by_number: Vec<Option<StateId>>,
}

impl<'a> NameIndex<'a> {
    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// The state called `name`, which is added if it is new.
    #[inline]
    pub(crate) fn insert(&mut self, name: Cow<'a, str>) -> StateId {
        let number = self.number(&name);
        if let Some(&Some(state)) = number.and_then(|number| self.by_number.get(number)) {
            return state;
        }
        let state = StateId::new(self.names.insert_full(name).0);
        if let Some(number) = number.filter(|&number| number < SLOTS_PER_NAME * self.len()) {
            if self.by_number.len() <= number {
                self.by_number.resize(number + 1, None);
            }
            self.by_number[number] = Some(state);
        }
        state
    }

    pub(crate) fn into_names(self) -> impl IntoIterator<Item = Cow<'a, str>> {
        self.names
    }

    /// The number in `name`, if it follows the prefix and is spelled in the one plain way.
    #[inline]
    fn number(&mut self, name: &str) -> Option<usize> {
        let digits = name.bytes().rev().take_while(u8::is_ascii_digit).count();
        let (prefix, digits) = name.split_at(name.len() - digits);
        if !matches!(digits.as_bytes(), [_] | [b'1'..=b'9', ..]) {
            return None;
        }
        let usual = self.prefix.get_or_insert_with(|| prefix.to_owned());
        usual
            .bytes()
            .eq(prefix.bytes())
            .then(|| digits.parse().ok())?
    }
}
