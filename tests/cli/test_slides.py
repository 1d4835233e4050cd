"""The slides, the panes of one round, and the animation that shows them."""
import subprocess

from PIL import Image, ImageChops

from common import EXAMPLES, Case, main

SMALL = (EXAMPLES / "dancer.png", "--max-size", 40, "-k", 3)


class Slides(Case):
    def pages(self, name):
        return subprocess.check_output(["pdftotext", self.folder / name, "-"], text=True).split("\f")[:-1]

    def test_a_page_for_each_move_of_a_search(self):
        self.json("solve", *SMALL, "--start", "none", "-o", "run.rbprun")
        for figure, title in [("sweep", "The sweep"), ("bisection", "Bisection")]:
            self.json("export", "run.rbprun", "--round", 3, "--figure", figure, "-o", "search.pdf")
            pages = [" ".join(page.split()) for page in self.pages("search.pdf")]
            for number, (before, page) in enumerate(zip([""] + pages, pages), 1):
                self.assertIn(f"{title} in round 3", page)
                self.assertIn(f"move {number} of {len(pages)}", page)
                self.assertEqual("The answer was" in page, "•" in before)
            self.assertRegex(pages[-1], r"worth ([\d.]+)\. .*The best new column of this round is worth \1\.")
        refusal = self.rbp("solve", *SMALL, "--method", "sf", "--figure", "sweep", "-o", "sf.pdf", status=1)
        self.assertIn("no prices to search", refusal.err)

    def test_a_page_for_each_round(self):
        result = self.json("solve", *SMALL, "--start", "none", "--figure", "slides", "-o", "run.pdf")
        pages = self.pages("run.pdf")
        self.assertEqual(len(pages), result["stats"]["rounds"])
        for number, page in enumerate(pages, 1):
            for words in ("Master", "Prices", "Blanket", "Objective", f"Round {number} of {len(pages)}"):
                self.assertIn(words, page)
        self.assertIn(f"best error {result['error']} · bound {result['error']}", pages[-1])

    def test_a_heuristic_and_a_saved_run_have_slides(self):
        self.rbp("solve", *SMALL, "--method", "sf", "-o", "sf.rbprun")
        self.rbp("export", "sf.rbprun", "--figure", "slides", "-o", "sf.pdf")
        self.assertIn("Latest move", self.pages("sf.pdf")[1])

    def test_slides_are_only_pdf(self):
        self.refuses(2, "must end in one of .pdf", "solve", *SMALL, "--figure", "slides", "-o", "run.png")

    def test_the_panes_of_a_round_and_the_linear_scale(self):
        self.rbp("solve", *SMALL, "--start", "none", "-o", "run.rbprun")
        self.rbp("export", "run.rbprun", "--figure", "panes", "--round", 3, "-o", "stretched.pdf")
        self.rbp("export", "run.rbprun", "--figure", "panes", "--round", 3, "--linear", "-o", "linear.pdf")
        self.assertIn("Round 3 of", self.pages("linear.pdf")[0])
        self.assertIn("stretched scale", self.pages("stretched.pdf")[0])
        self.assertNotIn("stretched scale", self.pages("linear.pdf")[0])

    def test_master_and_prices_move_in_the_animation(self):
        self.rbp("solve", *SMALL, "--start", "none", "-o", "run.gif")
        gif, frames = Image.open(self.folder / "run.gif"), []
        for index in range(6):
            gif.seek(index)
            frames.append(gif.convert("RGB"))
        for before, after in zip(frames, frames[1:]):
            for left in (8, 328):
                self.assertTrue(ImageChops.difference(before, after).crop((left, 50, left + 304, 290)).getbbox())

    def test_the_simplex_master_warns_beforehand(self):
        result = self.rbp("solve", EXAMPLES / "hide.png", "-k", 3, "--method", "bp-classic", "--time-limit", 0.05)
        self.assertIn("Try --max-size 40", result.err)
        self.assertEqual(self.rbp("solve", *SMALL, "--method", "bp-classic").err, "")


if __name__ == "__main__":
    main()
