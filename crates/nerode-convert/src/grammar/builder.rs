//! Building a grammar from context-free rules, and refusing those that are not regular.

use indexmap::IndexSet;
use nerode_alphabet::Label;

use super::error::Fault;
use super::print::Spelling;
use super::{BuildError, Grammar, Linearity, Nonterminal, Rule};

/// One element of a rule's body.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    /// Any one letter of this label.
    Terminal(Label),
    /// The nonterminal of this name.
    Nonterminal(String),
}

/// Collects the rules of a [`Grammar`]. Mistakes are reported by [`GrammarBuilder::build`], and a
/// rule given twice counts once.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    /// The start and the heads, in the order given.
    names: IndexSet<String>,
    rules: Vec<(Nonterminal, Vec<Item>)>,
}

impl GrammarBuilder {
    pub(super) fn new(start: String) -> GrammarBuilder {
        GrammarBuilder {
            names: IndexSet::from([start]),
            rules: Vec::new(),
        }
    }

    pub(super) fn declare(&mut self, name: String) -> Nonterminal {
        Nonterminal(self.names.insert_full(name).0)
    }

    /// Adds the rule `head -> body`. An empty body is ε. A nonterminal needs no rule of its own.
    pub fn add_rule(
        &mut self,
        head: impl Into<String>,
        body: impl IntoIterator<Item = Item>,
    ) -> &mut Self {
        let head = self.declare(head.into());
        self.rules.push((head, body.into_iter().collect()));
        self
    }

    /// Returns the grammar.
    ///
    /// # Errors
    ///
    /// With the first rule that keeps the grammar from being right- or left-linear.
    pub fn build(mut self) -> Result<Grammar, BuildError> {
        for item in self.rules.iter().flat_map(|(_, body)| body) {
            if let Item::Nonterminal(name) = item {
                self.names.insert(name.clone());
            }
        }
        let linearity = self.linearity()?;
        let rules = self.rules.into_iter().map(|(head, body)| {
            let (mut terminals, mut nonterminal) = (Vec::new(), None);
            for item in body {
                match item {
                    Item::Terminal(label) => terminals.push(label),
                    Item::Nonterminal(name) => nonterminal = self.names.get_index_of(&name),
                }
            }
            Rule {
                head,
                terminals,
                nonterminal: nonterminal.map(Nonterminal),
            }
        });
        let rules = rules.collect();
        Ok(Grammar::new(linearity, Vec::from_iter(self.names), rules))
    }

    fn linearity(&self) -> Result<Linearity, BuildError> {
        let mut settled: Option<(Linearity, usize)> = None;
        for (index, (_, body)) in self.rules.iter().enumerate() {
            let refuse = |fault| BuildError {
                index,
                rule: self.describe(index),
                fault,
            };
            let Some(side) = side(body).map_err(refuse)? else {
                continue;
            };
            let (expected, earlier) = *settled.get_or_insert((side, index));
            if side != expected {
                return Err(refuse(match side {
                    Linearity::Left => Fault::LeftAfterRight(self.describe(earlier)),
                    Linearity::Right => Fault::RightAfterLeft(self.describe(earlier)),
                }));
            }
        }
        Ok(settled.map_or(Linearity::Right, |(side, _)| side))
    }

    /// The text of a rule, short enough for a message.
    fn describe(&self, index: usize) -> String {
        const MAX_CHARS: usize = 80;
        let (head, body) = &self.rules[index];
        let text = Spelling::new(&self.names).rule(&self.names[head.0], body);
        match text.char_indices().nth(MAX_CHARS) {
            Some((cut, _)) => format!("{}…", &text[..cut]),
            None => text,
        }
    }
}

/// The side that `body` commits its grammar to, if any.
fn side(body: &[Item]) -> Result<Option<Linearity>, Fault> {
    let mut places = (0..body.len()).filter(|&at| matches!(body[at], Item::Nonterminal(_)));
    match (places.next(), places.next()) {
        (_, Some(_)) => Err(Fault::SeveralNonterminals),
        (None, _) => Ok(None),
        (Some(_), _) if body.len() == 1 => Ok(None),
        (Some(0), _) => Ok(Some(Linearity::Left)),
        (Some(at), _) if at == body.len() - 1 => Ok(Some(Linearity::Right)),
        (Some(_), _) => Err(Fault::Embedded),
    }
}
