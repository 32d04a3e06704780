//! Where answers go: standard output, or a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde::Serialize;

use crate::context::Context;
use crate::failure::Failure;

const BUFFER_SIZE: usize = 1 << 16;

impl Context {
    /// Prints `json` under `--json`, and what `text` writes otherwise.
    pub(crate) fn report(
        &self,
        json: &impl Serialize,
        text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.print(|out| {
            if self.json() {
                serde_json::to_writer(&mut *out, json)?;
                Ok(writeln!(out)?)
            } else {
                Ok(text(out)?)
            }
        })
    }

    /// Gives `write` the buffered standard output. A closed pipe stops it, and is no failure.
    pub(crate) fn print(
        &self,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        match buffered(Stdout(self), write) {
            Err(failure) if failure.is_closed_pipe() => Ok(()),
            outcome => outcome,
        }
    }

    /// Replaces the file at `path` by what `write` writes, or leaves it as it was on any failure.
    /// No path, or `-`, means standard output.
    pub(crate) fn write_to(
        &self,
        path: Option<&Path>,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        match path.filter(|path| *path != Path::new("-")) {
            Some(path) => replace_file(path, write),
            None => self.print(write),
        }
    }
}

fn buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(BUFFER_SIZE, sink);
    let outcome = write(&mut out).and_then(|()| Ok(out.flush()?));
    // After a failure, the start of an answer is worse than none.
    drop(out.into_parts());
    outcome
}

/// Writes a temporary file beside the target, and renames it.
fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let refuse = |error| Failure::input(format!("cannot write {}: {error}", path.display()));
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        // A rename needs no permission on the file, and would replace a device or a pipe.
        let file = File::options().write(true).open(path).map_err(refuse)?;
        if !old.is_file() {
            return buffered(file, write);
        }
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path));
    let target = target.map_err(refuse)?;
    let folder = target.parent().unwrap_or(&target);
    let mut draft = tempfile::Builder::new()
        .prefix(".nerode-")
        .make_in(folder, |name| File::create_new(name))
        .map_err(refuse)?;
    if let Some(old) = old {
        let file = draft.as_file();
        file.set_permissions(old.permissions()).map_err(refuse)?;
    }
    buffered(draft.as_file_mut(), write)?;
    draft.persist(target).map_err(|error| refuse(error.error))?;
    Ok(())
}

/// Standard output, which takes the line of progress off the screen before it writes.
struct Stdout<'a>(&'a Context);

impl Write for Stdout<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.stderr.clear_progress();
        self.0.stdout_used.set(true);
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
