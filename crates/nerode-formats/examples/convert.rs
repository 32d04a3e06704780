//! Prints a file in another format: `cargo run --example convert -- FILE FORMAT`.

use std::error::Error;
use std::process::ExitCode;

use nerode_automata::Limits;
use nerode_formats::ReadOptions;

fn convert() -> Result<(), Box<dyn Error>> {
    let [_, path, format] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: convert FILE FORMAT".into());
    };
    let options = ReadOptions::default().with_path(path);
    let document = nerode_formats::read(&std::fs::read(path)?, &options, &Limits::default())?;
    for warning in &document.warnings {
        eprintln!("warning: {warning}");
    }
    Ok(nerode_formats::write(
        &document.content,
        format.parse()?,
        std::io::stdout().lock(),
    )?)
}

fn main() -> ExitCode {
    match convert() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
