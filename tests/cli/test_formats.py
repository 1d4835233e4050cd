"""Every convention that the readers know, on samples made here."""
import os
import resource
import struct
import zlib

import numpy as np
from PIL import Image, ImageDraw

from common import IS_SANITIZED, main
from samples import GREY, LABELS, MASK, Reading, encode, npy


def paletted(indices, colours):
    image = Image.fromarray(indices.astype("uint8"), "P")
    image.putpalette([channel for colour in colours for channel in colour])
    return image


def matrix(separator=",", cell=lambda value: str(int(value)), array=MASK, end="\n"):
    return "".join(separator.join(map(cell, row)) + end for row in array)


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png_header(width, height, depth=8, kind=0):
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, depth, kind, 0, 0, 1))


def interlaced_png(kind, depth):
    """White on black, with any alpha opaque. Every bit of a sample is the same."""
    channels = {0: [MASK], 2: [MASK] * 3, 3: [MASK], 4: [MASK, MASK | True], 6: [MASK] * 3 + [MASK | True]}[kind]
    bits, data = np.repeat(np.dstack(channels), depth, axis=2), b""
    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
    for x, y, dx, dy in passes:
        data += b"".join(b"\0" + np.packbits(row).tobytes() for row in bits[y::dy, x::dx])
    palette = chunk(b"PLTE", bytes(3 * (2**depth - 1)) + b"\xff" * 3) if kind == 3 else b""
    return png_header(31, 24, depth, kind) + palette + chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b"")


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


class Images(Reading):
    def test_png_of_every_type(self):
        for kind, depths in [(0, [1, 2, 4, 8, 16]), (2, [8, 16]), (3, [1, 2, 4, 8]), (4, [8, 16]), (6, [8, 16])]:
            for depth in depths:
                self.check(interlaced_png(kind, depth))

    def test_netpbm(self):
        self.check("P1 # a\n31#b\r 24\n" + matrix(""))
        self.check("P2\n31 24\n# c\n900\n" + matrix(" ", lambda value: str(900 * value), end=" # d\n"))
        for encoding in ("utf-8-sig", "utf-16"):
            self.check(("P1\r\n31 24\r\n" + matrix(" ", end="\r\n")).encode(encoding))
        self.check("P3 31 24 255 " + matrix(" ", lambda value: f"{255 * value} 200 0"))
        for image in [~MASK, GREY, np.dstack([GREY] * 3)]:
            self.check(encode(image, "PPM"))
        self.check(b"P5 31 24 65535#e\n" + (300 * LABELS).astype(">u2").tobytes(), rule="labels")
        self.refuses(1, "no valid number", "info", self.write("f", "P2 2 1 5 1 6"))

    def test_gif_bmp_jpeg_and_svg(self):
        for format in ["GIF", "BMP", "JPEG"]:
            self.check(encode(GREY, format))
        self.check(encode(MASK, "BMP"))
        exif = Image.Exif()
        exif[0x0112] = 6
        self.check(encode(np.rot90(GREY), "JPEG", exif=exif))
        self.check('<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" width="31" height="24">'
                   '<path d="M4 3h8v7h15v11H12v-4H4z"/></svg>', rule="cut-out")

    def test_numpy(self):
        for kind in ["?", "u1", "i1", "<i2", ">u2", ">i4", "<u8", "f2", ">f4", "f8"]:
            self.check(npy(np.asfortranarray(MASK.astype(kind))))
        self.check(npy(MASK[None, :, None, :, None]))
        self.check(npy(np.where(MASK, 0.51, 0.49)), rule="probabilities")
        self.check(npy(np.where(MASK, 1, np.nan)))
        self.refuses(1, "Python objects", "info", self.write("f", npy(MASK.astype(object))))
        self.refuses(1, "shape (24, 31, 3)", "info", self.write("f", npy(np.dstack([MASK] * 3))))
        self.refuses(1, "“<c16”", "info", self.write("f", npy(MASK.astype(complex))))


class Matrices(Reading):
    def test_separators_and_numbers(self):
        for separator in [",", ", ", ";", "\t", " ", "   ", ""]:
            self.check(matrix(separator))
        for separator in [";", "\t", " "]:
            self.check(matrix(separator, lambda value: f"{value:d},0"))
        for cell in ["{:.1f}".format, "{:.0e}".format, str, lambda value: str(value).upper(), '"{:d},0"'.format]:
            self.check(matrix(",", cell))
        self.check(matrix(end=",\n"))
        self.check(matrix(" ", end=";\n").replace(";", ""))

    def test_encodings_and_line_ends(self):
        for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"]:
            self.check(matrix(end="\r\n").encode(encoding))
        self.check(matrix(end="\r"))
        self.check("\n# made by hand\n% for a test\n" + matrix(end=" # row\n\n").rstrip())

    def test_titles_headers_and_indices(self):
        for array in [MASK, LABELS, MASK[10:12, 11:13], MASK[9:12, 10:13]]:
            height, width = array.shape
            numbers, names = list(map(str, range(width))), [f'"V{i + 1}"' for i in range(width)]

            def indexed(separator, index):
                lines = matrix(separator, array=array).splitlines(True)
                return "".join(index(i) + separator + line for i, line in enumerate(lines))

            texts = ["Mask of sample 7\n" + matrix(array=array), "Mask 7, left\n" + matrix(" ", array=array),
                     ",".join(names) + "\n" + matrix(array=array),
                     "," + ",".join(numbers) + "\n" + indexed(",", str),
                     "A title\n\t" + "\t".join(numbers) + "\n" + indexed("\t", str),
                     '"",' + ",".join(names) + "\n" + indexed(",", lambda i: f'"{i + 1}"'),
                     " ".join(names) + "\n" + indexed(" ", lambda i: f'"{i + 1}"')]
            if width > 2:
                texts += [",".join(numbers) + "\n" + matrix(array=array), indexed(",", str)]
            for text in texts:
                with self.subTest(text[:40]):
                    self.check(text, expected=array > 0)
        self.check("Title\n" + matrix(""))

    def test_faults_are_located(self):
        for text, words in [("1,0,1\n\n1,0\n0,1,1\n", "line 3, column 3"), ("1,0\n1,0,1\n1,0,1\n", "line 1, column 3"),
                            ("1,0,1\n0,one,1\n", "line 2, column 2: “one”"), ("1,x,1\n0,1,1\n", "line 1, column 2"),
                            ("x,0,1\n1,1,1\n1,1,1\n", "line 1, column 1"), ("1,,1\n1,1,1\n", "line 1, column 2"),
                            ("101\n1x1\n111\n", "line 2, column 2"), ("1 0\n0 1\nend\n", "line 3"),
                            ("1,1\n#N/A,1\n1,0\n1,1\n", "line 2, column 1"),
                            ("1;1\n1;0\n#NV;1\n1;1\n", "line 3, column 1"),
                            ("1 1\n#DIV/0! 1\n1 0\n1 1\n", "line 2, column 1"),
                            ("1\t#REF!\n1\t1\n", "line 1, column 2"),
                            (",0,1\n0,1,1\n1,x,0\n2,1,1\n", "line 3, column 2"),
                            ("Dear reader\n", "“Dear” is not a number"), (" \n# nothing\n", "empty")]:
            self.refuses(1, words, "info", self.write("f", text))


class BadInput(Reading):
    def refuses_file(self, words, contents):
        def cap():
            if not IS_SANITIZED:
                resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
        path = self.write("bad file", contents) if isinstance(contents, (str, bytes)) else contents
        self.assertIn(f"{path}: ", self.refuses(1, words, "solve", path, "-k", 2, preexec_fn=cap))

    def test_no_file(self):
        self.refuses_file("no such file", self.folder / "missing.png")
        self.refuses_file("folder", self.folder)
        self.refuses_file("empty", b"")
        self.refuses_file("format is unknown", bytes(range(256)))
        self.refuses_file("ZIP archive", b"PK\3\4rest")
        self.refuses(1, "standard input: the file is empty", "info", "-", input=b"")

    def test_truncated(self):
        noise = np.random.default_rng(2).integers(0, 256, (60, 60), "uint8")
        files = [encode(noise, format) for format in ["PNG", "PPM", "GIF", "BMP", "JPEG", "TIFF"]]
        for contents in files + [npy(noise)]:
            for share in [0.3, 0.6, 0.9]:
                with self.subTest(f"{contents[:6]} {share}"):
                    self.refuses_file("truncated", contents[:int(share * len(contents))])

    def test_corrupt(self):
        png = bytearray(encode(GREY, "PNG"))
        png[-20] ^= 0xFF
        self.refuses_file("damaged", bytes(png))
        self.refuses_file("damaged", "<svg><path")

    def test_sizes_are_refused_from_the_header(self):
        def png(width, height):
            return png_header(width, height) + chunk(b"IDAT", b"")
        bmp, gif = bytearray(encode(GREY, "BMP")), bytearray(encode(GREY, "GIF"))
        bmp[18:26], gif[6:10] = struct.pack("<ii", 60000, -60000), struct.pack("<HH", 60000, 60000)
        for contents in [png(2**31 - 1, 2), "P4 99999999999999999999 3 ", bytes(bmp), bytes(gif), "1," * 9000 + "\n",
                         "1\n" * 9000, npy(MASK).replace(b"(24, 31), }   ", b"(24, 31000), }"),
                         '<svg xmlns="http://www.w3.org/2000/svg" width="30000" height="30000"/>']:
            self.refuses_file("limit is 8192 pixels a side", contents)
        self.refuses_file("16.8 million", png(8000, 8000))
        os.truncate(self.write("huge", ""), 257 << 20)
        self.refuses_file("256 MiB", self.folder / "huge")


if __name__ == "__main__":
    main()
