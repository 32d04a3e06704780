//! Solutions as a whole LaTeX document, which needs only packages that every installation has.

use std::fmt::{self, Formatter};

use super::terminal::column_widths;
use super::text::{Role, Span, plain};
use super::{Block, NO_FIGURE, Solution, Text};
use crate::Picture;
use crate::escape::{latex, latex_symbol, subscripted};

/// About how many characters fit in a line, and how many lines of a table on a page.
const LINE_LENGTH: usize = 84;
const PAGE_LINES: usize = 40;
/// No column is wrapped to fewer characters than this.
const NARROWEST: usize = 20;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[a4paper, margin=2.5cm]{geometry}
\usepackage{amsmath, array, booktabs, tikz}
\usetikzlibrary{automata, shapes.geometric}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\sloppy
% Centres a table or a picture, and shrinks it if it is larger than the page.
\newsavebox{\fitbox}
\newenvironment{fitted}{\begin{lrbox}{\fitbox}}{\end{lrbox}%
  \ifdim\wd\fitbox>\linewidth\sbox{\fitbox}{\resizebox{\linewidth}{!}{\usebox{\fitbox}}}\fi
  \ifdim\dimexpr\ht\fitbox+\dp\fitbox\relax>0.9\textheight
    \sbox{\fitbox}{\resizebox*{!}{0.9\textheight}{\usebox{\fitbox}}}\fi
  \begin{center}\usebox{\fitbox}\end{center}}
\begin{document}";

pub(super) fn write(f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
    writeln!(f, "{PREAMBLE}\n\n\\section*{{{}}}", latex(solution.title))?;
    for block in &solution.blocks {
        writeln!(f)?;
        match block {
            Block::Heading(text) => writeln!(f, r"\subsection*{{{}}}", inline(text))?,
            Block::Paragraph(text) => writeln!(f, "{}", inline(text))?,
            Block::Table(table) => write_rows(f, Some(&table.header), &table.rows)?,
            Block::Equations(lines) => {
                let rows: Vec<Vec<Text>> = lines.iter().map(|sides| sides.to_vec()).collect();
                write_rows(f, None, &rows)?;
            }
            Block::Figure(diagram) => match diagram.clone().map(Picture::of) {
                Some(Ok(picture)) => {
                    writeln!(f, "\\begin{{fitted}}\n{}\\end{{fitted}}", picture.to_tikz())?;
                }
                _ => writeln!(f, "{NO_FIGURE}")?,
            },
        }
    }
    writeln!(f, "\n\\end{{document}}")
}

/// Writes a ruled table if there is a header, and aligned equations if not. Wide columns wrap, and
/// a long table comes in pieces that each fit a page.
fn write_rows(f: &mut Formatter<'_>, header: Option<&[Text]>, rows: &[Vec<Text>]) -> fmt::Result {
    let all = header.into_iter().chain(rows.iter().map(Vec::as_slice));
    let cells = Vec::from_iter(all.map(|row| row.iter().map(Text::plain).collect()));
    let widths = column_widths(&cells);
    let total = |cap: usize| -> usize { widths.iter().map(|&width| width.min(cap) + 2).sum() };
    let cap = (NARROWEST..LINE_LENGTH).rfind(|&cap| total(cap) <= LINE_LENGTH);
    let cap = cap.unwrap_or(NARROWEST);
    let column = |(index, &width): (usize, &usize)| match (header, index) {
        _ if width > cap => format!(r">{{\raggedright\arraybackslash}}p{{{}em}}", cap * 5 / 9),
        (None, 0) => "r".to_owned(),
        _ => "l".to_owned(),
    };
    let columns: Vec<String> = widths.iter().enumerate().map(column).collect();
    let columns = columns.join(if header.is_some() { "" } else { r"@{\;}" });
    let tallest = widths.iter().fold(1, |lines, w| w.div_ceil(cap).max(lines));
    let line = |row: &[Text]| Vec::from_iter(row.iter().map(inline)).join(" & ");
    for piece in rows.chunks((PAGE_LINES / tallest).max(1)) {
        writeln!(f, r"\begin{{fitted}}\begin{{tabular}}{{{columns}}}")?;
        if let Some(header) = header {
            writeln!(f, "\\toprule\n{} \\\\\n\\midrule", line(header))?;
        }
        for row in piece {
            writeln!(f, r"{} \\", line(row))?;
        }
        let rule = header.map_or("", |_| "\\bottomrule\n");
        writeln!(f, r"{rule}\end{{tabular}}\end{{fitted}}")?;
    }
    Ok(())
}

fn inline(text: &Text) -> String {
    let runs = text.runs().map(|(is_math, run)| match is_math {
        true => format!("${}$", formula(run)),
        false => latex(&plain(run)),
    });
    runs.collect()
}

fn formula(spans: &[Span]) -> String {
    let mut out = String::new();
    let mut raised = false;
    for Span { role, content } in spans {
        out += &match role {
            Role::Notation => notation(content),
            Role::Subscript => format!("_{{{}}}", name(content)),
            Role::Superscript if raised => format!("{{}}^{{{}}}", notation(content)),
            Role::Superscript => format!("^{{{}}}", notation(content)),
            Role::Name => name(content),
            Role::Literal | Role::Prose => literal(content),
        };
        raised = *role == Role::Superscript;
    }
    if out.is_empty() { "{}".to_owned() } else { out }
}

fn notation(signs: &str) -> String {
    let sign = |c: char| match (c, latex_symbol(c)) {
        (_, Some(command)) => format!("{command} "),
        ('{' | '}', _) => format!(r"\{c}"),
        ('|', _) => r"\mid ".to_owned(),
        (',', _) => r",\allowbreak ".to_owned(),
        _ => c.to_string(),
    };
    signs.chars().map(sign).collect()
}

fn name(name: &str) -> String {
    match subscripted(name) {
        Some((letter, digits)) if !digits.is_empty() => format!("{{{letter}_{{{digits}}}}}"),
        _ if name.chars().all(|c| "{}(),".contains(c)) => notation(name),
        _ => literal(name),
    }
}

fn literal(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    // A long word may break between its pieces.
    let pieces = chars
        .chunks(NARROWEST / 2)
        .map(|piece| match String::from_iter(piece) {
            one if piece.len() == 1 && piece[0].is_ascii_alphabetic() => one,
            number if piece.iter().all(char::is_ascii_digit) => number,
            word if piece.iter().all(char::is_ascii_alphanumeric) => format!(r"\mathit{{{word}}}"),
            other => format!(r"\text{{{}}}", latex(&other)),
        });
    Vec::from_iter(pieces).join(r"\allowbreak ")
}
