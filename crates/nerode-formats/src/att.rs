//! AT&T text, as foma and OpenFst use it: a line for each move and a line for each final state.
//!
//! The state on the first line is initial. The format declares no alphabet, so letters that no
//! move reads are written as loops on one more state, which nothing reaches. foma's
//! `@_IDENTITY_SYMBOL_@` stands for every character that the file does not name.

use nerode_alphabet::{CharSet, Label, Letter, is_visible};
use nerode_automata::{Automaton, Nfa, StateId};

use crate::diagram::Diagram;
use crate::draft::Draft;
use crate::error::Shown;
use crate::letters::{MAX_SPELLED, spell_out};
use crate::sink::{Sink, StateSpellings};
use crate::source::Source;
use crate::{Format, ReadError, WarningKind, WriteError};

const EPSILONS: [&str; 4] = ["@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@"];
const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
/// Both tools split a line at these, so they go by the names that HFST gave them.
const BLANKS: [(char, &str); 2] = [(' ', "@_SPACE_@"), ('\t', "@_TAB_@")];

/// Reads each acceptor of the file. A line `--` separates two.
pub(crate) fn read_acceptors(
    source: &mut Source<'_>,
    epsilon: Option<&str>,
) -> Result<Vec<Nfa>, ReadError> {
    let (mut automata, mut draft, mut fields) = (Vec::new(), Draft::new(), Vec::new());
    let mut first_weight = None;
    for line in source.text.lines() {
        split_fields(line, &mut fields);
        let mut state = |field| match state_number(field) {
            Some(number) => Ok(draft.state(number)),
            None => Err(source.error_in(
                field,
                format!("expected the number of a state, found {}", Shown(field)),
            )),
        };
        let weight = match fields[..] {
            [] => continue,
            ["--"] => {
                automata.push(finish(
                    source,
                    std::mem::replace(&mut draft, Draft::new()),
                    epsilon,
                )?);
                continue;
            }
            [name] | [name, _] => {
                let (state, weight) = (state(name)?, fields.get(1));
                // OpenFst lists a state that has no move and is not final with an infinite weight.
                draft
                    .finals
                    .extend((weight != Some(&"Infinity")).then_some(state));
                weight.filter(|&&weight| weight != "Infinity")
            }
            [from, to, input, ref rest @ ..] => {
                let (from, to) = (state(from)?, state(to)?);
                draft.add_move(from, input, source.offset(input), to);
                weight_after(source, input, rest)?
            }
        };
        if let Some(&weight) = weight {
            let value = weight.parse::<f64>().ok().filter(|value| value.is_finite());
            let cause = || format!("expected a finite weight, found {}", Shown(weight));
            if value.ok_or_else(|| source.error_in(weight, cause()))? != 0.0 {
                first_weight.get_or_insert(weight);
            }
        }
        draft.check(source)?;
    }
    if let Some(weight) = first_weight {
        source.warn(
            WarningKind::Ignored,
            source.offset(weight),
            "weights are ignored",
        );
    }
    if draft.state_count() > 0 || automata.is_empty() {
        automata.push(finish(source, draft, epsilon)?);
    }
    Ok(automata)
}

/// Tabs separate the fields if there are enough of them, so that a label can be a space.
fn split_fields<'a>(line: &'a str, fields: &mut Vec<&'a str>) {
    fields.clear();
    fields.extend(line.split('\t').filter(|field| !field.is_empty()).take(7));
    let is_padded = |field: &&str| *field != " " && field.trim_ascii().len() < field.len();
    if fields.len() < 3 || fields.iter().any(is_padded) {
        fields.clear();
        fields.extend(line.split_ascii_whitespace().take(7));
    }
}

/// A number is only a name, so a large one costs nothing.
fn state_number(field: &str) -> Option<&str> {
    let digits = field.trim_start_matches('0');
    let is_number = field.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some(if digits.is_empty() { "0" } else { digits })
}

/// Checks the fields after a move's input, and returns its weight.
fn weight_after<'f, 'a>(
    source: &Source<'_>,
    input: &str,
    rest: &'f [&'a str],
) -> Result<Option<&'f &'a str>, ReadError> {
    // A whole number may as well be an output.
    let is_weight =
        |field: &str| field.parse::<f64>().is_ok_and(f64::is_finite) && field.contains('.');
    match rest {
        [] => Ok(None),
        [output] | [output, _] if *output == input => Ok(rest.get(1)),
        [weight] if is_weight(weight) => Ok(Some(weight)),
        [output] | [output, _] => {
            let (input, shown) = (Shown(input), Shown(output));
            let cause =
                format!("this move reads {input} and writes {shown}; transducers cannot be read");
            Err(source.error_in(output, cause))
        }
        [_, _, extra, ..] => Err(source.error_in(extra, "a move has at most five fields")),
    }
}

fn finish<'a>(
    source: &mut Source<'_>,
    mut draft: Draft<'a, &'a str>,
    epsilon: Option<&str>,
) -> Result<Nfa, ReadError> {
    draft
        .initial
        .extend((draft.state_count() > 0).then(|| StateId::new(0)));
    let is_epsilon = |name: &str| EPSILONS.contains(&name) || Some(name) == epsilon;
    let letter = |name: &str| (!is_epsilon(name) && name != IDENTITY).then(|| parse_letter(name));
    let named = draft
        .labels()
        .filter_map(|(name, _)| letter(name)?.as_char());
    let others = Label::Chars(named.collect::<CharSet>().complement());
    let mut meanings = Vec::new();
    for (&name, at) in draft.labels() {
        meanings.push([match name {
            IDENTITY => Some(others.clone()),
            "@_UNKNOWN_SYMBOL_@" => return Err(source.error(at, "transducers cannot be read")),
            _ => letter(name).map(Label::from),
        }]);
    }
    let are_numbers = draft.labels().all(|(name, _)| state_number(name).is_some());
    let zero = draft.labels().find(|(name, _)| **name == "0");
    if let Some((_, at)) = zero.filter(|_| are_numbers && epsilon.is_none()) {
        let message = "`0` is read as a symbol, but is the empty move if OpenFst printed this \
                       without a symbol table";
        source.warn(WarningKind::DoubtfulZero, at, message);
    }
    draft.finish(source, &[], &meanings)
}

fn parse_letter(mut name: &str) -> Letter {
    let mut text = String::new();
    while let Some(first) = name.chars().next() {
        let blank = BLANKS
            .iter()
            .find_map(|&(c, code)| Some((c, name.strip_prefix(code)?)));
        let (c, rest) =
            (blank.or_else(|| numbered(name))).unwrap_or((first, &name[first.len_utf8()..]));
        text.push(c);
        name = rest;
    }
    Letter::new(&text)
}

/// Takes a character such as `@_U+000A_@` from the front of `text`.
fn numbered(text: &str) -> Option<(char, &str)> {
    let inner = text.strip_prefix("@_U+")?;
    let end = inner.bytes().take(7).position(|byte| byte == b'_')?;
    let c = char::from_u32(u32::from_str_radix(&inner[..end], 16).ok()?)?;
    Some((c, inner[end..].strip_prefix("_@")?))
}

fn spell_letter(letter: &Letter) -> Result<String, WriteError> {
    let (name, mut text) = (letter.to_string(), String::new());
    for c in name.chars() {
        match BLANKS.iter().find(|(blank, _)| *blank == c) {
            Some((_, code)) => text.push_str(code),
            None if is_visible(c) => text.push(c),
            None => text.push_str(&format!("@_U+{:04X}_@", u32::from(c))),
        }
    }
    if name.is_empty()
        || name.contains("@_")
        || EPSILONS.contains(&&*name)
        || parse_letter(&text) != *letter
    {
        let what = format!("the token {}, which is reserved there", Shown(&name));
        return Err(Format::Att.cannot_hold(what));
    }
    Ok(text)
}

/// The labels that spell out each symbol. If the alphabet has every character, its one large class
/// is whatever the others leave.
fn spell_alphabet(automaton: &dyn Automaton) -> Result<Vec<Vec<String>>, WriteError> {
    let alphabet = automaton.alphabet();
    let ranges = alphabet
        .char_ranges()
        .iter()
        .map(|&(first, last, _)| (first, last));
    let mut identity = CharSet::from_ranges(ranges).is_full().then_some(IDENTITY);
    let spell = |label: &Label| match identity.take_if(|_| label.len() > MAX_SPELLED) {
        Some(identity) => Ok(vec![identity.to_owned()]),
        None => spell_out(label, Format::Att)?
            .iter()
            .map(spell_letter)
            .collect(),
    };
    alphabet.labels().iter().map(spell).collect()
}

pub(crate) fn write_acceptor(
    automaton: &dyn Automaton,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let (diagram, letters) = (Diagram::Automaton(automaton), spell_alphabet(automaton)?);
    let epsilon = [EPSILONS[0].to_owned()];
    // OpenFst starts at the source of the first line, and foma at state 0. So a lone initial state
    // that has a line of its own trades numbers with state 0. Otherwise state 0 is a new one.
    let has_line =
        |state| automaton.is_final(state) || automaton.transitions_from(state).next().is_some();
    let start = match *automaton.initial_states() {
        [state] if has_line(state) => Some(state.index()),
        _ => None,
    };
    let renumber = |index: usize| match start {
        Some(start) if index == start => 0,
        Some(start) if index == 0 => start,
        Some(_) => index,
        None => index + 1,
    };
    let spare = automaton.state_count() + usize::from(start.is_none());
    let numbers = StateSpellings::numbered("", spare + 1);
    let number = |index: usize| numbers.get(StateId::new(index));
    let put_moves = |sink: &mut Sink<'_>, from: usize, to: usize, labels: &[String]| {
        let (from, to) = (number(from), number(to));
        (labels.iter())
            .try_for_each(|label| sink.put([from, "\t", to, "\t", label, "\t", label, "\n"]))
    };

    if start.is_none() {
        for state in automaton.initial_states() {
            put_moves(sink, 0, state.index() + 1, &epsilon)?;
        }
        if automaton.initial_states().is_empty() {
            put_moves(sink, 0, 0, &epsilon)?;
        }
    }
    let in_order = diagram
        .states()
        .map(|s| start.map_or(s, |_| StateId::new(renumber(s.index()))));
    let mut is_read = vec![false; letters.len()];
    for state in in_order {
        let from = renumber(state.index());
        for transition in automaton.transitions_from(state) {
            let labels = transition.symbol.map_or(&epsilon[..], |symbol| {
                is_read[symbol.index()] = true;
                &letters[symbol.index()]
            });
            put_moves(sink, from, renumber(transition.target.index()), labels)?;
        }
        if automaton.is_final(state) {
            sink.put([number(from), "\n"])?;
        }
    }
    for (labels, _) in letters.iter().zip(is_read).filter(|(_, is_read)| !is_read) {
        put_moves(sink, spare, spare, labels)?;
    }
    Ok(())
}

/// Writes the table that `fstcompile` takes as `--isymbols` and `--osymbols`.
pub(crate) fn write_symbols(
    automaton: &dyn Automaton,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let letters = spell_alphabet(automaton)?;
    let labels = [EPSILONS[0]]
        .into_iter()
        .chain(letters.iter().flatten().map(String::as_str));
    for (number, label) in labels.enumerate() {
        sink.put([label, "\t", itoa::Buffer::new().format(number), "\n"])?;
    }
    Ok(())
}
