"""Files for CAD, a plotter or a cutter stand upright, at true size, and hold only the rectangles."""
import re
import subprocess
from xml.etree import ElementTree

import ezdxf
import numpy as np
from PIL import Image, ImageOps
from shapely.geometry import Polygon, box
from shapely.ops import unary_union

from common import Case, main
from samples import GREY, encode

LETTER = np.zeros((12, 10), bool)
LETTER[1:9, 2:4] = LETTER[7:9, 2:8] = True
ELL = [(100, -20), (132, -20), (132, -16), (108, -16), (108, -4), (100, -4)]


def region_of(pixels):
    return unary_union([box(x, y, x + 1, y + 1) for y, x in np.argwhere(pixels)])


class Outlines(Case):
    def drawing(self, units, scale=1):
        drawing = ezdxf.new(units=units)
        drawing.modelspace().add_lwpolyline(scale * np.array(ELL), close=True)
        drawing.saveas(self.folder / "part.dxf")
        return ["solve", "part.dxf", "-k", 2, "--max-size", 32]

    def in_cad(self):
        return unary_union([Polygon(line.vertices()) for line in ezdxf.readfile(self.folder / "b.dxf").modelspace()])

    def svg(self):
        root = ElementTree.parse(self.folder / "b.svg").getroot()
        self.assertEqual([element.tag.split("}")[1] for element in root.iter()], ["svg", "g", "rect", "rect"])
        boxes = [[float(rect.get(name)) for name in ["x", "y", "width", "height"]] for rect in root[0]]
        return root.attrib, unary_union([box(x, y, x + width, y + height) for x, y, width, height in boxes])

    def output_of(self, *command):
        return subprocess.run(command, cwd=self.folder, check=True, capture_output=True, text=True).stdout

    def pdf_size(self):
        return [float(side) for side in re.search(r"size: +(\S+) x (\S+)", self.output_of("pdfinfo", "b.pdf")).groups()]

    def test_an_image_stands_upright(self):
        self.write("l.png", encode(LETTER, "PNG"))
        self.assertEqual(self.rbp("tile", "l.png", "--y-up", "-o", "b.dxf").err, "")
        self.assertTrue(self.in_cad().equals(Polygon([(2, 3), (8, 3), (8, 5), (4, 5), (4, 11), (2, 11)])))
        self.rbp("tile", "l.png", "-o", "b.dxf")
        self.assertTrue(self.in_cad().equals(region_of(LETTER)))
        self.refuses(2, "only to a DXF", "tile", "l.png", "--y-up", "-o", "b.csv")

    def test_a_turned_image_stands_as_it_is_shown(self):
        for orientation in range(1, 9):
            exif = Image.Exif()
            exif[274] = orientation
            self.write("m.png", encode(GREY, "PNG", exif=exif))
            shown = np.array(ImageOps.exif_transpose(Image.open(self.folder / "m.png"))) > 0
            self.rbp("tile", "m.png", "--y-up", "-o", "b.dxf")
            self.assertTrue(self.in_cad().equals(region_of(shown[::-1])), orientation)
            self.rbp("tile", "m.png", "--figure", "rectangles", "-o", "b.svg")
            page, region = self.svg()
            self.assertEqual((int(page["height"]), int(page["width"])), shown.shape)
            self.assertTrue(region.equals(region_of(shown)), orientation)

    def test_drawings_and_maps_are_not_mirrored(self):
        self.assertIn("--y-up changes nothing", self.rbp(*self.drawing(ezdxf.units.MM), "--y-up", "-o", "b.dxf").err)
        self.assertTrue(self.in_cad().equals(Polygon(ELL)))
        self.write("m.asc", "ncols 1\nnrows 2\nxllcorner 5\nyllcorner 10\ncellsize 2\n1\n0\n")
        result = self.rbp("tile", "m.asc", "--coordinates", "map", "--y-up", "-o", "b.dxf")
        self.assertIn("--y-up changes nothing", result.err)
        self.assertEqual(self.in_cad().bounds, (5, 12, 7, 14))

    def test_true_size(self):
        result = self.rbp(*self.drawing(ezdxf.units.CM), "--figure", "rectangles", "-o", "b.svg", "-o", "b.pdf")
        self.assertEqual(result.out.splitlines()[3], "Pixel size: 1 × 1 cm")
        page, region = self.svg()
        self.assertEqual(page, dict(width="320mm", height="160mm", viewBox="0 0 32 16"))
        self.assertTrue(region.equals(Polygon([(x - 100, -4 - y) for x, y in ELL])))
        np.testing.assert_allclose(self.pdf_size(), np.array([320, 160]) / 25.4 * 72, atol=0.01)
        self.assertEqual(self.output_of("pdftotext", "b.pdf", "-").strip(), "")
        self.output_of("pdftocairo", "-png", "-transp", "-singlefile", "-r", "25.4", "b.pdf", "pdf")
        self.output_of("rsvg-convert", "-d", "25.4", "-p", "25.4", "b.svg", "-o", "svg.png")
        for name in ["pdf.png", "svg.png"]:
            ink = np.array(Image.open(self.folder / name))[..., 3] > 0  # a pixel to a millimetre
            self.assertTrue(ink[118:122, 200].any() and ink[60, 78:82].any(), name)
            self.assertFalse(ink[:115, 85:].any() or ink[5:115, 5:75].any(), name)

    def test_the_limits_of_a_page(self):
        for units in [ezdxf.units.M, 13]:  # the second is micrometres
            self.refuses(1, "Export SVG or DXF", *self.drawing(units), "--figure", "rectangles", "-o", "b.pdf")
        for scale, size in [(1, [24, 12]), (1e6, [14400, 7200]), (1e-6, [3, 1.5])]:
            self.rbp(*self.drawing(0, scale), "--figure", "rectangles", "-o", "b.pdf")
            np.testing.assert_allclose(self.pdf_size(), size)
        self.refuses(2, ".svg, .pdf, .dxf", *self.drawing(0), "--figure", "rectangles", "-o", "b.png")

    def test_the_size_of_a_pixel(self):
        self.write("l.png", encode(np.kron(LETTER, np.ones((3, 3), bool)), "PNG"))
        for command in ["tile", "info"]:
            self.assertNotIn("Pixel size", self.rbp(command, "l.png").out)
            self.assertIn("\nPixel size: 3 × 3 source pixels\n", self.rbp(command, "l.png", "--max-size", 12).out)
        self.assertIn("\nPixel size: 0.1 × 0.1 drawing units\n", self.rbp(*self.drawing(0, 0.1)).out)


if __name__ == "__main__":
    main()
