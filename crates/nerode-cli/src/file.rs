//! Reading files, and saying what is wrong with them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nerode::formats::{self, Content, Document, ReadError, WarningKind};

use crate::context::Context;
use crate::failure::Failure;
use crate::source::{Source, abridge};

/// The most warnings that are shown for one file.
const WARNINGS_SHOWN: usize = 10;

/// What messages call the file at `path`.
pub(crate) fn file_name(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".to_owned()
    } else {
        abridge(&path.to_string_lossy(), 200).into_owned()
    }
}

pub(crate) fn cannot_read(path: &Path, error: io::Error) -> Failure {
    Failure::input(format!("cannot read {}: {error}", file_name(path)))
}

impl Context {
    /// Opens the file at `path`, or standard input for `-`.
    pub(crate) fn open(&self, path: &Path) -> Result<Box<dyn Read>, Failure> {
        if path != Path::new("-") {
            let file = File::open(path).map_err(|error| cannot_read(path, error))?;
            return Ok(Box::new(file));
        }
        if self.stdin_used.replace(true) {
            return Err(Failure::input("standard input can be read only once"));
        }
        Ok(Box::new(io::stdin().lock()))
    }

    /// Reads a whole file, within the limits.
    fn bytes(&self, path: &Path) -> Result<Vec<u8>, Failure> {
        const CHUNK: u64 = 1 << 22;
        let mut meter = self.limits().meter("reading the file");
        let mut input = self.open(path)?;
        let mut bytes = Vec::new();
        loop {
            let read = input.by_ref().take(CHUNK).read_to_end(&mut bytes);
            if read.map_err(|error| cannot_read(path, error))? == 0 {
                return Ok(bytes);
            }
            meter.check(0, bytes.len())?;
            meter.poll()?;
        }
    }

    /// Reads and decodes a whole file.
    pub(crate) fn text(&self, path: &Path) -> Result<Source, Failure> {
        let bytes = self.bytes(path)?;
        let text = formats::decode(&bytes, self.options.files.encoding);
        let text = text.map_err(|error| self.refusal(path, &bytes, error))?;
        Ok(Source {
            name: file_name(path),
            text: text.into_owned(),
        })
    }

    /// Reads a file in any format, and prints its warnings. `FILE#2` is the second automaton of
    /// `FILE`, unless a file has that whole name.
    pub(crate) fn read(&self, path: &Path) -> Result<Document, Failure> {
        let numbered = path.to_str().and_then(|name| {
            let (file, number) = name.rsplit_once('#')?;
            Some((Path::new(file), number.parse().ok()?))
        });
        match numbered {
            Some((file, number)) if !path.exists() => {
                let mut document = self.read_whole(file)?;
                document.content = pick(document.content, number).ok_or_else(|| {
                    Failure::input(format!("{} has no automaton {number}", file_name(file)))
                })?;
                Ok(document)
            }
            _ => self.read_whole(path),
        }
    }

    fn read_whole(&self, path: &Path) -> Result<Document, Failure> {
        let bytes = self.bytes(path)?;
        let options = self.options.files.to_read_options().with_path(path);
        let document = formats::read(&bytes, &options, self.limits());
        let document = document.map_err(|error| self.refusal(path, &bytes, error))?;

        let (name, warnings) = (file_name(path), &document.warnings);
        for warning in warnings.iter().take(WARNINGS_SHOWN) {
            self.warn(format_args!("{name}, {warning}"));
        }
        if warnings.len() > WARNINGS_SHOWN {
            self.warn(format_args!("{name} has more such places"));
        }
        let has = |kind| warnings.iter().any(|warning| warning.kind() == kind);
        if has(WarningKind::DoubtfulLabel) {
            self.hint("--labels intended reads such labels as their author seems to have meant");
        }
        if has(WarningKind::DoubtfulZero) {
            self.hint("--epsilon-label LABEL says which label is the empty move");
        }
        Ok(document)
    }

    /// The failure for `error`, which was met in the `bytes` of the file at `path`.
    fn refusal(&self, path: &Path, bytes: &[u8], error: ReadError) -> Failure {
        let name = file_name(path);
        let position = match error {
            ReadError::Limit(limit) => return limit.into(),
            ReadError::Undecodable { .. } => {
                return Failure::input(format!("{name}, {error} (see --encoding)"));
            }
            ReadError::UnknownFormat => {
                return Failure::input(format!("{name}: {error} with --from"));
            }
            _ => error.position(),
        };
        let Some(position) = position else {
            return Failure::input(format!("{name}: {error}"));
        };
        let failure = Failure::input(format!("{name}, {error}"));
        let Ok(text) = formats::decode(bytes, self.options.files.encoding) else {
            return failure;
        };
        let text = text.into_owned();
        let source = Source { name, text };
        match source.offset(position.line, position.column) {
            Some(at) => failure.showing(source.excerpt(at..at + 1)),
            None => failure,
        }
    }
}

/// The automaton with this number, counting from 1.
fn pick(content: Content, number: usize) -> Option<Content> {
    match content {
        Content::Automata(all) => {
            let picked = all.into_iter().nth(number.checked_sub(1)?);
            picked.map(Content::Automaton)
        }
        Content::Automaton(_) if number == 1 => Some(content),
        _ => None,
    }
}
