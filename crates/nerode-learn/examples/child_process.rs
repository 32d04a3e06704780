//! Learns a login server from the outside, by talking to it as a child process.
//!
//! ```sh
//! cargo run -p nerode-learn --example child_process
//! ```
//!
//! The server is this same program, started with the argument `serve`. It has a flaw, which the
//! learned machine shows: logging out lifts the lock that three wrong passwords bring.

use std::error::Error;
use std::io;
use std::process::Command;

use nerode_automata::{Alphabet, Limits};
use nerode_learn::equivalence::WpMethod;
use nerode_learn::oracle::{ChildProcess, ProcessOptions, SystemOracle};
use nerode_learn::{Algorithm, Learner};

fn main() -> Result<(), Box<dyn Error>> {
    if std::env::args().nth(1).as_deref() == Some("serve") {
        return Ok(serve()?);
    }

    let (inputs, limits) = (
        Alphabet::from_tokens(["right", "wrong", "read", "logout"]),
        Limits::default(),
    );
    let mut server = Command::new(std::env::current_exe()?);
    let child = ChildProcess::spawn(
        server.arg("serve"),
        &inputs,
        ProcessOptions::default(),
        &limits,
    )?;
    let mut learner = Learner::new(
        Algorithm::default(),
        SystemOracle::mealy(inputs.clone(), child),
    );
    // The lock shows only after three wrong passwords, so tests must look three states ahead.
    let learned = learner.run(&mut WpMethod::new(3), &limits)?;

    for (source, input, target, output) in learned.machine.transitions() {
        println!("{source} --{}/{output}--> {target}", inputs.letter(input));
    }
    let (states, queries) = (
        learned.machine.state_count(),
        learned.statistics.membership_queries,
    );
    println!(
        "{states} states from {queries} queries; {}",
        learned.guarantee
    );

    let attack = ["wrong", "wrong", "wrong", "right", "logout", "right"];
    println!("{attack:?} gives {:?}", learned.machine.run(attack)?);
    assert_eq!(states, 5, "logged in, or logged out after 0 to 3 failures");
    Ok(())
}

/// Answers each line of standard input with one line.
fn serve() -> io::Result<()> {
    let (mut logged_in, mut failures) = (false, 0);
    for line in io::stdin().lines() {
        let answer = match line?.as_str() {
            "reset" | "logout" => {
                (logged_in, failures) = (false, 0);
                "bye"
            }
            "read" if logged_in => "secret",
            "right" | "wrong" if logged_in => "already",
            "right" | "wrong" if failures == 3 => "locked",
            "right" => {
                logged_in = true;
                "welcome"
            }
            "wrong" => {
                failures += 1;
                "denied"
            }
            _ => "denied",
        };
        println!("{answer}");
    }
    Ok(())
}
