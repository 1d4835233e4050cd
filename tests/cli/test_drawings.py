"""DXF drawings."""
import ezdxf
import numpy as np
from ezdxf.math import global_bspline_interpolation

from common import main
from samples import Reading


def dxf(*entities, blocks=()):
    def pairs(items):
        return "".join(f"  0\n{kind}\n" + "".join(f"{code:3}\n{value}\n" for code, value in zip(rest[::2], rest[1::2]))
                       for kind, *rest in items)
    return ("999\nmade by a test\n" + pairs([("SECTION", 2, "BLOCKS"), *blocks, ("ENDSEC",),
                                             ("SECTION", 2, "ENTITIES"), *entities, ("ENDSEC",), ("EOF",)]))


def polygon(*points, extra=()):
    return ("LWPOLYLINE", 70, 1, *extra, *[item for x, y in points for item in (10, x, 20, y)])


def line(x0, y0, x1, y1):
    return ("LINE", 10, x0, 20, y0, 11, x1, 21, y1)


def box(left, bottom, right, top, extra=()):
    return polygon((left, bottom), (right, bottom), (right, top), (left, top), extra=extra)


def lines(*points):
    return [line(*a, *b) for a, b in zip(points, [*points[1:], points[0]])]


class Drawings(Reading):
    FRAME = polygon((-50, -50), (50, -50), (50, 50), (-50, 50))
    Y, X = np.ogrid[49.5:-50:-1, -49.5:50]

    def check_hole(self, hole, *entities, blocks=()):
        mask = self.read(dxf(self.FRAME, *entities, blocks=blocks), "--max-size", 100)
        self.assertLessEqual((mask == hole).sum(), 12)
        self.assertEqual(self.json("info", "input")["warnings"], [])

    def test_curves(self):
        x, y = self.X, self.Y
        disc, root = np.hypot(x, y) < 30, 0.5**0.5
        self.check_hole(disc, ("CIRCLE", 10, 0, 20, 0, 40, 30), ("CIRCLE", 10, 0, 20, 0, 40, 30), ("TEXT", 1, "a"))
        self.check_hole(disc & (y > 0), line(30, 0, -30, 0), ("ARC", 40, 30, 50, 0, 51, 180))
        self.check_hole(disc & (x < 0), ("ARC", 40, 30, 50, 270, 51, 90, 230, -1), line(0, 30, 0, -30))
        self.check_hole(disc & (y < 0), ("LWPOLYLINE", 70, 1, 10, -30, 20, 0, 42, 1, 10, 30, 20, 0))
        self.check_hole(disc & (y > 0), ("POLYLINE", 70, 1), ("VERTEX", 10, -30, 42, -1), ("VERTEX", 10, 30),
                        ("SEQEND",))
        self.check_hole(np.hypot(x / 20, y / 40) < 1, ("ELLIPSE", 11, 0, 21, 40, 40, 0.5, 41, 0, 42, 6.283185307))
        self.check_hole(disc & (x > 0) & (y > 0), line(0, 0, 30, 0), line(0, 0, 0, 30),
                        ("SPLINE", 71, 2, *[v for knot in (0, 0, 0, 1, 1, 1) for v in (40, knot)], 41, 1, 41, root,
                         41, 1, 10, 30, 20, 0, 10, 30, 20, 30, 10, 0, 20, 30))
        turn = np.linspace(0, 2 * np.pi, 12, endpoint=False)
        self.check_hole(disc, ("SPLINE", 70, 1, *[v for t in turn for v in (11, 30 * np.cos(t), 21, 30 * np.sin(t))]))

    def test_blocks(self):
        blocks = [("BLOCK", 2, "Box", 10, 1, 20, 1), polygon((1, 1), (3, 1), (3, 2), (1, 2)), ("ENDBLK",),
                  ("BLOCK", 2, "Pair"), ("INSERT", 2, "BOX", 70, 2, 44, 3), ("ENDBLK",)]
        hole = (self.X > 5) & (self.X < 10) & (((self.Y > 0) & (self.Y < 10)) | ((self.Y > 15) & (self.Y < 25)))
        self.check_hole(hole, ("INSERT", 2, "Pair", 10, 10, 41, 5, 42, 5, 50, 90), blocks=blocks)
        endless = [("BLOCK", 2, "A"), ("INSERT", 2, "A"), ("ENDBLK",)]
        self.refuses(1, "contains itself", "info", self.write("f", dxf(("INSERT", 2, "A"), blocks=endless)))
        vast = ("INSERT", 2, "Box", 70, 30000, 71, 30000)
        self.refuses(1, "unfolds", "info", self.write("f", dxf(vast, blocks=blocks)))

    def test_layers_and_warnings(self):
        zone = polygon((0, 0), (20, 0), (20, 10), (0, 10), extra=(8, "zone"))
        self.check(dxf(self.FRAME, zone, line(1, 2, 3, 4), ("HATCH",)), "--max-size", 8, expected=np.ones((8, 8)))
        info = self.json("info", "input")
        self.assertEqual(info["layers"], ["0", "zone"])
        self.assertRegex(" ".join(info["warnings"]), r"HATCH at line \d+.*LINE at line \d+, from \(1; 2\), does not")
        self.assertEqual(self.read(dxf(self.FRAME, zone), "--layer", "ZONE", "--max-size", 8).shape, (4, 8))
        self.refuses(1, "Choose one of: 0, zone", "info", "input", "--layer", "other")
        self.refuses(1, "no closed outline", "info", self.write("f", dxf(line(0, 0, 1, 1))))

    def within(self, left, bottom, right, top):
        return (self.X > left) & (self.X < right) & (self.Y > bottom) & (self.Y < top)

    def check_shape(self, shape, contents, *options, guess=None, slack=0):
        """Two pixels in opposite corners hold the frame."""
        if isinstance(contents, list):
            contents = dxf(box(-50, -50, -49, -49), box(49, 49, 50, 50), *contents)
        shape = shape | self.within(-50, -50, -49, -49) | self.within(49, 49, 50, 50)
        self.assertLessEqual((self.read(contents, "--max-size", 100, *options) != shape).sum(), slack)
        if guess is not None:
            self.assertEqual(self.json("info", "input", *options)["guess"], guess)

    def saved(self, drawing, **options):
        drawing.saveas(self.folder / "saved.dxf", **options)
        return (self.folder / "saved.dxf").read_bytes()

    def test_overlaps_are_a_union(self):
        a, b = (-40, -40, 20, 20), (-20, -20, 40, 40)
        hole, half, island = (-9, -9, 9, 9), (-30, 0, -15, 9), (0, 0, 3, 3)
        shape = self.within(*a) & ~self.within(*half) | self.within(*b)
        self.check_shape(shape & ~self.within(*hole) | self.within(*island),
                         [box(*each) for each in [hole, a, island, half, b]], guess=False)
        twice = [box(*a), *lines((-40, -40), (0, -40), (20, -40), (20, 20), (-40, 20))]
        self.check_shape(self.within(*a), twice, guess=False)
        self.check_hole(np.hypot(self.X - 20, self.Y) < 30, ("CIRCLE", 10, 20, 40, 30))
        self.check_hole(self.within(*a) | self.within(*b), box(*a), box(*b))

    def test_lines_in_any_order(self):
        random = np.random.default_rng(1)
        turn = np.r_[np.linspace(0, 0.01, 100), np.linspace(0.02, 6.26, 200)]
        circle = lines(*np.c_[30 * np.cos(turn), 30 * np.sin(turn)])
        noisy = [(*each[:-1], each[-1] + random.normal(0, 1e-6)) for each in circle]
        self.check_hole(np.hypot(self.X, self.Y) < 30, *[noisy[i] for i in random.permutation(len(noisy))])
        divided = [*lines((0, 0), (9, 0), (30, 0), (30, 20), (9, 20), (0, 20)), line(9, 0, 9, 20), line(9, 0, 0, 20)]
        hole = [*lines((20, 5), (25, 5), (25, 9), (20, 9)), line(30, 0, 25, 5)]
        for _ in range(5):
            self.check_shape(self.within(0, 0, 30, 20) & ~self.within(20, 5, 25, 9),
                             [(divided + hole)[i] for i in random.permutation(13)], guess=True)

    def test_tiny_arcs_and_end_tangents(self):
        sides = [line(-30, 0, -30, 20), line(-30, 20, 30, 20), line(30, 20, 30, 0)]
        angle = np.degrees(30 / 2e7)
        self.check_hole(self.within(-30, 0, 30, 20), *sides,
                        ("ARC", 20, 2e7, 40, 2e7, 50, 270 - angle, 51, 270 + angle))
        self.check_hole(self.within(-20, -30, 0, 30), line(0, 30, -20, 30), line(-20, 30, -20, -30),
                        line(-20, -30, 0, -30), ("ARC", 10, -2e7, 40, 2e7, 50, 360 - angle, 51, angle))
        self.check_shape(False, [("ARC", 40, 30, 50, 45, 51, 45)])
        fits, tangents = [(-40, 0), (-10, 25), (40, 0)], [(0, 1), (0.6, -0.8)]
        length = np.hypot(*np.diff(fits, axis=0).T).sum()
        curve = global_bspline_interpolation(fits, 3, list(length * np.array(tangents)), "chord")
        hole = ~self.read(dxf(self.FRAME, polygon(*[p.vec2 for p in curve.approximate(200)])), "--max-size", 100)
        spline = ("SPLINE", 12, 0, 22, 2, 13, 0.6, 23, -0.8, *[v for x, y in fits for v in (11, x, 21, y)])
        self.check_hole(hole, spline, line(-40, 0, 40, 0))

    def framed(self, version="R2010"):
        drawing = ezdxf.new(version)
        for low in (-50, 49):
            corners = [(low, low), (low + 1, low), (low, low + 1), (low + 1, low + 1)]
            drawing.modelspace().add_solid(corners, dxfattribs=dict(layer="cut"))
        return drawing

    def test_hatches(self):
        x, y, radius = self.X, self.Y, np.hypot(self.X, self.Y)
        for style, shape in enumerate([(radius < 40) & (radius > 20) | (radius < 9), (radius < 40) & (radius > 20),
                                       radius < 40]):
            drawing = self.framed()
            hatch = drawing.modelspace().add_hatch()
            hatch.set_pattern_fill("ANSI31", style=style)
            hatch.set_seed_points([(45, 45)])
            hatch.paths.add_polyline_path([(-40, 0, 1), (40, 0, 1)])
            for size in (9, 20):
                hatch.paths.add_edge_path().add_arc((0, 0), size)
            self.check_shape(shape, self.saved(drawing), slack=12)
        for ccw in (True, False):
            drawing = self.framed()
            hatch = drawing.modelspace().add_hatch(dxfattribs=dict(extrusion=(0, 0, -1)))
            path = hatch.paths.add_edge_path()
            path.add_line((0, 0), (320**0.5, 320**0.5))
            path.add_ellipse((0, 0), (40, 0), 0.5, 45, 180, ccw)
            path.add_spline(control_points=[(-40, 0), (-40, -40), (0, -40)], knot_values=[0, 0, 0, 1, 1, 1],
                            weights=[1, 0.5**0.5, 1], degree=2)
            shape = (np.hypot(x / 40, y / 20) < 1) & (y > 0) & (y + 0.1 > -x) | (radius < 40) & (x > 0) & (y < 0)
            self.check_shape(shape, self.saved(drawing), slack=25)

    def test_solids_and_wide_polylines(self):
        solid = ("SOLID", 10, 0, 20, 0, 11, 20.2, 21, 0, 12, 0, 22, 20.2)
        self.check_shape(self.within(0, 0, 20, 20) & (self.X + self.Y < 20.2), [solid, solid], guess=True)
        corner = self.within(-30, -5, 25, 5) | self.within(15, 0, 25, 30)
        self.check_shape(corner, [("LWPOLYLINE", 43, 10, 10, -30, 20, 0, 10, 20, 20, 0, 10, 20, 20, 30)])
        self.check_shape(corner, [("POLYLINE", 40, 10, 41, 10), ("VERTEX", 10, 20, 20, 30), ("VERTEX", 10, 20),
                                  ("VERTEX", 10, -30), ("SEQEND",)])
        self.check_shape((self.X > 0) & (abs(self.Y) < 10 - self.X / 4), [("LWPOLYLINE", 10, 0, 40, 20, 41, 0, 10, 40)])
        donut = ("LWPOLYLINE", 70, 1, 43, 10, 10, -20, 42, -1, 10, 20, 42, -1)
        self.check_shape(abs(np.hypot(self.X, self.Y) - 20) < 5, [donut], guess=True, slack=12)
        self.check_shape(self.within(0, 0, 30, 20), [box(0, 0, 30, 20, extra=(43, 0.25))], guess=False)

    def test_hidden_layers(self):
        drawing = self.framed()
        drawing.layers.add("frozen").freeze()
        drawing.layers.add("off").off()
        block = drawing.blocks.new("pair")
        block.add_circle((0, 0), 200)
        block.add_solid([(0, 0), (9, 0), (0, 9), (9, 9)], dxfattribs=dict(layer="cut"))
        for layer, at in [("FROZEN", -20), ("off", 20)]:
            drawing.modelspace().add_blockref("pair", (at, at), dxfattribs=dict(layer=layer))
        self.check_shape(self.within(20, 20, 29, 29), self.saved(drawing), guess=False)
        self.assertAlmostEqual(self.read(self.saved(drawing), "--layer", "frozen").mean(), np.pi / 4, 2)
        drawing.layers.add("cut").off()
        self.assertTrue(self.json("info", self.write("input", self.saved(drawing)))["guess"])

    def test_several_layers(self):
        entities = [box(0, 0, 30, 20, extra=(8, "a")), box(5, 5, 9, 9, extra=(8, "b")),
                    box(0, 30, 9, 39, extra=(8, "c"))]
        self.check_shape(False, entities, guess=True)
        self.check_shape(self.within(0, 0, 30, 20) & ~self.within(5, 5, 9, 9), entities,
                         "--layer", 0, "--layer", "a", "--layer", "B", "--layer", "a", guess=False)
        self.refuses(1, "no layer “d”", "info", "input", "--layer", "a", "--layer", "d")

    def test_external_references_are_named(self):
        blocks = [("BLOCK", 2, "Part", 70, 4), ("ENDBLK",), ("BLOCK", 2, "Unused", 70, 12), ("ENDBLK",)]
        inserts = [("INSERT", 2, "Part", 8, "other")] * 2
        self.assertTrue(self.read(dxf(self.FRAME, *inserts, blocks=blocks)).all())
        warning, = self.json("info", "input")["warnings"]
        self.assertIn("external reference “Part” is left out", warning)
        sheet = box(0, 0, 9, 9, extra=(67, 1))
        self.refuses(1, "external reference", "info", self.write("f", dxf(*inserts, sheet, blocks=blocks)))

    def test_paper_space(self):
        part = box(0, 0, 8, 4, extra=(67, 1))
        layout = [("BLOCK", 2, "*Paper_Space0"), part, ("ENDBLK",)]
        for contents in [dxf(part, ("TEXT", 1, "a")), dxf(("VIEWPORT", 67, 1), blocks=layout)]:
            self.check(contents, "--max-size", 8, expected=np.ones((4, 8)))
            self.assertIn("paper space", self.json("info", "input")["warnings"][0])
        self.check(dxf(part, self.FRAME), "--max-size", 8, expected=np.ones((8, 8)))
        self.assertEqual(self.json("info", "input")["warnings"], [])
        self.refuses(1, "does not close", "info", self.write("f", dxf(part, line(0, 0, 1, 1))))

    def test_a_sheet_frame_is_a_guess(self):
        def description(*entities):
            return self.json("info", self.write("input", dxf(*entities)))["description"]
        corners = [(0, 0), (30, 0), (0, 20)]
        part, named = polygon(*corners), polygon(*corners, extra=(8, "my part"))
        title = box(-50, -50, 50, -20, extra=(8, "title"))
        for frame in [[self.FRAME], lines((-50, -50), (50, -50), (50, 50), (-50, 50))]:
            self.assertRegex(description(*frame, part), "guess.*sheet’s frame.*layer of its own")
            self.assertRegex(description(*frame, title, named), "guess.*--layer 'my part' reads")
        self.assertFalse(self.json("info", "input", "--layer", "my part")["guess"])
        self.assertIn("frame", description(self.FRAME, ("CIRCLE", 40, 20), ("CIRCLE", 40, 10)))
        holes = [("CIRCLE", 10, x, 40, 5) for x in (-30, 30)] + [box(0, 0, 1, 1)]
        for entities in [[self.FRAME], [self.FRAME, *holes], [("CIRCLE", 40, 50), part]]:
            self.assertNotIn("guess", description(*entities))

    def test_names_and_binary_files(self):
        for version, encoding, name in [("R12", "cp1251", "Контур"), ("R2000", "cp1252", "Außen Dış"),
                                        ("R2004", "cp932", "外形"), ("R2018", "cp1252", "Ünite 外")]:
            drawing = self.framed(version)
            drawing.encoding = encoding
            drawing.modelspace().add_solid([(0, 0), (9, 0), (0, 9), (9, 9)], dxfattribs=dict(layer=name))
            for form in ("asc", "bin"):
                contents = self.saved(drawing, fmt=form)
                self.check_shape(self.within(0, 0, 9, 9), contents, "--layer", "cut", "--layer", name.lower())
                self.assertEqual(self.json("info", "input")["layers"], ["cut", name])
            self.refuses(1, "truncated", "info", self.write("f", contents[:contents.index(b"ENTITIES") + 60]))
        self.write("f", dxf(box(0, 0, 1, 1, extra=(8, r"\M+18A4F\U+D83D\U+DE00\U+12"))))
        self.assertEqual(self.json("info", "f")["layers"], ["外😀\\U+12"])

    def test_limits(self):
        blocks = [item for i in range(40) for item in [("BLOCK", 2, i), ("INSERT", 2, i + 1), ("ENDBLK",)]]
        blocks += [("BLOCK", 2, 40), self.FRAME, ("ENDBLK",)]
        self.assertTrue(self.read(dxf(("INSERT", 2, 9), blocks=blocks)).all())
        self.refuses(1, "more than 32 deep", "info", self.write("f", dxf(("INSERT", 2, 8), blocks=blocks)))
        heap = ("INSERT", 2, 40, 70, 200, 71, 200, 44, 0.01, 45, 0.01)
        self.refuses(1, "200 million steps", "info", self.write("f", dxf(heap, blocks=blocks)))

    def test_truncated(self):
        contents = dxf(self.FRAME)
        for share in [0.3, 0.6, 0.9]:
            self.refuses(1, "truncated", "info", self.write("f", contents[:int(share * len(contents))]))


if __name__ == "__main__":
    main()
