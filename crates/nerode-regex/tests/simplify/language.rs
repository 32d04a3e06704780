use nerode_regex::{Anchor, CharSet, Look, Regex, RegexKind};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// The places in `word` at which `regex` can end, from any of `starts`. Both are sets of bits.
fn ends(regex: &Regex, word: &[char], starts: u32) -> u32 {
    let repeat = |inner: &Regex, min: u32, max: Option<u32>| {
        let mut reached = (0..min).fold(starts, |at, _| ends(inner, word, at));
        for _ in min..max.unwrap_or(u32::MAX) {
            let more = reached | ends(inner, word, reached);
            if std::mem::replace(&mut reached, more) == more {
                break;
            }
        }
        reached
    };
    match regex.kind() {
        _ if starts == 0 => 0,
        RegexKind::EmptySet => 0,
        RegexKind::EmptyWord => starts,
        RegexKind::Label(label) => (0..word.len())
            .filter(|&at| starts >> at & 1 == 1 && label.contains(&word[at].into()))
            .fold(0, |all, at| all | 2 << at),
        RegexKind::Concat(parts) => parts.iter().fold(starts, |at, p| ends(p, word, at)),
        RegexKind::Union(parts) => parts.iter().fold(0, |all, p| all | ends(p, word, starts)),
        RegexKind::Star(inner) => repeat(inner, 0, None),
        RegexKind::Plus(inner) => repeat(inner, 1, None),
        RegexKind::Optional(inner) => repeat(inner, 0, Some(1)),
        RegexKind::Repeat { inner, min, max } => repeat(inner, *min, *max),
        RegexKind::Look(Look::Anchor(Anchor::Start)) => starts & 1,
        RegexKind::Look(_) => unreachable!("the strategy makes no other lookaround"),
    }
}

fn regexes() -> impl Strategy<Value = Regex> {
    let leaf = prop_oneof![
        8 => Just(Regex::label('a')),
        6 => Just(Regex::label('b')),
        2 => Just(Regex::label(CharSet::range('a', 'b'))),
        2 => Just(Regex::empty_word()),
        1 => Just(Regex::empty_set()),
        1 => Just(Regex::look(Anchor::Start)),
    ];
    leaf.prop_recursive(4, 24, 3, |inner| {
        let several = || prop::collection::vec(inner.clone(), 2..4);
        prop_oneof![
            3 => several().prop_map(Regex::concat),
            3 => several().prop_map(Regex::union),
            2 => inner.clone().prop_map(Regex::star),
            1 => inner.clone().prop_map(Regex::plus),
            1 => inner.clone().prop_map(Regex::optional),
            1 => (inner.clone(), 0..4u32, prop::option::of(0..3u32))
                .prop_map(|(r, min, more)| r.repeat(min, more.map(|more| min + more))),
        ]
    })
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn simplifying_keeps_every_match_in_short_texts(regex in regexes()) {
        let simple = regex.simplify();
        for bits in 0..1u32 << 6 {
            let word = Vec::from_iter((0..6).map(|at| if bits >> at & 1 == 0 { 'a' } else { 'b' }));
            for start in [1, 2] {
                prop_assert_eq!(ends(&simple, &word, start), ends(&regex, &word, start), "{} on {:?}", simple, word);
            }
        }
    }
}
