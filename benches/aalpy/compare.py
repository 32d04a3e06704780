"""Times AALpy and Nerode on the same random DFA, and measures TTT on a large one. See run.sh.

Both sides step the DFA through a prefix-tree cache, and get shortest counterexamples from a teacher
who knows it. A time covers the learner, the cache, the DFA and the teacher, but not reading the DFA.
"""

import argparse
import json
import multiprocessing
import os
import random
import subprocess
import time

from aalpy.automata import Dfa, DfaState
from aalpy.learning_algs import run_KV, run_Lsharp, run_Lstar
from aalpy.oracles import PerfectKnowledgeEqOracle
from aalpy.SULs import AutomatonSUL

AALPY = {"KV": run_KV, "L*": run_Lstar, "L#": run_Lsharp}
NERODE = ["TTT", "Rivest-Schapire", "L*", "L#"]


def random_dfa(states, letters, seed):
    """One row for each state: 1 if it is final, else 0, and then its targets."""
    rng = random.Random(seed)
    return [[rng.randrange(2)] + [rng.randrange(states) for _ in range(letters)] for _ in range(states)]


def learn_with_aalpy(name, rows):
    states = [DfaState(f"s{at}", bool(row[0])) for at, row in enumerate(rows)]
    for state, row in zip(states, rows):
        state.transitions = {letter: states[target] for letter, target in enumerate(row[1:])}
    alphabet = list(states[0].transitions)
    target = Dfa(states[0], states)
    system = AutomatonSUL(target)
    teacher = PerfectKnowledgeEqOracle(alphabet, system, target)
    start = time.perf_counter()
    machine, facts = AALPY[name](alphabet, system, teacher, "dfa", return_data=True, print_level=0)
    return time.perf_counter() - start, machine.size, facts["queries_learning"]


def time_aalpy(name, rows, patience):
    """Seconds, states and queries, or None if it takes more than `patience` seconds."""
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(learn_with_aalpy, (name, rows)).get(patience)
        except multiprocessing.TimeoutError:
            return None


def build_nerode():
    command = ["cargo", "build", "--release", "-p", "nerode-benches", "--example", "learn_table"]
    messages = subprocess.check_output(command + ["--message-format=json-render-diagnostics"], text=True)
    return next(filter(None, (json.loads(line).get("executable") for line in messages.splitlines())))


def time_nerode(program, name, rows, teacher="shortest"):
    """Seconds, states and queries, and the peak resident memory of the process in MiB."""
    with subprocess.Popen([program, name, teacher], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:
        child.stdin.writelines(" ".join(map(str, row)) + "\n" for row in rows)
        child.stdin.close()
        seconds, states, queries = child.stdout.read().split()
        peak = os.wait4(child.pid, 0)[2].ru_maxrss
    unit = 2**20 if os.uname().sysname == "Darwin" else 2**10
    return (float(seconds), int(states), int(queries)), peak / unit


def best_of(runs, measure):
    """The quickest of several results. A run that gave up is not repeated."""
    first = measure()
    return first and min([first] + [measure() for _ in range(runs - 1)])


def show(label, result):
    print("  {:24}{:9.3f} s {:7} states {:9} queries".format(label, *result), flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--runs", type=int, default=3, help="each time is the best of so many")
    parser.add_argument("--patience", type=float, default=60, help="seconds for each run of AALpy")
    args = parser.parse_args()
    program = build_nerode()

    print("A random DFA of 1,000 states over 10 letters")
    rows, theirs, ours = random_dfa(1000, 10, args.seed), [], []
    for name in AALPY:
        if result := best_of(args.runs, lambda: time_aalpy(name, rows, args.patience)):
            theirs.append(result)
            show(f"AALpy {name}", result)
        else:
            print(f"  AALpy {name} did not finish in {args.patience:g} s", flush=True)
    for name in NERODE:
        ours.append(best_of(args.runs, lambda: time_nerode(program, name, rows)[0]))
        show(f"Nerode {name}", ours[-1])
    if len({states for _, states, _ in theirs + ours}) > 1:
        raise SystemExit("the learners disagree on the number of states")
    if theirs:
        print(f"  quickest against quickest: {min(theirs)[0] / min(ours)[0]:.0f} times faster")

    # About a fifth of the states of a random DFA over two letters cannot be reached.
    print("A random DFA of over 100,000 reachable states over 2 letters, with batched counterexamples")
    result, peak = time_nerode(program, "TTT", random_dfa(126_500, 2, args.seed), "batched")
    show("Nerode TTT", result)
    print(f"  peak memory {peak:.0f} MiB")


if __name__ == "__main__":
    main()
