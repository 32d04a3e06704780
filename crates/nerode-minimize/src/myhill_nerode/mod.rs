//! The Myhill-Nerode classes of a language, and what follows from them.
