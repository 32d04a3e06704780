//! Long texts take the tuned paths, and end where a run letter by letter does.

use nerode_automata::{Alphabet, CharSet, Dfa, StateId};
use proptest::prelude::*;
use proptest::sample::select;

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn a_long_text_ends_where_a_plain_run_does(
        states in select(vec![1, 2, 7, 15, 16, 17, 40]),
        targets in prop::collection::vec(0..1000_usize, 200),
        filler in select(vec!["abc", "ab", "aéb", "中a😀"]),
        length in 1000..3500_usize,
        odd in select(vec!['a', 'é', 'z', '\x7f', '\u{ffff}', '😀', '#', '\u{10ffff}']),
        place in any::<prop::sample::Index>(),
    ) {
        // Some states have no move on `z`, and the last two odd characters are in no class.
        let classes = [('a', 'a'), ('b', 'y'), ('z', 'z'), ('{', '\u{fff}'), ('\u{1000}', '\u{1ffff}')];
        let alphabet = Alphabet::from_labels(classes.map(|(a, b)| CharSet::range(a, b).into()))?;
        let next = |state: StateId, symbol: nerode_automata::Symbol| {
            let roll = targets[state.index() * 5 + symbol.index()];
            // Rotations forget nothing, so a wrong step anywhere shows at the end.
            let rotates = filler != "ab" || symbol.index() != 1;
            let shift = if rotates { state.index() + targets[symbol.index()] } else { roll };
            (symbol.index() != 2 || roll % 2 == 0).then(|| StateId::new(shift % states))
        };
        let dfa = Dfa::from_fn(alphabet, states, next, |_| true)?;
        let filler: Vec<char> = filler.chars().collect();
        let mut text: Vec<char> = (0..length).map(|at| filler[(targets[at % 199] + at / 199) % filler.len()]).collect();
        text[place.index(length)] = odd;

        let start = StateId::new(targets[0] % states);
        let expected = text.iter().try_fold(start, |state, &c| next(state, dfa.alphabet().symbol_of_char(c)?));
        prop_assert_eq!(dfa.walk(start, String::from_iter(text)), expected);
    }
}
