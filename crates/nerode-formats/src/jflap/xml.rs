//! The little of XML that JFLAP uses.

use std::borrow::Cow;
use std::io;

use roxmltree::{Document, Error, Node};

use crate::error::Shown;
use crate::sink::Sink;
use crate::source::Source;
use crate::{Format, Position, ReadError, WriteError};

/// A tag and the text after it, as nodes of the tree.
const BYTES_PER_TAG: usize = 160;

/// A document type is refused, and with it every entity that could be nested.
pub(super) fn parse<'a>(source: &mut Source<'a>) -> Result<Document<'a>, ReadError> {
    source.hold(memchr::memchr_iter(b'<', source.text.as_bytes()).count() * BYTES_PER_TAG)?;
    Document::parse(source.text).map_err(|error| match error {
        Error::DtdDetected => {
            let at = source.text.find("<!DOCTYPE").unwrap_or(0);
            source.error(
                at,
                "a document type, which could define entities, is not allowed",
            )
        }
        Error::UnexpectedEndOfStream | Error::UnclosedRootNode | Error::NoRootNode => {
            source.error_at_end("the XML ends too early")
        }
        _ => ReadError::Invalid {
            position: Position {
                line: error.pos().row as usize,
                column: error.pos().col as usize,
            },
            cause: format!(
                "bad XML: {}",
                error
                    .to_string()
                    .replace(&format!(" at {}", error.pos()), "")
            ),
        },
    })
}

pub(super) fn place(node: Node<'_, '_>) -> usize {
    node.range().start
}

pub(super) fn children<'a, 'i>(
    node: Node<'a, 'i>,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, tag: &'static str) -> Option<Node<'a, 'i>> {
    children(node, tag).next()
}

/// The text in `node`, not trimmed.
pub(super) fn text<'a>(node: Node<'a, '_>) -> &'a str {
    let first = node.children().find(Node::is_text);
    first.and_then(|text| text.text()).unwrap_or_default()
}

/// The text of a child, which is empty if there is no such child, and its offset.
pub(super) fn field<'a>(node: Node<'a, '_>, tag: &'static str) -> (&'a str, usize) {
    child(node, tag).map_or(("", place(node)), |child| (text(child), place(child)))
}

/// Fails if XML has no way to write a character of `text`.
pub(super) fn check(text: &str) -> Result<(), WriteError> {
    let is_banned = |c| matches!(c, '\0'..='\u{8}' | '\u{B}' | '\u{C}' | '\u{E}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}');
    if text.contains(is_banned) {
        let what = format!("{}, since XML has no such character", Shown(text));
        return Err(Format::Jflap.cannot_hold(what));
    }
    Ok(())
}

/// `text` for an element or an attribute. It has passed [`check`].
pub(super) fn escape(text: &str) -> Cow<'_, str> {
    let entity = |c| match c {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        '\t' => Some("&#9;"),
        '\n' => Some("&#10;"),
        '\r' => Some("&#13;"),
        _ => None,
    };
    if !text.contains(|c| entity(c).is_some()) {
        return text.into();
    }
    let piece = |(at, c): (usize, char)| entity(c).unwrap_or(&text[at..at + c.len_utf8()]);
    text.char_indices().map(piece).collect()
}

/// Writes a whole file of type `kind`, around what `body` writes.
pub(super) fn put_structure(
    sink: &mut Sink<'_>,
    kind: &str,
    body: impl FnOnce(&mut Sink<'_>) -> io::Result<()>,
) -> Result<(), WriteError> {
    sink.put([
        r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#,
        "\n",
    ])?;
    sink.put(["<structure>\n\t<type>", kind, "</type>\n"])?;
    body(sink)?;
    Ok(sink.put(["</structure>\n"])?)
}

/// Writes an element of plain `text` on a line of its own.
pub(super) fn put_field(
    sink: &mut Sink<'_>,
    depth: usize,
    tag: &str,
    text: &str,
) -> io::Result<()> {
    let indent = &"\t\t\t"[..depth];
    match text {
        "" => sink.put([indent, "<", tag, "/>\n"]),
        _ => sink.put([indent, "<", tag, ">", &escape(text), "</", tag, ">\n"]),
    }
}
