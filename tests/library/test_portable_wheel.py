"""The wheel in build/dist, installed outside the checkout. `pixi run wheel` runs this on the oldest Python and the
newest, in environments that have no compiler, GLib or GLPK."""
import ctypes.util
import os
import pathlib
import subprocess
import sys
import zipfile

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "cli"))
from common import ROOT, VERSION, Case, main  # noqa: E402

WHEEL, = (ROOT / "build/dist").glob("rectblanket-*.whl")
PACKAGES = {"gio": "libglib", "glib": "libglib", "gmodule": "libglib", "gobject": "libglib", "glpk": "glpk",
            "gmp": "gmp", "pcre2": "pcre2", "ffi": "libffi", "iconv": "libiconv", "z": "libzlib"}

# The teapot is an array, because Pillow comes late to a new Python.
SOLVE = f"""
import pickle, numpy, rectblanket
teapot = numpy.load({str(ROOT / "tests/data/teapot.npz")!r})["shape"]
result = rectblanket.solve(teapot, 10, proof="teapot.rbpproof")
assert rectblanket.verify("teapot.rbpproof", teapot).error == pickle.loads(pickle.dumps(result)).error
assert rectblanket.solve(teapot[::8, ::8], 2, master="simplex").error == rectblanket.solve(teapot[::8, ::8], 2).error
print(rectblanket.__version__, result.status, result.error)
"""


class Contents(Case):
    def test_its_tags_and_size(self):
        name, version, python, abi, platforms = WHEEL.stem.split("-")
        self.assertEqual((version, python, abi), (VERSION, "cp311", "abi3"))
        self.assertIn("manylinux_2_17_", platforms)
        self.assertLess(WHEEL.stat().st_size, 10_000_000)

    def test_its_types_and_licences(self):
        with zipfile.ZipFile(WHEEL) as wheel:
            sizes = {file.filename: file.file_size for file in wheel.infolist() if not file.is_dir()}
        info = f"rectblanket-{VERSION}.dist-info"
        self.assertLessEqual({"rectblanket/py.typed", "rectblanket/_native.pyi", f"{info}/COPYING",
                              f"{info}/licenses/BUNDLED.txt"}, set(sizes))
        bundled = {name.split("-")[1].split(".")[0] for name in sizes if name.startswith("rectblanket.libs/")}
        self.assertEqual(bundled, set(PACKAGES))
        for package in PACKAGES.values():
            texts = [size for name, size in sizes.items() if name.startswith(f"{info}/licenses/{package}/")]
            self.assertGreater(max(texts), 800, f"{package} has only a reference to its licence")


class Installed(Case):
    def setUp(self):
        super().setUp()
        subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--root-user-action=ignore", "--no-index",
                        "--no-deps", "--target", self.folder, WHEEL], check=True)

    def solve(self, before="", **env):
        """Returns the files to which the dynamic linker bound a symbol that the wheel's files use."""
        result = subprocess.run([sys.executable, "-c", before + SOLVE], cwd=self.folder, capture_output=True, text=True,
                                env=dict(LD_DEBUG="bindings", LD_DEBUG_OUTPUT=self.folder / "bindings", **env))
        self.assertEqual((result.returncode, result.stderr, result.stdout), (0, "", f"{VERSION} optimal 1051\n"))
        lines = [line for log in self.folder.glob("bindings.*") for line in log.read_text().splitlines()]
        return {os.path.basename(line.split("] to ")[1].split(" [")[0]) for line in lines
                if f"binding file {self.folder}/" in line}

    def assert_self_contained(self, files):
        self.assertIn("librectblanket-glpk.so.40", files)
        for file in files:
            self.assertRegex(file, r"^(librectblanket-|_native|(lib)?python|ld-|lib(c|m|dl|pthread|resolv|rt)[.-])")

    def test_it_solves_the_teapot_with_its_own_libraries(self):
        self.assert_self_contained(self.solve())

    def test_it_keeps_to_its_own_glib_where_another_is_loaded(self):
        if not (gio := ctypes.util.find_library("gio-2.0")):
            self.skipTest("this system has no GLib")
        self.assert_self_contained(self.solve(f"import ctypes; ctypes.CDLL({gio!r}, ctypes.RTLD_GLOBAL)"))


if __name__ == "__main__":
    main()
