//! The bound on the work that the rules do for one node.

use super::Terms;

/// What is left for the node in hand. When it runs out, the rules that search are skipped, which
/// makes the result longer but never wrong.
#[derive(Clone, Default)]
pub(super) struct Budget {
    work: usize,
    depth: usize,
}

impl Budget {
    const WORK_PER_NODE: usize = 2048;
    const WORK_PER_ELEMENT: usize = 256;
    const DEPTH: usize = 24;

    /// The budget for a node whose operands hold this many elements.
    pub(super) fn for_node(elements: usize) -> Budget {
        let work = elements.saturating_mul(Budget::WORK_PER_ELEMENT);
        Budget {
            work: work.saturating_add(Budget::WORK_PER_NODE),
            depth: Budget::DEPTH,
        }
    }

    /// Takes `work`, and returns whether there was that much.
    pub(super) fn spend(&mut self, work: usize) -> bool {
        let enough = self.work >= work;
        self.work = self.work.saturating_sub(work);
        enough
    }
}

impl Terms {
    /// Runs `rule` one level deeper at the price of `work`, if the budget allows.
    pub(super) fn attempt<T>(
        &mut self,
        work: usize,
        rule: impl FnOnce(&mut Terms) -> Option<T>,
    ) -> Option<T> {
        if self.budget.depth == 0 || !self.budget.spend(work.max(1)) {
            return None;
        }
        self.budget.depth -= 1;
        let result = rule(self);
        self.budget.depth += 1;
        result
    }
}
