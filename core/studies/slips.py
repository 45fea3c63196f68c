"""The former names of `input_warnings`, until the summary has moved."""

from pierwright.core.studies.input_warnings import warnings_of

slips_of = warnings_of
