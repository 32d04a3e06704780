//! From a real trace to a concrete run: put the receives back.
//!
//! This is the membership test again, as a search with back pointers. A node is a position in the
//! body, a control state and the barred messages still to be received.

use nerode_automata::LimitError;

use super::teacher::{Teacher, Trace};
use crate::Run;
use crate::invariant::Annotation;
use crate::store::{Channels, Contents, Frontier};
use crate::system::Action;

impl Teacher<'_> {
    /// Returns a run with `trace`, which is real and ends in a bad configuration.
    pub(super) fn run_of(&mut self, trace: &Trace) -> Result<Run, LimitError> {
        let (product, system) = (self.product, self.product.system);
        let mut channels = Channels::new(system.channel_count());
        let mut frontier = Frontier::new(
            product
                .initial()
                .iter()
                .map(|&state| (0, state, Contents::EMPTY)),
        );
        loop {
            let node @ (read, source, contents) = frontier.pop().expect("a real trace has a run");
            if node == (trace.body.len(), trace.end, Contents::EMPTY) {
                let ((_, start, _), moves) = frontier.path();
                let run = Run::replay(system, product.locals(start), moves);
                return Ok(run.expect("the run of a real, bad trace is real and bad"));
            }
            self.meter
                .check(frontier.len(), frontier.bytes() + channels.bytes())?;
            let letter = trace.body.get(read).map(|&symbol| self.letters.get(symbol));
            product.for_each_move(source, |step, target| {
                if let Action::Receive(post) = step.edge.action {
                    if let Some(after) = channels.receive(contents, post) {
                        frontier.push(step, (read, target, after));
                    }
                } else if let Some(letter) =
                    letter.filter(|l| l.stands_for(source, step.edge.action, target))
                {
                    let after = match letter.annotation {
                        Annotation::Delivered(post) => channels.send(contents, post),
                        _ => contents,
                    };
                    frontier.push(step, (read + 1, target, after));
                }
            });
        }
    }
}
