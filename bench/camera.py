"""Masks as large as a camera's pictures: native ones, smoothed and enlarged."""
import pathlib
from typing import Any, Iterator

import numpy as np
import numpy.typing as npt

import measure
from measure import Row

ENLARGEMENTS = {"cutout-animal-1": 4, "davis-camel-00030": 4.5}
SMOOTHING = 1.5  # the deviation of the blur, in pixels before enlarging
TIME_LIMIT = 15


def write_mask(path: pathlib.Path, shape: npt.NDArray[Any]) -> pathlib.Path:
    np.save(path, shape.astype(bool))
    return path


def smoothed(source: pathlib.Path, scratch: pathlib.Path, deviation: float, factor: float = 1) -> pathlib.Path:
    """A PNG of `source` that is blurred, enlarged by linear interpolation, and made binary again."""
    values = np.array(measure.read_rows(measure.convert(source, scratch / "sharp.csv", 8192)), float)
    offsets = np.arange(-round(3 * deviation), round(3 * deviation) + 1)
    kernel = np.exp(-0.5 * (offsets / deviation) ** 2)
    for _ in range(2):  # the rows, and then the columns
        known = np.arange(values.shape[1])
        wanted = (np.arange(round(factor * len(known))) + 0.5) / factor - 0.5
        values = np.array([np.interp(wanted, known, np.convolve(row, kernel / kernel.sum(), "same"))
                           for row in values]).T
    return measure.convert(write_mask(scratch / "smoothed.npy", values > 0.5),
                           scratch / f"{source.stem}-x{factor}.png", 8192)


def group(native: pathlib.Path, scratch: pathlib.Path, baseline: pathlib.Path | None) -> Iterator[Row]:
    masks = [smoothed(native / f"{name}.png", scratch, SMOOTHING, factor)
             for name, factor in ENLARGEMENTS.items() if (native / f"{name}.png").exists()]
    for section, ks, limit in [("K = 10 and 30", [10, 30], TIME_LIMIT), ("K = 100", [100], TIME_LIMIT),
                               ("after 3 s, K = 100", [100], 3)]:
        for mask in masks:
            for k in ks:
                yield measure.compare(section, f"{mask.stem} K={k}, at most {limit} s", mask, k, "--time-limit", limit,
                                      baseline=baseline)
