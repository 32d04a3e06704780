//! Nerode's own JSON: one object with a `version`, a `kind`, and the fields of that kind.
//!
//! The fields of automata and of Mealy and Moore machines are those of their Serde support. Other
//! keys are ignored, so a later release can add some without a new version.

mod turing;

use std::io;

use nerode_alphabet::Word;
use nerode_automata::Nfa;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use crate::sink::Sink;
use crate::source::Source;
use crate::{Content, ContentRef, ReadError, WriteError};
use turing::StoredTuring;

const VERSION: u64 = 1;

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Nfa,
    Dfa,
    Automata,
    Regex,
    Grammar,
    Mealy,
    Moore,
    Turing,
    Words,
    Samples,
}

#[derive(Serialize)]
struct File<T> {
    version: u64,
    kind: Kind,
    #[serde(flatten)]
    body: T,
}

/// The body of a regular expression or a grammar.
#[derive(Serialize, Deserialize)]
struct Text {
    text: String,
}

/// The body of a list.
#[derive(Serialize, Deserialize)]
struct List<T> {
    items: T,
}

/// What is read first, to refuse a file before anything is built from it.
#[derive(Deserialize)]
#[serde(expecting = "an object with a `version` and a `kind`")]
struct Header {
    version: u64,
    kind: Option<serde_json::Value>,
    #[serde(default)]
    states: usize,
    #[serde(default)]
    alphabet: Vec<IgnoredAny>,
}

#[derive(Deserialize)]
struct Count {
    states: usize,
}

#[derive(Deserialize)]
struct Kinded {
    kind: Kind,
}

pub(crate) fn read_file(source: &mut Source<'_>) -> Result<Content, ReadError> {
    let header: Header = parse(source)?;
    if header.version != VERSION {
        let cause = format!(
            "the file has version {}, and this release reads version {VERSION}",
            header.version
        );
        return Err(source.error(0, cause));
    }
    let known = header.kind.and_then(|kind| Kind::deserialize(kind).ok());
    let kind = known.map_or_else(|| parse(source).map(|Kinded { kind }| kind), Ok)?;
    let (bytes_per_byte, bytes_per_state) = match kind {
        Kind::Nfa | Kind::Dfa | Kind::Automata => (2, 16),
        Kind::Mealy | Kind::Moore => (4, 32 * header.alphabet.len()),
        _ => (32, 0),
    };
    source.hold(source.text.len().saturating_mul(bytes_per_byte))?;
    let states = match kind {
        Kind::Automata => {
            let List::<Vec<Count>> { items } = parse(source)?;
            items
                .iter()
                .fold(0, |sum, item| item.states.saturating_add(sum))
        }
        _ => header.states,
    };
    source.check(states, states.saturating_mul(bytes_per_state))?;

    let in_text = |error: &dyn std::error::Error| source.error(0, format!("in `text`, {error}"));
    Ok(match kind {
        Kind::Nfa => Content::Automaton(parse(source)?),
        Kind::Dfa => match parse::<Nfa>(source)? {
            nfa if nfa.is_deterministic() => Content::Automaton(nfa),
            _ => {
                return Err(source.error(
                    0,
                    "the kind is `dfa`, but the automaton is not deterministic",
                ));
            }
        },
        Kind::Automata => Content::from_automata(parse::<List<_>>(source)?.items),
        Kind::Regex => Content::Regex(
            parse::<Text>(source)?
                .text
                .parse()
                .map_err(|e| in_text(&e))?,
        ),
        Kind::Grammar => Content::Grammar(
            parse::<Text>(source)?
                .text
                .parse()
                .map_err(|e| in_text(&e))?,
        ),
        Kind::Mealy => Content::Mealy(parse(source)?),
        Kind::Moore => Content::Moore(parse(source)?),
        Kind::Turing => Content::Turing(parse::<StoredTuring>(source)?.into_machine(source)?),
        Kind::Words => Content::Words(parse::<List<Vec<Word>>>(source)?.items),
        Kind::Samples => Content::Samples(parse::<List<_>>(source)?.items),
    })
}

fn parse<T: DeserializeOwned>(source: &Source<'_>) -> Result<T, ReadError> {
    serde_json::from_str(source.text).map_err(|error| {
        let lines_above = source
            .text
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let at = lines_above.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        source.error(
            at,
            message
                .rsplit_once(" at line ")
                .map_or(&*message, |(cause, _)| cause),
        )
    })
}

pub(crate) fn write_file(content: ContentRef<'_>, sink: &mut Sink<'_>) -> Result<(), WriteError> {
    let text = |text: &dyn ToString| Text {
        text: text.to_string(),
    };
    Ok(match content {
        ContentRef::Nfa(nfa) => put(sink, Kind::Nfa, nfa),
        ContentRef::Dfa(dfa) => put(sink, Kind::Dfa, dfa),
        ContentRef::Automata(items) => put(sink, Kind::Automata, List { items }),
        ContentRef::Regex(regex) => put(sink, Kind::Regex, text(regex)),
        ContentRef::Grammar(grammar) => put(sink, Kind::Grammar, text(grammar)),
        ContentRef::Mealy(machine) => put(sink, Kind::Mealy, machine),
        ContentRef::Moore(machine) => put(sink, Kind::Moore, machine),
        ContentRef::Turing(machine) => put(sink, Kind::Turing, StoredTuring::from(machine)),
        ContentRef::Words(items) => put(sink, Kind::Words, List { items }),
        ContentRef::Samples(items) => put(sink, Kind::Samples, List { items }),
    }?)
}

fn put(sink: &mut Sink<'_>, kind: Kind, body: impl Serialize) -> io::Result<()> {
    let version = VERSION;
    serde_json::to_writer(
        &mut *sink,
        &File {
            version,
            kind,
            body,
        },
    )?;
    sink.put(["\n"])
}
