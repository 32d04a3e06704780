//! Finding the header among the titles above a table.
//!
//! The header stands above the first row that is marked initial or final. A corner such as `state`
//! gives it away. Failing that, it is the first row that is wide enough and is followed by a row
//! that names states.

use hashbrown::HashMap;

use super::grid::{Cell, OPENING_LINES, Row};
use super::notation::{Marks, is_corner, is_nothing, members, only_marks, strip_marks};
use super::turing::is_rules_header;
use crate::escape::split_once;

pub(super) fn find_header(rows: &[Row<'_>]) -> Option<usize> {
    let opening = &rows[..rows.len().min(OPENING_LINES)];
    if let Some(index) = opening.iter().position(|row| is_rules_header(row)) {
        return Some(index);
    }
    let first_marked = opening.iter().position(|row| is_marked(row));
    let candidates = &opening[..first_marked.unwrap_or(opening.len())];
    let has_corner = |row: &Row<'_>| words(row).next().is_some_and(is_corner);
    let needed = words(&rows[first_marked.unwrap_or(rows.len().checked_sub(1)?)]).count();
    let is_wide = |row: &Row<'_>| words(row).count() >= needed.min(2);
    if let Some(index) = candidates
        .iter()
        .rposition(|row| has_corner(row) && is_wide(row))
    {
        return Some(index);
    }

    let mut names: HashMap<&str, usize> = HashMap::new();
    for name in rows.iter().filter_map(|row| name(row)) {
        *names.entry(name).or_default() += 1;
    }
    let names_states = |cell: &str| {
        let target = split_once(cell, '/').map_or(cell, |(target, _)| target);
        is_nothing(cell)
            || names.contains_key(cell)
            || members(target).iter().any(|m| names.contains_key(m))
    };
    let is_state_row = |index: usize| {
        let mut cells = words(&rows[index]).skip(1).peekable();
        let is_bare_name = cells.peek().is_none() && !rows[index][0].text.is_empty();
        let is_unique = name(&rows[index]).is_some_and(|name| names[name] == 1);
        Some(index) == first_marked
            || (is_unique && ((is_bare_name && needed > 2) || cells.any(names_states)))
    };
    (0..candidates.len().min(rows.len() - 1)).find(|&index| {
        let width = words(&rows[index]).count();
        let is_title = width == 1 && rows[index].len() == 1 && needed != 2;
        width + 1 >= needed && !is_title && is_state_row(index + 1)
    })
}

/// Moves the column `state` to the front, if it has the marked names and follows another column.
pub(super) fn bring_states_to_front(rows: &mut [Row<'_>]) {
    let corner = |(index, row): (usize, &Row<'_>)| {
        Some((index, row.iter().position(|cell| is_corner(&cell.text))?))
    };
    let Some((index, column)) = rows.iter().take(OPENING_LINES).enumerate().find_map(corner) else {
        return;
    };
    let is_marked_name =
        |cell: &Cell<'_>| strip_marks(&cell.text).0.initial && only_marks(&cell.text).is_none();
    if words(&rows[index][..column]).next().is_some()
        && rows[index..]
            .iter()
            .filter_map(|row| row.get(column))
            .any(is_marked_name)
    {
        for row in &mut rows[index..] {
            if row.len() <= column {
                // It names no state, and an empty first cell will have it refused.
                row.insert(
                    0,
                    Cell {
                        at: row[0].at,
                        ..Cell::default()
                    },
                );
                continue;
            }
            row[..=column].rotate_right(1);
            while row.pop_if(|cell| cell.text.is_empty()).is_some() {}
        }
    }
}

/// The cells that hold more than marks.
fn words<'r>(row: &'r [Cell<'_>]) -> impl Iterator<Item = &'r str> {
    let texts = row.iter().map(|cell| &*cell.text);
    texts.filter(|text| !text.is_empty() && only_marks(text).is_none())
}

fn name<'r>(row: &'r [Cell<'_>]) -> Option<&'r str> {
    let name = strip_marks(words(row).next()?).1;
    Some(split_once(name, '/').map_or(name, |(name, _)| name))
}

/// A header may have `*` or `>` among its symbols, and a title may be `**bold**`.
fn is_marked(row: &[Cell<'_>]) -> bool {
    let Some(first) = words(row).next() else {
        return false;
    };
    let has_loose_mark = || row.iter().any(|cell| only_marks(&cell.text).is_some());
    let is_bold = first.starts_with("**");
    let is_cornerless = row[0].text.is_empty() && only_marks(&row[1].text).is_none();
    !is_corner(first)
        && !is_bold
        && (strip_marks(first).0 != Marks::default() || (has_loose_mark() && !is_cornerless))
}
