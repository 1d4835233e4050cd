"""Measures Blanket Explorer, and compares with the previous measurement."""
import argparse
import dataclasses
import functools
import json
import pathlib
import statistics
import subprocess
import tempfile
from typing import Callable, Iterator

import baseline
import calls
import camera
import cases
import general
import limits
import measure
import native
import pieces
import proofs
import report
import rules
import samples
import studies
import tilings
from measure import ROOT, Row

EXAMPLES = ROOT / "data/examples"
SMOOTH = ROOT / "bench/smooth.svg"
LAST = ROOT / "build/bench-last.json"


@dataclasses.dataclass
class Places:
    masks: pathlib.Path  # third-party masks, which may be absent
    scratch: pathlib.Path
    baseline_name: str

    @functools.cached_property
    def baseline(self) -> pathlib.Path | None:
        return baseline.find(self.baseline_name) if self.baseline_name != "none" else None


def examples(places: Places) -> Iterator[Row]:
    for mask in sorted(EXAMPLES.glob("*.png")):
        yield from (measure.solve(mask, k) for k in (3, 5, 10, 15, 20))


def drawn(places: Places) -> Iterator[Row]:
    return (case.solve(baseline=places.baseline) for case in cases.read(ROOT / "tests/data/drawn"))


def literature(places: Places) -> Iterator[Row]:
    return (case.solve(baseline=places.baseline) for case in cases.read(places.masks / "bench"))


def python(places: Places) -> Iterator[Row]:
    return calls.rows(cases.read(places.masks / "bench") or cases.read(ROOT / "tests/data/drawn"), places.scratch)


def native_masks(places: Places) -> Iterator[Row]:
    if known := cases.read(places.masks / "native"):
        yield from native.proofs(known, places.baseline)
        yield from native.early_answers(known, places.baseline)
        yield from native.early_bounds(known, places.scratch)


def proof_files(places: Places) -> Iterator[Row]:
    small = cases.read(places.masks / "bench")
    yield from proofs.rows("literature" if small else "drawn", small or cases.read(ROOT / "tests/data/drawn"),
                           places.scratch)
    yield from proofs.rows("native", [case for case in cases.read(places.masks / "native") if case.k == 100],
                           places.scratch)


def threads(places: Places) -> Iterator[Row]:
    return native.threads(cases.read(places.masks / "native"))


def large_k(places: Places) -> Iterator[Row]:
    for mask in filter(pathlib.Path.exists, [EXAMPLES / "teapot.png", places.masks / "bench/mpeg7-dog-1.png"]):
        yield measure.solve(mask, 50)
        yield measure.sweep(mask, "1-30")


def large_masks(places: Places) -> Iterator[Row]:
    for side in (512, 1024, 4096):
        mask = measure.convert(SMOOTH, places.scratch / f"smooth-{side}.png", side)
        yield measure.solve(mask, 10, "--time-limit", 10 if side == 4096 else 60)
    yield measure.solve(measure.convert(EXAMPLES / "cheese.svg", places.scratch / "cheese-600.png", 600), 20)


def rivals(places: Places) -> Iterator[Row]:
    for side in (16, 24, 32):
        mask = measure.convert(SMOOTH, places.scratch / f"smooth-{side}.csv", side)
        yield measure.solve(mask, 10)
        yield measure.solve(mask, 10, "--method", "bp-classic")
        yield general.solve(mask, 10)


def under_rules(places: Places) -> Iterator[Row]:
    return rules.group(places.masks / "native", places.scratch)


def sized(places: Places) -> Iterator[Row]:
    return limits.sized(places.masks, places.scratch, places.baseline)


def scaled_costs(places: Places) -> Iterator[Row]:
    return limits.scaled_costs(places.scratch, places.baseline)


def fixed_size(places: Places) -> Iterator[Row]:
    return limits.fixed_size(places.masks, places.baseline)


def given_pieces(places: Places) -> Iterator[Row]:
    for name in ("tiles", "fewest"):
        yield from pieces.proved(places.masks, places.scratch, name)


def fields(places: Places) -> Iterator[Row]:
    return pieces.fields(places.masks, places.scratch)


def overlap(places: Places) -> Iterator[Row]:
    return pieces.overlapping(places.masks)


def camera_masks(places: Places) -> Iterator[Row]:
    return camera.group(places.masks / "native", places.scratch, places.baseline)


def verify(places: Places) -> Iterator[Row]:
    return proofs.single_rectangles(places.scratch, places.baseline)


def exact_tilings(places: Places) -> Iterator[Row]:
    return tilings.group(places.scratch)


def heuristics(places: Places) -> Iterator[Row]:
    known = cases.read(places.masks / "bench") or cases.read(ROOT / "tests/data/drawn")
    for method in ("sf", "fast", "csa", "carve"):
        for k in sorted({case.k for case in known}):
            rows = [case.solve("--method", method) for case in known if case.k == k]
            yield Row(f"{method} K={k}, mean of {len(rows)}", statistics.mean(row.seconds for row in rows),
                      max(row.mebibytes for row in rows), f"{statistics.mean(row.excess for row in rows):+.1f}%")


def reading(places: Places) -> Iterator[Row]:
    for path in sorted(samples.write_all(places.scratch, 1) + samples.write_all(places.scratch, 10),
                       key=lambda path: path.suffix):
        yield measure.run(f"{path.suffix[1:]}, {path.stat().st_size / 1e6:.3f} MB", [measure.RBP, "info", path])[0]


def interaction(places: Places) -> Iterator[Row]:
    masks = [EXAMPLES / "hide.png", EXAMPLES / "teapot.png"]
    output = subprocess.check_output([measure.BUILD / "bench/interaction", *masks], text=True)
    for name, seconds in (line.split("\t") for line in output.splitlines()):
        yield Row(name, float(seconds), 0)


def whole_studies(places: Places) -> Iterator[Row]:
    literature_masks = places.masks / "bench"
    return studies.group(literature_masks if literature_masks.exists() else ROOT / "tests/data/drawn", places.scratch)


def long_run(places: Places) -> Iterator[Row]:
    yield measure.solve(EXAMPLES / "hide.png", 10, "--method", "bp-classic", "--time-limit", 600, "--round", 1,
                        "-o", ROOT / "build/long-run.png")


Group = Callable[[Places], Iterator[Row]]
USUAL: dict[str, Group] = {"examples": examples, "drawn": drawn, "literature": literature, "large-k": large_k,
                           "large-masks": large_masks, "rivals": rivals, "interaction": interaction, "reading": reading,
                           "rules": under_rules, "tilings": exact_tilings, "python": python}
SLOW: dict[str, Group] = {"native": native_masks, "threads": threads, "heuristics": heuristics, "long-run": long_run,
                          "proof-files": proof_files, "studies": whole_studies, "sized": sized,
                          "scaled-costs": scaled_costs, "fixed-size": fixed_size, "camera": camera_masks,
                          "verify": verify, "pieces": given_pieces, "fields": fields, "overlap": overlap}
GROUPS = USUAL | SLOW


def main() -> None:
    parser = argparse.ArgumentParser("./dev bench", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", default=list(USUAL),
                        help=f"by default {', '.join(USUAL)}; these take minutes each: {', '.join(SLOW)}")
    parser.add_argument("--masks", type=pathlib.Path, default=ROOT / "../shared/masks",
                        help="a folder whose bench/, native/, jobs/ and rules/ hold further masks and cases")
    parser.add_argument("--baseline", default=baseline.RELEASE,
                        help="a revision or a program to time beside this one, or none (default: %(default)s)")
    parser.add_argument("--against", type=pathlib.Path, default=LAST, help="an earlier measurement")
    parser.add_argument("--save", type=pathlib.Path, default=LAST, help="where to keep this one")
    arguments = parser.parse_args()
    if unknown := set(arguments.groups) - set(GROUPS):
        parser.error(f"there is no group {', '.join(unknown)}")
    earlier, saved = (json.loads(path.read_text()) if path.exists() else {}
                      for path in (arguments.against, arguments.save))
    with tempfile.TemporaryDirectory() as scratch:
        places = Places(arguments.masks, pathlib.Path(scratch), arguments.baseline)
        for group in arguments.groups:
            rows = report.print_group(group, GROUPS[group](places),
                                      {row["name"]: row["seconds"] for row in earlier.get(group, [])})
            saved[group] = [dataclasses.asdict(row) for row in rows]
            arguments.save.write_text(json.dumps(saved, indent=1))


if __name__ == "__main__":
    main()
