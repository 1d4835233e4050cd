"""Overlap, listed sizes, snapping, padding and the fewest rectangles, on the command line."""
import itertools
import json

import numpy as np
from PIL import Image

from common import EXAMPLES, ROOT, main
from test_rules import ELL, Rules, boxes, paint, rows

JOBS, SAVED = ROOT / "tests/data/jobs", ROOT / "tests/data/saved"
HERO = JOBS / "hero.png"
SPRITES = ["--fewest", "--cover", "--size", "8x8", "--pad", 8]
CROSS = np.array([[0, 1, 0], [1, 1, 1], [0, 1, 0]])


def shape_of(path):
    """The opaque pixels of a sprite, or else the light ones."""
    grey, alpha = np.moveaxis(np.asarray(Image.open(path).convert("RGBA").convert("LA")), 2, 0) > 127
    return grey if alpha.all() else alpha


class Jobs(Rules):
    def covers(self, name, *options, pad=0):
        """Solves, and checks that the rectangles cover the file's shape and overflow as the result says."""
        result, shape = self.solve(JOBS / name, "--cover", "--pad", pad, *options), np.pad(shape_of(JOBS / name), pad)
        count = paint(shape.shape, *boxes(result))
        self.assertTrue(count[shape].all())
        self.assertEqual(result["error"], count[~shape].sum())
        self.assertTrue("--fewest" not in options or result["k"] == len(result["rectangles"]))
        self.assertTrue("--overlap" in options or count.max() == 1)
        return result

    def test_sprites(self):
        for options, fewest in [([], 9), (["--overlap"], 8)]:
            result = self.covers("hero.png", "--fewest", "--size", "8x8", *options, pad=8)
            self.assertEqual([box[2:] for box in boxes(result)], [(8, 8)] * fewest)
            self.assertEqual((result["search"]["reached"], result["search"]["k_lower_bound"]), (True, fewest))
            self.assertLessEqual(result["search"]["lp_bound"], fewest)
            self.assertEqual((result["status"], result["lower_bound"], result["lp_bound"]), ("feasible", None, None))

    def test_two_cells_share_a_field(self):
        result = self.covers("two_cells.png", "--fewest", "--max-width", 32, "--max-height", 32)
        self.assertEqual((result["k"], result["search"]["k_lower_bound"]), (1, 1))

    def test_a_screen_is_refreshed_in_whole_bytes(self):
        result = self.covers("epaper.png", "-k", 5, "--snap", 8)
        self.assertEqual((result["status"], boxes(result)), ("optimal", [(16, 8, 80, 24), (144, 64, 64, 40)]))

    def test_fields_beat_the_regular_grid(self):
        """The search stops at a gap and not at a time, so a slow machine gets the same answer."""
        for name, side, regular in [("round_section.png", 8, 88), ("tissue.png", 16, 91)]:
            result = self.covers(name, "--fewest", "--overlap", "--size", f"{side}x{side}", "--gap", 9,
                                 "--time-limit", 0, pad=side)
            self.assertEqual({box[2:] for box in boxes(result)}, {(side, side)})
            self.assertLess(result["k"], regular)
            self.assertGreaterEqual(result["search"]["k_lower_bound"], 0.91 * result["k"])
            self.assertLessEqual(result["search"]["k_lower_bound"], result["k"])


class Options(Rules):
    def test_each_gives_the_optimum_of_brute_force(self):
        def check(options, allows, overlap=False, pad=0):
            shape = np.pad(ELL, pad)
            every = [box for x, right in itertools.combinations(range(7 + 2 * pad), 2)
                     for y, bottom in itertools.combinations(range(6 + 2 * pad), 2)
                     if allows(*(box := (x, y, right - x, bottom - y)))]
            covers = {box: paint(shape.shape, box) for box in every}
            errors = {frozenset(chosen): np.vdot(cover == 0, shape) + np.vdot(cover, 1 - shape)
                      for count in (1, 2) for chosen in itertools.combinations(every, count)
                      if (cover := sum(map(covers.get, chosen))).max() == 1 or overlap}
            result = self.solve(self.ell, "-k", 2, *options)
            self.assertEqual((result["status"], result["error"]), ("optimal", min(errors.values())), options)
            self.assertEqual(errors[frozenset(boxes(result))], result["error"])

        check(["--overlap"], lambda *box: True, overlap=True)
        check(["--size", "2x3", "--size", "4×1"], lambda *box: box[2:] in [(2, 3), (4, 1)])
        check(["--size", "2x3,3X2", "--overlap"], lambda *box: box[2:] in [(2, 3), (3, 2)], overlap=True)
        check(["--snap", 2], lambda x, y, w, h: x % 2 == y % 2 == w % 2 == 0 and (h % 2 == 0 or y + h == 5))
        check(["--snap", 2, "--pad", 1], lambda x, y, w, h: x % 2 == y % 2 == w % 2 == 0 and (h % 2 == 0 or y + h == 7),
              pad=1)

    def test_the_count_in_words_and_traces(self):
        text = self.rbp("solve", HERO, *SPRITES, "--trace", "t.csv", "-o", "r.json").out
        self.assertTrue(text.startswith("9 rectangles, the fewest\n"), text)
        self.assertIn("Rules: cover size=8x8 pad=8 fewest", text)
        last = rows((self.folder / "t.csv").read_text())[-1]
        self.assertEqual((list(last)[-1], last["best_count"], last["lower_bound"]), ("best_count", "9", "9"))
        self.assertEqual(json.loads((self.folder / "r.json").read_text())["search"]["k_lower_bound"], 9)
        self.assertRegex(self.rbp("solve", HERO, *SPRITES, "--method", "carve").out, r"^\d+ rectangles · Feasible\n")
        self.assertRegex(self.rbp("solve", JOBS / "tissue.png", "--fewest", "--cover", "--overlap", "--size", "16x16",
                                  "--gap", 30).out, r"^\d+ rectangles; at least \d+ are needed · Feasible\n")

    def test_k_is_the_most_allowed(self):
        self.assertEqual(self.solve(HERO, *SPRITES, "-k", 30)["k"], 9)
        result = self.solve(HERO, *SPRITES, "-k", 8, status=3)
        self.assertEqual((result["status"], result["search"]["reached"], result["search"]["k_lower_bound"]),
                         ("infeasible", False, 9))

    def test_bad_usage(self):
        for size in ["0x4", "4", "4x", "4x4x4", "-4x4", "2.5x2", "4,4", "99999999999x1"]:
            self.refuses(2, f"--size must be a width and a height from 1 to 8192, such as 16x8, not “{size}”",
                         "solve", self.ell, "-k", 1, "--size", "2x2", f"--size={size}")
        for words, *options in [
                ("--size 7x2 is larger than the mask, which is 6 × 5", "-k", 1, "--size", "7x2"),
                ("no rectangle of --size 3x2 has its edges on multiples of 2", "-k", 1, "--size", "3x2", "--snap", 2),
                ("no size of --size is within the limits", "-k", 1, "--size", "3x2", "--max-width", 2),
                ("at most 32 sizes", "-k", 1, *[f"--size={side}x1" for side in range(1, 34)]),
                ("--snap must be", "-k", 1, "--snap", 0), ("--pad must be", "-k", 1, "--pad", -1),
                ("--pad 4096 would make the mask 8198 × 8197", "-k", 1, "--pad", 4096),
                ("--fewest needs something to cover", "--fewest"), ("or --fewest find it", "--cover"),
                ("Use only one of them", "--fewest", "--cover", "--max-error", 5),
                ("sf cannot obey rules", "--fewest", "--cover", "--method", "sf"),
                ("overlaps the pin", "-k", 2, "--pin", "0,0,2,2", "--pin", "1,1,2,2")]:
            self.refuses(2, words, "solve", self.ell, *options)
        self.refuses(2, "the shape is empty", "solve", self.image("none.png", 0 * ELL), "--fewest", "--cover")
        self.assertEqual(self.solve(self.ell, "-k", 1, "--size", "7x2", "--pad", 1)["status"], "optimal")
        self.assertIn((1, 1, 2, 2), boxes(self.solve(self.ell, "-k", 2, "--pin=0,0,2,2", "--pin=1,1,2,2", "--overlap")))

    def test_a_pixel_that_no_piece_reaches_is_named(self):
        self.assertIn("pixel (5, 1)", self.rbp("solve", self.ell, "--fewest", "--cover", "--inside", "--overlap",
                                               "--size", "2x1", status=3).err)


class Tiling(Rules):
    def test_overlap_is_a_search_for_the_fewest(self):
        cross = self.image("cross.png", 255 * CROSS)
        tiled = self.json("tile", cross, "--shape", "light", "--overlap", "--time-limit", 0, "-o", "r.rbprun")
        solved = self.solve(cross, "--shape", "light", "--fewest", "--inside", "--cover", "--overlap")
        self.assertEqual(self.json("export", "r.rbprun"), tiled)
        self.assertEqual(tiled | {"seconds": 0}, solved | {"seconds": 0})
        self.assertEqual((tiled["status"], boxes(tiled)), ("optimal", [(1, 0, 1, 3), (0, 1, 3, 1)]))
        self.refuses(2, "--time-limit applies only with --overlap", "tile", cross, "--time-limit", 5)

    def test_an_empty_shape_takes_none(self):
        np.save(self.folder / "pages.npy", np.stack([np.pad(CROSS, 1), np.zeros((5, 5), int)]))
        results = self.json("tile", "pages.npy", "--each", "page", "--overlap")
        self.assertEqual([(result["k"], result["search"]["k_lower_bound"]) for result in results], [(2, 2), (0, 0)])

    def test_more_than_the_limit(self):
        dots = self.image("dots.png", 255 * np.kron(np.ones((32, 32)), [[0, 0], [0, 1]]))
        self.assertEqual(self.json("tile", dots)["k"], 1024)
        self.assertRegex(self.rbp("tile", dots, "--overlap", status=3).err, "1000 rectangles.*Leave that out")


class Padding(Rules):
    def in_source(self, *arguments):
        text = self.rbp("solve", *arguments, "--coordinates", "source", "--format", "csv").out
        return [tuple(float(row[name]) for name in ("x", "y", "width", "height")) for row in rows(text)]

    def test_it_moves_nothing_in_the_source(self):
        """Under these rules no rectangle gains by overhanging, so only the mask's own pixels change."""
        gem, zone = EXAMPLES / "gem.png", self.zone("zone.png", 1, 3, 1, 1)
        grid = self.write("m.asc", "ncols 3\nnrows 2\nxllcorner 500\nyllcorner 40\ncellsize 30\n0 1 1\n0 1 1\n")
        drawing = self.write("m.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10">'
                                      '<rect x="2" y="2" width="8" height="4"/></svg>')
        for task in [[gem, "--max-size", 40, "--cover"], [self.ell, "--keep-out", zone], [self.ell, "--soft"], [grid],
                     [drawing, "--max-size", 10], [SAVED / "source-v1.png"]]:
            plain, padded = self.solve(*task, "-k", 1), self.solve(*task, "-k", 1, "--pad", 3)
            self.assertEqual((padded["width"], padded["error"]), (plain["width"] + 6, plain["error"]), task)
            self.assertEqual(padded["source"]["extents"], plain["source"]["extents"])
            np.testing.assert_allclose(self.in_source(*task, "-k", 1, "--pad", 3), self.in_source(*task, "-k", 1),
                                       atol=1e-9)
        self.assertIn("530,40,60,60", self.rbp("solve", grid, "-k", 1, "--pad", 2, "--coordinates", "map", "--format",
                                               "csv").out)

    def test_given_pins_are_in_the_padded_mask_and_stored_ones_move(self):
        self.rbp("convert", self.ell, "pinned.png", "--pin", "1,1,2,2")
        result = self.solve("pinned.png", "-k", 2, "--pad", 2, "--pin", "0,0,1,1")
        self.assertEqual(boxes(result), [(0, 0, 1, 1), (3, 3, 2, 2)])

    def test_exports_of_rectangles_that_overhang(self):
        task = ["solve", self.ell, "-k", 2, "--pad", 2, "--pin", "0,1,4,4", "--pin", "8,0,2,9"]
        self.assertEqual(self.in_source(*task[1:]), [(6, -2, 2, 9), (-2, -1, 4, 4)])
        coco = self.rbp(*task, "--format", "coco", "-o", "r.geojson", "-o", "r.dxf", "-o", "r.npy")
        self.assertIn("what overhangs it is cut off", coco.err)
        self.assertEqual([(box["id"], box["bbox"], box["area"]) for box in json.loads(coco.out)["annotations"]],
                         [(2, [0, 0, 2, 3], 6)])
        features = json.loads((self.folder / "r.geojson").read_text())["features"]
        self.assertEqual(features[1]["geometry"]["coordinates"][0][:3], [[-2, -1], [2, -1], [2, 3]])
        self.assertRegex((self.folder / "r.dxf").read_text(),
                         r"EXTMIN\s+10\s+-2\s+20\s+-2\s[^$]*\$EXTMAX\s+10\s+8\s+20\s+7\s")
        self.assertEqual(np.load(self.folder / "r.npy").shape, (9, 10))
        self.rbp(*task, "--figure", "rectangles", "-o", "r.svg")
        self.assertIn('viewBox="-2 -2 10 9"', (self.folder / "r.svg").read_text())

    def test_each_label_is_solved_as_in_the_whole_image(self):
        random = np.random.default_rng(5)
        labels = np.zeros((19, 23), int)
        for label, (x, y) in enumerate([(0, 0), (9, 7), (18, 14)], 1):
            labels[y:y + 5, x:x + 5] = label * (random.random((5, 5)) < 0.8)
        path = self.image("labels.png", labels)
        for options in ["--fewest --size 4x3 --size 2x6 --pad 3 --overlap", "-k 2 --snap 4 --pad 1",
                        "-k 2 --snap 3 --min-width 7", "-k 4 --snap 4 --size 8x4 --size 7x7 --size 8x8",
                        "--fewest --snap 2 --size 4x4 --pad 3"]:
            task = [path, "--cover", *options.split()]
            for result in self.solve(*task, "--each", "label"):
                alone, goal = self.solve(*task, "--label", result["label"]), "k" if "fewest" in options else "error"
                self.assertEqual([result[name] for name in (goal, "width", "source")],
                                 [alone[name] for name in (goal, "width", "source")], options)
                shape = np.pad(labels == result["label"], result["rules"].get("pad", 0))
                self.assertTrue(paint(shape.shape, *boxes(result))[shape].all())
                snap = result["rules"].get("snap", 1)
                self.assertEqual({edge % snap for box in boxes(result) for edge in box[:2]}, {0})
        self.assertEqual(self.refuses(2, "larger", "solve", path, "--each", "label", "-k", 1, "--size", "30x1")
                         .count("larger"), 1)


class Exports(Rules):
    def test_overlapping_rectangles(self):
        task = ["solve", self.image("cross.png", 255 * CROSS), "--shape", "light", "-k", 2, "--overlap"]
        coco = self.rbp(*task, "--format", "coco", "-o", "r.npy", "-o", "r.geojson", "-o", "r.dxf", "-o", "r.tex")
        self.assertEqual([box["bbox"] for box in json.loads(coco.out)["annotations"]], [[1, 0, 1, 3], [0, 1, 3, 1]])
        self.assertEqual(np.load(self.folder / "r.npy").tolist(), [[0, 1, 0], [2, 1, 2], [0, 1, 0]])
        self.assertIn("has the label of the first", coco.err)
        self.assertEqual(len(json.loads((self.folder / "r.geojson").read_text())["features"]), 2)
        self.assertEqual((self.folder / "r.dxf").read_text().count("LWPOLYLINE"), 2)
        self.assertIn("(1,0) rectangle (2,3)\n  (0,1) rectangle (3,2);", (self.folder / "r.tex").read_text())
        self.assertEqual(self.rbp(*task[:-3], "-k", 1, "--overlap", "-o", "r.npy").err, "")


class Files(Rules):
    RULES = {"cover": True, "overlap": True, "size": "2x4,4x2", "snap": 2, "pad": 2, "fewest": True}
    OPTIONS = ["--cover", "--overlap", "--size", "4x2", "--size", "2x4", "--snap", 2, "--pad", 2, "--fewest"]

    def test_a_saved_mask_is_padded_once(self):
        direct = self.solve(self.ell, *self.OPTIONS)
        self.assertEqual(direct["rules"], self.RULES)
        for extension in ("png", "pbm", "csv"):
            self.rbp("convert", self.ell, f"m.{extension}", "--keep-source", *self.OPTIONS)
            for path, *options in [[f"m.{extension}"], [f"m.{extension}", "--pad", 2],
                                   [SAVED / f"rules-v2.{extension}"]]:
                self.assertEqual(self.solve(path, *options) | {"seconds": 0}, direct | {"seconds": 0}, path)
        for pad, width in [(4, 14), (0, 6), ("", 6)]:
            result = self.solve("m.png", "--pad", pad, "--snap", "")
            self.assertEqual((result["width"], result["source"]["transform"][2]), (width, (6 - width) / 2))
        bare = self.solve("m.png", "--no-stored-rules", "-k", 1)
        self.assertEqual((bare["width"], bare["rules"], bare["source"]), (10, {}, direct["source"]))
        self.assertEqual(self.solve("m.png", "--size", "2x2")["rules"]["size"], "2x2")
        self.refuses(2, "Use only one of them", "solve", "m.png", "--max-error", 5)

    def test_less_padding_cuts_nothing_off(self):
        self.rbp("convert", self.ell, "m.png", "--pad", 2, "--pin", "1,1,2,2")
        self.assertEqual(boxes(self.solve("m.png", "-k", 1, "--pad", 1)), [(0, 0, 2, 2)])
        self.refuses(2, "--pad 0 would cut off", "solve", "m.png", "-k", 1, "--pad", 0)

    def test_only_files_that_need_it_have_the_later_version(self):
        for options, later in [("--inside", False), ("--snap 1 --pad 0 --inside", False), ("--overlap", True),
                               ("--size 2x2", True), ("--snap 2", True), ("--pad 1", True), ("--fewest --cover", True)]:
            self.rbp("convert", self.ell, "m.csv", *options.split())
            self.rbp("solve", "m.csv", "-k", 3, "-o", "r.rbprun")
            self.rbp("compare", "m.csv", "-k", 3, "-o", "s.json")
            self.assertIn(f'"version":{1 + later},', (self.folder / "m.csv").read_text())
            self.assertIn(f'"version":{4 if later else 2},', (self.folder / "r.rbprun").read_text())
            self.assertEqual(json.loads((self.folder / "s.json").read_text())["version"], 1 + later)
            (self.folder / "s.json").unlink()

    def test_stored_sizes_and_snapping_are_scaled_exactly_or_refused(self):
        self.rbp("convert", self.image("big.png", 255 * np.kron(ELL, np.ones((4, 4)))), "m.png", "--keep-source",
                 "--size", "8x12", "--snap", 4, "--pad", 4)
        half = self.solve("m.png", "-k", 2, "--max-size", 16)
        self.assertEqual((half["rules"], half["source"]["transform"]),
                         ({"size": "4x6", "snap": 2}, [2, 0, -4, 0, 2, -4]))
        self.assertIn("padding is scaled", half["warning"])
        self.assertEqual(self.solve("m.png", "-k", 2, "--max-size", 8)["rules"], {"size": "2x3"})
        self.refuses(1, "its size 8x12 would be 2.5 × 3.857", "solve", "m.png", "-k", 2, "--max-size", 10)
        self.refuses(1, "give --snap anew", "solve", "m.png", "-k", 2, "--max-size", 10, "--size", "2x2")
        self.assertEqual(self.solve("m.png", "-k", 2, "--max-size", 10, "--size", "2x2", "--snap", "")["rules"],
                         {"size": "2x2"})

    def test_saved_runs(self):
        for status, options in [(0, []), (0, ["--overlap"]), (0, ["--method", "carve"]), (3, ["-k", 8]),
                                (0, ["--overlap", "--method", "bp-classic", "--snap", 2])]:
            solved = self.solve(HERO, *SPRITES, *options, "-o", "r.rbprun", status=status)
            self.assertEqual(self.json("export", "r.rbprun", status=status), solved)
        self.assertEqual(self.solve("r.rbprun")["width"], solved["width"])

    def test_a_proof_is_about_the_file_with_or_without_its_padding(self):
        self.rbp("solve", HERO, *SPRITES, "-o", "p.rbpproof")
        self.rbp("convert", HERO, "padded.png", *SPRITES)
        for mask in (HERO, "padded.png"):
            self.assertIn("fewer than 9", self.rbp("verify", "p.rbpproof", "--mask", mask).out)
        self.refuses(1, "is about a mask of 20 × 28 pixels, and this one has 6 × 5", "verify", "p.rbpproof",
                     "--mask", self.ell)
        self.rbp("tile", HERO, "--overlap", "-o", "t.rbpproof")
        self.assertIn("inside cover overlap fewest", self.rbp("verify", "t.rbpproof", "--mask", HERO).out)

    def test_the_decisions_of_overlap_are_kept(self):
        def nodes(path):
            return [line for line in map(json.loads, path.read_text().splitlines()) if "decision" in line]
        sample = SAVED / "run-v4-overlap.rbprun"
        self.rbp("export", sample, "-o", "again.rbprun")
        self.assertEqual({node["decision"] for node in nodes(sample)}, {"none", "take", "forbid-parts"})
        self.assertEqual(nodes(self.folder / "again.rbprun"), nodes(sample))

    def test_a_saved_count_is_checked(self):
        header, *rest = (SAVED / "run-v4-fewest.rbprun").read_text().splitlines()
        without_overlap = {name: value for name, value in json.loads(header)["rules"].items() if name != "overlap"}
        for words, change in [("“k_lower_bound”", dict(k_lower_bound=9)), ("“lower_bound”", dict(lower_bound=1)),
                              ("“best”", dict(rules=without_overlap))]:
            text = "\n".join([json.dumps({**json.loads(header), **change}), *rest, ""])
            self.refuses(1, words, "export", self.write("bad.rbprun", text))


class Studies(Rules):
    def test_counts_are_compared(self):
        text = self.rbp("compare", HERO, JOBS / "two_cells.png", *SPRITES, "--format", "csv", "-o", "s.json",
                        "-o", "r.pdf", "-o", "r.tex").out
        own = rows(text)
        self.assertEqual(list(own[0])[-3:], ["warning", "count", "k_lower_bound"])
        self.assertEqual([(row["method"], row["k_lower_bound"]) for row in own[:2]], [("bp", "9"), ("carve", "0")])
        self.assertEqual((own[0]["count"], own[0]["rules"]), ("9", "cover size=8x8 pad=8 fewest"))
        self.assertEqual(self.rbp("table", self.write("rows.csv", text)).out, self.rbp("table", "s.json").out)
        self.assertIn("the number of rectangles is above the best", (self.folder / "r.tex").read_text())
        again = self.rbp("compare", HERO, *SPRITES, "-o", "s.json", "--format", "json")
        self.assertIn("it has 2 of the 2 cases", again.err)
        self.assertEqual(json.loads(again.out)[0]["search"]["k_lower_bound"], 9)

    def test_the_deviation_is_of_the_count_and_problems_stay_apart(self):
        header = "file,k,method,status,error,rules,count,k_lower_bound\n"
        table = self.rbp("table", "--format", "csv", self.write("rows.csv", header + (
            "a,1000,bp,feasible,90,cover fewest,8,8\na,1000,carve,feasible,30,cover\u00a0fewest,10,0\n"
            "a,1000,bp,time-limit,90,cover overlap fewest,5,4\na,1000,carve,feasible,9,cover overlap fewest,4,0\n")))
        self.assertEqual([(row["best"], row["bp (%)"], row["carve (%)"]) for row in rows(table.out)[:2]],
                         [("8*", "0.0", "25.0"), ("4", "25.0", "0.0")])
        self.refuses(1, "no valid count", "table", self.write("bad.csv", header + "a,9,bp,feasible,9,fewest,,\n"))

    def test_rows_from_before_the_count_stand_under_the_new_header(self):
        header, row = self.rbp("compare", self.ell, "-k", 2, "--methods", "bp", "--format", "csv").out.splitlines()
        self.assertEqual(self.rbp("table", self.write("old.csv", f"{header}\n{row.rsplit(',', 2)[0]}\n")).out,
                         self.rbp("table", self.write("new.csv", f"{header}\n{row}\n")).out)

    def test_k_is_no_axis(self):
        self.rbp("convert", HERO, "stored.png", *SPRITES)
        text = self.rbp("compare", "stored.png", self.ell, "-k", "1,2", "--methods", "bp", "--format", "csv").out
        self.assertEqual([(row["k"], row["count"]) for row in rows(text)], [("1000", "9"), ("1", "1"), ("2", "2")])
        self.refuses(2, "Give one number, or none", "compare", HERO, *SPRITES, "-k", "9,10")
        self.refuses(2, "nothing to sweep", "sweep", HERO, *SPRITES)
        self.refuses(2, "nothing to sweep", "sweep", "stored.png", "-k", "1-3")
        self.refuses(2, "K is missing", "compare", HERO)

    def test_what_cannot_be_run_is_named(self):
        result = self.rbp("compare", self.ell, HERO, "-k", 1, "--size", "8x8", "--methods", "bp,sf", "--format", "csv",
                          status=2)
        self.assertIn("ell.png: --size 8x8 is larger", result.err)
        self.assertIn("sf cannot obey rules", result.err)
        self.assertEqual([(row["file"], row["method"]) for row in rows(result.out)], [(str(HERO), "bp")])

    def test_the_samples_open(self):
        table = self.rbp("table", SAVED / "study-v2.json").out
        self.assertRegex(table, r"hero.png \(cover overlap size=8x8 pad=8 fewest\) +fewest +8\* +0.0")
        self.assertEqual(self.rbp("table", SAVED / "rows-v1-count.csv").out, table)


if __name__ == "__main__":
    main()
