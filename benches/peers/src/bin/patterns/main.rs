//! The driver for work on patterns: `patterns LIBRARY TASK PATTERN...`, with ASCII classes.
//!
//! `compile` builds a DFA and answers for each word on standard input, which are in hexadecimal,
//! one a line. `probes` makes such words. A library that refuses the work answers `-`.

mod libraries;

use libraries::{Library, Nerode, RegexAutomata, RegexSolver};
use nerode_peers::report;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [library, task, patterns @ ..] = &arguments[..] else {
        panic!("usage: patterns LIBRARY TASK PATTERN...")
    };
    match (library.as_str(), task.as_str()) {
        (_, "probes") => print_probes(&patterns[0]),
        ("nerode", _) => run::<Nerode>(task, patterns),
        ("regex-automata", _) => run::<RegexAutomata>(task, patterns),
        ("regexsolver", _) => run::<RegexSolver>(task, patterns),
        _ => panic!("unknown library {library}"),
    }
}

fn run<L: Library>(task: &str, patterns: &[String]) {
    let patterns: Vec<String> = patterns.iter().map(|pattern| L::spell(pattern)).collect();
    let digit = |answer: bool| if answer { '1' } else { '0' };
    match task {
        "compile" => {
            let probes: Vec<String> = std::io::stdin()
                .lines()
                .map(|line| from_hex(&line.unwrap()))
                .collect();
            let answers = |dfa: &L::Dfa| {
                probes
                    .iter()
                    .map(|word| digit(L::accepts(dfa, word)))
                    .collect::<String>()
            };
            report(
                || L::compile(&patterns[0]),
                |dfa| dfa.as_ref().map_or("-".into(), answers),
            );
        }
        "equivalent" => report(
            || L::equivalent(&patterns[0], &patterns[1]),
            |holds| holds.map_or('-', digit),
        ),
        "membership" => {
            let (dfa, text) = (L::compile(&patterns[0]).unwrap(), random_text(100_000_000));
            report(|| L::accepts(&dfa, &text), |&accepted| digit(accepted));
        }
        _ => panic!("unknown task {task}"),
    }
}

/// Letters from a to d, by a xorshift generator.
fn random_text(length: usize) -> String {
    let next = |&x: &u64| {
        let x = x ^ x << 13;
        let x = x ^ x >> 7;
        Some(x ^ x << 17)
    };
    std::iter::successors(Some(1), next)
        .take(length)
        .map(|x| char::from(b'a' + (x >> 40) as u8 % 4))
        .collect()
}

/// The empty word, some words of the language, and each of those with a letter less or more.
fn print_probes(pattern: &str) {
    println!();
    let language = libraries::language(pattern);
    let Some(shortest) = language.shortest_word().unwrap() else {
        return;
    };
    let longer = (0..8).filter_map(|more| {
        language
            .sample_words(shortest.len() + 2 * more, 1)
            .ok()?
            .next()
    });
    for word in [shortest.clone()].into_iter().chain(longer) {
        // regex-automata reads bytes here, so keep to ASCII.
        let word: String = word
            .to_string()
            .chars()
            .map(|c| if c.is_ascii() { c } else { '~' })
            .collect();
        let middle = word.len() / 2;
        let shorter = format!(
            "{}{}",
            &word[..middle],
            word.get(middle + 1..).unwrap_or("")
        );
        for probe in [format!("{word}!"), shorter, word] {
            println!(
                "{}",
                probe
                    .bytes()
                    .map(|byte| format!("{byte:02x}"))
                    .collect::<String>()
            );
        }
    }
}

fn from_hex(line: &str) -> String {
    (0..line.len())
        .step_by(2)
        .map(|at| char::from(u8::from_str_radix(&line[at..at + 2], 16).unwrap()))
        .collect()
}
