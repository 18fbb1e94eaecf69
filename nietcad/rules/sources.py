"""The works that more than one rule set cites."""

from nietcad.formula.terms import Source
from nietcad.model.text import tr

HANDBOOK = Source(tr("Boiler handbook on the rules of 1908, ch. XV"))
KRAUSE = Source("Krause, Maschinenelemente (1905)")
ROETSCHER = Source("Rötscher, Die Maschinenelemente")
UNWIN = Source(tr("Unwin, first report on riveted joints (1879)"))
GEOMETRY = Source(tr("Geometry"))
STATICS = Source(tr("Statics"))
OWN = Source(tr("NietCAD's own rule"))
