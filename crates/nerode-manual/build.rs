//! Writes a module for each page of the manual, with the page as its documentation.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let root = variable("CARGO_MANIFEST_DIR").join("../..");
    println!("cargo::rerun-if-changed={}", root.join("docs").display());
    // Outside the repository the crate must still build, but its tests must not pass.
    let code = match pages(&root) {
        Ok(pages) => pages.iter().map(|page| module(page)).collect(),
        Err(error) => format!("compile_error!({:?});", format!("no manual: {error}")),
    };
    fs::write(variable("OUT_DIR").join("pages.rs"), code)
}

fn pages(root: &Path) -> io::Result<Vec<PathBuf>> {
    let mut pages = vec![root.join("README.md")];
    for entry in fs::read_dir(root.join("docs"))? {
        pages.push(entry?.path());
    }
    pages.retain(|page| page.extension().is_some_and(|ending| ending == "md"));
    Ok(pages)
}

fn module(page: &Path) -> String {
    let stem = page.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let name = name.to_lowercase();
    format!("#[doc = include_str!({page:?})]\nmod page_{name} {{}}\n")
}
