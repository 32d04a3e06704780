"""One reader for every library's output, so that all are counted and checked alike.

A tree is ("letters", text), ("concat", parts), ("union", parts) or ("repeat", part, min, max),
where max is None for no bound.
"""

import re
from collections import defaultdict
from itertools import count

LEXEME = re.compile(r"\[[a-z-]+\]|\{\d+(?:,\d*)?\}|.")
OPERATORS = {"*": (0, None), "+": (1, None), "?": (0, 1)}


def parse(text):
    groups = [[[]]]  # The open groups: each a list of alternatives, each a list of factors.
    for lexeme in LEXEME.findall(text):
        factors = groups[-1][-1]
        if lexeme == "(":
            groups.append([[]])
        elif lexeme == ")":
            group = union(groups.pop())
            groups[-1][-1].append(group)
        elif lexeme == "|":
            groups[-1].append([])
        elif lexeme in OPERATORS:
            factors.append(("repeat", factors.pop(), *OPERATORS[lexeme]))
        elif lexeme[0] == "{":
            bounds = lexeme[1:-1].split(",")
            most = int(bounds[-1]) if bounds[-1] else None
            factors.append(("repeat", factors.pop(), int(bounds[0]), most))
        elif letters := "".join(c for c in "abcdefghijklmnopqrstuvwxyz" if is_in(c, lexeme)):
            factors.append(("letters", letters))
        else:
            raise ValueError(f"unexpected {lexeme!r} in {text!r}")
    (whole,) = groups
    return union(whole)


def is_in(letter, lexeme):
    return re.fullmatch(lexeme, letter) if len(lexeme) > 1 else letter == lexeme


def union(alternatives):
    return ("union", [("concat", factors) for factors in alternatives])


def letters(tree):
    """The letters once classes, counts and `+` are written out with `|`, `?` and `*` alone."""
    match tree:
        case ("letters", text):
            return len(text)
        case ("repeat", part, least, most):
            return letters(part) * (least + 1 if most is None else most)
        case (_, parts):
            return sum(map(letters, parts))


def is_equivalent(tree, dfa):
    """Walks the DFA beside the subsets of Thompson's automaton for `tree`."""
    moves, fresh = defaultdict(list), count(1)

    def link(source, letter=None):
        target = next(fresh)
        moves[source, letter].append(target)
        return target

    def build(tree, start):
        match tree:
            case ("concat", parts):
                for part in parts:
                    start = build(part, start)
                return start
            case ("letters", text):
                ends = [link(start, letter) for letter in text]
            case ("union", parts):
                ends = [build(part, start) for part in parts]
            case ("repeat", part, least, most):
                ends = [build(("concat", [part] * least), start)]
                if most is None:
                    ends = [link(ends[0])]
                    moves[build(part, ends[0]), None].append(ends[0])
                for _ in range(least, most or 0):
                    ends.append(build(part, ends[-1]))
        end = next(fresh)
        for state in ends:
            moves[state, None].append(end)
        return end

    def closure(states):
        seen, pending = set(states), list(states)
        while pending:
            new = set(moves.get((pending.pop(), None), ())) - seen
            seen |= new
            pending += new
        return frozenset(seen)

    end = build(tree, 0)
    pending = [(0, closure([0]))]
    seen = set(pending)
    while pending:
        state, subset = pending.pop()
        if (state in dfa.finals) != (end in subset):
            return False
        for letter, target in dfa.moves[state].items():
            pair = (target, closure([q for p in subset for q in moves.get((p, letter), ())]))
            if pair not in seen:
                seen.add(pair)
                pending.append(pair)
    return True
