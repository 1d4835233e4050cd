"""Remakes the manual's pictures in docs/images, from the real window and the real command."""
import contextlib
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
            xdotool("mousemove", 1279, 899)
            time.sleep(1)
            app.screenshot(IMAGES / f"{name}.png")
        finally:
            app.end()


def main():
    IMAGES.mkdir(exist_ok=True)
    with picture("explore", "--example", "teapot", "-k", 10) as app:
        app.press("Watch from Nothing")
        app.label(r"Error \d+ · Optimal")
        app.key("Home", *9 * ["period"])
    with picture("compare", "--example", "dancer", "-k", 10) as app:
        app.find("Mask canvas")
        app.key("alt+2")
        app.label(r"Error \d+ · Optimal")
        app.find("Run All")
    with picture("choose-k", "--example", "teapot") as app:
        app.find("Mask canvas")
        app.key("alt+3")
        app.find("Explore K = 7.*")
        app.find("Solve All")
    with picture("lesson") as app:
        app.press("Learn Column Generation")
        for step in range(1, 6):
            app.label(f"Step {step} of 13")
            app.key("Page_Down")
        app.label("The bound")
        app.key("d")
    with picture("by-hand") as app:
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
