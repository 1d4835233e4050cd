"""The K non-overlapping rectangles that match a mask best, with a proof."""
from __future__ import annotations

import functools
from typing import Any, Callable

import numpy as np
from numpy.typing import ArrayLike

from . import _inputs, _native, _result
from ._result import Progress, Result

__all__ = ["Progress", "Result", "solve", "tile"]
__version__ = _native.version()

_Ratio = float | str | tuple[int, int]
_ZONES = ("keep_out", "must_cover", "ignore")


def solve(mask: ArrayLike, k: int | None = None, *, method: str | None = None, max_error: float | None = None,
          time_limit: float | None = None, threads: int | None = None, seed: int | None = None,
          warm_start: Result | ArrayLike | None = None, progress: Callable[[Progress], object] | None = None,
          inside: bool = False, cover: bool = False, soft: bool = False,
          uncovered_cost: int | None = None, overflow_cost: int | None = None,
          min_width: int | None = None, max_width: int | None = None,
          min_height: int | None = None, max_height: int | None = None,
          min_aspect: _Ratio | None = None, max_aspect: _Ratio | None = None,
          keep_out: ArrayLike | None = None, must_cover: ArrayLike | None = None, ignore: ArrayLike | None = None,
          pins: ArrayLike | None = None,
          gap: float | None = None, full_lp: bool | None = None, master: str | None = None, pricing: str | None = None,
          branching: str | None = None, start: str | None = None, grid: str | None = None, columns: int | None = None,
          smoothing: float | None = None, lifespan: int | None = None, enumeration: int | None = None,
          rho: int | None = None, tau: float | None = None) -> Result:
    """The best blanket of at most k rectangles. The mask is any 2-D array, and non-zero is the shape.

    Keywords are the options of `rbp solve`, with underscores, and None is their default. The time limit's is 60 s.
    Zones are arrays like the mask, pins is a list of (x, y, width, height), and with soft=True the mask holds
    probabilities. warm_start is an earlier result, or its rectangles. progress is called about 50 times a second, and
    cancels the run by returning True.

    Raises ValueError or TypeError for bad input. Rules that no blanket obeys give the status "infeasible".
    """
    return _answer(False, **locals())


def tile(mask: ArrayLike) -> Result:
    """The fewest rectangles that tile the shape exactly, however many that is."""
    return _answer(True, mask)


def _report(progress: Callable[[Progress], object], seconds: float, error: float, bound: float, k: int,
            rounds: int) -> bool:
    reply = progress(Progress(seconds, _result.whole(error), _result.whole(bound), k, rounds))
    return isinstance(reply, (bool, np.bool_)) and bool(reply)  # not the count that a write() returns


def _place(question: _native.Question, pins: ArrayLike | None, zones: dict[str, Any]) -> dict[str, Any]:
    """Sets the rules that are places, and returns them as a result lists them."""
    rules: dict[str, Any] = {}
    for keyword, zone in zones.items():
        if zone is not None:
            name, pixels = keyword.replace("_", "-"), _inputs.shape(keyword, zone)
            _native.set_pixels(question, name, pixels, pixels.shape[1], pixels.shape[0])
            if pixels.any():
                rules[name] = np.count_nonzero(pixels)
    if pins is not None and len(boxes := _inputs.boxes("pins", pins)):
        _native.set_pins(question, boxes)
        rules["pins"] = [dict(zip(("x", "y", "width", "height"), box)) for box in boxes.tolist()]
    return rules


def _answer(tiles: bool, mask: ArrayLike, warm_start: Result | ArrayLike | None = None, pins: ArrayLike | None = None,
            progress: Callable[[Progress], object] | None = None, **options: Any) -> Result:
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function, not {type(progress).__name__}")
    zones = {keyword: options.pop(keyword, None) for keyword in _ZONES}
    texts = {name: _inputs.text(name, value) for name, value in options.items() if value is not None}
    is_soft = texts.get("soft") == "yes"
    pixels = _inputs.degrees(mask) if is_soft else _inputs.shape("mask", mask)
    question = _native.new_question()
    try:
        _native.set_pixels(question, None, pixels, pixels.shape[1], pixels.shape[0])
        for name, text in texts.items():
            _native.set_option(question, name.replace("_", "-"), text)
        rules = _place(question, pins, zones) | ({"soft": True} if is_soft else {})
        if warm_start is not None:
            boxes = warm_start.rectangles if isinstance(warm_start, Result) else warm_start
            _native.set_start(question, _inputs.boxes("warm_start", boxes))
        answer = _native.solve(question, tiles, functools.partial(_report, progress) if progress else None)
    except ValueError as error:
        if type(error) is ValueError and len(error.args) == 1:
            error.args = (_inputs.with_keywords(str(error)),)
        raise
    return _result.read(answer, pixels > 127 if is_soft else pixels, rules)
