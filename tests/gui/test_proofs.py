"""Exporting, opening and checking proofs in the window."""
import json
import subprocess

from case import CANVAS, DANCER, Case, main, optimal, rbp
from desktop import BUILD, ROOT, wait

PAIR = ROOT / "tests/data/saved/proof-v1-pair.rbpproof"


class Proofs(Case):
    def test_a_run_is_checked_and_its_proof_exported(self):
        app, path = self.solved(opens_file_dialog=True), self.home / "d.rbpproof"
        self.assertEqual(app.matches("Check Proof", "push button"), [])
        with app.keeping_toasts():
            app.act("check-proof")
            app.label("The proof holds. With K = 5, this blanket is optimal.*")
        app.label(optimal(DANCER, 5) + r" \(checked\)")
        app.act("export-proof", "'rbpproof'")
        app.choose_file(path, saving=True)
        wait(path.exists, "the proof")
        subprocess.run([BUILD / "src/cli/rbp", "verify", path, "--mask", DANCER], check=True, capture_output=True)

    def test_a_proof_shows_its_leaves_and_is_unchecked_until_checked(self):
        app = self.start(PAIR)
        app.label(r"Error 8 · Optimal \(unchecked\)")
        app.label("leaf 2 of 2")
        self.assertIn("claimed", app.find("Search tree", "image").description())
        self.assertEqual(app.matches("Axes"), [])
        app.label(r"Prices  fee 1\.7 · bound 7\.\d")
        app.key("Home")
        app.label(r"Prices  fee 1\.4 · bound 7\.\d")
        app.label(r"In node 1, .*just one of \(0, 0\) and \(3, 0\).*at least 8\.")
        app.press("Check Proof")
        app.label(r"Error 8 · Optimal \(checked\)")
        self.assertIn("closed", app.find("Search tree", "image").description())
        app.key("alt+1")
        app.find("Watch This Run")
        app.click(app.point(CANVAS, 0.5, 0.5), button=3)
        app.label(r"Error \d+ · Optimal")
        app.key("ctrl+z")
        app.label(r"Error 8 · Optimal \(checked\)")

    def test_false_claims_are_refused(self):
        proof, run = self.home / "false.rbpproof", self.home / "false.rbprun"
        proof.write_text(PAIR.read_text().replace("leaf 10 1737", "leaf 10 1000"))
        rbp("solve", DANCER, "-k", 3, "-o", run)
        run.write_text(run.read_text().replace('"k":"3"', '"k":"4"'))
        for path, reason in [(proof, "worth more than the fee"), (run, "there is a blanket with error")]:
            app = self.start(path)
            app.press("Check Proof")
            app.label(f"{path.name}: .*{reason}.*")
            app.press("Close")
            app.label(r"Error \d+ · Optimal \(proof refused\)")
            if path == proof:
                self.assertIn("unproved", app.find("Search tree", "image").description())
            app.await_windows(1)
            self.quit(app)

    def test_a_long_check_can_be_stopped_and_does_not_hold_up_quitting(self):
        path, side = self.home / "slow.rbpproof", 1000
        edges, leaf = " ".join(map(str, range(side + 1))), f"leaf 0 0 0*{side * side}"
        claim = dict(format="rbp-proof", version=1, k=1, lower_bound=1, error=1, width=side, height=side)
        path.write_text("\n".join([json.dumps(claim), "min-width 2", f"shape 1 0*{side * side - 1}",
                                   f"columns {side} {edges}", f"rows {side} {edges}",
                                   *900 * ["pair 0 0 1 1", leaf], leaf, "end"]))
        app = self.start(path)
        app.press("Check Proof")
        app.label(r".*\(checking…\)")
        app.press("Stop Checking")
        app.label(r".*\(unchecked\)")
        app.press("Check Proof")
        app.press("Stop")
        app.label(r".*\(unchecked\)")
        app.press("Check Proof")
        app.label(r".*\(checking…\)")
        self.quit(app)


if __name__ == "__main__":
    main()
