//! Backslash escapes, which let any name stand in a format that gives some characters a meaning.
//!
//! `\n`, `\r`, `\t`, `\xHH` and `\x{H…}` stand for characters, `\x{}` for nothing, and a backslash
//! before ASCII punctuation for that punctuation. Any other backslash is itself.

use std::borrow::Cow;
use std::fmt::Write;

use nerode_alphabet::is_visible;

/// Escapes backslashes, invisible characters, spaces at either end, and each character that
/// `is_special` picks by its offset. The result is never empty.
pub(crate) fn escape(name: &str, is_special: impl Fn(usize, char) -> bool) -> Cow<'_, str> {
    let needs_escape = |at: usize, c: char| {
        let inner_space = c == ' ' && at > 0 && at + 1 < name.len();
        c == '\\' || !(is_visible(c) || inner_space) || is_special(at, c)
    };
    if name.is_empty() {
        return Cow::Borrowed(r"\x{}");
    }
    if !name.char_indices().any(|(at, c)| needs_escape(at, c)) {
        return Cow::Borrowed(name);
    }
    let mut text = String::new();
    for (at, c) in name.char_indices() {
        match c {
            _ if !needs_escape(at, c) => text.push(c),
            '\n' => text.push_str(r"\n"),
            '\r' => text.push_str(r"\r"),
            '\t' => text.push_str(r"\t"),
            _ if c.is_ascii_punctuation() => text.extend(['\\', c]),
            _ => push_code(&mut text, c),
        }
    }
    Cow::Owned(text)
}

/// Appends the escape that gives `c` by its number.
pub(crate) fn push_code(text: &mut String, c: char) {
    let written = match u32::from(c) {
        code @ ..=0xFF => write!(text, r"\x{code:02X}"),
        code => write!(text, r"\x{{{code:X}}}"),
    };
    written.expect("a string takes any text");
}

pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let (mut name, mut rest) = (String::new(), text);
    while let Some((c, after)) = next_char(rest) {
        name.extend(c);
        rest = after;
    }
    Cow::Owned(name)
}

/// Takes one character or escape from the front of `text`.
pub(crate) fn next_char(text: &str) -> Option<(Option<char>, &str)> {
    let mut chars = text.chars();
    let first = chars.next()?;
    let rest = chars.as_str();
    let escaped = (first == '\\').then(|| after_backslash(rest)).flatten();
    Some(escaped.unwrap_or((Some(first), rest)))
}

fn after_backslash(text: &str) -> Option<(Option<char>, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let c = match letter.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'x' => {
            let (digits, rest) = match rest.strip_prefix('{') {
                Some(inner) => {
                    let end = inner.bytes().take(7).position(|byte| byte == b'}')?;
                    (&inner[..end], &inner[end + 1..])
                }
                None => rest.split_at_checked(2)?,
            };
            if digits.is_empty() {
                return Some((None, rest));
            }
            let code = (digits.chars()).try_fold(0, |code, c| Some(code * 16 + c.to_digit(16)?))?;
            return Some((Some(char::from_u32(code)?), rest));
        }
        c if c.is_ascii_punctuation() => c,
        _ => return None,
    };
    Some((Some(c), rest))
}

/// The characters of `text` that are not part of an escape, with their offsets.
pub(crate) fn bare_chars(text: &str) -> impl Iterator<Item = (usize, char)> + '_ {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            let at = text.len() - rest.len();
            let (c, after) = next_char(rest)?;
            let width = rest.len() - after.len();
            rest = after;
            if let Some(c) = c.filter(|c| c.len_utf8() == width && text[at..].starts_with(*c)) {
                return Some((at, c));
            }
        }
    })
}

/// Splits `text` at its first `separator` that is not escaped, and trims both parts.
pub(crate) fn split_once(text: &str, separator: char) -> Option<(&str, &str)> {
    let (at, _) = bare_chars(text).find(|&(_, c)| c == separator)?;
    Some((text[..at].trim(), text[at + separator.len_utf8()..].trim()))
}

/// Splits `text` at each comma that is neither escaped nor in brackets, and trims the parts.
pub(crate) fn split_list(text: &str) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, c) in bare_chars(text) {
        match c {
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth = depth.saturating_sub(1),
            ',' if depth == 0 => {
                parts.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts
}

/// Whether [`split_list`] gives `c` a meaning.
pub(crate) fn is_list_punctuation(c: char) -> bool {
    matches!(c, ',' | '(' | ')' | '{' | '}' | '[' | ']')
}
