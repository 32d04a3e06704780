//! What the Rust drivers share: the clock, and the line that reports one case.

use std::fmt::Display;
use std::time::{Duration, Instant};

/// Times `work` and prints one line: its answer, its best time in seconds, and the process's peak
/// of memory in kB after the first run.
///
/// Work is repeated for 50 ms, and work of under a second runs at least three times.
pub fn report<T, A: Display>(mut work: impl FnMut() -> T, answer: impl Fn(&T) -> A) {
    let mut timed = || {
        let start = Instant::now();
        let result = std::hint::black_box(work());
        (start.elapsed(), result)
    };
    let start = Instant::now();
    let (mut best, result) = timed();
    let (peak, answer, mut runs) = (peak_kb(), answer(&result), 1);
    drop(result);
    while start.elapsed() < Duration::from_millis(50) || runs < 3 && best.as_secs() == 0 {
        (best, runs) = (best.min(timed().0), runs + 1);
    }
    println!("{answer} {} {peak}", best.as_secs_f64());
}

fn peak_kb() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("Linux");
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    line.and_then(|line| line.split_whitespace().next()?.parse().ok())
        .expect("a peak")
}
