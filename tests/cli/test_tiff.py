"""TIFF images."""
import numpy as np

from common import main
from samples import GREY, LABELS, MASK, Reading, encode, magick


class Tiff(Reading):
    def test_tiff(self):
        for array in [MASK, GREY, np.dstack([GREY] * 3), LABELS.astype("uint16"), (MASK * 0.9).astype("float32")]:
            self.check(encode(array, "TIFF", compression="tiff_lzw"))
        self.check(encode((LABELS + MASK * 2**30).astype("int32"), "TIFF"), "--label", 2**30 + 1, expected=LABELS == 1)
        for options in [["-define", "tiff:tile-geometry=16x16"], ["-define", "tiff:endian=msb", "-depth", "16"],
                        ["-type", "TrueColor", "-interlace", "plane"], ["-compress", "Group4"],
                        ["-colorspace", "CMYK"], ["-rotate", "270", "-orient", "right-top"]]:
            self.check(magick(*options, "tiff:-"))


if __name__ == "__main__":
    main()
