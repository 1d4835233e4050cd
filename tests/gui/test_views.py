"""What holds for all four views: where the window starts, what is on show, and who may work."""
import re
import subprocess

import faults
from case import CANVAS, DANCER, MASTER, PRICES, TEAPOT, Case, main, optimal, rbp
from desktop import BUILD, ROOT, wait, xdotool
from locales import make_locale

CONTROLS = {"push button", "check box", "spin button", "slider", "combo box", "page tab", "entry",
            "text", "menu item", "radio button"}
HEADER_HEIGHT = 46  # later libadwaita lets the title and the switcher reach into the header bar's padding
LP_WORDS = re.compile(r"\b(LP|master|prices?|columns?|bound|gap|objective|dual|rounds?)\b", re.I)

# What b3d1143 let other programs fire over D-Bus.
RELEASED_ACTIONS = """
beat branch-on brush change-k check-proof clear-pins clear-rules copy cut delete do-it enter-node escape
explore-card explore-k export-canvas export-charts export-coco export-comparison export-in-source export-labels
export-objective export-panes export-proof export-slides export-sweep export-tree first-round fit hint last-round
layer-added layer-automatic layer-blanket layer-branching layer-fractional layer-ghost layer-prices leave-lesson
lesson live new next-rectangle nudge open open-example open-uri pad paint pane panes paste picture-file picture-none
picture-source play practise-mask present prices puzzle reading redo replay rules save save-as scale scale-down
select-all show-help-overlay solve step stop-check switch-prices tile tool transform turn undo view watch zoom
""".split()


def controls(app):
    return [node for node in app.tree().descendants() if node.role in CONTROLS and not node.is_wrapper()]


class Views(Case):
    def test_about_and_the_option_give_the_version(self):
        version = subprocess.check_output([BUILD / "src/cli/rbp", "--version"], text=True).split()[1]
        self.assertEqual(subprocess.check_output([BUILD / "src/app/blanket-explorer", "--version"], text=True),
                         f"blanket-explorer {version}\n")
        app = self.start(DANCER, env={"ASAN_OPTIONS": faults.DIALOG_ASAN_OPTIONS})
        subprocess.run(["gapplication", "action", "org.rectblanket.Explorer", "about"], check=True)
        app.await_windows(2)
        app.find(re.escape(version))

    def test_the_first_start_plays_the_teapot_and_later_ones_offer_the_examples(self):
        app = self.start(size=(1440, 900))
        app.label(optimal(TEAPOT, 10))
        app.find(PRICES)
        self.assertLessEqual(len(controls(app)), 36)
        app.press("Draw on It")
        app.find("Watch This Run")
        self.draw(app)
        app.key("ctrl+z")
        self.quit(app)
        app = self.start()
        app.press("Dancer")
        app.find(PRICES)
        app.label(optimal(DANCER, 10))

    def test_edit_is_calm_and_leads_to_its_own_run(self):
        app = self.edited(size=(1440, 900))
        wait(lambda: app.box(CANVAS)[2] > 1000, "the window's size")
        left, top, right, bottom = app.box(CANVAS)
        self.assertGreaterEqual((right - left) * (bottom - top), 1440 * 900 / 2)
        self.assertLessEqual(len(controls(app)), 36)
        self.assertEqual([node.name for node in app.tree().descendants() if LP_WORDS.search(node.name)], [])
        for name in ("Inside", "Match", "Cover"):
            app.find(name, "push button")
        self.draw(app)
        app.label(r"Error \d+ · Optimal")
        description = app.find(CANVAS).description()  # it holds the run's seconds
        app.press("Watch This Run")
        app.find(MASTER)
        self.assertEqual(app.find(CANVAS).description(), description)
        self.assertEqual(app.matches("Brush.*"), [])

    def test_the_view_is_chosen_at_the_start(self):
        for view, sign in [("edit", "Watch This Run"), ("compare", "Difference")]:
            app = self.start("--view", view, "--solve", "-k", 2)
            app.find(sign)
            app.label(optimal(TEAPOT, 2))
            self.quit(app)
        command = [BUILD / "src/app/blanket-explorer", "--view", "paint"]
        refusal = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(refusal.returncode, 2)
        self.assertIn("edit, watch, compare, learn", refusal.stderr)

    def test_released_actions_and_names_of_views_still_work(self):
        app = self.edited()
        self.assertEqual(set(RELEASED_ACTIONS) - app.actions(), set())
        for name, sign in [("choose", "K from 1 to"), ("compare", "Difference"), ("practice", "Letter H"),
                           ("explore", "Match")]:
            app.act("view", f"'{name}'")
            app.find(sign)
        app.key("Home")
        app.label(r"round 1 of \d+")
        app.key("e")
        app.find("Match")

    def test_a_hidden_view_starts_nothing_and_stop_stops_all(self):
        app = self.start("--example", "hide", "--method", "bp-classic", "--view", "compare")
        app.find("Run All")  # a run for Watch would never end
        app.key("ctrl+Down")
        app.label("Out of date")
        app.find("Run All")
        app.key("alt+2")
        app.label("Solving…")
        app.key("ctrl+k")
        app.press("Stop")
        app.find("Solve All")
        app.key("alt+2")
        app.label(r"Error \d+ · Cancelled")

    def test_from_the_knee_to_the_methods_and_on_to_one_run(self):
        app = self.edited()
        app.key("ctrl+k")
        app.press(f"Watch K = 7, with error {rbp('solve', DANCER, '-k', 7)['error']}")
        app.label(optimal(DANCER, 7))
        app.key("ctrl+k")
        app.find("Watch K = 20.*")
        k = app.find(r"Side by Side at K = \d+").name.split()[-1]
        app.press("Side by Side at.*")
        app.label(f"Error {rbp('solve', DANCER, '-k', k, '--method', 'sf')['error']} · Feasible")
        wait(lambda: len(app.matches("Watch This Run")) == 5, "every card's result")
        left, top, right, bottom = app.box("carve")
        self.assertAlmostEqual((right - left) / (bottom - top), 100 / 124, delta=0.1)
        app.key("Home")
        app.label("Round 1 · best .*")
        app.matches("Watch This Run")[-1].press()
        app.find(CANVAS)
        app.label(f"Error {rbp('solve', DANCER, '-k', k, '--method', 'carve')['error']} · Feasible")

    def test_a_method_that_cannot_obey_the_rules_has_no_result_to_compare(self):
        app = self.edited()
        app.key("i", "alt+3")
        app.label("This method cannot obey rules.*")
        wait(lambda: len(app.matches("Watch This Run")) == 5, "every card's result")
        app.label("carve")
        self.assertEqual([node.name for node in app.matches("bp|sf|fast|csa|carve", "label")], ["bp", "carve"])
        app.key("ctrl+k")
        app.find("Watch K = 20.*")
        app.open_list("Method")
        app.key("Down", "Down", "Return")
        app.press("Solve All")
        app.label("This method cannot obey rules.*")
        self.assertEqual(app.matches("Watch K = .*"), [])

    def test_the_simplex_master_offers_to_scale_down(self):
        app = self.start("--example", "hide", "-k", 3, "--method", "bp-classic")
        app.label("With its simplex master, bp-classic is unlikely to finish.*")
        app.press("Scale Down")
        app.label(r"Error \d+ · Optimal")
        self.assertEqual(app.matches("With its simplex master.*"), [])

    def test_every_control_has_a_name(self):
        def check():
            nodes = [node for node in app.tree().descendants() if node.role in CONTROLS | {"image"}]
            unnamed = [f"{node.role} in {node.parent.role} {node.parent.name!r}" for node in nodes
                       if not node.name or node.name.startswith(("Gtk", "Adw", "Rbp"))]
            self.assertEqual([text for text in unnamed if not text.startswith("image in")], [])
            self.assertGreater(len(nodes), 5)

        app = self.solved()
        app.key("End")
        self.assertIn(optimal(DANCER, 5), app.find(CANVAS).description())
        self.assertRegex(app.find("Chart of objective and bound").description(), r"Objective \d+.*Bound \d+")
        check()
        for action, parameter, sign in [("rules", None, "Least width"), ("tool", "'blanket'", "Reveal Proof"),
                                        ("view", "'compare'", "Run All"), ("view", "'curves'", "Solve All"),
                                        ("view", "'table'", "Set Up"), ("view", "'learn'", "Letter H"),
                                        ("puzzle", "0", "Hint"),
                                        ("show-search", None, "Go On"), ("model", None, "The loop"),
                                        ("view", "'edit'", "Match"), ("reading", None, "Preview"),
                                        ("scale", None, "Width"), ("export", None, "What")]:
            app.act(action, parameter)
            app.find(sign)
            check()

    def check_nothing_is_cut_off(self, app, what):
        """Each widget must lie within every one around it. What a scrolled window holds may stick out."""
        def outside(node, room):
            for child in node.children:
                box = child.box() or room
                if box[2] > room[2] + 1 or box[3] > room[3] + 1:  # the header bar overlaps its border by a pixel
                    yield f"{child.role} {child.name!r} at {box}, in {room}"
                if child.role in ("panel", "filler"):
                    yield from outside(child, (0, 0, min(box[2], room[2]), max(min(box[3], room[3]), HEADER_HEIGHT)))

        def read():
            return [list(outside(app.tree(window=0), (0, 0, right - left, bottom - top)))]
        app.settle(0.5)
        left, top, right, bottom = app.root.read_children()[0].box()
        self.assertEqual(wait(read, "the widgets' places"), [[]], what)
        self.assertIn("720x560", xdotool("getwindowgeometry", app.window), what)

    def test_it_fits_720_by_560_in_every_language(self):
        locale = make_locale("en_US", self.home)
        for language, solve in (("en", "Solve"), ("de", "Lösen"), ("tr", "Çöz")):
            env = {"LANGUAGE": language, **locale}
            app = self.start(ROOT / "tests/data/saved/run-v2-rules.rbprun", size=(720, 560), env=env)
            app.find(solve)
            for keys in ("End", "F11", "F11 F2", "F2 ctrl+3", "y", "n", "alt+3", "ctrl+k", "alt+4", "F1 d", "F2", "F3"):
                app.key(*keys.split())
                self.check_nothing_is_cut_off(app, f"{language}: {keys}")
            app.key("F3", *14 * ["Page_Down"], "d")
            self.check_nothing_is_cut_off(app, f"{language}: the lesson's runs")
            app.act("restart-lesson")
            app.act("view", "'table'")
            self.check_nothing_is_cut_off(app, f"{language}: the mask's table")
            app.act("open-uri", repr((ROOT / "tests/data/saved/study-v1.json").as_uri()))
            app.label("study-v1.json")
            self.check_nothing_is_cut_off(app, f"{language}: a study's table")
            app.key("ctrl+k")
            self.check_nothing_is_cut_off(app, f"{language}: a study's curves")
            app.end()


if __name__ == "__main__":
    main()
