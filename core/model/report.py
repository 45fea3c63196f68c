"""What goes into the calculation report."""

from pydantic import field_validator

from pierwright.core.language import N_
from pierwright.core.model.base import Choice, Model, entry


class ReportLanguage(Choice):
    ITALIAN = "it", "Italiano"
    ENGLISH = "en", "English"


class ReportSettings(Model):
    caption = N_("Report")

    title: str = entry("Title", "")
    work: str = entry("Work", "", hint="The bridge, the line or the contract")
    client: str = entry("Client", "")
    designer: str = entry("Designer", "")
    document_code: str = entry("Document code", "")
    revision: str = entry("Revision", "")
    date: str = entry("Date", "", hint="If empty, the day on which the report is written")
    language: ReportLanguage | None = entry("Language", None, hint="If empty, that of the program")
    all_rows: bool = entry("Every combination", True, hint="Clear it to list only the combinations that govern a check")
    template: str = entry(
        "Word template", "", hint="A .docx or .dotx file with the company's styles, header and footer"
    )
    compare_codes: bool = entry(
        "Compare the codes", False, hint="Adds that chapter, for which the project is computed under each code"
    )
    validation: bool = entry(
        "Validation annex", False, hint="Runs the reference cases again and appends them, as NTC 10.2 asks"
    )
    # Chapters are left out by name, so that those of a later release are in by default.
    left_out: tuple[str, ...] = entry("Chapters left out", (), max_length=100)

    @field_validator("left_out")
    @classmethod
    def _in_lower_case(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(name.lower() for name in names)
