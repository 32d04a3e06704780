//! Operands: patterns and files, and how they are loaded.

use std::convert::Infallible;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::args::Text;
use crate::context::Context;
use crate::failure::Failure;
use crate::source::{Source, abridge};

/// A pattern, or `@FILE`.
#[derive(Clone, Debug)]
pub(crate) enum Operand {
    Pattern(String),
    /// `-` is standard input.
    File(PathBuf),
}

impl Operand {
    /// Returns the file's path, for a command that takes no pattern.
    pub(crate) fn path(&self) -> Result<&Path, Failure> {
        match self {
            Operand::File(path) => Ok(path),
            Operand::Pattern(text) => Err(Failure::input(format!(
                "expected a file, not a pattern; to name a file, write @{}",
                abridge(text, 80)
            ))),
        }
    }
}

impl FromStr for Operand {
    type Err = Infallible;

    fn from_str(argument: &str) -> Result<Operand, Infallible> {
        let text: Text = argument.parse()?;
        Ok(match text.strip_prefix('@') {
            Some(path) if !path.is_empty() => Operand::File(path.into()),
            _ => Operand::Pattern(text.to_string()),
        })
    }
}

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
        let name = file_name(path);
        match String::from_utf8(self.bytes(path)?) {
            Ok(text) => Ok(Source { name, text }),
            Err(error) => Err(Failure::input(format!("{name}: {error}"))),
        }
    }
}
