"""What the window's tests share."""
import json
import pathlib
import shutil
import subprocess
import sys
import tempfile
import unittest

from desktop import BUILD, ROOT, App, enter

DANCER = ROOT / "data/examples/dancer.png"
CANVAS = "Mask canvas"


def rbp(*arguments):
    return json.loads(subprocess.check_output([BUILD / "src/cli/rbp", *map(str, arguments), "--format", "json"]))


def optimal(path, k):
    return f"Error {rbp('solve', path, '-k', k)['error']} · Optimal"


class Case(unittest.TestCase):
    def setUp(self):
        self.home = pathlib.Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.home, ignore_errors=True)

    def start(self, *arguments, **options):
        app = App(self.home, *arguments, **options)
        self.addCleanup(app.end)
        return app

    def solved(self, path=DANCER, k=5):
        app = self.start(path, "-k", k, "--solve")
        app.label(optimal(path, k))
        return app

    def draw(self, app):
        app.drag(app.point(CANVAS, 0.3, 0.85), app.point(CANVAS, 0.7, 0.8))
        app.label(r"\+\d+")

    def quit(self, app):
        app.key("ctrl+q")
        self.assertEqual(app.process.wait(30), 0)


def main():
    enter()
    sys.path.insert(0, str(ROOT / "tests"))
    import tap
    tap.main()
