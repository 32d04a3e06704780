//! From rows of cells to a sheet: settings, column titles, and one line for each state.
//!
//! This is where layouts differ: titles, a corner or none, marks in columns of their own, and
//! empty cells that only their alignment shows.

use std::borrow::Cow;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::grid::{Cell, Row, Separator};
use super::header::{bring_states_to_front, find_header};
use super::notation::{Key, Marks, is_corner, is_marks_title, only_marks, setting, strip_marks};
use super::turing::is_rules_header;
use crate::error::Shown;
use crate::source::Source;
use crate::{ReadError, WarningKind};

pub(super) struct Sheet<'a> {
    settings: Vec<(Key, Cell<'a>)>,
    /// The offset of the header.
    pub(super) at: usize,
    /// Whether the lines are the rules of a Turing machine.
    pub(super) holds_rules: bool,
    /// The title of each column after that of the states. None is empty.
    pub(super) titles: Vec<Cell<'a>>,
    pub(super) lines: Vec<Line<'a>>,
}

pub(super) struct Line<'a> {
    pub(super) marks: Marks,
    pub(super) name: Cell<'a>,
    /// One for each title.
    pub(super) cells: Vec<Cell<'a>>,
}

impl<'a> Sheet<'a> {
    /// Returns `None` if, with this separator, no row looks like a header.
    pub(super) fn read(
        source: &mut Source<'a>,
        separator: Separator,
    ) -> Result<Option<Sheet<'a>>, ReadError> {
        let mut rows = separator.split(source)?;
        let mut settings = Vec::new();
        rows.retain(|row| as_setting(row).map(|found| settings.push(found)).is_none());
        if !separator.is_alignment() {
            bring_states_to_front(&mut rows);
        }
        let Some(index) = find_header(&rows) else {
            return Ok(None);
        };
        if separator != Separator::Space && !is_corner(&rows[index][0].text) {
            for row in rows[..index]
                .iter()
                .filter(|row| row.len() >= rows[index].len().max(2))
            {
                source.warn(
                    WarningKind::Ignored,
                    row[0].at,
                    "this row is taken for a title",
                );
            }
        }
        let mut header = rows.drain(..=index).next_back().unwrap_or_default();
        let (at, holds_rules) = (header[0].at, is_rules_header(&header));

        let marks = if holds_rules {
            vec![Marks::default(); rows.len()]
        } else if separator.is_alignment() {
            take_loose_marks(&mut header, &mut rows)
        } else {
            take_mark_columns(&mut header, &mut rows)
        };
        let start = |row: &[Cell<'_>]| places(source, row.get(..1)?, separator).pop();
        let name = rows.first().and_then(|row| start(row));
        if start(&header)
            .zip(name)
            .is_some_and(|(title, name)| title.start > name.end)
            && !is_corner(&header[0].text)
        {
            // The header starts to the right of the names, so its corner is empty.
            header.insert(0, Cell::default());
        }
        let titles = without_corner(source, header, &rows)?;
        let mut sheet = Sheet {
            settings,
            at,
            holds_rules,
            titles,
            lines: Vec::with_capacity(rows.len()),
        };
        source.hold(rows.len().saturating_mul(size_of::<Line<'_>>()))?;
        let places = places(source, &sheet.titles, separator);
        for (row, marks) in rows.into_iter().zip(marks) {
            let line = sheet.line(source, row, marks, separator, &places)?;
            sheet.lines.push(line);
        }
        Ok(Some(sheet))
    }

    /// The values of the lines such as `start: q0` with this key.
    pub(super) fn settings(&self, key: Key) -> impl Iterator<Item = &Cell<'a>> {
        let found = self.settings.iter().filter(move |(other, _)| *other == key);
        found.map(|(_, value)| value)
    }

    fn line(
        &self,
        source: &mut Source<'a>,
        mut cells: Row<'a>,
        mut marks: Marks,
        separator: Separator,
        places: &[Range<usize>],
    ) -> Result<Line<'a>, ReadError> {
        let width = self.titles.len();
        if separator.is_alignment() && (2..=width).contains(&cells.len()) {
            cells = align(source, cells, places)?;
        }
        if let Some(extra) = cells.iter().skip(width + 1).find(|c| !c.text.is_empty()) {
            let cause = format!("the header has no column for {}", Shown(&extra.text));
            return Err(source.error(extra.at, cause));
        }
        let mut name = if cells.is_empty() {
            Cell::default()
        } else {
            cells.remove(0)
        };
        let (own, bare) = strip_marks(&name.text);
        if bare.is_empty() {
            return Err(source.error(name.at, "this row names no state"));
        }
        marks |= own;
        if bare.len() < name.text.len() {
            name.text = Cow::Owned(bare.to_owned());
        }
        if cells.len() < width {
            let rest = &source.text[cells.last().unwrap_or(&name).at..];
            if is_cut_short(rest, separator) {
                let message = "the last row ends early; its other cells are taken to be empty";
                source.warn(WarningKind::Assumed, name.at, message);
            }
            source.hold((width - cells.len()) * size_of::<Cell<'_>>())?;
        }
        let empty = Cell {
            at: name.at,
            ..Cell::default()
        };
        cells.resize(width, empty);
        source.tick(width)?;
        Ok(Line { marks, name, cells })
    }
}

/// Whether the text ends within the cell that `rest` starts with.
fn is_cut_short(rest: &str, separator: Separator) -> bool {
    !rest.contains(|c| match separator {
        Separator::Delimiter(byte) => c == '\n' || c == char::from(byte),
        _ => c == '\n' || c == '|',
    })
}

/// A spreadsheet may have put the value, or each of several, in a cell of its own.
fn as_setting<'a>(row: &[Cell<'a>]) -> Option<(Key, Cell<'a>)> {
    let (key, value) = setting(&row[0].text)?;
    let others = row[1..].iter().map(|cell| &*cell.text);
    let values: Vec<&str> = [value]
        .into_iter()
        .chain(others)
        .filter(|v| !v.is_empty())
        .collect();
    let text = values.join(",").into();
    Some((
        key,
        Cell {
            text,
            at: row[0].at,
        },
    ))
}

/// Removes the cells that hold only marks from aligned rows, and returns each row's marks.
fn take_loose_marks(header: &mut Row<'_>, rows: &mut [Row<'_>]) -> Vec<Marks> {
    let mut any = false;
    let take = |row: &mut Row<'_>| {
        let mut marks = Marks::default();
        if row.len() > 1 {
            row.retain(|cell| only_marks(&cell.text).map(|found| marks |= found).is_none());
        }
        any |= marks != Marks::default();
        marks
    };
    let marks = rows.iter_mut().map(take).collect();
    if any && rows.iter().all(|row| row.len() < header.len()) {
        header.retain(|title| !is_marks_title(&title.text));
    }
    marks
}

/// Removes the columns that hold only marks, and the empty ones that have no title. Returns each
/// row's marks.
fn take_mark_columns(header: &mut Row<'_>, rows: &mut [Row<'_>]) -> Vec<Marks> {
    let width = rows.iter().map(Vec::len).fold(header.len(), usize::max);
    let (mut has_marks, mut has_words) = (vec![false; width], vec![false; width]);
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        if !has_words[column] && !cell.text.is_empty() {
            let is_mark = only_marks(&cell.text).is_some();
            (has_marks[column], has_words[column]) = (is_mark, !is_mark);
        }
    }
    let title = |column: usize| header.get(column).map_or("", |cell| &cell.text);
    let first_word = has_words.iter().position(|&has| has).unwrap_or(0);
    let is_dropped = |column: usize| {
        let is_margin = title(column).is_empty() || column < first_word;
        !has_words[column] && (has_marks[column] || is_margin)
    };
    let dropped: Vec<bool> = (0..width).map(is_dropped).collect();
    let mut marks = vec![Marks::default(); rows.len()];
    if !dropped.contains(&true) {
        return marks;
    }
    for (row, marks) in rows.iter_mut().zip(&mut marks) {
        let mut dropped = dropped.iter();
        row.retain(|cell| {
            let drop = dropped.next() == Some(&true);
            *marks |= only_marks(&cell.text).filter(|_| drop).unwrap_or_default();
            !drop
        });
    }
    // A header that starts at the margin has no cells of its own over these columns.
    let is_spare =
        |title: &str| title.is_empty() || is_marks_title(title) || only_marks(title).is_some();
    let mut dropped = dropped.iter();
    header.retain(|title| !(dropped.next() == Some(&true) && is_spare(&title.text)));
    if header.len() > 1 && is_corner(&header[0].text) && header[1].text.is_empty() {
        header.remove(1);
    }
    marks
}

/// The titles of the columns after that of the states.
fn without_corner<'a>(
    source: &Source<'_>,
    mut header: Row<'a>,
    rows: &[Row<'_>],
) -> Result<Row<'a>, ReadError> {
    let Some(first) = header.first() else {
        return Ok(header);
    };
    let wider = rows.iter().filter(|row| row.len() > header.len()).count();
    let as_wide = rows.iter().filter(|row| row.len() == header.len()).count();
    // A digit, or the letter before the next title, is a symbol rather than a corner.
    let is_symbol = match (
        first.text.as_bytes(),
        header.get(1).map(|c| c.text.as_bytes()),
    ) {
        (&[one], Some(&[next])) if one.is_ascii_alphabetic() => one + 1 == next,
        (&[one], _) => one.is_ascii_digit(),
        _ => false,
    };
    if first.text.is_empty() || is_corner(&first.text) || (wider == 0 && !is_symbol) {
        header.remove(0);
    } else if wider == 0 || (wider < as_wide && !is_symbol) {
        let cause = format!(
            "the rows do not show whether {} is a symbol or the title of the states; start the \
             header with `state`",
            Shown(&first.text)
        );
        return Err(source.error(first.at, cause));
    }
    match header.iter().find(|title| title.text.is_empty()) {
        Some(title) => Err(source.error(title.at, "this column has no symbol")),
        None => Ok(header),
    }
}

/// The screen columns that each of `cells` covers. They are of one line, in order.
fn places(source: &Source<'_>, cells: &[Cell<'_>], separator: Separator) -> Vec<Range<usize>> {
    let Some(first) = cells.first().filter(|_| separator.is_alignment()) else {
        return Vec::new();
    };
    let mut from = source.text[..first.at].rfind('\n').map_or(0, |at| at + 1);
    let mut column = 0;
    let place = |cell: &Cell<'_>| {
        let passed = &source.text[std::mem::replace(&mut from, cell.at)..cell.at];
        column += passed.width();
        // Tabs have no fixed width, so they show no alignment.
        (!passed.contains('\t')).then(|| column..column + cell.text.width())
    };
    cells.iter().map_while(place).collect()
}

/// Puts the cells of a short row under the titles that they overlap.
fn align<'a>(
    source: &Source<'a>,
    row: Row<'a>,
    titles: &[Range<usize>],
) -> Result<Row<'a>, ReadError> {
    let mut own = places(source, &row, Separator::Space).into_iter().skip(1);
    let mut cells = row.into_iter();
    let mut aligned = Vec::from_iter(cells.next());
    for cell in cells {
        let under = own.next().and_then(|place| {
            let first = titles.partition_point(|title| title.end <= place.start);
            let past = titles.partition_point(|title| title.start < place.end);
            (past == first + 1 && past >= aligned.len()).then_some(past)
        });
        let Some(column) = under else {
            let cause = format!(
                "this row has too few cells, and {} is not under one symbol; write `-` for no move",
                Shown(&cell.text)
            );
            return Err(source.error(cell.at, cause));
        };
        aligned.resize(
            column,
            Cell {
                at: cell.at,
                ..Cell::default()
            },
        );
        aligned.push(cell);
    }
    Ok(aligned)
}
