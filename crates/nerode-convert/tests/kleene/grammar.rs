use nerode_automata::{CharSet, Label, Letter, Limit, Nfa};
use nerode_convert::grammar::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::languages::*;
use crate::strategies::{config, nfas};

const RIGHT_LINEAR: &str = include_str!("examples/right-linear.grammar");

fn grammar(text: &str) -> Grammar {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn automaton(grammar: &Grammar) -> Nfa {
    grammar.to_nfa(&limits()).unwrap()
}

#[test]
fn the_example_has_the_stated_language_and_six_states() {
    let grammar = grammar(RIGHT_LINEAR);
    assert_eq!(grammar.to_string(), RIGHT_LINEAR.trim_end());
    let nfa = automaton(&grammar);
    assert_denotes(&textbook("(aab|ba)*bbb"), &nfa);
    assert_eq!(minimal(&nfa).state_count(), 6);
}

#[test]
fn normalising_the_example_splits_its_long_rules() {
    let steps = grammar(RIGHT_LINEAR).normalize_steps(&limits()).unwrap();
    let parts =
        |split: &Split| Vec::from_iter(split.parts.iter().map(|r| steps.grammar.display_rule(r)));
    assert_eq!(
        parts(&steps.splits[0]),
        ["S -> a X1", "X1 -> a X2", "X2 -> b S"]
    );
    assert_eq!(parts(&steps.splits[1]), ["T -> b X3", "X3 -> b"]);
    assert_eq!((steps.splits.len(), steps.units.len()), (2, 0));
}

#[test]
fn a_cycle_of_unit_rules_shares_its_bodies() {
    let steps = grammar("S -> T | a; T -> S | bT")
        .normalize_steps(&limits())
        .unwrap();
    assert_eq!(steps.grammar, grammar("S -> a | bT; T -> bT | a"));
    let unit = &steps.units[0];
    assert_eq!(
        Vec::from_iter(unit.reaches.iter().map(|&n| steps.grammar.name(n))),
        ["T"]
    );
    assert_eq!(
        Vec::from_iter(unit.gained.iter().map(|r| steps.grammar.display_body(r))),
        ["bT"]
    );
}

#[test]
fn removing_unit_rules_is_held_to_the_memory_limit() {
    let text: String = (0..300)
        .map(|n| format!("A{n} -> A{} | aA{n}\n", (n + 1) % 300))
        .collect();
    let error = grammar(&text).normalize(&limits().with_max_memory(1 << 20));
    assert_eq!(error.unwrap_err().limit(), Limit::Memory(1 << 20));
}

#[test]
fn the_ways_that_people_type_a_grammar_are_read() {
    for (text, pattern) in [
        ("S → aS | ε", "a*"),
        ("S::=aS|λ", "a*"),
        ("S => a S | eps", "a*"),
        (
            "\u{feff}# runs\r\nS -> aS  // more\r\n\r\n  | \"\"\r\n",
            "a*",
        ),
        ("S ->\n aS |\n b", "a*b"),
        ("S -> aS; S -> b;", "a*b"),
        ("S -> Sab | c", "c(ab)*"),
        ("S -> aS' \n S' -> bS'' \n S'' -> c", "abc"),
        ("q1 -> aq10 | b q1 \n q10 -> 0", "b*a0"),
        ("Start -> a Rest \n Rest -> bRest | ε", "ab*"),
        ("<a b> ::= \"If\" <c> \n <c> ::= 'X' | \\|", r"If[X|]"),
        ("N -> [1-9]D \n D -> \\dD | ε", r"[1-9]\d*"),
        ("S -> a#b | +S | \\x41 | []x]", r"\+*(a#b|[A\]x])"),
        ("S -> `50c` S | \\T{1€}", r"\T{50c}*\T{1€}"),
        ("S -> aT | b \n T -> ∅", "b"),
    ] {
        assert_denotes(&pattern.parse().unwrap(), &automaton(&grammar(text)));
    }
}

#[test]
fn faults_are_reported_with_their_place() {
    for (text, line, column, message) in [
        ("# nothing", 1, 1, "no rule"),
        ("aS | b", 1, 1, "expected one nonterminal and an arrow"),
        (
            "S -> a\nT aS",
            2,
            1,
            "expected one nonterminal and an arrow",
        ),
        (
            "S -> a\na S -> b",
            2,
            1,
            "expected one nonterminal and an arrow",
        ),
        ("S -> aS\naS -> b", 2, 1, "the head `aS` is not regular"),
        ("S -> aT, T -> b", 1, 12, "a second arrow"),
        ("S → é |", 1, 7, "expected a body"),
        ("S -> a∅", 1, 7, "must stand alone"),
        ("S -> a\r\nS -> aB", 2, 7, "`B` has no rule"),
        ("S -> aS'", 1, 7, "`S'` has no rule"),
        ("q0 -> a q7", 1, 9, "`q7` has no rule"),
        ("S -> <rest>", 1, 6, "`<rest>` has no rule"),
        ("S -> \"a\nS -> b\"", 1, 6, "not closed"),
        ("S -> [z-a]", 1, 6, "neither a character nor a class"),
        ("S -> a\\", 1, 7, "neither a character nor a class"),
        (
            "S -> a | SS",
            1,
            10,
            "`S -> SS` is not regular: it has more than one",
        ),
        (
            "S -> (S) | a",
            1,
            6,
            "`S -> (S)` is not regular: it has terminals on both",
        ),
        (
            "S -> aT\nT -> Sb",
            2,
            6,
            "`T -> Sb` is not regular: it is left-linear, and `S -> aT`",
        ),
        (
            "S -> Ta\nT -> bS",
            2,
            6,
            "`T -> bS` is not regular: it is right-linear, and `S -> Ta`",
        ),
    ] {
        let error = text.parse::<Grammar>().unwrap_err();
        assert!(error.to_string().contains(message), "{text}: {error}");
        assert_eq!((error.line(), error.column()), (line, column), "{text}");
    }
}

#[test]
fn an_offset_counts_bytes_and_a_column_characters() {
    let error = "S -> é\nS -> éSé".parse::<Grammar>().unwrap_err();
    assert_eq!((error.line(), error.column(), error.offset()), (2, 6, 13));
}

#[test]
fn an_invisible_letter_is_printed_by_its_number() {
    let text = r#"S -> "a\x{200B} b""#;
    assert_eq!(grammar(text).to_string(), text);
}

#[test]
fn large_classes_keep_their_names() {
    let text = r"S -> \dS | \w | [^\n]";
    assert_eq!(grammar(text).to_string(), text);
}

#[test]
fn the_builder_names_the_rule_at_fault() {
    let (a, s) = (Item::Terminal('a'.into()), Item::Nonterminal("S".into()));
    let mut builder = Grammar::builder("S");
    builder.add_rule("S", []).add_rule("S", [a.clone(), s, a]);
    let error = builder.build().unwrap_err();
    assert_eq!((error.index(), error.rule()), (1, "S -> aSa"));
}

#[test]
fn nonterminals_take_the_names_of_the_states() {
    let text = |name, side| {
        Grammar::from_automaton(&example(name), side, &limits())
            .unwrap()
            .to_string()
    };
    assert_eq!(
        text("second-last-a", Linearity::Right),
        "q0 -> a q0 | a q1 | b q0\nq1 -> a q2 | b q2\nq2 -> ε"
    );
    assert_eq!(
        text("second-last-a", Linearity::Left),
        "q2 -> q1 a | q1 b\nq0 -> q0 a | q0 b | ε\nq1 -> q0 a"
    );
    assert!(text("three-initial", Linearity::Right).starts_with("S -> <1> | <3> | <4>\n"));
}

const AWKWARD: &str = "[aqSA01_'’ <>`\"\\\\|;#/=:ε∅→\\[\\]\n\r\0\u{301}\u{feff}é-]";

fn grammars() -> impl Strategy<Value = Grammar> {
    let text =
        || prop::string::string_regex(&format!("{AWKWARD}{{0,3}}|[SATq]1?'?|eps|AS")).unwrap();
    let label = prop_oneof![
        4 => prop::string::string_regex(AWKWARD).unwrap().prop_map(|c| vec![Label::from(Letter::new(&c))]),
        1 => text().prop_map(|name| vec![Letter::new(&name).into()]),
        1 => text().prop_map(|members| vec![CharSet::from_iter(members.chars()).into()]),
        1 => text().prop_map(|members| vec![CharSet::from_iter(members.chars()).complement().into()]),
        1 => text().prop_map(|word| word.chars().map(Label::from).collect()),
    ];
    let rule = (0..4usize, vec(label, 0..3), prop::option::of(0..4usize));
    (vec(text(), 4), vec(rule, 0..6), any::<bool>()).prop_map(|(names, rules, left)| {
        let mut builder = Grammar::builder(&names[0]);
        for (head, labels, next) in rules {
            let mut body = Vec::from_iter(labels.concat().into_iter().map(Item::Terminal));
            if let Some(next) = next {
                body.insert(
                    if left { 0 } else { body.len() },
                    Item::Nonterminal(names[next].clone()),
                );
            }
            builder.add_rule(&names[head], body);
        }
        builder.build().unwrap()
    })
}

proptest! {
    #![proptest_config(config(128))]

    #[test]
    fn any_names_and_letters_parse_back(grammar in grammars()) {
        prop_assert_eq!(grammar.to_string().parse(), Ok(grammar.clone()), "{}", grammar);
    }

    #[test]
    fn normalising_keeps_the_language(grammar in grammars()) {
        let normal = grammar.normalize(&limits())?;
        prop_assert!(normal.is_normal());
        assert_same(&automaton(&normal), &automaton(&grammar));
    }

    #[test]
    fn an_automaton_survives_the_way_through_a_grammars_text(nfa in nfas()) {
        for side in [Linearity::Right, Linearity::Left] {
            let text = Grammar::from_automaton(&nfa, side, &limits())?.to_string();
            assert_same(&automaton(&grammar(&text)), &nfa);
        }
    }

    #[test]
    fn any_text_is_read_or_refused_at_a_place_in_it(body in "[aSxu1{}'<>`\"\\\\|;#ε∅\\[\\]:\n é-]{0,10}") {
        let text = format!("S -> {body}");
        match text.parse::<Grammar>() {
            Ok(read) => prop_assert_eq!(grammar(&read.to_string()), read),
            Err(error) => prop_assert!(text.is_char_boundary(error.offset())),
        }
    }
}
