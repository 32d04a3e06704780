//! Solutions as plain text.

use std::fmt::{self, Formatter};

use unicode_width::UnicodeWidthStr;

use super::text::plain;
use super::{Block, Solution, Text};

const WIDTH: usize = 80;

pub(super) fn write(f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
    writeln!(
        f,
        "{}\n{}",
        solution.title,
        "=".repeat(solution.title.width())
    )?;
    for block in &solution.blocks {
        let lines = match block {
            Block::Heading(text) => vec![text.plain(), "-".repeat(text.plain().width())],
            Block::Paragraph(text) => wrapped(text),
            Block::Table(table) => {
                let mut cells = table.cells(Text::plain);
                let widths = column_widths(&cells);
                cells.insert(1, widths.iter().map(|&width| "─".repeat(width)).collect());
                let line = |row: &Vec<String>| format!("  {}", padded(row, &widths).join("  "));
                cells.iter().map(line).collect()
            }
            Block::Equations(lines) => Vec::from_iter(equations(lines).map(|l| format!("  {l}"))),
            Block::Figure(_) => continue,
        };
        writeln!(f)?;
        for line in lines {
            writeln!(f, "{}", line.trim_end())?;
        }
    }
    Ok(())
}

/// Breaks a paragraph at the spaces of its prose, never within a formula.
fn wrapped(text: &Text) -> Vec<String> {
    // Plain text holds no newline, so one can mark the places that allow a break.
    let marked = text.runs().map(|(is_math, run)| match is_math {
        true => plain(run),
        false => plain(run).replace(' ', "\n"),
    });
    let mut lines: Vec<String> = Vec::new();
    for word in marked.collect::<String>().lines() {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < WIDTH => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

pub(super) fn equations(lines: &[[Text; 2]]) -> impl Iterator<Item = String> {
    let cells = Vec::from_iter(lines.iter().map(|l| l.iter().map(Text::plain).collect()));
    let widths = column_widths(&cells);
    (cells.into_iter()).map(move |row| padded(&row, &widths).join(" ").trim_end().to_owned())
}

pub(crate) fn column_widths(cells: &[Vec<String>]) -> Vec<usize> {
    let widest = |column: usize| {
        cells
            .iter()
            .map(|row| row[column].width())
            .fold(1, usize::max)
    };
    (0..cells.first().map_or(0, Vec::len)).map(widest).collect()
}

pub(crate) fn padded(row: &[String], widths: &[usize]) -> Vec<String> {
    let pad = |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width - cell.width());
    row.iter().zip(widths).map(pad).collect()
}
