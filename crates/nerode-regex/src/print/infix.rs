//! The operators of the syntaxes that have parentheses and quantifiers.

use super::{Binding, Piece, PrintError, Printer};
use crate::{Look, Regex, RegexKind, Syntax};

impl Printer {
    /// Appends the pieces of a node that has children, in order.
    pub(super) fn infix<'a>(
        &self,
        node: &'a Regex,
        place: Binding,
        pieces: &mut Vec<Piece<'a>>,
    ) -> Result<(), PrintError> {
        let algebraic = self.syntax == Syntax::Algebraic;
        // A quantified operand is no atom: `a*?` and `a*+` mean other things.
        let postfix = |mark| (Binding::Concat, Binding::Atom, "", mark);
        let (binding, inside, separator, end) = match node.kind() {
            RegexKind::Union(_) => {
                let bar = if algebraic { " + " } else { "|" };
                (Binding::Union, Binding::Union, bar, Piece::Text(""))
            }
            RegexKind::Star(_) => postfix(Piece::Text("*")),
            RegexKind::Plus(_) => postfix(Piece::Text(if algebraic { "⁺" } else { "+" })),
            RegexKind::Optional(_) => postfix(Piece::Text("?")),
            RegexKind::Repeat { min, max, .. } => postfix(Piece::Count(*min, *max)),
            RegexKind::Look(_) if self.syntax != Syntax::Regex => {
                return Err(self.inexpressible("lookaround"));
            }
            RegexKind::Look(_) => (Binding::Concat, Binding::Union, "", Piece::Text(")")),
            _ => (Binding::Concat, Binding::Concat, "", Piece::Text("")),
        };
        let (open, close) = place.brackets_around(binding);
        pieces.extend([Piece::Text(open), Piece::Text(opener(node))]);
        for (index, child) in node.children().iter().enumerate() {
            pieces.extend((index > 0).then_some(Piece::Text(separator)));
            pieces.push(Piece::Node(child, inside));
        }
        pieces.extend([end, Piece::Text(close)]);
        Ok(())
    }
}

fn opener(node: &Regex) -> &'static str {
    match node.kind() {
        RegexKind::Look(Look::Ahead(_)) => "(?=",
        RegexKind::Look(Look::NotAhead(_)) => "(?!",
        RegexKind::Look(Look::Behind(_)) => "(?<=",
        RegexKind::Look(Look::NotBehind(_)) => "(?<!",
        _ => "",
    }
}

pub(super) fn count(min: u32, max: Option<u32>) -> String {
    match max {
        Some(max) if max == min => format!("{{{min}}}"),
        Some(max) => format!("{{{min},{max}}}"),
        None => format!("{{{min},}}"),
    }
}
