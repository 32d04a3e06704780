//! Nerode's driver: `nerode TASK THREADS CASE...`, where a case is a .mata file or a family such
//! as `blowup:20`. The task `export` writes the cases in the plain form that the peers read.

use std::io::{BufWriter, Write};

use nerode::automata::{Alphabet, Dfa, Limits, Nfa};
use nerode::minimize::{minimize, minimize_nfa};
use nerode_benches::{blowup, fibonacci_cycle, keywords, random_dfa, wide_blowup};
use nerode_peers::report;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [task, threads, cases @ ..] = &arguments[..] else {
        panic!("usage: nerode TASK THREADS CASE...")
    };
    let limits = &Limits::none().with_threads(threads.parse().unwrap());
    let states = |dfa: &Result<Dfa, _>| dfa.as_ref().unwrap().state_count();
    match task.as_str() {
        "determinize" => {
            let nfa = nfa(&cases[0]);
            report(|| nfa.determinize(limits), states);
        }
        "minimize" => {
            let dfa = dfa(&cases[0]).unwrap();
            report(|| minimize(&dfa, limits), states);
        }
        "minimal" => {
            let nfa = nfa(&cases[0]);
            report(|| minimize_nfa(&nfa, limits), states);
        }
        "inclusion" => {
            let (left, right) = (nfa(&cases[0]), nfa(&cases[1]));
            report(
                || left.inclusion(&right, limits),
                |verdict| u8::from(verdict.as_ref().unwrap().holds()),
            );
        }
        "both" => {
            let nfa = nfa(&cases[0]);
            report(|| minimize(&nfa.determinize(limits)?, limits), states);
        }
        "read" => {
            let text = std::fs::read_to_string(&cases[0]).unwrap();
            report(
                || nerode_formats::mata::read(&text).unwrap(),
                Nfa::state_count,
            );
        }
        "export" => export(&cases.iter().map(|case| nfa(case)).collect::<Vec<_>>()).unwrap(),
        _ => panic!("unknown task {task}"),
    }
}

fn family(case: &str) -> Option<(&str, usize)> {
    let (name, size) = case.split_once(':')?;
    Some((name, size.parse().ok()?))
}

fn dfa(case: &str) -> Option<Dfa> {
    Some(match family(case)? {
        ("random", states) => random_dfa(states, 2),
        ("fibonacci", states) => fibonacci_cycle(states),
        ("subsets", n) => blowup(n).determinize(&Limits::none()).unwrap(),
        _ => return None,
    })
}

fn nfa(case: &str) -> Nfa {
    match family(case) {
        Some(("blowup", n)) => blowup(n),
        Some(("wide", n)) => wide_blowup(n),
        Some(("keywords", count)) => keywords(count, 100),
        Some(_) => dfa(case).unwrap().to_nfa(&Limits::none()).unwrap(),
        None => nerode_formats::mata::read(&std::fs::read_to_string(case).unwrap()).unwrap(),
    }
}

/// For each automaton: the numbers of states, symbols, initial states, final states and
/// transitions, and then those three lists. The automata share one numbering of symbols.
fn export(automata: &[Nfa]) -> std::io::Result<()> {
    let mut out = BufWriter::new(std::io::stdout().lock());
    let alphabet = automata
        .iter()
        .fold(Alphabet::default(), |all, nfa| all.align(nfa.alphabet()));
    for nfa in automata {
        let nfa = nfa.with_alphabet(&alphabet, &Limits::none()).unwrap();
        let (initial, finals) = (nfa.initial_states(), nfa.final_states());
        let sizes = [
            nfa.state_count(),
            alphabet.len(),
            initial.len(),
            finals.count_ones(..),
            nfa.transition_count(),
        ];
        for number in sizes
            .into_iter()
            .chain(initial.iter().map(|state| state.index()))
            .chain(finals.ones())
        {
            writeln!(out, "{number}")?;
        }
        for t in nfa.transitions() {
            writeln!(
                out,
                "{} {} {}",
                t.source,
                t.symbol.expect("no empty move").index(),
                t.target
            )?;
        }
    }
    out.flush()
}
