//! Does the hypothesis hold the start, and is it closed under steps? If not, where is it wrong?
//!
//! One breadth-first search looks for a trace `v` inside the hypothesis with a successor `w`
//! outside. If `w` is real, the hypothesis wrongly rejects it. If not, `v` is not real either,
//! since real traces step only to real ones, and the hypothesis wrongly accepts it.
//!
//! A send or a silent step needs one state of the hypothesis. A receive bars a letter in the
//! middle of the body, and from there needs a pair: `n + n²` nodes for each message on a channel.

use nerode_automata::{LimitError, StateId, Symbol};

use super::conjecture::Conjecture;
use super::product::Control;
use super::state_sets::{Edit, StateSet};
use super::teacher::{Teacher, Trace};
use crate::invariant::Annotation;
use crate::store::Frontier;
use crate::system::{Channel, Post};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    /// Any body.
    Any(StateId),
    /// A body with no unbarred send on the channel.
    BeforeFront(Channel, StateId),
    /// A body with this message at the front of its channel, and the same with that send barred.
    AfterFront(Post, StateId, StateId),
}

impl Teacher<'_> {
    /// Returns a trace on which `conjecture` is wrong, unless it holds the start and is closed.
    pub(super) fn closure_counterexample(
        &mut self,
        conjecture: &Conjecture,
    ) -> Result<Option<Trace>, LimitError> {
        let at_start = conjecture.ends(conjecture.start);
        let is_missing = |state: &&Control| !self.membership.sets.contains(at_start, **state);
        if let Some(&end) = self.product.initial().iter().find(is_missing) {
            return Ok(Some(Trace {
                body: Vec::new(),
                end,
            }));
        }
        let Some((before, after)) = self.escaping_step(conjecture)? else {
            return Ok(None);
        };
        Ok(Some(if self.is_real(&after)? { after } else { before }))
    }

    /// Returns a shortest trace inside `conjecture` that has a successor outside, and that one.
    fn escaping_step(
        &mut self,
        conjecture: &Conjecture,
    ) -> Result<Option<(Trace, Trace)>, LimitError> {
        let channels = self.product.read_channels.iter().copied();
        let roots = channels.map(|channel| Node::BeforeFront(channel, conjecture.start));
        let mut frontier = Frontier::new([Node::Any(conjecture.start)].into_iter().chain(roots));
        while let Some(node) = frontier.pop() {
            self.meter.check(frontier.len(), frontier.bytes())?;
            if let Some((from, edit, end)) = self.escape_at(conjecture, node) {
                return Ok(Some(self.traces(frontier.path().1, from, edit, end)));
            }
            let (Node::Any(state) | Node::BeforeFront(_, state) | Node::AfterFront(_, state, _)) =
                node;
            for (symbol, next) in conjecture.live_moves(state) {
                let next = match node {
                    Node::Any(_) => Node::Any(next),
                    Node::BeforeFront(channel, _) => match self.letters.get(symbol).annotation {
                        Annotation::InFlight(post) if post.channel == channel => Node::AfterFront(
                            post,
                            next,
                            conjecture.next(state, self.letters.delivered(symbol)),
                        ),
                        _ => Node::BeforeFront(channel, next),
                    },
                    Node::AfterFront(post, _, barred) => {
                        Node::AfterFront(post, next, conjecture.next(barred, symbol))
                    }
                };
                frontier.push(symbol, next);
            }
        }
        Ok(None)
    }

    /// Returns the ends of the bodies at `node`, and a step from one of those that leaves the
    /// hypothesis, with its target.
    fn escape_at(
        &mut self,
        conjecture: &Conjecture,
        node: Node,
    ) -> Option<(StateSet, Edit, Control)> {
        let (Node::Any(state) | Node::AfterFront(_, state, _)) = node else {
            return None;
        };
        let from = conjecture.ends(state);
        self.facts(from)
            .successors
            .iter()
            .find_map(|&(edit, targets)| {
                let after = match (node, edit) {
                    (Node::Any(_), Edit::Append(symbol)) => conjecture.next(state, symbol),
                    (Node::AfterFront(front, _, barred), Edit::Receive(post)) if front == post => {
                        barred
                    }
                    _ => return None,
                };
                let end = self
                    .membership
                    .sets
                    .first_outside(targets, conjecture.ends(after))?;
                Some((from, edit, end))
            })
    }

    /// Spells out both ends of a step that makes `edit` to `body`, and leads from `from` to `end`.
    fn traces(
        &self,
        body: Vec<Symbol>,
        from: StateSet,
        edit: Edit,
        end: Control,
    ) -> (Trace, Trace) {
        let mut source = None;
        for &state in self.membership.sets.members(from) {
            self.product.for_each_move(state, |step, target| {
                if target == end && Edit::of(self.letters, state, step.edge.action, target) == edit
                {
                    source = Some(state);
                }
            });
        }
        let mut edited = body.clone();
        match edit {
            Edit::Append(symbol) => edited.push(symbol),
            Edit::Receive(post) => {
                let is_front = |symbol: &&mut Symbol| {
                    self.letters.get(**symbol).annotation == Annotation::InFlight(post)
                };
                let front = edited
                    .iter_mut()
                    .find(is_front)
                    .expect("the search read the front");
                *front = self.letters.delivered(*front);
            }
        }
        let source = source.expect("a successor has a source");
        (Trace { body, end: source }, Trace { body: edited, end })
    }
}
