//! `nerode subset`.

use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;
use crate::word;

/// Is every word of A in B?
#[derive(Debug, clap::Args)]
#[command(after_help = r"Example:
  nerode subset '[a-z]+@[a-z]+\.com' '\w+@\w+\.(com|org)'")]
pub(crate) struct Args {
    /// A pattern, or @FILE
    a: Operand,
    /// A pattern, or @FILE
    b: Operand,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let [left, right] = cx.language_pair([&args.a, &args.b])?;
    let verdict = left.inclusion(&right)?;
    let json = json!({"holds": verdict.holds(), "witness": verdict.witness().map(word::json)});
    cx.report(&json, |out| match verdict.witness() {
        None => writeln!(out, "yes: the right one accepts every word of the left one"),
        Some(word) => writeln!(out, "no: {word:?} is accepted by the left one only"),
    })?;
    if let Some(word) = verdict.witness() {
        cx.hint_at_ascii(word, [&args.a, &args.b]);
    }
    Ok(verdict.holds().into())
}
