"""What the manual, the man pages, the completion and the translations promise."""
import csv
import io
import json
import os
import re
import subprocess
import tomllib

from PIL import Image

from common import EXAMPLES, RBP, ROOT, Case, main
from locales import make_locale

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
COMMANDS = ["solve", "tile", "compare", "sweep", "table", "export", "verify", "info", "convert"]
DANCER = EXAMPLES / "dancer.png"


def text_of(name):
    """A page on one line, so that a phrase is found wherever its lines break."""
    return " ".join((ROOT / name).read_text().split())


class Manual(Case):
    def options(self, command):
        return set(re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", self.rbp(command, "--help").out, re.M)) - {"--help"}

    def test_its_commands_run_and_print_what_it_says(self):
        """Runs each sh block. A comment that starts with an arrow is part of the block's output."""
        (self.folder / "data").symlink_to(ROOT / "data")
        (self.folder / "src").symlink_to(ROOT / "src")
        (self.folder / "masks").symlink_to(EXAMPLES)
        env = dict(os.environ, HOME=str(self.folder), PATH=f"{os.path.dirname(RBP)}:{os.environ['PATH']}")
        blocks = [block for page in PAGES for block in re.findall(r"```sh\n(.*?)```", page.read_text(), re.S)]
        self.assertIn("rbp solve", "".join(blocks))
        for block in blocks:
            with self.subTest(block):
                result = subprocess.run(["bash", "-eo", "pipefail", "-c", block], cwd=self.folder, env=env,
                                        capture_output=True, text=True)
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertNotRegex(result.stderr, "Sanitizer|runtime error:")  # a block may pass over an exit status
                for expected in re.findall(r"# → (.*)", block):
                    self.assertIn(expected, result.stdout)

    def test_its_links_lead_somewhere(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
                path = page.parent / target if target else page
                self.assertTrue(path.exists(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", path.read_text(), re.M)
                    self.assertIn(anchor, [heading.lower().replace(" ", "-") for heading in headings], page.name)

    def test_the_readme_lists_every_page_and_every_picture_is_shown(self):
        for page in PAGES[1:]:
            self.assertRegex(text_of("README.md"), rf"\| \[[^]]*\]\(docs/{page.name}\) \|")
        shown = {name for page in PAGES for name in re.findall(r"images/([^)]*)\)", page.read_text())}
        self.assertEqual(shown, {path.name for path in (ROOT / "docs/images").iterdir()})

    def test_the_files_that_it_names_exist(self):
        for page in PAGES:
            for name in re.findall(r"`((?:src|tests|data|bench|tools)/[^` ]*)`", page.read_text()):
                self.assertTrue(list(ROOT.glob(name)), f"{page.name}: {name}")

    def test_the_window_has_the_labels_that_it_names(self):
        """On these pages, bold type is a label or a path through menus, unless it begins with a number."""
        catalogue = subprocess.check_output(["msgcat", "--no-wrap", ROOT / "po/de.po"], text=True)
        labels = {label.replace("_", "").rstrip("…") for label in re.findall(r'^msgid "(.*)"', catalogue, re.M)}
        for name in ("getting-rectangles", "input-files", "output-files", "comparing-methods", "watching",
                     "teaching", "proofs"):
            for path in re.findall(r"\*\*(.*?)\*\*", text_of(f"docs/{name}.md")):
                for label in [] if path[0].isdigit() else path.split(" → "):
                    self.assertTrue(label.rstrip("…") in labels, f"{name}: {label}")

    def test_it_names_the_commands_of_dev_and_the_tasks_of_pixi(self):
        """They build, install or run the tests, so a test cannot run them."""
        manual = "".join(page.read_text() for page in PAGES)
        usage = subprocess.check_output([ROOT / "dev", "--help"], text=True)
        self.assertEqual(set(re.findall(r"\./dev ([a-z-]+)", manual)), set(re.findall(r"^  ([a-z-]+)", usage, re.M)))
        manifest = tomllib.loads((ROOT / "pixi.toml").read_text())
        tasks = {name for part in [manifest, *manifest["feature"].values()] for name in part.get("tasks", [])}
        self.assertLessEqual(set(re.findall(r"pixi run ([a-z-]+)", manual)), tasks | {"rbp"})

    def test_it_names_every_group_of_the_benchmark(self):
        tables = (ROOT / "bench/bench.py").read_text().split("USUAL: ")[1].split("GROUPS = ")[0]
        for group in re.findall(r'"([a-z-]+)":', tables):
            self.assertTrue(f"`{group}`" in text_of("docs/performance.md"), group)

    def test_every_option_is_in_the_manual_and_the_man_page(self):
        manual = "".join(page.read_text() for page in PAGES)
        man_page = (ROOT / "data/man/rbp.1").read_text().replace("\\-", "-")
        for option in set().union(*map(self.options, COMMANDS)):
            self.assertTrue(option in manual, f"{option} is not in the manual")
            self.assertTrue(option in man_page, f"{option} is not in the man page")

    def test_man_pages_format_cleanly(self):
        for page in ("rbp.1", "blanket-explorer.1"):
            result = subprocess.run(["groff", "-man", "-ww", "-Tutf8", "-P-cbu", ROOT / "data/man" / page],
                                    capture_output=True)
            self.assertEqual(result.stderr, b"")
            self.assertIn(b"SYNOPSIS", result.stdout)

    def complete(self, *words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _rbp "$1" "${@: -1}" "${@: -2:1}"; ' \
                 'echo "${COMPREPLY[@]}"'
        return set(subprocess.check_output(["bash", "-c", script, ROOT / "data/completion.bash", RBP, *words],
                                           text=True).split())

    def test_completion(self):
        self.assertEqual(self.complete(""), {*COMMANDS, "--help", "--version"})
        self.assertEqual(self.complete("sweep", "--"), self.options("sweep") | {"--help"})
        self.assertEqual(self.complete("solve", "--master", ""), {"barrier", "simplex"})
        methods = self.rbp("--help").out.split("Methods:")[1].split("Examples:")[0]
        self.assertEqual(self.complete("solve", "--method", ""), set(re.findall(r"^  (\S+)", methods, re.M)))
        self.assertEqual(self.complete("solve", "--example", ""), {path.stem for path in EXAMPLES.glob("*.png")})


class Numbers(Case):
    """Each test finds a number of the manual by running the program, and then looks for it on its page."""

    def says(self, page, phrase):
        self.assertTrue(phrase in text_of(page), f"{page} does not say “{phrase}”")

    def defaults(self, method):
        self.rbp("solve", self.write("plus.txt", "010\n111\n010\n"), "-k", 2, "--method", method, "-o", "r.rbprun")
        return json.loads((self.folder / "r.rbprun").read_text().splitlines()[0])["options"]

    def test_defaults(self):
        bp, classic = self.defaults("bp"), self.defaults("bp-classic")
        for name in ("master", "pricing", "branching", "start", "grid"):
            self.says("docs/methods.md", f"| `--{name}` | `{bp[name]}` | `{classic[name]}` |")
        self.says("docs/methods.md", f"| `--columns` | {bp['columns']} | {classic['columns']} |")
        for name in ("smoothing", "lifespan", "enumeration"):
            self.says("docs/methods.md", f"| `--{name}` | | {float(classic[name]):g} |")
        self.says("docs/methods.md", f"`--rho`, default {self.defaults('sf')['rho']})")
        self.says("docs/methods.md", f"`--tau`, default {self.defaults('fast')['tau']})")
        self.says("docs/getting-rectangles.md", f"After {bp['time-limit']} seconds")
        compared = {result["method"] for result in self.json("compare", "plus.txt", "-k", 1)}
        self.assertEqual(set(re.findall(r"\| `([a-z-]+)` \| (?:yes|no) ", text_of("docs/methods.md"))) - compared,
                         {"bp-classic"})
        self.says("docs/comparing-methods.md", "all but `bp-classic` by default")

    def test_limits_of_options(self):
        def sizes(count):
            return ",".join(f"{width}x1" for width in range(1, count + 1))

        mask = self.write("row.txt", "0" + 40 * "1" + "0\n")
        for option, most, value, page, phrase in [("-k", 1000, str, "README.md", "K is at most {}"),
                                                  ("--uncovered-cost", 1000, str, "docs/rules.md", "from 1 to {} |"),
                                                  ("--overflow-cost", 1000, str, "docs/rules.md", "from 1 to {} |"),
                                                  ("--size", 32, sizes, "docs/rules.md", "sizes, at most {};")]:
            k = [] if option == "-k" else ["-k", 1]
            self.rbp("solve", mask, *k, option, value(most))
            self.rbp("solve", mask, *k, option, value(most + 1), status=2)
            self.says(page, phrase.format(most))

    def test_limits_of_masks(self):
        def image(width, height, is_whole=True):
            return self.write("m.pbm", b"P4 %d %d\n" % (width, height) + bytes((width + 7) // 8 * height * is_whole))

        for side, pixels, options in [(8192, "16.8 million", []), (65535, "100 million", ["--max-size", 100])]:
            self.rbp("info", image(side, 1), *options)
            self.refuses(1, str(side), "info", image(side + 1, 1), *options)
            self.refuses(1, pixels, "info", image(side, side, is_whole=False), *options)
            self.says("docs/input-files.md", f"{side} pixels a side, and {pixels} in all")
        self.says("README.md", "8192 pixels a side and 16.8 million in all")

    def test_sizes_of_drawings(self):
        inch = self.write("inch.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="1in" height="1in">'
                                      '<circle cx="40" cy="40" r="20"/></svg>')
        self.says("docs/input-files.md", f"drawn at {self.json('info', inch)['width']} pixels an inch")
        self.rbp("tile", DANCER, "-o", "tiles.dxf")
        info = self.json("info", "tiles.dxf")
        self.says("docs/input-files.md", f"The longest side gets {max(info['width'], info['height'])} pixels")

    def test_rounds_of_a_gif(self):
        result = self.json("solve", DANCER, "-k", 2, "--max-size", 16, "--method", "csa", "-o", "run.gif")
        with Image.open(self.folder / "run.gif") as animation:
            self.assertGreater(result["stats"]["rounds"], animation.n_frames)
            self.says("docs/output-files.md", f"A GIF shows at most {animation.n_frames} rounds")

    def test_the_example_that_branches(self):
        self.says("docs/watching.md", "open the example Hide and set K to 8")
        self.assertGreater(self.json("solve", EXAMPLES / "hide.png", "-k", 8)["stats"]["nodes"], 1)

    def test_every_field_of_a_result_is_described(self):
        grid = self.write("m.asc", "ncols 3\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 30\n0 1 1\n")
        result = self.json("solve", grid, "--max-error", 5)
        row = self.rbp("compare", grid, "-k", 1, "--methods", "sf", "--format", "csv").out.splitlines()[0]
        for field in [*result, *result["stats"], *result["source"], *row.split(",")]:
            self.says("docs/output-files.md", f"`{field}`")

    def test_limits_of_the_checker(self):
        limits = dict(re.findall(r"#define PROOF_MAX_(\w+) (\d+)", (ROOT / "src/checker/proof.h").read_text()))
        for phrase in ["| {SIDE} pixels a side, and {PIXELS:,} in all |", "| K, U and O | {K} |",
                       "| K, U and O | {COST} |", "together | {RECTS} |", "above a leaf | {DEPTH:,} |",
                       "| leaves | {LEAVES:,} |", "| up to {SIZES} |"]:
            self.says("docs/proofs.md", phrase.format(**{name: int(value) for name, value in limits.items()}))


class Languages(Case):
    def test_translations_are_complete(self):
        template = self.folder / "all.pot"
        subprocess.run([ROOT / "tools/extract-messages.sh", template], check=True)
        for language in ("de", "tr"):
            result = subprocess.run(["msgcmp", ROOT / f"po/{language}.po", template], capture_output=True, text=True)
            self.assertEqual(result.returncode, 0, result.stderr)

    def test_files_and_keywords_ignore_the_locale(self):
        matrix = self.write("m.csv", "TRUE;0,75\n0.25;FALSE\n")
        english = self.json("solve", DANCER, "-k", 3)["error"]
        for name, word in [("de_DE", "Fehler"), ("tr_TR", "Hata")]:
            env = dict(os.environ, **make_locale(name, self.folder))
            text = self.rbp("solve", DANCER, "-k", 3, "--pricing", "BISECTION", "--shape", "LIGHT", "--time-limit",
                            "600.5", "--trace", "t.csv", "-o", "R.GIF", "-o", "r.tex", "-o", "r.svg", "-o", "r.json",
                            "-o", "r.rbprun", env=env).out
            self.assertIn(f"{word} {english}", text)
            self.assertEqual(subprocess.check_output(["locale", "decimal_point"], env=env), b",\n")
            self.assertEqual(json.loads((self.folder / "r.json").read_text())["status"], "optimal")
            self.assertEqual(self.json("export", "r.rbprun")["error"], english)
            self.assertRegex((self.folder / "r.tex").read_text(), r"scale=\d+(\.\d+)?\]")
            subprocess.run(["rsvg-convert", self.folder / "r.svg"], check=True, stdout=subprocess.DEVNULL)
            for table in [(self.folder / "t.csv").read_text(),
                          self.rbp("sweep", DANCER, "-k", 2, "--format", "csv", env=env).out]:
                for row in csv.DictReader(io.StringIO(table)):
                    self.assertRegex(row["seconds"], r"^\d+\.\d+$")
                    self.assertNotIn(None, row)
            self.assertEqual(self.json("info", matrix, env=env)["shape_pixels"], 2)


if __name__ == "__main__":
    main()
