//! Bringing the operands into the form that an algorithm starts from, and calling it.

use nerode::automata::{BooleanOp, StateId};
use nerode::convert::grammar::Linearity;
use nerode::explain::{ExplainError, Explainer, Solution};
use nerode::formats::Content;
use nerode::{Alphabet, Dfa, Language, Nfa, Regex, Word};

use super::{Algorithm, Args};
use crate::context::Context;
use crate::failure::Failure;
use crate::operand::Operand;
use crate::source::abridge;
use crate::word;

pub(super) fn solve(args: &Args, cx: &Context) -> Result<Solution, Failure> {
    let explainer = Explainer::new().with_limits(cx.limits().clone());
    let job = Job {
        args,
        cx,
        explainer: explainer.with_syntax(cx.syntax()),
    };
    let first = &args.operands[0];
    if let Some(second) = args.operands.get(1) {
        let [left, right] = cx.content_pair([first, second])?;
        return job.of_two(&job.input(first, left)?, &job.input(second, right)?);
    }
    match cx.content(first)? {
        Content::Turing(machine) if args.algorithm == Algorithm::Run => {
            let word = job.required_word(machine.alphabet())?;
            Ok(job.explainer.turing(&machine, &word)?)
        }
        content => job.of_one(&job.input(first, content)?),
    }
}

struct Job<'a> {
    args: &'a Args,
    cx: &'a Context,
    explainer: Explainer,
}

struct Input {
    /// What messages call it.
    name: String,
    language: Language,
}

impl Job<'_> {
    fn of_one(&self, input: &Input) -> Result<Solution, Failure> {
        let (explainer, alphabet) = (&self.explainer, input.language.alphabet());
        let word = self.word(alphabet)?;
        let (nfa, dfa) = (|| self.nfa(input), || self.dfa(input));
        let regex = || self.regex(input);
        Ok(match self.args.algorithm {
            Algorithm::Run => explainer.run(nfa()?, &self.required_word(alphabet)?),
            Algorithm::EpsilonClosure => explainer.epsilon_closure(&self.with_empty_moves(input)?),
            Algorithm::EpsilonRemoval => explainer.epsilon_removal(&self.with_empty_moves(input)?),
            Algorithm::Subset => explainer.subset_construction(nfa()?),
            Algorithm::Completion => explainer.completion(dfa()?),
            Algorithm::Trim => explainer.trim(nfa()?),
            Algorithm::Standardization => explainer.standardization(nfa()?),
            Algorithm::Complement => explainer.complement(nfa()?),
            Algorithm::Thompson => explainer.thompson(regex()?, alphabet),
            Algorithm::Glushkov => explainer.glushkov(regex()?, alphabet),
            Algorithm::Derivatives => explainer.derivatives(regex()?, alphabet),
            Algorithm::Antimirov => explainer.antimirov(regex()?, alphabet),
            Algorithm::Elimination => explainer.elimination(nfa()?, &self.order(nfa()?)?),
            Algorithm::McnaughtonYamada => explainer.mcnaughton_yamada(nfa()?),
            Algorithm::Arden => explainer.arden(nfa()?),
            Algorithm::Local => explainer.locality(nfa()?),
            Algorithm::Normalization => match input.language.grammar() {
                Some(grammar) => explainer.normalization(grammar),
                None => return Err(self.wrong_kind(input, "a grammar", "grammar")),
            },
            Algorithm::Grammar => match (input.language.grammar(), self.args.left_linear) {
                (_, true) => explainer.automaton_to_grammar(nfa()?, Linearity::Left),
                (None, false) => explainer.automaton_to_grammar(nfa()?, Linearity::Right),
                (Some(grammar), false) => explainer.grammar_to_automaton(grammar),
            },
            Algorithm::Moore => explainer.moore(dfa()?),
            Algorithm::Hopcroft => {
                self.cx.note(
                    "Hopcroft's method makes Moore's splits in a cheaper order, and ends in the \
                     same classes; these are Moore's rounds",
                );
                explainer.moore(dfa()?)
            }
            Algorithm::TableFilling => explainer.table_filling(dfa()?),
            Algorithm::Brzozowski => explainer.brzozowski(nfa()?),
            Algorithm::MyhillNerode => explainer.myhill_nerode(dfa()?, word.as_ref()),
            Algorithm::Pumping => explainer.pumping(dfa()?, word.as_ref()),
            Algorithm::Lstar => explainer.lstar(dfa()?),
            Algorithm::Product
            | Algorithm::Union
            | Algorithm::Difference
            | Algorithm::Equivalence => {
                unreachable!("the number of operands has been checked")
            }
        }?)
    }

    fn of_two(&self, left: &Input, right: &Input) -> Result<Solution, Failure> {
        let (explainer, left, right) = (&self.explainer, self.dfa(left)?, self.dfa(right)?);
        Ok(match self.args.algorithm {
            Algorithm::Product => explainer.product(left, right, BooleanOp::Intersection),
            Algorithm::Union => explainer.product(left, right, BooleanOp::Union),
            Algorithm::Difference => explainer.product(left, right, BooleanOp::Difference),
            Algorithm::Equivalence => explainer.equivalence(left, right),
            Algorithm::TableFilling => explainer.table_equivalence(left, right),
            _ => unreachable!("the number of operands has been checked"),
        }?)
    }

    /// Where the answer is the same, an expression is taken over its own letters. That spares
    /// every table a column for the rest of Unicode.
    fn input(&self, operand: &Operand, content: Content) -> Result<Input, Failure> {
        let mut language = self.cx.to_language(operand, content)?;
        let is_given = self.cx.options.patterns.alphabet.is_some();
        if let Some(regex) = language.regex()
            && !(is_given || self.args.algorithm.depends_on_alphabet())
        {
            language = language.with_alphabet(&regex.alphabet())?;
        }
        Ok(Input {
            name: operand.name(),
            language: language.with_limits(self.explainer.limits().clone()),
        })
    }

    fn nfa<'a>(&self, input: &'a Input) -> Result<&'a Nfa, Failure> {
        input.language.nfa().map_err(too_large)
    }

    /// Thompson's automaton for an expression, whose usual one has no empty move to explain.
    fn with_empty_moves(&self, input: &Input) -> Result<Nfa, Failure> {
        let (alphabet, limits) = (input.language.alphabet(), self.explainer.limits());
        Ok(match input.language.regex() {
            Some(regex) => {
                nerode::convert::thompson(regex, alphabet, limits).map_err(ExplainError::from)?
            }
            None => self.nfa(input)?.clone(),
        })
    }

    fn dfa<'a>(&self, input: &'a Input) -> Result<&'a Dfa, Failure> {
        let dfa = input.language.dfa().map_err(too_large)?;
        if input.language.regex().is_none() && !self.nfa(input)?.is_deterministic() {
            self.cx.note(format_args!(
                "{} is not deterministic, so this starts from its subset automaton; nerode explain \
                 subset shows that step",
                input.name
            ));
        }
        Ok(dfa)
    }

    fn regex<'a>(&self, input: &'a Input) -> Result<&'a Regex, Failure> {
        (input.language.regex()).ok_or_else(|| self.wrong_kind(input, "an expression", "regex"))
    }

    fn wrong_kind(&self, input: &Input, needed: &str, target: &str) -> Failure {
        Failure::input(format!(
            "{} starts from {needed}, and {} is not one; nerode convert --to {target} makes one",
            self.args.algorithm.name(),
            input.name
        ))
    }

    fn word(&self, alphabet: &Alphabet) -> Result<Option<Word>, Failure> {
        let parse = |text| word::parse(text, alphabet);
        self.args.word.as_deref().map(parse).transpose()
    }

    fn required_word(&self, alphabet: &Alphabet) -> Result<Word, Failure> {
        let missing = || Failure::input("a run needs a word; give it with --word");
        self.word(alphabet)?.ok_or_else(missing)
    }

    /// The states of `--order`. A value that is one state's whole name is not split.
    fn order(&self, nfa: &Nfa) -> Result<Vec<StateId>, Failure> {
        let mut order = Vec::new();
        for value in &self.args.order {
            let names: Vec<&str> = match nfa.state_named(value) {
                Some(_) => vec![value],
                None if value.contains(',') => value.split(',').map(str::trim).collect(),
                None => value.split_whitespace().collect(),
            };
            for name in names {
                let refuse =
                    |why| Failure::input(format!("--order: {:?} {why}", abridge(name, 60)));
                let state = nfa
                    .state_named(name)
                    .ok_or_else(|| refuse("is not a state"))?;
                if order.contains(&state) {
                    return Err(refuse("is given twice"));
                }
                order.push(state);
            }
        }
        Ok(order)
    }
}

/// Inputs are built under the explainer's limits, which no option raises.
fn too_large(error: nerode::Error) -> Failure {
    match error {
        nerode::Error::Limit(limit) => ExplainError::from(limit).into(),
        error => error.into(),
    }
}
