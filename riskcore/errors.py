"""The one error type that users see."""


class RiskcoreError(ValueError):
    """Input that cannot be used. The message names the place, the value and the remedy."""
