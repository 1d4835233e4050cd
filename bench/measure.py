"""Runs a program and records what it cost."""
import dataclasses
import json
import os
import pathlib
import subprocess
import tempfile
import time
from typing import Any, Sequence

ROOT = pathlib.Path(__file__).resolve().parents[1]
BUILD = pathlib.Path(os.environ.get("RBP_BUILD", ROOT / "build"))
RBP = BUILD / "src/cli/rbp"


@dataclasses.dataclass
class Row:
    name: str
    seconds: float  # of the whole process
    mebibytes: float
    status: str = ""
    error: int | None = None
    rounds: int = 0
    columns: int = 0
    nodes: int = 0
    section: str = ""  # neighbouring rows of one section are summed up together
    excess: float = 0  # of the error over the optimum, in percent
    until_half: float = 0  # the percentage of the run before its bound passed half the optimum
    gap: float = 0  # between error and bound, in percent of the error; 100 with no blanket
    remark: str = ""  # on its whole section
    baseline: "Row | None" = None  # the same work, done by an earlier release


def run(name: str, command: Sequence[object], check: bool = True) -> tuple[Row, str]:
    """GNU time reports the peak: a child of this process would be charged with Python's own memory."""
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        output = subprocess.run(["time", "-q", "-f", "%M", "-o", report.name, *map(str, command)], check=check,
                                stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True).stdout
        return Row(name, time.perf_counter() - start, int(report.read()) / 1024), output


def with_results(row: Row, results: list[dict[str, Any]]) -> Row:
    row.status = "/".join(sorted({result["status"] for result in results}))
    row.error = results[-1]["error"]
    row.rounds, row.columns, row.nodes = (sum(result["stats"][key] for result in results)
                                          for key in ("rounds", "columns", "nodes"))
    return row


def solve(mask: pathlib.Path, k: int, *options: object, program: pathlib.Path = RBP) -> Row:
    name = " ".join(map(str, [mask.stem, f"K={k}", *options]))
    row, output = run(name, [program, "solve", mask, "-k", k, "--format", "json", *options])
    return with_results(row, [json.loads(output)])


def solve_or_stop(name: str, mask: pathlib.Path, k: int, *options: object, program: pathlib.Path = RBP) -> Row:
    """For runs that may end at their time limit with a wide gap, or with no blanket."""
    row, output = run(name, [program, "solve", mask, "-k", k, "--format", "json", *options], check=False)
    result = json.loads(output)
    if result["error"] is None:
        row.gap = 100
    elif result["error"] and result["lower_bound"] is not None:
        row.gap = 100 * (1 - result["lower_bound"] / result["error"])
    return with_results(row, [result])


def compare(section: str, name: str, mask: pathlib.Path, k: int, *options: object,
            baseline: pathlib.Path | None) -> Row:
    row = solve_or_stop(name, mask, k, *options)
    row.section = section
    row.baseline = solve_or_stop(name, mask, k, *options, program=baseline) if baseline else None
    return row


def sweep(mask: pathlib.Path, ks: str) -> Row:
    row, output = run(f"{mask.stem} K={ks}", [RBP, "sweep", mask, "-k", ks, "--format", "json"])
    return with_results(row, json.loads(output))


def convert(source: pathlib.Path, target: pathlib.Path, size: int) -> pathlib.Path:
    subprocess.run([str(RBP), "convert", str(source), str(target), "--max-size", str(size)], check=True)
    return target


def read_rows(csv: pathlib.Path) -> list[list[int]]:
    return [list(map(int, line.split(","))) for line in csv.read_text().split()]
