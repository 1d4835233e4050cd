"""rectblanket, as pip builds and installs it."""
import csv
import inspect
import os
import pathlib
import pickle
import re
import signal
import subprocess
import sys
import threading
import warnings

import numpy as np
from PIL import Image

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "cli"))
from common import EXAMPLES, RBP, ROOT, VERSION, Case, main  # noqa: E402

SITE = pathlib.Path(RBP).parents[2] / "python/site"
Y, X = np.mgrid[:22, :27]
MASK = (np.hypot(X - 12.3, Y - 10) < 9.5) & (np.hypot(X - 19, Y - 4) > 5)
ENDLESS = dict(mask=np.hypot(*np.mgrid[-75:75, -75:75]) < 70, k=40, method="bp-classic", time_limit=0)

subprocess.run([ROOT / "tools/system-wheel.sh", sys.executable, SITE.parent], check=True, stdout=sys.stderr)
sys.path.insert(0, str(SITE))
import rectblanket  # noqa: E402


class LikeTheCommandLine(Case):
    def saved(self, name, array):
        np.save(self.folder / name, array)
        return name + ".npy"

    def same(self, result, expected):
        self.assertEqual(result.rectangles.tolist(), [list(box.values()) for box in expected.pop("rectangles")])
        self.assertAlmostEqual(result.lp_bound or 0, expected.pop("lp_bound") or 0, places=2)
        del expected["seconds"]
        self.assertEqual({name: getattr(result, name) for name in expected}, expected)

    def test_methods_and_rules(self):
        zone = (X > 8) & (X < 12) & (Y > 9) & (Y < 12)
        corner, top = (X < 2) & (Y == 9), Y < 2
        for keywords, options in [
                ({}, ""), (dict(method="sf", rho=4), "--method sf --rho 4"),
                (dict(method="carve", seed=3, cover=True), "--method carve --seed 3 --cover"),
                (dict(smoothing=0.5, master="simplex", full_lp=True), "--master simplex --smoothing 0.5 --full-lp"),
                (dict(inside=True, max_width=np.int16(9), max_aspect=16 / 9, min_aspect=(1, 2)),
                 "--inside --max-width 9 --max-aspect 16:9 --min-aspect 0.5"),
                (dict(keep_out=zone, must_cover=corner, ignore=top, pins=[(14, 12, 3, 4)], overflow_cost=3),
                 f"--keep-out {self.saved('a', zone)} --must-cover {self.saved('b', corner)} "
                 f"--ignore {self.saved('c', top)} --pin 14,12,3,4 --overflow-cost 3")]:
            with self.subTest(options):
                self.same(rectblanket.solve(MASK, 4, **keywords),
                          self.json("solve", self.saved("m", MASK), "-k", 4, *options.split()))

    def test_overlap_sizes_snapping_padding_and_the_fewest(self):
        path, zone = self.saved("m", MASK), (X == 0) & (Y == 0)
        for keywords, options in [
                (dict(k=3, overlap=True, snap=2), "-k 3 --overlap --snap 2"),
                (dict(k=3, size=(8, 6.0), pad=3, must_cover=zone, pins=[(20, 20, 2, 2)]),
                 f"-k 3 --size 8x6 --pad 3 --must-cover {self.saved('z', zone)} --pin 20,20,2,2"),
                (dict(fewest=True, cover=True, overlap=True, size=np.array([[9, 9], [4, 12]]), pad=2),
                 "--fewest --cover --overlap --size 9x9 --size 4x12 --pad 2")]:
            result, expected = rectblanket.solve(MASK, **keywords), self.json("solve", path, *options.split())
            if result.search:
                self.assertAlmostEqual(result.search.pop("lp_bound"), expected["search"].pop("lp_bound"), places=2)
            self.same(result, expected)
        self.assertEqual((result.note, result.gap), (f"{result.k} rectangles, the fewest", 0))
        self.assertEqual(result.rounds["best_count"][-1], result.k)
        tiled = rectblanket.tile(MASK, overlap=True, time_limit=0)
        self.assertEqual((tiled.error, tiled.k), (0, self.json("tile", path, "--overlap")["k"]))
        self.assertLess(tiled.k, rectblanket.tile(MASK).k)
        self.assertEqual(rectblanket.tile(0 * MASK, overlap=True).k, 0)

    def test_a_padded_result_leads_back_to_the_array(self):
        result = rectblanket.solve(np.ones((2, 3)), 2, overlap=True, pad=2, pins=[(1, 1, 3, 3), (3, 2, 4, 1)])
        for own in (result, pickle.loads(pickle.dumps(result))):
            self.assertEqual(own.source_rectangles.tolist(), [[-1, -1, 3, 3], [1, 0, 4, 1]])
            self.assertEqual(own.labels().tolist(), [[1, 1, 2], [1, 1, 0]])
            self.assertEqual(own._repr_svg_().count("<rect"), 2)
        first = rectblanket.solve(MASK, 4, overlap=True)
        again = rectblanket.solve(MASK, 4, overlap=True, pad=5, warm_start=first)
        self.assertEqual(again.rounds["best_error"][0], first.error)

    def test_a_proof_of_the_fewest_in_a_padded_mask(self):
        result = rectblanket.solve(MASK, fewest=True, cover=True, size=(9, 9), pad=4, proof=True)
        for mask in (MASK, np.pad(MASK, 4)):
            proved = rectblanket.verify(result.proof, mask)
            self.assertEqual((proved.note, proved.source), (result.note, result.source))
        self.assertRaises(rectblanket.ProofError, rectblanket.verify, result.proof, ~MASK)

    def test_progress_toward_the_fewest(self):
        seen = []
        result = rectblanket.solve(ENDLESS["mask"], fewest=True, cover=True, overlap=True, size=(14, 14), time_limit=0,
                                   progress=lambda now: seen.append(now) or now.k_lower_bound > 1)
        seconds, error, lower_bound, k, rounds = seen[-1]
        self.assertIsNone(lower_bound)
        self.assertTrue(1 < seen[-1].k_lower_bound <= result.search["k_lower_bound"] < result.k <= k < 1000)
        self.assertEqual(result.note, f"{result.k} rectangles; at least {result.search['k_lower_bound']} are needed")

    def test_bad_sizes_and_searches(self):
        for kind, words, keywords in [
                (ValueError, "size must be \\(width", dict(size=8)), (ValueError, "size must be", dict(size=[])),
                (ValueError, "size must be", dict(size=[(1, 2), (3,)])), (TypeError, "size must", dict(size=(None, 1))),
                (ValueError, "not “0x4”", dict(size=(0, 4))), (ValueError, "not “2.5x4”", dict(size=(2.5, 4))),
                (ValueError, "size 30x4 is larger .* with pad", dict(size=(30, 4))),
                (ValueError, "fewest needs something to cover", dict(fewest=True)),
                (ValueError, "fewest and max_error each", dict(fewest=True, cover=True, max_error=5)),
                (ValueError, "pad must be", dict(pad=-1)), (ValueError, "one size", dict(pad=1, ignore=np.eye(3)))]:
            with self.subTest(keywords), self.assertRaisesRegex(kind, words):
                rectblanket.solve(MASK, 2, **keywords)

    def test_soft_tile_search_and_infeasible(self):
        soft, path = np.clip(1.4 - np.hypot(X - 12.3, Y - 10) / 9, 0, 1), self.saved("m", MASK)
        self.same(rectblanket.solve(soft, 3, soft=True), self.json("solve", self.saved("s", soft), "-k", 3, "--soft"))
        self.same(rectblanket.tile(MASK), self.json("tile", path))
        self.same(rectblanket.solve(MASK, 1, cover=True, max_width=3),
                  self.json("solve", path, "-k", 1, "--cover", "--max-width", 3, status=3))
        found, expected = rectblanket.solve(MASK, max_error=9), self.json("solve", path, "--max-error", 9)
        self.assertEqual((found.k, found.error, found.search), (expected["k"], expected["error"], expected["search"]))
        self.assertIn("keep_out forbids", rectblanket.solve(MASK, 2, cover=True, keep_out=MASK).note)

    def test_rounds_are_the_trace(self):
        self.rbp("solve", self.saved("m", MASK), "-k", 4, "--start", "none", "--trace", "t.csv")
        rows = list(csv.DictReader((self.folder / "t.csv").read_text().splitlines()))
        rounds = rectblanket.solve(MASK, 4, start="none", master_optimum=True).rounds
        self.assertEqual(list(rounds), list(rows[0]))
        for name in (name for name in rounds if "seconds" not in name):
            np.testing.assert_allclose(rounds[name], [float(row[name] or "nan") for row in rows], 1e-5, 1e-5)
        self.assertTrue(np.isfinite(rounds["master_optimum"]).all())
        self.assertTrue(np.isnan(rectblanket.solve(MASK, 4, start="none").rounds["master_optimum"]).all())

    def test_every_option_of_a_method_or_rule_is_a_keyword(self):
        def options(command):
            return set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", self.rbp(command, "--help").out, re.M))
        wanted = options("solve") - options("export") - options("info") - options("tile") - {"no-stored-rules"}
        keywords = {name.replace("_", "-") for name in inspect.signature(rectblanket.solve).parameters}
        self.assertGreater(len(wanted), 25)
        self.assertEqual(wanted - keywords, {"pin", "rectangles"})  # pins and k


class Arrays(Case):
    def test_any_type_order_and_strides(self):
        wide = np.repeat(MASK, 2, axis=1)
        for array in [MASK.tolist(), np.asfortranarray(MASK), wide[:, ::2], MASK[::-1].copy()[::-1], 256 * MASK,
                      -MASK.astype("int8"), MASK.astype(">u2"), 1e-300 * MASK, 1j * MASK, MASK.astype("float16"),
                      np.where(MASK, 0.2, np.nan), MASK.astype(object), np.ma.array(np.ones(MASK.shape), mask=~MASK),
                      Image.fromarray(MASK), np.asmatrix(MASK), (7 * MASK).astype("uint8").view(bool)]:
            np.testing.assert_array_equal(rectblanket.tile(array).labels() > 0, MASK)
        self.assertEqual(rectblanket.solve(np.broadcast_to(1, (5, 7)), 2).rectangles.tolist(), [[0, 0, 7, 5]])
        self.assertEqual(rectblanket.solve(np.zeros((5, 7)), 2).rectangles.shape, (0, 4))

    def test_bad_input(self):
        for kind, words, keywords in [
                (ValueError, r"\(2, 2, 3\)", dict(mask=np.arange(12).reshape(2, 2, 3))),
                (TypeError, "numbers", dict(mask=[["1"]])),
                (TypeError, "numbers", dict(mask=None)), (ValueError, "one pixel", dict(mask=np.ones((0, 3)))),
                (ValueError, "8192", dict(mask=np.ones((1, 9000)))), (ValueError, "K is missing", dict(k=None)),
                (ValueError, "1 to 1000", dict(k=2.5)), (ValueError, "1 to 1000", dict(k=2**70)),
                (TypeError, "k must", dict(k=[2])), (TypeError, "widht", dict(max_widht=3)),
                (ValueError, "^time_limit must", dict(time_limit=np.nan)), (ValueError, "no option tau", dict(tau=1)),
                (ValueError, "“--my-own”", dict(method="--my-own")),
                (ValueError, "cannot obey", dict(method="sf", inside=True)), (ValueError, "null", dict(method="\0")),
                (ValueError, "min_width is greater", dict(min_width=5, max_width=4)),
                (ValueError, "keep_out is 22 × 27", dict(keep_out=MASK.T)),
                (ValueError, "boxes", dict(pins=(1, 1, 2, 2))),
                (ValueError, "whole", dict(pins=[(0.5, 0, 1, 1)])),
                (ValueError, "whole", dict(pins=[(2**32, 0, 1, 1)])),
                (ValueError, "outside", dict(pins=[(26, 0, 2, 1)])), (TypeError, "function", dict(progress=True)),
                (ValueError, "Divide", dict(mask=255 * MASK, soft=True))]:
            with self.subTest(words), self.assertRaisesRegex(kind, words):
                rectblanket.solve(**dict(mask=MASK, k=2) | keywords)


class Shapes(Case):
    LOGITS = np.where(MASK, 1, -1) * (0.3 + X / 7)
    LABELS = MASK * (1 + X // 9)

    def setUp(self):
        super().setUp()
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__)
        warnings.simplefilter("error", rectblanket.MaskWarning)

    def check(self, array, expected=MASK, **keywords):
        np.testing.assert_array_equal(rectblanket.tile(array, **keywords).labels() > 0, expected)

    def test_suspect_arrays_warn_and_are_solved_as_before(self):
        probabilities, frame = 1 / (1 + np.exp(-self.LOGITS)), 100 + 3000 * MASK + X
        large = np.tile(frame, (2, 2))
        large[0, 0] = 0
        for words, array in [
                ("logits.*threshold=0[.] ", self.LOGITS), ("logits", self.LOGITS - 99), ("logits", self.LOGITS.round()),
                ("probabilities.*threshold=0.5", probabilities), ("probabilities", probabilities.astype("float16")),
                ("probabilities", np.clip(self.LOGITS / 4, 0, 1)), ("-1 and 1.*threshold=0", 2 * MASK - 1),
                ("-1 and 1", 2.0 * MASK - 1), ("1 to 4.*label=N", self.LABELS + 1), ("threshold=N", frame),
                ("threshold=N", large), ("points", np.argwhere(MASK)), ("points", np.nonzero(MASK)),
                ("points", np.argwhere(MASK) + 0.5), ("points", [(0, 0), (40, 0), (40, 30), (0, 30)])]:
            with self.subTest(words), self.assertWarnsRegex(rectblanket.MaskWarning, words):
                self.check(array, np.asarray(array) != 0)

    def test_a_warning_points_at_the_caller(self):
        proof = rectblanket.solve(self.LOGITS != 0, 1, proof=True).proof
        for call in [lambda: rectblanket.solve(self.LOGITS, 1), lambda: rectblanket.tile(self.LOGITS),
                     lambda: rectblanket.verify(proof, self.LOGITS),
                     lambda: rectblanket.solve(MASK, 1, ignore=self.LOGITS)]:
            with self.assertWarns(rectblanket.MaskWarning) as caught:
                call()
            self.assertEqual((caught.filename, caught.lineno), (__file__, call.__code__.co_firstlineno))

    def test_clean_masks_do_not_warn(self):
        for array in [MASK, 1 * MASK, 1.0 * MASK, 255 * MASK, 0.25 * MASK, self.LABELS, 1.0 * self.LABELS, 0 * MASK,
                      np.where(Y == 0, -1, self.LABELS), np.where(Y == 0, -1, MASK), np.ones((3, 3)),
                      self.LABELS[:, 8:10], 255 * MASK[:, 3:6], np.array([[0, 255], [255, 0], [255, 255]]),
                      np.array([[1, 2], [0, 2], [3, 3]])]:
            self.check(array, array != 0)
        self.check(np.where(MASK, self.LABELS, np.nan))
        rectblanket.solve(X / 26, 1, soft=True)

    def test_threshold_and_label(self):
        self.check(self.LOGITS, threshold=0)
        self.check(self.LABELS, self.LABELS > 2, threshold=np.float32(2))
        self.check(self.LABELS, self.LABELS == 2, label=np.uint8(2))
        self.check(self.LABELS, ~MASK, label=0)
        self.check((0.1 * MASK).astype("float32"), label=0.1)
        for labels in [[2, 3, 4], {2, 3, 4}, range(2, 9), np.arange(2, 5)]:
            self.check(self.LABELS + 1, label=labels)
        for keywords in [dict(threshold=-1), dict(label=0)]:
            self.check(np.ma.array(0 * X, mask=~MASK), **keywords)
            self.check(np.where(MASK, 0, np.nan), **keywords)
        result = rectblanket.solve(self.LOGITS, 3, threshold=0, proof=True)
        self.assertEqual(result.error, rectblanket.solve(MASK, 3).error)
        self.assertEqual(rectblanket.verify(result.proof, MASK + 4, label=5).error, result.error)
        self.assertWarnsRegex(rectblanket.MaskWarning, "no pixel", rectblanket.tile, self.LABELS, label=9)
        for kind, words, keywords in [
                (ValueError, "only one", dict(threshold=0, label=1)), (ValueError, "NaN", dict(threshold=np.nan)),
                (ValueError, "only one", dict(threshold=0, soft=True)), (TypeError, "number", dict(threshold="1")),
                (TypeError, "number", dict(label="cat")), (TypeError, "number", dict(label=[]))]:
            self.assertRaisesRegex(kind, words, rectblanket.solve, MASK, 2, **keywords)

    def test_extra_axes(self):
        grey = Image.fromarray(MASK)
        for array in [MASK[None], MASK[None, None], MASK[..., None], MASK[None, ..., None], np.stack([MASK] * 3),
                      grey.convert("RGB"), grey.convert("RGBA"), np.dstack([np.where(MASK, 1, np.nan)] * 3),
                      np.ma.array(np.ones((1, *MASK.shape)), mask=~MASK[None])]:
            self.check(array)
        self.check(MASK[None, 9:10], MASK[9:10])
        for array in [np.dstack([MASK, MASK, ~MASK]), np.dstack([MASK | True] * 3 + [MASK]), np.stack([MASK, ~MASK])]:
            self.assertRaisesRegex(ValueError, "choose one", rectblanket.tile, array)

    def test_a_whole_float_is_a_whole_number(self):
        self.assertEqual([rectblanket.solve(MASK, k).k for k in (3.0, np.float32(3))], [3, 3])
        self.assertRaisesRegex(ValueError, "1 to 1000", rectblanket.solve, MASK, 3.5)


class Results(Case):
    def test_labels_gap_and_pickles(self):
        result = pickle.loads(pickle.dumps(rectblanket.solve(MASK, 5)))
        labels = result.labels()
        self.assertEqual(((labels > 0) != MASK).sum(), result.error)
        self.assertEqual([labels[y, x] for x, y, _, _ in result.rectangles], [1, 2, 3, 4, 5])
        self.assertEqual((result.gap, rectblanket.solve(MASK, 5, method="sf").gap), (0, None))
        self.assertEqual(rectblanket.solve(MASK, 5, warm_start=result).rounds["best_error"][0], result.error)

    def test_a_pickle_of_version_1(self):
        old = pickle.loads((ROOT / "tests/data/saved/result-v1.pickle").read_bytes())
        new = rectblanket.solve(MASK, 3, max_width=12, proof=True)
        self.assertEqual(vars(old).keys(), vars(new).keys())
        self.assertEqual((old.error, old.rules, old.gap), (new.error, new.rules, 0))
        self.assertEqual(((old.labels() > 0) != MASK).sum(), rectblanket.verify(old.proof, MASK).error)

    def test_its_picture_shows_shape_and_blanket(self):
        result = rectblanket.solve([[1, 1, 0, 1]], 1, inside=True)
        drawing = self.write("r.svg", result._repr_svg_())
        subprocess.run(["rsvg-convert", drawing, "-o", self.folder / "r.png"], check=True)
        picture = Image.open(self.folder / "r.png").convert("RGB")
        covered, background, uncovered = (picture.getpixel((x, 45)) for x in (45, 225, 315))
        np.testing.assert_allclose([background, uncovered], [(255, 255, 255), (0x9a, 0xa0, 0xa6)], atol=2)
        self.assertGreater(covered[2], covered[0] + 50)


class Proofs(Case):
    def test_they_pass_between_python_and_the_command_line(self):
        path, zone = self.folder / "p.rbpproof", (X == 9) & (Y == 9)
        result = rectblanket.solve(MASK / 1.25, 4, soft=True, keep_out=zone, pins=[(14, 12, 3, 4)], proof=path)
        self.assertEqual(path.read_bytes(), pickle.loads(pickle.dumps(result)).proof)
        self.assertIn(f"optimal: none has an error below {result.error}", self.rbp("verify", path).out)
        self.rbp("solve", path, "-k", 4, "-o", "again.rbpproof")
        for proof in (result.proof, path, str(self.folder / "again.rbpproof")):
            proved = rectblanket.verify(proof, MASK / 1.25, soft=True)
            self.assertEqual((proved.status, proved.k, proved.error, proved.rules),
                             ("optimal", 4, result.error, result.rules))
        self.assertEqual(rectblanket.verify(path)._repr_svg_(), result._repr_svg_())
        infeasible = rectblanket.solve(MASK, 2, inside=True, cover=True, proof=True)
        self.assertEqual(rectblanket.verify(infeasible.proof).status, "infeasible")

    def test_refusals(self):
        proof = rectblanket.solve(MASK, 3, proof=True).proof
        for words, *arguments in [("cut short", proof[:-9]), ("cut short", b""), ("another mask", proof, MASK[::-1]),
                                  ("below the claim", proof.replace(b'"k": 3', b'"k": 4'))]:
            self.assertRaisesRegex(rectblanket.ProofError, words, rectblanket.verify, *arguments)
        self.assertRaisesRegex(TypeError, "proof=True", rectblanket.verify, rectblanket.solve(MASK, 3).proof)
        self.assertRaises(FileNotFoundError, rectblanket.solve, **ENDLESS, proof=self.folder / "none/p.rbpproof")
        self.assertRaisesRegex(ValueError, "proves no bound", rectblanket.solve, MASK, 3, method="sf", proof=True)


class Waiting(Case):
    def test_progress_cancels_or_raises(self):
        self.assertEqual(rectblanket.solve(**ENDLESS, progress=lambda now: now.rounds > 0).status, "cancelled")
        with self.assertRaises(ZeroDivisionError):
            rectblanket.solve(**ENDLESS, progress=lambda now: 1 / 0)

    def test_other_threads_run_and_ctrl_c_interrupts(self):
        """The timer could never fire while the solve held the GIL."""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        with self.assertRaises(KeyboardInterrupt):
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
            rectblanket.solve(**ENDLESS)


class BusyThreads(Case):
    PRELUDE = """
import os, signal, sys, threading, numpy as np, rectblanket
sys.setswitchinterval(1e-4)
disc = np.hypot(*np.mgrid[-75:75, -75:75]) < 70
"""

    def script(self, text):
        result = subprocess.run([sys.executable, "-W", "ignore", "-c", self.PRELUDE + text], capture_output=True,
                                text=True, env=dict(os.environ, PYTHONPATH=str(SITE)))
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_the_interpreter_exits_under_them(self):
        """The exit is slow enough for each daemon thread to be ended inside its callback."""
        self.script("""
import time
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)
sys.modules["slow"], begun = Slow(), [threading.Event() for _ in range(32)]
for event in begun:
    threading.Thread(target=rectblanket.solve, args=(disc[::3, ::3], 40), daemon=True,
                     kwargs=dict(method="bp-classic", time_limit=0, progress=lambda now, e=event: e.set())).start()
for event in begun:
    event.wait()
""")

    def test_a_child_of_fork_can_solve(self):
        self.script("""
def solve_for_ever():
    while True:
        rectblanket.solve(disc[::25, ::25], 2, method="fast")
for _ in range(4):
    threading.Thread(target=solve_for_ever, daemon=True).start()
for _ in range(300):
    if (child := os.fork()) == 0:
        signal.alarm(60)
        os._exit(rectblanket.solve([[1, 0, 1]], 2).error)
    assert os.waitpid(child, 0)[1] == 0
""")

    def test_a_solve_imports_nothing(self):
        """A child would wait for ever for a module that another thread was importing at the fork."""
        self.script("""
before = set(sys.modules)
mask = disc[::9, ::9]
result = rectblanket.solve(mask * 0.9, 2, threshold=0.5, keep_out=~mask, size=(4, 4), proof=True, master_optimum=True)
rectblanket.verify(result.proof), rectblanket.tile(mask * 3, label=3), rectblanket.tile(mask * 200 + 9)
result.labels(), result._repr_svg_()
assert set(sys.modules) == before, set(sys.modules) - before
""")

    def test_fork_does_not_wait_for_a_run_to_end(self):
        self.script("""
begun = threading.Event()
threading.Thread(target=rectblanket.solve, args=(disc, 40), daemon=True,
                 kwargs=dict(method="bp-classic", time_limit=0, progress=lambda now: begun.set())).start()
begun.wait()
signal.alarm(60)
if (child := os.fork()) == 0:
    os._exit(rectblanket.tile(disc).error)
assert os.waitpid(child, 0)[1] == 0
""")


class Manual(Case):
    def test_its_version(self):
        self.assertEqual(rectblanket.__version__, VERSION)
        self.assertTrue((SITE / f"rectblanket-{VERSION}.dist-info").is_dir())

    def test_it_needs_nothing_that_reads_or_draws(self):
        libraries = subprocess.check_output(["ldd", rectblanket._native.__file__], text=True)
        self.assertIn("libglpk", libraries)
        self.assertNotRegex(libraries, "cairo|pango|gtk|png|blas")
        self.assertTrue((SITE / "rectblanket/py.typed").exists())

    def test_its_examples_run_and_print_what_it_says(self):
        """The Python blocks of a page are one script. Dask's starts a cluster of two workers."""
        (self.folder / "masks").symlink_to(EXAMPLES)
        for page in ("README.md", "docs/library.md", "docs/clusters.md"):
            script = "".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.S))
            result = subprocess.run([sys.executable, self.write("example.py", script)], cwd=self.folder, text=True,
                                    capture_output=True, env=dict(os.environ, PYTHONPATH=str(SITE)))
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertIn("# → ", script)
            self.assertEqual(result.stdout.splitlines(), re.findall(r"# → (.*)", script), page)


if __name__ == "__main__":
    main()
