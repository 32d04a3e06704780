//! The contract that scripts are written against: keys, exit codes and streams.

mod automata;
mod errors;
mod hard_inputs;
mod machines;
mod operands;
mod questions;
mod watchdog;
mod words;

use std::time::Duration;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

/// What a finished command left behind.
#[derive(Debug)]
struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Ran {
    /// The one object on stdout.
    #[track_caller]
    fn json(&self) -> Value {
        let parsed = serde_json::from_str::<Value>(&self.stdout);
        let object = parsed.ok().filter(Value::is_object);
        object.unwrap_or_else(|| panic!("stdout is not one object: {self:?}"))
    }

    #[track_caller]
    fn exits(self, status: i32) -> Ran {
        assert_eq!(self.status, status, "{self:?}");
        self
    }

    #[track_caller]
    fn says(self, message: &str) -> Ran {
        assert!(self.stderr.contains(message), "no {message:?} in {self:?}");
        self
    }
}

fn nerode(arguments: &[&str]) -> Ran {
    nerode_reading("", arguments)
}

/// Runs the command in the folder of the example files, with `input` as its standard input.
fn nerode_reading(input: impl Into<Vec<u8>>, arguments: &[&str]) -> Ran {
    let output = cargo_bin_cmd!("nerode")
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples"))
        .args(arguments)
        .write_stdin(input)
        .timeout(Duration::from_secs(300))
        .output()
        .unwrap();
    Ran {
        status: output.status.code().expect("no signal ends the command"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// The object that a command prints under `--json`, if it exits with `status`.
#[track_caller]
fn answer(status: i32, arguments: &[&str]) -> Value {
    let arguments = [&["--json"], arguments].concat();
    nerode(&arguments).exits(status).json()
}

/// The text that a successful command prints.
#[track_caller]
fn printed(arguments: &[&str]) -> String {
    nerode(arguments).exits(0).stdout
}
