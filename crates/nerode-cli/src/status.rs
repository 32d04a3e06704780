//! How a command that ran to its end came out.

use std::process::ExitCode;

/// The answer, as scripts see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Done, or yes.
    Yes = 0,
    /// No.
    No = 1,
    /// The answer is not known.
    Unknown = 3,
}

impl From<bool> for Status {
    fn from(holds: bool) -> Status {
        if holds { Status::Yes } else { Status::No }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(status as u8)
    }
}
