//! Adaptive distinguishing sequences, read off the tree of observations.
//!
//! Some basis states are *suspects* for being the state after a word. An input splits the suspects
//! that have been seen to read it into *groups* by their outputs, and the next input may depend on
//! the group. The plan sought is the one that parts most pairs of suspects, where a pair counts for
//! the product of its weights.
//!
//! Groups are explored breadth first up to a budget, so a plan costs about constant time, and
//! are then scored from the deepest up.

use std::ops::Range;

use nerode_automata::{StateId, Symbol};

use crate::cache::{Node, OutputId, Tree};

/// The most suspects that a plan is made for.
const SAMPLE: usize = 64;
/// The moves of suspects after which exploring stops.
const BUDGET: usize = 600;
/// What a gain is worth if it takes one more input.
const DISCOUNT: f64 = 0.9;

/// A basis state, at the node that the inputs so far lead to from it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Suspect {
    pub(super) state: StateId,
    pub(super) node: Node,
    pub(super) weight: f64,
}

/// Plans queries for suspects that are given likeliest first.
#[derive(Debug, Default)]
pub(super) struct Planner {
    /// The members of all groups, end to end.
    members: Vec<Suspect>,
    groups: Vec<Group>,
    choices: Vec<Choice>,
    /// Scratch space for the moves of one group's members.
    moves: Vec<Observed>,
}

/// An input, its output if that is known, and the suspect after it.
type Observed = (Symbol, Option<OutputId>, Suspect);

#[derive(Debug)]
struct Group {
    members: Range<usize>,
    /// The choice and the output that lead here, for all but the first group.
    origin: Option<(usize, Option<OutputId>)>,
    /// The best choice, if any gains something, and what it gains with the best choices after it.
    best: Option<usize>,
    score: f64,
}

/// One input that could be given to a group.
#[derive(Debug)]
struct Choice {
    group: usize,
    symbol: Symbol,
    /// The weight of the pairs that its output parts.
    gain: f64,
    /// The groups that it leaves.
    parts: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// An adaptive sequence that gains something, however far past the budget it lies.
    Sequence,
    /// An adaptive sequence, if the budget has one that gains something.
    Sequel,
    /// A word whose last output gains something. Outputs on the way are not seen.
    Word,
}

/// A point of a plan.
#[derive(Clone, Copy)]
pub(super) struct Step(usize);

impl Planner {
    /// Plans an adaptive sequence for suspects that are apart, and returns its first step.
    pub(super) fn plan(&mut self, tree: &Tree, suspects: &[Suspect]) -> Option<Step> {
        self.explore(tree, suspects, Goal::Sequence);
        self.score()
    }

    /// Plans how to go on when a plan has ended, if there is a way that is quick to find.
    pub(super) fn plan_sequel(&mut self, tree: &Tree, suspects: &[Suspect]) -> Option<Step> {
        self.explore(tree, suspects, Goal::Sequel);
        self.score()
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

    /// The one word whose last output gains most, for an oracle that shows no other output.
    pub(super) fn best_word(&mut self, tree: &Tree, suspects: &[Suspect]) -> Vec<Symbol> {
        self.explore(tree, suspects, Goal::Word);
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

    fn explore(&mut self, tree: &Tree, suspects: &[Suspect], goal: Goal) {
        self.members.clear();
        self.groups.clear();
        self.choices.clear();
        self.add_group(suspects.iter().take(SAMPLE).copied(), None);
        let (mut group, mut work, mut gains) = (0, 0, false);
        while group < self.groups.len() && (work < BUDGET || goal != Goal::Sequel && !gains) {
            let known = self.choices.len();
            self.expand(tree, group, goal);
            gains |= self.choices[known..].iter().any(|choice| choice.gain > 0.0);
            if gains && suspects.len() == 2 {
                return;
            }
            (group, work) = (group + 1, work + self.moves.len());
        }
    }

    /// Adds the choices of `group`, and the groups that they leave.
    fn expand(&mut self, tree: &Tree, group: usize, goal: Goal) {
        let mut moves = std::mem::take(&mut self.moves);
        moves.clear();
        for suspect in &self.members[self.groups[group].members.clone()] {
            let step = |(symbol, node)| (symbol, tree.output(node), Suspect { node, ..*suspect });
            moves.extend(tree.children(suspect.node).map(step));
        }
        moves.sort_unstable_by_key(|&(symbol, output, _)| (symbol, output));
        let weight = |moves: &[Observed]| moves.iter().map(|step| step.2.weight).sum::<f64>();
        for same_input in moves
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|moves| moves.len() > 1)
        {
            let (choice, first_part) = (self.choices.len(), self.groups.len());
            let answered = &same_input[same_input.partition_point(|step| step.1.is_none())..];
            let (mut gain, mut earlier) = (0.0, 0.0);
            for part in answered.chunk_by(|a, b| a.1 == b.1) {
                gain += earlier * weight(part);
                earlier += weight(part);
                if goal != Goal::Word && part.len() > 1 {
                    self.add_group(part.iter().map(|step| step.2), Some((choice, part[0].1)));
                }
            }
            if goal == Goal::Word {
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

    /// Finds the best choice of each group, and returns that of the first.
    fn score(&mut self) -> Option<Step> {
        for (at, choice) in self.choices.iter().enumerate().rev() {
            let parts = &self.groups[choice.parts.clone()];
            let score = choice.gain + DISCOUNT * parts.iter().map(|part| part.score).sum::<f64>();
            // A gain that is thousands of inputs away is discounted to nothing, but still counts.
            let gains = choice.gain > 0.0 || parts.iter().any(|part| part.best.is_some());
            let group = &mut self.groups[choice.group];
            if gains && score >= group.score {
                (group.best, group.score) = (Some(at), score);
            }
        }
        self.groups[0].best.map(Step)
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
