//! What a graph means: which nodes are states, where it starts, and what kind of machine it is.
//!
//! A graph with a double border is an automaton. Otherwise it is a Mealy machine if its edges say
//! `in/out`, a Moore machine if its nodes say `name/out` or `name|out`, and else an automaton.

use std::borrow::Cow;

use nerode_alphabet::Label;
use nerode_automata::{Nfa, StateId};

use super::lexer::{Form, Id};
use super::parser::{Edge, Graph, Node, Shape, parse};
use super::text::{decode, decode_label, from_html, lines};
use crate::draft::Draft;
use crate::error::Shown;
use crate::escape::{split_list, split_once};
use crate::machines::{MachineDraft, MachineMove};
use crate::source::Source;
use crate::{Content, ReadError, WarningKind, label};

pub(crate) fn read_graph(source: &mut Source<'_>) -> Result<Content, ReadError> {
    let graph = parse(source)?;
    let picture = Picture::new(source, &graph)?;
    if picture.states.iter().any(|(_, node)| is_final(node)) {
        return picture.automaton(source).map(Content::Automaton);
    }
    let is_stated_mealy = (graph.machine.as_ref()).is_some_and(|id| id.text == "Mealy");
    let with_output = picture
        .moves()
        .filter(|(_, edge, _)| mealy_pairs(edge).is_some());
    if is_stated_mealy || 2 * with_output.count() > picture.moves().count() {
        return picture.mealy(source);
    }
    let outputs: Option<Vec<_>> = picture
        .states
        .iter()
        .map(|(_, n)| moore_output(n))
        .collect();
    if let Some(outputs) = outputs.filter(|outputs| !outputs.is_empty()) {
        return picture.moore(source, outputs);
    }
    let message = "no node has `shape=doublecircle`, so the automaton accepts nothing";
    source.warn(WarningKind::Assumed, 0, message);
    picture.automaton(source).map(Content::Automaton)
}

/// A graph less the nodes that only mark its start.
struct Picture<'g> {
    graph: &'g Graph<'g>,
    states: Vec<(&'g str, &'g Node<'g>)>,
    /// The state that each node is.
    state_of: Vec<Option<StateId>>,
    initial: Vec<StateId>,
}

impl<'g> Picture<'g> {
    fn new(source: &mut Source<'_>, graph: &'g Graph<'g>) -> Result<Picture<'g>, ReadError> {
        let mut has_move = vec![false; graph.nodes.len()];
        let mut has_edge = has_move.clone();
        for edge in &graph.edges {
            has_move[edge.head] = true;
            has_move[edge.tail] |= !text_of(edge.label.as_deref()).trim().is_empty();
            has_edge[edge.tail] = true;
        }
        let (mut states, mut state_of) = (Vec::new(), Vec::new());
        for (index, (name, node)) in graph.nodes.iter().enumerate() {
            let is_marker = name.starts_with(super::START)
                || (!has_move[index] && is_marker(name, node, has_edge[index]));
            state_of.push((!is_marker).then(|| StateId::new(states.len())));
            states.extend((!is_marker).then_some((&**name, node)));
        }
        let mut initial = Vec::new();
        for edge in &graph.edges {
            match (state_of[edge.tail], state_of[edge.head]) {
                (_, None) => return Err(source.error(edge.at, "this edge enters the start marker")),
                (None, Some(state)) => initial.push(state),
                _ => {}
            }
        }
        // Nerode's own files, known by their alphabet, mark every initial state.
        if initial.is_empty() && graph.alphabet.is_none() {
            initial.extend(unmarked_start(source, &states));
        }
        initial.sort_unstable();
        initial.dedup();
        Ok(Picture {
            graph,
            states,
            state_of,
            initial,
        })
    }

    fn moves(&self) -> impl Iterator<Item = (StateId, &'g Edge<'g>, StateId)> {
        (self.graph.edges.iter())
            .filter_map(|edge| Some((self.state_of[edge.tail]?, edge, self.state_of[edge.head]?)))
    }

    fn declared(&self) -> Vec<Label> {
        let text = text_of(self.graph.alphabet.as_ref());
        let names = split_list(&text)
            .into_iter()
            .filter(|name| !name.is_empty());
        names.filter_map(decode_label).collect()
    }

    fn automaton(&self, source: &mut Source<'_>) -> Result<Nfa, ReadError> {
        let mut draft = Draft::new();
        for (name, node) in &self.states {
            let state = draft.fresh_state(decode(name));
            draft.finals.extend(is_final(node).then_some(state));
        }
        draft.initial.clone_from(&self.initial);
        for (from, edge, to) in self.moves() {
            draft.add_move(from, text_of(edge.label.as_deref()), edge.at, to);
            draft.check(source)?;
        }
        // foma puts a space after each symbol, and nothing else between them.
        let is_foma = (draft.labels())
            .all(|(text, _)| text.ends_with(' ') && !text.starts_with(' '))
            && draft.labels().all(|(text, _)| !text.contains(", "));
        let mut meanings = Vec::new();
        for (text, at) in draft.labels() {
            let mut reads = choices(&if is_foma {
                text.trim().replace(' ', "\n").into()
            } else {
                text.clone()
            });
            if reads.is_empty() {
                source.warn(
                    WarningKind::Assumed,
                    at,
                    "an edge with no label is an empty move",
                );
                reads.push(None);
            }
            source.hold(reads.iter().map(label::bytes).sum())?;
            meanings.push(reads);
        }
        draft.finish(source, &self.declared(), &meanings)
    }

    fn mealy(&self, source: &mut Source<'_>) -> Result<Content, ReadError> {
        self.machine(source, "`input/output`", mealy_pairs)?
            .into_mealy(source)
    }

    fn moore(&self, source: &mut Source<'_>, outputs: Vec<String>) -> Result<Content, ReadError> {
        let inputs = |edge: &Edge<'_>| {
            let inputs = choices(&text_of(edge.label.as_deref())).into_iter();
            Some(
                inputs
                    .map(|input| (input, String::new()))
                    .collect::<Vec<_>>(),
            )
            .filter(|all| !all.is_empty())
        };
        self.machine(source, "an input", inputs)?
            .into_moore(source, outputs)
    }

    fn machine(
        &self,
        source: &mut Source<'_>,
        expected: &str,
        pairs: impl Fn(&Edge<'_>) -> Option<Pairs>,
    ) -> Result<MachineDraft, ReadError> {
        let [initial] = self.initial[..] else {
            return Err(source.error(0, "a machine with output needs one initial state"));
        };
        let mut moves = Vec::new();
        for (from, edge, target) in self.moves() {
            let pairs = pairs(edge).ok_or_else(|| {
                let found = text_of(edge.label.as_deref());
                source.error(
                    edge.at,
                    format!("expected the label {expected}, found {}", Shown(&found)),
                )
            })?;
            for (input, output) in pairs {
                source.hold(size_of::<MachineMove>() + label::bytes(&input) + output.len())?;
                moves.push(MachineMove {
                    source: from,
                    input,
                    target,
                    output,
                    at: edge.at,
                });
            }
        }
        Ok(MachineDraft {
            names: (self
                .states
                .iter()
                .map(|(name, _)| decode(name).into_owned()))
            .collect(),
            initial,
            declared: self.declared(),
            moves,
        })
    }
}

fn is_final(node: &Node<'_>) -> bool {
    node.look.shape == Shape::Double || node.look.has_two_borders
}

/// Whether a node that no edge enters, and whose own edges have no label, only marks the start.
fn is_marker(name: &str, node: &Node<'_>, has_edge: bool) -> bool {
    let look = &node.look;
    let is_blank = look
        .label
        .as_ref()
        .map_or(name, |label| &label.text)
        .trim()
        .is_empty();
    let is_called_start = ["start", "init", "initial"].contains(&&*name.to_lowercase());
    look.shape == Shape::Bare
        || look.is_invisible
        || (has_edge && !is_final(node) && (is_blank || is_called_start))
}

/// With no arrow to show it, the start is the one red or bold node, or else the first.
fn unmarked_start(source: &mut Source<'_>, states: &[(&str, &Node<'_>)]) -> Option<StateId> {
    let stands_out = |&index: &usize| states[index].1.look.is_red || states[index].1.look.is_bold;
    let mut standing_out = (0..states.len()).filter(stands_out);
    if let (Some(index), None) = (standing_out.next(), standing_out.next()) {
        return Some(StateId::new(index));
    }
    let (name, node) = states.first()?;
    let message = format!(
        "no start is marked, so it is the first node, {}",
        Shown(name)
    );
    source.warn(WarningKind::Assumed, node.at, message);
    Some(StateId::new(0))
}

fn text_of<'a>(id: Option<&'a Id<'_>>) -> Cow<'a, str> {
    match id {
        Some(id) if id.form == Form::Html => from_html(&id.text).into(),
        Some(id) => Cow::Borrowed(&id.text),
        None => Cow::Borrowed(""),
    }
}

/// What a label such as `a, b` may read. In `,` or `a,` the comma separates nothing.
fn choices(text: &str) -> Vec<Option<Label>> {
    let lines = lines(text);
    let mut choices = Vec::new();
    for (index, &line) in lines.iter().enumerate() {
        let goes_on = index + 1 < lines.len() && line != ",";
        let parts = split_list(line.strip_suffix(',').filter(|_| goes_on).unwrap_or(line));
        let parts = if parts.contains(&"") {
            vec![line]
        } else {
            parts
        };
        choices.extend(parts.into_iter().map(decode_label));
    }
    choices
}

/// Inputs, each with its output.
type Pairs = Vec<(Option<Label>, String)>;

/// Reads `in/out` on each line, or in HTML, `in | in` above the output.
fn mealy_pairs(edge: &Edge<'_>) -> Option<Pairs> {
    let label = edge.label.as_deref()?;
    let text = text_of(Some(label));
    let pair =
        |input: &str, output: &str| (decode_label(input.trim()), decode(output).into_owned());
    match &lines(&text)[..] {
        [] => None,
        [inputs, output] if label.form == Form::Html && !inputs.contains('/') => {
            Some(inputs.split('|').map(|input| pair(input, output)).collect())
        }
        lines => (lines.iter())
            .map(|line| split_once(line, '/').filter(|(input, _)| !input.is_empty()))
            .map(|parts| parts.map(|(input, output)| pair(input, output)))
            .collect(),
    }
}

fn moore_output(node: &Node<'_>) -> Option<String> {
    let text = text_of(node.look.label.as_deref());
    let record = text
        .strip_prefix('{')
        .and_then(|inner| inner.strip_suffix('}'));
    let text = record
        .filter(|inner| split_once(inner, '/').is_none())
        .unwrap_or(&text);
    let parts = ['/', '|']
        .into_iter()
        .filter_map(|sign| split_once(text, sign));
    let (_, output) = parts.min_by_key(|(name, _)| name.len())?;
    Some(decode(output).into_owned())
}
