//! Checks on automata that are built from the fuzzer's bytes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use arbitrary::{Result, Unstructured};
use nerode::automata::{CharSet, Label, Letter, StateId};
use nerode::formats::{Content, Format};
use nerode::minimize::{minimize, minimize_nfa, textbook};
use nerode::{Alphabet, Dfa, Language, Limits, Nfa};

/// At most twelve states in use, spread out so that the automaton crosses the word borders.
fn nfa(bytes: &mut Unstructured<'_>, alphabet: &Alphabet, spreads: &[usize]) -> Result<Nfa> {
    let (states, spread) = (bytes.int_in_range(1..=12)?, *bytes.choose(spreads)?);
    let mut builder = Nfa::builder(alphabet.clone());
    builder.add_states((states - 1) * spread + 1);
    for _ in 0..bytes.int_in_range(0..=48)? {
        let [source, target, kind] = bytes.arbitrary::<[u8; 3]>()?.map(usize::from);
        let [source, target] = [source, target].map(|state| StateId::new(state % states * spread));
        match (
            kind % 8,
            alphabet.symbols().nth(kind / 8 % alphabet.len().max(1)),
        ) {
            (0, _) => builder.set_initial(source),
            (1, _) => builder.set_final(source),
            (2, _) | (_, None) => builder.add_empty_move(source, target),
            (_, Some(symbol)) => builder.add_transition(source, symbol, target),
        };
    }
    Ok(builder.build().unwrap())
}

fn plain_subsets(nfa: &Nfa) -> Dfa {
    let mut builder = Dfa::builder(nfa.alphabet().clone());
    let start = nfa.epsilon_closure(nfa.initial_states().iter().copied());
    let (mut ids, mut pending) = (
        BTreeMap::from([(start.clone(), builder.add_state())]),
        vec![start],
    );
    builder.set_initial(StateId::new(0));
    while let Some(set) = pending.pop() {
        if set.iter().any(|&state| nfa.is_final(state)) {
            builder.set_final(ids[&set]);
        }
        for symbol in nfa.alphabet().symbols() {
            let next =
                nfa.epsilon_closure(set.iter().flat_map(|&state| nfa.successors(state, symbol)));
            let target = *ids.entry(next.clone()).or_insert_with(|| {
                pending.push(next);
                builder.add_state()
            });
            builder.add_transition(ids[&set], symbol, target);
        }
    }
    builder.build().unwrap()
}

/// Determinising, pruning, reducing, minimising and inclusion give what the textbook methods do.
pub fn tuned_against_plain(bytes: &[u8]) {
    let (bytes, limits) = (&mut Unstructured::new(bytes), &Limits::default());
    let alphabet = Alphabet::from_chars(&"abcde"[..bytes.int_in_range(1..=5).unwrap()]);
    let mut next = || nfa(bytes, &alphabet, &[1, 1, 6, 12, 30, 60]).unwrap();
    let (left, right) = (next(), next());
    let (plain, other) = (plain_subsets(&left), plain_subsets(&right));

    let minimal = textbook::moore(&plain, limits).unwrap();
    assert_eq!(
        minimize(&left.determinize(limits).unwrap(), limits).unwrap(),
        minimal
    );
    assert_eq!(
        minimize_nfa(&left.reduce(limits).unwrap(), limits).unwrap(),
        minimal
    );
    // A tight limit on states brings the trial of pruning forward.
    if let Ok(pruned) =
        left.determinize_pruned(&limits.clone().with_max_states(plain.state_count()))
    {
        assert_eq!(minimize(&pruned, limits).unwrap(), minimal);
    }

    let shortest = |dfa: Dfa| dfa.shortest_word().map(|word| word.len());
    let gap = left.inclusion(&right, limits).unwrap().into_witness();
    assert_eq!(
        gap.as_ref().map(|word| word.len()),
        shortest(plain.difference(&other, limits).unwrap())
    );
    if bytes.len() % 8 == 1 {
        let length = gap.as_ref().map(|word| word.len());
        check_with_covers(&left, &right, length, bytes.len() % 16 == 1);
    }
    assert!(gap.is_none_or(|word| plain.accepts(&word) && !other.accepts(&word)));
    let expected = shortest(plain.symmetric_difference(&other, limits).unwrap());
    for verdict in [
        left.equivalence(&right, limits).unwrap(),
        plain.equivalence(&other),
    ] {
        assert_eq!(verdict.witness().map(|found| found.word.len()), expected);
    }
}

/// Beside a part that only covers can settle, the same gap is found.
fn check_with_covers(left: &Nfa, right: &Nfa, gap: Option<usize>, widened: bool) {
    static PARTS: LazyLock<[Nfa; 3]> = LazyLock::new(|| {
        [
            "w{20}",
            "[xy]*(x[xy]{24}x|y[xy]{24}y)[xy]*",
            "[xy]*(x[x-z]{24}x|y[x-z]{24}y)[xy]*",
        ]
        .map(|pattern| pattern.parse::<Language>().unwrap().nfa().unwrap().clone())
    });
    let ([run, shared, wider], limits) = (&*PARTS, &Limits::default());
    let beside = |part: &Nfa, own: &Nfa| {
        let delayed = run.concat(own, limits)?.concat(run, limits)?;
        part.union(&delayed, limits)
    };
    let ours = beside(shared, left).unwrap();
    let theirs = beside(if widened { wider } else { shared }, right).unwrap();
    let found = ours.inclusion(&theirs, limits).unwrap().into_witness();
    assert_eq!(found.map(|word| word.len() - 40), gap);
}

/// An automaton with arbitrary letters and state names survives every format that takes it.
pub fn write_then_read(bytes: &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == 0xFF);
    let names = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let names: Vec<&str> = names.split('\u{1}').take(12).collect();
    let (letters, states) = names.split_at(names.len() / 2);
    let label = |name: &&str| match name.chars().collect::<Vec<_>>()[..] {
        [first, '~', last] => CharSet::range(first, last).into(),
        _ => Label::from(Letter::new(name)),
    };
    let alphabet = Alphabet::covering(&letters.iter().map(label).collect::<Vec<_>>());
    let mut nfa = nfa(
        &mut Unstructured::new(parts.next().unwrap_or_default()),
        &alphabet,
        &[1],
    )
    .unwrap();
    if BTreeSet::from_iter(states).len() >= nfa.state_count() {
        let names = states[..nfa.state_count()].to_vec();
        nfa = nfa.with_state_names(names).unwrap();
    }
    let content = Content::Automaton(nfa);
    for &format in Format::ALL
        .iter()
        .filter(|&&format| format != Format::Symbols)
    {
        crate::files::survives(&content, format);
    }
}
