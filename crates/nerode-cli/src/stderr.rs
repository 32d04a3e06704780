//! Standard error: messages, and a line of progress beneath them on a terminal.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use annotate_snippets::Renderer;
use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressStyle};
use nerode::automata::Progress;

use crate::failure::Failure;

/// Clones share the line of progress.
#[derive(Clone, Debug)]
pub(crate) struct Stderr {
    is_terminal: bool,
    /// Made on first use, which short work never comes to.
    spinner: Arc<Mutex<Option<ProgressBar>>>,
}

impl Stderr {
    pub(crate) fn new() -> Stderr {
        Stderr {
            is_terminal: io::stderr().is_terminal(),
            spinner: Arc::default(),
        }
    }

    /// Prints a line. If the stream is closed, there is nowhere to say so.
    pub(crate) fn print(&self, line: impl Display) {
        self.clear_progress();
        let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
    }

    pub(crate) fn print_failure(&self, failure: &Failure) {
        let no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let renderer = if self.is_terminal && !no_colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        self.print(failure.render(&renderer.term_width(400)));
    }

    pub(crate) fn show_progress(&self, message: impl Display) {
        if self.is_terminal {
            let mut spinner = self.spinner();
            let spinner = spinner.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{spinner} {elapsed:>3} {wide_msg}");
                ProgressBar::new_spinner().with_style(style.expect("the template is valid"))
            });
            spinner.set_message(message.to_string());
            spinner.tick();
        }
    }

    pub(crate) fn show_work(&self, work: &Progress) {
        let (states, bytes) = (
            HumanCount(work.states as u64),
            HumanBytes(work.bytes as u64),
        );
        self.show_progress(format_args!("{}: {states} states, {bytes}", work.stage));
    }

    pub(crate) fn clear_progress(&self) {
        if let Some(spinner) = self.spinner().take() {
            spinner.finish_and_clear();
        }
    }

    fn spinner(&self) -> MutexGuard<'_, Option<ProgressBar>> {
        self.spinner.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
