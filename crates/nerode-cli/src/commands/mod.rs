//! The commands. Each has a module with its arguments and a function that runs it.

mod completions;
mod explain;
mod learn;
mod verify;

use crate::context::Context;
use crate::failure::Failure;
use crate::status::Status;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Explain(explain::Args),
    Learn(learn::Args),
    Verify(verify::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self, cx: &Context) -> Result<Status, Failure> {
        match self {
            Command::Explain(args) => explain::run(args, cx),
            Command::Learn(args) => learn::run(args, cx),
            Command::Verify(args) => verify::run(args, cx),
            Command::Completions(args) => completions::run(args, cx),
        }
    }
}
