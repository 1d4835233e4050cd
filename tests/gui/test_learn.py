"""The Learn view and its lesson, in the real window."""
import itertools

from case import DANCER, Case, main, rbp
from desktop import wait, xdotool

RULER, MARGIN = 22, 6


class Learn(Case):
    def pixel(self, app, x, y, width, height):
        """The screen position of a pixel of a mask of that size."""
        left, top, right, bottom = app.box("Board")
        room = right - left - RULER - MARGIN, bottom - top - RULER - MARGIN
        scale = min(room[0] / width, room[1] / height, 110)
        return (round(left + RULER + room[0] / 2 + (x + 0.5 - width / 2) * scale),
                round(top + RULER + room[1] / 2 + (y + 0.5 - height / 2) * scale))

    def test_a_small_mask_by_pointer_and_by_keys(self):
        (self.home / "ell.txt").write_text("1100\n1100\n1111\n")
        app = self.start(self.home / "ell.txt", "-k", 2, opens_file_dialog=True)
        app.find("Mask canvas")
        app.key("alt+4")
        app.label("Find a column")
        app.drag(self.pixel(app, 2, 0, 4, 3), self.pixel(app, 3, 1, 4, 3))
        app.label("It gains −4, .*")
        app.drag(self.pixel(app, 0, 0, 4, 3), self.pixel(app, 1, 2, 4, 3), release=False)
        app.label(r"2 × 3 at \(0, 0\): gain 6 − prices 0 − μ 0 = profit \+6 .*")
        xdotool("mouseup", 1)
        app.label("With x1, the objective falls from 8 to 2.*")
        app.key("b", "ctrl+i", "Right", "Return", "Right", "Return")
        app.label("Proved: error 0")
        app.label(r"Columns: you 2, the solver \d+.\nNodes: you 1, the solver 1.")
        app.key("ctrl+z")
        app.label("Find a column")
        app.press("Hint")
        app.label("Look in the marked rows.*")
        left, top, _, _ = app.box("Restricted master")
        xdotool("mousemove", left + 210, top + 20)
        app.label("x1 has weight 1.*")

        app.key("ctrl+s")
        app.choose_file(self.home / "half.rbprun", saving=True)
        wait((self.home / "half.rbprun").exists, "the saved run")
        app.await_windows(1)
        app.press("Do It for Me")
        app.label("Best blanket: error [012]")
        app.press("Play this attempt in Watch")
        app.label(r"round \d of 3")
        self.quit(app)  # it would ask if the mask had been edited
        app = self.start(self.home / "half.rbprun")
        app.label("Error 2 · .*")
        app.press("Continue by Hand")
        app.label("With x1, the objective falls from 8 to 2.*")
        app.press("The Model")
        app.label(".*x1 = 1 gains 6, so the objective is 8 − 6 = 2.")
        self.assertEqual(app.find("5. Price.*", "label").description(), "The present line")
        app.key(*12 * "d")
        wait(lambda: app.find("10. If a node.*", "label").description(), "the last line")
        app.key("Escape")
        app.label("Proved: error 0")

    def test_a_large_mask_is_scaled_or_gives_way_to_a_puzzle(self):
        app = self.start(DANCER, "-k", 2)
        app.find("Mask canvas")
        app.key("alt+4")
        app.press("Scale the Open Mask to 10 Pixels")
        app.label(f"Best blanket: error {rbp('info', DANCER, '--max-size', 10)['shape_pixels']}")
        app.act("puzzle", "4")
        app.label("Loop")
        for column in itertools.count(1):
            app.key("d")
            app.label(f"With x{column}, .*")
            if app.matches("Branch", "label"):
                break
        app.key("d")
        app.press("Node 2: apart")
        app.label("In node 2, .*")
        app.key(*40 * "d")
        app.label("Proved: error 8")

    def test_the_lesson_hands_over_to_a_real_mask(self):
        app = self.start("--view", "learn")
        app.press("Learn Column Generation")
        app.label("Step 1 of 16")
        app.key("d")
        app.label("Yours gains 13.*")
        app.key("Return")
        app.press("It may rise")
        app.label("Not quite. It falls by only 3.*")
        app.key("Page_Down")
        app.label("Step 3 of 16")
        app.press("Leave the lesson")
        app.label("Find a column")
        self.quit(app)

        app = self.start()
        app.key("F1")
        app.label("Step 3 of 16")
        app.key(*5 * ["Page_Down"])
        app.label("Step 8 of 16")
        app.press("Go On")
        app.label(".*Which run will the scan find.")
        app.press("A: .*")
        app.label(r"Not quite. That run sums to −?\d+, and the best to \d+.*")
        app.key("End")
        app.label("Each band took one pass.*")
        app.key(*6 * ["Page_Down"])
        app.label("Step 14 of 16")
        app.press("Rise too")
        app.label("Not quite. It falls from 265 to 88.*")
        app.key("Page_Down", "Page_Down")
        app.press("Finish")
        app.find("Prices pane")
        app.label(r"Error \d+ · Optimal")
        app.key("F1")
        app.label("Step 1 of 16")


if __name__ == "__main__":
    main()
