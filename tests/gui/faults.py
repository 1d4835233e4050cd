"""Finds the faults in what the program has printed: warnings, and the sanitizers' reports.

The only ones passed over are GLib's first table of quarks, and those of GTK 4.8's file dialog. A program of nothing but
a GtkFileChooserNative has each of the latter too."""
import re

FAULT = re.compile(r"WARNING \*\*|Sanitizer|runtime error:|leak of \d+ byte")

# The dialog's path bar gives its two arrow buttons no place until a thread has looked up the folder:
# gtk_path_bar_size_allocate() returns early. If GIO's threads are busy, the dialog is drawn before that.
PATH_BAR_WARNING = re.compile(r"Gtk-WARNING \*\*: \S+ Trying to snapshot GtkButton (\w+) without a current allocation")
PATH_BAR_BUTTONS = 2

# Each is part of the stack of an allocation, innermost call first. A function that its library does not export stands
# as the library. A file of suppressions matches single calls, so it would have to name all of GIO or GTK.
DIALOG_LEAKS = re.compile("|".join([
    # The path bar never frees the GFileInfo that a thread of GIO makes of each folder, nor a list of its buttons.
    r"(g_object_new|g_file_info_set_\w+ libgio|g_strdup libgio libgio) libgio libgio libgio( libgio| libglib|$)",
    r"g_list_prepend libgtk libgio",
    r"gtk_tree_view_get_visible_range libgtk",  # the list of files, when it loads their icons
    r"g_date_time_new_now_utc libgtk",  # the list of recent files, when it drops old ones
    r"libcloudproviders",  # the sidebar's search for cloud storage
]))

# GLib abandons that table on purpose when it is full, as it is with the names of the file dialog or of About.
QUARK_LEAK = re.compile(r"^g_malloc libglib libglib (call_init|ld)\b")

# Libraries have no frame pointers, so only the slow unwinder sees past g_malloc(). Their leaks must not change the
# exit status; every report is still found in the log.
DIALOG_ASAN_OPTIONS = "fast_unwind_on_malloc=0:malloc_context_size=14:exitcode=0"

LEAK = re.compile(r"(?:Direct|Indirect) leak of .*\n((?: +#.*\n)+)\n")
LEAK_HEADINGS = re.compile(r"==\d+==ERROR: LeakSanitizer: detected memory leaks|SUMMARY: \w+: \d+ byte\(s\) leaked.*")


def calls_in(stack):
    """Such as "g_malloc g_list_prepend libgtk". The first frame, which is the sanitizer's, is left out."""
    frames = re.findall(r"#\d+ \w+ +(?:in (\S+)|\((?:\S*/)?([a-zA-Z]*))", stack)
    return " ".join(function or library for function, library in frames[1:])


def without_path_bar_warnings(text):
    """`text` was printed while one file dialog was open."""
    return PATH_BAR_WARNING.sub("", text) if len(set(PATH_BAR_WARNING.findall(text))) <= PATH_BAR_BUTTONS else text


def without_leaks(log, known):
    return LEAK_HEADINGS.sub("", LEAK.sub(lambda leak: "" if known.search(calls_in(leak[1])) else leak[0], log))


def check(log, dialog_spans):
    """Each span is the start and end in `log` of what was printed while a file dialog was open."""
    for start, end in reversed(dialog_spans):
        log = log[:start] + without_path_bar_warnings(log[start:end]) + log[end:]
    if dialog_spans:
        log = without_leaks(log, DIALOG_LEAKS)
    if FAULT.search(without_leaks(log, QUARK_LEAK)):
        raise AssertionError(f"the program reported a fault:\n{log}")
