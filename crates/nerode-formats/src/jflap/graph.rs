//! The states and transitions that every kind of JFLAP machine has.

use std::borrow::Cow;

use hashbrown::HashMap;
use nerode_alphabet::Label;
use nerode_automata::StateId;
use roxmltree::Node;

use super::xml::{child, children, field, place};
use crate::error::Shown;
use crate::escape::split_list;
use crate::source::Source;
use crate::{ReadError, WarningKind, label};

/// Starts the comment in which Nerode lists the alphabet, since JFLAP keeps none.
pub(super) const ALPHABET_COMMENT: &str = " alphabet: ";

pub(super) struct Graph<'a> {
    pub(super) states: Vec<State<'a>>,
    pub(super) initial: StateId,
    pub(super) transitions: Vec<(StateId, Node<'a, 'a>, StateId)>,
    pub(super) declared: Vec<Label>,
}

pub(super) struct State<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) node: Node<'a, 'a>,
}

impl State<'_> {
    pub(super) fn is_final(&self) -> bool {
        child(self.node, "final").is_some()
    }
}

impl<'a> Graph<'a> {
    pub(super) fn read(
        source: &mut Source<'_>,
        root: Node<'a, 'a>,
    ) -> Result<Graph<'a>, ReadError> {
        let body = child(root, "automaton").unwrap_or(root);
        let (mut states, mut by_id, mut initial) = (Vec::new(), HashMap::new(), Vec::new());
        // In a Turing machine the states may be called blocks.
        for node in children(body, "state").chain(children(body, "block")) {
            let id = node.attribute("id").map(str::trim);
            let id = id.ok_or_else(|| source.error(place(node), "this state has no `id`"))?;
            let state = StateId::new(states.len());
            if by_id.insert(id, state).is_some() {
                return Err(
                    source.error(place(node), format!("two states have the id {}", Shown(id)))
                );
            }
            if child(node, "initial").is_some() {
                initial.push((id.parse::<i64>().unwrap_or(-1), state));
            }
            let name = node
                .attribute("name")
                .map_or_else(|| format!("q{id}").into(), Cow::from);
            states.push(State { name, node });
            source.check(states.len(), 0)?;
        }
        let &(_, start) = (initial.iter().max())
            .ok_or_else(|| source.error(place(body), "there is no initial state"))?;
        if initial.len() > 1 {
            let State { name, node } = &states[start.index()];
            let message = format!(
                "several states are initial; as in JFLAP, only {} counts",
                Shown(name)
            );
            source.warn(WarningKind::Assumed, place(*node), message);
        }

        let transition = |node| {
            let [from, to] = ["from", "to"].map(|tag| {
                let (id, at) = field(node, tag);
                let cause = || format!("`<{tag}>` has {}, which is the id of no state", Shown(id));
                by_id
                    .get(id.trim())
                    .copied()
                    .ok_or_else(|| source.error(at, cause()))
            });
            Ok((from?, node, to?))
        };
        let comments = body
            .children()
            .filter(Node::is_comment)
            .filter_map(|node| node.text());
        let listed = comments.filter_map(|text| text.strip_prefix(ALPHABET_COMMENT));
        let names = listed.flat_map(split_list).filter(|name| !name.is_empty());
        Ok(Graph {
            states,
            initial: start,
            transitions: children(body, "transition")
                .map(transition)
                .collect::<Result<_, ReadError>>()?,
            declared: names.filter_map(label::parse).collect(),
        })
    }
}
