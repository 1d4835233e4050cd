"""Drives the real window on a private X server, through AT-SPI, xdotool and ImageMagick."""
import fcntl
import itertools
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("RBP_BUILD", ROOT / "build"))
PATIENCE = 30  # seconds; a limit against hangs, not a measure of speed

# On a busy machine, GTK 4.8 sometimes says this while its file dialog opens.
DIALOG_WARNING = "Trying to snapshot GtkButton"


def enter(screen="1280x900x24"):
    """Runs this script again on an X server and a bus of its own, unless that has happened already."""
    if output := os.environ.get("RBP_PRIVATE_DESKTOP"):
        os.dup2(int(output), 1)
        return
    output = fcntl.fcntl(1, fcntl.F_DUPFD, 10)  # the bus's daemons must not print among the results
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        env = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "WAYLAND_", "LC_"))}
        env.update(RBP_PRIVATE_DESKTOP=str(output), HOME=home, XDG_RUNTIME_DIR=home, LANG="C.UTF-8", LANGUAGE="")
        # Without -noreset, Xvfb restarts when its first client leaves, and the next may find no display.
        command = ["xvfb-run", "-a", "-s", f"-screen 0 {screen} -noreset", "dbus-run-session", "--", sys.executable]
        sys.exit(subprocess.run(command + sys.argv, env=env, stdout=sys.stderr, pass_fds=[output]).returncode)


def wait(condition, what):
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        try:
            if result := condition():
                return result
        except Exception as error:  # a widget that goes away while it is being read
            if "atspi" not in repr(error).lower() and "dbus" not in repr(error).lower():
                raise
        time.sleep(0.05)
    raise AssertionError(f"timed out waiting for {what}")


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout.strip()


class App:
    """One running blanket-explorer, with its files in `home`."""

    def __init__(self, home, *arguments, size=None, env=None, stdin=None):
        self.log = tempfile.TemporaryFile("w+")
        self.has_opened_dialog = False
        full_env = dict(os.environ, HOME=str(home), G_DEBUG="fatal-criticals", GSK_RENDERER="cairo", GDK_BACKEND="x11",
                        GSETTINGS_BACKEND="keyfile", GIO_USE_VFS="local", GTK_USE_PORTAL="0", **(env or {}))
        program = os.environ.get("RBP_EXPLORER", BUILD / "src/app/blanket-explorer")
        self.process = subprocess.Popen([program, *map(str, arguments)], env=full_env, stderr=self.log, stdin=stdin)
        self.window = wait(lambda: self.windows()[:1], "the window")[0]
        xdotool("windowmove", self.window, 0, 0)
        if size:
            xdotool("windowsize", "--sync", self.window, *size)
        self.root = wait(self._accessible_root, "the accessibility tree")
        self.focus()

    def _accessible_root(self):
        import pyatspi
        self.check_alive()
        return next((app for app in pyatspi.Registry.getDesktop(0)
                     if app and app.get_process_id() == self.process.pid and app.childCount), None)

    def _printed(self):
        return os.pread(self.log.fileno(), 1 << 20, 0).decode(errors="replace")

    def _check_warnings(self):
        for line in self._printed().splitlines():
            if "WARNING **" in line and not (self.has_opened_dialog and DIALOG_WARNING in line):
                raise AssertionError(f"the program warned: {line}")

    def check_alive(self):
        if self.process.poll() is not None:
            raise AssertionError(f"the program ended with {self.process.returncode}: {self._printed()}")
        self._check_warnings()

    def windows(self):
        self.check_alive()
        return sorted(xdotool("search", "--onlyvisible", "--pid", self.process.pid).split(), key=int)

    def focus(self):
        """Gives the keyboard to the newest window, as a window manager would."""
        xdotool("windowfocus", "--sync", self.windows()[-1])

    def await_windows(self, count):
        wait(lambda: len(self.windows()) == count, f"{count} windows")
        time.sleep(0.3)
        self.focus()

    def nodes(self, node=None):
        """Every widget that is shown."""
        if node is None:
            self.check_alive()
            node = self.root
            node.clearCache()
        for child in node:
            if child is not None:
                yield child
                yield from self.nodes(child)

    def _named(self, pattern, role):
        """Each widget costs calls on the bus, so the walk goes only as far as it is asked to."""
        return (node for node in self.nodes()
                if re.fullmatch(pattern, node.name or "", re.S) and (role is None or role == node.getRoleName()))

    def matches(self, pattern, role=None):
        return list(self._named(pattern, role))

    def find(self, pattern, role=None):
        first = wait(lambda: list(itertools.islice(self._named(pattern, role), 1)),
                     f"{role or 'a widget'} named {pattern!r}")
        return first[0]

    def label(self, pattern):
        """Waits for a label, and returns the match."""
        def read():
            names = (node.name for node in self.nodes() if node.getRoleName() == "label")
            return next(filter(None, (re.fullmatch(pattern, name, re.S) for name in names)), None)
        return wait(read, f"the label {pattern!r}")

    def press(self, pattern):
        """Presses a button of the newest window."""
        wait(lambda: self._press(pattern), f"the button {pattern!r}")

    def _press(self, pattern):
        self.root.clearCache()
        newest = self.root[self.root.childCount - 1]
        buttons = (node for node in self.nodes(newest)
                   if re.fullmatch(pattern, node.name or "") and "button" in node.getRoleName())
        button = next(buttons, None)
        return button is not None and button.queryAction().doAction(0)

    def act(self, action, parameter=None):
        """Fires one of the window's actions, as its menus do. The parameter is in GVariant's notation."""
        subprocess.run(["gdbus", "call", "--session", "--dest", "org.rectblanket.Explorer", "--object-path",
                        "/org/rectblanket/Explorer/window/1", "--method", "org.gtk.Actions.Activate", action,
                        f"[<{parameter}>]" if parameter else "[]", "{}"], check=True, capture_output=True)

    def key(self, *keys):
        xdotool("key", "--delay", 30, *keys)

    def box(self, name, role="image"):
        """The left, top, right and bottom of the widget of that name."""
        box = self.find(name, role).queryComponent().getExtents(1)
        return box.x, box.y, box.x + box.width, box.y + box.height

    def point(self, name, across=0.5, down=0.5, role="image"):
        """The screen position of a place in the widget of that name."""
        left, top, right, bottom = self.box(name, role)
        return round(left + across * (right - left)), round(top + down * (bottom - top))

    def click(self, point, button=1):
        xdotool("mousemove", *point, "sleep", 0.05, "click", button)

    def drag(self, *points, button=1, release=True):
        xdotool("mousemove", *points[0], "sleep", 0.05, "mousedown", button)
        for point in points[1:]:
            xdotool("sleep", 0.05, "mousemove", *point)
        if release:
            xdotool("sleep", 0.05, "mouseup", button)

    def choose_file(self, path, saving):
        """Answers the file dialog."""
        self.has_opened_dialog = True
        self.await_windows(2)
        time.sleep(0.5)
        self.key("ctrl+a" if saving else "ctrl+l")
        xdotool("type", "--delay", 8, path)
        time.sleep(0.5)
        self.key("Return")

    def screenshot(self, path):
        time.sleep(0.5)
        geometry = re.search(r"Geometry: (\S+)", xdotool("getwindowgeometry", self.window))[1]
        subprocess.run(["import", "-window", "root", "-crop", f"{geometry}+0+0", "+repage", "-strip", str(path)],
                       check=True)

    def end(self):
        if self.process.poll() is None:
            self.process.kill()
        self.process.wait()
        if not self.log.closed:
            with self.log:
                self._check_warnings()
