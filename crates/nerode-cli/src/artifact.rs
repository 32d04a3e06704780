//! What a command makes (an automaton, a machine, a regex or a grammar), and how it is written.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use nerode::automata::machine::{Mealy, Moore};
use nerode::convert::grammar::Grammar;
use nerode::explain::Picture;
use nerode::formats::{self, ContentRef, Format, WriteError};
use nerode::{Dfa, Nfa, Regex};
use serde_json::{Map, Value};

use crate::context::Context;
use crate::failure::Failure;

#[derive(Debug, clap::Args)]
pub(crate) struct OutputArgs {
    /// table, csv, markdown, json, dot, jff, mata, att, svg, tikz or mermaid; also text (a table
    /// aligned by spaces), timbuk, and syms (OpenFst's symbol table for att)
    #[arg(long)]
    format: Option<OutputFormat>,
    /// Write to this file, whole or not at all, in the format of its extension
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputArgs {
    /// The file at `path`, in the format of its extension.
    pub(crate) fn to_file(path: &Path) -> OutputArgs {
        OutputArgs {
            format: None,
            output: Some(path.to_owned()),
        }
    }

    pub(crate) fn is_default(&self) -> bool {
        self.format.is_none() && self.file().is_none()
    }

    /// The file to write, or `None` for standard output.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    /// The format that was asked for, by name or by the file's extension.
    pub(crate) fn format_for(&self, artifact: Artifact) -> Result<Option<OutputFormat>, Failure> {
        let extension = self.file().and_then(Path::extension);
        let (None, Some(extension)) = (self.format, extension.filter(|e| *e != "txt")) else {
            return Ok(self.format);
        };
        match self.file().and_then(OutputFormat::from_path) {
            None if artifact.text_key().is_none() => Err(Failure::input(format!(
                "no format has the extension .{}; name one with --format",
                extension.display()
            ))),
            format => Ok(format),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutputFormat {
    File(Format),
    Svg,
    Tikz,
    Mermaid,
}

impl OutputFormat {
    pub(crate) fn is_json(self) -> bool {
        self == OutputFormat::File(Format::Json)
    }

    fn from_path(path: &Path) -> Option<OutputFormat> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "svg" => Some(OutputFormat::Svg),
            "tex" | "tikz" => Some(OutputFormat::Tikz),
            "mmd" | "mermaid" => Some(OutputFormat::Mermaid),
            _ => Format::from_path(path).map(OutputFormat::File),
        }
    }
}

impl FromStr for OutputFormat {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<OutputFormat, &'static str> {
        match name {
            "svg" => Ok(OutputFormat::Svg),
            "tikz" => Ok(OutputFormat::Tikz),
            "mermaid" => Ok(OutputFormat::Mermaid),
            _ => name.parse().map(OutputFormat::File).map_err(|_| {
                "expected table, csv, markdown, json, dot, jff, mata, att, svg, tikz, mermaid, \
                 text, timbuk or syms"
            }),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Artifact<'a> {
    Nfa(&'a Nfa),
    Dfa(&'a Dfa),
    Mealy(&'a Mealy<String>),
    Moore(&'a Moore<String>),
    Regex(&'a Regex),
    Grammar(&'a Grammar),
}

impl<'a> Artifact<'a> {
    fn content(self) -> ContentRef<'a> {
        match self {
            Artifact::Nfa(nfa) => nfa.into(),
            Artifact::Dfa(dfa) => dfa.into(),
            Artifact::Mealy(mealy) => mealy.into(),
            Artifact::Moore(moore) => moore.into(),
            Artifact::Regex(regex) => regex.into(),
            Artifact::Grammar(grammar) => grammar.into(),
        }
    }

    fn picture(self) -> Result<Picture, Failure> {
        let picture = match self {
            Artifact::Nfa(nfa) => Picture::new(nfa),
            Artifact::Dfa(dfa) => Picture::new(dfa),
            Artifact::Mealy(mealy) => Picture::mealy(mealy),
            Artifact::Moore(moore) => Picture::moore(moore),
            Artifact::Regex(_) | Artifact::Grammar(_) => {
                return Err(Failure::input("only an automaton can be drawn"));
            }
        };
        picture.map_err(Failure::limit)
    }

    /// The key of the JSON output for an artifact that is text by nature.
    fn text_key(self) -> Option<&'static str> {
        match self {
            Artifact::Regex(_) => Some("regex"),
            Artifact::Grammar(_) => Some("grammar"),
            _ => None,
        }
    }
}

impl Context {
    /// Writes `artifact` where `args` say.
    ///
    /// Under `--json`, stdout gets the keys of `facts` and one more: `file` if one was written,
    /// `regex` or `grammar`, `text` in another format that was asked for, or else `automaton`.
    /// With no facts (`Value::Null`) the automaton is the whole object, and can be read back.
    pub(crate) fn emit(
        &self,
        args: &OutputArgs,
        artifact: Artifact,
        facts: Value,
    ) -> Result<(), Failure> {
        let mut object = match facts {
            Value::Object(facts) => facts,
            _ => Map::new(),
        };
        let json = Some(OutputFormat::File(Format::Json));
        match args.file() {
            Some(path) => {
                self.save(args, artifact)?;
                object.insert("file".into(), path.to_string_lossy().into());
            }
            None if !self.json() => {
                let aligned = artifact.text_key().is_none() && io::stdout().is_terminal();
                let aligned = aligned.then_some(OutputFormat::File(Format::Text));
                return self.print(|out| self.write(artifact, args.format.or(aligned), out));
            }
            None if artifact.text_key().is_none() && args.format.or(json) == json => {
                return self.print(|out| {
                    if object.is_empty() {
                        return self.write(artifact, json, out);
                    }
                    // The automaton may be large, so it is streamed into the open object.
                    let facts = Value::Object(object).to_string();
                    write!(out, "{},\"automaton\":", &facts[..facts.len() - 1])?;
                    self.write(artifact, json, out)?;
                    Ok(writeln!(out, "}}")?)
                });
            }
            None => {
                let format = args.format.filter(|_| args.format != json);
                let mut text = Vec::new();
                self.write(artifact, format, &mut text)?;
                let text = String::from_utf8_lossy(&text);
                let (key, text) = match artifact.text_key() {
                    Some(key) if format.is_none() => (key, &text[..text.len() - 1]),
                    _ => ("text", &*text),
                };
                object.insert(key.into(), text.into());
            }
        }
        self.report(&object, |_| Ok(()))
    }

    /// Writes `artifact` where `args` say, whether or not `--json` was given.
    pub(crate) fn save(&self, args: &OutputArgs, artifact: Artifact) -> Result<(), Failure> {
        let format = args.format_for(artifact)?;
        if let Some(OutputFormat::File(_)) | None = format {
            return self.write_to(args.file(), |out| self.write(artifact, format, out));
        }
        // A layout takes time, and the watchdog does not interrupt the writing of a file.
        let mut picture = Vec::new();
        self.write(artifact, format, &mut picture)?;
        self.write_to(args.file(), |out| Ok(out.write_all(&picture)?))
    }

    /// With no format, a regex or a grammar is written as text, and anything else as a table.
    pub(crate) fn write(
        &self,
        artifact: Artifact,
        format: Option<OutputFormat>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let text = match (format, artifact) {
            (None, Artifact::Regex(regex)) => self.print_regex(regex)? + "\n",
            (None, Artifact::Grammar(grammar)) => format!("{grammar}\n"),
            (None, _) => return write_file(artifact, Format::Table, out),
            (Some(OutputFormat::File(format)), _) => return write_file(artifact, format, out),
            (Some(OutputFormat::Svg), _) => artifact.picture()?.to_svg(),
            (Some(OutputFormat::Tikz), _) => artifact.picture()?.to_tikz(),
            (Some(OutputFormat::Mermaid), _) => artifact.picture()?.to_mermaid(),
        };
        Ok(out.write_all(text.as_bytes())?)
    }
}

fn write_file(artifact: Artifact, format: Format, out: &mut dyn Write) -> Result<(), Failure> {
    formats::write(artifact.content(), format, out).map_err(|error| match error {
        WriteError::Io(error) => error.into(),
        error => Failure::caused(&error),
    })
}
