//! L* for people to read: its table in words, and a record of a whole run.

use nerode_automata::{Letter, Limits, Verdict, Word};

use super::{Defect, LStar, TableRow, Treatment};
use crate::cache::{Node, Queries};
use crate::equivalence::{Exact, Tester};
use crate::oracle::MachineOracle;
use crate::{
    Cache, EquivalenceOracle, Hypothesis, LearnError, Learnable, MembershipOracle, OutputOf,
    Statistics,
};

/// The observation table of L*, with outputs of type `O`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ObservationTable<O> {
    /// The heading of each column, in the order in which they were added.
    pub suffixes: Vec<Word>,
    /// The rows of S, in the order in which they joined it.
    pub prefixes: Vec<Row<O>>,
    /// The rows of S·Σ that are not in S.
    pub extensions: Vec<Row<O>>,
}

/// One row of an [`ObservationTable`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row<O> {
    /// The heading of the row.
    pub prefix: Word,
    /// The output after the prefix and each suffix.
    pub outputs: Vec<O>,
}

/// A run of L*, table by table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LStarSteps<M: Learnable> {
    /// The steps. The last is the hypothesis that has no counterexample.
    pub steps: Vec<LStarStep<M>>,
    /// What the run cost.
    pub statistics: Statistics,
}

/// One table of a run of L*.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LStarStep<M: Learnable> {
    /// The table as it stood.
    pub table: ObservationTable<M::Output>,
    /// What was found in it, which leads to the next table.
    pub finding: Finding<M>,
}

/// What L* finds in a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding<M> {
    /// The row of an extension does not occur in S, so the extension joins S.
    NotClosed {
        /// The extension.
        prefix: Word,
    },
    /// Two equal rows of S differ after `letter`, so `letter` and `suffix` make a new column.
    Inconsistent {
        /// The earlier of the two rows.
        first: Word,
        /// The later one.
        second: Word,
        /// The letter after which they differ.
        letter: Letter,
        /// The column in which they then differ.
        suffix: Word,
    },
    /// The table is closed and consistent.
    Hypothesis {
        /// The machine whose states are the distinct rows.
        machine: M,
        /// For each state, the first word of S with its row.
        access_words: Vec<Word>,
        /// The shortlex-least word on which it is wrong, whose prefixes join S.
        counterexample: Option<Word>,
    },
}

/// Learns `target` by the textbook's L*, with a teacher who gives shortest counterexamples, and
/// records every table.
///
/// # Errors
///
/// If the record would pass `limits`, or `target` is a Mealy or Moore machine with a missing move.
pub fn lstar_steps<M: Learnable>(target: &M, limits: &Limits) -> Result<LStarSteps<M>, LearnError> {
    let (mut meter, mut record) = (limits.meter("learning"), limits.meter("recording L*"));
    let (mut cache, mut teacher) = (Cache::new(MachineOracle::new(target)), Exact::new(target));
    let alphabet = target.inputs();
    let first_table =
        |queries: &mut Queries<'_>| LStar::first_table(Treatment::AllPrefixes, queries);
    let mut lstar = cache.serve(&mut meter, first_table)?;
    let (mut steps, mut bytes) = (Vec::new(), 0);
    loop {
        let table = ObservationTable::of(&lstar, &cache);
        bytes += table.bytes() + lstar.guess.bytes();
        record.check(0, bytes)?;
        if let Some(defect) = cache.serve(&mut meter, |queries| lstar.defect(queries))? {
            let finding = Finding::of(defect, &lstar, &cache);
            steps.push(LStarStep { table, finding });
            cache.serve(&mut meter, |queries| lstar.mend(defect, queries))?;
            continue;
        }

        cache.serve(&mut meter, |queries| lstar.conjecture(queries))?;
        cache.statistics_mut().equivalence_queries += 1;
        let hypothesis = Hypothesis {
            alphabet: alphabet.clone(),
            guess: lstar.guess.clone(),
            outputs: cache.outputs_from(0).cloned().collect(),
        };
        let verdict = cache.serve(&mut meter, |queries| {
            teacher.check(
                &hypothesis,
                &mut Tester::new(queries.reborrow(), &lstar.guess),
            )
        })?;
        let finding = Finding::Hypothesis {
            machine: hypothesis.to_machine(),
            access_words: lstar
                .access
                .iter()
                .map(|&node| word_of(node, &cache))
                .collect(),
            counterexample: verdict
                .witness()
                .map(|word| alphabet.decode(word.iter().copied())),
        };
        steps.push(LStarStep { table, finding });
        let Verdict::Fails(word) = verdict else {
            let statistics = cache.statistics();
            return Ok(LStarSteps { steps, statistics });
        };
        cache.serve(&mut meter, |queries| {
            lstar.add_counterexample(&word, queries)
        })?;
    }
}

fn word_of(node: Node, cache: &Cache<impl MembershipOracle>) -> Word {
    cache.oracle().alphabet().decode(cache.tree().word(node))
}

impl<M> Finding<M> {
    fn of(defect: Defect, lstar: &LStar, cache: &Cache<impl MembershipOracle>) -> Finding<M> {
        let alphabet = cache.oracle().alphabet();
        let prefix = |row: usize| word_of(lstar.rows[row].word, cache);
        match defect {
            Defect::NotClosed { row } => Finding::NotClosed {
                prefix: prefix(row),
            },
            Defect::Inconsistent {
                rows,
                symbol,
                column,
            } => Finding::Inconsistent {
                first: prefix(rows[0]),
                second: prefix(rows[1]),
                letter: alphabet.letter(symbol),
                suffix: alphabet.decode(lstar.columns[column].suffix.iter().copied()),
            },
        }
    }
}

impl<O: Clone> ObservationTable<O> {
    pub(crate) fn of<T>(lstar: &LStar, cache: &Cache<T>) -> ObservationTable<O>
    where
        T: MembershipOracle<Machine: Learnable<Output = O>>,
    {
        let (alphabet, tree) = (cache.oracle().alphabet(), cache.tree());
        let suffixes = lstar.columns.iter().map(|column| &column.suffix);
        let cell = |row: &TableRow, suffix| -> OutputOf<T> {
            let output = tree
                .find(row.word, suffix)
                .and_then(|node| tree.output(node));
            cache.output(output.expect("every cell is filled")).clone()
        };
        let row = |row: &TableRow| Row {
            prefix: word_of(row.word, cache),
            outputs: suffixes.clone().map(|suffix| cell(row, suffix)).collect(),
        };
        let extensions = lstar.rows.iter().filter(|row| row.extensions.is_none());
        ObservationTable {
            prefixes: lstar.short.iter().map(|&at| row(&lstar.rows[at])).collect(),
            extensions: extensions.map(row).collect(),
            suffixes: suffixes
                .map(|suffix| alphabet.decode(suffix.iter().copied()))
                .collect(),
        }
    }

    fn bytes(&self) -> usize {
        let row = |row: &Row<O>| {
            size_of::<Row<O>>() + size_of_val(row.prefix.letters()) + size_of_val(&row.outputs[..])
        };
        self.prefixes.iter().chain(&self.extensions).map(row).sum()
    }
}
