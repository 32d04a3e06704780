//! Thompson's construction: an automaton for each subexpression, joined by empty moves.
//!
//! Each fragment has one initial state that no move enters and one accepting state that no move
//! leaves, so fragments combine without interfering. At most two states and four empty moves for
//! each node, in linear time.

use nerode_alphabet::Alphabet;
use nerode_automata::{Limits, Nfa, StateId, Transition};
use nerode_regex::{Regex, RegexKind, Visit};

use crate::leaves::Leaves;
use crate::{ConvertError, counts};

/// Thompson's construction, with the fragment of each subexpression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ThompsonSteps {
    /// The automaton. Its states are numbered from left to right in the expression.
    pub nfa: Nfa,
    /// The fragments, each after its parts. The last is the whole expression's.
    pub fragments: Vec<Fragment>,
}

/// The part of Thompson's automaton that stands for one subexpression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fragment {
    /// The subexpression, with its counts written out.
    pub regex: Regex,
    /// The state at which its words start.
    pub initial: StateId,
    /// The state at which they end.
    pub accepting: StateId,
    /// The fragments of its operands, as indices into [`ThompsonSteps::fragments`].
    pub parts: Vec<usize>,
    /// The moves that it adds to those of its parts.
    pub transitions: Vec<Transition>,
}

/// Returns Thompson's automaton for the words of `regex` over the letters of `alphabet`.
///
/// # Errors
///
/// If `regex` has an anchor or a lookaround, or a limit is reached.
pub fn thompson(regex: &Regex, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa, ConvertError> {
    construct(regex, alphabet, limits, None)
}

/// Returns what [`thompson`] does, with the fragment of each subexpression.
///
/// # Errors
///
/// As [`thompson`].
pub fn thompson_steps(
    regex: &Regex,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<ThompsonSteps, ConvertError> {
    let mut fragments = Vec::new();
    let nfa = construct(regex, alphabet, limits, Some(&mut fragments))?;
    Ok(ThompsonSteps { nfa, fragments })
}

/// A fragment that waits for the operator above it.
#[derive(Clone, Copy)]
struct Ends {
    initial: StateId,
    accepting: StateId,
    number: usize,
}

fn construct(
    regex: &Regex,
    alphabet: &Alphabet,
    limits: &Limits,
    mut fragments: Option<&mut Vec<Fragment>>,
) -> Result<Nfa, ConvertError> {
    if regex.has_lookaround() {
        return Err(ConvertError::Lookaround);
    }
    let mut meter = limits.meter("Thompson's construction");
    let regex = counts::write_out(regex, &mut meter)?;
    let mut leaves = Leaves::of(&regex);
    let (alphabet, symbols) = leaves.symbols(alphabet, &mut meter)?;

    let mut builder = Nfa::builder(alphabet);
    let (mut opened, mut waiting, mut moves) = (Vec::new(), Vec::<Ends>::new(), Vec::new());
    let (mut number, mut recorded_bytes) = (0, 0);
    for visit in regex.walk() {
        let is_concat = |node: &Regex| matches!(node.kind(), RegexKind::Concat(_));
        let node = match visit {
            Visit::Enter(node) => {
                opened.extend((!is_concat(node)).then(|| builder.add_state()));
                continue;
            }
            Visit::Leave(node) => node,
        };
        let first_part = waiting.len() - node.children().len();
        let parts = &waiting[first_part..];
        let (initial, accepting) = match is_concat(node) {
            true => (parts[0].initial, parts[parts.len() - 1].accepting),
            false => (opened.pop().expect("it was entered"), builder.add_state()),
        };
        let ends = Ends {
            initial,
            accepting,
            number,
        };
        match node.kind() {
            RegexKind::Label(_) => moves.extend(symbols[leaves.number(node)].iter().map(
                |&symbol| Transition {
                    source: initial,
                    symbol: Some(symbol),
                    target: accepting,
                },
            )),
            kind => add_empty_moves(kind, ends, parts, &mut moves),
        }
        if let Some(fragments) = &mut fragments {
            recorded_bytes += size_of::<Fragment>() + size_of_val(&moves[..]) + size_of_val(parts);
            fragments.push(Fragment {
                regex: node.clone(),
                initial,
                accepting,
                parts: parts.iter().map(|part| part.number).collect(),
                transitions: moves.clone(),
            });
        }
        builder.extend(moves.drain(..));
        meter.check(
            builder.state_count(),
            builder.memory_usage() + recorded_bytes,
        )?;
        waiting.truncate(first_part);
        waiting.push(ends);
        number += 1;
    }
    builder
        .set_initial(waiting[0].initial)
        .set_final(waiting[0].accepting);
    Ok(builder.build().expect("every state was added"))
}

/// The rule of each operator.
fn add_empty_moves(kind: &RegexKind, whole: Ends, parts: &[Ends], moves: &mut Vec<Transition>) {
    let mut join = |source, target| {
        moves.push(Transition {
            source,
            symbol: None,
            target,
        });
    };
    if let RegexKind::Concat(_) = kind {
        return parts
            .windows(2)
            .for_each(|pair| join(pair[0].accepting, pair[1].initial));
    }
    for part in parts {
        join(whole.initial, part.initial);
        join(part.accepting, whole.accepting);
    }
    if let RegexKind::Star(_) | RegexKind::Plus(_) = kind {
        join(parts[0].accepting, parts[0].initial);
    }
    if let RegexKind::Star(_) | RegexKind::Optional(_) | RegexKind::EmptyWord = kind {
        join(whole.initial, whole.accepting);
    }
}
