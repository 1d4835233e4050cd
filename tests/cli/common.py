"""What the command-line tests share."""
import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
RBP = str(pathlib.Path(os.environ.get("RBP_BUILD", ROOT / "build")) / "src/cli/rbp")
EXAMPLES = ROOT / "data/examples"
VERSION, = re.findall(r"^  version: '(.*)'", (ROOT / "meson.build").read_text(), re.M)
IS_SANITIZED = "sanitize" in RBP

sys.path.insert(0, str(ROOT / "tests"))
from tap import main  # noqa: E402, F401


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, contents):
        path = self.folder / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def rbp(self, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run([RBP, *map(str, arguments)], stderr=subprocess.PIPE, cwd=self.folder, **options)
        result.out, result.err = (result.stdout or b"").decode(), result.stderr.decode()
        self.assertEqual(result.returncode, status, result.err)
        return result

    def json(self, *arguments, **options):
        return json.loads(self.rbp(*arguments, "--format", "json", **options).out)

    def refuses(self, status, words, *arguments, **options):
        result = self.rbp(*arguments, status=status, **options)
        self.assertIn(words, result.err)
        self.assertEqual(result.out, "")
        return result.err
