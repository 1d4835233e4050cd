"""librbp as it is installed."""
import os
import pathlib
import re
import subprocess
import sys

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "cli"))
from common import RBP, ROOT, Case, main  # noqa: E402

BUILD = pathlib.Path(RBP).parents[2]
LIBRARY = BUILD / "src/library/librbp.so.1"

# Nothing may ever leave these lists.
EXPORTED = """
    rbp_answer_free rbp_answer_number rbp_answer_rectangles rbp_answer_series rbp_answer_text rbp_find_blanket
    rbp_question_free rbp_question_message rbp_question_new rbp_question_set_callback rbp_question_set_mask
    rbp_question_set_option rbp_question_set_pins rbp_question_set_start rbp_question_set_zone rbp_question_solve
    rbp_question_tile rbp_version""".split()
EXPORTED_SINCE_1_1 = ["rbp_answer_mask", "rbp_question_verify"]


class Installed(Case):
    def output(self, *command, **options):
        return subprocess.check_output(command, text=True, cwd=self.folder, **options)

    def test_it_exports_its_header_and_nothing_else(self):
        symbols = self.output("nm", "-D", "--defined-only", "--format=just-symbols", LIBRARY).split()
        self.assertCountEqual(symbols, ["RBP_1.0", *(name + "@@RBP_1.0" for name in EXPORTED),
                                        "RBP_1.1", *(name + "@@RBP_1.1" for name in EXPORTED_SINCE_1_1)])
        header = (ROOT / "src/library/rbp.h").read_text()
        self.assertCountEqual(re.findall(r"^\w.*?\b(rbp_\w+)\(", header, re.M), EXPORTED + EXPORTED_SINCE_1_1)

    def test_it_needs_nothing_that_reads_or_draws(self):
        needed = re.findall(r"NEEDED +(lib[a-z]+)", self.output("objdump", "-p", LIBRARY))
        self.assertIn("libglpk", needed)
        self.assertLessEqual(set(needed), {"libc", "libm", "libpthread", "libglib", "libgio", "libgobject", "libglpk"})

    def test_the_manual_s_example_builds_and_runs(self):
        self.output("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", self.folder / "root")
        description, = self.folder.rglob("rbp.pc")
        env = dict(os.environ, PKG_CONFIG_PATH=str(description.parent), LD_LIBRARY_PATH=str(description.parents[1]),
                   PKG_CONFIG_SYSROOT_DIR=str(self.folder / "root"))
        flags = self.output("pkg-config", "--dont-define-prefix", "--cflags", "--libs", "rbp", env=env).split()
        source, = re.findall(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)
        self.write("example.c", source)
        for compiler in (["cc", "-std=c99"], ["c++", "-xc++"]):
            self.output(*compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", "example.c", *flags, "-o", "example")
            printed = self.output("./example", env=env, stderr=subprocess.STDOUT)
            self.assertEqual(printed.splitlines(), re.findall(r"// → (.*)", source))


if __name__ == "__main__":
    main()
