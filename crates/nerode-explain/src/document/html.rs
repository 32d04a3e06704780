//! Solutions as one HTML page, with no script and no other file.
//!
//! A picture stays beside the text from its own heading up to the next heading that has a picture.

use std::fmt::{self, Formatter};

use super::text::{Role, Span};
use super::{Block, NO_FIGURE, Solution, Text};
use crate::Picture;
use crate::escape::{subscripted, xml};

pub(super) fn write(f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
    let (title, style) = (xml(solution.title), include_str!("page.css"));
    writeln!(
        f,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<h1>{title}</h1>"#
    )?;
    let mut section: Vec<&Block> = Vec::new();
    for part in (solution.blocks).chunk_by(|_, next| !matches!(next, Block::Heading(_))) {
        if part.iter().any(|block| matches!(block, Block::Figure(_))) {
            write_section(f, &section)?;
            section.clear();
        }
        section.extend(part);
    }
    write_section(f, &section)?;
    writeln!(f, "</body>\n</html>")
}

fn write_section(f: &mut Formatter<'_>, blocks: &[&Block]) -> fmt::Result {
    writeln!(f, r#"<section><div class="steps">"#)?;
    let mut figures = String::new();
    for block in blocks {
        match block {
            Block::Heading(text) => writeln!(f, "<h2>{}</h2>", inline(text))?,
            Block::Paragraph(text) => writeln!(f, "<p>{}</p>", inline(text))?,
            Block::Table(table) => {
                let header = row("th", &table.header);
                writeln!(f, r#"<table class="ruled"><thead>{header}</thead><tbody>"#)?;
                for cells in &table.rows {
                    writeln!(f, "{}", row("td", cells))?;
                }
                writeln!(f, "</tbody></table>")?;
            }
            Block::Equations(lines) => {
                writeln!(f, r#"<table class="equations">"#)?;
                for sides in lines {
                    writeln!(f, "{}", row("td", sides))?;
                }
                writeln!(f, "</table>")?;
            }
            Block::Figure(diagram) => match diagram.clone().map(Picture::of) {
                Some(Ok(picture)) => figures += &picture.to_svg(),
                _ => figures += &format!("<p>{NO_FIGURE}</p>\n"),
            },
        }
    }
    write!(f, "</div>")?;
    if !figures.is_empty() {
        write!(f, "<aside>\n{figures}</aside>")?;
    }
    writeln!(f, "</section>")
}

fn row(tag: &str, cells: &[Text]) -> String {
    let cell = |text: &Text| format!("<{tag}>{}</{tag}>", inline(text));
    format!("<tr>{}</tr>", cells.iter().map(cell).collect::<String>())
}

fn inline(text: &Text) -> String {
    let runs = text.runs().map(|(is_math, run)| {
        let markup: String = run.iter().map(span).collect();
        match is_math {
            true => format!(r#"<span class="math">{markup}</span>"#),
            false => markup,
        }
    });
    runs.collect()
}

fn span(Span { role, content }: &Span) -> String {
    match (role, subscripted(content)) {
        (Role::Prose, _) => xml(content),
        (Role::Name, Some((letter, digits))) if !digits.is_empty() => {
            format!("<i>{letter}</i><sub>{digits}</sub>")
        }
        (Role::Subscript, _) => format!("<sub>{}</sub>", italics(content)),
        // The asterisk of a text font is raised already.
        (Role::Superscript, _) if content != "*" => format!("<sup>{}</sup>", italics(content)),
        _ => italics(content),
    }
}

/// Sets the Latin letters of `text` in italics, and nothing else.
fn italics(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let runs = chars.chunk_by(|a, b| a.is_ascii_alphabetic() == b.is_ascii_alphabetic());
    let markup = runs.map(|run| match xml(&String::from_iter(run)) {
        letters if run[0].is_ascii_alphabetic() => format!("<i>{letters}</i>"),
        others => others,
    });
    markup.collect()
}
