//! A child process as a system.
//!
//! Both writing to a pipe and reading from one can block for ever, so a thread does both, and the
//! caller waits for that thread with a timeout. On Unix the child leads its own process group, so
//! that stopping it also stops whatever it started.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use nerode_automata::{Alphabet, Limits, Symbol};

use crate::{OracleError, SystemUnderLearning};

/// The most bytes in an answer.
const LONGEST_LINE: usize = 1 << 20;
/// How often the limits are looked at while the child is silent.
const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// How long a child whose input was closed gets to end by itself.
const GRACE: Duration = Duration::from_millis(500);

/// How to talk to a [`ChildProcess`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProcessOptions {
    reset: String,
    timeout: Duration,
}

/// The line `reset`, and ten seconds for each answer.
impl Default for ProcessOptions {
    fn default() -> ProcessOptions {
        ProcessOptions {
            reset: "reset".to_owned(),
            timeout: Duration::from_secs(10),
        }
    }
}

impl ProcessOptions {
    /// Sets the line that puts the child back in its initial state.
    #[must_use]
    pub fn with_reset(mut self, line: impl Into<String>) -> ProcessOptions {
        self.reset = line.into();
        self
    }

    /// Bounds the wait for each answer.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> ProcessOptions {
        self.timeout = timeout;
        self
    }
}

/// The reason why a child process gave no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProcessError {
    /// An input, or the reset line, has a line break in it.
    #[error("{0:?} cannot be sent as one line")]
    NotOneLine(String),
    /// The reset line is also an input.
    #[error("{0:?} is both an input and the line that resets the child process")]
    AmbiguousReset(String),
    /// The child could not be started.
    #[error("cannot start the child process")]
    Spawn(#[source] io::Error),
    /// The child ended, or closed a pipe and was stopped.
    #[error("the child process ended without answering {input:?} ({status})")]
    Ended {
        /// The line that it was sent.
        input: String,
        /// How it ended.
        status: ExitStatus,
    },
    /// The child took too long.
    #[error(
        "the child process did not answer {input:?} within {timeout:?}; does it flush its output?"
    )]
    Silent {
        /// The line that it was sent.
        input: String,
        /// How long it was given.
        timeout: Duration,
    },
    /// The child's answer was not one line of text.
    #[error("the child process answered {input:?} with {found}")]
    BadAnswer {
        /// The line that it was sent.
        input: String,
        /// What it sent back.
        found: &'static str,
    },
    /// The child could not be waited for.
    #[error("cannot wait for the child process")]
    Wait(#[source] io::Error),
    /// The child was stopped because of an earlier error.
    #[error("the child process has been stopped")]
    Stopped,
}

/// A program that reads one input a line, and answers each with one line.
///
/// It is reset by a line too, whose answer is ignored. An output is a line without its `\n` or
/// `\r\n`. After any error, and when this value is dropped, the child is stopped and reaped.
#[derive(Debug)]
pub struct ChildProcess {
    child: Child,
    /// Present until the child is stopped.
    link: Option<Link>,
    /// The line for each symbol.
    inputs: Vec<String>,
    options: ProcessOptions,
    limits: Limits,
}

/// The two ends of the channels to the thread that talks to the child.
#[derive(Debug)]
struct Link {
    requests: Sender<String>,
    /// Never locked: the mutex is there to make the whole `Sync`.
    replies: Mutex<Receiver<Reply>>,
}

enum Reply {
    Line(String),
    Bad(&'static str),
    Closed,
}

impl ChildProcess {
    /// Starts `command`, with pipes for its standard input and output. Waiting for an answer ends
    /// at the deadline of `limits`, or when they are cancelled.
    ///
    /// # Errors
    ///
    /// If the child cannot be started, or the inputs and the reset line are not distinct lines.
    pub fn spawn(
        command: &mut Command,
        inputs: &Alphabet,
        options: ProcessOptions,
        limits: &Limits,
    ) -> Result<ChildProcess, ProcessError> {
        let inputs: Vec<_> = inputs
            .symbols()
            .map(|s| inputs.letter(s).to_string())
            .collect();
        let is_broken = |line: &&String| line.contains(['\n', '\r']);
        if let Some(line) = inputs.iter().chain([&options.reset]).find(is_broken) {
            return Err(ProcessError::NotOneLine(line.clone()));
        }
        if inputs.contains(&options.reset) {
            return Err(ProcessError::AmbiguousReset(options.reset));
        }

        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().map_err(ProcessError::Spawn)?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (stdin, stdout) = pipes.expect("both pipes were asked for");
        let ((requests, incoming), (outgoing, replies)) = (mpsc::channel(), mpsc::channel());
        let replies = Mutex::new(replies);
        let process = ChildProcess {
            child,
            link: Some(Link { requests, replies }),
            inputs,
            options,
            limits: limits.clone(),
        };
        std::thread::Builder::new()
            .spawn(move || relay(stdin, stdout, incoming, &outgoing))
            .map_err(ProcessError::Spawn)?;
        Ok(process)
    }

    /// Returns the operating system's id of the child.
    pub fn id(&self) -> u32 {
        self.child.id()
    }

    fn exchange(&mut self, input: String) -> Result<String, OracleError> {
        let answer = self.await_answer(input);
        if answer.is_err() {
            // The first error is the one to report.
            let _ = self.stop(Duration::ZERO);
        }
        answer
    }

    fn await_answer(&mut self, input: String) -> Result<String, OracleError> {
        let link = self.link.as_mut().ok_or(ProcessError::Stopped)?;
        let replies = link
            .replies
            .get_mut()
            .unwrap_or_else(PoisonError::into_inner);
        // If the thread is gone, receiving says so too.
        let _ = link.requests.send(format!("{input}\n"));
        let (start, timeout) = (Instant::now(), self.options.timeout);
        let error = loop {
            match replies.recv_timeout(POLL_INTERVAL.min(timeout)) {
                Ok(Reply::Line(line)) => return Ok(line),
                Ok(Reply::Bad(found)) => break ProcessError::BadAnswer { input, found },
                Ok(Reply::Closed) | Err(RecvTimeoutError::Disconnected) => {
                    // A program closes its output a moment before it has an exit status.
                    std::thread::sleep(POLL_INTERVAL);
                    let status = self.stop(Duration::ZERO).map_err(ProcessError::Wait)?;
                    break ProcessError::Ended { input, status };
                }
                Err(RecvTimeoutError::Timeout) if start.elapsed() >= timeout => {
                    break ProcessError::Silent { input, timeout };
                }
                Err(RecvTimeoutError::Timeout) => {
                    self.limits.meter("waiting for the child process").poll()?;
                }
            }
        };
        Err(error.into())
    }

    /// Closes the child's input, gives it `grace` to close its output, kills it and reaps it.
    fn stop(&mut self, grace: Duration) -> io::Result<ExitStatus> {
        if let Some(Link { requests, replies }) = self.link.take() {
            drop(requests);
            let replies = replies.into_inner().unwrap_or_else(PoisonError::into_inner);
            // Each of these fails only if there is nothing left to wait for or to kill. The child
            // is not reaped yet, so its id cannot have passed to another process.
            let _ = replies.recv_timeout(grace);
            #[cfg(unix)]
            let _ = rustix::process::kill_process_group(
                rustix::process::Pid::from_child(&self.child),
                rustix::process::Signal::KILL,
            );
            let _ = self.child.kill();
        }
        self.child.wait()
    }
}

impl SystemUnderLearning for ChildProcess {
    type Output = String;

    fn reset(&mut self) -> Result<(), OracleError> {
        self.exchange(self.options.reset.clone()).map(drop)
    }

    fn step(&mut self, input: Symbol) -> Result<String, OracleError> {
        self.exchange(self.inputs[input.index()].clone())
    }
}

impl Drop for ChildProcess {
    fn drop(&mut self) {
        // There is nobody to tell of a failure.
        let _ = self.stop(GRACE);
    }
}

/// Answers each request, and then waits for the child to close its output.
fn relay(
    mut stdin: ChildStdin,
    stdout: ChildStdout,
    requests: Receiver<String>,
    replies: &Sender<Reply>,
) {
    let mut stdout = BufReader::new(stdout);
    for request in requests {
        let reply = match stdin.write_all(request.as_bytes()) {
            Ok(()) => read_reply(&mut stdout),
            Err(_) => Reply::Closed,
        };
        if replies.send(reply).is_err() {
            return;
        }
    }
    drop(stdin);
    // An error ends the output as well as its closing does.
    let _ = io::copy(&mut stdout, &mut io::sink());
}

fn read_reply(stdout: &mut BufReader<ChildStdout>) -> Reply {
    let mut bytes = Vec::new();
    let read = stdout
        .take(LONGEST_LINE as u64 + 1)
        .read_until(b'\n', &mut bytes);
    let Some(line) = bytes.strip_suffix(b"\n") else {
        return match read {
            Ok(length) if length > LONGEST_LINE => Reply::Bad("a line of more than 1 MiB"),
            _ => Reply::Closed,
        };
    };
    if !stdout.buffer().is_empty() {
        return Reply::Bad("more than one line");
    }
    match str::from_utf8(line.strip_suffix(b"\r").unwrap_or(line)) {
        Ok(line) => Reply::Line(line.to_owned()),
        Err(_) => Reply::Bad("a line that is not UTF-8"),
    }
}
