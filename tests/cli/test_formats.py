"""Images and arrays of every convention that the readers know, and files that they must refuse."""
import gzip
import io
import os
import pickle
import resource
import struct
import zipfile
import zlib

import numpy as np
from PIL import Image, ImageOps

from common import IS_SANITIZED, main
from samples import GREY, LABELS, MASK, Reading, encode, matrix, npy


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


def archive(save, *arrays, **named):
    file = io.BytesIO()
    save(file, *arrays, **named)
    return file.getvalue()


def zipped(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as opened:
        opened.writestr(name, "text")
    return file.getvalue()


def svg(content, size='width="31" height="24"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" {size}>{content}</svg>'


def part(paint=""):
    """MASK as a path."""
    return f'<path d="M4 3h8v7h15v11H12v-4H4z" {paint}/>'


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
        self.refuses(1, "“<c16”", "info", self.write("f", npy(MASK.astype(complex))))

    def test_slices_and_archives(self):
        for order in (np.ascontiguousarray, np.asfortranarray):
            self.check(npy(order(np.dstack([GREY] * 3))))
            self.check(npy(order(np.dstack([GREY] * 3 + [GREY | 255]))))
            self.check(npy(order(np.stack([~MASK, MASK, ~MASK]))), "--page", 2)
            self.check(npy(order(np.dstack([~MASK, MASK]))), "--page", 2)
        self.refuses(1, "shape (24, 31, 2), and its 2 slices differ", "info", "input")
        self.refuses(1, "no page 3: the last is 2", "info", "input", "--page", 3)
        for save in (np.savez, np.savez_compressed):
            self.check(archive(save, mask=MASK))
            self.check(archive(save, image=GREY[:3], mask=MASK), "--page", 2)
        self.assertRegex(" ".join(self.json("info", "input")["warnings"]), "2 images.*“image”")
        self.check(archive(np.savez, np.stack([~MASK, MASK])), "--page", 2)
        self.check(gzip.compress(npy(MASK)))

    def test_a_stack_of_instances(self):
        stack = np.stack([LABELS == label for label in (1, 2, 3)])
        for array in [stack, np.dstack(stack), np.asfortranarray(255 * stack), np.dstack(stack).astype("f4")]:
            self.check(npy(array))
            self.assertRegex(self.json("info", "input")["description"], "union of its 3 masks.*guess.*--page")
            self.check(npy(array), "--label", 2, expected=LABELS == 2)
            self.check(npy(array), "--page", 3, expected=LABELS == 3)
        for each in ("label", "page"):
            self.assertEqual([result[each] for result in self.json("solve", "input", "-k", 1, "--each", each)],
                             [1, 2, 3])
        columns = [MASK & (np.arange(31) // 2 == i) for i in range(16)]
        self.check(npy(np.dstack(columns)))
        self.check(npy(np.dstack(columns)), "--label", 4, expected=columns[3])
        self.check(archive(np.savez, stack, GREY))
        self.assertIn("--label", self.json("info", "input")["description"])
        self.refuses(1, "slices differ", "info", self.write("f", npy(np.stack([LABELS, MASK]))))

    def test_instances_that_overlap(self):
        nested = npy(np.stack([LABELS == 2, MASK]))
        self.check(nested, "--label", 1, expected=LABELS == 2)
        self.check(nested, "--label", 2)
        self.assertIn("overlap", self.rbp("solve", "input", "-k", 1, "--each", "label").err)

    def test_pickles_are_named(self):
        for contents in [npy({"masks": MASK}), archive(np.savez, {"masks": MASK}), pickle.dumps(MASK)]:
            self.assertIn("numpy.save", self.refuses(1, "pickled Python object", "info", self.write("f", contents)))

    def test_pages_of_images(self):
        frames = [Image.fromarray(np.roll(GREY, shift, 1)) for shift in (2, 0, -2)]
        for format, options in [("GIF", {}), ("WEBP", {"lossless": True})]:
            self.check(encode(frames[0], format, save_all=True, append_images=frames[1:], **options), "--page", 2)
            self.assertEqual(self.json("info", "input")["pages"], 3)
        self.check(b"".join(encode(frame, "PPM") for frame in frames), "--page", 2)
        self.check(encode(frames[1], "PNG", save_all=True, append_images=frames[:1]))
        self.assertIn("animated", self.json("info", "input")["warnings"][0])
        self.refuses(1, "first frame of an animated PNG", "info", "input", "--page", 2)
        self.refuses(1, "no page 2", "info", self.write("f", encode(GREY, "PNG")), "--page", 2)

    def test_every_orientation(self):
        for orientation in range(1, 9):
            exif = Image.Exif()
            exif[0x0112] = orientation
            for format, options in [("PNG", {}), ("WEBP", {"lossless": True}), ("JPEG", {})]:
                contents = encode(GREY, format, exif=exif.tobytes(), **options)
                seen = ImageOps.exif_transpose(Image.open(io.BytesIO(contents))).convert("L")
                self.check(contents, expected=np.array(seen) > 127)

    def test_webp(self):
        self.check(encode(GREY, "WEBP", quality=80))
        self.check(encode(np.dstack([GREY * 0] * 3 + [GREY]), "WEBP", lossless=True), rule="cut-out")

    def test_a_lost_transparency_is_noted(self):
        png = encode(GREY, "PNG")
        self.check(png[:33] + chunk(b"tRNS", b"\0\0\0") + png[33:])
        self.assertIn("tRNS", self.json("info", "input")["warnings"][0])

    def test_svg_as_browsers_read_it(self):
        svg = '<svg xmlns="http://www.w3.org/2000/svg" {}><path d="M4 3h8v7h15v11H12v-4H4z" {}/></svg>'
        self.check(svg.format('width="23.25pt" height="0.25in"', ""))
        self.check(gzip.compress(svg.format('viewBox="0 0 31 24"', "").encode()))
        self.check(f"<!-- {9000 * 'a'} -->" + svg.format('width="100%" viewBox="0 0 31 24"', ""))
        self.write("input", svg.format('viewBox="0 0 31 24"', 'fill="none" stroke="red"'))
        self.assertIn("no fill", self.json("info", "input", "--max-size", 310)["description"])

    def check_svg(self, content, expected, *options, guess=False):
        self.check(svg(content), *options, expected=expected)
        info = self.json("info", "input", *options)
        self.assertEqual((info["guess"], info["warnings"]), (guess, []))

    def test_white_in_svg(self):
        hole, holed = '<rect x="14" y="12" width="8" height="5" {}/>', MASK.copy()
        holed[12:17, 14:22] = False
        white = hole.format('fill="white"')
        for paint in ['fill="#fff"', 'style="fill:#fefefe;fill-opacity:1"', 'class="a"']:
            self.check_svg("<style>.a{fill:white}</style>" + part('fill="navy"') + hole.format(paint), holed)
        self.check_svg(part() + white, MASK, "--shape", "alpha")
        self.check_svg(part('fill="white"'), MASK)
        self.check_svg(part('fill="white"') + hole.format('fill="black"'), MASK)
        self.check_svg(part() + '<path d="M14 14h8" stroke="white" stroke-width="2"/>', MASK)
        self.check_svg('<rect width="31" height="24"/>' + part('fill="white"'), MASK)
        self.check_svg(part('fill="yellow"') + white, holed, guess=True)
        self.check_svg('<rect x="1" y="1" width="29" height="22" fill="white"/>' + part() + white, holed, guess=True)
        self.check_svg(part('fill="red"') + '<path d="M4 3h8v14H4z" fill="blue"/>' + white, MASK, guess=True)

    def test_a_small_svg_is_not_rounded(self):
        for scale in (0.1, 0.01):
            small = svg(part(f'transform="scale({scale})"'), f'viewBox="0 0 {31 * scale} {24 * scale}"')
            self.check(small, "--max-size", 31)
            info = self.json("info", "input")
            self.assertEqual((info["width"], info["height"]), (256, 198))
            self.assertIn("--max-size", info["warnings"][0])
        self.check(svg('<rect width="1" height="2"/>', 'viewBox="0 0 3 2"'), expected=[[1, 0, 0]] * 2)

    def test_what_svg_leaves_out_is_named(self):
        path = self.write("part.png", encode(GREY, "PNG"))
        for link in ['<image width="31" height="24" href="part.png"/>', "<use xlink:href='other.svg#a'/>",
                     f'<image width="31" height="24"\nxlink:href="file://{path}"/>']:
            info = self.json("info", self.write("input", svg(link)))
            self.assertEqual(info["shape_pixels"], 0)
            self.assertIn("linked file", info["warnings"][0])
        self.check_svg(f'<!-- <image href="a.png"/> --><a href="b.html">{part()}</a><use href="#c"/>'
                       '<image href="data:,"/>', MASK)
        for page, width in [("", 0.001), ("", 0.04), ('<rect width="31" height="24" fill="white"/>', 0.01)]:
            self.write("input", svg(page + part(f'fill="none" stroke="blue" stroke-width="{width}"')))
            self.assertIn("too thin", self.json("info", "input")["warnings"][0])
        self.check_svg(part('stroke="blue" stroke-width="0.1"'), MASK)

    def test_an_image_larger_than_a_mask_is_scaled_down(self):
        wide = np.kron(GREY[10:12], np.ones((300, 300), "uint8"))
        self.check(encode(wide, "PNG"), "--max-size", 31, "--shape", "light", expected=MASK[10:12])
        self.refuses(1, "--max-size", "info", "input")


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

    def test_other_formats_are_named(self):
        for words, contents in [("GDSII", b"\0\6\0\2\2\x58"), ("OASIS", "%SEMI-OASIS\r\n\1"),
                                ("MATLAB", "MATLAB 5.0 MAT-file"), ("spreadsheet", zipped("xl/workbook.xml")),
                                ("spreadsheet", zipped("content.xml")), ("no NumPy array", zipped("mask.png")),
                                ("sparse", archive(np.savez, format="csr", shape=[1, 1], data=[1])),
                                ("YOLO", "3 0.5 0.25 0.1 0.2\n0 0.1 0.1 0.9 0.1 0.5 0.9\n"),
                                ("list of points", "X;Y\n3;4\n"), ("XML", "<annotation/>"),
                                ("list of points", "".join(f"{x} {y}\n" for y, x in np.argwhere(MASK))),
                                ("GeoJSON", '{"type": "FeatureCollection", "features": []}')]:
            self.refuses_file(words, contents)
        self.check("0 0.9 0.2 0.8 0.7\n", "--threshold", 0.5, expected=[[0, 1, 0, 1, 1]])

    def test_truncated(self):
        noise = np.random.default_rng(2).integers(0, 256, (60, 60), "uint8")
        files = [encode(noise, format) for format in ["PNG", "PPM", "GIF", "BMP", "JPEG", "TIFF", "WEBP"]]
        for contents in files + [npy(noise), archive(np.savez, noise), gzip.compress(npy(noise))]:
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
