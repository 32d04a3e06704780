//! What the caller can say about a file that the file does not.

use std::path::Path;

use crate::{Encoding, Format};

/// How [`read`](crate::read()) takes a file. By default the content decides everything.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    /// The format that the file's extension stands for.
    pub(crate) hint: Option<Format>,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) labels: LabelReading,
    pub(crate) epsilon: Option<String>,
}

/// How the labels of a JFLAP file are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LabelReading {
    /// As JFLAP runs them: `a,b` is a string of three characters, `λ` is a character, and
    /// `[a-zA-Z]` is only its first range.
    #[default]
    Literal,
    /// As they look: `a,b` is a choice, `λ` and `ε` are the empty word, `[a-zA-Z]` and `0-9` are
    /// classes, and `\n`, `\r` and `\t` are control characters.
    Intended,
}

impl ReadOptions {
    /// Takes the format from the extension of `path`, if that shows one and none is named. `.txt`
    /// shows none. The file is not opened.
    #[must_use]
    pub fn with_path(mut self, path: impl AsRef<Path>) -> ReadOptions {
        self.hint = Format::from_path(path).filter(|&format| format != Format::Text);
        self
    }

    /// Names the format, whatever the extension and the content show.
    #[must_use]
    pub fn with_format(mut self, format: Format) -> ReadOptions {
        self.format = Some(format);
        self
    }

    /// Names the encoding of a file that has no byte-order mark.
    #[must_use]
    pub fn with_encoding(mut self, encoding: Encoding) -> ReadOptions {
        self.encoding = Some(encoding);
        self
    }

    /// Chooses how JFLAP labels are read.
    #[must_use]
    pub fn with_labels(mut self, labels: LabelReading) -> ReadOptions {
        self.labels = labels;
        self
    }

    /// Names the label of an empty move in AT&T text, beside `@0@` and `<eps>`. It is `0` in what
    /// OpenFst prints without a symbol table.
    #[must_use]
    pub fn with_epsilon(mut self, label: impl Into<String>) -> ReadOptions {
        self.epsilon = Some(label.into());
        self
    }
}
