//! The cache: what it counts, and its saved form.

use std::fs;

use nerode_automata::machine::Mealy;
use nerode_automata::{Alphabet, Limits};
use nerode_learn::equivalence::{Exact, RandomWp};
use nerode_learn::oracle::{FnOracle, MachineOracle, SystemOracle};
use nerode_learn::{Algorithm, Cache, CacheFileError, Learner, MembershipOracle};

use crate::targets::{Spy, lock};

/// This file is as version 1 wrote it, and every release must go on reading it.
const VERSION_1: &[u8] = include_bytes!("fixtures/version-1.cache");

fn unreachable_oracle() -> impl MembershipOracle<Machine = Mealy<String>> {
    let inputs = Alphabet::from_tokens(["coin", "kick\\hard", "new"]);
    FnOracle::mealy(inputs, |_| Err("the oracle was asked".into()))
}

#[test]
fn a_version_1_file_is_read_and_written_back() {
    let limits = Limits::default();
    let cache = Cache::load(unreachable_oracle(), VERSION_1, &limits).unwrap();
    let mut saved = Vec::new();
    cache.save(&mut saved).unwrap();
    for cache in [
        cache,
        Cache::load(unreachable_oracle(), &saved[..], &limits).unwrap(),
    ] {
        let mut learner = Learner::from_cache(Algorithm::Ttt, cache);
        let mut answer = |word: &[&str]| learner.query(word, &limits).ok().cloned();
        assert_eq!(answer(&["coin"]).unwrap(), "wait");
        assert_eq!(answer(&["coin", "coin"]).unwrap(), "coffee\tto go");
        assert_eq!(answer(&["coin", "kick\\hard"]).unwrap(), "");
        assert_eq!(answer(&["kick\\hard"]).unwrap(), "line one\r\nline two");
        assert_eq!(answer(&["new"]), None);
    }
}

#[test]
fn the_counts_are_those_that_the_system_sees() {
    let target = lock("abcab");
    for &algorithm in Algorithm::ALL {
        let oracle = SystemOracle::mealy(target.alphabet().clone(), Spy::new(&target));
        let mut learner = Learner::new(algorithm, oracle);
        let cost = learner
            .run(&mut RandomWp::new(500), &Limits::default())
            .unwrap()
            .statistics;
        let spy = learner.oracle().system();
        assert_eq!(
            (cost.membership_queries, cost.symbols),
            (spy.resets, spy.steps)
        );
        assert!(0 < cost.test_queries && cost.test_queries < cost.membership_queries);
    }
}

#[test]
fn a_function_is_never_asked_the_same_word_twice() {
    let target = lock("abcab");
    for &algorithm in Algorithm::ALL {
        let mut asked = std::collections::HashSet::new();
        let oracle = FnOracle::mealy(target.alphabet().clone(), |word| {
            assert!(asked.insert(word.to_vec()), "{algorithm}");
            Ok(*target.run(word)?[word.len() - 1])
        });
        let learned =
            Learner::new(algorithm, oracle).run(&mut Exact::new(&target), &Limits::default());
        assert_eq!(
            learned.unwrap().statistics.membership_queries,
            asked.len() as u64
        );
    }
}

#[test]
fn a_file_cut_at_any_byte_is_completed_by_the_next_run() {
    let (target, folder, limits) = (lock("abc"), tempfile::tempdir().unwrap(), Limits::default());
    let path = folder.path().join("answers");
    let run = || {
        let cache = Cache::open(MachineOracle::new(&target), &path, &limits).unwrap();
        let learned =
            Learner::from_cache(Algorithm::LSharp, cache).run(&mut Exact::new(&target), &limits);
        learned.unwrap().statistics.membership_queries
    };
    let lines = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte == b'\n').count();
    assert!(run() > 0);
    let whole = fs::read(&path).unwrap();
    for cut in 0..whole.len() {
        fs::write(&path, &whole[..cut]).unwrap();
        let lost = lines(&whole[cut..]) as u64;
        assert!((1..=lost).contains(&run()), "cut at {cut}");
        assert_eq!(
            (run(), lines(&fs::read(&path).unwrap())),
            (0, lines(&whole))
        );
    }
}

#[test]
fn a_bad_file_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("answers");
    for (text, message) in [
        ("my thesis", "not a cache file"),
        ("nerode-cache 2 mealy\n", "version \"2\""),
        ("nerode-cache 1 moore\n", "another kind"),
        (
            "nerode-cache 1 mealy\ncoin\twait\n",
            "line 2 of the cache file does not start",
        ),
        (
            "nerode-cache 1 mealy\n1\tcoin\twait\n",
            "line 2 of the cache file keeps more",
        ),
        ("nerode-cache 1 mealy\n0\twait\n", "has no input"),
        ("nerode-cache 1 mealy\n0\tcoin\t\\q\n", "unknown escape"),
        (
            "nerode-cache 1 mealy\n0\tcoin\tx\n1\ty\n",
            "line 3 of the cache file contradicts",
        ),
    ] {
        fs::write(&path, text).unwrap();
        let error = Cache::open(unreachable_oracle(), &path, &Limits::default())
            .err()
            .unwrap();
        assert!(error.to_string().contains(message), "{text:?}: {error}");
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn a_file_is_open_in_one_cache_at_a_time() {
    let folder = tempfile::tempdir().unwrap();
    let open = || {
        Cache::open(
            unreachable_oracle(),
            folder.path().join("answers"),
            &Limits::default(),
        )
    };
    let first = open();
    assert!(first.is_ok() && matches!(open(), Err(CacheFileError::InUse)));
}
