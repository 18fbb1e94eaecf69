"""The tests that Unwin collected, and the ones among them that are like a given joint."""

import csv
from functools import cache
from typing import NamedTuple

from nietcad.model.resources import resource


class Specimen(NamedTuple):
    """Stresses at failure in ton/in². Only that of the mode by which it failed is a strength."""

    id: str
    plate: str
    rivets: str
    lap: bool
    rows: int | None
    punched: bool | None  # and neither reamed nor annealed
    tenacity: float | None  # of the solid plate
    tension: float | None
    shear: float | None
    torn: bool
    experimenter: str

    @property
    def strength(self) -> float | None:
        """For a torn plate, the share of its tenacity that it kept; else the rivets' shear strength."""
        if not self.torn:
            return self.shear
        return self.tension / self.tenacity if self.tension and self.tenacity else None


class Likeness(NamedTuple):
    plate: str
    rivets: str
    lap: bool
    rows: int
    punched: bool


def _specimen(row: dict[str, str]) -> Specimen:
    def figure(column: str) -> float | None:
        return float(row[column]) if row[column] and column not in row["suspect"].split(";") else None

    return Specimen(
        id=row["test_id"],
        plate=row["plate_material"],
        rivets=row["rivet_material"],
        lap=row["joint"] == "lap",
        rows=int(row["rows"]) if row["rows"] else None,
        punched=row["holes"] == "punched" and row["annealed"] != "yes" if row["holes"] else None,
        tenacity=figure("plate_tenacity_tsi"),
        tension=figure("tension_tsi"),
        shear=figure("shear_tsi"),
        torn=row["failure_mode"] == "tearing",
        experimenter=row["experimenter"],
    )


@cache
def specimens() -> tuple[Specimen, ...]:
    """Each test once, without the figures that the table marks as doubtful."""
    with resource("unwin_tests.csv").open(encoding="utf-8", newline="") as file:
        return tuple(_specimen(row) for row in csv.DictReader(file) if not row["same_test_as"])


FEWEST = 3


@cache
def comparable(like: Likeness, *, torn: bool) -> tuple[Specimen, ...]:
    """Of the same metal and mode. Then alike in hole making, joint and rows, as far as three tests remain."""
    found = [
        each
        for each in specimens()
        if each.torn == torn
        and each.strength
        and (each.plate == like.plate if torn else each.rivets == like.rivets)
    ]
    for trait in ("plate", "punched", "lap", "rows"):
        narrower = [each for each in found if getattr(each, trait) == getattr(like, trait)]
        found = narrower if len(narrower) >= FEWEST else found
    return tuple(found)
