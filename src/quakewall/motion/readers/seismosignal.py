"""Seismosoft's accelerograms and exports: a few titles, then columns labelled with their units."""

from quakewall.motion.readers.base import Reader
from quakewall.motion.readers.columns import read_columns

_MARKS = (
    r"^\s*Time\s?\[s(ec)?\]\s+Acc"  # the samples that come with the programs
    r"|^Accelerogram:"  # SeismoSignal
    r"|^Time Series \w+ accelerogram"  # SeismoMatch
)

READER = Reader("SeismoSignal", lambda source: source.find(_MARKS), read_columns)
