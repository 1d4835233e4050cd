"""Tilings and rectangles inside a shape, beside those of pyFAI."""
import json
import pathlib
import sys
from typing import Iterator

import measure
from measure import ROOT, Row


def greedy(mask: pathlib.Path, *k: int) -> Row:
    """Its time leaves out starting Python and reading the mask. Like a tiling's, its columns are its rectangles."""
    name = " ".join([mask.stem, *(f"K={count}" for count in k), "pyFAI"])
    row, output = measure.run(name, [sys.executable, "-B", ROOT / "bench/greedy.py", mask, *k])
    seconds, rectangles, uncovered = output.split()
    row.seconds, row.columns, row.error, row.status = float(seconds), int(rectangles), int(uncovered), "greedy"
    return row


def tile(mask: pathlib.Path) -> Row:
    row, output = measure.run(f"{mask.stem} tile", [measure.RBP, "tile", mask, "--format", "json"])
    result = json.loads(output)
    row.status, row.error, row.columns = result["status"], result["error"], result["k"]
    return row


def in_section(section: str, rows: list[Row]) -> list[Row]:
    for row in rows:
        row.section = section
    return rows


def beside(rows: list[Row], best: list[Row], figure: str) -> list[Row]:
    for row, other in zip(rows, best):
        row.excess = 100 * (getattr(row, figure) / max(getattr(other, figure), 1) - 1)
    return rows


def smooth_shape(scratch: pathlib.Path) -> pathlib.Path:
    drawing = (ROOT / "bench/smooth.svg").read_text()
    wide = scratch / "wide.svg"
    wide.write_text(drawing.replace('width="100" height="75"',
                                    'width="3500" height="1200" viewBox="0 0 100 75" preserveAspectRatio="none"'))
    return measure.convert(wide, scratch / "smooth-3500x1200.png", 3500)


def group(native: pathlib.Path, scratch: pathlib.Path) -> Iterator[Row]:
    def as_bits(mask: pathlib.Path) -> pathlib.Path:
        return measure.convert(mask, scratch / f"{mask.stem}.pbm", 8192)

    examples = sorted(ROOT.glob("data/examples/*.png"))
    fewest = [tile(mask) for mask in examples]
    yield from in_section("tile", fewest)
    yield from in_section("pyFAI, tiling", beside([greedy(as_bits(mask)) for mask in examples], fewest, "columns"))
    photomasks = sorted(native.glob("litho-*.png"))  # pyFAI would take minutes
    yield from in_section("tile, photomasks", [tile(mask) for mask in photomasks])
    best = [measure.solve(mask, 10, "--inside") for mask in examples]
    yield from in_section("inside, K = 10", best)
    yield from in_section("pyFAI, K = 10", beside([greedy(as_bits(mask), 10) for mask in examples], best, "error"))
    smooth = smooth_shape(scratch)
    yield from in_section("inside, K = 1", [measure.solve(smooth, 1, "--inside")])
    yield from in_section("pyFAI, K = 1", [greedy(as_bits(smooth), 1)])
