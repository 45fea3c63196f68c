"""What every deck element has."""

from typing import ClassVar

from pierwright.core.model.base import Model, entry
from pierwright.core.model.imports import ImportRecord


class Element(Model):
    # One that takes more than a tenth of a second is checked in the background.
    slow: ClassVar[bool] = False
    # The text fields that hold the id of another part, with the list that it is in: "section", "deck_element", or a
    # list of the viaduct such as "deck" or "support", which goes by name.
    references: ClassVar[dict[str, str]] = {}

    id: str = ""
    name: str = entry("Name", "")
    imported: tuple[ImportRecord, ...] = entry("Imported files", (), is_input=False, max_length=1000)
