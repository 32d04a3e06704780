//! `nerode min`.

use nerode::formats::Content;
use serde_json::Value;

use crate::artifact::{Artifact, OutputArgs};
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::rehearsal::Expected;
use crate::status::Status;
use crate::via::{Form, Minimizer, Via};

/// Print the minimal DFA
#[derive(Debug, clap::Args)]
#[command(after_help = "\
LANG may also be a Mealy or a Moore machine. Every algorithm prints the same bytes.

Examples:
  nerode min --alphabet ab '(a|b)*abb'
  nerode min @homework.jff -o minimal.svg")]
pub(crate) struct Args {
    /// A pattern, or @FILE
    lang: Operand,
    /// The algorithm [default: the fastest]
    #[arg(long, value_name = "ALGORITHM", value_parser = Via::<Minimizer>::parser())]
    via: Option<Via<Minimizer>>,
    /// Add the sink, so that no move is missing
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    output: OutputArgs,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    cx.rehearse(&args.output, Expected::DFA)?;
    let emit = |artifact: Artifact| {
        cx.emit(&args.output, artifact, Value::Null)?;
        Ok(Status::Yes)
    };
    let language = match cx.content(&args.lang)? {
        Content::Mealy(_) | Content::Moore(_) if args.via.is_some() || args.complete => {
            let message = "--via and --complete do not apply to a machine with outputs";
            return Err(Failure::input(message));
        }
        Content::Mealy(mealy) => return emit(Artifact::Mealy(&mealy.minimize())),
        Content::Moore(moore) => return emit(Artifact::Moore(&moore.minimize())),
        content => cx.to_language(&args.lang, content)?,
    };
    let minimal = match args.via {
        None => language.minimize()?,
        Some(Via::Construction(way)) => way.apply(&language, Form::Dfa)?.minimize()?,
        Some(Via::Other(minimizer)) => minimizer.apply(&language)?.into(),
    };
    if args.complete {
        emit(Artifact::Dfa(&minimal.dfa()?.complete()))
    } else {
        emit(Artifact::Dfa(minimal.dfa()?))
    }
}
