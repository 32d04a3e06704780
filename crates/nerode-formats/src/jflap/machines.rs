//! Reading JFLAP's finite automata, Mealy machines and Moore machines.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use nerode_alphabet::{Label, Letter};
use nerode_automata::Nfa;

use super::graph::Graph;
use super::labels::{choices, read_label, warn_doubtful};
use super::xml::field;
use crate::draft::Draft;
use crate::error::Shown;
use crate::machines::{MachineDraft, MachineMove};
use crate::source::Source;
use crate::{Content, LabelReading, ReadError, WarningKind};

impl Graph<'_> {
    /// A label of several characters becomes a chain of new states, named after its source.
    pub(super) fn automaton(
        &self,
        source: &mut Source<'_>,
        reading: LabelReading,
    ) -> Result<Nfa, ReadError> {
        let mut draft = Draft::<Option<Label>>::new();
        for state in &self.states {
            let id = draft.fresh_state(&*state.name);
            draft.finals.extend(state.is_final().then_some(id));
        }
        draft.initial.push(self.initial);
        let (mut meanings, mut links) = (HashMap::new(), vec![0; self.states.len()]);
        for &(from, node, to) in &self.transitions {
            let (text, at) = field(node, "read");
            source.hold(text.len() * size_of::<Label>())?;
            let meaning = match meanings.entry(text) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(read_label(source, text, at, reading)?),
            };
            for string in meaning {
                let mut state = from;
                for label in &string[..string.len().saturating_sub(1)] {
                    links[from.index()] += 1;
                    let name =
                        format!("{}.{}", self.states[from.index()].name, links[from.index()]);
                    source.hold(name.len())?;
                    let link = draft.fresh_state(name);
                    draft.add_move(
                        std::mem::replace(&mut state, link),
                        Some(label.clone()),
                        at,
                        link,
                    );
                    draft.check(source)?;
                }
                draft.add_move(state, string.last().cloned(), at, to);
            }
        }
        let labels: Vec<_> = draft.labels().map(|(label, _)| [label.clone()]).collect();
        draft.finish(source, &self.declared, &labels)
    }

    pub(super) fn mealy(
        &self,
        source: &mut Source<'_>,
        reading: LabelReading,
    ) -> Result<Content, ReadError> {
        self.machine(source, reading, Some("transout"))
            .into_mealy(source)
    }

    pub(super) fn moore(
        &self,
        source: &mut Source<'_>,
        reading: LabelReading,
    ) -> Result<Content, ReadError> {
        let outputs = self
            .states
            .iter()
            .map(|state| field(state.node, "output").0.into());
        self.machine(source, reading, None)
            .into_moore(source, outputs.collect())
    }

    /// A label is one input, however long. JFLAP saves machines with two moves on one input, and
    /// of those the first is kept.
    fn machine(
        &self,
        source: &mut Source<'_>,
        reading: LabelReading,
        output: Option<&'static str>,
    ) -> MachineDraft {
        let (mut moves, mut seen) = (Vec::new(), HashMap::new());
        for &(from, node, target) in &self.transitions {
            let (text, at) = field(node, "read");
            let output = output.map_or("", |tag| field(node, tag).0);
            let mut inputs = choices(text);
            if reading == LabelReading::Literal && inputs.len() > 1 {
                warn_doubtful(source, at, text, "a choice", "one input");
                inputs = vec![text];
            }
            for input in inputs {
                if *seen.entry((from, input)).or_insert((target, output)) != (target, output) {
                    let (state, input) = (Shown(&self.states[from.index()].name), Shown(input));
                    let message = format!(
                        "the machine is not deterministic: this second move of {state} on {input} is ignored"
                    );
                    source.warn(WarningKind::Ignored, at, message);
                    continue;
                }
                moves.push(MachineMove {
                    source: from,
                    input: (!input.is_empty()).then(|| Letter::new(input).into()),
                    target,
                    output: output.to_owned(),
                    at,
                });
            }
        }
        MachineDraft {
            names: self
                .states
                .iter()
                .map(|state| state.name.to_string())
                .collect(),
            initial: self.initial,
            declared: self.declared.clone(),
            moves,
        }
    }
}
