//! Learning from a child process, with a count of its queries in the line of progress.

use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use indicatif::HumanCount;
use nerode::automata::Symbol;
use nerode::learn::oracle::{ChildProcess, ProcessOptions, SystemOracle};
use nerode::learn::{OracleError, SystemUnderLearning};

use crate::context::Context;
use crate::failure::Failure;
use crate::status::Status;

#[derive(Debug, clap::Args)]
#[group(id = "child", conflicts_with_all = ["model", "samples"])]
pub(super) struct Args {
    /// The line that resets the command before each query [default: reset]
    #[arg(long, value_name = "WORD")]
    reset: Option<String>,
    /// The longest wait for each answer of the command [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    answer_timeout: Option<Duration>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|s| Duration::try_from_secs_f64(s).ok());
    duration
        .filter(|d| !d.is_zero())
        .ok_or("expected a positive number of seconds")
}

pub(super) fn learn(command: &str, args: &super::Args, cx: &Context) -> Result<Status, Failure> {
    let (inputs, teacher) = (args.alphabet()?, args.teacher.build(None)?);
    let mut options = ProcessOptions::default();
    if let Some(line) = &args.child.reset {
        options = options.with_reset(line);
    }
    if let Some(timeout) = args.child.answer_timeout {
        options = options.with_timeout(timeout);
    }

    let resets = Arc::new(AtomicU64::new(0));
    let (stderr, shown) = (cx.stderr.clone(), Arc::clone(&resets));
    let limits = cx.limits().clone().with_progress(move |work| {
        let queries = HumanCount(shown.load(Ordering::Relaxed));
        stderr.show_progress(format_args!(
            "learning: {} states, {queries} queries",
            work.states
        ));
    });

    let [shell, flag] = if cfg!(windows) {
        ["cmd", "/C"]
    } else {
        ["sh", "-c"]
    };
    let child = ChildProcess::spawn(
        Command::new(shell).args([flag, command]),
        &inputs,
        options,
        &limits,
    );
    let child = child.map_err(|error| Failure::caused(&error))?;
    let oracle = SystemOracle::mealy(inputs, Counted { child, resets });
    super::active::learn(oracle, teacher, args, cx, &limits)
}

struct Counted {
    child: ChildProcess,
    resets: Arc<AtomicU64>,
}

impl SystemUnderLearning for Counted {
    type Output = String;

    fn reset(&mut self) -> Result<(), OracleError> {
        self.resets.fetch_add(1, Ordering::Relaxed);
        self.child.reset()
    }

    fn step(&mut self, input: Symbol) -> Result<String, OracleError> {
        self.child.step(input)
    }
}
