//! The two notations of textbooks, which differ in what `+` means.
//!
//! Classes, counts and escapes are borrowed from the default syntax, and `<name>` is a token, so
//! that the expression of any automaton can be written.

use std::ops::Range;

use super::groups::Groups;
use super::reader::Reader;
use super::regex::Nesting;
use super::{ParseError, ParseErrorKind};
use crate::Regex;

/// The characters that are not letters unless escaped. White space is not either.
pub(crate) const RESERVED: &str = r"()|∪+*∗⁺?.·⋅∘{}[]<>\^εϵλ∅Σ∩";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PlusSign {
    Repetition,
    Union,
}

pub(super) fn parse(mut reader: Reader<'_>, plus: PlusSign) -> Result<Regex, ParseError> {
    let mut groups = Groups::new();
    // The binary operator that has just been read, and needs an operand next.
    let mut waiting: Option<Range<usize>> = None;
    while let Some((start, c)) = reader.next_placed() {
        if c.is_whitespace() {
            continue;
        }
        let span = start..reader.at;
        let is_union = matches!(c, '|' | '∪') || (c == '+' && plus == PlusSign::Union);
        let is_binary = is_union || matches!(c, '.' | '·' | '⋅' | '∘');
        if let Some(operator) = waiting.take()
            && (is_binary || ")*∗+⁺?{^".contains(c))
        {
            return Err(ParseErrorKind::MissingOperand.at(operator));
        }
        match c {
            _ if is_binary => {
                if !groups.has_factor() {
                    return Err(ParseErrorKind::MissingOperand.at(span));
                }
                if is_union {
                    groups.end_branch();
                }
                waiting = Some(span);
            }
            '(' => groups.open(span, ()),
            ')' => {
                let (contents, ()) = groups.close(span)?;
                groups.push(contents);
            }
            '*' | '∗' => groups.quantify(span, Regex::star)?,
            '+' | '⁺' => groups.quantify(span, Regex::plus)?,
            '^' if reader.eat("*") => groups.quantify(span, Regex::star)?,
            '^' if reader.eat("+") => groups.quantify(span, Regex::plus)?,
            '?' => groups.quantify(span, Regex::optional)?,
            '{' => {
                let is_set = !groups.has_factor() || reader.rest().starts_with("0,1}*");
                let count = reader.required_count(start)?;
                if is_set {
                    return Err(reader.ambiguous(start, "write a set of letters as (0|1)"));
                }
                groups.quantify(start..reader.at, |operand| count.apply(operand))?;
            }
            c => groups.push(operand(&mut reader, start, c)?),
        }
    }
    match waiting {
        Some(operator) => Err(ParseErrorKind::MissingOperand.at(operator)),
        None => groups.finish(),
    }
}

fn operand(reader: &mut Reader<'_>, start: usize, c: char) -> Result<Regex, ParseError> {
    match c {
        'ε' | 'ϵ' | 'λ' => Ok(Regex::empty_word()),
        '∅' => Ok(Regex::empty_set()),
        '<' => reader.token(start, '>'),
        '\\' => reader.letter_escape(start),
        '[' => {
            let set = reader.class(start, Nesting::Flat)?;
            if has_bare_operator(reader.since(start)) {
                let advice = "group with parentheses, or escape the operators in the class";
                return Err(reader.ambiguous(start, advice));
            }
            Ok(Regex::label(set))
        }
        c if RESERVED.contains(c) => Err(reader.error(start, ParseErrorKind::Reserved(c))),
        c => Ok(reader.literal(c)),
    }
}

/// Whether brackets look like those of the books that group with them: `[a + b]*`.
fn has_bare_operator(class: &str) -> bool {
    let mut escaped = false;
    class.chars().any(|c| {
        let is_bare = !escaped;
        escaped = is_bare && c == '\\';
        is_bare && "()|∪+* ".contains(c)
    })
}
