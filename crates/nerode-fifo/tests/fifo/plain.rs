//! Random small systems, and their meaning written as plainly as possible.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use nerode_automata::{Dfa, Word};
use proptest::collection::vec;
use proptest::prelude::*;

const STATES: usize = 3;
const CHANNELS: usize = 2;
const MESSAGES: [char; 2] = ['a', 'b'];

/// Conditions on the channels, each as an expression and as code.
type Contents = (&'static str, fn(&str, &str) -> bool);
const CONDITIONS: [Contents; 5] = [
    ("#", |x, y| x.is_empty() && y.is_empty()),
    ("b.(a|b)^*.#.(a|b)^*", |x, _| x.starts_with('b')),
    ("(a|b)^*.#.(a|b)^*.a.b", |_, y| y.ends_with("ab")),
    ("a^+.#.(_|b) | b.#.a^+", |x, y| {
        let only_a = |word: &str| !word.is_empty() && !word.contains('b');
        (only_a(x) && ["", "b"].contains(&y)) || (x == "b" && only_a(y))
    }),
    ("((a|b).(a|b))^+.#.b^*", |x, y| {
        !x.is_empty() && x.len() % 2 == 0 && !y.contains('a')
    }),
];

#[derive(Clone, Copy, Debug)]
enum Action {
    Send(usize, char),
    Receive(usize, char),
    Tau,
}

/// A source, an action and a target.
type Transition = (usize, Action, usize);

#[derive(Clone, Debug)]
pub(crate) struct Model {
    /// Each machine's second initial state, which may be 0 again, and its transitions.
    machines: Vec<(usize, Vec<Transition>)>,
    /// Whether channel 0 is lossy.
    lossy: bool,
    /// Each set is a machine, its state, and perhaps an index into `CONDITIONS`.
    bad: Vec<(usize, usize, Option<usize>)>,
}

pub(crate) fn models() -> impl Strategy<Value = Model> {
    let post = || {
        (
            prop_oneof![2 => Just(0), 1 => 0..CHANNELS],
            prop::sample::select(&MESSAGES[..]),
        )
    };
    let action = prop_oneof![
        3 => post().prop_map(|(c, m)| Action::Send(c, m)),
        4 => post().prop_map(|(c, m)| Action::Receive(c, m)),
        1 => Just(Action::Tau),
    ];
    let initial = prop_oneof![5 => Just(0), 1 => Just(1)];
    let machines = vec((initial, vec((0..STATES, action, 0..STATES), 3..7)), 1..3);
    let bad = vec(
        (0..2usize, 1..STATES, prop::option::of(0..CONDITIONS.len())),
        1..3,
    );
    (machines, any::<bool>(), bad).prop_map(|(machines, lossy, mut bad)| {
        bad.iter_mut().for_each(|set| set.0 %= machines.len());
        Model {
            machines,
            lossy,
            bad,
        }
    })
}

/// A run with its receives deleted, and the states in which it ends.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Trace {
    pub(crate) body: Vec<String>,
    pub(crate) states: Vec<usize>,
}

impl Trace {
    /// Reads a word of an invariant.
    pub(crate) fn parse(word: &Word) -> Trace {
        let (states, body): (Vec<String>, _) = word
            .letters()
            .iter()
            .map(ToString::to_string)
            .partition(|l| l.contains('@'));
        let states = states
            .iter()
            .map(|letter| letter.split_once('@').unwrap().1.parse().unwrap());
        Trace {
            body,
            states: states.collect(),
        }
    }

    pub(crate) fn word(&self) -> Word {
        let states = self
            .states
            .iter()
            .enumerate()
            .map(|(machine, state)| format!("m{machine}@{state}"));
        Word::from_tokens(self.body.iter().cloned().chain(states))
    }

    /// The position and the message of each send on `channel` that is still in flight.
    fn in_flight(&self, channel: usize) -> impl Iterator<Item = (usize, char)> {
        let is_wanted =
            move |letter: &str| letter.starts_with(&format!("{channel}!")) && !letter.contains('?');
        let letters = self
            .body
            .iter()
            .enumerate()
            .filter(move |(_, letter)| is_wanted(letter));
        letters.map(|(at, letter)| (at, letter.chars().last().unwrap()))
    }

    pub(crate) fn contents(&self, channel: usize) -> String {
        self.in_flight(channel)
            .map(|(_, message)| message)
            .collect()
    }
}

impl Model {
    pub(crate) fn to_scm(&self) -> String {
        let lossy = if self.lossy { "lossy : 0" } else { "" };
        let mut text =
            format!("scm s : nb_channels = {CHANNELS} ; {lossy} parameters : int a ; int b ;\n");
        for (index, (initial, transitions)) in self.machines.iter().enumerate() {
            writeln!(text, "automaton m{index} : initial : 0 , {initial}").unwrap();
            for state in 0..STATES {
                writeln!(text, "state {state} :").unwrap();
                for (_, action, target) in transitions.iter().filter(|t| t.0 == state) {
                    let action = match action {
                        Action::Send(c, m) => format!(", {c} ! {m}"),
                        Action::Receive(c, m) => format!(", {c} ? {m}"),
                        Action::Tau => String::new(),
                    };
                    writeln!(text, "to {target} : when true {action} ;").unwrap();
                }
            }
        }
        text += "bad_states :\n";
        for (machine, state, condition) in &self.bad {
            let with = condition.map_or(String::new(), |index| {
                format!("with {}", CONDITIONS[index].0)
            });
            writeln!(text, "(automaton m{machine} : in {state} : true {with})").unwrap();
        }
        text
    }

    pub(crate) fn starts(&self) -> BTreeSet<Trace> {
        let mut tuples = vec![Vec::new()];
        for &(other, _) in &self.machines {
            tuples = tuples
                .iter()
                .flat_map(|tuple| [0, other].map(|state| [&tuple[..], &[state]].concat()))
                .collect();
        }
        tuples
            .into_iter()
            .map(|states| Trace {
                body: Vec::new(),
                states,
            })
            .collect()
    }

    pub(crate) fn successors(&self, trace: &Trace) -> Vec<Trace> {
        let mut all = Vec::new();
        for (machine, (_, transitions)) in self.machines.iter().enumerate() {
            for &(_, action, target) in transitions.iter().filter(|t| t.0 == trace.states[machine])
            {
                let mut next = trace.clone();
                next.states[machine] = target;
                let appended = |letter: String| Trace {
                    body: [&next.body[..], &[letter]].concat(),
                    ..next.clone()
                };
                match action {
                    Action::Tau => all.push(appended("tau".into())),
                    Action::Send(c, m) => {
                        all.push(appended(format!("{c}!{m}")));
                        all.extend((self.lossy && c == 0).then(|| appended("tau".into())));
                    }
                    Action::Receive(c, m) => {
                        if let Some((at, _)) =
                            trace.in_flight(c).next().filter(|front| front.1 == m)
                        {
                            next.body[at] = format!("{c}!?{m}");
                            all.push(next);
                        }
                    }
                }
            }
        }
        all
    }

    pub(crate) fn is_bad(&self, trace: &Trace) -> bool {
        self.bad.iter().any(|&(machine, state, condition)| {
            let holds = |index: usize| CONDITIONS[index].1(&trace.contents(0), &trace.contents(1));
            trace.states[machine] == state && condition.is_none_or(holds)
        })
    }

    /// Every real trace whose body has at most `length` letters, with the steps that it takes.
    pub(crate) fn traces(&self, length: usize) -> BTreeMap<Trace, usize> {
        let (mut all, mut level) = (BTreeMap::new(), self.starts());
        for steps in 0..=2 * length {
            all.extend(level.iter().map(|trace| (trace.clone(), steps)));
            let next = level.iter().flat_map(|trace| self.successors(trace));
            level = next.filter(|trace| trace.body.len() <= length).collect();
        }
        all
    }

    /// Every trace, real or not, that `dfa` accepts and whose body has at most `length` letters.
    pub(crate) fn short_traces_of(&self, dfa: &Dfa, length: usize) -> Vec<Trace> {
        let machines = self.machines.len() as u32;
        let tuple = |number: usize| {
            (0..machines)
                .map(|digit| number / STATES.pow(digit) % STATES)
                .collect()
        };
        let (mut all, mut bodies) = (Vec::new(), vec![Vec::<String>::new()]);
        while let Some(body) = bodies.pop() {
            if dfa
                .walk(dfa.initial_state().unwrap(), Word::from_tokens(&body))
                .is_none()
            {
                continue;
            }
            let traces = (0..STATES.pow(machines)).map(|number| Trace {
                body: body.clone(),
                states: tuple(number),
            });
            all.extend(traces.filter(|trace| dfa.accepts(trace.word())));
            if body.len() < length {
                bodies.extend(
                    letters()
                        .into_iter()
                        .map(|letter| [&body[..], &[letter]].concat()),
                );
            }
        }
        all
    }
}

/// Every letter that a body could have.
pub(crate) fn letters() -> Vec<String> {
    let posts =
        (0..CHANNELS).flat_map(|c| MESSAGES.map(|m| [format!("{c}!{m}"), format!("{c}!?{m}")]));
    posts.flatten().chain(["tau".to_owned()]).collect()
}
