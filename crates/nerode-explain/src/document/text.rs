//! Running text: prose with mathematics in it.

use crate::escape::{name_parts, visible};

/// Fills the `{}` of a template with anything that converts to [`Text`]. Between `$` signs the
/// template is mathematics, in which `_` and `^` lower and raise the next character.
macro_rules! text {
    ($template:expr $(, $argument:expr)* $(,)?) => {
        $crate::document::Text::fill($template, vec![$($argument.into()),*])
    };
}
pub(crate) use text;

#[derive(Clone, Debug, Default)]
pub(crate) struct Text(pub(super) Vec<Span>);

#[derive(Clone, Debug)]
pub(super) struct Span {
    pub(super) role: Role,
    pub(super) content: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Prose,
    /// Mathematics of this crate's own: operators, brackets and variables.
    Notation,
    /// The name of a state or a nonterminal. `q0` is set with a subscript.
    Name,
    /// Letters and words, shown exactly as they are.
    Literal,
    Subscript,
    Superscript,
}

impl Text {
    pub(crate) fn new(role: Role, content: impl Into<String>) -> Text {
        let content = content.into();
        Text(vec![Span { role, content }])
    }

    /// A name, which may be built from others, as `{q0,q1}` is.
    pub(crate) fn name(name: &str) -> Text {
        let parts = name_parts(name).into_iter();
        Text::join(parts.map(|part| Text::new(Role::Name, part)), "")
    }

    /// What [`text!`] calls.
    pub(crate) fn fill(template: &str, arguments: Vec<Text>) -> Text {
        debug_assert_eq!(
            template.matches("{}").count(),
            arguments.len(),
            "{template}"
        );
        let (mut text, mut arguments) = (Text::default(), arguments.into_iter());
        let (mut chars, mut role) = (template.chars().peekable(), Role::Prose);
        while let Some(c) = chars.next() {
            match (c, role) {
                ('{', _) if chars.next_if_eq(&'}').is_some() => {
                    text.0.extend(arguments.next().unwrap_or_default().0);
                }
                ('$', Role::Prose) => role = Role::Notation,
                ('$', _) => role = Role::Prose,
                ('_', Role::Notation) => text.push(Role::Subscript, chars.next().unwrap_or(c)),
                ('^', Role::Notation) => text.push(Role::Superscript, chars.next().unwrap_or(c)),
                _ => text.push(role, c),
            }
        }
        text
    }

    /// Puts the template `separator` between `items`.
    pub(crate) fn join(items: impl IntoIterator<Item = Text>, separator: &str) -> Text {
        let (mut text, separator) = (Text::default(), Text::fill(separator, Vec::new()));
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                text.0.extend_from_slice(&separator.0);
            }
            text.0.extend(item.0);
        }
        text
    }

    /// This text as a subscript.
    pub(crate) fn lowered(&self) -> Text {
        let content: String = self.0.iter().map(|span| &*span.content).collect();
        Text::new(Role::Subscript, content)
    }

    pub(crate) fn push(&mut self, role: Role, c: char) {
        match self.0.last_mut() {
            Some(last) if last.role == role => last.content.push(c),
            _ => self.0.extend(Text::new(role, c).0),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|span| span.content.len()).sum()
    }

    /// Splits into stretches of prose and formulas, and says which each is: `true` for a formula.
    pub(super) fn runs(&self) -> impl Iterator<Item = (bool, &[Span])> {
        let is_math = |span: &Span| span.role != Role::Prose;
        let runs = self.0.chunk_by(move |a, b| is_math(a) == is_math(b));
        runs.map(move |run| (is_math(&run[0]), run))
    }

    /// The text with no markup at all.
    pub(crate) fn plain(&self) -> String {
        plain(&self.0)
    }
}

pub(super) fn plain(spans: &[Span]) -> String {
    spans.iter().map(Span::plain).collect()
}

impl Span {
    fn plain(&self) -> String {
        let (mark, from, to) = match self.role {
            Role::Subscript => ('_', "0123456789", "₀₁₂₃₄₅₆₇₈₉"),
            Role::Superscript => ('^', "0123456789*+-in", "⁰¹²³⁴⁵⁶⁷⁸⁹*+⁻ⁱⁿ"),
            _ => return visible(&self.content),
        };
        let small = |c: char| to.chars().nth(from.find(c)?);
        let all_small: Option<String> = self.content.chars().map(small).collect();
        all_small.unwrap_or_else(|| format!("{mark}{}", visible(&self.content)))
    }
}

/// Prose, taken as it is and not as a template.
impl From<&str> for Text {
    fn from(prose: &str) -> Text {
        Text::new(Role::Prose, prose)
    }
}

impl From<usize> for Text {
    fn from(number: usize) -> Text {
        Text::new(Role::Prose, number.to_string())
    }
}

impl From<&Text> for Text {
    fn from(text: &Text) -> Text {
        text.clone()
    }
}
