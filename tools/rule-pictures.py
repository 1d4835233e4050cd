"""Remakes the pictures of docs/rules.md, by running the commands beside them."""
import os
import pathlib
import re
import shutil
import subprocess
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[1]
BUILD = pathlib.Path(os.environ.get("RBP_BUILD", ROOT / "build"))


def main() -> None:
    page = (ROOT / "docs/rules.md").read_text()
    env = dict(os.environ, PATH=f"{BUILD / 'src/cli'}:{os.environ['PATH']}", LC_ALL="C.UTF-8", LANGUAGE="en")
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        (folder / "data").symlink_to(ROOT / "data")
        for block in re.findall(r"```sh\n(.*?)```", page, re.S):
            subprocess.run(["bash", "-ec", block], cwd=folder, env=env, check=True)
        for picture in re.findall(r"\(images/rules-(.*?)\)", page):
            shutil.copy(folder / picture, ROOT / f"docs/images/rules-{picture}")


if __name__ == "__main__":
    main()
