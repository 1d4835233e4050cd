"""Seeded properties of the choice of shape, over every format, depth and polarity."""
import csv
import io
import itertools
import json
import os
import pathlib

import numpy as np
from PIL import Image

from common import ROOT, main
from samples import GREY, LABELS, MASK, Reading, encode, matrix, npy

EXAMPLES = sorted((ROOT / "data/examples").glob("*.png"))
SHAPES = [np.pad(np.array(Image.open(path).convert("L").resize((70, 56))) > 127, 3) for path in EXAMPLES]

# The background's value and the shape's.
BYTES = [(0, 255), (255, 0), (0, 1), (30, 220), (220, 30), (1, 2), (2, 1)]
WORDS = [(0, 65535), (65535, 0), (0, 1), (0, 255), (255, 0), (100, 1100), (4095, 0)]


def image(format, mode="L", **options):
    return lambda values: encode(Image.fromarray(values.astype("uint8")).convert(mode), format, **options)


def wide_pgm(values):
    return b"P5 %d %d 65535\n" % values.shape[::-1] + values.astype(">u2").tobytes()


ARRAYS = {"int32": lambda values: npy(values.astype("int32")), "float32": lambda values: npy(values.astype("float32")),
          "CSV": lambda values: matrix(array=values)}
NARROW = {"PNG": image("PNG"), "RGB": image("PNG", "RGB"), "RGBA": image("PNG", "RGBA"), "GIF": image("GIF"),
          "BMP": image("BMP"), "PGM": image("PPM"), "TIFF": image("TIFF"), "WebP": image("WEBP", lossless=True),
          **ARRAYS}
WIDE = {"PNG": lambda values: encode(values.astype("uint16"), "PNG"), "PGM": wide_pgm,
        "TIFF": lambda values: encode(values.astype("uint16"), "TIFF"), **ARRAYS}
ENCODINGS = [(f"{name} {pair}", write, pair, top)
             for formats, pairs, top in [(NARROW, BYTES, 255), (WIDE, WORDS, 65535)]
             for (name, write), pair in itertools.product(formats.items(), pairs)]


def stray(random, values, count, draw):
    """A copy in which @count pixels, scattered or in a block, have any values."""
    changed, (height, width) = values.copy(), values.shape[:2]
    if random.random() < 0.3:
        top, left = random.integers(height - 1), random.integers(width - 1)
        changed[top:top + 2, left:left + 2] = draw()
    else:
        for _ in range(count):
            changed[random.integers(height), random.integers(width)] = draw()
    return changed


class FewPixels(Reading):
    def test_two_values_in_every_encoding(self):
        """A copy in another format, a margin and stray pixels all leave the shape as it was."""
        random = np.random.default_rng(1)
        for name, write, pair, top in ENCODINGS:
            shape = np.pad(SHAPES[random.integers(len(SHAPES))], random.integers(0, 20, (2, 2)))
            values = np.array(pair)[shape.astype(int)]
            np.testing.assert_array_equal(self.read(write(values)), shape, name)
            for highest in (top, 60):
                changed = stray(random, values, 4, lambda: random.integers(highest + 1))
                self.assertFalse(((self.read(write(changed)) != shape) & (changed == values)).any(), name)

    def test_labels_colours_and_fractions(self):
        random = np.random.default_rng(2)
        for shape in SHAPES:
            labels = shape * (1 + np.arange(shape.shape[1]) // 30)
            noise = random.random(shape.shape)
            colours = np.array([(255, 0, 255), (20, 20, 60), (250, 220, 180), (0, 0, 0)])
            png = lambda values: encode(values.astype("uint8"), "PNG")  # noqa: E731
            for name, write, values, draw in [
                    ("labels", png, labels, lambda: random.integers(256)),
                    ("labels from 1", png, labels + 1, lambda: random.integers(256)),
                    ("void", png, np.where(np.arange(shape.shape[1]) < 2, 255, labels), lambda: random.integers(256)),
                    ("numbers", npy, labels, lambda: random.integers(-3, 10**6)),
                    ("colours", png, colours[labels], lambda: random.integers(256, size=3)),
                    ("coloured strays", png, np.dstack(3 * [labels]), lambda: random.integers(256, size=3)),
                    ("faint alpha", png, np.dstack([255 * noise, 60 * shape]), lambda: random.integers(256, size=2)),
                    ("camera", WIDE["TIFF"], 200 + 60 * noise + 2400 * shape, lambda: random.integers(65536)),
                    ("clipped camera", WIDE["PNG"], np.maximum(60 * noise - 9, 0) + 2400 * shape,
                     lambda: random.integers(65536)),
                    ("probabilities", npy, 0.6 * shape + 0.4 * noise, lambda: random.normal(0, 100)),
                    ("logits", npy, 12 * shape - 8 + 4 * noise, lambda: random.normal(0, 1e4)),
                    ("0 and 1", npy, 1.0 * shape, lambda: random.choice([np.nan, np.inf, -1, 0.3, 1e9]))]:
                changed = stray(random, values, 4, draw)
                is_same = (changed == values).reshape(*shape.shape, -1).all(axis=2)
                self.assertFalse(((self.read(write(changed)) != shape) & is_same).any(), name)

    def test_a_small_object_is_no_stray(self):
        for values in ([0, 255, 40], [0, 200, 1], [255, 0, 230]):
            labels = np.pad(MASK, 30).astype(int)
            labels[3:5, 3:5] = 2
            for write in (NARROW["PNG"], NARROW["int32"]):
                self.check(write(np.array(values)[labels]), expected=labels > 0)

    def test_noise_around_two_values(self):
        noise = np.random.default_rng(3).random(MASK.shape) < 0.03
        for write in (NARROW["PNG"], NARROW["int32"]):
            self.check(write(np.where(MASK, 255 - noise, noise)))

    def test_a_grey_or_white_margin_is_left_out(self):
        viridis = np.array([(68, 1, 84), (253, 231, 36)])[MASK.astype(int)]
        for values, margin in [(viridis, 255), (GREY, 128), (GREY, 200), (255 - GREY, 100), (30 + GREY // 2, 255)]:
            framed = np.pad(values, [(4, 6), (9, 3), (0, 0)][:values.ndim], constant_values=margin)
            self.check(encode(framed.astype("uint8"), "PNG"), expected=np.pad(MASK, [(4, 6), (9, 3)]))
            self.assertIn("margin", self.json("info", "input")["description"])


class Suspect(Reading):
    def test_the_next_best_reading_is_named(self):
        box = np.pad(MASK | True, 5)
        speck = np.pad(np.ones((2, 2), bool), 40)
        for words, contents, expected in [
                ("a box", encode(np.pad(GREY, 5, constant_values=255), "PNG"), np.pad(MASK, 5)),
                ("a box", npy(np.pad(1 + MASK, 5)), np.pad(MASK, 5)),
                ("a box", encode(np.dstack([np.pad(GREY, 5), 255 * box]).astype("uint8"), "PNG"), np.pad(MASK, 5)),
                ("all of the frame", npy(0.6 + 0.3 * MASK), MASK),
                ("almost none", npy(0.4 * MASK), MASK),
                ("almost none", encode(speck, "PNG"), None),
                ("fill the frame", npy(255 - GREY), ~MASK)]:
            result = self.rbp("solve", self.write("input", contents), "-k", 1, "--format", "json")
            self.assertIn(words, result.err)
            self.assertIn(words, json.loads(result.out)["warning"])
            if expected is not None:
                option = self.json("info", "input")["other_readings"][0]
                self.assertIn(f"The next best reading is {option}", result.err)
                self.check(contents, *option.split(), expected=expected)

    def test_a_study_has_the_warning_in_its_rows(self):
        files = [self.write("faint.npy", npy(0.4 * MASK)), self.write("clean.npy", npy(MASK))]
        for _ in ("solved", "reused"):
            out = self.rbp("compare", *files, "-k", 1, "--methods", "sf", "--format", "csv", "-o", "s.json").out
            faint, clean = (row["warning"] for row in csv.DictReader(io.StringIO(out)))
            self.assertIn("--shape light", faint)
            self.assertEqual(clean, "")
        for rows in (self.write("rows.csv", out), "s.json"):
            self.assertRegex(self.rbp("table", rows).err, r"a warning about their shape: 1 \(.*faint.npy\)")
        self.rbp("tile", "faint.npy", "-o", "t.json")
        self.assertEqual(json.loads((self.folder / "t.json").read_text())["warning"], faint)

    def test_a_chosen_reading_that_fills_the_frame_is_said(self):
        self.assertIn("all of the frame", self.rbp("tile", self.write("f", npy(1 + MASK)), "--shape", "nonzero").err)
        self.refuses(1, "no plain margin", "info", "f", "--shape", "inner")

    def test_clean_masks_get_no_warning(self):
        plate = np.pad(~MASK, 5)
        smooth = Image.fromarray(np.pad(np.zeros((90, 130), "uint8"), 22, constant_values=255)).reduce(4)
        files = [*EXAMPLES, self.write("a", encode(plate, "PNG")),
                 self.write("b", encode(smooth, "PNG")), self.write("c", encode(smooth, "JPEG", quality=60)),
                 self.write("d", npy(LABELS)), self.write("e", npy(np.pad(MASK | True, 3)))]
        for folder in os.environ.get("RBP_CLEAN_MASKS", "").split():
            files += pathlib.Path(folder).glob("*.png")
        for file in files:
            self.assertEqual(self.rbp("convert", file, "out.pbm").err, "", file)


class Declared(Reading):
    def test_no_data_is_the_background(self):
        self.check(npy(np.where(MASK, 0, np.nan)), rule="data")
        self.check(npy(np.where(MASK, LABELS, np.nan)), rule="labels")
        self.check(npy(np.pad(100 * MASK, 2, constant_values=-1).astype("int8")), expected=np.pad(MASK, 2))


if __name__ == "__main__":
    main()
