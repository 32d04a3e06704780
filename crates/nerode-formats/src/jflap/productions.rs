//! JFLAP's grammars: each capital letter is a nonterminal, and the start is `S`.

use nerode_alphabet::Letter;
use nerode_convert::grammar::{Grammar, Item, Linearity, Rule};
use roxmltree::Node;

use super::labels::warn_doubtful;
use super::xml::{check, children, field, place, put_field, put_structure};
use crate::error::Shown;
use crate::letters::{MAX_SPELLED, spell_out};
use crate::sink::Sink;
use crate::source::Source;
use crate::{Format, LabelReading, ReadError, WarningKind, WriteError};

pub(super) fn read_grammar(
    source: &mut Source<'_>,
    root: Node<'_, '_>,
    reading: LabelReading,
) -> Result<Grammar, ReadError> {
    let productions: Vec<_> = children(root, "production").collect();
    let mut heads = productions.iter().map(|&node| field(node, "left"));
    let start = match heads.clone().next() {
        Some((first, at)) if !heads.any(|(head, _)| head == "S") => {
            let message = format!("no rule rewrites `S`, so the start is {}", Shown(first));
            source.warn(WarningKind::Assumed, at, message);
            first
        }
        _ => "S",
    };
    let (mut builder, mut places) = (Grammar::builder(start), Vec::new());
    for node in productions {
        let ((head, head_at), (body, at)) = (field(node, "left"), field(node, "right"));
        if !Letter::new(head).as_char().is_some_and(char::is_uppercase) {
            let cause = format!(
                "the grammar is not regular: {} is not one nonterminal",
                Shown(head)
            );
            return Err(source.error(head_at, cause));
        }
        source.hold(body.len().saturating_mul(2 * size_of::<Item>()))?;
        let is_empty_word = |c: char| matches!(c, 'λ' | 'ε');
        let bodies = if reading == LabelReading::Intended {
            let is_choice = body.split('|').all(|part| !part.is_empty());
            let parts = if is_choice {
                body.split('|').collect()
            } else {
                vec![body]
            };
            let trimmed = parts
                .iter()
                .map(|&part| if parts.len() > 1 { part.trim() } else { part });
            trimmed
                .map(|part| part.replace(is_empty_word, ""))
                .collect()
        } else {
            if body.contains(is_empty_word) {
                warn_doubtful(source, at, body, "the empty word", "ordinary characters");
            } else if body.trim_matches('|').contains('|') {
                warn_doubtful(source, at, body, "a choice", "ordinary characters");
            }
            vec![body.to_owned()]
        };
        for body in bodies {
            let item = |c: char| match c.is_uppercase() {
                true => Item::Nonterminal(c.into()),
                false => Item::Terminal(c.into()),
            };
            builder.add_rule(head, body.chars().map(item));
            places.push(place(node));
        }
    }
    (builder.build()).map_err(|error| source.error(places[error.index()], error.to_string()))
}

pub(super) fn write_grammar(grammar: &Grammar, sink: &mut Sink<'_>) -> Result<(), WriteError> {
    let names = capitals(grammar)?;
    let mut productions = Vec::new();
    if grammar.rules_of(grammar.start()).is_empty() {
        // With no rule for `S`, another nonterminal would be taken for the start.
        productions.push(('S', "S".to_owned()));
    }
    for rule in grammar.rules() {
        let nonterminal = String::from_iter(rule.nonterminal.map(|n| names[n.index()]));
        for terminals in spell_terminals(rule)? {
            let body = match grammar.linearity() {
                Linearity::Right => terminals + &nonterminal,
                Linearity::Left => nonterminal.clone() + &terminals,
            };
            productions.push((names[rule.head.index()], body));
        }
    }
    put_structure(sink, "grammar", |sink| {
        productions.iter().try_for_each(|(head, body)| {
            sink.put(["\t<production>\n"])?;
            put_field(sink, 2, "left", &head.to_string())?;
            put_field(sink, 2, "right", body)?;
            sink.put(["\t</production>\n"])
        })
    })
}

/// A capital for each nonterminal: its own name if every name fits.
fn capitals(grammar: &Grammar) -> Result<Vec<char>, WriteError> {
    let capital = |n| {
        Letter::new(grammar.name(n))
            .as_char()
            .filter(char::is_ascii_uppercase)
    };
    let own: Option<Vec<char>> = grammar.nonterminals().map(capital).collect();
    let fresh: Vec<char> = "SABCDEFGHIJKLMNOPQRTUVWXYZ".chars().collect();
    match own {
        Some(own) if own[0] == 'S' => Ok(own),
        _ if grammar.nonterminals().len() <= fresh.len() => Ok(fresh),
        _ => Err(Format::Jflap.cannot_hold("more than 26 nonterminals")),
    }
}

/// Every string that the terminals of `rule` stand for.
fn spell_terminals(rule: &Rule) -> Result<Vec<String>, WriteError> {
    let mut strings = vec![String::new()];
    for label in &rule.terminals {
        let letters = spell_out(label, Format::Jflap)?;
        if strings.len() * letters.len() > MAX_SPELLED {
            let what = format!("a rule whose classes stand for over {MAX_SPELLED} rules");
            return Err(Format::Jflap.cannot_hold(what));
        }
        let count = strings.len();
        for _ in 1..letters.len() {
            strings.extend_from_within(..count);
        }
        for (letter, copies) in letters.iter().zip(strings.chunks_mut(count)) {
            let name = letter.to_string();
            check(&name)?;
            if letter.as_char().is_none_or(char::is_uppercase) {
                return Err(Format::Jflap.cannot_hold(format!("the terminal {}", Shown(&name))));
            }
            copies.iter_mut().for_each(|string| string.push_str(&name));
        }
    }
    Ok(strings)
}
