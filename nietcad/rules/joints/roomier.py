"""Lengthens an edge or widens row gaps that are on *auto*, where the books' proportions leave the floor short."""

from collections.abc import Callable
from typing import NamedTuple

from nietcad.formula.checks import Mechanism
from nietcad.rules.draft import Draft
from nietcad.rules.joints.floor import joint_collapse
from nietcad.rules.joints.proposals import Room
from nietcad.rules.joints.terms import Basis

# In steps of an eighth of the hole. By then, bearing is weaker than any shear-out.
MOST_STEPS = 12
_WITH_ROOM = (Mechanism.SHEAR_OUT, Mechanism.BLOCK, Mechanism.ZIGZAG)
_NOTICEABLE = 1 + 1e-6


class Standing(NamedTuple):
    """How sizes stand at the highest load that the rules permit."""

    score: float  # 1 if neither the floor nor a check of shear-out has anything to say
    mechanism: Mechanism | None  # what keeps it below that
    faults: int  # rules on sizes that are broken
    crushes: bool = False  # so early that the floor binds whatever the edge


def standing(draft: Draft, basis: Basis) -> Standing:
    faults = sum(check.fails_at_any_load for check in draft.checks)
    modes = [(check, force.value) for check in draft.checks if (force := check.permits.force)]
    rating = min(
        (load for check, load in modes if check.binding and check.mechanism is not Mechanism.SHEAR_OUT), default=0
    )
    if basis.strengths is None or rating <= 0:
        return Standing(1.0, None, faults)
    collapse = joint_collapse(basis.terms.joint, basis.strengths)
    margin = collapse.multiple / rating
    scores = [(margin / basis.strengths.advised_factor, collapse.mechanism)]
    scores += [
        (load / rating, check.mechanism)
        for check, load in modes
        if check.mechanism in _WITH_ROOM and check.mechanism
    ]
    score, mechanism = min(scores, key=lambda entry: entry[0])
    crushes = collapse.mechanism is Mechanism.BEARING and margin < 0.75 * basis.strengths.factor
    return Standing(min(round(score, 9), 1.0), mechanism, faults, crushes)


def room_needed(tried: Callable[[Room], Standing | None], *, edge_is_auto: bool, gaps_are_auto: bool) -> Room:
    """Step by step, the edge before the gaps, for as long as a step helps. `tried` gives None for what cannot exist.

    Where the holes crush whatever the edge, they are too large for the plate, and the books' sizes stay.
    """
    room, now = Room(), tried(Room())
    if now is None:
        return room

    def as_good(other: Room, score: float) -> Standing | None:
        found = tried(other)
        return found if found and now and found.faults <= now.faults and found.score >= score else None

    while now.score < 1 and now.mechanism in _WITH_ROOM:
        edge = room.edge + (edge_is_auto and room.edge < MOST_STEPS)
        gaps = room.gaps + (gaps_are_auto and room.gaps < MOST_STEPS)
        for step in (Room(edge, room.gaps), Room(room.edge, gaps), Room(edge, gaps)):
            better = as_good(step, min(now.score * _NOTICEABLE, 1))
            # A score of nil would be as good as itself for ever.
            if better and better.score > now.score:
                room, now = step, better
                break
        else:
            break
    if now.crushes:
        return Room()
    # The edge may have made up for gaps that were widened later.
    while room.edge and room.gaps and as_good(room._replace(edge=room.edge - 1), now.score):
        room = room._replace(edge=room.edge - 1)
    return room
