"""Solves through the Python package, beside the command line."""
import importlib
import pathlib
import statistics
import subprocess
import sys
import time
from typing import Iterator

import numpy as np

import cases
from measure import RBP, ROOT, Row


def rows(known: list[cases.Case], scratch: pathlib.Path) -> Iterator[Row]:
    """The baseline of each row is the whole process of `rbp solve`."""
    subprocess.run([ROOT / "tools/system-wheel.sh", sys.executable, scratch], check=True)
    sys.path.insert(0, str(scratch / "site"))
    rectblanket = importlib.import_module("rectblanket")
    extras = []
    for case in known:
        subprocess.run([RBP, "convert", case.mask, scratch / "mask.csv"], check=True, stderr=subprocess.DEVNULL)
        mask = np.loadtxt(scratch / "mask.csv", np.uint8, delimiter=",", ndmin=2)
        start = time.perf_counter()
        result = rectblanket.solve(mask, case.k)
        seconds = time.perf_counter() - start
        extras.append(seconds - result.seconds)
        yield case.judge(Row(f"{case.mask.stem} K={case.k}", seconds, 0, result.status, result.error,
                             result.stats["rounds"], result.stats["columns"], result.stats["nodes"],
                             baseline=case.solve()))
    yield Row("a call beyond its solve, median", statistics.median(extras), 0, section="cost")
    yield Row("a call beyond its solve, slowest", max(extras), 0, section="cost")
