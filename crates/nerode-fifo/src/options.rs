//! The choices that a caller of [`verify`](crate::verify) has.

use std::fmt;

use nerode_learn::Algorithm;

/// One of the two ways to reach a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Visit the configurations one by one. It finds a shortest run to a bad one, and proves
    /// safety only where there are finitely many.
    Search,
    /// Learn a regular set of annotated traces. It proves safety with channels of any length, and
    /// its runs need not be shortest.
    Learning,
}

/// `search` or `learning`.
impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Engine::Search => "search",
            Engine::Learning => "learning",
        })
    }
}

/// What [`Engine::Learning`] learns, and when it stops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Name letters by action, learn a Moore machine that gives all end states at once, look for
    /// bugs in every round, and stop at any invariant. With no limits it ends whenever
    /// [`Method::Paper`] does, and on every unsafe system.
    #[default]
    Improved,
    /// The method of Vardhan, Sen, Viswanathan and Agha (2004). Name letters by transition, learn
    /// the exact language of traces as a DFA, and only then look for a bug. It ends only if that
    /// language is regular.
    Paper,
}

/// How [`verify`](crate::verify) goes about its work, and when it gives up.
///
/// ```
/// use nerode_fifo::{Algorithm, Engine, Method, Options};
///
/// let as_published = Options::default()
///     .with_engine(Engine::Learning)
///     .with_method(Method::Paper)
///     .with_algorithm(Algorithm::LStar);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) engine: Option<Engine>,
    pub(crate) method: Method,
    pub(crate) learner: Algorithm,
    pub(crate) max_configurations: usize,
    pub(crate) max_rounds: usize,
    pub(crate) max_queries: u64,
}

/// Both engines, [`Method::Improved`] with the TTT learner, and at most a million configurations,
/// 2,000 rounds and a million queries.
impl Default for Options {
    fn default() -> Options {
        Options {
            engine: None,
            method: Method::default(),
            learner: Algorithm::Ttt,
            max_configurations: 1_000_000,
            max_rounds: 2_000,
            max_queries: 1_000_000,
        }
    }
}

impl Options {
    /// Uses `engine` alone. Without this, the engines take turns with growing budgets, the search
    /// first, until one of them has a verdict.
    #[must_use]
    pub fn with_engine(mut self, engine: Engine) -> Options {
        self.engine = Some(engine);
        self
    }

    /// Learns by `method`.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Options {
        self.method = method;
        self
    }

    /// Learns by `algorithm`.
    #[must_use]
    pub fn with_algorithm(mut self, algorithm: Algorithm) -> Options {
        self.learner = algorithm;
        self
    }

    /// Bounds the configurations that the search visits.
    #[must_use]
    pub fn with_max_configurations(mut self, configurations: usize) -> Options {
        self.max_configurations = configurations;
        self
    }

    /// Bounds the hypotheses that the learner may offer.
    #[must_use]
    pub fn with_max_rounds(mut self, rounds: usize) -> Options {
        self.max_rounds = rounds;
        self
    }

    /// Bounds the membership queries that the learner may ask.
    #[must_use]
    pub fn with_max_queries(mut self, queries: u64) -> Options {
        self.max_queries = queries;
        self
    }
}
