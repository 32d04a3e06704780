//! The patterns of SQL's `LIKE`.

use super::ParseError;
use super::reader::Reader;
use crate::{Regex, classes};

pub(super) fn parse(mut reader: Reader<'_>, escape: Option<char>) -> Result<Regex, ParseError> {
    let mut factors = Vec::new();
    while let Some((start, c)) = reader.next_placed() {
        factors.push(match c {
            c if Some(c) == escape => {
                let c = reader.escaped(start)?;
                reader.literal(c)
            }
            '%' => classes::ANY.clone().star(),
            '_' => classes::ANY.clone(),
            c => reader.literal(c),
        });
    }
    Ok(Regex::concat(factors))
}
