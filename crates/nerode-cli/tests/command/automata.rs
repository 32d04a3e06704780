//! `min`, `convert` and `op`, and where their results go.

use std::fs;

use tempfile::TempDir;

use crate::{answer, nerode, nerode_reading, printed};

const ABB: &str = "(a|b)*abb";

#[track_caller]
fn assert_describes(file: &str, pattern: &str) {
    nerode_reading(file, &["equiv", "@-", pattern]).exits(0);
}

#[test]
fn every_algorithm_prints_the_same_minimal_dfa() {
    let expected = printed(&["min", "[ab]+c?"]);
    let algorithms = "hopcroft moore table-filling brzozowski thompson glushkov derivatives";
    for via in algorithms.split(' ') {
        assert_eq!(printed(&["min", "(a|b)(b|a)*(c|)", "--via", via]), expected);
    }
    assert_eq!(printed(&["min", "[ab]+c?", "--threads", "3"]), expected);
}

#[test]
fn the_minimal_dfa_has_a_sink_only_on_request() {
    let rows = |options: &[&str]| {
        let table = printed(&[&["min", "@seven-states.tsv"], options].concat());
        table.lines().count() - 1
    };
    assert_eq!((rows(&[]), rows(&["--complete"])), (4, 5));
}

#[test]
fn every_readable_format_reads_back() {
    for format in "table csv markdown json dot jff mata att text timbuk".split(' ') {
        let file = printed(&["min", ABB, "--alphabet", "ab", "--format", format]);
        assert_describes(&file, ABB);
    }
}

#[test]
fn pictures_come_in_three_formats() {
    for (format, mark) in [("svg", "<svg"), ("tikz", "tikzpicture"), ("mermaid", "-->")] {
        assert!(printed(&["min", ABB, "--format", format]).contains(mark));
    }
    let ran = nerode(&["min", "a{5000}", "--format", "svg"])
        .exits(3)
        .says("DOT");
    assert_eq!(ran.stdout, "");
}

#[test]
fn under_json_an_automaton_is_one_object_that_reads_back() {
    assert_describes(&answer(0, &["min", ABB]).to_string(), ABB);
    let dot = answer(0, &["min", ABB, "--format", "dot"]);
    assert_describes(dot["text"].as_str().unwrap(), ABB);
    assert_eq!(
        answer(0, &["convert", "aa*", "--to", "regex"])["regex"],
        "a+"
    );
    let grammar = answer(0, &["convert", ABB, "--to", "grammar"]);
    assert_describes(grammar["grammar"].as_str().unwrap(), ABB);
}

#[test]
fn every_construction_keeps_the_language() {
    for via in ["thompson", "glushkov", "derivatives"] {
        for form in ["nfa", "dfa", "grammar"] {
            assert_describes(&printed(&["convert", ABB, "--to", form, "--via", via]), ABB);
        }
    }
}

#[test]
fn convert_does_not_minimise() {
    let glushkov = ["convert", "(a|b)*b(a|b)", "--to=nfa", "--via=glushkov"];
    assert_eq!(printed(&glushkov).lines().count(), 1 + 6);
    let copy = printed(&["convert", "@seven-states.tsv", "--to", "dfa"]);
    assert!(
        copy.lines().count() == 1 + 7 && copy.contains("q6"),
        "{copy}"
    );
}

#[test]
fn a_regex_is_one_line_in_the_syntax_asked_for() {
    for syntax in ["regex", "textbook", "algebraic", "ere"] {
        for via in ["elimination", "mcnaughton-yamada", "arden"] {
            let options = ["@seven-states.tsv", "--syntax", syntax];
            let regex = printed(&[&["convert", "--to=regex", "--via", via], &options[..]].concat());
            assert_eq!(regex.lines().count(), 1);
            nerode(&[&["equiv", regex.trim_end()], &options[..]].concat()).exits(0);
        }
    }
}

#[test]
fn a_printed_regex_is_never_taken_for_a_file() {
    let regex = printed(&["convert", r"\@a", "--to", "regex"]);
    nerode(&["accepts", regex.trim_end(), "@a"]).exits(0);
}

#[test]
fn an_algorithm_that_leads_elsewhere_is_refused() {
    nerode(&["convert", "a", "--to", "dfa", "--via", "arden"]).exits(2);
    nerode(&["convert", "a", "--to", "regex", "--via", "thompson"]).exits(2);
    nerode(&["convert", "@coffee.tsv", "--to", "nfa", "--via", "glushkov"]).exits(2);
    nerode(&["min", "a", "--via", "arden"])
        .exits(2)
        .says("hopcroft");
    nerode(&["convert", "a"]).exits(2).says("--to");
}

#[test]
fn each_operation_gives_its_language() {
    let cases: [(&[&str], &str); 15] = [
        (&["union", "a", "b", "c"], "[abc]"),
        (&["intersect", "a*", "(..)*", ".+"], "(aa)+"),
        (&["difference", "a*", "(aa)*"], "a(aa)*"),
        (&["symmetric-difference", "a|b", "b|c"], "a|c"),
        (&["complement", "a*"], "(?s).*[^a].*"),
        (&["concat", "a|b", "c"], "ac|bc"),
        (&["star", "ab"], "(ab)*"),
        (&["plus", "ab"], "ab(ab)*"),
        (&["reverse", "ab+"], "b+a"),
        (&["prefixes", "ab"], "|a|ab"),
        (&["suffixes", "ab"], "|b|ab"),
        (&["factors", "abc"], "|a|b|c|ab|bc|abc"),
        (&["left-quotient", "abc", "a"], "bc"),
        (&["right-quotient", "abc", "c"], "ab"),
        (&["shuffle", "ab", "c"], "abc|acb|cab"),
    ];
    for (operation, expected) in cases {
        assert_describes(&printed(&[&["op"], operation].concat()), expected);
        let regex = printed(&[&["op", "--to", "regex"], operation].concat());
        nerode(&["equiv", regex.trim_end(), expected]).exits(0);
    }
    nerode(&["op", "star", "a", "b"]).exits(2);
    nerode(&["op", "difference", "a"]).exits(2);
}

#[test]
fn a_file_takes_its_format_from_its_extension() {
    let folder = TempDir::new().unwrap();
    for (name, format) in [
        ("a.dot", "dot"),
        ("a.jff", "jff"),
        ("a.tex", "tikz"),
        ("a", "table"),
    ] {
        let path = folder.path().join(name);
        assert_eq!(printed(&["min", "ab", "-o", path.to_str().unwrap()]), "");
        let expected = printed(&["min", "ab", "--format", format]);
        assert_eq!(fs::read_to_string(path).unwrap(), expected);
    }
    let unknown = folder.path().join("a.png");
    let ran = nerode(&["min", "ab", "-o", unknown.to_str().unwrap()]);
    ran.exits(2).says("--format");
}

#[test]
fn a_failure_leaves_the_old_file_and_no_other() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("out.svg");
    fs::write(&path, "old").unwrap();
    nerode(&["min", "a{5000}", "-o", path.to_str().unwrap()]).exits(3);
    nerode(&["min", "a(", "-o", path.to_str().unwrap()]).exits(2);
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_link_and_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = TempDir::new().unwrap();
    let (file, link) = (folder.path().join("a.tsv"), folder.path().join("b.tsv"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    printed(&["min", "ab", "-o", link.to_str().unwrap()]);
    assert!(link.is_symlink());
    assert_describes(&fs::read_to_string(&file).unwrap(), "ab");
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
