//! The XML files of JFLAP 6 and 7.

mod expression;
mod graph;
mod labels;
mod layout;
mod machines;
mod productions;
mod turing;
mod writer;
mod xml;

use crate::error::Shown;
use crate::sink::Sink;
use crate::source::Source;
use crate::{Content, ContentRef, Format, LabelReading, ReadError, WriteError};
use graph::Graph;
use xml::{child, place, text};

pub(crate) fn read_structure(
    source: &mut Source<'_>,
    reading: LabelReading,
) -> Result<Content, ReadError> {
    let document = xml::parse(source)?;
    let root = document.root_element();
    let Some(kind) = child(root, "type").filter(|_| root.has_tag_name("structure")) else {
        let cause = match root.attribute("type") {
            Some(_) => "this is a file of JFLAP 8, which cannot be read; save it with JFLAP 7",
            None => "expected a JFLAP file: a `<structure>` with a `<type>`",
        };
        return Err(source.error(place(root), cause));
    };
    match text(kind).trim() {
        "fa" => Graph::read(source, root)?
            .automaton(source, reading)
            .map(Content::Automaton),
        "mealy" => Graph::read(source, root)?.mealy(source, reading),
        "moore" => Graph::read(source, root)?.moore(source, reading),
        "turing" | "turingbb" => turing::read_machine(source, root).map(Content::Turing),
        "re" => expression::read_expression(source, root, reading).map(Content::Regex),
        "grammar" => productions::read_grammar(source, root, reading).map(Content::Grammar),
        "pda" => {
            let cause =
                "this is a pushdown automaton (type `pda`); only finite automata can be read";
            Err(source.error(place(kind), cause))
        }
        other => Err(source.error(
            place(kind),
            format!("the type {} cannot be read", Shown(other)),
        )),
    }
}

pub(crate) fn write_structure(
    content: ContentRef<'_>,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    match (content, content.diagram()) {
        (_, Some(diagram)) => writer::write_diagram(diagram, sink),
        (ContentRef::Turing(machine), _) => turing::write_machine(machine, sink),
        (ContentRef::Regex(regex), _) => expression::write_expression(regex, sink),
        (ContentRef::Grammar(grammar), _) => productions::write_grammar(grammar, sink),
        _ => Err(Format::Jflap.cannot_hold(content.description())),
    }
}
