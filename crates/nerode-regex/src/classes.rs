//! Classes that have names, and case folding. The Unicode tables are those of `regex-syntax`.

use std::sync::{LazyLock, OnceLock};

use nerode_alphabet::{CharSet, Label};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::{Regex, RegexKind};

/// `.` where it stops at a line feed.
pub(crate) static DOT: LazyLock<Regex> =
    LazyLock::new(|| Regex::label(CharSet::from('\n').complement()));

/// Any one character.
pub(crate) static ANY: LazyLock<Regex> = LazyLock::new(|| Regex::label(CharSet::full()));

/// The letters of `\D \S \W \w \d \s`. No class is a subset of a later one.
pub(crate) const SHORTHANDS: [char; 6] = ['D', 'S', 'W', 'w', 'd', 's'];

/// Returns the class that a backslash and `letter` stand for, if that is one of [`SHORTHANDS`].
pub(crate) fn shorthand(letter: char, ascii: bool) -> Option<&'static Regex> {
    static BUILT: [[OnceLock<Regex>; 2]; 6] = [const { [const { OnceLock::new() }; 2] }; 6];
    let index = SHORTHANDS.iter().position(|&known| known == letter)?;
    Some(BUILT[index][usize::from(ascii)].get_or_init(|| {
        let set = match (letter.to_ascii_lowercase(), ascii) {
            ('d', true) => posix("digit"),
            ('s', true) => posix("space"),
            (_, true) => posix("word"),
            (letter, false) => unicode(&format!(r"\{letter}")),
        };
        let set = set.expect("the tables have every shorthand");
        Regex::label(complement_if(letter.is_ascii_uppercase(), set))
    }))
}

/// Returns `\w`.
pub(crate) fn word(ascii: bool) -> &'static Regex {
    shorthand('w', ascii).expect("w is a shorthand")
}

/// Returns the characters of a leaf, as ranges.
pub(crate) fn ranges_of(leaf: &Regex) -> &[(char, char)] {
    match leaf.kind() {
        RegexKind::Label(Label::Chars(set)) => set.ranges(),
        _ => &[],
    }
}

/// Returns the class `[:name:]` of the POSIX locale.
pub(crate) fn posix(name: &str) -> Option<CharSet> {
    let ranges: &[(char, char)] = match name {
        "alnum" => &[('0', '9'), ('A', 'Z'), ('a', 'z')],
        "alpha" => &[('A', 'Z'), ('a', 'z')],
        "ascii" => &[('\0', '\x7F')],
        "blank" => &[('\t', '\t'), (' ', ' ')],
        "cntrl" => &[('\0', '\x1F'), ('\x7F', '\x7F')],
        "digit" => &[('0', '9')],
        "graph" => &[('!', '~')],
        "lower" => &[('a', 'z')],
        "print" => &[(' ', '~')],
        "punct" => &[('!', '/'), (':', '@'), ('[', '`'), ('{', '~')],
        "space" => &[('\t', '\r'), (' ', ' ')],
        "upper" => &[('A', 'Z')],
        "word" => &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
        "xdigit" => &[('0', '9'), ('A', 'F'), ('a', 'f')],
        _ => return None,
    };
    Some(CharSet::from_ranges(ranges.iter().copied()))
}

/// Returns the class `\p{name}`: a Unicode property, or else one of Java's POSIX names.
pub(crate) fn property(name: &str) -> Option<CharSet> {
    unicode(&format!(r"\p{{{name}}}")).or_else(|| posix(&name.to_ascii_lowercase()))
}

/// Returns the class `\h`.
pub(crate) fn horizontal_space() -> CharSet {
    let singles = "\t \u{A0}\u{1680}\u{180E}\u{202F}\u{205F}\u{3000}".chars();
    singles.chain('\u{2000}'..='\u{200A}').collect()
}

pub(crate) fn complement_if(negated: bool, set: CharSet) -> CharSet {
    if negated { set.complement() } else { set }
}

/// Returns `set` with every other case of its characters, by simple case folding. With `ascii`,
/// no ASCII character is a case of one outside ASCII, as the Kelvin sign otherwise is of `k`.
pub(crate) fn fold_case(set: &CharSet, ascii: bool) -> CharSet {
    /// Folding takes a step for each character, so those without case are left out first.
    static CASED: LazyLock<CharSet> =
        LazyLock::new(|| property("Changes_When_Casemapped").expect("the tables have it"));
    let fold = |part: CharSet| {
        let ranges = part.ranges().iter();
        let mut class = ClassUnicode::new(ranges.map(|r| ClassUnicodeRange::new(r.0, r.1)));
        class.case_fold_simple();
        from_class(&class)
    };
    let low = CharSet::range('\0', '\x7F');
    let (mut from_low, high) = (fold(set.intersection(&low)), set.difference(&low));
    let mut from_high = match high.len() {
        ..=256 => fold(high),
        _ => fold(high.intersection(&CASED)),
    };
    if ascii {
        (from_low, from_high) = (from_low.intersection(&low), from_high.difference(&low));
    }
    set.union(&from_low).union(&from_high)
}

fn unicode(escape: &str) -> Option<CharSet> {
    match regex_syntax::parse(escape).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(from_class(class)),
        HirKind::Class(Class::Bytes(class)) => Some(from_class(&class.to_unicode_class()?)),
        HirKind::Literal(bytes) => Some(str::from_utf8(&bytes.0).ok()?.chars().collect()),
        _ => None,
    }
}

fn from_class(class: &ClassUnicode) -> CharSet {
    CharSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))
}
