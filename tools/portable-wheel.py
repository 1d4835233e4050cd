"""Builds the wheel that needs no library of the system's but C's, and leaves it in build/dist.

It runs in the environment `wheel` of pixi.toml, whose compiler and libraries are made for glibc 2.17.

auditwheel cannot do the bundling: manylinux counts GLib as part of every system, so auditwheel never copies it. Here it
only checks the result and gives it its tag."""
import json
import os
import pathlib
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from typing import Any

ROOT = pathlib.Path(__file__).resolve().parents[1]
PREFIX = pathlib.Path(os.environ["CONDA_PREFIX"]).resolve()
DIST = ROOT / "build/dist"
LIBRARY_FOLDER = "rectblanket.libs"
LINKER_SYMBOLS = {"_init", "_fini", "_end", "_edata", "__bss_start"}

Package = dict[str, Any]  # conda's record of an installed package


def run(*command: object, **variables: str) -> str:
    return subprocess.check_output([str(word) for word in command], text=True, env={**os.environ, **variables})


def only(folder: pathlib.Path, pattern: str) -> pathlib.Path:
    path, = folder.glob(pattern)
    return path


def needed_libraries(module: pathlib.Path) -> dict[str, Package]:
    """Each library of the environment that the module loads, by its name, with the package that it comes from."""
    packages = [json.loads(path.read_text()) for path in PREFIX.glob("conda-meta/*.json")]
    owners = {file: package for package in packages for file in package["files"]}
    found = re.findall(r"(\S+) => (/.*) \(0x", run("ldd", module, LD_LIBRARY_PATH=str(PREFIX / "lib")))
    return {name: owners[f"lib/{name}"] for name, path in found if pathlib.Path(path).resolve().is_relative_to(PREFIX)}


def exported_symbols(library: pathlib.Path) -> set[str]:
    rows = (line.split() for line in run("nm", "--dynamic", "--defined-only", library).splitlines())
    return {name.partition("@")[0] for _, kind, name in rows if kind != "A"} - LINKER_SYMBOLS


def bundle(module: pathlib.Path, libraries: dict[str, Package], folder: pathlib.Path, scratch: pathlib.Path) -> None:
    """The copies and their symbols get new names. A host such as QGIS has loaded another GLib already, and the dynamic
    linker would otherwise mix the functions of the two."""
    folder.mkdir()
    copies = {name: folder / name.replace("lib", "librectblanket-", 1) for name in libraries}
    for name, copy in copies.items():
        # The installed file has this machine's paths written into it, and the package's own has not.
        shutil.copy(pathlib.Path(libraries[name]["extracted_package_dir"]) / "lib" / name, copy)
        run("patchelf", "--set-soname", copy.name, copy)
    new_names = scratch / "symbols.txt"
    symbols = sorted(set().union(*map(exported_symbols, copies.values())))
    new_names.write_text("".join(f"{symbol} rectblanket_{symbol}\n" for symbol in symbols))
    for file in [module, *copies.values()]:
        for name, copy in copies.items():
            run("patchelf", "--replace-needed", name, copy.name, file)
        run("patchelf", "--force-rpath", "--set-rpath", f"$ORIGIN/../{LIBRARY_FOLDER}", file)
        run("patchelf", "--rename-dynamic-symbols", new_names, file)


def add_licences(libraries: dict[str, Package], folder: pathlib.Path) -> None:
    lines = [f"{LIBRARY_FOLDER} holds conda-forge's builds of these libraries, with their files and symbols renamed.",
             "Their licences are in the folders beside this file.", ""]
    for name, package in sorted({package["name"]: package for package in libraries.values()}.items()):
        files = pathlib.Path(package["extracted_package_dir"])
        shutil.copytree(files / "info/licenses", folder / name)
        for licence in files.glob("share/doc/*/LICEN[CS]E*"):  # PCRE2's COPYING only refers to this one
            shutil.copy(licence, folder / name)
        home = json.loads((files / "info/about.json").read_text())["home"]
        lines.append(f"{name} {package['version']} (build {package['build']}), {package['license']}. Source: {home}")
    (folder / "BUNDLED.txt").write_text("\n".join(lines) + "\n")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = pathlib.Path(name)
        run(sys.executable, "-m", "pip", "wheel", "--no-build-isolation", "--no-index", "--no-deps", "--wheel-dir",
            scratch / "plain", "--config-settings", "setup-args=-Dabi3=true", ROOT)
        run("wheel", "unpack", "--dest", scratch / "unpacked", only(scratch, "plain/*.whl"))
        tree = only(scratch, "unpacked/*")
        module = tree / "rectblanket/_native.abi3.so"
        libraries = needed_libraries(module)
        bundle(module, libraries, tree / LIBRARY_FOLDER, scratch)
        add_licences(libraries, only(tree, "*.dist-info") / "licenses")
        run("wheel", "pack", "--dest-dir", scratch, tree)
        run("wheel", "tags", "--remove", "--abi-tag", "abi3", only(scratch, "*.whl"))
        for old in DIST.glob("rectblanket-*.whl"):
            old.unlink()
        run("auditwheel", "repair", "--plat", f"manylinux_2_17_{platform.machine()}", "--wheel-dir", DIST,
            only(scratch, "*.whl"))
    print(only(DIST, "rectblanket-*.whl"))


if __name__ == "__main__":
    main()
