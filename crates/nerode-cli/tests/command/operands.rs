//! Patterns, files, the global options and the hints.

use crate::{answer, nerode, nerode_reading, printed};

#[test]
fn options_stand_before_or_after_anything() {
    nerode(&["--syntax", "glob", "equiv", "a*", "a**"]).exits(0);
    nerode(&["equiv", "a*", "--syntax", "glob", "a**"]).exits(0);
    nerode(&["accepts", "ab", "AB", "aB", "-i"]).exits(0);
    nerode(&["-i", "accepts", "--ascii", r"a\d", "A1"]).exits(0);
}

#[test]
fn the_last_of_a_repeated_option_counts() {
    answer(
        0,
        &[
            "accepts",
            "--syntax=ere",
            "*",
            "x",
            "--syntax=glob",
            "--json",
            "--json",
        ],
    );
}

#[test]
fn patterns_and_words_may_start_with_a_hyphen() {
    nerode(&["equiv", r"-?\d+", r"-\d+|\d+"]).exits(0);
    let accepted = &answer(1, &["accepts", "-*[0-9]", "-1", "--2", "-", "--ascii"])["accepted"];
    assert_eq!(accepted.to_string(), "[true,true,false]");
    nerode(&["accepts", "--", "--[a-z]+", "--json"]).exits(0);
    nerode(&["equiv", "--alphabet", "-+", ".", "[+-]"]).exits(0);
}

#[test]
fn a_mistyped_option_is_not_taken_for_an_operand() {
    nerode(&["accepts", "a", "a", "--jsno"])
        .exits(2)
        .says("--json");
    nerode(&["accepts", "-I", "a", "A"]).exits(2);
}

#[test]
fn each_syntax_is_read_by_its_own_rules() {
    for (syntax, pattern, yes, no) in [
        ("regex", "a+b", "aab", "b"),
        ("textbook", "a ∪ b+", "bb", "ab"),
        ("algebraic", "a + b", "b", "ab"),
        ("ere", "a{,2}", "", "aaa"),
        ("glob", "*.r?", "x.rs", "xrs"),
        ("like", "a%b_", "a.bc", "ab"),
    ] {
        let answer = answer(1, &["accepts", "--syntax", syntax, pattern, yes, no]);
        assert_eq!(answer["accepted"].to_string(), "[true,false]", "{syntax}");
    }
}

#[test]
fn globs_have_a_path_mode_and_like_an_escape() {
    nerode(&["accepts", "--syntax=glob", "*.rs", "a/b.rs"]).exits(0);
    nerode(&["accepts", "--syntax=glob", "--path-mode", "*.rs", "a/b.rs"]).exits(1);
    nerode(&["accepts", "--syntax=like", "--escape=!", "5!%", "5%"]).exits(0);
}

#[test]
fn classes_are_unicode_unless_ascii_is_asked_for() {
    nerode(&["equiv", r"\d", "[0-9]"]).exits(1).says("--ascii");
    nerode(&["equiv", r"\d", "[0-9]", "--ascii"]).exits(0);
}

#[test]
fn the_default_alphabet_depends_on_the_syntax() {
    let states = |options: &[&str]| {
        let complement = printed(&[&["op", "complement", "a*", "--format=json"], options].concat());
        let info = nerode_reading(complement, &["info", "@-", "--json"]);
        info.json()["min_states"].clone()
    };
    assert_eq!(states(&[]), 2);
    assert_eq!(states(&["--syntax", "textbook"]), 0);
    assert_eq!(states(&["--syntax", "textbook", "--alphabet", "ab"]), 2);
}

#[test]
fn a_letter_outside_the_alphabet_gets_a_warning() {
    let ran = nerode(&["equiv", "--alphabet", "ab", "a|c", "a"]);
    ran.exits(0).says("uses c, which is not in --alphabet");
}

#[test]
fn an_alphabet_written_as_a_range_gets_a_hint() {
    let ran = nerode(&["accepts", "--alphabet", "a-z", ".", "b"]);
    ran.exits(1).says("each character of --alphabet");
}

#[test]
fn a_pattern_taken_for_a_file_gets_a_hint() {
    nerode(&["info", r"@\w+"]).exits(2).says("write [@]");
}

#[test]
fn a_pattern_that_names_a_file_gets_a_hint() {
    let ran = nerode(&["accepts", "coffee.tsv", "coffee-tsv"]);
    ran.exits(0).says("write @coffee.tsv");
}

#[test]
fn a_pattern_that_looks_like_a_textbooks_gets_a_hint() {
    nerode(&["info", "a|ε"]).exits(0).says("--syntax textbook");
    nerode(&["info", "∅"]).exits(0).says("--syntax textbook");
    nerode(&["info", "(a + b)*"])
        .exits(0)
        .says("--syntax algebraic");
    nerode(&["info", "--syntax=textbook", "(0+1)*"])
        .exits(0)
        .says("--syntax algebraic");
    assert_eq!(nerode(&["info", "--syntax=algebraic", "ε + a"]).stderr, "");
}

#[test]
fn escaped_angle_brackets_get_a_hint() {
    let ran = nerode(&["accepts", r"\<a\>", "<a>"]);
    ran.exits(0).says(r"\b{start}");
    assert_eq!(nerode(&["info", "--syntax=ere", r"\<a\>"]).stderr, "");
}

#[test]
fn from_overrides_the_content() {
    let table = include_str!("../../examples/second-last-a.tsv");
    nerode_reading(table, &["equiv", "@-", "[ab]*a[ab]"]).exits(0);
    nerode_reading(table, &["info", "@-", "--from", "dot"]).exits(2);
    nerode_reading("tea\nten\n", &["equiv", "@-", "te[an]", "--from", "words"]).exits(0);
}

#[test]
fn a_legacy_code_page_must_be_named() {
    let table = b"\t\xe9\n->p\tq\n*q\t-\n".as_slice();
    let ran = nerode_reading(table, &["equiv", "@-", "é"]);
    ran.exits(2).says("--encoding");
    nerode_reading(table, &["equiv", "@-", "é", "--encoding", "windows-1252"]).exits(0);
}

#[test]
fn a_doubtful_jflap_label_can_be_read_either_way() {
    let file = r#"<structure><type>fa</type><automaton>
        <state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>
        <transition><from>0</from><to>1</to><read>a,b</read></transition>
        </automaton></structure>"#;
    let ran = nerode_reading(file, &["equiv", "@-", "a,b"]);
    ran.exits(0).says("--labels intended");
    nerode_reading(file, &["equiv", "@-", "a|b", "--labels", "intended"]).exits(0);
}

#[test]
fn one_automaton_of_several_is_picked_by_number() {
    let file =
        ["a", "b"].map(|pattern| printed(&["min", pattern, "--syntax=textbook", "--format=mata"]));
    let file = file.concat();
    nerode_reading(&*file, &["info", "@-"])
        .exits(2)
        .says("2 automata");
    nerode_reading(&*file, &["equiv", "@-#2", "b"]).exits(0);
    nerode_reading(&*file, &["info", "@-#3"])
        .exits(2)
        .says("no automaton 3");
}

#[test]
fn every_command_has_help_with_an_example() {
    let help = printed(&["--help"]);
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let listed = listed.map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = listed.filter(|name| *name != "help").collect();
    assert_eq!(commands.len(), 15);
    for command in commands {
        let help = printed(&[command, "--help"]);
        assert!(help.contains(&format!("  nerode {command} ")), "{help}");
    }
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(printed(&["completions", shell]).contains("disjoint"));
    }
}
