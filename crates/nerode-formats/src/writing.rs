//! Writing anything: which format holds what.

use std::io::Write;

use crate::diagram::Diagram;
use crate::sink::Sink;
use crate::table::Style;
use crate::{ContentRef, Format, WriteError, att, dot, lists, mata, table, timbuk};

/// Writes `content` to `out`, through a buffer of its own.
///
/// Reading the result gives the same language, over the same letters.
///
/// # Errors
///
/// If `format` cannot hold `content` or a part of it, in which case nothing is written; or if
/// `out` fails.
pub fn write<'a>(
    content: impl Into<ContentRef<'a>>,
    format: Format,
    out: impl Write,
) -> Result<(), WriteError> {
    let content = content.into();
    Sink::fill(out, |sink| write_as(content, format, sink))
}

fn write_as(
    content: ContentRef<'_>,
    format: Format,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let refusal = || format.cannot_hold(content.description());
    let diagram = || content.diagram().ok_or_else(refusal);
    let automaton = || match diagram()? {
        Diagram::Automaton(automaton) => Ok(automaton),
        _ => Err(refusal()),
    };
    let table = |style, sink: &mut Sink<'_>| match content {
        ContentRef::Turing(machine) => table::write_rules(machine, style, sink),
        _ => table::write_table(diagram()?, style, sink),
    };
    match (format, content) {
        (Format::Table, _) => table(Style::Tabs, sink),
        (Format::Text, _) => table(Style::Aligned, sink),
        (Format::Csv, _) => table(Style::Csv, sink),
        (Format::Markdown, _) => table(Style::Markdown, sink),
        (Format::Dot, _) => dot::write_graph(diagram()?, sink),
        (Format::Mata, ContentRef::Automata(automata)) => {
            // A later automaton may be refused, and then nothing must have been written.
            let all = |sink: &mut Sink<'_>| {
                automata
                    .iter()
                    .try_for_each(|nfa| mata::write_section(nfa, sink))
            };
            Sink::fill(std::io::sink(), all).and_then(|()| all(sink))
        }
        (Format::Mata, _) => mata::write_section(automaton()?, sink),
        (Format::Att, _) => att::write_acceptor(automaton()?, sink),
        (Format::Symbols, _) => att::write_symbols(automaton()?, sink),
        (Format::Timbuk, _) => timbuk::write_automaton(automaton()?, sink),
        (Format::Grammar, ContentRef::Grammar(grammar)) => Ok(writeln!(sink, "{grammar}")?),
        (Format::Words, ContentRef::Words(words)) => lists::write_words(words, sink),
        (Format::Samples, ContentRef::Samples(samples)) => lists::write_samples(samples, sink),
        (Format::Abbadingo, ContentRef::Samples(samples)) => lists::write_abbadingo(samples, sink),
        (Format::Grammar | Format::Words | Format::Samples | Format::Abbadingo, _) => {
            Err(refusal())
        }
        #[cfg(feature = "jflap")]
        (Format::Jflap, _) => crate::jflap::write_structure(content, sink),
        #[cfg(not(feature = "jflap"))]
        (Format::Jflap, _) => Err(WriteError::Unwritable(format)),
        #[cfg(feature = "json")]
        (Format::Json, _) => crate::json::write_file(content, sink),
        #[cfg(not(feature = "json"))]
        (Format::Json, _) => Err(WriteError::Unwritable(format)),
    }
}

impl<'a> ContentRef<'a> {
    pub(crate) fn diagram(self) -> Option<Diagram<'a>> {
        match self {
            ContentRef::Nfa(nfa) => Some(Diagram::Automaton(nfa)),
            ContentRef::Dfa(dfa) => Some(Diagram::Automaton(dfa)),
            ContentRef::Mealy(machine) => Some(Diagram::Mealy(machine)),
            ContentRef::Moore(machine) => Some(Diagram::Moore(machine)),
            _ => None,
        }
    }
}
