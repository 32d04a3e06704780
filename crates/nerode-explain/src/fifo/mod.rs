//! Runs of FIFO systems, as tables and sequence diagrams.
//!
//! ```
//! use nerode_automata::Limits;
//! use nerode_explain::fifo::{run_table, sequence_diagram};
//! use nerode_fifo::examples::{Variant, producer_consumer};
//! use nerode_fifo::{Options, verify};
//!
//! let system = producer_consumer(Variant::Buggy);
//! let report = verify(&system, &Options::default(), &Limits::default());
//! let run = report.outcome.run().expect("the bug is found");
//! assert!(run_table(run).contains("consumer  0?item"));
//! assert!(sequence_diagram(run).starts_with("sequenceDiagram\n"));
//! ```

mod diagram;
mod table;
#[cfg(test)]
mod tests;

pub use diagram::sequence_diagram;
pub use table::run_table;
