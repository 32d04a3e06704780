//! Small protocols, each correct and with a planted bug.
//!
//! They are also files in the crate's `models` folder, whose comments say how they work.

use nerode_automata::Limits;

use crate::{Bad, Machine, System};

/// Which version of an example is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variant {
    /// The safe one.
    Correct,
    /// The one with a planted bug.
    Buggy,
}

macro_rules! model {
    ($name:literal, $variant:expr) => {{
        let text = match $variant {
            Variant::Correct => include_str!(concat!("../models/", $name, ".scm")),
            Variant::Buggy => include_str!(concat!("../models/", $name, "-bug.scm")),
        };
        System::from_scm(text, &Limits::default()).expect("the example is a valid model")
    }};
}

/// A producer sends batches of items, and a consumer must never get an item outside a batch. The
/// bug: the producer may send a last item after closing the batch.
pub fn producer_consumer(variant: Variant) -> System {
    model!("producer-consumer", variant)
}

/// The alternating bit protocol over two lossy channels: no message is skipped or delivered twice.
/// The bug: the sender takes a stale acknowledgement for a fresh one.
pub fn alternating_bit(variant: Variant) -> System {
    model!("alternating-bit", variant)
}

/// A sliding window of two frames, numbered modulo three, over lossy channels: the sender never
/// drops a frame that the receiver lacks. The bug: frames are numbered modulo two.
pub fn sliding_window(variant: Variant) -> System {
    model!("sliding-window", variant)
}

/// A client opens a connection, which either side may close: data never arrives on a closed one.
/// The bug: the client does not wait for the server to agree to a close.
pub fn connection(variant: Variant) -> System {
    model!("connection", variant)
}

/// A ring of `processes` machines, of five states each, that pass a token: no two are in their
/// critical sections at once. The bug: the last one may stay there after passing the token on.
///
/// # Panics
///
/// If there are fewer than two processes.
pub fn token_ring(processes: usize, variant: Variant) -> System {
    assert!(processes >= 2, "a ring needs at least two processes");
    // The states are numbered as in the model's file.
    let [idle, waiting, critical, leaving, passing] = ["0", "1", "2", "3", "4"];
    let mut builder = System::builder("token_ring");
    for i in 0..processes {
        let (name, inbox, next) = (
            format!("p{i}"),
            i.to_string(),
            ((i + 1) % processes).to_string(),
        );
        let mut machine = Machine::new(&name, if i == 0 { passing } else { idle })
            .internal(idle, waiting)
            .receive(idle, &inbox, "token", passing)
            .receive(waiting, &inbox, "token", critical)
            .internal(critical, leaving)
            .send(leaving, &next, "token", idle)
            .send(passing, &next, "token", idle);
        if variant == Variant::Buggy && i == processes - 1 {
            machine = machine.send(critical, &next, "token", critical);
        }
        builder = builder.channel(&inbox).machine(machine);
        for other in 0..i {
            builder = builder.bad(
                Bad::new()
                    .states(&format!("p{other}"), [critical])
                    .states(&name, [critical]),
            );
        }
    }
    builder.build().expect("the example is a valid model")
}
