"""Rules hold in the source's own geometry, whatever its format and the size at which it is read."""
import csv
import io
import json

import ezdxf
import numpy as np
from shapely.geometry import LineString, Point, Polygon, box
from shapely.ops import polygonize
from shapely.prepared import prep

from common import Case, main
from sources import Circle, Figure, star

FORMATS = ["dxf", "svg", "coco", "labelme", "png"]
TOLERANCE = dict(dxf=0.005, svg=0.04, coco=0.01, labelme=0.01, png=1e-6)  # in the mask's pixels


def random_figure(random, is_whole=True):
    width, height = random.integers(40, 90, 2).tolist()
    x, y, radius = width / 2 + random.uniform(-1, 1), height / 2 + random.uniform(-1, 1), min(width, height) / 2 - 2
    kind, hole = random.integers(3, size=2)
    fill = Circle(x, y, radius) if kind == 2 else star(random, x, y, radius, kind)
    holes = [[], [star(random, x, y, radius / 4, False)], [Circle(x + 0.3, y, radius / 4.5)]][hole]
    fraction = 0 if is_whole else round(random.uniform(-0.49, 0.49), 2)
    return Figure(width + fraction, height - fraction / 2, [fill], holes)


def cases(seed, rounds, formats=FORMATS):
    random = np.random.default_rng(seed)
    for index in range(rounds):
        for format in formats:
            figure = random_figure(random, format != "svg" or index % 2)
            is_scaled = format in ("dxf", "png") or random.random() < 0.6
            yield format, figure, ["--max-size", random.integers(16, 40)] if is_scaled else []


class Geometry(Case):
    def solve(self, *arguments):
        """The result, its rectangles in the source, and the longer side of a pixel there."""
        result = self.json("solve", *arguments, "--coordinates", "source", "-o", "boxes.csv")
        rows = [[float(row[key]) for key in ("x", "y", "width", "height")]
                for row in csv.DictReader(io.StringIO((self.folder / "boxes.csv").read_text()))]
        a, _, _, _, e, _ = result["source"]["transform"]
        return result, [box(x, y, x + w, y + h) for x, y, w, h in rows], max(abs(a), abs(e))

    def mask(self, name, *options):
        """The boxes in the source of the pixels that are shape, and of those that are not."""
        a, _, c, _, e, f = self.json("solve", name, "-k", 1, *options)["source"]["transform"]
        self.rbp("convert", name, "m.csv", *options)
        boxes = [], []
        for (y, x), value in np.ndenumerate(np.loadtxt(self.folder / "m.csv", delimiter=",", ndmin=2)):
            boxes[int(value == 0)].append(box(a * x + c, e * y + f, a * (x + 1) + c, e * (y + 1) + f))
        return *boxes, abs(a)

    def check_pixels(self, shape, name, options, tolerance, slack=None):
        """The pixels under each rule are exactly those that are all or partly inside, to a tolerance."""
        for rule in ("--inside", "--cover"):
            taken, left, pixel = self.mask(name, rule, *options)
            margin, spare = tolerance * pixel, tolerance * pixel + (slack or 0)
            if rule == "--inside":
                self.assertTrue(all(map(prep(shape.buffer(margin)).covers, taken)), rule)
                self.assertFalse(any(map(prep(shape.buffer(-spare)).covers, left)), rule)
            else:
                self.assertFalse(any(map(prep(shape.buffer(-margin)).intersects, left)), rule)
                self.assertTrue(all(map(prep(shape.buffer(spare)).intersects, taken)), rule)


class Rules(Geometry):
    def each(self, *arguments):
        for format, figure, options in cases(*arguments):
            self.write("in", getattr(figure, format)())
            yield format, figure, figure.shape_in(format), options

    def test_inside(self):
        for format, _, shape, options in self.each(1, 4):
            with self.subTest(format=format, options=options):
                _, boxes, pixel = self.solve("in", "-k", 2, "--inside", *options)
                self.assertEqual(len(boxes), 2)
                self.assertTrue(all(map(prep(shape.buffer(TOLERANCE[format] * pixel)).covers, boxes)))

    def test_cover(self):
        for format, _, shape, options in self.each(2, 4):
            with self.subTest(format=format, options=options):
                _, boxes, pixel = self.solve("in", "-k", 1, "--cover", *options)
                self.assertTrue(boxes[0].buffer(TOLERANCE[format] * pixel).covers(shape))
                np.testing.assert_allclose(boxes[0].bounds, shape.bounds, atol=pixel + 1)

    def test_no_pixel_is_given_away(self):
        """Annotations are scaled from their image's pixels, which may cost one of those."""
        for format, _, shape, options in self.each(3, 4):
            with self.subTest(format=format, options=options):
                is_twice = options and format in ("coco", "labelme")
                self.check_pixels(shape, "in", options, TOLERANCE[format], 1.42 * bool(is_twice))

    def test_keep_out_as_svg(self):
        random = np.random.default_rng(4)
        for format, figure, _, options in self.each(4, 3, ["svg", "coco", "png"]):
            flaw = star(random, figure.width / 2 + 6, figure.height / 2, 7, False)
            zone = Figure(figure.width, figure.height, [flaw])
            for paint, page in [("black", None), ("white", None), ("white", "black")]:
                with self.subTest(format=format, options=options, paint=paint, page=page):
                    self.write("zone.svg", zone.svg(paint, page))
                    _, boxes, pixel = self.solve("in", "-k", 2, "--keep-out", "zone.svg", *options)
                    self.assertFalse(any(map(prep(zone.shape.buffer(-TOLERANCE["svg"] * pixel)).intersects, boxes)))
                    self.assertEqual(len(boxes), 2)

    def test_aspect(self):
        for format, _, shape, options in self.each(5, 3):
            with self.subTest(format=format, options=options):
                _, boxes, pixel = self.solve("in", "-k", 1, "--inside", "--min-aspect", 2, "--max-aspect", 2, *options)
                left, top, right, bottom = boxes[0].bounds
                self.assertAlmostEqual((right - left) / (bottom - top), 2, 6)
                self.assertTrue(shape.buffer(TOLERANCE[format] * pixel).covers(boxes[0]))

    def test_the_frame_does_not_depend_on_the_rule(self):
        for _, _, _, options in self.each(6, 2, ["svg", "labelme"]):
            results = [self.json("solve", "in", "-k", 1, *rule, *options) for rule in ([], ["--inside"], ["--cover"])]
            frames = [[result[key] for key in ("width", "height", "source")] for result in results]
            self.assertEqual(frames, 3 * frames[:1])


class Edges(Geometry):
    def test_seams_and_edges_on_the_grid_cost_nothing(self):
        halves = [[box(4, 2, 10.3, 14), box(10.3, 2, 20, 14)],
                  [Polygon([(4, 2), (20, 2), (20, 14)]), Polygon([(4, 2), (20, 14), (4, 14)])],
                  [Polygon([(4, 2), (9.1, 2), (15.7, 14), (4, 14)]),
                   Polygon([(9.1, 2), (20, 2), (20, 14), (15.7, 14), (11.3, 6.001)])]]
        for fills in halves:
            figure = Figure(24, 18, fills)
            files = [figure.svg(), figure.svg("navy", "white"), figure.coco(), figure.labelme()]
            for index, contents in enumerate(files):
                for options in (["--inside"], ["--cover"], ["--inside", "--max-size", 12]):
                    with self.subTest(fills=fills, index=index, options=options):
                        result, boxes, _ = self.solve(self.write("in", contents), "-k", 1, *options)
                        self.assertEqual((boxes[0].bounds, result["error"]), ((4, 2, 20, 14), 0))
                        self.assertNotIn("too thin", result.get("warning", ""))

    def test_each_label(self):
        fills = [Polygon([(2.2, 2.4), (14.6, 2.4), (11.5, 17.7), (2.2, 17.7)]),
                 Polygon([(14.6, 2.4), (27.9, 2.4), (27.9, 17.7), (11.5, 17.7)])]
        figure = Figure(30, 20, fills)
        coloured = figure.svg().replace("black", "#000001", 1).replace("black", "red")
        for contents in (figure.coco(), figure.labelme(), coloured):
            for rule, expected in [("--inside", [[3, 3, 8, 14], [15, 3, 12, 14]]),
                                   ("--cover", [[2, 2, 13, 16], [11, 2, 17, 16]])]:
                results = self.json("solve", self.write("in", contents), "-k", 1, "--each", "label", rule)
                self.assertEqual([list(result["rectangles"][0].values()) for result in results], expected)

    def test_a_wide_line_and_a_point(self):
        line = [[10.2, 10.7], [40.1, 18.3], [22.5, 33.3]]
        self.write("in", json.dumps(dict(imageWidth=60, imageHeight=44, shapes=[
            dict(label="a", shape_type="linestrip", points=line),
            dict(label="a", shape_type="point", points=[[50.4, 33.2]])])))
        self.check_pixels(LineString(line).buffer(5, 64) | Point(50.4, 33.2).buffer(5, 64), "in", [], 0.01)

    def test_an_svg_of_no_whole_size(self):
        for size, frame in [('width="40.4" height="10"', 40.4), ('viewBox="0 0 40.4 10"', 40.4),
                            ('width="20.6" height="40"', 20.6), ('width="21mm" height="10mm"', 21 / 25.4 * 96)]:
            self.write("in", f'<svg xmlns="http://www.w3.org/2000/svg" {size}><path d="M2 2H19.1V8H2z"/></svg>')
            result, _, _ = self.solve("in", "-k", 1)
            self.assertAlmostEqual(result["source"]["width"], frame, 4)
            self.check_pixels(box(2, 2, 19.1, 8), "in", [], TOLERANCE["svg"])

    def test_curves_of_a_drawing(self):
        """Chords lie inside a convex curve, and outside a concave one."""
        def plate(space, add_hole):
            space.add_lwpolyline([(0, 0, 0.4), (90, 0, -0.3), (90, 60, 1), (0, 60, 0)], format="xyb", close=True)
            add_hole(space)
        wave = [(20, 20), (40, 45), (45, 10), (65, 50), (50, 80), (15, 60), (20, 20)]
        for add_hole in (lambda space: space.add_circle((40, 40), 27.3),
                         lambda space: space.add_ellipse((40, 45), (10, 35), 0.4),
                         lambda space: space.add_open_spline(wave),
                         lambda space: space.add_open_spline([(20, 20), (95, 90), (0, 90), (20, 20)])):
            drawing = ezdxf.new()
            plate(drawing.modelspace(), add_hole)
            drawing.saveas(self.folder / "in")
            outline, hole = drawing.modelspace()
            arcs = [list(part.flattening(1e-4)) if part.dxftype() == "ARC" else [part.dxf.start, part.dxf.end]
                    for part in outline.virtual_entities()]
            rim = list(polygonize([LineString(np.round([(p.x, p.y) for p in arc], 6)) for arc in arcs]))[0]
            shape = rim - Polygon([(point.x, point.y) for point in hole.flattening(1e-4)])
            for size in (23, 100):
                self.check_pixels(shape, "in", ["--max-size", size], TOLERANCE["dxf"])


if __name__ == "__main__":
    main()
