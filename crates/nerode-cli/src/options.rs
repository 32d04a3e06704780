//! The options that every command takes.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode::formats::{Encoding, Format, LabelReading, ReadOptions};
use nerode::{Alphabet, Limits, Parser, Syntax};

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct Options {
    /// Print one JSON object on stdout, and nothing else
    #[arg(long, global = true, display_order = 100)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) patterns: PatternOptions,
    #[command(flatten)]
    pub(crate) files: FileOptions,
    #[command(flatten)]
    pub(crate) limits: LimitOptions,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Patterns")]
pub(crate) struct PatternOptions {
    /// The syntax of patterns, and of a regex that is printed
    #[arg(long, global = true, default_value = "regex", value_parser = syntax_parser())]
    pub(crate) syntax: Syntax,
    /// Make \d, \w, \s and \b ASCII only
    #[arg(long, global = true)]
    pub(crate) ascii: bool,
    /// Ignore case
    #[arg(short, long, global = true)]
    ignore_case: bool,
    /// The letters of every operand, or a JSON array of tokens [default: all of Unicode, but the
    /// letters used for textbook and algebraic, and a file's own]
    #[arg(long, global = true, value_name = "CHARS")]
    pub(crate) alphabet: Option<String>,
    /// In a glob, stop * and ? at a slash, and let ** cross it
    #[arg(long, global = true)]
    path_mode: bool,
    /// The escape character of a LIKE pattern
    #[arg(long, global = true, value_name = "CHAR")]
    escape: Option<char>,
}

impl PatternOptions {
    pub(crate) fn to_alphabet(&self) -> Option<Alphabet> {
        let letters = self.alphabet.as_deref()?;
        Some(match serde_json::from_str::<Vec<String>>(letters) {
            Ok(tokens) if !tokens.is_empty() => Alphabet::from_tokens(tokens),
            _ => Alphabet::from_chars(letters),
        })
    }

    /// Returns whether `--alphabet` seems to be written as a range or a list: `a-z`, `a,b`.
    pub(crate) fn is_alphabet_doubtful(&self) -> bool {
        let letters = self.alphabet.as_deref().unwrap_or_default();
        letters.as_bytes().windows(3).any(|three| {
            matches!(*three, [before, b'-' | b',', after]
                if before.is_ascii_alphanumeric() && after.is_ascii_alphanumeric())
        })
    }

    pub(crate) fn to_parser(&self) -> Parser {
        let parser = Parser::new(self.syntax)
            .with_ascii(self.ascii)
            .with_ignore_case(self.ignore_case)
            .with_path_mode(self.path_mode);
        match self.escape {
            Some(escape) => parser.with_escape(Some(escape)),
            None => parser,
        }
    }
}

fn syntax_parser() -> impl TypedValueParser<Value = Syntax> {
    let names = Syntax::ALL.iter().map(|syntax| syntax.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Files")]
pub(crate) struct FileOptions {
    /// The format of every @FILE [default: from its extension, else its content]
    #[arg(long, global = true, value_name = "FORMAT")]
    from: Option<Format>,
    /// The encoding of files that are not Unicode, such as windows-1252
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) encoding: Option<Encoding>,
    /// How to read JFLAP labels such as "a,b"
    #[arg(long, global = true, value_name = "READING", default_value = "literal")]
    labels: Labels,
    /// The label of an empty move in an AT&T file
    #[arg(long, global = true, value_name = "LABEL")]
    epsilon_label: Option<String>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Labels {
    Literal,
    Intended,
}

impl FileOptions {
    pub(crate) fn to_read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default().with_labels(match self.labels {
            Labels::Literal => LabelReading::Literal,
            Labels::Intended => LabelReading::Intended,
        });
        if let Some(format) = self.from {
            options = options.with_format(format);
        }
        if let Some(encoding) = self.encoding {
            options = options.with_encoding(encoding);
        }
        if let Some(label) = &self.epsilon_label {
            options = options.with_epsilon(label);
        }
        options
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct LimitOptions {
    /// The most states that one operation may build [default: 100000000]
    #[arg(long, global = true, value_name = "N")]
    max_states: Option<usize>,
    /// The most memory to use, such as 512M or 4GiB [default: 1GiB]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<usize>,
    /// The most nodes in a derived expression [default: 1000000]
    #[arg(long, global = true, value_name = "N")]
    max_expression_size: Option<usize>,
    /// Give up after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,
    /// The most threads to use; results do not depend on it [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl LimitOptions {
    /// Returns the limits asked for. The timeout starts now.
    pub(crate) fn to_limits(&self) -> Limits {
        let cores = || std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        let mut limits = Limits::default().with_threads(self.threads.unwrap_or_else(cores));
        if let Some(states) = self.max_states {
            limits = limits.with_max_states(states);
        }
        if let Some(bytes) = self.max_memory {
            limits = limits.with_max_memory(bytes);
        }
        if let Some(nodes) = self.max_expression_size {
            limits = limits.with_max_expression_size(nodes);
        }
        if let Some(timeout) = self.timeout {
            limits = limits.with_timeout(timeout);
        }
        limits
    }
}

/// A number of bytes, with a unit or none. `M`, `MB` and `MiB` all mean 2^20.
fn parse_size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size such as 65536, 512M or 1.5GiB";
    let number = text.trim_end_matches(char::is_alphabetic);
    let power = match text[number.len()..].to_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 1,
        "m" | "mb" | "mib" => 2,
        "g" | "gb" | "gib" => 3,
        "t" | "tb" | "tib" => 4,
        _ => return Err(EXPECTED),
    };
    match number.trim().parse::<f64>() {
        Ok(count) if count >= 0.0 => Ok((count * 1024f64.powi(power)) as usize),
        _ => Err(EXPECTED),
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    match text.strip_suffix('s').unwrap_or(text).parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_count_in_powers_of_two() {
        assert_eq!(parse_size("1000"), Ok(1000));
        assert_eq!(parse_size("64k"), Ok(65_536));
        assert_eq!(parse_size("2 MB"), Ok(2_097_152));
        assert_eq!(parse_size("1.5GiB"), Ok(1_610_612_736));
        for bad in ["", "M", "-1", "NaN", "inf", "3 parsecs", "1é"] {
            assert!(parse_size(bad).is_err(), "{bad}");
        }
    }
}
