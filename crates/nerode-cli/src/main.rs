//! The `nerode` command: arguments, files, exit codes and progress. The libraries do the work.

#![forbid(unsafe_code)]

mod args;
mod artifact;
mod commands;
mod context;
mod failure;
mod file;
mod list;
mod operand;
mod options;
mod output;
mod pattern;
mod rehearsal;
mod source;
mod status;
mod stderr;
mod via;
mod watchdog;
mod word;

use std::process::ExitCode;

use crate::context::Context;

fn main() -> ExitCode {
    let cli = match args::parse(std::env::args_os()) {
        Ok(cli) => cli,
        Err(refusal) => return refusal.report(),
    };
    let cx = Context::new(cli.options);
    if cx.options.patterns.is_alphabet_doubtful() {
        cx.hint("each character of --alphabet is a letter, hyphens and commas too");
    }
    let outcome = cli.command.run(&cx);
    cx.finish(outcome)
}
