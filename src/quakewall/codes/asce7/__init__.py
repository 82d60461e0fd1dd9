"""ASCE 7: the seismic action on buildings."""

from quakewall.codes.asce7.table import Asce7
from quakewall.codes.code import DesignCode

CODE = DesignCode("asce7", "ASCE 7", Asce7)
