//! The default syntax: what is regular in Rust, Python, Java and JavaScript patterns.
//!
//! Where those disagree, the `regex` crate's reading wins. What it refuses and another accepts is
//! accepted, unless two engines would give it different meanings.

mod anchor;
mod class;
mod escape;
mod group;

use nerode_alphabet::CharSet;

pub(super) use class::Nesting;

use super::groups::Groups;
use super::reader::Reader;
use super::{Construct, ParseError, ParseErrorKind};
use crate::{Regex, classes};
use group::{Group, Opening};

pub(super) fn parse(reader: Reader<'_>) -> Result<Regex, ParseError> {
    // A pattern whose classes do not close when they nest was not written for Rust or Java.
    match parse_with(reader.clone(), Nesting::Nested) {
        Err(error) if *error.kind() == ParseErrorKind::UnclosedClass => {
            parse_with(reader, Nesting::Flat)
        }
        result => result,
    }
}

fn parse_with(mut reader: Reader<'_>, nesting: Nesting) -> Result<Regex, ParseError> {
    let mut groups: Groups<Group> = Groups::new();
    while let Some((start, c)) = reader.next_placed() {
        match c {
            '(' => match reader.opening(start)? {
                Opening::Group(group) => groups.open(start..reader.at, group),
                Opening::Comment => {}
                Opening::Flags => reader.refuse_quantifier()?,
            },
            ')' => {
                let (contents, group) = groups.close(start..reader.at)?;
                groups.push(reader.close(group, contents));
            }
            '|' => groups.end_branch(),
            '*' => quantify(&mut reader, &mut groups, start, Regex::star)?,
            '+' => quantify(&mut reader, &mut groups, start, Regex::plus)?,
            '?' => quantify(&mut reader, &mut groups, start, Regex::optional)?,
            '{' => match reader.count(start)? {
                Some(count) => quantify(&mut reader, &mut groups, start, |r| count.apply(r))?,
                None => groups.push(reader.literal('{')),
            },
            '^' => groups.push(reader.caret()),
            '$' => groups.push(reader.dollar()),
            '.' => groups.push(reader.dot()),
            '[' => groups.push(Regex::label(reader.class(start, nesting)?)),
            '\\' if reader.eat("Q") => {
                for c in reader.quoted().chars() {
                    groups.push(reader.literal(c));
                }
            }
            '\\' => groups.push(reader.escape(start)?),
            '#' if reader.flags.verbose => _ = reader.eat_while(|c| c != '\n'),
            c if reader.flags.verbose && c.is_whitespace() => {}
            c => groups.push(reader.literal(c)),
        }
    }
    groups.finish()
}

/// Applies the quantifier that was read from `start`. A lazy one has the same language.
fn quantify(
    reader: &mut Reader<'_>,
    groups: &mut Groups<Group>,
    start: usize,
    quantifier: impl FnOnce(Regex) -> Regex,
) -> Result<(), ParseError> {
    groups.quantify(start..reader.at, quantifier)?;
    if !reader.eat("?") && reader.eat("+") {
        return Err(reader.unsupported(start, Construct::PossessiveQuantifier));
    }
    Ok(())
}

impl Reader<'_> {
    fn dot(&self) -> Regex {
        match (self.flags.dot_all, self.flags.crlf) {
            (true, _) => classes::ANY.clone(),
            (false, false) => classes::DOT.clone(),
            (false, true) => Regex::label(CharSet::from_iter(['\n', '\r']).complement()),
        }
    }

    /// Fails if a quantifier comes next.
    fn refuse_quantifier(&mut self) -> Result<(), ParseError> {
        let start = self.at;
        match self.next() {
            Some('*' | '+' | '?') => {}
            Some('{') if self.count(start)?.is_some() => {}
            _ => {
                self.at = start;
                return Ok(());
            }
        }
        Err(self.error(start, ParseErrorKind::NothingToRepeat))
    }
}
