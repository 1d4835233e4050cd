"""Drawings of right angles are tiled at their own coordinates. Shapely checks what ezdxf reads back."""
import csv
import itertools
import json
import random

import ezdxf
import numpy as np
from PIL import Image
from shapely.geometry import Point, Polygon, box, shape
from shapely.ops import unary_union

from common import ROOT, Case, main

PADS = [(0, 0), (120, 0), (120, 59.75), (1880, 59.75), (1880, 0), (2000, 0), (2000, 120), (1880, 120), (1880, 60.25),
        (120, 60.25), (120, 120), (0, 120)]
ELL = [(0, 0), (1, 0), (1, 1 / 3), (1 / 3, 1 / 3), (1 / 3, 1), (0, 1)]


def corners(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def add_polyline(space, points, **attributes):
    space.add_lwpolyline(points, close=True, dxfattribs=attributes)


def add_lines(space, points):
    for start, end in zip(points, [*points[1:], points[0]]):
        space.add_line(start, end)


def nested(polygons):
    """The shape that outlines mean, by the rules of the manual."""
    polygons = sorted(polygons, key=lambda polygon: -polygon.area)
    depths, parts = [], list(polygons)
    for index, inner in enumerate(polygons):
        around = [i for i in range(index) if polygons[i].contains(inner) and not polygons[i].equals(inner)]
        depths.append(depths[around[-1]] + 1 if around else 0)
        for i in around:
            if depths[i] + 1 == depths[index]:
                parts[i] = parts[i].difference(inner)
    return unary_union([part for part, depth in zip(parts, depths) if depth % 2 == 0])


class RightAngles(Case):
    def draw(self, *outlines, add=add_polyline):
        self.drawing = ezdxf.new()
        for points in outlines:
            add(self.drawing.modelspace(), points)
        return self.save()

    def save(self):
        self.drawing.saveas(self.folder / "in.dxf")
        return "in.dxf"

    def fewest(self, region):
        """The count for the mask that has a pixel for each cell between the region's coordinates."""
        rings = [ring for part in getattr(region, "geoms", [region]) for ring in [part.exterior, *part.interiors]]
        xs, ys = (sorted({point[axis] for ring in rings for point in ring.coords}) for axis in (0, 1))
        np.save(self.folder / "cells.npy", [[region.contains(Point((a + b) / 2, (c + d) / 2))
                                             for a, b in itertools.pairwise(xs)] for c, d in itertools.pairwise(ys)])
        return self.json("tile", "cells.npy", "--shape", "nonzero")["k"]

    def check(self, path, region, *options, count=None):
        result = self.json("tile", path, "-o", "out.dxf", *options)
        boxes = [Polygon(line.get_points("xy")) for line in ezdxf.readfile(self.folder / "out.dxf").modelspace()]
        self.assertTrue(unary_union(boxes).equals(region), [each.bounds for each in boxes])
        self.assertFalse(any(a.intersection(b).area for a, b in itertools.combinations(boxes, 2)))
        self.assertEqual([len(boxes), result["k"]], [count or self.fewest(region)] * 2)
        self.assertEqual([(each["x"], each["y"], each["far_x"], each["far_y"]) for each in result["source_rectangles"]],
                         [each.bounds for each in boxes])
        self.check_steps(result, boxes)
        return result

    def check_steps(self, result, boxes):
        a, _, c, _, e, f = result["source"]["transform"]
        self.assertEqual(a, abs(e))
        longest = max(result["width"], result["height"])
        self.assertLessEqual(longest, 2**26)
        for rect, exact in zip(result["rectangles"], boxes, strict=True):
            x, y, width, height = rect.values()
            self.assertTrue(0 <= x < x + width <= result["width"] and 0 <= y < y + height <= result["height"])
            np.testing.assert_allclose(box(a * x + c, e * y + f, a * (x + width) + c, e * (y + height) + f).bounds,
                                       exact.bounds, rtol=1e-13, atol=a * (2 if longest == 2**26 else 1e-6))
        self.assertEqual(result["shape_pixels"], sum(each["width"] * each["height"] for each in result["rectangles"]))

    def test_a_wire_a_hole_and_a_third(self):
        sheet, hole = corners(0, 0, 90000, 70000), corners(41234, 30001, 41241, 30006)
        for add in add_polyline, add_lines:
            self.assertEqual(self.check(self.draw(PADS, add=add), Polygon(PADS), count=3)["width"], 8000)
            self.assertEqual(self.check(self.draw(ELL, add=add), Polygon(ELL), count=2)["width"], 3)
            self.assertNotIn("warning", self.check(self.draw(sheet, hole, add=add), Polygon(sheet, [hole]), count=4))
        self.assertEqual(self.json("info", "in.dxf")["tiling_rectangles"], 4)
        wall = corners(0.1, 0.1, 89999.9, 69999.9)
        self.assertNotIn("thin", self.check(self.draw(sheet, wall), Polygon(sheet, [wall]), count=4).get("warning", ""))
        self.assertEqual(self.json("info", "in.dxf")["shape_pixels"], 0)

    def test_a_tiny_hole_of_lines_is_in_the_pixels_too(self):
        self.draw(corners(0, 0, 90000, 900), corners(40000, 400, 40007, 405), add=add_lines)
        self.assertEqual(self.json("solve", "in.dxf", "-k", 1, "--inside")["rectangles"][0]["x"], 114)

    def test_random_outlines(self):
        for seed in range(40):
            rng = random.Random(seed)
            offset = rng.choice([0, -50, 4e6])
            values = sorted(offset + rng.choice([rng.uniform(0, 100), rng.randrange(300) / 3]) for _ in range(12))
            outlines = []
            for _ in range(rng.randint(1, 9)):
                (left, notch_x, right), (low, notch_y, high) = (sorted(rng.sample(sorted({*values}), 3)) for _ in "xy")
                outlines.append(rng.choice([corners(left, low, right, high), [
                    (left, low), (right, low), (right, notch_y), (notch_x, notch_y), (notch_x, high), (left, high)]]))
            with self.subTest(seed=seed):
                self.check(self.draw(*outlines, outlines[0][::-1]), nested(map(Polygon, outlines)))

    def test_fills_bands_and_inserts(self):
        self.draw()
        space = self.drawing.modelspace()
        for style in range(3):
            hatch = space.add_hatch(dxfattribs={"hatch_style": style})
            for inset in 0, 0.001, 4:
                hatch.paths.add_polyline_path(corners(20 * style + inset, inset, 20 * style + 10 - inset, 10 - inset))
        rings = [box(x, 0, x + 10, 10) - box(x + 0.001, 0.001, x + 10 - 0.001, 9.999) for x in (0, 20)]
        space.add_solid([(60, 0), (61, 0), (60, 5), (61, 5)])
        space.add_lwpolyline([(0, 20), (900, 20), (900, 0), (950, 0)], dxfattribs={"const_width": 0.5})
        add_polyline(self.drawing.blocks.new("ell"), ELL)
        space.add_blockref("ell", (0, -2), dxfattribs={"rotation": 90})
        band = [box(0, 19.75, 900.25, 20.25), box(899.75, 0, 900.25, 20), box(899.75, -0.25, 950, 0.25)]
        self.check(self.save(), unary_union([*rings, box(4, 4, 6, 6), box(40, 0, 50, 10), box(60, 0, 61, 5), *band,
                                             Polygon([(-y, x - 2) for x, y in ELL])]))

    def test_rounding_errors_and_gaps(self):
        self.check(self.draw(corners(0, 0, 0.3, 1), corners(0.1 + 0.2, 1e-17, 1, 1)), box(0, 0, 1, 1))
        self.check(self.draw(corners(0, 0, 100 / 3, 9), corners(0, 0, 33.333333, 9)), box(0, 0, 100 / 3, 9))
        self.draw()
        for ends in [(0, 0), (99.999, 0)], [(100, 0.002), (100, 50)], [(100.001, 50), (0, 50)], [(0, 49.95), (0, 0)]:
            self.drawing.modelspace().add_line(*ends)
        self.check(self.save(), box(0, 0, 100, 50))

    def test_layers_and_the_way_to_pixels(self):
        self.draw(ELL)
        self.drawing.modelspace().add_circle((5, 5), 1, dxfattribs={"layer": "round"})
        self.check(self.save(), Polygon(ELL), "--layer", "0")
        for options in ["--layer", "round"], ["--max-size", 30]:
            self.assertNotIn("source_rectangles", self.json("tile", "in.dxf", *options))
        self.assertNotIn("source_rectangles", self.json("tile", self.draw([(0, 0), (9, 0), (9, 9), (1e-6, 9)])))

    def test_text_and_tables(self):
        self.draw([(0.1, 0), (0.3, 0), (0.3, 1 / 3), (0.1, 1 / 3)])
        run = self.rbp("tile", "-", input=(self.folder / "in.dxf").read_bytes())
        self.assertRegex(run.out, r"No pixel grid.*\n.*least coordinates\n\n.*\n +0.1 +0 +0.2 0.3333333333333333\n")
        self.assertNotIn("Pixel size", run.out)
        self.assertEqual(run.err, "")
        self.assertRegex(self.rbp("tile", "in.dxf", "--coordinates", "mask").out, r"(?s)steps of 0.0666667 .* 3 +5\n")
        self.assertEqual(self.rbp("tile", "in.dxf", "--format", "csv").out, "x,y,width,height\n0,0,3,5\n")
        self.rbp("tile", "in.dxf", "--coordinates", "source", "-o", "out.csv", "-o", "out.geojson")
        [row] = csv.DictReader((self.folder / "out.csv").read_text().splitlines())
        self.assertEqual([float(value) for value in row.values()], [0.1, 0, 0.2, 1 / 3])
        [feature] = json.loads((self.folder / "out.geojson").read_text())["features"]
        self.assertEqual(shape(feature["geometry"]).bounds, (0.1, 0, 0.3, 1 / 3))

    def test_no_output_loses_the_wire(self):
        result = self.json("tile", self.draw(PADS), *(f"--output=out.{end}" for end in ("npy", "png", "tex", "rbprun")))
        labels = np.load(self.folder / "out.npy")
        self.assertEqual((labels.shape, (labels == 3).sum()), ((480, 8000), 7040 * 2))
        picture = np.array(Image.open(self.folder / "out.png").convert("L"))
        self.assertLess(picture[:80, picture.shape[1] // 2].min(), 100)
        self.assertIn("(15.36,7.468) rectangle (240.64,7.532)", (self.folder / "out.tex").read_text())
        for command in "export", "tile":
            self.assertEqual({**self.json(command, "out.rbprun"), "seconds": 0}, {**result, "seconds": 0})
        self.draw(corners(0, 0, 90000, 70000), corners(1, 1, 8, 6))
        self.assertIn("90000 × 70000 pixels", self.rbp("tile", "in.dxf", "-o", "out.npy", status=1).err)

    def test_saved_tilings(self):
        sample = ROOT / "tests/data/saved/run-v3-exact.rbprun"
        self.assertEqual(self.json("export", sample)["source_rectangles"][2]["height"], 0.5)
        header, rest = sample.read_text().split("\n", 1)
        for change in {"rectangles": [0, 0, 2, 2, 1, 1, 3, 3]}, {"rectangles": [0, 0, 4, 1]}, {"x_count": 5}, None:
            line = json.loads(header)
            line["exact"] = change and {**line["exact"], **change}
            self.refuses(1, "damaged", "export", self.write("bad.rbprun", json.dumps(line) + "\n" + rest))

    def test_many_corners_and_the_limit(self):
        steps = [point for i in range(5000) for point in [(i**1.1, i * 0.7), ((i + 1)**1.1, i * 0.7)]]
        self.assertEqual(self.json("tile", self.draw([*steps, (steps[-1][0], -1), (0, -1)]))["k"], 5000)
        teeth = [corners(at, side - 1, at + 1, side + 1) for at in range(2, 8400, 2) for side in (0, 9000)]
        self.draw(corners(0, 0, 9000, 9000), *teeth, *([point[::-1] for point in tooth] for tooth in teeth))
        self.refuses(1, "which is the limit", "tile", "in.dxf")

    def svg(self, body, root='width="200" height="100"'):
        return self.write("in.svg", f'<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>')

    def test_svg(self):
        pads = '<polygon points="%s"/>' % " ".join(f"{x},{y}" for x, y in PADS)
        self.check(self.svg(pads, 'width="2000" height="120"'), Polygon(PADS))
        self.check(self.svg(pads, 'width="250" height="25" viewBox="0 0 2000 120"'),
                   Polygon([(x / 8, y / 8 + 5) for x, y in PADS]))
        square, hole = corners(10, 10, 90, 90), corners(20, 20, 20.25, 70)
        path = '<title>A</title><path style="fill:#f00; fill-rule:%s" d="M10 10H90V90L10,90zm10 10h.25v50h-.25"/>'
        self.check(self.svg(path % "evenodd"), Polygon(square, [hole]))
        result = self.check(self.svg(path % "nonzero"), Polygon(square))
        self.assertEqual((result["width"], result["rectangles"][0]["x"]), (200, 10))
        self.check(self.svg('<rect width="100%" height="100%" fill="white"/>'
                            '<rect x="10" y="10" width="80" height="80"/>'
                            '<rect x="20" y="20" width=".25" height="50" fill="#FFF"/>'), Polygon(square, [hole]))
        self.check("in.svg", box(0, 0, 200, 100) - Polygon(square, [hole]), "--shape", "light")
        self.check(self.svg('<g transform="translate(50) rotate(90)"><rect transform="scale(2)" x="-5" width="20" '
                            'height="10.25"/></g>'), box(29.5, 0, 50, 30))
        self.check(self.svg('<path fill-rule="evenodd" d="M9 0H9e4V7e4H9zM20 1h7v5h-7z"/>', 'viewBox="0 0 9e4 7e4"'),
                   Polygon(corners(9, 0, 9e4, 7e4), [corners(20, 1, 27, 6)]))

    def test_other_svg_is_read_as_pixels(self):
        rect = '<rect x="9" y="9" width="50" height="50" %s/>'
        for body in [*(rect % extra for extra in ('rx="3"', 'stroke="red"', 'transform="rotate(9)"', 'opacity=".9"')),
                     rect % "" + '<circle r="0.1"/>', rect % "" + "<defs><style>*{stroke:red}</style></defs>",
                     '<path d="M0 0H50L0 50z"/>', '<path d="M0 0H50Q50 50 0 50z"/>']:
            self.assertNotIn("source_rectangles", self.json("tile", self.svg(body)), body)


if __name__ == "__main__":
    main()
