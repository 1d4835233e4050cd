"""Overlap, listed sizes, snapping, padding and the fewest, in the window."""
import shutil

from case import DANCER, PRICES, Case, main, optimal, rbp
from desktop import wait
from test_views import controls

RULES = ["--fewest", "--cover", "--overlap", "--size", "40x40", "--snap", 4, "--pad", 8]


def fewest(*arguments):
    return f"{len(rbp(*arguments)['rectangles'])} rectangles, the fewest"


def enter(app, name, text):
    app.click(app.point(name, role="text"))
    app.find(name, "text").set_text(text)
    app.key("Return")


def tick(app, name):
    app.click(app.point(name, role="check box"))


class Pieces(Case):
    def test_the_rules_are_set_watched_saved_and_undone(self):
        path = shutil.copy(DANCER, self.home)
        app = self.edited(path)
        tick(app, "As few as possible")
        app.label("Cannot be solved: “As few as possible” needs something to cover.*")
        app.press("Placing")
        tick(app, "Overlap")
        enter(app, "Snap", "4")
        enter(app, "Padding", "8")
        app.label("116 × 140")
        app.press("Sizes")
        enter(app, "Listed sizes", "40x40, 200x8")
        app.press("Cover")
        app.label("Cannot be solved: “Listed sizes” 200x8 is larger than the mask.*")
        enter(app, "Listed sizes", "40x40")
        answer = fewest("solve", DANCER, *RULES)
        app.label(answer)
        self.assertFalse(app.find("Rectangles", "spin button").has_state("SENSITIVE"))
        app.press("Sizes")
        wait(lambda: not app.matches("Listed sizes"), "the row to fold")
        self.assertLessEqual(len(controls(app)), 36)
        app.act("save")
        app.label("dancer.png")
        self.assertEqual(fewest("solve", path), answer)
        app.act("watch")
        app.find(PRICES)
        app.label("Bound on the count: .*")
        app.act("view", "'curves'")
        app.label("With “As few as possible” there is no K to choose.*")
        app.act("view", "'edit'")
        for _ in range(7):
            app.act("undo")
        app.label("100 × 124")
        app.label(optimal(DANCER, 5))

    def test_tiling_with_overlap(self):
        (self.home / "cross.csv").write_text("0,1,0\n1,1,1\n0,1,0\n")
        app = self.edited(self.home / "cross.csv", 1)
        app.press("Placing")
        tick(app, "Overlap")
        app.label("overlap")
        app.act("tile")
        app.label("2 rectangles, the fewest")

    def test_saved_runs_and_proofs_open(self):
        run, proof = self.home / "a.rbprun", self.home / "a.rbpproof"
        answer = fewest("solve", DANCER, *RULES, "-o", run, "-o", proof)
        for path in (run, proof):
            app = self.start(path)
            app.label(f"{answer}.*")
            app.act("check-proof")
            app.label(rf"{answer} \(checked\)")
            app.end()


if __name__ == "__main__":
    main()
