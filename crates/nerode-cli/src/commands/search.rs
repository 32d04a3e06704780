//! `nerode search`.

use std::io::{BufRead, BufReader, Read};
use std::ops::Range;
use std::path::Path;

use serde::Serialize;

use crate::args::Text;
use crate::context::Context;
use crate::failure::Failure;
use crate::file::cannot_read;
use crate::list::List;
use crate::operand::Operand;
use crate::status::Status;

/// Find the leftmost-longest matches in each line of a text
#[derive(Debug, clap::Args)]
#[command(
    after_help = r"Each match prints as LINE:START:TEXT, where START counts bytes in the line from 0. Empty matches
show only under --json. The exit status is 1 if nothing matches.

Example:
  nerode search '\d+\.\d+\.\d+' Cargo.lock"
)]
pub(crate) struct Args {
    /// A pattern, or @FILE
    lang: Operand,
    /// The text to search, which need not be valid UTF-8 [default: standard input]
    file: Option<Text>,
}

#[derive(Serialize)]
struct Match<'a> {
    line: u64,
    start: usize,
    end: usize,
    text: &'a str,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let mut searcher = cx.language(&args.lang)?.searcher()?;
    let name = args.file.as_deref().unwrap_or("-");
    let path = match name.strip_prefix('@') {
        Some(path) if !Path::new(name).exists() => Path::new(path),
        _ => Path::new(name),
    };
    let mut input = BufReader::with_capacity(1 << 16, cx.open(path)?);

    let mut found = false;
    cx.print_list("matches", |list| {
        let mut meter = cx.limits().meter("the search");
        let longest_line = cx.limits().max_memory() as u64 / 2;
        let mut buffer = Vec::new();
        for number in 1.. {
            // The next read may wait for a slow writer, whose earlier lines should not.
            if input.buffer().is_empty() && found {
                list.flush()?;
            }
            buffer.clear();
            let read = input
                .by_ref()
                .take(longest_line + 1)
                .read_until(b'\n', &mut buffer);
            if read.map_err(|error| cannot_read(path, error))? == 0 {
                break;
            }
            meter.check(0, 2 * buffer.len())?;
            meter.tick(buffer.len())?;
            let line = without_line_end(&buffer);
            for span in searcher.find_iter(line) {
                found = true;
                meter.tick(1)?;
                print_match(number, line, span, list)?;
            }
        }
        Ok(serde_json::Value::Null)
    })?;
    Ok(found.into())
}

fn without_line_end(line: &[u8]) -> &[u8] {
    match line {
        [line @ .., b'\r', b'\n'] | [line @ .., b'\n'] | line => line,
    }
}

fn print_match(
    number: u64,
    line: &[u8],
    span: Range<usize>,
    list: &mut List,
) -> Result<(), Failure> {
    let Range { start, end } = span;
    let text = &*String::from_utf8_lossy(&line[span]);
    let line = number;
    list.push(
        || Match {
            line,
            start,
            end,
            text,
        },
        |out| match text {
            "" => Ok(()),
            _ => writeln!(out, "{line}:{start}:{text}"),
        },
    )
}
