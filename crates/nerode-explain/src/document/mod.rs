//! The document that a worked solution is, and one renderer for each format.

mod html;
mod latex;
mod markdown;
pub(crate) mod terminal;
mod text;

use std::fmt;

use serde_json::{Map, Value};

pub(crate) use text::{Role, Text, text};

use crate::ExplainError;
use crate::picture::Diagram;

/// The most bytes of text in a solution.
const MAX_LENGTH: usize = 300_000;
const NO_FIGURE: &str = "This automaton is too large to draw.";

/// A worked solution: what the method does, its steps and the result.
///
/// An [`Explainer`](crate::Explainer) makes one. It displays as [`Format::Text`].
#[derive(Clone, Debug)]
pub struct Solution {
    algorithm: &'static str,
    title: &'static str,
    blocks: Vec<Block>,
    /// The steps as data, and the other members of the JSON object.
    steps: Vec<Value>,
    data: Map<String, Value>,
    length: usize,
}

/// A way to write a [`Solution`] down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain text for a terminal, with tables and no pictures.
    #[default]
    Text,
    /// GitHub's Markdown, with pictures in Mermaid.
    Markdown,
    /// A whole document for pdfLaTeX, with pictures in TikZ.
    Latex,
    /// One page that needs no other file, with pictures beside the steps.
    Html,
    /// One object that holds the input, the steps and the result as data.
    Json,
}

#[derive(Clone, Debug)]
enum Block {
    Heading(Text),
    Paragraph(Text),
    Table(Table),
    /// Lines of a left and a right side, which starts with the sign that they line up on.
    Equations(Vec<[Text; 2]>),
    /// `None` stands for an automaton that is too large to draw.
    Figure(Option<Diagram>),
}

/// A header and rows, which all have one length.
#[derive(Clone, Debug)]
struct Table {
    header: Vec<Text>,
    rows: Vec<Vec<Text>>,
}

impl Solution {
    /// Writes the solution in `format`. The result ends with a newline.
    pub fn render(&self, format: Format) -> String {
        let write = |f: &mut fmt::Formatter<'_>| match format {
            Format::Text => terminal::write(f, self),
            Format::Markdown => markdown::write(f, self),
            Format::Latex => latex::write(f, self),
            Format::Html => html::write(f, self),
            Format::Json => writeln!(f, "{:#}", self.to_json()),
        };
        fmt::from_fn(write).to_string()
    }

    fn to_json(&self) -> Value {
        let mut object = Value::Object(self.data.clone());
        object["algorithm"] = self.algorithm.into();
        object["steps"] = self.steps.clone().into();
        // Otherwise the order would depend on the features that other crates give `serde_json`.
        object.sort_all_objects();
        object
    }

    /// Starts a solution, with `method` to say what the algorithm does.
    pub(crate) fn new(algorithm: &'static str, title: &'static str, method: Text) -> Solution {
        Solution {
            algorithm,
            title,
            blocks: vec![Block::Paragraph(method)],
            steps: Vec::new(),
            data: Map::new(),
            length: 0,
        }
    }

    pub(crate) fn heading(&mut self, heading: impl Into<Text>) {
        self.blocks.push(Block::Heading(heading.into()));
    }

    pub(crate) fn say(&mut self, paragraph: impl Into<Text>) {
        self.blocks.push(Block::Paragraph(paragraph.into()));
    }

    /// Adds a table, unless it has no row. Short rows are filled with blank cells.
    pub(crate) fn table(
        &mut self,
        header: impl IntoIterator<Item = impl Into<Text>>,
        rows: impl IntoIterator<Item = impl Into<Vec<Text>>>,
    ) -> Result<(), ExplainError> {
        let header: Vec<Text> = header.into_iter().map(Into::into).collect();
        let mut table = Table {
            header,
            rows: Vec::new(),
        };
        for row in rows {
            let mut row: Vec<Text> = row.into();
            row.resize(table.header.len(), Text::default());
            self.count(&row)?;
            table.rows.push(row);
        }
        if !table.rows.is_empty() {
            self.blocks.push(Block::Table(table));
        }
        Ok(())
    }

    pub(crate) fn equations(
        &mut self,
        lines: impl IntoIterator<Item = [Text; 2]>,
    ) -> Result<(), ExplainError> {
        let counted = lines
            .into_iter()
            .map(|line| self.count(&line).map(|()| line));
        let lines = counted.collect::<Result<Vec<_>, _>>()?;
        if !lines.is_empty() {
            self.blocks.push(Block::Equations(lines));
        }
        Ok(())
    }

    pub(crate) fn figure(&mut self, diagram: Option<Diagram>) {
        self.blocks.push(Block::Figure(diagram));
    }

    /// Adds an entry to the `steps` of the JSON.
    pub(crate) fn step(&mut self, step: Value) {
        self.steps.push(step);
    }

    /// Sets another member of the JSON.
    pub(crate) fn record(&mut self, key: &str, value: impl Into<Value>) {
        self.data.insert(key.to_owned(), value.into());
    }

    fn count(&mut self, cells: &[Text]) -> Result<(), ExplainError> {
        self.length += cells.iter().map(|cell| cell.len() + 1).sum::<usize>();
        ExplainError::check("bytes of text", self.length, MAX_LENGTH)
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        terminal::write(f, self)
    }
}

impl Table {
    /// The header and then the rows, with `render` applied to each cell.
    fn cells(&self, render: impl Fn(&Text) -> String) -> Vec<Vec<String>> {
        let lines = std::iter::once(&self.header).chain(&self.rows);
        Vec::from_iter(lines.map(|line| line.iter().map(&render).collect()))
    }
}
