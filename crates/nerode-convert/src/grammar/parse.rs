//! Reading a grammar from text.
//!
//! The first pass finds the heads, and the second reads the bodies, taking the longest head at each
//! place in a word. Bare names have a bounded length, so the cost is O(text).

use std::collections::{BTreeSet, HashSet};
use std::str::FromStr;

use super::lex::{EMPTY_WORD_NAMES, Lexeme, MAX_BARE_NAME, PRIMES, Placed, lex};
use super::{Grammar, Item, ParseError, ParseErrorKind};

/// Reads [the text form](super#the-text-form).
impl FromStr for Grammar {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Grammar, ParseError> {
        parse(&lex(text)?).map_err(|(offset, kind)| ParseError::new(text, offset, kind))
    }
}

type Parsed<T> = Result<T, (usize, ParseErrorKind)>;

/// A head with its bodies, each of which starts with the arrow or the bar before it.
struct Statement<'a> {
    head: &'a Placed<'a>,
    name: &'a str,
    bodies: Vec<&'a [Placed<'a>]>,
}

fn parse(lexemes: &[Placed<'_>]) -> Parsed<Grammar> {
    let statements = statements(lexemes)?;
    let first = statements.first().ok_or((0, ParseErrorKind::NoRule))?;
    let heads = Heads::new(&statements)?;
    let mut builder = Grammar::builder(first.name);
    let mut offsets = Vec::new();
    for statement in &statements {
        builder.declare(statement.name.to_owned());
        for body in &statement.bodies {
            let (opener, body) = (body[0].0, trim(&body[1..]));
            match body {
                [] => return Err((opener, ParseErrorKind::MissingBody)),
                [(_, Lexeme::EmptySet)] => {}
                [(offset, _), ..] => {
                    builder.add_rule(statement.name, heads.items(body)?);
                    offsets.push(*offset);
                }
            }
        }
    }
    let built = builder.build();
    built.map_err(|error| (offsets[error.index()], ParseErrorKind::NotRegular(error)))
}

fn trim<'a>(mut lexemes: &'a [Placed<'a>]) -> &'a [Placed<'a>] {
    while let [(_, Lexeme::End), rest @ ..] | [rest @ .., (_, Lexeme::End)] = lexemes {
        lexemes = rest;
    }
    lexemes
}

/// Splits the text before each head that starts a line.
fn statements<'a>(lexemes: &'a [Placed<'a>]) -> Parsed<Vec<Statement<'a>>> {
    let head_at = |at: usize| match &lexemes[at..] {
        _ if at > 0 && lexemes[at - 1].1 != Lexeme::End => None,
        [(_, Lexeme::Word(name)), (_, Lexeme::Arrow), ..] if is_bare_name(name) => Some(*name),
        [(_, Lexeme::Name(name)), (_, Lexeme::Arrow), ..] => Some(name.as_str()),
        _ => None,
    };
    let heads = Vec::from_iter((0..lexemes.len()).filter_map(|at| Some((at, head_at(at)?))));
    let starts = heads.iter().map(|&(at, _)| at);
    let mut bounds = starts.chain([lexemes.len()]);
    if let [(offset, _), ..] = trim(&lexemes[..bounds.next().unwrap_or(0)]) {
        return Err((*offset, ParseErrorKind::ExpectedHead));
    }
    let statement = |(&(start, name), end): (&(usize, &'a str), usize)| Statement {
        head: &lexemes[start],
        name,
        bodies: Vec::from_iter(lexemes[start + 1..end].chunk_by(|_, next| next.1 != Lexeme::Bar)),
    };
    Ok(heads.iter().zip(bounds).map(statement).collect())
}

fn is_bare_name(word: &str) -> bool {
    !word.starts_with(char::is_numeric)
}

/// The names that stand before an arrow.
#[derive(Default)]
struct Heads<'a> {
    all: HashSet<&'a str>,
    /// Those written without angle brackets. Only they are looked for inside words.
    bare: HashSet<&'a str>,
    bare_lengths: BTreeSet<usize>,
    /// The `q` of `q0`, so that a `q7` with no rule is not read as two terminals.
    stems: HashSet<&'a str>,
}

impl<'a> Heads<'a> {
    fn new(statements: &[Statement<'a>]) -> Parsed<Heads<'a>> {
        let mut heads = Heads::default();
        heads.all.extend(statements.iter().map(|s| s.name));
        for statement in statements {
            let &(offset, Lexeme::Word(name)) = statement.head else {
                continue;
            };
            if name.len() > MAX_BARE_NAME {
                return Err((offset, ParseErrorKind::LongName));
            }
            if heads.is_compound(name) {
                return Err((offset, ParseErrorKind::CompoundHead(name.to_owned())));
            }
            heads.bare.insert(name);
            heads.bare_lengths.insert(name.len());
            heads.stems.extend(stem(name));
        }
        Ok(heads)
    }

    /// Whether `name` reads as a string of symbols, as `aS` does beside a head `S`.
    fn is_compound(&self, name: &str) -> bool {
        let mut capitals = name.matches(char::is_uppercase);
        name.chars().all(char::is_alphabetic)
            && name.chars().skip(1).any(char::is_uppercase)
            && capitals.all(|capital| self.all.contains(capital))
    }

    fn items(&self, body: &[Placed<'_>]) -> Parsed<Vec<Item>> {
        // Two rules that ran together explain any name that seems to have no rule.
        for (at, (offset, lexeme)) in body.iter().enumerate() {
            match lexeme {
                Lexeme::Arrow => return Err((*offset, ParseErrorKind::StrayArrow)),
                Lexeme::End => return Err((trim(&body[at..])[0].0, ParseErrorKind::ExpectedHead)),
                _ => {}
            }
        }
        let mut items = Vec::new();
        for (offset, lexeme) in body {
            match lexeme {
                Lexeme::Word(word) if self.is_empty_word(word) && body.len() == 1 => {}
                Lexeme::Word(word) => self.split_word(*offset, word, &mut items)?,
                Lexeme::Name(name) if self.all.contains(name.as_str()) => {
                    items.push(Item::Nonterminal(name.clone()));
                }
                Lexeme::Name(name) => {
                    return Err((*offset, ParseErrorKind::Undefined(format!("<{name}>"))));
                }
                Lexeme::Terminal(label) => items.push(Item::Terminal(label.clone())),
                Lexeme::EmptySet => return Err((*offset, ParseErrorKind::StrayEmptySet)),
                Lexeme::EmptyWord | Lexeme::Bar | Lexeme::Arrow | Lexeme::End => {}
            }
        }
        Ok(items)
    }

    fn is_empty_word(&self, word: &str) -> bool {
        EMPTY_WORD_NAMES.contains(&word) && !self.all.contains(word)
    }

    /// Reads `word`, which starts at `offset`, as names and terminals.
    fn split_word(&self, offset: usize, word: &str, items: &mut Vec<Item>) -> Parsed<()> {
        let undefined = |at: usize, name: &str| {
            let name = name.chars().take(MAX_BARE_NAME).collect();
            Err((offset + at, ParseErrorKind::Undefined(name)))
        };
        if !self.bare.contains(word) && stem(word).is_some_and(|stem| self.stems.contains(stem)) {
            return undefined(0, word);
        }
        let (mut at, mut previous) = (0, 0);
        while let Some(c) = word[at..].chars().next() {
            let rest = &word[at..];
            let mut prefixes = self.bare_lengths.iter().filter_map(|&len| rest.get(..len));
            let name = prefixes.rfind(|prefix| self.bare.contains(prefix));
            items.push(match name {
                Some(name) => Item::Nonterminal(name.to_owned()),
                None if PRIMES.contains(&c) => return undefined(previous, &word[previous..]),
                None if c.is_ascii_uppercase() => {
                    let tail = rest[1..].find(|c: char| c.is_ascii_uppercase());
                    return undefined(at, &rest[..tail.map_or(rest.len(), |len| len + 1)]);
                }
                None => Item::Terminal(c.into()),
            });
            (previous, at) = (at, at + name.map_or(c.len_utf8(), str::len));
        }
        Ok(())
    }
}

/// What stands before the number that ends `name`, if it is a small letter's word.
fn stem(name: &str) -> Option<&str> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.len() < name.len() && stem.starts_with(char::is_lowercase)).then_some(stem)
}
