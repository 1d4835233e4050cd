"""Masks whose optima are known, and runs that are judged by them."""
import csv
import dataclasses
import pathlib
import sys

import measure
from measure import Row


@dataclasses.dataclass
class Case:
    mask: pathlib.Path
    k: int
    lower: int  # the optimum is at least this, and at most upper
    upper: int

    def judge(self, row: Row) -> Row:
        """A proof also settles the optimum for the runs after it."""
        assert row.error is not None
        if row.status == "optimal":
            if not self.lower <= row.error <= self.upper:
                sys.exit(f"{row.name}: {row.error} is called optimal, but is not from {self.lower} to {self.upper}")
            self.lower = self.upper = row.error
        row.excess = 100 * (row.error - self.upper) / max(self.upper, 1)
        return row

    def solve(self, *options: object, baseline: pathlib.Path | None = None, baseline_limit: float = 0) -> Row:
        row = self.judge(measure.solve(self.mask, self.k, *options))
        if baseline:
            limit = ["--time-limit", baseline_limit] if baseline_limit else []
            row.baseline = self.judge(measure.solve(self.mask, self.k, *options, *limit, program=baseline))
        return row


def read(folder: pathlib.Path) -> list[Case]:
    if not (folder / "optima.csv").exists():
        return []
    with open(folder / "optima.csv") as table:
        return [Case(folder / row["file"], int(row["k"]), int(row["lower"]), int(row["upper"]))
                for row in csv.DictReader(table)]
