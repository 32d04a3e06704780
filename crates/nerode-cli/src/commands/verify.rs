//! `nerode verify`.

use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;

/// Decide whether a FIFO system is safe
#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The input
    operand: Operand,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let source = cx.text(args.operand.path()?)?;
    Err(Failure::input(format!("cannot verify {} yet", source.name)))
}
