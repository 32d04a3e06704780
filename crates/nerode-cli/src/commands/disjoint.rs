//! `nerode disjoint`.

use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;
use crate::word;

/// Do A and B have no word in common?
#[derive(Debug, clap::Args)]
#[command(after_help = r"Examples:
  nerode disjoint '/users/[^/]+' '/\w+/feed'
  nerode disjoint --syntax glob --path-mode 'src/**/*.rs' '**/test_*'")]
pub(crate) struct Args {
    /// A pattern, or @FILE
    a: Operand,
    /// A pattern, or @FILE
    b: Operand,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let [left, right] = cx.language_pair([&args.a, &args.b])?;
    let verdict = left.disjointness(&right)?;
    let json = json!({"holds": verdict.holds(), "witness": verdict.witness().map(word::json)});
    cx.report(&json, |out| match verdict.witness() {
        None => writeln!(out, "yes: no word is accepted by both"),
        Some(word) => writeln!(out, "no: {word:?} is accepted by both"),
    })?;
    if let Some(word) = verdict.witness() {
        cx.hint_at_ascii(word, [&args.a, &args.b]);
    }
    Ok(verdict.holds().into())
}
