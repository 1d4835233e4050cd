"""An earlier release, to be timed beside this one."""
import pathlib
import subprocess
import sys

from measure import ROOT

RELEASE = "b3d1143"


def find(name: str) -> pathlib.Path | None:
    """`name` is a program, or a revision that is built on first use. None if it is neither."""
    if pathlib.Path(name).is_file():
        return pathlib.Path(name).resolve()
    folder = ROOT / "build/baseline" / name
    program = folder / "build/src/cli/rbp"
    if program.exists():
        return program
    archive = subprocess.run(["git", "archive", name], cwd=ROOT, capture_output=True)
    if archive.returncode != 0:
        print(f"There is no revision {name} here, so nothing is timed beside this one.", file=sys.stderr)
        return None
    print(f"Building {name}", file=sys.stderr)
    folder.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    for command in (["meson", "setup", "build", "-Dwindow=false"], ["ninja", "-C", "build", "src/cli/rbp"]):
        subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return program
