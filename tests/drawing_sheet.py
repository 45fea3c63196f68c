"""Drawings made for the tests of the DXF reader."""

import ezdxf

from pierwright.core.files.dxf import DxfChoices, all_guesses, open_drawing


class Sheet:
    """A drawing in millimetres."""

    def __init__(self, path):
        self.path, self.document = path, ezdxf.new(units=4)
        self.space = self.document.modelspace()

    def box(self, width, height, layer="0", at=(0, 0)):
        corners = [(at[0] + a * width / 2, at[1] + b * height / 2) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        self.space.add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})

    def circle(self, diameter, at, layer="0"):
        self.space.add_circle(at, diameter / 2, dxfattribs={"layer": layer})

    def bars(self, width, height, layer="0", at=(0, 0)):
        for a, b in ((a, b) for a in (-1, 0, 1) for b in (-1, 0, 1) if a or b):
            self.circle(20, (at[0] + a * width / 2, at[1] + b * height / 2), layer)

    def saved(self):
        self.document.saveas(self.path)
        return self.path

    def read(self, **choices):
        return open_drawing(self.saved()).convert(DxfChoices(**choices))

    def asked(self, **choices):
        """The flags of the readings of each open guess, the one in use first."""
        guesses = all_guesses(open_drawing(self.saved()), DxfChoices(**choices))
        return [[reading.flags for reading in guess.readings] for guess in guesses]


def totals(imported):
    return round(imported.area, 6), imported.holes, imported.bar_count
