//! Checks against other people's data, which is not part of the repository.
//!
//! ```text
//! NERODE_CORPUS=/absolute/folder cargo test --release -p nerode --test corpus -- --ignored
//! ```

mod fifo;
mod jflap;
mod learning;
mod mealy;
mod nfa;
mod posix;
mod regexes;

use std::collections::HashMap;
use std::path::PathBuf;

/// The place of `relative` in the corpus. Fails if it is not there.
fn path(relative: &str) -> PathBuf {
    let folder = std::env::var_os("NERODE_CORPUS").expect("NERODE_CORPUS names the corpus folder");
    let path = PathBuf::from(folder).join(relative);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// The rows of a tab-separated file of the corpus, each keyed by the names in the header.
fn rows(relative: &str) -> Vec<HashMap<String, String>> {
    let text = std::fs::read_to_string(path(relative)).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let header = lines.next().expect("a header");
    lines
        .map(|cells| header.clone().zip(cells).collect())
        .collect()
}
