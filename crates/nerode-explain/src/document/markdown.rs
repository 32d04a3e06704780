//! Solutions as Markdown. Users' text is only ever in formulas, and a formula is a code span, in
//! which nothing is markup.

use std::fmt::{self, Formatter};

use super::terminal::{column_widths, equations, padded};
use super::text::plain;
use super::{Block, NO_FIGURE, Solution, Table, Text};
use crate::picture::mermaid;

pub(super) fn write(f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
    writeln!(f, "# {}", prose(solution.title))?;
    for block in &solution.blocks {
        writeln!(f)?;
        match block {
            Block::Heading(text) => writeln!(f, "## {}", inline(text))?,
            Block::Paragraph(text) => writeln!(f, "{}", inline(text))?,
            Block::Table(table) => write_table(f, table)?,
            Block::Equations(lines) => {
                let body = Vec::from_iter(equations(lines)).join("\n");
                let fence = backticks(&body, 3);
                writeln!(f, "{fence}text\n{body}\n{fence}")?;
            }
            Block::Figure(Some(diagram)) => {
                writeln!(f, "```mermaid")?;
                mermaid::write(f, diagram)?;
                writeln!(f, "```")?;
            }
            Block::Figure(None) => writeln!(f, "{NO_FIGURE}")?,
        }
    }
    Ok(())
}

fn write_table(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    let mut cells = table.cells(|cell| match cell.plain() {
        bare if bare
            .chars()
            .all(|c| c.is_alphanumeric() || " {}(),→∅≡".contains(c)) =>
        {
            bare
        }
        _ => inline(cell).replace('|', r"\|"),
    });
    let widths = column_widths(&cells);
    cells.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
    for row in cells {
        writeln!(f, "| {} |", padded(&row, &widths).join(" | "))?;
    }
    Ok(())
}

fn inline(text: &Text) -> String {
    let runs = text.runs().map(|(is_math, run)| match is_math {
        true => code(&plain(run)),
        false => prose(&plain(run)),
    });
    runs.collect()
}

fn prose(text: &str) -> String {
    text.replace('*', r"\*")
}

fn code(text: &str) -> String {
    let fence = backticks(text, 1);
    let space = if fence.len() > 1 || text.is_empty() {
        " "
    } else {
        ""
    };
    format!("{fence}{space}{text}{space}{fence}")
}

/// A run of at least `least` backticks that nothing in `text` can close.
fn backticks(text: &str, least: usize) -> String {
    let runs = text.split(|c| c != '`').map(|run| run.len() + 1);
    "`".repeat(runs.fold(least, usize::max))
}
