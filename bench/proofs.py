"""What it costs to write a proof, and to check it."""
import operator
import pathlib
import statistics
from typing import Iterator

import numpy as np

import camera
import measure
from cases import Case
from measure import Row

REPEATS = 3


def measure_case(case: Case, path: pathlib.Path) -> list[Row]:
    """Solving, solving with a proof, and checking. They take turns, and the quickest of each counts."""
    name = f"{case.mask.stem} K={case.k}"
    turns = [(case.solve(), case.solve("-o", path), measure.run(name, [measure.RBP, "verify", path])[0])
             for _ in range(REPEATS)]
    plain, written, checked = (min(rows, key=operator.attrgetter("seconds")) for rows in zip(*turns))
    written.name, checked.name, checked.status = f"{name}, with a proof", f"{name}, checked", written.status
    return [plain, written, checked]


def rows(title: str, known: list[Case], scratch: pathlib.Path) -> Iterator[Row]:
    path = scratch / "case.rbpproof"
    measured, sizes = [], []
    for case in known:
        measured.append(measure_case(case, path))
        sizes.append(path.stat().st_size / 1000)
    for step, section in zip(["solved", "with a proof", "checked"], zip(*measured)):
        ratios = [row.seconds / plain.seconds for row, (plain, *_) in zip(section, measured)]
        for row in section:
            row.section = f"{title}, {step}"
        if step != "solved":
            section[0].remark = f"{statistics.median(ratios):.2f} times as long as solving, at most {max(ratios):.2f}"
        if step == "with a proof":
            section[0].remark += f"; a median of {statistics.median(sizes):.0f} KB, at most {max(sizes):.0f} KB"
        yield from section


def single_rectangles(scratch: pathlib.Path, baseline: pathlib.Path | None) -> Iterator[Row]:
    """Checking --inside -k 1 at 2000 pixels. Each program checks its own proof."""
    y, x = np.mgrid[:2000, :2000]
    shapes = {"disc": np.hypot(x - 999.5, y - 999.5) < 990, "diagonal": abs(x - y) < 500,
              "stripes": (x + y) % 400 < 300, "pinholes": np.random.default_rng(1).random(x.shape) < 0.97}
    masks = [measure.convert(measure.ROOT / "bench/smooth.svg", scratch / "smooth-2000.png", 2000),
             *(camera.write_mask(scratch / f"{name}.npy", shape) for name, shape in shapes.items())]

    def check(mask: pathlib.Path, program: pathlib.Path) -> Row:
        path = scratch / "single.rbpproof"
        solved = measure.solve(mask, 1, "--inside", "-o", path, program=program)
        row = measure.run(f"{mask.stem} K=1 --inside, checked", [program, "verify", path])[0]
        row.status, row.error = solved.status, solved.error
        return row

    for mask in masks:
        row = check(mask, measure.RBP)
        row.baseline = check(mask, baseline) if baseline else None
        yield row
