"""Whole studies: what a second job gains, and how memory grows."""
import csv
import io
import pathlib
import sys
from typing import Iterator

import measure
from measure import Row

PAPER_KS = "3,5,10,15,20"
MANY = 1400


def compare(name: str, folder: pathlib.Path, ks: str, methods: str,
            *options: object) -> tuple[Row, list[dict[str, str]]]:
    """Also returns the rows, without their times."""
    row, output = measure.run(name, [measure.RBP, "compare", folder, "-k", ks, "--methods", methods, "--format", "csv",
                                     *options])
    cases = list(csv.DictReader(io.StringIO(output)))
    row.status = "/".join(sorted({case["status"] for case in cases}))
    row.error, row.rounds, row.columns, row.nodes = (sum(int(case[key]) for case in cases)
                                                     for key in ("error", "rounds", "columns", "nodes"))
    return row, [{key: value for key, value in case.items() if "seconds" not in key} for case in cases]


def jobs(folder: pathlib.Path, methods: str) -> Iterator[Row]:
    (one, alone), (two, together) = (compare(f"{methods} --jobs {count}", folder, PAPER_KS, methods, "--jobs", count)
                                     for count in (1, 2))
    if alone != together:
        sys.exit(f"{methods}: two jobs give other rows than one")
    one.section = two.section = methods
    two.remark = f"{len(alone)} rows, and two jobs are {one.seconds / two.seconds:.2f} times as fast"
    return iter([one, two])


def widened_copies(masks: list[pathlib.Path], folder: pathlib.Path, count: int) -> pathlib.Path:
    """Each has a margin of another width, since equal masks would be solved only once."""
    folder.mkdir()
    originals = [measure.read_rows(measure.convert(mask, folder / "one.csv", 8192)) for mask in masks]
    (folder / "one.csv").unlink()
    for index in range(count):
        margin, which = divmod(index, len(masks))
        pixels = originals[which]
        lines = ["".join(map(str, line)) + margin * "0" for line in pixels]
        header = f"P1\n{len(lines[0])} {len(lines)}\n"
        (folder / f"{masks[which].stem}_{margin}.pbm").write_text(header + "\n".join(lines))
    return folder


def memory(folder: pathlib.Path, scratch: pathlib.Path) -> Iterator[Row]:
    """A run of sf has a few rounds, and one of carve many."""
    few, many = (widened_copies(sorted(folder.glob("*.png")), scratch / f"masks-{count}", count)
                 for count in (MANY // 4, MANY))
    files = ["--group-by", "prefix", "-o", scratch / "study.json", "-o", scratch / "report.pdf"]
    studies: list[tuple[str, pathlib.Path, str, str, list[object]]] = [
        (f"{MANY // 4} masks, sf", few, "10", "sf", []),
        (f"{MANY} masks, sf", many, "10", "sf", []),
        (f"{MANY} masks, carve", many, "10", "carve", []),
        (f"{MANY} masks, 5 K, sf,fast", many, PAPER_KS, "sf,fast", []),
        (f"{MANY} masks, 5 K, bp,sf,fast, report", many, PAPER_KS, "bp,sf,fast", files)]
    for name, masks, ks, methods, options in studies:
        row = compare(name, masks, ks, methods, "--jobs", 2, *options)[0]
        row.section = "memory"
        yield row


def group(folder: pathlib.Path, scratch: pathlib.Path) -> Iterator[Row]:
    yield from jobs(folder, "bp")
    yield from jobs(folder, "bp,sf,csa")
    yield from memory(folder, scratch)
