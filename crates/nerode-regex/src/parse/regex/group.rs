//! What may follow an opening parenthesis: names, flags, lookaround and comments.

use crate::parse::reader::{Flags, Reader};
use crate::parse::{Construct, ParseError, ParseErrorKind};
use crate::{Look, Regex};

/// An open group.
pub(super) struct Group {
    /// The flags to go back to when it closes.
    outside: Flags,
    lookaround: Option<fn(Regex) -> Look>,
}

pub(super) enum Opening {
    Group(Group),
    /// `(?flags)`, which lasts to the end of the group around it.
    Flags,
    /// `(?#…)`.
    Comment,
}

impl Reader<'_> {
    /// Reads whatever belongs to the parenthesis at `start`, and sets the flags that it names.
    pub(super) fn opening(&mut self, start: usize) -> Result<Opening, ParseError> {
        let outside = self.flags;
        let group = |lookaround| {
            Ok(Opening::Group(Group {
                outside,
                lookaround,
            }))
        };
        if !self.eat("?") {
            return group(None);
        }
        let after_mark = self.at;
        let refused = match self.next() {
            Some(':' | '|') => return group(None),
            Some('=') => return group(Some(Look::Ahead)),
            Some('!') => return group(Some(Look::NotAhead)),
            Some('<') if self.eat("=") => return group(Some(Look::Behind)),
            Some('<') if self.eat("!") => return group(Some(Look::NotBehind)),
            Some('<') => return self.group_name(">").and(group(None)),
            Some('\'') => return self.group_name("'").and(group(None)),
            Some('P') if self.eat("<") => return self.group_name(">").and(group(None)),
            Some('#') if self.eat_through(")").is_some() => return Ok(Opening::Comment),
            Some('#') | None => return Err(self.error(start, ParseErrorKind::UnclosedGroup)),
            Some('>') => Construct::AtomicGroup,
            Some('(') => Construct::Conditional,
            Some('P') if self.eat("=") => Construct::Backreference,
            Some('P') if self.eat(">") => Construct::Recursion,
            Some('R') if self.eat(")") => Construct::Recursion,
            Some('&' | '+' | '0'..='9') => Construct::Recursion,
            Some('-') if self.peek().is_some_and(|c| c.is_ascii_digit()) => Construct::Recursion,
            Some(_) => {
                self.at = after_mark;
                let opens_group = self.set_flags(start)? == ':';
                return if opens_group {
                    group(None)
                } else {
                    Ok(Opening::Flags)
                };
            }
        };
        Err(self.unsupported(start, refused))
    }

    /// Leaves `group`, and returns what it makes of its contents.
    pub(super) fn close(&mut self, group: Group, contents: Regex) -> Regex {
        self.flags = group.outside;
        match group.lookaround {
            Some(lookaround) => Regex::look(lookaround(contents)),
            None => contents,
        }
    }

    fn group_name(&mut self, end: &str) -> Result<(), ParseError> {
        let start = self.at;
        let name = self.eat_while(|c| c.is_alphanumeric() || "_.[]$".contains(c));
        if name.is_empty() || !self.eat(end) {
            self.next();
            return Err(self.error(start, ParseErrorKind::InvalidGroupName));
        }
        Ok(())
    }

    /// Reads flags, and returns the `:` or `)` that ends them.
    fn set_flags(&mut self, start: usize) -> Result<char, ParseError> {
        let (mut on, mut any) = (true, false);
        while let Some((at, c)) = self.next_placed() {
            match c {
                ':' | ')' if any => return Ok(c),
                '-' if on => on = false,
                'i' => self.flags.ignore_case = on,
                's' => self.flags.dot_all = on,
                'm' => self.flags.multi_line = on,
                'x' => self.flags.verbose = on,
                'R' => self.flags.crlf = on,
                'a' => self.flags.ascii = on,
                'u' => self.flags.ascii = !on,
                // These swap greed, or ask for what is the default here.
                'U' | 'd' => {}
                c => return Err(self.error(at, ParseErrorKind::UnknownFlag(c))),
            }
            any = c != '-';
        }
        Err(self.error(start, ParseErrorKind::UnclosedGroup))
    }
}
