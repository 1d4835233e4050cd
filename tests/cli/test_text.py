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
                            (",a,b,c\n", "a header, but no values"),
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


def table(rows, separator=","):
    return matrix(separator, str, rows)


def with_sums(array, below=True, beside=True):
    array = np.vstack([array, array.sum(0)]) if below else array
    return np.column_stack([array, array.sum(1)]) if beside else array


class Spreadsheets(Reading):
    NAMES = [f"c{x}" for x in range(31)]

    def check_warns(self, text, *words):
        with self.subTest(text[:30] + "…" + text[-90:]):
            self.check(text)
            warnings = self.json("info", "input")["warnings"]
            self.assertEqual(len(warnings), len(words), warnings)
            for word, warning in zip(words, warnings):
                self.assertIn(word, warning)

    def test_named_totals(self):
        rows, both = (1 * MASK).tolist(), with_sums(1 * MASK).tolist()
        for separator in ",;\t ":
            for index in [lambda y: f"r{y}", str]:
                body = [[index(y), *row] for y, row in enumerate(rows)]
                header, total = ["id", *self.NAMES], ["Total", *MASK.sum(0)]
                self.check_warns(table([header, *body, total, ["MEAN:", *MASK.mean(0)]], separator), "row of totals")
                self.check_warns(table([header, total, *body], separator), "row of totals")
            named = [[f"r{y}" if y < 24 else "Summe", *row] for y, row in enumerate(both)]
            for corner in [["id"], []]:
                self.check_warns(table([[*corner, *self.NAMES, "Summe"], *named], separator), "row of", "column of")
        self.check_warns(table([*rows, ["Total", *MASK.sum(0)[1:]]]), "row of totals")
        self.check_warns(table([[*self.NAMES, "Mean"], *[[*row, np.mean(row)] for row in rows]]), "column of totals")

    def test_sums_without_a_name(self):
        for array in [1 * MASK, 255 * MASK, LABELS, 0.75 * MASK]:
            self.check_warns(table(with_sums(array, beside=False)), "row of totals")
            self.check_warns(table(with_sums(array, below=False)), "column of totals")
            self.check_warns(table(with_sums(array)), "row of totals", "column of totals")
        self.check_warns(table(with_sums(1 * MASK[::-1, ::-1])[::-1, ::-1]), "row of totals", "column of totals")
        self.check_warns(table(with_sums(1 * MASK)).rstrip("0123456789\n"), "row of totals", "column of totals")
        self.check_warns(table(with_sums(MASK * 2 / 3, beside=False).round(2)), "row of totals")
        for index, name in [("r{}", ""), ("{}", ""), ("{}", "Yhteensä")]:
            body = [[index.format(y), *row] for y, row in enumerate(1 * MASK)]
            self.check_warns(table([["", *self.NAMES], *body, [name, *MASK.sum(0)]]), "row of totals")

    def test_values_that_add_up_by_chance_stay(self):
        for rows in [[[1, 0, 1], [1, 0, 1]], [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]],
                     [[0, 1, 1, 1], [0, 1, 1, 1], [0, 2, 2, 2]], 1 * MASK, LABELS]:
            self.check(table(rows), expected=np.array(rows) > 0)
            self.assertFalse([text for text in self.json("info", "input")["warnings"] if "totals" in text])

    def test_columns_of_words(self):
        rows = (1 * MASK).tolist()
        self.check_warns(table([[*row, f"r{y}"] for y, row in enumerate(rows)]), "column 32")
        remarks = [[*row, "" if y % 9 else '"seen, twice"'] for y, row in enumerate(rows)]
        self.check_warns(table([[*self.NAMES, "Remarks"], *remarks]), "column 32")
        self.refuses(1, "#REF!", "info", self.write("f", table([[*row, "#REF!"] for row in rows])))

    def test_pasted_and_typed_values(self):
        self.check_warns("```csv\n" + matrix() + "```\n")
        self.check_warns("```\n[" + matrix(" ") + "]\n```\n")
        self.check_warns(matrix(cell=lambda value: "１．０" if value else "０"))
        self.check(matrix(cell=lambda value: "2.5" if value else "−2.5"))
        for missing in ["n/a", "N/A", "NULL", "None"]:
            self.check(matrix(cell=lambda value: "1" if value else missing))


class Maps(Reading):
    HEADER = "ncols 31\nnrows 24\nxllcorner 500\nyllcorner -7.5\ncellsize 30\n"

    def test_esri_grids(self):
        def values(missing, **layout):
            return matrix(" ", lambda value: "1" if value else missing, **layout)

        for text in [self.HEADER + values("0"), self.HEADER + values("-9999"),
                     self.HEADER + "NODATA_value 7\n" + values("7.0"),
                     self.HEADER + "NODATA_value nan\n" + values("nan"),
                     self.HEADER + "NODATA_value 3.4028234663852886e+38\n" + values("3.402823e+38"),
                     self.HEADER + values("0", array=MASK.reshape(-1, 8), end="\r\n"),
                     "NODATA_VALUE 9\nDX 1,5\nDY 2\nYLLCENTER 0\nXLLCENTER\t0\nNROWS 24 NCOLS 31 "
                     + values("9", end=" ")]:
            with self.subTest(text[:120]):
                self.check(text)
        self.assertEqual(self.json("info", "input")["warnings"], [])
        for words, text in [("size", self.HEADER + values("0")[:-4]), ("size", self.HEADER + values("0") + "0"),
                            ("size", self.HEADER[9:] + values("0")), ("line 6: “x”", self.HEADER + values("x")),
                            ("limit", self.HEADER.replace("31", "99999"))]:
            self.refuses(1, words, "info", self.write("f", text))

    def test_moving_ai_maps(self):
        header = "type octile\nheight 24\nwidth 31\nmap\n"
        for passable, blocked in [(".", "@"), (".", "T"), ("G", "O"), ("S", "W")]:
            self.check(header + matrix("", lambda value: blocked if value else passable))
            self.assertFalse(self.json("info", "input")["guess"])
        rows = matrix("", lambda value: ".T"[int(value)])
        self.check(("type octile\nwidth 24\nheight 31\nmap\n" + rows).replace("\n", "\r\n"))
        self.check(header + rows.replace(".", "?", 1))
        self.assertTrue(self.json("info", "input")["guess"])
        for text in [rows[:-32], rows[1:]]:
            self.refuses(1, "size", "info", self.write("f", header + text))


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
