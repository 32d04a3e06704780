//! `nerode accepts`.

use std::path::PathBuf;

use nerode::alphabet::AlphabetKind;
use serde_json::json;

use crate::args::Text;
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;
use crate::word;

/// Are these words in the language?
#[derive(Debug, clap::Args)]
#[command(after_help = r"The exit status is 0 only if every word is accepted.

Examples:
  nerode accepts '-?\d+' 42 -7 4.2
  nerode accepts @coffee.tsv 'long 50c 1€ 50c'")]
pub(crate) struct Args {
    /// A pattern, or @FILE
    lang: Operand,
    /// A word; over tokens, the tokens separated by spaces or as a JSON array
    #[arg(value_name = "WORD", required_unless_present = "lines")]
    words: Vec<Text>,
    /// Also take each line of this file as a word (- is standard input)
    #[arg(long, value_name = "FILE")]
    lines: Option<PathBuf>,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let language = cx.language(&args.lang)?;
    let file = args.lines.map(|path| cx.text(&path)).transpose()?;
    let lines = file.iter().flat_map(|file| file.text.lines());
    let texts: Vec<&str> = args.words.iter().map(|text| &**text).chain(lines).collect();

    let alphabet = language.alphabet();
    let mut meter = cx.limits().meter("matching");
    let mut accepted = Vec::with_capacity(texts.len());
    for text in &texts {
        meter.tick(text.len())?;
        // A string needs no copy. In a pattern's word, a space is never a separator.
        let is_string = alphabet.kind() == AlphabetKind::Chars
            && (matches!(args.lang, Operand::Pattern(_)) || !alphabet.is_spelled_out())
            && !word::is_empty_word(text, alphabet);
        accepted.push(if is_string {
            language.accepts(text)?
        } else {
            language.accepts(word::parse(text, alphabet)?)?
        });
    }
    cx.report(&json!({ "accepted": accepted }), |out| {
        let mut answers = texts.iter().zip(&accepted);
        answers.try_for_each(|(text, &yes)| {
            writeln!(out, "{} {text:?}", if yes { "yes:" } else { "no: " })
        })
    })?;
    Ok(accepted.iter().all(|&yes| yes).into())
}
