//! `nerode learn`: its arguments, and the kinds of thing that it learns from.

mod active;
mod child;
mod teacher;

use std::path::{Path, PathBuf};

use clap::{ArgAction, ArgGroup, ValueEnum};
use nerode::formats::{self, Content, ReadError};
use nerode::learn::oracle::FnOracle;
use nerode::learn::{SampleError, edsm, rpni};
use nerode::turing::{Outcome, TuringMachine};
use nerode::{Alphabet, Word};
use serde_json::{Value, json};

use crate::artifact::{Artifact, OutputArgs};
use crate::context::Context;
use crate::failure::Failure;
use crate::file::file_name;
use crate::operand::Operand;
use crate::rehearsal::Expected;
use crate::status::Status;

/// Learn an automaton from a black box or from samples
#[derive(Debug, clap::Args)]
#[command(group = ArgGroup::new("target").required(true), after_help = "\
At a limit the last hypothesis is written, and the exit status is 3.

Examples:
  nerode learn @tcp.dot --via ttt
  nerode learn --command ./adapter.py --inputs SYN ACK FIN --cache answers.txt -o tcp.dot
  nerode learn --samples train.txt --via edsm")]
pub(crate) struct Args {
    /// A language, or a Mealy, Moore or Turing machine, to be treated as a black box
    #[arg(value_name = "@MODEL", group = "target")]
    model: Option<Operand>,
    /// A shell command that answers each line of input with one line
    #[arg(long, value_name = "CMD", group = "target", requires = "inputs")]
    command: Option<String>,
    /// Labelled words: a plain list, or the Abbadingo format
    #[arg(long, value_name = "FILE", group = "target", conflicts_with_all = [
        "inputs", "cache", "max_queries", "equivalence", "tests", "extra_states", "epsilon", "delta",
    ])]
    samples: Option<PathBuf>,
    /// The inputs of the command or the Turing machine. A single argument is a list: separated by
    /// commas or spaces, or a JSON array
    #[arg(long, value_name = "INPUT", num_args = 1.., action = ArgAction::Set)]
    inputs: Vec<String>,
    /// The algorithm [default: lsharp, and edsm for samples]
    #[arg(long, value_name = "ALGORITHM")]
    via: Option<Via>,
    /// Keep every answer in this file, and ask nothing that is already in it
    #[arg(long, value_name = "FILE")]
    cache: Option<PathBuf>,
    /// The most queries, tests included [default: 10000000]
    #[arg(long, value_name = "N")]
    max_queries: Option<u64>,
    #[command(flatten)]
    child: child::Args,
    #[command(flatten)]
    teacher: teacher::Args,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Via {
    /// Angluin's L*
    Lstar,
    /// L* with Rivest and Schapire's analysis of counterexamples
    Rs,
    /// TTT, for quick oracles and large machines
    Ttt,
    /// L#, which asks the fewest queries
    Lsharp,
    /// RPNI, for samples
    Rpni,
    /// Evidence-driven state merging, for samples
    Edsm,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let expected = match args.command {
        Some(_) => Expected::Mealy,
        None => Expected::DFA,
    };
    cx.rehearse(&args.output, expected)?;
    match (&args.model, &args.command, &args.samples) {
        (Some(model), ..) => from_model(model, &args, cx),
        (_, Some(command), _) => child::learn(command, &args, cx),
        (.., Some(path)) => from_samples(path, &args, cx),
        _ => Err(Failure::input("name @MODEL, --command or --samples")),
    }
}

fn from_model(model: &Operand, args: &Args, cx: &Context) -> Result<Status, Failure> {
    let partial = || {
        let name = model.name();
        Failure::input(format!(
            "{name} has missing moves, so it cannot answer every query"
        ))
    };
    match cx.content(model)? {
        Content::Turing(machine) => from_turing(&machine, args, cx),
        _ if !args.inputs.is_empty() => Err(Failure::input(
            "--inputs applies only to --command and to a Turing machine",
        )),
        Content::Mealy(mealy) if !mealy.minimize().is_complete() => Err(partial()),
        Content::Moore(moore) if !moore.minimize().is_complete() => Err(partial()),
        Content::Mealy(mealy) => {
            cx.rehearse(&args.output, Expected::Mealy)?;
            active::learn_known(&mealy, args, cx)
        }
        Content::Moore(moore) => {
            cx.rehearse(&args.output, Expected::Moore)?;
            active::learn_known(&moore, args, cx)
        }
        Content::Samples(_) => Err(Failure::input(format!(
            "{} holds samples; use --samples",
            model.name()
        ))),
        content => active::learn_known(cx.to_language(model, content)?.dfa()?, args, cx),
    }
}

fn from_turing(machine: &TuringMachine, args: &Args, cx: &Context) -> Result<Status, Failure> {
    if !machine.states().any(|state| machine.is_accepting(state)) {
        return Err(Failure::input(
            "the Turing machine has no accepting state, and so no language to learn",
        ));
    }
    let inputs = if args.inputs.is_empty() {
        let tape = machine.alphabet();
        let letters = tape.symbols().map(|symbol| tape.letter(symbol));
        letters.filter(|letter| letter != machine.blank()).collect()
    } else {
        args.alphabet()?
    };
    let oracle = FnOracle::dfa(inputs.clone(), |word| {
        let run = machine.run(
            &inputs.decode(word.iter().copied()),
            TuringMachine::DEFAULT_MAX_STEPS,
        )?;
        Ok(run.outcome == Outcome::Accepted)
    });
    active::learn(oracle, args.teacher.build(None)?, args, cx, cx.limits())
}

fn from_samples(path: &Path, args: &Args, cx: &Context) -> Result<Status, Failure> {
    let algorithm = match args.via {
        Some(Via::Rpni) => rpni,
        Some(Via::Edsm) | None => edsm,
        Some(_) => {
            return Err(Failure::input(
                "samples are learned --via rpni or --via edsm",
            ));
        }
    };
    let samples = read_samples(path, cx)?;
    let dfa = algorithm(&samples, cx.limits()).map_err(|error| match error {
        SampleError::Limit(limit) => limit.into(),
        error => Failure::input(format!("{}: {error}", file_name(path))),
    })?;
    let facts = json!({"states": dfa.state_count(), "samples": samples.len()});
    args.emit(Artifact::Dfa(&dfa), facts, cx)?;
    Ok(Status::Yes)
}

fn read_samples(path: &Path, cx: &Context) -> Result<Vec<(Word, bool)>, Failure> {
    let source = cx.text(path)?;
    let decoded = "utf-8".parse().expect("UTF-8 is a known encoding");
    let options = cx
        .options
        .files
        .to_read_options()
        .with_path(path)
        .with_encoding(decoded);
    formats::read_samples(source.text.as_bytes(), &options, cx.limits()).map_err(
        |error| match error {
            ReadError::Limit(limit) => limit.into(),
            error => Failure::input(format!("{}, {error}", source.name)),
        },
    )
}

impl Args {
    /// Writes what was learned. If that fails, as it does for a picture that turns out too large,
    /// the work is kept in a temporary file.
    fn emit(&self, learned: Artifact, facts: Value, cx: &Context) -> Result<(), Failure> {
        cx.emit(&self.output, learned, facts).inspect_err(|_| {
            let mut name = tempfile::Builder::new();
            if let Ok(file) = name.prefix("nerode-learned-").suffix(".json").tempfile()
                && let path = file.into_temp_path()
                && cx.save(&OutputArgs::to_file(&path), learned).is_ok()
                && let Ok(path) = path.keep()
            {
                cx.note(format_args!("what was learned is in {}", path.display()));
            }
        })
    }

    /// The letters that `--inputs` names.
    fn alphabet(&self) -> Result<Alphabet, Failure> {
        let names = match &self.inputs[..] {
            [list] => serde_json::from_str(list).unwrap_or_else(|_| {
                let names = list.split([',', ' ']).filter(|name| !name.is_empty());
                names.map(str::to_owned).collect()
            }),
            names => names.to_vec(),
        };
        if names.is_empty() {
            return Err(Failure::input("--inputs names no input"));
        }
        Ok(Alphabet::from_tokens(names))
    }
}
