//! `nerode run`.

use nerode::Word;
use nerode::alphabet::AlphabetKind;
use nerode::automata::machine;
use nerode::formats::Content;
use nerode::turing::{self, Configuration, Outcome, TuringMachine};
use serde_json::{Value, json};

use crate::args::Text;
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::status::Status;
use crate::word;

/// Run a Mealy, Moore or Turing machine on a word
#[derive(Debug, clap::Args)]
#[command(after_help = "\
The exit status is 1 if a Turing machine rejects the word.

Examples:
  nerode run @tcp.dot 'SYN ACK'
  nerode run @copy.tsv 111 --trace")]
pub(crate) struct Args {
    /// The machine's file
    #[arg(value_name = "@MACHINE")]
    machine: Operand,
    /// The input; over tokens, the tokens separated by spaces or as a JSON array
    word: Text,
    /// Show each configuration of a Turing machine
    #[arg(long)]
    trace: bool,
    /// The most moves that a Turing machine may make
    #[arg(long, value_name = "N", default_value_t = TuringMachine::DEFAULT_MAX_STEPS)]
    max_steps: u64,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    match cx.read(args.machine.path()?)?.content {
        Content::Turing(machine) => run_turing(&machine, &args, cx),
        Content::Mealy(_) | Content::Moore(_) if args.trace => {
            Err(Failure::input("--trace applies only to a Turing machine"))
        }
        Content::Mealy(mealy) => {
            let input = word::parse(&args.word, mealy.alphabet())?;
            let all = mealy.transitions().map(|(.., output)| output);
            report_outputs(&input, mealy.run(&input), kind_of(all), cx)
        }
        Content::Moore(moore) => {
            let input = word::parse(&args.word, moore.alphabet())?;
            let all = moore.states().map(|state| moore.output(state));
            report_outputs(&input, moore.run(&input), kind_of(all), cx)
        }
        other => Err(Failure::input(format!(
            "{} holds {}, not a Mealy, Moore or Turing machine; try nerode accepts",
            args.machine.name(),
            other.description()
        ))),
    }
}

/// Outputs are run together only if none that the machine has is longer than a character.
fn kind_of<'a>(mut outputs: impl Iterator<Item = &'a String>) -> AlphabetKind {
    if outputs.any(|output| output.chars().nth(1).is_some()) {
        AlphabetKind::Tokens
    } else {
        AlphabetKind::Chars
    }
}

fn report_outputs(
    input: &Word,
    outputs: Result<Vec<&String>, machine::RunError>,
    kind: AlphabetKind,
    cx: &Context,
) -> Result<Status, Failure> {
    let outputs = outputs.map_err(|error| match error {
        machine::RunError::UnknownLetter { position }
        | machine::RunError::MissingMove { position, .. } => {
            let letter = input.letters()[position].to_string();
            Failure::input(format!("{error}: {letter:?}"))
        }
        error => Failure::input(error),
    })?;
    let outputs: Vec<&str> = outputs.into_iter().map(String::as_str).collect();
    let (output, lines) = match kind {
        AlphabetKind::Chars => (json!(outputs.concat()), vec![outputs.concat()]),
        AlphabetKind::Tokens => (json!(outputs), outputs.iter().map(|&o| o.into()).collect()),
    };
    cx.report(&json!({"output": output, "outputs": outputs}), |out| {
        lines.iter().try_for_each(|line| writeln!(out, "{line}"))
    })?;
    Ok(Status::Yes)
}

fn run_turing(machine: &TuringMachine, args: &Args, cx: &Context) -> Result<Status, Failure> {
    let input = word::parse(&args.word, machine.alphabet())?;
    let run = machine
        .run(&input, args.max_steps)
        .map_err(|error| match error {
            turing::RunError::StepLimit(_) => {
                Failure::limit(format!("{error}; raise it with --max-steps"))
            }
            error => Failure::limit(error),
        });
    let summary = run.as_ref().map_err(Failure::clone).map(|run| {
        json!({
            "output": word::json(&run.output),
            "outcome": name_of(run.outcome),
            "state": machine.state_name(run.state),
            "steps": run.steps,
        })
    });
    if args.trace {
        // The trace of a run that passed its limit is shown too: it says why.
        let mut meter = cx.limits().meter("the trace");
        cx.print_list("trace", |list| {
            for (step, moment) in (0..=args.max_steps).zip(machine.trace(&input)) {
                meter.tick(moment.tape.len())?;
                list.push(
                    || configuration_json(machine, &moment),
                    |out| writeln!(out, "{step:>4}  {}", configuration_line(machine, &moment)),
                )?;
            }
            summary
        })?;
    } else if cx.json() {
        cx.report(&summary?, |_| Ok(()))?;
    }
    let run = run?;
    if !cx.json() {
        cx.print(|out| Ok(writeln!(out, "{}", run.output)?))?;
        let (outcome, state) = (name_of(run.outcome), machine.state_name(run.state));
        cx.note(format_args!(
            "{outcome} in {state} after {} moves",
            run.steps
        ));
    }
    Ok((run.outcome != Outcome::Rejected).into())
}

fn name_of(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Accepted => "accepted",
        Outcome::Rejected => "rejected",
        Outcome::Halted => "halted",
    }
}

fn configuration_json(machine: &TuringMachine, moment: &Configuration) -> Value {
    let state = machine.state_name(moment.state);
    json!({"state": state, "tape": word::json(&moment.tape), "head": moment.head})
}

/// The state, and the tape with the cell under the head in brackets.
fn configuration_line(machine: &TuringMachine, moment: &Configuration) -> String {
    let cells = moment.tape.letters().iter().enumerate().map(|(at, cell)| {
        if at == moment.head {
            format!("[{cell}]")
        } else {
            format!(" {cell} ")
        }
    });
    let tape: String = cells.collect();
    format!("{}  {}", machine.state_name(moment.state), tape.trim_end())
}
