//! The algorithms of active learning, behind one interface.

mod decompose;
pub(crate) mod discrimination;
mod lsharp;
pub(crate) mod lstar;
mod ttt;

use std::fmt;

use nerode_automata::Symbol;

use crate::LearnError;
use crate::cache::Queries;
use crate::hypothesis::Guess;
use lsharp::LSharp;
use lstar::{LStar, Treatment};
use ttt::Ttt;

/// An algorithm of active learning. All end with the same machine, and differ in what it costs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Angluin's L*, which adds every prefix of a counterexample to its table.
    LStar,
    /// L* with Rivest and Schapire's analysis, which adds one suffix of a counterexample.
    RivestSchapire,
    /// TTT, by Isberner, Howar and Steffen. It takes the least time and memory, so it suits quick
    /// oracles and large machines.
    Ttt,
    /// L#, by Vaandrager, Garhewal, Rot and Wißmann, with adaptive distinguishing sequences. It
    /// asks the fewest queries, so it suits real systems. Its own time is quadratic in the states.
    #[default]
    LSharp,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Algorithm] = &[
        Algorithm::LStar,
        Algorithm::RivestSchapire,
        Algorithm::Ttt,
        Algorithm::LSharp,
    ];
}

/// The name in the literature.
impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Algorithm::LStar => "L*",
            Algorithm::RivestSchapire => "Rivest-Schapire",
            Algorithm::Ttt => "TTT",
            Algorithm::LSharp => "L#",
        })
    }
}

/// An algorithm's data, with a complete hypothesis. After an error it must be thrown away.
#[derive(Debug)]
pub(crate) enum Strategy {
    LStar(LStar),
    Ttt(Ttt),
    LSharp(LSharp),
}

impl Strategy {
    pub(crate) fn start(
        algorithm: Algorithm,
        queries: &mut Queries<'_>,
    ) -> Result<Strategy, LearnError> {
        Ok(match algorithm {
            Algorithm::LStar => Strategy::LStar(LStar::start(Treatment::AllPrefixes, queries)?),
            Algorithm::RivestSchapire => {
                Strategy::LStar(LStar::start(Treatment::OneSuffix, queries)?)
            }
            Algorithm::Ttt => Strategy::Ttt(Ttt::start(queries)?),
            Algorithm::LSharp => Strategy::LSharp(LSharp::start(queries)?),
        })
    }

    /// Refines the hypothesis until it is right about `word`.
    pub(crate) fn learn_from(
        &mut self,
        word: &[Symbol],
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        let truth = queries.ask_word(word)?;
        while self.guess().output(Guess::INITIAL, word) != Some(truth) {
            match self {
                Strategy::LStar(lstar) => lstar.refine(word, queries)?,
                Strategy::Ttt(ttt) => ttt.refine(word, queries)?,
                Strategy::LSharp(lsharp) => lsharp.refine(word, queries)?,
            }
        }
        Ok(())
    }

    /// Brings `copy`, which was last given to this method, up to date with the hypothesis.
    pub(crate) fn publish(&mut self, copy: &mut Guess) {
        match self {
            Strategy::Ttt(ttt) => ttt.publish(copy),
            _ => copy.clone_from(self.guess()),
        }
    }

    fn guess(&self) -> &Guess {
        match self {
            Strategy::LStar(lstar) => lstar.guess(),
            Strategy::Ttt(ttt) => ttt.guess(),
            Strategy::LSharp(lsharp) => lsharp.guess(),
        }
    }
}
