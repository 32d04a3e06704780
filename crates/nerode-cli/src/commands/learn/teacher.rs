//! The options that choose an equivalence oracle.

use clap::ValueEnum;
use nerode::learn::EquivalenceOracle;
use nerode::learn::equivalence::{Exact, Pac, RandomWalks, RandomWp, WMethod, WpMethod};

use super::active::Printable;
use crate::failure::Failure;

/// Above this many states, finding a shortest counterexample in each round would take most of the time.
const LARGE: usize = 2_000;

pub(super) type Teacher<'a, M> = Box<dyn EquivalenceOracle<M> + 'a>;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// How hypotheses are checked [default: exact where the model is known, else random-wp]
    #[arg(long, value_name = "METHOD")]
    equivalence: Option<Method>,
    /// The tests for each hypothesis, for random-wp and random-walks [default: 10000]
    #[arg(long, value_name = "N")]
    tests: Option<u64>,
    /// The most states that a hypothesis may lack, for w and wp [default: 2]
    #[arg(long, value_name = "N")]
    extra_states: Option<usize>,
    /// The bound on the error, for pac [default: 0.01]
    #[arg(long, value_name = "P")]
    epsilon: Option<f64>,
    /// The bound on the chance of a larger error, for pac [default: 0.01]
    #[arg(long, value_name = "P")]
    delta: Option<f64>,
    /// The seed of random tests
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Method {
    Exact,
    W,
    Wp,
    RandomWp,
    RandomWalks,
    Pac,
}

impl Args {
    /// The oracle asked for. `target` is the model, if it is a finite machine.
    pub(super) fn build<'a, M: Printable>(
        &self,
        target: Option<&'a M>,
    ) -> Result<Teacher<'a, M>, Failure> {
        let default = target.map_or(Method::RandomWp, |_| Method::Exact);
        let method = self.equivalence.unwrap_or(default);
        self.refuse_idle_options(method)?;
        let (tests, extra_states) = (self.tests.unwrap_or(10_000), self.extra_states.unwrap_or(2));
        Ok(match method {
            Method::Exact => match target {
                Some(target) if target.describe().1 > LARGE => Box::new(Exact::batched(target)),
                Some(target) => Box::new(Exact::new(target)),
                None => {
                    return Err(Failure::input(
                        "--equivalence exact needs a finite machine as the model",
                    ));
                }
            },
            Method::W => Box::new(WMethod::new(extra_states)),
            Method::Wp => Box::new(WpMethod::new(extra_states)),
            Method::RandomWp => Box::new(RandomWp::new(tests).with_seed(self.seed)),
            Method::RandomWalks => Box::new(RandomWalks::new(tests).with_seed(self.seed)),
            Method::Pac => {
                let pac = Pac::new(self.epsilon.unwrap_or(0.01), self.delta.unwrap_or(0.01));
                Box::new(pac.map_err(Failure::input)?.with_seed(self.seed))
            }
        })
    }

    /// An option that `method` would ignore would promise a guarantee that is not given.
    fn refuse_idle_options(&self, method: Method) -> Result<(), Failure> {
        let message =
            if self.tests.is_some() && ![Method::RandomWp, Method::RandomWalks].contains(&method) {
                "--tests needs --equivalence random-wp or random-walks"
            } else if self.extra_states.is_some() && ![Method::W, Method::Wp].contains(&method) {
                "--extra-states needs --equivalence w or wp"
            } else if self.epsilon.or(self.delta).is_some() && method != Method::Pac {
                "--epsilon and --delta need --equivalence pac"
            } else {
                return Ok(());
            };
        Err(Failure::input(message))
    }
}
