"""How long work reports the share of it that is done, from 0 to 1."""

from collections.abc import Callable

Progress = Callable[[float], object]


def unwatched(share: float) -> None:
    """The `Progress` of a caller that shows none."""
