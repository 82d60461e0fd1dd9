"""AASHTO LRFD Bridge Design Specifications, with NCHRP Report 611."""

from quakewall.codes.aashto.checks import check_rules
from quakewall.codes.aashto.table import Aashto
from quakewall.codes.code import DesignCode

CODE = DesignCode("aashto", "AASHTO LRFD with NCHRP 611", Aashto, check_rules)
