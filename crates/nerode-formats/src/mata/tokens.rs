//! Lines and tokens of a `.mata` file, as slices of its text.

use std::borrow::Cow;

/// The trimmed lines that are not empty. A backslash at the end of a line continues it.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.filter_map(move |end| {
        let line = &text[start..end];
        if line.ends_with('\\') && end < text.len() && !line.starts_with('#') {
            return None;
        }
        start = end + 1;
        Some(line.trim_ascii()).filter(|line| !line.is_empty())
    })
}

/// Drops the blanks and line continuations at both ends.
pub(super) fn trim(mut text: &str) -> &str {
    while let Some(rest) = text.trim_ascii_start().strip_prefix("\\\n") {
        text = rest;
    }
    loop {
        text = text.trim_ascii_start();
        let kept = text.trim_ascii_end();
        match kept.strip_suffix('\\') {
            Some(rest) if text[kept.len()..].starts_with('\n') => text = rest,
            _ => return kept,
        }
    }
}

/// Splits the first token, with its quotes, from trimmed `text`. It ends at a blank or where
/// `ends` says. Returns `None` if a quote is not closed.
#[inline]
pub(super) fn split_first(text: &str, ends: impl Fn(u8) -> bool) -> Option<(&str, &str)> {
    let bytes = text.as_bytes();
    let mut end = 0;
    if bytes.first() == Some(&b'"') {
        end = 1;
        while *bytes.get(end)? != b'"' {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        end += 1;
    } else {
        while end < bytes.len() && !bytes[end].is_ascii_whitespace() && !ends(bytes[end]) {
            end += 1;
        }
        end -= usize::from(end > 0 && bytes[end - 1..].starts_with(b"\\\n"));
    }
    Some((&text[..end], trim(&text[end..])))
}

/// Splits a transition into its source, its label and its target.
#[inline]
pub(super) fn split_transition(line: &str) -> Option<[&str; 3]> {
    let (source, rest) = split_first(line, |_| false)?;
    let target_start = if rest.ends_with('"') {
        let mut last = rest;
        while let (_, after) = split_first(last, |_| false)?
            && !after.is_empty()
        {
            last = after;
        }
        rest.len() - last.len()
    } else {
        rest.bytes().rposition(|byte| byte.is_ascii_whitespace())? + 1
    };
    let (label, target) = rest.split_at(target_start);
    Some([source, trim(label), target]).filter(|[_, label, _]| !label.is_empty())
}

/// The name that `token` stands for.
#[inline]
pub(super) fn unquote(token: &str) -> Cow<'_, str> {
    let Some(inner) = token.strip_prefix('"').and_then(|t| t.strip_suffix('"')) else {
        return Cow::Borrowed(token);
    };
    let mut chars = inner.chars().peekable();
    let next = || match chars.next()? {
        '\\' => chars.next_if(|c| matches!(c, '"' | '\\')).or(Some('\\')),
        c => Some(c),
    };
    std::iter::from_fn(next).collect()
}

/// The token that stands for `name`, which has no line break.
pub(super) fn quote(name: &str) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_alphanumeric() || "_-+.,'=<>*/:;".contains(c);
    if !name.is_empty() && name.chars().all(is_plain) && !matches!(name, "true" | "false") {
        return Cow::Borrowed(name);
    }
    format!("\"{}\"", name.replace('\\', r"\\").replace('"', "\\\"")).into()
}
