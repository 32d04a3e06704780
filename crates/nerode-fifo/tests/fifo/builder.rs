//! Building systems in code.

use nerode_automata::{Alphabet, Dfa, StateId};
use nerode_fifo::{Bad, BuildError, Machine, System, SystemBuilder};

use crate::{learning, report, searching};

fn flood() -> SystemBuilder {
    System::builder("flood")
        .channel("c")
        .machine(Machine::new("m", "q").send("q", "c", "SYN+ACK", "q"))
}

/// Accepts `letter` three times over.
fn thrice(letter: &str) -> Dfa {
    let next = |state: StateId, _| (state.index() < 3).then(|| StateId::new(state.index() + 1));
    Dfa::from_fn(Alphabet::from_tokens([letter]), 4, next, |state| {
        state.index() == 3
    })
    .unwrap()
}

#[test]
fn condition_on_a_channel_is_any_dfa_over_messages() {
    let system = flood()
        .bad(Bad::new().contents("c", thrice("SYN+ACK")))
        .build()
        .unwrap();
    for options in [searching(), learning()] {
        let report = report(&system, &options);
        let last = report.outcome.run().unwrap().steps().last().unwrap();
        assert_eq!(last.after.channels, [["SYN+ACK"; 3]]);
    }
    let unused = flood()
        .message("FIN")
        .bad(Bad::new().contents("c", thrice("FIN")))
        .build()
        .unwrap();
    assert_eq!(report(&unused, &learning()).outcome.name(), "safe");
}

#[test]
fn each_mistake_is_named() {
    let unknown_state = BuildError::UnknownState {
        machine: "m".into(),
        state: "r".into(),
    };
    let cases = [
        (System::builder("empty"), BuildError::NoMachine),
        (
            flood().lossy_channel("c"),
            BuildError::DuplicateChannel("c".into()),
        ),
        (
            flood().machine(Machine::new("m", "q")),
            BuildError::DuplicateMachine("m".into()),
        ),
        (
            flood().machine(Machine::new("n", "q").receive("q", "d", "x", "q")),
            BuildError::UnknownChannel("d".into()),
        ),
        (
            flood().bad(Bad::new().contents("d", thrice("SYN+ACK"))),
            BuildError::UnknownChannel("d".into()),
        ),
        (
            flood().bad(Bad::new().states("n", ["q"])),
            BuildError::UnknownMachine("n".into()),
        ),
        (flood().bad(Bad::new().states("m", ["r"])), unknown_state),
        (
            flood().bad(Bad::new().contents("c", thrice("SYN"))),
            BuildError::UnknownMessage("SYN".into()),
        ),
        (flood().channel(""), BuildError::InvalidName("".into())),
        (flood().message("?x"), BuildError::InvalidName("?x".into())),
        (
            flood().machine(Machine::new("a@b", "q")),
            BuildError::InvalidName("a@b".into()),
        ),
        (
            flood().machine(Machine::new("n", "two words")),
            BuildError::InvalidName("two words".into()),
        ),
    ];
    for (builder, error) in cases {
        assert_eq!(builder.build(), Err(error));
    }
}
