"""Arrangements of rows, and the presets that give the usual ones a name."""

from typing import NamedTuple

from nietcad.model.text import Message, tr

LAP, SINGLE_STRAP, DOUBLE_STRAP = "lap", "single-strap", "double-strap"
ZIGZAG, CHAIN = "zigzag", "chain"


class Arrangement(NamedTuple):
    """A joint without its sizes. Rows run from the one that the full plate load reaches first."""

    joint: str
    rows: tuple[int, ...]
    shear_planes: tuple[int, ...]
    stagger: str = ZIGZAG

    @property
    def single_shear_rows(self) -> int:
        """How many rows hold only the inner strap."""
        return self.shear_planes.count(1) if self.joint == DOUBLE_STRAP else 0

    @property
    def strap_count(self) -> int:
        return {LAP: 0, SINGLE_STRAP: 1, DOUBLE_STRAP: 2}[self.joint]

    @property
    def sides(self) -> int:
        """A butt joint has its rows twice, once on each side of the butt."""
        return 1 if self.joint == LAP else 2


def arrange(joint: str, rows: tuple[int, ...], stagger: str = ZIGZAG, single_shear_rows: int = 0) -> Arrangement:
    planes = 2 if joint == DOUBLE_STRAP else 1
    return Arrangement(
        joint, rows, (1,) * single_shear_rows + (planes,) * (len(rows) - single_shear_rows), stagger
    )


def row_phases(arrangement: Arrangement) -> list[float]:
    """In a seam, how many spacings from the start of a pitch each row has its first hole."""
    phases: list[float] = []
    for index, count in enumerate(arrangement.rows):
        shifts = (
            arrangement.stagger == ZIGZAG
            and index > 0
            and count == arrangement.rows[index - 1]
            and phases[-1] == 0.5
        )
        phases.append(1.0 if shifts else 0.5)
    return phases


def tapered_rows(order: int) -> tuple[int, ...]:
    return (*range(1, order), *range(order, 0, -1))


class Pattern(NamedTuple):
    title: Message
    arrangement: Arrangement


PATTERNS = {
    "lap-1row": Pattern(tr("Lap, one row"), arrange(LAP, (1,))),
    "lap-2row": Pattern(tr("Lap, two rows, zigzag"), arrange(LAP, (1, 1))),
    "lap-2row-chain": Pattern(tr("Lap, two rows, chain"), arrange(LAP, (1, 1), CHAIN)),
    "lap-3row": Pattern(tr("Lap, three rows"), arrange(LAP, (1, 1, 1))),
    "strap-1row": Pattern(tr("Single strap, one row"), arrange(SINGLE_STRAP, (1,))),
    "strap-2row": Pattern(tr("Single strap, two rows"), arrange(SINGLE_STRAP, (1, 1))),
    "butt-1row": Pattern(tr("Double strap, one row"), arrange(DOUBLE_STRAP, (1,))),
    "butt-2row": Pattern(tr("Double strap, two rows"), arrange(DOUBLE_STRAP, (1, 1))),
    "butt-2row-half": Pattern(tr("Double strap, outer row half filled"), arrange(DOUBLE_STRAP, (1, 2))),
    "butt-3row": Pattern(tr("Double strap, three rows"), arrange(DOUBLE_STRAP, (1, 2, 2))),
    "butt-3row-full": Pattern(tr("Double strap, three full rows"), arrange(DOUBLE_STRAP, (2, 2, 2))),
    "butt-2row-unequal": Pattern(tr("Unequal straps, two rows"), arrange(DOUBLE_STRAP, (1, 2), ZIGZAG, 1)),
    "butt-3row-unequal": Pattern(tr("Unequal straps, three rows"), arrange(DOUBLE_STRAP, (1, 2, 2), ZIGZAG, 1)),
    "butt-4row-unequal": Pattern(tr("Unequal straps, four rows"), arrange(DOUBLE_STRAP, (1, 2, 3, 3), ZIGZAG, 2)),
    "butt-quadruple": Pattern(tr("US quadruple butt joint"), arrange(DOUBLE_STRAP, (1, 2, 4, 4), ZIGZAG, 2)),
    **{
        f"tapered-{order}": Pattern(
            tr("Tapered lap, order {order}", order=order), arrange(LAP, tapered_rows(order))
        )
        for order in range(2, 6)
    },
    **{
        f"diamond-{order}": Pattern(
            tr("Diamond, {order} rows", order=order), arrange(DOUBLE_STRAP, tuple(range(1, order + 1)))
        )
        for order in (3, 4)
    },
}
