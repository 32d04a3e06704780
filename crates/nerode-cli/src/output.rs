//! Where answers go: standard output, or a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use tempfile::NamedTempFile;

use crate::context::Context;
use crate::failure::Failure;

pub(crate) const BUFFER_SIZE: usize = 1 << 16;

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
            Some(path) => {
                self.watchdog.stand_down();
                replace_file(path, write)
            }
            None => self.print(write),
        }
    }
}

/// Fails if [`Context::write_to`] could not write to `path`. Leaves any file there as it is.
pub(crate) fn check_writable(path: Option<&Path>) -> Result<(), Failure> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return Ok(());
    };
    let outcome = match fs::metadata(path) {
        // Opening and closing a pipe would end its reader.
        Ok(old) if !old.is_file() && !old.is_dir() => Ok(()),
        Ok(_) => (File::options().write(true).open(path)).and_then(|_| draft_for(path).map(drop)),
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        Err(_) => draft_for(path).map(drop),
    };
    outcome.map_err(|error| cannot_write(path, error))
}

fn cannot_write(path: &Path, error: io::Error) -> Failure {
    Failure::input(format!("cannot write {}: {error}", path.display()))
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
    let refuse = |error| cannot_write(path, error);
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        // A rename needs no permission on the file, and would replace a device or a pipe.
        let file = File::options().write(true).open(path).map_err(refuse)?;
        if !old.is_file() {
            return buffered(file, write);
        }
    }
    let (mut draft, target) = draft_for(path).map_err(refuse)?;
    if let Some(old) = old {
        let file = draft.as_file();
        file.set_permissions(old.permissions()).map_err(refuse)?;
    }
    buffered(draft.as_file_mut(), write)?;
    draft.persist(target).map_err(|error| refuse(error.error))?;
    Ok(())
}

/// A new temporary file beside the one that `path` leads to, and that one's full name.
fn draft_for(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    if path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    let draft = tempfile::Builder::new()
        .prefix(".nerode-")
        .make_in(folder, |name| File::create_new(name))?;
    Ok((draft, target))
}

/// Standard output, which takes the line of progress off the screen before it writes.
struct Stdout<'a>(&'a Context);

impl Write for Stdout<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.watchdog.stand_down();
        self.0.stderr.clear_progress();
        self.0.stdout_used.set(true);
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
