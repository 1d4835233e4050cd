"""TIFF images."""
import io
import struct

import numpy as np
import tifffile

from common import main
from samples import GREY, LABELS, MASK, Reading, encode, magick


def tiff(*pages):
    """Each page is an array and the options for tifffile."""
    file = io.BytesIO()
    with tifffile.TiffWriter(file) as writer:
        for array, options in pages:
            writer.write(array, metadata=None, **options)
    return file.getvalue()


def by_hand(data, bits, **changes):
    """One strip of MASK's size. A change is named after its tag: t262=4."""
    tags = {256: MASK.shape[1], 257: MASK.shape[0], 258: bits, 259: 1, 262: 1, 273: 8, 279: len(data)}
    tags.update({int(name[1:]): value for name, value in changes.items()})
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in sorted(tags.items()))
    return b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags)) + entries + bytes(4)


def packed(array, bits):
    return np.packbits((array[..., None] >> np.arange(bits)[::-1] & 1).reshape(len(array), -1), axis=1).tobytes()


class Tiff(Reading):
    def test_tiff(self):
        for array in [MASK, GREY, np.dstack([GREY] * 3), LABELS.astype("uint16"), (MASK * 0.9).astype("float32")]:
            self.check(encode(array, "TIFF", compression="tiff_lzw"))
        self.check(encode((LABELS + MASK * 2**30).astype("int32"), "TIFF"), "--label", 2**30 + 1, expected=LABELS == 1)
        for options in [["-define", "tiff:tile-geometry=16x16"], ["-define", "tiff:endian=msb", "-depth", "16"],
                        ["-type", "TrueColor", "-interlace", "plane"], ["-compress", "Group4"],
                        ["-colorspace", "CMYK"], ["-rotate", "270", "-orient", "right-top"]]:
            self.check(magick(*options, "tiff:-"))

    def test_converted_colours_in_strips_and_tiles(self):
        for layout in ["rows-per-strip=8", "tile-geometry=16x16"]:
            for colours in [["-colorspace", "CMYK"], ["-colorspace", "YCbCr", "-compress", "JPEG"]]:
                self.check(magick("-rotate", "180", "-orient", "bottom-right", *colours, "-define", f"tiff:{layout}",
                                  "tiff:-"))

    def test_any_number_of_bits(self):
        for bits in [3, 10, 12, 14, 20]:
            self.check(by_hand(packed(MASK * (2**bits - 4 + LABELS), bits), bits), "--label", 2**bits - 2,
                       expected=LABELS == 2)
        self.check(by_hand(packed(np.where(MASK, 7, -3), 12), 12, t339=2))
        self.check(by_hand(LABELS.astype("<u4")[..., None].view("u1")[..., :3].tobytes(), 24), "--label", 2,
                   expected=LABELS == 2)
        self.check(by_hand(packed(1 * ~MASK, 1), 1, t262=4), expected=~MASK)

    def test_pages(self):
        small, other = (GREY[::4, ::4], dict(subfiletype=1)), (GREY[::-1], {})
        for contents in [tiff(small, (GREY, {}), small), tiff((GREY, dict(subifds=1)), small),
                         tiff((small[0], dict(subfiletype=1, subifds=2)), small, (GREY, {}))]:
            self.check(contents)
            self.assertEqual(self.json("info", "input")["warnings"], [])
        stack = tiff(other, small, (GREY, {}), other)
        self.check(stack, "--page", 2)
        self.assertIn("3 images", self.json("info", "input")["warnings"][0])
        self.refuses(1, "the last is 3", "info", "input", "--page", 4)
        self.assertIn("reduced copy", self.json("info", self.write("f", tiff(small)))["warnings"][0])

    def test_a_colour_map_of_eight_bits(self):
        colours = np.zeros((3, 256), "uint16")
        colours[:, 1] = 255
        self.check(tiff((MASK.astype("uint8"), dict(colormap=colours))))

    def test_heights_amid_no_data_are_a_guess(self):
        heights = np.where(MASK, np.arange(MASK.size).reshape(MASK.shape) + 100.5, np.nan).astype("float32")
        self.check(tiff((heights, {})), "--shape", "nonzero")
        self.assertTrue(self.json("info", "input")["guess"])

    def test_no_data_and_sparse_tiles(self):
        for kind, text in [("uint8", "200"), ("int16", "-9999"), ("float32", "3.40282e+38"), ("float32", "0.9")]:
            array = MASK.astype(kind)
            array[:2] = np.finfo(kind).max if "e+" in text else float(text)
            self.check(tiff((array, dict(extratags=[(42113, "s", 0, text)]))))
        for grey in [100, 255]:
            self.check(tiff(((grey * MASK).astype("uint8"), dict(extratags=[(42113, "s", 0, "0")]))), rule="labels")
        tiles = iter([GREY[:16, :16], None, GREY[16:, :16], GREY[16:, 16:]])
        expected = MASK.copy()
        expected[:16, 16:] = False
        self.check(tiff((tiles, dict(shape=MASK.shape, dtype="uint8", tile=(16, 16), compression="zlib"))),
                   expected=expected)

    def test_unusual_is_not_damaged(self):
        data = bytes(8 * MASK.size)
        for contents in [by_hand(data, 8, t259=34712), by_hand(data, 64, t339=6), by_hand(data, 24, t339=3),
                         by_hand(data, 8, t262=32803), by_hand(data, 12, t259=5, t317=2)]:
            self.assertNotIn("damaged", self.refuses(1, "kind of TIFF is not read", "info", self.write("f", contents)))
        self.refuses(1, "damaged", "info", self.write("f", by_hand(data, 8, t259=8)))
        self.refuses(1, "damaged", "info", self.write("f", by_hand(data, 8, t278=8)))  # two strips are not listed
        self.refuses(1, "limit of 1 GiB", "info", self.write("f", by_hand(data, 8, t259=8, t322=2**16, t323=2**16)))


if __name__ == "__main__":
    main()
