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


def transparency(array):
    return array, dict(subfiletype=4, photometric="mask")


def imagej(stack, **options):
    file = io.BytesIO()
    tifffile.imwrite(file, stack, imagej=True, truncate=True, **options)
    return file.getvalue()


NOISE = np.random.default_rng(1).integers(1, 120, MASK.shape, "uint8")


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

    def test_alpha_of_any_type_and_range(self):
        options = dict(photometric="minisblack", extrasamples=["unassalpha"])
        for kind, opaque in [("u1", 1), ("u2", 255), ("u2", 65535), ("i2", 255), ("i2", 32767), ("i4", 255),
                             ("u4", 65535), ("u4", 2**32 - 1), ("i8", 255), ("f4", 1), ("f4", 255), ("f8", 65535)]:
            with self.subTest(kind=kind, opaque=opaque):
                alpha = np.where(MASK, opaque, 0.2 * opaque)
                self.check(tiff((np.dstack([NOISE, alpha]).astype(kind), options)), rule="cut-out")
        stray = np.dstack([NOISE, GREY]).astype("uint16")
        stray[4, 5, 1] = 65535
        self.check(tiff((stray, options)))

    def test_alpha_among_other_channels(self):
        bands = np.stack([NOISE, ~GREY, GREY, ~GREY])
        options = dict(photometric="minisblack", extrasamples=["unspecified", "unassalpha", "unspecified"])
        for layout in [{}, dict(tile=(16, 16))]:
            self.check(tiff((bands, dict(planarconfig="separate", **options, **layout))), rule="cut-out")
            self.check(tiff((np.dstack(bands), dict(planarconfig="contig", **options, **layout))), rule="cut-out")
        self.check(tiff((np.dstack([NOISE] * 4 + [GREY]), dict(photometric="separated", extrasamples=["unassalpha"]))))

    def test_a_transparency_mask_belongs_to_its_image(self):
        image, mask, other = (NOISE, {}), transparency(MASK), transparency(MASK[::-1])
        overviews = [(NOISE[::2, ::2], dict(subfiletype=1)), (MASK[::2, ::2], dict(subfiletype=5, photometric="mask"))]
        for pages in [[image, mask], [mask, image], [image, mask, *overviews], [(NOISE, dict(subifds=1)), mask],
                      [image, transparency(MASK.repeat(3, 0).repeat(2, 1))]]:
            self.check(tiff(*pages), rule="cut-out")
            info = self.json("info", "input")
            self.assertEqual((info["pages"], info["warnings"]), (1, []))
        self.check(tiff(image, mask), "--page", 2)
        self.refuses(1, "no page 3", "info", "input", "--page", 3)
        for pages in [[image, other, image, mask], [image, image, other, mask], [image, image, mask]]:
            self.check(tiff(*pages), "--page", 2, rule="cut-out")
            self.assertEqual(self.json("info", "input")["pages"], 2)
        self.check(tiff((GREY, {}), transparency(MASK | True)))

    def test_an_imagej_stack_with_one_directory(self):
        stack = np.stack([0 * LABELS, LABELS[::-1], LABELS])
        for kind in ["u1", "u2", "f4"]:
            for order in "<>":
                contents = imagej(stack.astype(kind), byteorder=order, rowsperstrip=5)
                self.check(contents, "--page", 3, "--label", 2, expected=LABELS == 2)
        self.refuses(1, "the last is 3", "info", "input", "--page", 4)
        self.check(contents[:-9], "--page", 2, expected=MASK[::-1])
        self.assertIn("cannot be read", self.json("info", "input")["warnings"][0])
        self.refuses(1, "the last is 2", "info", "input", "--page", 3)
        self.check(tiff((GREY, dict(description="ImageJ=1.54\nimages=99999999999999999999\n"))))
        self.assertEqual(self.json("info", "input")["warnings"], [])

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
