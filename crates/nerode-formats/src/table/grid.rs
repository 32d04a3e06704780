//! Cutting text into rows of cells, and finding out what separates them.

use std::borrow::Cow;

use super::notation::{is_corner, open_brackets, setting};
use crate::ReadError;
use crate::escape::{bare_chars, split_list};
use crate::source::Source;

/// How many lines are looked at to find the separator and the header.
pub(super) const OPENING_LINES: usize = 40;

#[derive(Clone, Default)]
pub(super) struct Cell<'a> {
    /// Trimmed, and without the quoting of CSV or Markdown.
    pub(super) text: Cow<'a, str>,
    pub(super) at: usize,
}

/// Never empty, and its last cell is not empty.
pub(super) type Row<'a> = Vec<Cell<'a>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// A tab, a semicolon or a comma, with the quoting of CSV.
    Delimiter(u8),
    /// `|`, as in Markdown.
    Bar,
    /// Two or more spaces, so that a name may hold single ones.
    Gap,
    /// Any white space.
    Space,
}

impl Separator {
    /// Whether only its place on the line shows which column a cell is in.
    pub(super) fn is_alignment(self) -> bool {
        matches!(self, Separator::Gap | Separator::Space)
    }

    /// The separators that `text` may use, the likeliest first.
    pub(super) fn candidates(text: &str) -> Vec<Separator> {
        const ALL: [Separator; 5] = [
            Separator::Delimiter(b'\t'),
            Separator::Bar,
            Separator::Delimiter(b';'),
            Separator::Delimiter(b','),
            Separator::Gap,
        ];
        let is_table = |line: &&str| !is_decoration(line) && setting(line).is_none();
        let lines: Vec<&str> = text.lines().filter(is_table).take(OPENING_LINES).collect();
        let mut found: Vec<Separator> = ALL
            .into_iter()
            .filter(|separator| {
                let count = lines.iter().filter(|line| separator.is_in(line)).count();
                2 * count >= lines.len() || lines.iter().any(|line| separator.follows_corner(line))
            })
            .collect();
        found.sort_by_key(|separator| !lines.iter().any(|line| separator.follows_corner(line)));
        found.push(Separator::Space);
        found
    }

    fn is_in(self, line: &str) -> bool {
        match self {
            Separator::Delimiter(b',') => split_list(line).len() > 1,
            Separator::Delimiter(byte) => bare_chars(line).any(|(_, c)| c == char::from(byte)),
            Separator::Bar => bare_chars(line).any(|(_, c)| matches!(c, '|' | '│')),
            Separator::Gap | Separator::Space => line.trim().contains("  "),
        }
    }

    fn follows_corner(self, line: &str) -> bool {
        let split = match self {
            Separator::Delimiter(byte) => line.split_once(char::from(byte)),
            Separator::Bar => line.trim_start_matches(['|', ' ']).split_once('|'),
            Separator::Gap | Separator::Space => line.trim_start().split_once("  "),
        };
        split.is_some_and(|(first, _)| is_corner(first.trim_matches([' ', '"'])))
    }

    /// The rows of the source that hold something.
    pub(super) fn split<'a>(self, source: &mut Source<'a>) -> Result<Vec<Row<'a>>, ReadError> {
        let (mut rows, mut bytes, mut rest) = (Vec::<Row<'a>>::new(), 0, source.text);
        while !rest.is_empty() {
            let (line, mut after) = rest.split_once('\n').unwrap_or((rest, ""));
            // No line has more cells than bytes.
            source.check(0, bytes + line.len().min(1 << 24) * size_of::<Cell<'_>>())?;
            let mut row = Vec::with_capacity(rows.last().map_or(0, Vec::len));
            match self {
                _ if is_decoration(line) => {}
                Separator::Delimiter(byte) => after = split_record(source, rest, byte, &mut row)?,
                _ if setting(line).is_some() => row.push(self.cell(source, line)),
                Separator::Bar => split_at_bars(source, line, &mut row),
                Separator::Gap | Separator::Space => self.split_at_spaces(source, line, &mut row),
            }
            while row.pop_if(|cell| cell.text.is_empty()).is_some() {}
            if !row.is_empty() {
                bytes += size_of::<Row<'_>>() + row.capacity() * size_of::<Cell<'_>>();
                rows.push(row);
            }
            rest = after;
        }
        source.hold(bytes)?;
        Ok(rows)
    }

    fn cell<'a>(self, source: &Source<'a>, text: &'a str) -> Cell<'a> {
        let text = text.trim_matches(is_padding);
        let at = source.offset(text);
        let text = match self {
            Separator::Bar => without_markdown(text),
            _ => text.into(),
        };
        Cell { text, at }
    }

    fn split_at_spaces<'a>(self, source: &Source<'a>, line: &'a str, row: &mut Row<'a>) {
        let (mut rest, mut any_quoted) = (line.trim_matches(is_padding), false);
        while !rest.is_empty() {
            if let Some((cell, after)) = quoted_cell(source, rest) {
                row.push(cell);
                (rest, any_quoted) = (after.trim_start_matches(is_padding), true);
                continue;
            }
            let split = match self {
                Separator::Gap => rest.split_once("  "),
                _ => rest.split_once(char::is_whitespace),
            };
            let (text, after) = split.unwrap_or((rest, ""));
            if !matches!(text, "|" | "||" | "│") {
                row.push(self.cell(source, text));
            }
            rest = after.trim_start_matches(is_padding);
        }
        if self == Separator::Space
            && !any_quoted
            && !row.first().is_some_and(|cell| is_corner(&cell.text))
        {
            rejoin(source, row, |left, right, depth| {
                depth > 0 || (left.ends_with(',') && left != ",") || left == "/" || right == "/"
            });
        }
    }
}

/// White space, and the marks of no width that come with pasted text.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

/// Whether `line` is blank, a comment, or a rule such as `|---|---|`.
fn is_decoration(line: &str) -> bool {
    let is_drawing = |c: char| "-=+|: \t".contains(c) || ('─'..='╿').contains(&c);
    let is_rule = || {
        ["--", "==", "|-", ":-", "─", "═"]
            .iter()
            .any(|dash| line.contains(dash))
    };
    line.trim_start().is_empty()
        || line.starts_with("```")
        || (line.starts_with('#') && line.trim_start_matches('#').starts_with(' '))
        || (line.chars().all(is_drawing) && is_rule())
}

/// Takes one record of CSV from the front of `rest`, and returns what follows it.
fn split_record<'a>(
    source: &Source<'a>,
    mut rest: &'a str,
    delimiter: u8,
    row: &mut Row<'a>,
) -> Result<&'a str, ReadError> {
    let (mut any_quoted, is_end) = (false, |byte: u8| byte == delimiter || byte == b'\n');
    loop {
        let start = rest.trim_start_matches(' ');
        let end = |text: &str| text.bytes().position(is_end).unwrap_or(text.len());
        if let Some((cell, after)) = quoted_cell(source, start) {
            row.push(cell);
            (rest, any_quoted) = (after.trim_start_matches(' '), true);
            if end(rest) > 0 {
                return Err(source.error_in(rest, "there is text after a closing quote"));
            }
        } else if start.starts_with('"') && end(start) > 1 {
            return Err(source.error_in(start, "a quote is not closed"));
        } else {
            let text;
            (text, rest) = start.split_at(end(start));
            row.push(Separator::Delimiter(delimiter).cell(source, text));
        }
        match rest.strip_prefix(char::from(delimiter)) {
            Some(after) => rest = after,
            None => break,
        }
    }
    if delimiter == b',' && !any_quoted && !row.iter().any(|c| matches!(&*c.text, "(" | "{")) {
        rejoin(source, row, |_, _, depth| depth > 0);
    }
    Ok(rest.strip_prefix('\n').unwrap_or(rest))
}

/// Takes a cell in quotes from the front of `text`. A doubled quote stands for one.
fn quoted_cell<'a>(source: &Source<'a>, text: &'a str) -> Option<(Cell<'a>, &'a str)> {
    let inner = text.strip_prefix('"')?;
    let mut end = inner.find('"')?;
    while inner[end + 1..].starts_with('"') {
        end += 2 + inner[end + 2..].find('"')?;
    }
    let cell = inner[..end].trim_matches(is_padding);
    let cell = Cell {
        text: if cell.contains('"') {
            cell.replace("\"\"", "\"").into()
        } else {
            cell.into()
        },
        at: source.offset(text),
    };
    Some((cell, &inner[end + 1..]))
}

/// Puts back together a cell such as `{p, q}`, which was cut at its own separators. `joins` is
/// given two neighbours and the number of brackets that are open between them.
fn rejoin<'a>(source: &Source<'a>, row: &mut Row<'a>, joins: impl Fn(&str, &str, isize) -> bool) {
    let is_balanced = row
        .iter()
        .map(|cell| open_brackets(&cell.text))
        .sum::<isize>()
        == 0;
    let (mut depth, mut left) = (0, None);
    row.dedup_by(|next, kept| {
        let left = left
            .replace(next.text.clone())
            .unwrap_or_else(|| kept.text.clone());
        depth += if is_balanced { open_brackets(&left) } else { 0 };
        let joined = joins(&left, &next.text, depth);
        if joined {
            kept.text = source.text[kept.at..next.at + next.text.len()].into();
        }
        joined
    });
}

/// A line with no bar is prose around the table, and gives no cell.
fn split_at_bars<'a>(source: &Source<'a>, line: &'a str, row: &mut Row<'a>) {
    let (line, mut start) = (line.trim(), 0);
    for (at, bar) in bare_chars(line).filter(|(_, c)| matches!(c, '|' | '│')) {
        if at > 0 {
            row.push(Separator::Bar.cell(source, &line[start..at]));
        }
        start = at + bar.len_utf8();
    }
    if start > 0 {
        row.push(Separator::Bar.cell(source, &line[start..]));
    }
}

/// The text that Markdown shows for a cell.
fn without_markdown(mut text: &str) -> Cow<'_, str> {
    for fence in ["**", "`", "$"] {
        let inner = text.strip_prefix(fence).and_then(|t| t.strip_suffix(fence));
        text = inner.filter(|inner| !inner.is_empty()).unwrap_or(text);
    }
    if !text.contains(['\\', '&', '`']) {
        return text.into();
    }
    const ENTITIES: [(&str, char); 5] = [
        ("&rarr;", '→'),
        ("&gt;", '>'),
        ("&lt;", '<'),
        ("&amp;", '&'),
        ("&epsilon;", 'ε'),
    ];
    let (mut shown, mut chars) = (String::new(), text.chars());
    loop {
        let rest = chars.as_str();
        if let Some((entity, c)) = ENTITIES.iter().find(|(entity, _)| rest.starts_with(entity)) {
            shown.push(*c);
            chars = rest[entity.len()..].chars();
            continue;
        }
        match chars.next() {
            Some('\\')
                if chars
                    .as_str()
                    .starts_with(|c: char| c.is_ascii_punctuation()) =>
            {
                shown.extend(chars.next());
            }
            Some('`') if text.len() > 1 => {}
            Some(c) => shown.push(c),
            None => return shown.into(),
        }
    }
}
