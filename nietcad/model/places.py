"""The places that a part can have in a boiler, and which of them each type of boiler has."""

from typing import NamedTuple

from nietcad.model.text import Message, tr

SHELL, RING_SEAMS, DOME, DOME_HEAD, OPENINGS = "shell", "ring-seams", "dome", "dome-head", "openings"
FLUE, LOCOMOTIVE, VERTICAL = "flue", "locomotive", "vertical"


class Place(NamedTuple):
    title: Message
    kinds: tuple[str, ...]  # of the items that check it. Others, such as a seam in a sheet, only stand there.


_STAYED, _WITH_TUBES = ("stayed-plate",), ("tube-plate",)
PLACES = {
    SHELL: Place(tr("Shell or barrel"), ("shell", "seam")),
    RING_SEAMS: Place(tr("Ring seams"), ("seam",)),
    DOME: Place(tr("Dome"), ("shell", "seam")),
    DOME_HEAD: Place(tr("Dome head"), ("flat-head", "flat-plate")),
    "flue": Place(tr("Flues"), ("flue",)),
    "ends": Place(tr("End plates"), ("flat-plate", "flat-head", "stayed-plate", "tube-plate")),
    "smokebox-tube-plate": Place(tr("Smokebox tube plate"), _WITH_TUBES),
    "firebox-tube-plate": Place(tr("Firebox tube plate"), _WITH_TUBES),
    "tubes": Place(tr("Tubes"), ("flue", "water-tube")),
    "firebox": Place(tr("Firebox sides"), ("stayed-plate", "flue")),
    "crown": Place(tr("Crown sheet"), _STAYED),
    "door-sheet": Place(tr("Door sheet"), _STAYED),
    "wrapper": Place(tr("Outer wrapper"), _STAYED),
    "backhead": Place(tr("Backhead"), _STAYED),
    "throat": Place(tr("Throat sheet"), _STAYED),
    "braces": Place(tr("Braces"), ("brace",)),
    "backhead-braces": Place(tr("Backhead braces"), ("brace",)),
    "girders": Place(tr("Crown girders"), ("crown-girder",)),
    OPENINGS: Place(tr("Openings"), ()),
}


class BoilerType(NamedTuple):
    title: Message
    needed: tuple[str, ...]  # places


BOILER_TYPES = {
    FLUE: BoilerType(tr("Flue boiler"), (SHELL, RING_SEAMS, "flue", "ends", OPENINGS)),
    LOCOMOTIVE: BoilerType(
        tr("Locomotive type"),
        (
            SHELL, RING_SEAMS, "smokebox-tube-plate", "tubes", "firebox-tube-plate", "firebox", "crown", "door-sheet", "wrapper",
            "backhead", "throat", "braces", OPENINGS,
        ),
    ),
    VERTICAL: BoilerType(
        tr("Vertical boiler"),
        (SHELL, RING_SEAMS, "firebox", "firebox-tube-plate", "tubes", "smokebox-tube-plate", OPENINGS),
    ),
}  # fmt: skip
