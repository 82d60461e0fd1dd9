"""Eurocodes 7 and 8: EN 1997-1, EN 1998-1:2004 and EN 1998-5:2004."""

from quakewall.codes.code import DesignCode
from quakewall.codes.eurocode.checks import check_rules
from quakewall.codes.eurocode.table import Eurocode

CODE = DesignCode("eurocode", "EN 1998-5:2004", Eurocode, check_rules)
