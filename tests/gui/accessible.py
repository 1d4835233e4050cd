"""Reads a program's widgets as a screen reader does, over the AT-SPI bus.

A window has hundreds of widgets, and each question about one is a call on the bus. Asked one by one, they take
seconds on a busy machine. So the questions about a whole level of the tree are sent before any answer is awaited."""
import functools

import gi

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, Gio, GLib  # noqa: E402

ATSPI = "org.a11y.atspi."
ROOT_PATH = "/org/a11y/atspi/accessible/root"
WINDOW_COORDINATES = 1  # GTK warns when it is asked for screen coordinates
CHILDLESS_ROLES = {"label", "separator"}
# Later GTK and AT-SPI tell more roles apart, or have renamed them. The tests use the names of Debian 12.
OLD_ROLES = {"button": "push button", "toggle button": "push button", "grouping": "panel"}
GONE_ERRORS = {f"org.freedesktop.DBus.Error.{name}" for name in
               ("UnknownMethod", "UnknownObject", "UnknownInterface", "ServiceUnknown", "NameHasNoOwner", "NoReply")}
CALL_MILLISECONDS = 120_000  # a limit against hangs


class Gone(Exception):
    """A widget, or its program, went away while it was being read."""


@functools.cache
def bus():
    address, = Gio.bus_get_sync(Gio.BusType.SESSION).call_sync(
        "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, CALL_MILLISECONDS).unpack()
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    return Gio.DBusConnection.new_for_address_sync(address, flags)


def call_all(calls):
    """The first value of each answer. A call is a bus name, a path, an interface, a method and its arguments."""
    results = {}
    for index, call in enumerate(calls):
        bus().call(*call, None, 0, CALL_MILLISECONDS, None, lambda _, result, at: results.update({at: result}), index)
    while len(results) < len(calls):
        GLib.MainContext.default().iteration(True)
    try:
        return [bus().call_finish(results[index]).unpack()[0] for index in range(len(calls))]
    except GLib.Error as error:
        raise Gone(error.message) if Gio.DBusError.get_remote_error(error) in GONE_ERRORS else error


class Node:
    """A widget, with the name and the children that it had when its tree was read."""
    roles = {}  # by address; a widget keeps its role

    def __init__(self, address, parent=None):
        self.address, self.parent, self.name, self.children = address, parent, None, []

    @property
    def role(self):
        return self.roles[self.address]

    def method(self, interface, name, signature=None, *arguments):
        return *self.address, ATSPI + interface, name, signature and GLib.Variant(f"({signature})", arguments)

    def getter(self, name):
        arguments = GLib.Variant("(ss)", (ATSPI + "Accessible", name))
        return *self.address, "org.freedesktop.DBus.Properties", "Get", arguments

    def call(self, *method):
        return call_all([self.method(*method)])[0]

    def description(self):
        return call_all([self.getter("Description")])[0]

    def has_state(self, name):
        return bool(self.call("Accessible", "GetState")[0] >> int(getattr(Atspi.StateType, name)) & 1)

    def box(self):
        """Its left, top, right and bottom in its window. None for a page of a stack, which has no place."""
        if ATSPI + "Component" not in self.call("Accessible", "GetInterfaces"):
            return None
        window = self
        while window.parent and window.parent.address[1] != ROOT_PATH:
            window = window.parent
        # Later GTK puts the window's corner at (-5, -5), and not at (0, 0).
        (x, y, width, height), (left, top, _, _) = call_all(
            [node.method("Component", "GetExtents", "u", WINDOW_COORDINATES) for node in (self, window)])
        return x - left, y - top, x - left + width, y - top + height

    def is_wrapper(self):
        """Whether it is a menu button or a drop-down, which only holds the button that does the work."""
        return any("button" in child.role for child in self.children)

    def press(self):
        """False if it is insensitive."""
        return self.call("Action", "DoAction", "i", 0)

    def set_text(self, text):
        return self.call("EditableText", "SetTextContents", "s", text)

    def read_children(self):
        return [Node(address, self) for address in self.call("Accessible", "GetChildren")]

    def descendants(self):
        for child in self.children:
            yield child
            yield from child.descendants()


def read_tree(address, named_role=None):
    """The widget at `address` and all that is shown in it. Only widgets whose role contains `named_role` get names."""
    top = Node(address)
    level = [top]
    while level:
        new = [node for node in level if node.address not in Node.roles]
        for node, role in zip(new, call_all([node.method("Accessible", "GetRole") for node in new])):
            Node.roles[node.address] = OLD_ROLES.get(name := Atspi.role_get_name(role), name)
        parents = [node for node in level if node.role not in CHILDLESS_ROLES]
        for node, children in zip(parents, call_all([node.method("Accessible", "GetChildren") for node in parents])):
            node.children = [Node(child, node) for child in children]
        level = [child for node in parents for child in node.children]
    named = [node for node in (top, *top.descendants()) if (named_role or "") in node.role]
    for node, name in zip(named, call_all([node.getter("Name") for node in named])):
        node.name = name
    return top


def application(process_id):
    """The root of that process's widgets, or None if it has not registered yet."""
    for node in Node((ATSPI + "Registry", ROOT_PATH)).read_children():
        owner = ("org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus", "GetConnectionUnixProcessID",
                 GLib.Variant("(s)", node.address[:1]))
        if call_all([owner]) == [process_id]:
            return node
    return None
