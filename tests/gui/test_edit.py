"""The Edit view: its rules, zones, pins and picture."""
import shutil

from PIL import Image

from case import CANVAS, DANCER, Case, count_pixels, main, optimal, rbp
from desktop import PATIENCE, wait, xdotool


def ruled(path, *rules):
    return f"Error {rbp('solve', path, '-k', 5, *rules)['error']} · Optimal"


class Edit(Case):
    def test_rules_are_typed_explained_and_undone(self):
        app = self.edited()
        app.press("Inside")
        app.label(ruled(DANCER, "--inside"))
        app.key("c", "ctrl+r", "9", "Tab", "3")
        app.label("Not in force: “Least width” is greater than “Greatest width”.*")
        app.key("BackSpace", "1", "0", "Return")
        app.label("No blanket · Infeasible")
        app.press("Costs")
        app.find("Cost of overflow")
        self.assertEqual(app.matches("Least width"), [])
        self.assertEqual(app.find("Sizes", "push button").description(), "width 9–10")
        app.key("ctrl+k")
        app.find("Watch K = 1, with no blanket")
        app.key("alt+4")
        app.label("Learn plays the plain mask.*")
        app.key("alt+1", "ctrl+t")
        app.label(f"Exact tiling: {len(rbp('tile', DANCER)['rectangles'])}")
        app.label(".*writes no proof, so this is unchecked.*")
        app.key(*4 * ["ctrl+z"])
        app.label(optimal(DANCER, 5))

    def test_zones_and_pins_are_saved_with_the_mask(self):
        path = shutil.copy(DANCER, self.home)
        app = self.edited(path)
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
        app = self.edited(path)
        app.label("Also in force: keep out · 1 pin")
        app.act("clear-rules")
        app.label(optimal(DANCER, 5))

    def test_a_rectangle_is_pointed_at_selected_copied_and_pinned(self):
        (self.home / "m.csv").write_text("0,0,0,0,0\n0,1,1,1,0\n0,1,1,0,0\n0,1,1,1,0\n0,0,0,0,0\n")
        app = self.edited(self.home / "m.csv", 1)
        xdotool("mousemove", *app.point(CANVAS))
        app.label(r"\(2, 2\) +Rectangle 3 × 3 at \(1, 1\) · worth 7")
        xdotool("keydown", "ctrl", "click", 1, "keyup", "ctrl")
        app.label(r"Selected: 3 × 3 at \(1, 1\) · worth 7")
        app.label("m.csv")  # the click drew nothing
        app.key("ctrl+c", "ctrl+r", "ctrl+v")
        app.label("Not in force: .* not “1.1.3.3”.")
        app.press("Pin")
        app.label(r"Pinned: 3 × 3 at \(1, 1\).*")
        app.press("Unpin")
        app.label(r"Selected: 3 × 3 at \(1, 1\).*")

    def test_the_canvas_keeps_its_place_and_its_scale(self):
        app = self.edited(shutil.copy(DANCER, self.home))

        def state():
            app.label(r"(Error|Your blanket|Exact tiling).*")
            return app.box(CANVAS), app.label(r"\d+%")[0]
        before = state()
        self.draw(app)
        self.assertEqual(state(), before)
        for keys in ("ctrl+s", "ctrl+2", "i", "n k", "y", "b ctrl+t", "alt+2 alt+1", "ctrl+r"):
            app.key(*keys.split())
            self.assertEqual(state(), before, keys)
        app.act("zoom", "1")
        wait(lambda: state() != before, "the zoom")
        before = state()
        app.act("transform", "'rotate-left'")
        app.label("124 × 100")
        self.assertEqual(state(), before)

    def test_ones_own_blanket_is_counted(self):
        app = self.edited()
        app.key("y")
        app.label(f"Your blanket: error {rbp('info', DANCER)['shape_pixels']}")
        app.press("Copy Result")
        app.label("That is the proven optimum.")

    def test_the_picture_under_the_mask_is_flipped_and_saved_with_it(self):
        photo = Image.new("RGB", (100, 124), "white")
        photo.paste("#00ff00", (0, 0, 50, 124))
        photo.save(self.home / "green.png")
        Image.new("RGB", (30, 30)).save(self.home / "square.png")
        path = shutil.copy(DANCER, self.home)
        app = self.edited(path, opens_file_dialog=True)

        def green_halves():
            left, top, right, bottom = app.box(CANVAS)
            shot, middle = self.picture(app), (left + right) // 2
            return [count_pixels(shot.crop((x, top, far, bottom)), lambda c: c[1] > max(c[0], c[2]) + 100) > 20000
                    for x, far in ((left, middle), (middle, right))]
        self.assertEqual(green_halves(), [False, False])
        app.act("picture-file")
        app.choose_file(self.home / "green.png", saving=False)
        app.await_windows(1)
        wait(lambda: green_halves() == [True, False], "the picture")
        app.act("picture-file")
        app.choose_file(self.home / "square.png", saving=False)
        app.label("square.png: it is 30 × 30 pixels, which does not match the mask’s 100 × 124.")
        app.press("Close")
        app.await_windows(1)
        app.act("transform", "'flip-horizontal'")
        app.label("• dancer.png")
        app.key("ctrl+s")
        app.label("dancer.png")
        self.quit(app)
        app = self.edited(path)
        wait(lambda: green_halves() == [False, True], "the flipped picture")


if __name__ == "__main__":
    main()
