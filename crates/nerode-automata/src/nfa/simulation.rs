//! The simulation preorder: q simulates p if it is final whenever p is, and can answer each move
//! of p with one that again simulates. Then q accepts every word that p does.
//!
//! The relation starts as everything that finality and the outgoing symbols allow, and pairs are
//! struck out until it is stable. All columns between two states are tested at once, as a mask.
//! It takes n² bits, and about n × m steps for each of what are usually a few sweeps.

use petgraph::visit::DfsPostOrder;

use crate::rows::Rows;
use crate::subset::ones;
use crate::{Columns, LimitError, Meter, Nfa, StateId};

/// A relation on states, as a square bit matrix.
pub(crate) struct Simulation {
    words: usize,
    /// Row p holds the states that simulate p, other than p.
    above: Vec<u64>,
    /// For each state, the least one that it simulates and is simulated by.
    leaders: Vec<u32>,
}

/// The moves from one state to `target`, on those of 64 consecutive columns that are in `mask`.
#[derive(Clone, Copy)]
struct Bundle {
    target: u32,
    group: u32,
    mask: u64,
}

impl Simulation {
    /// No simulation is computed unasked on more states than this, for which it takes 32 MiB.
    pub(crate) const MAX_STATES: usize = 1 << 14;

    /// The largest simulation on `nfa`, which has no empty move.
    pub(crate) fn new(
        nfa: &Nfa,
        columns: &Columns,
        meter: &mut Meter<'_>,
    ) -> Result<Simulation, LimitError> {
        let (states, words) = (nfa.state_count(), nfa.state_count().div_ceil(64));
        meter.check(
            states,
            3 * nfa.bytes() + (states + columns.len()).saturating_mul(words * 8),
        )?;
        let bundles = bundles(nfa, columns);
        let mut relation = Simulation::by_first_letters(nfa, columns, &bundles);

        // A sweep takes targets before their sources, and rechecks a bundle only if its target's
        // row has shrunk since the last check.
        let order = post_order(nfa);
        let (mut checked_at, mut shrunk_at) = (vec![0_usize; states], vec![0_usize; states]);
        let mut clock = 0;
        loop {
            let sweep_start = clock;
            for &p in &order {
                let since = std::mem::replace(&mut checked_at[p], clock + 1);
                for bundle in &bundles[p] {
                    if shrunk_at[bundle.target as usize] >= since
                        && relation.strike(p, bundle, &bundles, meter)?
                    {
                        clock += 1;
                        shrunk_at[p] = clock;
                    }
                }
            }
            meter.tick(bundles.items().len())?;
            if clock == sweep_start {
                break;
            }
        }
        (0..states).for_each(|p| relation.above[p * words + p / 64] &= !(1 << (p % 64)));
        let leader = |p: usize| {
            relation
                .above(p)
                .take_while(|&q| q < p)
                .find(|&q| relation.is_below(q, p))
                .unwrap_or(p)
        };
        relation.leaders = (0..states).map(|p| leader(p) as u32).collect();
        Ok(relation)
    }

    fn by_first_letters(nfa: &Nfa, columns: &Columns, bundles: &Rows<Bundle>) -> Simulation {
        let (states, words) = (nfa.state_count(), nfa.state_count().div_ceil(64));
        // Finality counts as one more column.
        let demands = |p: usize| {
            let read = bundles[p]
                .iter()
                .flat_map(|b| ones(b.mask).map(|bit| b.group as usize * 64 + bit));
            read.chain(nfa.finals[p].then_some(columns.len()))
        };
        let (mut everyone, mut able) = (vec![0; words], vec![0; (columns.len() + 1) * words]);
        for p in 0..states {
            everyone[p / 64] |= 1 << (p % 64);
            demands(p).for_each(|column| able[column * words + p / 64] |= 1 << (p % 64));
        }
        let mut above = everyone.repeat(states);
        for (p, row) in above.chunks_mut(words.max(1)).enumerate() {
            for column in demands(p) {
                row.iter_mut()
                    .zip(&able[column * words..])
                    .for_each(|(ours, theirs)| *ours &= theirs);
            }
        }
        Simulation {
            words,
            above,
            leaders: Vec::new(),
        }
    }

    /// Removes from row `p` the states that cannot answer `bundle`. Returns whether there were any.
    fn strike(
        &mut self,
        p: usize,
        bundle: &Bundle,
        bundles: &Rows<Bundle>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, LimitError> {
        let (mut shrunk, mut work) = (false, self.words);
        for word in 0..self.words {
            let (allowed, mut struck) = (self.row(bundle.target as usize), 0);
            for bit in ones(self.above[p * self.words + word]) {
                let answers = &bundles[word * 64 + bit];
                let answered = answers.iter().fold(0, |mask, answer| {
                    let fits = allowed[answer.target as usize / 64] >> (answer.target % 64)
                        & u64::from(answer.group == bundle.group);
                    mask | answer.mask & fits.wrapping_neg()
                });
                struck |= u64::from(bundle.mask & !answered != 0) << bit;
                work += answers.len();
            }
            self.above[p * self.words + word] &= !struck;
            shrunk |= struck != 0;
        }
        meter.tick(work)?;
        Ok(shrunk)
    }

    /// The states that simulate `p`, as bits.
    #[inline]
    pub(crate) fn row(&self, p: usize) -> &[u64] {
        &self.above[p * self.words..][..self.words]
    }

    /// The states that simulate `p`, in order.
    pub(crate) fn above(&self, p: usize) -> impl Iterator<Item = usize> {
        self.row(p)
            .iter()
            .enumerate()
            .flat_map(|(word, &bits)| ones(bits).map(move |bit| word * 64 + bit))
    }

    /// Whether `q` is another state than `p`, and simulates it.
    #[inline]
    pub(crate) fn is_below(&self, p: usize, q: usize) -> bool {
        self.above[p * self.words + q / 64] >> (q % 64) & 1 == 1
    }

    /// The least state that `p` simulates and is simulated by.
    #[inline]
    pub(crate) fn leader(&self, p: usize) -> usize {
        self.leaders[p] as usize
    }

    /// The relation between the leaders that `ids` numbers anew, of which there are `count`.
    pub(crate) fn renumbered(&self, ids: &[Option<StateId>], count: usize) -> Simulation {
        let words = count.div_ceil(64);
        let mut above = vec![0; count * words];
        for (old, p) in ids
            .iter()
            .enumerate()
            .filter_map(|(old, id)| Some((old, (*id)?.index())))
        {
            for q in self.above(old).filter_map(|q| ids[q]) {
                above[p * words + q.index() / 64] |= 1 << (q.index() % 64);
            }
        }
        Simulation {
            words,
            above,
            leaders: (0..count as u32).collect(),
        }
    }
}

fn bundles(nfa: &Nfa, columns: &Columns) -> Rows<Bundle> {
    let (mut bundles, mut row) = (Rows::new(), Vec::new());
    // Where in `row` each target's latest bundle is, unless that has been overwritten since.
    let mut latest = vec![0; nfa.state_count()];
    for edges in nfa.edges.iter() {
        for edge in edges {
            let (column, target) = (columns.of(edge.symbol), edge.target.index());
            if columns.first_symbols()[column] != edge.symbol {
                continue;
            }
            let new = Bundle {
                target: target as u32,
                group: column as u32 / 64,
                mask: 1 << (column % 64),
            };
            match row.get_mut(latest[target]) {
                Some(Bundle {
                    target,
                    group,
                    mask,
                }) if (*target, *group) == (new.target, new.group) => *mask |= new.mask,
                _ => {
                    latest[target] = row.len();
                    row.push(new);
                }
            }
        }
        bundles.push_row(row.drain(..));
    }
    bundles
}

fn post_order(nfa: &Nfa) -> Vec<usize> {
    let (mut search, mut order) = (
        DfsPostOrder::empty(nfa),
        Vec::with_capacity(nfa.state_count()),
    );
    for root in nfa.initial.iter().copied().chain(nfa.states()) {
        search.move_to(root);
        order.extend(std::iter::from_fn(|| search.next(nfa)).map(StateId::index));
    }
    order
}
