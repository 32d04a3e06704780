//! Families of automata for the benchmarks. The random ones are seeded.

use nerode_automata::{Alphabet, Dfa, Nfa, NfaBuilder, StateId, Symbol};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const A: Symbol = Symbol::new(0);
const B: Symbol = Symbol::new(1);

fn alphabet(letters: usize) -> Alphabet {
    ('a'..).take(letters).map(Into::into).collect()
}

/// A builder whose one state is initial and loops on every letter.
fn searcher(letters: usize) -> (NfaBuilder, StateId) {
    let mut builder = Nfa::builder(alphabet(letters));
    let start = builder.add_state();
    builder.set_initial(start);
    for symbol in builder.alphabet().symbols() {
        builder.add_transition(start, symbol, start);
    }
    (builder, start)
}

/// "The `n`-th letter from the end is a": n + 1 states, and 2^n in the minimal DFA.
pub fn blowup(n: usize) -> Nfa {
    delay_lines(n, [vec![0]])
}

/// An automaton with the same 2^n subsets, but about 3n²/4 states. Beside each position it has a
/// state for each two or three evenly spaced positions, which is active if one of those is. No two
/// states are active after the same words, so merging cannot narrow the subsets.
pub fn wide_blowup(n: usize) -> Nfa {
    let spaced = (1..n).flat_map(|gap| [vec![0, gap], vec![0, gap, 2 * gap]]);
    let fitting = spaced.filter(|offsets| offsets.iter().all(|&offset| offset < n));
    delay_lines(n, [vec![0]].into_iter().chain(fitting))
}

/// For each list of offsets, a chain whose i-th state is active if an a stands i letters further
/// back than one of them. The first chain has the offset 0 alone, and feeds the others.
fn delay_lines(n: usize, lines: impl IntoIterator<Item = Vec<usize>>) -> Nfa {
    let (mut builder, start) = searcher(2);
    for offsets in lines {
        let mut state = builder.add_state();
        builder.add_transition(start, A, state);
        for &offset in &offsets[1..] {
            for symbol in [A, B] {
                builder.add_transition(StateId::new(offset), symbol, state);
            }
        }
        for _ in offsets[offsets.len() - 1] + 1..n {
            let next = builder.add_state();
            builder
                .add_transition(state, A, next)
                .add_transition(state, B, next);
            state = next;
        }
    }
    builder.set_final(StateId::new(n));
    builder.build().expect("all states were added")
}

/// The texts over 26 letters that end in one of `count` random keywords of `length` letters. The
/// automaton is large, and its subsets are sparse.
pub fn keywords(count: usize, length: usize) -> Nfa {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let (mut builder, start) = searcher(26);
    for _ in 0..count {
        let mut state = start;
        for _ in 0..length {
            let next = builder.add_state();
            builder.add_transition(state, Symbol::new(random.random_range(0..26)), next);
            state = next;
        }
        builder.set_final(state);
    }
    builder.build().expect("all states were added")
}

/// A random NFA over two letters in Tabakov and Vardi's model: `density` × `states` transitions
/// for each letter, and half of the states final.
pub fn random_nfa(states: usize, density: f64, seed: u64) -> Nfa {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut state = || StateId::new(random.random_range(0..states));
    let mut builder = Nfa::builder(alphabet(2));
    builder.add_states(states).set_initial(StateId::new(0));
    for symbol in [A, B] {
        for _ in 0..(density * states as f64) as usize {
            builder.add_transition(state(), symbol, state());
        }
    }
    for index in (0..states).step_by(2) {
        builder.set_final(StateId::new(index));
    }
    builder.build().expect("all states were added")
}

/// The useful part of a complete DFA of `states` states, with uniformly random moves and final
/// states. Over two letters that is about 79.7% of it.
pub fn random_dfa(states: usize, letters: usize) -> Dfa {
    let [mut moves, mut finals] = [1, 2].map(ChaCha8Rng::seed_from_u64);
    let next = |_, _| Some(StateId::new(moves.random_range(0..states)));
    let dfa = Dfa::from_fn(alphabet(letters), states, next, |_| finals.random());
    dfa.expect("all targets are states").trim()
}

/// The cycle over one letter whose final states spell the first Fibonacci word of at least
/// `states` letters: the worst case of Hopcroft's method. It is minimal.
pub fn fibonacci_cycle(states: usize) -> Dfa {
    let (mut word, mut previous) = (vec![false, true], 1);
    while word.len() < states {
        let length = word.len();
        word.extend_from_within(..previous);
        previous = length;
    }
    let next = |state: StateId, _| Some(StateId::new((state.index() + 1) % word.len()));
    let dfa = Dfa::from_fn(alphabet(1), word.len(), next, |state| word[state.index()]);
    dfa.expect("all targets are states")
}
