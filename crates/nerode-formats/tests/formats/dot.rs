//! DOT, in the dialects of several tools.

use nerode_alphabet::Alphabet;
use nerode_formats::{Content, Format};

use crate::{accepted, automaton, content, document, refusal, warnings, written};

#[test]
fn every_dialect_of_an_automaton_gives_the_same_language() {
    for body in [
        r#"__start0 -> p; q [shape=doublecircle]; p -> q [label="a,b"]; q -> q [label=c]"#,
        r#"node [shape=doublecircle]; q; node [shape=circle] i [shape=point] i->p p->q[label="a, b"] q->q[label="c"]"#,
        r#""" [shape=none] "" -> p; q [peripheries=2]; p -> q [label="a\nb"]; q:n -> q:s [label=<<i>c</i>>]"#,
        r#"q [shape=doublecircle] p [color=red] edge [label=a] p -> q; {p} -> {q} [label="b"] q -> q [label="" + "c"]"#,
        "/* note */ start -> p // note\n subgraph s { node [shape=doublecircle] q } p -> q [label=\"[ab]\"] q -> r [label=\"&epsilon;\"] r -> q [label=c] p -> p [style=invis]",
        r#"p [style=bold] node [shape=doublecircle] p -> q [label="a b "]; q -> q [label="c "]"#,
    ] {
        let nfa = automaton(&format!("digraph {{ {body} }}"));
        assert_eq!(
            accepted(&nfa, &["", "a", "b", "c", "acc", "ab"]),
            ["a", "b", "acc"],
            "{body}"
        );
    }
}

#[test]
fn every_dialect_of_a_mealy_machine_gives_the_same_outputs() {
    for edges in [
        r#"s -> t [label="f(1,2)/x|y / z"] s -> t [label="b/x|y / z"] t -> s [label="b/"]"#,
        r#"s -> t[label=" f(1,2) / x|y / z \n b / x|y / z"] t -> s[label="b /"]"#,
        r#"s -> t [label=<f(1,2) | b<br />x|y / z>]; t -> s [label=<b/>]"#,
    ] {
        let text = format!(
            "digraph \"a/b.dot\" {{\nlabel=\"\"\nt\n__start0 -> s [label=\"x/y\"]\n{edges}\n}}"
        );
        let Content::Mealy(machine) = content(&text) else {
            panic!("not a Mealy machine: {edges}");
        };
        assert_eq!(*machine.alphabet(), Alphabet::from_tokens(["f(1,2)", "b"]));
        assert_eq!(
            machine.run(["f(1,2)", "b", "b"]).unwrap(),
            ["x|y / z", "", "x|y / z"]
        );
    }
}

#[test]
fn outputs_on_nodes_make_a_moore_machine() {
    for [even, odd] in [["s|0", "t|1"], ["{ s | 0 }", "{ t | 1 }"], ["s / 0", "t/1"]] {
        let text =
            format!(r#"digraph {{ s [label="{even}"] t [label="{odd}"] s -> t -> s [label=a] }}"#);
        let Content::Moore(machine) = content(&text) else {
            panic!("not a Moore machine: {text}");
        };
        assert_eq!(machine.run("aa").unwrap(), ["0", "1", "0"]);
    }
}

#[test]
fn an_unmarked_start_is_the_first_node_with_a_warning() {
    let read = document("digraph {\n9\n0 [shape=doublecircle]\n9 -> 0 [label=a]\n}");
    assert_eq!(
        warnings(&read),
        ["line 2, column 1: no start is marked, so it is the first node, `9`"]
    );
    assert!(read.content.into_automaton().unwrap().accepts("a"));
}

#[test]
fn parallel_edges_are_written_as_one() {
    let text = written(
        &automaton("state\tε\ta\ta\"b\n->p\tq\tq\tq\n*q"),
        Format::Dot,
    );
    assert!(
        text.contains(r#""p" -> "q" [label="ε, a, a\"b"];"#),
        "{text}"
    );
}

#[test]
fn faults_name_their_place_and_cause() {
    for (text, message) in [
        ("graph { a -- b }", "line 1, column 1: expected `digraph`"),
        (
            "digraph {\na -> \n}",
            "line 3, column 1: expected a node, found `}`",
        ),
        (
            "digraph { a [label=\"x] }",
            "line 1, column 20: a quote is not closed",
        ),
        (
            "digraph { a -> b",
            "line 1, column 17: expected a statement or `}`, but the file ends",
        ),
        (
            "digraph { } digraph { }",
            "line 1, column 13: expected the file to end",
        ),
        (
            "digraph { a -> a [label=\"x/1\"]\na -> b [label=\"x/1\"] }",
            "line 2, column 15: state `a` has a second move on `x`",
        ),
    ] {
        let found = refusal(text, Format::Dot);
        assert!(found.starts_with(message), "{found}");
    }
}
