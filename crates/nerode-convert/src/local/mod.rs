//! Local languages.
