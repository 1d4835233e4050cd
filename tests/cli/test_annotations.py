"""COCO and LabelMe."""
import base64
import itertools
import json

import numpy as np

from common import main
from samples import GREY, MASK, Reading, encode

LEFT, RIGHT = MASK & (np.arange(31) < 12), MASK & (np.arange(31) >= 12)
OUTLINE = [4, 3, 12, 3, 12, 10, 27, 10, 27, 21, 12, 21, 12, 17, 4, 17]


def runs(mask):
    return [0] * int(mask[0, 0]) + [len(list(run)) for _, run in itertools.groupby(mask.T.flat)]


def packed(counts):
    text = ""
    for i, count in enumerate(counts):
        count -= counts[i - 2] if i > 2 else 0
        while not -16 <= count < 16:
            text += chr(48 + 32 + count % 32)
            count //= 32
        text += chr(48 + count % 32)
    return text


def data_set(*annotations):
    return json.dumps({"images": [{"id": 9, "width": 5, "height": 5}, {"id": 7, "width": 31, "height": 24}],
                       "categories": [{"id": 0, "name": "cat"}, {"id": 300, "name": "Käse"}],
                       "annotations": [{"image_id": 7, "category_id": 0, **each} for each in annotations]})


def labelme(*shapes):
    return json.dumps({"imageWidth": 31, "imageHeight": 24, "shapes": [
        {"label": label, "shape_type": kind, "points": points, **dict(more)} for label, kind, points, *more in shapes]})


class Coco(Reading):
    def test_run_lengths(self):
        noise = np.random.default_rng(5).random((24, 31)) < 0.1
        for mask in [MASK, ~MASK, noise, MASK | noise]:
            for counts in [runs(mask), packed(runs(mask))]:
                self.check(json.dumps({"size": [24, 31], "counts": counts}), expected=mask)
        self.check(json.dumps([{"image_id": "a", "segmentation": {"size": [24, 31], "counts": runs(part)}}
                               for part in (LEFT, RIGHT)]))

    def test_a_data_set(self):
        contents = data_set({"segmentation": [OUTLINE]}, {"image_id": 9, "segmentation": [[0, 0, 5, 0, 5, 5, 0, 5]]},
                            {"category_id": 300, "segmentation": {"size": [24, 31], "counts": runs(RIGHT)}})
        self.check(contents, expected=np.ones((5, 5)))
        self.assertIn("2 images", self.json("info", "input")["warnings"][0])
        self.check(contents, "--page", 2, rule="annotations")
        self.check(contents, "--page", 2, "--label", 0)
        self.check(contents, "--page", 2, "--label", 300, expected=RIGHT)
        self.check(contents, "--page", 2, "--layer", "Käse", expected=RIGHT)
        self.refuses(1, "no region is called “dog”", "info", "input", "--layer", "dog")

    def test_boxes_are_a_guess(self):
        self.check(data_set({"bbox": [4, 3, 8, 14]}, {"bbox": [12, 10, 15, 11], "segmentation": []}), "--page", 2)
        self.assertTrue(self.json("info", "input", "--page", 2)["guess"])

    def test_an_empty_outline_leaves_the_box(self):
        for nothing in [[[]], [[], []], [[4, 3]], [[4, 3, 12, 17]], None, np.nan, {"size": [24, 31], "counts": ""}]:
            self.check(data_set({"bbox": [4, 3, 8, 14], "segmentation": nothing}), "--page", 2, expected=LEFT)
        self.check(data_set({"bbox": [0, 0, 9, 9], "segmentation": [[], OUTLINE]}, {"keypoints": [1, 1, 2]}),
                   "--page", 2)
        self.assertIn("nor a box are left out: 1", self.json("info", "input", "--page", 2)["warnings"][0])

    def test_scores(self):
        contents = json.dumps([{"image_id": 1, "score": score, "segmentation": {"size": [24, 31], "counts": runs(part)}}
                               for score, part in [(0.9, LEFT), (0.5, RIGHT), (0.05, ~MASK)]])
        self.check(contents, expected=LEFT)
        self.assertIn("at most 0.5 are left out: 2", self.json("info", "input")["warnings"][0])
        self.check(contents, "--threshold", 0.3)
        self.check(contents, "--threshold", 0.01, expected=MASK | True, rule="annotations")
        self.check(data_set({"segmentation": [OUTLINE], "score": None}), "--page", 2)
        self.assertEqual(self.json("info", "input", "--page", 2)["warnings"], [])

    def test_categories_stay_apart(self):
        for category, label in [(20000001, 20000001), (2**40 + 1, 2**40 + 1), ("7", 7), ("dog", 2), (-1, 2)]:
            contents = data_set({"category_id": category, "bbox": [4, 3, 8, 14]},
                                {"category_id": 1, "bbox": [12, 10, 15, 11]})
            self.check(contents, "--page", 2)
            self.check(contents, "--page", 2, "--label", label, expected=LEFT)
            self.check(contents, "--page", 2, "--label", 1, expected=RIGHT)

    def test_numbers_as_other_programs_write_them(self):
        self.check(data_set({"segmentation": [OUTLINE], "area": np.nan, "range": [-np.inf, np.inf]}), "--page", 2)
        self.check(data_set({"segmentation": [OUTLINE]}).replace("cat\"", "NaN\""), "--page", 2, "--layer", "NaN")
        self.check(json.dumps({"images": [{"id": 1, "width": "31", "height": "24.0"}],
                               "annotations": [{"image_id": "1", "segmentation": [list(map(str, OUTLINE))]}]}))
        self.check(json.dumps({"size": ["24", "31"], "counts": runs(MASK)}))

    def test_faults(self):
        for words, contents in [("do not add up", '{"size": [2, 2], "counts": [1, 2]}'),
                                ("malformed", '{"size": [2, 2], "counts": "1 3"}'),
                                ("malformed", data_set({"image_id": 9, "segmentation": [[1, 2, 3]]})),
                                ("width and height", json.dumps({"segmentation": [OUTLINE]})),
                                ("truncated", data_set()[:-9]), ("64 deep", '{"a":' * 9999 + "1" + "}" * 9999),
                                ("limit is 8192", '{"size": [99999, 99999], "counts": []}'),
                                ("more follows", data_set() + "\n" + data_set()),
                                ("is NaN", data_set({"image_id": 9, "segmentation": [[0, 0, 5, np.nan, 5, 5]]})),
                                ("is NaN", data_set({"image_id": 9, "bbox": [0, 0, np.inf, 1]})),
                                ("is NaN", labelme(("a", "point", [[np.nan, 1]]))),
                                ("panoptic", data_set({"segments_info": [{"id": 5, "bbox": [0, 0, 1, 1]}]})),
                                ("captions", data_set({"caption": "a cat"})),
                                ("captions", '[{"image_id": 1, "caption": "a cat"}]'),
                                ("neither COCO nor LabelMe", '{"a": 1}')]:
            self.refuses(1, words, "info", self.write("f", contents))


class LabelMe(Reading):
    def test_shapes(self):
        self.check(labelme(("a", "polygon", list(zip(OUTLINE[::2], OUTLINE[1::2])))))
        bitmap = ("mask", base64.b64encode(encode(RIGHT[9:, 11:], "PNG")).decode())
        contents = labelme(("a", "rectangle", [[12, 20], [4, 3]]), ("_background_", "rectangle", [[0, 17], [12, 24]]),
                           ("b", "mask", [[11, 9], [30, 23]], bitmap))
        self.check(contents)
        self.assertEqual(self.json("info", "input")["layers"], ["a", "b"])
        self.check(contents, "--layer", "a", expected=LEFT)
        self.check(contents, "--label", 2, expected=RIGHT)
        y, x = np.indices(MASK.shape) + 0.5
        disc = self.read(labelme(("a", "circle", [[15, 12], [21, 20]])))
        self.assertLessEqual((disc != (np.hypot(x - 15, y - 12) < 10)).sum(), 4)

    def test_the_background_erases_a_mask(self):
        bitmap = ("mask", base64.b64encode(encode(MASK, "PNG")).decode())
        self.check(labelme(("a", "mask", [[0, 0], [30, 23]], bitmap),
                           ("_background_", "rectangle", [[0, 0], [12, 24]])), expected=RIGHT)
        self.check(labelme(("a", "mask", [[0, 0], [30, 23]], bitmap), ("b", "rectangle", [[0, 0], [31, 24]])),
                   "--label", 1)

    def test_the_size_is_the_pictures_if_none_is_stated(self):
        shapes = [{"label": "a", "points": list(zip(OUTLINE[::2], OUTLINE[1::2]))}]
        for kind in ["PNG", "JPEG"]:
            self.check(json.dumps({"shapes": shapes, "imageData": base64.b64encode(encode(GREY, kind)).decode()}))
        self.check(json.dumps({"shapes": shapes, "imageWidth": "31", "imageHeight": "24"}))
        for data in [None, "", "AAAA"]:
            contents = json.dumps({"shapes": shapes, "imageData": data})
            self.refuses(1, "width and height", "info", self.write("f", contents))


if __name__ == "__main__":
    main()
