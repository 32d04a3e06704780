//! AT&T's tests of POSIX searching: the overall span of every line for the extended syntax.

use nerode::automata::{Alphabet, Limits};
use nerode::convert::Matcher;
use nerode::regex::{Parser, Syntax};

use crate::path;

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn every_extended_line_has_its_span() {
    assert_eq!(
        [check("posix/basic.dat"), check("posix/nullsubexpr.dat")],
        [205, 50]
    );
}

/// Returns the number of lines checked.
fn check(file: &str) -> usize {
    let text = std::fs::read_to_string(path(file)).unwrap();
    let (mut pattern, mut checked) = ("", 0);
    for line in text
        .lines()
        .filter(|line| !line.starts_with('#') && !line.starts_with("NOTE"))
    {
        let fields: Vec<&str> = line.split('\t').filter(|field| !field.is_empty()).collect();
        let [flags, written, subject, result, ..] = fields[..] else {
            continue;
        };
        if written != "SAME" {
            pattern = written;
        }
        if flags.contains('E') {
            let expected = result.split_inclusive(')').next().unwrap();
            assert_eq!(outcome(flags, pattern, subject), expected, "{line}");
            checked += 1;
        }
    }
    checked
}

/// The result of one line, in the file's own notation.
fn outcome(flags: &str, pattern: &str, subject: &str) -> String {
    use nerode::regex::ParseErrorKind::{CountTooLarge, ReversedCount};
    let [pattern, subject] = [pattern, subject].map(|field| match field {
        "NULL" => String::new(),
        _ if flags.contains('$') => field
            .replace(r"\n", "\n")
            .replace(r"\x01", "\x01")
            .replace(r"\x7f", "\x7f"),
        _ => field.into(),
    });
    let regex = match Parser::new(Syntax::Ere)
        .with_ignore_case(flags.contains('i'))
        .parse(&pattern)
    {
        Ok(regex) => regex,
        Err(error) if matches!(error.kind(), CountTooLarge | ReversedCount) => {
            return "BADBR".into();
        }
        Err(error) => return error.to_string(),
    };
    let matcher = Matcher::new(&regex, &Alphabet::unicode(), &Limits::default()).unwrap();
    match matcher.searcher().find(subject.as_bytes()) {
        Some(span) => format!("({},{})", span.start, span.end),
        None => "NOMATCH".into(),
    }
}
