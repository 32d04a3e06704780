"""Runs one library on one case, in a process of its own."""

import functools
import subprocess
from dataclasses import dataclass
from pathlib import Path

TARGET = Path(__file__).resolve().parent / "target"
SECONDS_FOR_AUTOMATA = 60
SECONDS_FOR_PATTERNS = 5


@dataclass(frozen=True)
class Result:
    answer: str
    seconds: float
    peak_mb: float


def on_automata(library, task, operands, threads=1):
    """The result, or None if the library ran out of time."""
    if library == "nerode":
        return _run([TARGET / "release/nerode", task, str(threads), *operands], b"", SECONDS_FOR_AUTOMATA)
    return _run([TARGET / "drivers" / library, task], _exported(operands), SECONDS_FOR_AUTOMATA)


def on_patterns(library, task, operands):
    """The result, or None if the library refused the patterns or ran out of time."""
    probes = _probes(operands[0]) if task == "compile" else b""
    return _run([TARGET / "release/patterns", library, task, *operands], probes, SECONDS_FOR_PATTERNS)


@functools.lru_cache(maxsize=1)
def _exported(operands):
    return subprocess.check_output([TARGET / "release/nerode", "export", "1", *operands])


@functools.lru_cache(maxsize=1)
def _probes(pattern):
    return subprocess.check_output([TARGET / "release/patterns", "nerode", "probes", pattern])


def _run(command, stdin, seconds_allowed):
    try:
        output = subprocess.check_output(command, input=stdin, timeout=seconds_allowed)
    except subprocess.TimeoutExpired:
        return None
    answer, seconds, peak_kb = output.decode().split()
    return None if answer == "-" else Result(answer, float(seconds), int(peak_kb) / 1000)
