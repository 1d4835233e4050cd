"""Which pixels are the shape."""
import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from common import main
from samples import GREY, LABELS, MASK, Reading, encode, matrix, npy, paletted


def coloured(colours, labels=LABELS):
    return np.array(colours, "uint8")[labels]


def discs(colours, background, mode="RGB"):
    """Three discs with smoothed edges."""
    image = Image.new(mode, (960, 400), background)
    for i, colour in enumerate(colours):
        ImageDraw.Draw(image).ellipse((30 + 310 * i, 40, 290 + 310 * i, 330), colour)
    return image.resize((120, 50), Image.BOX)


DISCS = np.array(discs([255] * 3, 0, "L"))


class Rules(Reading):
    def test_the_border_is_the_background(self):
        self.check(encode(GREY, "PNG"), rule="tones")
        self.check(encode(255 - GREY, "PNG"), rule="tones")
        self.check(encode(np.where(MASK, 90, 140).astype("uint8"), "PNG"))
        self.assertFalse(self.json("info", "input")["guess"])

    def test_a_guess_is_called_one(self):
        half = np.tile(np.arange(8) < 4, (8, 1))
        self.check(encode(half, "PNG"), expected=half)
        self.assertTrue(self.json("info", "input")["guess"])
        self.assertIn("guess", self.rbp("solve", "input", "-k", 1).err)
        self.check(encode(~half, "PPM"), expected=half)

    def test_cut_outs(self):
        colours = np.random.default_rng(1).integers(0, 256, (*MASK.shape, 3), "uint8")
        self.check(encode(np.dstack([colours, GREY]), "PNG"), rule="cut-out")
        self.check(encode(np.dstack([GREY, np.full_like(GREY, 255)]), "PNG"), rule="tones")
        self.check(encode(paletted(MASK, [(9, 9, 9), (9, 9, 9)]), "GIF", transparency=0), rule="cut-out")
        speck = np.zeros((40, 40), "uint8")
        speck[5, 5] = 255
        self.check(encode(np.dstack([0 * speck, speck]), "PNG"), expected=speck > 0)

    def test_labels(self):
        with_void = np.where(np.arange(31) == 0, 255, LABELS)
        for array in [MASK.astype("uint8"), LABELS.astype("uint8"), with_void.astype("uint8"),
                      (700 * LABELS).astype("uint16")]:
            self.check(encode(array, "PNG"), rule="labels")
        self.check(npy(np.where(MASK, 4, -1)), rule="labels")
        self.check(npy(GREY))
        self.check(encode(LABELS.astype("uint8"), "PNG"), "--label", 2, expected=LABELS == 2)
        self.refuses(1, "no pixel has the label 9", "info", "input", "--label", 9)

    def test_palettes(self):
        labels = paletted(LABELS, [(0, 0, 0), (30, 0, 0), (250, 250, 0), (0, 0, 60)])
        for format in ["PNG", "GIF", "BMP", "TIFF"]:
            self.check(encode(labels, format), rule="labels")
        self.check(encode(paletted(~MASK, [(0, 0, 0), (255, 240, 0)]), "PNG"), rule="tones")
        smooth = Image.new("RGB", (240, 240), "white")
        ImageDraw.Draw(smooth).ellipse((20, 20, 220, 220), "navy")
        smooth = smooth.resize((60, 60), Image.BOX)
        self.check(encode(smooth.quantize(16), "PNG"), rule="tones",
                   expected=np.array(smooth.quantize(16).convert("L")) <= 134)

    def test_options_override_the_rules(self):
        ramp = np.tile(np.arange(0, 250, 10, dtype="uint8"), (3, 1))
        self.check(encode(ramp, "PNG"), "--shape", "dark", "--threshold", 50, expected=ramp <= 50)
        self.check(encode(ramp, "PNG"), "--shape", "nonzero", expected=ramp > 0)
        self.check(encode(255 - GREY, "PNG"), "--shape", "light", expected=~MASK)
        self.check(encode(np.kron(GREY, np.ones((3, 3), "uint8")), "PNG"), "--max-size", 31)
        self.refuses(1, "no transparent pixels", "info", "input", "--shape", "alpha")

    def test_saved_masks_open_exactly(self):
        counting = np.array([[0, 1], [1, 0]], bool)
        for mask in [MASK, ~MASK, MASK & False, MASK | True, MASK[:, 5:6], MASK[11:12], counting, MASK[:1, :1]]:
            for name in ["m.png", "m.pbm", "m.csv"]:
                self.rbp("convert", "-", name, input=npy(mask))
                self.check((self.folder / name).read_bytes(), expected=mask)


class Classes(Reading):
    def check_near(self, contents, rule):
        """Right but for the pixels on the discs' edges."""
        wrong = self.read(contents) != (DISCS > 127)
        self.assertLessEqual((wrong & (DISCS % 255 == 0)).sum(), 3)
        self.assertLess(wrong.sum(), 80)
        info = self.json("info", "input")
        self.assertEqual((info["rule"], info["guess"]), (rule, False))

    def test_flat_classes_are_all_shape(self):
        for colours in [[(0, 0, 0), (255, 0, 0), (0, 255, 0), (0, 0, 255)],
                        [(255, 255, 255), (255, 255, 0), (0, 0, 0), (200, 220, 255)],
                        [(255, 0, 255), (20, 20, 60), (250, 220, 180), (0, 0, 0)],
                        [(0, 0, 0), (0, 0, 1), (0, 0, 2), (0, 0, 3)], [0, 38, 75, 226], [255, 0, 128, 200]]:
            for format in ["PNG", "BMP"]:
                self.check(encode(coloured(colours), format), rule="classes")
            self.assertFalse(self.json("info", "input")["guess"])
        self.check(encode(paletted(3 - LABELS, [(9, 9, 40), (250, 220, 0), (0, 0, 0), (0, 255, 0)]), "GIF"))

    def test_instances_and_sprites(self):
        random = np.random.default_rng(3)
        cells = np.pad(np.kron(random.permutation(255).reshape(15, 17) + 1, np.ones((3, 3), int)), 2)
        for contents in [encode(cells.astype("uint8"), "PNG"), encode((200 * cells).astype("uint16"), "PNG"),
                         npy(cells), encode(coloured(random.integers(1, 256, (256, 3)), cells), "PNG")]:
            self.check(contents, expected=cells > 0)
        sprite = np.where(MASK[..., None], random.integers(0, 200, (*MASK.shape, 3)), [255, 0, 255])
        self.check(encode(sprite.astype("uint8"), "PNG"), rule="classes")

    def test_smoothed_classes(self):
        for colours, background in [(["red", "lime", "blue"], "black"), (["black", "yellow", "red"], "white")]:
            self.check_near(encode(discs(colours, background), "PNG"), "classes")
        large = discs(["red", "lime", "blue"], "black").resize((960, 400), Image.BICUBIC)
        self.assertLess((self.read(encode(large, "JPEG"), "--max-size", 120) != (DISCS > 127)).sum(), 120)

    def test_soft_edges_are_no_classes(self):
        for radius, zoom in [(0, 1), (1, 1), (3, 1), (2, 4)]:
            soft = np.array(Image.fromarray(DISCS).filter(ImageFilter.GaussianBlur(radius)))
            soft = np.kron(soft, np.ones((zoom, zoom), "uint8"))
            for contents in [encode(soft, "PNG"), encode(255 - soft, "PNG"), npy(soft), matrix(array=soft)]:
                self.check(contents, expected=soft > 127)
        for quality in (30, 75, 95):
            self.check_near(encode(DISCS, "JPEG", quality=quality), "tones")
            self.check_near(encode(discs(["navy"] * 3, "white"), "JPEG", quality=quality), "tones")
        self.check(encode(coloured([255, 254, 0], 2 * MASK + (~MASK & (np.arange(31) > 20))), "PNG"))

    def test_numbers(self):
        random = np.random.default_rng(4).random(MASK.shape)
        self.check(npy(np.where(MASK, 0.1 + 3 * random, -0.1 - 30 * random)), rule="logits")
        self.check(npy(np.where(MASK, 0.6 + 0.8 * random, 0.4 - 0.5 * random)), rule="probabilities")
        self.check(npy(np.where(np.arange(31) == 0, -9999, 0.5 * MASK + 0.4 * random + 0.05)), rule="probabilities")
        self.check(encode(np.dstack([GREY * 0] * 3 + [GREY // 4]), "PNG"), rule="cut-out")

    def test_a_label_is_the_stored_value(self):
        for contents in [encode(~MASK, "PPM"), encode(MASK, "TIFF"), encode(MASK, "BMP"), encode(MASK, "PNG")]:
            self.check(contents, "--label", 1)
        for palette in [[(0, 0, 0), (90, 90, 90), (90, 90, 90), (255, 255, 255)], [(9, 0, 0)] * 3 + [(0, 9, 9)]]:
            for format, options in [("PNG", {}), ("BMP", {}), ("GIF", {"transparency": 2, "optimize": False})]:
                self.check(encode(paletted(LABELS, palette), format, **options), "--label", "2,3", expected=LABELS > 1)
        self.check(encode(paletted(LABELS, palette), "PNG"), "--label", "#000909", expected=LABELS == 3)
        rgb = encode(coloured([(0, 0, 0), (255, 0, 0), (2, 0, 0), (0, 0, 255)]), "PNG")
        self.check(rgb, "--label", "#FF0000, #0000ff", expected=LABELS % 2 == 1)
        self.check(rgb, "--label", 2, expected=LABELS == 2)
        self.check(npy(LABELS + MASK * 2**40), "--label", 2**40 + 1, expected=LABELS == 1)
        self.refuses(2, "“#ff00”", "info", "input", "--label", "#ff00")

    def test_two_plausible_readings_are_called_a_guess(self):
        y, x = np.indices(MASK.shape)
        outline = Image.new("L", (90, 70), 255)
        ImageDraw.Draw(outline).ellipse((5, 5, 84, 64), outline=0)
        for words, contents in [("fill the frame", encode(x + y > 6, "PNG")), ("no fill", encode(outline, "PNG")),
                                ("uneven light", encode(np.where(MASK, 20, 250 - 5 * x).astype("uint8"), "PNG")),
                                ("lighter and darker", encode(coloured([205, 0, 254, 254]), "PPM")),
                                ("tile map", matrix(array=LABELS - 1))]:
            self.assertIn(words, self.rbp("solve", self.write("input", contents), "-k", 1).err)
            self.assertTrue(self.json("info", "input")["guess"])
        self.check(contents)

    def test_an_empty_shape_is_said_first(self):
        for contents, options in [(npy(MASK * 0.4), []), ("0,0\n0,0\n", []), (npy(np.eye(40)), ["--max-size", 4])]:
            self.assertIn("the shape is empty", self.rbp("solve", self.write("f", contents), "-k", 1, *options).err)


if __name__ == "__main__":
    main()
