"""Recognises arrays for which "non-zero is the shape" is probably not what the caller meant."""
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

# Resampled probabilities can lie this far outside 0 to 1.
OVERSHOOT = 0.1
# A shape with this share of the pixels counts as the whole array, so that a few zeros hide nothing.
FULL = 0.999
# With fewer rows, a narrow array of labels can look like coordinates.
MANY_POINTS = 8


class Suspicion(NamedTuple):
    finding: str
    threshold: float | None  # the one that would give the likely shape


def has_points(array: NDArray[Any]) -> bool:
    """Whether the rows look like coordinates: there are two or three columns, and hardly a row is repeated."""
    points = array.T if len(array) == 2 else array  # as np.nonzero gives them
    count, axes = points.shape
    if array.dtype.kind not in "iuf" or axes not in (2, 3) or count < 3:
        return False
    distinct = len(np.unique(points, axis=0))
    if count >= MANY_POINTS:
        return distinct >= 0.75 * count and len(np.unique(points)) > 4 and bool(points.max() > 1)
    return axes == 2 and distinct >= max(count - 1, 3) and bool(points.size < points.max() != 255)


def examine(array: NDArray[Any], is_shape: NDArray[np.bool_]) -> Suspicion | None:
    """Looks at the values of the shape's pixels. One value alone is never suspect."""
    if array.dtype.kind not in "iuf":
        return None
    values = array[is_shape]
    if values.size == 0 or (low := values.min()) == (high := values.max()):
        return None
    is_full = values.size >= FULL * array.size
    has_fractions = array.dtype.kind == "f" and bool((values != np.floor(values)).any())
    if has_fractions and low >= -OVERSHOOT and 0 < high <= 1 + OVERSHOOT and low <= 0.5:
        return Suspicion("looks like probabilities, and even the smallest counts as shape", 0.5)
    if low < 0 and (has_fractions or (high > 0 and ((values > low) & (values < 0)).any())):
        return Suspicion("looks like logits, and the negative ones count as shape too", 0)
    if low == -1 and high == 1 and not (array == 0).sum() > (1 - FULL) * array.size:
        return Suspicion("holds -1 and 1, and both count as shape", 0)
    if is_full:
        return Suspicion(f"has values from {low:g} to {high:g} and no background of 0, so all of it is shape", None)
    return None
