"""The load that each row takes before the joint slips or yields. It is information, and never a verdict."""

from nietcad.formula.exhibits import Listing
from nietcad.layout.springs import spring_shares
from nietcad.model.joint import Joint
from nietcad.model.text import tr
from nietcad.rules.draft import Draft

# Huth's constants for rivets in metal. One modulus serves plies and rivets alike, and so cancels.
_EXPONENT, _FACTOR = 2 / 5, 2.2


def huth_flexibility(middle: float, cover: float, hole: float, planes: int) -> float:
    """Of one rivet, times the modulus. `cover` is one strap, or the other plate."""
    own = 1 / middle + 1 / (planes * cover) + 1 / (2 * middle) + 1 / (2 * planes * cover)
    return float(((middle + cover) / (2 * hole)) ** _EXPONENT * _FACTOR / planes * own)


def row_shares(joint: Joint) -> list[float]:
    covers = [sum(ply.thickness for ply in joint.plies[1:] if row in ply.rows) for row in range(len(joint.rows))]
    rivets = [
        huth_flexibility(joint.thickness, cover / row.planes, joint.hole, row.planes) / row.holes
        for row, cover in zip(joint.rows, covers, strict=True)
    ]
    in_plate = [gap / (joint.pitch * joint.thickness) for gap in joint.row_gaps]
    return spring_shares(
        in_plate, [gap / (joint.pitch * cover) for gap, cover in zip(joint.row_gaps, covers, strict=False)], rivets
    )


def add_load_share(joint: Joint, draft: Draft) -> None:
    if len(joint.rows) < 2:
        return
    shares = draft.series["load_share_by_row"] = row_shares(joint)
    planes = sum(row.holes * row.planes for row in joint.rows)
    rows = tuple(
        (number, round(100 * share, 1), round(100 * row.holes * row.planes / planes, 1))
        for number, (row, share) in enumerate(zip(joint.rows, shares, strict=True), 1)
    )
    draft.exhibits.append(
        Listing(
            tr("Load share between the rows"),
            (tr("Row"), tr("As springs, %"), tr("By shear planes, %")),
            rows,
            tr(
                "Plies as bars and rivets as springs, with Huth's flexibility. It knows no friction, and decides nothing."
            ),
        )
    )
