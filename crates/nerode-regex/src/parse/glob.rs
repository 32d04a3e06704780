//! Shell wildcards, with braces, and with `**` in path mode.

use nerode_alphabet::CharSet;

use super::ParseError;
use super::bracket::Bracket;
use super::groups::Groups;
use super::reader::Reader;
use crate::{Regex, classes};

pub(super) fn parse(mut reader: Reader<'_>, path_mode: bool) -> Result<Regex, ParseError> {
    let separators = CharSet::from_iter(path_mode.then_some('/'));
    let wildcard = Regex::label(separators.complement());
    // Each open brace notes whether it stands at the start of a segment of the path.
    let mut groups = Groups::new();
    let mut starts_segment = true;
    while let Some((start, c)) = reader.next_placed() {
        match (c, groups.note()) {
            ('{', _) => {
                groups.open(start..reader.at, starts_segment);
                continue;
            }
            (',', Some(&at_brace)) => {
                groups.end_branch();
                starts_segment = at_brace;
                continue;
            }
            ('}', Some(_)) => {
                let is_choice = groups.has_earlier_branch();
                let (contents, _) = groups.close(start..reader.at)?;
                groups.push(match is_choice {
                    true => contents,
                    false => Regex::concat([reader.literal('{'), contents, reader.literal('}')]),
                });
            }
            ('*', _) if reader.eat_while(|c| c == '*').is_empty() => {
                groups.push(wildcard.clone().star());
            }
            ('*', _) if path_mode && starts_segment && reader.eat("/") => {
                let folders = [classes::ANY.clone().star(), reader.literal('/')];
                groups.push(Regex::concat(folders).optional());
            }
            ('*', _) => groups.push(classes::ANY.clone().star()),
            ('?', _) => groups.push(wildcard.clone()),
            ('[', _) => {
                let set = reader.bracket(start, Bracket::Glob)?;
                groups.push(Regex::label(set.difference(&separators)));
            }
            ('\\', _) => {
                let c = reader.escaped(start)?;
                groups.push(reader.literal(c));
            }
            (c, _) => groups.push(reader.literal(c)),
        }
        starts_segment = reader.since(start).ends_with('/');
    }
    groups.finish()
}
