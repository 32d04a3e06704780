//! Every worked solution: its layout, and its data against known answers.

use insta::assert_snapshot;
use nerode_automata::{BooleanOp, Word};
use nerode_convert::grammar::{Grammar, Linearity};
use nerode_explain::{ExplainError, Explainer, Format, Solution};
use nerode_regex::{Regex, Syntax};
use serde_json::{Value, json};

use crate::examples::{self, dfa, nfa, regex};

/// Holds the text against its snapshot, and returns the data.
fn check(name: &str, solution: Result<Solution, ExplainError>) -> Value {
    let solution = solution.unwrap();
    assert_snapshot!(name, solution.render(Format::Text), "the text");
    serde_json::from_str(&solution.render(Format::Json)).unwrap()
}

/// The member `key` of every step that has it.
fn each(data: &Value, key: &str) -> Value {
    let steps = data["steps"].as_array().unwrap().iter();
    steps.filter_map(|step| step.get(key).cloned()).collect()
}

fn assert_same_language(found: &Value, expected: &str) {
    let limits = Default::default();
    let [found, expected] = [found.as_str().unwrap(), expected].map(|text| {
        nerode_convert::to_nfa(&regex(text), &regex(text).alphabet(), &limits).unwrap()
    });
    assert_eq!(
        found.equivalence(&expected, &limits).unwrap().witness(),
        None
    );
}

#[test]
fn a_run_lists_the_states_after_each_letter() {
    let data = check("run", Explainer::new().run(&nfa("epsilon"), &"cb".into()));
    assert_eq!(
        each(&data, "moved"),
        json!([["q0", "q1", "q2"], ["q1", "q2"]])
    );
    assert_eq!(data["result"]["accepted"], true);
    let data = check(
        "run_rejected",
        Explainer::new().run(&nfa("partial"), &"aba".into()),
    );
    assert_eq!(data["result"]["accepted"], false);
}

#[test]
fn closures_and_the_removal_of_empty_moves() {
    let data = check("closure", Explainer::new().epsilon_closure(&nfa("epsilon")));
    assert_eq!(data["result"]["q0"], json!(["q0", "q1", "q2"]));
    let data = check(
        "epsilon_removal",
        Explainer::new().epsilon_removal(&nfa("epsilon")),
    );
    assert_eq!(data["result"]["final"], json!(["q0", "q2"]));
}

#[test]
fn subsets_come_in_the_order_of_discovery() {
    let data = check(
        "subset",
        Explainer::new().subset_construction(&nfa("second-last-a")),
    );
    let expected = json!([["q0"], ["q0", "q1"], ["q0", "q1", "q2"], ["q0", "q2"]]);
    assert_eq!(each(&data, "subset"), expected);
}

#[test]
fn completion_and_complement_add_one_sink() {
    let data = check("completion", Explainer::new().completion(&dfa("partial")));
    assert_eq!(each(&data, "state"), json!(["q3", "q3"]));
    let data = check("complement", Explainer::new().complement(&nfa("partial")));
    assert_eq!(data["result"]["final"], json!(["q0", "q1", "q2", "sink"]));
    let data = check(
        "complement_of_nfa",
        Explainer::new().complement(&nfa("contains-aba")),
    );
    assert_eq!(data["result"]["final"], json!(["{0}", "{0,1}", "{0,2}"]));
}

#[test]
fn standardising_and_then_trimming_drops_two_states() {
    let input = nfa("three-initial");
    let data = check("standardization", Explainer::new().standardization(&input));
    assert_eq!(each(&data, "targets"), json!([["1", "2", "3"], ["2", "3"]]));
    let data = check("trim", Explainer::new().trim(&input.standardize()));
    assert_eq!(data["removed"], json!(["3", "4"]));
}

#[test]
fn trimming_keeps_the_numbers_of_unnamed_states() {
    let input = nfa("seven-states")
        .with_state_names("0123456".chars())
        .unwrap();
    let json = Explainer::new().trim(&input).unwrap().render(Format::Json);
    let data: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(data["result"]["states"], json!(["0", "1", "2", "3", "5"]));
}

#[test]
fn a_product_names_its_states_by_pairs() {
    let (left, right) = (dfa("odd-zeros"), dfa("multiple-of-3"));
    let data = check(
        "product",
        Explainer::new().product(&left, &right, BooleanOp::Intersection),
    );
    assert_eq!(data["result"]["final"], json!(["(2,r0)"]));
}

#[test]
fn both_tests_of_equivalence_find_the_shortest_witness() {
    let (left, right) = (dfa("moore-four"), dfa("moore-five"));
    let expected = json!({"holds": false, "witness": "ab", "accepted_by": "left"});
    let data = check("equivalence", Explainer::new().equivalence(&left, &right));
    assert_eq!(data["result"], expected);
    let data = check(
        "table_equivalence",
        Explainer::new().table_equivalence(&left, &right),
    );
    assert_eq!(data["result"], expected);
    let minimal = nerode_minimize::minimize(&left, &Default::default()).unwrap();
    let data = check("equivalent", Explainer::new().equivalence(&left, &minimal));
    assert_eq!(data["result"]["holds"], true);
}

#[test]
fn constructions_from_an_expression() {
    let (explainer, input) = (Explainer::new(), regex("(a|b)*b(a|b)"));
    let alphabet = input.alphabet();
    let data = check("glushkov", explainer.glushkov(&input, &alphabet));
    assert_eq!(data["linearized"], "(a1|b1)*b2(a2|b3)");
    assert_eq!(data["first"], json!(["a1", "b1", "b2"]));
    assert_eq!(data["last"], json!(["a2", "b3"]));
    let data = check("derivatives", explainer.derivatives(&input, &alphabet));
    assert_eq!(each(&data, "nullable"), json!([false, false, true, true]));
    let data = check("antimirov", explainer.antimirov(&input, &alphabet));
    assert_eq!(each(&data, "nullable"), json!([false, false, true]));
    let data = check("thompson", explainer.thompson(&regex("(a|b)*a"), &alphabet));
    let rules = json!([
        "letter",
        "letter",
        "union",
        "star",
        "letter",
        "concatenation"
    ]);
    assert_eq!(each(&data, "rule"), rules);
}

#[test]
fn elimination_follows_the_callers_order() {
    let input = nfa("four-states");
    let order = ["D", "B", "C", "A"];
    let states = order.map(|name| input.state_named(name).unwrap());
    let data = check("elimination", Explainer::new().elimination(&input, &states));
    assert_eq!(each(&data, "state"), json!(order));
    assert_same_language(&data["result"], "(ba)*(a(a|b)*|ba)");
}

#[test]
fn the_matrix_after_the_first_state_is_the_textbooks() {
    let data = check(
        "mcnaughton_yamada",
        Explainer::new().mcnaughton_yamada(&nfa("odd-zeros")),
    );
    for (p, row) in [["1*", "1*0"], ["01*", "ε|1|01*0"]].into_iter().enumerate() {
        for (q, expected) in row.into_iter().enumerate() {
            assert_same_language(&data["steps"][1]["matrix"][p][q], expected);
        }
    }
}

#[test]
fn arden_solves_the_equations_in_either_notation() {
    let data = check("arden", Explainer::new().arden(&nfa("arden")));
    assert_same_language(&data["result"], "(a|b(ab*a)*b)*");
    let algebraic = Explainer::new().with_syntax(Syntax::Algebraic);
    let text = algebraic.arden(&nfa("arden")).unwrap().to_string();
    assert!(
        text.contains("L₀ = a L₀ + b L₁ + ε") && !text.contains('|'),
        "{text}"
    );
}

#[test]
fn a_language_that_is_not_local_has_a_witness() {
    let input = regex("a(aa)*b");
    let input = nerode_convert::glushkov(&input, &input.alphabet(), &Default::default());
    let data = check("local", Explainer::new().locality(&input.unwrap()));
    assert_eq!(data["result"], json!({"holds": false, "witness": "aab"}));
}

#[test]
fn grammars_are_normalised_and_converted_both_ways() {
    let explainer = Explainer::new();
    let grammar: Grammar = examples::text("right-linear.grammar").parse().unwrap();
    let data = check("normalization", explainer.normalization(&grammar));
    let parts = each(&data, "parts");
    let sizes = parts
        .as_array()
        .unwrap()
        .iter()
        .map(|p| p.as_array().unwrap().len());
    assert_eq!(Vec::from_iter(sizes), [3, 2]);
    let units: Grammar = "S -> T | Sab\nT -> Tc | ε".parse().unwrap();
    let data = check("unit_rules", explainer.normalization(&units));
    assert_eq!(each(&data, "reaches"), json!([["T"]]));
    let data = check(
        "grammar_to_automaton",
        explainer.grammar_to_automaton(&grammar),
    );
    assert_eq!(data["result"]["initial"], json!(["S"]));
    let solution = explainer.automaton_to_grammar(&nfa("four-states"), Linearity::Right);
    assert_eq!(
        check("automaton_to_grammar", solution)["result"]["start"],
        "A"
    );
}

#[test]
fn minimisers_show_their_rounds() {
    let data = check("moore", Explainer::new().moore(&dfa("moore-four")));
    let rounds = json!([[["0", "1"], ["2", "3"]], [["0"], ["1"], ["2", "3"]]]);
    assert_eq!(each(&data, "classes"), rounds);
    let data = check("moore_partial", Explainer::new().moore(&dfa("partial")));
    assert_eq!(
        data["steps"][0]["classes"][0],
        json!(["q0", "q1", "q2", null])
    );
    let data = check(
        "table_filling",
        Explainer::new().table_filling(&dfa("seven-states")),
    );
    assert_eq!(data["unreachable"], json!(["q6"]));
    assert_eq!(data["unmarked"], json!([["q1", "q5"]]));
    let data = check(
        "brzozowski",
        Explainer::new().brzozowski(&nfa("moore-four")),
    );
    assert_eq!(data["result"]["states"], json!(["B0", "B1", "B2"]));
}

#[test]
fn ends_in_b_without_bb_has_three_classes() {
    let (input, limits) = (regex("(a|ba)*b"), Default::default());
    let input = nerode_convert::glushkov(&input, &input.alphabet(), &limits).unwrap();
    let input = input.determinize(&limits).unwrap();
    let data = check(
        "myhill_nerode",
        Explainer::new().myhill_nerode(&input, Some(&"abab".into())),
    );
    assert_eq!(each(&data, "representative"), json!(["", "b", "bb"]));
    assert_eq!(data["class_of_word"], "b");
}

#[test]
fn pumping_splits_at_the_first_repeated_state() {
    let explainer = Explainer::new();
    let data = check("pumping", explainer.pumping(&dfa("partial"), None));
    assert_eq!(
        data["result"],
        json!({"x": "a", "y": "a", "z": "ab", "state": "q1"})
    );
    let data = check("pumping_finite", explainer.pumping(&dfa("coffee"), None));
    assert_eq!(data["result"], Value::Null);
    let rejected = explainer.pumping(&dfa("partial"), Some(&"aaaaa".into()));
    assert!(matches!(rejected, Err(ExplainError::Pumping(_))));
}

#[test]
fn a_turing_machine_copies_its_input() {
    let data = check(
        "turing",
        Explainer::new().turing(&examples::copier(), &"11".into()),
    );
    assert_eq!(
        data["result"],
        json!({"outcome": "halted", "moves": 14, "output": "11011"})
    );
}

#[cfg(feature = "learn")]
#[test]
fn lstar_shows_each_defect_and_counterexample() {
    let data = check("lstar", Explainer::new().lstar(&dfa("seven-states")));
    assert_eq!(each(&data, "counterexample"), json!(["ba", "aaba", null]));
    assert_eq!(each(&data, "added")[0], "a");
}

#[test]
fn what_nobody_could_read_is_refused() {
    let explainer = Explainer::new();
    let large = examples::random(0, 101, &["a"]);
    let exponential = regex("(a|b)*a(a|b){40}");
    let alphabet = exponential.alphabet();
    let positions = nerode_convert::glushkov(&exponential, &alphabet, &Default::default()).unwrap();
    let refusals = [
        explainer.trim(&large),
        explainer.subset_construction(&positions),
        explainer.derivatives(&exponential, &alphabet),
        explainer.thompson(&regex("((a{1000}){1000}){1000}"), &alphabet),
        explainer.elimination(&examples::random(0, 60, &["a", "b", "c"]), &[]),
        explainer.run(&nfa("arden"), &Word::from("a").pow(201)),
        explainer.turing(&examples::copier(), &Word::from("1").pow(100)),
        explainer.trim(&examples::random(0, 1, &[&"x".repeat(201)])),
    ];
    for (index, refusal) in refusals.into_iter().enumerate() {
        let error = refusal.err();
        assert!(
            matches!(error, Some(ExplainError::TooLarge { .. })),
            "{index}: {error:?}"
        );
    }
}

#[test]
fn the_callers_own_limit_is_named_as_such() {
    let limits = nerode_automata::Limits::default().with_max_states(2);
    let refusal = Explainer::new()
        .with_limits(limits)
        .subset_construction(&nfa("ends-abaa"));
    assert!(matches!(refusal, Err(ExplainError::Limit(_))));
}

#[test]
fn lookaround_is_refused_by_name() {
    let input: Regex = "a(?=b)b".parse().unwrap();
    let refusal = Explainer::new().thompson(&input, &input.alphabet());
    assert_eq!(refusal.unwrap_err(), ExplainError::Lookaround);
}
