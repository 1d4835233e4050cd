"""--each makes a mask of every label or page of a file."""
import csv
import io
import json

import numpy as np
from PIL import Image

from common import Case, main
from samples import GREY, MASK, encode, npy

NUCLEI = np.zeros((40, 50), "uint16")
NUCLEI[2:9, 3:12] = NUCLEI[7:14, 9:15] = 1
NUCLEI[20:39, 30:50] = 700
NUCLEI[18:27, 26:37] = NUCLEI[1:4, 44:48] = 3
SAME = ["width", "height", "shape_pixels", "status", "error", "uncovered", "overflow", "source"]


def covered(result):
    pixels = np.zeros((result["height"], result["width"]), bool)
    for box in result["rectangles"]:
        pixels[box["y"]:box["y"] + box["height"], box["x"]:box["x"] + box["width"]] = True
    return pixels


class Labels(Case):
    def setUp(self):
        super().setUp()
        self.write("n.png", encode(NUCLEI, "PNG"))

    def test_each_label_is_solved_in_the_whole_image(self):
        results = self.json("solve", "n.png", "-k", 1, "--each", "label", "-o", "all.json")
        self.assertEqual([result["label"] for result in results], [1, 3, 700])
        self.assertEqual(json.loads((self.folder / "all.json").read_text()), results)
        for result in results:
            self.assertEqual((covered(result) != (NUCLEI == result["label"])).sum(), result["error"])

    def test_it_is_what_one_label_alone_gives(self):
        turned = Image.Exif()
        turned[0x112] = 6
        self.write("turned.png", encode(NUCLEI, "PNG", exif=turned))
        self.write("zone.png", encode(255 * (np.indices(NUCLEI.shape)[1] == 33).astype("uint8"), "PNG"))
        for options in [["n.png", "--max-size", 23], ["n.png", "--max-size", 31, "--inside"],
                        ["n.png", "--min-width", 17], ["n.png", "--keep-out", "zone.png", "--soft"],
                        ["turned.png", "--max-size", 29]]:
            for result in self.json("solve", *options, "-k", 2, "--each", "label"):
                alone = self.json("solve", *options, "-k", 2, "--label", result["label"])
                self.assertEqual([result[key] for key in SAME], [alone[key] for key in SAME], options)
                if "--soft" not in options:
                    self.rbp("convert", *options, "one.csv", "--label", result["label"])
                    mask = np.loadtxt(self.folder / "one.csv", delimiter=",")
                    self.assertEqual((covered(result) != mask).sum(), result["error"], options)

    def test_tile(self):
        tiled = np.zeros_like(NUCLEI)
        for row in csv.DictReader(io.StringIO(self.rbp("tile", "n.png", "--each", "label", "--format", "csv").out)):
            x, y, width, height, label = map(int, row.values())
            tiled[y:y + height, x:x + width] += label
        np.testing.assert_array_equal(tiled, NUCLEI)
        self.assertIn("n.png [label 700]\nError 0", self.rbp("tile", "n.png", "--each", "label").out)

    def test_in_a_study(self):
        command = ["compare", "n.png", "-k", 1, "--methods", "bp", "--each", "label", "--label", "3,700",
                   "-o", "s.json"]
        expected = self.json("solve", "n.png", "-k", 1, "--each", "label")[1:]
        for _ in range(2):  # the second time they come from the file
            self.assertEqual([(result["file"], result["rectangles"]) for result in self.json(*command)],
                             [(result["file"], result["rectangles"]) for result in expected])

    def test_dark_labels_are_not_lost_among_light_ones(self):
        random = np.random.default_rng(1).permutation(np.arange(1, 201))
        self.write("many.png", encode(np.pad(random.reshape(10, 20), 1).astype("uint8"), "PNG"))
        self.assertEqual([result["label"] for result in self.json("tile", "many.png", "--each", "label")],
                         sorted(random))

    def test_refusals(self):
        self.refuses(2, "choose one mask", "solve", "n.png", "-k", 1, "--each", "label", "-o", "all.svg")
        self.refuses(2, "Leave out --page", "tile", "n.png", "--each", "page", "--page", 1)
        self.refuses(1, "labels are whole numbers", "tile", self.write("p.npy", npy(0.9 * MASK)), "--each", "label")
        self.refuses(1, "has no labels", "tile", self.write("0.csv", "0,0\n0,0\n"), "--each", "label")


class Pages(Case):
    def test_every_page_array_or_image(self):
        masks = [MASK, np.roll(MASK, 2, 0), MASK & (np.arange(31) < 9)]
        images = [Image.fromarray((255 * mask).astype("uint8")) for mask in masks]
        archive = io.BytesIO()
        np.savez(archive, *masks)
        for contents in [encode(images[0], "TIFF", save_all=True, append_images=images[1:]), archive.getvalue(),
                         npy(np.stack(masks))]:
            results = self.json("tile", "-", "--each", "page", input=contents)
            self.assertEqual([result["page"] for result in results], [1, 2, 3])
            np.testing.assert_array_equal(list(map(covered, results)), masks)
        self.assertEqual(len(self.json("tile", self.write("one.png", encode(GREY, "PNG")), "--each", "page")), 1)

    def test_a_bad_page_does_not_end_the_rest(self):
        images = [{"id": 1}, {"id": 2, "width": 9, "height": 9}, {"id": 3, "width": 8, "height": 8}]
        boxes = [{"image_id": i, "segmentation": [[1, 1, 1 + i, 1, 1 + i, 5, 1, 5]]} for i in (1, 2, 3)]
        self.write("coco.json", json.dumps({"images": images, "annotations": boxes}))
        result = self.rbp("sweep", "coco.json", "-k", 1, "--each", "page", "--format", "json", status=1)
        self.assertIn("coco.json [page 1]: it does not give", result.err)
        self.assertEqual([(row["page"], row["shape_pixels"]) for row in json.loads(result.out)], [(2, 8), (3, 12)])


if __name__ == "__main__":
    main()
