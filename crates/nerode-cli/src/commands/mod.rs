//! The commands. Each has a module with its arguments and a function that runs it.

mod accepts;
mod completions;
mod convert;
mod disjoint;
mod equiv;
mod explain;
mod info;
mod learn;
mod min;
mod op;
mod run;
mod search;
mod subset;
mod verdict;
mod verify;
mod words;

use crate::context::Context;
use crate::failure::Failure;
use crate::status::Status;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Equiv(equiv::Args),
    Subset(subset::Args),
    Disjoint(disjoint::Args),
    Accepts(accepts::Args),
    Info(info::Args),
    Min(min::Args),
    Convert(convert::Args),
    Op(op::Args),
    Words(words::Args),
    Search(search::Args),
    Explain(explain::Args),
    Learn(learn::Args),
    Verify(verify::Args),
    Run(run::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self, cx: &Context) -> Result<Status, Failure> {
        match self {
            Command::Equiv(args) => equiv::run(args, cx),
            Command::Subset(args) => subset::run(args, cx),
            Command::Disjoint(args) => disjoint::run(args, cx),
            Command::Accepts(args) => accepts::run(args, cx),
            Command::Info(args) => info::run(args, cx),
            Command::Min(args) => min::run(args, cx),
            Command::Convert(args) => convert::run(args, cx),
            Command::Op(args) => op::run(args, cx),
            Command::Words(args) => words::run(args, cx),
            Command::Search(args) => search::run(args, cx),
            Command::Explain(args) => explain::run(args, cx),
            Command::Learn(args) => learn::run(args, cx),
            Command::Verify(args) => verify::run(args, cx),
            Command::Run(args) => run::run(args, cx),
            Command::Completions(args) => completions::run(args, cx),
        }
    }
}
