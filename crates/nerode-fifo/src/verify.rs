//! Running the engines in turn, and checking what they claim.
//!
//! Neither engine can tell in advance that it will not finish. So they take turns with growing
//! budgets, and what one settles quickly never waits long for the other.

use nerode_automata::{Dfa, Limit, Limits, Verdict};

use crate::learning::learn;
use crate::search::search;
use crate::{Engine, GaveUp, Options, Outcome, Report, Run, Statistics, System, check_invariant};

/// The configurations of the first search: about a millisecond's worth.
const SHORT_SEARCH: usize = 2_000;
/// The queries of the first attempt to learn, which most protocols do not exhaust.
const SHORT_LEARNING: u64 = 30_000;
/// The configurations of the second search, which takes about as long as that.
const MEDIUM_SEARCH: usize = 100_000;

/// What an engine hands back.
pub(crate) enum Proof {
    Invariant(Dfa),
    Run(Run),
}

/// Decides, if it can, whether `system` can reach a bad configuration.
///
/// The question is undecidable, so the answer may be [`Outcome::Unknown`]; that is also how a limit
/// is reported. The other two answers do not rest on the engines: a run has been replayed, and an
/// invariant has passed [`check_invariant`].
pub fn verify(system: &System, options: &Options, limits: &Limits) -> Report {
    let mut verifier = Verifier {
        system,
        options,
        limits,
        statistics: Statistics::default(),
    };
    let (engine, outcome) = match options.engine {
        Some(Engine::Search) => (Engine::Search, verifier.search(usize::MAX)),
        Some(Engine::Learning) => (Engine::Learning, verifier.learn(u64::MAX)),
        None => verifier.take_turns(),
    };
    Report {
        outcome,
        engine,
        statistics: verifier.statistics,
    }
}

struct Verifier<'a> {
    system: &'a System,
    options: &'a Options,
    limits: &'a Limits,
    statistics: Statistics,
}

impl Verifier<'_> {
    fn take_turns(&mut self) -> (Engine, Outcome) {
        let mut searched = self.search(SHORT_SEARCH);
        if is_last_word(&searched) {
            return (Engine::Search, searched);
        }
        let mut learnt = self.learn(SHORT_LEARNING);
        for configurations in [MEDIUM_SEARCH, usize::MAX] {
            // A bug is worth the medium search, which may find a shorter run to it.
            let wants_shorter = learnt.run().is_some() && configurations == MEDIUM_SEARCH;
            if (wants_shorter || !is_last_word(&learnt)) && self.could_go_on(&searched) {
                searched = self.search(configurations);
                if searched.run().is_some() || (!wants_shorter && is_last_word(&searched)) {
                    return (Engine::Search, searched);
                }
            }
            if self.could_go_on(&learnt) {
                learnt = self.learn(u64::MAX);
            }
        }
        (Engine::Learning, learnt)
    }

    /// Whether an engine stopped at the end of its turn, short of the caller's budget.
    fn could_go_on(&self, outcome: &Outcome) -> bool {
        match *outcome {
            Outcome::Unknown(GaveUp::Configurations(spent)) => {
                spent < self.options.max_configurations
            }
            Outcome::Unknown(GaveUp::Queries(spent)) => spent < self.options.max_queries,
            _ => false,
        }
    }

    fn search(&mut self, configurations: usize) -> Outcome {
        let bound = configurations.min(self.options.max_configurations);
        let proof = search(self.system, bound, &mut self.statistics, self.limits);
        self.confirm(proof)
    }

    fn learn(&mut self, queries: u64) -> Outcome {
        let options = self
            .options
            .clone()
            .with_max_queries(queries.min(self.options.max_queries));
        let proof = learn(self.system, &options, &mut self.statistics, self.limits);
        self.confirm(proof)
    }

    fn confirm(&self, proof: Result<Proof, GaveUp>) -> Outcome {
        match proof {
            Err(reason) => Outcome::Unknown(reason),
            Ok(Proof::Run(run)) => Outcome::Unsafe(run),
            Ok(Proof::Invariant(invariant)) => {
                match check_invariant(self.system, &invariant, self.limits) {
                    Ok(Verdict::Holds) => Outcome::Safe(invariant),
                    Ok(Verdict::Fails(flaw)) => {
                        unreachable!("an engine's invariant is wrong: {flaw}")
                    }
                    Err(limit) => Outcome::Unknown(limit.into()),
                }
            }
        }
    }
}

/// Whether there is a verdict, or no time to look for one.
fn is_last_word(outcome: &Outcome) -> bool {
    match outcome {
        Outcome::Unknown(GaveUp::Limit(error)) => {
            matches!(error.limit(), Limit::Time(_) | Limit::Cancelled)
        }
        Outcome::Unknown(_) => false,
        Outcome::Safe(_) | Outcome::Unsafe(_) => true,
    }
}
