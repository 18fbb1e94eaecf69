"""How rows share a load when the plies are bars and the rivets springs."""

from collections.abc import Sequence

import numpy as np


def spring_shares(plate: Sequence[float], cover: Sequence[float], rivets: Sequence[float]) -> list[float]:
    """From the flexibility of each bay of the plate and of its cover, and of each row of rivets.

    Row 1 is where the plate has its full load. Across each bay, the two rows' slips differ by what the plate
    stretches more than the cover.
    """
    count = len(rivets)
    matrix, known = np.ones((count, count)), np.ones(count)
    for bay, (in_plate, in_cover) in enumerate(zip(plate, cover, strict=True)):
        matrix[bay] = 0
        matrix[bay, : bay + 1] = in_plate + in_cover
        matrix[bay, bay : bay + 2] += rivets[bay], -rivets[bay + 1]
        known[bay] = in_plate
    return [float(share) for share in np.linalg.solve(matrix, known)]
