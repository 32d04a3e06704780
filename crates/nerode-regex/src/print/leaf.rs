//! The text of the nodes that have no children.

use nerode_alphabet::{CharSet, Label, Token};

use super::class::{self, push_char};
use super::{Binding, PrintError, Printer};
use crate::parse::RESERVED_IN_TEXTBOOKS;
use crate::{Anchor, Look, Regex, RegexKind, Syntax, classes};

type Leaf = (String, Binding);

impl Printer {
    pub(super) fn leaf(&self, node: &Regex) -> Result<Leaf, PrintError> {
        let atom = |text: &str| Ok((text.into(), Binding::Atom));
        match (node.kind(), self.syntax) {
            (RegexKind::Label(Label::Chars(set)), _) => self.chars(node, set),
            (RegexKind::Label(Label::Token(token)), _) => atom(&self.token(token)?),
            (RegexKind::Look(Look::Anchor(anchor)), _) => {
                Ok((self.anchor(*anchor)?.into(), Binding::Concat))
            }
            (RegexKind::EmptyWord, Syntax::Regex | Syntax::Ere) => atom("()"),
            (RegexKind::EmptyWord, Syntax::Textbook | Syntax::Algebraic) => atom("ε"),
            (RegexKind::EmptyWord, Syntax::Glob | Syntax::Like) => atom(""),
            (_, Syntax::Regex) => atom(r"[^\s\S]"),
            (_, Syntax::Textbook | Syntax::Algebraic) => atom("∅"),
            (_, Syntax::Ere) => Ok((".^".into(), Binding::Concat)),
            (_, Syntax::Glob | Syntax::Like) => Err(self.inexpressible("the empty language")),
        }
    }

    fn chars(&self, node: &Regex, set: &CharSet) -> Result<Leaf, PrintError> {
        /// A textbook would write a class of up to this many letters as a union.
        const FEW: usize = 6;
        let text = match (set.as_char(), self.syntax) {
            (Some(c), _) => self.char(c),
            _ if self.is_textbook() && set.len() <= FEW => {
                let letters: Vec<String> = set.chars().map(|c| self.char(c)).collect();
                let bar = if self.syntax == Syntax::Algebraic {
                    " + "
                } else {
                    "|"
                };
                return Ok((letters.join(bar), Binding::Union));
            }
            (_, Syntax::Textbook | Syntax::Algebraic) => class::escaped(set, self.ascii, "()|∪+* "),
            (_, Syntax::Regex) if *node == *classes::DOT => ".".into(),
            (_, Syntax::Regex) => class::escaped(set, self.ascii, ""),
            (_, Syntax::Ere) if set.is_full() => ".".into(),
            (_, Syntax::Glob) if set.is_full() => "?".into(),
            (_, Syntax::Like) if set.is_full() => "_".into(),
            (_, Syntax::Ere) => class::posix(set),
            (_, Syntax::Glob) => class::glob(set),
            (_, Syntax::Like) => return Err(self.inexpressible("a class")),
        };
        Ok((text, Binding::Atom))
    }

    fn char(&self, c: char) -> String {
        let mut text = String::new();
        match self.syntax {
            Syntax::Regex => push_char(&mut text, c, r"\.+*?()|[]{}^$".contains(c)),
            Syntax::Textbook | Syntax::Algebraic => {
                push_char(&mut text, c, c == ' ' || RESERVED_IN_TEXTBOOKS.contains(c));
            }
            Syntax::Ere if "\n\r\t".contains(c) => push_char(&mut text, c, false),
            Syntax::Ere => push_raw(&mut text, c, r"\.+*?()|[{^$"),
            Syntax::Glob => push_raw(&mut text, c, r"\*?[{},"),
            Syntax::Like => push_raw(&mut text, c, r"\%_"),
        }
        text
    }

    fn token(&self, token: &Token) -> Result<String, PrintError> {
        let (open, close, special) = match self.syntax {
            Syntax::Regex => (r"\T{", '}', r"\}"),
            Syntax::Textbook | Syntax::Algebraic => ("<", '>', r"\>"),
            _ => return Err(self.inexpressible("a token")),
        };
        let mut text = String::from(open);
        for c in token.as_str().chars() {
            push_raw(&mut text, c, special);
        }
        text.push(close);
        Ok(text)
    }

    fn anchor(&self, anchor: Anchor) -> Result<&'static str, PrintError> {
        let is_default = self.syntax == Syntax::Regex;
        Ok(match (anchor, self.ascii) {
            _ if !is_default && self.syntax != Syntax::Ere => {
                return Err(self.inexpressible("an anchor"));
            }
            (Anchor::Start, _) => "^",
            (Anchor::End, _) => "$",
            (Anchor::WordBoundary, false) | (Anchor::AsciiWordBoundary, true) => r"\b",
            (Anchor::NotWordBoundary, false) | (Anchor::NotAsciiWordBoundary, true) => r"\B",
            _ if !is_default => return Err(self.inexpressible("an anchor that needs a flag")),
            (Anchor::LineStart, _) => "(?m:^)",
            (Anchor::LineEnd, _) => "(?m:$)",
            (Anchor::WordBoundary, true) => r"(?u:\b)",
            (Anchor::NotWordBoundary, true) => r"(?u:\B)",
            (Anchor::AsciiWordBoundary, false) => r"(?-u:\b)",
            (Anchor::NotAsciiWordBoundary, false) => r"(?-u:\B)",
        })
    }
}

/// Appends `c` itself, after a backslash if it is one of `special`.
pub(super) fn push_raw(text: &mut String, c: char, special: &str) {
    text.extend(special.contains(c).then_some('\\'));
    text.push(c);
}
