//! Nerode's JSON. The files in `version-1` must never be changed: they stand for stored files.

use nerode_alphabet::{Alphabet, Word};
use nerode_automata::{Limit, Limits};
use nerode_formats::{Content, Format, ReadError};

use crate::{accepted, automaton, content, read_as, refusal, written};

macro_rules! stored {
    ($kind:literal) => {
        include_str!(concat!("../version-1/", $kind, ".json"))
    };
}

#[test]
fn stored_automata_open() {
    let nfa = automaton(stored!("nfa"));
    assert_eq!(
        nfa,
        automaton(
            "state\tε\t[0-9_]\tSYN\té\n->idle\ta \"b\"\tidle\n->a \"b\"\t\t\tdone\n*done\t\t\t\tdone\n"
        )
    );
    assert_eq!(
        accepted(&automaton(stored!("dfa")), &["", "a", "ab", "aba"]),
        ["a", "aba"]
    );
    assert!(
        matches!(content(stored!("automata")), Content::Automata(all) if all[0].is_empty() && all[1].accepts("aa"))
    );
}

#[test]
fn stored_machines_open() {
    assert!(
        matches!(content(stored!("mealy")), Content::Mealy(m) if m.run(["push", "coin"]).unwrap() == ["no", "ok"])
    );
    assert!(
        matches!(content(stored!("moore")), Content::Moore(m) if m.run("a").unwrap() == ["even", "odd"])
    );
    assert!(
        matches!(content(stored!("turing")), Content::Turing(m) if m.run(&"11".into(), 9).unwrap().output == "111".into())
    );
}

#[test]
fn stored_expressions_grammars_and_lists_open() {
    let (limits, words) = (Limits::default(), ["a", "ab", "a7b", "b"]);
    let (Content::Regex(regex), Content::Grammar(grammar)) =
        (content(stored!("regex")), content(stored!("grammar")))
    else {
        panic!("the kinds are wrong");
    };
    let compiled = nerode_convert::to_nfa(&regex, &Alphabet::unicode(), &limits).unwrap();
    assert_eq!(accepted(&compiled, &words), ["a", "ab", "a7b"]);
    assert_eq!(
        accepted(&grammar.to_nfa(&limits).unwrap(), &words),
        ["ab", "b"]
    );
    let list = vec!["ab".into(), Word::empty(), Word::from_tokens(["SYN", "a"])];
    assert_eq!(content(stored!("words")), Content::Words(list));
    let samples = vec![("ab".into(), true), (Word::from_tokens(["SYN"]), false)];
    assert_eq!(content(stored!("samples")), Content::Samples(samples));
}

#[test]
fn version_one_is_what_is_written() {
    let kinds = [
        stored!("nfa"),
        stored!("automata"),
        stored!("mealy"),
        stored!("moore"),
        stored!("turing"),
        stored!("grammar"),
        stored!("words"),
        stored!("samples"),
    ];
    for text in kinds {
        assert_eq!(written(&content(text), Format::Json), text);
    }
    let dfa = automaton(stored!("dfa"))
        .to_dfa(&Limits::default())
        .unwrap()
        .unwrap();
    assert_eq!(written(&dfa, Format::Json), stored!("dfa"));
    assert_eq!(
        content(&written(&content(stored!("regex")), Format::Json)),
        content(stored!("regex"))
    );
}

#[test]
fn unknown_keys_are_ignored() {
    let text = stored!("dfa").replacen('{', "{\n\"note\": [1],", 1);
    assert_eq!(content(&text), content(stored!("dfa")));
}

#[test]
fn what_is_loaded_is_checked() {
    for (old, new, cause) in [
        (
            "\"version\":1",
            "\"version\":2",
            "the file has version 2, and this release reads version 1",
        ),
        ("\"version\":1,", "", "missing field `version`"),
        ("dfa", "pda", "unknown variant `pda`"),
        (
            "[1,1,0]",
            "[1,1,4000000000]",
            "there is no state 4000000000",
        ),
        ("[1,1,0]", "[0,0,0]", "not deterministic"),
        ("[1,1,0]", "[1,\n\"b\",0]", "line 2, column 3: invalid type"),
    ] {
        let found = refusal(&stored!("dfa").replace(old, new), Format::Json);
        assert!(found.contains(cause), "{found}");
    }
    let huge = read_as(
        &stored!("dfa").replace("\"states\":2", "\"states\":4000000000"),
        Format::Json,
    );
    assert!(
        matches!(huge, Err(ReadError::Limit(error)) if matches!(error.limit(), Limit::States(_)))
    );
}
