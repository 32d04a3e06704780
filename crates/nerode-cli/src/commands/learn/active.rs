//! Running a learner, and reporting how it ended.

use std::fmt::Display;
use std::str::FromStr;

use nerode::automata::machine::{Mealy, Moore};
use nerode::learn::oracle::MachineOracle;
use nerode::learn::{
    Algorithm, Cache, CacheFileError, LearnError, Learnable, Learner, MembershipOracle, Statistics,
};
use nerode::{Dfa, Limits, turing};
use serde_json::{Value, json};

use super::teacher::Teacher;
use super::{Args, Via};
use crate::artifact::Artifact;
use crate::context::Context;
use crate::failure::Failure;
use crate::file::file_name;
use crate::status::Status;

/// A machine that the command can write, and whose outputs a cache file can hold.
pub(super) trait Printable: Learnable<Output: Display + FromStr> {
    /// The machine as an artifact, and its number of states.
    fn describe(&self) -> (Artifact<'_>, usize);
}

impl Printable for Dfa {
    fn describe(&self) -> (Artifact<'_>, usize) {
        (Artifact::Dfa(self), self.state_count())
    }
}

impl Printable for Mealy<String> {
    fn describe(&self) -> (Artifact<'_>, usize) {
        (Artifact::Mealy(self), self.state_count())
    }
}

impl Printable for Moore<String> {
    fn describe(&self) -> (Artifact<'_>, usize) {
        (Artifact::Moore(self), self.state_count())
    }
}

/// Learns a machine that is at hand, as if it were not.
pub(super) fn learn_known(
    target: &impl Printable,
    args: &Args,
    cx: &Context,
) -> Result<Status, Failure> {
    let teacher = args.teacher.build(Some(target))?;
    learn(MachineOracle::new(target), teacher, args, cx, cx.limits())
}

pub(super) fn learn<M: Printable>(
    oracle: impl MembershipOracle<Machine = M>,
    mut teacher: Teacher<'_, M>,
    args: &Args,
    cx: &Context,
    limits: &Limits,
) -> Result<Status, Failure> {
    let algorithm = algorithm(args.via)?;
    // At a limit there is a hypothesis to write, and perhaps a child to stop.
    cx.watchdog.stand_down();
    let cache = match &args.cache {
        Some(path) => Cache::open(oracle, path, limits).map_err(|error| match error {
            CacheFileError::Limit(limit) => limit.into(),
            CacheFileError::Io(error) => {
                Failure::input(format!("cannot use {}: {error}", file_name(path)))
            }
            error => Failure::input(format!("{}: {error}", file_name(path))),
        })?,
        None => Cache::new(oracle),
    };
    let mut learner = Learner::from_cache(algorithm, cache);
    if let Some(queries) = args.max_queries {
        learner = learner.with_max_queries(queries);
    }

    let unfinished = match learner.run(&mut *teacher, limits) {
        Ok(learned) => {
            let guarantee = Some(learned.guarantee.to_string());
            report(&learned.machine, learned.statistics, guarantee, args, cx)?;
            return Ok(Status::Yes);
        }
        Err(unfinished) => unfinished,
    };
    let limit = match unfinished.error {
        LearnError::Limit(limit) => limit.into(),
        error @ LearnError::QueryLimit(_) => {
            Failure::limit(format!("{error}; raise it with --max-queries"))
        }
        LearnError::Oracle(error) if error.is::<turing::RunError>() => Failure::limit(format!(
            "the Turing machine did not answer a query: {error}"
        )),
        LearnError::Oracle(error) => return Err(Failure::caused(&*error)),
        error => return Err(Failure::caused(&error)),
    };
    if let Some(machine) = &unfinished.last_hypothesis {
        report(&**machine, unfinished.statistics, None, args, cx)?;
    }
    Err(limit)
}

fn algorithm(via: Option<Via>) -> Result<Algorithm, Failure> {
    Ok(match via {
        None => Algorithm::default(),
        Some(Via::Lstar) => Algorithm::LStar,
        Some(Via::Rs) => Algorithm::RivestSchapire,
        Some(Via::Ttt) => Algorithm::Ttt,
        Some(Via::Lsharp) => Algorithm::LSharp,
        Some(Via::Rpni | Via::Edsm) => {
            return Err(Failure::input("rpni and edsm learn only from --samples"));
        }
    })
}

/// Writes `machine`, which has no guarantee if it is only the last hypothesis.
fn report(
    machine: &impl Printable,
    cost: Statistics,
    guarantee: Option<String>,
    args: &Args,
    cx: &Context,
) -> Result<(), Failure> {
    let (artifact, states) = machine.describe();
    let facts: Value = json!({
        "states": states,
        "membership_queries": cost.membership_queries,
        "symbols": cost.symbols,
        "equivalence_queries": cost.equivalence_queries,
        "test_queries": cost.test_queries,
        "test_symbols": cost.test_symbols,
        "finished": guarantee.is_some(),
        "guarantee": guarantee,
    });
    args.emit(artifact, facts, cx)?;
    if !cx.json() {
        cx.note(format_args!(
            "states {states}, membership queries {}, symbols {}, equivalence queries {}; {}",
            cost.membership_queries,
            cost.symbols,
            cost.equivalence_queries,
            guarantee
                .as_deref()
                .unwrap_or("this is only the last hypothesis"),
        ));
    }
    Ok(())
}
