"""Tile Exactly, on a drawing of right angles."""
import ezdxf

from case import CANVAS, Case, main
from desktop import ROOT, wait

PADS = [(0, 0), (120, 0), (120, 59.75), (1880, 59.75), (1880, 0), (2000, 0), (2000, 120), (1880, 120), (1880, 60.25),
        (120, 60.25), (120, 120), (0, 120)]
NO_GRID = "No pixel grid.*"


class Tiling(Case):
    def check_wire(self, app):
        app.label("Exact tiling: 3")
        app.label(NO_GRID)
        x, y = app.point(CANVAS)
        picture = self.picture(app).convert("L")
        self.assertLess(picture.crop((x, y - 6, x + 1, y + 6)).getextrema()[0], 100)

    def test_the_wire_is_kept_until_the_mask_is_painted(self):
        drawing = ezdxf.new()
        drawing.modelspace().add_lwpolyline(PADS, close=True)
        drawing.saveas(self.home / "pads.dxf")
        app = self.edited(self.home / "pads.dxf")
        app.key("ctrl+t")
        self.check_wire(app)
        app.press("Inside")
        app.label(r"Error \d+ · Optimal")
        app.key("ctrl+t")
        self.check_wire(app)
        app.drag(app.point(CANVAS, 0.4, 0.5), app.point(CANVAS, 0.6, 0.5))
        app.label(r"Error \d+ · Optimal")
        app.key("ctrl+t")
        app.label(r"Exact tiling: \d+")
        self.assertEqual(app.matches(NO_GRID), [])

    def test_a_saved_tiling_stays_exact(self):
        app = self.start(ROOT / "tests/data/saved/run-v3-exact.rbprun", "--view", "edit", opens_file_dialog=True)
        self.check_wire(app)
        app.press("Solve")
        app.label(r"Error \d+ · Optimal")
        app.key("ctrl+t")
        self.check_wire(app)
        app.act("export-in-source", "'csv'")
        app.choose_file(self.home / "out.csv", saving=True)
        wait((self.home / "out.csv").exists, "the export")
        self.assertIn("\n120,59.75,1760,0.5\n", (self.home / "out.csv").read_text())


if __name__ == "__main__":
    main()
