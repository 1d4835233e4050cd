"""Rules, zones and pins in the real window."""
import shutil

from case import CANVAS, DANCER, Case, main, optimal, rbp
from desktop import PATIENCE, xdotool


def ruled(path, *rules):
    return f"Error {rbp('solve', path, '-k', 5, *rules)['error']} · Optimal"


class Rules(Case):
    def test_rules_are_typed_explained_and_undone(self):
        app = self.solved()
        app.key("ctrl+r")
        app.press("Inside")
        app.label(ruled(DANCER, "--inside"))
        app.press("Cover")
        app.key("Tab", "Tab", "Tab", "Tab", "Tab", "9", "Tab", "3")
        app.label("Not in force: “Least width” is greater than “Greatest width”.*")
        app.key("BackSpace", "1", "0", "Return", "Escape")
        app.label("No blanket · Infeasible")
        app.key("alt+3")
        app.find("Explore K = 1, with no blanket")
        app.key("alt+4")
        app.label("By Hand plays the plain mask.*")
        app.key("alt+1", "ctrl+t")
        app.label(f"Exact tiling: {len(rbp('tile', DANCER)['rectangles'])}")
        app.key(*4 * ["ctrl+z"])
        app.label(optimal(DANCER, 5))

    def test_zones_and_pins_are_saved_with_the_mask(self):
        path = shutil.copy(DANCER, self.home)
        app = self.solved(path)
        self.toggle_panes(app)
        app.key("ctrl+2")
        x, y = app.point(CANVAS, 0.52, 0.4)
        app.drag((x - 150, y + 200), (x + 150, y + 200))
        app.label(r"\+\d+")
        app.label(r"Error \d+ · Optimal")  # until then, a better blanket may replace the rectangle that is selected
        app.key("m")
        app.click((x, y))
        size = app.label(r"Selected: (\d+ × \d+) at.*")[1]
        app.drag((x, y), (x + 20, y - 10))
        x, y = app.label(rf"Pinned: {size} at \((\d+), (\d+)\).*").groups()
        xdotool("mousemove", 0, 0)
        app.key("alt+Left", "ctrl+s")
        app.label(rf"Pinned: {size} at \({int(x) - 1}, {y}\).*")
        app.label("dancer.png")
        self.assertNotEqual(ruled(path), optimal(DANCER, 5))
        app.key("Delete", "ctrl+z", "ctrl+q")
        self.assertEqual(app.process.wait(PATIENCE), 0)
        app = self.solved(path)
        app.act("clear-rules")
        app.label(optimal(DANCER, 5))


if __name__ == "__main__":
    main()
