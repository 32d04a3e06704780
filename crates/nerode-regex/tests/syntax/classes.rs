use nerode_regex::{CharSet, ParseErrorKind, Regex};
use regex_syntax::hir::{Class, HirKind};

/// The class that the `regex` crate takes `pattern` for, if it takes it for one.
fn theirs(pattern: &str) -> Option<CharSet> {
    match regex_syntax::parse(pattern).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(CharSet::from_ranges(
            class.iter().map(|range| (range.start(), range.end())),
        )),
        _ => None,
    }
}

#[test]
fn every_short_class_is_read_as_the_regex_crate_does_or_refused_as_ambiguous() {
    let (mut bodies, mut agreed) = (vec![String::new()], 0);
    for _ in 0..5 {
        let longer = |body: &String| ['-', '[', ']', '^', '&', 'a'].map(|c| format!("{body}{c}"));
        bodies = bodies.iter().flat_map(longer).collect();
        for pattern in bodies.iter().map(|body| format!("[{body}]")) {
            let Some(set) = theirs(&pattern) else {
                continue;
            };
            match pattern.parse::<Regex>() {
                Ok(regex) => {
                    assert_eq!(regex, Regex::label(set), "{pattern}");
                    agreed += 1;
                }
                Err(error) => assert!(
                    matches!(error.kind(), ParseErrorKind::Ambiguous(_)),
                    "{pattern}: {error}"
                ),
            }
        }
    }
    assert!(agreed > 1000);
}
