"""Writing a file loses nothing that was there."""
import os
import resource
import unittest

from common import EXAMPLES, Case, main

SOLVE = ["solve", EXAMPLES / "dancer.png", "-k", 2, "--method", "fast"]


class Writing(Case):
    def test_a_stream_is_never_replaced(self):
        (self.folder / "link").symlink_to("/dev/stdout")
        for mode, name in [("ab", "/dev/stdout"), ("r+b", "/dev/fd/1"), ("ab", "link"), ("ab", "log")]:
            log = self.write("log", "old\n")
            with open(log, mode) as stream:
                stream.seek(0, os.SEEK_END)
                self.rbp(*SOLVE, "--trace", name, stdout=stream)
                os.write(stream.fileno(), b"later\n")
            self.assertRegex(log.read_text(), r"(?s)^old\nError \d+.*\nround,node.*\nlater\n$")

    def test_another_descriptor(self):
        log = self.write("log", "old\n")
        with open(log, "ab") as stream:
            self.rbp(*SOLVE, "--trace", f"/dev/fd/{stream.fileno()}", pass_fds=[stream.fileno()])
            self.rbp(*SOLVE, "--trace", f"/proc/{os.getpid()}/fd/{stream.fileno()}")
        self.assertRegex(log.read_text(), r"(?s)^old\nround,node.*\nround,node")
        with open(log, "rb") as stream:
            before = log.read_text()
            self.assertIn("not be written", self.rbp(*SOLVE, "--trace", "/dev/stdin", stdin=stream, status=1).err)
        self.assertEqual(log.read_text(), before)

    def test_hard_links(self):
        expected = self.rbp(*SOLVE, "--format", "csv").out
        os.link(self.write("a.csv", ""), self.folder / "b.csv")
        for old in ["short", 100 * "long"]:
            self.write("a.csv", old)
            self.rbp(*SOLVE, "-o", "a.csv", status=1,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)))
            self.assertEqual((self.folder / "b.csv").read_text(), old)
            self.rbp(*SOLVE, "-o", "a.csv")
            self.assertEqual((self.folder / "b.csv").read_text(), expected)
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.csv", "b.csv"])

    @unittest.skipIf(os.geteuid() != 0, "only root can give a file away")
    def test_the_owner(self):
        path = self.write("a.csv", "old")
        os.chown(path, 1234, 4321)
        self.rbp(*SOLVE, "-o", path)
        self.assertEqual((path.stat().st_uid, path.stat().st_gid, path.read_text()[:3]), (1234, 4321, "x,y"))

    def test_dangling_links(self):
        (self.folder / "sub").mkdir()
        for name, target in [("a.csv", "sub/b.csv"), ("sub/b.csv", "c.csv"), ("loop.csv", "loop.csv")]:
            (self.folder / name).symlink_to(target)
        self.rbp(*SOLVE, "-o", "a.csv")
        self.assertEqual((self.folder / "sub/c.csv").read_text()[:3], "x,y")
        self.assertIn("symbolic links", self.rbp(*SOLVE, "-o", "loop.csv", status=1).err)
        self.assertTrue(all((self.folder / name).is_symlink() for name in ["a.csv", "sub/b.csv", "loop.csv"]))


if __name__ == "__main__":
    main()
