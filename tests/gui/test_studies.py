"""Compare's Table and Curves, on folders and on saved studies."""
import json
import shutil
import subprocess

from case import CANVAS, DANCER, TEAPOT, Case, main, optimal, rbp
from desktop import BUILD, ROOT, wait


class Studies(Case):
    def setUp(self):
        super().setUp()
        self.masks = self.home / "masks"
        self.masks.mkdir()
        for name in ["dancer", "gem", "teapot"]:
            subprocess.run([BUILD / "src/cli/rbp", "convert", ROOT / f"data/examples/{name}.png",
                            self.masks / f"{name}.png", "--max-size", "40"], check=True)

    def set_up(self, app, ks, methods):
        app.open_list("Set Up")
        app.find("List of K").set_text(ks)
        app.find("List of methods").set_text(methods)
        app.find("Solve What Is New", "push button").press()

    def test_a_folder_fills_the_table_and_the_worst_leads_to_its_run(self):
        (self.masks / "broken.png").write_text("no picture")
        app = self.start("--view", "learn", opens_file_dialog=True)
        app.act("view", "'table'")
        app.label("Drop a Folder of Masks Here")
        self.set_up(app, "3,0", "bp,sf")
        app.label("K must be numbers.*")
        app.key("Escape")
        self.set_up(app, "3,4", "bp,sf")
        app.act("open-uri", f"'{self.masks.as_uri()}'")
        app.label("12 of 12 cases")
        app.find("Notes: 1")

        results = rbp("compare", *self.masks.glob("[dgt]*"), "-k", 3, "--methods", "bp,sf")
        exact, worst = max(zip(results[::2], results[1::2]), key=lambda pair: pair[1]["error"] / pair[0]["error"])
        name = worst["file"].split("/")[-1]
        cell = f"{name}, K = 3, sf: {100 * (worst['error'] / exact['error'] - 1):.1f}"
        app.press("Worst First")
        wait(lambda: min(app.matches(".*K = 3, sf.*", "push button"), key=lambda node: node.box()[1]).name == cell,
             "the worst on top")
        app.label("Worst")
        app.press(cell)
        app.find(CANVAS)
        app.label(f"Error {worst['error']} · Feasible")

        app.key("alt+3")
        app.find("Worst First")
        app.key("ctrl+k")
        self.assertRegex(app.find("Chart of the cases that are near.*").description(), "bp 100; sf 100")
        app.act("export-study", "'json'")
        app.choose_file(self.home / "study.json", saving=True)
        wait((self.home / "study.json").exists, "the study's file")
        saved = json.loads((self.home / "study.json").read_text())["cases"]
        self.assertEqual(len(saved), 12)

        app.kill()
        app = self.start(self.masks)
        app.label(r"\d+ of 45 cases.*")
        app.open_list("Number")
        app.key("Down", "Down", "Return")
        app.find(f"dancer.png, K = 3, bp: {saved[0]['seconds']:.3f}")

    def test_a_saved_study_opens_beside_an_edit_and_goes_on(self):
        rbp("compare", self.masks, "-k", 2, "--methods", "bp,fast", "-o", self.home / "s.json")
        shutil.rmtree(self.masks)
        app = self.edited()
        self.draw(app)
        app.act("open-uri", f"'{(self.home / 's.json').as_uri()}'")
        app.label("Saved cases: 6")
        self.set_up(app, "2", "bp,fast,sf")
        app.label("9 of 9 cases")
        app.press("gem.png, K = 2, sf.*")
        app.await_windows(2)
        app.press("Cancel")
        app.await_windows(1)
        app.key("alt+1", "ctrl+z")
        app.label(optimal(DANCER, 5))

    def test_rows_open_with_the_masks_that_are_found(self):
        command = [BUILD / "src/cli/rbp", "compare", "masks", TEAPOT, "-k", "2", "--methods", "bp", "--format", "csv"]
        (self.home / "rows.csv").write_bytes(subprocess.check_output(command, cwd=self.home))
        shutil.copy(DANCER, self.masks / "gem.png")
        app = self.start(self.home / "rows.csv")
        app.label("Saved cases: 4. No more can be solved.*")
        with app.keeping_toasts():
            app.press("masks/gem.png, K = 2.*")
            app.label("The mask or the method of this case is not at hand")
        app.press(f"{TEAPOT}, K = 2.*")
        app.label(optimal(TEAPOT, 2))

    def test_only_the_rows_in_sight_have_widgets(self):
        lines = "".join(f"m{i},3,{method},feasible,{10 + i}\n" for i in range(1400) for method in ("sf", "fast"))
        (self.home / "rows.csv").write_text("file,k,method,status,error\n" + lines)
        app = self.start(self.home / "rows.csv", size=(1000, 700))
        app.click(app.point("m0, K = 3, sf.*", role="push button"))
        app.key(*20 * ["Down"])
        wait(lambda: app.find("m20, K = 3, sf.*", "push button").has_state("FOCUSED"), "the focus")
        self.assertLess(len(app.matches(r"m\d+, K = .*", "push button")), 30)
        app.key("Right", "End")
        wait(lambda: app.find("m1399, K = 3, fast.*", "push button").has_state("FOCUSED"), "the last cell")
        app.label("Mean of all")


if __name__ == "__main__":
    main()
