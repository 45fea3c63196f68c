"""The engineer's confirmation of a value that was taken from a document whose text was not at hand."""

import datetime

from pydantic import field_validator

from pierwright.core.language import N_
from pierwright.core.model.base import Model, entry


class Confirmation(Model):
    """Who compared a value with its document, and when. `id` is the value's, as the table `unconfirmed` lists it."""

    caption = N_("Confirmation")

    id: str = entry("Value", min_length=1)
    name: str = entry("Confirmed by", min_length=1)
    date: str = entry("Date", min_length=1)

    @field_validator("name", "date", mode="before")
    @classmethod
    def _as_plain_text(cls, value: object) -> object:
        """A TOML file may hold a date without quotes, and blanks are no signature."""
        if isinstance(value, datetime.date):
            return f"{value:%d/%m/%Y}"
        return value.strip() if isinstance(value, str) else value
