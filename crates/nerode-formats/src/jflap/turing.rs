//! JFLAP's Turing machines with one tape.
//!
//! An empty field is the blank. `~` reads any letter or writes what was read, and `!x` reads any
//! letter but `x`. Both are spelled out over the letters that the file mentions.

use hashbrown::HashSet;
use indexmap::IndexSet;
use nerode_alphabet::Letter;
use nerode_turing::{Rule, TuringMachine};
use roxmltree::Node;

use super::graph::Graph;
use super::layout::lay_out;
use super::writer::{put_state, put_transition};
use super::xml::{check, child, field, place, put_structure};
use crate::error::Shown;
use crate::sink::Sink;
use crate::source::Source;
use crate::tape::{BLANKS, TapeDraft, parse_move};
use crate::{Format, ReadError, WarningKind, WriteError};

/// Starts the comment in which Nerode names a blank other than JFLAP's own.
const BLANK_COMMENT: &str = " blank: ";

/// What a rule reads or writes.
enum Field {
    One(Letter),
    AllBut(Option<Letter>),
}

pub(super) fn read_machine<'a>(
    source: &mut Source<'_>,
    root: Node<'a, 'a>,
) -> Result<TuringMachine, ReadError> {
    refuse_extensions(source, root)?;
    let graph = Graph::read(source, root)?;
    let comments = root
        .children()
        .filter(Node::is_comment)
        .filter_map(|node| node.text());
    let named = comments
        .filter_map(|text| text.strip_prefix(BLANK_COMMENT))
        .next_back();
    let blank = Letter::new(&crate::escape::unescape(named.map_or(BLANKS[0], str::trim)));
    let mut draft = TapeDraft::new(blank.clone());
    let states: Vec<_> = graph
        .states
        .iter()
        .map(|s| draft.builder.add_state(&*s.name))
        .collect();
    draft.builder.set_initial(states[graph.initial.index()]);
    for (_, &state) in graph
        .states
        .iter()
        .zip(&states)
        .filter(|(state, _)| state.is_final())
    {
        draft.builder.set_accepting(state);
    }

    let (mut rules, mut letters) = (Vec::new(), IndexSet::from([blank.clone()]));
    for &(from, node, to) in &graph.transitions {
        let [read, write] =
            ["read", "write"].map(|tag| parse_field(source, field(node, tag), &blank));
        let (read, write) = (read?, write?);
        for field in [&read, &write] {
            if let Field::One(letter) | Field::AllBut(Some(letter)) = field {
                letters.insert(letter.clone());
            }
        }
        rules.push((from, read, write, node, to));
    }
    // A rule for one letter goes before a rule for many.
    rules.sort_by_key(|(_, read, ..)| matches!(read, Field::AllBut(_)));
    let mut taken = HashSet::new();
    for (from, read, write, node, to) in rules {
        let (at, (movement, move_at)) = (place(node), field(node, "move"));
        let movement = parse_move(source, movement.trim(), move_at)?;
        let reads = match read {
            Field::One(letter) => {
                if !taken.insert((from, letter.clone())) && graph.states[from.index()].is_final() {
                    let message =
                        "this rule conflicts with another, but the machine stops before either";
                    source.warn(WarningKind::Ignored, at, message);
                    continue;
                }
                vec![letter]
            }
            Field::AllBut(except) => {
                let message = "this rule is taken to read only letters that some rule names";
                source.warn(WarningKind::Assumed, at, message);
                let is_free = |l: &&Letter| {
                    except.as_ref() != Some(l) && !taken.contains(&(from, (*l).clone()))
                };
                letters.iter().filter(is_free).cloned().collect()
            }
        };
        source.hold(reads.len() * 2 * size_of::<Rule>())?;
        for read in reads {
            let write = match &write {
                Field::One(letter) => letter.clone(),
                Field::AllBut(None) => read.clone(),
                Field::AllBut(Some(_)) => return Err(source.error(at, "a rule cannot write `!`")),
            };
            let (state, next) = (states[from.index()], states[to.index()]);
            draft.add_rule(
                Rule {
                    state,
                    read,
                    write,
                    movement,
                    next,
                },
                at,
            );
        }
    }
    draft.finish(source, place(root))
}

fn refuse_extensions(source: &Source<'_>, root: Node<'_, '_>) -> Result<(), ReadError> {
    let (tapes, at) = field(root, "tapes");
    if !matches!(tapes.trim(), "" | "1") {
        let cause = format!(
            "this machine has {} tapes, and only one can be read",
            Shown(tapes)
        );
        return Err(source.error(at, cause));
    }
    let parts = child(root, "automaton").unwrap_or(root).children();
    let mut inner = parts.flat_map(|part| part.children());
    match inner.find(|node| node.has_tag_name("block") || node.has_tag_name("state")) {
        Some(block) => Err(source.error(place(block), "building blocks cannot be read")),
        None => Ok(()),
    }
}

fn parse_field(
    source: &Source<'_>,
    (text, at): (&str, usize),
    blank: &Letter,
) -> Result<Field, ReadError> {
    let letter = |text: &str| match Letter::new(text) {
        _ if text.is_empty() || text == BLANKS[0] => Ok(blank.clone()),
        Letter::Token(_) => {
            let cause = format!("expected one character, `~` or `!x`, found {}", Shown(text));
            Err(source.error(at, cause))
        }
        letter => Ok(letter),
    };
    match text.strip_prefix('!') {
        Some(except) => Ok(Field::AllBut(Some(letter(except)?))),
        None if text == "~" => Ok(Field::AllBut(None)),
        None => letter(text).map(Field::One),
    }
}

pub(super) fn write_machine(
    machine: &TuringMachine,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let spell = |letter: &Letter| match letter {
        _ if letter == machine.blank() => Ok(String::new()),
        Letter::Char('~' | '!' | '□') | Letter::Token(_) => Err(Format::Jflap.cannot_hold(
            format!("the letter {} on a tape", Shown(&letter.to_string())),
        )),
        Letter::Char(c) => check(&c.to_string()).map(|()| c.to_string()),
    };
    let mut successors = vec![Vec::new(); machine.states().len()];
    let mut fields = Vec::new();
    for rule in machine.rules() {
        successors[rule.state.index()].push(rule.next.index());
        fields.push([
            spell(&rule.read)?,
            spell(&rule.write)?,
            rule.movement.to_string(),
        ]);
    }
    (machine.states()).try_for_each(|state| check(machine.state_name(state)))?;
    let start = machine.initial_state();
    let places = lay_out(successors.len(), start.index(), |state, to| {
        to.append(&mut successors[state])
    });

    put_structure(sink, "turing", |sink| {
        let blank = machine.blank().to_string();
        if blank != BLANKS[0] {
            sink.put([
                "\t<!--",
                BLANK_COMMENT,
                &crate::escape::escape(&blank, |_, c| c == '-'),
                " -->\n",
            ])?;
        }
        sink.put(["\t<automaton>\n"])?;
        for (state, place) in machine.states().zip(places) {
            let mut marks = Vec::from_iter((state == start).then_some(("initial", "")));
            marks.extend(machine.is_accepting(state).then_some(("final", "")));
            put_state(
                sink,
                state.index(),
                machine.state_name(state),
                place,
                &marks,
            )?;
        }
        for (rule, [read, write, movement]) in machine.rules().iter().zip(&fields) {
            let fields = [("read", &**read), ("write", write), ("move", movement)];
            put_transition(sink, rule.state.index(), rule.next.index(), &fields)?;
        }
        sink.put(["\t</automaton>\n"])
    })
}
