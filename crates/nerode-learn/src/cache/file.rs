//! The saved form of a cache: UTF-8 lines that are only ever appended.
//!
//! ```text
//! nerode-cache 1 mealy
//! 0 <TAB> coin <TAB> wait
//! 1 <TAB> coin <TAB> coffee
//! ```
//!
//! The header gives the version and the kind of machine. Each other line is one answer: the number
//! of inputs kept from the word of the line before, the inputs that follow those, and the output
//! after that word. In a field, `\\`, `\t`, `\n` and `\r` are escapes. A last line without its line
//! feed was cut short by a crash, and does not count.

use std::fmt::Display;
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;
use std::str::FromStr;

use nerode_automata::{Alphabet, LimitError, Limits, Symbol};

use super::{Cache, Node, Tree, intern};
use crate::machine::Kind;
use crate::{MembershipOracle, OutputOf};

const MAGIC: &str = "nerode-cache";
const VERSION: &str = "1";

/// The reason why a saved cache could not be read. Lines count from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CacheFileError {
    /// The file could not be opened, read or written.
    #[error("cannot use the cache file")]
    Io(#[from] io::Error),
    /// Another cache has the file open.
    #[error("the cache file is in use by another run")]
    InUse,
    /// The file does not start as a cache does. It is left as it was.
    #[error("not a cache file: it does not start with `{MAGIC}`")]
    NotACache,
    /// A later release wrote the file.
    #[error("the cache file has version {0:?}, and this release reads only version {VERSION}")]
    UnknownVersion(String),
    /// The file is of a Mealy machine and the oracle is not, or the reverse.
    #[error("the cache file holds the answers of another kind of machine")]
    WrongKind,
    /// A line is not an answer.
    #[error("line {line} of the cache file {cause}")]
    Malformed {
        /// The number of the line.
        line: usize,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// The answers would pass a limit.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Outputs are saved by `Display` and loaded by `FromStr`, which must undo it.
impl<T: MembershipOracle> Cache<T>
where
    OutputOf<T>: Display + FromStr,
{
    /// Returns a cache with the answers in the file at `path`, which is created if need be.
    ///
    /// Each new answer is handed to the operating system before it is used, so a run that is
    /// killed loses none. The file is locked until the cache is dropped. Answers about inputs that
    /// `oracle` does not have stay in the file, unused.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, is in use, or is not a cache of this kind of machine.
    pub fn open(
        oracle: T,
        path: impl AsRef<Path>,
        limits: &Limits,
    ) -> Result<Cache<T>, CacheFileError> {
        let mut file = File::options()
            .read(true)
            .append(true)
            .create(true)
            .open(path)?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => return Err(CacheFileError::InUse),
            Err(TryLockError::Error(error)) if error.kind() != io::ErrorKind::Unsupported => {
                return Err(error.into());
            }
            _ => {}
        }
        let mut cache = Cache::new(oracle);
        let mut length = cache.read(BufReader::new(&file), limits)?;
        file.set_len(length)?;
        if length == 0 {
            let header = header(Self::KIND);
            file.write_all(header.as_bytes())?;
            length = header.len() as u64;
        }
        cache.backend.journal = Some(Journal {
            file,
            length,
            encoder: Encoder::default(),
            show: ToString::to_string,
        });
        Ok(cache)
    }

    /// Returns a cache with the answers that [`Cache::save`] or [`Cache::open`] wrote, leaving out
    /// those about inputs that `oracle` does not have.
    ///
    /// # Errors
    ///
    /// If reading fails, or the text is not a cache of this kind of machine.
    pub fn load(oracle: T, saved: impl Read, limits: &Limits) -> Result<Cache<T>, CacheFileError> {
        let mut cache = Cache::new(oracle);
        cache.read(BufReader::new(saved), limits)?;
        Ok(cache)
    }

    /// Writes every answer, the loaded ones included.
    ///
    /// # Errors
    ///
    /// If writing fails.
    pub fn save(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        out.write_all(header(Self::KIND).as_bytes())?;
        let (mut encoder, mut word) = (Encoder::default(), Vec::new());
        let nothing = Tree::new(0);
        for (tree, written) in [
            (&self.backend.loaded, &nothing),
            (&self.tree, &self.backend.loaded),
        ] {
            for node in tree.nodes() {
                let Some(output) = tree.output(node) else {
                    continue;
                };
                tree.spell(node, &mut word);
                if written
                    .find(Node::ROOT, &word)
                    .and_then(|twin| written.output(twin))
                    .is_none()
                {
                    let output = self.output(output).to_string();
                    out.write_all(
                        encoder
                            .line(self.oracle().alphabet(), &word, &output)
                            .as_bytes(),
                    )?;
                }
            }
        }
        out.flush()
    }

    /// Loads the whole lines of `saved`, and returns their length in bytes.
    fn read(&mut self, mut saved: impl BufRead, limits: &Limits) -> Result<u64, CacheFileError> {
        let mut meter = limits.meter("loading the cache");
        let mut bytes = Vec::new();
        saved.by_ref().take(100).read_until(b'\n', &mut bytes)?;
        if !check_header(&bytes, Self::KIND)? {
            return Ok(0);
        }
        let (mut length, mut line) = (bytes.len() as u64, 1);
        // The node of each prefix of the last word: none from the first unknown input on.
        let mut path = vec![Some(Node::ROOT)];
        let longest = (limits.max_memory() as u64).saturating_add(1);
        loop {
            bytes.clear();
            saved.by_ref().take(longest).read_until(b'\n', &mut bytes)?;
            meter.check(0, self.backend.loaded.bytes() + bytes.len())?;
            let Some(answer) = bytes.strip_suffix(b"\n") else {
                return Ok(length);
            };
            (length, line) = (length + bytes.len() as u64, line + 1);
            self.read_answer(answer, &mut path)
                .map_err(|cause| CacheFileError::Malformed { line, cause })?;
        }
    }

    fn read_answer(
        &mut self,
        line: &[u8],
        path: &mut Vec<Option<Node>>,
    ) -> Result<(), &'static str> {
        let line = str::from_utf8(line.strip_suffix(b"\r").unwrap_or(line));
        let mut fields = line.map_err(|_| "is not UTF-8")?.split('\t');
        let kept = fields.next().and_then(|field| field.parse::<usize>().ok());
        let kept = kept.ok_or("does not start with a number")?;
        if kept >= path.len() {
            return Err("keeps more inputs than the line before has");
        }
        let output = unescape(fields.next_back().ok_or("has no output")?)?;
        let output = output
            .parse()
            .map_err(|_| "has an output that is not of the oracle's type")?;

        let backend = &mut self.backend;
        path.truncate(kept + 1);
        let mut node = path[kept];
        for field in fields {
            let symbol = backend.oracle.alphabet().symbol(&unescape(field)?);
            node = node
                .zip(symbol)
                .map(|(node, symbol)| backend.loaded.push(node, symbol));
            path.push(node);
        }
        let Some(node) = node else { return Ok(()) };
        if node == Node::ROOT && Self::KIND == Kind::Mealy {
            return Err("has no input");
        }
        let output = intern(&mut backend.outputs, output);
        if backend
            .loaded
            .output(node)
            .is_some_and(|known| known != output)
        {
            return Err("contradicts an earlier line");
        }
        backend.loaded.set_output(node, output);
        Ok(())
    }
}

fn header(kind: Kind) -> String {
    let kind = match kind {
        Kind::Moore => "moore",
        Kind::Mealy => "mealy",
    };
    format!("{MAGIC} {VERSION} {kind}\n")
}

/// Whether `line` is the whole header, as opposed to what a crash left of it.
fn check_header(line: &[u8], kind: Kind) -> Result<bool, CacheFileError> {
    let expected = header(kind);
    let line = String::from_utf8_lossy(line).replace("\r\n", "\n");
    if expected.starts_with(&line) {
        return Ok(line == expected);
    }
    Err(match line.split_whitespace().collect::<Vec<_>>()[..] {
        [MAGIC, VERSION, ..] => CacheFileError::WrongKind,
        [MAGIC, version, ..] => CacheFileError::UnknownVersion(version.to_owned()),
        _ => CacheFileError::NotACache,
    })
}

/// An open cache file, to which answers with outputs of type `O` are appended.
#[derive(Debug)]
pub(super) struct Journal<O> {
    file: File,
    /// The bytes of the whole lines in the file.
    length: u64,
    encoder: Encoder,
    show: fn(&O) -> String,
}

impl<O> Journal<O> {
    pub(super) fn append(
        &mut self,
        alphabet: &Alphabet,
        word: &[Symbol],
        output: &O,
    ) -> io::Result<()> {
        let line = self.encoder.line(alphabet, word, &(self.show)(output));
        if let Err(error) = self.file.write_all(line.as_bytes()) {
            // Take back what was written, in case the caller makes room and goes on.
            self.encoder = Encoder::default();
            return self.file.set_len(self.length).and(Err(error));
        }
        self.length += line.len() as u64;
        Ok(())
    }
}

/// Writes each answer relative to the one before.
#[derive(Debug, Default)]
struct Encoder {
    last_word: Vec<Symbol>,
}

impl Encoder {
    fn line(&mut self, alphabet: &Alphabet, word: &[Symbol], output: &str) -> String {
        let kept = self
            .last_word
            .iter()
            .zip(word)
            .take_while(|(a, b)| a == b)
            .count();
        let mut line = kept.to_string();
        for &symbol in &word[kept..] {
            push_field(&mut line, &alphabet.letter(symbol).to_string());
        }
        push_field(&mut line, output);
        line.push('\n');
        word.clone_into(&mut self.last_word);
        line
    }
}

/// Each character that a field cannot hold, and what stands for it after a backslash.
const ESCAPES: [(char, char); 4] = [('\\', '\\'), ('\t', 't'), ('\n', 'n'), ('\r', 'r')];

fn push_field(line: &mut String, text: &str) {
    line.push('\t');
    for c in text.chars() {
        match ESCAPES.iter().find(|escape| escape.0 == c) {
            Some(escape) => line.extend(['\\', escape.1]),
            None => line.push(c),
        }
    }
}

fn unescape(field: &str) -> Result<String, &'static str> {
    let (mut text, mut chars) = (String::new(), field.chars());
    while let Some(mut c) = chars.next() {
        if c == '\\' {
            let name = chars.next();
            let escape = ESCAPES.iter().find(|escape| Some(escape.1) == name);
            c = escape.ok_or("has an unknown escape")?.0;
        }
        text.push(c);
    }
    Ok(text)
}
