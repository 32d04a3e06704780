//! JFLAP's files.

use std::collections::HashSet;

use nerode_alphabet::{Alphabet, CharSet, Word};
use nerode_automata::{Limits, Nfa};
use nerode_convert::grammar::Grammar;
use nerode_formats::{Content, Document, Format, LabelReading, ReadOptions, WarningKind};
use nerode_regex::Regex;

use crate::{
    accepted, automaton, content, document, read_with, refusal, unwritable, warnings, written,
};

fn structure(kind: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\"?><structure>&#13;\n<type>{kind}</type>{body}</structure>")
}

/// Two states, the first initial and the second final, with these transitions between them.
fn two_states(kind: &str, transitions: &[(u8, u8, &str)]) -> String {
    let transition = |(from, to, fields): &(u8, u8, &str)| {
        format!("\n<transition><from>{from}</from><to>{to}</to>{fields}</transition>")
    };
    let transitions: String = transitions.iter().map(transition).collect();
    let states = r#"<state id="0" name="p"><initial/><output>x</output></state><state id="1"><final/></state>"#;
    structure(
        kind,
        &format!("<automaton>{states}{transitions}</automaton>"),
    )
}

fn intended(text: &str) -> Document {
    read_with(
        text,
        &ReadOptions::default().with_labels(LabelReading::Intended),
    )
    .unwrap()
}

fn language(content: Content) -> Nfa {
    let limits = Limits::default();
    match content {
        Content::Regex(regex) => {
            nerode_convert::to_nfa(&regex, &Alphabet::unicode(), &limits).unwrap()
        }
        Content::Grammar(grammar) => grammar.to_nfa(&limits).unwrap(),
        other => other.into_automaton().unwrap(),
    }
}

#[test]
fn a_doubtful_label_is_read_as_jflap_reads_it_unless_asked() {
    let words = ["", "a", "b", "a,b", "λ", "B", "5", "0-9", "\n", r"\n"];
    for (label, literal, meant) in [
        ("a,b", &["a,b"][..], &["a", "b"][..]),
        ("λ", &["λ"], &[""]),
        ("[a-zA-Z]", &["a", "b"], &["a", "b", "B"]),
        ("0-9", &["0-9"], &["5"]),
        (r"\n", &[r"\n"], &["\n"]),
    ] {
        let text = two_states("fa", &[(0, 1, &format!("<read>{label}</read>"))]);
        let (plain, friendly) = (document(&text), intended(&text));
        let kinds: Vec<_> = plain
            .warnings
            .iter()
            .map(|warning| warning.kind())
            .collect();
        assert_eq!(
            (kinds, friendly.warnings.len()),
            (vec![WarningKind::DoubtfulLabel], 0)
        );
        assert_eq!(accepted(&language(plain.content), &words), literal);
        assert_eq!(accepted(&language(friendly.content), &words), meant);
    }
}

#[test]
fn a_plain_label_draws_no_warning() {
    for (field, word) in [
        ("<read>abc</read>", "abc"),
        ("<read> </read>", " "),
        ("<read>,</read>", ","),
        ("<read>[0-9]</read>", "7"),
        ("<read/>", ""),
        ("", ""),
    ] {
        let read = document(&two_states("fa", &[(0, 1, field)]));
        assert!(
            read.warnings.is_empty() && language(read.content).accepts(word),
            "{field}"
        );
    }
}

#[test]
fn of_several_initial_states_the_highest_id_counts() {
    let states = r#"<state id="10"><initial/><final/></state><state id="9"><initial/></state>"#;
    let read = document(&structure("fa", states));
    assert!(warnings(&read)[0].contains("only `q10` counts"));
    assert!(language(read.content).accepts(""));
}

#[test]
fn expressions_have_jflaps_operators() {
    let text = structure("re", "<expression>(a+!)b*+c|d+ø</expression>");
    let words = ["", "abb", "aa", "c|d", "c", "ø"];
    assert_eq!(
        accepted(&language(content(&text)), &words),
        ["", "abb", "c|d"]
    );
    assert_eq!(
        accepted(&language(intended(&text).content), &words),
        ["", "abb", "c"]
    );
    for expression in ["a+", "(a", "a)", "*", "(+a)"] {
        let text = structure("re", &format!("<expression>{expression}</expression>"));
        assert!(
            refusal(&text, Format::Jflap).contains("at character"),
            "{expression}"
        );
    }
}

#[test]
fn expressions_and_grammars_keep_their_language_when_written() {
    let regex = |text: &str| Content::Regex(text.parse().unwrap());
    let grammar = |text: &str| Content::Grammar(text.parse().unwrap());
    for original in [
        regex("a(|b)[c-e]+(f?|g{2,4})*<(?:)&"),
        regex(r"(ab){2,}|[^\s\S]|c{0}d|(e*)*"),
        grammar("Start -> [ab][cd]S | ε\nS -> xStart"),
        grammar("S -> Tab\nT -> Sc | d"),
        grammar("S -> ∅\nT -> a"),
    ] {
        let read = language(content(&written(&original, Format::Jflap)));
        assert!(
            language(original)
                .equivalence(&read, &Limits::default())
                .unwrap()
                .holds()
        );
    }
    for (pattern, what) in [
        (r"a\+", "the letter `+`"),
        (r"a\b", "lookaround"),
        ("((a{999}){999}){999}", "counts"),
    ] {
        assert!(unwritable(&pattern.parse::<Regex>().unwrap(), Format::Jflap).contains(what));
    }
    assert!(
        unwritable(&"S -> 'A'".parse::<Grammar>().unwrap(), Format::Jflap)
            .contains("the terminal `A`")
    );
}

#[test]
fn a_grammar_starts_at_s_or_else_at_its_first_rule() {
    let rule = |(left, right): &(&str, &str)| {
        format!("\n<production><left>{left}</left><right>{right}</right></production>")
    };
    let file =
        |rules: &[(&str, &str)]| structure("grammar", &rules.iter().map(rule).collect::<String>());
    assert_eq!(
        accepted(
            &language(content(&file(&[("A", "a"), ("S", "bA")]))),
            &["a", "ba"]
        ),
        ["ba"]
    );
    assert_eq!(
        accepted(
            &language(content(&file(&[("A", "aB"), ("B", "")]))),
            &["", "a"]
        ),
        ["a"]
    );
    let error = refusal(&file(&[("S", ""), ("S", "aSb")]), Format::Jflap);
    assert!(
        error.starts_with("line 4, column 1: ") && error.contains("not regular"),
        "{error}"
    );
}

#[test]
fn machines_with_output_take_a_label_as_one_input() {
    let moves = [
        (0, 1, "<read>go</read><transout>on</transout>"),
        (0, 0, "<read>go</read>"),
    ];
    let read = document(&two_states("mealy", &moves));
    assert!(warnings(&read)[0].contains("not deterministic"));
    assert!(matches!(read.content, Content::Mealy(m) if m.run(["go"]).unwrap() == ["on"]));
    let moore = content(&two_states("moore", &moves[..1]));
    assert!(matches!(moore, Content::Moore(m) if m.run(["go"]).unwrap() == ["x", ""]));
}

#[test]
fn a_turing_machine_may_use_blanks_blocks_and_wildcards() {
    let rules = [
        (0, 0, "<read>!</read><write>~</write><move>R</move>"),
        (0, 0, "<read>a</read><write>b</write><move>R</move>"),
        (0, 1, "<read/><write>c</write><move>S</move>"),
    ];
    let Content::Turing(machine) = content(&two_states("turing", &rules).replace("state", "block"))
    else {
        panic!("not a Turing machine");
    };
    assert_eq!(
        machine.run(&Word::from("acb"), 10).unwrap().output,
        Word::from("bcbc")
    );
}

#[test]
fn written_states_do_not_overlap() {
    let nfa = automaton("state,a,b\n->0,\"1,2,3\",4\n->1,5,\n2\n3\n*4,,0\n5\n6,7\n7");
    let text = written(&nfa, Format::Jflap);
    let values = |tag: &str| -> Vec<i32> {
        let number = |rest: &str| rest.split_once('.').unwrap().0.parse().unwrap();
        text.split(tag).skip(1).map(number).collect()
    };
    let places: HashSet<_> = values("<x>").into_iter().zip(values("<y>")).collect();
    assert_eq!((places.len(), text.matches("<initial/>").count()), (9, 1));
    for (a, b) in places
        .iter()
        .flat_map(|a| places.iter().map(move |b| (a, b)))
    {
        assert!(a == b || (a.0 - b.0).abs() + (a.1 - b.1).abs() >= 100);
    }
}

#[test]
fn what_cannot_be_read_is_refused_by_name() {
    for (text, cause) in [
        (two_states("pda", &[]), "pushdown automaton"),
        (structure("lsystem", ""), "the type `lsystem`"),
        (structure("turing", "<tapes>2</tapes>"), "`2` tapes"),
        (
            structure(
                "turing",
                "<automaton><Machine0><block/></Machine0></automaton>",
            ),
            "building blocks",
        ),
        (r#"<structure type="editor_panel"/>"#.into(), "JFLAP 8"),
        (structure("fa", r#"<state id="0"/>"#), "no initial state"),
        (
            structure("fa", r#"<state id="0"/><state id="0"/>"#),
            "two states have the id `0`",
        ),
        (
            two_states("fa", &[(0, 7, "")]),
            "line 3, column 27: `<to>` has `7`",
        ),
        (
            two_states("fa", &[(0, 1, "<read>[</read>")]),
            "takes `[` for a range",
        ),
        (structure("fa", "<a></b>"), "line 2, column 19: bad XML"),
    ] {
        let found = refusal(&text, Format::Jflap);
        assert!(found.contains(cause), "{found}");
    }
}

#[test]
fn a_range_that_ends_at_a_hyphen_leaves_the_alphabet_comment_valid() {
    for (first, last) in [('-', '9'), ('!', '-')] {
        let alphabet = Alphabet::covering(&[CharSet::range(first, last).into()]);
        let nfa = Nfa::builder(alphabet.clone()).build().unwrap();
        assert_eq!(
            *automaton(&written(&nfa, Format::Jflap)).alphabet(),
            alphabet
        );
    }
}
