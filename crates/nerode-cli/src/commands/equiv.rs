//! `nerode equiv`.

use nerode::formats::Content;
use nerode::{Verdict, Word};
use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;
use crate::word;

/// Do A and B accept the same words?
#[derive(Debug, clap::Args)]
#[command(after_help = "\
A and B may also be two Mealy machines, or two Moore machines.

Examples:
  nerode equiv '(b*ab*ab*)*' 'b*(ab*ab*)*'
  nerode equiv --syntax textbook '(a|b)*abb' @answer.jff")]
pub(crate) struct Args {
    /// A pattern, or @FILE
    a: Operand,
    /// A pattern, or @FILE
    b: Operand,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let [left, right] = cx.content_pair([&args.a, &args.b])?;
    match (&left, &right) {
        (Content::Mealy(left), Content::Mealy(right)) => {
            let outputs = |word: &Word| [left.run(word).ok(), right.run(word).ok()];
            return report_machines(left.equivalence(right), outputs, cx);
        }
        (Content::Moore(left), Content::Moore(right)) => {
            let outputs = |word: &Word| [left.run(word).ok(), right.run(word).ok()];
            return report_machines(left.equivalence(right), outputs, cx);
        }
        (Content::Mealy(_) | Content::Moore(_), _) | (_, Content::Mealy(_) | Content::Moore(_)) => {
            let (left, right) = (left.description(), right.description());
            return Err(Failure::input(format!(
                "cannot compare {left} with {right}"
            )));
        }
        _ => {}
    }

    let (left, right) = (
        cx.to_language(&args.a, left)?,
        cx.to_language(&args.b, right)?,
    );
    let verdict = left.equivalence(&right)?;
    let difference = verdict.witness();
    let json = json!({
        "holds": verdict.holds(),
        "witness": difference.map(|difference| word::json(&difference.word)),
        "accepted_by": difference.map(|difference| difference.accepted_by.to_string()),
    });
    cx.report(&json, |out| match difference {
        None => writeln!(out, "yes: both accept the same words"),
        Some(difference) => writeln!(out, "no: {difference}"),
    })?;
    if let Some(difference) = difference {
        cx.hint_at_ascii(&difference.word, [&args.a, &args.b]);
    }
    Ok(verdict.holds().into())
}

/// `outputs` gives each machine's outputs for a word, or `None` if it lacks a move.
fn report_machines<'a>(
    verdict: Verdict,
    outputs: impl Fn(&Word) -> [Option<Vec<&'a String>>; 2],
    cx: &Context,
) -> Result<Status, Failure> {
    let [left, right] = verdict.witness().map(outputs).unwrap_or_default();
    let json = json!({
        "holds": verdict.holds(),
        "witness": verdict.witness().map(word::json),
        "accepted_by": null,
        "left_output": left,
        "right_output": right,
    });
    let ending = |outputs: &Option<Vec<&String>>| match outputs.iter().flatten().last() {
        Some(last) => format!("ends in {last:?}"),
        None => "has no move".to_owned(),
    };
    cx.report(&json, |out| match verdict.witness() {
        None => writeln!(out, "yes: both give the same outputs"),
        Some(word) => {
            let (left, right) = (ending(&left), ending(&right));
            writeln!(
                out,
                "no: on {word:?} the left one {left} and the right one {right}"
            )
        }
    })?;
    Ok(verdict.holds().into())
}
