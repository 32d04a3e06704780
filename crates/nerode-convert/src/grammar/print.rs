//! Writing a grammar as text that parses back to it.
//!
//! A terminal is written bare unless it could be read as syntax or as the start of a name.

use std::collections::HashSet;
use std::fmt;

use nerode_alphabet::{CharSet, Label, is_visible};
use nerode_regex::Regex;

use super::lex::{EMPTY_WORD_NAMES, Lexeme, MAX_BARE_NAME, is_reserved, is_word_char, lex};
use super::{Grammar, Item, Linearity, Rule};

/// [The text form](super#the-text-form): one line for each nonterminal, with no final line break.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spelling = Spelling::new(&self.names);
        for head in self.nonterminals() {
            let line_break = if head == self.start() { "" } else { "\n" };
            write!(f, "{line_break}{} ->", name(self.name(head)))?;
            let rules = self.rules_of(head);
            if rules.is_empty() {
                f.write_str(" ∅")?;
            }
            for (index, rule) in rules.iter().enumerate() {
                let bar = if index == 0 { "" } else { " |" };
                write!(f, "{bar} {}", spelling.body(&self.body(rule)))?;
            }
        }
        Ok(())
    }
}

impl Grammar {
    /// Returns the text of `rule`, such as `S -> aabS`. Takes time linear in the number of
    /// nonterminals, which decide what must be quoted.
    ///
    /// # Panics
    ///
    /// If `rule` has a nonterminal that is not of this grammar.
    pub fn display_rule(&self, rule: &Rule) -> String {
        Spelling::new(&self.names).rule(self.name(rule.head), &self.body(rule))
    }

    /// Returns what [`Grammar::display_rule`] writes after the arrow.
    pub fn display_body(&self, rule: &Rule) -> String {
        Spelling::new(&self.names).body(&self.body(rule))
    }

    /// Returns the body of `rule` from left to right, as [`GrammarBuilder`](super::GrammarBuilder)
    /// takes it.
    ///
    /// # Panics
    ///
    /// If `rule` has a nonterminal that is not of this grammar.
    pub fn body(&self, rule: &Rule) -> Vec<Item> {
        let terminals = rule.terminals.iter().cloned().map(Item::Terminal);
        let name = rule.nonterminal.map(|id| self.name(id).to_owned());
        let nonterminal = name.map(Item::Nonterminal).into_iter();
        match self.linearity {
            Linearity::Right => terminals.chain(nonterminal).collect(),
            Linearity::Left => nonterminal.chain(terminals).collect(),
        }
    }
}

/// How bodies are written beside one set of names.
pub(super) struct Spelling {
    /// The first characters of the bare names.
    initials: HashSet<char>,
    /// Whether a space must part a name from its neighbours.
    spaced: bool,
}

impl Spelling {
    pub(super) fn new<'a>(names: impl IntoIterator<Item = &'a String>) -> Spelling {
        let (mut initials, mut spaced) = (HashSet::new(), false);
        for name in names {
            initials.extend(name.chars().next().filter(|_| is_bare(name)));
            spaced |= !matches!(name.as_bytes(), [b'A'..=b'Z']);
        }
        Spelling { initials, spaced }
    }

    pub(super) fn rule(&self, head: &str, body: &[Item]) -> String {
        format!("{} -> {}", name(head), self.body(body))
    }

    fn body(&self, body: &[Item]) -> String {
        let runs = body.chunk_by(|a, b| as_char(a).is_some() && as_char(b).is_some());
        let parts = Vec::from_iter(runs.map(|run| match &run[0] {
            Item::Nonterminal(nonterminal) => name(nonterminal),
            Item::Terminal(Label::Token(token)) => quote('`', token.as_str(), '`'),
            Item::Terminal(Label::Chars(set)) if set.as_char().is_none() => class(set),
            Item::Terminal(_) => self.characters(run.iter().filter_map(as_char).collect()),
        }));
        let has_token = |item: &Item| matches!(item, Item::Terminal(Label::Token(_)));
        match body {
            [] => "ε".to_owned(),
            _ if self.spaced || body.iter().any(has_token) => parts.join(" "),
            _ => parts.concat(),
        }
    }

    fn characters(&self, text: String) -> String {
        let is_plain = |c: char| {
            is_visible(c)
                && !is_reserved(c)
                && !c.is_ascii_uppercase()
                && !self.initials.contains(&c)
        };
        if text.chars().all(is_plain) && !EMPTY_WORD_NAMES.contains(&text.as_str()) {
            text
        } else {
            quote('"', &text, '"')
        }
    }
}

/// The ranges of `set`, or for a large one its name in a pattern, if a grammar reads that alike.
fn class(set: &CharSet) -> String {
    const FEW_RANGES: usize = 8;
    if set.ranges().len() > FEW_RANGES {
        let named = Regex::label(set.clone()).to_string();
        if lex(&named) == Ok(vec![(0, Lexeme::Terminal(set.clone().into()))]) {
            return named;
        }
    }
    set.to_string()
}

fn as_char(item: &Item) -> Option<char> {
    match item {
        Item::Terminal(Label::Chars(set)) => set.as_char(),
        _ => None,
    }
}

fn is_bare(name: &str) -> bool {
    let mut chars = name.trim_end_matches('\'').chars();
    let is_letter = |c: char| is_word_char(c) && is_visible(c);
    chars
        .next()
        .is_some_and(|c| is_letter(c) && !c.is_numeric())
        && chars.all(|c| is_letter(c) && !c.is_uppercase())
        && name.len() <= MAX_BARE_NAME
        && !EMPTY_WORD_NAMES.contains(&name)
}

fn name(name: &str) -> String {
    if is_bare(name) {
        name.to_owned()
    } else {
        quote('<', name, '>')
    }
}

fn quote(open: char, text: &str, close: char) -> String {
    let mut quoted = String::from(open);
    for c in text.chars() {
        match c {
            c if c == close || c == '\\' => quoted.extend(['\\', c]),
            '\n' | '\r' | '\t' => quoted.extend(c.escape_default()),
            c if c == ' ' || is_visible(c) => quoted.push(c),
            c => quoted += &format!(r"\x{{{:X}}}", u32::from(c)),
        }
    }
    quoted.push(close);
    quoted
}
