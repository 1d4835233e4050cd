"""What the window's tests share."""
import functools
import json
import pathlib
import shutil
import subprocess
import sys
import tempfile
import unittest

from PIL import Image, ImageChops

from desktop import BUILD, PATIENCE, ROOT, App, enter

sys.path.insert(0, str(ROOT / "tests"))
import tap  # noqa: E402

DANCER = ROOT / "data/examples/dancer.png"
TEAPOT = ROOT / "data/examples/teapot.png"
CANVAS, MASTER, PRICES = "Mask canvas", "Master pane", "Prices pane"


def rbp(*arguments):
    return json.loads(subprocess.check_output([BUILD / "src/cli/rbp", *map(str, arguments), "--format", "json"]))


@functools.cache
def least_error(path, contents, k):
    """The contents are an argument so that a file that has changed is solved again."""
    return rbp("solve", path, "-k", k)["error"]


def optimal(path, k):
    return f"Error {least_error(path, pathlib.Path(path).read_bytes(), k)} · Optimal"


def count_pixels(picture, has_colour):
    return sum(count for count, colour in picture.getcolors(picture.width * picture.height) if has_colour(colour))


class Case(unittest.TestCase):
    def setUp(self):
        self.home = pathlib.Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.home, ignore_errors=True)

    def start(self, *arguments, **options):
        app = App(self.home, *arguments, **options)
        self.addCleanup(app.end)
        return app

    def solved(self, path=DANCER, k=5, **options):
        """In Watch."""
        app = self.start(path, "-k", k, "--solve", **options)
        app.label(optimal(path, k))
        return app

    def edited(self, path=DANCER, k=5, **options):
        """In Edit, which solves by itself."""
        app = self.start(path, "-k", k, **options)
        app.label(optimal(path, k))
        return app

    def picture(self, app):
        """A screenshot, once nothing moves any more."""
        def shoot():
            app.screenshot(self.home / "shot.png")
            return Image.open(self.home / "shot.png").convert("RGB")
        latest = shoot()
        while ImageChops.difference(latest, latest := shoot()).getbbox():
            pass
        return latest

    def draw(self, app):
        app.drag(app.point(CANVAS, 0.3, 0.85), app.point(CANVAS, 0.7, 0.8))
        app.label(r"\+\d+")

    def quit(self, app):
        app.key("ctrl+q")
        self.assertEqual(app.process.wait(PATIENCE), 0)


def main():
    if not shutil.which("xvfb-run"):
        tap.main(skip_reason="the window's tests need Xvfb with xvfb-run, and this system has none")
    enter()
    tap.main()
