"""Overlap, listed sizes, snapping and the fewest rectangles."""
import csv
import json
import pathlib
import statistics
import sys
from typing import Any, Iterator

import numpy as np

import camera
import measure
from measure import RBP, Row

TIME_LIMIT = ["--time-limit", "10"]
BOX_ZONES = ("keep-out", "must-cover", "ignore")


def pose(line: dict[str, str], folder: pathlib.Path, scratch: pathlib.Path) -> list[object]:
    """A mask is a file, or rows of 0 and 1 that get a margin. A zone is a box, and soft=R blurs by radius R."""
    if line["mask"].endswith(".png"):
        return [folder / line["mask"], "-k", line["k"], *(f"--{rule}" for rule in line["rules"].split())]
    mask = np.pad(np.array([[cell == "1" for cell in row] for row in line["mask"].split("/")]), 1)
    levels, options = mask * 255, []
    for name, _, value in (rule.partition("=") for rule in line["rules"].split()):
        if name in BOX_ZONES:
            x, y, width, height = map(int, value.split(","))
            zone = np.zeros_like(mask)
            zone[y:y + height, x:x + width] = True
            options.append(f"--{name}={camera.write_mask(scratch / f'{name}.npy', zone)}")
        elif name == "soft":
            side = 2 * int(value) + 1
            windows = np.lib.stride_tricks.sliding_window_view(np.pad(mask, side // 2), (side, side))
            levels = windows.sum((2, 3)) * 255 // side ** 2
            options.append("--soft")
        else:
            options.append(f"--{name}={value}" if value else f"--{name}")
    height, width = mask.shape
    (scratch / "mask.pgm").write_bytes(f"P5 {width} {height} 255\n".encode() + levels.astype(np.uint8).tobytes())
    return [scratch / "mask.pgm", "--shape", "light", "-k", line["k"], *options]


def solve(name: str, section: str, *arguments: object) -> tuple[Row, dict[str, Any]]:
    """Where rectangles are counted, the row's error is their number."""
    row, output = measure.run(name, [RBP, "solve", *arguments, "--format", "json"], check=False)
    result = json.loads(output)
    row.section = section
    measure.with_results(row, [result])
    if "search" in result and row.error is not None:
        row.error = len(result["rectangles"])
        row.gap = 100 * (1 - result["search"]["k_lower_bound"] / row.error)
        row.status = row.status if row.gap else "optimal"
    return row, result


def read(table: pathlib.Path) -> list[dict[str, str]]:
    return list(csv.DictReader(table.read_text().splitlines())) if table.exists() else []


def proved(masks: pathlib.Path, scratch: pathlib.Path, name: str) -> Iterator[Row]:
    """Solves each case of a table, holds it to the known optimum, and verifies its proof."""
    proof = scratch / "pieces.rbpproof"
    for number, line in enumerate(read(masks / f"rules/{name}.csv"), 2):
        title = f"{line['mask'] if line['mask'].endswith('.png') else number} K={line['k']} {line['rules']}"
        row, _ = solve(title, name, *pose(line, masks / "bench", scratch), *TIME_LIMIT, "-o", proof)
        value = float("inf") if row.error is None else row.error
        if row.status in ("optimal", "infeasible") and not float(line["lower"]) <= value <= float(line["upper"]):
            sys.exit(f"{title}: {value} is called proved, but is not from {line['lower']} to {line['upper']}")
        measure.run(title, [RBP, "verify", proof])
        yield row


def count_regular_grid(path: pathlib.Path, side: int, scratch: pathlib.Path) -> int:
    """The fewest fields of a regular grid that have shape in them, over all its shifts."""
    measure.run("convert", [RBP, "convert", path, scratch / "mask.csv"])
    sums = np.pad(np.loadtxt(scratch / "mask.csv", np.int32, delimiter=","), side).cumsum(0).cumsum(1)
    return min(np.count_nonzero(np.diff(np.diff(sums[y::side, x::side], axis=0), axis=1))
               for y in range(side) for x in range(side))


def fields(masks: pathlib.Path, scratch: pathlib.Path) -> Iterator[Row]:
    known = read(masks / "rules/fields.csv")
    grids = [count_regular_grid(masks / "native" / line["mask"], int(line["rules"].rpartition("x")[2]), scratch)
             for line in known]
    for section, limit in ("at once", ["--time-limit", "0.1"]), ("after 10 s", TIME_LIMIT):
        savings = []
        for line, grid in zip(known, grids):
            row, result = solve(line["mask"], section, *pose(line, masks / "native", scratch), *limit)
            row.name += f" {section}: grid {grid}, at least {result['search']['k_lower_bound']}"
            savings.append(100 * (1 - (row.error or np.inf) / grid))
            if len(savings) == len(known):
                row.remark = f"{statistics.mean(savings):.1f}% fewer than the grid, at least {min(savings):.1f}%"
            yield row


def overlapping(masks: pathlib.Path) -> Iterator[Row]:
    for section, ks in ("--overlap", [5, 10, 20]), ("--overlap --cover", [10]):
        for mask in sorted((masks / "bench").glob("*.png")):
            for k in ks:
                yield measure.compare(section, f"{mask.stem} K={k} {section}", mask, k, *section.split(),
                                      *TIME_LIMIT, baseline=None)
