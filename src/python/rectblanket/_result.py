"""What a solve gives back."""
from __future__ import annotations

import dataclasses
import math
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native, _picture


def _names(kind: str) -> list[str]:
    """The library's own list of "fields", "stats", "rules" or "series"."""
    names: list[str] = []
    while name := _native.name_in(kind, len(names)):
        names.append(name)
    return names


class _Progress(NamedTuple):
    seconds: float
    error: int | None
    lower_bound: int | None
    k: int
    rounds: int


class Progress(_Progress):
    """How far a run is. The error and the bound are None until there is one.

    With fewest=True, k is the best blanket's count once there is one, and k_lower_bound is what is proved. That is an
    attribute beside the tuple, which unpacks into five values.
    """
    k_lower_bound: int = 0


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The fields of `rbp solve --format json`. Without a blanket the error is None, and there are no rectangles."""
    format: ClassVar[str] = "rbp-result"
    version: ClassVar[int] = 1
    status: str  # optimal, feasible, time-limit, cancelled or infeasible
    error: int | None
    uncovered: int | None
    overflow: int | None
    lower_bound: int | None
    lp_bound: float | None
    rectangles: NDArray[np.intc]  # a row of x, y, width and height for each
    width: int
    height: int
    shape_pixels: int
    k: int
    method: str
    seconds: float
    stats: dict[str, Any]
    rules: dict[str, Any]
    search: dict[str, Any] | None  # what max_error or fewest asked for and proved
    note: str | None  # which rules contradict each other, or the search in words
    rounds: dict[str, NDArray[np.float64]]  # each column of --trace, with NaN where a round has no value
    _bits: NDArray[np.uint8]  # the shape, packed
    proof: bytes | None = None  # the contents of a .rbpproof file, if one was asked for

    @property
    def gap(self) -> float | None:
        """By how many percent its error, or with fewest its count, may be above the optimum. None without a bound."""
        if self.rules.get("fewest") and self.error is not None and self.search and self.search["k_lower_bound"]:
            return 100 * (self.k - int(self.search["k_lower_bound"])) / self.k
        if self.error is None or self.lower_bound is None:
            return None
        return 100 * (self.error - self.lower_bound) / max(self.error, 1)

    @property
    def _pad(self) -> int:
        return int(self.rules.get("pad", 0))

    @property
    def source(self) -> dict[str, Any]:
        """The source is the array that was given. Only padding sets the mask apart from it."""
        width, height = self.width - 2 * self._pad, self.height - 2 * self._pad
        return {"width": width, "height": height, "extents": [0, 0, width, height],
                "units": "pixels", "transform": [1, 0, -self._pad, 0, 1, -self._pad]}

    @property
    def source_rectangles(self) -> NDArray[np.intc]:
        """The rectangles in the array that was given. With pad they may overhang it, so x and y may be negative."""
        return self.rectangles - np.array([self._pad, self._pad, 0, 0], np.intc)

    def labels(self) -> NDArray[np.int32]:
        """An array like the one given: 0 outside the blanket, and i where the i-th rectangle is the first to cover."""
        labels = np.zeros((self.height, self.width), np.int32)
        for label, (x, y, width, height) in reversed(list(enumerate(self.rectangles, 1))):
            labels[y:y + height, x:x + width] = label
        return np.ascontiguousarray(labels[self._pad:self.height - self._pad, self._pad:self.width - self._pad])

    def __repr__(self) -> str:
        return (f"Result(status={self.status!r}, error={self.error}, lower_bound={self.lower_bound}, "
                f"rectangles=<{len(self.rectangles)}>)")

    def _repr_svg_(self) -> str:
        error = "No blanket" if self.error is None else f"Error {self.error}"
        count = self.note if self.rules.get("fewest") and self.error is not None else None
        return _picture.svg(self._bits, self.width, self.rectangles, count or f"{error} · {self.status} · K = {self.k}")


def whole(number: float) -> int | None:
    return None if math.isnan(number) else int(number)


def _rules(answer: _native.Answer) -> dict[str, Any]:
    texts = {name: _native.text(answer, name) for name in _names("rules")}
    rules: dict[str, Any] = {name: True if text == "yes" else int(text) if text.isdigit() else text
                             for name, text in texts.items() if text}
    if pins := _native.text(answer, "pins"):
        rules["pins"] = [dict(zip(("x", "y", "width", "height"), map(int, pin.split(",")))) for pin in pins.split()]
    return rules


def _value(answer: _native.Answer, name: str) -> Any:
    """A number is whole unless Result declares it a float."""
    number = _native.number(answer, name)
    if math.isnan(number):
        return _native.text(answer, name)
    return number if Result.__annotations__.get(name, "").startswith("float") else int(number)


def _search(answer: _native.Answer, is_fewest: bool) -> dict[str, Any] | None:
    if _value(answer, "reached") is None:
        return None
    search = {"reached": bool(_value(answer, "reached")), "k_lower_bound": _value(answer, "k_lower_bound")}
    if not is_fewest:
        return {"max_error": _value(answer, "max_error")} | search
    lp_bound = _native.number(answer, "k_lp_bound")
    return search | {"lp_bound": None if math.isnan(lp_bound) else lp_bound}


def read(answer: _native.Answer) -> Result:
    fields = {name: _value(answer, name) for name in _names("fields")}
    stats = {name: value for name in _names("stats") if (value := _value(answer, name)) is not None}
    rules = _rules(answer)
    series = _names("series") + ["best_count"] * ("fewest" in rules)
    proof = _native.text(answer, "proof")
    is_shape = np.frombuffer(_native.mask(answer), np.uint8).reshape(fields["height"], -1)
    return Result(
        **fields, rectangles=np.frombuffer(_native.rectangles(answer), np.intc).reshape(-1, 4), stats=stats,
        rules=rules, note=_native.text(answer, "note"), search=_search(answer, "fewest" in rules),
        rounds={name: np.frombuffer(_native.series(answer, name), np.float64) for name in series},
        _bits=np.packbits(is_shape, axis=1), proof=proof.encode() if proof else None)
