use std::cmp::Ordering;
use std::collections::HashSet;

use nerode_regex::{PrintError, Regex, Syntax};

fn parse(pattern: &str) -> Regex {
    pattern.parse().unwrap()
}

/// A tree of 2^`levels` leaves in `levels` nodes.
fn doubled(leaf: char, levels: usize) -> Regex {
    (0..levels).fold(Regex::label(leaf), |half, _| {
        Regex::concat([half.clone(), half])
    })
}

#[test]
fn sizes_count_the_operand_of_a_repeat_once() {
    let regex = parse("(a|[b-d]){5}e*");
    assert_eq!((regex.size(), regex.letter_count()), (7, 3));
}

#[test]
fn shared_nodes_are_not_written_out() {
    let (a, b, other) = (doubled('a', 200), doubled('a', 200), doubled('b', 200));
    assert_eq!((a.size(), a.letter_count()), (usize::MAX, usize::MAX));
    assert_eq!(a.cmp(&b), Ordering::Equal);
    assert_eq!(a.cmp(&other), Ordering::Less);
    assert_eq!(HashSet::from([a.clone(), b, other]).len(), 2);
    assert_eq!(
        a.fold(|_, depths: &[usize]| depths.first().map_or(0, |d| d + 1)),
        200
    );
    assert!(format!("{a:?}").len() < 10_000);
    assert!(matches!(
        a.print(Syntax::Regex),
        Err(PrintError::TooLong(_))
    ));
}

#[test]
fn depth_costs_no_stack() {
    let nested = format!("{}b{}", "(a".repeat(50_000), ")*".repeat(50_000));
    let stars = format!("a{}", "*".repeat(100_000));
    let looks = format!("{}a{}", "(?!".repeat(30_000), ")".repeat(30_000));
    for pattern in [nested, stars, looks] {
        let regex = parse(&pattern);
        assert!(regex.size() > 30_000);
        assert_eq!(parse(&regex.to_string()), regex);
    }
    let classes = format!("{}a{}", "[".repeat(50_000), "]".repeat(50_000));
    assert_eq!(parse(&classes), Regex::label('a'));
}

#[test]
fn debug_shows_the_structure() {
    let shown = format!("{:?}", parse("^(a|)[0-9]{2,}(?!b)"));
    assert_eq!(
        shown,
        "Concat(Start, Union(a, EmptyWord), Repeat(2.., [0-9]), NotAhead(b))"
    );
}

#[test]
fn a_linear_expression_has_each_letter_once() {
    for linear in ["", "(a|b)*c", "[a-c]d+", "a{1,}b{0,1}"] {
        assert!(parse(linear).is_linear(), "{linear}");
    }
    for other in ["(ab)*a", "[a-c]b", "a{2}", "a{2,}", r"\T{go}\T{go}"] {
        assert!(!parse(other).is_linear(), "{other}");
    }
}

#[test]
fn textbooks_assume_the_letters_used_and_engines_all_characters() {
    let regex = Regex::parse("b<go>a*", Syntax::Textbook).unwrap();
    assert_eq!(
        Syntax::Textbook.default_alphabet(&regex).to_string(),
        "{a, b, go}"
    );
    assert_eq!(
        Syntax::Regex.default_alphabet(&regex).to_string(),
        r"{[\s\S], go}"
    );
}

#[test]
fn every_syntax_is_found_by_its_name() {
    for &syntax in Syntax::ALL {
        assert_eq!(syntax.to_string().parse(), Ok(syntax));
    }
    assert!("pcre".parse::<Syntax>().is_err());
}
