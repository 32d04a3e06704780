//! Boolean formulas over named variables, in postfix order so that depth costs no stack.

use std::borrow::Cow;

use super::tokens::{split_first, trim, unquote};
use crate::ReadError;
use crate::error::Shown;
use crate::source::Source;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Constant(bool),
    /// An index into the formula's variables.
    Variable(usize),
    Not,
    And,
    Or,
}

pub(super) struct Formula<'a> {
    steps: Vec<Step>,
    /// One for each occurrence.
    pub(super) variables: Vec<Cow<'a, str>>,
}

impl<'a> Formula<'a> {
    /// Parses a slice of the source by the shunting-yard method.
    pub(super) fn parse(source: &Source<'_>, text: &'a str) -> Result<Formula<'a>, ReadError> {
        let (mut steps, mut variables) = (Vec::new(), Vec::new());
        // Operators that wait for their operands; `None` is an open parenthesis.
        let mut waiting: Vec<Option<Step>> = Vec::new();
        let (mut rest, mut wants_operand) = (text, true);
        while let Some(next) = rest.bytes().next() {
            let here = rest;
            let fault = |cause: &str| {
                source.error_in(here, format!("{cause} in the formula {}", Shown(text)))
            };
            let token;
            (token, rest) = if is_operator(next) {
                (&rest[..1], trim(&rest[1..]))
            } else {
                split_first(rest, is_operator).ok_or_else(|| fault("a quote is not closed"))?
            };
            match (token, wants_operand) {
                ("!", true) => waiting.push(Some(Step::Not)),
                ("(", true) => waiting.push(None),
                ("&" | "|" | ")", true) => return Err(fault("a variable is missing")),
                ("&" | "|" | ")", false) => {
                    let binds =
                        |op: &mut Option<Step>| op.is_some_and(|op| token != "&" || op != Step::Or);
                    steps.extend(std::iter::from_fn(|| waiting.pop_if(binds)?));
                    match token {
                        "&" => waiting.push(Some(Step::And)),
                        "|" => waiting.push(Some(Step::Or)),
                        _ => _ = waiting.pop().ok_or_else(|| fault("`)` closes nothing"))?,
                    }
                    wants_operand = token != ")";
                }
                (_, false) => return Err(fault("`&` or `|` is missing")),
                (_, true) => {
                    steps.push(match token.trim_start_matches('\\') {
                        "true" => Step::Constant(true),
                        "false" => Step::Constant(false),
                        _ => {
                            variables.push(unquote(token));
                            Step::Variable(variables.len() - 1)
                        }
                    });
                    wants_operand = false;
                }
            }
        }
        if wants_operand || waiting.contains(&None) {
            return Err(source.error_in(text, format!("the formula {} is cut short", Shown(text))));
        }
        steps.extend(waiting.into_iter().rev().flatten());
        Ok(Formula { steps, variables })
    }

    pub(super) fn len(&self) -> usize {
        self.steps.len()
    }

    /// Evaluates 64 valuations at once, given each occurrence's value in each of them.
    pub(super) fn evaluate(&self, value: impl Fn(usize) -> u64, stack: &mut Vec<u64>) -> u64 {
        for &step in &self.steps {
            let mut pop = || stack.pop().expect("a parsed formula has its operands");
            let result = match step {
                Step::Constant(truth) => u64::from(truth).wrapping_neg(),
                Step::Variable(index) => value(index),
                Step::Not => !pop(),
                Step::And => pop() & pop(),
                Step::Or => pop() | pop(),
            };
            stack.push(result);
        }
        stack.pop().expect("a parsed formula has a value")
    }

    /// The sign of each occurrence, if this is a conjunction of variables and their negations.
    pub(super) fn as_cube(&self) -> Option<Vec<bool>> {
        let mut signs: Vec<bool> = Vec::new();
        for (at, step) in self.steps.iter().enumerate() {
            match step {
                Step::Variable(_) => signs.push(true),
                Step::Not if matches!(self.steps[at - 1], Step::Variable(_) | Step::Not) => {
                    *signs.last_mut()? ^= true;
                }
                Step::And | Step::Constant(true) => {}
                _ => return None,
            }
        }
        Some(signs)
    }

    /// Whether this is a disjunction of variables, possibly of none.
    pub(super) fn is_choice(&self) -> bool {
        let fits =
            |step: &Step| matches!(step, Step::Variable(_) | Step::Or | Step::Constant(false));
        self.steps.iter().all(fits)
    }
}

fn is_operator(byte: u8) -> bool {
    matches!(byte, b'&' | b'|' | b'!' | b'(' | b')')
}
