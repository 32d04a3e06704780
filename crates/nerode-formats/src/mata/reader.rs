//! Reading `.mata`: one pass over the lines, then one over the distinct labels of each section.

use hashbrown::HashSet;
use nerode_alphabet::{Label, Letter};
use nerode_automata::{Nfa, StateId};

use super::cubes;
use super::formula::Formula;
use super::tokens::{lines, split_first, split_transition, unquote};
use crate::draft::Draft;
use crate::error::Shown;
use crate::letters::declared_label;
use crate::source::Source;
use crate::{ReadError, WarningKind};

pub(crate) fn read_sections(source: &mut Source<'_>) -> Result<Vec<Nfa>, ReadError> {
    let (mut automata, mut current) = (Vec::new(), None::<Section<'_>>);
    for line in lines(source.text) {
        match (line.as_bytes()[0], &mut current) {
            (b'#', _) => {}
            (b'@', _) => {
                if let Some(section) = current.replace(Section::open(source, line)?) {
                    automata.push(section.finish(source)?);
                }
            }
            (b'%', Some(section)) => section.read_key(source, line)?,
            (_, Some(section)) => section.read_transition(source, line)?,
            (_, None) => return Err(source.error_in(line, NO_SECTION)),
        }
    }
    let last = current.ok_or_else(|| source.error_at_end(NO_SECTION))?;
    automata.push(last.finish(source)?);
    Ok(automata)
}

const NO_SECTION: &str = "expected a line such as `@NFA-explicit` first";

#[derive(Clone, Copy)]
enum Labels {
    Explicit,
    Bits,
}

struct Section<'a> {
    header: &'a str,
    labels: Labels,
    draft: Draft<'a, &'a str>,
    /// The tokens of `%Alphabet` and of `%Epsilon`.
    declared: Vec<&'a str>,
    epsilons: Vec<&'a str>,
    /// The states named in `%Final !p & !q`, which makes all others final.
    not_final: Option<HashSet<StateId>>,
    /// Transitions come grouped by source, so this spares most look-ups of one.
    last_source: Option<(&'a str, StateId)>,
}

impl<'a> Section<'a> {
    fn open(source: &Source<'_>, header: &'a str) -> Result<Section<'a>, ReadError> {
        let labels = match header.split_ascii_whitespace().next() {
            Some("@NFA" | "@NFA-explicit" | "@DFA" | "@DFA-explicit") => Labels::Explicit,
            Some("@NFA-bits" | "@DFA-bits") => Labels::Bits,
            _ => {
                let cause = format!(
                    "{} sections cannot be read, only `@NFA`, `@NFA-explicit` and `@NFA-bits`",
                    Shown(header)
                );
                return Err(source.error_in(header, cause));
            }
        };
        Ok(Section {
            header,
            labels,
            draft: Draft::new(),
            declared: Vec::new(),
            epsilons: Vec::new(),
            not_final: None,
            last_source: None,
        })
    }

    #[inline]
    fn read_transition(&mut self, source: &mut Source<'_>, line: &'a str) -> Result<(), ReadError> {
        let Some([from, label, to]) = split_transition(line) else {
            let cause = format!("expected a source, a label and a target in {}", Shown(line));
            return Err(source.error_in(line, cause));
        };
        if to.ends_with(')') && matches!(self.labels, Labels::Bits) {
            return Err(source.error_in(to, "the line ends in a formula, not in a target state"));
        }
        let state = match self.last_source {
            Some((name, state)) if name == from => state,
            _ => self.draft.state(unquote(from)),
        };
        self.last_source = Some((from, state));
        let target = self.draft.state(unquote(to));
        self.draft
            .add_move(state, label, source.offset(label), target);
        self.draft.check(source)
    }

    fn read_key(&mut self, source: &mut Source<'_>, line: &'a str) -> Result<(), ReadError> {
        let (key, value) = split_first(line, |_| false).unwrap_or((line, ""));
        match key {
            "%Initial" | "%Final" => self.read_state_set(source, key, value)?,
            "%States" | "%States-enum" => _ = self.states(source, value)?,
            "%Alphabet" | "%Alphabet-enum" => self.declared.extend(tokens(source, value)?),
            "%Epsilon" => self.epsilons.extend(tokens(source, value)?),
            "%Alias" | "%Tracks" | "%Tracks-auto" | "%Tracks-enum" => {
                return Err(source.error_in(key, format!("`{key}` is not supported")));
            }
            _ if ["%Alphabet-", "%States-", "%Name"]
                .iter()
                .any(|k| key.starts_with(k)) => {}
            _ => {
                let message = format!("the key {} is unknown, and ignored", Shown(key));
                source.warn(WarningKind::Ignored, source.offset(key), message);
            }
        }
        self.draft.check(source)
    }

    fn states(&mut self, source: &Source<'_>, list: &'a str) -> Result<Vec<StateId>, ReadError> {
        let names = tokens(source, list)?.into_iter().map(unquote);
        Ok(names.map(|name| self.draft.state(name)).collect())
    }

    /// Reads a list of states, a choice `p | q`, or for final states `!p & !q`.
    fn read_state_set(
        &mut self,
        source: &Source<'_>,
        key: &str,
        value: &'a str,
    ) -> Result<(), ReadError> {
        let is_logic = |token: &&str| {
            matches!(token.trim_start_matches('\\'), "true" | "false")
                || (!token.starts_with('"') && token.contains(['&', '|', '!']))
        };
        let states = if tokens(source, value)?.iter().any(is_logic) {
            let formula = Formula::parse(source, value)?;
            let names = formula.variables.iter().cloned();
            let named: Vec<StateId> = names.map(|name| self.draft.state(name)).collect();
            if !formula.is_choice() {
                let all_negated = formula
                    .as_cube()
                    .is_some_and(|signs| !signs.contains(&true));
                if key != "%Final" || !all_negated || self.not_final.is_some() {
                    let cause = format!("{} is not a set of states of an NFA", Shown(value));
                    return Err(source.error_in(value, cause));
                }
                self.not_final = Some(named.into_iter().collect());
                return Ok(());
            }
            named
        } else {
            self.states(source, value)?
        };
        match key {
            "%Final" => self.draft.finals.extend(states),
            _ => self.draft.initial.extend(states),
        }
        Ok(())
    }

    fn finish(mut self, source: &mut Source<'_>) -> Result<Nfa, ReadError> {
        if let Some(not_final) = &self.not_final {
            let states = (0..self.draft.state_count()).map(StateId::new);
            (self.draft.finals).extend(states.filter(|state| !not_final.contains(state)));
        }
        if self.draft.initial.is_empty() {
            let message = "no state is initial, so the automaton accepts nothing";
            source.warn(WarningKind::Assumed, source.offset(self.header), message);
        }
        let labels: Vec<&str> = self.draft.labels().map(|(&label, _)| label).collect();
        match (self.labels, self.epsilons.first()) {
            (Labels::Explicit, _) => self.finish_explicit(source, &labels),
            (Labels::Bits, Some(epsilon)) => {
                Err(source.error_in(epsilon, "`%Epsilon` is not supported in `@NFA-bits`"))
            }
            (Labels::Bits, None) => {
                let (alphabet, symbols) = cubes::split(source, self.declared.into_iter(), &labels)?;
                self.draft.finish_over(source, alphabet, &symbols)
            }
        }
    }

    fn finish_explicit(self, source: &mut Source<'_>, labels: &[&str]) -> Result<Nfa, ReadError> {
        let epsilons: HashSet<_> = self.epsilons.iter().copied().map(unquote).collect();
        let declared: Vec<Label> = (self.declared.iter().copied().map(unquote))
            .filter(|name| !epsilons.contains(name))
            .map(|name| declared_label(&name))
            .collect();
        let meaning = |&label: &&str| match tokens(source, label)?[..] {
            // The older `@NFA` writes an empty move as `()`.
            ["()"] => Ok([None]),
            [token] => {
                let name = unquote(token);
                Ok([(!epsilons.contains(&name)).then(|| Letter::new(&name).into())])
            }
            _ => Err(source.error_in(
                label,
                format!("expected one symbol, found {}", Shown(label)),
            )),
        };
        let meanings: Vec<_> = labels.iter().map(meaning).collect::<Result<_, _>>()?;
        self.draft.finish(source, &declared, &meanings)
    }
}

fn tokens<'a>(source: &Source<'_>, mut list: &'a str) -> Result<Vec<&'a str>, ReadError> {
    let mut tokens = Vec::new();
    while !list.is_empty() {
        let split = split_first(list, |_| false);
        let (token, rest) = split.ok_or_else(|| source.error_in(list, "a quote is not closed"))?;
        tokens.push(token);
        list = rest;
    }
    Ok(tokens)
}
