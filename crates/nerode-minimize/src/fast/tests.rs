//! A stage that does nothing still leads to the right DFA, slowly. These tests see that each
//! stage does its share.

use nerode_automata::{Alphabet, Dfa, Limits, StateId, Symbol};

use super::{confirm, fingerprint};

const HALF: usize = 3000;

/// Two copies of an automaton of [`HALF`] states, with moves that cross between them.
fn doubled(
    letters: &str,
    next: impl Fn(usize, usize) -> usize,
    is_final: impl Fn(usize) -> bool,
) -> Dfa {
    let next = |state: StateId, symbol: Symbol| {
        let target = next(state.index() % HALF, symbol.index()) % HALF;
        Some(StateId::new(target + noise(state.index()) % 2 * HALF))
    };
    let is_final = |state: StateId| is_final(state.index() % HALF);
    Dfa::from_fn(Alphabet::from_chars(letters), 2 * HALF, next, is_final).unwrap()
}

fn noise(at: usize) -> usize {
    let mixed = (at as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 40) as usize
}

/// Checks that the prints tell nearly all of the [`HALF`] classes apart, and that Hopcroft's
/// method is left nothing to do.
#[track_caller]
fn assert_settled_early(dfa: &Dfa) {
    let limits = Limits::default();
    let meter = &mut limits.meter("the test");
    let mut prints = fingerprint::fingerprints(dfa, meter).unwrap().unwrap();
    let distinct = std::collections::BTreeSet::from_iter(&prints).len();
    assert!(distinct >= HALF * 99 / 100, "{distinct} prints");
    assert!(confirm::group(dfa, &mut prints, meter).unwrap());
    assert_eq!(confirm::number_densely(&mut prints), HALF + 1);
}

#[test]
fn plain_rounds_settle_a_shallow_automaton() {
    for letters in ["ab", "abc"] {
        let next = |state, symbol| noise(3 * state + symbol);
        assert_settled_early(&doubled(letters, next, |state| {
            noise(9 * HALF + state) % 2 == 1
        }));
    }
}

#[test]
fn doubling_rounds_settle_a_long_cycle() {
    assert_settled_early(&doubled("a", |state, _| state + 1, |state| state != 0));
    let go_or_stay = |state, symbol| state + 1 - symbol;
    assert_settled_early(&doubled("ab", go_or_stay, |state| state != 0));
}

#[test]
fn exact_rounds_mend_prints_that_collide() {
    let dfa = doubled(
        "ab",
        |state, symbol| noise(3 * state + symbol),
        |state| state % 2 == 1,
    );
    let limits = Limits::default();
    let meter = &mut limits.meter("the test");
    let mut prints = fingerprint::fingerprints(&dfa, meter).unwrap().unwrap();
    prints.iter_mut().for_each(|print| *print &= 0xFFFF);
    assert!(confirm::group(&dfa, &mut prints, meter).unwrap());
    assert_eq!(confirm::number_densely(&mut prints), HALF + 1);
}

#[test]
fn a_table_of_mostly_missing_moves_gets_no_prints() {
    let alphabet = Alphabet::from_chars("abcdefghij");
    let next = |state: StateId, symbol: Symbol| (state.index() == symbol.index()).then_some(state);
    let dfa = Dfa::from_fn(alphabet, 10, next, |_| true).unwrap();
    let prints = fingerprint::fingerprints(&dfa, &mut Limits::default().meter("the test"));
    assert_eq!(prints, Ok(None));
}
