//! Files that are empty, cut short, garbled or made to be costly.

use nerode_automata::{Limit, Limits};
use nerode_formats::{Content, Format, ReadError, ReadOptions};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{automaton, content, read_as, refusal, seeded};

/// A sound file of each kind, in each format that holds it.
fn files() -> Vec<(Format, String)> {
    let contents = [
        content("state\té\t[b-d]\n->p\t{p,q}\tp\n*q\t-\tp"),
        content("@NFA-bits\n%Initial p\n%Final !p\np a1 | !a2 q"),
        content("state\ta\n->p\tp/x"),
        content("state\ta\toutput\n->p\tp\tx"),
        content("blank: 0\nstate reads writes moves next\np 0 1 R q"),
        content("S -> aS | b"),
        content("+ ab\n- ba"),
        Content::Regex("a(b|c)*".parse().unwrap()),
        Content::Words(vec!["ab".into()]),
    ];
    let file = |content: &Content, format: Format| {
        let mut bytes = Vec::new();
        nerode_formats::write(content, format, &mut bytes).ok()?;
        Some((format, String::from_utf8(bytes).unwrap()))
    };
    let pairs = contents
        .iter()
        .flat_map(|c| Format::ALL.iter().map(move |&f| (c, f)));
    pairs
        .filter_map(|(content, format)| file(content, format))
        .collect()
}

/// An error must be one line, and must point into the text or just past its end.
fn assert_answered(text: &str, format: Format) {
    if let Err(error) = read_as(text, format) {
        assert!(!error.to_string().contains('\n'), "{error}");
        let lines = text.split(['\n', '\r']).count();
        assert!(
            error.position().is_none_or(|at| at.line <= lines),
            "{error} in {text}"
        );
    }
}

#[test]
fn an_empty_file_is_refused_in_every_format() {
    for &format in Format::ALL {
        for text in ["", " \r\n", "\u{FEFF}"] {
            assert_eq!(read_as(text, format).unwrap_err(), ReadError::Empty);
        }
    }
}

#[test]
fn a_file_cut_anywhere_is_answered_and_refused_where_the_format_can_tell() {
    for (format, text) in files() {
        for (end, _) in text.trim_end().char_indices() {
            assert_answered(&text[..end], format);
            if matches!(format, Format::Dot | Format::Json | Format::Jflap) {
                assert!(read_as(&text[..end], format).is_err(), "{}", &text[..end]);
            }
        }
    }
}

#[test]
fn a_garbled_file_is_answered() {
    let pieces = [
        "", "\"", "\\", "\n", "\t", " ", ",", "{", "}", "(", ")", "[", "<", "|", "/", "*", "->",
        "é", "9", "&", "!", "\\x",
    ];
    let edits = prop::collection::vec((any::<Index>(), 0..3usize, select(pieces.to_vec())), 1..5);
    proptest!(seeded(2000), |((format, text) in select(files()), edits in edits)| {
        let mut text = text;
        for (at, length, piece) in edits {
            let start = text.floor_char_boundary(at.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + length), piece);
        }
        assert_answered(&text, format);
    });
}

#[test]
fn a_large_number_is_only_a_name() {
    for text in [
        "0 4000000000 a\n4000000000\n",
        "@NFA\n%Initial 0\n%Final 4000000000\n0 a 4000000000",
        "state,a\n->0,4000000000\n*4000000000,",
        "digraph { 0 -> 4000000000 [label=a] 4000000000 [shape=doublecircle] }",
        "<structure><type>fa</type><state id='0'><initial/></state><state id='4000000000'><final/></state>\
         <transition><from>0</from><to>4000000000</to><read>a</read></transition></structure>",
    ] {
        let nfa = automaton(text);
        assert!(nfa.state_count() == 2 && nfa.accepts("a"), "{text}");
    }
}

#[test]
fn nested_entities_are_refused() {
    let entity = |level: usize| {
        format!(
            "<!ENTITY e{level} \"{}\">",
            format!("&e{};", level - 1).repeat(10)
        )
    };
    let entities: String = (1..10).map(entity).collect();
    let text = format!(
        "<!DOCTYPE structure [<!ENTITY e0 \"a\">{entities}]><structure><type>&e9;</type></structure>"
    );
    assert!(refusal(&text, Format::Jflap).contains("a document type"));
}

#[test]
fn depth_costs_no_stack() {
    let nest =
        |open: &str, inner: &str, close: &str| open.repeat(50_000) + inner + &close.repeat(50_000);
    let graph = format!("digraph {}", nest("{", "p [shape=doublecircle]", "}"));
    assert!(automaton(&graph).accepts(""));
    let formula = format!(
        "@NFA-bits\n%Initial p\n%Final p\np {} p",
        nest("(!", "a", ")")
    );
    assert!(automaton(&formula).accepts(["(a)"]));
    let expression = format!(
        "<structure><type>re</type><expression>{}</expression></structure>",
        nest("(", "a", ")*")
    );
    assert!(crate::written(&content(&expression), Format::Jflap).contains("(a*)*"));
    assert!(refusal(&nest("<a>", "", "</a>"), Format::Jflap).contains("expected a JFLAP file"));
    assert!(
        refusal(
            &format!("{{\"version\":1,\"kind\":{}}}", nest("[", "", "]")),
            Format::Json
        )
        .contains("line 1")
    );
}

#[test]
fn every_reader_keeps_within_the_limits() {
    let limit = |text: &str, format, limits: Limits| match nerode_formats::read(
        text.as_bytes(),
        &ReadOptions::default().with_format(format),
        &limits,
    ) {
        Err(ReadError::Limit(error)) => Some(error.limit()),
        _ => None,
    };
    let two_states = automaton("state\ta\n->p\tq\n*q\t-");
    for (format, text) in files()
        .into_iter()
        .filter(|(format, _)| *format != Format::Symbols)
    {
        let tight = Limits::default().with_max_memory(text.len() + 8);
        assert_eq!(
            limit(&text, format, tight),
            Some(Limit::Memory(text.len() + 8)),
            "{text}"
        );
    }
    for format in [
        Format::Table,
        Format::Dot,
        Format::Mata,
        Format::Att,
        Format::Timbuk,
        Format::Jflap,
        Format::Json,
    ] {
        let text = crate::written(&two_states, format);
        assert_eq!(
            limit(&text, format, Limits::default().with_max_states(1)),
            Some(Limit::States(1)),
            "{text}"
        );
    }
    let nodes: String = (0..20_000).map(|index| format!("n{index} ")).collect();
    let square = format!("digraph {{ {{ {nodes} }} -> {{ {nodes} }} }}");
    assert_eq!(
        limit(&square, Format::Dot, Limits::default()),
        Some(Limit::Memory(1 << 30))
    );
}
