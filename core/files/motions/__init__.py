"""Accelerograms from PEER AT2, ESM/ITACA, Midas SGS, workbooks and column text, and to CSV."""

from pierwright.core.files.motions.choices import MotionChoices
from pierwright.core.files.motions.reading import open_motions, read_motions
from pierwright.core.files.motions.recognising import MOTION_SUFFIXES, is_motion_file
from pierwright.core.files.motions.source import MotionSource
from pierwright.core.files.motions.writing import write_motions

__all__ = [
    "MOTION_SUFFIXES",
    "MotionChoices",
    "MotionSource",
    "is_motion_file",
    "open_motions",
    "read_motions",
    "write_motions",
]
