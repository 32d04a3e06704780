//! The subset construction.

use nerode_automata::steps::SubsetSteps;
use nerode_automata::{Dfa, Nfa, StateId};
use serde_json::{Value, json};

use super::automaton::{check_size, marks, renamed};
use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

/// A subset serves as the name of a state if none is longer than this.
const MAX_SUBSET_NAME: usize = 16;

impl Explainer {
    /// Explains the subset construction, with the subsets in the order in which they are found.
    pub fn subset_construction(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "A state of the DFA is a set of states of the NFA: all those that some word leads to. \
             Begin with the set of initial states, and work out where each letter takes each new \
             set. A set is final if it holds a final state."
        );
        let mut solution = Solution::new("subset", "The subset construction", method);
        solution.input(nfa)?;
        let steps = nfa.determinize_steps(&self.limits)?;
        solution.heading("The subsets");
        let (dfa, rows) = solution.subsets(nfa, &steps, None)?;
        rows.into_iter().for_each(|row| solution.step(row));
        let remark = text!(
            "No row brings a new set, so the DFA has {}. The empty set is left out: a missing \
             move rejects.",
            show::count(dfa.state_count(), "state")
        );
        solution.result(remark, &dfa)
    }
}

impl Solution {
    /// Shows the table of subsets. Returns the DFA, and the rows as data. Its states are named
    /// by `initial` and a number, or with none, after their subsets if those are short.
    pub(super) fn subsets(
        &mut self,
        nfa: &Nfa,
        steps: &SubsetSteps,
        initial: Option<char>,
    ) -> Result<(Dfa, Vec<Value>), ExplainError> {
        check_size(&steps.dfa)?;
        let sets = Vec::from_iter(steps.subsets.iter().map(|set| show::states(nfa, set)));
        let mut names: Vec<String> = sets.iter().map(Text::plain).collect();
        // With a comma in a state's name, two subsets could look alike.
        let numbered = initial.is_some()
            || names
                .iter()
                .any(|name| name.chars().count() > MAX_SUBSET_NAME)
            || nfa
                .states()
                .any(|state| nfa.state_name(state).contains(','));
        if numbered {
            let initial = initial.unwrap_or('D');
            names = Vec::from_iter((0..sets.len()).map(|index| format!("{initial}{index}")));
        }
        let dfa = renamed(&steps.dfa, |index| names[index].clone())?;
        if let (true, Some(start)) = (nfa.has_empty_moves(), sets.first()) {
            self.say(text!(
                "There are empty moves, so every set is replaced by its $ε$-closure. That of {} \
                 is {}.",
                show::states(nfa, nfa.initial_states()),
                start
            ));
        }

        let alphabet = dfa.alphabet();
        let mut header = vec![Text::default()];
        header.extend(numbered.then(|| "name".into()));
        header.push("set".into());
        header.extend(alphabet.symbols().map(|s| show::symbol(alphabet, s)));
        let (mut rows, mut found) = (Vec::new(), 1);
        for state in dfa.states() {
            let mut row = vec![marks(&dfa, state)];
            row.extend(numbered.then(|| show::state(&dfa, state)));
            row.push(sets[state.index()].clone());
            row.extend(
                alphabet
                    .symbols()
                    .map(|symbol| match dfa.next(state, symbol) {
                        Some(target) if target.index() == found => {
                            found += 1;
                            let set = &sets[target.index()];
                            match numbered {
                                true => text!("${} = {}$", show::state(&dfa, target), set),
                                false => text!("{} (new)", set),
                            }
                        }
                        Some(target) if numbered => show::state(&dfa, target),
                        Some(target) => sets[target.index()].clone(),
                        None => text!("$∅$"),
                    }),
            );
            rows.push(row);
        }
        self.table(header, rows)?;

        let subset = |state: StateId| data::states(nfa, &steps.subsets[state.index()]);
        let row = |state: StateId| {
            let moves = alphabet.symbols().map(|symbol| {
                let target = dfa.next(state, symbol).map_or(json!([]), subset);
                json!({ "symbol": data::symbol(alphabet, symbol), "subset": target })
            });
            json!({
                "state": data::state(&dfa, state),
                "subset": subset(state),
                "final": dfa.is_final(state),
                "moves": Value::from_iter(moves),
            })
        };
        let rows = dfa.states().map(row).collect();
        Ok((dfa, rows))
    }
}
