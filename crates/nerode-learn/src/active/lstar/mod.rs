//! Angluin's L*, and Rivest and Schapire's variant of it.
//!
//! An observation table has a row for each word of a prefix-closed set S and of S·Σ, a column for
//! each suffix, and in each cell the output after both. It is *closed* if every row occurs in S,
//! and *consistent* if equal rows of S stay equal after each letter. Then its distinct rows are
//! the states of a hypothesis. Each defect that is mended adds a distinct row to S.
//!
//! The cells stay in the cache. A row keeps only its *class*, which equal rows share, so comparing
//! rows takes constant time and the work is linear in the number of cells.

pub(crate) mod steps;

use nerode_automata::{StateId, Symbol};
use rustc_hash::FxHashMap;

use super::decompose::decompose;
use crate::LearnError;
use crate::cache::{Node, OutputId, Queries};
use crate::hypothesis::Guess;
use crate::machine::Kind;

/// What the table gains from a counterexample.
#[derive(Clone, Copy, Debug)]
pub(super) enum Treatment {
    /// Its prefixes, in S.
    AllPrefixes,
    /// One of its suffixes, as a column.
    OneSuffix,
}

#[derive(Debug)]
pub(crate) struct LStar {
    treatment: Treatment,
    rows: Vec<TableRow>,
    /// The rows of S, in the order in which they joined it.
    short: Vec<usize>,
    columns: Vec<Column>,
    /// For each class, the first row of S that is in it.
    representatives: FxHashMap<Class, usize>,
    /// The rows before this one are known to occur in S.
    closed_up_to: usize,
    /// The hypothesis, and the word of each of its states.
    guess: Guess,
    access: Vec<Node>,
}

/// The same for two rows exactly if they agree in all columns so far.
type Class = u32;

#[derive(Debug)]
struct TableRow {
    word: Node,
    class: Class,
    /// For a row of S, where the rows of its extensions by each symbol start.
    extensions: Option<usize>,
}

#[derive(Debug)]
struct Column {
    suffix: Vec<Symbol>,
    /// From a row's class before this column and its cell here, to its class after it.
    classes: FxHashMap<(Class, OutputId), Class>,
}

impl Column {
    fn classify(
        &mut self,
        row: &mut TableRow,
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        let output = queries.ask(row.word, self.suffix.iter().copied())?;
        let fresh = self.classes.len() as Class;
        row.class = *self.classes.entry((row.class, output)).or_insert(fresh);
        Ok(())
    }
}

/// What keeps a table from being a hypothesis.
#[derive(Clone, Copy)]
enum Defect {
    NotClosed {
        row: usize,
    },
    Inconsistent {
        rows: [usize; 2],
        symbol: Symbol,
        column: usize,
    },
}

impl LStar {
    pub(super) fn start(
        treatment: Treatment,
        queries: &mut Queries<'_>,
    ) -> Result<LStar, LearnError> {
        let mut table = LStar::first_table(treatment, queries)?;
        table.stabilize(queries)?;
        Ok(table)
    }

    pub(super) fn guess(&self) -> &Guess {
        &self.guess
    }

    pub(super) fn refine(
        &mut self,
        word: &[Symbol],
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        self.add_counterexample(word, queries)?;
        self.stabilize(queries)
    }

    /// S is {ε}. The columns are the shortest words that have an output.
    fn first_table(treatment: Treatment, queries: &mut Queries<'_>) -> Result<LStar, LearnError> {
        let mut table = LStar {
            treatment,
            rows: Vec::new(),
            short: Vec::new(),
            columns: Vec::new(),
            representatives: FxHashMap::default(),
            closed_up_to: 0,
            guess: Guess::new(queries.kind, queries.tree.width()),
            access: Vec::new(),
        };
        match queries.kind {
            Kind::Moore => table.add_column(Vec::new(), queries)?,
            Kind::Mealy => {
                (table.guess.symbols()).try_for_each(|a| table.add_column(vec![a], queries))?
            }
        }
        table.add_row(Node::ROOT, queries)?;
        table.promote(0, queries)?;
        Ok(table)
    }

    fn stabilize(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        while let Some(defect) = self.defect(queries)? {
            self.mend(defect, queries)?;
        }
        self.conjecture(queries)
    }

    fn defect(&mut self, queries: &mut Queries<'_>) -> Result<Option<Defect>, LearnError> {
        while let Some(row) = self.rows.get(self.closed_up_to) {
            if !self.representatives.contains_key(&row.class) {
                return Ok(Some(Defect::NotClosed {
                    row: self.closed_up_to,
                }));
            }
            self.closed_up_to += 1;
        }
        queries.tick(self.rows.len())?;
        for &row in &self.short {
            let rows = [self.representatives[&self.rows[row].class], row];
            for symbol in self.guess.symbols() {
                let [ours, theirs] = rows.map(|row| self.extension(row, symbol));
                if ours.class == theirs.class {
                    continue;
                }
                for (column, Column { suffix, .. }) in self.columns.iter().enumerate() {
                    let mut cell = |row: &TableRow| queries.ask(row.word, suffix.iter().copied());
                    if cell(ours)? != cell(theirs)? {
                        return Ok(Some(Defect::Inconsistent {
                            rows,
                            symbol,
                            column,
                        }));
                    }
                }
            }
        }
        Ok(None)
    }

    fn mend(&mut self, defect: Defect, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        match defect {
            Defect::NotClosed { row } => self.promote(row, queries).map(drop),
            Defect::Inconsistent { symbol, column, .. } => self.add_column(
                [&[symbol], &self.columns[column].suffix[..]].concat(),
                queries,
            ),
        }
    }

    fn add_counterexample(
        &mut self,
        word: &[Symbol],
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        match self.treatment {
            Treatment::AllPrefixes => {
                let mut extensions = self.promote(0, queries)?;
                for symbol in word {
                    extensions = self.promote(extensions + symbol.index(), queries)?;
                }
                Ok(())
            }
            Treatment::OneSuffix => {
                let wrong = decompose(&self.guess, &self.access, Guess::INITIAL, word, queries)?;
                self.add_column(wrong.suffix.to_vec(), queries)
            }
        }
    }

    /// Reads the hypothesis off a table without defects.
    fn conjecture(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let is_first = |row: &&usize| self.representatives[&self.rows[**row].class] == **row;
        let states: Vec<usize> = self.short.iter().filter(is_first).copied().collect();
        let classes = states.iter().map(|&row| self.rows[row].class);
        let state_of: FxHashMap<Class, StateId> = classes.zip((0..).map(StateId::new)).collect();

        let mut guess = Guess::new(self.guess.kind, self.guess.width);
        guess.states = states.len();
        for &row in &states {
            if guess.kind == Kind::Moore {
                guess.outputs.push(queries.output(self.rows[row].word)?);
            }
            for symbol in guess.symbols() {
                let extension = self.extension(row, symbol);
                guess.targets.push(state_of[&extension.class]);
                if guess.kind == Kind::Mealy {
                    guess.outputs.push(queries.output(extension.word)?);
                }
            }
        }
        self.access = states.iter().map(|&row| self.rows[row].word).collect();
        self.guess = guess;
        Ok(())
    }

    fn extension(&self, row: usize, symbol: Symbol) -> &TableRow {
        let first = self.rows[row].extensions.expect("the row is in S");
        &self.rows[first + symbol.index()]
    }

    /// Puts `row` in S unless it is there, and returns where its extensions start.
    fn promote(&mut self, row: usize, queries: &mut Queries<'_>) -> Result<usize, LearnError> {
        if let Some(first) = self.rows[row].extensions {
            return Ok(first);
        }
        let first = self.rows.len();
        self.rows[row].extensions = Some(first);
        self.short.push(row);
        self.representatives
            .entry(self.rows[row].class)
            .or_insert(row);
        self.report(queries)?;
        for symbol in self.guess.symbols() {
            let word = queries.tree.push(self.rows[row].word, symbol);
            self.add_row(word, queries)?;
        }
        Ok(first)
    }

    fn add_row(&mut self, word: Node, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let mut row = TableRow {
            word,
            class: 0,
            extensions: None,
        };
        for column in &mut self.columns {
            column.classify(&mut row, queries)?;
        }
        self.rows.push(row);
        Ok(())
    }

    fn add_column(
        &mut self,
        suffix: Vec<Symbol>,
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        let classes = FxHashMap::default();
        let mut column = Column { suffix, classes };
        for row in &mut self.rows {
            column.classify(row, queries)?;
        }
        self.columns.push(column);
        self.closed_up_to = 0;
        self.representatives.clear();
        for &row in &self.short {
            self.representatives
                .entry(self.rows[row].class)
                .or_insert(row);
        }
        self.report(queries)
    }

    fn report(&self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let classes: usize = self.columns.iter().map(|c| c.classes.capacity()).sum();
        let table = size_of_val(&self.rows[..]) + classes * size_of::<(Class, OutputId, Class)>();
        Ok(queries.hold(self.representatives.len(), table + 2 * self.guess.bytes())?)
    }
}
