"""Python's arrays and values, as the library takes them."""
import fractions
import math
import numbers
import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# No mask is this wide or high, so a ratio with a greater denominator would allow no other rectangles.
FINEST_RATIO = 10000


def _numbers(name: str, given: ArrayLike) -> NDArray[Any]:
    array = np.asarray(given)
    if array.dtype.kind == "O" and all(isinstance(cell, (numbers.Real, np.bool_)) for cell in array.flat):
        array = array.astype(float)
    if array.dtype.kind not in "biufc":
        raise TypeError(f"{name} must be an array of numbers or booleans, not of {array.dtype}")
    if array.ndim != 2:
        raise ValueError(f"{name} must have 2 dimensions, but its shape is {array.shape}")
    if isinstance(given, np.ma.MaskedArray):
        array = np.where(np.asarray(given.mask), False, array)
    return array


def shape(name: str, given: ArrayLike) -> NDArray[np.uint8]:
    """1 where it is not zero. NaN and masked cells are background."""
    array = _numbers(name, given)
    is_shape = array if array.dtype.kind == "b" else array != 0
    if array.dtype.kind in "fc":
        is_shape &= ~np.isnan(array)
    return np.ascontiguousarray(is_shape).view(np.uint8)


def degrees(given: ArrayLike) -> NDArray[np.uint8]:
    """Probabilities as bytes."""
    array = _numbers("mask", given)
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
    return repr(number)


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raises the OSError that writing would, and changes no file. A pipe or a device is not tried."""
    if not os.path.exists(path):
        target = os.path.realpath(path)
        os.close(os.open(target, os.O_WRONLY | os.O_CREAT | os.O_EXCL))
        os.remove(target)
    elif os.path.isfile(path) or os.path.isdir(path):
        os.close(os.open(path, os.O_WRONLY))
