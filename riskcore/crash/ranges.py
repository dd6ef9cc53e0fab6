"""The allowed range of each kind of input: wider than any real case, yet safe from overflow."""

from typing import Annotated

from riskcore.inputs import between

Size = Annotated[float, between(0.001, 100_000)]
SizeOrZero = Annotated[float, between(0, 100_000)]
Extent = Annotated[float, between(0.001, 1e9)]
Amount = Annotated[float, between(0, 1e9)]
Bearing = Annotated[float, between(0, 360)]
Threshold = Annotated[float, between(1e-30, 1)]
