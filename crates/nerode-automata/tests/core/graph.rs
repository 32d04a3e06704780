//! petgraph's algorithms run on automata as they do on a copy in one of its own graphs.

use std::collections::BTreeSet;

use nerode_automata::StateId;
use petgraph::algo::{dijkstra, kosaraju_scc, tarjan_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{EdgeCount, IntoEdgeReferences};
use proptest::prelude::*;

use crate::model::{Set, models};

fn components<N>(found: Vec<Vec<N>>, index: fn(N) -> usize) -> BTreeSet<Set> {
    found
        .into_iter()
        .map(|nodes| nodes.into_iter().map(index).collect())
        .collect()
}

proptest! {
    #![proptest_config(crate::seeded(64))]

    #[test]
    fn petgraph_sees_the_same_graph_as_in_a_copy(model in models(7)) {
        let mut copy = DiGraph::<(), usize>::new();
        let nodes: Vec<NodeIndex> = (0..model.states).map(|_| copy.add_node(())).collect();
        for (source, label, target) in BTreeSet::from_iter(model.moves.clone()) {
            copy.add_edge(nodes[source], nodes[target], usize::from(label.is_some()));
        }
        let nfa = model.nfa();
        prop_assert_eq!([nfa.edge_count(), nfa.edge_references().count()], [copy.edge_count(); 2]);
        let expected = components(tarjan_scc(&copy), NodeIndex::index);
        prop_assert_eq!(&components(tarjan_scc(&nfa), StateId::index), &expected);
        prop_assert_eq!(&components(kosaraju_scc(&nfa), StateId::index), &expected);
        prop_assert_eq!(toposort(&nfa, None).is_ok(), toposort(&copy, None).is_ok());

        let ours = dijkstra(&nfa, StateId::new(0), None, |edge| usize::from(edge.symbol.is_some()));
        let theirs = dijkstra(&copy, nodes[0], None, |edge| *edge.weight());
        for state in nfa.states() {
            prop_assert_eq!(ours.get(&state), theirs.get(&nodes[state.index()]));
        }
        let useful = model.dfa().trim();
        prop_assert_eq!(toposort(&useful, None).is_ok(), nfa.is_finite());
    }
}
