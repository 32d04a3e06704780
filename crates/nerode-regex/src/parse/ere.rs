//! POSIX extended regular expressions.
//!
//! Where POSIX leaves a spelling undefined, the usual extension is taken (`{,n}`, empty branches,
//! `(?:…)`, GNU's escapes), and the rest is refused.

use super::bracket::Bracket;
use super::groups::Groups;
use super::reader::Reader;
use super::{Construct, ParseError, ParseErrorKind};
use crate::tree::word_context;
use crate::{Anchor, Regex, classes};

pub(super) fn parse(mut reader: Reader<'_>) -> Result<Regex, ParseError> {
    let mut groups = Groups::new();
    while let Some((start, c)) = reader.next_placed() {
        let span = start..reader.at;
        let starts_count = |c: char| c.is_ascii_digit() || c == ',';
        match c {
            '(' => {
                reader.eat("?:");
                groups.open(span, ());
            }
            ')' if groups.note().is_some() => {
                let (contents, ()) = groups.close(span)?;
                groups.push(contents);
            }
            '|' => groups.end_branch(),
            '*' => groups.quantify(span, Regex::star)?,
            '+' => groups.quantify(span, Regex::plus)?,
            '?' => groups.quantify(span, Regex::optional)?,
            '{' if reader.peek().is_some_and(starts_count) => {
                let count = reader.required_count(start)?;
                groups.quantify(start..reader.at, |operand| count.apply(operand))?;
            }
            '^' => groups.push(Regex::look(Anchor::Start)),
            '$' => groups.push(Regex::look(Anchor::End)),
            '.' => groups.push(classes::ANY.clone()),
            '[' => groups.push(Regex::label(reader.bracket(start, Bracket::Ere)?)),
            '\\' => groups.push(escape(&mut reader, start)?),
            c => groups.push(reader.literal(c)),
        }
    }
    groups.finish()
}

fn escape(reader: &mut Reader<'_>, start: usize) -> Result<Regex, ParseError> {
    let (c, ascii) = (reader.escaped(start)?, reader.flags.ascii);
    if let Some(class) = classes::shorthand(c, ascii) {
        return Ok(class.clone());
    }
    Ok(match c {
        'b' | 'B' => reader.word_boundary(c == 'b'),
        '<' => word_context(ascii, Some(false), Some(true)),
        '>' => word_context(ascii, Some(true), Some(false)),
        'n' => reader.literal('\n'),
        'r' => reader.literal('\r'),
        't' => reader.literal('\t'),
        '1'..='9' => return Err(reader.unsupported(start, Construct::Backreference)),
        c if c.is_ascii_alphanumeric() => {
            return Err(reader.error(start, ParseErrorKind::UnknownEscape));
        }
        c => reader.literal(c),
    })
}
