"""Runs Nerode beside its peers, checks that all agree, and prints Markdown tables."""

import argparse
import csv
import statistics
import sys
from pathlib import Path

from drivers import on_automata, on_patterns

PATTERN_PEERS = ["regex-automata", "regexsolver"]


def sections(options):
    """For each section: rows of a title, a way to run, a task, the cases and the peers."""
    peers = options.peers.split(",")
    nfa = options.corpus / "nfa"

    def family(title, task, case):
        return title, on_automata, task, [(case,)], peers

    def files(table, *columns):
        with open(nfa / table) as rows:
            return [tuple(str(nfa / row[column]) for column in columns) for row in csv.DictReader(rows, delimiter="\t")]

    def patterns():
        return (options.corpus / "regexes/real.txt").read_text().rstrip("\n").split("\n")

    def pairs():
        rewrites = ["(?:{0})|(?:{0})", "(?:{0})x?"]
        return [(pattern, rewrites[at % 2].format(pattern)) for at, pattern in enumerate(patterns())]

    def membership(title, pattern):
        return title, on_patterns, "membership", [(pattern,)], PATTERN_PEERS[:1]

    return {
        "determinize": lambda: [
            family("determinise the blowup, 2^20 states", "determinize", "blowup:20"),
            family("determinise the blowup, 2^22 states", "determinize", "blowup:22"),
            family("determinise 2^18 subsets of 244 bits", "determinize", "wide:18"),
            family("determinise a sparse NFA of 30,001 states", "determinize", "keywords:300"),
        ],
        "minimize": lambda: [
            family("minimise a random DFA, 10^6 states", "minimize", "random:1255000"),
            family("minimise the blowup, 2^20 states", "minimize", "subsets:20"),
            family("minimise the Fibonacci cycle, 832,040 states", "minimize", "fibonacci:832040"),
        ],
        "real": lambda: [("real NFAs to minimal DFAs", on_automata, "minimal", files("minimal.tsv", "file"), peers)],
        "inclusion": lambda: [
            ("real inclusions", on_automata, "inclusion", files("inclusion.tsv", "lhs", "rhs"), {"mata"} & set(peers)),
        ],
        "patterns": lambda: [
            ("real patterns to DFAs", on_patterns, "compile", [(pattern,) for pattern in patterns()], PATTERN_PEERS),
            ("equivalence of real patterns", on_patterns, "equivalent", pairs(), PATTERN_PEERS),
        ],
        "membership": lambda: [
            membership("membership in 100 MB, 16 states", "[a-d]*a[a-d]{3}"),
            membership("membership in 100 MB, 1,024 states", "[a-d]*a[a-d]{9}"),
        ],
    }


def duration(seconds):
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms")
    return f"{seconds * scale:.3g} {unit}"


def print_row(title, name, ours, theirs):
    """Compares on the cases that both finished."""
    both = [(a, b) for a, b in zip(ours, theirs) if a and b]
    cells = [title, name, f"{len(both)} of {len(ours)}"]
    if both:
        ratios = [b.seconds / a.seconds for a, b in both]
        totals = [sum(pair[side].seconds for pair in both) for side in (0, 1)]
        peaks = [max(pair[side].peak_mb for pair in both) for side in (0, 1)]
        cells += [*map(duration, totals), f"{totals[1] / totals[0]:.1f}x"]
        cells += [f"{statistics.geometric_mean(ratios):.1f}x", f"{min(ratios):.1f}x", *(f"{peak:.0f}" for peak in peaks)]
    print("|", " | ".join(cells), "|", flush=True)


def compare(title, run, task, cases, peers, verbose):
    """Prints a row for each peer, and returns the cases on which one disagrees with Nerode."""
    results = {library: [] for library in ["nerode", *peers]}
    for case in cases:
        for library, found in results.items():
            found.append(run(library, task, case))
        if verbose:
            times = (f"{name} {duration(found[-1].seconds) if found[-1] else '-'}" for name, found in results.items())
            print(*times, *case, sep="\t", file=sys.stderr)
    ours = results.pop("nerode")
    for name, theirs in results.items():
        print_row(title, name, ours, theirs)
    if run is on_patterns and len(results) > 1:
        best = [min(filter(None, found), key=lambda r: r.seconds, default=None) for found in zip(*results.values())]
        print_row(title, "the better of the two", ours, best)
        times = [result.seconds for result in ours if result]
        print(f"| {title} | none: median {duration(statistics.median(times))} | {len(times)} of {len(ours)} | {duration(sum(times))} |")
    return [
        f"{name} answers {b.answer} and Nerode {a.answer} on {task} {case}"
        for name, theirs in results.items()
        for case, a, b in zip(cases, ours, theirs)
        if a and b and a.answer != b.answer
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder with nfa/ and regexes/")
    parser.add_argument("--peers", default="foma,openfst", help="any of foma, openfst and mata (default: %(default)s)")
    parser.add_argument("--only", help="sections: determinize, minimize, real, inclusion, patterns, membership")
    parser.add_argument("--verbose", action="store_true", help="print the times of each case on standard error")
    options = parser.parse_args()
    every = sections(options)
    print("| work | peer | cases | Nerode | peer | ratio | geometric mean | worst | Nerode, MB | peer, MB |")
    print("|---" * 10 + "|")
    chosen = options.only.split(",") if options.only else every
    disagreements = [line for name in chosen for row in every[name]() for line in compare(*row, options.verbose)]
    sys.exit("\n".join(disagreements) or None)


if __name__ == "__main__":
    main()
