//! `nerode convert`.

use nerode::Language;
use nerode::formats::Content;
use serde_json::Value;

use crate::artifact::{Artifact, OutputArgs};
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::rehearsal::Expected;
use crate::status::Status;
use crate::via::{Form, Solver, Via};

/// Convert to an NFA, a DFA, a regex or a grammar, without minimising
#[derive(Debug, clap::Args)]
#[command(after_help = "\
With --format or -o and no --to, a file's automaton or machine is written as it is.

Examples:
  nerode convert '(a|b)*abb' --to nfa --via thompson
  nerode convert @homework.jff --to regex --syntax textbook
  nerode convert @model.dot -o model.svg")]
pub(crate) struct Args {
    /// A pattern, or @FILE
    lang: Operand,
    /// The form of the result
    #[arg(long, value_name = "FORM", required_unless_present_any = ["format", "output"])]
    to: Option<Form>,
    /// The algorithm [default: the best]
    #[arg(long, value_name = "ALGORITHM", value_parser = Via::<Solver>::parser())]
    via: Option<Via<Solver>>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let form = args.to.unwrap_or(match args.via {
        Some(Via::Other(_)) => Form::Regex,
        _ => Form::Nfa,
    });
    cx.rehearse(&args.output, Expected::Language(form))?;
    let emit = |artifact: Artifact| {
        cx.emit(&args.output, artifact, Value::Null)?;
        Ok(Status::Yes)
    };
    let is_copy = args.to.is_none() && args.via.is_none();
    let language = match cx.content(&args.lang)? {
        Content::Mealy(mealy) if is_copy => return emit(Artifact::Mealy(&mealy)),
        Content::Moore(moore) if is_copy => return emit(Artifact::Moore(&moore)),
        content => cx.to_language(&args.lang, content)?,
    };
    match (args.via, form) {
        (Some(Via::Other(solver)), Form::Regex) => emit(Artifact::Regex(&solver.apply(&language)?)),
        (Some(Via::Other(_)), _) => Err(Failure::input(
            "--via elimination, mcnaughton-yamada and arden lead to a regex; use --to regex",
        )),
        (Some(Via::Construction(_)), Form::Regex) => Err(Failure::input(
            "--via thompson, glushkov and derivatives lead to an automaton; use --to nfa or dfa",
        )),
        (Some(Via::Construction(construction)), _) => emit_as(
            &construction.apply(&language, form)?,
            form,
            &args.output,
            cx,
        ),
        (None, _) => emit_as(&language, form, &args.output, cx),
    }
}

/// Writes `language` in `form`, by the best way there.
pub(super) fn emit_as(
    language: &Language,
    form: Form,
    output: &OutputArgs,
    cx: &Context,
) -> Result<Status, Failure> {
    let artifact = match form {
        Form::Nfa => Artifact::Nfa(language.nfa()?),
        Form::Dfa => Artifact::Dfa(language.dfa()?),
        Form::Regex => Artifact::Regex(&language.to_regex()?),
        Form::Grammar => Artifact::Grammar(&language.to_grammar()?),
    };
    cx.emit(output, artifact, Value::Null)?;
    Ok(Status::Yes)
}
