//! Table filling, to minimise one DFA or to compare two.

use nerode_automata::{Dfa, Side, StateId};
use nerode_minimize::textbook::{Mark, PairTable, table_equivalence_steps, table_filling_steps};
use serde_json::{Value, json};

use super::quotient::state_or_sink;
use super::{Explainer, data, show};
use crate::document::{Role, Text, text};
use crate::{ExplainError, Solution};

const MAX_ROWS: usize = 40;

impl Explainer {
    /// Explains minimisation by table filling, for at most 40 states.
    pub fn table_filling(&self, dfa: &Dfa) -> Result<Solution, ExplainError> {
        ExplainError::check("states in a table of pairs", dfa.state_count(), MAX_ROWS)?;
        let method =
            method("The pairs that stay unmarked accept the same words, and can be merged.");
        let mut solution = Solution::new("table-filling", "Minimisation by table filling", method);
        solution.input(dfa)?;
        let steps = table_filling_steps(dfa, &self.limits)?;
        let table = &steps.table;
        solution.preparation(dfa, &steps.unreachable, table.states.contains(&None));
        solution.pair_table(table, |s| state_or_sink(dfa, s), |s| data::state(dfa, s))?;
        let has_dead_class = steps.members.iter().flatten().count() < table.states.len();
        let classes = steps.members.len() + usize::from(has_dead_class);
        solution.quotient(dfa, &steps.dfa, &steps.members, classes)
    }

    /// Explains the test of equivalence by table filling, for at most 40 states in all.
    pub fn table_equivalence(&self, left: &Dfa, right: &Dfa) -> Result<Solution, ExplainError> {
        let states = left.state_count() + right.state_count();
        ExplainError::check("states in a table of pairs", states, MAX_ROWS)?;
        let method = method(
            "With the states of both automata in one table, they are equivalent if the pair of \
             their initial states stays unmarked.",
        );
        let mut solution =
            Solution::new("table-equivalence", "Equivalence by table filling", method);
        solution.inputs(left, right)?;
        let steps = table_equivalence_steps(left, right, &self.limits)?;
        let clash = left
            .states()
            .any(|s| right.state_named(&left.state_name(s)).is_some());
        if clash {
            solution.say(text!(
                "The automata share names, so $L$ and $R$ mark the left and the right one's states."
            ));
        }
        if steps.table.states.contains(&None) {
            solution.say(text!("A missing move leads to $∅$, which accepts nothing."));
        }
        let dfa = |side: Side| if side == Side::Left { left } else { right };
        let name = |state: Option<(Side, StateId)>| match state {
            Some((side, state)) if clash => {
                let mark = Text::new(Role::Notation, if side == Side::Left { "L" } else { "R" });
                text!("{}$.${}", mark, show::state(dfa(side), state))
            }
            Some((side, state)) => show::state(dfa(side), state),
            None => text!("$∅$"),
        };
        let object = |(side, state): (Side, StateId)| json!({ "side": side.to_string(), "state": data::state(dfa(side), state) });
        solution.pair_table(&steps.table, name, |state| json!(state.map(object)))?;
        Ok(solution.verdict(&steps.verdict))
    }
}

fn method(conclusion: &str) -> Text {
    text!(
        "Mark each pair of states that some word tells apart. The empty word tells a final state \
         from one that is not. After that, mark a pair if a letter takes it to a marked pair, \
         until a round marks nothing. {}",
        conclusion
    )
}

impl Solution {
    /// Shows the marks of each round, and then the triangle that they fill.
    fn pair_table<S: Copy + PartialEq>(
        &mut self,
        table: &PairTable<S>,
        name: impl Fn(S) -> Text,
        value: impl Fn(S) -> Value,
    ) -> Result<(), ExplainError> {
        let pair = |(p, q): (S, S)| text!("$({}, {})$", name(p), name(q));
        let pair_value = |(p, q): (S, S)| json!([value(p), value(q)]);
        for marks in table.marks.chunk_by(|a, b| a.word.len() == b.word.len()) {
            self.heading(text!("Round {}", marks[0].word.len()));
            if marks[0].word.is_empty() {
                let pairs = show::list(marks.iter().map(|mark| pair(mark.pair)));
                self.say(text!(
                    "Mark the pairs with exactly one final state: {}.",
                    pairs
                ));
            }
            let row = |mark: &Mark<S>| {
                let letter = show::letter(mark.word.letters().first()?);
                Some([
                    pair(mark.pair),
                    letter,
                    pair(mark.cause?),
                    show::word(&mark.word),
                ])
            };
            let header = ["mark", "since the letter", "takes it to", "told apart by"];
            self.table(header, marks.iter().filter_map(row))?;
        }
        for mark in &table.marks {
            self.step(json!({
                "round": mark.word.len(),
                "pair": pair_value(mark.pair),
                "word": data::word(&mark.word),
                "cause": mark.cause.map(pair_value),
            }));
        }

        self.heading("The table");
        self.say(text!(
            "Nothing more can be marked. A cell holds a shortest word that tells its pair apart, \
             or $≡$ if there is none."
        ));
        let cell = |p: S, q: S| match table.marks.iter().find(|mark| mark.pair == (p, q)) {
            Some(mark) => show::word(&mark.word),
            None => text!("$≡$"),
        };
        let states = &table.states;
        let row = |index: usize| {
            let cells = states[..index].iter().map(|&p| cell(p, states[index]));
            Vec::from_iter([name(states[index])].into_iter().chain(cells))
        };
        let columns = states.iter().take(states.len().saturating_sub(1));
        let header = [Text::default()]
            .into_iter()
            .chain(columns.map(|&s| name(s)));
        self.table(header, (1..states.len()).map(row))?;
        let unmarked = table.unmarked.iter().copied();
        self.say(text!(
            "Unmarked: {}.",
            show::list(unmarked.clone().map(pair))
        ));
        self.record("unmarked", Value::from_iter(unmarked.map(pair_value)));
        Ok(())
    }
}
