"""The commands' contract: output, exit status, and files."""
import csv
import io
import json
import os
import pty
import resource
import shutil
import signal
import statistics
import subprocess
import time
import xml.dom.minidom

import numpy as np
from PIL import Image

from common import EXAMPLES, IS_SANITIZED, RBP, ROOT, Case, main

DANCER = EXAMPLES / "dancer.png"
BRANCHING = "1,0,1,1,1\n1,1,0,1,0\n1,0,0,1,1\n1,0,1,0,0\n1,1,1,1,0\n"
AWKWARD = '=a<b>&c_d,"e"%.csv'
SLOW = [EXAMPLES / "hide.png", "-k", 20, "--method", "bp-classic"]


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


class Solve(Case):
    def test_json_is_true_of_the_mask(self):
        result = self.json("solve", DANCER, "-k", 5)
        mask = np.array(Image.open(DANCER).convert("L")) > 127
        cover = np.zeros(mask.shape, int)
        for r in result["rectangles"]:
            cover[r["y"]:r["y"] + r["height"], r["x"]:r["x"] + r["width"]] += 1
        error = int((mask != cover).sum())
        expected = dict(format="rbp-result", version=1, width=100, height=124, shape_pixels=int(mask.sum()), k=5,
                        method="bp", status="optimal", error=error, lower_bound=error,
                        uncovered=int((mask > cover).sum()), overflow=int((mask < cover).sum()))
        self.assertEqual({key: result[key] for key in expected}, expected)
        self.assertEqual(cover.max(), 1)
        self.assertLessEqual({"nodes", "rounds", "columns"}, set(result["stats"]))
        self.assertIn(f"Error {error} · Optimal\n", self.rbp("solve", DANCER, "-k", 5).out)
        listed = rows(self.rbp("solve", DANCER, "-k", 5, "--format", "csv").out)
        self.assertEqual([{key: int(value) for key, value in row.items()} for row in listed], result["rectangles"])

    def test_drawn_shapes_reach_their_known_optima(self):
        for row in rows((ROOT / "tests/data/drawn/optima.csv").read_text()):
            if row["k"] == "5":
                result = self.json("solve", ROOT / "tests/data/drawn" / row["file"], "-k", 5, "--time-limit", 0)
                self.assertEqual((result["status"], result["error"]), ("optimal", int(row["upper"])), row["file"])

    def test_info_gives_the_k_for_no_error(self):
        mask = self.write("m.csv", BRANCHING)
        k = self.json("info", mask)["tiling_rectangles"]
        self.assertIn(f"Rectangles for an exact tiling: {k}\n", self.rbp("info", mask).out)
        self.assertEqual(self.json("solve", mask, "-k", k)["error"], 0)
        self.assertGreater(self.json("solve", mask, "-k", k - 1)["error"], 0)

    def test_statuses(self):
        self.assertEqual(self.json("solve", *SLOW, "--time-limit", 0.2)["status"], "time-limit")
        self.assertEqual(self.json("solve", DANCER, "-k", 9, "--gap", 30)["status"], "feasible")
        heuristic = self.json("solve", DANCER, "-k", 9, "--method", "sf")
        self.assertEqual((heuristic["status"], heuristic["lower_bound"]), ("feasible", None))

    def test_progress_on_a_terminal_and_ctrl_c(self):
        terminal, child_side = pty.openpty()
        process = subprocess.Popen([RBP, "solve", *map(str, SLOW), "--format", "json"], stdout=subprocess.PIPE,
                                   stderr=child_side)
        os.close(child_side)  # so that reading fails if the process ends without showing progress
        shown = b""
        while b"round" not in shown:
            shown += os.read(terminal, 200)
        process.send_signal(signal.SIGINT)
        self.assertEqual(json.loads(process.communicate()[0])["status"], "cancelled")
        self.assertEqual(process.returncode, 0)

    def test_trace_has_a_row_for_each_round(self):
        result = self.json("solve", self.write("m.csv", BRANCHING), "-k", 2, "--trace", "t.csv")
        trace = rows((self.folder / "t.csv").read_text())
        self.assertEqual([int(row["round"]) for row in trace], list(range(1, result["stats"]["rounds"] + 1)))
        self.assertEqual(len({row["node"] for row in trace}), result["stats"]["nodes"])
        self.assertEqual((trace[-1]["lower_bound"], trace[-1]["best_error"]), ("7", "7"))
        for name in "seconds objective columns lp_seconds pricing_seconds".split():
            self.assertGreaterEqual(float(trace[-1][name]), 0)

    def test_trace_ends_with_the_masters_optimum(self):
        teapot = ROOT / "data/examples/teapot.png"
        self.json("solve", teapot, "-k", 10, "--start", "none", "--trace", "t.csv")
        self.json("solve", teapot, "-k", 10, "--start", "none", "-o", "r.rbprun")
        self.json("export", "r.rbprun", "--trace", "saved.csv")
        for name in ("t.csv", "saved.csv"):
            trace = rows((self.folder / name).read_text())
            self.assertEqual(list(trace[0])[-2:], ["overlap", "master_optimum"])
            optima = [round(float(row["master_optimum"]), 4) for row in trace]
            self.assertEqual(optima, sorted(optima, reverse=True))
            self.assertEqual([optima[index] for index in (1, 3, 4, -1)], [3536, 2512, 1792, 1051])
        self.json("solve", teapot, "-k", 3, "--method", "sf", "--trace", "t.csv")
        self.assertEqual({row["master_optimum"] for row in rows((self.folder / "t.csv").read_text())}, {""})

    def test_bad_usage(self):
        for k in ["0", "1001", "ten", "2.5", "", "-3", "99999999999999999999"]:
            self.refuses(2, "K must be a whole number from 1 to 1000", "solve", DANCER, "-k", k)
        for words, *arguments in [
                ("--time-limit must be", "--time-limit", "-1"), ("--gap must be", "--gap", "nan"),
                ("no method “best”", "--method", "best"), ("--format must be", "--format", "xml"),
                ("--master must be barrier or simplex", "--master", "dual"), ("--nonsense", "--nonsense"),
                ("sf has no option --tau", "--method", "sf", "--tau", "0.5"),
                ("--rho must be", "--method", "sf", "--rho", "1"), ("only with --master simplex", "--smoothing", "0"),
                ("must end in", "-o", "x.docx"), ("one file too many", "other.png"), ("no layer", "--layers", "x"),
                ("would overwrite the input", "-o", DANCER)]:
            self.refuses(2, words, "solve", DANCER, "-k", 3, *arguments)
        self.refuses(2, "K is missing", "solve", DANCER)
        self.refuses(2, "no command", "resolve")
        self.refuses(2, "rising ranges", "sweep", DANCER, "-k", "9-3")

    def test_help_has_examples(self):
        for command in "solve compare sweep table export info convert".split():
            self.assertIn(f"Examples:\n  rbp {command} ", self.rbp(command, "--help").out)
        self.assertRegex(self.rbp("--version").out, r"^rbp \d+\.\d+")

    def test_short_of_memory_it_says_so_and_answers(self):
        if IS_SANITIZED:
            self.skipTest("the sanitizers need a vast address space")
        y, x = np.ogrid[:4096, :4096]
        Image.fromarray(np.hypot(x - 2048, y - 2048) < 2000).save(self.folder / "disc.png")
        result = self.rbp("solve", "disc.png", "-k", 5, "--min-width", 2, "--threads", 1, "--format", "json",
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)))
        self.assertIn("not enough memory", result.err)
        self.assertEqual(len(json.loads(result.out)["rectangles"]), 5)

    def test_under_any_limit_on_memory_it_answers_or_says_why(self):
        if IS_SANITIZED:
            self.skipTest("the sanitizers need a vast address space")
        optimum = self.json("solve", DANCER, "-k", 3)["error"]
        for kibibytes in [*range(20000, 70000, 2000), 150000, 200000]:
            def limit():
                resource.setrlimit(resource.RLIMIT_AS, (kibibytes << 10, kibibytes << 10))
            version, solve = (subprocess.run([RBP, *arguments], capture_output=True, text=True, timeout=60,
                                             preexec_fn=limit)
                              for arguments in (["--version"], ["solve", DANCER, "-k", "3", "--format", "json"]))
            with self.subTest(kibibytes):
                if kibibytes >= 150000:
                    self.assertEqual((version.returncode, json.loads(solve.stdout)["error"]), (0, optimum))
                elif version.returncode == 0 and '"optimal"' not in solve.stdout:  # else its libraries did not fit
                    self.assertIn(solve.returncode, (0, 1))
                    self.assertIn("memory", solve.stderr)


class Studies(Case):
    def test_compare_carries_on_past_a_bad_file(self):
        result = self.rbp("compare", DANCER, "missing.png", self.write("b.csv", BRANCHING), "-k", "2,3", "--methods",
                          "bp,sf:rho=2", "--format", "csv", status=1)
        self.assertIn("missing.png: there is no such file", result.err)
        self.assertEqual([(row["k"], row["method"]) for row in rows(result.out)],
                         2 * [("2", "bp"), ("2", "sf:rho=2"), ("3", "bp"), ("3", "sf:rho=2")])

    def test_the_table_of_deviations(self):
        files = [DANCER, EXAMPLES / "gem.png", self.write("exact.csv", "1,1,0\n0,1,1\n")]
        collected = self.rbp("compare", *files, "-k", 2, "--methods", "bp,fast", "--format", "csv").out
        errors = [int(row["error"]) for row in rows(collected)]
        deviations = [100 * (errors[i + 1] - errors[i]) / errors[i] for i in (0, 2)]
        table = rows(self.rbp("table", "-", "--format", "csv", input=2 * collected.encode()).out)
        expected = [*deviations, None, statistics.mean(deviations), statistics.stdev(deviations)]
        self.assertEqual([row["fast (%)"] for row in table],
                         [f"({errors[5]})" if value is None else f"{value:.1f}" for value in expected])
        self.assertEqual(table[0]["best"], f"{errors[0]}*")
        text = self.rbp("compare", *files, "-k", 2, "--methods", "bp,fast").out
        self.assertIn(self.rbp("table", self.write("rows.csv", collected)).out, text)
        self.refuses(1, "line 8 has 2 fields", "table", self.write("cut.csv", collected + "a,3\n"))
        self.refuses(1, "line 2 has no valid method", "table", self.write("sum.csv", collected.replace(",bp,", ",,")))

    def test_sweep(self):
        swept = self.json("sweep", DANCER, "-k", "1-6")
        self.assertEqual([run["error"] for run in swept],
                         [self.json("solve", DANCER, "-k", k)["error"] for k in range(1, 7)])
        share = 100 * swept[3]["error"] / swept[3]["shape_pixels"] + 0.01
        self.assertIn("K = 4, with error", self.rbp("sweep", DANCER, "-k", "1-50", "--max-error", share).out)

    def test_a_heuristic_never_gets_worse_in_a_sweep(self):
        task = [EXAMPLES / "teapot.png", "--method", "sf"]
        alone = [self.json("solve", *task, "-k", k)["error"] for k in (10, 12)]
        self.assertGreater(alone[1], alone[0])
        self.assertEqual([run["error"] for run in self.json("sweep", *task, "-k", "12,10")], [alone[0]] * 2)

    def test_the_full_lp_is_convex_in_k(self):
        for method in ["bp", "bp-classic"]:
            swept = rows(self.rbp("sweep", EXAMPLES / "gem.png", "--max-size", 24, "-k", "1-9", "--full-lp", "--method",
                                  method, "--format", "csv").out)
            values = np.array([float(row["lp_bound"]) for row in swept])
            self.assertGreater(np.diff(values, 2).min(), -0.02, values)
            self.assertTrue(all(value <= int(row["error"]) for value, row in zip(values, swept)))

    def test_the_full_lp_is_reported_only_once_it_is_solved(self):
        solve = ["solve", self.write("m.csv", BRANCHING), "-k", 2, "--full-lp"]
        value = self.json(*solve, "-o", "r.rbprun")["lp_bound"]
        self.assertAlmostEqual(value, self.json(*solve, "--method", "bp-classic")["lp_bound"], delta=0.01)
        self.assertEqual(self.json("export", "r.rbprun")["lp_bound"], value)
        self.assertEqual(float(rows(self.rbp(*solve, "--format", "csv").out)[0]["lp_bound"]), value)
        self.assertRegex(self.rbp(*solve).out, rf"LP bound ({value:.2f}|{value - 0.001:.2f}|{value + 0.001:.2f})")
        stopped = ["solve", *SLOW, "--full-lp", "--time-limit", 0.1]
        self.assertIsNone(self.json(*stopped)["lp_bound"])
        self.assertIn("LP not solved", self.rbp(*stopped).out)


class Exports(Case):
    def test_every_figure_renders_alike_in_every_format(self):
        source = self.write(AWKWARD, BRANCHING)
        commands = [["solve", source, "-k", 2, "--figure", figure] for figure in ["canvas", "charts", "tree"]]
        commands += [["solve", DANCER, "-k", 4, "--round", 4, "--layers", "prices,added"],
                     ["compare", source, "-k", 2, "--methods", "bp,sf"], ["sweep", source, "-k", "1-5"]]
        for command in commands:
            self.rbp(*command, "-o", "f.png", "-o", "f.svg", "-o", "f.pdf")
            xml.dom.minidom.parse(str(self.folder / "f.svg"))
            subprocess.run("rsvg-convert f.svg -o svg.png && pdftoppm -png -singlefile f.pdf pdf", shell=True,
                           check=True, cwd=self.folder)
            png, *others = [np.array(Image.open(self.folder / name).convert("L").resize((40, 40), Image.BOX), float)
                            for name in ["f.png", "svg.png", "pdf.png"]]
            self.assertGreater(png.std(), 3, command)
            for other in others:
                self.assertLess(abs(png - other).mean(), 2.5, command)

    def test_gif_has_a_frame_for_each_round(self):
        result = self.json("solve", DANCER, "-k", 3, "-o", "run.gif")
        self.assertEqual(Image.open(self.folder / "run.gif").n_frames, result["stats"]["rounds"])

    def test_names_stay_text(self):
        self.write(AWKWARD, BRANCHING)
        self.rbp("compare", AWKWARD, "-k", 2, "--methods", "sf", "-o", "t.csv", "-o", "t.tex")
        self.assertEqual(rows((self.folder / "t.csv").read_text())[0]["file"], "'" + AWKWARD)
        escaped = r'=a\textless{}b\textgreater{}\&c\_d,"e"\%.csv'
        self.assertIn(escaped, (self.folder / "t.tex").read_text())
        self.assertIn(escaped, self.rbp("table", "t.csv", "--format", "latex").out)
        self.assertEqual(self.json("compare", AWKWARD, "-k", 2, "--methods", "sf")[0]["file"], AWKWARD)
        self.rbp("solve", self.write("two\n\\lines.csv", BRANCHING), "-k", 2, "-o", "b.tex")
        self.assertTrue((self.folder / "b.tex").read_text().split("\n")[1].startswith(r"\begin{tikzpicture}"))

    def test_a_failed_write_leaves_the_old_file(self):
        old = self.write("old.svg", "precious")
        result = self.rbp("solve", DANCER, "-k", 3, "-o", old, status=1,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertIn("old.svg: it could not be written (File too large)", result.err)
        self.assertIn("Optimal", result.out)
        self.assertEqual((old.read_text(), os.listdir(self.folder)), ("precious", ["old.svg"]))
        self.assertIn("No such file", self.rbp("solve", DANCER, "-k", 3, "-o", "no/folder.png", status=1).err)
        with open("/dev/full", "w") as full:
            self.refuses(1, "No space left", "solve", DANCER, "-k", 3, stdout=full)

    def test_writing_keeps_links_and_permissions(self):
        self.write("real.json", "").chmod(0o640)
        (self.folder / "link.json").symlink_to("real.json")
        self.rbp("solve", DANCER, "-k", 1, "-o", "link.json")
        self.assertEqual(json.loads((self.folder / "real.json").read_text())["k"], 1)
        self.assertEqual((self.folder / "real.json").stat().st_mode & 0o777, 0o640)


class SavedRuns(Case):
    def test_files_of_every_format_version_open(self):
        saved = ROOT / "tests/data/saved"
        for path in sorted(saved.glob("*.rbprun")):
            expected = json.loads(path.with_suffix(".json").read_text())
            opened = self.json("export", path, "--trace", "t.csv", "-o", "p.png", "--round", 2, "--layers", "prices")
            opened["source"].pop("pixel_size", None)  # which is newer than the samples
            self.assertEqual({key: opened[key] for key in expected}, expected)
            self.assertEqual(len(rows((self.folder / "t.csv").read_text())), expected["stats"]["rounds"])
        for path in sorted(saved.glob("mask-*")):
            self.assertEqual(self.json("info", path)["shape_pixels"], 11, path)

    def test_a_run_may_be_named_like_another_format(self):
        solved = self.json("solve", self.write("rbp-proof", BRANCHING), "-k", 2, "-o", "r.rbprun")
        self.assertEqual(self.json("export", "r.rbprun")["rectangles"], solved["rectangles"])

    def test_contents_are_checked(self):
        self.rbp("solve", self.write("m.csv", BRANCHING), "-k", 2, "-o", "r.rbprun")
        header, *rest = (self.folder / "r.rbprun").read_text().splitlines()
        for words, change in [("format version 5", dict(version=5)), ("“error”", dict(error=1)),
                              ("“best”", dict(best=[0, 0, 3, 3, 1, 1, 4, 4])), ("“best”", dict(best=[0, 0, 9, 9])),
                              ("“mask”", dict(width=6)), ("limit is 8192", dict(width=10**6)),
                              ("truncated", dict(rounds=10**9)), ("“status”", dict(lower_bound=3))]:
            text = "\n".join([json.dumps({**json.loads(header), **change}), *rest, ""])
            self.refuses(1, words, "export", self.write("bad.rbprun", text))
        self.refuses(1, "no JSON object", "info", self.write("deep", header + "\n{" + "[" * 10**6 + "\n"))
        self.refuses(1, "not a saved run", "export", DANCER)


class ManyMasks(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(EXAMPLES, self.folder / "masks")

    def start_recipe(self):
        manual = (ROOT / "docs/clusters.md").read_text()
        recipe = manual.split("## GNU parallel")[1].split("```sh\n")[1].split("```")[0]
        env = dict(os.environ, HOME=str(self.folder), PATH=f"{os.path.dirname(RBP)}:{os.environ['PATH']}")
        run = subprocess.Popen(["sh", "-ec", recipe], cwd=self.folder, env=env, start_new_session=True, text=True,
                               stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(run.wait)
        # A job that starts just as the interrupt arrives outlives parallel.
        self.addCleanup(subprocess.run, ["pkill", "-KILL", "--session", str(run.pid)])
        return run

    def assert_completes(self, run):
        table, errors = run.communicate()
        self.assertEqual(run.returncode, 0, errors)
        collected = [row for path in self.folder.glob("rows/*.csv") for row in rows(path.read_text())]
        self.assertEqual(len(collected), 8 * 2 * 3)
        self.assertNotIn("cancelled", {row["status"] for row in collected})
        self.assertEqual(table.count("*"), 8 * 2)

    def test_the_parallel_recipe_resumes(self):
        first = self.start_recipe()
        while not list(self.folder.glob("rows/*.csv")) and first.poll() is None:
            time.sleep(0.01)
        subprocess.run(["pkill", "-INT", "--session", str(first.pid)])
        first.communicate()
        self.assert_completes(self.start_recipe())

    def test_the_parallel_recipe_runs_beside_jobs_of_an_earlier_run(self):
        for run in [self.start_recipe(), self.start_recipe()]:
            self.assert_completes(run)


if __name__ == "__main__":
    main()
