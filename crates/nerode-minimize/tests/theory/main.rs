//! The textbook methods and Myhill-Nerode theory, on classic exercises and against brute force.

mod brute_force;
mod exercises;
mod myhill_nerode;
mod textbook;
