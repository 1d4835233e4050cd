"""DXF drawings."""
import numpy as np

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

    def test_truncated(self):
        contents = dxf(self.FRAME)
        for share in [0.3, 0.6, 0.9]:
            self.refuses(1, "truncated", "info", self.write("f", contents[:int(share * len(contents))]))


if __name__ == "__main__":
    main()
