//! From bytes to text: the one place that knows about encodings and line ends.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

use crate::{Position, ReadError};

/// A character encoding, parsed from a name that browsers know, such as `windows-1252`, `latin1`,
/// `macintosh` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = ParseEncodingError;

    fn from_str(name: &str) -> Result<Encoding, ParseEncodingError> {
        let find = |name: &str| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        let found = find(name).or_else(|| find(&name.replace(['-', '_'], "")));
        (found.map(Encoding)).ok_or_else(|| ParseEncodingError(name.to_owned()))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}

/// A name is not that of an [`Encoding`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no encoding {0:?}; try utf-8, utf-16le, windows-1252, macintosh or shift_jis")]
pub struct ParseEncodingError(String);

/// Returns the text in `bytes`, with no byte-order mark and with every line ending in `\n`.
///
/// The encoding is the first of these that there is: the one that a byte-order mark shows,
/// `encoding`, UTF-16 where every other byte is zero, the one that an XML declaration names, and
/// UTF-8. A legacy code page is never guessed.
///
/// ```
/// use nerode_formats::decode;
///
/// assert!(decode(b"1\x80\r\n", None).is_err());
/// assert_eq!(decode(b"1\x80\r\n", Some("windows-1252".parse()?))?, "1€\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the bytes are not text in that encoding.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<Cow<'_, str>, ReadError> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => decode_utf32(rest, u32::from_le_bytes)?.into(),
        [0, 0, 0xFE, 0xFF, rest @ ..] => decode_utf32(rest, u32::from_be_bytes)?.into(),
        _ => match encoding_rs::Encoding::for_bom(bytes) {
            Some((marked, length)) => decode_as(&bytes[length..], marked)?,
            None => {
                let named = encoding.map(|encoding| encoding.0);
                let shown = named
                    .or_else(|| bare_utf16(bytes))
                    .or_else(|| declared(bytes));
                decode_as(bytes, shown.unwrap_or(UTF_8))?
            }
        },
    };
    if let Some(at) = memchr::memchr(0, text.as_bytes()) {
        return Err(ReadError::Invalid {
            position: Position::after(&text[..at]),
            cause: "a NUL byte shows that this is not a text file".into(),
        });
    }
    Ok(match text {
        Cow::Borrowed(text) => normalize(text),
        Cow::Owned(text) => normalize(&text).into_owned().into(),
    })
}

/// Drops byte-order marks and DOS's end-of-file mark, and makes every line end in `\n`.
pub(crate) fn normalize(text: &str) -> Cow<'_, str> {
    let text = text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches('\u{1A}');
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return Cow::Borrowed(text);
    }
    text.replace("\r\n", "\n").replace('\r', "\n").into()
}

fn decode_as<'a>(
    bytes: &'a [u8],
    encoding: &'static encoding_rs::Encoding,
) -> Result<Cow<'a, str>, ReadError> {
    if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        return Ok(text);
    }
    // Decode again, this time up to the fault.
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut before = String::with_capacity(room.unwrap_or(0));
    let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut before, true);
    let overshoot = match result {
        DecoderResult::Malformed(bad, after) => usize::from(bad) + usize::from(after),
        _ => 0,
    };
    let rest = &bytes[read.saturating_sub(overshoot)..];
    Err(undecodable(&before, rest, encoding.name()))
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, ReadError> {
    let mut text = String::new();
    for chunk in bytes.chunks(4) {
        match chunk.try_into().ok().map(unit).and_then(char::from_u32) {
            Some(c) => text.push(c),
            None => return Err(undecodable(&text, chunk, "UTF-32")),
        }
    }
    Ok(text)
}

fn undecodable(before: &str, rest: &[u8], encoding: &'static str) -> ReadError {
    ReadError::Undecodable {
        position: Position::after(&normalize(before)),
        byte: rest.first().copied().unwrap_or(0),
        encoding,
    }
}

/// UTF-16 with no mark, known by the zero bytes of its ASCII characters.
fn bare_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let pairs = bytes.as_chunks::<2>().0.iter().take(256);
    let mostly_zero = |side: usize| {
        let is_ascii = |pair: &&[u8; 2]| pair[side] == 0 && pair[1 - side] != 0;
        2 * pairs.clone().filter(is_ascii).count() > pairs.len()
    };
    (mostly_zero(1).then_some(UTF_16LE)).or_else(|| mostly_zero(0).then_some(UTF_16BE))
}

/// The encoding in `<?xml version="1.0" encoding="…"?>`.
fn declared(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let rest = bytes.strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(&rest[..memchr::memchr(b'>', rest)?]).ok()?;
    let name = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    Some(name.parse::<Encoding>().ok()?.0.output_encoding())
}
