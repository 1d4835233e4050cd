"""The Watch view: its panes, numbers, tree and table."""
import csv
import unittest

from PIL import Image, ImageChops

from case import CANVAS, DANCER, MASTER, PRICES, TEAPOT, Case, count_pixels, main, optimal, rbp
from desktop import ROOT, wait, xdotool

BENCH = ROOT.parent / "shared/masks/bench"
UNCOVERED = (0xB3, 0x30, 0x0B)
NEW_COLUMN = (0xD1, 0x13, 0x6B)


def width(box):
    return box[2] - box[0]


class Watch(Case):
    def trace(self, path, *options):
        rbp("solve", path, "-k", 10, "--trace", self.home / "trace.csv", *options)
        return list(csv.DictReader((self.home / "trace.csv").read_text().splitlines()))

    def test_solve_and_play(self):
        app = self.solved()
        app.key("End")
        rounds = int(app.label(r"round (\d+) of \1")[1])
        app.label(".*proves it optimal.*")
        app.screenshot(self.home / "end.png")
        self.assertGreater(count_pixels(Image.open(self.home / "end.png").convert("RGB"), UNCOVERED.__eq__), 5000)
        for key, shown in [("comma", rounds - 1), ("Home", 1), ("period", 2), ("space", rounds)]:
            app.key(key)
            app.label(f"round {shown} of {rounds}")
        app.click(app.point("Chart of objective and bound", 0.05))
        app.label(f"round 1 of {rounds}")
        xdotool("mousemove", *app.point(CANVAS, 0.53, 0.4))
        app.label(r"Pixel \(\d+, \d+\): gain \+1 · stabilised price .*reduced cost .*")
        self.quit(app)

    def test_a_click_in_the_tree_goes_to_the_node(self):
        (self.home / "m.csv").write_text("10111\n11010\n10011\n10100\n11110\n")
        app = self.solved(self.home / "m.csv", 2)
        app.key("End")
        app.click(app.point("Search tree", 0.5, 0.2))
        app.label(r"round 1 of \d+")
        self.assertEqual(app.find("Search tree", "image").description(), "Node 0: every rectangle is allowed")
        left, top, right, bottom = app.box("Search tree")
        below_the_root = self.picture(app).crop((left + 4, (top + bottom) // 2, right - 4, bottom - 4))
        self.assertEqual(len(below_the_root.getcolors()), 1)
        app.key("End")
        app.label(r"round (\d+) of \1")
        app.click(app.point("Search tree", 0.42, 0.8))
        app.label("(In node 1|The bound of node 1).*")

    def test_the_numbers_and_the_blanket_are_those_of_the_round(self):
        app = self.solved(TEAPOT, 10)
        xdotool("mousemove", 0, 0)
        row = self.trace(TEAPOT)[2]
        self.assertNotEqual(f"Error {row['best_error']} · Optimal", optimal(TEAPOT, 10))
        app.key("Home", "period", "period")
        app.label(r"round 3 of \d+")
        for number in (row["best_error"], f"{float(row['master_optimum']):.1f}", row["lower_bound"]):
            app.label(number)
        app.label(r"Lagrangean bound: shape 12740 − prices [\d.]+ − K 10 × .*")
        self.assertNotIn("Loose", app.find("Chart of objective and bound").description())
        app.act("layer-loose")
        app.label(rf"Master +{row['columns']} columns · loose point {float(row['objective']):.1f}")
        self.assertIn("Loose point", app.find("Chart of objective and bound").description())
        self.assertNotIn("Final blanket", app.find("Legend").description())
        app.key("a")
        wait(lambda: "Final blanket" in app.find("Legend").description(), "the final blanket")

    def test_the_panes_fit_the_shape_and_nothing_lies_over_them(self):
        image = Image.new("L", (600, 600))
        image.paste(Image.open(DANCER), (400, 30))
        image.save(self.home / "corner.png")
        app = self.solved(self.home / "corner.png")
        app.key("End")
        left, top, right, bottom = app.box(CANVAS)
        self.assertGreater(int(app.label(r"(\d+)%")[1]) / 100, 0.8 * min((right - left) / 100, (bottom - top) / 124))
        xdotool("mousemove", *app.point(CANVAS, 0.53, 0.4))
        readout = app.box(r"Pixel \(4\d\d, \d+\).*", "label")
        for pane in (CANVAS, MASTER, PRICES):
            self.assertGreaterEqual(readout[1], app.box(pane)[3])
        app.drag(app.point(CANVAS, 0.3, 0.85), app.point(CANVAS, 0.7, 0.8))
        app.label("corner.png")  # that drew nothing
        app.key("ctrl+0")
        app.act("transform", "'flip-horizontal'")
        app.label(optimal(self.home / "corner.png", 5))
        app.key("End", "ctrl+z")
        app.label("corner.png")
        xdotool("mousemove", *app.point(CANVAS, 0.5, 0.4))
        app.label(r"Pixel \(4\d\d, \d+\).*")

    def check_early_rounds_differ(self, path):
        app = self.start(path, "--view", "watch")
        app.label(optimal(path, 10))
        xdotool("mousemove", 0, 0)
        app.key("w")
        trace = self.trace(path, "--start", "none")
        app.label(rf"round \d+ of {len(trace)}")
        app.label(optimal(path, 10))
        app.key("Home")
        app.label("Master +0 columns · objective .*")
        before, rounds_with_new = self.picture(app), 0
        for number in range(2, 7):
            app.key("period")
            app.label(rf"round {number} of \d+")
            app.label(rf"Master +\d+ columns? · objective {float(trace[number - 1]['master_optimum']):.1f}")
            after = self.picture(app)
            # After a misprice the master is the same, and so is its optimum.
            for pane in (MASTER, PRICES) if trace[number - 2]["added"] != "0" else (PRICES,):
                changes = ImageChops.difference(before, after).crop(app.box(pane)).convert("L").histogram()
                self.assertGreater(sum(changes[16:]), 400, f"{pane} in round {number}")
            has_new = app.label(r"Prices \(stabilised\) +(a misprice|\d+ new column.*)")[1] != "a misprice"
            self.assertEqual(count_pixels(after.crop(app.box(PRICES)), NEW_COLUMN.__eq__) > 100, has_new)
            rounds_with_new += has_new
            before = after
        self.assertGreaterEqual(rounds_with_new, 3)
        app.label(r"Blanket +best error \d+.*")
        app.label(r"Master +\d+ columns .*")

    def test_early_rounds_differ(self):
        self.check_early_rounds_differ(TEAPOT)

    @unittest.skipUnless(BENCH.exists(), "the benchmark's masks are absent")
    def test_early_rounds_differ_on_a_hide_and_a_key(self):
        for name in ("hide-79510.png", "mpeg7-key-18.png"):
            self.check_early_rounds_differ(BENCH / name)
            self.doCleanups()
            self.setUp()

    def test_panes_swap_and_step_by_beats(self):
        app = self.solved()
        app.key("Home", "shift+period")
        app.label("The master weighs its .*")
        app.key("shift+period")
        app.label("These prices are stabilised.*")
        app.key("shift+comma", "shift+comma")
        app.label(r"round 1 of \d+")
        app.click(app.point(PRICES))
        wait(lambda: width(app.box(PRICES)) > width(app.box(CANVAS)), "the prices to be large")
        percent = int(app.label(r"(\d+)%")[1])
        app.key("ctrl+plus")
        wait(lambda: int(app.label(r"(\d+)%")[1]) > 1.4 * percent, "the zoom")
        app.key("t")
        wait(lambda: app.matches("Search tree +drag.*"), "the large tree")
        app.key("F9")
        wait(lambda: not app.matches(MASTER), "the panes to fold")
        self.quit(app)

    def test_the_search_of_a_round_and_a_textbook_run(self):
        app = self.solved(opens_file_dialog=True)
        app.key("Home", "period", "period")
        app.label(r"round 3 of \d+")
        app.press("Show the Search")
        app.label("The sweep in round 3")
        app.label(r"move 1 of \d+")
        app.drag(app.point("The search", 0.5, 0.3), app.point("The search", 0.5, 0.4))
        top, bottom = app.label(r"The band from row (\d+) to row (\d+) .*").groups()
        app.key("shift+Down")
        self.assertGreater(int(app.label(rf"The band from row {top} to row (?!{bottom} )(\d+) .*")[1]), int(bottom))
        app.press("Bisection")
        app.label("Each pixel .*Bisection starts.*")
        app.key("End")
        app.label(r"The best rectangle is .*, worth ([\d.]+)\. .*The best new column of this round is worth \1\.")
        app.act("export-search", "'pdf'")
        app.choose_file(self.home / "search.pdf", saving=True)
        wait((self.home / "search.pdf").exists, "the slides")
        app.await_windows(1)
        app.press("Back to the Run")
        app.label(r"round 3 of \d+")

        app.press("Textbook Run")
        app.label("This is a copy of the mask at 32 × 40 pixels.*")
        app.label("Error 88 · Optimal")
        app.key("End")
        app.label("round 38 of 38")
        app.label("Prices +2 new columns.*")
        self.quit(app)
        self.solved()  # the textbook's method, had it stayed, would not finish this

    def test_the_table_and_the_panes_point_at_each_other(self):
        app = self.solved()
        app.key("End")
        app.open_list("What to show below")
        app.key("End", "Return")
        first = min(rbp("solve", DANCER, "-k", 5)["rectangles"], key=lambda rectangle: rectangle["x"])
        cell = f"{first['x']}, {first['y']}"
        app.label(cell)
        xdotool("mousemove", 0, 0)
        before = self.picture(app)
        app.click(app.point(cell, role="label"))
        xdotool("mousemove", 0, 0)
        marked = self.picture(app)
        for pane in (CANVAS, MASTER, PRICES):
            self.assertTrue(ImageChops.difference(before, marked).crop(app.box(pane)).getbbox(), pane)
        xdotool("mousemove", *app.point(CANVAS, 0.53, 0.4))
        where = app.label(r"Pixel .*Rectangle \d+ × \d+ at \((\d+, \d+)\).*")[1]
        self.assertNotEqual(where, cell)
        row = app.box(where, "label")
        self.assertTrue(ImageChops.difference(marked, self.picture(app)).crop(row).getbbox())


if __name__ == "__main__":
    main()
