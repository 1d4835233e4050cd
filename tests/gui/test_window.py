"""The real window, used as a person would use it."""
import json
import shutil

from PIL import Image

from case import CANVAS, DANCER, Case, main, optimal, rbp
from desktop import PATIENCE, wait, xdotool

UNCOVERED = (0xB3, 0x30, 0x0B)


class Window(Case):
    def test_solve_and_play(self):
        app = self.solved()
        app.key("End")
        rounds = int(app.label(r"round (\d+) of \1")[1])
        app.label(".*proves it optimal.*")
        app.screenshot(self.home / "end.png")
        self.assertGreater(list(Image.open(self.home / "end.png").convert("RGB").getdata()).count(UNCOVERED), 5000)
        for key, shown in [("comma", rounds - 1), ("Home", 1), ("period", 2), ("space", rounds)]:
            app.key(key)
            app.label(f"round {shown} of {rounds}")
        app.click(app.point("Chart of objective and bound", 0.05))
        app.label(f"round 1 of {rounds}")
        xdotool("mousemove", *app.point(CANVAS, 0.53, 0.4))
        app.label(r"Pixel \(\d+, \d+\): gain \+1 · price .*reduced cost .*")
        self.quit(app)

    def test_stop_and_close_during_a_run(self):
        app = self.start("--example", "hide", "--method", "bp-classic", "--solve")
        app.label("Solving…")
        app.press("Stop")
        app.label(r"Error \d+ · Cancelled")
        app.press("Solve")
        app.label("Solving…")
        app.act("open-example", "'gem'")
        app.label("Not solved yet")
        app.press("Solve")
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

    def test_a_click_in_the_tree_goes_to_the_node(self):
        (self.home / "m.csv").write_text("10111\n11010\n10011\n10100\n11110\n")
        app = self.solved(self.home / "m.csv", 2)
        app.key("End")
        app.click(app.point("Search tree", 0.5, 0.2))
        app.label(r"round 1 of \d+")
        app.click(app.point("Search tree", 0.42, 0.8))
        app.label("(In node 1|The bound of node 1).*")

    def test_compare_and_choose_k(self):
        app = self.solved()
        app.key("alt+2")
        app.label(f"Error {rbp('solve', DANCER, '-k', 5, '--method', 'sf')['error']} · Feasible")
        app.find("Run All")
        app.key("Home")
        app.label("Round 1 · best .*")
        app.key("alt+3")
        app.press(f"Explore K = 7, with error {rbp('solve', DANCER, '-k', 7)['error']}")
        app.label(optimal(DANCER, 7))
        app.key("alt+2")
        app.label("Out of date")

    def test_draw_solve_and_undo(self):
        app = self.solved(opens_file_dialog=True)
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
        app = self.solved(self.home / "m.csv", 1)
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
        app = self.solved(colour, opens_file_dialog=True)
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
        app = self.solved(shutil.copy(DANCER, self.home / "gone"))
        self.draw(app)
        shutil.rmtree(self.home / "gone")
        app.key("ctrl+s")
        app.label(".*dancer.png: it could not be written.*")
        app.label("• dancer.png")

    def test_the_drawing_survives_a_kill(self):
        app = self.solved()
        self.draw(app)
        result = app.label(r"Error \d+ · Optimal")[0]
        wait(lambda: list(self.home.glob("**/drafts/*.png")), "the draft")
        app.kill()
        app = self.start("-k", 5)
        app.press("Recover")
        app.label("• dancer.png")
        app.press("Solve")
        app.label(result)

    def test_export_and_open_a_run(self):
        app = self.solved(opens_file_dialog=True)
        rounds = app.label(r"round \d+ of (\d+)")[1]
        app.act("export-run", "'rbprun'")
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
        app.label("Not solved yet")
        app.act("transform", "'rotate-right'")
        app.press("Solve")
        app.label("Error 0 · Optimal")
        for action, kind in [("export-in-source", "csv"), ("export-coco", "json")]:
            app.act(action, f"'{kind}'")
            app.choose_file(self.home / f"out.{kind}", saving=True)
            wait((self.home / f"out.{kind}").exists, "the export")
            app.await_windows(1)
        self.assertEqual((self.home / "out.csv").read_text(), "x,y,width,height\n2,1,5,3\n")
        self.assertEqual(json.loads((self.home / "out.json").read_text())["annotations"][0]["bbox"], [2, 1, 5, 3])

    def test_the_reading_can_be_changed(self):
        app = self.solved()
        app.label("Shape: the light pixels.*")
        app.press("Change…")
        app.await_windows(2)
        app.open_list("Shape")
        app.key("Down", "Down", "Return")
        app.label(f"Shape: the dark pixels.*Shape pixels: {100 * 124 - rbp('info', DANCER)['shape_pixels']}.")
        app.press("Use")
        app.label(r"Shape: the dark pixels \(up to [\d.]+\).")

    def test_a_click_takes_a_class_out(self):
        (self.home / "classes.txt").write_text("0000\n1222\n1222\n0000\n")
        app = self.start(self.home / "classes.txt")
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
        app.label("Presentation mode")
        app.await_windows(2)

    def test_every_control_has_a_name(self):
        controls = {"push button", "toggle button", "check box", "spin button", "slider", "combo box", "image",
                    "page tab", "entry", "text", "menu item", "radio button"}

        def check():
            nodes = [node for node in app.tree().descendants() if node.role in controls]
            unnamed = [f"{node.role} in {node.parent.role} {node.parent.name!r}" for node in nodes
                       if not node.name or node.name.startswith(("Gtk", "Adw", "Rbp"))]
            self.assertEqual([text for text in unnamed if not text.startswith("image in")], [])
            self.assertGreater(len(nodes), 5)

        app = self.start()
        check()
        app.act("open-uri", f"'{DANCER.as_uri()}'")
        app.press("Solve")
        app.label(optimal(DANCER, 10))
        app.key("End")
        self.assertIn(optimal(DANCER, 10), app.find(CANVAS).description())
        self.assertRegex(app.find("Chart of objective and bound").description(), r"Objective \d+.*Bound \d+")
        for action, parameter, sign in [("tool", "'blanket'", "Reveal Proof"), ("view", "'compare'", "Run All"),
                                        ("view", "'choose'", "Solve All"), ("view", "'by-hand'", "Letter H"),
                                        ("puzzle", "0", "Hint"), ("view", "'explore'", "Solve"),
                                        ("reading", None, "Preview"), ("scale", None, "Width")]:
            app.act(action, parameter)
            app.find(sign)
            check()


if __name__ == "__main__":
    main()
