"""Drives the real window on a private X server, through AT-SPI, xdotool and ImageMagick."""
import contextlib
import fcntl
import os
import pathlib
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time

import accessible
import faults

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("RBP_BUILD", ROOT / "build"))
PATIENCE = 120  # seconds; a limit against hangs, not a measure of speed

# Even when it draws with Cairo, GTK tries out OpenGL, whose driver leaks and is unloaded before it can be named.
NO_OPENGL = {"GDK_DEBUG": "gl-disable", "GDK_DISABLE": "gl,vulkan"}  # before GTK 4.16, and since


def enter(screen="1440x900x24"):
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
    deadline, pause = time.monotonic() + PATIENCE, 0.02
    while time.monotonic() < deadline:
        with contextlib.suppress(accessible.Gone):
            if result := condition():
                return result
        time.sleep(pause)
        pause = min(2 * pause, 0.4)  # asking takes processor time from the program
    raise AssertionError(f"timed out waiting for {what}")


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout.strip()


class App:
    """One running blanket-explorer, with its files in `home`."""

    def __init__(self, home, *arguments, size=None, env=None, stdin=None, opens_file_dialog=False):
        self.log = tempfile.TemporaryFile("a+b")
        self.expected_status = 0
        self.printed_before_input = 0  # the length of the log at the latest key, press or action
        self.dialog_spans = []  # the parts of the log that were printed while a file dialog was open
        full_env = dict(os.environ, HOME=str(home), G_DEBUG="fatal-criticals,gc-friendly", GSK_RENDERER="cairo",
                        GDK_BACKEND="x11", GSETTINGS_BACKEND="keyfile", GIO_USE_VFS="local", GTK_USE_PORTAL="0",
                        **NO_OPENGL, **(env or {}))
        if opens_file_dialog:
            full_env["ASAN_OPTIONS"] = f"{full_env.get('ASAN_OPTIONS', '')}:{faults.DIALOG_ASAN_OPTIONS}"
        program = os.environ.get("RBP_EXPLORER", BUILD / "src/app/blanket-explorer")
        self.process = subprocess.Popen([program, *map(str, arguments)], env=full_env, stderr=self.log, stdin=stdin)
        try:
            self.window = wait(lambda: self.windows()[:1], "the window")[0]
            xdotool("windowmove", self.window, 0, 0)
            if size:
                xdotool("windowsize", "--sync", self.window, *size)
            self.root = wait(self._accessible_root, "the accessibility tree")
            self.focus()
        except BaseException:
            self.kill()  # or the next test's program would hand its arguments to this one
            raise

    def _accessible_root(self):
        self.check_alive()
        root = accessible.application(self.process.pid)
        return root if root and root.read_children() else None

    def _printed(self):
        return os.pread(self.log.fileno(), os.fstat(self.log.fileno()).st_size, 0).decode(errors="replace")

    def _begin_input(self):
        self.printed_before_input = len(self._printed())

    def check_alive(self):
        if self.process.poll() is not None:
            raise AssertionError(f"the program ended with {self.process.returncode}: {self._printed()}")

    def _is_asleep(self):
        self.check_alive()
        return pathlib.Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()[0] == "S"

    def settle(self, seconds=0.1):
        """Lets so much time pass in the program, and waits until its main loop has done what became due in it."""
        wait(self.root.read_children, "an answer")
        time.sleep(seconds)
        wait(self._is_asleep, "the main loop to rest")

    def windows(self):
        self.check_alive()
        return sorted(xdotool("search", "--onlyvisible", "--pid", self.process.pid).split(), key=int)

    def _size(self):
        return re.search(r"Geometry: (\S+)", xdotool("getwindowgeometry", self.window))[1]

    def focus(self):
        """Gives the keyboard to the newest window, as a window manager would."""
        xdotool("windowfocus", "--sync", self.windows()[-1])

    def await_windows(self, count):
        wait(lambda: len(self.windows()) == count, f"{count} windows")
        self.settle()
        self.focus()

    def tree(self, named_role=None, window=None):
        """What is shown in the window of that index, or in all."""
        def read():
            self.check_alive()
            top = self.root if window is None else self.root.read_children()[window]
            return accessible.read_tree(top.address, named_role)
        return wait(read, "the widgets")

    def matches(self, pattern, role=None):
        return [node for node in self.tree(role).descendants()
                if role in (None, node.role) and re.fullmatch(pattern, node.name, re.S)]

    def find(self, pattern, role=None):
        try:
            return wait(lambda: self.matches(pattern, role), f"{role or 'a widget'} named {pattern!r}")[0]
        except AssertionError as error:
            shown = [node.name for node in self.matches(".+", "label")]
            raise AssertionError(f"{error}. The labels are {shown}") from None

    def label(self, pattern):
        """Waits for a label, and returns the match."""
        return re.fullmatch(pattern, self.find(pattern, "label").name, re.S)

    def press(self, pattern):
        """Presses a button of the newest window."""
        self._begin_input()
        wait(lambda: self._press(pattern), f"the button {pattern!r}")

    def _press(self, pattern):
        buttons = (node for node in self.tree("button", window=-1).descendants()
                   if "button" in node.role and re.fullmatch(pattern, node.name) and not node.is_wrapper())
        button = next(buttons, None)
        return button is not None and button.press()

    def open_list(self, pattern):
        """Presses a drop-down's button, and waits until its list takes keys."""
        count = len(self.windows())
        self.press(pattern)
        wait(lambda: len(self.windows()) > count, f"the list of {pattern!r}")
        self.settle()

    def _call_actions(self, method, *arguments):
        return subprocess.run(["gdbus", "call", "--session", "--timeout", str(PATIENCE), "--dest",
                               "org.rectblanket.Explorer", "--object-path", "/org/rectblanket/Explorer/window/1",
                               "--method", f"org.gtk.Actions.{method}", *arguments],
                              check=True, capture_output=True, text=True).stdout

    def actions(self):
        return set(re.findall(r"'([^']+)'", self._call_actions("List")))

    def act(self, action, parameter=None):
        """Fires one of the window's actions, as its menus do. The parameter is in GVariant's notation."""
        self._begin_input()
        self._call_actions("Activate", action, f"[<{parameter}>]" if parameter else "[]", "{}")

    def key(self, *keys):
        self._begin_input()
        xdotool("key", "--delay", 30, *keys)

    def box(self, name, role="image"):
        """The left, top, right and bottom of the widget of that name."""
        def read():
            node = self.find(name, role)
            self.settle(0.05)  # a widget that has just appeared gets its place with the next frame
            left, top, right, bottom = box = node.box()
            return box if left < right and top < bottom else None
        return wait(read, f"the place of {name!r}")

    def point(self, name, across=0.5, down=0.5, role="image"):
        """The screen position of a place in the widget of that name."""
        left, top, right, bottom = self.box(name, role)
        return round(left + across * (right - left)), round(top + down * (bottom - top))

    @contextlib.contextmanager
    def keeping_toasts(self):
        """A toast goes after five seconds, which may be too few to find it. It stays if the pointer moves onto it."""
        width, height = map(int, self._size().split("x"))
        done = threading.Event()

        def move():
            while not done.wait(0.3):
                xdotool("mousemove", width // 2, height - 55, "mousemove_relative", 1, 0)
        mover = threading.Thread(target=move)
        mover.start()
        try:
            yield
        finally:
            done.set()
            mover.join()

    def click(self, point, button=1):
        xdotool("mousemove", *point, "sleep", 0.05, "click", button)

    def drag(self, *points, button=1, release=True):
        xdotool("mousemove", *points[0], "sleep", 0.05, "mousedown", button)
        for point in points[1:]:
            xdotool("sleep", 0.05, "mousemove", *point)
        if release:
            xdotool("sleep", 0.05, "mouseup", button)

    def _focused_entry(self):
        entries = (node for node in self.tree("text", window=-1).descendants() if node.role == "text")
        return next((node for node in entries if node.has_state("FOCUSED")), None)

    def choose_file(self, path, saving):
        """Answers the file dialog that the latest key, press or action has asked for. The program must have
        been started with `opens_file_dialog`."""
        start = self.printed_before_input
        self.await_windows(2)
        if not saving:
            self.key("ctrl+l")
        wait(lambda: (entry := self._focused_entry()) and entry.set_text(str(path)), "the entry for a file's name")
        # Not earlier: the second window may have been a dialog that closes before this one opens.
        dialog = wait(lambda: self.windows()[1:], "the file dialog")[-1]
        self.press("_?Save.*" if saving else "_?Open.*")
        wait(lambda: dialog not in xdotool("search", "--onlyvisible", "--pid", self.process.pid).split(),
             "the file dialog to close")
        self.dialog_spans.append((start, len(self._printed())))

    def screenshot(self, path):
        self.settle(0.3)
        subprocess.run(["import", "-window", "root", "-crop", f"{self._size()}+0+0", "+repage", "-strip", str(path)],
                       check=True)

    def kill(self):
        self.expected_status = -signal.SIGKILL
        self.process.kill()
        self.process.wait()

    def end(self):
        """Has the program exit by itself, since only then does LeakSanitizer look for leaks. Fails if it has warned,
        or if a sanitizer has reported anything."""
        if self.log.closed:
            return
        with self.log:
            self.process.terminate()
            try:
                status = self.process.wait(PATIENCE)
            except subprocess.TimeoutExpired:
                self.kill()
                raise
            faults.check(self._printed(), self.dialog_spans)
            if status != self.expected_status:
                raise AssertionError(f"the program ended with {status}: {self._printed()}")
