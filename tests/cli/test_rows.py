"""rbp table reads rows that a spreadsheet has saved."""
from common import Case, main

ROWS = "file,k,method,status,error\nä.png,3,bp,optimal,1250\nä.png,3,sf,feasible,1500\n"
SEMICOLONS = ROWS.replace(",", ";")


class Rows(Case):
    def test_forms(self):
        forms = [SEMICOLONS, ROWS.replace(",", "\t").encode("utf-16"), ROWS.replace(",", " , "), ROWS.encode("cp1252"),
                 'Results, 5" wafers\n,,,,\n' + ROWS + ",,,,\n", "sep=;\r\n" + SEMICOLONS, ROWS.replace("\n", ",,\n"),
                 ROWS.replace("file,k", "File,K").replace("opt", "Opt"), ROWS + "\ufeff" + SEMICOLONS,
                 ROWS.replace(",3,", ",3.0,")]
        forms += [SEMICOLONS.replace("1250", number) for number in
                  ["1250.0", "1250,00", "1,25E+03", "1.250", "1,250.00", "1.250,0", "1\u00a0250", "1'250"]]
        for form in forms:
            table = self.rbp("table", self.write("rows", form), "--format", "csv").out
            self.assertEqual(table.splitlines()[1], "ä.png,3,1250*,0.0,20.0", form)

    def test_nothing_is_guessed_or_dropped(self):
        for number in ["1.000", "12.5", "1,25,0", "-3", "", "1e99"]:
            self.refuses(1, "line 2 has no valid", "table", self.write("rows", SEMICOLONS.replace("1250", number)))
        self.refuses(1, "line 1 is no header", "table", self.write("rows", "b.png,3,bp,optimal,7\n" + ROWS))
        self.refuses(1, "line 2 is no header", "table", self.write("rows", "\nonly a title\n"))
        self.refuses(1, "line 2 has 6 fields", "table", self.write("rows", ROWS.replace("1250", "1,250")))


if __name__ == "__main__":
    main()
