//! `nerode completions`.

use clap::CommandFactory;
use clap_complete::Shell;
use serde_json::json;

use crate::args::Cli;
use crate::context::Context;
use crate::failure::Failure;
use crate::status::Status;

/// Print a shell's completion script
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  nerode completions bash > ~/.local/share/bash-completion/completions/nerode")]
pub(crate) struct Args {
    /// The shell
    shell: Shell,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    // The generator panics if it cannot write, so it is not given the real output.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "nerode", &mut script);
    let json = json!({"script": String::from_utf8_lossy(&script)});
    cx.report(&json, |out| out.write_all(&script))?;
    Ok(Status::Yes)
}
