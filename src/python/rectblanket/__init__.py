"""The K non-overlapping rectangles that match a mask best, with a proof."""
from __future__ import annotations

import functools
import os
import pathlib
import warnings
from typing import Any, Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _inputs, _native, _result
from ._result import Progress, Result

__all__ = ["MaskWarning", "Progress", "ProofError", "Result", "solve", "tile", "verify"]
__version__ = _native.version()

_Ratio = float | str | tuple[int, int]
_ZONES = ("keep_out", "must_cover", "ignore")
_Path = str | os.PathLike[str]


class ProofError(ValueError):
    """A proof does not hold. The message says why."""


class MaskWarning(UserWarning):
    """The shape that was taken from an array is probably not the one that was meant. The message says what to pass."""


def solve(mask: ArrayLike, k: float | None = None, *, threshold: float | None = None,
          label: _inputs.Labels | None = None, method: str | None = None, max_error: float | None = None,
          time_limit: float | None = None, threads: int | None = None, seed: int | None = None,
          warm_start: Result | ArrayLike | None = None, progress: Callable[[Progress], object] | None = None,
          inside: bool = False, cover: bool = False, soft: bool = False,
          uncovered_cost: int | None = None, overflow_cost: int | None = None,
          min_width: int | None = None, max_width: int | None = None,
          min_height: int | None = None, max_height: int | None = None,
          min_aspect: _Ratio | None = None, max_aspect: _Ratio | None = None,
          keep_out: ArrayLike | None = None, must_cover: ArrayLike | None = None, ignore: ArrayLike | None = None,
          pins: ArrayLike | None = None, overlap: bool = False, size: _inputs.Sizes | None = None,
          snap: int | None = None, fewest: bool = False, pad: int | None = None,
          gap: float | None = None, full_lp: bool | None = None, master: str | None = None, pricing: str | None = None,
          branching: str | None = None, start: str | None = None, grid: str | None = None, columns: int | None = None,
          smoothing: float | None = None, lifespan: int | None = None, enumeration: int | None = None,
          rho: int | None = None, tau: float | None = None, proof: bool | _Path = False,
          master_optimum: bool = False) -> Result:
    """The best blanket of at most k rectangles. The mask is any 2-D array, and non-zero is the shape.

    With threshold the shape is the values above it, and with label those that equal it, or one of several. Without
    them, an array such as logits or probabilities gives a MaskWarning.

    Keywords are the options of `rbp solve`, with underscores, and None is their default. The time limit's is 60 s.
    Zones are arrays like the mask, pins is a list of (x, y, width, height), and with soft=True the mask holds
    probabilities. warm_start is an earlier result, or its rectangles. progress is called about 50 times a second, and
    cancels the run by returning True. proof=True gives the result its proof, and a path also writes it there.
    master_optimum=True solves each round's master to its optimum after the run, for that column of the rounds.

    size is (width, height), or a list of those. With fewest=True, k is the most allowed and may be left out. With pad,
    pins and rectangles are in the padded mask, and the result's source_rectangles in the one that was given.

    Raises ValueError or TypeError for bad input. Rules that no blanket obeys give the status "infeasible".
    """
    return _answer(False, **locals())


def tile(mask: ArrayLike, *, threshold: float | None = None, label: _inputs.Labels | None = None,
         overlap: bool = False, time_limit: float | None = None, threads: int | None = None) -> Result:
    """The fewest rectangles that tile the shape exactly, however many that is. The shape is chosen as in solve.

    With overlap=True it solves as with fewest, inside and cover. Only then do time_limit and threads count, and there
    are at most 1000 rectangles.
    """
    return _answer(True, **locals())


def verify(proof: bytes | _Path, mask: ArrayLike | None = None, *, soft: bool = False, threshold: float | None = None,
           label: _inputs.Labels | None = None) -> Result:
    """Checks a proof, or the file at a path, in whole numbers and with none of the solver's code.

    Returns what it proves, with the proof's own K, rules and blanket. Raises ProofError if that does not follow, or if
    a mask is given and the proof is about another. soft, threshold and label say how to read it, as in solve.
    """
    if not isinstance(proof, (bytes, str, os.PathLike)):
        raise TypeError(f"proof must be bytes or a path, not {type(proof).__name__}. Solve with proof=True for one")
    question = _native.new_question()
    if mask is not None:
        _set_pixels(question, None, _pixels(mask, soft, threshold, label, stacklevel=3))
        _native.set_option(question, "soft", "yes" if soft else "no")
    elif threshold is not None or label is not None:
        raise ValueError("threshold and label choose the shape of a mask, but none is given")
    answer = _native.verify(question, proof if isinstance(proof, bytes) else pathlib.Path(proof).read_bytes())
    if isinstance(answer, str):
        raise ProofError(answer)
    return _result.read(answer)


def _report(progress: Callable[[Progress], object], seconds: float, error: float, bound: float, k: int,
            rounds: int, k_lower_bound: int) -> bool:
    state = Progress(seconds, _result.whole(error), _result.whole(bound), k, rounds)
    state.k_lower_bound = k_lower_bound
    reply = progress(state)
    return isinstance(reply, (bool, np.bool_)) and bool(reply)  # not the count that a write() returns


def _pixels(mask: ArrayLike, soft: bool, threshold: float | None, label: _inputs.Labels | None,
            stacklevel: int) -> NDArray[np.uint8]:
    if bool(soft) + (threshold is not None) + (label is not None) > 1:
        raise ValueError("soft, threshold and label each say how to read the mask. Give only one of them")
    if soft:
        return _inputs.degrees(mask)
    pixels, doubt = _inputs.shape("mask", mask, threshold, label)
    if doubt:
        warnings.warn(doubt, MaskWarning, stacklevel=stacklevel)
    return pixels


def _set_pixels(question: _native.Question, zone: str | None, pixels: NDArray[np.uint8]) -> None:
    _native.set_pixels(question, zone, pixels, pixels.shape[1], pixels.shape[0])


def _place(question: _native.Question, pins: ArrayLike | None, zones: dict[str, Any]) -> None:
    for keyword, zone in zones.items():
        if zone is not None:
            pixels, doubt = _inputs.shape(keyword, zone)
            _set_pixels(question, keyword.replace("_", "-"), pixels)
            if doubt:
                warnings.warn(doubt, MaskWarning, stacklevel=4)
    if pins is not None and len(boxes := _inputs.boxes("pins", pins)):
        _native.set_pins(question, boxes)


def _answer(tiles: bool, mask: ArrayLike, threshold: float | None, label: _inputs.Labels | None,
            warm_start: Result | ArrayLike | None = None, pins: ArrayLike | None = None,
            progress: Callable[[Progress], object] | None = None, **options: Any) -> Result:
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function, not {type(progress).__name__}")
    path = options["proof"] if isinstance(options.get("proof"), (str, os.PathLike)) else None
    if path is not None:
        _inputs.check_writable(path)
        options["proof"] = True
    zones = {keyword: options.pop(keyword, None) for keyword in _ZONES}
    if options.get("size") is not None:
        options["size"] = _inputs.sizes(options["size"])
    texts = {name: _inputs.text(name, value) for name, value in options.items() if value is not None}
    pixels = _pixels(mask, texts.get("soft") == "yes", threshold, label, stacklevel=4)
    question = _native.new_question()
    _set_pixels(question, None, pixels)
    for name, text in texts.items():
        _native.set_option(question, name.replace("_", "-"), text)
    _place(question, pins, zones)
    if warm_start is not None:
        pad = int(texts.get("pad") or 0)
        boxes = warm_start.source_rectangles + [pad, pad, 0, 0] if isinstance(warm_start, Result) else warm_start
        _native.set_start(question, _inputs.boxes("warm_start", boxes))
    answer = _native.solve(question, tiles, functools.partial(_report, progress) if progress else None)
    result = _result.read(answer)
    if reason := _native.text(answer, "no_proof"):
        warnings.warn(reason, RuntimeWarning, stacklevel=3)
    if path is not None and result.proof:
        pathlib.Path(path).write_bytes(result.proof)
    return result
