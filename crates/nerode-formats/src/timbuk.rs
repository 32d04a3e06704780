//! Timbuk's tree automata, where they are automata on words.
//!
//! A letter is a symbol of arity 1: `a(p) -> q` is a move from `p` to `q`. A symbol of arity 0
//! starts the word: `x -> p` makes `p` initial. The format has no quoting and no empty moves, so
//! awkward characters are written as `\xHH`, and an empty move is refused.

use std::borrow::Cow;

use hashbrown::HashSet;
use nerode_alphabet::{Label, Letter, is_visible};
use nerode_automata::{Automaton, Nfa};

use crate::diagram::Diagram;
use crate::draft::Draft;
use crate::error::Shown;
use crate::escape::{push_code, unescape};
use crate::letters::{declared_label, letter_names};
use crate::sink::Sink;
use crate::source::Source;
use crate::{Format, ReadError, WriteError};

const KEYWORDS: [&str; 5] = ["Ops", "Automaton", "States", "Final", "Transitions"];

pub(crate) fn read_automaton(source: &mut Source<'_>) -> Result<Nfa, ReadError> {
    let mut tokens = Tokens(source.text.trim_start());
    let mut draft = Draft::new();
    tokens.expect(source, "Ops")?;
    let (mut declared, mut constants) = (Vec::new(), HashSet::new());
    while let Some((name, arity)) = tokens.declaration(source, "Automaton")? {
        match arity {
            Some("0") => _ = constants.insert(name),
            Some("1") => declared.push(declared_label(&unescape(name))),
            _ => {
                let cause = format!(
                    "{} has no arity of 0 or 1; only automata on words can be read",
                    Shown(name)
                );
                return Err(source.error_in(name, cause));
            }
        }
    }
    while tokens.declaration(source, "States")?.is_some() {}
    while let Some((name, _)) = tokens.declaration(source, "Final")? {
        draft.state(unescape(name));
        draft.check(source)?;
    }
    tokens.expect(source, "States")?;
    while let Some((name, _)) = tokens.declaration(source, "Transitions")? {
        let state = draft.state(unescape(name));
        draft.finals.push(state);
    }
    while !tokens.0.is_empty() {
        let symbol = tokens.name(source, "a symbol")?;
        let mut from = None;
        if tokens.eat("(") && !tokens.eat(")") {
            from = Some(draft.state(unescape(tokens.name(source, "a state")?)));
            if tokens.0.starts_with(',') {
                return Err(
                    source.error_in(symbol, "only automata on words can be read, not on trees")
                );
            }
            tokens.expect(source, ")")?;
        }
        tokens.expect(source, "->")?;
        let to = draft.state(unescape(tokens.name(source, "a state")?));
        match from {
            Some(from) => draft.add_move(from, symbol, source.offset(symbol), to),
            None if draft.has_state(&unescape(symbol)) && !constants.contains(symbol) => {
                return Err(
                    source.error_in(symbol, "a move from a state to a state cannot be read")
                );
            }
            None => draft.initial.push(to),
        }
        draft.check(source)?;
    }
    let meaning = |(name, _): (&&str, usize)| [Some(Label::from(Letter::new(&unescape(name))))];
    let meanings: Vec<_> = draft.labels().map(meaning).collect();
    draft.finish(source, &declared, &meanings)
}

/// The text from the next token on.
struct Tokens<'a>(&'a str);

impl<'a> Tokens<'a> {
    fn eat(&mut self, sign: &str) -> bool {
        let rest = self.0.strip_prefix(sign);
        self.0 = rest.map_or(self.0, str::trim_start);
        rest.is_some()
    }

    fn expect(&mut self, source: &Source<'_>, sign: &str) -> Result<(), ReadError> {
        let found = self.eat(sign).then_some(());
        found.ok_or_else(|| source.expected(self.0, &format!("`{sign}`")))
    }

    fn name(&mut self, source: &Source<'_>, what: &str) -> Result<&'a str, ReadError> {
        let ends = |&(at, c): &(usize, char)| {
            c.is_whitespace() || "(),:".contains(c) || self.0[at..].starts_with("->")
        };
        let end = self
            .0
            .char_indices()
            .find(ends)
            .map_or(self.0.len(), |(at, _)| at);
        if end == 0 {
            return Err(source.expected(self.0, what));
        }
        let (name, rest) = self.0.split_at(end);
        self.0 = rest.trim_start();
        Ok(name)
    }

    /// Takes `name` or `name:arity`, or else the keyword `end`.
    fn declaration(
        &mut self,
        source: &Source<'_>,
        end: &str,
    ) -> Result<Option<(&'a str, Option<&'a str>)>, ReadError> {
        let name = self.name(source, &format!("a name or `{end}`"))?;
        if name == end {
            return Ok(None);
        }
        let arity = self
            .eat(":")
            .then(|| self.name(source, "an arity"))
            .transpose()?;
        Ok(Some((name, arity)))
    }
}

pub(crate) fn write_automaton(
    automaton: &dyn Automaton,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let diagram = Diagram::Automaton(automaton);
    let usage = diagram.usage();
    if usage.has_empty_moves {
        return Err(Format::Timbuk.cannot_hold("an empty move; remove those first"));
    }
    let mut letters = letter_names(diagram.alphabet(), &usage, Format::Timbuk)?;
    (letters.iter_mut().flatten()).for_each(|name| *name = spell(name).into_owned());
    let names = diagram.spell_states("q", spell);
    let mut start = String::from("x");
    while diagram.alphabet().symbol(&start).is_some() {
        start.push('0');
    }

    sink.put(["Ops"])?;
    (letters.iter().flatten()).try_for_each(|name| sink.put([" ", name, ":1"]))?;
    sink.put([" ", &start, ":0\n\nAutomaton A\nStates"])?;
    (diagram.states()).try_for_each(|state| sink.put([" ", names.get(state)]))?;
    sink.put(["\nFinal States"])?;
    for state in diagram.states().filter(|&state| diagram.is_final(state)) {
        sink.put([" ", names.get(state)])?;
    }
    sink.put(["\nTransitions\n"])?;
    for &state in automaton.initial_states() {
        sink.put([&start, " -> ", names.get(state), "\n"])?;
    }
    for transition in diagram
        .states()
        .flat_map(|state| automaton.transitions_from(state))
    {
        let (source, target) = (names.get(transition.source), names.get(transition.target));
        for letter in transition
            .symbol
            .iter()
            .flat_map(|symbol| &letters[symbol.index()])
        {
            sink.put([letter, "(", source, ") -> ", target, "\n"])?;
        }
    }
    Ok(())
}

fn spell(name: &str) -> Cow<'_, str> {
    let mut text = String::from(if name.is_empty() || KEYWORDS.contains(&name) {
        r"\x{}"
    } else {
        ""
    });
    for c in name.chars() {
        if is_visible(c) && !r"(),:>\".contains(c) {
            text.push(c);
        } else {
            push_code(&mut text, c);
        }
    }
    text.into()
}
