//! Tables as people type and save them.

use nerode_alphabet::{Alphabet, Word};
use nerode_automata::{Limits, Nfa};
use nerode_formats::{Content, Format, table};

use crate::{accepted, automaton, content, document, refusal, warnings, written};

/// The second letter from the end is `first`.
fn second_last(first: &str, second: &str, names: [&str; 3]) -> Nfa {
    let alphabet = Alphabet::from_tokens([first, second]);
    let [a, b] = [first, second].map(|name| alphabet.symbol(name).unwrap());
    let mut builder = Nfa::builder(alphabet);
    let [p, q, r] = names.map(|name| builder.add_named_state(name));
    builder.set_initial(p).set_final(r);
    for (source, symbol, target) in [(p, a, p), (p, a, q), (p, b, p), (q, a, r), (q, b, r)] {
        builder.add_transition(source, symbol, target);
    }
    builder.build().unwrap()
}

const LAYOUTS: &[&str] = &[
    "state\ta\tb\n->p\t{p,q}\tp\nq\tr\tr\n*r\t-\t-\n",
    "\u{FEFF}state\ta\tb\r\n->p\t{p,q}\tp\r\nq\tr\tr\r\n*r\t-\t-",
    "state\ta\tb\r->p\t{p,q}\tp\rq\tr\tr\r*r\r",
    "\ta\tb\n→ p\t(p, q)\tp\nq\t{r}\t{r}\nr*\t∅\t{}\n",
    "a\tb\np ->\tp,q\tp\nq\tr\tr\nr *\t--\t\n",
    "Zustand\ta\tb\n->p\t{q,p}\tp\nq\tr\tr\n*r\t–\t—\n",
    "\tstate\ta\tb\n->\tp\t{p,q}\tp\n\tq\tr\tr\n*\tr\t-\t-\n",
    "\t\ta\tb\n->\tp\t{p,q}\tp\n\tq\tr\tr\n*\tr\t-\t-\n",
    "state\t\ta\tb\n->\tp\t{p,q}\tp\n\tq\tr\tr\n*\tr\t-\t-\n",
    "state\ta\tb\n->\tp\t{p,q}\tp\n\tq\tr\tr\n*\tr\t-\t-\n",
    "a\tb\n->\tp\t{p,q}\tp\n\tq\tr\tr\n*\tr\t-\t-\n",
    "state\t\ta\tb\np\t->\t{p,q}\tp\nq\t\tr\tr\nr\t*\t-\t-\n",
    "state\ta\tb\tinitial\tfinal\np\t{p,q}\tp\t->\t\nq\tr\tr\t\t\nr\t-\t-\t\t*\n",
    "start: p\nfinal: r\nstate\ta\tb\np\t{p,q}\tp\nq\tr\tr\nr\t-\t-\n",
    "a\tstate\tb\n{p,q}\t->**p**\tp\nr\tq\tr\n\t*r\n",
    "state,a,b\n->p,\"{p,q}\",p\nq,r,r\n*r,,\n",
    "state, a, b\n->p, {p, q}, p\nq, r, r\n*r, -, -\n",
    "\"state\",\"a\",\"b\"\n\"'->p\",\"p,q\",\"p\"\n\"q\",\"r\",\"r\"\n\"*r\",\"\",\"\"\n",
    "Exercise 3,,\n,,\n,a,b\n->p,\"p,q\",p\n,,\nq,r,r\n*r,-,-\n,,\n",
    "Exercise 3, part a, by hand\nδ,a,b\n->p,{p,q},p\nq,r,r\n*r,-,-\n",
    "a,b,\n->p,\"p,q\",p\nq,r,r\n*r,-,-\n",
    "sep=;\nstate;a;b;;\n->p;p,q;p;;\nq;r;r;;\n*r;;;;\n",
    ";;;\n;Q;a;b\n;->p;p,q;p\n;q;r;r\n;*r;-;-\n",
    "state  a      b\n->p    {p,q}  p\nq      r      r\n*r     -      -\n",
    "My second table\n\n       a    b\n-> p   p,q  p\n   q   r    r\n * r\n",
    "State transition table\nstate a b\n-> p {p, q} p\nq r r\nr * - -\n",
    "Second last a\na b\n->p p, q p\nq r r\n*r - -\n",
    "state\ta   b\n->p\t\t{p,q} p\nq  r\tr\n*r - -\n",
    "  δ  | a      b\n-----+---------\n->p  | {p,q}  p\n  q  | r      r\n *r  | ∅      ∅\n",
    "# Notes\n\nSome prose, first.\n\n| state | a | b |\n|:--|---|--:|\n| ->p | {p,q} | p |\n| q | r | r |\n| \\*r | - | - |\n\nMore prose.\n",
    "| | **a** | `b` |\n|-|-|-|\n| &rarr; `p` | {p, q} | p |\n| q | r | r |\n| *r | | |\n",
    "state | a | b\n--- | --- | ---\n->p | p,q | p\nq | r | r\n*r | - | -\n",
    "+-----+-----+---+\n|     | a   | b |\n+=====+=====+===+\n| ->p | p,q | p |\n| q   | r   | r |\n| *r  |     |   |\n+-----+-----+---+\n",
];

#[test]
fn every_layout_gives_the_same_automaton() {
    let expected = second_last("a", "b", ["p", "q", "r"]);
    for text in LAYOUTS {
        assert_eq!(automaton(text), expected, "{text}");
    }
}

#[test]
fn digits_serve_as_symbols_and_states_in_every_layout() {
    let expected = second_last("0", "1", ["0", "1", "2"]);
    for layout in LAYOUTS {
        let is_alone = |at: usize| {
            let is_letter = |c: Option<char>| c.is_some_and(char::is_alphabetic);
            !is_letter(layout[..at].chars().next_back())
                && !is_letter(layout[at + 1..].chars().next())
        };
        let digit = |(at, c)| match c {
            'a' | 'p' if is_alone(at) => '0',
            'b' | 'q' if is_alone(at) => '1',
            'r' if is_alone(at) => '2',
            c => c,
        };
        let text: String = layout.char_indices().map(digit).collect();
        assert_eq!(automaton(&text), expected, "{text}");
    }
}

#[test]
fn the_clean_table_is_written_as_typed() {
    let mut bytes = Vec::new();
    table::write(&table::read(LAYOUTS[0]).unwrap(), &mut bytes).unwrap();
    assert_eq!(bytes, LAYOUTS[0].as_bytes());
    let nfa = automaton(LAYOUTS[0]);
    assert_eq!(
        written(&nfa, Format::Csv),
        "\u{FEFF}state,a,b\n→p,\"{p,q}\",p\nq,r,r\n*r,,\n"
    );
    assert_eq!(
        written(&nfa, Format::Text),
        "state  a      b\n->p    {p,q}  p\nq      r      r\n*r     -      -\n"
    );
}

#[test]
fn the_initial_state_need_not_be_first() {
    for text in [
        "Z\ta\np\tq\n->q\tr\n*r\t-",
        "Title here\nZ a\np q\n->q r\n*r -",
        "a\np\tq\n->q\tr\n*r\t-",
    ] {
        let nfa = automaton(text);
        assert_eq!(
            (nfa.state_count(), accepted(&nfa, &["", "a", "aa"])),
            (3, vec!["a"]),
            "{text}"
        );
    }
}

#[test]
fn each_spelling_of_the_empty_word_heads_the_empty_moves() {
    for epsilon in ["ε", "λ", "eps", "EPS", "ϵ"] {
        let nfa = automaton(&format!("state,a,{epsilon}\n->p,p,q\n*q,,"));
        assert_eq!(*nfa.alphabet(), Alphabet::from_chars("a"));
        assert!(nfa.accepts("") && nfa.accepts("aa"));
    }
}

#[test]
fn alignment_shows_which_cell_is_empty() {
    let nfa = automaton("     a   b\n->p      q\n*q   q\n");
    assert_eq!(accepted(&nfa, &["a", "b", "ba", "bb"]), ["b", "ba"]);
}

#[test]
fn wide_gaps_allow_spaces_in_names() {
    let nfa =
        automaton("state   insert coin  refund\n->idle  has coin     -\n*has coin  -  idle\n");
    assert!(nfa.accepts(["insert coin", "refund", "insert coin"]));
}

#[test]
fn a_row_named_like_a_set_is_one_state() {
    let nfa = automaton("state\ta\n->{p}\t{q, p}\n*{p,q}\t∅\n∅\t∅");
    assert!(nfa.is_deterministic());
    assert_eq!(
        (nfa.transition_count(), accepted(&nfa, &["", "a", "aa"])),
        (3, vec!["a"])
    );
}

#[test]
fn classes_may_overlap() {
    let nfa = automaton("state\t[a-z]\t[^a]\n->p\tq\tr\n*q\t-\t-\nr\tq\t-");
    assert_eq!(
        accepted(&nfa, &["a", "b", "!", "!a", "aa", "ba"]),
        ["a", "b", "!a", "ba"]
    );
}

#[test]
fn classes_of_many_ranges_are_written_as_patterns_write_them() {
    let nfa = automaton("state\t\\d\t[^\\w@]\t[\\p{Greek}]\n->p\tq\tp\n*q");
    assert_eq!(accepted(&nfa, &["7", "!٣", "@7", "a"]), ["7", "!٣"]);
    let short = automaton("state\t\\d\t[^\\w@]\n->*p\tp");
    for format in [Format::Table, Format::Csv, Format::Markdown, Format::Dot] {
        assert!(written(&short, format).len() < 300, "{format}");
        assert_eq!(automaton(&written(&short, format)), short);
        assert_eq!(automaton(&written(&nfa, format)), nfa);
    }
}

#[test]
fn operators_serve_as_symbols() {
    let nfa = automaton("state,*,(,),>\n->p,q,p,p,-\n*q,-,-,-,p");
    assert_eq!(accepted(&nfa, &["()*", "*>", "*>*"]), ["()*", "*>*"]);
}

#[test]
fn faults_name_their_place_and_cause() {
    for (text, message) in [
        (
            "state\ta\n->p\tq\n",
            "line 2, column 5: the state `q` has no row",
        ),
        (
            "state,a\n->p,p\np,p\n",
            "line 3, column 1: there is a row for `p` already",
        ),
        (
            "state,a,a\n->p,p,p\n",
            "line 1, column 9: there is a column for `a` already",
        ),
        (
            "state,a,b\n->p,p,p,p\n",
            "line 2, column 9: the header has no column for `p`",
        ),
        (
            "state,a,,b\n->p,p,p,p\n",
            "line 1, column 9: this column has no symbol",
        ),
        (
            "state\ta\np\tp\n",
            "line 2, column 1: no state is initial; mark one with `->`",
        ),
        (
            "state,a\n->p,\"p\n",
            "line 2, column 5: a quote is not closed",
        ),
        (
            "state\ta\n->p\tp\n\tp\n",
            "line 3, column 1: this row names no state",
        ),
        (
            "state a b\n->longname longname\n",
            "line 2, column 12: this row has too few cells",
        ),
        (
            "a\tb\n->p\tq\n*q\tq\n",
            "line 1, column 1: the rows do not show whether `a` is a symbol",
        ),
        (
            "state\ta\tb\n->p\tp/x\tp\n",
            "line 2, column 9: expected `state/output`, found `p`",
        ),
        ("Dear reader,\nthis is no table.\n", "line "),
    ] {
        let found = refusal(text, Format::Table);
        assert!(found.starts_with(message), "{found}");
    }
}

#[test]
fn a_table_that_accepts_nothing_or_ends_early_draws_a_warning() {
    assert!(warnings(&document("state\ta\n->p\tp\n"))[0].contains("no state is marked final"));
    assert!(warnings(&document("state\ta\tb\n"))[0].contains("no rows"));
    assert!(warnings(&document("state\ta\tb\n->*p\tp"))[0].contains("ends early"));
    assert_eq!(warnings(&document(LAYOUTS[0])), [""; 0]);
}

#[test]
fn cells_with_outputs_make_a_mealy_machine() {
    let Content::Mealy(machine) =
        content("state coin push\n->shut open / ok shut/no\nopen open/back shut/ok")
    else {
        panic!("not a Mealy machine");
    };
    assert_eq!(
        machine.run(["push", "coin", "coin", "push"]).unwrap(),
        ["no", "ok", "back", "ok"]
    );
}

#[test]
fn outputs_of_states_make_a_moore_machine() {
    for text in [
        "state,a,output\n->p,q,even\nq,p,odd",
        "state,a\n->p/even,q\nq/odd,p",
    ] {
        let Content::Moore(machine) = content(text) else {
            panic!("not a Moore machine: {text}");
        };
        assert_eq!(machine.run("aa").unwrap(), ["even", "odd", "even"]);
    }
    assert!(automaton("state,output\n->*p,p").accepts(["output"]));
}

const COPIER: &str = "\
| state | reads | writes | moves | next |
|---|---|---|---|---|
| e1 | 1 | 0 | R | e2 |
| e2 | 1 | 1 | R | e2 |
| e2 | 0 | 0 | R | e3 |
| e3 | 1 | 1 | R | e3 |
| e3 | 0 | 1 | L | e4 |
| e4 | 1 | 1 | L | e4 |
| e4 | 0 | 0 | L | e5 |
| e5 | 1 | 1 | L | e5 |
| e5 | 0 | 1 | R | e1 |
";

#[test]
fn a_table_of_rules_is_a_turing_machine() {
    let Content::Turing(machine) = content(&format!("blank: 0\nstart: e1\n\n{COPIER}")) else {
        panic!("not a Turing machine");
    };
    let run = machine.run(&Word::from("11"), 100).unwrap();
    assert_eq!((run.output, run.steps), (Word::from("11011"), 14));
    assert!(refusal(COPIER, Format::Markdown).contains("`blank: 0`"));
    let conflict = refusal(
        &format!("blank: 0\n{COPIER}| e1 | 1 | 1 | L | e1 |"),
        Format::Markdown,
    );
    assert!(conflict.starts_with("line 13, column 3: "), "{conflict}");
}

#[test]
fn a_grammar_may_have_a_title() {
    for title in ["", "Exercise 3\n\n", "# S -> x\n"] {
        let Content::Grammar(grammar) = content(&format!("{title}S → aS | bT\r\nT -> ε\r\n"))
        else {
            panic!("not a grammar");
        };
        let nfa = grammar.to_nfa(&Limits::default()).unwrap();
        assert_eq!(accepted(&nfa, &["a", "aab", "x"]), ["aab"]);
    }
    assert!(refusal("Exercise 3\nS -> aSb\n", Format::Grammar).starts_with("line 2, column 6: "));
    assert!(refusal("S - aT\nT -> b\n", Format::Grammar).starts_with("line 1, "));
}
