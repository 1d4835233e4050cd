"""Solving under limits on size, under cover, and with costs that only scale the error."""
import csv
import pathlib
import statistics
from typing import Iterator

import camera
import measure
from cases import Case
from measure import ROOT, Row

TIME_LIMIT = ["--time-limit", "10"]


def share_until_bound(trace: pathlib.Path) -> float:
    """The percentage of the run that had passed when the bound rose above 0."""
    with open(trace) as table:
        rounds = list(csv.DictReader(table))
    reached = next((row for row in rounds if int(row["lower_bound"] or 0) > 0), rounds[-1])
    return 100 * float(reached["seconds"]) / float(rounds[-1]["seconds"])


def sized(masks: pathlib.Path, scratch: pathlib.Path, baseline: pathlib.Path | None) -> Iterator[Row]:
    """The cases of rules/sized.csv, then the same masks and K without rules, then when the bound leaves 0."""
    if not (masks / "rules/sized.csv").exists():
        return
    with open(masks / "rules/sized.csv") as table:
        known = [(Case(masks / "native" / line["mask"], int(line["k"]), int(line["lower"]), int(line["upper"])),
                  line["rules"], [f"--{rule}" for rule in line["rules"].split()]) for line in csv.DictReader(table)]
    ruled, plain = [], []
    for case, rules, options in known:
        name = f"{case.mask.stem} K={case.k}"
        row = measure.compare("under rules", f"{name} {rules}", case.mask, case.k, *options, *TIME_LIMIT,
                              baseline=baseline)
        ruled.append(row if row.error is None else case.judge(row))
        plain.append(measure.compare("without rules", f"{name} without {rules}", case.mask, case.k, *TIME_LIMIT,
                                     baseline=baseline))
        yield row
    ratios = [row.seconds / other.seconds for row, other in zip(ruled, plain)]
    total = sum(row.seconds for row in ruled) / sum(row.seconds for row in plain)
    plain[0].remark = (f"rules take {total:.1f} times as long in all, a median of {statistics.median(ratios):.1f}, "
                       f"at most {max(ratios):.1f}")
    yield from plain

    trace, shares = scratch / "trace.csv", []
    for case, rules, options in known:
        row = measure.compare("traced", f"{case.mask.stem} K={case.k} {rules}, traced", case.mask, case.k, *options,
                              *TIME_LIMIT, "--trace", trace, baseline=None)
        shares.append(share_until_bound(trace))
        if len(shares) == len(known):
            row.remark = (f"the bound leaves 0 after {statistics.mean(shares):.0f}% of the run, "
                          f"at most {max(shares):.0f}%")
        yield row


def scaled_costs(scratch: pathlib.Path, baseline: pathlib.Path | None) -> Iterator[Row]:
    """The two rows of each section are one problem, and should have the same rounds."""
    teapot = measure.convert(ROOT / "data/examples/teapot.svg", scratch / "teapot.png", 600)
    mask = camera.smoothed(teapot, scratch, 6)
    for k, pair in [(3, ["--cover", "--cover --overflow-cost 10"]), (10, ["--inside", "--inside --uncovered-cost 10"]),
                    (10, ["--uncovered-cost 3 --overflow-cost 2", "--uncovered-cost 6 --overflow-cost 4"])]:
        for options in pair:
            yield measure.compare(pair[0], f"K={k} {options}", mask, k, *options.split(), *TIME_LIMIT,
                                  baseline=baseline)


def fixed_size(masks: pathlib.Path, baseline: pathlib.Path | None) -> Iterator[Row]:
    known: list[tuple[pathlib.Path, int, int, list[str]]] = [
        (ROOT / "data/examples/teapot.png", 300, 8, ["--cover"]),
        (masks / "jobs/round_section.png", 150, 8, ["--cover"]), (masks / "native/mpeg7-dog-1.png", 40, 48, [])]
    for section, options in [("carve", ["--method", "carve"]), ("bp after 1 s", ["--time-limit", "1"]),
                             ("bp after 10 s", TIME_LIMIT)]:
        for mask, k, side, rules in known:
            sizes = [f"--{limit}={side}" for limit in ("min-width", "max-width", "min-height", "max-height")]
            name = " ".join([f"{mask.stem} K={k} {side}×{side}", *rules, section])
            if mask.exists():
                yield measure.compare(section, name, mask, k, *rules, *sizes, *options, baseline=baseline)
