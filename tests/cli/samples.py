"""What the tests of the readers share."""
import io
import subprocess

import numpy as np
from PIL import Image

from common import Case

MASK = np.zeros((24, 31), bool)
MASK[3:17, 4:12] = MASK[10:21, 12:27] = True
LABELS = MASK * (1 + np.arange(31) // 12)
GREY = (255 * MASK).astype("uint8")


def encode(image, format, **options):
    file = io.BytesIO()
    (image if isinstance(image, Image.Image) else Image.fromarray(image)).save(file, format, **options)
    return file.getvalue()


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def paletted(indices, colours):
    image = Image.fromarray(indices.astype("uint8"), "P")
    image.putpalette([channel for colour in colours for channel in colour])
    return image


def matrix(separator=",", cell=lambda value: str(int(value)), array=MASK, end="\n"):
    return "".join(separator.join(map(cell, row)) + end for row in array)


def magick(*options):
    return subprocess.run(["convert", "png:-", *options], input=encode(GREY, "PNG"), capture_output=True).stdout


class Reading(Case):
    def read(self, contents, *options):
        self.rbp("convert", self.write("input", contents), "out.csv", *options)
        return np.loadtxt(self.folder / "out.csv", delimiter=",", ndmin=2).astype(bool)

    def check(self, contents, *options, rule=None, expected=MASK):
        np.testing.assert_array_equal(self.read(contents, *options), expected)
        if rule:
            self.assertEqual(self.json("info", "input", *options)["rule"], rule)
