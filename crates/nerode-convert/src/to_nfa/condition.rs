//! Boolean functions of numbered variables, as reduced ordered decision diagrams.
//!
//! Equal functions get equal ids, which is what keeps the states of lookaround finite and few.
//! Each operation is memoised, and keeps its pending work on the heap.

use indexmap::IndexSet;
use nerode_automata::{LimitError, Meter};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// A function in one [`Conditions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Condition(u32);

impl Condition {
    pub(super) const FALSE: Condition = Condition(0);
    pub(super) const TRUE: Condition = Condition(1);

    pub(super) fn is_constant(self) -> bool {
        self.0 < 2
    }
}

/// A variable, and the function where it is true and where it is false. Those have only lower
/// ones, so that adding variables in rising order, as long unions and rows of guards do, is linear.
type Branch = (usize, Condition, Condition);

/// The operands of "if, then, else".
type Choice = [Condition; 3];

/// All the functions built so far, and the meter of the work that they are part of.
pub(super) struct Conditions<'a> {
    branches: IndexSet<Branch, FxBuildHasher>,
    chosen: FxHashMap<Choice, Condition>,
    meter: Meter<'a>,
    /// The values that have been worked out for variables.
    values: usize,
    /// The states of the larger work.
    pub(super) states: usize,
    /// The bytes that the larger work holds elsewhere.
    pub(super) held: usize,
}

impl<'a> Conditions<'a> {
    pub(super) fn new(meter: Meter<'a>) -> Conditions<'a> {
        Conditions {
            branches: IndexSet::default(),
            chosen: FxHashMap::default(),
            meter,
            values: 0,
            states: 0,
            held: 0,
        }
    }

    /// Counts `count` more values of variables against the limits.
    pub(super) fn count_values(&mut self, count: usize) -> Result<(), LimitError> {
        self.values += count;
        self.meter.tick(count)?;
        self.check()
    }

    /// Counts one step against the limits.
    ///
    /// Conditions are derived expressions, so work on them that the states do not account for is
    /// held to the limit on those. It fills the memory too slowly for that limit to help.
    pub(super) fn check(&mut self) -> Result<(), LimitError> {
        const VALUES_PER_CHOICE: usize = 32;
        const CHOICES_PER_NODE: usize = 4;
        const CHOICES_PER_STATE: usize = 8;
        const ALWAYS_ALLOWED: usize = 1 << 16;
        let choices = self.chosen.len() + self.values / VALUES_PER_CHOICE;
        let excess = choices.saturating_sub(ALWAYS_ALLOWED + CHOICES_PER_STATE * self.states);
        self.meter.check_expression(excess / CHOICES_PER_NODE)?;
        let branches = self.branches.capacity() * (size_of::<Branch>() + 2 * size_of::<usize>());
        let chosen = self.chosen.capacity() * 2 * size_of::<(Choice, Condition)>();
        self.meter.check(
            self.states.max(self.branches.len()),
            self.held + branches + chosen,
        )
    }

    pub(super) fn variable(&mut self, variable: usize) -> Condition {
        self.branch((variable, Condition::TRUE, Condition::FALSE))
    }

    pub(super) fn or(&mut self, a: Condition, b: Condition) -> Result<Condition, LimitError> {
        self.choose([a, Condition::TRUE, b])
    }

    /// Returns the function that holds where `a` does and `test` has the value `wanted`.
    pub(super) fn and(
        &mut self,
        a: Condition,
        test: Condition,
        wanted: bool,
    ) -> Result<Condition, LimitError> {
        self.choose(match wanted {
            true => [test, a, Condition::FALSE],
            false => [test, Condition::FALSE, a],
        })
    }

    /// Returns `root` with `values[v]` in place of each variable `v`. `known` remembers the results
    /// for these values.
    pub(super) fn substitute(
        &mut self,
        root: Condition,
        values: &[Condition],
        known: &mut FxHashMap<Condition, Condition>,
    ) -> Result<Condition, LimitError> {
        let result = |known: &FxHashMap<_, _>, of: Condition| match of.is_constant() {
            true => Some(of),
            false => known.get(&of).copied(),
        };
        let mut pending = Vec::new();
        loop {
            if let Some(found) = result(known, root) {
                return Ok(found);
            }
            let top = pending.pop().unwrap_or(root);
            let (variable, high, low) = self.top(top).expect("constants have results");
            // A variable that becomes a constant leaves only one side to look at.
            let (high, low) = match values[variable] {
                Condition::TRUE => (high, high),
                Condition::FALSE => (low, low),
                _ => (high, low),
            };
            match (result(known, high), result(known, low)) {
                (Some(high), Some(low)) => {
                    known.insert(top, self.choose([values[variable], high, low])?);
                    self.held += 2 * size_of::<[Condition; 2]>();
                }
                (None, _) => pending.extend([top, high]),
                (_, None) => pending.extend([top, low]),
            }
            self.check()?;
        }
    }

    /// Splits on the highest variable of the operands, until the answers are plain or known.
    fn choose(&mut self, root: Choice) -> Result<Condition, LimitError> {
        let mut pending = Vec::new();
        loop {
            if let Some(found) = self.known(root) {
                return Ok(found);
            }
            let choice = pending.pop().unwrap_or(root);
            let tops = choice.iter().filter_map(|&operand| self.top(operand));
            let variable = tops
                .map(|top| top.0)
                .max()
                .expect("the test is no constant");
            let [high, low] = [true, false].map(|value| {
                choice.map(|operand| match self.top(operand) {
                    Some((top, high, low)) if top == variable => {
                        if value {
                            high
                        } else {
                            low
                        }
                    }
                    _ => operand,
                })
            });
            match (self.known(high), self.known(low)) {
                (Some(high), Some(low)) => {
                    let result = self.branch((variable, high, low));
                    self.chosen.insert(choice, result);
                }
                (None, _) => pending.extend([choice, high]),
                (_, None) => pending.extend([choice, low]),
            }
            self.check()?;
        }
    }

    fn known(&self, choice: Choice) -> Option<Condition> {
        match choice {
            [Condition::TRUE, result, _]
            | [Condition::FALSE, _, result]
            | [result, Condition::TRUE, Condition::FALSE] => Some(result),
            [_, high, low] if high == low => Some(high),
            _ => self.chosen.get(&choice).copied(),
        }
    }

    fn top(&self, condition: Condition) -> Option<Branch> {
        Some(self.branches[condition.0.checked_sub(2)? as usize])
    }

    fn branch(&mut self, branch: Branch) -> Condition {
        match branch {
            (_, high, low) if high == low => high,
            _ => Condition(self.branches.insert_full(branch).0 as u32 + 2),
        }
    }
}
