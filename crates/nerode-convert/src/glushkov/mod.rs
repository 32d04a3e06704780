//! Glushkov's automaton, by the method of Berry and Sethi.
//!
//! Numbering the letters of an expression makes it linear, and the language of a linear expression
//! is fixed by its first letters, its last letters and the pairs that may be neighbours. The
//! automaton has a state for each position and one to start from, and no empty move. The cost is
//! that of its transitions, of which there can be quadratically many.

mod follow;

use nerode_alphabet::{Alphabet, Label, Letter};
use nerode_automata::{Limits, Nfa, StateId};
use nerode_regex::{Regex, RegexKind, Visit};
use rustc_hash::FxHashMap;

use crate::leaves::Leaves;
use crate::{ConvertError, counts};
use follow::Sets;

/// Glushkov's construction, with its sets. They hold indices into `positions`, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GlushkovSteps {
    /// The automaton. State 0, called `i`, is initial, and position `p` is state `p + 1`.
    pub nfa: Nfa,
    /// The expression with its counts written out, and the name of its position for each letter.
    pub linearized: Regex,
    /// The occurrences of letters, from left to right.
    pub positions: Vec<Position>,
    /// Whether the language has the empty word.
    pub nullable: bool,
    /// The positions at which a word can start.
    pub first: Vec<usize>,
    /// The positions at which a word can end.
    pub last: Vec<usize>,
    /// For each position, those that can come next.
    pub follow: Vec<Vec<usize>>,
}

/// One occurrence of a letter or a class in an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The letter or the class.
    pub label: Label,
    /// The label and the occurrence, as in `a1` or `0_2`. A long class is called `class`.
    pub name: String,
    /// Which of the positions named after this label it is, from 1.
    pub occurrence: usize,
}

/// Returns Glushkov's automaton for the words of `regex` over the letters of `alphabet`. Its
/// states are named after the positions.
///
/// # Errors
///
/// If `regex` has an anchor or a lookaround, or a limit is reached.
pub fn glushkov(regex: &Regex, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa, ConvertError> {
    Ok(construct(regex, alphabet, limits)?.nfa)
}

/// Returns what [`glushkov`] does, with the linear expression and its sets.
///
/// ```
/// use nerode_automata::Limits;
/// use nerode_regex::Regex;
///
/// let regex: Regex = "(a|b)*b".parse()?;
/// let steps = nerode_convert::glushkov_steps(&regex, &regex.alphabet(), &Limits::default())?;
/// let first: Vec<&str> = steps.first.iter().map(|&p| steps.positions[p].name.as_str()).collect();
/// assert_eq!(first, ["a1", "b1", "b2"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As [`glushkov`].
pub fn glushkov_steps(
    regex: &Regex,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<GlushkovSteps, ConvertError> {
    let built = construct(regex, alphabet, limits)?;
    let mut meter = limits.meter(STAGE);
    let (mut positions, mut waiting, mut bytes) = (Vec::new(), Vec::new(), 0);
    for visit in built.regex.walk() {
        let Visit::Leave(node) = visit else { continue };
        let linear = match node.kind() {
            RegexKind::Label(label) => {
                let name = built.nfa.state_name(state_of(positions.len())).into_owned();
                let leaf = Regex::label(Letter::new(&name));
                if let Label::Chars(set) = label {
                    bytes += size_of_val(set.ranges());
                }
                meter.check(positions.len(), bytes)?;
                positions.push(Position {
                    label: label.clone(),
                    name,
                    occurrence: built.occurrences[positions.len()],
                });
                leaf
            }
            _ => node.with_children(waiting.drain(waiting.len() - node.children().len()..)),
        };
        waiting.push(linear);
    }
    Ok(GlushkovSteps {
        nfa: built.nfa,
        linearized: waiting.remove(0),
        positions,
        nullable: regex.is_nullable(),
        first: built.sets.first,
        last: built.sets.last,
        follow: built.sets.follow,
    })
}

const STAGE: &str = "Glushkov's construction";

struct Construction {
    /// The expression with its counts written out.
    regex: Regex,
    occurrences: Vec<usize>,
    sets: Sets,
    nfa: Nfa,
}

fn construct(
    regex: &Regex,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Construction, ConvertError> {
    if regex.has_lookaround() {
        return Err(ConvertError::Lookaround);
    }
    let mut meter = limits.meter(STAGE);
    let regex = counts::write_out(regex, &mut meter)?;
    let mut leaves = Leaves::of(&regex);
    let (alphabet, symbols) = leaves.symbols(alphabet, &mut meter)?;
    let sets = Sets::of(&regex, &mut meter)?;

    let mut builder = Nfa::builder(alphabet);
    let initial = builder.add_named_state("i");
    let (mut reads, mut occurrences, mut names) = (Vec::new(), Vec::new(), Names::default());
    for visit in regex.walk() {
        if let Visit::Enter(node) = visit
            && let RegexKind::Label(label) = node.kind()
        {
            let (name, occurrence) = names.next(node, label);
            builder.add_named_state(name);
            occurrences.push(occurrence);
            reads.push(&symbols[leaves.number(node)]);
        }
    }
    builder.set_initial(initial);
    let finals = sets.last.iter().map(|&position| state_of(position));
    for state in finals.chain(regex.is_nullable().then_some(initial)) {
        builder.set_final(state);
    }
    for (source, next) in [&sets.first].into_iter().chain(&sets.follow).enumerate() {
        for &position in next {
            for &symbol in reads[position] {
                builder.add_transition(StateId::new(source), symbol, state_of(position));
            }
            meter.check(builder.state_count(), builder.memory_usage() + sets.bytes())?;
        }
    }
    Ok(Construction {
        nfa: builder.build().expect("every state was added"),
        regex,
        occurrences,
        sets,
    })
}

fn state_of(position: usize) -> StateId {
    StateId::new(position + 1)
}

/// Names positions by their labels, and counts the occurrences of each name.
#[derive(Default)]
struct Names<'a> {
    stems: FxHashMap<&'a Regex, String>,
    counts: FxHashMap<String, usize>,
}

impl<'a> Names<'a> {
    fn next(&mut self, leaf: &'a Regex, label: &Label) -> (String, usize) {
        const LONG: usize = 24;
        let stem = self.stems.entry(leaf).or_insert_with(|| {
            let stem = match label.len() {
                1 => label.to_string(),
                _ => Some(leaf.to_string())
                    .filter(|text| text.len() < LONG)
                    .unwrap_or("class".into()),
            };
            // The number has to stand apart from the label.
            match stem.is_empty() || stem.ends_with(|c: char| c.is_ascii_digit()) {
                true => stem + "_",
                false => stem,
            }
        });
        let count = self.counts.entry(stem.clone()).or_default();
        *count += 1;
        (format!("{stem}{count}"), *count)
    }
}
