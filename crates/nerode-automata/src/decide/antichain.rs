//! Inclusion by antichains.

use rustc_hash::FxHashSet;

use super::trail::Trail;
use crate::subset::{SparseStore, Store};
use crate::{Columns, LimitError, Meter, Nfa, StateId, Symbol};

pub(super) struct Search<'a> {
    left: &'a Nfa,
    columns: &'a Columns,
    store: SparseStore<'a>,
    nodes: Vec<(StateId, Option<StateId>)>,
    seen: FxHashSet<(StateId, Option<StateId>)>,
    chains: Vec<Vec<(u64, StateId)>>,
    trail: Trail,
    done: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        left: &'a Nfa,
        right: &'a Nfa,
        columns: &'a Columns,
        meter: &mut Meter<'_>,
    ) -> Result<Self, LimitError> {
        let mut store = SparseStore::new(right, columns, meter)?;
        let start = store.start();
        let mut search = Search {
            left,
            columns,
            store,
            nodes: vec![],
            seen: Default::default(),
            chains: vec![vec![]; left.state_count()],
            trail: Trail::default(),
            done: 0,
        };
        for &p in &left.initial {
            search.add(p, start, usize::MAX, None);
        }
        Ok(search)
    }

    pub(super) fn is_done(&self) -> bool {
        self.done == self.nodes.len()
    }

    pub(super) fn level(
        &mut self,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Symbol>>, LimitError> {
        let level = self.done..self.nodes.len();
        self.done = level.end;
        for node in level.clone() {
            let (p, s) = self.nodes[node];
            if self.left.is_final(p) && !s.is_some_and(|s| self.store.is_final(s.index())) {
                return Ok(Some(self.trail.symbols_to(node)));
            }
        }
        for node in level {
            let (p, s) = self.nodes[node];
            for run in self.left.edges(p).chunk_by(|a, b| a.symbol == b.symbol) {
                let column = self.columns.of(run[0].symbol);
                if self.columns.first_symbols()[column] == run[0].symbol {
                    let next = s.and_then(|s| self.store.step(s, column));
                    run.iter()
                        .for_each(|e| self.add(e.target, next, node, Some(e.symbol)));
                }
            }
            meter.check(
                self.nodes.len(),
                self.store.bytes_with(1) + self.nodes.len() * 48,
            )?;
        }
        Ok(None)
    }

    fn add(&mut self, p: StateId, s: Option<StateId>, parent: usize, symbol: Option<Symbol>) {
        let mut stack = vec![p];
        while let Some(p) = stack.pop() {
            if !self.seen.insert((p, s)) {
                continue;
            }
            if let Some(s) = s {
                let signature = self.store.signature(s);
                let chain = &mut self.chains[p.index()];
                if chain
                    .iter()
                    .rev()
                    .take(512)
                    .any(|&(sig, t)| sig & !signature == 0 && self.store.is_subset(t, s))
                {
                    continue;
                }
                chain.push((signature, s));
            }
            self.nodes.push((p, s));
            self.trail.push(parent, symbol);
            stack.extend(self.left.empty_moves(p));
        }
    }
}
