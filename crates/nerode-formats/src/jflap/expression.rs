//! JFLAP's regular expressions: `+` is union, `*` the star, `!` the empty word and `ø` the empty
//! set. There are no escapes, so every other character is itself.

use nerode_alphabet::Letter;
use nerode_regex::{Regex, RegexKind};
use roxmltree::Node;

use super::labels::warn_doubtful;
use super::xml::{check, child, field, place, put_field, put_structure};
use crate::error::Shown;
use crate::letters::{MAX_SPELLED, spell_out};
use crate::sink::Sink;
use crate::source::Source;
use crate::{Format, LabelReading, ReadError, WriteError};

const OPERATORS: &str = "()+*!λεø";

/// Counts must be written out, so a short expression can stand for any amount of text.
const MAX_WRITTEN: usize = 1 << 22;

/// A pair of parentheses that is open, or the whole expression.
#[derive(Default)]
struct Group {
    alternatives: Vec<Regex>,
    factors: Vec<Regex>,
}

impl Group {
    fn end_alternative(&mut self) -> Option<()> {
        let factors = Some(std::mem::take(&mut self.factors)).filter(|f| !f.is_empty())?;
        self.alternatives.push(Regex::concat(factors));
        Some(())
    }

    fn close(mut self) -> Option<Regex> {
        if !self.alternatives.is_empty() || !self.factors.is_empty() {
            self.end_alternative()?;
            return Some(Regex::union(self.alternatives));
        }
        Some(Regex::empty_word())
    }
}

pub(super) fn read_expression(
    source: &mut Source<'_>,
    root: Node<'_, '_>,
    reading: LabelReading,
) -> Result<Regex, ReadError> {
    if child(root, "expression").is_none() {
        return Err(source.error(place(root), "there is no `<expression>`"));
    }
    let (text, at) = field(root, "expression");
    source.hold(text.len().saturating_mul(128))?;
    let is_intended = reading == LabelReading::Intended;
    for (sign, look) in [("|", "a choice"), (" ", "spacing"), ("∅", "the empty set")] {
        if !is_intended && text.contains(sign) {
            warn_doubtful(source, at, sign, look, "an ordinary character");
        }
    }
    let (mut group, mut outer) = (Group::default(), Vec::new());
    let fault = |index: usize, cause: &str| {
        source.error(
            at,
            format!("{cause} at character {} of {}", index + 1, Shown(text)),
        )
    };
    for (index, c) in text.chars().enumerate() {
        let no_operand = || fault(index, "an operand is missing");
        let c = match c {
            '|' if is_intended => '+',
            '∅' if is_intended => 'ø',
            _ if is_intended && c.is_whitespace() => continue,
            _ => c,
        };
        let factor = match c {
            '(' => {
                outer.push((index, std::mem::take(&mut group)));
                continue;
            }
            '+' => {
                group.end_alternative().ok_or_else(no_operand)?;
                continue;
            }
            ')' => {
                let (_, around) = outer
                    .pop()
                    .ok_or_else(|| fault(index, "`)` closes nothing"))?;
                std::mem::replace(&mut group, around)
                    .close()
                    .ok_or_else(no_operand)?
            }
            '*' => group.factors.pop().ok_or_else(no_operand)?.star(),
            '!' | 'λ' | 'ε' => Regex::empty_word(),
            'ø' => Regex::empty_set(),
            _ => Regex::label(c),
        };
        group.factors.push(factor);
    }
    match outer.pop() {
        Some((index, _)) => Err(fault(index, "`(` is not closed")),
        None => group
            .close()
            .ok_or_else(|| fault(text.chars().count(), "an operand is missing")),
    }
}

/// How tightly the place of a part binds it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Star,
}

/// What is still to be written. The stack has the last of it at the bottom.
#[derive(Clone, Copy)]
enum Task<'a> {
    Text(&'static str),
    Part(&'a Regex, Binding),
    /// So many copies of a part.
    Copies(&'a Regex, u32),
    /// So many copies of `(part+!)`.
    Options(&'a Regex, u32),
}

pub(super) fn write_expression(regex: &Regex, sink: &mut Sink<'_>) -> Result<(), WriteError> {
    if written_size(regex) > MAX_WRITTEN {
        let what = format!(
            "an expression of over {MAX_WRITTEN} parts with its counts and classes written out"
        );
        return Err(Format::Jflap.cannot_hold(what));
    }
    let (mut text, mut tasks) = (String::new(), vec![Task::Part(regex, Binding::Union)]);
    while let Some(task) = tasks.pop() {
        let next = match task {
            Task::Text(piece) => {
                text.push_str(piece);
                continue;
            }
            Task::Copies(_, 0) | Task::Options(_, 0) => continue,
            Task::Copies(part, n) => {
                vec![Task::Part(part, Binding::Concat), Task::Copies(part, n - 1)]
            }
            Task::Options(part, n) => {
                let inner = Task::Part(part, Binding::Union);
                vec![
                    Task::Text("("),
                    inner,
                    Task::Text("+!)"),
                    Task::Options(part, n - 1),
                ]
            }
            Task::Part(part, binding) => expand(part, binding, &mut text)?,
        };
        tasks.extend(next.into_iter().rev());
    }
    check(&text)?;
    put_structure(sink, "re", |sink| put_field(sink, 1, "expression", &text))
}

/// The nodes and letters of `regex` with its counts and classes written out.
fn written_size(regex: &Regex) -> usize {
    regex.fold(|node, parts: &[usize]| {
        let inner = parts.iter().fold(1, |sum, &part| part.saturating_add(sum));
        match node.kind() {
            RegexKind::Label(label) => label.len().min(MAX_SPELLED),
            RegexKind::Plus(_) => inner.saturating_mul(2),
            RegexKind::Repeat { min, max, .. } => {
                inner.saturating_mul(max.unwrap_or(min.saturating_add(1)).max(1) as usize)
            }
            _ => inner,
        }
    })
}

/// Writes the start of `part`, and returns the tasks that write the rest.
fn expand<'a>(
    part: &'a Regex,
    binding: Binding,
    text: &mut String,
) -> Result<Vec<Task<'a>>, WriteError> {
    let repeat = |inner, min, max: Option<u32>| match max {
        // JFLAP allows the empty word in a concatenation only inside parentheses.
        Some(0) => (Binding::Union, vec![Task::Text("!")]),
        Some(max) => (
            Binding::Concat,
            vec![Task::Copies(inner, min), Task::Options(inner, max - min)],
        ),
        None => {
            let star = vec![
                Task::Copies(inner, min),
                Task::Part(inner, Binding::Star),
                Task::Text("*"),
            ];
            (Binding::Concat, star)
        }
    };
    let mut letters = String::new();
    let (own, mut tasks) = match part.kind() {
        RegexKind::EmptySet => (Binding::Star, vec![Task::Text("ø")]),
        RegexKind::EmptyWord => repeat(part, 0, Some(0)),
        RegexKind::Label(label) => {
            for letter in spell_out(label, Format::Jflap)? {
                letters.extend(
                    (!letters.is_empty())
                        .then_some('+')
                        .into_iter()
                        .chain([plain(&letter)?]),
                );
            }
            (
                if label.len() == 1 {
                    Binding::Star
                } else {
                    Binding::Union
                },
                Vec::new(),
            )
        }
        RegexKind::Concat(parts) => (
            Binding::Concat,
            parts
                .iter()
                .map(|part| Task::Part(part, Binding::Concat))
                .collect(),
        ),
        RegexKind::Union(parts) => {
            let tasks = parts
                .iter()
                .flat_map(|part| [Task::Text("+"), Task::Part(part, Binding::Union)]);
            (Binding::Union, tasks.skip(1).collect())
        }
        RegexKind::Star(inner) => repeat(inner, 0, None),
        RegexKind::Plus(inner) => repeat(inner, 1, None),
        RegexKind::Optional(inner) => repeat(inner, 0, Some(1)),
        RegexKind::Repeat { inner, min, max } => repeat(inner, *min, *max),
        RegexKind::Look(_) => return Err(Format::Jflap.cannot_hold("an anchor or lookaround")),
    };
    if own < binding {
        text.push('(');
        tasks.push(Task::Text(")"));
    }
    text.push_str(&letters);
    Ok(tasks)
}

fn plain(letter: &Letter) -> Result<char, WriteError> {
    let refusal = || format!("the letter {} in an expression", Shown(&letter.to_string()));
    (letter.as_char().filter(|&c| !OPERATORS.contains(c)))
        .ok_or_else(|| Format::Jflap.cannot_hold(refusal()))
}
