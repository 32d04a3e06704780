//! What every command works with: the global options, the limits and the two output streams.

use std::cell::Cell;
use std::fmt::Display;
use std::process::ExitCode;

use nerode::{Limits, Syntax};

use crate::failure::Failure;
use crate::options::Options;
use crate::status::Status;
use crate::stderr::Stderr;
use crate::watchdog::Watchdog;

#[derive(Debug)]
pub(crate) struct Context {
    pub(crate) options: Options,
    pub(crate) stderr: Stderr,
    pub(crate) watchdog: Watchdog,
    limits: Limits,
    /// Whether stdout has been written to, after which an error cannot be its one JSON object.
    pub(crate) stdout_used: Cell<bool>,
    /// Whether stdin has been read, after which it would seem empty.
    pub(crate) stdin_used: Cell<bool>,
}

impl Context {
    pub(crate) fn new(options: Options) -> Context {
        let stderr = Stderr::new();
        let shared = stderr.clone();
        let limits = options.limits.to_limits();
        let watchdog = Watchdog::start(limits.clone(), stderr.clone(), options.json);
        let limits = limits.with_cancel_token(watchdog.cancel_token());
        Context {
            limits: limits.with_progress(move |work| shared.show_work(work)),
            options,
            stderr,
            watchdog,
            stdout_used: Cell::new(false),
            stdin_used: Cell::new(false),
        }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Returns whether `--json` was given.
    pub(crate) fn json(&self) -> bool {
        self.options.json
    }

    pub(crate) fn syntax(&self) -> Syntax {
        self.options.patterns.syntax
    }

    /// Says on stderr that the input is probably not what its author meant.
    pub(crate) fn warn(&self, message: impl Display) {
        self.stderr.print(format_args!("warning: {message}"));
    }

    /// Suggests on stderr another way to ask.
    pub(crate) fn hint(&self, message: impl Display) {
        self.stderr.print(format_args!("hint: {message}"));
    }

    /// Says something on stderr that is no part of the answer.
    pub(crate) fn note(&self, message: impl Display) {
        self.stderr.print(format_args!("note: {message}"));
    }

    /// Reports a failure, and returns the exit status.
    pub(crate) fn finish(self, outcome: Result<Status, Failure>) -> ExitCode {
        self.watchdog.stand_down();
        self.stderr.clear_progress();
        let failure = match outcome {
            Ok(status) => return status.into(),
            Err(failure) => failure,
        };
        if !failure.is_closed_pipe() {
            self.stderr.print_failure(&failure);
            if self.json() && !self.stdout_used.get() {
                // The first failure is the one to report.
                let _ = self.report(&failure.to_json(), |_| Ok(()));
            }
        }
        failure.exit_status().into()
    }
}
