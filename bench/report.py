"""Prints measurements as they come, and sums them up."""
import itertools
import statistics
from typing import Iterator

from measure import Row


def line_of(row: Row, before: float | None) -> str:
    earlier = f"{before:7.3f}" if before else ""
    memory = f"{row.mebibytes:.0f}" if row.mebibytes else ""
    is_solve = row.error is not None or row.rounds
    counts = f"{row.error!s:>7} {row.rounds:6} {row.columns:7} {row.nodes:5}" if is_solve else ""
    other = f"{row.baseline.seconds:9.3f} {row.baseline.error!s:>7}" if row.baseline else ""
    return f"{row.name:50} {row.seconds:8.4f} {earlier:7} {memory:>6} {row.status:>10} {counts} {other}".rstrip()


def summary_of(rows: list[Row]) -> str:
    times = [row.seconds for row in rows]
    proved = sum(row.status in ("optimal", "infeasible") for row in rows)
    text = (f"{len(rows)} cases, {proved} proved: total {sum(times):.2f} s, "
            f"median {statistics.median(times):.3f} s, slowest {max(times):.2f} s, "
            f"peak {max(row.mebibytes for row in rows):.0f} MiB")
    excesses = [row.excess for row in rows]
    if any(excesses):
        text += f"; {statistics.mean(excesses):.2f}% above the optimum, at most {max(excesses):.1f}%"
    if any(gaps := [row.gap for row in rows]):
        text += f"; a gap of {statistics.mean(gaps):.2f}%, at most {max(gaps):.2f}%"
    if shares := [row.until_half for row in rows if row.until_half]:
        text += f"; half the optimum after {statistics.mean(shares):.0f}% of the run, at most {max(shares):.0f}%"
    return "; ".join([text, *(row.remark for row in rows if row.remark)])


def print_summary(rows: list[Row], before: dict[str, float]) -> None:
    ratios = [row.seconds / before[row.name] for row in rows if row.name in before]
    print((f"{rows[0].section}: " if rows[0].section else "") + summary_of(rows)
          + (f"; {statistics.geometric_mean(ratios):.2f} times as long as before" if ratios else ""))
    if others := [row.baseline for row in rows if row.baseline]:
        print(f"  baseline: {summary_of(others)}")


def print_group(group: str, rows: Iterator[Row], before: dict[str, float]) -> list[Row]:
    print(f"\n{group:51} seconds  before    MiB     status   error rounds columns nodes  baseline   error")
    done: list[Row] = []
    for _, section in itertools.groupby(rows, lambda row: row.section):
        first = len(done)
        for row in section:
            print(line_of(row, before.get(row.name)), flush=True)
            done.append(row)
        print_summary(done[first:], before)
    return done
