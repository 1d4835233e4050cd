"""Whole studies: folders, jobs, going on after a stop, fair tables, and the files for print."""
import csv
import io
import json
import os
import pty
import re
import shutil
import signal
import statistics
import subprocess
import time
import unittest
import xml.dom.minidom

from common import EXAMPLES, RBP, ROOT, Case, main

SAVED = ROOT / "tests/data/saved"
SMALL = ["--max-size", 24]
ENDLESS = "bp-classic:columns=1:smoothing=0"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def without_times(table):
    return [{name: value for name, value in row.items() if "seconds" not in name} for row in table]


class WithFolder(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "masks/more").mkdir(parents=True)
        for example, name in [("dancer", "a-2"), ("teapot", "a-10"), ("gem", "more/b_1")]:
            shutil.copy(EXAMPLES / f"{example}.png", self.folder / f"masks/{name}.png")

    def rows(self, *arguments, **options):
        return rows(self.rbp(*arguments, "--format", "csv", **options).out)

    def text(self, name):
        return (self.folder / name).read_text()


class Folders(WithFolder):
    def test_other_files_are_counted_and_a_broken_mask_is_reported(self):
        self.write("masks/notes.txt", "Some masks.\n")
        self.write("masks/optima.csv", "file,k,error\na,3,70\nb,3,81\nc,5,12\n")
        self.write("masks/a-3.png", (EXAMPLES / "gem.png").read_bytes()[:60])
        self.write("masks/.hidden.png", "")
        self.write("masks/a-4.csv", "0,1\n1,1\n")
        (self.folder / "masks/more/loop").symlink_to("..")
        result = self.rbp("compare", "masks", "-k", 1, "--methods", "sf", "--format", "csv", status=1)
        self.assertEqual([row["file"] for row in rows(result.out)],
                         ["masks/a-2.png", "masks/a-4.csv", "masks/a-10.png", "masks/more/b_1.png"])
        self.assertIn("a-3.png: the PNG file is truncated", result.err)
        self.assertIn("2 files are no masks, and are passed over: notes.txt, optima.csv", result.err)

    def test_no_mask_in_a_folder_is_overwritten(self):
        self.refuses(2, "overwrite the input", "compare", "masks", "-k", 1, "-o", "masks/more/b_1.png")
        self.assertEqual((self.folder / "masks/more/b_1.png").read_bytes(), (EXAMPLES / "gem.png").read_bytes())
        (self.folder / "none").mkdir()
        self.refuses(1, "holds no masks", "compare", "none", "-k", 1)
        self.refuses(2, "at most 2 million cases", "compare", "masks", "-k", "1-1000", "--seeds", 1000)

    def test_jobs_give_the_same_rows(self):
        for command in [["compare", "--methods", "bp,sf,carve"], ["sweep", "--method", "carve"]]:
            one, three = (self.rows(*command, "masks", *SMALL, "-k", "2,3", "--jobs", jobs) for jobs in (1, 3))
            self.assertEqual(without_times(one), without_times(three))
            self.assertTrue(all(0 < float(row["cpu_seconds"]) < float(row["seconds"]) + 0.01 for row in three))

    def test_groups_and_seeds(self):
        study = ["compare", "masks", *SMALL, "-k", 6, "--methods", "bp,sf,csa", "--seed", 4, "--seeds", 2, "--jobs", 0]
        collected = self.rbp(*study, "--group-by", "prefix", "--format", "csv").out
        cases = rows(collected)
        self.assertEqual([(row["method"], row["seed"]) for row in cases[:4]],
                         [("bp", "4"), ("sf", "4"), ("csa", "4"), ("csa", "5")])
        self.assertEqual([row["group"] for row in cases[::4]], ["a", "a", "b"])
        seeds = [[100 * (int(row["error"]) / int(cases[i]["error"]) - 1) for row in cases[i + 2:i + 4]]
                 for i in (0, 4, 8)]
        table = {row["file"]: row for row in self.rows("table", self.write("rows.csv", collected))}
        means = list(map(statistics.mean, seeds))
        for name, column, value in [("masks/a-2.png", "csa (%)", means[0]), ("mean", "csa (%)", statistics.mean(means)),
                                    ("masks/a-10.png", "csa (spread)", statistics.stdev(seeds[1])),
                                    ("standard deviation of a", "csa (%)", statistics.stdev(means[:2]))]:
            self.assertAlmostEqual(float(table[name][column]), value, delta=0.051)
        self.assertIn("mean of masks/more", self.rbp("table", "rows.csv", "--group-by", "folder").out)

    def test_the_medians_are_those_of_the_trace(self):
        self.rbp("solve", "masks/a-2.png", "-k", 5, "--trace", "t.csv")
        exact, heuristic = self.rows("compare", "masks/a-2.png", "-k", 5, "--methods", "bp,sf")
        self.assertEqual(float(exact["median_added"]),
                         statistics.median(int(row["added"]) for row in rows(self.text("t.csv"))))
        self.assertTrue(0 < float(exact["median_lp_seconds"]) < float(exact["seconds"]))
        self.assertEqual(heuristic["median_added"], "")

    def test_a_terminal_shows_the_cases_done_and_the_time_left(self):
        terminal, other = pty.openpty()
        subprocess.run([RBP, "compare", "masks", "-k", "5", "--methods", f"sf,{ENDLESS}", "--time-limit", "0.3"],
                       cwd=self.folder, stdout=subprocess.DEVNULL, stderr=other, check=True)
        self.assertRegex(os.read(terminal, 4096).decode(), r"\d of 6 cases · about \d+ s left")
        os.close(terminal)
        os.close(other)


class GoingOn(WithFolder):
    def stop_after_three(self, how, output, journal):
        """The first job waits on a case that never ends, so the others end out of turn."""
        run = subprocess.Popen([RBP, "compare", "masks/a-2.png", "-k", "4,5", "--methods", f"{ENDLESS},sf,fast,bp",
                                "--time-limit", "0", "--jobs", "2", "-o", output], cwd=self.folder,
                               stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        path = self.folder / journal
        while run.poll() is None and (not path.exists() or path.read_text().count('"status"') < 3):
            time.sleep(0.02)
        self.refuses(1, "running already", "compare", "masks", "-k", 1, "-o", output)
        run.send_signal(how)
        run.wait()
        return json.loads(path.read_text())["cases"]

    def test_a_study_that_is_killed_or_stopped_goes_on(self):
        for how, output, journal in [(signal.SIGKILL, "s.json", "s.json"), (signal.SIGINT, "t.json", "t.json"),
                                     (signal.SIGKILL, "r.pdf", "r.pdf.unfinished.json")]:
            kept = self.stop_after_three(how, output, journal)
            self.assertEqual([case["method"] for case in kept], ["sf", "fast", "bp"])
            result = self.rbp("compare", "masks/a-2.png", "-k", "4,5", "--methods", "sf,fast,bp", "--time-limit", 0,
                              "-o", output, "--format", "csv")
            self.assertIn("it has 3 of the 6 cases already", result.err)
            self.assertEqual([float(row["seconds"]) for row in rows(result.out)[:3]],
                             [case["seconds"] for case in kept])
            self.assertEqual((self.folder / journal).exists(), journal == output)

    def test_earlier_cases_stay_and_other_problems_are_not_reused(self):
        study = ["compare", "masks", "--methods", "sf", "-o", "s.json"]
        self.rbp(*study, "-k", 2)
        self.assertNotIn("already", self.rbp(*study, "-k", 2, *SMALL).err)
        self.assertIn("it has 3 of the 6", self.rbp(*study, "-k", "2,3").err)
        self.assertEqual(len(json.loads(self.text("s.json"))["cases"]), 9)

    def test_rows_merge_into_a_study_that_goes_on(self):
        for i, method in enumerate(["sf", "fast"]):
            self.write(f"{i}.csv", self.rbp("compare", "masks", "-k", 2, "--methods", method, "--format", "csv").out)
        merged = self.rbp("table", "0.csv", "1.csv", "-o", "s.json").out
        self.assertEqual(self.rbp("table", "s.json").out, merged)
        study = ["compare", "masks", "-k", 2, "--methods", "sf,fast", "-o", "s.json"]
        self.assertIn("it has 6 of the 6", self.rbp(*study).err)
        self.assertEqual([len(case["rectangles"]) for case in self.json(*study)], 6 * [2])

    def test_a_damaged_study_is_left_as_it_is(self):
        study = ["compare", "masks/a-2.png", "-k", "2,3", "--methods", "sf", "-o", "s.json"]
        self.rbp(*study)
        good = json.loads(self.text("s.json"))
        self.write("s.json", json.dumps(good, indent=2, sort_keys=True))
        self.assertIn("it has 2 of the 2", self.rbp(*study).err)
        for words, change in [("format version 3", dict(version=3)),
                              ("case 1 do not give its error", dict(cases=[{**good["cases"][0], "error": 1}])),
                              ("no valid “k”", dict(cases=[{**good["cases"][0], "k": 0}])),
                              ("no valid “problem”", dict(masks=[{**good["masks"][0], "rules": {"inside": "yes"}}]))]:
            text = json.dumps({**good, **change})
            self.write("s.json", text)
            self.refuses(1, words, *study)
            self.assertEqual(self.text("s.json"), text)

    def test_files_of_every_format_version_open(self):
        expected = self.rbp("table", SAVED / "study-v1.json").out
        self.assertRegex(expected, r"mask-v1.csv +2 +\d+\* +0.0")
        for name in ["rows-v1.csv", "rows-v1-rules.csv", "rows-v1-problem.csv"]:
            self.assertEqual(self.rbp("table", SAVED / name).out, expected, name)
            self.assertEqual(self.rbp("table", SAVED / name, SAVED / "study-v1.json").out, expected, name)
        shutil.copy(SAVED / "study-v1.json", self.folder)
        again = self.rbp("compare", SAVED / "mask-v1.csv", "-k", "1,2", "--methods", "bp,sf", "-o", "study-v1.json")
        self.assertIn("it has 4 of the 4", again.err)


class Fairness(WithFolder):
    def collect(self, method, *options, mask="masks/a-2.png"):
        return self.rbp("compare", mask, "-k", 3, "--methods", method, *options, "--format", "csv").out

    def test_one_name_is_not_one_problem(self):
        small, large = self.collect("bp", *SMALL), self.collect("sf")
        older = [re.sub(r"^((?:[^,\n]*,){17}[^,\n]*).*$", r"\1", text, flags=re.M) for text in (small, large)]
        for texts in [(small, large), older, (older[0], large)]:
            result = self.rbp("table", self.write("rows.csv", "".join(texts)), "--format", "csv")
            self.assertEqual([row["sf (%)"] for row in rows(result.out)], ["", f"({rows(large)[0]['error']})", "", ""])
            self.assertIn("on 2 different problems, which are kept apart (shape_pixels=", result.err)

    def test_equal_counts_are_not_one_problem(self):
        texts = [self.collect(method, mask=self.write("m.csv", mask))
                 for method, mask in [("bp", "1,0,1,0,1,0,1\n"), ("sf", "1,1,0,0,1,0,1\n")]]
        self.assertIn("kept apart (problem=", self.rbp("table", self.write("rows.csv", "".join(texts))).err)

    def test_one_problem_may_have_several_names(self):
        together = self.rows("table", self.write("rows.csv", self.collect("bp,sf")))
        self.write("rows.csv", self.collect("bp") + self.collect("sf", mask=self.folder / "masks/a-2.png"))
        self.assertEqual(self.rows("table", "rows.csv"), together)
        self.write("rows.csv", self.collect("bp") + self.collect("sf", mask=EXAMPLES / "dancer.png"))
        self.assertEqual(self.rows("table", "rows.csv")[1]["sf (%)"], together[0]["sf (%)"])

    def test_a_method_in_capitals_is_the_same(self):
        text = self.collect("bp,sf:rho=2")
        self.write("rows.csv", text + re.sub(r"(?<=png).*", lambda match: match[0].upper(), text))
        self.assertEqual(self.rbp("table", "rows.csv").out, self.rbp("table", self.write("plain.csv", text)).out)

    def test_a_time_limit_is_marked_and_counted_everywhere(self):
        printed = self.rbp("compare", "masks", "-k", 5, "--methods", f"{ENDLESS},sf", "--time-limit", 0.2,
                           "-o", "s.json", "-o", "t.csv", "-o", "t.tex", "-o", "r.pdf").out
        report = subprocess.check_output(["pdftotext", "-layout", self.folder / "r.pdf", "-"], text=True)
        self.assertEqual(len(re.findall(r"\d†", printed.split("mean")[0])), 3)
        self.assertRegex(printed, r"\nmean +5 +[\d.]+ \(3†\)")
        self.assertEqual(set(re.findall(r"Mean of all +(?:[\d.]+ )?(\S+)", report)), {"(3†)"})
        self.assertIn(r"(3$^\dagger$)", self.rbp("table", "s.json", "--format", "latex").out)
        self.assertIn(r"(3$^\dagger$)", self.text("t.tex"))
        for table in [self.rows("table", "s.json"), rows(self.text("t.csv"))[-5:]]:
            self.assertEqual([row["bp-classic:columns=1:smoothing=0 (time limit)"] for row in table], list("11133"))

    def test_two_time_limits_are_two_columns(self):
        self.write("rows.csv", self.collect("sf", "--time-limit", 5) + self.collect("sf"))
        self.assertEqual(list(self.rows("table", "rows.csv")[0])[3:], ["sf:time-limit=5 (%)", "sf:time-limit=60 (%)"])


class Print(WithFolder):
    NAME = "#&_%$^~{[ä木.png"

    def study(self, *outputs):
        shutil.copy(EXAMPLES / "hide.png", self.folder / "masks" / self.NAME)
        return self.rows("compare", "masks", *SMALL, "-k", "1-9", "--methods", "bp,carve", "--inside", "--jobs", 0,
                         "--group-by", "prefix", *outputs)

    def pdf_text(self, name):
        return subprocess.check_output(["pdftotext", "-layout", self.folder / name, "-"], text=True)

    def assert_has_the_tables(self, text, cases):
        for words in ["rbp 1.", "GiB", "inside", "master=barrier", "Summary", "Nodes", "LP gap", "Pricing time",
                      "Mean of a", *(f"K = {k}" for k in range(1, 10)), *(case["error"] for case in cases)]:
            self.assertIn(words.replace(" ", ""), text.replace(" ", ""))

    @unittest.skipUnless(shutil.which("pdflatex"), "LaTeX is not installed")
    def test_the_tables_compile_alone_and_in_a_paper(self):
        cases = self.study("-o", "t.tex")
        self.write("paper.tex", r"\documentclass{article}\begin{document}\input{t}The end.\end{document}")
        for source in ["t.tex", "paper.tex"]:
            subprocess.run(["pdflatex", "-halt-on-error", source], cwd=self.folder, check=True, capture_output=True,
                           env=dict(os.environ, HOME=str(self.folder)))
        self.assertIn("The end.", self.pdf_text("paper.pdf"))
        self.assertIn("[U+6728]", self.pdf_text("t.pdf"))
        self.assert_has_the_tables(self.pdf_text("t.pdf"), cases)

    def test_the_report_the_tables_and_the_curves(self):
        cases = self.study("-o", "r.pdf", "-o", "t.csv", "-o", "c.svg")
        report = self.pdf_text("r.pdf")
        self.assert_has_the_tables(report, cases)
        for words in [self.NAME[:-5], "Rectangles (K)", "Percent above the best error"]:
            self.assertIn(words, report)
        curves = xml.dom.minidom.parse(str(self.folder / "c.svg"))
        labels = {node.firstChild.data for node in curves.getElementsByTagName("text")}
        self.assertLessEqual({"bp", "carve", "Rectangles (K)", "Error"}, labels)
        errors = {(row["file"], row["K"]): row["bp"] for row in rows(self.text("t.csv")) if row["table"] == "error"}
        for case in cases[::2]:
            self.assertEqual(errors[case["file"] + " (inside)", case["k"]], case["error"])

    def test_the_rows_of_one_comparison_keep_their_columns(self):
        self.rbp("compare", "masks/a-2.png", "-k", 2, "--methods", "sf", "-o", "t.csv")
        self.assertIn("seconds_proof,deviation_percent,rules,problem,variant,seed,group,cpu_seconds,median_added,"
                      "median_lp_seconds,median_pricing_seconds", self.text("t.csv"))


if __name__ == "__main__":
    main()
