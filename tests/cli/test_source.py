"""Rectangles go back to where the mask came from. Other programs read what is written."""
import io
import json
import re
import zlib

import ezdxf
import numpy as np
from PIL import Image

from common import ROOT, Case, main
from samples import GREY, MASK, encode

BOXES = [[4, 3, 8, 14], [12, 10, 15, 11]]  # those of MASK


def boxes_of(text):
    return np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1, ndmin=2)


def transformed(result):
    matrix = np.reshape(result["source"]["transform"], (2, 3))
    corners = [matrix @ [[r["x"], r["x"] + r["width"]], [r["y"], r["y"] + r["height"]], [1, 1]]
               for r in result["rectangles"]]
    return [[*pair.min(axis=1), *np.ptp(pair, axis=1)] for pair in corners]


class Source(Case):
    def drawing(self, scale=1.0):
        drawing = ezdxf.new(units=ezdxf.units.IN)
        corners = [(100, -20), (132, -20), (132, -16), (108, -16), (108, -4), (100, -4)]
        drawing.modelspace().add_lwpolyline(scale * np.array(corners), close=True)
        drawing.saveas(self.folder / "part.dxf")
        return "part.dxf"

    def test_a_scaled_image(self):
        self.write("m.png", encode(np.kron(GREY, np.ones((3, 3), "uint8")), "PNG"))
        task = ["solve", "m.png", "-k", 2, "--max-size", 31]
        result = self.json(*task, "--coordinates", "source", "-o", "b.csv")
        self.assertEqual(result["source"], dict(width=93, height=72, extents=[0, 0, 93, 72], units="pixels",
                                                transform=[3, 0, 0, 0, 3, 0],
                                                pixel_size=dict(width=3, height=3, units="pixels")))
        expected = (3 * np.array(BOXES)).tolist()
        self.assertEqual(sorted(transformed(result)), expected)
        self.assertEqual(sorted(boxes_of((self.folder / "b.csv").read_text()).tolist()), expected)
        self.assertEqual(sorted(boxes_of(self.rbp(*task, "--format", "csv").out).tolist()), BOXES)
        self.assertIn("    36     30     45     33\n", self.rbp(*task, "--coordinates", "source").out)
        coco = json.loads(self.rbp(*task, "--format", "coco").out)
        self.assertEqual(coco["images"], [dict(id=1, file_name="m.png", width=93, height=72)])
        self.assertEqual(sorted(box["bbox"] for box in coco["annotations"]), expected)
        self.assertEqual(sum(box["area"] for box in coco["annotations"]), 9 * MASK.sum())

    def test_a_turned_image(self):
        for orientation in range(1, 9):
            self.write("m.tif", encode(GREY, "TIFF", tiffinfo={274: orientation}))
            self.assertEqual(sorted(transformed(self.json("solve", "m.tif", "-k", 2))), BOXES, orientation)

    def test_a_drawing(self):
        result = self.json("solve", self.drawing(), "-k", 2, "--max-size", 64, "-o", "b.dxf", "-o", "r.rbprun")
        self.assertEqual(result["source"], dict(width=32, height=16, extents=[100, -20, 132, -4], units="inches",
                                                transform=[0.5, 0, 100, 0, -0.5, -4],
                                                pixel_size=dict(width=0.5, height=0.5, units="inches")))
        written = ezdxf.readfile(self.folder / "b.dxf")
        audit = written.audit()
        self.assertEqual((audit.errors, audit.fixes, written.units), ([], [], ezdxf.units.IN))
        self.assertEqual({(e.dxftype(), e.closed, e.dxf.layer, len(e)) for e in written.modelspace()},
                         {("LWPOLYLINE", True, "BLANKET", 4)})
        corners = [np.array(list(polyline.vertices())) for polyline in written.modelspace()]
        self.assertEqual([[*c.min(axis=0), *np.ptp(c, axis=0)] for c in corners], transformed(result))
        for name in ["part", "b"]:
            self.rbp("convert", f"{name}.dxf", f"{name}.pbm")
        self.assertEqual((self.folder / "b.pbm").read_bytes(), (self.folder / "part.pbm").read_bytes())
        self.assertEqual(self.json("export", "r.rbprun", "-o", "again.dxf")["source"], result["source"])
        self.assertEqual((self.folder / "again.dxf").read_text(), (self.folder / "b.dxf").read_text())
        self.refuses(1, "a drawing has none", "solve", "part.dxf", "-k", 2, "--format", "coco")
        self.refuses(1, "a drawing has none", "export", "r.rbprun", "--format", "coco")

    def test_tiny_and_huge_drawings(self):
        for scale in [1e-8, 1e20]:
            self.rbp("solve", self.drawing(scale), "-k", 2, "--max-size", 32, "-o", "r.rbprun")
            printed = self.rbp("export", "r.rbprun", "--format", "csv", "--coordinates", "source").out
            np.testing.assert_allclose(boxes_of(printed), transformed(self.json("export", "r.rbprun")), rtol=1e-13)
            self.assertAlmostEqual(boxes_of(printed)[:, 0].min() / scale, 100)

    def test_labels(self):
        dots = np.zeros((37, 41), bool)
        dots[1::2, 1::2] = True
        for mask, k in [(MASK, 2), (dots, 360)]:
            task = ["solve", self.write("m.png", encode(mask, "PNG")), "-k", k]
            result = self.json(*task, "-o", "l.npy")
            self.rbp(*task, "--figure", "labels", "-o", "l.png")
            expected = np.zeros(mask.shape, int)
            for label, r in enumerate(result["rectangles"], 1):
                expected[r["y"]:r["y"] + r["height"], r["x"]:r["x"] + r["width"]] = label
            self.assertEqual(expected.max(), k)
            np.testing.assert_array_equal(np.load(self.folder / "l.npy"), expected)
            np.testing.assert_array_equal(Image.open(self.folder / "l.png"), expected)
        self.refuses(2, ".png, .npy", *task, "--figure", "labels", "-o", "l.svg")

    def test_saved_runs(self):
        old = self.json("export", ROOT / "tests/data/saved/run-v1-fast.rbprun")
        self.assertEqual((old["source"]["width"], old["source"]["transform"]), (old["width"], [1, 0, 0, 0, 1, 0]))
        header, *rest = (ROOT / "tests/data/saved/run-v1-source.rbprun").read_text().splitlines(True)
        for name, value in [("transform", [1, 1, 0, 0, 1, 0]), ("transform", [1]), ("units", "ells"),
                            ("extents", [1, 0, 0, 1])]:
            changed = json.loads(header)
            changed["source"][name] = value
            self.refuses(1, f"“{name}”", "export", self.write("r", "".join([json.dumps(changed), "\n", *rest])))

    def test_a_saved_mask_keeps_its_source(self):
        task = [self.drawing(), "--max-size", 64]
        source = self.json("info", *task)["source"]
        for name in ["m.png", "m.pbm", "m.csv"]:
            self.rbp("convert", *task, name, "--keep-source")
            pixels = np.loadtxt(self.folder / name, delimiter=",") if "csv" in name else Image.open(self.folder / name)
            self.assertEqual(sorted(np.unique(pixels, return_counts=True)[1]), [896, 1152])
            for command in [["solve", "-k", 2], ["solve", "-k", 2, "--no-stored-rules"], ["tile"]]:
                self.assertEqual(self.json(*command, name)["source"], source)
                result = self.rbp(*command, name, "--max-size", 16, "--format", "csv", "--coordinates", "source")
                boxes = boxes_of(result.out)
                self.assertEqual((*boxes[:, :2].min(axis=0), boxes[:, 2] @ boxes[:, 3]), (100, -20, 224))
                self.assertEqual(result.err, "")
            self.rbp("convert", name, "plain" + name)
            self.rbp("convert", "plain" + name, "again" + name, "--keep-source")
            self.assertNotIn(b"Explorer rules", (self.folder / ("again" + name)).read_bytes())

    def test_a_source_is_stored_beside_the_rules(self):
        self.rbp("convert", self.drawing(), "m.png", "--max-size", 32, "--keep-source", "--max-width", 9)
        result = self.json("solve", "m.png", "-k", 1)
        self.assertEqual((result["rules"], result["source"]["units"]), ({"max-width": 9}, "inches"))
        self.assertEqual(self.json("solve", "m.png", "-k", 1, "--no-stored-rules")["source"], result["source"])
        self.assertIn("its stored rules do not apply", self.rbp("tile", "m.png").err)

    def test_a_stored_source_that_no_longer_fits(self):
        *rows, note = (ROOT / "tests/data/saved/source-v1.csv").read_text().splitlines(True)

        def noted(old, new):
            text = note[note.index("{"):].strip().replace(old, new)
            return re.sub(r"\d+ {.*", f"{zlib.crc32(text.encode())} {text}", note)
        for words, lines, applies in [("saved for 4 × 3 pixels, and it now has 4 × 2", [*rows[1:], note], False),
                                      ("its source is damaged", [*rows, note.replace("32633", "32634")], False),
                                      ("its source is damaged", [*rows, noted("EPSG:", "")], False),
                                      ("its source is damaged", [*rows, noted("[30,", "[0,")], False),
                                      ("source was saved by a later", [*rows, noted('ion":1', 'ion":3')], False),
                                      ("changed since its source", [*rows[::-1], note], True)]:
            self.write("m.csv", "".join(lines))
            for command in [["tile"], ["solve", "-k", 1, "--max-size", 2]]:
                result = self.json(*command, "m.csv")
                self.assertEqual((result["warning"].count(words), "crs" in result["source"]), (1, applies), words)
        self.assertNotIn("rules", result["warning"])
        on_map = ["tile", "m.csv", "--coordinates", "map", "--format", "csv"]
        self.assertEqual(boxes_of(self.rbp(*on_map, "--each", "label").out)[:, :4].tolist(),
                         boxes_of(self.rbp(*on_map).out).tolist())

    def test_stored_sources_of_every_version(self):
        for extension in ["png", "pbm", "csv"]:
            task = ["solve", ROOT / f"tests/data/saved/source-v1.{extension}", "-k", 1]
            self.assertEqual(self.json(*task)["source"]["crs"], "EPSG:32633")
            result = self.rbp(*task, "--coordinates", "map", "--format", "csv")
            self.assertEqual((result.out, result.err), ("x,y,width,height\n500060,4099880,180,120\n", ""))


if __name__ == "__main__":
    main()
