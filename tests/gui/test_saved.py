"""The drafts and settings that earlier releases left on disk."""
import shutil

from case import DANCER, Case, main, rbp
from desktop import PATIENCE, ROOT, wait

SAVED = ROOT / "tests/data/saved"


class Saved(Case):
    def place(self, sample, path):
        (self.home / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(SAVED / sample, self.home / path)

    def recover(self, draft, *rules, transform):
        """Each draft is the dancer, mirrored. The settings ask for K = 4."""
        self.place("settings-v1.ini", ".config/glib-2.0/settings/keyfile")
        for extension in (".png", ".lock"):
            self.place(draft + extension, ".local/state/blanket-explorer/drafts/1" + extension)
        app = self.start()
        app.press("Recover")
        app.label("• dancer.png")
        app.label(f"Error {rbp('solve', DANCER, '-k', 4, *rules)['error']} · Optimal")
        app.act("transform", "'flip-vertical'")
        saved = self.home / ".local/state/blanket-explorer/drafts/1.png"
        wait(lambda: rbp("info", saved)["source"]["transform"] == transform, "the origin in the new draft")
        app.key("ctrl+q")
        app.press("Discard")
        self.assertEqual(app.process.wait(PATIENCE), 0)
        self.assertIn("branching=variable", (self.home / ".config/glib-2.0/settings/keyfile").read_text())

    def test_a_plain_draft(self):
        self.recover("draft-v1", transform=[1, 0, 0, 0, -1, 124])

    def test_a_draft_with_rules(self):
        self.recover("draft-v1-rules", "--inside", transform=[-1, 0, 100, 0, -1, 124])


if __name__ == "__main__":
    main()
