"""A second checker of proofs, written from docs/proofs.md alone. It tries every rectangle, so it is for small masks."""
import itertools
import json
import math
import re
import types

BIG, NO_LIMIT = 10**18 - 1, 2**31 - 1
FIELDS = ["error", "format", "height", "k", "lower_bound", "version", "width"]
OPTIONS = [("inside", 0, 0), ("cover", 0, 0), ("uncovered-cost", 1, 1000), ("overflow-cost", 1, 1000),
           ("min-width", 1, NO_LIMIT), ("max-width", 1, NO_LIMIT), ("min-height", 1, NO_LIMIT),
           ("max-height", 1, NO_LIMIT), ("min-aspect", 2, NO_LIMIT), ("max-aspect", 2, NO_LIMIT)]


class Refusal(Exception):
    """The claim does not follow."""


def need(condition, reason):
    if not condition:
        raise Refusal(reason)


def whole(value, least, most):
    need(type(value) is int and least <= value <= most, f"{value!r} is not a number from {least} to {most}")
    return value


def number(word, least, most):
    need(re.fullmatch(r"-?(0|[1-9][0-9]{0,4000})", word), f"{word!r} is not a number")
    return whole(int(word), least, most)


def points(x, y, width, height):
    return [(i, j) for j in range(y, y + height) for i in range(x, x + width)]


class Words:
    def __init__(self, text):
        self.left = re.findall(r"[^ \t\r\n]+", text)[::-1]

    def take(self, word):
        return self.left[-1:] == [word] and bool(self.left.pop())

    def next(self):
        need(self.left, "the text ends early")
        return self.left.pop()

    def number(self, least, most):
        return number(self.next(), least, most)

    def list(self, width, height, least, most):
        values = []
        while len(values) < width * height:
            value, star, count = self.next().partition("*")
            values += [number(value, least, most)] * (number(count, 1, width * height - len(values)) if star else 1)
        return dict(zip(points(0, 0, width, height), values))

    def rectangle(self, width, height):
        x, y = self.number(0, width - 1), self.number(0, height - 1)
        return x, y, self.number(1, width - x), self.number(1, height - y)

    def edges(self, word, size):
        need(self.take(word), f"no {word}")
        edges = [self.number(0, size) for _ in range(self.number(0, size) + 1)]
        need(edges == sorted(set(edges)), "the edges do not rise")
        return edges

    def tree(self, columns, rows):
        """Each node as (kind, what it says, the decisions above it), parents first."""
        nodes, paths = [], [()]
        while paths:
            path, kind = paths.pop(), self.next()
            need(len(path) <= 10000, "the tree is too deep")
            if kind == "pair":
                what = [(self.number(0, columns - 1), self.number(0, rows - 1)) for _ in range(2)]
                paths += [path + (("apart", what),), path + (("together", what),)]
            elif kind in ("fix", "take"):
                what = self.rectangle(columns, rows)
                paths += [path + (("forbidden" if kind == "fix" else "no part", what),), path + (("fixed", what),)]
            elif kind == "cell":
                what = self.number(0, columns - 1), self.number(0, rows - 1)
                paths += [path + (("bare", what),), path + (("covered", what),)]
            else:
                need(kind == "leaf", "no node")
                what = self.number(0, 59), self.number(0, BIG), self.list(columns, rows, -BIG, BIG)
            nodes.append((kind, what, path))
        return nodes


def read(text):
    first, _, rest = text.removeprefix("\ufeff").partition("\n")
    try:
        fields = json.loads(first, object_pairs_hook=tuple)
    except ValueError:
        raise Refusal("the first line is not JSON") from None
    need(type(fields) is tuple and sorted(name for name, _ in fields) == FIELDS, "the wrong fields")
    p, words = types.SimpleNamespace(**dict(fields)), Words(rest)
    need(p.format == "rbp-proof" and whole(p.version, 1, 2) and whole(p.k, 1, 1000), "the wrong format")
    size = whole(p.width, 1, 8192), whole(p.height, 1, 8192)
    need(p.width * p.height <= 16800000, "too many pixels")
    for value in p.lower_bound, p.error:
        whole(0 if value is None else value, 0, BIG)
    p.rules = {word: [words.number(1, most) for _ in range(n)] for word, n, most in OPTIONS if words.take(word)}
    is_new = p.version > 1
    p.overlap, p.sizes = is_new and words.take("overlap"), []
    while is_new and len(p.sizes) < 32 and words.take("size"):
        p.sizes.append((words.number(1, 8192), words.number(1, 8192)))
    p.snap = words.number(1, 8192) if is_new and words.take("snap") else 1
    if is_new and words.take("pad"):
        words.number(1, 4096)
    p.fewest = is_new and words.take("fewest")
    need(words.take("shape"), "no shape")
    p.shape = words.list(*size, 0, 1)
    p.degree, p.full = (words.list(*size, 0, 255), 255) if words.take("soft") else (p.shape, 1)
    p.keep_out, p.must_cover, p.ignore = [
        {at for at, value in words.list(*size, 0, 1).items() if value} if words.take(word) else set()
        for word in ["keep-out", "must-cover", "ignore"]]
    p.pins, p.rectangles = [], []
    for word, found in ("pin", p.pins), ("rectangle", p.rectangles):
        while words.take(word):
            found.append(words.rectangle(*size))
    need(len(p.pins + p.rectangles) <= 2000 and (p.error is not None or not p.rectangles), "too many rectangles")
    p.xs, p.ys = words.edges("columns", p.width), words.edges("rows", p.height)
    p.nodes = words.tree(len(p.xs) - 1, len(p.ys) - 1)
    need(words.take("end") and not words.left, "no end")
    need(not {kind for kind, _, _ in p.nodes} & ({"pair", "fix"} if p.overlap else {"take", "cell"}), "a wrong node")
    return p


def check(text: str) -> None:
    """Raises Refusal unless the proof's claim follows."""
    p = read(text)
    u, o, min_width, min_height = [p.rules.get(word, [1])[0]
                                   for word in ["uncovered-cost", "overflow-cost", "min-width", "min-height"]]
    max_width, max_height = [p.rules.get(word, [NO_LIMIT])[0] for word in ["max-width", "max-height"]]
    narrow, wide = p.rules.get("min-aspect", [0, 1]), p.rules.get("max-aspect", [1, 0])
    bare = {at: 0 if at in p.ignore else u * d for at, d in p.degree.items()}
    covered = {at: 0 if at in p.ignore else o * (p.full - d) for at, d in p.degree.items()}
    forbidden = p.keep_out | {at for at in p.shape if "inside" in p.rules and not p.shape[at] and at not in p.ignore}
    required = p.must_cover | {at for at in p.shape if "cover" in p.rules and p.shape[at] and at not in p.ignore}

    def keeps_limits(width, height):
        return (min_width <= width <= max_width and min_height <= height <= max_height
                and width * narrow[1] >= height * narrow[0] and width * wide[1] <= height * wide[0]
                and (not p.sizes or (width, height) in p.sizes))

    lines = [sorted({*range(0, side, p.snap), side}) for side in (p.width, p.height)]

    def snaps(x, y, width, height):
        return {x, x + width} <= set(lines[0]) and {y, y + height} <= set(lines[1])

    def error(rectangles):
        held = [at for r in rectangles for at in points(*r)]
        return sum(bare[at] for at in set(bare).difference(held)) + sum(map(covered.get, held))

    under = {at for r in p.pins + p.rectangles for at in points(*r)}
    need(p.overlap or len(under) == sum(r[2] * r[3] for r in p.pins + p.rectangles), "1: an overlap")
    if p.error is not None:
        count = len(p.pins + p.rectangles)
        need(count <= p.k and required <= under and not forbidden & under
             and all(keeps_limits(*r[2:]) and snaps(*r) for r in p.rectangles), "1: not a blanket")
        need(error(p.pins + p.rectangles) == p.error and p.lower_bound is not None
             and p.lower_bound <= (count if p.fewest else p.error), "1: the wrong error")

    if p.fewest:
        need((p.lower_bound or 0) <= p.k + 1, "2: a claim beyond K")
        p.k = p.k if p.lower_bound is None else p.lower_bound - 1
        bare = covered = dict.fromkeys(bare, 0)
    pinned = {at for r in p.pins for at in points(*r)}
    shut = forbidden if p.overlap else forbidden | pinned
    blocks = [set(points(x, y, i - x, j - y)) for x, i in itertools.pairwise(lines[0])
              for y, j in itertools.pairwise(lines[1])]
    if (p.lower_bound == 0 or len(p.pins) > p.k or forbidden & (required | pinned)
            or any(block & shut and block & required - pinned for block in blocks)):
        return
    times = p.k if p.overlap else 1
    magnitude = sum(bare.values()) + times * sum(covered.values())
    if_bare = [bare[at] for at in bare if at not in required]
    if_covered = [covered[at] for at in bare if at not in forbidden]
    worst, step = sum(if_bare) + times * sum(if_covered), math.gcd(*if_bare, *if_covered) or 1
    excluded = worst if p.lower_bound is None else min((p.lower_bound - 1) // step * step, worst)

    # A pixel is (closed, gain, required, cap).
    saved = {at: 0 if at in pinned else bare[at] for at in bare}
    pixel = {at: (True, 0, False, 0) if at in shut
             else (False, saved[at] - covered[at], at in required - pinned, saved[at] * p.overlap) for at in bare}
    columns, rows = len(p.xs) - 1, len(p.ys) - 1
    cells = {(x, y): points(p.xs[x], p.ys[y], p.xs[x + 1] - p.xs[x], p.ys[y + 1] - p.ys[y])
             for x, y in points(0, 0, columns, rows)}
    outside = set(pixel).difference(*cells.values())
    useful = [at for at in pixel if pixel[at][1] > 0 or pixel[at][2]]
    across, down = map(max, zip((min_width, min_height), *p.sizes))
    need(not any(abs(x - i) < across and abs(y - j) < down for x, y in useful for i, j in outside),
         "3.1: the box leaves something out")
    any_aspect = not {"min-aspect", "max-aspect"} & set(p.rules)
    need(any_aspect or not cells or not outside, "3.3: the limits need the whole mask")
    if p.snap > 1:
        need(all(set(itertools.pairwise(edges)) <= set(itertools.pairwise(line))
                 for edges, line in zip((p.xs, p.ys), lines)), "3.5: the cells are not the blocks")
    else:
        need(all(len({pixel[at] for at in cell}) == 1 for cell in cells.values()), "3.2: a cell's pixels differ")
        need(any_aspect and min_width == min_height == 1 and max_width == max_height == NO_LIMIT and not p.sizes
             or all(len(cell) == 1 for cell in cells.values()), "3.4: the limits need single pixels")
    is_closed, gain, is_required, cap = [{at: sum(pixel[each][i] for each in cell) for at, cell in cells.items()}
                                         for i in range(4)]
    shapes = {(x, y, i - x, j - y): set(points(x, y, i - x, j - y))
              for x, i in itertools.combinations(range(columns + 1), 2)
              for y, j in itertools.combinations(range(rows + 1), 2)
              if keeps_limits(p.xs[i] - p.xs[x], p.ys[j] - p.ys[y])}

    def is_allowed(rectangle, closed, path):
        held = shapes.get(rectangle)
        return held and not held & closed and not any(
            kind == "together" and (what[0] in held) != (what[1] in held)
            or kind == "apart" and what[0] in held and what[1] in held
            or kind == "forbidden" and what == rectangle
            or kind == "no part" and {at for at in shapes[what] if gain[at] < cap[at]} <= held <= shapes[what]
            for kind, what in path)

    for kind, what, path in p.nodes:
        fixed = [shapes[r] for decision, r in path if decision == "fixed"]
        laid = set().union(*fixed)
        closed = {at for at in cells if is_closed[at] or ("bare", at) in path} | (set() if p.overlap else laid)
        spare = p.k - len(p.pins) - len(fixed)
        need(kind not in ("fix", "take") or spare >= 1 and is_allowed(what, closed, path), "4: this cannot be fixed")
        if kind != "leaf":
            continue
        closed -= laid if p.overlap else set()
        wanted = {at for at in cells if is_required[at] or ("covered", at) in path} - laid
        base = error(p.pins) - sum(gain[at] - cap[at] for held in fixed for at in held) - sum(map(cap.get, laid))
        if spare == 0:
            need(base > excluded or wanted - closed, "5: the fixed rectangles beat the claim")
            continue
        scale, fee, price = what[0], what[1], {at: 0 if at in closed else value for at, value in what[2].items()}
        need((magnitude + 1) << scale <= BIG and sum(map(abs, price.values())) <= BIG, "5: the numbers are too large")
        need(all(value >= 0 or at in wanted for at, value in price.items()), "5: a negative price")
        need(not p.overlap or all(value <= (at not in laid) * cap[at] << scale for at, value in price.items()),
             "5: a price above its cap")
        need((base << scale) - sum(price.values()) - spare * fee > excluded << scale, "5: the bound is too low")
        worth = {at: (gain[at] - (at in laid) * cap[at] << scale) - price[at] for at in cells}
        need(not any(sum(map(worth.get, held)) > fee and is_allowed(r, closed, path) for r, held in shapes.items()),
             "6: a rectangle is worth more than the fee")
