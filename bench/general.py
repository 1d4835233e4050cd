"""The whole integer program, for a general solver."""
import itertools
import pathlib
import re
from typing import Iterator

import measure

TIME_LIMIT = 60


def undominated(mask: list[list[int]]) -> Iterator[tuple[range, range, int]]:
    """Rows, columns and gain of each rectangle whose four outermost lines all gain: any other can shrink."""
    table = [[0] * (len(mask[0]) + 1)]
    for row in mask:
        sums = itertools.accumulate((2 * pixel - 1 for pixel in row), initial=0)
        table.append([above + left for above, left in zip(table[-1], sums)])

    def gain(top: int, bottom: int, left: int, right: int) -> int:
        return table[bottom][right] - table[bottom][left] - table[top][right] + table[top][left]

    for top, bottom in itertools.combinations(range(len(table)), 2):
        for left, right in itertools.combinations(range(len(table[0])), 2):
            if min(gain(top, top + 1, left, right), gain(bottom - 1, bottom, left, right),
                   gain(top, bottom, left, left + 1), gain(top, bottom, right - 1, right)) > 0:
                yield range(top, bottom), range(left, right), gain(top, bottom, left, right)


def write_program(mask: list[list[int]], k: int, path: pathlib.Path) -> None:
    rectangles = list(undominated(mask))
    names = [f"x{i}" for i in range(len(rectangles))]
    holders: dict[tuple[int, int], list[str]] = {}
    for name, (rows, columns, _) in zip(names, rectangles):
        for pixel in itertools.product(rows, columns):
            holders.setdefault(pixel, []).append(name)
    lines = ["Minimize", *(f"{-gain:+} {name}" for name, (_, _, gain) in zip(names, rectangles)), "Subject To"]
    lines += ["\n+ ".join(group) + f" <= {most}" for group, most in [(names, k), *((g, 1) for g in holders.values())]]
    path.write_text("\n".join([*lines, "Binary", *names, "End", ""]))


def solve(csv: pathlib.Path, k: int) -> measure.Row:
    """The time is CBC's alone, without writing the program."""
    mask, program = measure.read_rows(csv), csv.with_suffix(".lp")
    write_program(mask, k, program)
    row, output = measure.run(f"{csv.stem} K={k} CBC", ["cbc", program, "sec", TIME_LIMIT, "solve"])
    value = re.search(r"Objective value:\s+(\S+)", output)
    row.status = "optimal" if "Optimal solution found" in output else "time-limit"
    row.error = sum(itertools.chain(*mask)) + round(float(value[1])) if value else None
    return row
