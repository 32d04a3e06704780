//! Adaptive distinguishing sequences, read off the tree of observations.
//!
//! Some basis states are *suspects* for being the state after a word. An input splits the suspects
//! that have been seen to read it into *groups* by their outputs, and the next input may depend on
//! the group. The plan sought is the one that rules out most suspects on average, when each is the
//! true state with a probability given by its weight.
//!
//! Groups are explored breadth first up to a budget, so a plan costs about constant time, and
//! are then scored from the deepest up.

use std::ops::Range;

use nerode_automata::{StateId, Symbol};

use crate::cache::{Node, OutputId, Tree};

/// A basis state, at the node that the inputs so far lead to from it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Suspect {
    pub(super) state: StateId,
    pub(super) node: Node,
    pub(super) weight: f32,
}

#[derive(Debug, Default)]
pub(super) struct Planner {
    /// The members of all groups, end to end.
    members: Vec<Suspect>,
    groups: Vec<Group>,
    choices: Vec<Choice>,
    /// Scratch space for the moves of one group's members.
    moves: Vec<(Symbol, Option<OutputId>, Suspect)>,
}

#[derive(Debug)]
struct Group {
    members: Range<usize>,
    /// The choice and the output that lead here, for all but the first group.
    origin: Option<(usize, Option<OutputId>)>,
    /// The best choice, if any gains something, and what it gains with the best choices after it.
    best: Option<usize>,
    score: f32,
}

/// One input that could be given to a group.
#[derive(Debug)]
struct Choice {
    group: usize,
    symbol: Symbol,
    /// The suspects that its output rules out, summed over the true states by weight.
    gain: f32,
    /// The groups that it leaves.
    parts: Range<usize>,
}

/// A point of a plan.
#[derive(Clone, Copy)]
pub(super) struct Step(usize);

impl Planner {
    /// Plans an adaptive sequence, and returns its first step unless it would gain nothing. If
    /// told to `insist`, it searches past the budget until it does gain.
    pub(super) fn plan(&mut self, tree: &Tree, suspects: &[Suspect], insist: bool) -> Option<Step> {
        self.explore(tree, suspects, insist, true);
        let discount = 0.9;
        for (at, choice) in self.choices.iter().enumerate().rev() {
            let later: f32 = self.groups[choice.parts.clone()]
                .iter()
                .map(|part| part.score)
                .sum();
            let (group, score) = (
                &mut self.groups[choice.group],
                choice.gain + discount * later,
            );
            if score > 0.0 && score >= group.score {
                (group.best, group.score) = (Some(at), score);
            }
        }
        self.groups[0].best.map(Step)
    }

    pub(super) fn input(&self, step: Step) -> Symbol {
        self.choices[step.0].symbol
    }

    /// The step after `step` gave `output`, unless the plan ends there.
    pub(super) fn next(&self, step: Step, output: OutputId) -> Option<Step> {
        let mut parts = self.groups[self.choices[step.0].parts.clone()].iter();
        parts
            .find(|part| part.origin == Some((step.0, Some(output))))?
            .best
            .map(Step)
    }

    /// The one word whose last output rules out most, for an oracle that shows no other output.
    pub(super) fn best_word(&mut self, tree: &Tree, suspects: &[Suspect]) -> Vec<Symbol> {
        self.explore(tree, suspects, true, false);
        let best = self
            .choices
            .iter()
            .rev()
            .max_by(|a, b| a.gain.total_cmp(&b.gain));
        let earlier = |choice: &&Choice| Some(&self.choices[self.groups[choice.group].origin?.0]);
        let mut word: Vec<_> = std::iter::successors(best, earlier)
            .map(|c| c.symbol)
            .collect();
        word.reverse();
        word
    }

    /// The work that the last plan took.
    pub(super) fn work(&self) -> usize {
        self.members.len() + self.choices.len()
    }

    fn explore(&mut self, tree: &Tree, suspects: &[Suspect], insist: bool, adaptive: bool) {
        self.members.clear();
        self.groups.clear();
        self.choices.clear();
        let sample = &suspects[..suspects.len().min(64)];
        self.add_group(sample.iter().copied(), None);
        let budget = 2000;
        let (mut group, mut work, mut gains) = (0, 0, false);
        while group < self.groups.len() && (work < budget || insist && !gains) {
            let known = self.choices.len();
            self.expand(tree, group, adaptive);
            gains |= self.choices[known..].iter().any(|choice| choice.gain > 0.0);
            if gains && sample.len() == 2 {
                return;
            }
            (group, work) = (group + 1, work + self.moves.len());
        }
    }

    /// Adds the choices of `group`, and the groups that they leave.
    fn expand(&mut self, tree: &Tree, group: usize, adaptive: bool) {
        let mut moves = std::mem::take(&mut self.moves);
        moves.clear();
        for suspect in &self.members[self.groups[group].members.clone()] {
            let step = |(symbol, node)| (symbol, tree.output(node), Suspect { node, ..*suspect });
            moves.extend(tree.children(suspect.node).map(step));
        }
        moves.sort_unstable_by_key(|&(symbol, output, suspect)| (symbol, output, suspect.state));
        for same_input in moves
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|moves| moves.len() > 1)
        {
            let (choice, first_part, mut gain) = (self.choices.len(), self.groups.len(), 0.0);
            let answered = &same_input[same_input.partition_point(|step| step.1.is_none())..];
            for part in answered.chunk_by(|a, b| a.1 == b.1) {
                let weight: f32 = part.iter().map(|step| step.2.weight).sum();
                gain += weight * (answered.len() - part.len()) as f32;
                if adaptive && part.len() > 1 {
                    self.add_group(part.iter().map(|step| step.2), Some((choice, part[0].1)));
                }
            }
            if !adaptive {
                self.add_group(same_input.iter().map(|step| step.2), Some((choice, None)));
            }
            self.choices.push(Choice {
                group,
                symbol: same_input[0].0,
                gain,
                parts: first_part..self.groups.len(),
            });
        }
        self.moves = moves;
    }

    fn add_group(
        &mut self,
        members: impl Iterator<Item = Suspect>,
        origin: Option<(usize, Option<OutputId>)>,
    ) {
        let start = self.members.len();
        self.members.extend(members);
        self.groups.push(Group {
            members: start..self.members.len(),
            origin,
            best: None,
            score: 0.0,
        });
    }
}
