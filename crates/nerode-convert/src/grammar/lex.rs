//! Cutting the text of a grammar into lexemes.
//!
//! A run of letters and digits stays whole, since only the heads tell which parts of it are names.
//! One pass, O(text).

use nerode_alphabet::{Label, Letter};
use nerode_regex::{Regex, RegexKind};

use super::{ParseError, ParseErrorKind, range_count};

const ARROWS: [&str; 8] = ["-->", "->", "::=", ":=", "=>", "→", "⟶", "⇒"];
const EMPTY_WORD: [char; 4] = ['ε', 'ϵ', 'λ', 'Λ'];
pub(super) const EMPTY_WORD_NAMES: [&str; 3] = ["eps", "epsilon", "lambda"];
pub(super) const PRIMES: [char; 3] = ['\'', '′', '’'];

/// The longest name that needs no angle brackets, in bytes. It bounds the search for names.
pub(super) const MAX_BARE_NAME: usize = 64;

/// The most ranges in all classes together. Two bytes of text can stand for hundreds.
pub(super) const MAX_RANGES: usize = 16_000_000;

#[derive(Debug, PartialEq)]
pub(super) enum Lexeme<'a> {
    /// Letters, digits and primes: any mixture of names and terminals.
    Word(&'a str),
    /// A name in angle brackets.
    Name(String),
    Terminal(Label),
    EmptyWord,
    EmptySet,
    Arrow,
    Bar,
    /// A line break or a semicolon.
    End,
}

/// A lexeme, after the offset at which it starts.
pub(super) type Placed<'a> = (usize, Lexeme<'a>);

pub(super) fn is_word_char(c: char) -> bool {
    (c.is_alphanumeric() || c == '_') && !EMPTY_WORD.contains(&c)
}

/// Whether `c` may be read as something other than itself, wherever it stands in a body.
pub(super) fn is_reserved(c: char) -> bool {
    "|;#/\\\"`<>=[→⟶⇒∅".contains(c) || EMPTY_WORD.contains(&c) || PRIMES.contains(&c)
}

pub(super) fn lex(text: &str) -> Result<Vec<Placed<'_>>, ParseError> {
    let mut lexer = Lexer {
        text,
        rest: text.trim_start_matches('\u{feff}'),
        lexemes: Vec::new(),
        ranges: 0,
    };
    let mut after_space = true;
    while let Some(c) = lexer.rest.chars().next() {
        if after_space && (c == '#' || lexer.rest.starts_with("//")) {
            lexer.take_while(|c| !is_line_break(c));
        } else {
            lexer.lexeme(c)?;
        }
        after_space = c.is_whitespace() || c == ';';
    }
    Ok(lexer.lexemes)
}

fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    lexemes: Vec<Placed<'a>>,
    /// The ranges in the classes so far.
    ranges: usize,
}

impl<'a> Lexer<'a> {
    /// Reads what starts with `first`, the next character.
    fn lexeme(&mut self, first: char) -> Result<(), ParseError> {
        let start = self.offset();
        let lexeme = if let Some(arrow) = ARROWS.iter().find(|a| self.rest.starts_with(**a)) {
            self.rest = &self.rest[arrow.len()..];
            Lexeme::Arrow
        } else if is_word_char(first) {
            Lexeme::Word(self.take_while(|c| is_word_char(c) || PRIMES.contains(&c)))
        } else {
            self.next_char();
            match first {
                '\n' | '\r' | ';' => Lexeme::End,
                '|' => Lexeme::Bar,
                '∅' => Lexeme::EmptySet,
                '<' => Lexeme::Name(self.quoted(first, '>')?),
                '`' => Lexeme::Terminal(Letter::new(&self.quoted(first, '`')?).into()),
                '[' => Lexeme::Terminal(self.class(start)?),
                '\\' => Lexeme::Terminal(self.escape(start)?),
                '"' | '\'' => {
                    let text = self.quoted(first, first)?;
                    let terminals = text.chars().map(|c| (start, Lexeme::Terminal(c.into())));
                    self.lexemes.extend(terminals);
                    Lexeme::EmptyWord
                }
                c if EMPTY_WORD.contains(&c) => Lexeme::EmptyWord,
                c if c.is_whitespace() => return Ok(()),
                c => Lexeme::Terminal(c.into()),
            }
        };
        self.lexemes.push((start, lexeme));
        Ok(())
    }

    /// Reads up to `close`, just after `open`.
    fn quoted(&mut self, open: char, close: char) -> Result<String, ParseError> {
        let start = self.offset() - open.len_utf8();
        let mut content = String::new();
        loop {
            let at = self.offset();
            match self.next_on_line(start, open)? {
                c if c == close => return Ok(content),
                '\\' => match self.escape(at)?.as_letter() {
                    Some(Letter::Char(c)) => content.push(c),
                    _ => return Err(self.bad_terminal(at)),
                },
                c => content.push(c),
            }
        }
    }

    /// Reads the rest of the class whose `[` is at `start`.
    fn class(&mut self, start: usize) -> Result<Label, ParseError> {
        for leading in ['^', ']'] {
            self.rest = self.rest.strip_prefix(leading).unwrap_or(self.rest);
        }
        let mut in_posix_name = false;
        loop {
            match self.next_on_line(start, '[')? {
                '\\' => drop(self.next_on_line(start, '[')?),
                '[' if self.rest.starts_with(':') => in_posix_name = true,
                ']' if in_posix_name => in_posix_name = false,
                ']' => return self.as_pattern(start),
                _ => {}
            }
        }
    }

    /// Reads the rest of the escape whose `\` is at `start`.
    fn escape(&mut self, start: usize) -> Result<Label, ParseError> {
        let c = self.next_char().filter(|&c| !is_line_break(c));
        let arguments = match c.ok_or_else(|| self.bad_terminal(start))? {
            'x' | 'u' | 'p' | 'P' | 'T' if self.rest.starts_with('{') => {
                self.take_while(|c| c != '}' && !is_line_break(c));
                1
            }
            'x' => 2,
            'u' => 4,
            'p' | 'P' => 1,
            c if c.is_ascii_lowercase() || "DSW".contains(c) => 0,
            c => return Ok(c.into()),
        };
        for _ in 0..arguments {
            self.next_char();
        }
        self.as_pattern(start)
    }

    /// The letters that the text from `start` to here stands for in a pattern.
    fn as_pattern(&mut self, start: usize) -> Result<Label, ParseError> {
        let regex = self.text[start..self.offset()].parse::<Regex>().ok();
        let Some(RegexKind::Label(label)) = regex.as_ref().map(Regex::kind) else {
            return Err(self.bad_terminal(start));
        };
        self.ranges += range_count(label);
        if self.ranges > MAX_RANGES {
            return Err(ParseError::new(
                self.text,
                start,
                ParseErrorKind::TooManyRanges,
            ));
        }
        Ok(label.clone())
    }

    fn bad_terminal(&self, start: usize) -> ParseError {
        let text = self.text[start..self.offset()].trim_end().to_owned();
        ParseError::new(self.text, start, ParseErrorKind::BadTerminal(text))
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn next_char(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let c = chars.next();
        self.rest = chars.as_str();
        c
    }

    /// The next character inside the `open` at `start`.
    fn next_on_line(&mut self, start: usize, open: char) -> Result<char, ParseError> {
        let c = self.next_char().filter(|&c| !is_line_break(c));
        c.ok_or_else(|| ParseError::new(self.text, start, ParseErrorKind::Unclosed(open)))
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }
}
