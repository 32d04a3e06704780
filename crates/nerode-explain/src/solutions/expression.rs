//! Regular expressions within a solution.

use nerode_regex::{Regex, RegexKind, Syntax};
use serde_json::Value;

use super::automaton::check_alphabet;
use super::{EXPRESSION_CAP, Explainer};
use crate::document::{Role, Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Shows the expression that the algorithm starts from.
    pub(super) fn input_expression(
        &self,
        solution: &mut Solution,
        regex: &Regex,
    ) -> Result<(), ExplainError> {
        ExplainError::check("nodes in an expression", regex.size(), EXPRESSION_CAP)?;
        if regex.has_lookaround() {
            return Err(ExplainError::Lookaround);
        }
        check_alphabet(&regex.alphabet())?;
        solution.heading("The expression");
        solution.record("syntax", self.syntax.name());
        solution.record("input", self.expression_data(regex));
        solution.equations([[text!("$E$"), text!("$= {}$", self.expression(regex))]])
    }

    /// Ends the solution with a remark and an expression.
    pub(super) fn result_expression(
        &self,
        mut solution: Solution,
        remark: Text,
        regex: &Regex,
    ) -> Result<Solution, ExplainError> {
        solution.heading("Result");
        solution.say(remark);
        solution.equations([[text!("$L$"), text!("$= {}$", self.expression(regex))]])?;
        let pattern = print(regex, self.syntax);
        if pattern != print(regex, self.notation()) {
            solution.say(text!(
                "As a pattern, that is {}.",
                Text::new(Role::Literal, pattern)
            ));
        }
        solution.record("syntax", self.syntax.name());
        solution.record("result", self.expression_data(regex));
        Ok(solution)
    }

    pub(super) fn expression_data(&self, regex: &Regex) -> Value {
        print(regex, self.syntax).into()
    }

    pub(super) fn expression(&self, regex: &Regex) -> Text {
        self.typeset(&print(regex, self.notation()))
    }

    /// An expression that can stand next to another.
    pub(super) fn factor(&self, regex: &Regex) -> Text {
        let followed = Regex::concat([regex.clone(), Regex::literal("x")]);
        let printed = print(&followed, self.notation());
        self.typeset(printed.strip_suffix('x').unwrap_or(&printed))
    }

    /// `direct | entering (around)* leaving`, with nothing simplified.
    pub(super) fn detour(
        &self,
        direct: Option<&Regex>,
        [entering, leaving]: [&Regex; 2],
        around: Option<&Regex>,
    ) -> Text {
        let around = around.map(|regex| regex.clone().star());
        let path = [Some(entering), around.as_ref(), Some(leaving)];
        let path = Text::join(path.into_iter().flatten().map(|r| self.factor(r)), "$·$");
        let direct = direct.filter(|regex| !matches!(regex.kind(), RegexKind::EmptySet));
        self.union(
            direct
                .map(|regex| self.expression(regex))
                .into_iter()
                .chain([path]),
        )
    }

    /// The terms joined by the sign of union, or `∅` if there is none.
    pub(super) fn union(&self, terms: impl IntoIterator<Item = Text>) -> Text {
        match Vec::from_iter(terms) {
            terms if terms.is_empty() => text!("$∅$"),
            terms if self.syntax == Syntax::Algebraic => Text::join(terms, "$ + $"),
            terms => Text::join(terms, "$ | $"),
        }
    }

    /// The syntax of the steps.
    pub(super) fn notation(&self) -> Syntax {
        match self.syntax {
            Syntax::Algebraic => Syntax::Algebraic,
            _ => Syntax::Textbook,
        }
    }

    /// Tells the operators of a printed expression from its letters.
    pub(super) fn typeset(&self, printed: &str) -> Text {
        let mut text = Text::default();
        // What ends the class, token or count that is open.
        let mut closer = None;
        let mut chars = printed.chars();
        while let Some(c) = chars.next() {
            let role = match (c, closer) {
                ('*', None) => Role::Superscript,
                ('+', None) if self.syntax != Syntax::Algebraic => Role::Superscript,
                ('(' | ')' | '|' | '+' | ' ' | 'ε' | '∅', None) => Role::Notation,
                _ => Role::Literal,
            };
            text.push(role, c);
            match (c, closer) {
                ('\\', _) => chars.next().into_iter().for_each(|c| text.push(role, c)),
                ('[', None) => closer = Some(']'),
                ('<', None) => closer = Some('>'),
                _ if closer == Some(c) => closer = None,
                _ => {}
            }
        }
        text
    }
}

/// The three syntaxes in use print everything but lookaround, which no solution admits.
pub(super) fn print(regex: &Regex, syntax: Syntax) -> String {
    regex.print(syntax).unwrap_or_else(|_| regex.to_string())
}
