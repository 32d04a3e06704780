//! Runs every `console` block of README.md and docs/, and compares it with the real output.
//!
//! A line that starts with `$ ` is a shell command, continued by a final backslash. The lines up
//! to the next command are its stdout and then its stderr. The commands of a page share a scratch
//! folder that mirrors the repository's root, so they can read its files and write their own.
//!
//! `NERODE_BLESS=command.md cargo test -p nerode-cli --test manual` puts the real output into
//! that page.

#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, iter};

use tempfile::TempDir;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().path())
}

struct Shell {
    folder: TempDir,
    /// The exit status of the last command, for `echo $?`.
    status: i32,
}

impl Shell {
    fn new() -> Shell {
        let folder = TempDir::new().unwrap();
        for entry in entries(&root()) {
            let link = folder.path().join(entry.file_name().unwrap());
            std::os::unix::fs::symlink(&entry, link).unwrap();
        }
        Shell { folder, status: 0 }
    }

    fn run(&mut self, command: &str) -> String {
        let binaries = Path::new(env!("CARGO_BIN_EXE_nerode")).parent().unwrap();
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = iter::once(binaries.to_owned()).chain(env::split_paths(&inherited));
        let output = Command::new("/bin/sh")
            .args(["-c", &format!("(exit {}); {command}", self.status)])
            .current_dir(&self.folder)
            .env("PATH", env::join_paths(path).unwrap())
            .stdin(Stdio::null())
            .output()
            .unwrap();
        self.status = output.status.code().expect("no signal ends a command");
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    }
}

/// The page as it should be, and a report on each command whose output differs from the page's.
fn replay(page: &str) -> (String, Vec<String>) {
    let mut shell = Shell::new();
    let (mut real_page, mut faults) = (Vec::new(), Vec::new());
    let mut lines = page.lines().map(str::to_owned).peekable();
    while let Some(line) = lines.next() {
        let opens_block = line.trim() == "```console";
        real_page.push(line);
        if !opens_block {
            continue;
        }
        while let Some(mut command) = lines.next_if(|line| line != "```") {
            assert!(command.starts_with("$ "), "not a command: {command}");
            while command.ends_with('\\') {
                command = format!("{command}\n{}", lines.next().unwrap());
            }
            let is_output = |line: &String| line != "```" && !line.starts_with("$ ");
            let shown = Vec::from_iter(iter::from_fn(|| lines.next_if(is_output))).join("\n");
            let real = shell.run(&command[2..]);
            if !trimmed(&shown).eq(trimmed(&real)) {
                faults.push(format!("{command}\n-- shown:\n{shown}\n-- real:\n{real}"));
            }
            real_page.push(command);
            real_page.extend(trimmed(&real).map(str::to_owned));
        }
    }
    (real_page.join("\n") + "\n", faults)
}

fn trimmed(output: &str) -> impl Iterator<Item = &str> {
    output.trim_end().lines().map(str::trim_end)
}

#[test]
fn every_shell_example_shows_its_real_output() {
    let pages = entries(&root().join("docs")).chain([root().join("README.md")]);
    let mut report = String::new();
    for path in pages.filter(|path| path.extension().is_some_and(|ending| ending == "md")) {
        let (real_page, faults) = replay(&fs::read_to_string(&path).unwrap());
        let name = path.file_name().unwrap();
        if env::var_os("NERODE_BLESS").is_some_and(|blessed| blessed == name) {
            fs::write(&path, real_page).unwrap();
            continue;
        }
        for fault in faults {
            report += &format!("\n== {}\n{fault}", name.display());
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn a_wrong_output_is_noticed() {
    let page = |status| format!("```console\n$ exit 1\n$ echo $?\n{status}\n```\n");
    assert_eq!(replay(&page(1)), (page(1), Vec::new()));
    let (mended, faults) = replay(&page(0));
    assert_eq!((mended, faults.len()), (page(1), 1));
}
