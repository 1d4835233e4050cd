"""What the manual, the man pages, the completion and the translations promise."""
import csv
import io
import json
import os
import re
import subprocess

from common import EXAMPLES, RBP, ROOT, Case, main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
COMMANDS = ["solve", "tile", "compare", "sweep", "table", "export", "verify", "info", "convert"]
DANCER = EXAMPLES / "dancer.png"


class Manual(Case):
    def options(self, command):
        return set(re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", self.rbp(command, "--help").out, re.M)) - {"--help"}

    def test_its_commands_run_and_print_what_it_says(self):
        """Runs each sh block. A comment that starts with an arrow is part of the block's output."""
        (self.folder / "data").symlink_to(ROOT / "data")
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
            subprocess.run(["localedef", "-i", name, "-f", "UTF-8", self.folder / f"{name}.UTF-8"], check=True)
            env = dict(os.environ, LOCPATH=str(self.folder), LC_ALL=f"{name}.UTF-8")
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
