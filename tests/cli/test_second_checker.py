"""A checker that was written from docs/proofs.md alone gives the same verdicts as rbp verify."""
import random
import re
import subprocess

from common import RBP, Case, main
from second_checker import Refusal, check

RULES = ["", "--inside", "--cover", "--uncovered-cost 3 --overflow-cost 2", "--min-width 2 --max-height 3",
         "--min-height 2 --max-width 4", "--min-aspect 3:2", "--max-aspect 1", "--keep-out zone.csv",
         "--must-cover zone.csv", "--ignore zone.csv --inside", "--ignore zone.csv --cover", "--pin 1,1,2,2", "--soft",
         "--cover --max-width 3 --max-height 3", "--cover --overflow-cost 10", "--inside --uncovered-cost 7",
         "--uncovered-cost 6 --overflow-cost 4", "--cover --uncovered-cost 9 --max-width 2 --max-height 2",
         "--overlap --pin 1,1,2,2 --pin 2,2,2,2", "--overlap --size 3x2 --size 2x4", "--snap 2 --max-width 4 --pad 1",
         "--overlap --snap 3 --cover --overflow-cost 4", "--fewest --cover --overlap --size 4x4",
         "--fewest --cover --max-width 4", "--fewest --cover --inside --overlap"]
OPTIONS = ["", "--branching variable", "--start none", "--method bp-classic", "--gap 30"]


def csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def mutate(text, chance):
    """Changes one number, word or line."""
    lines = text.splitlines()
    at = chance.randrange(len(lines))
    line, how = lines[at], chance.randrange(10)
    numbers = list(re.finditer(r"-?\d+|null", line))
    if how < 7 and numbers:
        found = chance.choice(numbers[:2] if how == 0 else numbers)
        old = 0 if found[0] == "null" else int(found[0])
        new = chance.choice([old + 1, old + 1, old - 1, old - 1, -old, 2 * old, 0, "null"])
        lines[at] = f"{line[:found.start()]}{new}{line[found.end():]}"
    elif how == 7:
        words = line.split()
        words[chance.randrange(len(words))] = chance.choice(text.split())
        lines[at] = " ".join(words)
    else:
        lines[at:at + 1] = chance.choice([[], [line, line], [chance.choice(lines)]])
    return "\n".join(lines) + "\n"


def refusal(text):
    try:
        return check(text)
    except Refusal as reason:
        return str(reason)


class SecondChecker(Case):
    def run_rbp(self, statuses, *arguments):
        result = subprocess.run([RBP, *arguments], capture_output=True, text=True, cwd=self.folder)
        self.assertIn(result.returncode, statuses, result.stderr)
        return result

    def prove(self, chance, rules, options, sides=(6, 8), ks=(3, 7)):
        width, height = chance.randint(*sides), chance.randint(*sides)
        greys = [[chance.randrange(40, 256) for _ in range(width)] for _ in range(height)]
        if chance.random() < 0.25:  # a margin and a doubled row, so that the grid is not that of the pixels
            greys = [[0] + row[1:] for row in greys[:1] + greys[:-1]]
        self.write("mask.csv", csv([int(grey > 127) for grey in row] for row in greys))
        self.write("mask.pgm", f"P5 {width} {height} 255\n".encode() + bytes(sum(greys, [])))
        self.write("zone.csv", csv([int(chance.random() < 0.15) for _ in row] for row in greys))
        mask = ["mask.pgm", "--shape", "light"] if "--soft" in rules else ["mask.csv"]
        (self.folder / "x.rbpproof").unlink(missing_ok=True)
        self.run_rbp([0, 3], "solve", *mask, "-k", str(chance.randint(*ks)), *rules.split(), *options.split(),
                     "--threads", "1", "-o", "x.rbpproof")
        return (self.folder / "x.rbpproof").read_text()

    def test_the_checkers_agree(self):
        chance = random.Random(1)
        proofs = [self.prove(chance, rules, options) for rules in RULES for options in chance.sample(OPTIONS, 3)]
        proofs += [self.prove(chance, rules, options, (10, 11), (4, 6))  # about one in four of these branches
                   for rules in ["--soft", "--cover", "--soft --overlap"] for options in OPTIONS[:2] * 10]
        for proof in proofs:
            self.assertIsNone(refusal(proof), proof)
        branched = [proof for proof in proofs if proof.count("leaf") > 1]
        for feature in [r"\bpair ", r"\bfix ", r"\btake ", r"\bcell ", r"\s-\d", r'"lower_bound": null']:
            self.assertTrue(any(re.search(feature, proof) for proof in proofs), f"no proof has {feature}")

        verdicts = set()
        for _ in range(200):
            proof = mutate(chance.choice(chance.choice([proofs, branched])), chance)
            result, reason = self.run_rbp([0, 1], "verify", self.write("x.rbpproof", proof)), refusal(proof)
            self.assertEqual(result.returncode == 0, reason is None, f"{reason}\n{result.stderr}\n{proof}")
            verdicts.add(result.returncode)
        self.assertEqual(verdicts, {0, 1})

    def test_they_ask_for_the_same_margin(self):
        """The one shape pixel is at (3, 1), and a least size of 3 × 3 needs columns 1 to 5 and rows 0 to 3."""
        for left, right, top, bottom in [(1, 6, 0, 4), (0, 7, 0, 5), (2, 6, 0, 4), (1, 5, 0, 4), (1, 6, 1, 4),
                                         (1, 6, 0, 3)]:
            xs, ys = [" ".join(map(str, [end - start, *range(start, end + 1)]))
                      for start, end in [(left, right), (top, bottom)]]
            proof = ('{"format": "rbp-proof", "version": 1, "k": 1, "lower_bound": 1, "error": 1, "width": 7, '
                     f'"height": 5}}\nmin-width 3 min-height 3 shape 0*10 1 0*24 columns {xs} rows {ys} '
                     f"leaf 0 0 0*{(right - left) * (bottom - top)} end")
            holds = left <= 1 and right >= 6 and top == 0 and bottom >= 4
            self.assertEqual(refusal(proof) is None, holds, proof)
            self.run_rbp([0 if holds else 1], "verify", self.write("x.rbpproof", proof))


if __name__ == "__main__":
    main()
