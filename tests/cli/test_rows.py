"""rbp table reads rows that a spreadsheet has saved."""
from common import Case, main

ROWS = "file,k,method,status,error\nä.png,3,bp,optimal,1250\nä.png,3,sf,feasible,1500\n"
SEMICOLONS = ROWS.replace(",", ";")


class Rows(Case):
    def test_forms(self):
        forms = [SEMICOLONS, ROWS.replace(",", "\t").encode("utf-16"), ROWS.replace(",", " , "), ROWS.encode("cp1252"),
                 'Results, 5" wafers\n,,,,\n' + ROWS + ",,,,\n", "sep=;\r\n" + SEMICOLONS, ROWS.replace("\n", ",,\n"),
                 ROWS.replace("file,k", "File,K").replace("opt", "Opt"), ROWS + "\ufeff" + SEMICOLONS,
                 ROWS.replace(",3,", ",3.0,"), f"```csv\n{ROWS}```\n", ROWS.replace("ä", "a\u0308", 1)]
        forms += [ROWS + f"ä.png,3,{method},optimal,1250\n" for method in ["BP", "bp.", "ｂｐ", "**bp**", "<b>bp</b>"]]
        forms += [SEMICOLONS.replace("1250", number) for number in
                  ["1250.0", "1250,00", "1,25E+03", "1.250", "1,250.00", "1.250,0", "1\u00a0250", "1'250"]]
        for form in forms:
            table = self.rbp("table", self.write("rows", form), "--format", "csv").out
            self.assertEqual(table.splitlines()[1], "ä.png,3,1250*,0.0,20.0", form)

    def test_times_have_either_decimal_mark(self):
        header = "file;k;method;status;error;seconds;lp_bound\n"
        for line, seconds in [("1,250;1.125,0", "1.250"), ("1.250;1,125", "1.250"), ("1,5E-02;1 125", "0.015")]:
            self.rbp("table", self.write("rows", f"{header}a;3;bp;optimal;1250;{line}\n"), "-o", "t.csv")
            self.assertIn(f"a,3,1250*,{seconds},seconds", (self.folder / "t.csv").read_text())
            self.assertIn("a,3,1250*,10.00,lp_gap", (self.folder / "t.csv").read_text())
        result = self.rbp("table", self.write("rows", f"{header}a;3;mine;optimal;1250;0:03;\n"))
        self.assertIn("the column seconds has values that are no clear numbers, first in line 2", result.err)
        self.assertIn("“mine” in line 2 is none of this program’s methods", result.err)

    def test_nothing_is_guessed_or_dropped(self):
        for number in ["1.000", "12.5", "1,25,0", "-3", "", "1e99"]:
            self.refuses(1, "line 2 has no valid", "table", self.write("rows", SEMICOLONS.replace("1250", number)))
        self.refuses(1, "line 1 is no header", "table", self.write("rows", "b.png,3,bp,optimal,7\n" + ROWS))
        self.refuses(1, "line 2 is no header", "table", self.write("rows", "\nonly a title\n"))
        self.refuses(1, "line 2 has 6 fields", "table", self.write("rows", ROWS.replace("1250", "1,250")))


if __name__ == "__main__":
    main()
