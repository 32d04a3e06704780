//! Builds the minimal DFA of the words on standard input, one a line, and prints its size.

use std::error::Error;
use std::io;

use nerode_automata::{Dfa, Limits};

fn main() -> Result<(), Box<dyn Error>> {
    let limits = Limits::default();
    let dfa = Dfa::from_words(io::read_to_string(io::stdin())?.lines(), &limits)?;
    println!("{} states", dfa.state_count());
    println!("{} transitions", dfa.transition_count());
    Ok(())
}
