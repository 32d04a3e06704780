//! State elimination.

use nerode_automata::{Nfa, StateId};
use nerode_convert::to_regex::{Arrow, Node, Removal, elimination_steps};
use serde_json::{Value, json};

use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::picture::{self, Diagram};
use crate::{ExplainError, Solution};

/// What is left after a step is drawn if it has no more states than this.
const MAX_DRAWN: usize = 12;

impl Explainer {
    /// Explains state elimination. The states of `order` go first, in that order, and a heuristic
    /// orders the others.
    ///
    /// # Panics
    ///
    /// If a state of `order` is not of `nfa`.
    pub fn elimination(&self, nfa: &Nfa, order: &[StateId]) -> Result<Solution, ExplainError> {
        let method = text!(
            "Let arrows carry expressions, and remove the states one at a time. A path that enters \
             a state by $A$, loops on $B$ and leaves by $C$ becomes one arrow $AB^*C$. When only a \
             new start and a new end remain, the arrow between them describes the language."
        );
        let mut solution = Solution::new("elimination", "State elimination", method);
        solution.input(nfa)?;
        let steps = elimination_steps(nfa, order, &self.limits)?;
        let graph = Graph {
            explainer: self,
            nfa,
            start: show::fresh_name(nfa, "s"),
            end: show::fresh_name(nfa, "f"),
        };
        solution.heading("Add a start and an end");
        solution.say(text!(
            "Empty moves lead from a new state {} to each initial state, and from each final \
             state to a new state {}.",
            graph.name(Node::Start),
            graph.name(Node::End)
        ));
        let row = |a: &Arrow| {
            [
                graph.name(a.source),
                graph.name(a.target),
                self.expression(&a.label),
            ]
        };
        solution.table(["from", "to", "label"], steps.arrows.iter().map(row))?;
        graph.draw(&mut solution, &steps.arrows);
        solution.record("start", &*graph.start);
        solution.record("end", &*graph.end);
        solution.record("arrows", graph.arrows_data(&steps.arrows));
        for removal in &steps.removals {
            graph.remove(&mut solution, removal)?;
        }
        let (start, end) = (graph.name(Node::Start), graph.name(Node::End));
        let remark = text!("What leads from {} to {} is the language.", start, end);
        self.result_expression(solution, remark, &steps.regex)
    }
}

/// The automaton with its two new states.
struct Graph<'a> {
    explainer: &'a Explainer,
    nfa: &'a Nfa,
    start: String,
    end: String,
}

impl Graph<'_> {
    fn spelling(&self, node: Node) -> String {
        match node {
            Node::Start => self.start.clone(),
            Node::State(state) => self.nfa.state_name(state).into_owned(),
            Node::End => self.end.clone(),
        }
    }

    fn name(&self, node: Node) -> Text {
        Text::name(&self.spelling(node))
    }

    fn remove(&self, solution: &mut Solution, removal: &Removal) -> Result<(), ExplainError> {
        let (explainer, around) = (self.explainer, removal.self_loop.as_ref());
        solution.heading(text!("Remove {}", show::state(self.nfa, removal.state)));
        solution.say(match around {
            _ if removal.bypasses.is_empty() => {
                text!("No path passes through it, so nothing replaces it.")
            }
            Some(label) => text!(
                "Its loop is {}. Replace each path through it.",
                explainer.expression(label)
            ),
            None => text!("It has no loop. Replace each path through it."),
        });
        let rows = removal.bypasses.iter().map(|bypass| {
            let ends = [&bypass.entering, &bypass.leaving];
            let paths = explainer.detour(bypass.direct.as_ref(), ends, around);
            [
                self.name(bypass.source),
                self.name(bypass.target),
                paths,
                explainer.expression(&bypass.label),
            ]
        });
        solution.table(["from", "to", "paths", "new label"], rows)?;
        self.draw(solution, &removal.arrows);

        let expression = |regex| explainer.expression_data(regex);
        let bypasses = removal.bypasses.iter().map(|bypass| {
            json!({
                "source": self.spelling(bypass.source),
                "target": self.spelling(bypass.target),
                "direct": bypass.direct.as_ref().map(expression),
                "entering": expression(&bypass.entering),
                "leaving": expression(&bypass.leaving),
                "label": expression(&bypass.label),
            })
        });
        solution.step(json!({
            "state": data::state(self.nfa, removal.state),
            "loop": around.map(expression),
            "bypasses": Value::from_iter(bypasses),
        }));
        Ok(())
    }

    fn arrows_data(&self, arrows: &[Arrow]) -> Value {
        let object = |arrow: &Arrow| {
            json!({
                "source": self.spelling(arrow.source),
                "target": self.spelling(arrow.target),
                "label": self.explainer.expression_data(&arrow.label),
            })
        };
        arrows.iter().map(object).collect()
    }

    fn draw(&self, solution: &mut Solution, arrows: &[Arrow]) {
        let mut nodes = vec![Node::Start, Node::End];
        let mut index = |node: Node| {
            nodes
                .iter()
                .position(|&known| known == node)
                .unwrap_or_else(|| {
                    nodes.push(node);
                    nodes.len() - 1
                })
        };
        let ends = Vec::from_iter(arrows.iter().map(|a| (index(a.source), index(a.target))));
        if nodes.len() > MAX_DRAWN {
            return;
        }
        let mut diagram = Diagram::default();
        diagram
            .nodes
            .extend(nodes.iter().map(|&node| picture::Node {
                name: self.spelling(node),
                initial: node == Node::Start,
                accepting: node == Node::End,
            }));
        for (arrow, (source, target)) in arrows.iter().zip(ends) {
            diagram.add_arrow(
                source,
                target,
                vec![self.explainer.expression(&arrow.label).plain()],
            );
        }
        solution.figure(diagram.checked().ok());
    }
}
