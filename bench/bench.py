"""Measures Blanket Explorer, and compares with the previous measurement."""
import argparse
import csv
import dataclasses
import json
import pathlib
import statistics
import subprocess
import sys
import tempfile
from typing import Callable, Iterator

import general
import measure
import samples
from measure import ROOT, Row

EXAMPLES = ROOT / "data/examples"
SMOOTH = ROOT / "bench/smooth.svg"
LAST = ROOT / "build/bench-last.json"


@dataclasses.dataclass
class Places:
    masks: pathlib.Path  # third-party masks, which may be absent
    scratch: pathlib.Path


def known_cases(folder: pathlib.Path) -> list[tuple[pathlib.Path, int, int]]:
    """Mask, K and optimum."""
    if not (folder / "optima.csv").exists():
        return []
    with open(folder / "optima.csv") as table:
        return [(folder / row["file"], int(row["k"]), int(row["upper"])) for row in csv.DictReader(table)]


def solve_known(folder: pathlib.Path) -> Iterator[Row]:
    for mask, k, optimum in known_cases(folder):
        row = measure.solve(mask, k)
        if row.status == "optimal" and row.error != optimum:
            sys.exit(f"{row.name}: {row.error} is called optimal, but the optimum is {optimum}")
        yield row


def examples(places: Places) -> Iterator[Row]:
    for mask in sorted(EXAMPLES.glob("*.png")):
        yield from (measure.solve(mask, k) for k in (3, 5, 10, 15, 20))


def drawn(places: Places) -> Iterator[Row]:
    return solve_known(ROOT / "tests/data/drawn")


def literature(places: Places) -> Iterator[Row]:
    return solve_known(places.masks / "bench")


def large_k(places: Places) -> Iterator[Row]:
    for mask in filter(pathlib.Path.exists, [EXAMPLES / "teapot.png", places.masks / "bench/mpeg7-dog-1.png"]):
        yield measure.solve(mask, 50)
        yield measure.sweep(mask, "1-30")


def large_masks(places: Places) -> Iterator[Row]:
    for side in (512, 1024, 4096):
        mask = measure.convert(SMOOTH, places.scratch / f"smooth-{side}.png", side)
        yield measure.solve(mask, 10, "--time-limit", 10 if side == 4096 else 60)


def rivals(places: Places) -> Iterator[Row]:
    for side in (16, 24, 32):
        mask = measure.convert(SMOOTH, places.scratch / f"smooth-{side}.csv", side)
        yield measure.solve(mask, 10)
        yield measure.solve(mask, 10, "--method", "bp-classic")
        yield general.solve(mask, 10)


def heuristics(places: Places) -> Iterator[Row]:
    cases = known_cases(places.masks / "bench") or known_cases(ROOT / "tests/data/drawn")
    for method in ("sf", "fast", "csa", "carve"):
        for k in sorted({case[1] for case in cases}):
            runs = [(measure.solve(mask, k, "--method", method), best) for mask, own_k, best in cases if own_k == k]
            excess = statistics.mean(100 * ((row.error or 0) - best) / max(best, 1) for row, best in runs)
            yield Row(f"{method} K={k}, mean of {len(runs)}", statistics.mean(row.seconds for row, _ in runs),
                      max(row.mebibytes for row, _ in runs), f"{excess:+.1f}%")


def reading(places: Places) -> Iterator[Row]:
    for path in sorted(samples.write_all(places.scratch, 1) + samples.write_all(places.scratch, 10),
                       key=lambda path: path.suffix):
        yield measure.run(f"{path.suffix[1:]}, {path.stat().st_size / 1e6:.3f} MB", [measure.RBP, "info", path])[0]


def interaction(places: Places) -> Iterator[Row]:
    output = subprocess.check_output([ROOT / "build/bench/interaction", EXAMPLES / "hide.png"], text=True)
    for name, seconds in (line.split("\t") for line in output.splitlines()):
        yield Row(name, float(seconds), 0)


def long_run(places: Places) -> Iterator[Row]:
    yield measure.solve(EXAMPLES / "hide.png", 10, "--method", "bp-classic", "--time-limit", 600, "--round", 1,
                        "-o", ROOT / "build/long-run.png")


GROUPS: dict[str, Callable[[Places], Iterator[Row]]] = {
    group.__name__.replace("_", "-"): group
    for group in (examples, drawn, literature, large_k, large_masks, rivals, interaction, reading, heuristics, long_run)
}
USUAL = list(GROUPS)[:-2]  # the last two take minutes


def report(group: str, rows: Iterator[Row], before: dict[str, float]) -> list[Row]:
    print(f"\n{group:46} seconds  before    MiB     status   error rounds columns nodes")
    done = []
    for row in rows:
        earlier = f"{before[row.name]:7.3f}" if row.name in before else ""
        counts = f"{row.error:7} {row.rounds:6} {row.columns:7} {row.nodes:5}" if row.error is not None else ""
        print(f"{row.name:45} {row.seconds:8.4f} {earlier:7} {row.mebibytes or float('nan'):6.0f} {row.status:>10} "
              f"{counts}".replace(" nan", "    ").rstrip(), flush=True)
        done.append(row)
    times = [row.seconds for row in done]
    ratios = [row.seconds / before[row.name] for row in done if row.name in before]
    if done:
        print(f"{len(done)} cases, {sum(row.status == 'optimal' for row in done)} proved: total {sum(times):.2f} s, "
              f"median {statistics.median(times):.3f} s, slowest {max(times):.2f} s, "
              f"peak {max(row.mebibytes for row in done):.0f} MiB"
              + (f"; {statistics.geometric_mean(ratios):.2f} times as long as before" if ratios else ""))
    return done


def main() -> None:
    parser = argparse.ArgumentParser("./dev bench", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", default=USUAL,
                        help=f"of {', '.join(GROUPS)}; all but the last two by default")
    parser.add_argument("--masks", type=pathlib.Path, default=ROOT / "../shared/masks",
                        help="a folder whose bench/ holds further masks and their optima.csv")
    parser.add_argument("--against", type=pathlib.Path, default=LAST, help="an earlier measurement")
    parser.add_argument("--save", type=pathlib.Path, default=LAST, help="where to keep this one")
    arguments = parser.parse_args()
    if unknown := set(arguments.groups) - set(GROUPS):
        parser.error(f"there is no group {', '.join(unknown)}")
    earlier, saved = (json.loads(path.read_text()) if path.exists() else {}
                      for path in (arguments.against, arguments.save))
    with tempfile.TemporaryDirectory() as scratch:
        for group in arguments.groups:
            rows = report(group, GROUPS[group](Places(arguments.masks, pathlib.Path(scratch))),
                          {row["name"]: row["seconds"] for row in earlier.get(group, [])})
            saved[group] = [dataclasses.asdict(row) for row in rows]
            arguments.save.write_text(json.dumps(saved, indent=1))


if __name__ == "__main__":
    main()
