//! Serde support. What is loaded goes through the constructors, so it is checked as they check it.
//!
//! | type | in JSON |
//! |---|---|
//! | letter | `"a"`, `"SYN"` |
//! | set of characters | its ranges: `[["0", "9"], ["_", "_"]]` |
//! | label | a letter if it is one, and otherwise a set |
//! | alphabet | its labels |
//! | word | `"abc"`, or over tokens `["SYN", "ACK"]` |
//!
//! A binary format cannot tell a string from a list, so there a label or a word has a tag.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Alphabet, AlphabetKind, CharSet, Label, Letter, Symbol, Word};

/// One string, or a list.
#[derive(Serialize, Deserialize)]
enum Form<L> {
    Text(String),
    List(L),
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "expected a string, or a list of ranges or of tokens"
)]
enum Untagged<L> {
    Text(String),
    List(L),
}

impl<L> Form<L> {
    fn store<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>
    where
        L: Serialize,
    {
        match self {
            _ if !serializer.is_human_readable() => self.serialize(serializer),
            Form::Text(text) => text.serialize(serializer),
            Form::List(list) => list.serialize(serializer),
        }
    }

    fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Form<L>, D::Error>
    where
        L: Deserialize<'de>,
    {
        if !deserializer.is_human_readable() {
            return Form::deserialize(deserializer);
        }
        Ok(match Untagged::deserialize(deserializer)? {
            Untagged::Text(text) => Form::Text(text),
            Untagged::List(list) => Form::List(list),
        })
    }
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(self.index() as u32)
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Symbol, D::Error> {
        Ok(Symbol::new(u32::deserialize(deserializer)? as usize))
    }
}

impl Serialize for Letter {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Letter {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Letter, D::Error> {
        Ok(Letter::new(&String::deserialize(deserializer)?))
    }
}

impl Serialize for CharSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.ranges().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for CharSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<CharSet, D::Error> {
        checked_set(Vec::deserialize(deserializer)?)
    }
}

fn checked_set<E: Error>(ranges: Vec<(char, char)>) -> Result<CharSet, E> {
    match ranges.iter().find(|(first, last)| first > last) {
        Some((first, last)) => Err(E::custom(format_args!(
            "the range from {first:?} to {last:?} runs backwards"
        ))),
        None => Ok(CharSet::from_ranges(ranges)),
    }
}

impl Serialize for Label {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let form = match self {
            Label::Token(token) => Form::Text(token.to_string()),
            Label::Chars(set) => set
                .as_char()
                .map_or(Form::List(set), |c| Form::Text(c.into())),
        };
        form.store(serializer)
    }
}

impl<'de> Deserialize<'de> for Label {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Label, D::Error> {
        match Form::load(deserializer)? {
            Form::Text(name) => Ok(Letter::new(&name).into()),
            Form::List(ranges) => checked_set(ranges).map(Label::Chars),
        }
    }
}

impl Serialize for Alphabet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.labels().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Alphabet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Alphabet, D::Error> {
        Alphabet::from_labels(Vec::<Label>::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

impl Serialize for Word {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let form = match self.kind() {
            AlphabetKind::Chars => Form::Text(self.to_string()),
            AlphabetKind::Tokens => Form::List(self.letters()),
        };
        form.store(serializer)
    }
}

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Word, D::Error> {
        Ok(match Form::<Vec<Letter>>::load(deserializer)? {
            Form::Text(text) => Word::from(&*text),
            Form::List(letters) => Word::from_letters(letters, AlphabetKind::Tokens),
        })
    }
}
