//! Which letter of a class to draw, and which letters are plainer than which.

use nerode_alphabet::{Alphabet, CharSet, Label, Letter, Symbol};

use crate::dice::Dice;

/// A letter of the class of `symbol`: half the time ASCII if it has any, often the end of one of
/// its ranges, and otherwise any.
pub(super) fn draw(alphabet: &Alphabet, symbol: Symbol, dice: &mut Dice<'_>) -> Letter {
    let Label::Chars(class) = alphabet.label(symbol) else {
        return alphabet.letter(symbol);
    };
    let any = |set: &CharSet, dice: &mut Dice<'_>| set.nth(dice.up_to(set.len().checked_sub(1)?));
    let drawn = match dice.up_to(7) {
        0..=3 => any(&class.intersection(&CharSet::range(' ', '~')), dice),
        4 => any(&class.intersection(&CharSet::range('\0', '\u{FF}')), dice),
        5 | 6 => dice
            .pick(class.ranges())
            .and_then(|&(first, last)| dice.pick([first, last])),
        _ => None,
    };
    let drawn = drawn.or_else(|| any(class, dice));
    drawn.map_or_else(|| alphabet.letter(symbol), Letter::Char)
}

/// The letters to try in the place of any other, the plainest first: a few of each kind of
/// character, and one of each class.
pub(super) fn plain(alphabet: &Alphabet) -> Vec<Letter> {
    let kinds = "abA0! \n\u{80}".chars().map(Letter::Char);
    let mut letters: Vec<Letter> = alphabet.symbols().map(|s| alphabet.letter(s)).collect();
    letters.extend(kinds.filter(|letter| alphabet.symbol_of_letter(letter).is_some()));
    letters.sort_by(|a, b| plainness(a).cmp(&plainness(b)));
    letters.dedup();
    letters
}

/// The letters plainer than `letter` that are worth trying: those of `plain`, and then lower
/// characters by halving steps.
pub(super) fn plainer<'a>(letter: &'a Letter, plain: &'a [Letter]) -> impl Iterator<Item = Letter> {
    let code = letter.as_char().map_or(0, u32::from);
    let steps = (1..u32::BITS)
        .map(move |shift| code >> shift)
        .take_while(|&step| step > 0);
    let lower = steps
        .filter_map(move |step| char::from_u32(code - step))
        .map(Letter::Char);
    let candidates = plain.iter().cloned().chain(lower);
    candidates.filter(move |other| plainness(other) < plainness(letter))
}

/// Sorts small letters first, then capitals, digits, the rest of printable ASCII, and all others.
pub(super) fn plainness(letter: &Letter) -> (u8, &Letter) {
    let kind = match letter.as_char() {
        Some('a'..='z') => 0,
        Some('A'..='Z') => 1,
        Some('0'..='9') => 2,
        Some('!'..='~') => 3,
        Some(' ') => 4,
        _ => 5,
    };
    (kind, letter)
}
