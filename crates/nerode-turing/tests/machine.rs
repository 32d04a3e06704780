//! Machines whose runs are known from the textbooks.

use std::collections::HashMap;

use nerode_turing::{
    BuildError, Move, Outcome, Rule, RunError, TuringMachine, TuringMachineBuilder, Word,
};

/// Reads rules of the form `state read write move next`, separated by commas. The first state is
/// the initial one, and a state called `yes` accepts.
fn parts(blank: &str, rules: &str) -> TuringMachineBuilder {
    let mut builder = TuringMachine::builder(blank.into());
    let mut ids = HashMap::new();
    for (position, rule) in rules.split(',').enumerate() {
        let cells: Vec<&str> = rule.split_whitespace().collect();
        let [state, next] = [cells[0], cells[4]]
            .map(|name| *ids.entry(name).or_insert_with(|| builder.add_state(name)));
        if position == 0 {
            builder.set_initial(state);
        }
        let mut moves = [Move::Left, Move::Right, Move::Stay].into_iter();
        builder.add_rule(Rule {
            state,
            read: cells[1].into(),
            write: cells[2].into(),
            movement: moves.find(|m| m.to_string() == cells[3]).unwrap(),
            next,
        });
    }
    if let Some(&yes) = ids.get("yes") {
        builder.set_accepting(yes);
    }
    builder
}

fn machine(blank: &str, rules: &str) -> TuringMachine {
    parts(blank, rules).build().unwrap()
}

fn copier() -> TuringMachine {
    let rules = "e1 1 0 R e2, e2 1 1 R e2, e2 0 0 R e3, e3 1 1 R e3, e3 0 1 L e4,
                 e4 1 1 L e4, e4 0 0 L e5, e5 1 1 L e5, e5 0 1 R e1";
    machine("0", rules)
}

#[test]
fn copier_doubles_its_input_in_the_known_number_of_moves() {
    for (input, output, steps) in [("", "", 0), ("11", "11011", 14), ("111", "1110111", 27)] {
        let run = copier().run(&input.into(), 100).unwrap();
        assert_eq!((run.output, run.steps), (output.into(), steps));
        assert_eq!(run.outcome, Outcome::Halted);
    }
}

#[test]
fn four_state_busy_beaver_writes_13_ones_in_107_steps() {
    let rules = "A 0 1 R B, A 1 1 L B, B 0 1 L A, B 1 0 L C,
                 C 0 1 R H, C 1 1 L D, D 0 1 R D, D 1 0 R A";
    let run = machine("0", rules).run(&Word::empty(), 1000).unwrap();
    assert_eq!(run.steps, 107);
    assert_eq!(run.output.to_string().matches('1').count(), 13);
}

#[test]
fn trace_shows_each_configuration_with_the_rule_that_leaves_it() {
    let machine = machine("_", "p a b L q, q _ c S r");
    let trace: Vec<_> = machine.trace(&"aa".into()).collect();
    let shown: Vec<String> = (trace.iter())
        .map(|c| format!("{} {} {}", machine.state_name(c.state), c.tape, c.head))
        .collect();
    assert_eq!(shown, ["p aa 0", "q _ba 0", "r cba 0"]);
    let rules: Vec<_> = trace.iter().map(|c| c.rule.as_ref()).collect();
    assert_eq!(
        rules,
        [machine.rules().first(), machine.rules().last(), None]
    );
}

#[test]
fn step_limit_allows_exactly_that_many_steps() {
    assert!(copier().run(&"11".into(), 14).is_ok());
    assert_eq!(copier().run(&"11".into(), 13), Err(RunError::StepLimit(13)));
}

#[test]
fn endless_writer_stops_at_the_tape_limit() {
    let run = machine("_", "p _ x L p").run(&Word::empty(), u64::MAX);
    assert_eq!(run, Err(RunError::TapeLimit(TuringMachine::MAX_TAPE_CELLS)));
}

#[test]
fn accepting_state_stops_the_run_though_it_has_a_rule() {
    let even = machine("_", "e a a R o, o a a R e, e _ _ S yes, yes _ _ S yes");
    let outcome = |input: &str| even.run(&input.into(), 100).unwrap().outcome;
    assert_eq!(outcome("aaaa"), Outcome::Accepted);
    assert_eq!(outcome("aaa"), Outcome::Rejected);
}

#[test]
fn unknown_letter_stops_the_run_and_stays_on_the_tape() {
    let run = machine("_", "p a b R p").run(&"aéa".into(), 100).unwrap();
    assert_eq!((run.output, run.steps), ("béa".into(), 1));
}

#[test]
fn tokens_are_letters() {
    let machine = machine("blank", "p one two R p");
    let run = machine.run(&Word::from_tokens(["one", "one"]), 9).unwrap();
    assert_eq!(run.output.to_string(), "two two");
}

#[test]
fn conflicting_rules_are_refused_and_repeated_ones_are_not() {
    assert!(parts("_", "p a b R p, p a b R p").build().is_ok());
    let error = parts("_", "p a b R p, p b b R p, p a b L p").build();
    let expected = BuildError::Conflict {
        state: "p".into(),
        read: 'a'.into(),
        first: 0,
        second: 2,
    };
    assert_eq!(error, Err(expected));
}

#[test]
fn missing_and_foreign_states_are_refused() {
    let mut builder = TuringMachine::builder('_'.into());
    assert_eq!(builder.clone().build(), Err(BuildError::NoInitialState));
    let foreign = copier().initial_state();
    builder.set_initial(foreign);
    assert_eq!(builder.build(), Err(BuildError::UnknownState(foreign)));
}
