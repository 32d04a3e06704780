//! Sets of characters, as sorted ranges.
//!
//! The ranges neither overlap nor touch, so equal sets have equal representations. U+D7FF and
//! U+E000 count as neighbours, since no `char` lies between them.

use std::fmt::{self, Write};

use smallvec::SmallVec;

/// A set of Unicode scalar values.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    ranges: SmallVec<[(char, char); 2]>,
}

impl CharSet {
    /// Returns the set with no character.
    pub fn empty() -> CharSet {
        CharSet::default()
    }

    /// Returns the set of all characters.
    pub fn full() -> CharSet {
        CharSet::range('\0', char::MAX)
    }

    /// Returns the characters from `first` to `last` inclusive: none if `last` is the smaller.
    pub fn range(first: char, last: char) -> CharSet {
        CharSet::from_ranges([(first, last)])
    }

    /// Returns the union of inclusive ranges, given in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> CharSet {
        let mut ranges: SmallVec<[(char, char); 2]> = ranges.into_iter().collect();
        ranges.retain(|(first, last)| first <= last);
        ranges.sort();
        ranges.dedup_by(|later, earlier| {
            let touches = after(earlier.1).is_none_or(|next| later.0 <= next);
            if touches {
                earlier.1 = earlier.1.max(later.1);
            }
            touches
        });
        CharSet { ranges }
    }

    /// Appends a range that lies above every character of the set.
    pub(crate) fn push(&mut self, first: char, last: char) {
        match self.ranges.last_mut() {
            Some(top) if after(top.1) == Some(first) => top.1 = last,
            _ => self.ranges.push((first, last)),
        }
    }

    /// Returns the inclusive ranges, in order. No two overlap or touch.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// Returns the characters, in order.
    pub fn chars(&self) -> impl Iterator<Item = char> + Clone + '_ {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    /// Returns the number of characters.
    pub fn len(&self) -> usize {
        let size = |&(first, last): &(char, char)| (first..=last).size_hint().0;
        self.ranges.iter().map(size).sum()
    }

    /// Returns whether the set has no character.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Returns whether the set has every character.
    pub fn is_full(&self) -> bool {
        self.ranges[..] == [('\0', char::MAX)]
    }

    /// Returns whether `c` is in the set.
    pub fn contains(&self, c: char) -> bool {
        self.first_from(c) == Some(c)
    }

    /// Returns the least character.
    pub fn first(&self) -> Option<char> {
        self.ranges.first().map(|range| range.0)
    }

    /// Returns the character at position `n`, counting from 0.
    pub fn nth(&self, mut n: usize) -> Option<char> {
        for &(first, last) in &self.ranges {
            match n.checked_sub((first..=last).size_hint().0) {
                Some(rest) => n = rest,
                None => return (first..=last).nth(n),
            }
        }
        None
    }

    /// Returns the set's character, if it has exactly one.
    pub fn as_char(&self) -> Option<char> {
        match self.ranges[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// Returns the character that is easiest to read: a small letter, a capital, a digit, other
    /// printable ASCII, a space, any other visible character, and failing those the least.
    pub fn representative(&self) -> Option<char> {
        const PREFERRED: [(char, char); 5] =
            [('a', 'z'), ('A', 'Z'), ('0', '9'), ('!', '~'), (' ', ' ')];
        let within = |&(first, last): &(char, char)| self.first_from(first).filter(|&c| c <= last);
        let early = |&(first, last): &(char, char)| (first..=last).take(256);
        (PREFERRED.iter().find_map(within))
            .or_else(|| self.ranges.iter().flat_map(early).find(|&c| is_visible(c)))
            .or_else(|| within(&('\t', '\r')))
            .or_else(|| self.first())
    }

    /// Returns the characters in either set.
    #[must_use]
    pub fn union(&self, other: &CharSet) -> CharSet {
        CharSet::from_ranges(self.ranges.iter().chain(&other.ranges).copied())
    }

    /// Returns the characters in both sets.
    #[must_use]
    pub fn intersection(&self, other: &CharSet) -> CharSet {
        let mut ranges = SmallVec::new();
        let (mut ours, mut theirs) = (self.ranges(), other.ranges());
        while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
            let (first, last) = (a.0.max(b.0), a.1.min(b.1));
            if first <= last {
                ranges.push((first, last));
            }
            if a.1 < b.1 {
                ours = our_rest;
            } else {
                theirs = their_rest;
            }
        }
        CharSet { ranges }
    }

    /// Returns the characters in this set and not in `other`.
    #[must_use]
    pub fn difference(&self, other: &CharSet) -> CharSet {
        self.intersection(&other.complement())
    }

    /// Returns the characters that are not in the set.
    #[must_use]
    pub fn complement(&self) -> CharSet {
        let mut ranges = SmallVec::new();
        let mut gap_start = Some('\0');
        for &(first, last) in &self.ranges {
            ranges.extend(gap_start.zip(before(first)));
            gap_start = after(last);
        }
        ranges.extend(gap_start.map(|first| (first, char::MAX)));
        CharSet { ranges }
    }

    /// Returns whether every character of this set is in `other`.
    pub fn is_subset(&self, other: &CharSet) -> bool {
        self.intersection(other) == *self
    }

    fn first_from(&self, c: char) -> Option<char> {
        let at = self.ranges.partition_point(|range| range.1 < c);
        self.ranges.get(at).map(|range| range.0.max(c))
    }
}

pub(crate) fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(crate) fn before(c: char) -> Option<char> {
    ('\0'..=c).nth_back(1)
}

/// Returns whether `c` leaves a mark of its own on the page. White space, control characters,
/// combining marks and unassigned characters do not, and Nerode writes them as escapes.
pub fn is_visible(c: char) -> bool {
    // The standard library escapes what it cannot print.
    c.is_ascii_graphic() || (!c.is_ascii() && !c.is_whitespace() && c.escape_debug().len() == 1)
}

impl From<char> for CharSet {
    fn from(c: char) -> CharSet {
        let mut set = CharSet::empty();
        set.push(c, c);
        set
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> CharSet {
        CharSet::from_ranges(chars.into_iter().map(|c| (c, c)))
    }
}

/// Bracket notation, such as `[a-z_]` or `[^\n]`; the full set is `[\s\S]`, and the empty one
/// `[^\s\S]`. Invisible characters are written `\n`, `\r`, `\t`, `\xHH` or `\x{H…}`.
impl fmt::Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_full() || self.is_empty() {
            return f.pad(if self.is_full() {
                r"[\s\S]"
            } else {
                r"[^\s\S]"
            });
        }
        let complement = self.complement();
        let negated = complement.ranges.len() < self.ranges.len();
        let mut text = String::from(if negated { "[^" } else { "[" });
        for &(first, last) in if negated { &complement } else { self }.ranges() {
            write_member(&mut text, first)?;
            if first != last {
                if after(first) != Some(last) {
                    text.push('-');
                }
                write_member(&mut text, last)?;
            }
        }
        text.push(']');
        f.pad(&text)
    }
}

fn write_member(text: &mut String, c: char) -> fmt::Result {
    match c {
        '\\' | '[' | ']' | '^' | '-' => write!(text, "\\{c}"),
        '\n' => text.write_str(r"\n"),
        '\r' => text.write_str(r"\r"),
        '\t' => text.write_str(r"\t"),
        c if is_visible(c) => text.write_char(c),
        '\0'..='\u{ff}' => write!(text, r"\x{:02X}", u32::from(c)),
        _ => write!(text, r"\x{{{:X}}}", u32::from(c)),
    }
}

impl fmt::Debug for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
