use nerode_automata::Limits;
use nerode_fifo::{Bad, Machine, Options, Run, System, verify};

use super::{run_table, sequence_diagram};

/// The only run to the bad state: think, lose one message, send another, and receive that.
fn run_with(sender: &str, message: &str) -> Run {
    let left = Machine::new(sender, "a")
        .internal("a", "b")
        .send("b", "wire", "x", "c")
        .send("c", "wire", message, "d");
    let right = Machine::new("right", "ok").receive("ok", "wire", message, "bad");
    let builder = System::builder("s")
        .channel("idle")
        .lossy_channel("wire")
        .machine(left)
        .machine(right);
    let system = builder
        .bad(Bad::new().states("right", ["bad"]))
        .build()
        .unwrap();
    let report = verify(&system, &Options::default(), &Limits::default());
    report.outcome.run().unwrap().clone()
}

#[test]
fn table_shows_every_configuration_in_aligned_columns() {
    let expected = "\
step  machine  action         左  right  channel idle  channel wire
0              start          a   ok     []            []
1     左       tau            b   ok     []            []
2     左       wire!x (lost)  c   ok     []            []
3     左       wire!y         d   ok     []            [y]
4     right    wire?y         d   bad    []            []
";
    assert_eq!(run_table(&run_with("左", "y")), expected);
}

#[test]
fn diagram_has_one_line_for_each_step_and_no_idle_channel() {
    let expected = "\
sequenceDiagram
    participant m0 as left
    participant c1 as channel wire
    participant m1 as right
    Note over m0: 1. a → b
    m0--xc1: 2. x (lost)
    m0-)c1: 3. y
    c1->>m1: 4. y
    Note over m0: ends in d
    Note over m1: ends in bad
";
    assert_eq!(sequence_diagram(&run_with("left", "y")), expected);
}

#[test]
fn names_in_a_diagram_stay_text() {
    let diagram = sequence_diagram(&run_with("<b>", "y;end#"));
    assert!(
        diagram.contains("participant m0 as #60;b#62;\n"),
        "{diagram}"
    );
    assert!(diagram.contains("m0-)c1: 3. y#59;end#35;\n"), "{diagram}");
}
