"""How the real window shows a run: its panes, its table, its cards, and how small it can be."""
import subprocess
import unittest

from PIL import Image, ImageChops

from case import CANVAS, DANCER, Case, main, optimal, rbp
from desktop import ROOT, wait, xdotool

MASTER, PRICES = "Master pane", "Prices pane"
BENCH = ROOT.parent / "shared/masks/bench"
NEW_COLUMN = (0xD1, 0x13, 0x6B)


def width(box):
    return box[2] - box[0]


class Panes(Case):
    def picture(self, app):
        """A screenshot, once nothing moves any more."""
        def shoot():
            app.screenshot(self.home / "shot.png")
            return Image.open(self.home / "shot.png").convert("RGB")
        latest = shoot()
        while ImageChops.difference(latest, latest := shoot()).getbbox():
            pass
        return latest

    def check_early_rounds_differ(self, path):
        app = self.start(path)
        xdotool("mousemove", 0, 0)
        app.press("Watch from Nothing")
        app.label(optimal(path, 10))
        app.key("Home")
        before, rounds_with_new = self.picture(app), 0
        for number in range(2, 7):
            app.key("period")
            app.label(rf"round {number} of \d+")
            after = self.picture(app)
            for pane in (MASTER, PRICES):
                changes = ImageChops.difference(before, after).crop(app.box(pane)).convert("L").histogram()
                self.assertGreater(sum(changes[16:]), 400, f"{pane} in round {number}")
            has_new = app.label(r"Prices +(no|\d+) new column.*")[1] != "no"
            self.assertEqual(list(after.crop(app.box(PRICES)).getdata()).count(NEW_COLUMN) > 100, has_new)
            rounds_with_new += has_new
            before = after
        self.assertGreaterEqual(rounds_with_new, 3)
        app.label(r"Blanket +best error \d+.*")
        app.label(r"Master +\d+ columns .*")

    def test_early_rounds_differ(self):
        self.check_early_rounds_differ(ROOT / "data/examples/teapot.png")

    @unittest.skipUnless(BENCH.exists(), "the benchmark's masks are absent")
    def test_early_rounds_differ_on_a_hide_and_a_key(self):
        for name in ("hide-79510.png", "mpeg7-key-18.png"):
            self.check_early_rounds_differ(BENCH / name)
            self.doCleanups()
            self.setUp()

    def test_panes_unfold_swap_and_step_by_beats(self):
        app = self.start(DANCER, "-k", 5)
        app.label("Not solved yet")
        self.assertEqual(app.matches(f"{MASTER}|Chart of objective and bound"), [])
        app.key("w")
        app.label(optimal(DANCER, 5))
        app.label(r"\d+\.\d% of the shape")
        app.key("Home", "shift+period")
        app.label("The master weighs its .*")
        app.key("shift+period")
        app.label(".* puts a price on each pixel.*")
        app.key("shift+comma", "shift+comma")
        app.label(r"round 1 of \d+")
        app.click(app.point(PRICES))
        wait(lambda: width(app.box(PRICES)) > width(app.box(CANVAS)), "the prices to be large")
        app.label("dancer.png")  # the click drew nothing
        percent = int(app.label(r"(\d+)%")[1])
        app.key("ctrl+plus")
        wait(lambda: int(app.label(r"(\d+)%")[1]) > 1.4 * percent, "the zoom")
        app.key("t")
        wait(lambda: app.matches("Search tree +drag.*"), "the large tree")
        app.key("F9")
        wait(lambda: not app.matches(MASTER), "the panes to fold")
        self.quit(app)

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

    def test_a_picture_stays_under_the_mask(self):
        Image.new("RGB", (100, 124), "#00ff00").save(self.home / "green.png")
        Image.new("RGB", (30, 30)).save(self.home / "square.png")
        app = self.solved(opens_file_dialog=True)

        def green():
            return sum(g > r + 100 and g > b + 100 for r, g, b in self.picture(app).crop(app.box(CANVAS)).getdata())
        app.key("End")
        self.assertEqual(green(), 0)
        app.act("picture-file")
        app.choose_file(self.home / "green.png", saving=False)
        app.find("Opacity of the picture")
        app.await_windows(1)
        self.draw(app)
        self.assertGreater(green(), 20000)
        app.act("picture-file")
        app.choose_file(self.home / "square.png", saving=False)
        app.label("square.png: it is 30 × 30 pixels, which does not match the mask’s 100 × 124.")

    def test_cards_are_filled_titled_and_open_in_explore(self):
        app = self.solved()
        app.key("alt+2")
        error = rbp("solve", DANCER, "-k", 5, "--method", "carve")["error"]
        wait(lambda: len(app.matches("Open in Explore")) == 5, "every card's result")
        left, top, right, bottom = app.box("carve")
        self.assertAlmostEqual((right - left) / (bottom - top), 100 / 124, delta=0.1)
        app.matches("Open in Explore")[-1].press()
        app.find(CANVAS)
        app.label(f"Error {error} · Feasible")

    def test_the_simplex_master_offers_to_scale_down(self):
        app = self.start("--example", "hide", "-k", 3, "--method", "bp-classic")
        app.label("With its simplex master, bp-classic is unlikely to finish.*")
        app.press("Scale Down")
        app.label(r"Error \d+ · Optimal")
        self.assertEqual(app.matches("With its simplex master.*"), [])

    def check_nothing_is_cut_off(self, app, what):
        def outside(node):
            for child in node.children:
                box = child.box()
                if box and (box[2] > width(room) + 1 or box[3] > room[3] - room[1] + 1):
                    yield f"{child.role} {child.name!r} at {box}"
                if child.role in ("panel", "filler"):
                    yield from outside(child)

        def read():
            return [list(outside(app.tree(window=0)))]
        app.settle(0.5)
        room = app.root.read_children()[0].box()  # the header bar overlaps its border by a pixel
        self.assertEqual(wait(read, "the widgets' places"), [[]], what)
        self.assertIn("720x560", xdotool("getwindowgeometry", app.window), what)

    def test_it_fits_720_by_560_in_every_language(self):
        subprocess.run(["localedef", "-i", "en_US", "-f", "UTF-8", self.home / "en_US.UTF-8"], check=True)
        for language, solve in (("en", "Solve"), ("de", "Lösen"), ("tr", "Çöz")):
            env = {"LANGUAGE": language, "LC_ALL": "en_US.UTF-8", "LOCPATH": str(self.home)}
            app = self.start(DANCER, "--solve", size=(720, 560), env=env)
            app.find(solve)
            for keys in ("End", "y", "b F11", "F11 alt+2", "alt+3", "alt+4", "F1 d"):
                app.key(*keys.split())
                self.check_nothing_is_cut_off(app, f"{language}: {keys}")
            app.end()


if __name__ == "__main__":
    main()
