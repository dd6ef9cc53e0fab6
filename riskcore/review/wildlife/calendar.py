"""An aerodrome's wildlife groups by the months of the year."""

import pandas as pd

from riskcore.birdstrike.wildlife.hazard import Picture
from riskcore.palette import BLUE, VIOLET
from riskcore.review.document.blocks import HeatGrid
from riskcore.review.wildlife.headings import SHORT_MONTHS
from riskcore.wording import sentence

_MOST_GROUPS = 7


def calendar(picture: Picture, harm: bool) -> HeatGrid:
    """Expected incidents, or strikes. Beyond the first few, the groups are added into one row."""
    grid = picture.calendar(harm)
    grid = grid.loc[grid.sum(axis=1).sort_values(ascending=False, kind="stable").index]
    if len(grid) > _MOST_GROUPS:
        rest = grid[_MOST_GROUPS - 1 :].sum().to_frame("all others").T
        grid = pd.concat([grid[: _MOST_GROUPS - 1], rest])
    cells = grid.to_numpy()
    places = 1 if harm and cells.max() < 30 else 0
    return HeatGrid(
        corner=f"{'Expected incidents' if harm else 'Strikes'}, all years together",
        columns=SHORT_MONTHS,
        rows=[sentence(group) for group in grid.index],
        values=cells.tolist(),
        texts=[[f"{cell:,.{places}f}" if round(cell, places) else "" for cell in row] for row in cells],
        colour=VIOLET if harm else BLUE,
    )
