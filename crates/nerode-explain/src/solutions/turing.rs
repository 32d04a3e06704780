//! The trace of a Turing machine.

use nerode_alphabet::{AlphabetKind, Word};
use nerode_turing::{Configuration, Outcome, Rule, TuringMachine};
use serde_json::{Value, json};

use super::automaton::check_alphabet;
use super::{Explainer, MAX_STATES, check_name, check_word, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

const MAX_MOVES: usize = 1000;

impl Explainer {
    /// Explains the run of a Turing machine on `word`, for at most 1,000 moves.
    pub fn turing(&self, machine: &TuringMachine, word: &Word) -> Result<Solution, ExplainError> {
        check_word(word)?;
        check_alphabet(machine.alphabet())?;
        ExplainError::check("states", machine.states().count(), MAX_STATES)?;
        (machine.states()).try_for_each(|state| check_name(machine.state_name(state)))?;
        let run = (machine.run(word, MAX_MOVES as u64)).map_err(|_| ExplainError::TooLarge {
            what: "moves of a Turing machine",
            limit: MAX_MOVES,
        })?;
        let method = text!(
            "The machine reads the cell under its head. The rule for its state and that letter \
             says what to write, which way to move and which state comes next. It stops in an \
             accepting state, or where no rule applies."
        );
        let mut solution = Solution::new("turing", "A run of a Turing machine", method);
        let name = |state| Text::name(machine.state_name(state));
        let action = |rule: &Rule| {
            [
                show::letter(&rule.write),
                Text::from(&*rule.movement.to_string()),
                name(rule.next),
            ]
        };
        let object = |rule: &Rule| {
            json!({
                "state": machine.state_name(rule.state),
                "read": rule.read.to_string(),
                "write": rule.write.to_string(),
                "move": rule.movement.to_string(),
                "next": machine.state_name(rule.next),
            })
        };

        solution.heading("The machine");
        let accepting = machine
            .states()
            .filter(|&state| machine.is_accepting(state));
        solution.say(text!(
            "It starts in {}, and its blank is {}. Accepting states: {}.",
            name(machine.initial_state()),
            show::letter(machine.blank()),
            show::list(accepting.map(name))
        ));
        let rows = machine.rules().iter().map(|rule| {
            Vec::from_iter(
                [name(rule.state), show::letter(&rule.read)]
                    .into_iter()
                    .chain(action(rule)),
            )
        });
        solution.table(["state", "reads", "writes", "moves", "next"], rows)?;
        solution.record(
            "rules",
            Value::from_iter(machine.rules().iter().map(object)),
        );

        solution.heading(text!("The run on {}", show::word(word)));
        solution.say("Brackets mark the cell under the head.");
        let mut rows = Vec::new();
        for (moves, now) in machine.trace(word).enumerate() {
            let mut row = vec![moves.into(), name(now.state), tape(&now)];
            row.extend(now.rule.iter().flat_map(action));
            rows.push(row);
            solution.step(json!({
                "state": machine.state_name(now.state),
                "tape": data::word(&now.tape),
                "head": now.head,
                "rule": now.rule.as_ref().map(object),
            }));
        }
        let moves = rows.len() - 1;
        solution.table(["step", "state", "tape", "writes", "moves", "next"], rows)?;

        let (outcome, verb) = match run.outcome {
            Outcome::Accepted => ("accepted", "accepts"),
            Outcome::Rejected => ("rejected", "rejects"),
            _ => ("halted", "halts"),
        };
        solution.heading("Result");
        solution.say(text!(
            "After {} the machine {} in {}, with {} on its tape.",
            show::count(moves, "move"),
            verb,
            name(run.state),
            show::word(&run.output)
        ));
        solution.record("word", data::word(word));
        solution.record(
            "result",
            json!({ "outcome": outcome, "moves": moves, "output": data::word(&run.output) }),
        );
        Ok(solution)
    }
}

fn tape(configuration: &Configuration) -> Text {
    let Configuration { tape, head, .. } = configuration;
    let gap = if tape.kind() == AlphabetKind::Tokens {
        " "
    } else {
        ""
    };
    let cells = tape
        .letters()
        .iter()
        .enumerate()
        .map(|(index, letter)| match index == *head {
            true => text!("$[{}]$", show::letter(letter)),
            false => show::letter(letter),
        });
    Text::join(cells, gap)
}
