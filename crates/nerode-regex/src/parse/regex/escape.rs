//! What may follow a backslash.

use nerode_alphabet::CharSet;

use crate::parse::reader::Reader;
use crate::parse::{Construct, ParseError, ParseErrorKind};
use crate::{Anchor, Regex, classes};

/// An escape that stands for one letter.
pub(super) enum Escaped {
    Char(char),
    /// A leaf that has its cases already, if case is ignored.
    Class(Regex),
}

impl<'a> Reader<'a> {
    /// Reads the escape whose backslash is at `start`, outside a class.
    pub(super) fn escape(&mut self, start: usize) -> Result<Regex, ParseError> {
        let after_backslash = self.at;
        let refused = match self.escaped(start)? {
            'A' => return Ok(Regex::look(Anchor::Start)),
            'z' | 'Z' => return Ok(Regex::look(Anchor::End)),
            'b' => return self.named_boundary(start),
            'B' => return Ok(self.word_boundary(false)),
            'R' => return Ok(line_break()),
            'T' if self.eat("{") => return self.token(start, '}'),
            'g' if self.eat("<") || self.eat("'") => Construct::Recursion,
            'g' | 'k' => Construct::Backreference,
            'G' | 'K' => Construct::MatchPosition,
            'X' => Construct::GraphemeCluster,
            '1'..='3' if octal_digits(self.rest()) >= 2 => {
                self.at = after_backslash;
                return self.letter_escape(start);
            }
            '1'..='9' => Construct::Backreference,
            _ => {
                self.at = after_backslash;
                return self.letter_escape(start);
            }
        };
        Err(self.unsupported(start, refused))
    }

    /// Reads an escape that stands for one letter, as a leaf.
    pub(in crate::parse) fn letter_escape(&mut self, start: usize) -> Result<Regex, ParseError> {
        Ok(match self.char_or_class(start)? {
            Escaped::Char(c) => self.literal(c),
            Escaped::Class(leaf) => leaf,
        })
    }

    /// Reads an escape that means the same inside and outside a class.
    pub(super) fn char_or_class(&mut self, start: usize) -> Result<Escaped, ParseError> {
        let c = self.escaped(start)?;
        if let Some(leaf) = classes::shorthand(c, self.flags.ascii) {
            return Ok(Escaped::Class(leaf.clone()));
        }
        let code = match c {
            'p' | 'P' => return self.property(start, c == 'P').map(Escaped::Class),
            'h' | 'H' => {
                let set = classes::complement_if(c == 'H', classes::horizontal_space());
                return Ok(Escaped::Class(Regex::label(set)));
            }
            'N' if self.eat("{") => return Err(self.unsupported(start, Construct::NamedCharacter)),
            'a' => Some(0x07),
            't' => Some(0x09),
            'n' => Some(0x0A),
            'v' => Some(0x0B),
            'f' => Some(0x0C),
            'r' => Some(0x0D),
            'e' => Some(0x1B),
            'c' => (self.next().filter(char::is_ascii_alphabetic)).map(|c| u32::from(c) % 32),
            'x' => self.hexadecimal(2),
            'u' => self.utf16(),
            'U' => self.hexadecimal(8),
            '0'..='7' => self.octal(start)?,
            c if c.is_ascii_alphanumeric() => {
                return Err(self.error(start, ParseErrorKind::UnknownEscape));
            }
            c => Some(c.into()),
        };
        let c = code.and_then(char::from_u32).map(Escaped::Char);
        c.ok_or_else(|| self.error(start, ParseErrorKind::InvalidCodePoint))
    }

    /// Reads the text after `\Q`, through `\E` or to the end.
    pub(super) fn quoted(&mut self) -> &'a str {
        self.eat_through(r"\E")
            .unwrap_or_else(|| self.eat_while(|_| true))
    }

    /// Reads exactly `width` digits, or any number of them in braces.
    fn hexadecimal(&mut self, width: usize) -> Option<u32> {
        let braced = self.eat("{");
        let mut places = 0..if braced { usize::MAX } else { width };
        let digits = self.eat_while(|c| c.is_ascii_hexdigit() && places.next().is_some());
        let is_whole = if braced {
            self.eat("}")
        } else {
            digits.len() == width
        };
        u32::from_str_radix(digits, 16).ok().filter(|_| is_whole)
    }

    /// Reads the digits of `\uHHHH`, and a second such escape if the two are a surrogate pair.
    fn utf16(&mut self) -> Option<u32> {
        let first = self.hexadecimal(4)?;
        if !(0xD800..0xDC00).contains(&first) || !self.eat(r"\u") {
            return Some(first);
        }
        let units = [first as u16, self.hexadecimal(4)?.try_into().ok()?];
        char::decode_utf16(units).next()?.ok().map(u32::from)
    }

    /// Reads up to three octal digits after the backslash at `start`.
    fn octal(&mut self, start: usize) -> Result<Option<u32>, ParseError> {
        self.at = start + 1;
        let (text, count) = (self.rest(), octal_digits(self.rest()));
        if count == 4 && matches!(text.as_bytes(), [b'0', b'0'..=b'3', ..]) {
            self.at += 4;
            let advice = r"Java reads four octal digits and others three, so write \xHH";
            return Err(self.ambiguous(start, advice));
        }
        self.at += count.min(3);
        let code = u32::from_str_radix(self.since(start + 1), 8).ok();
        Ok(code.filter(|&code| code <= 0xFF))
    }

    /// Reads the name after `\p` or `\P`.
    fn property(&mut self, start: usize, negated: bool) -> Result<Regex, ParseError> {
        let name = match self.next_placed() {
            Some((_, '{')) => self.eat_through("}"),
            letter => letter.map(|(at, _)| self.since(at)),
        };
        let name = name.ok_or_else(|| self.error(start, ParseErrorKind::UnclosedName))?;
        let key = (self.since(start), self.flags);
        if let Some(leaf) = self.looked_up.get(&key) {
            return Ok(leaf.clone());
        }
        let positive = name.trim_start_matches('^').replacen("!=", "=", 1);
        let negations = name.len() - positive.len() + usize::from(negated);
        let Some(set) = classes::property(&positive) else {
            return Err(self.error(start, ParseErrorKind::UnknownClass(name.into())));
        };
        self.charge(start, set.ranges().len())?;
        let leaf = Regex::label(classes::complement_if(negations % 2 == 1, self.cased(set)));
        self.looked_up.insert(key, leaf.clone());
        Ok(leaf)
    }
}

/// How many octal digits `text` starts with, up to four.
fn octal_digits(text: &str) -> usize {
    text.chars().take(4).take_while(|c| c.is_digit(8)).count()
}

/// `\R`, as Java defines it.
fn line_break() -> Regex {
    let single: CharSet = "\n\x0B\x0C\r\u{85}\u{2028}\u{2029}".chars().collect();
    Regex::union([Regex::literal("\r\n"), Regex::label(single)])
}
