"""Measures how Nerode scales with size and with threads, and can plot the blowup beside the peers."""

import argparse

from compare import duration
from drivers import on_automata


def print_sizes():
    print("| work | states | time | ns a state | peak, MB | bytes a state |\n" + "|---" * 6 + "|")
    for title, task, cases in [
        ("determinise the blowup", "determinize", ["blowup:20", "blowup:23", "blowup:26"]),
        ("determinise and minimise it", "both", ["blowup:20", "blowup:23", "blowup:26"]),
        ("minimise a random DFA", "minimize", ["random:1255000", "random:12550000"]),
    ]:
        for case in cases:
            result = on_automata("nerode", task, (case,))
            states = int(result.answer)
            each = f"{result.seconds * 1e9 / states:.0f} | {result.peak_mb:.0f} | {result.peak_mb * 1e6 / states:.0f}"
            print(f"| {title} | {states:,} | {duration(result.seconds)} | {each} |", flush=True)


def print_threads():
    print("| work | one thread | two threads | gain |\n" + "|---" * 4 + "|")
    for title, task, case in [
        ("determinise a sparse NFA of 30,001 states", "determinize", "keywords:300"),
        ("determinise a sparse NFA of 100,001 states", "determinize", "keywords:1000"),
    ]:
        one, two = (on_automata("nerode", task, (case,), threads) for threads in (1, 2))
        assert one.answer == two.answer
        print(f"| {title} | {duration(one.seconds)} | {duration(two.seconds)} | {one.seconds / two.seconds:.2f}x |", flush=True)


def plot(path, peers):
    from matplotlib import pyplot

    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "blowup"})
    figure, (times, peaks) = pyplot.subplots(1, 2, figsize=(8, 3.2), layout="constrained")
    for library in ["nerode", *peers]:
        sizes = range(10, {"nerode": 25, "openfst": 19}.get(library, 21), 2)
        results = [on_automata(library, "determinize", (f"blowup:{n}",)) for n in sizes]
        times.semilogy(sizes, [result.seconds for result in results], marker="o", label=library)
        peaks.semilogy(sizes, [result.peak_mb for result in results], marker="o")
    times.set(xlabel="n, for 2^n states", ylabel="seconds")
    peaks.set(xlabel="n, for 2^n states", ylabel="peak memory, MB")
    times.legend()
    figure.savefig(path, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", metavar="FILE", help="draw the plot in this file instead of printing a table")
    parser.add_argument("--threads", action="store_true", help="print the table of threads instead of that of sizes")
    parser.add_argument("--peers", default="foma,openfst", help="any of foma, openfst and mata (default: %(default)s)")
    options = parser.parse_args()
    if options.plot:
        plot(options.plot, options.peers.split(","))
    elif options.threads:
        print_threads()
    else:
        print_sizes()
