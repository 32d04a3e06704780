//! Models that learning tools wrote in DOT.

use nerode_automata::Limits;
use nerode_formats::{Content, ReadOptions};

use crate::{path, rows};

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn models_load_with_their_start_and_size() {
    let (models, limits) = (rows("mealy/models.tsv"), Limits::default());
    assert_eq!(models.len(), 22);
    for row in models {
        let bytes = std::fs::read(path(&format!("mealy/{}", row["file"]))).unwrap();
        let document = nerode_formats::read(&bytes, &ReadOptions::default(), &limits).unwrap();
        let (kind, inputs, states, initial) = match &document.content {
            Content::Mealy(machine) => {
                assert!(machine.is_complete(), "{}", row["file"]);
                let (states, initial) = (machine.minimize().state_count(), machine.initial_state());
                (
                    "mealy",
                    machine.alphabet().len(),
                    states,
                    machine.state_name(initial),
                )
            }
            Content::Automaton(nfa) if nfa.is_deterministic() => {
                let minimal = nerode_minimize::minimize_nfa(nfa, &limits)
                    .unwrap()
                    .complete();
                let initial = nfa.state_name(nfa.initial_states()[0]);
                ("dfa", nfa.alphabet().len(), minimal.state_count(), initial)
            }
            other => panic!("{} holds {}", row["file"], other.description()),
        };
        let found = [kind, &inputs.to_string(), &states.to_string(), &initial];
        let expected = ["kind", "inputs", "states", "initial"].map(|key| &*row[key]);
        assert_eq!(found, expected, "{}", row["file"]);
    }
}
