"""Italy's Norme Tecniche per le Costruzioni, 2018."""

from quakewall.codes.code import DesignCode
from quakewall.codes.ntc.checks import RULES
from quakewall.codes.ntc.table import Ntc

CODE = DesignCode("ntc", "NTC 2018", Ntc, lambda *_: RULES)
