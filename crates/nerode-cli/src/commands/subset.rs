//! `nerode subset`.

use super::verdict;
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;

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
    let operands = [&args.a, &args.b];
    let [left, right] = cx.language_pair(operands)?;
    let verdict = left.inclusion(&right)?;
    let yes = "the right one accepts every word of the left one";
    verdict::report(&verdict, operands, yes, "the left one only", cx)
}
