//! What the public types of all crates promise alike. Most of it is checked by the compiler.

use std::error::Error;
use std::fmt::Debug;
use std::{io, iter};

use nerode::automata::machine::{self, Mealy, Moore};
use nerode::automata::{self, Automaton, graph, steps, words};
use nerode::convert::{self, derivatives, grammar, local, to_regex};
use nerode::minimize::{myhill_nerode, textbook};
use nerode::{Alphabet, Dfa, Language, Limits, Nfa, Word, alphabet, regex};
use nerode_learn::oracle::{self, FnOracle, MachineOracle, SystemOracle};
use nerode_learn::{self as learn, equivalence};
use {
    nerode_explain as explain, nerode_fifo as fifo, nerode_formats as formats,
    nerode_turing as turing,
};

const fn shared<T: Debug + Send + Sync + ?Sized>() {}
const fn value<T: Clone + Debug + Send + Sync>() {}
const fn data<T: Clone + Debug + Eq + Send + Sync>() {}
const fn error<T: Error + Send + Sync + 'static>() {}

macro_rules! each_is {
    ($check:ident: $($type:ty),+ $(,)?) => {
        const _: () = { $($check::<$type>();)+ };
    };
}

type Oracle = MachineOracle<'static, Dfa>;

// A type that a listed one holds in a public field is covered by it.
each_is! { data:
    Alphabet, alphabet::Label, alphabet::Letter, alphabet::Symbol, Word,
    Nfa, Dfa, Mealy<String>, Moore<String>, automata::Edge, automata::TransitionTable,
    automata::BooleanOp, automata::Progress, words::Homomorphism, words::WordCount,
    steps::ComplementSteps, steps::EpsilonClosureSteps, steps::EpsilonRemovalSteps,
    steps::EquivalenceSteps, steps::ProductSteps, steps::RunSteps, steps::StandardizationSteps,
    steps::TrimSteps<Nfa>,
    regex::Parser, regex::Printer, regex::RegexKind, regex::Visit,
    convert::GlushkovSteps, convert::ThompsonSteps, derivatives::AntimirovSteps,
    derivatives::BrzozowskiSteps, grammar::Item, grammar::NormalizationSteps, local::LocalitySteps,
    to_regex::ArdenSteps, to_regex::EliminationSteps, to_regex::McNaughtonYamadaSteps,
    myhill_nerode::Class, myhill_nerode::DistinguishablePrefixes, myhill_nerode::IsomorphismSteps,
    myhill_nerode::PumpingSplit, textbook::BrzozowskiSteps, textbook::MooreSteps,
    textbook::TableEquivalenceSteps, textbook::TableFillingSteps,
    turing::TuringMachine, turing::Configuration, turing::Run,
    formats::Document, formats::ReadOptions, explain::Format,
    learn::Algorithm, learn::LStarSteps<Dfa>, oracle::ProcessOptions,
    fifo::Options, fifo::Report, fifo::Step, fifo::System, fifo::examples::Variant,
}

each_is! { value:
    Language, Limits, automata::CancelToken, automata::Meter, automata::Outgoing,
    automata::NfaBuilder, automata::DfaBuilder, machine::MealyBuilder<String>,
    machine::MooreBuilder<String>, graph::Neighbors, graph::Transitions<Nfa>, graph::Visited,
    words::Samples, words::WordListBuilder, words::Words,
    regex::Simplifier, regex::Walk,
    convert::Matcher, convert::Searcher, grammar::GrammarBuilder, to_regex::Candidate,
    myhill_nerode::Classes, turing::Trace, turing::TuringMachineBuilder, formats::ContentRef,
    explain::Explainer, explain::Picture, explain::Solution,
    learn::Hypothesis<Dfa>, learn::Learned<Dfa>, Oracle, FnOracle<Dfa, fn()>,
    SystemOracle<Dfa, Oracle>, equivalence::Exact<Dfa>, equivalence::Pac, equivalence::RandomWalks,
    equivalence::RandomWp, equivalence::WMethod, equivalence::WpMethod,
    fifo::Bad, fifo::Machine, fifo::SystemBuilder,
    nerode_proptest::WordStrategy, nerode_proptest::WordTree,
}

each_is! { shared:
    dyn Automaton, convert::Matches, learn::Cache<Oracle>, learn::Learner<Oracle>,
    oracle::ChildProcess,
}

each_is! { error:
    nerode::Error, alphabet::AlphabetError,
    automata::BuildError, automata::LimitError, machine::RunError,
    regex::ParseError, regex::ParseSyntaxError, regex::PrintError,
    convert::ConvertError, grammar::BuildError, grammar::ParseError, myhill_nerode::PumpingError,
    turing::BuildError, turing::RunError,
    formats::ParseEncodingError, formats::ParseFormatError, formats::ReadError, formats::WriteError,
    explain::ExplainError, explain::PictureError,
    learn::CacheFileError, learn::LearnError, learn::SampleError, learn::Unfinished<Dfa>,
    equivalence::PacError, oracle::MissingMove, oracle::ProcessError,
    fifo::BuildError, fifo::Flaw, fifo::GaveUp, fifo::ScmError,
}

#[test]
fn a_chain_of_errors_tells_its_cause_once() {
    const CAUSE: &str = "the limit of 1 state";
    let limits = Limits::default().with_max_states(1);
    let limit = limits.meter("the work").check(2, 0).unwrap_err();
    let broken = || io::Error::other(limit);
    let failing = FnOracle::dfa(Alphabet::from_chars("a"), |_| Err(broken().into()));
    let mut learner = learn::Learner::new(learn::Algorithm::default(), failing);
    let unfinished = learner.run(&mut equivalence::WMethod::new(1), &Limits::default());
    let model = "scm m : nb_channels = 1 ; parameters : int a ; automaton p : initial : 0
        state 0 : bad_states : (automaton p : in 0 : true with a . a . a)";

    let errors: [Box<dyn Error>; 9] = [
        nerode::Error::from(automata::BuildError::from(limit)).into(),
        explain::ExplainError::from(limit).into(),
        formats::ReadError::from(limit).into(),
        formats::WriteError::from(broken()).into(),
        learn::CacheFileError::from(broken()).into(),
        learn::LearnError::CacheFile(broken()).into(),
        oracle::ProcessError::Spawn(broken()).into(),
        unfinished.unwrap_err().into(),
        fifo::System::from_scm(model, &limits).unwrap_err().into(),
    ];
    for error in errors {
        let chain = iter::successors(Some(&*error), |&error| error.source());
        let told: String = chain.map(|error| format!("{error}; ")).collect();
        assert_eq!(told.matches(CAUSE).count(), 1, "{told}");
    }
}

#[test]
fn owned_and_borrowed_strings_are_words() {
    let lines = vec!["ab".to_owned(), "c".to_owned()];
    let words = [Word::from("c"), Word::from("ab")];
    for language in [
        Language::from_words(&lines),
        Language::from_words(lines.clone()),
        Language::from_words(&words),
    ] {
        assert_eq!(crate::listed(&language.unwrap()), ["c", "ab"]);
    }

    let tokens = Word::from_tokens(&lines);
    let names: Vec<String> = (&tokens).into_iter().map(ToString::to_string).collect();
    assert_eq!(names, lines);
    let language = Language::from_words([tokens]).unwrap();
    assert!(language.accepts(&lines).unwrap() && !language.accepts(&lines[..1]).unwrap());
}

#[test]
fn a_system_can_be_lent_and_an_oracle_boxed() {
    let target = crate::textbook("(a|b)*ab").minimal_dfa().unwrap().clone();
    let mut system = MachineOracle::new(&target);
    let oracle: Box<dyn learn::MembershipOracle<Machine = Dfa>> = Box::new(SystemOracle::dfa(
        target.alphabet().clone(),
        &mut system,
        false,
    ));
    let mut learner = learn::Learner::new(learn::Algorithm::default(), oracle);
    let learned = learner.run(&mut equivalence::WMethod::new(2), &Limits::default());
    assert!(learned.unwrap().machine.equivalence(&target).holds());
}
