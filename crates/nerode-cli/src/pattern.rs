//! Patterns in and out, and the hints for those that may not mean what their author thinks.

use std::path::Path;

use nerode::regex::Printer;
use nerode::{Regex, Syntax, Word};

use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::source::{Source, abridge};

impl Context {
    /// Parses a pattern by the global options.
    pub(crate) fn pattern(&self, text: &str) -> Result<Regex, Failure> {
        self.hint_at_other_readings(text);
        let parsed = self.options.patterns.to_parser().parse(text);
        parsed.map_err(|error| {
            let name = "pattern".to_owned();
            let text = text.to_owned();
            let excerpt = Source { name, text }.excerpt(error.span());
            let place = match (excerpt.line, excerpt.column) {
                (1, column) => format!("column {column}"),
                (line, column) => format!("line {line}, column {column}"),
            };
            Failure::input(format!("pattern, {place}: {}", error.kind())).showing(excerpt)
        })
    }

    /// Prints an expression by the global options, so that it can be an operand again.
    pub(crate) fn print_regex(&self, regex: &Regex) -> Result<String, Failure> {
        let printer = Printer::new(self.syntax()).with_ascii(self.options.patterns.ascii);
        let text = printer.print(regex).map_err(nerode::Error::from)?;
        Ok(match text.strip_prefix('@') {
            Some(rest) if self.syntax() != Syntax::Like => format!("[@]{rest}"),
            _ => text,
        })
    }

    /// A witness outside ASCII most often comes of a `\d` that was thought to mean `[0-9]`.
    pub(crate) fn hint_at_ascii(&self, witness: &Word, operands: [&Operand; 2]) {
        let has_class = |operand: &Operand| {
            let classes = [r"\d", r"\w", r"\s", r"\b", r"\D", r"\W", r"\S", r"\B"];
            matches!(operand, Operand::Pattern(text)
                if text.is_ascii() && classes.iter().any(|class| text.contains(class)))
        };
        let is_unicode = self.syntax() == Syntax::Regex && !self.options.patterns.ascii;
        if is_unicode && operands.into_iter().any(has_class) && !witness.to_string().is_ascii() {
            self.hint(r"\d, \w, \s and \b cover all of Unicode; --ascii keeps them to ASCII");
        }
    }

    fn hint_at_other_readings(&self, text: &str) {
        let shown = abridge(text, 60);
        if Path::new(text).is_file() {
            self.hint(format_args!(
                "'{shown}' is read as a pattern; to read the file of that name, write @{shown}"
            ));
        }
        let is_sum = |five: &[u8]| matches!(five, [b'(', _, b'+', _, b')']);
        let adds = text.contains(" + ")
            || (self.syntax() == Syntax::Textbook && text.as_bytes().windows(5).any(is_sum));
        match self.syntax() {
            Syntax::Regex | Syntax::Textbook if adds => self.hint(format_args!(
                "in '{shown}', + means one or more; in a textbook's notation where it is union, \
                 use --syntax algebraic"
            )),
            Syntax::Regex if text.contains(['ε', '∅', '∪']) => self.hint(format_args!(
                "in '{shown}', ε, ∅ and ∪ are plain characters; for their usual meanings, use \
                 --syntax textbook"
            )),
            Syntax::Regex if text.contains(r"\<") || text.contains(r"\>") => self.hint(
                r"\< and \> are plain characters; for the edges of a word, write \b{start} and \b{end}",
            ),
            _ => {}
        }
    }
}
