"""Compares the lengths of the expressions that three libraries derive from seeded random DFAs."""

import argparse
import functools
import random
import signal
import subprocess
import sys
from importlib.metadata import version
from typing import NamedTuple

import greenery
from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from greenery.rxelems import Conc, Mult, Pattern, from_fsm

import expression


class Dfa(NamedTuple):
    """A complete DFA that starts in state 0."""

    letters: str
    moves: dict[int, dict[str, int]]
    finals: set[int]


class Length(NamedTuple):
    characters: int
    letters: int


def random_dfa(rng, letters):
    """Draws until all of 4 to 10 states are reachable, and some but not all are final."""
    states = range(rng.randint(4, 10))
    while True:
        moves = {state: {letter: rng.choice(states) for letter in letters} for state in states}
        finals = {state for state in states if rng.random() < 0.5}
        reached = {0}
        for _ in states:
            reached |= {target for state in reached for target in moves[state].values()}
        if len(reached) == len(states) and 0 < len(finals) < len(states):
            return Dfa(letters, moves, finals)


def by_nerode(dfa, command):
    rows = [["state", *dfa.letters]]
    for state, moves in dfa.moves.items():
        marks = "->" * (state == 0) + "*" * (state in dfa.finals)
        rows.append([f"{marks}{state}", *map(str, moves.values())])
    table = "".join("\t".join(row) + "\n" for row in rows)
    arguments = [command, "convert", "@-", "--from", "table", "--to", "regex"]
    answer = subprocess.run(arguments, input=table, stdout=subprocess.PIPE, text=True, check=True)
    return answer.stdout.strip()


def remember(cls, *methods):
    for method in methods:
        setattr(cls, method, functools.lru_cache(maxsize=1 << 16)(getattr(cls, method)))


# greenery reduces the same immutable subexpressions again and again. Only lengths are compared,
# so it may remember the results.
remember(Pattern, "reduce", "to_fsm", "empty", "intersection", "equivalent")
remember(Conc, "reduce", "to_fsm", "empty")
remember(Mult, "reduce", "to_fsm")


def by_greenery(dfa):
    classes = {letter: greenery.Charclass(letter) for letter in dfa.letters}
    other, sink = ~greenery.Charclass(dfa.letters), len(dfa.moves)
    alphabet = {*classes.values(), other}
    moves = {sink: dict.fromkeys(alphabet, sink)}
    for state, row in dfa.moves.items():
        moves[state] = {other: sink} | {classes[letter]: row[letter] for letter in row}
    fsm = greenery.Fsm(alphabet=alphabet, states=set(moves), initial=0, finals=dfa.finals, map=moves)
    return str(from_fsm(fsm.reduce()))


def by_automata_lib(dfa):
    automaton = DFA(
        states=set(dfa.moves),
        input_symbols=set(dfa.letters),
        transitions=dfa.moves,
        initial_state=0,
        final_states=dfa.finals,
    )
    return GNFA.from_dfa(automaton.minify()).to_regex()


PEERS = {"automata-lib": by_automata_lib, "greenery": by_greenery}


def within(seconds, convert, dfa):
    """The answer, or None if it takes more than `seconds` of this process's CPU time."""

    def give_up(*_):
        raise TimeoutError

    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        return convert(dfa)
    except TimeoutError:
        return None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def measure(name, text, dfa):
    """The length of `text`, which must have the language of `dfa`."""
    text = text.replace("(?:", "(")
    tree = expression.parse(text)
    if not expression.is_equivalent(tree, dfa):
        sys.exit(f"{name} gave {text}, which is not the language of {dfa}")
    return Length(len(text), expression.letters(tree))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nerode", default="nerode", help="the command to measure")
    parser.add_argument("--count", type=int, default=200, help="how many DFAs")
    parser.add_argument("--letters", default="ab", help="the alphabet, in small letters")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--patience", type=float, default=20, help="a peer's CPU seconds per DFA")
    options = parser.parse_args()

    rng = random.Random(options.seed)
    dfas = [random_dfa(rng, options.letters) for _ in range(options.count)]
    ours = [measure("nerode", by_nerode(dfa, options.nerode), dfa) for dfa in dfas]
    print("| peer | DFAs answered | its characters | ours | its letters | ours | ours longer on |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    is_shortest = True
    for name, convert in PEERS.items():
        texts = (within(options.patience, convert, dfa) for dfa in dfas)
        answered = [row for row in zip(texts, dfas, ours) if row[0] is not None]
        pairs = [(measure(name, text, dfa), our) for text, dfa, our in answered]
        totals = [sum(pair[side][unit] for pair in pairs) for unit in (0, 1) for side in (0, 1)]
        losses = sum(our.characters > their.characters for their, our in pairs)
        cells = [f"{name} {version(name)}", len(pairs), *totals, losses]
        print("|", " | ".join(map(str, cells)), "|", flush=True)
        is_shortest &= totals[1] < totals[0] and totals[3] < totals[2]
    print("\nEvery answer has its DFA's language. A row counts the DFAs that its peer answered.")
    if not is_shortest:
        sys.exit("nerode's expressions are not the shortest")


if __name__ == "__main__":
    main()
