//! The learners on real protocol machines, against the query counts of AALpy's L#.
//!
//! With `--nocapture`, the tests print the totals.

use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Limits, Symbol};
use nerode_formats::{Content, ReadOptions};
use nerode_learn::equivalence::Exact;
use nerode_learn::oracle::MachineOracle;
use nerode_learn::{Algorithm, Learnable, Learner};

use crate::{path, rows};

/// Queries, symbols and equivalence queries.
type Cost = [u64; 3];

fn cost<M: Learnable>(algorithm: Algorithm, target: &M) -> (M, Cost) {
    let mut learner = Learner::new(algorithm, MachineOracle::new(target));
    let spent = learner
        .run(&mut Exact::new(target), &Limits::default())
        .unwrap()
        .statistics;
    let cost = [
        spent.membership_queries,
        spent.symbols,
        spent.equivalence_queries,
    ];
    (learner.last_hypothesis().unwrap().to_machine(), cost)
}

/// Learns every model, checks the result, and adds up the costs. The inputs of the Mealy machines
/// are put in another order: input i takes the place of input `stride` × i + `stride` − 1.
fn total(algorithm: Algorithm, stride: usize) -> Cost {
    let (limits, mut total) = (Limits::default(), [0; 3]);
    for row in rows("mealy/models.tsv") {
        let file = path(&format!("mealy/{}", row["file"]));
        let options = ReadOptions::default().with_path(&file);
        let document = nerode_formats::read(&std::fs::read(&file).unwrap(), &options, &limits);
        let (states, is_equivalent, cost) = match document.unwrap().content {
            Content::Mealy(model) => {
                let width = model.alphabet().len();
                let moved =
                    |input: Symbol| Symbol::new((stride * input.index() + stride - 1) % width);
                let model = model.minimize();
                let step = |state, input| model.step(state, moved(input));
                let target =
                    Mealy::from_fn(model.alphabet().clone(), model.state_count(), step).unwrap();
                let (learned, cost) = cost(algorithm, &target);
                (
                    learned.state_count(),
                    learned.equivalence(&target).holds(),
                    cost,
                )
            }
            Content::Automaton(nfa) => {
                let target = Moore::from_dfa(&nfa.determinize(&limits).unwrap());
                let (learned, cost) = cost(algorithm, &target);
                (
                    learned.state_count(),
                    learned.equivalence(&target).holds(),
                    cost,
                )
            }
            other => panic!("{} is {}", row["file"], other.description()),
        };
        assert!(is_equivalent, "{algorithm} on {}", row["file"]);
        assert_eq!(
            states.to_string(),
            row["states"],
            "{algorithm} on {}",
            row["file"]
        );
        total = [0, 1, 2].map(|at| total[at] + cost[at]);
    }
    total
}

fn assert_saves_15_percent([queries, symbols, _]: Cost) {
    let yardstick = |column: &str| -> u64 {
        let models = rows("mealy/models.tsv");
        models
            .iter()
            .map(|row| row[column].parse::<u64>().unwrap())
            .sum()
    };
    assert!(
        queries * 100 <= yardstick("lsharp_mq") * 85,
        "{queries} queries"
    );
    assert!(
        symbols * 100 <= yardstick("lsharp_symbols") * 85,
        "{symbols} symbols"
    );
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn every_learner_is_exact_and_the_default_asks_least() {
    for &algorithm in Algorithm::ALL {
        let cost @ [queries, symbols, rounds] = total(algorithm, 1);
        println!("{algorithm}: {queries} queries, {symbols} symbols, {rounds} equivalence queries");
        if algorithm == Algorithm::default() {
            assert_saves_15_percent(cost);
        }
    }
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn the_saving_does_not_depend_on_the_order_of_the_inputs() {
    // Each is a prime above the size of every alphabet, and so gives a permutation.
    let costs = [17, 19, 23, 29].map(|stride| total(Algorithm::default(), stride));
    println!("with the inputs reordered: {costs:?}");
    assert_saves_15_percent([0, 1, 2].map(|at| costs.iter().map(|cost| cost[at]).sum::<u64>() / 4));
}
