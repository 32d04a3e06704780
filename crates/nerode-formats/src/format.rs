//! The formats, their names and their extensions.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// A file format.
///
/// The first four are tables. They differ when written; when read, the content shows how the
/// cells are separated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A table with tabs between its cells.
    Table,
    /// A table aligned with spaces.
    Text,
    /// A table for a spreadsheet.
    Csv,
    /// A table in Markdown.
    Markdown,
    /// Nerode's own JSON, which keeps everything. Needs the `json` feature.
    Json,
    /// Graphviz's DOT.
    Dot,
    /// JFLAP's XML. Needs the `jflap` feature.
    Jflap,
    /// The format of the mata library.
    Mata,
    /// AT&T text, as foma and OpenFst use it.
    Att,
    /// The symbol table that OpenFst needs beside AT&T text. For writing only.
    Symbols,
    /// Timbuk, for word automata.
    Timbuk,
    /// A regular grammar, as in `S -> aS | b`.
    Grammar,
    /// One word on each line.
    Words,
    /// One word on each line, marked as accepted or rejected.
    Samples,
    /// Samples as in the Abbadingo competition.
    Abbadingo,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = &[
        Format::Table,
        Format::Text,
        Format::Csv,
        Format::Markdown,
        Format::Json,
        Format::Dot,
        Format::Jflap,
        Format::Mata,
        Format::Att,
        Format::Symbols,
        Format::Timbuk,
        Format::Grammar,
        Format::Words,
        Format::Samples,
        Format::Abbadingo,
    ];

    /// Returns the name, which [`str::parse`] takes back.
    pub fn name(self) -> &'static str {
        self.name_and_extensions().0
    }

    /// Returns the format that the extension of `path` stands for, in either case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Format> {
        Format::from_extension(&path.as_ref().extension()?.to_str()?.to_lowercase())
    }

    fn from_extension(extension: &str) -> Option<Format> {
        let has = |format: &Format| format.name_and_extensions().1.contains(&extension);
        Format::ALL.iter().copied().find(has)
    }

    fn name_and_extensions(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Format::Table => ("table", &["tsv", "tab", "table"]),
            Format::Text => ("text", &["txt"]),
            Format::Csv => ("csv", &["csv"]),
            Format::Markdown => ("markdown", &["md", "markdown"]),
            Format::Json => ("json", &["json"]),
            Format::Dot => ("dot", &["dot", "gv"]),
            Format::Jflap => ("jff", &["jff", "jflap"]),
            Format::Mata => ("mata", &["mata", "vtf"]),
            Format::Att => ("att", &["att"]),
            Format::Symbols => ("syms", &["syms"]),
            Format::Timbuk => ("timbuk", &["timbuk", "tmb"]),
            Format::Grammar => ("grammar", &["grammar"]),
            Format::Words => ("words", &["words"]),
            Format::Samples => ("samples", &["samples"]),
            Format::Abbadingo => ("abbadingo", &["abbadingo"]),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Takes a format's name or one of its extensions.
impl FromStr for Format {
    type Err = ParseFormatError;

    fn from_str(name: &str) -> Result<Format, ParseFormatError> {
        let lower = name.to_lowercase();
        let named = Format::ALL.iter().copied().find(|f| f.name() == lower);
        (named.or_else(|| Format::from_extension(&lower)))
            .ok_or_else(|| ParseFormatError(name.to_owned()))
    }
}

/// A name is not that of a [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no format {0:?}; the formats are {names}", names = all_names())]
pub struct ParseFormatError(String);

fn all_names() -> String {
    let names: Vec<&str> = Format::ALL.iter().map(|format| format.name()).collect();
    names.join(", ")
}
