"""Makes a locale for a test, since a system has only those that its users speak."""
import pathlib
import shutil
import subprocess
import unittest


def make_locale(name, folder):
    """Returns the environment variables that select it."""
    if not shutil.which("localedef") or not pathlib.Path("/usr/share/i18n/locales", name).exists():
        raise unittest.SkipTest("the system's C library has no sources of locales")
    subprocess.run(["localedef", "-i", name, "-f", "UTF-8", folder / f"{name}.UTF-8"], check=True)
    return {"LOCPATH": str(folder), "LC_ALL": f"{name}.UTF-8"}
