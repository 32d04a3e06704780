//! Operands: patterns and files, and how they are loaded.

use std::convert::Infallible;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use nerode::alphabet::Label;
use nerode::formats::{Content, mata};
use nerode::{Alphabet, Language};

use crate::args::Text;
use crate::context::Context;
use crate::failure::Failure;
use crate::file::file_name;
use crate::source::abridge;

/// A pattern, or `@FILE`.
#[derive(Clone, Debug)]
pub(crate) enum Operand {
    Pattern(String),
    /// `-` is standard input.
    File(PathBuf),
}

impl Operand {
    /// Returns what messages call the operand.
    pub(crate) fn name(&self) -> String {
        match self {
            Operand::Pattern(text) => format!("the pattern '{}'", abridge(text, 40)),
            Operand::File(path) => file_name(path),
        }
    }

    /// Returns the file's path, for a command that takes no pattern.
    pub(crate) fn path(&self) -> Result<&Path, Failure> {
        match self {
            Operand::File(path) => Ok(path),
            Operand::Pattern(text) => Err(Failure::input(format!(
                "expected a file, not a pattern; to name a file, write @{}",
                abridge(text, 80)
            ))),
        }
    }
}

impl FromStr for Operand {
    type Err = Infallible;

    fn from_str(argument: &str) -> Result<Operand, Infallible> {
        let text: Text = argument.parse()?;
        Ok(match text.strip_prefix('@') {
            Some(path) if !path.is_empty() => Operand::File(path.into()),
            _ => Operand::Pattern(text.to_string()),
        })
    }
}

impl Context {
    /// Loads an operand of any kind. A pattern is a regex.
    pub(crate) fn content(&self, operand: &Operand) -> Result<Content, Failure> {
        Ok(match operand {
            Operand::Pattern(text) => Content::Regex(self.pattern(text)?),
            Operand::File(path) => {
                if path.to_string_lossy().contains(['[', '(', '+', '*']) && !path.exists() {
                    self.hint("an operand that starts with @ is a file; in a pattern, write [@]");
                }
                self.read(path)?.content
            }
        })
    }

    /// Loads two operands of any kind, so that their letters agree.
    pub(crate) fn content_pair(&self, [a, b]: [&Operand; 2]) -> Result<[Content; 2], Failure> {
        let mut contents = [self.content(a)?, self.content(b)?];
        self.align(&mut contents)?;
        Ok(contents)
    }

    /// Loads an operand that must be a language.
    pub(crate) fn language(&self, operand: &Operand) -> Result<Language, Failure> {
        self.to_language(operand, self.content(operand)?)
    }

    /// Loads two languages, so that their letters agree.
    pub(crate) fn language_pair(&self, [a, b]: [&Operand; 2]) -> Result<[Language; 2], Failure> {
        let [left, right] = self.content_pair([a, b])?;
        Ok([self.to_language(a, left)?, self.to_language(b, right)?])
    }

    /// Loads any number of languages, so that their letters agree.
    pub(crate) fn languages(&self, operands: &[Operand]) -> Result<Vec<Language>, Failure> {
        let contents = operands.iter().map(|operand| self.content(operand));
        let mut contents = contents.collect::<Result<Vec<_>, _>>()?;
        self.align(&mut contents)?;
        let loaded = operands.iter().zip(contents);
        loaded
            .map(|(operand, content)| self.to_language(operand, content))
            .collect()
    }

    /// The letters of a .mata file may be formulas, over variables that another file lacks.
    fn align(&self, contents: &mut [Content]) -> nerode::Result<()> {
        let automata = contents.iter_mut().filter_map(|content| match content {
            Content::Automaton(nfa) => Some(nfa),
            _ => None,
        });
        Ok(mata::align_variables(automata, self.limits())?)
    }

    /// Returns the language of the `content` of `operand`, under the limits and over `--alphabet`.
    pub(crate) fn to_language(
        &self,
        operand: &Operand,
        content: Content,
    ) -> Result<Language, Failure> {
        let language = match (operand, content) {
            (Operand::Pattern(_), Content::Regex(regex)) => {
                Language::from_regex(regex, self.syntax()).with_limits(self.limits().clone())
            }
            (Operand::File(path), Content::Automata(all)) => {
                let (name, count) = (file_name(path), all.len());
                return Err(Failure::input(format!(
                    "{name} holds {count} automata; name one, as in @{}#1",
                    path.display()
                )));
            }
            (_, content) => {
                Language::from_content(content, self.limits()).map_err(|error| match error {
                    nerode::Error::Limit(limit) => limit.into(),
                    error => Failure::input(format!("{}: {error}", operand.name())),
                })?
            }
        };
        let Some(alphabet) = self.options.patterns.to_alphabet() else {
            return Ok(language);
        };
        if let Some(lost) = lost_label(&language, &alphabet) {
            self.warn(format_args!(
                "{} uses {}, which is not in --alphabet and so matches nothing",
                operand.name(),
                abridge(&lost.to_string(), 40)
            ));
        }
        Ok(language.with_alphabet(&alphabet)?)
    }
}

/// A leaf of the language's expression, or a letter of its automaton, that `alphabet` lacks.
fn lost_label<'a>(language: &'a Language, alphabet: &Alphabet) -> Option<&'a Label> {
    let is_lost = |label: &&Label| alphabet.symbols_in(label).is_empty();
    let classes = language.alphabet().labels().iter();
    match language.regex() {
        Some(regex) => regex.labels().into_iter().find(is_lost),
        None => classes.filter(|class| class.len() == 1).find(is_lost),
    }
}
