"""Python's arrays and values, as the library takes them."""
import fractions
import math
import numbers
import os
from collections.abc import Iterable
from typing import Any

import numpy as np
import numpy.ma  # NumPy 2 would import it during the first solve, and a child that was forked just then would hang
from numpy.typing import ArrayLike, NDArray

from . import _suspect

Labels = float | np.integer[Any] | Iterable[float]

# No mask is this wide or high, so a ratio with a greater denominator would allow no other rectangles.
FINEST_RATIO = 10000


def _one_plane(name: str, array: NDArray[Any]) -> tuple[int | slice, ...]:
    """The index that leaves two axes. It drops leading axes of length 1, and colour channels that are equal."""
    index: tuple[int | slice, ...] = ()
    image = array
    while image.ndim > 2 and len(image) == 1:
        index, image = index + (0,), image[0]
    if image.ndim == 2:
        return index
    for axis in (2, 0) if image.ndim == 3 else ():
        channels = np.moveaxis(image, axis, 0)
        if len(channels) == 4 and channels[3].all() and (channels[3] == channels[3, :1, :1]).all():
            channels = channels[:3]  # an alpha channel that is opaque
        if len(channels) in (1, 3, 4) and all(np.array_equal(channels[0], other, equal_nan=True)
                                              for other in channels[1:]):
            return index + (slice(None),) * axis + (0,)
    advice = ". If those are slices or channels, choose one" if image.ndim == 3 and image.size else ""
    raise ValueError(f"{name} must have 2 dimensions, but its shape is {array.shape}{advice}")


def _numbers(name: str, given: ArrayLike) -> tuple[NDArray[Any], NDArray[np.bool_] | None]:
    """The values in two dimensions, and which of them are masked. Those are set to 0."""
    array = np.asarray(given)
    if array.dtype.kind == "O" and all(isinstance(cell, (numbers.Real, np.bool_)) for cell in array.flat):
        array = array.astype(float)
    if array.dtype.kind not in "biufc":
        raise TypeError(f"{name} must be an array of numbers or booleans, not of {array.dtype}")
    if not isinstance(given, np.ma.MaskedArray):
        return array[_one_plane(name, array)], None
    is_masked = np.broadcast_to(np.asarray(given.mask), array.shape)
    array = np.where(is_masked, False, array)
    index = _one_plane(name, array)
    return array[index], is_masked[index]


def _above(array: NDArray[Any], threshold: float) -> NDArray[np.bool_]:
    if not isinstance(threshold, numbers.Real):
        raise TypeError(f"threshold must be a number, not {type(threshold).__name__}")
    if math.isnan(threshold):
        raise ValueError("threshold must be a number, not NaN")
    if array.dtype.kind == "c":
        raise TypeError("with a threshold the mask must hold real numbers")
    return array > float(threshold)


def _labelled(array: NDArray[Any], label: Labels) -> NDArray[np.bool_]:
    labels = np.asarray(list(label) if isinstance(label, Iterable) and not isinstance(label, np.ndarray) else label)
    if labels.dtype.kind not in "biuf" or labels.size == 0:
        raise TypeError(f"label must be a number or several, not {label!r}")
    return np.isin(array, labels.astype(array.dtype) if array.dtype.kind == "f" else labels)


def _doubt(name: str, array: NDArray[Any], is_shape: NDArray[np.bool_]) -> str | None:
    """The text of a warning. Only the mask has keywords that choose its shape, so a zone needs a comparison."""
    if name == "mask" and _suspect.has_points(array):
        advice = ("looks like a list of points, but is read as an image. Pass an array in which those pixels are set, "
                  "as by mask[y, x] = True")
    elif suspicion := _suspect.examine(array, is_shape):
        level = "N" if suspicion.threshold is None else f"{suspicion.threshold:g}"
        other = {None: " or label=N", 0.5: ", or soft=True to solve"}.get(suspicion.threshold, "")
        remedy = f"threshold={level}{other}" if name == "mask" else f"{name} > {level}"
        advice = f"{suspicion.finding}. Pass {remedy}"
    else:
        return None
    return f"{name} {advice}. If non-zero is meant, pass {name} != 0"


def shape(name: str, given: ArrayLike, threshold: float | None = None,
          label: Labels | None = None) -> tuple[NDArray[np.uint8], str | None]:
    """1 where it is above the threshold, has a label, or else is not zero. NaN and masked cells are background.

    The second result is the text of a warning, if the shape is suspect.
    """
    array, is_masked = _numbers(name, given)
    doubt = None
    if threshold is not None:
        is_shape = _above(array, threshold)
    elif label is not None:
        is_shape = _labelled(array, label)
    else:
        is_shape = array if array.dtype.kind == "b" else array != 0
        if array.dtype.kind in "fc":
            is_shape &= ~np.isnan(array)
        doubt = _doubt(name, array, is_shape)
    if is_masked is not None:
        is_shape = is_shape & ~is_masked
    if label is not None and not is_shape.any():
        doubt = f"no pixel of the mask has label={label!r}, so the shape is empty"
    return np.ascontiguousarray(is_shape).view(np.uint8), doubt


def degrees(given: ArrayLike) -> NDArray[np.uint8]:
    """Probabilities as bytes."""
    array, _ = _numbers("mask", given)
    if array.dtype.kind == "c":
        raise TypeError("with soft=True the mask must hold real numbers")
    shares = np.where(np.isnan(array), 0, array.astype(float))
    if ((shares < -1e-6) | (shares > 1 + 1e-6)).any():
        raise ValueError(f"with soft=True the mask must hold probabilities from 0 to 1, but its values go from "
                         f"{shares.min():g} to {shares.max():g}. Divide bytes by 255")
    return np.ascontiguousarray(255 * shares + 0.5, dtype=np.uint8)


def boxes(name: str, given: ArrayLike) -> NDArray[np.intc]:
    array = np.asarray(given)
    if array.shape in ((0,), (0, 4)):
        return np.zeros((0, 4), np.intc)
    if array.ndim != 2 or array.shape[1] != 4:
        raise ValueError(f"{name} must be a list of boxes (x, y, width, height), but its shape is {array.shape}")
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must hold whole numbers, not {array.dtype}")
    if not ((np.abs(array.astype(float)) <= np.iinfo(np.intc).max) & (array == np.floor(array))).all():
        raise ValueError(f"{name} must hold whole numbers of pixels")
    return np.ascontiguousarray(array, dtype=np.intc)


Sizes = str | ArrayLike


def sizes(given: Sizes) -> str:
    """One pair of a width and a height, or several, as on the command line."""
    if isinstance(given, str):
        return given
    refusal = f"size must be (width, height) or a list of those, not {given!r}"
    try:
        array = np.asarray(list(given) if isinstance(given, (set, frozenset)) else given)
    except ValueError:
        raise ValueError(refusal) from None
    if array.dtype.kind == "U" and array.ndim == 1:
        return ",".join(array)
    if array.dtype.kind not in "iuf":
        raise TypeError(refusal)
    if array.ndim not in (1, 2) or array.shape[-1] != 2 or array.size == 0:
        raise ValueError(refusal)
    return ",".join("x".join(text("", side) for side in pair) for pair in array.reshape(-1, 2))


def text(name: str, value: object) -> str:
    """An option's value, as on the command line."""
    if isinstance(value, str):
        return value
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if name.endswith("_aspect") and isinstance(value, tuple) and len(value) == 2:
        return ":".join(text("", term) for term in value)
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, a boolean or a string, not {type(value).__name__}")
    number = float(value)
    if name.endswith("_aspect") and math.isfinite(number) and number * FINEST_RATIO >= 1:
        ratio = fractions.Fraction(number).limit_denominator(FINEST_RATIO)  # so that 16 / 9 is 16:9
        return f"{ratio.numerator}:{ratio.denominator}"
    return str(int(number)) if number.is_integer() and abs(number) < 2**53 else repr(number)  # so that k=3.0 is 3


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raises the OSError that writing would, and changes no file. A pipe or a device is not tried."""
    if not os.path.exists(path):
        target = os.path.realpath(path)
        os.close(os.open(target, os.O_WRONLY | os.O_CREAT | os.O_EXCL))
        os.remove(target)
    elif os.path.isfile(path) or os.path.isdir(path):
        os.close(os.open(path, os.O_WRONLY))
