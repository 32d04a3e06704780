//! Serialisation with serde.
