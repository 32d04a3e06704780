//! A first pass over an expression, which measures it and lists its lookaround.
//!
//! It costs the nodes in memory and not those written out, so that a count which is too large is
//! refused before anything is built.

use indexmap::IndexMap;
use nerode_regex::{Anchor, Look, Regex, RegexKind};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Side, Sight};
use crate::counts;

/// A lookaround without its sign. No operand stands for any one letter.
pub(super) type Condition = (Side, Option<Regex>);

/// The condition that `look` tests and the truth value that it wants, or else its anchor.
pub(super) fn condition(look: &Look) -> Result<(Condition, bool), Anchor> {
    let (side, operand, wanted) = match look {
        Look::Anchor(Anchor::Start) => (Side::Behind, None, false),
        Look::Anchor(Anchor::End) => (Side::Ahead, None, false),
        Look::Anchor(anchor) => return Err(*anchor),
        Look::Ahead(operand) => (Side::Ahead, Some(operand), true),
        Look::NotAhead(operand) => (Side::Ahead, Some(operand), false),
        Look::Behind(operand) => (Side::Behind, Some(operand), true),
        Look::NotBehind(operand) => (Side::Behind, Some(operand), false),
    };
    Ok(((side, operand.cloned()), wanted))
}

/// The lookaround of an expression.
#[derive(Default)]
pub(super) struct Survey {
    /// The distinct conditions, each after those inside it.
    pub(super) looks: IndexMap<Condition, Measure, FxBuildHasher>,
    /// What each anchor that occurs stands for.
    pub(super) definitions: FxHashMap<Anchor, (Regex, Measure)>,
}

/// Upper bounds for one subexpression.
#[derive(Clone, Copy, Default)]
pub(super) struct Measure {
    /// Its nodes with counts written out, but for the operands of lookaround.
    pub(super) size: usize,
    /// The letters of its longest match.
    length: usize,
    pub(super) sight: Sight,
}

impl Survey {
    pub(super) fn measure(&mut self, regex: &Regex) -> Measure {
        regex.fold(|node, children: &[Measure]| match node.kind() {
            RegexKind::Look(look) => self.measure_look(look, children.first()),
            _ => Measure::of(node, children),
        })
    }

    /// Recurses once at most, since no definition has an anchor that needs one.
    fn measure_look(&mut self, look: &Look, operand: Option<&Measure>) -> Measure {
        let condition = match condition(look) {
            Ok((condition, _)) => condition,
            Err(anchor) => {
                if !self.definitions.contains_key(&anchor) {
                    let definition = anchor.definition();
                    let measure = self.measure(&definition);
                    self.definitions.insert(anchor, (definition, measure));
                }
                return self.definitions[&anchor].1;
            }
        };
        let mut inside = operand.copied().unwrap_or(Measure::LETTER);
        match condition.0 {
            Side::Ahead => inside.sight.ahead = true,
            Side::Behind => inside.sight.behind = inside.sight.behind.saturating_add(inside.length),
        }
        self.looks.insert(condition, inside);
        Measure {
            size: 1,
            length: 0,
            sight: inside.sight,
        }
    }
}

impl Measure {
    const LETTER: Measure = Measure {
        size: 1,
        length: 1,
        sight: Sight {
            behind: 0,
            ahead: false,
        },
    };

    fn of(node: &Regex, children: &[Measure]) -> Measure {
        let lengths = children.iter().map(|child| child.length);
        let length = match *node.kind() {
            RegexKind::Label(_) => return Measure::LETTER,
            RegexKind::Concat(_) => lengths.fold(0, usize::saturating_add),
            RegexKind::Star(_) | RegexKind::Plus(_) | RegexKind::Repeat { max: None, .. } => {
                usize::MAX
            }
            RegexKind::Repeat { max: Some(max), .. } => {
                children[0].length.saturating_mul(max as usize)
            }
            _ => lengths.max().unwrap_or(0),
        };
        let sights = children.iter().map(|child| child.sight);
        Measure {
            size: counts::written_size(node, children.iter().map(|child| child.size)),
            length,
            sight: Sight {
                behind: sights.clone().map(|sight| sight.behind).max().unwrap_or(0),
                ahead: sights.clone().any(|sight| sight.ahead),
            },
        }
    }
}
