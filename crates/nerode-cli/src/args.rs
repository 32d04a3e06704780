//! Parsing the command line.
//!
//! Patterns and words often start with a hyphen, as `-?\d+` and `-12` do. Clap can take every such
//! argument for a value, but then a mistyped option becomes a pattern, and no option can follow a
//! list of words. So an argument that cannot be an option is marked before clap sees it, with a
//! character that no real argument holds, and [`Text`] takes the mark off again.

use std::convert::Infallible;
use std::ffi::OsString;
use std::io::{self, Write};
use std::ops::Deref;
use std::process::ExitCode;
use std::str::FromStr;

use clap::{CommandFactory, Parser};

use crate::commands::Command;
use crate::failure::Failure;
use crate::options::Options;

const MARK: char = '\0';

/// Compare regexes, minimise and convert automata, and see each step.
#[derive(Debug, Parser)]
#[command(name = "nerode", version, args_override_self = true, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

const AFTER_HELP: &str = "\
LANG is a pattern, or @FILE (@- is standard input). A pattern matches whole words.
Exit status: 0 done or yes; 1 no; 2 bad input or usage; 3 a limit was reached, or no answer is known.

Examples:
  nerode equiv '(a|b)*' '(a*b*)*'
  nerode min '(a|b)*abb' -o abb.svg
  nerode help words";

/// A positional argument, which may start with a hyphen.
#[derive(Clone, Debug)]
pub(crate) struct Text(String);

impl FromStr for Text {
    type Err = Infallible;

    fn from_str(argument: &str) -> Result<Text, Infallible> {
        Ok(Text(argument.trim_start_matches(MARK).to_owned()))
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// A command line that runs no command: a mistake, or a request for help or the version.
#[derive(Debug)]
pub(crate) struct Refusal {
    error: clap::Error,
    json: bool,
}

impl Refusal {
    /// Prints clap's message, and returns the exit status.
    pub(crate) fn report(self) -> ExitCode {
        // Nothing more can be said if the streams are closed, so failures to write are ignored.
        if !self.error.use_stderr() {
            let _ = self.error.print();
            return ExitCode::SUCCESS;
        }
        let plain = self.error.render().to_string();
        let tidy: Vec<String> = plain.lines().map(tidy_line).collect();
        let _ = if tidy.iter().eq(plain.lines()) {
            self.error.print()
        } else {
            writeln!(io::stderr(), "{}", tidy.join("\n"))
        };
        let summary = tidy.iter().take_while(|line| !line.is_empty());
        let summary: Vec<&str> = summary.map(|line| line.trim()).collect();
        let failure = Failure::input(summary.join(" ").trim_start_matches("error: "));
        if self.json {
            let _ = writeln!(io::stdout(), "{}", failure.to_json());
        }
        failure.exit_status().into()
    }
}

/// Clap quotes the argument at fault, which may be marked, or huge.
fn tidy_line(line: &str) -> String {
    crate::source::abridge(&line.replace(MARK, ""), 200).into_owned()
}

/// Parses the arguments of the process, its name included.
pub(crate) fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Cli, Refusal> {
    let arguments = mark_values(arguments);
    Cli::try_parse_from(&arguments).map_err(|error| {
        let mut options = arguments.iter().take_while(|argument| *argument != "--");
        let json = options.any(|argument| argument == "--json");
        Refusal { error, json }
    })
}

/// Marks each value that starts with a hyphen, or joins it to the option that it belongs to.
fn mark_values(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments = arguments.into_iter();
    let mut marked: Vec<OsString> = Vec::new();
    let mut valued = None;
    for argument in arguments.by_ref() {
        match argument.to_str() {
            Some("--") => {
                marked.push(argument);
                break;
            }
            Some(value) if is_hyphenated_value(value) => {
                let valued = valued.get_or_insert_with(options_with_values);
                match marked.last_mut() {
                    Some(option) if valued.contains(option) => option.push(format!("={value}")),
                    _ => marked.push(format!("{MARK}{value}").into()),
                }
            }
            _ => marked.push(argument),
        }
    }
    marked.extend(arguments);
    marked
}

/// Whether `argument` starts with a hyphen, but has not the shape of `-x`, `-oFILE`, `--name` or
/// `--name=value`.
fn is_hyphenated_value(argument: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    if let Some(long) = argument.strip_prefix("--") {
        let name = long.split_once('=').map_or(long, |(name, _)| name);
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
        !(name.starts_with(is_letter) && name.chars().all(is_plain))
    } else if let Some(short) = argument.strip_prefix('-') {
        !(short.starts_with('o') || short.chars().all(is_letter))
    } else {
        false
    }
}

/// Every spelling of every option that takes a value.
fn options_with_values() -> Vec<OsString> {
    let cli = Cli::command();
    let commands = cli.get_subcommands().chain([&cli]);
    let options = commands.flat_map(clap::Command::get_arguments);
    let spellings = |option: &clap::Arg| {
        let long = option.get_long().map(|name| format!("--{name}"));
        let short = option.get_short().map(|name| format!("-{name}"));
        long.into_iter().chain(short).map(OsString::from)
    };
    let valued = options.filter(|option| option.get_action().takes_values());
    valued.flat_map(spellings).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_definition_of_the_command_line_is_consistent() {
        Cli::command().debug_assert();
    }
}
