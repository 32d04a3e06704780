//! The workspace has the shape that docs/architecture.md gives it.

use std::collections::BTreeMap;
use std::process::Command;

use serde_json::Value;

fn cargo(arguments: &str) -> String {
    let output = Command::new(env!("CARGO"))
        .args(arguments.split(' '))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The layer of each crate, from the table in the manual.
fn layers() -> BTreeMap<&'static str, u32> {
    let row = |line: &'static str| {
        let mut cells = line.strip_prefix('|')?.split('|').map(str::trim);
        let layer = cells.next()?.parse().ok()?;
        Some((cells.next()?.strip_prefix('`')?.strip_suffix('`')?, layer))
    };
    include_str!("../../../docs/architecture.md")
        .lines()
        .filter_map(row)
        .collect()
}

#[test]
fn a_crate_depends_only_on_lower_layers_even_in_its_tests() {
    let metadata: Value =
        serde_json::from_str(&cargo("metadata --no-deps --format-version 1")).unwrap();
    let (packages, layers) = (metadata["packages"].as_array().unwrap(), layers());
    assert_eq!(packages.len(), layers.len(), "the table lists every crate");
    for package in packages {
        let name = package["name"].as_str().unwrap();
        for dependency in package["dependencies"].as_array().unwrap() {
            let needed = dependency["name"].as_str().unwrap();
            let is_lower = layers.get(needed).is_none_or(|layer| *layer < layers[name]);
            assert!(is_lower, "{name} depends on {needed}");
        }
    }
}

#[test]
fn the_default_features_bring_no_xml_json_or_terminal_crate() {
    let tree = cargo("tree --package nerode --edges normal --prefix none");
    let crates: Vec<&str> = tree
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert!(crates.contains(&"fixedbitset"), "{tree}");
    let heavy = [
        "xml",
        "json",
        "serde",
        "clap",
        "indicatif",
        "anstyle",
        "explain",
        "formats",
    ];
    let found: Vec<_> = crates
        .iter()
        .filter(|name| heavy.iter().any(|part| name.contains(part)))
        .collect();
    assert!(found.is_empty(), "{found:?}");
}

#[test]
fn every_dependency_offers_a_permissive_licence() {
    let tree = cargo("tree --workspace --all-features --edges all --prefix none --format {l}@{p}");
    let permissive = [
        "MIT",
        "Apache-2.0",
        "BSD-2-Clause",
        "BSD-3-Clause",
        "Zlib",
        "Unicode-3.0",
        "ISC",
    ];
    let packages: Vec<_> = tree
        .lines()
        .filter_map(|line| line.split_once('@'))
        .collect();
    assert!(packages.len() > layers().len());
    for (licence, package) in packages {
        let is_met = |term: &str| permissive.iter().any(|name| term.contains(name));
        assert!(
            licence.split(" AND ").all(is_met),
            "{package} is under {licence}"
        );
    }
}
