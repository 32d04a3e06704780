//! The `.scm` reader.

use nerode_automata::{Limit, Limits};
use nerode_fifo::{Bad, Machine, ScmError, ScmErrorKind, System};

use crate::{read, report, searching};

const MODEL: &str = "scm s :
nb_channels = 2 ; lossy : 1
parameters : int a ; real b ;
automaton p : initial : 7
state 7 : to 3 : when true , 0 ! a ; to 7 : when true ;
state 3 : to 7 : when true , 1 ? b ;
bad_states : (automaton p : in 3 : true)";

fn error(text: &str) -> ScmError {
    System::from_scm(text, &Limits::default()).unwrap_err()
}

fn with(expression: &str) -> String {
    MODEL.replace("3 : true)", &format!("3 : true with {expression})"))
}

#[test]
fn text_means_what_the_builder_builds() {
    let machine = Machine::new("p", "7")
        .send("7", "0", "a", "3")
        .internal("7", "7")
        .receive("3", "1", "b", "7");
    let builder = System::builder("s")
        .channel("0")
        .lossy_channel("1")
        .machine(machine);
    assert_eq!(
        read(MODEL),
        builder.bad(Bad::new().states("p", ["3"])).build().unwrap()
    );
}

#[test]
fn spacing_comments_and_line_ends_do_not_matter() {
    let variants = [
        MODEL
            .replace(" : ", ":")
            .replace(" ! ", "!")
            .replace(" , ", ","),
        MODEL.replace(' ', " /* ; * / é */ "),
        MODEL.replace(' ', "\u{a0}\t").replace('7', "007"),
        MODEL.replace('\n', " // state 1 :\r\n") + "//",
        format!("\u{feff}{}", MODEL.replace('\n', " // /*\r")),
    ];
    for text in variants {
        assert_eq!(read(&text), read(MODEL), "{text}");
    }
}

#[test]
fn errors_give_the_place_and_the_cause() {
    let cases = [
        (
            "scm s",
            "csm s",
            "line 1, column 1: expected `scm`, found `csm`",
        ),
        (
            "= 2",
            "= 4000000000",
            "line 2, column 15: a model may have at most 10000 channels",
        ),
        (
            "lossy : 1",
            "lossy : 0,2",
            "line 2, column 29: channel `2` is not declared",
        ),
        (
            "real b",
            "real a",
            "line 3, column 27: message `a` appears twice",
        ),
        (
            "initial : 7",
            "initial : 8",
            "line 4, column 25: state `8` is not declared",
        ),
        (
            "to 3",
            "to 4000000000",
            "line 5, column 14: state `4000000000` is not declared",
        ),
        (
            "to 3",
            "to 99999999999999999999",
            "line 5, column 14: this number is too large",
        ),
        (
            "0 ! a",
            "0 ! é",
            "line 5, column 34: message `é` is not declared",
        ),
        (
            "0 ! a",
            "0 \0 a",
            "line 5, column 32: expected `!` or `?`, found `\\0`",
        ),
        (
            "state 3",
            "state 7",
            "line 6, column 7: state `7` appears twice",
        ),
        (
            "state 3",
            "stat 3",
            "line 6, column 1: expected `to`, `state`, `automaton` or `bad_states`, found `stat`",
        ),
        (
            "bad_states",
            "automaton p",
            "line 7, column 11: automaton `p` appears twice",
        ),
        (
            "(automaton p",
            "(automaton q",
            "line 7, column 25: automaton `q` is not declared",
        ),
        (
            "in 3",
            "in 4",
            "line 7, column 32: state `4` is not declared",
        ),
        (
            "true)",
            "true /* )",
            "line 7, column 41: this comment is never closed",
        ),
        (
            "true)",
            "true) x",
            "line 7, column 42: expected `(` or the end of the text, found `x`",
        ),
        (
            "true)",
            "true with a b)",
            "line 7, column 48: expected `.`, `|`, `^*`, `^+` or `)`, found `b`",
        ),
        (
            "true)",
            "true with #.())",
            "line 7, column 49: expected a message, `#`, `_` or `(`, found `)`",
        ),
    ];
    for (right, wrong, message) in cases {
        for line_end in ["\n", "\r\n", "\r"] {
            assert_eq!(
                error(&MODEL.replacen(right, wrong, 1).replace('\n', line_end)).to_string(),
                message
            );
        }
    }
}

#[test]
fn every_use_of_data_is_refused_as_such() {
    let cases = [
        ("int a ;", "int a = 1 ;", "="),
        ("initial", "int x ; initial", "int"),
        ("when true ;", "when a > 0 ;", "a"),
        ("when true ;", "when true and a > 0 ;", "and"),
        ("0 ! a ;", "0 ! a with a = 1 ;", "with"),
        ("in 3 : true", "in 3 : false", "false"),
    ];
    for (plain, data, culprit) in cases {
        let text = MODEL.replacen(plain, data, 1);
        let error = error(&text);
        assert!(matches!(error.kind(), ScmErrorKind::Data(_)), "{error}");
        assert_eq!(&text[error.span()], culprit);
    }
}

#[test]
fn truncated_text_is_an_error_or_has_no_bad_states() {
    let text = with("(a|_)^+.#.b^*");
    for end in 0..text.len() {
        if let Ok(system) = System::from_scm(&text[..end], &Limits::default()) {
            assert!(!system.has_bad_configurations(), "{}", &text[..end]);
        }
    }
}

#[test]
fn expression_needs_one_part_for_each_channel() {
    for expression in ["a", "#.#", "a.# | b", "(a.#)^*", "(a.#)^+", "_"] {
        assert_eq!(
            error(&with(expression)).kind(),
            &ScmErrorKind::Separators(2),
            "{expression}"
        );
    }
}

#[test]
fn expression_must_hold_on_all_channels_at_once() {
    let cases = [
        ("a.#", "unsafe"),
        ("a.#.b | b.#", "safe"),
        ("b.# | (a|b)^+.#.b^*", "unsafe"),
        ("#", "safe"),
    ];
    for (expression, verdict) in cases {
        assert_eq!(
            report(&read(&with(expression)), &searching())
                .outcome
                .name(),
            verdict,
            "{expression}"
        );
    }
}

#[test]
fn deep_expressions_need_no_stack() {
    let nested = format!("{}a{}.#", "(".repeat(50_000), ")^+".repeat(50_000));
    let starred = format!("a{}.#", "^*".repeat(100_000));
    for expression in [nested, starred] {
        assert_eq!(
            report(&read(&with(&expression)), &searching())
                .outcome
                .name(),
            "unsafe"
        );
    }
}

#[test]
fn expressions_that_blow_up_meet_the_limits() {
    let subsets = with(&format!("(a|b)^*.a{}.#", ".(a|b)".repeat(40)));
    // Each channel starts as the one before it ends, which takes 2^40 products.
    let products = with(&format!("_{}", ".(a.#.a|b.#.b)".repeat(40))).replace("= 2", "= 41");
    for text in [subsets, products] {
        let error =
            System::from_scm(&text, &Limits::default().with_max_memory(1 << 20)).unwrap_err();
        assert!(
            matches!(error.kind(), ScmErrorKind::Limit(limit) if limit.limit() == Limit::Memory(1 << 20)),
            "{error}"
        );
    }
}
