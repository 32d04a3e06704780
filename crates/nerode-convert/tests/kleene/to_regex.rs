use nerode_automata::{
    Alphabet, CancelToken, Dfa, Limit, LimitError, Limits, Nfa, StateId, Symbol,
};
use nerode_convert::to_regex::*;
use nerode_regex::{Regex, Syntax};
use proptest::prelude::*;

use crate::languages::*;
use crate::strategies::{config, nfas, regexes};

type Method = fn(&Nfa, &Limits) -> Result<Regex, LimitError>;

const METHODS: [Method; 4] = [elimination, mcnaughton_yamada, arden, |nfa, limits| {
    shortest(&[Candidate::new(nfa)], limits)
}];

fn dfa_of(pattern: &str) -> Dfa {
    minimal(&nfa_of(&pattern.parse().unwrap()))
}

/// The automaton of one word over {a, b}.
fn chain(word: &str) -> Nfa {
    let alphabet = Alphabet::from_chars("ab");
    let mut builder = Nfa::builder(alphabet.clone());
    let mut state = builder.add_state();
    builder.set_initial(state);
    for symbol in alphabet.encode(word).unwrap() {
        let next = builder.add_state();
        builder.add_transition(std::mem::replace(&mut state, next), symbol, next);
    }
    builder.set_final(state);
    builder.build().unwrap()
}

#[test]
fn edge_cases_print_as_text_that_parses_back() {
    for pattern in ["a*", "∅", "ε", "abcdefghijkl"] {
        let regex = textbook(pattern);
        for method in METHODS {
            let found = method(&nfa_of(&regex), &limits()).unwrap();
            assert_eq!(found, regex);
            for syntax in [
                Syntax::Regex,
                Syntax::Textbook,
                Syntax::Algebraic,
                Syntax::Ere,
            ] {
                let text = found.print(syntax).unwrap();
                let read = Regex::parse(&text, syntax).unwrap();
                let read = nerode_convert::to_nfa(&read, &read.alphabet(), &limits()).unwrap();
                assert_same(&read, &nfa_of(&regex));
            }
        }
    }
}

#[test]
fn an_intersection_of_loops_is_one_short_loop() {
    let both = dfa_of(r"(\d{2})+").intersection(&dfa_of(r"(\d{3})+"), &limits());
    let found = shortest(&[Candidate::new(&both.unwrap())], &limits()).unwrap();
    assert_eq!(found, r"(\d{6})+".parse().unwrap());
}

#[test]
fn everyday_patterns_come_back_from_their_minimal_dfas() {
    for pattern in [
        r"[a-z]+@[a-z]+\.com",
        r"\d{4}-\d{2}-\d{2}",
        r"-?\d+(\.\d+)?",
        r"(\d{1,3}\.){3}\d{1,3}",
        r"https?://[a-z]+",
        r".*foo.*",
        r"k=.*&v=.*",
        r"[ab]*(aa|bb)[ab]*",
        r"[A-Z_a-z]\w{0,30}",
    ] {
        let found = shortest(&[Candidate::new(&dfa_of(pattern))], &limits()).unwrap();
        assert_eq!(
            found.to_string(),
            pattern.parse::<Regex>().unwrap().to_string()
        );
    }
}

#[test]
fn the_reversal_wins_where_it_is_smaller() {
    let (forward, backward) = (dfa_of("[ab]*a[ab]{4}"), dfa_of("[ab]{4}a[ab]*"));
    let candidates = [Candidate::new(&forward), Candidate::reversed(&backward)];
    let found = shortest(&candidates, &limits()).unwrap();
    assert_eq!(found, "[ab]*a[ab]{4}".parse().unwrap());
}

#[test]
fn long_chains_come_back_whole() {
    let run = chain(&"a".repeat(8000));
    let word: String = (0..1000u32)
        .map(|n| ['a', 'b'][n.count_ones() as usize % 2])
        .collect();
    let irregular = chain(&word);
    for method in METHODS {
        assert_eq!(method(&run, &limits()).unwrap().to_string(), "a{8000}");
    }
    assert_denotes(&elimination(&irregular, &limits()).unwrap(), &irregular);
}

#[test]
fn an_expression_past_the_limit_is_refused() {
    let nfa = dfa_of("[ab]*a[ab]{5}").to_nfa(&limits()).unwrap();
    for method in METHODS {
        let error = method(&nfa, &limits().with_max_expression_size(100)).unwrap_err();
        assert_eq!(error.limit(), Limit::ExpressionSize(100));
    }
}

#[test]
fn memory_and_cancellation_stop_every_method() {
    let (nfa, token) = (chain(&"ab".repeat(100)), CancelToken::new());
    token.cancel();
    for method in METHODS {
        let stop = |limits: Limits| method(&nfa, &limits).unwrap_err().limit();
        assert_eq!(stop(limits().with_max_memory(1000)), Limit::Memory(1000));
        assert_eq!(
            stop(limits().with_cancel_token(token.clone())),
            Limit::Cancelled
        );
    }
}

/// The same moves between other initial and final states.
fn between(nfa: &Nfa, initial: StateId, finals: impl Iterator<Item = StateId>) -> Nfa {
    let mut builder = Nfa::builder(nfa.alphabet().clone());
    builder
        .add_states(nfa.state_count())
        .set_initial(initial)
        .extend(nfa.transitions());
    finals.for_each(|state| _ = builder.set_final(state));
    builder.build().unwrap()
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn every_method_keeps_the_language_of_an_expression(regex in regexes()) {
        let nfa = nfa_of(&regex);
        for method in METHODS {
            assert_denotes(&method(&nfa, &limits()).unwrap(), &nfa);
        }
    }

    #[test]
    fn every_method_prints_text_for_the_language_of_an_automaton(nfa in nfas()) {
        for method in METHODS {
            let regex = method(&nfa, &limits()).unwrap();
            for syntax in [Syntax::Regex, Syntax::Textbook, Syntax::Algebraic] {
                assert_denotes(&Regex::parse(&regex.print(syntax).unwrap(), syntax).unwrap(), &nfa);
            }
        }
        let mirror = nfa.reverse().determinize(&limits()).unwrap();
        assert_denotes(&shortest(&[Candidate::reversed(&mirror)], &limits()).unwrap(), &nfa);
        assert_denotes(&shortest(&[Candidate::new(&minimal(&nfa))], &limits()).unwrap(), &nfa);
    }

    #[test]
    fn steps_end_in_the_same_answer(nfa in nfas()) {
        let limits = limits();
        prop_assert_eq!(elimination_steps(&nfa, &[], &limits)?.regex, elimination(&nfa, &limits)?);
        prop_assert_eq!(arden_steps(&nfa, &limits)?.regex, arden(&nfa, &limits)?);
        assert_denotes(&mcnaughton_yamada_steps(&nfa, &limits)?.regex, &nfa);
    }

    #[test]
    fn the_last_matrix_has_the_words_between_each_two_states(nfa in nfas()) {
        let steps = mcnaughton_yamada_steps(&nfa, &limits())?;
        for (i, row) in nfa.states().zip(&steps.matrices[nfa.state_count()]) {
            for (j, entry) in nfa.states().zip(row) {
                assert_denotes(entry, &between(&nfa, i, [j].into_iter()));
            }
        }
    }

    #[test]
    fn closed_equations_have_the_language_of_their_state(nfa in nfas()) {
        let steps = arden_steps(&nfa, &limits())?;
        let solved = steps.solutions.iter().map(|step| &step.solved);
        let closed = Vec::from_iter(solved.chain(&steps.back_substituted).filter(|e| e.terms.is_empty()));
        for initial in nfa.initial_states() {
            prop_assert!(closed.iter().any(|equation| equation.state == *initial));
        }
        for equation in closed {
            let language = between(&nfa, equation.state, nfa.final_states().ones().map(StateId::new));
            assert_denotes(&Regex::union(equation.constant.clone()), &language);
        }
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn simplifying_keeps_the_language(regex in regexes()) {
        assert_denotes(&regex.simplify(), &nfa_of(&regex));
    }
}

/// The numerals in base two of the multiples of `states`.
fn multiples(states: usize) -> Dfa {
    let next = |state: StateId, symbol: Symbol| {
        Some(StateId::new((2 * state.index() + symbol.index()) % states))
    };
    Dfa::from_fn(Alphabet::from_chars("01"), states, next, |state| {
        state.index() == 0
    })
    .unwrap()
}

#[test]
fn an_elimination_is_given_up_when_its_arrows_together_are_too_large() {
    let limits = limits()
        .with_max_expression_size(3000)
        .with_max_memory(3 << 20);
    let error = elimination(&multiples(1001), &limits).unwrap_err();
    assert_eq!(error.limit(), Limit::ExpressionSize(3000));
}

#[test]
fn an_automaton_that_branches_too_often_is_refused_before_it_is_copied() {
    let limits = Limits::default()
        .with_max_expression_size(50_000)
        .with_max_memory(1 << 20);
    let error = shortest(&[Candidate::new(&multiples(100_000))], &limits).unwrap_err();
    assert_eq!(error.limit(), Limit::ExpressionSize(50_000));
}

#[test]
fn useless_states_are_eliminated_first_and_a_hub_after_its_spokes() {
    let [dead, unreachable, start, left, right, hub] = [0, 1, 2, 3, 4, 5].map(StateId::new);
    let alphabet = Alphabet::from_chars("ab");
    let [a, b] = ["a", "b"].map(|letter| alphabet.symbol(letter).unwrap());
    let mut builder = Nfa::builder(alphabet);
    builder.add_states(6).set_initial(start).set_final(hub);
    for (source, symbol, target) in [
        (start, a, hub),
        (start, b, dead),
        (unreachable, a, hub),
        (hub, a, left),
        (left, a, hub),
        (hub, b, right),
        (right, b, hub),
    ] {
        builder.add_transition(source, symbol, target);
    }
    let steps = elimination_steps(&builder.build().unwrap(), &[], &limits()).unwrap();
    let order = Vec::from_iter(steps.removals.iter().map(|removal| removal.state));
    assert_eq!(order, [unreachable, dead, right, left, hub, start]);
}
