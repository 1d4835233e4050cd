"""Masks at their own size, with up to hundreds of rectangles."""
import contextlib
import csv
import os
import pathlib
import subprocess
import sys
from typing import Iterator

from cases import Case
from measure import Row

# The baseline leaves many cases open, and would spend a minute on each.
BASELINE_SECONDS = {100: 10, 300: 20}


def share_until_half(trace: pathlib.Path, optimum: int) -> float:
    """How much of the run had passed when the bound rose above half the optimum."""
    with open(trace) as table:
        rounds = list(csv.DictReader(table))
    reached = next((row for row in rounds if 2 * int(row["lower_bound"]) > optimum), rounds[-1])
    return float(reached["seconds"]) / float(rounds[-1]["seconds"])


def proofs(cases: list[Case], baseline: pathlib.Path | None) -> Iterator[Row]:
    for ks in ([10, 30], [100], [300]):
        for case in (case for case in cases if case.k in ks):
            row = case.solve(baseline=baseline, baseline_limit=BASELINE_SECONDS.get(case.k, 0))
            row.section = "K = " + " and ".join(map(str, ks))
            yield row


def early_answers(cases: list[Case], baseline: pathlib.Path | None) -> Iterator[Row]:
    for section, k, options in [("after 1 s", 100, ["--time-limit", "1"]), ("after 1 s", 300, ["--time-limit", "1"]),
                                ("carve", 100, ["--method", "carve"])]:
        for case in (case for case in cases if case.k == k):
            row = case.solve(*options, baseline=baseline)
            row.section = f"{section}, K = {k}"
            yield row


def early_bounds(cases: list[Case], scratch: pathlib.Path) -> Iterator[Row]:
    trace = scratch / "trace.csv"
    for case in (case for case in cases if case.k == 100):
        row = case.solve("--trace", trace)
        row.name, row.section = f"{case.mask.stem} K={case.k}, traced", "the bound, K = 100"
        row.until_half = 100 * share_until_half(trace, case.upper)
        yield row


@contextlib.contextmanager
def busy_processes(count: int) -> Iterator[None]:
    spinners = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(count)]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def threads(cases: list[Case]) -> Iterator[Row]:
    """The two settings take turns, so that other work on the machine slows both alike."""
    for load, count in [("idle", 0), ("busy", len(os.sched_getaffinity(0)))]:
        with busy_processes(count):
            pairs = [[case.solve("--threads", most) for most in (1, 0)] for case in cases if case.k == 100]
        for label, rows in zip(["one thread", "default threads"], zip(*pairs)):
            for row in rows:
                row.name, row.section = f"{row.name}, {load}", f"{load} cores, {label}"
                yield row
