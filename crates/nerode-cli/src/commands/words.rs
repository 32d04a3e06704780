//! `nerode words`.

use std::hash::{BuildHasher, RandomState};

use nerode::automata::words::WordCount;
use nerode::{Language, Word};
use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::list::List;
use crate::operand::Operand;
use crate::status::Status;
use crate::word;

/// Without `--limit`, a language of at most this many words is listed whole,
const WHOLE_LIST: u32 = 1_000_000;
/// and a larger one up to here.
const DEFAULT_LIMIT: usize = 100;
/// Without `--length`, random words are at most this much longer than the shortest.
const RANDOM_SPREAD: usize = 12;

/// List, count or sample the words of a language
#[derive(Debug, clap::Args)]
#[command(
    after_help = r"Words are listed shortest first, one a line. A word that holds a control character or starts with
a double quote is shown as a JSON string.

Examples:
  nerode words '(ab|c)*' --limit 10
  nerode words --ascii '\w+' --length 8 --count
  nerode words '[^@]+@\w+\.com' --printable --length 12 --random 5 --seed 1"
)]
pub(crate) struct Args {
    /// A pattern, or @FILE
    lang: Operand,
    /// List at most this many [default: all if there are at most a million, else 100]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Take only the words of this many letters
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// Take only the words of printable ASCII characters
    #[arg(long)]
    printable: bool,
    /// Print how many words there are
    #[arg(long, conflicts_with_all = ["limit", "random"])]
    count: bool,
    /// Draw this many words, all those of one length being equally likely
    #[arg(long, value_name = "N")]
    random: Option<usize>,
    /// The seed for --random [default: a new one each time]
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,
}

pub(crate) fn run(args: Args, cx: &Context) -> Result<Status, Failure> {
    let mut language = cx.language(&args.lang)?;
    if args.printable {
        language = language.intersection(&"[ -~]*".parse()?)?;
    }
    if args.count {
        let count = count(&language, args.length)?;
        let finite = matches!(count, WordCount::Finite(_));
        let count = count.to_string();
        let json = json!({"count": count, "finite": finite});
        cx.report(&json, |out| writeln!(out, "{count}"))?;
    } else if let Some(wanted) = args.random {
        let seed = args.seed.unwrap_or_else(fresh_seed);
        let wanted = wanted.min(args.limit.unwrap_or(wanted));
        sample(&language, args.length, wanted, seed, cx)?;
    } else {
        list(&language, args.length, args.limit, cx)?;
    }
    Ok(Status::Yes)
}

fn count(language: &Language, length: Option<usize>) -> nerode::Result<WordCount> {
    match length {
        Some(length) => language
            .count_words_of_length(length)
            .map(WordCount::Finite),
        None => language.count_words(),
    }
}

fn list(
    language: &Language,
    length: Option<usize>,
    limit: Option<usize>,
    cx: &Context,
) -> Result<(), Failure> {
    let words = match length {
        Some(length) => language.words_of_length(length)?,
        None => language.words()?,
    };
    let shown = match limit {
        Some(limit) => limit,
        None if has_few_words(language, length)? => usize::MAX,
        None => DEFAULT_LIMIT,
    };
    let mut words = words.peekable();
    let mut is_cut = false;
    cx.print_list("words", |list| {
        push_words(words.by_ref().take(shown), list, cx)?;
        is_cut = words.peek().is_some();
        Ok(json!({"complete": !is_cut}))
    })?;
    if is_cut && limit.is_none() {
        cx.note(format_args!(
            "these are the first {shown} words; --limit N lists more"
        ));
    }
    Ok(())
}

/// Counting needs a DFA and listing does not, so a language whose DFA is costly counts as large.
fn has_few_words(language: &Language, length: Option<usize>) -> nerode::Result<bool> {
    let limits = language.limits();
    let states = limits
        .max_states()
        .min(language.nfa()?.state_count() + (1 << 18));
    let cautious = language
        .clone()
        .with_limits(limits.clone().with_max_states(states));
    let count = count(&cautious, length);
    Ok(matches!(count, Ok(WordCount::Finite(count)) if count <= WHOLE_LIST.into()))
}

/// Without a `length`, the lengths near the shortest that have any word take turns.
fn sample(
    language: &Language,
    length: Option<usize>,
    wanted: usize,
    seed: u64,
    cx: &Context,
) -> Result<(), Failure> {
    let lengths = match length {
        Some(length) => length..=length,
        None => {
            let shortest = language.shortest_word()?.map_or(0, |word| word.len());
            shortest..=shortest + RANDOM_SPREAD
        }
    };
    let mut streams = Vec::new();
    for (offset, length) in (0..).zip(lengths) {
        let stream = language.sample_words(length, seed.wrapping_add(offset))?;
        let mut stream = stream.peekable();
        if stream.peek().is_some() {
            streams.push(stream);
        }
    }
    if streams.is_empty() {
        cx.note("there is no word to draw");
    }
    let turns = (0..streams.len()).cycle().take(wanted);
    cx.print_list("words", |list| {
        push_words(turns.filter_map(|turn| streams[turn].next()), list, cx)?;
        Ok(json!({ "seed": seed }))
    })
}

/// Small enough to be exact as a number in any reader of JSON.
fn fresh_seed() -> u64 {
    RandomState::new().hash_one(()) >> 32
}

fn push_words(
    words: impl Iterator<Item = Word>,
    list: &mut List,
    cx: &Context,
) -> Result<(), Failure> {
    let mut meter = cx.limits().meter("listing words");
    for word in words {
        meter.tick(word.len() + 1)?;
        list.push(
            || word::json(&word),
            |out| writeln!(out, "{}", word::line(&word)),
        )?;
    }
    Ok(())
}
