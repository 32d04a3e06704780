//! Showing the structure of a tree, for programmers.

use std::fmt;

use crate::{Look, Regex, RegexKind, Visit};

/// The operators by name, as in `Concat(a, Star([0-9]))`. Only the first 500 nodes are shown.
impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_NODES: usize = 500;
        let (mut shown, mut follows_sibling) = (0, false);
        for visit in self.walk() {
            match visit {
                Visit::Enter(_) if shown == MOST_NODES => return f.write_str(" …"),
                Visit::Enter(node) => {
                    f.write_str(if follows_sibling { ", " } else { "" })?;
                    open(node.kind(), f)?;
                    shown += 1;
                }
                Visit::Leave(node) if node.children().is_empty() => {}
                Visit::Leave(_) => f.write_str(")")?,
            }
            follows_sibling = matches!(visit, Visit::Leave(_));
        }
        Ok(())
    }
}

fn open(kind: &RegexKind, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(match kind {
        RegexKind::Label(label) => return write!(f, "{label}"),
        RegexKind::Look(Look::Anchor(anchor)) => return write!(f, "{anchor:?}"),
        RegexKind::Repeat { min, max, .. } => {
            return match max {
                Some(max) => write!(f, "Repeat({min}..={max}, "),
                None => write!(f, "Repeat({min}.., "),
            };
        }
        RegexKind::EmptySet => "EmptySet",
        RegexKind::EmptyWord => "EmptyWord",
        RegexKind::Concat(_) => "Concat(",
        RegexKind::Union(_) => "Union(",
        RegexKind::Star(_) => "Star(",
        RegexKind::Plus(_) => "Plus(",
        RegexKind::Optional(_) => "Optional(",
        RegexKind::Look(Look::Ahead(_)) => "Ahead(",
        RegexKind::Look(Look::NotAhead(_)) => "NotAhead(",
        RegexKind::Look(Look::Behind(_)) => "Behind(",
        RegexKind::Look(Look::NotBehind(_)) => "NotBehind(",
    })
}
