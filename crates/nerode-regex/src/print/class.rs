//! The text of a class, as short as its syntax allows.

use nerode_alphabet::{CharSet, is_visible};

use super::leaf::push_raw;
use crate::classes;

/// A class of the default syntax, in which the characters of `reserved` are escaped too.
pub(super) fn escaped(set: &CharSet, ascii: bool, reserved: &str) -> String {
    if set.is_full() {
        return r"[\s\S]".into();
    }
    let (listed, excluded) = (
        members(set, ascii, reserved),
        members(&set.complement(), ascii, reserved),
    );
    if classes::SHORTHANDS
        .iter()
        .any(|letter| listed == format!(r"\{letter}"))
    {
        return listed;
    }
    if excluded.len() < listed.len() {
        format!("[^{excluded}]")
    } else {
        format!("[{listed}]")
    }
}

/// What goes between the brackets: the shorthands that make it shorter, then ranges.
fn members(set: &CharSet, ascii: bool, reserved: &str) -> String {
    let list = |set: &CharSet| {
        ranges(set, |text, c| {
            // Doubled, `&` and `~` would be operators, but no member is listed twice.
            push_char(text, c, r"\[]^-".contains(c) || reserved.contains(c));
        })
    };
    let (mut named, mut rest, mut listed) = (String::new(), set.clone(), list(set));
    for letter in classes::SHORTHANDS {
        let leaf = classes::shorthand(letter, ascii).expect("it is a shorthand");
        // Taking so many ranges out of so few would leave more than there were.
        if classes::ranges_of(leaf).len() > 2 * set.ranges().len() + 2 {
            continue;
        }
        let class = CharSet::from_ranges(classes::ranges_of(leaf).iter().copied());
        if class.is_subset(set) {
            let fewer = rest.difference(&class);
            let shorter = list(&fewer);
            if shorter.len() + 2 < listed.len() {
                named.extend(['\\', letter]);
                (rest, listed) = (fewer, shorter);
            }
        }
    }
    named + &listed
}

/// A POSIX bracket expression, which has no escapes: four characters depend on their places.
pub(super) fn posix(set: &CharSet) -> String {
    let (negated, set) = without_nul(set);
    let if_member = |c: char| set.contains(c).then_some(c);
    let plain = set.difference(&"][^-".chars().collect());
    let mut members = String::from_iter(if_member(']'));
    members += &ranges(&plain, String::push);
    members.extend("[^-".chars().filter_map(if_member));
    match (negated, members.as_str()) {
        (true, _) => format!("[^{members}]"),
        (false, "^-") => "[-^]".into(),
        (false, _) => format!("[{members}]"),
    }
}

/// A bracket expression of a glob.
pub(super) fn glob(set: &CharSet) -> String {
    let (negated, set) = without_nul(set);
    let members = ranges(&set, |text, c| push_raw(text, c, r"\[]^!-"));
    format!("[{}{members}]", if negated { "!" } else { "" })
}

/// The set or its complement, whichever lacks NUL, and whether that is the complement.
fn without_nul(set: &CharSet) -> (bool, CharSet) {
    let negated = set.contains('\0');
    (negated, classes::complement_if(negated, set.clone()))
}

fn ranges(set: &CharSet, push: impl Fn(&mut String, char)) -> String {
    let mut text = String::new();
    for &(first, last) in set.ranges() {
        push(&mut text, first);
        if (first..=last).nth(2).is_some() {
            text.push('-');
        }
        if first != last {
            push(&mut text, last);
        }
    }
    text
}

/// Appends `c` after a backslash if it is `special`, as itself if it can be seen, and otherwise
/// as the escape that most engines read.
pub(super) fn push_char(text: &mut String, c: char, special: bool) {
    match (c, u32::from(c)) {
        _ if special => text.extend(['\\', c]),
        _ if c == ' ' || is_visible(c) => text.push(c),
        ('\n' | '\r' | '\t', _) => text.extend(c.escape_debug()),
        (_, code @ ..=0xFF) => *text += &format!(r"\x{code:02X}"),
        (_, code @ ..=0xFFFF) => *text += &format!(r"\u{code:04X}"),
        (_, code) => *text += &format!(r"\U{code:08X}"),
    }
}
