"""Remakes the manual's pictures in docs/images, from the real window and the real command."""
import contextlib
import pathlib
import shutil
import subprocess
import tempfile
import time

from desktop import BUILD, ROOT, App, enter, xdotool

IMAGES = ROOT / "docs/images"


@contextlib.contextmanager
def picture(name, *arguments):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        app = App(home, *arguments, size=(1200, 780))
        try:
            yield app
            xdotool("mousemove", 1439, 899)
            time.sleep(1)
            app.screenshot(IMAGES / f"{name}.png")
        finally:
            app.end()


def main():
    IMAGES.mkdir(exist_ok=True)
    with picture("watch", "--example", "teapot", "-k", 10) as app:
        app.label(r"Error \d+ · Optimal")
        app.key("w")
        app.label(r"round \d+ of 27")
        app.key("Home", *9 * ["period"])
    with picture("edit", "--example", "teapot", "--view", "edit") as app:
        app.label(r"Error \d+ · Optimal")
        app.key("ctrl+2")
        app.drag(app.point("Mask canvas", 0.42, 0.62), app.point("Mask canvas", 0.56, 0.62))
        app.label(r"\+\d+")
        app.key("n", "n")
    with picture("export", "--example", "teapot") as app:
        app.label(r"Error \d+ · Optimal")
        app.key("Home", *8 * ["period"], "ctrl+e")
        app.await_windows(2)
        app.key("Down", "Down", "Down")
        app.window = app.windows()[-1]
    with picture("compare", "--example", "dancer", "-k", 10, "--view", "compare") as app:
        app.label(r"Error \d+ · Optimal")
        app.find("Run All")
    with picture("curves", "--example", "teapot") as app:
        app.find("Mask canvas")
        app.key("ctrl+k")
        app.find("Watch K = 20.*")
        app.find("Solve All")
    with tempfile.TemporaryDirectory() as folder:
        (masks := pathlib.Path(folder) / "masks").mkdir()
        for example in (ROOT / "data/examples").glob("*.png"):
            shutil.copy(example, masks)
        with picture("table", masks) as app:
            app.label("120 of 120 cases")
            app.open_list("Columns")
            app.key("Down", "Return")
            app.press("Worst First")
    with picture("lesson", "--view", "learn") as app:
        app.press("Learn Column Generation")
        for step in range(1, 6):
            app.label(f"Step {step} of 16")
            app.key("Page_Down")
        app.label("The bound")
        app.key("d")
    with picture("search", "--example", "teapot", "-k", 10) as app:
        app.label(r"Error \d+ · Optimal")
        app.key("w")
        app.label(r"round \d+ of 27")
        app.key("Home", *8 * ["period"], "F2")
        app.press("Bisection")
        app.label("Each pixel .*Bisection starts.*")
        app.key("End", *17 * ["Left"])
    with picture("stabilisation", "--view", "learn") as app:
        app.press("Learn Column Generation")
        app.label("Step 1 of 16")
        app.key(*14 * ["Page_Down"])
        app.label("round 1 of 38")
        app.key("d", "Home", *15 * ["period"])
    with picture("by-hand", "--view", "learn") as app:
        app.act("puzzle", "1")
        app.label("Find a column")
        app.key("d", "d", "d")
        app.label("With x3.*")
        app.key("Right", "Right", "Right", "Return", "Right", "Down")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([BUILD / "src/cli/rbp", "solve", ROOT / "data/examples/hide.png", "-k", "8",
                        "-o", f"{folder}/hide.rbpproof"], check=True, stdout=subprocess.DEVNULL)
        with picture("proof", f"{folder}/hide.rbpproof") as app:
            app.find("Check Proof")
    subprocess.run([BUILD / "src/cli/rbp", "solve", ROOT / "data/examples/teapot.png", "-k", "10", "--start", "none",
                    "-o", IMAGES / "run.gif"], check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    enter()
    main()
