//! The answer to a question about two languages, for `subset` and `disjoint`.

use nerode::Verdict;
use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;
use crate::word;

/// Says `yes` if the verdict holds, and otherwise that its witness is accepted by `accepted_by`.
pub(super) fn report(
    verdict: &Verdict,
    operands: [&Operand; 2],
    yes: &str,
    accepted_by: &str,
    cx: &Context,
) -> Result<Status, Failure> {
    let json = json!({"holds": verdict.holds(), "witness": verdict.witness().map(word::json)});
    cx.report(&json, |out| match verdict.witness() {
        None => writeln!(out, "yes: {yes}"),
        Some(word) => writeln!(out, "no: {word:?} is accepted by {accepted_by}"),
    })?;
    if let Some(word) = verdict.witness() {
        cx.hint_at_ascii(word, operands);
    }
    Ok(verdict.holds().into())
}
