//! The slow and obvious minimiser: split by successors' classes until nothing changes.

use std::collections::HashMap;

use nerode_automata::{Dfa, StateId};

pub(crate) fn minimize(dfa: &Dfa) -> Dfa {
    let sink = dfa.state_count();
    let index = |state: Option<StateId>| state.map_or(sink, StateId::index);
    let row = |state| {
        dfa.alphabet()
            .symbols()
            .map(|symbol| index(dfa.next(state, symbol)))
            .collect()
    };
    let rows: Vec<Vec<usize>> = dfa
        .states()
        .map(row)
        .chain([vec![sink; dfa.alphabet().len()]])
        .collect();
    let is_final = |state: usize| dfa.final_states().contains(state);

    let mut class: Vec<usize> = (0..=sink)
        .map(|state| usize::from(is_final(state)))
        .collect();
    loop {
        let mut ids: HashMap<Vec<usize>, usize> = HashMap::new();
        let split = |state: usize| {
            let key = rows[state]
                .iter()
                .chain([&state])
                .map(|&s| class[s])
                .collect();
            *ids.entry(key).or_insert(state)
        };
        let finer: Vec<usize> = (0..=sink).map(split).collect();
        if finer == class {
            break;
        }
        class = finer;
    }

    let mut order: Vec<usize> = Vec::new();
    let mut targets = vec![index(dfa.initial_state())];
    let mut seen = 0;
    while let Some(&target) = targets.get(seen) {
        if class[target] != class[sink] && !order.contains(&class[target]) {
            order.push(class[target]);
            targets.extend(&rows[target]);
        }
        seen += 1;
    }
    let next = |state: StateId, symbol: nerode_automata::Symbol| {
        let target = class[rows[order[state.index()]][symbol.index()]];
        order
            .iter()
            .position(|&other| other == target)
            .map(StateId::new)
    };
    Dfa::from_fn(dfa.alphabet().clone(), order.len(), next, |state| {
        is_final(order[state.index()])
    })
    .unwrap()
}
