"""An output replaces no input and no other output, is checked before the work, and is written whoever listens."""
import csv
import errno
import os
import shutil
import signal
import struct
import subprocess

from common import EXAMPLES, RBP, Case, main

SOLVE = ["solve", "m.png", "-k", 2, "--method", "carve"]
STUDIES = [["compare", "m.png", "-k", 2, "--methods", "carve"], ["sweep", "m.png", "-k", "1-2", "--method", "carve"]]
ACL = "system.posix_acl_access"


class WithMask(Case):
    def setUp(self):
        super().setUp()
        shutil.copy(EXAMPLES / "dancer.png", self.folder / "m.png")
        (self.folder / "sub").mkdir()
        (self.folder / "here").symlink_to(".")

    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}


class Inputs(WithMask):
    def test_every_spelling_of_a_zone(self):
        shutil.copy(self.folder / "m.png", self.folder / "z.png")
        (self.folder / "soft.png").symlink_to("z.png")
        os.link(self.folder / "z.png", self.folder / "hard.png")
        before = self.contents()
        for name in ["z.png", "sub/../z.png", "here/z.png", self.folder / "z.png", "soft.png", "hard.png"]:
            self.refuses(2, "overwrite the input of --ignore", *SOLVE, "--ignore", "z.png", "-o", name)
        for zone in ["--keep-out", "--must-cover", "--ignore"]:
            for command in [[*SOLVE, "--trace"], ["convert", "m.png"], *([*study, "-o"] for study in STUDIES)]:
                self.refuses(2, f"overwrite the input of {zone}", *command, "z.png", zone, "soft.png")
        self.assertEqual(self.contents(), before)

    def test_the_mask_of_every_command(self):
        self.rbp(*SOLVE, "-o", "r.rbprun")
        before = self.contents()
        for command in [SOLVE, ["tile", "m.png"], *STUDIES]:
            self.refuses(2, "overwrite the input", *command, "-o", "here/m.png")
        self.refuses(2, "overwrite the input", "export", "r.rbprun", "--trace", "./r.rbprun")
        with open(self.folder / "m.png", "rb") as mask:
            self.refuses(2, "overwrite the input", "solve", "-", "-k", 2, "-o", "m.png", stdin=mask)
        self.assertEqual(self.contents(), before)

    def test_a_name_that_leads_nowhere_is_not_read(self):
        shutil.copy(self.folder / "m.png", self.folder / "z.png")
        (self.folder / "sub/deep").mkdir()
        (self.folder / "far").symlink_to("sub/deep")
        before = self.contents()
        for name in ["none/../z.png", "far/../z.png", "z.png/", "z.png/."]:
            self.refuses(1, name, "tile", name, "-o", "z.png")
            self.refuses(1, name, *SOLVE, "--ignore", name, "-o", "z.png")
        self.assertEqual(self.contents(), before)

    def test_the_parent_of_a_linked_folder(self):
        """A shell that entered the folder through the link says so in PWD."""
        (self.folder / "sub/deep").mkdir()
        (self.folder / "far").symlink_to("sub/deep")
        self.write("sub/m.png", "P1 3 1 1 0 1")
        self.assertEqual(self.json("info", "far/../m.png")["width"], 3)
        self.folder /= "far"
        self.assertEqual(self.json("info", "../m.png", env=dict(os.environ, PWD=str(self.folder)))["width"], 3)

    def test_a_pipe_is_read_by_name(self):
        self.assertEqual(self.json("info", "/dev/stdin", input=b"P1 3 1 1 0 1")["width"], 3)


class Outputs(WithMask):
    def test_two_in_one_file(self):
        (self.folder / "link.json").symlink_to("a.csv")
        for exists in (False, True):
            for other in [["--trace", "a.csv"], ["--trace", "here/sub/../a.csv"], ["-o", "link.json"]]:
                self.refuses(2, "same file", *SOLVE, "-o", "a.csv", *other)
            self.assertEqual((self.folder / "a.csv").exists(), exists)
            self.rbp(*SOLVE, "-o", "a.csv", "-o", "a.csv", "--trace", "sub/a.csv")
        with open(self.folder / "a.csv", "w") as printed:
            self.assertIn("standard output", self.rbp(*SOLVE, "-o", "a.csv", stdout=printed, status=2).err)

    def test_a_stream_takes_any_number(self):
        (self.folder / "out.csv").symlink_to("/dev/stdout")
        with open(self.folder / "log", "w") as printed:
            self.rbp(*SOLVE, "-o", "out.csv", "--trace", "/dev/stdout", stdout=printed)
        self.assertRegex((self.folder / "log").read_text(), r"(?s)^Error .*\nround,node.*\nx,y,width")

    def test_what_cannot_be_written_is_refused_first(self):
        """Nothing is printed, so nothing was solved."""
        (self.folder / "folder.csv").mkdir()
        (self.folder / "dangling.csv").symlink_to("none/a.csv")
        before = self.contents()
        for name in ["none/a.csv", "m.png/a.csv", "folder.csv", "dangling.csv", 300 * "a" + ".csv"]:
            for command in [[*SOLVE, "-o", "good.json", "-o"], ["tile", "m.png", "--trace"], ["convert", "m.png"],
                            *([*study, "-o"] for study in STUDIES)]:
                self.refuses(1, "could not be written", *command, name)
        self.refuses(1, "could not be written", "solve", "m.png", "-k", 2, "-o", "none/p.rbpproof")
        self.refuses(1, "no search tree", *SOLVE, "--figure", "tree", "-o", "t.svg")
        self.refuses(1, "has no proof", "tile", "m.png", "-o", "p.rbpproof")
        self.assertEqual(self.contents(), before)


class LostReader(WithMask):
    def closed_pipe(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        return writing

    def rows(self, name):
        return list(csv.DictReader((self.folder / name).read_text().splitlines()))

    def test_the_files_are_whole(self):
        for stdout, status in [(self.closed_pipe(), 0), (self.enterContext(open("/dev/full", "w")), 1)]:
            for command, count in [(SOLVE, 2), (STUDIES[0], 1), (STUDIES[1], 2)]:
                self.rbp(*command, "-o", "rows.csv", stdout=stdout, status=status)
                self.assertEqual(len(self.rows("rows.csv")), count)
                (self.folder / "rows.csv").unlink()

    def test_so_they_are_without_standard_error(self):
        pipe = self.closed_pipe()
        subprocess.run([RBP, *map(str, SOLVE), "--round", "9999", "-o", "a.csv"], stdout=pipe, stderr=pipe,
                       cwd=self.folder, check=True)
        self.assertEqual(len(self.rows("a.csv")), 2)

    def test_without_files_it_ends_at_once(self):
        self.rbp(*STUDIES[1], stdout=self.closed_pipe(), status=-signal.SIGPIPE)


class AccessLists(WithMask):
    def give_acl(self, path, name):
        """In the kernel's form: owner rw, user 1234 rw, group none, mask rw, others none."""
        entries = [(1, 6, -1), (2, 6, 1234), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
        acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
        try:
            os.setxattr(path, name, acl)
        except OSError as error:
            if error.errno != errno.ENOTSUP:
                raise
            self.skipTest("this file system has no ACLs")
        return acl

    def test_it_is_kept(self):
        path = self.write("a.csv", "old")
        acl = self.give_acl(path, ACL)
        self.rbp(*SOLVE, "-o", path)
        self.assertEqual((os.getxattr(path, ACL), path.read_text()[:3]), (acl, "x,y"))

    def test_none_is_gained_from_the_folder(self):
        path = self.write("sub/a.csv", "old")
        self.give_acl(path.parent, "system.posix_acl_default")
        self.rbp(*SOLVE, "-o", path, "-o", "sub/new.csv")
        self.assertEqual([ACL in os.listxattr(file) for file in (path, path.parent / "new.csv")], [False, True])


if __name__ == "__main__":
    main()
