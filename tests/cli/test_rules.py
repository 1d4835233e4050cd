"""Rules on the command line and in files, exact tilings, and the search for K."""
import csv
import io
import itertools
import json
import zlib

import numpy as np
from PIL import Image, PngImagePlugin

from common import EXAMPLES, ROOT, Case, main
from samples import encode

ELL = np.array([[0, 0, 0, 0, 0, 0], [0, 1, 1, 0, 0, 1], [0, 1, 1, 0, 0, 0], [0, 1, 1, 1, 1, 0], [1, 1, 1, 1, 0, 0]])
SAVED = ROOT / "tests/data/saved"
STORED = {"inside": True, "overflow-cost": 2, "max-width": 4, "min-aspect": "1:2", "keep-out": 1, "soft": True,
          "pins": [dict(x=1, y=3, width=2, height=2)]}


def paint(shape, *boxes):
    count = np.zeros(shape, int)
    for x, y, width, height in boxes:
        count[y:y + height, x:x + width] += 1
    return count


def boxes(result):
    return [(r["x"], r["y"], r["width"], r["height"]) for r in result["rectangles"]]


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


class Rules(Case):
    def setUp(self):
        super().setUp()
        self.ell = self.image("ell.png", 255 * ELL)

    def image(self, name, greys, **options):
        return self.write(name, encode(greys.astype("uint8"), "PNG", **options))

    def zone(self, name, *box):
        return self.image(name, paint(ELL.shape, box))

    def solve(self, *arguments, **options):
        return self.json("solve", *arguments, **options)


class Options(Rules):
    def test_each_gives_the_optimum_of_brute_force(self):
        every = [(x, y, right - x, bottom - y) for x, right in itertools.combinations(range(7), 2)
                 for y, bottom in itertools.combinations(range(6), 2)]
        covers = {box: paint(ELL.shape, box) for box in every}
        blankets = [(chosen, cover) for count in (1, 2) for chosen in itertools.combinations(every, count)
                    if (cover := sum(map(covers.get, chosen))).max() == 1]
        zone, spot = self.zone("zone.png", 2, 2, 2, 1), paint(ELL.shape, (2, 2, 2, 1))

        def check(options, obeys=lambda chosen, cover: True, left=ELL, covered=1 - ELL):
            with self.subTest(options):
                result = self.solve(self.ell, "-k", 2, *options)
                errors = {frozenset(chosen): left.sum() + np.vdot(cover, covered - left)
                          for chosen, cover in blankets if obeys(chosen, cover)}
                self.assertEqual((result["status"], result["error"]), ("optimal", min(errors.values())))
                self.assertEqual(errors[frozenset(boxes(result))], result["error"])

        def sized(allows):
            return lambda chosen, cover: all(allows(*box[2:]) for box in chosen)

        check(["--inside"], lambda chosen, cover: not np.vdot(cover, 1 - ELL))
        check(["--cover"], lambda chosen, cover: not np.vdot(1 - cover, ELL))
        check(["--uncovered-cost", 7, "--overflow-cost", 2], left=7 * ELL, covered=2 - 2 * ELL)
        check(["--min-width", 3, "--max-height", 2], sized(lambda width, height: width >= 3 and height <= 2))
        check(["--max-width", 1, "--min-height", 2], sized(lambda width, height: width <= 1 and height >= 2))
        check(["--min-aspect", "1", "--max-aspect", "3:2"], sized(lambda width, height: 1 <= width / height <= 1.5))
        check(["--keep-out", zone], lambda chosen, cover: not np.vdot(cover, spot))
        check(["--must-cover", zone], lambda chosen, cover: not np.vdot(1 - cover, spot))
        check(["--ignore", zone], left=ELL * (1 - spot), covered=(1 - ELL) * (1 - spot))
        check(["--pin", "0,0,2,2"], lambda chosen, cover: (0, 0, 2, 2) in chosen)

    def test_faults_name_their_cause(self):
        for status, words, *options in [
                (2, "--min-width is greater than --max-width", "--min-width", 3, "--max-width", 2),
                (2, "--min-aspect must be a ratio", "--min-aspect", "wide"),
                (2, "from 1 to 1000", "--overflow-cost", 1001),
                (2, "four whole numbers", "--pin", "1,2,3"),
                (2, "outside the mask", "--pin", "5,0,2,1"),
                (2, "overlaps the pin 0,0,2,2", "--pin", "0,0,2,2", "--pin", "1,1,2,2"),
                (2, "sf cannot obey rules. Use bp", "--inside", "--method", "sf"),
                (1, "absent.png", "--ignore", "absent.png"),
                (1, "--keep-out is 12 × 10 pixels, and the mask 6 × 5", "--max-size", 6,
                 "--keep-out", self.image("large.png", np.ones((10, 12))))]:
            self.refuses(status, words, "solve", self.ell, "-k", 2, *options)
        self.refuses(2, "K is missing", "solve", self.ell)
        self.refuses(2, "from 0 to 100", "solve", self.ell, "--max-error", 101)

    def test_degrees_follow_the_rule_that_chose_the_shape(self):
        degrees = np.pad([[200, 180], [100, 40]], 2)
        clear = np.dstack([np.zeros_like(degrees)] * 3 + [degrees])
        np.save(self.folder / "probability.npy", degrees / 255)
        np.save(self.folder / "logit.npy", np.log((degrees + 0.01) / (255.01 - degrees)))
        for source in [(self.image("light.png", degrees), "--shape", "light"), (self.image("alpha.png", clear),),
                       (self.image("dark.png", 255 - degrees), "--shape", "dark"), ("probability.npy",),
                       ("logit.npy",)]:
            result = self.solve(*source, "-k", 1, "--soft")
            self.assertEqual([result[key] for key in ("shape_pixels", "uncovered", "overflow")], [2, 140, 130], source)
        halved = self.solve("light.png", "--shape", "light", "-k", 1, "--soft", "--max-size", 3)
        self.assertEqual((boxes(halved), halved["overflow"]), ([(1, 1, 1, 1)], 255 - 130))
        labels = self.rbp("solve", "light.png", "--label", 200, "-k", 1, "--soft", "--pin", "0,0,1,1")
        self.assertIn("255 uncovered · 255 overflow", labels.out)
        self.assertIn("knows no degrees", labels.err)

    def test_errors_pass_32_bits(self):
        arguments = [self.image("full.png", np.full((200, 200), 255)), "--shape", "light", "-k", 1, "--soft",
                     "--uncovered-cost", 1000, "--pin", "0,0,1,1"]
        error = 39999 * 255 * 1000
        self.assertEqual(self.solve(*arguments, "-o", "r.rbprun")["error"], error)
        self.assertEqual(self.json("export", "r.rbprun")["error"], error)
        table = self.rbp("compare", *arguments, "--format", "csv").out
        self.assertEqual(rows(table)[0]["error"], str(error))
        self.assertIn(f"{error}*", self.rbp("table", self.write("rows.csv", table)).out)

    def test_rules_hold_in_the_source_of_a_scaled_mask(self):
        y, x = np.mgrid[:30, :36]
        disc, flaw = np.hypot(x - 17, y - 14) < 12.3, paint((30, 36), (16, 13, 1, 1))
        arguments = [self.image("disc.png", 255 * disc), "-k", 2, "--max-size", 12]

        def cover(*options):
            return np.kron(paint((10, 12), *boxes(self.solve(*arguments, *options))), np.ones((3, 3))) > 0

        for options in ([], ["--soft"]):
            inner = cover("--inside", *options)
            self.assertTrue(inner.any() and disc[inner].all())
            self.assertTrue(cover("--cover", *options)[disc].all())
        self.assertEqual([cover()[13, 16], cover("--keep-out", self.image("flaw.png", flaw))[13, 16]], [True, False])
        self.assertEqual(self.solve(*arguments, "--ignore", "flaw.png")["rules"], {})
        self.assertIn("not for the source", self.rbp("solve", *arguments, "--inside", "--cover", status=3).err)

    def test_a_zone_turns_with_its_mask(self):
        exif = Image.Exif()
        exif[0x112] = 6
        result = self.solve(self.image("turned.png", 255 * ELL, exif=exif), "--shape", "light", "-k", 1,
                            "--max-width", 1, "--max-height", 1, "--must-cover", self.zone("zone.png", 1, 0, 1, 1))
        self.assertEqual((result["width"], boxes(result)), (5, [(4, 1, 1, 1)]))


class NoBlanket(Rules):
    def test_every_output_says_so(self):
        files = ["r.rbprun", "r.csv", "r.npy", "r.dxf", "r.svg", "r.tex"]
        done = self.rbp("solve", self.ell, "-k", 2, "--inside", "--cover", "--pin", "1,1,1,1", "--trace", "t.csv",
                        *(f"--output={name}" for name in files), status=3)
        self.assertIn("No blanket · Infeasible", done.out)
        self.assertIn("loosen one of: --inside", done.err)
        result = self.json("export", "r.rbprun", "--figure", "charts", "-o", "c.svg", status=3)
        self.assertEqual([result[key] for key in ("status", "error", "uncovered", "overflow", "rectangles")],
                         ["infeasible", None, None, None, []])
        self.assertEqual(rows((self.folder / "r.csv").read_text()), [])
        self.assertFalse(np.load(self.folder / "r.npy").any())
        self.assertEqual({row["best_error"] for row in rows((self.folder / "t.csv").read_text())}, {""})

    def test_a_heuristic_claims_no_proof(self):
        done = self.rbp("solve", self.ell, "-k", 2, "--inside", "--cover", "--method", "carve", status=3)
        self.assertIn("No blanket found", done.out)
        self.assertIn("one may exist", done.err)

    def test_contradictions_are_named(self):
        zone = self.zone("zone.png", 1, 1, 1, 1)
        for words, *options in [("--cover requires pixel (1, 1), and --keep-out", "--cover", "--keep-out", zone),
                                ("There are 2 pins", "--pin", "0,0,1,1", "--pin", "1,1,1,1")]:
            self.assertIn(words, self.rbp("solve", self.ell, "-k", 1, *options, "-o", "r.rbprun", status=3).err)
            self.assertIn(words, self.rbp("export", "r.rbprun", status=3).err)

    def test_in_studies(self):
        exact = [self.ell, "--inside", "--cover"]
        swept = self.rbp("sweep", *exact, "-k", "3-5", "--max-error", 0, "--format", "csv", "-o", "s.svg").out
        self.assertEqual([(row["status"], row["error"], row["rules"]) for row in rows(swept)],
                         [("infeasible", "", "inside cover"), ("optimal", "0", "inside cover")])
        compared = self.rbp("compare", *exact, "-k", 1, "-o", "c.svg", "-o", "c.csv", status=3)
        self.assertIn("left out", compared.err)
        self.assertRegex(compared.out, r"none\* +none +none")
        written = rows((self.folder / "c.csv").read_text())
        self.assertEqual([(row["method"], row["deviation_percent"]) for row in written], [("bp", ""), ("carve", "")])
        self.assertIn("fast cannot obey", self.rbp("compare", *exact, "-k", 4, "--methods", "bp,fast", status=2).err)
        plain = self.rbp("sweep", self.ell, "-k", 3, "--format", "csv").out
        older = "".join(",".join(line.split(",")[:18]) + "\n" for line in plain.splitlines())
        mixed = swept + older.splitlines(True)[1] + older + plain.splitlines(True)[1]
        table = rows(self.rbp("table", self.write("rows.csv", mixed), "--format", "csv").out)
        self.assertEqual([(row["file"], row["best"]) for row in table[:2]],
                         [(f"{self.ell} (inside cover)", "none*"), (str(self.ell), "1*")])


class Files(Rules):
    def store(self, name):
        self.rbp("convert", self.image("soft.png", 200 * ELL), name, "--shape", "light", "--inside", "--soft",
                 "--overflow-cost", 2, "--max-width", 4, "--min-aspect", 0.5, "--pin", "1,3,2,2",
                 "--keep-out", self.zone("zone.png", 1, 1, 1, 1))
        return (self.folder / name).read_bytes()

    def test_rules_travel_with_the_mask(self):
        for name in ("m.png", "m.pbm", "m.csv"):
            self.store(name)
            for path in (name, SAVED / f"rules-v1{name[1:]}"):
                done = self.rbp("solve", path, "-k", 2, "--format", "json")
                self.assertIn("its stored rules apply: inside", done.err)
                result = json.loads(done.out)
                self.assertEqual((result["rules"], result["uncovered"], result["overflow"]), (STORED, 7 * 200, 6 * 55))
        np.testing.assert_array_equal(Image.open(self.folder / "m.png"), 255 * ELL)
        np.testing.assert_array_equal(Image.open(self.folder / "m.pbm"), ELL == 0)
        np.testing.assert_array_equal(np.loadtxt(self.folder / "m.csv", delimiter=","), ELL)

    def test_a_plain_problem_is_saved_as_ever(self):
        for path in (SAVED / "mask-v1.pbm", SAVED / "mask-v1.csv"):
            self.rbp("convert", path, path.name, "--overflow-cost", 1)
            self.assertEqual((self.folder / path.name).read_bytes(), path.read_bytes())
        for version, options in [(1, []), (2, ["--inside"])]:
            self.solve(self.ell, "-k", 1, "-o", "r.rbprun", *options)
            self.assertIn(f'"version":{version},', (self.folder / "r.rbprun").read_text())

    def test_options_add_to_stored_rules(self):
        self.store("m.png")
        result = self.solve("m.png", "-k", 3, "--max-width", 2, "--min-aspect", "", "--pin", "1,3,2,2",
                            "--pin", "5,1,1,1", "--keep-out", self.zone("more.png", 2, 1, 1, 1), "-o", "r.rbprun")
        expected = {**STORED, "max-width": 2, "keep-out": 2,
                    "pins": [*STORED["pins"], dict(x=5, y=1, width=1, height=1)]}
        del expected["min-aspect"]
        self.assertEqual(result["rules"], expected)
        self.assertEqual(self.json("export", "r.rbprun"), result)
        self.assertEqual(self.solve("r.rbprun", "-k", 3)["error"], result["error"])
        for name in ("m.png", "r.rbprun"):
            self.assertEqual(self.solve(name, "-k", 2, "--no-stored-rules")["rules"], {})

    def test_stored_rules_are_scaled_with_the_mask(self):
        self.rbp("convert", self.image("large.png", np.kron(255 * ELL, np.ones((2, 2)))), "m.png", "--shape", "light",
                 "--min-width", 3, "--max-width", 7, "--pin", "2,2,4,2")
        info = self.json("info", "m.png", "--max-size", 6)
        self.assertEqual(info["rules"], {"min-width": 2, "max-width": 3, "pins": [dict(x=1, y=1, width=2, height=1)]})
        self.assertIn("scaled", info["warnings"][0])
        self.refuses(1, "too fine", "info", "m.png", "--max-size", 1)

    def test_rules_that_no_longer_fit_are_never_misread(self):
        png = self.store("m.png")
        note = Image.open(self.folder / "m.png").text["Rules"]

        def resaved(greys, text=note):
            chunks = PngImagePlugin.PngInfo()
            chunks.add_text("Rules", text, zip=True)
            return encode(greys.astype("uint8"), "PNG", pnginfo=chunks)

        def summed(old, new):
            text = note[note.index("{"):].strip().replace(old, new)
            return resaved(255 * ELL, f"Blanket Explorer rules: {zlib.crc32(text.encode())} {text}")

        hard = {name: value for name, value in STORED.items() if name != "soft"}
        for contents, rules, words in [
                (resaved(255 * ELL), STORED, "^$"), (resaved(255 * ELL[::-1]), hard, "shape has changed"),
                (resaved(255 * ELL[1:]), {}, "saved for 6 × 5 pixels, and it now has 6 × 4"),
                (png.replace(b'"4"', b'"5"'), {}, "damaged"), (self.store("m.csv")[:-20], {}, "damaged"),
                (summed("inside", "upside"), {}, "damaged"), (summed("[1,3,3,5]", "[1,3,3,6]"), {}, "damaged"),
                (summed('"version":1', '"version":3'), {}, "later release")]:
            info = self.json("info", self.write("changed", contents), "--shape", "nonzero")
            self.assertEqual(info["rules"], rules)
            self.assertRegex(" ".join(info["warnings"]), words)

    def test_a_saved_run_is_checked_against_its_rules(self):
        header, *rest = (SAVED / "run-v2-rules.rbprun").read_text().splitlines()
        for words, change in [("“rules”", dict(rules={"upside": "yes"})), ("“best”", dict(best=[])),
                              ("“status”", dict(status="infeasible")), ("format version 5", dict(version=5))]:
            text = "\n".join([json.dumps({**json.loads(header), **change}), *rest, ""])
            self.refuses(1, words, "export", self.write("bad.rbprun", text))


class Tilings(Rules):
    def test_they_are_exact_and_fewest(self):
        board = np.indices((50, 50)).sum(0) % 2
        for mask, count in [(ELL, 4), (board, 1250), (0 * ELL, 0)]:
            result = self.json("tile", self.image("m.png", mask), "--shape", "nonzero", "-o", "t.rbprun", "-o", "t.npy")
            self.assertEqual([result[key] for key in ("method", "status", "error", "k")], ["tile", "optimal", 0, count])
            np.testing.assert_array_equal(paint(mask.shape, *boxes(result)), mask)
            self.assertEqual(np.load(self.folder / "t.npy").max(), count)
            self.assertEqual("empty" in result.pop("warning", ""), count == 0)
            self.assertEqual(self.json("export", "t.rbprun", "-o", "t.svg"), result)

    def test_labels_do_not_wrap_around(self):
        board = self.image("m.png", np.indices((364, 364)).sum(0) % 2)
        done = self.rbp("tile", board, "--shape", "nonzero", "--format", "csv", "-o", "t.npy", status=1)
        self.assertEqual(done.out.count("\n") - 1, 364 * 182)
        self.assertIn("at most 65535 rectangles", done.err)


class LeastK(Rules):
    def test_it_agrees_with_a_sweep(self):
        for options in ([], ["--cover", "--max-width", 6], ["--uncovered-cost", 3, "--pin", "0,0,2,2"]):
            arguments = [EXAMPLES / "dancer.png", "--max-size", 16, "--max-error", 25, *options]
            last = self.json("sweep", *arguments, "-k", "1-40")[-1]
            result = self.solve(*arguments)
            self.assertEqual([result[key] for key in ("k", "error", "status")], [last["k"], last["error"], "optimal"])
            most = last["shape_pixels"] * last["rules"].get("uncovered-cost", 1) // 4
            self.assertEqual(result["search"], dict(max_error=most, reached=True, k_lower_bound=last["k"]))

    def test_it_claims_only_what_it_proved(self):
        for words, *options in [("K = 4 is the least",), ("Fewer are not ruled out", "--method", "sf"),
                                ("No K up to 3 has an error of at most 0", "-k", 3),
                                ("No K up to 1000 has", "--keep-out", self.zone("zone.png", 1, 1, 1, 1))]:
            self.assertIn(words, self.rbp("solve", self.ell, "--max-error", 0, *options).err)
        hurried = self.rbp("solve", EXAMPLES / "hide.png", "--max-error", 0, "--time-limit", 0.001, "--format", "json")
        self.assertFalse(json.loads(hurried.out)["search"]["reached"])
        self.assertNotIn("up to 1000", hurried.err)
        self.assertIsNone(self.solve(self.ell, "--max-error", 50, "--cover", "--min-width", 7, status=3)["error"])


if __name__ == "__main__":
    main()
