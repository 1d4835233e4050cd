"""Exact tilings of drawings whose coordinates are nearly all distinct, and of masks with pinholes."""
import math
import pathlib
import random
from typing import Iterator

import measure
from measure import Row

Outline = list[tuple[float, float]]


def box(left: float, bottom: float, right: float, top: float) -> Outline:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def staircase(corners: int) -> list[Outline]:
    steps = [((i + side)**1.1, 0.7 * i + 1) for i in range(corners // 2 - 1) for side in (0, 1)]
    return [[*steps, (steps[-1][0], 0), (0, 0)]]


def comb(corners: int) -> list[Outline]:
    """Its teeth are horizontal, so that each edge spans many other coordinates."""
    rng, outline = random.Random(1), [(-1.0, 0.0)]
    for i in range(corners // 4):
        length, root = 1 + corners * rng.random(), rng.random()
        outline += [(length, 2 * i), (length, 2 * i + 1), (root, 2 * i + 1), (root, 2 * i + 2)]
    return [[*outline, (-1, outline[-1][1])]]


def scattered(corners: int) -> list[Outline]:
    rng, side = random.Random(1), math.isqrt(corners // 4)
    return [box(*(at + start + 0.4 * rng.random() for start in (0.05, 0.55) for at in (x, y)))
            for x in range(side) for y in range(side)]


def holes(corners: int) -> list[Outline]:
    side = math.isqrt(corners // 4)
    return [box(0, 0, side, side), *scattered(corners)]


def write_drawing(path: pathlib.Path, outlines: list[Outline]) -> None:
    entities = ("0\nLWPOLYLINE\n70\n1\n" + "".join(f"10\n{x}\n20\n{y}\n" for x, y in outline) for outline in outlines)
    path.write_text("0\nSECTION\n2\nENTITIES\n" + "".join(entities) + "0\nENDSEC\n0\nEOF\n")


def tile(name: str, path: pathlib.Path, *options: str) -> Row:
    row, output = measure.run(name, [measure.RBP, "tile", path, "--format", "csv", *options])
    row.status = f"{len(output.splitlines()) - 1} rectangles"
    return row


def group(scratch: pathlib.Path) -> Iterator[Row]:
    for corners in 10_000, 100_000:
        for draw in staircase, comb, scattered, holes:
            write_drawing(scratch / "drawing.dxf", draw(corners))
            yield tile(f"{draw.__name__}, {corners} corners", scratch / "drawing.dxf", "--coordinates", "source")
    for side in 1024, 2048:
        pixels = random.Random(1).choices([0, 255], [3, 97], k=side * side)
        (scratch / "sheet.pgm").write_bytes(f"P5 {side} {side} 255\n".encode() + bytes(pixels))
        yield tile(f"3% pinholes, {side} × {side}", scratch / "sheet.pgm", "--shape", "light")
