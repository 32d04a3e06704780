//! One word on each line.
//!
//! A line is taken as it stands, but for three forms: `ε` or `λ` is the empty word, `"a ""b"""` is
//! quoted as a spreadsheet does it, and `["SYN", "ACK"]` is a list of tokens.

use nerode_alphabet::{AlphabetKind, Word, is_visible};

use super::{entries, hold_word};
use crate::escape::{bare_chars, escape, unescape};
use crate::sink::Sink;
use crate::source::Source;
use crate::{ReadError, WriteError};

pub(crate) fn read_words(source: &mut Source<'_>) -> Result<Vec<Word>, ReadError> {
    entries(source.text)
        .map(|line| parse_word(source, line))
        .collect()
}

/// Reads a trimmed slice of the source.
pub(super) fn parse_word(source: &mut Source<'_>, text: &str) -> Result<Word, ReadError> {
    hold_word(source, text)?;
    if text.starts_with("[\"") {
        let cause = r#"expected a list of tokens, such as `["SYN", "ACK"]`"#;
        return parse_tokens(text).ok_or_else(|| source.error_in(text, cause));
    }
    match text
        .strip_prefix('"')
        .and_then(|inner| inner.strip_suffix('"'))
    {
        Some(inner) => Ok(Word::from(&*inner.replace("\"\"", "\""))),
        None if matches!(text, "ε" | "λ") => Ok(Word::empty()),
        None if text.contains('\t') => {
            let cause = "this line has several cells; put a word that holds a tab in quotes";
            Err(source.error_in(text, cause))
        }
        None => Ok(Word::from(text)),
    }
}

fn parse_tokens(text: &str) -> Option<Word> {
    let (mut names, mut rest) = (Vec::new(), text.strip_prefix('[')?);
    loop {
        let inner = rest.trim_start().strip_prefix('"')?;
        let (end, _) = bare_chars(inner).find(|&(_, c)| c == '"')?;
        names.push(unescape(&inner[..end]));
        match inner[end + 1..].trim_start() {
            "]" => return Some(Word::from_tokens(names)),
            after => rest = after.strip_prefix(',')?,
        }
    }
}

pub(super) fn spell_word(word: &Word) -> String {
    let text = word.to_string();
    if word.is_empty() {
        "ε".to_owned()
    } else if word.kind() == AlphabetKind::Tokens || text.contains(|c| c != ' ' && !is_visible(c)) {
        let quote = |name: String| format!("\"{}\"", escape(&name, |_, c| c == '"'));
        let names: Vec<String> = word
            .letters()
            .iter()
            .map(|l| quote(l.to_string()))
            .collect();
        format!("[{}]", names.join(", "))
    } else if matches!(&*text, "ε" | "λ")
        || text.starts_with([' ', '"', '[', '#', ',', ';', ':'])
        || text.ends_with([' ', ',', ';'])
    {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

pub(crate) fn write_words(words: &[Word], sink: &mut Sink<'_>) -> Result<(), WriteError> {
    if words.is_empty() {
        sink.put(["# no words\n"])?;
    }
    Ok((words.iter()).try_for_each(|word| sink.put([&spell_word(word), "\n"]))?)
}
