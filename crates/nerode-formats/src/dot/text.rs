//! Names and labels inside DOT strings.
//!
//! Graphviz shows `\,` as a comma and `&amp;` as an ampersand. So a character that would mean
//! something to Graphviz or to the reader can be escaped without changing the picture.

use std::borrow::Cow;

use nerode_alphabet::{Label, Letter, is_visible};

use crate::escape::{is_list_punctuation, next_char, push_code};
use crate::label::{class_text, is_epsilon, parse_class};

/// Escapes `name` for a quoted string, along with each character that `is_special` picks by its
/// offset.
fn encode(name: &str, is_special: impl Fn(usize, char) -> bool) -> String {
    let mut text = String::with_capacity(name.len());
    for (at, c) in name.char_indices() {
        let is_inner_space = c == ' ' && at > 0 && at + 1 < name.len();
        match c {
            '&' => text.push_str("&amp;"),
            '\\' | '"' => text.extend(['\\', c]),
            _ if is_special(at, c) && c.is_ascii_punctuation() => text.extend(['\\', c]),
            _ if is_inner_space || (is_visible(c) && !is_special(at, c)) => text.push(c),
            _ if c.is_control() && !matches!(c, '\n' | '\t') => push_code(&mut text, c),
            _ => text.push_str(&format!("&#{};", u32::from(c))),
        }
    }
    text
}

/// Graphviz keeps names that start with `%` for itself.
pub(super) fn encode_state(name: &str) -> String {
    let is_reserved = name.starts_with(super::START) || name.starts_with('%');
    encode(name, |at, c| {
        (at == 0 && is_reserved) || matches!(c, '/' | '|')
    })
}

pub(super) fn encode_output(output: &str) -> String {
    encode(output, |_, _| false)
}

pub(super) fn encode_label(label: &Label) -> String {
    let is_punctuation = |c| c == '/' || is_list_punctuation(c);
    let name = label.to_string();
    match label {
        Label::Token(_) if name.is_empty() => r"\x{}".to_owned(),
        Label::Token(_) => encode(&name, |at, c| {
            is_punctuation(c) || (at == 0 && is_epsilon(&name))
        }),
        Label::Chars(_) if name.chars().count() == 1 && !is_epsilon(&name) => {
            encode(&name, |_, c| is_punctuation(c))
        }
        Label::Chars(set) => {
            let class = class_text(set);
            format!(
                "[{}]",
                encode(&class[1..class.len() - 1], |_, c| is_punctuation(c))
            )
        }
    }
}

/// Puts escaped `text` in quotes, over several lines if it is longer than Graphviz can scan.
pub(super) fn quote(text: &str) -> String {
    const PIECE: usize = 4096;
    let (mut quoted, mut rest) = (String::from('"'), text);
    while rest.len() > PIECE {
        let piece = rest[..rest.floor_char_boundary(PIECE)].trim_end_matches('\\');
        let (piece, after) = rest.split_at(if piece.is_empty() { PIECE } else { piece.len() });
        quoted.extend([piece, "\\\n"]);
        rest = after;
    }
    quoted + rest + "\""
}

pub(super) fn decode(text: &str) -> Cow<'_, str> {
    if !text.contains(['\\', '&']) {
        return Cow::Borrowed(text);
    }
    let (mut name, mut rest) = (String::new(), text);
    while let Some((c, after)) = entity(rest).or_else(|| next_char(rest)) {
        name.extend(c);
        rest = after;
    }
    Cow::Owned(name)
}

/// The label that `text` spells, or `None` for the empty word.
pub(super) fn decode_label(text: &str) -> Option<Label> {
    let name = decode(text);
    if is_epsilon(text) || (name.chars().count() == 1 && is_epsilon(&name)) {
        return None;
    }
    let class = text.starts_with('[').then(|| parse_class(&name)).flatten();
    Some(class.map_or_else(|| Letter::new(&name).into(), Label::Chars))
}

fn entity(text: &str) -> Option<(Option<char>, &str)> {
    let inner = text.strip_prefix('&')?;
    let end = inner.bytes().take(10).position(|byte| byte == b';')?;
    let c = match &inner[..end] {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "epsilon" => 'ε',
        "lambda" => 'λ',
        name => char::from_u32(match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        })?,
    };
    Some((Some(c), &inner[end + 1..]))
}

/// The trimmed lines of a quoted label that are not empty. They end at `\n`, `\l` or `\r`.
pub(super) fn lines(text: &str) -> Vec<&str> {
    let (mut lines, mut start, mut at) = (Vec::new(), 0, 0);
    while at < text.len() {
        let (is_break, length) = match text.as_bytes()[at..] {
            [b'\\', next, ..] => (b"nlr".contains(&next) && !is_epsilon(text.trim()), 2),
            [byte, ..] => (byte == b'\n', 1),
            [] => break,
        };
        if is_break {
            lines.push(text[start..at].trim());
            start = at + length;
        }
        at += length;
    }
    lines.push(text[start..].trim());
    lines.retain(|line| !line.is_empty());
    lines
}

/// An HTML label as a quoted one would say it: `<br/>` ends a line, and other tags are dropped.
pub(super) fn from_html(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().replace('\\', r"\\");
    for (tag, after) in pieces.filter_map(|piece| piece.split_once('>')) {
        if tag
            .get(..2)
            .is_some_and(|name| name.eq_ignore_ascii_case("br"))
        {
            text.push_str(r"\n");
        }
        text.push_str(&after.replace('\\', r"\\").replace('\n', " "));
    }
    text
}
