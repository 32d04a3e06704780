//! `nerode explain`.

mod algorithm;
mod solve;

use std::path::{Path, PathBuf};

use nerode::explain::{ExplainError, Format};

use self::algorithm::Algorithm;
use crate::args::Text;
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::output::check_writable;
use crate::status::Status;

/// Show the worked solution of an algorithm, step by step
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  nerode explain glushkov '(a|b)*b(a|b)'
  nerode explain subset @nfa.jff -o solution.html
  nerode explain elimination @dfa.tsv --order q2,q1 --format latex")]
pub(crate) struct Args {
    /// The algorithm
    #[arg(value_enum, ignore_case = true)]
    algorithm: Algorithm,
    /// Its input: a pattern or @FILE, or two of them
    #[arg(required = true, value_name = "LANG")]
    operands: Vec<Operand>,
    /// The word to run, pump or classify
    #[arg(long)]
    word: Option<Text>,
    /// The states to eliminate first, separated by commas
    #[arg(long, value_name = "STATES")]
    order: Vec<Text>,
    /// Make a left-linear grammar, not a right-linear one
    #[arg(long)]
    left_linear: bool,
    /// How to write the solution [default: by the extension of -o, or text]
    #[arg(long, value_enum)]
    format: Option<Layout>,
    /// Write the solution to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Layout {
    #[value(alias = "txt")]
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "htm")]
    Html,
    Json,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    args.check()?;
    let file = args.output.as_deref().filter(|path| *path != "-");
    let format = args.format(file, cx.json())?;
    check_writable(file)?;
    let solution = solve::solve(&args, cx)?;
    let text = solution.render(format);
    cx.write_to(file, |out| Ok(out.write_all(text.as_bytes())?))?;
    if cx.json() && file.is_some() {
        cx.print(|out| Ok(out.write_all(solution.render(Format::Json).as_bytes())?))?;
    }
    Ok(Status::Yes)
}

impl Args {
    /// Refuses operands and options that the algorithm has no use for.
    fn check(&self) -> Result<(), Failure> {
        let (algorithm, name) = (self.algorithm, self.algorithm.name());
        let (expected, found) = (algorithm.operands(), self.operands.len());
        if !expected.contains(&found) {
            let expected = match expected.into_inner() {
                (1, 1) => "one language",
                (1, _) => "one or two languages",
                _ => "two languages",
            };
            let advice = match algorithm {
                Algorithm::Run | Algorithm::Pumping => "; a word goes after --word",
                _ => "",
            };
            return Err(Failure::input(format!(
                "{name} takes {expected}, not {found}{advice}"
            )));
        }
        let with_word = [Algorithm::Run, Algorithm::Pumping, Algorithm::MyhillNerode];
        let options: [(&str, bool, &[Algorithm]); 3] = [
            ("--word", self.word.is_some(), &with_word),
            ("--order", !self.order.is_empty(), &[Algorithm::Elimination]),
            ("--left-linear", self.left_linear, &[Algorithm::Grammar]),
        ];
        for (option, given, users) in options {
            if given && !users.contains(&algorithm) {
                return Err(Failure::input(format!("{name} takes no {option}")));
            }
        }
        Ok(())
    }

    fn format(&self, file: Option<&Path>, json: bool) -> Result<Format, Failure> {
        let extension = file.and_then(Path::extension).map(|e| e.to_string_lossy());
        let layout = match (self.format, extension) {
            (Some(layout), _) => layout,
            (None, Some(extension)) => clap::ValueEnum::from_str(&extension, true).map_err(|_| {
                Failure::input(format!(
                    "a solution has no format .{extension}; use .txt, .md, .tex, .html or .json, \
                     or give --format"
                ))
            })?,
            (None, None) if json => Layout::Json,
            (None, None) => Layout::Text,
        };
        Ok(match layout {
            Layout::Json => Format::Json,
            _ if json && file.is_none() => {
                return Err(Failure::input(
                    "with --json, another --format needs -o FILE",
                ));
            }
            Layout::Text => Format::Text,
            Layout::Markdown => Format::Markdown,
            Layout::Latex => Format::Latex,
            Layout::Html => Format::Html,
        })
    }
}

impl From<ExplainError> for Failure {
    fn from(error: ExplainError) -> Failure {
        match error {
            ExplainError::Limit(error) => error.into(),
            ExplainError::TooLarge { .. } => Failure::limit(error),
            _ => Failure::input(error),
        }
    }
}
