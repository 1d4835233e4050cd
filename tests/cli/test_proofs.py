"""rbp solve -o FILE.rbpproof, rbp verify, and the checker as a program of its own."""
import json
import pathlib
import re
import subprocess

from common import EXAMPLES, RBP, ROOT, Case, main

DANCER, SAVED = EXAMPLES / "dancer.png", ROOT / "tests/data/saved"
PLUS = "0,1,0\n1,1,1\n0,1,0\n"


class Proofs(Case):
    def prove(self, *arguments, status=0):
        """The result, the proof's first line, and what verify says."""
        result = self.json("solve", *arguments, "-o", "p.rbpproof", status=status)
        claim = json.loads((self.folder / "p.rbpproof").read_text().splitlines()[0])
        self.assertEqual((claim["format"], claim["version"]), ("rbp-proof", 1))
        for field in ("k", "lower_bound", "error"):
            self.assertEqual(claim[field], result[field])
        return result, self.rbp("verify", "p.rbpproof").out

    def test_each_kind_of_claim(self):
        plus = self.write("plus.csv", PLUS)
        for arguments, status, words in [
                ([DANCER, "-k", 3], "optimal", "this blanket is optimal: none has an error below 1109"),
                ([DANCER, "-k", 1, "--inside"], "optimal", "Rules: inside\n"),
                ([DANCER, "-k", 9, "--gap", 10], "feasible", "This one has"),
                ([DANCER, "-k", 20, "--method", "bp-classic", "--time-limit", 0.2], "time-limit", "This one has"),
                ([DANCER, "--max-error", 40, "--max-size", 30], "optimal", "is optimal"),
                ([plus, "-k", 3], "optimal", "below 0"),
                ([plus, "-k", 1, "--pin", "0,0,2,2"], "optimal", "below 3"),
                ([plus, "-k", 2, "--inside", "--cover"], "infeasible", "With K = 2, no blanket obeys"),
                ([plus, "-k", 1, "--pin", "0,0,1,1", "--pin", "1,1,1,1"], "infeasible", "no blanket obeys"),
                ([plus, "-k", 2, "--cover", "--keep-out", plus], "infeasible", "no blanket obeys")]:
            with self.subTest(arguments):
                result, verdict = self.prove(*arguments, status=3 if status == "infeasible" else 0)
                self.assertEqual(result["status"], status)
                self.assertIn(words, verdict)

    def test_it_is_checked_against_a_mask(self):
        self.prove(DANCER, "-k", 2, "--cover", "--max-size", 40)
        self.rbp("verify", "p.rbpproof", "--mask", DANCER, "--max-size", 40)
        self.refuses(1, "about a mask of", "verify", "p.rbpproof", "--mask", DANCER)
        self.prove(self.write("plus.csv", PLUS), "-k", 2)
        self.write("other.csv", PLUS[:-2] + "1")
        self.refuses(1, "differ at pixel (2, 2)", "verify", "p.rbpproof", "--mask", "other.csv")
        self.refuses(1, "no such file", "verify", "p.rbpproof", "--mask", "absent.png")
        self.prove(self.write("soft.pgm", "P2 3 1 255 10 200 255"), "-k", 1, "--soft", "--shape", "light")
        self.rbp("verify", "p.rbpproof", "--mask", "soft.pgm", "--shape", "light")
        self.refuses(1, "differ at pixel (1, 0)", "verify", "p.rbpproof", "--shape", "light",
                     "--mask", self.write("other.pgm", "P2 3 1 255 10 201 255"))

    def test_refusals_name_their_cause(self):
        text = (SAVED / "proof-v1-pair.rbpproof").read_text()
        for changed, words in [(text[:400], "cut short"), (text.replace('"k": 4', '"k": 5'), "line 10"),
                               (text.replace('"error": 8', '"error": 7'), "error is 8, not 7"),
                               (text.replace('"version": 1', '"version": 3'), "newer checker"),
                               (text.replace('"k": 4', '"k": 4, "k": 3'), "given twice"),
                               (text.replace('"k": 4', '"k": 04'), "whole number"),
                               (text.replace("}\n", "} "), "not a whole JSON object"),
                               (text.replace("\n", "\r"), "ends with LF"),
                               (text + text, "after the end"), (PLUS, "not a proof")]:
            self.refuses(1, words, "verify", self.write("p.rbpproof", changed))
        with open(self.folder / "p.rbpproof", "wb") as sparse:
            sparse.truncate(300 << 20)
        self.refuses(1, "256 MiB", "verify", "p.rbpproof")
        self.refuses(2, "file name is missing", "verify")
        self.assertIn("holds", self.rbp("verify", "-", input=("\ufeff" + text.replace("\n", "\r\n")).encode()).out)

    def test_what_has_no_proof_says_so(self):
        self.refuses(2, "carve proves no bound", "solve", DANCER, "-k", 3, "--method", "carve", "-o", "p.rbpproof")
        self.assertIn("proves no bound", self.rbp("tile", DANCER, "-o", "p.rbpproof", status=1).err)
        self.assertFalse((self.folder / "p.rbpproof").exists())

    def test_a_saved_run_gets_one_unless_its_claim_is_false(self):
        self.rbp("solve", DANCER, "-k", 3, "-o", "r.rbprun")
        self.rbp("export", "r.rbprun", "-o", "p.rbpproof")
        self.assertIn("below 1109", self.rbp("verify", "p.rbpproof", "--mask", DANCER).out)
        forged = (self.folder / "r.rbprun").read_text().replace('"k":"3"', '"k":"4"')
        for text in (forged, forged.replace('"method":"bp"', '"method":"sf"')):
            self.write("r.rbprun", text)
            self.assertIn("claim is false", self.rbp("export", "r.rbprun", "-o", "p.rbpproof", status=1).err)

    def test_stored_proofs_hold_open_and_pose_their_problem(self):
        proofs = sorted(SAVED.glob("*.rbpproof"))
        self.assertEqual(len(proofs), 6)
        for path in proofs:
            claim = json.loads(path.read_text().splitlines()[0])
            field, words = ("k", "none that obeys the rules has fewer than") if "fewest" in path.name else (
                "error", "optimal: none has an error below")
            self.assertIn(f"{words} {claim['lower_bound']}", self.rbp("verify", path).out)
            self.assertEqual(self.json("solve", path, "-k", claim["k"])[field], claim["lower_bound"])
            self.assertIn("not checked", self.rbp("export", path, "-o", "r.rbprun", "-o", "copy.rbpproof").err)
            self.assertEqual((self.folder / "copy.rbpproof").read_bytes(), path.read_bytes())
            self.assertEqual(self.json("export", "r.rbprun"), self.json("export", path))
            for figure in ("charts", "tree", "slides"):
                self.rbp("export", path, "--figure", figure, "-o", "f.pdf")


class Checker(Case):
    def test_it_runs_alone(self):
        program = pathlib.Path(RBP).parents[2] / "tests/check-proof"
        text = (SAVED / "proof-v1-fix.rbpproof").read_text()
        for proof, status, words in [(text, 0, "error below 5"), (text.replace("leaf 8 388", "leaf 8 300"), 1, "fee")]:
            result = subprocess.run([program], input=proof, capture_output=True, text=True)
            self.assertEqual(result.returncode, status)
            self.assertIn(words, result.stdout)

    def test_it_has_whole_numbers_and_nothing_of_the_solver(self):
        code = "".join(path.read_text() for path in (ROOT / "src/checker").glob("*.[ch]"))
        self.assertEqual(set(re.findall(r'#include ["<](.*)[">]', code)),
                         {"proof.h", "leaf.h", "limits.h", "stdarg.h", "stdbool.h", "stddef.h", "stdio.h", "stdlib.h",
                          "string.h"})
        self.assertNotRegex(code, r"\b(float|double)\b|\d\.\d")


if __name__ == "__main__":
    main()
