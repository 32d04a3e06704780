//! What is written reads back the same, whatever the names, or else writing is refused.

use nerode_alphabet::{Alphabet, CharSet, Label, Letter, Symbol, Word};
use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Limits, Nfa, StateId, Transition};
use nerode_formats::{Content, Format, WriteError};
use nerode_turing::{Move, Rule, TuringMachine};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{document, read_as, seeded, written};

/// These hold any automaton or machine exactly.
const EXACT: [Format; 6] = [
    Format::Table,
    Format::Text,
    Format::Csv,
    Format::Markdown,
    Format::Dot,
    Format::Json,
];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "b", "q0", "0", "1", " ", "  ", "\"", "'", "<", ">", "&", "&amp;", "\\", "\\n", "\\N", "%", "_", "=", "+", "-", "--",
    "@", "*", "->", "→", ",", ";", ":", "|", "/", "#", "`", "$", "!", "~", "{", "}", "(", ")", "[", "]", "[a-z]", "^", "ε",
    "λ", "eps", "∅", "é", "😀", "\t", "\n", "\r", "\u{1}", "\u{A0}", "\u{FEFF}", "state", "output", "start:", "moves",
    "true", "epsilon", "__start", "States", "@0@", "x", "-->", "│", "─", "final",
];

fn name() -> impl Strategy<Value = String> {
    let pieces = |count| vec(select(PIECES), count).prop_map(|pieces| pieces.concat());
    prop_oneof![3 => pieces(1..2), 2 => pieces(0..4)]
}

fn names(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<String>> {
    btree_set(name(), count)
        .prop_map(Vec::from_iter)
        .prop_shuffle()
}

fn alphabet() -> impl Strategy<Value = Alphabet> {
    let characters = || name().prop_map(|name| name.chars().collect::<CharSet>());
    let label = prop_oneof![
        4 => name().prop_map(|name| Label::from(Letter::new(&name))),
        3 => characters().prop_map(Label::from),
        2 => (name(), name()).prop_map(|(from, to)| {
            let ends = [from, to].map(|name| name.chars().next().unwrap_or('-'));
            Label::from(CharSet::range(ends[0].min(ends[1]), ends[0].max(ends[1])))
        }),
        1 => characters().prop_map(|set| Label::from(set.complement())),
    ];
    vec(label, 0..4).prop_map(|labels| Alphabet::covering(&labels))
}

fn nfa() -> impl Strategy<Value = Nfa> {
    let moves = vec(
        (
            any::<Index>(),
            prop::option::weighted(0.9, any::<Index>()),
            any::<Index>(),
        ),
        0..8,
    );
    let marks = || vec(any::<Index>(), 0..3);
    (
        alphabet(),
        names(0..5),
        any::<bool>(),
        marks(),
        marks(),
        moves,
    )
        .prop_map(|(alphabet, names, is_named, initial, finals, moves)| {
            let (count, symbols) = (names.len(), alphabet.len());
            let mut builder = Nfa::builder(alphabet);
            if count > 0 {
                let state = |index: Index| StateId::new(index.index(count));
                builder.add_states(count);
                initial
                    .into_iter()
                    .for_each(|index| _ = builder.set_initial(state(index)));
                finals
                    .into_iter()
                    .for_each(|index| _ = builder.set_final(state(index)));
                builder.extend(
                    moves
                        .into_iter()
                        .map(|(source, symbol, target)| Transition {
                            source: state(source),
                            symbol: (symbol.filter(|_| symbols > 0))
                                .map(|s| Symbol::new(s.index(symbols))),
                            target: state(target),
                        }),
                );
            }
            let nfa = builder.build().unwrap();
            if is_named {
                nfa.with_state_names(names).unwrap()
            } else {
                nfa
            }
        })
}

/// A partial Mealy machine and a partial Moore machine with the same moves.
fn machines() -> impl Strategy<Value = [Content; 2]> {
    let cells = vec(prop::option::weighted(0.7, (any::<Index>(), name())), 24);
    (
        alphabet(),
        names(1..4),
        vec(name(), 3),
        any::<Index>(),
        cells,
    )
        .prop_map(|(alphabet, names, outputs, initial, cells)| {
            let state = |index: Index| StateId::new(index.index(names.len()));
            let mut mealy = Mealy::builder(alphabet.clone());
            let mut moore = Moore::builder(alphabet.clone());
            let mut cells = cells.into_iter();
            for (name, output) in names.iter().zip(outputs) {
                let source = mealy.add_named_state(name);
                moore.add_named_state(name, output);
                for symbol in alphabet.symbols() {
                    if let Some((target, output)) = cells.next().flatten() {
                        mealy.add_transition(source, symbol, state(target), output);
                        moore.add_transition(source, symbol, state(target));
                    }
                }
            }
            mealy.set_initial(state(initial));
            moore.set_initial(state(initial));
            [
                Content::Mealy(mealy.build().unwrap()),
                Content::Moore(moore.build().unwrap()),
            ]
        })
}

fn turing() -> impl Strategy<Value = TuringMachine> {
    let movement = select(&[Move::Left, Move::Right, Move::Stay][..]);
    let actions = vec((any::<Index>(), movement, any::<Index>()), 9);
    (
        names(1..4),
        names(1..4),
        any::<Index>(),
        any::<Index>(),
        actions,
    )
        .prop_map(|(names, letters, initial, accepting, mut actions)| {
            let letters: Vec<Letter> = letters.iter().map(|name| Letter::new(name)).collect();
            let mut builder = TuringMachine::builder(letters[0].clone());
            let states: Vec<_> = names.iter().map(|name| builder.add_state(name)).collect();
            builder
                .set_initial(*initial.get(&states))
                .set_accepting(*accepting.get(&states));
            for (&state, read) in states
                .iter()
                .flat_map(|s| letters.iter().map(move |l| (s, l)))
            {
                let (write, movement, next) = actions.pop().unwrap();
                let (read, write, next) = (
                    read.clone(),
                    write.get(&letters).clone(),
                    *next.get(&states),
                );
                builder.add_rule(Rule {
                    state,
                    read,
                    write,
                    movement,
                    next,
                });
            }
            builder.build().unwrap()
        })
}

/// What `content` reads back as, or `None` if the format refuses it.
fn reread(content: &Content, format: Format) -> Option<Content> {
    let mut bytes = Vec::new();
    match nerode_formats::write(content, format, &mut bytes) {
        Err(WriteError::CannotHold { .. }) => {
            assert!(bytes.is_empty() && !EXACT.contains(&format));
            return None;
        }
        result => result.unwrap(),
    }
    let text = String::from_utf8(bytes).unwrap();
    let document =
        read_as(&text, format).unwrap_or_else(|error| panic!("{format}: {error} in\n{text}"));
    Some(document.content)
}

fn letters(alphabet: &Alphabet) -> Vec<Label> {
    alphabet.merge_labels(alphabet.symbols())
}

/// A machine by the names of its states, whatever their order.
fn by_names(machine: &TuringMachine) -> impl PartialEq + std::fmt::Debug {
    let name = |state| machine.state_name(state);
    let rule = |r: &Rule| {
        (
            name(r.state),
            r.read.clone(),
            r.write.clone(),
            r.movement.to_string(),
            name(r.next),
        )
    };
    let mut rules: Vec<_> = machine.rules().iter().map(rule).collect();
    rules.sort();
    let accepting: Vec<_> = machine
        .states()
        .filter(|&s| machine.is_accepting(s))
        .map(name)
        .collect();
    (
        machine.blank(),
        name(machine.initial_state()),
        accepting,
        rules,
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn tables_dot_and_json_keep_an_automaton_exactly(nfa in nfa()) {
        let content = Content::Automaton(nfa);
        for format in EXACT {
            let Some(Content::Automaton(read)) = reread(&content, format) else {
                panic!("{}", written(&content, format));
            };
            prop_assert_eq!(&Content::Automaton(read), &content, "{}", written(&content, format));
        }
    }

    #[test]
    fn other_formats_keep_the_language_and_the_letters(nfa in nfa()) {
        for format in [Format::Mata, Format::Att, Format::Timbuk, Format::Jflap] {
            let Some(read) = reread(&Content::Automaton(nfa.clone()), format) else { continue };
            let (read, text) = (read.into_automaton().unwrap(), written(&nfa, format));
            prop_assert!(nfa.equivalence(&read, &Limits::default()).unwrap().holds(), "{}", text);
            prop_assert_eq!(letters(read.alphabet()), letters(nfa.alphabet()), "{}", text);
            prop_assert_eq!(document(&text).format, format, "{}", text);
        }
    }

    #[test]
    fn written_files_show_their_format_by_content(nfa in nfa()) {
        for format in EXACT {
            let text = written(&nfa, format);
            prop_assert_eq!(document(&text).content, Content::Automaton(nfa.clone()), "{}", text);
        }
    }

    #[test]
    fn machines_with_output_are_kept(machines in machines()) {
        for machine in &machines {
            for format in EXACT {
                prop_assert_eq!(reread(machine, format), Some(machine.clone()), "{}", written(machine, format));
            }
            match (machine, reread(machine, Format::Jflap)) {
                (Content::Mealy(ours), Some(Content::Mealy(read))) => prop_assert!(ours.equivalence(&read).holds()),
                (Content::Moore(ours), Some(Content::Moore(read))) => prop_assert!(ours.equivalence(&read).holds()),
                (_, read) => prop_assert_eq!(read, None),
            }
        }
    }

    #[test]
    fn turing_machines_are_kept(machine in turing()) {
        for format in EXACT.into_iter().filter(|&f| f != Format::Dot).chain([Format::Jflap]) {
            match reread(&Content::Turing(machine.clone()), format) {
                Some(Content::Turing(read)) => {
                    prop_assert_eq!(format!("{:?}", by_names(&read)), format!("{:?}", by_names(&machine)), "{}", written(&machine, format));
                }
                read => prop_assert_eq!(read, None),
            }
        }
    }

    #[test]
    fn lists_are_kept(samples in vec((vec(name(), 0..3), any::<bool>(), any::<bool>()), 0..4)) {
        let word = |names: &[String], as_tokens| match as_tokens {
            true => Word::from_tokens(names),
            false => Word::from(&*names.concat()),
        };
        let samples: Vec<_> = samples.iter().map(|(names, kind, label)| (word(names, *kind), *label)).collect();
        let words = Content::Words(samples.iter().map(|(word, _)| word.clone()).collect());
        let samples = Content::Samples(samples);
        for (list, format) in [(&words, Format::Words), (&words, Format::Json), (&samples, Format::Samples), (&samples, Format::Json)] {
            prop_assert_eq!(reread(list, format), Some(list.clone()), "{}", written(list, format));
        }
        prop_assert!(reread(&samples, Format::Abbadingo).is_none_or(|read| read == samples));
    }

    #[test]
    fn no_cell_of_a_csv_starts_a_formula(nfa in nfa(), machines in machines()) {
        for content in machines.into_iter().chain([Content::Automaton(nfa)]) {
            let text = written(&content, Format::Csv);
            let mut records = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
            for record in records.records() {
                for cell in record.unwrap().iter().flat_map(|cell| cell.split(';')) {
                    prop_assert!(!cell.starts_with(['=', '+', '-', '@', '\t', '\r']), "{}", text);
                }
            }
        }
    }
}

#[test]
fn states_of_one_name_stay_apart() {
    let nfa = crate::automaton("state\ta\n->p\tq\n*q\t-")
        .with_state_names(["x", "x"])
        .unwrap();
    for format in EXACT
        .into_iter()
        .chain([Format::Mata, Format::Timbuk, Format::Jflap])
    {
        let read = crate::automaton(&written(&nfa, format));
        assert_eq!(crate::accepted(&read, &["", "a", "aa"]), ["a"], "{format}");
    }
}

#[test]
fn a_format_says_what_it_cannot_hold() {
    let any = crate::automaton("state\t[^a]\n->*p\tp");
    let tokens = crate::automaton("state\tSYN\tε\n->*p\tp\tp");
    let mealy = crate::content("state\ta\n->p\tp/x");
    assert_eq!(
        crate::unwritable(&any, Format::Mata),
        "the mata format cannot hold the class `[^a]` of 1112063 characters; choose a smaller alphabet"
    );
    assert!(crate::unwritable(&any, Format::Att).contains("`[^a]`"));
    assert!(crate::unwritable(&tokens, Format::Jflap).contains("the token `SYN`"));
    assert!(crate::unwritable(&tokens, Format::Timbuk).contains("an empty move"));
    assert_eq!(
        crate::unwritable(&mealy, Format::Att),
        "the att format cannot hold a Mealy machine"
    );
    let several = Content::Automata(vec![tokens, any]);
    assert!(crate::unwritable(&several, Format::Mata).contains("`[^a]`"));
}
