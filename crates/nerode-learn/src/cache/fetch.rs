//! Obtaining an output that the tree lacks: from the loaded answers, or else from the oracle.

use nerode_automata::{LimitError, Meter};

use super::queries::Source;
use super::{Backend, Node, OutputId, Tree, intern};
use crate::{Conflict, LearnError, MembershipOracle};

pub(super) struct Metered<'a, 'limits, T: MembershipOracle> {
    pub(super) backend: &'a mut Backend<T>,
    pub(super) meter: &'a mut Meter<'limits>,
}

impl<T: MembershipOracle> Source for Metered<'_, '_, T> {
    fn fetch(&mut self, tree: &mut Tree, node: Node) -> Result<OutputId, LearnError> {
        let (states, bytes) = self.backend.held;
        self.hold(tree, states, bytes)?;
        let stepwise = node != Node::ROOT && self.backend.oracle.as_system().is_some();
        self.backend.recall(tree, node, stepwise);
        if tree.output(node).is_none() {
            // An oracle may be slow, so the clock is read before each of its answers.
            self.meter.poll()?;
            if stepwise {
                self.backend.run_system(tree, node, self.meter)?;
            } else {
                self.backend.ask_whole_word(tree, node)?;
            }
        }
        Ok(tree.output(node).expect("a query stores its answer"))
    }

    fn hold(&mut self, tree: &Tree, states: usize, bytes: usize) -> Result<(), LimitError> {
        self.backend.held = (states, bytes);
        let cached = tree.bytes() + self.backend.loaded.bytes();
        self.meter.check(states, bytes.saturating_add(cached))
    }

    fn tick(&mut self, steps: usize) -> Result<(), LimitError> {
        self.meter.tick(steps)
    }
}

impl<T: MembershipOracle> Backend<T> {
    /// Copies the loaded answer for `node` to the tree, and those for its `prefixes` if asked to.
    fn recall(&mut self, tree: &mut Tree, node: Node, prefixes: bool) {
        if self.loaded.is_empty() {
            return;
        }
        tree.spell(node, &mut self.word);
        let mut symbols = self.word.iter();
        let mut pair = Some((Node::ROOT, Node::ROOT));
        while let Some((ours, loaded)) = pair {
            if let Some(output) = self.loaded.output(loaded)
                && (ours == node || prefixes && ours != Node::ROOT)
            {
                tree.set_output(ours, output);
            }
            let step = |&symbol| {
                tree.child(ours, symbol)
                    .zip(self.loaded.child(loaded, symbol))
            };
            pair = symbols.next().and_then(step);
        }
    }

    fn ask_whole_word(&mut self, tree: &mut Tree, node: Node) -> Result<(), LearnError> {
        self.count_query()?;
        self.position = None;
        tree.spell(node, &mut self.word);
        self.statistics.symbols += self.word.len() as u64;
        let output = self
            .oracle
            .query(&self.word)
            .map_err(LearnError::from_oracle)?;
        let output = intern(&mut self.outputs, output);
        self.store(tree, node, output)
    }

    /// Takes the system to `goal`: from where it stands if that is on the way, else from a reset.
    fn run_system(
        &mut self,
        tree: &mut Tree,
        goal: Node,
        meter: &mut Meter<'_>,
    ) -> Result<(), LearnError> {
        // Until the run has succeeded, nobody knows where the system stands.
        let position = self.position.take();
        self.steps.clear();
        let mut start = goal;
        while Some(start) != position
            && let Some((parent, symbol)) = tree.edge(start)
        {
            self.steps.push((symbol, start));
            start = parent;
        }
        if Some(start) != position {
            self.count_query()?;
            let system = self.oracle.as_system().expect(STILL_A_SYSTEM);
            system.reset().map_err(LearnError::from_oracle)?;
        }
        while let Some((symbol, node)) = self.steps.pop() {
            self.statistics.symbols += 1;
            let system = self.oracle.as_system().expect(STILL_A_SYSTEM);
            let output = system.step(symbol).map_err(LearnError::from_oracle)?;
            match tree.output(node) {
                Some(known) if self.outputs[known.index()] == output => {}
                Some(_) => return Err(self.conflict(tree, node, &output)),
                None => {
                    let output = intern(&mut self.outputs, output);
                    self.store(tree, node, output)?;
                }
            }
            meter.tick(STEP_COST)?;
        }
        self.position = Some(goal);
        Ok(())
    }

    fn count_query(&mut self) -> Result<(), LearnError> {
        if self.statistics.membership_queries >= self.max_queries {
            return Err(LearnError::QueryLimit(self.max_queries));
        }
        self.statistics.membership_queries += 1;
        Ok(())
    }

    #[inline]
    fn store(&mut self, tree: &mut Tree, node: Node, output: OutputId) -> Result<(), LearnError> {
        if let Some(journal) = &mut self.journal {
            tree.spell(node, &mut self.word);
            let value = &self.outputs[output.index()];
            let written = journal.append(self.oracle.alphabet(), &self.word, value);
            written.map_err(LearnError::CacheFile)?;
        }
        tree.set_output(node, output);
        Ok(())
    }

    #[cold]
    fn conflict(&self, tree: &Tree, node: Node, output: &impl std::fmt::Debug) -> LearnError {
        let word = tree.word(node);
        let prefixes = word.iter().scan(Node::ROOT, |prefix, &symbol| {
            *prefix = tree.child(*prefix, symbol)?;
            tree.output(*prefix)
        });
        let first: Vec<_> = prefixes
            .map(|id| format!("{:?}", self.outputs[id.index()]))
            .collect();
        let mut second = first.clone();
        second.pop();
        second.push(format!("{output:?}"));
        LearnError::Nondeterministic(Box::new(Conflict {
            inputs: self.oracle.alphabet().decode(word),
            first,
            second,
        }))
    }
}

const STILL_A_SYSTEM: &str = "an oracle is either always a system or never";

/// What a step of a system counts for on the meter, so that the clock is read every few steps.
const STEP_COST: usize = 512;
