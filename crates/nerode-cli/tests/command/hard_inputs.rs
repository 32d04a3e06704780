//! Inputs made to exhaust the stack, the memory or the time. Each gets an answer or one line.

use crate::{Ran, answer, nerode, nerode_reading, printed};

const BLOWUP: &str = "(a|b)*a(a|b){40}";

#[track_caller]
fn assert_one_line_limit(ran: Ran, option: &str) {
    let ran = ran.exits(3).says(option);
    assert_eq!((ran.stdout.as_str(), ran.stderr.lines().count()), ("", 1));
}

// Other systems allow no argument as long as these.
#[cfg(unix)]
#[test]
fn fifty_thousand_nested_groups_are_an_answer() {
    let pattern = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    for syntax in ["regex", "textbook", "ere"] {
        nerode(&["equiv", &pattern, "a", "--syntax", syntax]).exits(0);
    }
    let ran = nerode(&["info", &pattern[..50_001]]).exits(2);
    assert!(ran.stderr.len() < 500);
}

#[cfg(unix)]
#[test]
fn a_hundred_thousand_stars_are_an_answer() {
    let pattern = format!("a{}", "*".repeat(100_000));
    nerode(&["equiv", &pattern, "a*", "--syntax", "textbook"]).exits(0);
    nerode(&["equiv", &pattern, "a*", "--syntax", "glob"]).exits(0);
    let ran = nerode(&["equiv", &pattern, "a*"]);
    assert!(
        matches!(ran.status, 0 | 2) && ran.stderr.len() < 500,
        "{ran:?}"
    );
}

#[test]
fn the_words_of_a_long_row_of_stars_are_listed() {
    let listed = printed(&["words", &"a*".repeat(15_000)]);
    assert!(listed.lines().map(str::len).eq(0..100));
}

#[cfg(unix)]
#[test]
fn a_literal_of_a_hundred_thousand_characters_is_an_answer() {
    let literal = "abcde".repeat(20_000);
    assert_eq!(answer(0, &["info", &literal])["min_states"], 100_001);
    nerode(&["accepts", &literal, &literal]).exits(0);
    nerode(&["equiv", &literal, "(abcde){20000}"]).exits(0);
}

#[test]
fn a_count_too_large_to_write_out_is_a_limit() {
    for pattern in ["((a{1000}){1000}){1000}", "a{123456789}"] {
        assert_one_line_limit(nerode(&["info", pattern]), "--max-");
        assert_one_line_limit(nerode(&["equiv", pattern, "a"]), "--max-");
        assert_one_line_limit(nerode(&["min", pattern, "--via", "thompson"]), "--max-");
    }
}

#[test]
fn a_blowup_stops_at_each_kind_of_limit() {
    for (option, value) in [
        ("--max-states", "5000"),
        ("--max-memory", "2M"),
        ("--timeout", "0.05"),
    ] {
        assert_one_line_limit(nerode(&["min", BLOWUP, option, value]), option);
        assert_one_line_limit(nerode(&["op", "complement", BLOWUP, option, value]), option);
    }
    let to_regex = [
        "convert",
        "@seven-states.tsv",
        "--to=regex",
        "--max-expression-size=3",
    ];
    assert_one_line_limit(nerode(&to_regex), "--max-expression-size");
}

#[test]
fn a_state_numbered_four_billion_is_only_a_name() {
    for (format, file) in [
        ("att", "0\t4000000000\ta\n4000000000\n"),
        (
            "mata",
            "@NFA-explicit\n%Initial q0\n%Final q4000000000\nq0 a q4000000000\n",
        ),
        ("table", "\ta\n->0\t4000000000\n*4000000000\t-\n"),
    ] {
        let arguments = ["equiv", "@-", "a", "--from", format, "--max-memory", "8M"];
        nerode_reading(file, &arguments).exits(0);
    }
}

#[test]
fn nested_xml_entities_are_refused() {
    let mut file = String::from("<?xml version=\"1.0\"?><!DOCTYPE structure [<!ENTITY e0 \"ha\">");
    for level in 1..30 {
        let body = format!("&e{};", level - 1).repeat(10);
        file += &format!("<!ENTITY e{level} \"{body}\">");
    }
    file += "]><structure><type>re</type><expression>&e29;</expression></structure>";
    let ran = nerode_reading(file, &["info", "@-", "--from", "jff"]).exits(2);
    assert!(ran.stderr.len() < 600, "{ran:?}");
}

#[test]
fn a_truncated_or_empty_file_gives_an_answer_or_an_error() {
    for format in "table csv markdown json dot jff mata att timbuk grammar".split(' ') {
        let form = if format == "grammar" {
            "grammar"
        } else {
            "nfa"
        };
        let file = printed(&[
            "convert",
            "@seven-states.tsv",
            "--to",
            form,
            "--format",
            format,
        ]);
        for quarter in 0..4 {
            let part = &file.as_bytes()[..file.len() * quarter / 4];
            let ran = nerode_reading(part, &["info", "@-", "--from", format]);
            // A format with no closing mark may be cut where a smaller automaton ends.
            let may_be_whole = !["json", "dot", "jff"].contains(&format);
            let is_refused = ran.status == 2 && ran.stderr.starts_with("error: standard input");
            assert!(
                is_refused || (may_be_whole && ran.status == 0),
                "{format}: {ran:?}"
            );
        }
    }
}

#[test]
fn a_file_larger_than_the_memory_limit_is_a_limit() {
    let ran = nerode_reading("a\n".repeat(1 << 20), &["info", "@-", "--max-memory", "1M"]);
    assert_one_line_limit(ran, "--max-memory");
}

#[test]
fn a_file_that_just_fits_the_memory_limit_is_read() {
    let moves = (0..20_000).map(|state| format!("{state}\t{}\ta\n", state + 1));
    let file = moves.collect::<String>() + "0\n";
    let arguments = ["accepts", "@-", "", "--from=att", "--max-memory=3M"];
    nerode_reading(file, &arguments).exits(0);
}
