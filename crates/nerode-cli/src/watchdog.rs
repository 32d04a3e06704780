//! Holding the whole process to `--timeout` and `--max-memory`.
//!
//! Each algorithm meters itself, but knows nothing of what the others hold, and some work has no
//! meter: a read that blocks, one long line, another crate's parser. So a thread watches the clock
//! and the resident memory. It acts a little after the limit, so that a meter, which can say more,
//! comes first. It cancels the work if it can, and otherwise ends the process.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use nerode::automata::CancelToken;
use nerode::{LimitError, Limits};

use crate::failure::Failure;
use crate::stderr::Stderr;

/// In this time a process can touch only a few megabytes.
const INTERVAL: Duration = Duration::from_millis(4);
/// How long after the deadline the work has to stop by itself.
const GRACE: Duration = Duration::from_millis(500);
/// The program itself takes some memory, so a smaller limit is left to the meters up to here.
const LEAST_MEMORY: usize = 32 << 20;

/// How far the answer has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Unwritten,
    /// Standard output ends with a whole item of a list.
    Listing,
    /// The command will end by itself.
    Finishing,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Watchdog {
    phase: Arc<Mutex<Phase>>,
    cancel: CancelToken,
}

impl Watchdog {
    /// Starts to watch over `limits`.
    pub(crate) fn start(limits: Limits, stderr: Stderr, is_json: bool) -> Watchdog {
        let watchdog = Watchdog::default();
        let shared = watchdog.clone();
        // If there is no thread to be had, the meters still hold.
        let _ = thread::Builder::new().spawn(move || {
            let failure = shared.watch(&limits).into();
            shared.end_process(&failure, &stderr, is_json);
        });
        watchdog
    }

    /// Returns the token that is cancelled when the process holds too much memory.
    pub(crate) fn cancel_token(&self) -> CancelToken {
        self.cancel.clone()
    }

    /// Leaves the end of the process to the command, which is writing its answer or has something
    /// to clear up.
    pub(crate) fn stand_down(&self) {
        *self.phase() = Phase::Finishing;
    }

    /// Lets `print` write whole items of a list, undisturbed.
    pub(crate) fn while_listing<T>(&self, print: impl FnOnce() -> T) -> T {
        let mut phase = self.phase();
        if *phase == Phase::Unwritten {
            *phase = Phase::Listing;
        }
        print()
    }

    /// Returns once the work has passed a limit and not stopped.
    fn watch(&self, limits: &Limits) -> LimitError {
        let memory = limits.max_memory().max(LEAST_MEMORY);
        let (mut meter, mut late_since) = (limits.meter("the command"), None);
        loop {
            thread::sleep(INTERVAL);
            let resident = memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem);
            if resident > memory + memory / 8 {
                self.cancel.cancel();
            }
            if let Err(error) = meter.poll()
                && late_since.get_or_insert_with(Instant::now).elapsed() > GRACE
            {
                return error;
            }
            if resident > memory + memory / 5
                && let Err(error) = meter.check(0, resident)
            {
                return error;
            }
        }
    }

    fn end_process(&self, failure: &Failure, stderr: &Stderr, is_json: bool) {
        let phase = self.phase();
        let json = failure.to_json();
        let ending = match *phase {
            Phase::Unwritten => format!("{json}\n"),
            Phase::Listing => format!("],\"error\":{}}}\n", json["error"]),
            Phase::Finishing => return,
        };
        stderr.print_failure(failure);
        if is_json {
            // The limit is the failure to report.
            let _ = io::stdout().write_all(ending.as_bytes());
        }
        std::process::exit(failure.exit_status().into());
    }

    fn phase(&self) -> MutexGuard<'_, Phase> {
        self.phase.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
