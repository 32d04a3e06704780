//! `nerode verify`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use nerode::explain::fifo::{run_table, sequence_diagram};
use nerode::fifo::{
    self, Algorithm, Configuration, Engine, Event, GaveUp, Method, Options, Outcome, Report,
    ScmErrorKind, Step, System,
};
use serde_json::{Value, json};

use crate::artifact::{Artifact, OutputArgs};
use crate::context::Context;
use crate::failure::Failure;
use crate::file::file_name;
use crate::operand::Operand;
use crate::output::check_writable;
use crate::rehearsal::Expected;
use crate::status::Status;

const EXAMPLES: &str = "\
Exit status: 0 safe, 1 unsafe, 3 unknown. With --check: 0 if the invariant holds, and 1 if not.

Examples:
  nerode verify @protocol.scm --diagram bug.mmd
  nerode verify @protocol.scm -o invariant.json
  nerode verify @protocol.scm --check invariant.json";

/// Decide whether machines that share FIFO channels can reach a bad configuration
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The system, as @FILE in McScM's .scm format
    model: Operand,

    /// Do not verify: check that the invariant saved in FILE proves the system safe
    #[arg(long, value_name = "FILE", conflicts_with_all = ["Strategy", "output", "diagram"])]
    check: Option<PathBuf>,

    /// If the system is safe, save the invariant, in the format that the extension names
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// If the system is unsafe, save the run as a Mermaid sequence diagram
    #[arg(long, value_name = "FILE")]
    diagram: Option<PathBuf>,

    #[command(flatten)]
    strategy: Strategy,
}

#[derive(Debug, clap::Args)]
struct Strategy {
    /// Use one engine alone [default: both, in turns]
    #[arg(long)]
    engine: Option<EngineName>,

    /// What the learning engine learns [default: improved]
    #[arg(long)]
    method: Option<MethodName>,

    /// The learner [default: ttt]
    #[arg(long, value_name = "ALGORITHM")]
    via: Option<LearnerName>,

    /// Give up searching after N configurations [default: 1000000]
    #[arg(long, value_name = "N")]
    max_configurations: Option<usize>,

    /// Give up learning after N hypotheses [default: 2000]
    #[arg(long, value_name = "N")]
    max_rounds: Option<usize>,

    /// Give up learning after N membership queries [default: 1000000]
    #[arg(long, value_name = "N")]
    max_queries: Option<u64>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum EngineName {
    /// Visit the configurations one by one, and find a shortest run to a bad one
    Search,
    /// Learn an invariant, which may allow channels of any length
    #[value(alias = "learn")]
    Learning,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum MethodName {
    /// Any invariant, as a Moore machine over actions
    Improved,
    /// The exact language of traces, as Vardhan, Sen, Viswanathan and Agha do
    Paper,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum LearnerName {
    /// The classic observation table
    Lstar,
    /// The table, with one new column for each counterexample
    Rs,
    /// A discrimination tree, which is the quickest here
    Ttt,
    /// An observation tree, which asks fewer queries and thinks longer
    Lsharp,
}

impl Strategy {
    fn options(&self) -> Options {
        let mut options = Options::default();
        if let Some(engine) = self.engine {
            options = options.with_engine(match engine {
                EngineName::Search => Engine::Search,
                EngineName::Learning => Engine::Learning,
            });
        }
        if let Some(method) = self.method {
            options = options.with_method(match method {
                MethodName::Improved => Method::Improved,
                MethodName::Paper => Method::Paper,
            });
        }
        if let Some(learner) = self.via {
            options = options.with_algorithm(match learner {
                LearnerName::Lstar => Algorithm::LStar,
                LearnerName::Rs => Algorithm::RivestSchapire,
                LearnerName::Ttt => Algorithm::Ttt,
                LearnerName::Lsharp => Algorithm::LSharp,
            });
        }
        if let Some(configurations) = self.max_configurations {
            options = options.with_max_configurations(configurations);
        }
        if let Some(rounds) = self.max_rounds {
            options = options.with_max_rounds(rounds);
        }
        if let Some(queries) = self.max_queries {
            options = options.with_max_queries(queries);
        }
        options
    }
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let is_stdout = |path: &Option<PathBuf>| path.as_deref() == Some(Path::new("-"));
    if cx.json() && (is_stdout(&args.output) || is_stdout(&args.diagram)) {
        return Err(Failure::input(
            "--json needs standard output to itself; name a file in place of `-`",
        ));
    }
    if let Some(path) = &args.output {
        cx.rehearse(&OutputArgs::to_file(path), Expected::DFA)?;
    }
    check_writable(args.diagram.as_deref())?;
    let system = load(args.model.path()?, cx)?;
    if let Some(path) = &args.check {
        return check(&system, path, cx);
    }

    let report = fifo::verify(&system, &args.strategy.options(), cx.limits());
    let (status, evidence) = match &report.outcome {
        Outcome::Safe(_) => (Status::Yes, &args.output),
        Outcome::Unsafe(_) => (Status::No, &args.diagram),
        Outcome::Unknown(_) => (Status::Unknown, &None),
    };
    match (&report.outcome, evidence) {
        (Outcome::Safe(invariant), Some(path)) => {
            cx.save(&OutputArgs::to_file(path), Artifact::Dfa(invariant))?
        }
        (Outcome::Unsafe(run), Some(path)) => {
            cx.write_to(Some(path), |out| {
                Ok(out.write_all(sequence_diagram(run).as_bytes())?)
            })?;
        }
        _ => {}
    }
    if is_stdout(evidence) {
        cx.note(headline(&report));
    } else {
        // A run's configurations can be large, so they are listed only for the form that is shown.
        let json = cx.json().then(|| report_json(&system, &report));
        cx.report(&json, |out| print_report(&report, out))?;
    }
    if let Some(path) = args.output.filter(|_| status != Status::Yes) {
        cx.note(format_args!(
            "there is no invariant, so {} was not written",
            file_name(&path)
        ));
    }
    Ok(status)
}

fn load(path: &Path, cx: &Context) -> Result<System, Failure> {
    let source = cx.text(path)?;
    let system =
        System::from_scm(&source.text, cx.limits()).map_err(|error| match error.kind() {
            ScmErrorKind::Limit(_) => Failure::caused(&error),
            kind => Failure::at(&source, error.span(), kind),
        })?;
    if !system.has_bad_configurations() {
        cx.warn(format_args!(
            "{} lists no bad_states, so there is nothing to verify",
            source.name
        ));
    }
    Ok(system)
}

fn check(system: &System, path: &Path, cx: &Context) -> Result<Status, Failure> {
    // Every other file is named with an `@`, so one is allowed here too.
    let marked = path.to_str().and_then(|path| path.strip_prefix('@'));
    let language = cx.language(&Operand::File(marked.map_or(path, Path::new).to_owned()))?;
    let invariant = language.dfa()?;
    let flaw = fifo::check_invariant(system, invariant, cx.limits())?.into_witness();
    let json = json!({
        "holds": flaw.is_none(),
        "verdict": if flaw.is_none() { "safe" } else { "unknown" },
        "invariant_states": invariant.state_count(),
        "reason": flaw.as_ref().map(ToString::to_string),
    });
    cx.report(&json, |out| match &flaw {
        None => writeln!(out, "safe: the invariant holds at the start, is closed under steps, and has no bad configuration"),
        Some(flaw) => writeln!(out, "not an invariant: {flaw}"),
    })?;
    Ok(Status::from(flaw.is_none()))
}

fn headline(report: &Report) -> String {
    let engine = report.engine;
    match &report.outcome {
        Outcome::Safe(invariant) => {
            format!(
                "safe: {engine} found an invariant of {}",
                count(invariant.state_count(), "state")
            )
        }
        Outcome::Unsafe(run) => {
            let kind = if engine == Engine::Search {
                "shortest run"
            } else {
                "run"
            };
            format!(
                "unsafe: {engine} found a {kind} of {} to a bad configuration",
                count(run.len(), "step")
            )
        }
        Outcome::Unknown(reason) => format!("unknown: {}", advice(*reason)),
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The reason for giving up, with the option that would allow more.
fn advice(reason: GaveUp) -> String {
    let option = match reason {
        GaveUp::Configurations(_) => "--max-configurations",
        GaveUp::Rounds(_) => "--max-rounds",
        GaveUp::Queries(_) => "--max-queries",
        GaveUp::Limit(limit) => return Failure::from(limit).message().to_owned(),
        _ => return reason.to_string(),
    };
    format!("{reason}; raise it with {option}")
}

fn print_report(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", headline(report))?;
    match &report.outcome {
        Outcome::Unsafe(run) => write!(out, "\n{}", run_table(run)),
        Outcome::Unknown(_) if report.statistics.configurations > 0 => {
            let searched = count(report.statistics.configurations, "configuration");
            writeln!(out, "the search found nothing bad in the first {searched}")
        }
        _ => Ok(()),
    }
}

fn report_json(system: &System, report: &Report) -> Value {
    let (statistics, run) = (report.statistics, report.outcome.run());
    let reason = match report.outcome {
        Outcome::Unknown(reason) => Some(advice(reason)),
        _ => None,
    };
    json!({
        "verdict": report.outcome.name(),
        "engine": report.engine.to_string(),
        "invariant_states": report.outcome.invariant().map(|invariant| invariant.state_count()),
        "start": run.map(|run| configuration_json(system, &run.start())),
        "trace": run.map(|run| run.steps().map(|step| step_json(system, &step)).collect::<Value>()),
        "reason": reason,
        "configurations": statistics.configurations,
        "rounds": statistics.rounds,
        "hypothesis_states": statistics.hypothesis_states,
        "membership_queries": statistics.membership_queries,
    })
}

fn step_json(system: &System, step: &Step<'_>) -> Value {
    let (action, post) = match step.event {
        Event::Send { channel, message } => ("send", Some((channel, message))),
        Event::Receive { channel, message } => ("receive", Some((channel, message))),
        Event::Lose { channel, message } => ("lose", Some((channel, message))),
        Event::Internal => ("tau", None),
    };
    let (channel, message) = post.unzip();
    json!({
        "machine": step.machine,
        "source": step.source,
        "target": step.target,
        "action": action,
        "channel": channel,
        "message": message,
        "after": configuration_json(system, &step.after),
    })
}

fn configuration_json(system: &System, configuration: &Configuration<'_>) -> Value {
    let states: Value = system
        .machine_names()
        .zip(configuration.states.iter().copied())
        .collect();
    json!({"states": states, "channels": configuration.channels})
}
