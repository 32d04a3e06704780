use nerode_regex::Regex;

#[test]
fn deep_nests_do_not_overflow_the_stack() {
    let a = Regex::label('a');
    let stars = (0..20_000).fold(a.clone(), |inner, _| inner.star());
    assert_eq!(stars.simplify(), a.clone().star());

    let chain = (1..20_000).fold(a.clone(), |left, _| Regex::concat([left, a.clone()]));
    assert_eq!(chain.simplify(), a.repeat(20_000, Some(20_000)));
}

#[test]
fn two_deep_nests_with_a_long_common_prefix_do_not_overflow_the_stack() {
    let nest = |last: char| {
        (0..3_000).fold(Regex::label(last), |inner, depth| {
            let letter = Regex::label(char::from_u32(0x4E00 + depth).unwrap());
            Regex::concat([letter, inner.optional()])
        })
    };
    let both = Regex::union([nest('x'), nest('y')]);
    assert!(both.simplify().letter_count() < both.letter_count());
}

#[test]
fn shared_nodes_are_not_written_out() {
    let doubled = (0..30).fold(Regex::label('a'), |r, _| Regex::concat([r.clone(), r]));
    let count = 1 << 30;
    assert_eq!(
        doubled.simplify(),
        Regex::label('a').repeat(count, Some(count))
    );

    let (mut older, mut newer) = (Regex::label('a'), Regex::label('b'));
    for _ in 0..300 {
        let either = Regex::union([older.clone(), Regex::concat([newer.clone(), older])]);
        (older, newer) = (newer.clone(), Regex::concat([either, newer]));
    }
    assert_eq!(newer.size(), usize::MAX);
    assert!(!newer.simplify().is_nullable());
}

#[test]
fn a_full_list_of_words_becomes_a_class() {
    let words = (0..1000).map(|n| Regex::literal(&format!("{n:03}")));
    assert_eq!(Regex::union(words).simplify(), "[0-9]{3}".parse().unwrap());
}
