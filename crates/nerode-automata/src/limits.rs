//! Bounds on work that can blow up, and the meter that holds an algorithm to them.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::StateId;

/// How far an operation may go before it gives up.
///
/// The size limits apply to each operation by itself. The deadline and the cancel token are shared
/// by every operation that is given these limits or a clone of them.
///
/// ```
/// use std::time::Duration;
/// use nerode_automata::Limits;
///
/// let limits = Limits::default().with_max_states(10_000).with_timeout(Duration::from_secs(2));
/// assert_eq!(limits.max_states(), 10_000);
/// ```
#[derive(Clone)]
pub struct Limits {
    states: usize,
    memory: usize,
    expression_size: usize,
    threads: NonZeroUsize,
    /// When time is up, and how much was allowed.
    deadline: Option<(Instant, Duration)>,
    cancel: Option<CancelToken>,
    progress: Option<Arc<Reporter>>,
}

type Reporter = dyn Fn(&Progress) + Send + Sync;

/// 100 million states, 1 GiB, expressions of a million nodes, one thread and no deadline.
impl Default for Limits {
    fn default() -> Limits {
        Limits {
            states: 100_000_000,
            memory: 1 << 30,
            expression_size: 1_000_000,
            threads: NonZeroUsize::MIN,
            deadline: None,
            cancel: None,
            progress: None,
        }
    }
}

impl Limits {
    /// Returns limits that bound nothing but the range of state ids.
    pub fn none() -> Limits {
        Limits::default()
            .with_max_states(usize::MAX)
            .with_max_memory(usize::MAX)
            .with_max_expression_size(usize::MAX)
    }

    /// Bounds the states that one operation builds or explores.
    #[must_use]
    pub fn with_max_states(mut self, states: usize) -> Limits {
        // Algorithms check once for each batch of new states, so leave ids for one more batch.
        self.states = states.min(StateId::LIMIT - (1 << 28));
        self
    }

    /// Bounds the bytes that one operation holds at a time.
    #[must_use]
    pub fn with_max_memory(mut self, bytes: usize) -> Limits {
        self.memory = bytes.min(isize::MAX as usize);
        self
    }

    /// Bounds the nodes of a derived expression, counted as if it were written out.
    #[must_use]
    pub fn with_max_expression_size(mut self, nodes: usize) -> Limits {
        self.expression_size = nodes;
        self
    }

    /// Allows this many threads, where the `parallel` feature is on. Results do not depend on it.
    #[must_use]
    pub fn with_threads(mut self, threads: NonZeroUsize) -> Limits {
        self.threads = threads;
        self
    }

    /// Sets a deadline `timeout` from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Limits {
        self.deadline = Instant::now()
            .checked_add(timeout)
            .map(|end| (end, timeout));
        self
    }

    /// Stops work soon after `token` is cancelled.
    #[must_use]
    pub fn with_cancel_token(mut self, token: CancelToken) -> Limits {
        self.cancel = Some(token);
        self
    }

    /// Calls `report` about ten times a second during long work.
    #[must_use]
    pub fn with_progress(mut self, report: impl Fn(&Progress) + Send + Sync + 'static) -> Limits {
        self.progress = Some(Arc::new(report));
        self
    }

    /// Returns the most states that one operation may build or explore.
    pub fn max_states(&self) -> usize {
        self.states
    }

    /// Returns the most bytes that one operation may hold.
    pub fn max_memory(&self) -> usize {
        self.memory
    }

    /// Returns the most nodes that a derived expression may have.
    pub fn max_expression_size(&self) -> usize {
        self.expression_size
    }

    /// Returns the most threads that one operation may use: one without the `parallel` feature.
    pub fn threads(&self) -> NonZeroUsize {
        if cfg!(feature = "parallel") {
            self.threads
        } else {
            NonZeroUsize::MIN
        }
    }

    /// Returns the moment at which time is up.
    pub fn deadline(&self) -> Option<Instant> {
        self.deadline.map(|(end, _)| end)
    }

    /// Starts metering one piece of work. `stage` names it in errors and progress reports, as a
    /// noun phrase such as "the subset construction".
    pub fn meter(&self, stage: &'static str) -> Meter<'_> {
        Meter {
            limits: self,
            progress: Progress {
                stage,
                states: 0,
                bytes: 0,
            },
            work_until_poll: 0,
            last_report: None,
        }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("states", &self.states)
            .field("memory", &self.memory)
            .field("expression_size", &self.expression_size)
            .field("threads", &self.threads)
            .field("deadline", &self.deadline())
            .finish_non_exhaustive()
    }
}

/// A switch that another thread can throw to stop work. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// Returns a token that is not cancelled.
    pub fn new() -> CancelToken {
        CancelToken::default()
    }

    /// Asks all work under this token to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Returns whether [`CancelToken::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far a piece of work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The work, such as "the subset construction".
    pub stage: &'static str,
    /// The states built or explored so far.
    pub states: usize,
    /// The bytes held now.
    pub bytes: usize,
}

/// Holds one piece of work to its [`Limits`]. Every method fails once a limit is passed, and is
/// cheap enough to call once for each state.
#[derive(Clone, Debug)]
pub struct Meter<'a> {
    limits: &'a Limits,
    progress: Progress,
    /// Reading the clock is slow, so it is read only when this runs out.
    work_until_poll: usize,
    last_report: Option<Instant>,
}

impl Meter<'_> {
    const WORK_BETWEEN_POLLS: usize = 1 << 12;
    const TIME_BETWEEN_REPORTS: Duration = Duration::from_millis(100);

    /// Records that the work holds, or is about to hold, `states` states in `bytes` bytes. Also
    /// counts one step.
    #[inline]
    pub fn check(&mut self, states: usize, bytes: usize) -> Result<(), LimitError> {
        if states > self.limits.states {
            return Err(self.error(Limit::States(self.limits.states)));
        }
        if bytes > self.limits.memory {
            return Err(self.error(Limit::Memory(self.limits.memory)));
        }
        (self.progress.states, self.progress.bytes) = (states, bytes);
        self.tick(1)
    }

    /// Records that an expression has, or is about to have, `nodes` nodes.
    pub fn check_expression(&mut self, nodes: usize) -> Result<(), LimitError> {
        if nodes > self.limits.expression_size {
            return Err(self.error(Limit::ExpressionSize(self.limits.expression_size)));
        }
        self.tick(1)
    }

    /// Counts `steps` small steps, and polls once in a few thousand.
    #[inline]
    pub fn tick(&mut self, steps: usize) -> Result<(), LimitError> {
        match self.work_until_poll.checked_sub(steps) {
            Some(left) => self.work_until_poll = left,
            None => self.poll()?,
        }
        Ok(())
    }

    /// Looks at the deadline and the cancel token now, and reports progress if that is due.
    #[cold]
    pub fn poll(&mut self) -> Result<(), LimitError> {
        self.work_until_poll = Meter::WORK_BETWEEN_POLLS;
        let Limits {
            deadline,
            cancel,
            progress,
            ..
        } = self.limits;
        if cancel.as_ref().is_some_and(CancelToken::is_cancelled) {
            return Err(self.error(Limit::Cancelled));
        }
        if let Some((end, allowed)) = *deadline
            && Instant::now() >= end
        {
            return Err(self.error(Limit::Time(allowed)));
        }
        if let Some(report) = progress {
            let now = Instant::now();
            if now - *self.last_report.get_or_insert(now) >= Meter::TIME_BETWEEN_REPORTS {
                self.last_report = Some(now);
                report(&self.progress);
            }
        }
        Ok(())
    }

    #[cold]
    fn error(&self, limit: Limit) -> LimitError {
        LimitError {
            limit,
            stage: self.progress.stage,
        }
    }
}

/// One of the [`Limits`], with the value that it had.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The number of states.
    States(usize),
    /// The number of bytes.
    Memory(usize),
    /// The number of nodes in an expression.
    ExpressionSize(usize),
    /// The time allowed.
    Time(Duration),
    /// The cancel token.
    Cancelled,
}

/// Work stopped because it reached one of its [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitError {
    limit: Limit,
    stage: &'static str,
}

impl LimitError {
    /// Returns the limit that was reached.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// Returns the work that reached it, such as "the subset construction".
    pub fn stage(&self) -> &'static str {
        self.stage
    }

    /// Whether a thriftier method could still succeed.
    pub(crate) fn is_about_size(&self) -> bool {
        matches!(self.limit, Limit::States(_) | Limit::Memory(_))
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.stage)?;
        match self.limit {
            Limit::States(states) => write!(f, "passed the limit of {states} states"),
            Limit::Memory(bytes) => {
                let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
                let exact = units
                    .into_iter()
                    .find(|(shift, _)| bytes > 0 && bytes.trailing_zeros() >= *shift);
                let (shift, unit) = exact.unwrap_or((0, "bytes"));
                write!(f, "passed the memory limit of {} {unit}", bytes >> shift)
            }
            Limit::ExpressionSize(nodes) => {
                write!(f, "passed the expression size limit of {nodes} nodes")
            }
            Limit::Time(allowed) => write!(f, "passed the time limit of {allowed:?}"),
            Limit::Cancelled => f.write_str("was cancelled"),
        }
    }
}

impl std::error::Error for LimitError {}
