"""pip installs the last commit from a source archive and from a git URL. `pixi run wheel` runs this."""
import pathlib
import subprocess
import sys

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "cli"))
from common import ROOT, Case, main  # noqa: E402


class FromSource(Case):
    def setUp(self):
        if not (ROOT / ".git").exists():
            self.skipTest("this is no git checkout")
        super().setUp()

    def run_python(self, *arguments):
        result = subprocess.run([sys.executable, *arguments], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def assert_installs(self, source):
        self.run_python("-m", "pip", "install", "--no-build-isolation", "--no-index", "--no-deps",
                        "--target", ".", source)
        script = "import rectblanket; print(rectblanket.solve([[0, 1, 0], [1, 1, 1], [0, 1, 0]], 2).error)"
        self.assertEqual(self.run_python("-c", script), "1\n")

    def test_a_source_archive(self):
        self.run_python("-m", "build", "--sdist", "--no-isolation", "--outdir", "archive", ROOT)
        self.assert_installs(*self.folder.glob("archive/*.tar.gz"))

    def test_a_git_url(self):
        self.assert_installs(f"git+{ROOT.as_uri()}")


if __name__ == "__main__":
    main()
