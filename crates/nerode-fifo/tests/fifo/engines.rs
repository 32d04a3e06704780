//! Verdicts on known systems, and what happens at each limit.

use std::time::Duration;

use nerode_automata::{CancelToken, Limit, Limits};
use nerode_fifo::examples::{self, Variant};
use nerode_fifo::{Bad, Engine, GaveUp, Machine, Method, Options, Outcome, System, verify};

use crate::{LEARNERS, PRODCONS, learning, read, report, searching};

const COUNTING: &str = include_str!("../fixtures/counting.scm");

const EXAMPLES: [fn(Variant) -> System; 5] = [
    examples::producer_consumer,
    examples::alternating_bit,
    examples::sliding_window,
    examples::connection,
    |variant| examples::token_ring(3, variant),
];

#[test]
fn bodies_of_the_producer_and_consumer_end_where_they_should() {
    let table: [(&str, &[[&str; 2]]); 9] = [
        ("", &[["0", "0"]]),
        ("0!a", &[["1", "0"]]),
        ("0!?a", &[["1", "1"]]),
        ("0!?a 0!b", &[["0", "1"]]),
        ("0!?a 0!?b", &[["0", "0"]]),
        ("0!a 0!b", &[["0", "0"]]),
        ("0!a 0!?b", &[]),
        ("0!b", &[]),
        ("nonsense", &[]),
    ];
    let system = read(PRODCONS);
    for (body, ends) in table {
        assert_eq!(
            system
                .states_after(body.split_whitespace(), &Limits::default())
                .unwrap(),
            ends,
            "{body}"
        );
    }
}

#[test]
fn learning_alone_proves_each_example_and_finds_each_bug() {
    for example in EXAMPLES {
        for (variant, verdict) in [(Variant::Correct, "safe"), (Variant::Buggy, "unsafe")] {
            let system = example(variant);
            let report = report(&system, &learning());
            assert_eq!(
                (report.outcome.name(), report.engine),
                (verdict, Engine::Learning),
                "{}",
                system.name()
            );
        }
    }
}

#[test]
fn every_learner_drives_both_methods() {
    for learner in LEARNERS {
        for method in [Method::Improved, Method::Paper] {
            let options = learning().with_algorithm(learner).with_method(method);
            for (variant, verdict) in [(Variant::Correct, "safe"), (Variant::Buggy, "unsafe")] {
                let outcome = report(&one_shot(variant), &options).outcome;
                assert_eq!(outcome.name(), verdict, "{method:?} by {learner:?}");
            }
        }
    }
}

/// One machine floods a channel and then stops it, and another drains it.
fn one_shot(variant: Variant) -> System {
    let after_stop = if variant == Variant::Buggy {
        "on"
    } else {
        "off"
    };
    let source = Machine::new("source", "on")
        .send("on", "c", "data", "on")
        .send("on", "c", "stop", after_stop);
    let sink = Machine::new("sink", "on")
        .receive("on", "c", "data", "on")
        .receive("on", "c", "stop", "off")
        .receive("off", "c", "data", "bad");
    let builder = System::builder("one_shot")
        .channel("c")
        .machine(source)
        .machine(sink);
    builder
        .bad(Bad::new().states("sink", ["bad"]))
        .build()
        .unwrap()
}

#[test]
fn search_answers_first_for_shallow_bugs_and_finite_systems() {
    let bug = report(
        &examples::producer_consumer(Variant::Buggy),
        &Options::default(),
    );
    let events: Vec<String> = bug
        .outcome
        .run()
        .unwrap()
        .steps()
        .map(|step| step.event.to_string())
        .collect();
    assert_eq!(
        (bug.engine, events.len(), events[5].as_str()),
        (Engine::Search, 6, "0?item")
    );

    // The token is in one of 3 channels while each process is idle or waiting, or with one of 3
    // processes in one of 3 states while the two others are.
    let ring = report(
        &examples::token_ring(3, Variant::Correct),
        &Options::default(),
    );
    assert_eq!((ring.outcome.name(), ring.engine), ("safe", Engine::Search));
    assert_eq!(ring.statistics.configurations, 3 * 8 + 3 * 3 * 4);
}

#[test]
fn search_bound_is_exact() {
    let ring = examples::token_ring(3, Variant::Correct);
    let outcome = |bound| report(&ring, &searching().with_max_configurations(bound)).outcome;
    assert_eq!(outcome(60).name(), "safe");
    for bound in 0..60 {
        assert_eq!(
            outcome(bound),
            Outcome::Unknown(GaveUp::Configurations(bound))
        );
    }
}

#[test]
fn search_needs_no_product_of_the_machines() {
    let relay = |i: usize| {
        let machine = Machine::new(&format!("m{i}"), if i == 0 { "has" } else { "lacks" });
        machine
            .receive("lacks", &i.to_string(), "baton", "has")
            .send("has", &((i + 1) % 70).to_string(), "baton", "lacks")
    };
    let builder = (0..70).fold(System::builder("relay"), |builder, i| {
        builder.channel(&i.to_string()).machine(relay(i))
    });
    let system = builder
        .bad(Bad::new().states("m0", ["has"]).states("m69", ["has"]))
        .build()
        .unwrap();
    assert_eq!(system.control_state_count(), None);
    assert_eq!(report(&system, &Options::default()).outcome.name(), "safe");
    let Outcome::Unknown(GaveUp::Limit(error)) = report(&system, &learning()).outcome else {
        panic!("the product is too large");
    };
    assert_eq!(error.stage(), "the product of the machines");
}

#[test]
fn longer_search_follows_when_learning_gives_up() {
    let depth = 3_000;
    let text = format!(
        "scm deep : nb_channels = 1 ; parameters : int a ; automaton m : initial : 0
         state 0 : to 0 : when true , 0 ! a ; bad_states : (automaton m : in 0 : true with _{})",
        ".a".repeat(depth)
    );
    let report = report(&read(&text), &Options::default().with_max_rounds(0));
    assert_eq!(
        (report.engine, report.outcome.run().map(|run| run.len())),
        (Engine::Search, Some(depth))
    );
}

#[test]
fn bug_that_learning_finds_is_searched_for_a_shortest_run() {
    // The first search ends among the words of ten letters.
    let system = read(
        "scm wide : nb_channels = 1 ; parameters : int a ; int b ; automaton m : initial : 0
         state 0 : to 0 : when true , 0 ! a ; to 0 : when true , 0 ! b ;
         bad_states : (automaton m : in 0 : true with b.b.b.b.b.b.b.b.b.b.b.b^+)",
    );
    let report = report(&system, &Options::default());
    assert!(report.statistics.membership_queries > 0);
    assert_eq!(
        (report.engine, report.outcome.run().map(|run| run.len())),
        (Engine::Search, Some(12))
    );
}

#[test]
fn irregular_system_is_unknown_at_each_limit() {
    let system = read(COUNTING);
    let gave_up =
        |options: &Options, limits: Limits| match verify(&system, options, &limits).outcome {
            Outcome::Unknown(reason) => reason,
            other => panic!("{other:?}"),
        };
    let limit = |options: &Options, limits| match gave_up(options, limits) {
        GaveUp::Limit(error) => error.limit(),
        other => panic!("{other:?}"),
    };
    assert_eq!(
        gave_up(&learning().with_max_rounds(9), Limits::default()),
        GaveUp::Rounds(9)
    );
    assert_eq!(
        gave_up(&learning().with_max_queries(99), Limits::default()),
        GaveUp::Queries(99)
    );
    let cancelled = CancelToken::new();
    cancelled.cancel();
    for options in [
        &learning(),
        &learning().with_method(Method::Paper),
        &searching(),
        &Options::default(),
    ] {
        assert_eq!(
            limit(options, Limits::default().with_max_states(50)),
            Limit::States(50)
        );
        assert_eq!(
            limit(options, Limits::default().with_max_memory(50_000)),
            Limit::Memory(50_000)
        );
        assert_eq!(
            limit(options, Limits::default().with_timeout(Duration::ZERO)),
            Limit::Time(Duration::ZERO)
        );
        assert_eq!(
            limit(
                options,
                Limits::default().with_cancel_token(cancelled.clone())
            ),
            Limit::Cancelled
        );
    }
}

#[test]
fn default_method_finds_a_bug_in_an_irregular_system() {
    let system = read(&COUNTING.replace("in 4: true", "in 3: true with #.b.b.b"));
    assert_eq!(report(&system, &learning()).outcome.name(), "unsafe");
}

#[test]
fn bad_answer_to_a_query_ends_the_learning() {
    // With several tokens about, this ring's first hypothesis alone takes over 100,000 queries.
    let options = learning().with_max_queries(20_000);
    let outcome = report(&examples::token_ring(4, Variant::Buggy), &options).outcome;
    assert_eq!(outcome.name(), "unsafe");
}

#[test]
fn bad_start_is_an_empty_run() {
    let system = System::builder("s")
        .machine(Machine::new("m", "q"))
        .bad(Bad::new())
        .build()
        .unwrap();
    for options in [
        searching(),
        learning(),
        learning().with_method(Method::Paper),
    ] {
        assert!(report(&system, &options).outcome.run().unwrap().is_empty());
    }
}
