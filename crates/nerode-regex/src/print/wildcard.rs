//! The operators of globs and `LIKE` patterns, which can repeat nothing but "any character".

use super::{Binding, Piece, PrintError, Printer};
use crate::{Regex, RegexKind, Syntax, classes};

impl Printer {
    /// Appends the pieces of a node that has children, in order.
    pub(super) fn wildcard<'a>(
        &self,
        node: &'a Regex,
        pieces: &mut Vec<Piece<'a>>,
    ) -> Result<(), PrintError> {
        let glob = self.syntax == Syntax::Glob;
        let part = |child| Piece::Node(child, Binding::Union);
        let anything = Piece::Text(if glob { "*" } else { "%" });
        match node.kind() {
            RegexKind::Concat(parts) => pieces.extend(parts.iter().map(part)),
            RegexKind::Star(inner) if *inner == *classes::ANY => pieces.push(anything),
            RegexKind::Plus(inner) if *inner == *classes::ANY => {
                pieces.extend([part(inner), anything])
            }
            RegexKind::Union(parts) if glob => {
                for (index, child) in parts.iter().enumerate() {
                    pieces.extend([Piece::Text(if index == 0 { "{" } else { "," }), part(child)]);
                }
                pieces.push(Piece::Text("}"));
            }
            RegexKind::Optional(inner) if glob => {
                pieces.extend([Piece::Text("{"), part(inner), Piece::Text(",}")]);
            }
            RegexKind::Union(_) | RegexKind::Optional(_) => {
                return Err(self.inexpressible("a choice"));
            }
            RegexKind::Look(_) => return Err(self.inexpressible("lookaround")),
            _ => return Err(self.inexpressible("repetition")),
        }
        Ok(())
    }
}
