"""The window leads back to the source: to its map, to CAD, and through a saved mask."""
import json

import numpy as np
import tifffile

from case import Case, main, rbp
from desktop import wait

UTM = (34735, "H", 12, [1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 32633])
CORNERS = [[500060, 4099880], [500210, 4099880], [500210, 4099970], [500060, 4099970]]


class Export(Case):
    def open_scene(self, matrix=(30, 0, 0, 500000, 0, -30, 0, 4100000), keys=(UTM,)):
        pixels = np.zeros((10, 20), "uint8")
        pixels[1:4, 2:7] = 255
        tifffile.imwrite(self.home / "scene.tif", pixels, extratags=[(34264, "d", 16, [*matrix, *7 * [0], 1]), *keys])
        app = self.start(self.home / "scene.tif", opens_file_dialog=True)
        app.label("Error 0 · Optimal")
        return app

    def choose(self, app, steps):
        app.key("ctrl+e")
        app.await_windows(2)
        app.key(*steps * ["Down"])

    def save(self, app, name):
        app.choose_file(self.home / name, saving=True)
        wait((self.home / name).exists, "the file")
        app.await_windows(1)
        return self.home / name

    def test_the_map_survives_turns_crops_and_undo(self):
        app = self.open_scene()
        app.label("(?s).*Pixel size: 30 × 30 m")
        for transform in ["rotate-right", "flip-horizontal", "crop"]:
            app.act("transform", f"'{transform}'")
        app.act("undo")
        app.label("10 × 20")
        app.label("Error 0 · Optimal")
        self.choose(app, 2)
        app.label("(?s).*EPSG::32633.*")
        app.key("Return")
        ring = json.loads(self.save(app, "out.geojson").read_text())["features"][0]["geometry"]["coordinates"][0]
        self.assertEqual(sorted(ring[1:]), sorted(CORNERS))
        self.choose(app, 3)
        app.find("Preview", "image")
        app.key("Return")
        self.assertIn('<rect x="1" y="2" width="3" height="5"/>', self.save(app, "out.svg").read_text())

    def test_a_draft_and_a_saved_mask_keep_the_map(self):
        app = self.open_scene()
        app.act("transform", "'rotate-right'")
        wait(lambda: list(self.home.glob(".local/state/blanket-explorer/drafts/*.png")), "the draft")
        app.kill()
        app = self.start(opens_file_dialog=True)
        app.press("Recover")
        app.label("(?s).*Pixel size: 30 × 30 m")
        app.act("save-as")
        source = rbp("info", self.save(app, "turned.png"))["source"]
        self.assertEqual((source["transform"], source["map_transform"], source["crs"]),
                         ([0, 1, 0, -1, 0, 10], [30, 0, 500000, 0, -30, 4100000], "EPSG:32633"))

    def test_a_format_that_cannot_hold_the_map_says_why(self):
        app = self.open_scene((3, 4, 0, 500000, 4, -3, 0, 4100000), ())
        self.choose(app, 2)
        app.label(".*The map has no EPSG code.*")
        app.open_list("Format")
        app.key("Down", "Return")
        app.label("scene.tif: it is rotated or sheared on the map.*")
        self.assertFalse(app.find("Export…", "push button").has_state("SENSITIVE"))


if __name__ == "__main__":
    main()
