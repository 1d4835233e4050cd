"""The real window, used as a person would use it."""
import json
import shutil

from PIL import Image

from case import DANCER, TEAPOT, Case, main, optimal, rbp
from desktop import PATIENCE, wait, xdotool


class Window(Case):
    def test_stop_and_close_during_a_run(self):
        app = self.start("--example", "hide", "--method", "bp-classic", "--solve")
        app.label("Solving…")
        app.press("Stop")
        app.label(r"Error \d+ · Cancelled")
        app.press("Solve")
        app.label("Solving…")
        app.act("open-example", "'gem'")
        app.label("Gem")
        app.label("Solving…")
        self.quit(app)

    def test_a_bad_file_leaves_the_mask(self):
        broken = self.home / "a <b> & c.png"
        broken.write_bytes(DANCER.read_bytes()[:200])
        app = self.solved(opens_file_dialog=True)
        app.key("ctrl+o")
        app.choose_file(broken, saving=False)
        app.label("a <b> & c.png: the PNG file is truncated.*")
        app.await_windows(2)
        app.press("Close")
        app.await_windows(1)
        app.label(optimal(DANCER, 5))

    def test_draw_solve_and_undo(self):
        app = self.edited(opens_file_dialog=True)
        self.draw(app)
        app.key("ctrl+shift+s")
        app.choose_file(self.home / "drawn.pbm", saving=True)
        app.label("drawn.pbm")
        self.assertNotEqual(optimal(self.home / "drawn.pbm", 5), optimal(DANCER, 5))
        app.label(optimal(self.home / "drawn.pbm", 5))
        app.await_windows(1)
        app.key("ctrl+z")
        app.label(optimal(DANCER, 5))
        app.key("ctrl+shift+z")
        app.label(optimal(self.home / "drawn.pbm", 5))

    def test_draw_copy_and_paste_by_keyboard(self):
        (self.home / "m.csv").write_text(9 * "0,0,0,0,0,0,0,0,0\n")
        app = self.edited(self.home / "m.csv", 1)
        xdotool("mousemove", 0, 0)
        app.key("r", "Left", "shift+Left", "shift+Up", "Return", "Right", "Right", "Down", "Return")
        app.key("s", "Return", "Left", "Left", "Up", "Return", "ctrl+c", "Escape", "ctrl+v")
        app.label("Error 6 · Optimal")
        app.key("ctrl+s")
        app.label("m.csv")
        self.assertEqual((self.home / "m.csv").read_text().split()[:4:3], ["1,1,1,0,0,0,0,0,0", "0,0,0,1,1,1,0,0,0"])

    def test_unsaved_work_is_asked_about_and_sources_are_spared(self):
        colour = self.home / "colour.png"
        Image.merge("RGB", [Image.open(DANCER).convert("L")] * 2 + [Image.new("L", (100, 124), 90)]).save(colour)
        before = colour.read_bytes()
        app = self.edited(colour, opens_file_dialog=True)
        self.draw(app)
        app.key("ctrl+w")
        app.press("Cancel")
        app.await_windows(1)
        app.key("ctrl+w")
        app.label("Save Changes\\?")
        app.await_windows(2)
        app.key("Return")
        app.find("Save the Mask.*")
        app.choose_file(self.home / "kept", saving=True)
        self.assertEqual(app.process.wait(PATIENCE), 0)
        self.assertEqual(colour.read_bytes(), before)
        self.assertGreater(rbp("info", self.home / "kept.png")["shape_pixels"], rbp("info", colour)["shape_pixels"])
        self.assertEqual(list(self.home.glob("**/drafts/*")), [])

    def test_a_failed_save_keeps_the_drawing(self):
        (self.home / "gone").mkdir()
        app = self.edited(shutil.copy(DANCER, self.home / "gone"))
        self.draw(app)
        shutil.rmtree(self.home / "gone")
        app.key("ctrl+s")
        app.label(".*dancer.png: it could not be written.*")
        app.label("• dancer.png")

    def test_a_file_that_another_program_changed_is_not_overwritten_unasked(self):
        path = self.home / "m.png"
        shutil.copy(DANCER, path)
        app = self.edited(path)
        self.draw(app)
        drawn = app.label(r"Error \d+ · Optimal")[0]
        shutil.copy(TEAPOT, path)
        app.label("Another program has changed the file.")
        app.key("ctrl+s")
        app.await_windows(2)
        app.key("Return")
        app.await_windows(1)
        self.assertEqual(path.read_bytes(), TEAPOT.read_bytes())
        app.press("Reload")
        app.label(optimal(TEAPOT, 5))
        app.key("ctrl+z")
        app.label(drawn)
        shutil.copy(DANCER, path)
        app.key("ctrl+s")
        app.await_windows(2)
        app.press("Overwrite")
        app.label("m.png")
        self.assertEqual(optimal(path, 5), drawn)

    def test_the_drawing_survives_a_kill(self):
        app = self.edited()
        self.draw(app)
        result = app.label(r"Error \d+ · Optimal")[0]
        wait(lambda: list(self.home.glob("**/drafts/*.png")), "the draft")
        app.kill()
        app = self.start("-k", 5)
        app.press("Recover")
        app.label("• dancer.png")
        app.label(result)

    def test_the_export_dialog_offers_what_the_view_has_and_previews_it(self):
        def offered():
            app.key("ctrl+e")
            app.await_windows(2)
            return {node.name for node in app.matches(".+", "list item")}
        app = self.solved(opens_file_dialog=True)
        self.assertLessEqual({"Rectangles", "Slides", "Search tree", "Whole run", "Proof"}, offered())
        app.key("Down")
        app.find("Preview", "image")
        app.key("Escape")
        app.await_windows(1)
        app.key("alt+1")
        self.assertEqual(offered(), {"Rectangles", "Rectangles in the source", "COCO boxes", "Label image", "Canvas",
                                     "Outlines", "Proof"})
        preview = app.label("x,y,width,height\n.*")[0]
        app.key("Tab", "shift+Tab", "Down", "shift+Tab", "Tab", "Up", "shift+Tab")  # to the button
        self.assertEqual([node.name for node in app.matches(".+", "list item") if node.has_state("SELECTED")],
                         ["Rectangles"])
        app.key("Return")
        app.find("dancer-blanket.csv|Name.*")
        app.choose_file(self.home / "out", saving=True)
        wait((self.home / "out.csv").exists, "the export")
        self.assertEqual((self.home / "out.csv").read_text(), preview)
        self.assertEqual(len(preview.splitlines()), 6)

    def test_export_and_open_a_run(self):
        app = self.solved(opens_file_dialog=True)
        rounds = app.label(r"round \d+ of (\d+)")[1]
        app.act("export-canvas", "'rbprun'")
        app.choose_file(self.home / "r&d.rbprun", saving=True)
        wait((self.home / "r&d.rbprun").exists, "the saved run")
        app.await_windows(1)
        self.quit(app)
        app = self.start(self.home / "r&d.rbprun")
        app.label(optimal(DANCER, 5) + r" \(unchecked\)")
        app.press("Check Proof")
        app.label(optimal(DANCER, 5) + r" \(checked\)")
        app.label(f"round {rounds} of {rounds}")

    def test_export_to_the_source_after_an_edit(self):
        image = Image.new("L", (20, 10))
        image.paste(255, (2, 1, 7, 4))
        image.save(self.home / "box.png")
        app = self.start(self.home / "box.png", opens_file_dialog=True)
        app.label("Error 0 · Optimal")
        app.act("transform", "'rotate-right'")
        app.label("10 × 20")
        app.label("Error 0 · Optimal")
        for action, kind in [("export-in-source", "csv"), ("export-coco", "json")]:
            app.act(action, f"'{kind}'")
            app.choose_file(self.home / f"out.{kind}", saving=True)
            wait((self.home / f"out.{kind}").exists, "the export")
            app.await_windows(1)
        self.assertEqual((self.home / "out.csv").read_text(), "x,y,width,height\n2,1,5,3\n")
        self.assertEqual(json.loads((self.home / "out.json").read_text())["annotations"][0]["bbox"], [2, 1, 5, 3])

    def test_the_reading_can_be_changed(self):
        app = self.edited()
        app.label("Shape: the light pixels.*")
        app.press("Change…")
        app.await_windows(2)
        app.open_list("Shape")
        app.key("Down", "Down", "Return")
        app.label(f"Shape: the dark pixels.*Shape pixels: {100 * 124 - rbp('info', DANCER)['shape_pixels']}.")
        app.press("Use")
        app.label(r"Shape: the dark pixels \(up to [\d.]+\).")

    def test_rules_and_layers_of_a_drawing(self):
        flaws = "".join(f"0\nCIRCLE\n8\nflaw_{x}\n10\n{x}\n20\n30\n40\n4\n" for x in (30, 50, 70))
        hide = self.home / "hide.dxf"
        hide.write_text(f"0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n50\n20\n40\n40\n45\n{flaws}0\nENDSEC\n0\nEOF\n")
        app = self.edited(hide, 3)
        app.press("Inside")
        app.label(f"Error {rbp('solve', hide, '-k', 3, '--inside')['error']} · Optimal")
        app.press("Change…")
        app.await_windows(2)
        xdotool("windowmove", app.windows()[-1], 0, 0)
        app.click(app.point(r"Keep out: flaw_\*", role="check box"))
        app.label(r"Shape: the inside of the outlines on layer 0\.\n.*")
        app.press("Use")
        app.label(f"Error {rbp('solve', hide, '-k', 3, '--inside', '--keep-out-layer', 'flaw_*')['error']} · Optimal")

    def test_a_suspect_shape_offers_pictures_of_other_readings(self):
        (self.home / "map.pgm").write_text("P2 6 6 255 " + 7 * "205 " + 4 * "0 0 254 254 205 205 " + 5 * "205 ")
        app = self.start(self.home / "map.pgm", size=(1000, 700))
        app.label("Shape: the dark pixels.*This is a guess.*Click a picture.*")
        pictures = app.matches("Take .*", "push button")
        self.assertEqual(len(pictures), 3)
        self.assertLessEqual(max(picture.box()[2] for picture in pictures), app.root.read_children()[0].box()[2])
        app.press("Take the pixels with label 254")
        app.label(r"Shape: the pixels with label 254\.")
        self.assertFalse(app.matches("Take .*", "push button"))

    def test_a_click_takes_a_class_out(self):
        (self.home / "classes.txt").write_text("0000\n1222\n1222\n0000\n")
        app = self.start(self.home / "classes.txt")
        app.label("classes.txt")
        app.act("reading")
        app.await_windows(2)
        app.label(".*Shape pixels: 8.")
        app.find("2")
        xdotool("windowmove", app.windows()[-1], 0, 0)
        app.click(app.point("The file"))
        app.label("Shape: the pixels with label 1.*Shape pixels: 2.")
        app.press("0")
        app.label("Shape: the pixels with label 0,1.*Shape pixels: 10.")

    def test_choices_are_remembered(self):
        app = self.start("-k", 7, "--method", "carve")
        self.quit(app)
        self.start(DANCER, "--solve").label(
            f"Error {rbp('solve', DANCER, '-k', 7, '--method', 'carve')['error']} · Feasible")

    def test_the_shortcuts_are_listed(self):
        app = self.start()
        app.act("show-help-overlay")
        app.await_windows(2)
        app.label(".*Watch from nothing")  # later GTK puts the keys first


if __name__ == "__main__":
    main()
