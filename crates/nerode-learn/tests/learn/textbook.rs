//! L* takes the steps that people take by hand.

use nerode_automata::{Alphabet, Dfa, Limits, StateId, Symbol, Word};
use nerode_learn::oracle::MachineOracle;
use nerode_learn::{Algorithm, Finding, Learner, ObservationTable, lstar_steps};
use proptest::prelude::*;

use crate::targets::{config, plans};

/// Seven states for `(b|ab)b*a(a|b)*`, of which five are needed.
fn seven_states() -> Dfa {
    let moves = [[2, 1], [3, 5], [4, 5], [3, 3], [4, 4], [3, 1], [4, 5]];
    let next = |q: StateId, a: Symbol| Some(StateId::new(moves[q.index()][a.index()]));
    Dfa::from_fn(Alphabet::from_chars("ab"), 7, next, |q| q.index() == 3).unwrap()
}

#[test]
fn the_worked_example_is_reproduced() {
    let run = lstar_steps(&seven_states(), &Limits::default()).unwrap();
    let tell = |finding: &Finding<Dfa>| match finding {
        Finding::NotClosed { prefix } => format!("promote {prefix}"),
        Finding::Inconsistent { letter, suffix, .. } => format!("add {letter}{suffix}"),
        Finding::Hypothesis {
            machine,
            counterexample,
            ..
        } => {
            format!("{} states, {counterexample:?}", machine.state_count())
        }
    };
    let story: Vec<String> = run.steps.iter().map(|step| tell(&step.finding)).collect();
    assert_eq!(
        story[..3],
        [
            "1 states, Some(\"ba\")",
            "add a",
            "3 states, Some(\"aaba\")"
        ]
    );
    assert_eq!(story.last().unwrap(), "5 states, None");
    assert_eq!(run.statistics.equivalence_queries, 3);
}

#[test]
fn the_table_can_be_inspected_between_rounds() {
    let (target, limits) = (seven_states(), Limits::default());
    let mut learner = Learner::new(Algorithm::LStar, MachineOracle::new(&target));
    learner.refine("ba", &limits).unwrap();
    learner.hypothesis(&limits).unwrap();
    let table = learner.observation_table().unwrap();
    assert_eq!(table.suffixes, ["", "a"].map(Word::from));
    let rows = table
        .prefixes
        .iter()
        .map(|row| (row.prefix.to_string(), &row.outputs[..]));
    let expected = [
        ("", [false, false]),
        ("b", [false, true]),
        ("ba", [true, true]),
    ];
    assert!(rows.eq(expected.iter().map(|row| (row.0.to_owned(), &row.1[..]))));
}

fn row<'a>(table: &'a ObservationTable<bool>, prefix: &Word) -> &'a [bool] {
    let mut rows = table.prefixes.iter().chain(&table.extensions);
    &rows.find(|row| row.prefix == *prefix).unwrap().outputs
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn every_recorded_cell_and_defect_is_true(plan in plans(8)) {
        let target = plan.dfa();
        for step in lstar_steps(&target, &Limits::default()).unwrap().steps {
            let table = &step.table;
            for row in table.prefixes.iter().chain(&table.extensions) {
                let cells = table.suffixes.iter().map(|suffix| target.accepts(row.prefix.concat(suffix)));
                prop_assert!(cells.eq(row.outputs.iter().copied()));
            }
            match step.finding {
                Finding::NotClosed { prefix } => {
                    prop_assert!(table.prefixes.iter().all(|short| short.outputs != row(table, &prefix)));
                }
                Finding::Inconsistent { first, second, letter, suffix } => {
                    prop_assert_eq!(row(table, &first), row(table, &second));
                    let longer = Word::from_iter([letter]).concat(&suffix);
                    prop_assert_ne!(target.accepts(first.concat(&longer)), target.accepts(second.concat(&longer)));
                }
                Finding::Hypothesis { machine, counterexample, .. } => {
                    let least = machine.equivalence(&target).into_witness();
                    prop_assert_eq!(counterexample, least.map(|difference| difference.word));
                }
            }
        }
    }
}
