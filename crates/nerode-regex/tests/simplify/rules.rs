use nerode_regex::{Regex, Simplifier, Syntax};

/// Each line is a pattern and what it must become, both in `syntax`.
fn check(syntax: Syntax, cases: &str) {
    let parse = |text: &str| Regex::parse(text, syntax).unwrap();
    let mut wrong = Vec::new();
    for line in cases.trim().lines() {
        let (given, wanted) = line.trim().split_once(" => ").unwrap();
        let found = parse(given).simplify();
        if found != parse(wanted) {
            wrong.push(format!("{given} became {found}, not {wanted}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_empty_set_and_the_empty_word_vanish() {
    let cases = "
        ∅* => ε
        ε* => ε
        ∅+ => ∅
        ∅? => ε
        a∅b => ∅
        aεb => ab
        a|∅ => a
        a|ε => a?
        ε|a* => a*
        (ε|1)*0 => 1*0
        ε|aa* => a*";
    check(Syntax::Textbook, cases);
}

#[test]
fn loops_lose_what_they_can_spell_anyway() {
    let cases = "
        (a*)* => a*
        (a+)? => a*
        (a?)+ => a*
        (a*b*)* => [ab]*
        (a+|b)+ => [ab]+
        (a|ba*|aa)* => [ab]*
        (b*a+)* => (b*a)*
        a*a* => a*
        a?[ab]*b* => [ab]*
        a*(ba*)* => [ab]*
        (a*b)*a* => [ab]*
        (ab*)* => (ab*)*
        ab|a*b => a*b
        ab|[ab]* => [ab]*";
    check(Syntax::Regex, cases);
}

#[test]
fn a_copy_beside_a_star_makes_a_plus() {
    let cases = r"
        aa* => a+
        a*a => a+
        ab(ab)* => (ab)+
        (ab)*ab => (ab)+
        a(ba)*b => (ab)+
        xa(aba)*aby => x(aab)+y
        \d(\d{6})*\d{5} => (\d{6})+
        (a|bc)(a|bc)* => (a|bc)+";
    check(Syntax::Regex, cases);
}

#[test]
fn common_prefixes_and_suffixes_come_out() {
    let cases = "
        ab|ac => a[bc]
        ac|bc => [ab]c
        a|ab => ab?
        ac|ad|bc|bd => [ab][cd]
        monday|friday|sunday => (fri|mon|sun)day
        b|a+b => a*b
        |b|ab? => a?b?
        ab|cd|x(ab|cd) => x?(ab|cd)
        a*|a*b+ => a*b*";
    check(Syntax::Regex, cases);
}

#[test]
fn counts_are_used_only_where_they_are_shorter() {
    let cases = r"
        aab => aab
        a{3} => aaa
        aaaaa => a{5}
        aaa* => aa+
        abab => abab
        abcabcabc => (abc){3}
        \d\d\d => \d{3}
        a|aa|aaa => a{1,3}
        (a(aa?)?)? => a{0,3}
        (a{2,3}){3} => a{6,9}
        (a{5,6}){1,2} => (a{5,6}){1,2}
        \d+\.\d+\.\d+\.\d+ => (\d+\.){3}\d+";
    check(Syntax::Regex, cases);
}

#[test]
fn counts_that_would_overflow_stay_apart() {
    let huge = Regex::label('a').repeat(u32::MAX, Some(u32::MAX));
    let twice = Regex::concat([huge.clone(), huge.clone()]);
    assert_eq!(twice.simplify(), twice);
    let squared = huge.repeat(u32::MAX, None);
    assert_eq!(squared.simplify(), squared);
}

#[test]
fn anchors_are_not_taken_for_the_empty_word() {
    let cases = "
        a(^|) => a(^)?
        a*$ => a*$
        ^ab|^ac => ^a[bc]
        (?=a|a)b => (?=a|a)b";
    check(Syntax::Regex, cases);
}

#[test]
fn tokens_do_not_join_a_class() {
    check(Syntax::Textbook, "<50c>|a|<50c>|b => [ab]|<50c>");
}

#[test]
fn a_shared_simplifier_builds_on_its_results() {
    let mut simplifier = Simplifier::new();
    let word = simplifier.simplify(&"ab|ab".parse().unwrap());
    let both = Regex::concat([word.clone(), word.clone().star()]);
    assert_eq!(simplifier.simplify(&both), word.clone().plus());
    assert!(simplifier.cost(&word) < simplifier.cost(&both));
}
