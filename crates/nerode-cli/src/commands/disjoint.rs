//! `nerode disjoint`.

use super::verdict;
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;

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
    let operands = [&args.a, &args.b];
    let [left, right] = cx.language_pair(operands)?;
    let verdict = left.disjointness(&right)?;
    let yes = "no word is accepted by both";
    verdict::report(&verdict, operands, yes, "both", cx)
}
