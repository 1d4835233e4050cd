"""Masks as text: matrices, lists and grids of symbols."""
import json

import numpy as np

from common import main
from samples import LABELS, MASK, Reading, matrix


class Matrices(Reading):
    def test_separators_and_numbers(self):
        for separator in [",", ", ", ";", "\t", " ", "   ", ""]:
            self.check(matrix(separator))
        for separator in [";", "\t", " "]:
            self.check(matrix(separator, lambda value: f"{value:d},0"))
        for cell in ["{:.1f}".format, "{:.0e}".format, str, lambda value: str(value).upper(), '"{:d},0"'.format]:
            self.check(matrix(",", cell))
        self.check(matrix(end=",\n"))
        self.check(matrix(" ", end=";\n").replace(";", ""))

    def test_encodings_and_line_ends(self):
        for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"]:
            self.check(matrix(end="\r\n").encode(encoding))
        self.check(matrix(end="\r"))
        self.check("\n# made by hand\n% for a test\n" + matrix(end=" # row\n\n").rstrip())

    def test_titles_headers_and_indices(self):
        for array in [MASK, LABELS, MASK[10:12, 11:13], MASK[9:12, 10:13]]:
            height, width = array.shape
            numbers, names = list(map(str, range(width))), [f'"V{i + 1}"' for i in range(width)]

            def indexed(separator, index):
                lines = matrix(separator, array=array).splitlines(True)
                return "".join(index(i) + separator + line for i, line in enumerate(lines))

            texts = ["Mask of sample 7\n" + matrix(array=array), "Mask 7, left\n" + matrix(" ", array=array),
                     ",".join(names) + "\n" + matrix(array=array),
                     "," + ",".join(numbers) + "\n" + indexed(",", str),
                     "A title\n\t" + "\t".join(numbers) + "\n" + indexed("\t", str),
                     '"",' + ",".join(names) + "\n" + indexed(",", lambda i: f'"{i + 1}"'),
                     " ".join(names) + "\n" + indexed(" ", lambda i: f'"{i + 1}"')]
            if width > 2:
                texts += [",".join(numbers) + "\n" + matrix(array=array), indexed(",", str)]
            for text in texts:
                with self.subTest(text[:40]):
                    self.check(text, expected=array > 0)
        self.check("Title\n" + matrix(""))

    def test_faults_are_located(self):
        for text, words in [("1,0,1\n\n1,0\n0,1,1\n", "line 3, column 3"), ("1,0\n1,0,1\n1,0,1\n", "line 1, column 3"),
                            ("1,0,1\n0,one,1\n", "line 2, column 2: “one”"), ("1,x,1\n0,1,1\n", "line 1, column 2"),
                            ("x,0,1\n1,1,1\n1,1,1\n", "line 1, column 1"),
                            ("101\n1x1\n111\n", "line 2, column 2"), ("1 0\n0 1\nend\n", "line 3"),
                            ("1,1\n#N/A,1\n1,0\n1,1\n", "line 2, column 1"),
                            ("1;1\n1;0\n#NV;1\n1;1\n", "line 3, column 1"),
                            ("1 1\n#DIV/0! 1\n1 0\n1 1\n", "line 2, column 1"),
                            ("1\t#REF!\n1\t1\n", "line 1, column 2"),
                            (",0,1\n0,1,1\n1,x,0\n2,1,1\n", "line 3, column 2"),
                            ("Dear reader\n", "“Dear” is not a number"), (" \n# nothing\n", "empty")]:
            self.refuses(1, words, "info", self.write("f", text))

    def test_blank_cells_are_zeros(self):
        corners = np.ones((4, 5), bool)
        corners[0, 0] = corners[0, 4] = corners[3, 4] = False
        for array in [MASK, corners, np.pad(corners[1:3], ((1, 0), (0, 1))), MASK[:, 3:6]]:
            for separator in ",;\t":
                with self.subTest(f"{array.shape} {separator!r}"):
                    self.check(matrix(separator, lambda value: "1" * int(value), array), expected=array)
        self.check("".join(line.rstrip(",") + ",\n" for line in matrix(",", lambda v: "1" * int(v)).splitlines()),
                   expected=MASK[:, :28])
        self.check(",,\n1,,0\n0,1,\n", expected=[[0, 0, 0], [1, 0, 0], [0, 1, 0]])
        self.check(",,\n1,1,0\n0,1,1\n", expected=[[0, 0, 0], [1, 1, 0], [0, 1, 1]])
        self.check("1,1,0\n0,1,1\n,,\n", expected=[[1, 1, 0], [0, 1, 1]])
        self.assertIn("blank cells", self.json("info", "input")["warnings"][0])
        self.check("Title,,\n,,\n1,1,0\n0,1,1\n", expected=[[1, 1, 0], [0, 1, 1]])
        self.check(",0,1,2\n0,,1.0,\n1,1.0,1.0,1.0\n", expected=[[0, 1, 0], [1, 1, 1]])
        self.check(matrix(end=",\n")[:-2])
        self.assertEqual(self.json("info", "input")["warnings"], [])
        self.assertIn("blank column", self.json("info", self.write("f", matrix(end=",\n")))["warnings"][0])

    def test_a_size_on_the_first_line(self):
        for text in ["24 31\n" + matrix(" "), "31,24\n" + matrix(), "31 24\n" + matrix("")]:
            self.check(text)
        self.refuses(1, "line 1", "info", self.write("f", "24 30\n" + matrix(" ")))


class Lists(Reading):
    def test_as_languages_print_them(self):
        whole = MASK.astype("uint8")
        for text in [json.dumps(MASK.tolist()), json.dumps(whole.tolist(), indent=1), repr(MASK.tolist()), str(whole),
                     "mask = np." + repr(whole), str(MASK * 1.0), repr(tuple(map(tuple, whole.tolist()))),
                     "M = [" + matrix(" ", end=";")[:-1] + "];", "[\n" + matrix(" ") + "]", str(whole[None]),
                     "// a level\nint m[24][31] = {\n{" + matrix(end="}, // row\n{")[:-1] + "};",
                     "\n".join(map(str, whole.tolist()))]:
            with self.subTest(text[:30]):
                self.check(text)
        self.check("[1] A title\n" + matrix())

    def test_faults(self):
        for text, words in [("[[1, 0],\n [1]]", "line 2: row 2 has length 1"), ("[[1, 0], [1, one]]", "“one”"),
                            (str(np.ones((99, 99))), "not printed"), ("[[1, 0], [1, 1", "truncated"),
                            ("[[[1, 0]], [[1, 1]]]", "more than one table"), ("[[1, 0], 1]", "unevenly"),
                            ("[[1]]\n[[0]]", "more than one table"), (900 * "[" + "1" + 900 * "]", "8 deep")]:
            self.refuses(1, words, "info", self.write("f", text))


class Symbols(Reading):
    def test_grids(self):
        for background, shape, separator in [(".", "#", ""), (".", "X", " "), ("░", "█", ""), ("-", "*", "")]:
            self.check(matrix(separator, lambda value: shape if value else background))
        self.check("Level one\n\n" + matrix("", lambda value: ".#"[int(value)], ~MASK), expected=~MASK)
        self.check("###\n# #\n##\n", expected=[[1, 1, 1], [1, 0, 1], [1, 1, 0]])
        self.check("#####\n#.S.#\n#####\n", expected=[[1] * 5, [1, 0, 0, 0, 1], [1] * 5])
        self.assertTrue(self.json("info", "input")["guess"])

    def test_a_banner_is_still_a_comment(self):
        self.check(70 * "#" + "\n# A mask\n" + 70 * "#" + "\n1 0\n0 1\n", expected=np.eye(2))


if __name__ == "__main__":
    main()
