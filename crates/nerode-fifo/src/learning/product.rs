//! The interleaving of a system's machines, as one FIFO automaton.
//!
//! A control state is a number with one digit for each machine, so the product takes no space and
//! its transitions are worked out when they are asked for.

use nerode_automata::{LimitError, Limits};

use crate::System;
use crate::store::id;
use crate::system::{Channel, Local, Move};

id! {
    /// One state for each machine.
    Control
}

pub(super) struct Product<'a> {
    pub(super) system: &'a System,
    /// The channels that some machine receives from.
    pub(super) read_channels: Vec<Channel>,
    /// The value of one unit in each machine's digit.
    strides: Vec<u32>,
    initial: Vec<Control>,
    len: usize,
}

impl<'a> Product<'a> {
    pub(super) fn new(system: &'a System, limits: &Limits) -> Result<Product<'a>, LimitError> {
        let len = system.control_state_count().unwrap_or(usize::MAX);
        let mut meter = limits.meter("the product of the machines");
        meter.check(len, 0)?;
        let (mut strides, mut stride, mut initial) = (Vec::new(), 1, vec![Control::new(0)]);
        for process in system.processes() {
            meter.check(
                len,
                size_of_val(&initial[..]).saturating_mul(process.initial.len()),
            )?;
            let extend = |state: &Local| {
                let digit = state.index() * stride;
                initial
                    .iter()
                    .map(move |rest| Control::new(rest.index() + digit))
            };
            initial = process.initial.iter().flat_map(extend).collect();
            strides.push(stride as u32);
            stride *= process.states.len();
        }
        Ok(Product {
            system,
            read_channels: system.read_channels(),
            strides,
            initial,
            len,
        })
    }

    pub(super) fn states(&self) -> impl ExactSizeIterator<Item = Control> + use<> {
        (0..self.len).map(Control::new)
    }

    pub(super) fn initial(&self) -> &[Control] {
        &self.initial
    }

    #[inline]
    pub(super) fn local(&self, control: Control, machine: usize) -> Local {
        let states = self.system.processes()[machine].states.len() as u32;
        Local::new((control.index() as u32 / self.strides[machine] % states) as usize)
    }

    pub(super) fn locals(&self, control: Control) -> Vec<Local> {
        (0..self.strides.len())
            .map(|machine| self.local(control, machine))
            .collect()
    }

    /// Calls `visit` with each transition that leaves `control`, and its target.
    #[inline]
    pub(super) fn for_each_move(&self, control: Control, mut visit: impl FnMut(Move, Control)) {
        for (machine, process) in self.system.processes().iter().enumerate() {
            let (source, stride) = (self.local(control, machine), self.strides[machine] as usize);
            let others = control.index() - source.index() * stride;
            for &edge in process.edges(source) {
                visit(
                    Move { machine, edge },
                    Control::new(others + edge.target.index() * stride),
                );
            }
        }
    }
}
