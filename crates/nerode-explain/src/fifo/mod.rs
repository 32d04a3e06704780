//! Runs of FIFO systems, laid out for people.
