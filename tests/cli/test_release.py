"""The version number, and what ./dev says where it cannot install packages."""
import os
import re
import shutil
import subprocess

from common import ROOT, VERSION, Case, main

STATEMENTS = {
    "meson.build": r"^  version: '(.*)'",
    "CITATION.cff": r"^version: (.*)",
    "debian/changelog": r"\Ablanket-explorer \((.*)\)",
    "data/org.rectblanket.Explorer.metainfo.xml.in": r'<release version="([^"]*)"',
    "src/library/rbp.h": r'^#define RBP_VERSION "(.*)"',
}


class Version(Case):
    def assert_all_say(self, root, version):
        for name, pattern in STATEMENTS.items():
            self.assertEqual(re.findall(pattern, (root / name).read_text(), re.M), [version], name)
        parts = re.findall(r"#define RBP_VERSION_M(?:AJOR|INOR) (\d+)", (root / "src/library/rbp.h").read_text())
        self.assertEqual(parts, version.split(".")[:2])

    def test_every_place_has_the_same(self):
        self.assert_all_say(ROOT, VERSION)
        self.assertEqual(self.rbp("--version").out, f"rbp {VERSION}\n")

    def test_one_command_changes_it_everywhere(self):
        for name in [*STATEMENTS, "dev", "tools/dependencies.sh", "tools/set-version.sh"]:
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, self.folder / name)
        refused = subprocess.run([self.folder / "dev", "version", "7.8"], capture_output=True, text=True)
        self.assertEqual(refused.returncode, 2)
        self.assertIn("three numbers", refused.stderr)
        self.assert_all_say(self.folder, VERSION)
        subprocess.run([self.folder / "dev", "version", "7.80.9"], check=True)
        self.assert_all_say(self.folder, "7.80.9")


class WithoutPackages(Case):
    """./dev on a system that has only a shell and the mocks, and whose Meson finds no GTK."""

    def build(self, env=None, **mocks):
        for name in ("bash", "dirname", "grep"):
            (self.folder / name).symlink_to(shutil.which(name))
        for name, script in {"meson": "exit 1", **mocks}.items():
            self.write(name.replace("_", "-"), f"#!{shutil.which('bash')}\n{script}\n").chmod(0o755)
        result = subprocess.run([self.folder / "bash", ROOT / "dev", "build"], capture_output=True, text=True,
                                env=dict(PATH=self.folder, RBP_BUILD=self.folder / "build", **env or {}))
        self.assertEqual(result.returncode, 1)
        return result.stderr

    def test_no_apt(self):
        said = self.build()
        self.assertIn("no apt", said)
        self.assertIn("pixi run start", said.splitlines()[-1])

    def test_no_root(self):
        said = self.build(dpkg_query="exit 1", apt_get="echo apt was called >&2", id="echo 1000", sudo="exit 1")
        self.assertRegex(said, "only root can install them: .*libgtk-4-dev")
        self.assertNotIn("apt was called", said)
        self.assertIn("pixi run start", said.splitlines()[-1])

    def test_pixi_needs_no_apt(self):
        said = self.build(dict(PIXI_PROJECT_ROOT=os.fspath(ROOT)), dpkg_query="exit 1", id="echo 0",
                          apt_get="echo apt was called >&2")
        self.assertEqual(said, "")


if __name__ == "__main__":
    main()
