"""The former names of `input_warnings`, until the summary and the command line have moved."""

from pierwright.core.studies.input_warnings import warning_lines, warnings_of

slips_of = warnings_of
__all__ = ["slips_of", "warning_lines"]
