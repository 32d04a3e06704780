//! Reading any file: decode it, settle its format, and hand it to that format's reader.

use nerode_alphabet::Word;
use nerode_automata::{Limits, Nfa};

use crate::decode::{decode, normalize};
use crate::detect::detect;
use crate::source::Source;
use crate::{
    Content, Document, Format, ReadError, ReadOptions, att, dot, grammar, lists, mata, table,
    timbuk,
};

/// Reads a file of any format.
///
/// The format is the one that `options` names, or else that of the file's extension, or else the
/// one that the content shows. A list of words is never guessed, since any text is one.
///
/// # Errors
///
/// If the bytes are not text, the format is unknown, the text breaks its rules or is ambiguous, or
/// what it describes passes `limits`.
pub fn read(bytes: &[u8], options: &ReadOptions, limits: &Limits) -> Result<Document, ReadError> {
    let text = decode(bytes, options.encoding)?;
    let source = Source::new(&text, limits)?;
    let format = options.format.or(options.hint).or_else(|| detect(&text));
    read_as(source, format.ok_or(ReadError::UnknownFormat)?, options)
}

/// Reads labelled samples: a plain list, or an Abbadingo file. The content shows which, unless
/// `options` names the format.
///
/// # Errors
///
/// As [`read`], and if the file holds something else.
pub fn read_samples(
    bytes: &[u8],
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Vec<(Word, bool)>, ReadError> {
    let text = decode(bytes, options.encoding)?;
    let is_whole_file = |format: &Format| matches!(format, Format::Json | Format::Abbadingo);
    let format = options.format.or_else(|| {
        options
            .hint
            .into_iter()
            .chain(detect(&text))
            .find(is_whole_file)
    });
    let source = Source::new(&text, limits)?;
    match read_as(source, format.unwrap_or(Format::Samples), options)?.content {
        Content::Samples(samples) => Ok(samples),
        other => Err(other.is_not("labelled samples")),
    }
}

pub(crate) fn read_automaton(text: &str, format: Format) -> Result<Nfa, ReadError> {
    let (text, limits) = (normalize(text), Limits::default());
    let document = read_as(
        Source::new(&text, &limits)?,
        format,
        &ReadOptions::default(),
    )?;
    document.content.into_automaton()
}

fn read_as(
    mut source: Source<'_>,
    format: Format,
    options: &ReadOptions,
) -> Result<Document, ReadError> {
    let from = &mut source;
    let content = match format {
        Format::Table | Format::Text | Format::Csv | Format::Markdown => table::read_table(from)?,
        Format::Dot => dot::read_graph(from)?,
        Format::Mata => Content::from_automata(mata::read_sections(from)?),
        Format::Att => {
            Content::from_automata(att::read_acceptors(from, options.epsilon.as_deref())?)
        }
        Format::Timbuk => Content::Automaton(timbuk::read_automaton(from)?),
        Format::Grammar => Content::Grammar(grammar::read_grammar(from)?),
        Format::Words => Content::Words(lists::read_words(from)?),
        Format::Samples => Content::Samples(lists::read_samples(from)?),
        Format::Abbadingo => Content::Samples(lists::read_abbadingo(from)?),
        #[cfg(feature = "jflap")]
        Format::Jflap => crate::jflap::read_structure(from, options.labels)?,
        #[cfg(feature = "json")]
        Format::Json => crate::json::read_file(from)?,
        _ => return Err(ReadError::Unreadable(format)),
    };
    Ok(Document {
        content,
        format,
        warnings: source.into_warnings(),
    })
}
