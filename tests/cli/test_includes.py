"""The source's includes run one way. A .c file and its header count as one unit."""
import graphlib
import re

from common import ROOT, Case, main

SOURCE = ROOT / "src"
FILES = sorted(SOURCE.rglob("*.[ch]"))


def included(file):
    for name in re.findall(r'^#include "(.*)"', file.read_text(), re.M):
        roots = [file.parent, SOURCE, SOURCE / "core", SOURCE / "app", SOURCE / "library"]
        yield next(root / name for root in roots if (root / name).exists())


def find_cycle(edges):
    graph = {}
    for start, end in edges:
        if start != end:
            graph.setdefault(str(start), set()).add(str(end))
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def siblings(start, end):
    """The two files or folders that hold these, in the deepest folder that holds both."""
    depth = next((i for i, (a, b) in enumerate(zip(start.parts, end.parts)) if a != b), 0)
    return "/".join(start.parts[:depth + 1]), "/".join(end.parts[:depth + 1])


EDGES = [(file.relative_to(SOURCE).with_suffix(""), other.relative_to(SOURCE).with_suffix(""))
         for file in FILES for other in included(file)]


class Includes(Case):
    def test_no_units_form_a_cycle(self):
        self.assertIsNone(find_cycle(EDGES))
        start, end = next((a, b) for a, b in EDGES if a != b)
        self.assertIsNotNone(find_cycle([*EDGES, (end, start)]))

    def test_no_folders_form_a_cycle(self):
        self.assertIsNone(find_cycle(siblings(*edge) for edge in EDGES))

    def test_only_the_window_includes_gtk(self):
        folders = {file.relative_to(SOURCE).parts[0] for file in FILES
                   if re.search(r"#include <(gtk/|gdk/|adwaita)", file.read_text())}
        self.assertEqual(folders, {"app"})

    def test_the_checker_stands_alone(self):
        self.assertEqual({end.parts[0] for start, end in EDGES if start.parts[0] == "checker"}, {"checker"})


if __name__ == "__main__":
    main()
