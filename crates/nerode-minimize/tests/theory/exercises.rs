//! Classic exercises, whose answers were worked out on paper. The automata are in `tables/`.

use nerode_automata::{Alphabet, Automaton, Dfa, Limits, Nfa, Side, StateId, Word};
use nerode_minimize::minimize;
use nerode_minimize::textbook::*;

/// Reads a table: a row for each state, `->` and `*` for initial and final, a column for each letter.
fn nfa(name: &str) -> Nfa {
    let path = format!(
        "{}/tests/theory/tables/{name}.tsv",
        env!("CARGO_MANIFEST_DIR")
    );
    let text = std::fs::read_to_string(path).unwrap();
    let table: Vec<Vec<&str>> = text
        .lines()
        .map(|line| line.split('\t').collect())
        .collect();
    let (letters, rows) = (&table[0][1..], &table[1..]);
    let names = Vec::from_iter(
        rows.iter()
            .map(|row| row[0].trim_start_matches(['-', '>', '*'])),
    );
    let alphabet = Alphabet::from_tokens(letters.iter().filter(|&&letter| letter != "ε"));

    let mut builder = Nfa::builder(alphabet.clone());
    for (row, name) in rows.iter().zip(&names) {
        let source = builder.add_named_state(*name);
        if row[0].starts_with("->") {
            builder.set_initial(source);
        }
        if row[0].contains('*') {
            builder.set_final(source);
        }
        for (letter, cell) in letters.iter().zip(&row[1..]) {
            let targets = cell
                .split(['{', ',', '}'])
                .filter_map(|t| names.iter().position(|&n| n == t));
            builder.extend(targets.map(|target| nerode_automata::Transition {
                source,
                symbol: alphabet.symbol(letter),
                target: StateId::new(target),
            }));
        }
    }
    builder.build().unwrap()
}

fn dfa(name: &str) -> Dfa {
    nfa(name).to_dfa(&Limits::default()).unwrap().unwrap()
}

/// Writes sets of states as `{p,q}{r}`.
fn show<S: Copy + Into<Option<StateId>>>(automaton: &impl Automaton, sets: &[Vec<S>]) -> String {
    let name = |state: &S| {
        (*state)
            .into()
            .map_or("sink".into(), |s| automaton.state_name(s))
    };
    let set = |set: &Vec<S>| format!("{{{}}}", Vec::from_iter(set.iter().map(name)).join(","));
    sets.iter().map(set).collect()
}

#[test]
fn every_method_reaches_the_known_number_of_states() {
    let limits = Limits::default();
    let sizes = [
        (2, "odd-zeros"),
        (
            3,
            "epsilon three-initial multiple-of-3 arden moore-four moore-six",
        ),
        (
            4,
            "partial second-last-a contains-aba four-states moore-five seven-states",
        ),
        (5, "ends-abaa"),
        (6, "coffee"),
    ];
    for (states, names) in sizes {
        for nfa in names.split(' ').map(nfa) {
            let dfa = nfa.determinize(&limits).unwrap();
            for minimal in [
                moore(&dfa, &limits),
                table_filling(&dfa, &limits),
                brzozowski(&nfa, &limits),
            ] {
                assert_eq!(minimal.unwrap().state_count(), states, "{nfa:?}");
            }
        }
    }
}

#[test]
fn moore_rounds_are_those_on_paper() {
    let rounds = |name| {
        let dfa = dfa(name);
        let steps = moore_steps(&dfa, &Limits::default()).unwrap();
        Vec::from_iter(steps.rounds.iter().map(|blocks| show(&dfa, blocks)))
    };
    assert_eq!(rounds("moore-four"), ["{0,1}{2,3}", "{0}{1}{2,3}"]);
    assert_eq!(
        rounds("moore-five"),
        ["{0,1,2,3}{4}", "{0,1,2}{3}{4}", "{0,2}{1}{3}{4}"]
    );
    assert_eq!(rounds("moore-six"), ["{1,2}{3,4,5,6}", "{1,2}{3,6}{4,5}"]);
    assert_eq!(
        rounds("partial"),
        [
            "{q0,q1,q2,sink}{q3}",
            "{q0,sink}{q1}{q2}{q3}",
            "{q0}{q1}{q2}{q3}{sink}"
        ]
    );
}

#[test]
fn table_filling_leaves_only_q1_and_q5_unmarked() {
    let dfa = dfa("seven-states");
    let steps = table_filling_steps(&dfa, &Limits::default()).unwrap();
    assert_eq!(show(&dfa, &[steps.unreachable]), "{q6}");
    assert_eq!(
        steps.table.unmarked,
        [(dfa.state_named("q1"), dfa.state_named("q5"))]
    );
    assert_eq!(show(&dfa, &steps.members), "{q0}{q2}{q1,q5}{q3}");
    assert_eq!(steps.dfa.complete().state_count(), 5);
}

#[test]
fn equivalence_table_pairs_each_state_with_the_one_it_merges_into() {
    let (left, limits) = (dfa("moore-four"), Limits::default());
    let steps = table_equivalence_steps(&left, &moore(&left, &limits).unwrap(), &limits).unwrap();
    let [l, r] = [Side::Left, Side::Right].map(|side| move |n| Some((side, StateId::new(n))));
    let expected = [
        (l(0), r(0)),
        (l(1), r(1)),
        (l(2), l(3)),
        (l(2), r(2)),
        (l(3), r(2)),
    ];
    assert_eq!(steps.table.unmarked, expected);
}

#[test]
fn subsets_come_in_the_order_on_paper() {
    let subsets = |name| {
        let nfa = nfa(name);
        show(
            &nfa,
            &nfa.determinize_steps(&Limits::default()).unwrap().subsets,
        )
    };
    assert_eq!(subsets("second-last-a"), "{q0}{q0,q1}{q0,q1,q2}{q0,q2}");
    assert_eq!(subsets("ends-abaa"), "{0}{0,1}{0,2}{0,1,3}{0,1,4}");
    assert_eq!(subsets("epsilon"), "{q0,q1,q2}{q1,q2}{q2}");
}

#[test]
fn complement_of_contains_aba_has_six_subsets_and_three_classes() {
    let limits = Limits::default();
    let steps = nfa("contains-aba").complement_steps(&limits).unwrap();
    assert_eq!(
        (steps.subsets.unwrap().subsets.len(), steps.completion.sink),
        (6, None)
    );
    assert_eq!(minimize(&steps.dfa, &limits).unwrap().state_count(), 3);
}

#[test]
fn complement_of_a_partial_dfa_adds_one_sink_and_accepts_aba() {
    let steps = dfa("partial").complement_steps(&Limits::default()).unwrap();
    assert_eq!(steps.completion.sink, Some(StateId::new(4)));
    assert_eq!(
        (steps.completion.missing.len(), steps.dfa.state_count()),
        (2, 5)
    );
    assert!(steps.dfa.accepts("aba"));
}

#[test]
fn empty_moves_are_followed_from_q0_and_along_cb() {
    let (nfa, limits) = (nfa("epsilon"), Limits::default());
    let closure = nfa.epsilon_closure_steps(nfa.state_named("q0"));
    assert_eq!(show(&nfa, &closure.rounds), "{q0}{q1,q2}");
    let removal = nfa.remove_epsilon_steps(&limits).unwrap();
    assert_eq!(show(&nfa, &removal.closures), "{q0,q1,q2}{q1}{q2}");
    let run = nfa.run_steps(&Word::from("cb"), &limits).unwrap();
    let sets = Vec::from_iter(run.steps.into_iter().map(|step| step.states));
    assert_eq!(
        (show(&nfa, &sets).as_str(), run.accepted),
        ("{q0,q1,q2}{q1,q2}", true)
    );
}

#[test]
fn standardising_three_initial_states_makes_two_of_them_useless() {
    let steps = nfa("three-initial").standardize_steps();
    let (standard, start) = (&steps.nfa, steps.start);
    assert!(standard.is_final(start) && standard.state_name(start) == "i");
    let symbols = standard.alphabet().symbols();
    let targets = Vec::from_iter(symbols.map(|s| Vec::from_iter(standard.successors(start, s))));
    assert_eq!(show(standard, &targets), "{1,2,3}{2,3}");
    assert_eq!(show(standard, &[standard.trim_steps().removed]), "{3,4}");
}

#[test]
fn standard_automaton_whose_new_state_is_not_final_loses_only_the_empty_word() {
    let (original, limits) = (nfa("multiple-of-3"), Limits::default());
    let steps = original.standardize_steps();
    let mut builder = Nfa::builder(original.alphabet().clone());
    builder
        .add_states(4)
        .set_initial(steps.start)
        .set_final(StateId::new(0));
    builder.extend(steps.nfa.transitions());
    let lost = original
        .symmetric_difference(&builder.build().unwrap(), &limits)
        .unwrap();
    assert!(lost.words().eq([Word::empty()]));
}

#[test]
fn coffee_machine_has_eight_words() {
    let dfa = dfa("coffee");
    assert_eq!(
        dfa.count_words(&Limits::default()).unwrap().to_string(),
        "8"
    );
    assert!(
        dfa.words()
            .any(|word| word.to_string() == "long 50c 1€ 50c")
    );
}
