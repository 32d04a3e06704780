//! Child processes, played by the POSIX shell.

use std::process::Command;
use std::time::Duration;

use nerode_automata::{Alphabet, Limits, Symbol};
use nerode_learn::equivalence::WpMethod;
use nerode_learn::oracle::{ChildProcess, ProcessError, ProcessOptions, SystemOracle};
use nerode_learn::{Algorithm, Learner, SystemUnderLearning};
use rustix::process::{Pid, test_kill_process};

fn spawn(
    script: &str,
    inputs: &[&str],
    options: ProcessOptions,
) -> Result<ChildProcess, ProcessError> {
    let inputs = Alphabet::from_tokens(inputs);
    ChildProcess::spawn(
        Command::new("sh").args(["-c", script]),
        &inputs,
        options,
        &Limits::default(),
    )
}

/// A zombie still exists, so this also shows that the child was reaped.
fn exists(id: u32) -> bool {
    test_kill_process(Pid::from_raw(id as i32).unwrap()).is_ok()
}

#[test]
fn a_child_is_learned_and_then_reaped() {
    let script = r"while read x; do case $x in reset) n=0;; up) n=$(((n + 1) % 3));; esac; printf '%s\r\n' $((n == 2)); done";
    let child = spawn(script, &["up", "stay"], ProcessOptions::default()).unwrap();
    let (id, oracle) = (
        child.id(),
        SystemOracle::mealy(Alphabet::from_tokens(["up", "stay"]), child),
    );
    let learned =
        Learner::new(Algorithm::default(), oracle).run(&mut WpMethod::new(1), &Limits::default());
    let machine = learned.unwrap().machine;
    assert_eq!(
        machine.run(["up", "up", "stay", "up"]).unwrap(),
        ["0", "1", "1", "0"]
    );
    assert!(machine.state_count() == 3 && !exists(id));
}

#[test]
fn a_faulty_child_gives_an_error_and_is_reaped() {
    let (brief, patient) = (Duration::from_millis(100), Duration::from_secs(60));
    for (script, timeout, message) in [
        (
            "read x; exit 3",
            patient,
            "ended without answering \"a\" (exit status: 3)",
        ),
        (
            "read x; exec >&-; while :; do read x; done",
            patient,
            "ended without answering",
        ),
        ("read x; read y", brief, "did not answer \"a\" within 100ms"),
        (
            r"read x; printf 'one\ntwo\n'; read y",
            patient,
            "more than one line",
        ),
        (r"read x; printf '\377\n'; read y", patient, "not UTF-8"),
        (
            "while :; do printf %09999d 0; done",
            patient,
            "more than 1 MiB",
        ),
    ] {
        let mut child = spawn(
            script,
            &["a"],
            ProcessOptions::default().with_timeout(timeout),
        )
        .unwrap();
        let error = child.step(Symbol::new(0)).unwrap_err();
        assert!(error.to_string().contains(message), "{script}: {error}");
        assert!(!exists(child.id()), "{script}");
        assert!(matches!(
            child.reset().unwrap_err().downcast_ref(),
            Some(ProcessError::Stopped)
        ));
    }
}

#[test]
fn inputs_that_the_protocol_cannot_carry_are_refused() {
    let refusal = |input| spawn(":", &[input], ProcessOptions::default()).unwrap_err();
    assert!(matches!(refusal("reset"), ProcessError::AmbiguousReset(_)));
    assert!(matches!(refusal("two\nlines"), ProcessError::NotOneLine(_)));
}
