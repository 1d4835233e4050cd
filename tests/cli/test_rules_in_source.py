"""Layers of a drawing as zones, and stored rules after scaling. Shapely checks the rectangles in the source."""
import csv
import io

import ezdxf
import numpy as np
from shapely.geometry import Point, Polygon, box
from shapely.ops import unary_union

from common import Case, main
from samples import encode

HIDE = Polygon([(0, 6), (120, 0), (113, 71.3), (9, 60)])
FLAWS = {"zone_1": Point(40, 30).buffer(9), "Zone_2": Point(41, 31).buffer(3), "zone_3": box(80, 20, 80.05, 45)}
LABEL = box(110, 66, 131, 78)  # partly outside the hide


def grey(mask):
    return encode(255 * mask.astype("uint8"), "PNG")


class Source(Case):
    def boxes(self, *arguments):
        text = self.rbp("solve", *arguments, "--format", "csv", "--coordinates", "source").out
        rows = [[float(value) for value in row] for row in list(csv.reader(io.StringIO(text)))[1:]]
        return [box(x, y, x + width, y + height) for x, y, width, height in rows]


class Layers(Source):
    def setUp(self):
        super().setUp()
        drawing = ezdxf.new()
        for layer, polygon in {"hide": HIDE, "label": LABEL, **FLAWS}.items():
            drawing.modelspace().add_lwpolyline(polygon.exterior.coords[:-1], close=True, dxfattribs={"layer": layer})
        drawing.saveas(self.folder / "hide.dxf")

    def test_flaws_are_avoided(self):
        for size in (23, 64, 256):
            task = ["hide.dxf", "-k", 6, "--layer", "hide", "--inside", "--max-size", size]
            flaws = unary_union(list(FLAWS.values()))
            self.assertGreater(unary_union(self.boxes(*task)).intersection(flaws).area, 100)
            blanket = unary_union(self.boxes(*task, "--keep-out-layer", "zone_*"))
            self.assertLess(blanket.intersection(flaws).area + blanket.difference(HIDE).area, 1e-9)
            self.assertGreater(blanket.area, HIDE.area / 2)

    def test_what_must_be_covered_may_lie_outside_the_shape(self):
        blanket = unary_union(self.boxes("hide.dxf", "-k", 3, "--layer", "hide", "--must-cover-layer", "label",
                                         "--max-size", 50))
        self.assertLess(LABEL.difference(blanket).area, 1e-9)

    def test_zones_are_no_part_of_the_shape(self):
        task = ["solve", "hide.dxf", "-k", 1, "--max-size", 60]
        zoned = self.rbp(*task, "--keep-out-layer", "zone_1", "--keep-out-layer", "ZONE_*", "--ignore-layer", "label",
                         "-o", "zoned.json", "-o", "p.rbpproof")
        self.assertNotIn("guess", zoned.err)
        alone = self.json(*task, "--layer", "hide")
        self.assertIn(f'"shape_pixels":{alone["shape_pixels"]},', (self.folder / "zoned.json").read_text())
        self.assertRegex(zoned.out, r"Rules: keep-out=\d+ ignore=\d+")
        self.rbp("verify", "p.rbpproof", "--mask", "hide.dxf", "--max-size", 60, "--keep-out-layer", "zone_*",
                 "--ignore-layer", "label")

    def test_faults_name_their_cause(self):
        self.refuses(1, "no layer “flaw*” has a closed outline. Choose one of: hide, label, zone_1",
                     "solve", "hide.dxf", "-k", 1, "--keep-out-layer", "flaw*")
        self.refuses(1, "leave no layer for the shape", "solve", "hide.dxf", "-k", 1, "--ignore-layer", "*")
        self.refuses(1, "only the layers of a DXF drawing", "solve", self.write("m.csv", "0,1\n1,1\n"), "-k", 1,
                     "--keep-out-layer", "a")


class Scaled(Source):
    def test_a_stored_pin_stays_inside(self):
        self.write("square.png", grey(np.pad(np.ones((101, 101)), 13)))
        self.rbp("convert", "square.png", "saved.png", "--inside", "--pin", "13,13,41,41")
        for size in (20, 24, 30, 40):
            boxes = self.boxes("saved.png", "-k", 3, "--max-size", size)
            self.assertLess(unary_union(boxes).difference(box(13, 13, 114, 114)).area, 1e-9)
            self.assertLess(min(b.hausdorff_distance(box(13, 13, 54, 54)) for b in boxes), 1.5 * 127 / size)

    def test_a_square_is_square_in_the_source(self):
        band = np.zeros((170, 3000))
        band[8:166, 200:900] = 1
        self.write("band.png", grey(band))
        square = ["--min-aspect", 1, "--max-aspect", 1]
        self.rbp("convert", "band.png", "saved.png", *square)
        for task in (["band.png", *square], ["saved.png"], ["saved.png", "--cover"], ["saved.png", "--each", "label"]):
            text = self.rbp("solve", *task, "-k", 5, "--max-size", 120, "--format", "csv", "--coordinates", "source")
            rows = np.loadtxt(io.StringIO(text.out), delimiter=",", skiprows=1)
            np.testing.assert_allclose(rows[:, 2], rows[:, 3])
            self.assertGreaterEqual(rows[:, 2].max(), 150)
        self.assertLess(box(200, 8, 900, 166).difference(
            unary_union(self.boxes("saved.png", "-k", 5, "--max-size", 120, "--cover"))).area, 1e-9)

    def test_stored_rules_choose_the_pixels_of_each_label(self):
        self.write("m.png", grey(np.pad(np.ones((17, 17)), 4)))
        self.rbp("convert", "m.png", "saved.png", "--inside")
        result, = self.json("solve", "saved.png", "-k", 1, "--max-size", 5, "--each", "label")
        self.assertEqual(result["rectangles"], [dict(x=1, y=1, width=3, height=3)])
        self.rbp("convert", "m.png", "saved.png", "--cover")
        result, = self.json("solve", "saved.png", "-k", 1, "--max-size", 5, "--each", "label")
        self.assertEqual(result["rectangles"], [dict(x=0, y=0, width=5, height=5)])

    def test_what_a_saved_run_loses_is_named(self):
        pads = np.zeros((40, 200))
        pads[5:35, 5:35] = pads[5:35, 165:195] = pads[20, 35:165] = 1
        self.rbp("solve", self.write("pads.png", grey(pads)), "-k", 3, "-o", "plain.rbprun")
        self.rbp("convert", "pads.png", "covered.png", "--cover")
        self.assertIn("too thin", self.json("solve", "plain.rbprun", "-k", 3, "--max-size", 40)["warning"])
        self.assertNotIn("warning", self.json("solve", "covered.png", "-k", 3, "--max-size", 40))

    def test_a_rule_that_holds_only_for_the_pixels_is_named(self):
        self.write("m.png", grey(np.pad(np.ones((9, 22)), 4)))
        task = ["-k", 1, "--max-size", 8]
        both = self.json("solve", "m.png", *task, "--inside", "--cover")
        self.assertIn("hold for the mask’s pixels", both["warning"])
        self.rbp("solve", "m.png", *task, "-o", "plain.rbprun")
        self.assertIn("saved without --inside", self.json("solve", "plain.rbprun", "-k", 1, "--inside")["warning"])
        self.assertIn("not square", self.json("solve", "plain.rbprun", "-k", 1, "--min-aspect", 1)["warning"])
        self.rbp("solve", "m.png", *task, "--inside", "-o", "inside.rbprun")
        self.assertNotIn("warning", self.json("solve", "inside.rbprun", "-k", 2))
        self.assertNotIn("warning", self.json("solve", "m.png", "-k", 1, "--inside", "--cover"))


if __name__ == "__main__":
    main()
