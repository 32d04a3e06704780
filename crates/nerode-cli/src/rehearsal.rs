//! Trying the output before the work, so that a bad `-o` or `--format` costs none of it.
//!
//! Only the writers know which format holds what, so each is shown a tiny result of the right kind.

use std::io;

use nerode::automata::machine::{Mealy, Moore};
use nerode::{Alphabet, Language};

use crate::artifact::{Artifact, OutputArgs};
use crate::context::Context;
use crate::failure::Failure;
use crate::output::check_writable;
use crate::via::Form;

/// The kind of thing that a command is going to write.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Expected {
    Language(Form),
    Mealy,
    Moore,
}

impl Expected {
    /// Also stands for a result that may yet be a machine, as every format for those holds a DFA.
    pub(crate) const DFA: Expected = Expected::Language(Form::Dfa);
}

impl Context {
    /// Fails if `args` name a place that cannot be written, or a format that cannot hold `expected`.
    pub(crate) fn rehearse(&self, args: &OutputArgs, expected: Expected) -> Result<(), Failure> {
        if args.is_default() {
            return Ok(());
        }
        check_writable(args.file())?;
        let write = |specimen: Artifact| match args.format_for(specimen)? {
            Some(format) if !self.json() || args.file().is_some() || !format.is_json() => {
                self.write(specimen, Some(format), &mut io::sink())
            }
            _ => Ok(()),
        };
        let (language, letters) = ("a".parse::<Language>()?, Alphabet::from_chars("a"));
        let language = language.with_alphabet(&letters)?;
        match expected {
            Expected::Language(Form::Nfa | Form::Dfa) => write(Artifact::Dfa(language.dfa()?)),
            Expected::Language(Form::Regex) => write(Artifact::Regex(&language.to_regex()?)),
            Expected::Language(Form::Grammar) => write(Artifact::Grammar(&language.to_grammar()?)),
            Expected::Mealy => {
                let mut mealy = Mealy::builder(letters);
                mealy.add_state();
                write(Artifact::Mealy(&mealy.build().expect("it has a state")))
            }
            Expected::Moore => {
                let mut moore = Moore::builder(letters);
                moore.add_state("b".to_owned());
                write(Artifact::Moore(&moore.build().expect("it has a state")))
            }
        }
    }
}
