//! The four ways to write rows of cells, and the escapes that keep a name from being misread.

use std::borrow::Cow;
use std::io;

use nerode_alphabet::Label;
use unicode_width::UnicodeWidthStr;

use super::notation::{
    is_corner, is_nothing, is_output_title, open_brackets, setting, strip_marks,
};
use super::turing::is_rule_title;
use crate::escape::{escape, is_list_punctuation};
use crate::label;
use crate::sink::Sink;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Tabs,
    Aligned,
    Csv,
    Markdown,
}

/// The cells of one row, in one buffer that is used again for the next.
#[derive(Default)]
pub(super) struct RowBuffer {
    text: String,
    ends: Vec<usize>,
}

impl RowBuffer {
    #[inline]
    pub(super) fn push(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    #[inline]
    pub(super) fn end_cell(&mut self) -> &mut Self {
        self.ends.push(self.text.len());
        self
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        let mut start = 0;
        (self.ends.iter()).map(move |&end| &self.text[std::mem::replace(&mut start, end)..end])
    }

    fn clear(&mut self) -> &mut Self {
        self.text.clear();
        self.ends.clear();
        self
    }
}

/// Where a name will stand.
#[derive(Clone, Copy)]
pub(super) struct Escapes {
    pub(super) style: Style,
    /// Whether it may stand in a list such as `{p,q}`.
    pub(super) in_lists: bool,
    /// Whether it may stand on a line with no separator to show the style.
    pub(super) alone: bool,
}

impl Escapes {
    pub(super) fn name<'n>(self, name: &'n str) -> Cow<'n, str> {
        let is_reserved = is_nothing(name) || is_corner(name) || setting(name).is_some();
        let is_special = self.special_in(name);
        escape(name, |at, c| (at == 0 && is_reserved) || is_special(at, c))
    }

    pub(super) fn label(self, label: &Label) -> String {
        let name = label
            .as_letter()
            .map(|letter| letter.to_string())
            .unwrap_or_default();
        let is_reserved = is_output_title(&name) || is_rule_title(&name);
        let is_special = self.special_in(&name);
        let is_class = label.len() > 1;
        label::spell(label, |at, c| match c {
            _ if is_class => "{}()|;,\"/".contains(c) || c == '│',
            _ => (at == 0 && is_reserved) || is_special(at, c),
        })
    }

    fn special_in(self, name: &str) -> impl Fn(usize, char) -> bool {
        // The name's own backslashes will be doubled, and so will protect no sign after them.
        let last_part = name.rsplit('\\').next().unwrap_or(name);
        let is_marked = [name, last_part]
            .iter()
            .any(|part| strip_marks(part).1 != *part);
        let is_loose = self.alone || self.style == Style::Aligned;
        let is_unbalanced = open_brackets(name) != 0;
        move |at, c| {
            let is_last = at + c.len_utf8() == name.len();
            // A spreadsheet that splits at semicolons starts a cell after each.
            let starts_cell = at == 0 || name.as_bytes().get(at - 1) == Some(&b';');
            match c {
                '/' | '─'..='╿' => true,
                '=' | '+' | '-' | '@' | '"' if starts_cell => true,
                '#' | '`' | '\'' | '<' | ':' | '|' if at == 0 => true,
                _ if is_marked && (at == 0 || is_last) && !c.is_alphanumeric() => true,
                ' ' | '|' | ';' | '"' => is_loose,
                ',' if self.alone || (is_loose && (at == 0 || is_last)) => true,
                c => is_list_punctuation(c) && (self.in_lists || is_unbalanced),
            }
        }
    }
}

impl Style {
    /// A spreadsheet would take a cell that starts with `-` for a formula.
    pub(super) fn arrow(self) -> &'static str {
        if self == Style::Csv { "→" } else { "->" }
    }

    pub(super) fn nothing(self) -> &'static str {
        if self == Style::Csv { "" } else { "-" }
    }

    /// Writes `settings`, then `count` rows that `fill` makes from their numbers. Row 0 is the
    /// header.
    pub(super) fn write(
        self,
        sink: &mut Sink<'_>,
        settings: &[String],
        count: usize,
        mut fill: impl FnMut(usize, &mut RowBuffer),
    ) -> io::Result<()> {
        let (mut row, mut widths) = (RowBuffer::default(), Vec::new());
        match self {
            // Without the mark, Excel reads the file in a legacy code page.
            Style::Csv => sink.put(["\u{FEFF}"])?,
            Style::Aligned => (0..count).for_each(|index| {
                fill(index, row.clear());
                widths.resize(row.ends.len(), 0);
                for (width, cell) in widths.iter_mut().zip(row.cells()) {
                    *width = cell.width().max(*width);
                }
            }),
            Style::Tabs | Style::Markdown => {}
        }
        for setting in settings {
            let end = if self == Style::Markdown {
                "\n\n"
            } else {
                "\n"
            };
            sink.put([&self.quote(setting), end])?;
        }
        for index in 0..count {
            fill(index, row.clear());
            self.write_row(sink, &row, &widths)?;
            if index == 0 && self == Style::Markdown {
                sink.put([&"|---".repeat(row.ends.len()), "|\n"])?;
            }
        }
        Ok(())
    }

    fn write_row(self, sink: &mut Sink<'_>, row: &RowBuffer, widths: &[usize]) -> io::Result<()> {
        for (column, cell) in row.cells().enumerate() {
            let is_last = column + 1 == row.ends.len();
            match self {
                Style::Tabs => sink.put([cell, if is_last { "\n" } else { "\t" }])?,
                Style::Csv => sink.put([&self.quote(cell), if is_last { "\n" } else { "," }])?,
                Style::Markdown => {
                    sink.put(["| ", &self.quote(cell), if is_last { " |\n" } else { " " }])?;
                }
                Style::Aligned if is_last => sink.put([cell, "\n"])?,
                Style::Aligned => {
                    sink.put([cell])?;
                    (cell.width()..widths[column] + 2).try_for_each(|_| sink.put([" "]))?;
                }
            }
        }
        Ok(())
    }

    fn quote(self, cell: &str) -> Cow<'_, str> {
        let is_markup = |c: char| "\\`*_[]<|&$~".contains(c);
        match self {
            Style::Csv if cell.contains([',', ';', '"', '(', ')', '{', '}']) => {
                format!("\"{}\"", cell.replace('"', "\"\"")).into()
            }
            Style::Markdown if cell.contains(is_markup) => {
                let escaped = |c| is_markup(c).then_some('\\').into_iter().chain([c]);
                cell.chars().flat_map(escaped).collect()
            }
            _ => cell.into(),
        }
    }
}
