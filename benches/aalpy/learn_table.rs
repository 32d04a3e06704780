//! Nerode's side of `compare.py`: learns the DFA on standard input by the algorithm named in the
//! first argument, and prints the seconds, the states and the queries. The second argument is
//! `shortest` or `batched`, for the teacher.
//!
//! Each line of input is a state: 1 if it is final, else 0, and then its target for each letter.

use std::error::Error;
use std::time::Instant;

use nerode_automata::{Alphabet, Dfa, Limits, StateId};
use nerode_learn::equivalence::Exact;
use nerode_learn::oracle::MachineOracle;
use nerode_learn::{Algorithm, Learner};

fn main() -> Result<(), Box<dyn Error>> {
    let name = std::env::args().nth(1).ok_or("name an algorithm")?;
    let algorithm = Algorithm::ALL
        .iter()
        .find(|algorithm| algorithm.to_string() == name);
    let algorithm = *algorithm.ok_or("no such algorithm")?;

    let mut rows: Vec<Vec<usize>> = Vec::new();
    for line in std::io::stdin().lines() {
        rows.push(line?.split(' ').map(str::parse).collect::<Result<_, _>>()?);
    }
    let letters = rows.first().ok_or("no state")?.len() - 1;
    let target = Dfa::from_fn(
        Alphabet::from_tokens((0..letters).map(|letter| format!("{letter:04}"))),
        rows.len(),
        |state, symbol| Some(StateId::new(rows[state.index()][1 + symbol.index()])),
        |state| rows[state.index()][0] == 1,
    )?;

    let mut teacher = match std::env::args().nth(2).as_deref() {
        Some("batched") => Exact::batched(&target),
        _ => Exact::new(&target),
    };
    let start = Instant::now();
    let mut learner = Learner::new(algorithm, MachineOracle::new(&target));
    let learned = learner.run(&mut teacher, &Limits::default())?;
    let seconds = start.elapsed().as_secs_f64();

    assert!(learned.machine.equivalence(&target).holds());
    let (states, queries) = (
        learned.machine.state_count(),
        learned.statistics.membership_queries,
    );
    println!("{seconds} {states} {queries}");
    Ok(())
}
