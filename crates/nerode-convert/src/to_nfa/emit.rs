//! From a graph without guards to an automaton.
//!
//! The states are the entry and the nodes that a letter leads to, and each takes over the letters
//! that can be read after its empty moves. That can be quadratic, as for `a*b*c*…`, so it runs on a
//! budget linear in the graph. Past the budget, the graph is copied with its empty moves.

use nerode_automata::{LimitError, Meter, Nfa, StateId};

use crate::program::{Graph, Move, Node, Program};

pub(super) fn emit(program: &Program, meter: &mut Meter<'_>) -> Result<Nfa, LimitError> {
    const GROWTH: usize = 8;
    const ALWAYS_AFFORDABLE: usize = 1 << 18;
    let links = program.main.links();
    let transitions: usize = links.map(|(_, step, _)| cost(program, step)).sum();
    let budget = transitions.saturating_mul(GROWTH).max(ALWAYS_AFFORDABLE);
    match without_empty_moves(program, budget, meter)? {
        Some(nfa) => Ok(nfa),
        None => with_empty_moves(program, meter),
    }
}

/// The transitions that an edge turns into.
fn cost(program: &Program, step: Move) -> usize {
    match step {
        Move::Read(class) => program.classes[class.index()].len().max(1),
        _ => 1,
    }
}

/// Returns `None` once the edges followed have cost more than `budget`.
fn without_empty_moves(
    program: &Program,
    mut budget: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<Nfa>, LimitError> {
    let (graph, held) = (&program.main, program.bytes());
    let mut builder = Nfa::builder(program.alphabet.clone());
    let mut states = States::new(graph);
    builder.set_initial(states.of(Node::ENTRY));
    // The last state whose closure took in each node.
    let mut seen_by = vec![None; graph.node_count()];
    let mut pending = Vec::new();
    while let Some(&origin) = states.nodes.get(builder.state_count()) {
        let state = builder.add_state();
        pending.push(origin);
        while let Some(node) = pending.pop() {
            if seen_by[node.index()].replace(state) == Some(state) {
                continue;
            }
            if node == Node::EXIT {
                builder.set_final(state);
            }
            for &(step, target) in graph.edges(node) {
                let Some(left) = budget.checked_sub(cost(program, step)) else {
                    return Ok(None);
                };
                budget = left;
                let Move::Read(class) = step else {
                    pending.push(target);
                    continue;
                };
                if let symbols @ [_, ..] = &program.classes[class.index()][..] {
                    let target = states.of(target);
                    for &symbol in symbols {
                        builder.add_transition(state, symbol, target);
                    }
                }
                meter.check(states.nodes.len(), held + builder.memory_usage())?;
            }
        }
    }
    Ok(Some(builder.build().expect("every state was added")))
}

fn with_empty_moves(program: &Program, meter: &mut Meter<'_>) -> Result<Nfa, LimitError> {
    let (state, held) = (|node: Node| StateId::new(node.index()), program.bytes());
    let mut builder = Nfa::builder(program.alphabet.clone());
    builder.add_states(program.main.node_count());
    builder
        .set_initial(state(Node::ENTRY))
        .set_final(state(Node::EXIT));
    for (source, step, target) in program.main.links() {
        if let Move::Read(class) = step {
            for &symbol in &program.classes[class.index()] {
                builder.add_transition(state(source), symbol, state(target));
            }
        } else {
            builder.add_empty_move(state(source), state(target));
        }
        meter.check(builder.state_count(), held + builder.memory_usage())?;
    }
    Ok(builder.build().expect("every state was added"))
}

/// Numbers nodes as states, in the order in which they are asked for.
struct States<'a> {
    graph: &'a Graph,
    nodes: Vec<Node>,
    ids: Vec<Option<StateId>>,
}

impl States<'_> {
    fn new(graph: &Graph) -> States<'_> {
        States {
            graph,
            nodes: Vec::new(),
            ids: vec![None; graph.node_count()],
        }
    }

    /// A node whose only edge is an empty move shares the state of that edge's target.
    fn of(&mut self, mut node: Node) -> StateId {
        /// Longer chains are rare, and a bound keeps cycles and shared chains cheap.
        const MOST_SKIPPED: usize = 8;
        for _ in 0..MOST_SKIPPED {
            match self.graph.edges(node) {
                &[(Move::Empty, target)] => node = target,
                _ => break,
            }
        }
        *self.ids[node.index()].get_or_insert_with(|| {
            self.nodes.push(node);
            StateId::new(self.nodes.len() - 1)
        })
    }
}
