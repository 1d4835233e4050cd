"""Rectangles go back to their place on a map. GDAL says where that is, and reads what is written."""
import json
import random

import ezdxf
import numpy as np
import tifffile
from osgeo import gdal, ogr, osr
from shapely import affinity, wkt
from shapely.geometry import Polygon, box, shape
from shapely.ops import unary_union

from common import Case, main
from samples import GREY, MASK, encode
from test_source import BOXES, boxes_of

gdal.UseExceptions()
ogr.UseExceptions()
gdal.SetConfigOption("GTIFF_HONOUR_NEGATIVE_SCALEY", "YES")  # as the standard asks

SCALE, TIES, MATRIX, KEYS = 33550, 33922, 34264, 34735
UTM = {1024: 1, 1025: 1, 3072: 32633}
NORTH_UP = {SCALE: [30, 20, 0], TIES: [0, 0, 0, 500000, 4100000, 0]}
ON_MAP = [[500120, 4099660, 240, 280], [500360, 4099580, 450, 220]]  # BOXES, by NORTH_UP
SHAPE = unary_union([box(x, y, x + width, y + height) for x, y, width, height in BOXES])
ESRI_ROWS = "".join(" ".join(str(int(cell)) for cell in row) + "\n" for row in MASK)
ESRI_SIZE = f"ncols {MASK.shape[1]}\nnrows {MASK.shape[0]}\n"


def matrix(a, b, c, d, e, f):
    return {MATRIX: [a, b, 0, c, d, e, 0, f, 0, 0, 0, 0, 0, 0, 0, 1]}


def tags_of(placement, keys=UTM):
    tags = [(tag, "d", len(values), values) for tag, values in placement.items()]
    if isinstance(keys, dict):
        keys = [1, 1, 0, len(keys), *[number for key in sorted(keys) for number in (key, 0, 1, keys[key])]]
    return tags + ([(KEYS, "H", len(keys), keys)] if keys else [])


class Maps(Case):
    def geotiff(self, placement=NORTH_UP, keys=UTM, pixels=GREY, more=(), **options):
        tifffile.imwrite(self.folder / "m.tif", pixels, extratags=[*tags_of(placement, keys), *more], **options)
        return "m.tif"

    def by_gdal(self, name, region=SHAPE):
        c, a, b, f, d, e = gdal.Open(str(self.folder / name)).GetGeoTransform()
        return affinity.affine_transform(region, [a, b, d, e, c, f])

    def layer(self, name="b.geojson"):
        """The polygons, their properties and the EPSG code, as QGIS gets them."""
        source = ogr.Open(str(self.folder / name))
        layer = source.GetLayer()
        features = [(wkt.loads(feature.GetGeometryRef().ExportToWkt()), feature.items()) for feature in layer]
        return [f[0] for f in features], [f[1] for f in features], layer.GetSpatialRef().GetAuthorityCode(None)

    def polylines(self):
        drawing = ezdxf.readfile(self.folder / "b.dxf")
        self.assertEqual(drawing.audit().errors, [])
        return [Polygon(polyline.vertices()) for polyline in drawing.modelspace()], drawing.units

    def covers(self, polygons, region):
        self.assertAlmostEqual(sum(polygon.area for polygon in polygons) / region.area, 1, 6)
        self.assertLess(max(polygon.difference(region).area for polygon in polygons), 1e-6 * region.area)

    def rows(self, *arguments):
        return sorted(boxes_of(self.rbp(*arguments, "--coordinates", "map", "--format", "csv").out).tolist())

    def test_every_output(self):
        task = ["solve", self.geotiff(), "-k", 2]
        self.assertEqual(self.rows(*task, "-o", "b.dxf", "-o", "b.geojson", "-o", "r.rbprun"), ON_MAP)
        polygons, properties, code = self.layer()
        self.covers(polygons, self.by_gdal("m.tif"))
        self.assertEqual((code, properties), ("32633", [dict(objectType="annotation", rectangle=n) for n in (1, 2)]))
        self.covers(self.polylines()[0], self.by_gdal("m.tif"))
        self.assertEqual(self.polylines()[1], ezdxf.units.M)
        source = dict(width=31, height=24, extents=[0, 0, 31, 24], units="pixels", transform=[1, 0, 0, 0, 1, 0],
                      map_transform=[30, 0, 500000, 0, -20, 4100000], crs="EPSG:32633", map_units="metres",
                      pixel_size=dict(width=30, height=20, units="metres"))
        for command in [task, ["export", "r.rbprun"], ["info", "m.tif"], ["tile", "r.rbprun"]]:
            self.assertEqual(self.json(*command)["source"], source)
        self.assertEqual(self.rows("export", "r.rbprun"), ON_MAP)
        self.assertEqual(self.rbp(*task).out.splitlines()[3], "Pixel size: 30 × 20 m")
        self.assertIn("    4      3      8     14\n", self.rbp(*task, "--coordinates", "source", "-o", "b.dxf").out)
        self.covers(self.polylines()[0], SHAPE)
        self.assertIn("Pixel size: 30 × 20 m\nMap: x from 500000 to 500930, y from 4099520 to 4100000 (EPSG:32633)\n",
                      self.rbp("info", "m.tif").out)
        self.rbp("sweep", "m.tif", "-k", "1-2", "-o", "study.json")
        self.rbp("table", "study.json", "-o", "again.json")
        self.assertEqual(json.loads((self.folder / "again.json").read_text())["masks"][0]["source"], source)

    def test_placements_agree_with_gdal(self):
        rng = random.Random(1)
        for case in range(32):
            x, y = rng.uniform(2e5, 8e5), rng.uniform(1e6, 8e6)
            a, b, d, e = [rng.choice([-1, 1]) * rng.uniform(*limits) for limits in [(5, 40), (1, 4), (1, 4), (5, 40)]]
            placement = [{SCALE: [a, e, 0], TIES: [rng.uniform(0, 31), rng.randrange(24), 0, x, y, 0]},
                         matrix(a, 0, x, 0, e, y), matrix(0, b, x, d, 0, y), matrix(a, b, x, d, e, y)][case % 4]
            factor = rng.choice([1, 2, 3])
            pixels = np.kron(GREY, np.ones((factor, factor), "uint8"))
            self.geotiff(placement, {**UTM, 1025: rng.choice([1, 2])}, pixels, [(274, "H", 1, case // 4 + 1)],
                         bigtiff=rng.random() < 0.5, byteorder=rng.choice("<>"))
            expected = self.by_gdal("m.tif", affinity.scale(SHAPE, factor, factor, origin=(0, 0)))
            task = ["tile", "m.tif", "--max-size", 31]
            with self.subTest(case=case):
                self.rbp(*task, "--coordinates", "map", "-o", "b.geojson", "-o", "b.dxf")
                self.covers(self.layer()[0], expected)
                self.covers(self.polylines()[0], expected)
                self.assertTrue(all(polygon.exterior.is_ccw for polygon in self.layer()[0]))
                if case % 4 < 3:
                    self.covers([box(x, y, x + w, y + h) for x, y, w, h in self.rows(*task)], expected)

    def test_files_that_gdal_writes(self):
        for code, units, point in [(4326, "degrees", "Area"), (4269, "degrees", "Point"), (27700, "metres", "Point"),
                                   (2263, "US survey feet", "Area")]:
            image = gdal.GetDriverByName("GTiff").Create(str(self.folder / "m.tif"), 31, 24)
            system = osr.SpatialReference()
            system.ImportFromEPSG(code)
            image.SetSpatialRef(system)
            image.SetGeoTransform([-0.3, 0.1, 0, 40.7, 0, -0.1])
            image.SetMetadataItem("AREA_OR_POINT", point)
            image.WriteRaster(0, 0, 31, 24, GREY.tobytes())
            image = None
            source = self.json("tile", "m.tif", "-o", "b.geojson")["source"]
            self.assertEqual((source["crs"], source["map_units"]), (f"EPSG:{code}", units))
            self.covers(self.layer()[0], self.by_gdal("m.tif"))
            self.assertEqual(self.layer()[2], str(code))

    def test_coordinates_have_no_noise(self):
        self.geotiff({SCALE: [0.1, 0.1, 0], TIES: [0, 0, 0, -0.4, 2.2, 0]})
        printed = self.rbp("solve", "m.tif", "-k", 2, "--coordinates", "map", "--format", "csv").out
        self.assertEqual(printed, "x,y,width,height\n0,0.5,0.8,1.4\n0.8,0.1,1.5,1.1\n")

    def test_systems_without_a_code(self):
        for keys, size in [({1024: 1, 2048: 4326, 3072: 32767, 3076: 9002}, "ft"), (None, "map units"),
                           ({1024: 2, 2048: 32767}, "degrees"), ({**UTM, 3076: 9002}, "ft")]:
            result = self.rbp("tile", self.geotiff(keys=keys), "-o", "b.geojson")
            self.assertIn("has no EPSG code", result.err)
            self.assertIn(f"Pixel size: 30 × 20 {size}\n", result.out)
            self.assertNotIn("crs", json.loads((self.folder / "b.geojson").read_text()))
            self.assertIsNone(self.json("tile", "m.tif")["source"]["crs"])

    def test_bad_georeferences(self):
        ties = NORTH_UP[TIES]
        for words, placement, keys in [
                ("only tie points", {TIES: [*ties, 9, 0, 0, 500270, 4100000, 0, 0, 9, 0, 500000, 4099820, 0]}, UTM),
                ("only tie points", {TIES: ties}, UTM),
                ("contradict", {**NORTH_UP, TIES: [*ties, 9, 0, 0, 500900, 4100000, 0]}, UTM),
                ("contradict", {**NORTH_UP, **matrix(30, 0, 500000, 0, 20, 4100000)}, UTM),
                ("no area", {**NORTH_UP, SCALE: [0, 20, 0]}, UTM),
                ("no area", matrix(1, 2, 0, 2, 4, 0), UTM),
                ("no finite", {**NORTH_UP, SCALE: [np.nan, 20, 0]}, UTM),
                ("no finite", matrix(1, 0, np.inf, 0, 1, 0), UTM),
                ("damaged", {SCALE: [30, 20, 0]}, UTM),
                ("damaged", {**NORTH_UP, TIES: ties[:5]}, UTM),
                ("damaged", {MATRIX: [1, 0, 0, 0, 1, 0]}, UTM),
                ("damaged", NORTH_UP, [1, 1, 0, 3, 1024, 0, 1, 1])]:
            task = ["solve", self.geotiff(placement, keys), "-k", 2]
            self.refuses(1, words, *task, "--coordinates", "map", "--format", "json")
            self.assertIn("--coordinates source", self.refuses(1, words, *task, "-o", "b.geojson"))
            self.assertIn(words, self.rbp("info", "m.tif").out)
            result = self.rbp(*task, "-o", "r.rbprun", "--coordinates", "source", "-o", "b.geojson")
            self.assertEqual(result.err, "")
            self.covers(self.layer()[0], SHAPE)
            self.refuses(1, words, "export", "r.rbprun", "--coordinates", "map")
        self.refuses(1, "no georeference", "tile", self.geotiff({}, None), "--coordinates", "map")
        self.refuses(2, "COCO", "tile", self.geotiff(), "--coordinates", "map", "--format", "coco")

    def test_tags_that_repeat_each_other(self):
        for more in [matrix(30, 0, 500000, 0, -20, 4100000), {TIES: [*NORTH_UP[TIES], 9, 1, 0, 500270, 4099980, 0]}]:
            self.assertEqual(self.rows("solve", self.geotiff({**NORTH_UP, **more}), "-k", 2), ON_MAP)

    def test_a_rotated_map(self):
        task = ["tile", self.geotiff(matrix(3, 4, 500000, 4, -3, 4100000)), "--coordinates", "map"]
        for more in [[], ["--format", "csv", "-o", "b.geojson"], ["--format", "json", "-o", "b.csv"]]:
            self.refuses(1, "rotated or sheared", *task, *more)
        self.assertFalse((self.folder / "b.geojson").exists())
        result = self.rbp(*task, "-o", "b.geojson")
        self.assertIn("only the files list", result.err)
        self.assertTrue(result.out.endswith("Pixel size: 5 × 5 m\n"))

    def test_esri_grids(self):
        for header in ["xllcorner 1000.5\nyllcorner -200\ncellsize 2.5\n", "XLLCENTER 10\nYLLCENTER 20\nCELLSIZE 4\n",
                       "xllcorner 0\nyllcorner 7\ndx 2\ndy 0.25\n"]:
            self.write("m.asc", ESRI_SIZE + header + ESRI_ROWS)
            self.covers([box(x, y, x + w, y + h) for x, y, w, h in self.rows("tile", "m.asc")], self.by_gdal("m.asc"))
        for words, header in [("incomplete", "xllcorner 0\ncellsize 1\n"), ("no georeference", "nodata_value -1\n"),
                              ("damaged", "xllcorner 0\nyllcorner 0\ncellsize -1\n"),
                              ("no area", "xllcorner 0\nyllcorner 0\ncellsize 0\n")]:
            self.refuses(1, words, "tile", self.write("m.asc", ESRI_SIZE + header + ESRI_ROWS), "--coordinates", "map")
            self.assertEqual(self.json("tile", "m.asc")["k"], 2)

    def test_each_label(self):
        labels = MASK.astype("uint8")
        labels[:, 12:] *= 7
        task = ["solve", self.geotiff(pixels=labels), "-k", 1, "--each", "label"]
        self.assertEqual(self.rows(*task, "-o", "b.geojson"), [[*ON_MAP[0], 1], [*ON_MAP[1], 7]])
        polygons, properties, code = self.layer()
        self.covers(polygons, self.by_gdal("m.tif"))
        self.assertEqual(([each["label"] for each in properties], code), ([1, 7], "32633"))
        self.geotiff({}, None, labels)
        self.assertEqual(self.refuses(1, "no georeference", *task, "--coordinates", "map").count("georeference"), 1)

    def test_each_page(self):
        with tifffile.TiffWriter(self.folder / "m.tif") as file:
            for tags in [tags_of(NORTH_UP), [], tags_of(matrix(1, 0, 5, 0, 1, 9)), tags_of(NORTH_UP, {3072: 3857})]:
                file.write(GREY, extratags=tags)
        self.assertEqual(self.rows("solve", "m.tif", "-k", 2, "--page", 3), [[9, 12, 8, 14], [17, 19, 15, 11]])
        result = self.rbp("tile", "m.tif", "--each", "page", "-o", "b.geojson", status=1)
        for page in [2, 4]:
            self.assertIn(f"[page {page}]: its coordinate system is not that of the pages before", result.err)
        self.assertEqual([each["page"] for each in self.layer()[1]], [1, 1, 3, 3])

    def test_a_slide_gets_the_pixels_of_its_full_size(self):
        self.write("m.png", encode(np.kron(GREY, np.ones((4, 4), "uint8")), "PNG"))
        for more, factor in [([], 4), (["--coordinates", "mask"], 1)]:
            self.assertEqual(self.rbp("tile", "m.png", "--max-size", 31, "-o", "b.geojson", *more).err, "")
            written = json.loads((self.folder / "b.geojson").read_text())
            self.assertEqual(set(written), {"type", "features"})
            self.covers([shape(feature["geometry"]) for feature in written["features"]],
                        affinity.scale(SHAPE, factor, factor, origin=(0, 0)))


if __name__ == "__main__":
    main()
