"""What is too thin to appear is named before any result, with a size that shows it."""
import re

import ezdxf
import numpy as np
from shapely import affinity
from shapely.geometry import LineString, MultiPoint, Polygon, box
from shapely.ops import unary_union, voronoi_diagram

from common import Case, main
from sources import Circle, Figure, area_of, parts_of, polygon_of, star

FORMATS = ["dxf", "svg", "coco", "labelme", "png"]
PLATE = box(20, 20, 580, 380)


def whole(*parts):
    """One outline around them all."""
    return [unary_union(list(map(polygon_of, parts)))]


def pads(left, right):
    return whole(box(20, 20, left, 380), box(left, 200, right, 202), box(right, 20, 580, 380))


# What is lost at a size of 50, where that is, and the figure. Nothing is thinner than 2, or thicker than 5.
LOSSES = [
    ("part", (300, 201), Figure(600, 400, pads(120, 480))),
    ("part", (300, 201), Figure(600, 400, pads(288, 312))),
    ("part", (350, 201), Figure(600, 400, whole(box(20, 20, 120, 380), box(120, 200, 580, 202)))),
    ("part", (302, 202), Figure(600, 400, [box(20, 20, 120, 380), box(300, 200, 304, 204), box(480, 20, 580, 380)])),
    ("part", (300, 200), Figure(600, 400, whole(Circle(110, 110, 90), Circle(490, 290, 90),
                                                LineString([(110, 110), (490, 290)]).buffer(1.5)))),
    ("hole", (302, 202), Figure(600, 400, [PLATE], [box(300, 200, 304, 204)])),
    ("hole", (302, 202), Figure(600, 400, [PLATE], [Circle(302, 202, 2.4)])),
    ("gap", (301, 120), Figure(600, 400, [PLATE - box(300, 0, 302, 220)])),
    ("gap", (301, 200), Figure(600, 400, [box(20, 20, 300, 380), box(302, 20, 580, 380)])),
    ("gap", (301, 200), Figure(600, 400, [Circle(160, 200, 140), Circle(442, 200, 140)])),
]


class Thin(Case):
    def warning(self, name, *options):
        return " ".join(text for text in self.json("info", name, *options)["warnings"] if "too thin" in text)

    def advice(self, text):
        return int(re.search(r"--max-size (\d+) shows", text)[1])

    def parts_and_holes(self, name, *options):
        self.rbp("convert", name, "m.csv", *options)
        parts = parts_of(area_of(np.loadtxt(self.folder / "m.csv", delimiter=",")).buffer(0.01, 1))
        return len(parts), sum(len(part.interiors) for part in parts)

    def test_each_loss_in_each_format(self):
        for index, (kind, place, figure) in enumerate(LOSSES):
            for format in FORMATS:
                with self.subTest(index=index, format=format):
                    self.write("in", getattr(figure, format)())
                    text = self.warning("in", "--max-size", 50)
                    found = re.match(rf"a {kind} near \((\d+), (\d+)\) is too thin to appear at this size\. ", text)
                    self.assertTrue(found, text)
                    np.testing.assert_allclose([int(found[1]), int(found[2])], place, atol=25)
                    size = self.advice(text)
                    self.assertLessEqual(size, 600)
                    self.assertEqual(self.warning("in", "--max-size", size), "")
                    parts = parts_of(figure.shape)
                    self.assertEqual(self.parts_and_holes("in", "--max-size", size),
                                     (len(parts), sum(len(part.interiors) for part in parts)))

    def test_it_comes_before_the_result(self):
        wired = whole(box(0, 0, 100, 100), box(100, 50, 900, 51), box(900, 0, 1000, 100))
        self.write("in", Figure(1000, 100, wired).dxf())
        text = "a part near (500, 50) is too thin to appear at this size. --max-size 1000 shows it"
        self.assertIn(text, self.rbp("solve", "in", "-k", 3).err)
        self.assertEqual(self.json("solve", "in", "-k", 3)["warning"], text)

    def test_several_are_counted(self):
        self.write("in", Figure(600, 400, [PLATE], [box(x, 200, x + 3, 203) for x in (120, 240, 360)]).coco())
        self.assertRegex(self.warning("in", "--max-size", 50), r"^3 parts, holes or gaps .* shows them$")

    def test_no_size_is_enough(self):
        self.write("in", Figure(1, 1, [box(0, 0, 90000, 70000)], [box(40000, 30000, 40007, 30005)]).dxf())
        self.assertRegex(self.warning("in"), r"^a hole near \(40000, 30000\).*No allowed size.*rbp tile")
        self.write("in", Figure(60, 40, whole(box(2, 2, 12, 38), box(12, 20.1, 58, 20.4))).labelme())
        self.assertRegex(self.warning("in"), r"^a part near .*No allowed size is fine enough$")

    def test_a_size_that_shows_some(self):
        holes = [box(40000, 30000, 40007, 30005), box(20000, 20000, 20100, 20100)]
        self.write("in", Figure(1, 1, [box(0, 0, 90000, 70000)], holes).dxf())
        self.assertIn("--max-size 900 leaves 1, and no allowed size", self.warning("in"))
        self.assertEqual(self.parts_and_holes("in", "--max-size", 900), (1, 1))
        self.assertRegex(self.warning("in", "--max-size", 900), r"^a hole near \(40000, 30000\)")

    def test_an_empty_mask_is_explained_once(self):
        self.write("in", Figure(600, 400, [box(20, 200, 580, 202)]).png())
        warnings = self.json("info", "in", "--max-size", 50)["warnings"]
        self.assertEqual(len(warnings), 1)
        self.assertEqual(self.warning("in", "--max-size", self.advice(warnings[0])), "")

    def test_what_a_rule_costs(self):
        wire = Figure(600, 400, whole(box(20, 20, 120, 380), box(120, 195, 480, 212), box(480, 20, 580, 380)))
        for rule, kind, figure in [("--inside", "part", wire),
                                   ("--cover", "hole", Figure(600, 400, [PLATE], [Circle(300, 200, 11)]))]:
            for format in FORMATS:
                with self.subTest(rule=rule, format=format):
                    task = ["solve", self.write("in", getattr(figure, format)()), "-k", 1]
                    self.assertNotIn("too thin", self.rbp(*task, "--max-size", 40).err)
                    text = self.rbp(*task, rule, "--max-size", 40).err
                    self.assertIn(f"a {kind} near", text)
                    self.assertLessEqual(self.advice(text), 120)
                    self.assertNotIn("too thin", self.rbp(*task, rule, "--max-size", self.advice(text)).err)

    def test_ordinary_shapes_are_quiet(self):
        random = np.random.default_rng(1)
        for index in range(15):
            spike = Polygon([(-140, -random.uniform(9, 40)), (-140, random.uniform(9, 40)), (140, 0)])
            shape = [spike, box(-120, -120, 120, 120) - affinity.scale(spike, -0.7, 0.7, origin=(-200, 0)),
                     box(-90, -60, 90, 60).buffer(40), star(random, 0, 0, 180, False),
                     affinity.scale(Circle(0, 0, 170).polygon, 1, 0.3)][index % 5]
            shape = affinity.translate(affinity.rotate(shape, random.choice([0, random.uniform(0, 360)])), 300.3, 200.2)
            for format in FORMATS:
                options = ["--max-size", random.integers(40, 200), *[[], ["--inside"], ["--cover"]][random.integers(3)]]
                with self.subTest(index=index, format=format, options=options):
                    self.write("in", getattr(Figure(600, 400, [shape]), format)())
                    self.assertNotIn("too thin", self.rbp("solve", "in", "-k", 1, *options).err)

    def test_seams_are_quiet(self):
        random = np.random.default_rng(2)
        cells = parts_of(voronoi_diagram(MultiPoint(random.uniform(0, 400, (30, 2)))))
        figure = Figure(600, 400, [cell & PLATE for cell in cells if cell.intersects(PLATE)])
        for format in FORMATS[:4]:
            for size in (50, 600):
                self.assertEqual(self.warning(self.write("in", getattr(figure, format)()), "--max-size", size), "")

    def test_a_slot_of_one_pixel_in_a_polygon_appears(self):
        figure = Figure(20, 10, [box(1, 1, 19, 9) - Polygon([(8, 0), (9.2, 0), (9.1, 7), (8.1, 7)])])
        self.assertEqual(self.warning(self.write("in", figure.coco())), "")
        self.assertEqual(self.json("info", "in")["shape_pixels"], figure.pixels().sum())

    def test_a_white_hole_in_an_svg(self):
        for side, words in [(60, ""), (4, "a hole near (300, 200)")]:
            hole = f'<rect x="300" y="200" width="{side}" height="{side}" fill="white"/></svg>'
            self.write("in", Figure(600, 400, [PLATE]).svg().replace("</svg>", hole))
            self.assertEqual(self.warning("in", "--max-size", 50)[:22], words)

    def test_fills_that_meet_along_an_arc_are_quiet(self):
        drawing = ezdxf.new()
        outer, inner = drawing.modelspace().add_hatch(), drawing.modelspace().add_hatch()
        outer.paths.add_polyline_path([(-50, -50), (50, -50), (50, 50), (-50, 50)])
        outer.paths.add_edge_path().add_arc((0, 0), 40)
        inner.paths.add_polyline_path([(24, 32, 1), (-24, -32, 1)])
        drawing.saveas(self.folder / "in")
        self.assertEqual(self.warning("in"), "")


if __name__ == "__main__":
    main()
